package ulsg

import (
	"fmt"
	"slices"

	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/engine/internal/actuarial/rates"
	"github.com/reservelab/reservelab/engine/internal/actuarial/tail"
	"github.com/reservelab/reservelab/engine/internal/actuarial/universal"
	"github.com/reservelab/reservelab/engine/internal/display"
	"github.com/reservelab/reservelab/engine/internal/each"
	"github.com/reservelab/reservelab/engine/internal/kit/markets"
	"github.com/reservelab/reservelab/engine/internal/kit/reporting"
	"github.com/reservelab/reservelab/engine/internal/method"
	"github.com/reservelab/reservelab/engine/report"
)

// bondTerms are the two investment strategies. Each has a column of scenario reserves.
var bondTerms = [...]int{10, 20}

// ulsgBlock extends a policy's report with the stochastic reserve for several years of sales.
type ulsgBlock struct {
	*ulsg
	method.Split
	set markets.RateScenarios
	// years counts the years of issues. cohorts starts with the case's own policy.
	years   int
	cohorts []cohort
	// longest is the most policy years that any of them has.
	longest int
	spread  float64
	// strategy is the index in bondTerms of the strategy that the case chose.
	strategy int
}

func (u *ulsg) withBlock(root form.Values, source method.Source) (method.Calculation, error) {
	terms := u.values.Group("block")
	b := &ulsgBlock{
		ulsg:     u,
		set:      markets.ReadRateScenarios(root, markets.LadderCurve(root)),
		years:    terms.Integer("years"),
		spread:   terms.Number("spread"),
		strategy: u.paths.Strategy,
	}
	b.cohorts = append([]cohort{u.issue(terms.Number("policies"), b.years)}, u.readOthers(terms, source, b.years)...)
	for _, c := range b.cohorts {
		b.longest = max(b.longest, c.policy.Years())
	}
	b.Split = method.SplitByCost(b.set.Count, 400*b.longest*len(b.cohorts))
	return b, root.Err()
}

func (b *ulsgBlock) total(amount func(c *cohort, duration int) float64) float64 {
	return each.Sum(b.cohorts, func(c *cohort) float64 { return c.total(func(t int) float64 { return amount(c, t) }) })
}

func (b *ulsgBlock) valuers() []*universal.Valuer {
	return each.Map(b.cohorts, func(c cohort) *universal.Valuer { return c.valuer(c.margins) })
}

// reserveAt returns the block's gross premium reserve at some earned rates, given its valuers.
func (b *ulsgBlock) reserveAt(earned []float64, valuers []*universal.Valuer) (reserve float64) {
	for i, v := range valuers {
		v.Path = v.Policy.Discount(b.paths.Start, earned)
		reserve += b.cohorts[i].total(func(t int) float64 { return v.At(t, nil).Reserve() })
	}
	return reserve
}

func (b *ulsgBlock) earned(strategy int, curves []rates.Curve) []float64 {
	return universal.Ladder{Term: bondTerms[strategy], Existing: b.paths.Start, Spread: b.spread}.Earned(curves)
}

func (b *ulsgBlock) Compute(batch int) [][]float64 {
	out := make(method.BatchResults, len(bondTerms))
	curves := make([]rates.Curve, 12*b.longest+1)
	valuers := b.valuers()
	for index, end := b.Span(batch); index < end; index++ {
		b.set.Fill(index, curves)
		for strategy := range bondTerms {
			out.Add(strategy, b.reserveAt(b.earned(strategy, curves), valuers))
		}
	}
	return out
}

func (b *ulsgBlock) deterministic(strategy int) float64 {
	return each.Sum(b.cohorts, func(c *cohort) float64 { return c.deterministic(strategy) })
}

func (b *ulsgBlock) sample(strategy int) *tail.Sample {
	return b.set.Sample(b.Columns[strategy])
}

// reserveLevel is the CTE that the report takes as the stochastic reserve.
const reserveLevel = 0.65

