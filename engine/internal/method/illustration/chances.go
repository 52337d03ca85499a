package illustration

import (
	"slices"
	"sync"

	"github.com/reservelab/reservelab/engine/internal/actuarial/scenario"
	"github.com/reservelab/reservelab/engine/internal/actuarial/simulate"
	"github.com/reservelab/reservelab/engine/internal/each"
	"github.com/reservelab/reservelab/engine/internal/kit/deferred"
	"github.com/reservelab/reservelab/engine/internal/kit/markets"
	"github.com/reservelab/reservelab/engine/internal/kit/reporting"
	"github.com/reservelab/reservelab/engine/internal/method"
	"github.com/reservelab/reservelab/engine/report"
)

// withChances adds to an illustration how its designs fare in the random scenarios of a model.
type withChances struct {
	*illustration
	run   markets.Run
	plans func() []*simulate.Plan
	// undiscounted is set if a withdrawal benefit is valued with no interest, for want of a rate.
	undiscounted bool
}

// The columns of a run: the contract's own chances and fan, then the chance that each design's death benefit pays.
const (
	chanceOfAny = iota
	chanceOfLiving
	chancesFan
	chanceOfFirstDesign
)

func (il *illustration) withChances() (method.Calculation, error) {
	v, contract := il.values, il.own.contract
	c := &withChances{illustration: il}
	basis := simulate.Basis{Life: il.life}
	if w := contract.Living.Withdrawal; w != nil && w.Joint {
		basis.Spouse = il.spouse
	}
	if contract.Living.Income != nil || contract.Living.PayoutFloor > 0 {
		basis.Income = &simulate.IncomeBasis{Priced: il.payout, Valued: il.payout}
	}
	switch assumed := v.Group("basis"); {
	case contract.Living.Withdrawal == nil:
		assumed.SetAside("interest", "no chance here depends on discounting")
	case assumed.Has("interest"):
		basis.Interest = assumed.Number("interest")
	default:
		c.undiscounted = true
	}
	set := markets.ReadSet(v, markets.AddedBack)
	if err := v.Err(); err != nil {
		return nil, err
	}
	c.run = markets.NewContractRun(set, simulate.NewPlan(contract, basis), len(il.designs))
	c.plans = sync.OnceValue(func() []*simulate.Plan {
		return each.Map(il.designs, func(d design) *simulate.Plan { return simulate.NewPlan(d.contract, basis) })
	})
	return c, v.Err()
}

// Batches counts those of the many markets, which come first, and then those of the random scenarios.
func (c *withChances) Batches() int { return c.illustration.Batches() + c.run.Batches() }

func (c *withChances) Merge(columns [][]float64) {
	if c.finished() {
		c.run.Merge(columns)
	} else {
		c.illustration.Merge(columns)
	}
}

func (c *withChances) Compute(batch int) [][]float64 {
	if batch < c.illustration.Batches() {
		return c.illustration.Compute(batch)
	}
	out := make(method.BatchResults, chanceOfFirstDesign+len(c.designs))
	record := &simulate.Record{}
	c.run.Each(batch-c.illustration.Batches(), func(index int, path *scenario.Path) {
		for i, plan := range c.plans() {
			outcome := plan.Run(path, record)
			out.Add(chanceOfFirstDesign+i, outcome.Death.Value)
			if &c.designs[i] != c.own {
				continue
			}
			out.Add(chanceOfAny, outcome.Any.Value, outcome.Living.Value)
			if index < markets.FanScenarios {
				out[chancesFan] = markets.AddAccountPath(out[chancesFan], plan, record)
			}
		}
	})
	return out
}

func (c *withChances) Describe(r *report.Report) {
	c.illustration.Describe(r)
	comparison := r.Table("comparison")
	comparison.Columns = append(comparison.Columns, c.designChances())
	comparison.Help += " The last column alone comes from the random scenarios."
	var paths []float64
	if c.run.Merged > 0 {
		paths = c.run.Columns[chancesFan]
		r.Figures = append(r.Figures, c.chanceFigures()...)
	}
	fan := markets.AccountFan(c.own.contract, paths, c.run.Set.Weights)
	fan.Title = "The account in the random scenarios"
	fan.Caption += " These scenarios have their model's own returns, not the average assumed elsewhere on this page."
	r.Charts = append(r.Charts, fan)
	r.Notef(
		"The chance that a guarantee pays comes from a model's random scenarios, and assumes that you never cash out. The other chances here come from a separate set of many markets. The Scenarios tab gives the same chance only for the same contract, model and seed.")
	for _, d := range c.designs {
		deferred.WarnIfNobodyDies(r, c.values, d.contract)
	}
	if c.undiscounted {
		r.Warnf(
			"The withdrawals owed after maturity are not discounted, so the chance that the benefit pays may be too high. Give a rate in basis.interest.")
	}
	c.run.DescribeSet(r, markets.AddedBack)
}

func (c *withChances) designChances() report.Column {
	chances := report.Column{
		Key:    "chance_of_paying",
		Label:  "Chance that it ever pays",
		Help:   "The chance that this death benefit guarantee pays anything, over the random scenarios and every age at death.",
		Unit:   report.Rate,
		Rough:  true,
		Values: make([]float64, len(c.designs)),
		Blank:  slices.Repeat([]bool{c.run.Merged == 0}, len(c.designs)),
	}
	for i := 0; c.run.Merged > 0 && i < len(c.designs); i++ {
		chances.Values[i] = c.run.Sample(chanceOfFirstDesign + i).Mean().Value
	}
	return chances
}

func (c *withChances) chanceFigures() []report.Figure {
	chance := func(key, label, what string, column int) []report.Figure {
		help := "The chance that " + what + " pays anything, over the random scenarios and every age at death. Nobody lapses."
		return reporting.Estimated(reporting.ChanceFigure(key, label, help, 0), c.run.Sample(column).Mean())
	}
	const either = "a death or living benefit of the contract"
	shown := chance("chance_of_paying", "Chance that any guarantee pays, in the random scenarios", either, chanceOfAny)
	if c.own.contract.Living.Elected() {
		const label = "Chance that a living benefit pays, in the random scenarios"
		shown = append(shown, chance("chance_of_living_benefit", label, "a living benefit", chanceOfLiving)...)
	}
	return shown
}
