package engine_test

import (
	"fmt"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/reservelab/reservelab/engine/internal/actuarial/annuity"
	"github.com/reservelab/reservelab/engine/internal/actuarial/mortality"
	"github.com/reservelab/reservelab/engine/internal/actuarial/scenario"
	"github.com/reservelab/reservelab/engine/internal/actuarial/simulate"
	"github.com/reservelab/reservelab/engine/internal/enginetest"
	"github.com/reservelab/reservelab/engine/internal/enginetest/check"
	"github.com/reservelab/reservelab/engine/internal/kit/markets"
)

var spending = simulate.Company{PerContract: 80, Inflation: 0.03, OfAssets: 0.002}

// wantYearsEqualMonths holds a projection's cash flows and needs to those of the monthly record.
func wantYearsEqualMonths(t *rapid.T, plan *simulate.Plan, path *scenario.Path, record *simulate.Record) {
	var byYears, byMonths float64
	projection, projector := simulate.NewProjection(plan, spending), &simulate.Projector{}
	projector.Run(&projection, path, func(_ int, y *simulate.Year) { byYears += y.Net() })
	month := 0
	want, got := make([]float64, len(record.Months)+3), make([]float64, len(record.Months)+3)
	spending.AddNeeds(want, plan, record, nil, func(f simulate.CashFlows) {
		byMonths += record.Months[month].Discount * f.Net()
		month++
	})
	sameMoney(t, "the company's cash flows", byYears, byMonths)
	projector.AddNeeds(got, &projection, path)
	for month := range want {
		sameMoney(t, fmt.Sprint("the need in month ", month), got[month], want[month])
	}
}

// wantTheSameAlongside runs a plan with two others, which have another mortality and differ in their lapses.
func wantTheSameAlongside(t *rapid.T, plan *simulate.Plan, path *scenario.Path) {
	basis := plan.Basis()
	basis.Life.Table = mortality.New("heavy", 0, slices.Repeat([]float64{0.1}, mortality.OldestAge+1))
	lead := simulate.NewProjection(plan, spending)
	dying := simulate.NewProjection(simulate.NewPlan(plan.Start().Contract, basis), simulate.Company{PerContract: 50})
	lapsing := dying
	lapsing.Lapses = simulate.Lapses{Rates: annuity.Repeating{0.2}}
	var together [][]simulate.Expected
	projector := &simulate.Projector{}
	projector.Run(&lead, path, func(_ int, y *simulate.Year) {
		together = append(together, append([]simulate.Expected{y.Expected}, y.Alongside...))
	}, &dying, &lapsing)
	for k, p := range []*simulate.Projection{&lead, &dying, &lapsing} {
		projector.Run(p, path, func(year int, alone *simulate.Year) {
			sameMoney(t, "cash flows", together[year][k].Net(), alone.Net())
			sameMoney(t, "accounts held", together[year][k].Held, alone.Held)
		})
	}
}

func TestLawProjectionsRunAlongsideEqualEachAlone(t *testing.T) {
	check.Property(t, func(t *rapid.T) {
		plan, path := simulated(t)
		wantTheSameAlongside(t, plan, path)
	})
}

func TestLawTheYearsAfterAnAccountRunsOutEqualTheReferencePath(t *testing.T) {
	check.Property(t, func(t *rapid.T) {
		c := enginetest.MixedCase(t, 8).Case
		if c.Get(enginetest.WithdrawalBenefit+".for_life") != true {
			c = c.With(enginetest.WithdrawalBenefit, enginetest.Object{"rate": 0.05, "from_year": 1.0, "for_life": true})
		}
		if rapid.IntRange(0, 3).Draw(t, "pruned") > 0 {
			c = pruned(c, "contract", annuity.RunOutSupports)
		}
		contract, values := contractOf(t, c)
		basis, _ := markets.ReadCompany(values, values.Group("adequacy"), contract)
		check.NoError(t, values.Err())
		contract.Funds[annuity.Fixed] = 0
		plan, crash := simulate.NewPlan(contract, basis), &scenario.Path{}
		for class := range crash {
			crash[class] = slices.Repeat([]float64{0.7}, plan.Months)
		}
		record := &simulate.Record{Monthly: true}
		plan.Run(crash, record)
		wantYearsEqualMonths(t, plan, crash, record)
		wantTheSameAlongside(t, plan, crash)
	})
}