func (b *ulsgBlock) Figures() []report.Figure {
	policy := b.ulsg.Figures()
	for i := range policy {
		policy[i].Lead = false
	}
	stochastic := b.sample(b.strategy).CTE(reserveLevel)
	deterministic := b.deterministic(b.strategy)
	shown := append(
		reporting.Estimated(
			reporting.LeadFigure("block_stochastic", "Stochastic reserve",
				"The average reserve that the block needs in the worst 35% of interest scenarios (CTE 65).", 0),
			stochastic,
		),
		reporting.LeadFigure("block_deterministic", "Deterministic reserve",
			"The reserve that the block needs in one prescribed interest scenario. Each policy counts for at least "+
				"its cash surrender value.", deterministic),
		reporting.LeadFigure("block_best_estimate", "Block's best estimate",
			"The total of the policies' reserves with no safety margins.",
			b.total(func(c *cohort, t int) float64 { return c.reserves[bestBasis][t] })),
	)
	if deterministic > 0 {
		excess := reporting.Figure("block_excess", "Stochastic excess",
			"How much higher the stochastic reserve is than the deterministic reserve, as a share of the "+
				"deterministic reserve.", report.Rate, 0)
		estimate := tail.Estimate{Value: stochastic.Value/deterministic - 1, Error: stochastic.Error / deterministic}
		shown = append(shown, reporting.Estimated(excess, estimate)...)
	}
	return slices.Concat(shown, b.totalFigures(deterministic), policy)
}

func (b *ulsgBlock) Describe(r *report.Report) {
	b.ulsg.Describe(r)
	stochastic := r.Figure("block_stochastic").Value
	weights := method.WeightsOf(b.set.Weights, b.Done())
	run := reporting.EvidenceOf(b.sample(b.strategy), reserveLevel, b.set.Name == "given")
	estimate, deterministic := run.Of(reporting.EstimateOf(r, "block_stochastic")), r.Figure("block_deterministic").Value
	r.Headline = fmt.Sprintf("For %s of sales, the insurer needs %s on average in the worst %s of interest "+
		"scenarios (the stochastic reserve), and %s in one prescribed scenario (the deterministic reserve).",
		display.Count(b.years, "year"), reporting.About(estimate), report.Rate.Brief(1-reserveLevel),
		reporting.AboutLike(deterministic, estimate))
	excess := tail.Estimate{Value: stochastic - deterministic, Error: estimate.Error}
	if excess.Error >= 0.5 && !excess.Clear() {
		r.Headline += " The difference is within sampling error."
	}
	r.Headline += run.Caveat()
	totals := b.describeTotals(r)
	if b.history.Lapses > 0 || r.Figure("valuation_lapse_age") != nil {
		r.Headline += " " + b.fateOnBothPaths()
	}
	for i, c := range b.cohorts {
		if len(c.inForce) < b.years {
			ends := fmt.Sprint("policy year ", c.history.CoveredYears())
			if i > 0 {
				ends += fmt.Sprint(" at issue age ", c.policy.IssueAge)
			}
			held := "none of those policies"
			if len(c.inForce) > 0 {
				held = "only the last " + display.Count(len(c.inForce), "year") + " of sales"
			}
			r.Warnf("Cover ends in %s, so the block holds %s, not the %d years of ulsg.block.years.", ends, held,
				b.years)
		}
	}
	if b.margins.Path {
		b.warnOfMissingPath(r, 1-b.strategy)
	}
	type line struct {
		name   string
		values [len(bondTerms)]float64
	}
	lines := []line{{name: "Deterministic", values: [...]float64{b.deterministic(0), b.deterministic(1)}}}
	samples := []*tail.Sample{b.sample(0), b.sample(1)}
	for _, level := range blockLevels() {
		lines = append(lines, line{
			name:   markets.CTELabel(level),
			values: [...]float64{samples[0].CTE(level).Value, samples[1].CTE(level).Value},
		})
	}
	t := reporting.NewTable("block", "The in-force block",
		"The block's reserve on "+b.basisName()+", if the insurer buys 10-year bonds or 20-year bonds.", lines)
	t.Text("basis", "Reserve", "Which value or reserve the row shows.", func(l *line) string { return l.name })
	t.Money("bonds_10_year", "10-year bonds", "The reserve when the insurer buys 10-year bonds.",
		func(l *line) float64 { return l.values[0] })
	t.Money("bonds_20_year", "20-year bonds", "The reserve when the insurer buys 20-year bonds.",
		func(l *line) float64 { return l.values[1] })
	t.AddWhere("change", "Change",
		"How much buying 20-year bonds, in place of 10-year bonds, changes the reserve.", report.Rate,
		func(l *line) (float64, bool) { return l.values[1]/l.values[0] - 1, l.values[0] != 0 })
	r.Tables = slices.Concat(
		[]report.Table{totals, t.Table, b.cohortTable()},
		markets.ScenarioTables(weights,
			reporting.MoneyColumn("reserve", "Reserve",
				"The present value of the block's claims and expenses less its premiums, at the rates that the "+
					"insurer earns in this scenario. This is a gross premium reserve.", b.Columns[b.strategy]),
		),
		r.Tables,
	)
	markets.ExplainCTEs(r, markets.CTE{Figure: "block_stochastic", Column: "reserve", Level: reserveLevel})
	r.Charts = slices.Insert(r.Charts, 0,
		markets.Histogram{
			Title: "The reserve that the block needs in each scenario", Label: "Gross premium reserve",
			Values: b.Columns[b.strategy], Weights: weights,
			MarkLabel: markets.CTELabel(reserveLevel), MarkAt: stochastic,
		}.Chart(),
	)
	b.set.WarnOfSeven(r)
	r.Scenario = b.Opener(b.describeScenario)
	r.Notef(
		"This block is our own, because the American Academy of Actuaries' report does not give its block or its scenarios. The " +
			"same policies are sold each year, and the insurer earns the average yield of bonds that were " +
			"bought over past years (a ladder). The figures for a single policy are for the first issue age.")
}

