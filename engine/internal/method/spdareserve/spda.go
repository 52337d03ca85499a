// Package spdareserve is the principles-based reserve of the Academy's report on single premium deferred annuities.
package spdareserve

import (
	"embed"
	"fmt"
	"math"
	"slices"
	"sync"

	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/engine/internal/actuarial/rates"
	"github.com/reservelab/reservelab/engine/internal/actuarial/spda"
	"github.com/reservelab/reservelab/engine/internal/actuarial/tail"
	"github.com/reservelab/reservelab/engine/internal/display"
	"github.com/reservelab/reservelab/engine/internal/each"
	"github.com/reservelab/reservelab/engine/internal/kit/assumptions"
	"github.com/reservelab/reservelab/engine/internal/kit/declare"
	"github.com/reservelab/reservelab/engine/internal/kit/markets"
	"github.com/reservelab/reservelab/engine/internal/kit/reporting"
	"github.com/reservelab/reservelab/engine/internal/method"
	"github.com/reservelab/reservelab/engine/report"
)

//go:embed examples
var exampleFiles embed.FS

// Method describes the method.
func Method() *method.Method {
	return &method.Method{
		Key:   "spda",
		Name:  "SPDA assets and liabilities",
		Place: method.Scenarios,
		Summary: "A principles-based reserve for single premium deferred annuities (SPDAs): the assets that the " +
			"insurer needs when interest rates move, owners surrender and bonds must be sold.",
		Fields: []*form.Field{
			assumptions.BasisFields(),
			markets.TreasuryFields(),
			markets.RateScenarioFields(),
			markets.PortfolioFields(),
			fields(),
		},
		Sections: []form.Section{
			{
				Title: "Interest scenarios",
				Open:  true,
				Paths: declare.Under("rates", "model", "count", "seed", "antithetic", "simple_curve", "target",
					"paths"),
			},
			{Title: "Crediting", Open: true, Paths: []string{"spda.crediting"}},
			{Title: "Modelling conventions", Open: true, Paths: declare.Under("spda", "conventions", "working_reserve")},
			{Title: "Lapses", Paths: []string{"spda.lapses"}},
			{Title: "Policies", Paths: []string{"spda.cells"}},
			{
				Title: "Product and expenses",
				Paths: []string{
					"spda",
					"basis.mortality",
					"basis.tables",
					"basis.mortality_share",
					"basis.improvement",
				},
			},
			{Title: "Assets", Paths: []string{"assets"}},
			markets.TreasurySection,
		},
		Sliders: []form.Slider{
			{Path: "spda.crediting.spread", From: 0, To: 0.03, Step: 0.001},
			{Path: "spda.crediting.floor", From: 0, To: 0.05, Step: 0.0025},
			{Path: "spda.lapses.multiplier", From: 0, To: 10, Step: 0.5},
		},
		Examples: []method.Example{
			{
				Name:    "spda-mismatched",
				Summary: "The Academy's block of fixed annuities, backed by bonds that run longer than the policies do.",
			},
			{Name: "spda-matched", Summary: "The same block backed by shorter bonds, which lose less in the worst scenarios."},
			{Name: "spda-seven", Summary: "The same block in the seven prescribed interest scenarios."},
		},
		ExampleFiles: exampleFiles,
		Prepare:      prepare,
	}
}

func prepare(v form.Values) (method.Calculation, error) {
	curve := markets.ReadCurve(v)
	s := &calculation{values: v, curve: curve, model: readModel(v, &curve), set: markets.ReadRateScenarios(v, curve)}
	if err := v.Err(); err != nil {
		return nil, err
	}
	s.start = v.Group("spda").NumberOr("starting_assets", s.model.StartingAssets())
	s.switches = switchesFrom(s.model.Conventions)
	s.Split = method.SplitByCost(s.set.Count, s.model.Months*(24+len(s.model.Cells)+len(s.model.Assets.Bonds)))
	s.projectors.New = func() any { return spda.NewProjector(s.model) }
	return s, nil
}

type calculation struct {
	method.Split
	values     form.Values
	curve      rates.Curve
	model      *spda.Model
	set        markets.RateScenarios
	start      float64
	switches   []conventionSwitch
	projectors sync.Pool
	reserves   *tail.Sample
}

// Compute returns the reserve by greatest present value, the solved reserve, and then the reserve under each switch.
func (s *calculation) Compute(batch int) [][]float64 {
	p, _ := s.projectors.Get().(*spda.Projector)
	defer s.projectors.Put(p)
	out := make(method.BatchResults, 2+len(s.switches))
	for index, end := s.Span(batch); index < end; index++ {
		p.Use(s.set, index)
		deficiency, _ := p.Run(s.start)
		if index < switchScenarios {
			s.trySwitches(p, out[2:])
		}
		out.Add(0, s.start+deficiency, p.Solve(s.start, deficiency))
	}
	return out
}

