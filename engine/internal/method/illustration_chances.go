package method

import (
	"sync"

	"github.com/reservelab/reservelab/engine/internal/input"
	"github.com/reservelab/reservelab/engine/internal/mortality"
	"github.com/reservelab/reservelab/engine/internal/scenario"
	"github.com/reservelab/reservelab/engine/internal/simulate"
	"github.com/reservelab/reservelab/engine/report"
)

// illustrationWithChances adds to an illustration how its designs fare over many markets.
// Its columns are each design's chance of paying, then the fan's paths.
type illustrationWithChances struct {
	*illustration
	marketRun
	plans func() []*simulate.Plan
}

func (il *illustration) withChances(life mortality.Life) (Calculation, error) {
	set, basis := input.ReadScenarios(il.values, input.AddedBack), simulate.Basis{Life: life, Payout: il.payout}
	if err := il.values.Err(); err != nil {
		return nil, err
	}
	own := simulate.NewPlan(il.own.contract, basis)
	return &illustrationWithChances{il, newMarketRun(set, own.Classes, own.Months, len(il.designs)), sync.OnceValue(func() (plans []*simulate.Plan) {
		for _, d := range il.designs {
			plans = append(plans, simulate.NewPlan(d.contract, basis))
		}
		return plans
	})}, il.values.Err()
}

// Ready is always true, since the one path need not wait for the many.
func (c *illustrationWithChances) Ready() bool { return true }

func (c *illustrationWithChances) Compute(batch int) [][]float64 {
	fan := len(c.designs)
	out, record := make(results, fan+1), &simulate.Record{}
	c.each(batch, func(index int, path *scenario.Path) {
		for i, plan := range c.plans() {
			out.add(i, plan.Run(path, record).Pays)
			if &c.designs[i] == c.own && index < fanScenarios {
				out[fan] = addAccountPath(out[fan], plan, record)
			}
		}
	})
	return out
}

func (c *illustrationWithChances) Describe(r *report.Report) {
	c.illustration.Describe(r)
	chances := report.Column{
		Key: "chance_of_paying", Label: "Chance it ever pays", Help: "The chance that a guarantee pays anything, over many random markets and every age at death.",
		Unit: report.Rate, Values: make([]float64, len(c.designs)), Blank: make([]bool, len(c.designs)),
	}
	var paths []float64
	for i := range c.designs {
		if chances.Blank[i] = c.merged == 0; c.merged > 0 {
			chances.Values[i], paths = c.sample(i).Mean().Value, c.columns[len(c.designs)]
		}
		if c.merged > 0 && &c.designs[i] == c.own {
			r.Figures = append(r.Figures, figure(chances.Key, chances.Label, chances.Help, report.Rate, chances.Values[i]))
		}
	}
	comparison := r.Table("comparison")
	comparison.Columns = append(comparison.Columns, chances)
	comparison.Help += " Only the chance of paying looks at many markets."
	r.Charts = append(r.Charts, accountFan(c.own.contract, paths, c.set.Weights))
	warnIfNobodyDies(r, c.values, c.own.contract)
	c.describeSet(r, input.AddedBack)
}