func (b *ulsgBlock) describeScenario(index int) *report.Report {
	curves := make([]rates.Curve, 12*b.longest+1)
	b.set.Fill(index, curves)
	earned := b.earned(b.strategy, curves)
	reserve := b.reserveAt(earned, b.valuers())
	t := reporting.NewTable("rates", "Interest rates",
		"The Treasury yield in this scenario, and what the insurer's bonds earn.",
		each.Index(len(earned)))
	t.Add("year", "Year", "Years from the valuation date.", report.Years,
		func(i *int) float64 { return float64(*i + 1) })
	t.Add("treasury", "Treasury", "The mid-year Treasury yield for the term that is bought.", report.Rate,
		func(i *int) float64 { return curves[12**i+6].At(float64(bondTerms[b.strategy])) })
	t.Add("earned", "Earned", "The portfolio's yield at the year's end.", report.Rate,
		func(i *int) float64 { return earned[*i] })
	return &report.Report{
		Headline: fmt.Sprintf("In scenario %d the block's reserve is %s.", index+1, display.Dollars(reserve)),
		Figures: []report.Figure{
			reporting.LeadFigure("reserve", "Reserve",
				"The present value of the block's claims and expenses less its premiums, at the rates that the "+
					"insurer earns in this scenario. This is a gross premium reserve.", reserve),
		},
		Tables: []report.Table{t.Table},
		Charts: []report.Chart{
			{
				Key:     "rates",
				Title:   "Interest rates in this scenario",
				Caption: "The portfolio follows the market slowly, as its bonds mature.",
				X: report.Axis{
					Label: "Year",
					Unit:  report.Years,
				},
				Y:      report.Axis{Label: "Rate", Unit: report.Rate, FromZero: true},
				Points: t.Column("year").Values,
				Series: []report.Series{
					{Label: "Treasury", Shape: report.Line, Tone: report.Neutral, Values: t.Column("treasury").Values},
					{Label: "Earned", Shape: report.Line, Values: earned},
				},
			},
		},
	}
}