func (s *calculation) Figures() []report.Figure {
	s.reserves = s.set.Sample(s.Columns[0])
	solved := s.set.Sample(s.Columns[1])
	cash := each.Sum(s.model.Cells, s.model.CashValue)
	const meaning = " A scenario's reserve is the starting assets plus the greatest shortfall in any month, " +
		"discounted to today."
	const solvedMeaning = " of the solved reserves. A scenario's solved reserve is the starting assets that are just " +
		"enough never to run short, which is the Academy's own definition."
	return slices.Concat(
		reporting.Estimated(
			reporting.LeadFigure("cte_70", "CTE 70",
				"The average reserve that the worst 30% of scenarios need."+meaning, 0),
			s.reserves.CTE(0.7)),
		reporting.Estimated(
			reporting.LeadFigure("cte_90", "CTE 90",
				"The average reserve that the worst 10% of scenarios need."+meaning, 0),
			s.reserves.CTE(0.9)),
		[]report.Figure{
			reporting.LeadFigure("median", "Median",
				"The reserve that the middle scenario needs."+meaning, s.reserves.Quantile(0.5)),
			reporting.LeadFigure("cash_value", "Cash surrender value today",
				"What the owners would get if they all surrendered today.", cash),
			reporting.MoneyFigure("mean", "Average",
				"The average reserve over all of the scenarios."+meaning, s.reserves.Mean().Value),
			reporting.MoneyFigure("standard_deviation", "Standard deviation",
				"How much the reserve varies from one scenario to another.", s.reserves.Deviation()),
			reporting.MoneyFigure("solved_median", "Solved: median", "The median"+solvedMeaning, solved.Quantile(0.5)),
			reporting.MoneyFigure("solved_cte_70", "Solved: CTE 70", "The CTE 70"+solvedMeaning, solved.CTE(0.7).Value),
			reporting.MoneyFigure("solved_cte_90", "Solved: CTE 90", "The CTE 90"+solvedMeaning, solved.CTE(0.9).Value),
			reporting.MoneyFigure("starting_assets", "Starting assets",
				"The book value of the bonds that the projection starts with, including accrued interest.", s.start),
		},
	)
}

func (s *calculation) headline(cash float64) string {
	run := reporting.EvidenceOf(s.reserves, 0.7, s.set.Name == "given")
	cte := run.Of(s.reserves.CTE(0.7))
	gap := tail.Estimate{Value: math.Abs(cte.Value - cash), Error: cte.Error}
	against := reporting.About(gap) + " less than the cash surrender value"
	if cte.Value >= cash {
		against = reporting.About(gap) + " more than the cash surrender value"
	}
	if gap.Error >= 0.5 && !gap.Clear() {
		against = "within sampling error of the cash surrender value"
	}
	scenarios := "interest scenarios"
	if s.set.Name == "seven" {
		scenarios = "the seven interest scenarios"
	}
	return fmt.Sprintf("In the worst 30%% of %s, the insurer needs %s of assets on average. That is %s.%s",
		scenarios, reporting.About(cte), against, run.Caveat())
}

