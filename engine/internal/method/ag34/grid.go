package ag34

import (
	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/engine/internal/actuarial/annuity"
	"github.com/reservelab/reservelab/engine/internal/kit/markets"
	"github.com/reservelab/reservelab/engine/internal/kit/reserving"
	"github.com/reservelab/reservelab/engine/internal/method"
	"github.com/reservelab/reservelab/engine/report"
)

// withGrid adds the general account reserve of each cell of a grid.
type withGrid struct {
	*calculation
	grid     *markets.Grid
	reserves []float64
}

func prepareWithGrid(v form.Values, source method.Source) (method.Calculation, error) {
	own, err := read(v)
	if err != nil {
		return nil, err
	}
	c := own.Start.Contract
	cells, err := markets.ReadGrid(v, source, markets.GridSubject{
		Contract: c,
		Parts:    reserving.AG34Parts,
		EndsIn:   min(c.MaturityAge, c.DeathBenefit.EndsAtAge) - c.IssueAge,
		Base:     (*annuity.Account).Guarantee,
	})
	if cells == nil || err != nil {
		return own, err
	}
	g := &withGrid{calculation: own, grid: cells}
	for i, values := range cells.Cells {
		cell, err := read(values)
		if err != nil {
			markets.RefuseGrid(v, cells.Duration(i), err)
			return nil, v.Err()
		}
		g.reserves = append(g.reserves, cell.reserves.GeneralAccount())
	}
	return g, nil
}

func (g *withGrid) Describe(r *report.Report) {
	g.calculation.Describe(r)
	g.grid.Describe(r, "General account reserve", g.reserves)
}