func (s *calculation) Describe(r *report.Report) {
	cte := r.Figure("cte_70").Value
	weights := method.WeightsOf(s.set.Weights, s.Done())
	r.Headline = s.headline(r.Figure("cash_value").Value)
	r.Charts = []report.Chart{
		markets.Histogram{
			Title: "The reserve that each scenario needs", Label: "Scenario reserve",
			Values: s.Columns[0], Weights: weights,
			MarkLabel: "CTE 70", MarkAt: cte,
		}.Chart(),
	}
	scenarios := markets.ScenarioTables(weights,
		reporting.MoneyColumn("reserve", "Reserve",
			"The assets that this scenario needs: the starting assets, plus the greatest shortfall in any month, "+
				"discounted to today.", s.Columns[0]),
		reporting.MoneyColumn("solved", "Solved reserve",
			"The starting assets that are just enough never to run short, found by trial.",
			s.Columns[1]),
	)
	if s.set.Name == "seven" {
		scenarios = scenarios[1:]
		scenarios[0].Columns = append(scenarios[0].Columns, report.Column{
			Key:   "name",
			Label: "Rates",
			Help:  "What interest rates do.",
			Texts: rates.SevenNames[:s.Done()],
		})
	}
	r.Tables = slices.Concat(
		[]report.Table{s.switchTable(), markets.TailTable(s.reserves, 0.1, 0.3, 0.5, 0.7, 0.8, 0.9, 0.99).Table},
		scenarios,
		[]report.Table{s.cellTable(), markets.PortfolioTable(s.model.Assets.Bonds, &s.curve)},
	)
	r.Projection = true
	markets.ExplainCTEs(r,
		markets.CTE{Figure: "cte_70", Column: "reserve", Level: 0.7},
		markets.CTE{Figure: "cte_90", Column: "reserve", Level: 0.9},
		markets.CTE{Figure: "solved_cte_70", Column: "solved", Level: 0.7},
		markets.CTE{Figure: "solved_cte_90", Column: "solved", Level: 0.9},
	)
	s.describeDurations(r)
	r.Scenario = s.Opener(s.describeScenario)
	r.Notef("The results come from %s of %s. If the starting assets are more than a scenario needs, its reserve "+
		"is less than those assets.",
		display.Count(s.Done(), "interest scenario"), display.Count(s.model.Months, "month"))
	r.Notef(
		"The model follows a report on single premium deferred annuities (SPDAs) by the American Academy of " +
			"Actuaries. That report does not print the inputs that the form tags as inferred or assumed. In " +
			"these examples, the lapse multiplier was chosen with the published results in view. Agreement in " +
			"the worst scenarios therefore shows only that the model is plausible, and does not reproduce the " +
			"report.")
	warnIfSolvedDiffers(r)
	s.describeTerms(r)
	assumptions.NoteMortality(r, s.values)
}

// warnIfSolvedDiffers flags a headline that is far from the assets that would in fact be enough.
func warnIfSolvedDiffers(r *report.Report) {
	const far = 0.02
	cte, solved := r.Figure("cte_70").Value, r.Figure("solved_cte_70").Value
	if math.Abs(cte-solved) > far*solved {
		r.Warnf(
			"Rely on the solved figure here. Solving for the starting assets gives a CTE 70 of %s, against %s by "+
				"discounting the shortfall. Discounting is only rough when the starting assets are far too low "+
				"or too high, or when realised losses lower the discount rate. See spda.conventions.discount.",
			display.Dollars(solved), display.Dollars(cte))
	}
}

// describeTerms flags the terms that do not act as they may seem to.
func (s *calculation) describeTerms(r *report.Report) {
	m := s.model
	if c := m.Crediting; c.InitialMonths > 0 && c.Initial < c.Floor {
		r.Warnf(
			"The current rate of %s is below the guaranteed minimum, so %s is credited. Check spda.crediting.initial and spda.crediting.floor.",
			display.Percent(c.Initial), display.Percent(c.Floor))
	}
	charged := spda.ChargePeriod(m.Surrender)
	if free := slices.Index(m.Surrender[:charged], 0); free >= 0 {
		r.Notef(
			"Policy year %d has no surrender charge, but lies within the charge period. The shock and the later lapse rates come after year %d.",
			free+1, charged)
	}
	const farFromExact = 0.0025
	gap := m.CouponYieldGap()
	if m.Yield == spda.CouponYield && m.Crediting.InitialMonths < m.Months && math.Abs(gap) > farFromExact {
		side := "below"
		if gap > 0 {
			side = "above"
		}
		r.Warnf(
			"The coupon yield ignores how each bond's book value moves toward par, so it is about %s points %s the "+
				"exact yield, and so is the credited rate. To credit what the bonds really earn, choose the "+
				"exact yield in spda.conventions.yield.",
			display.Short(100*math.Abs(gap), 1), side)
	}
}

func (s *calculation) cellTable() report.Table {
	t := reporting.NewTable("cells", "Policies", "The block on the valuation date.", s.model.Cells)
	t.Add("issue_age", "Issue age", "The owners' age at issue.", report.Years,
		func(c *spda.Cell) float64 { return float64(c.IssueAge) })
	t.Add("duration", "Years in force", "The time since issue.", report.Years,
		func(c *spda.Cell) float64 { return float64(c.MonthsInForce) / 12 })
	t.Add("count", "Policies", "The number in force.", report.Plain, func(c *spda.Cell) float64 { return c.Count })
	t.Money("account_value", "Account value",
		"The total account value of the policies in this cell.", func(c *spda.Cell) float64 { return c.AccountValue })
	t.Money("cash_value", "Cash surrender value",
		"The account value less the surrender charge on the amount that is not free.", s.model.CashValue)
	return t.Table
}
