package adequacy

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/engine/internal/actuarial/simulate"
	"github.com/reservelab/reservelab/engine/internal/display"
	"github.com/reservelab/reservelab/engine/internal/each"
	"github.com/reservelab/reservelab/engine/internal/kit/assumptions"
	"github.com/reservelab/reservelab/engine/internal/kit/blocks"
	"github.com/reservelab/reservelab/engine/internal/kit/deferred"
	"github.com/reservelab/reservelab/engine/internal/kit/markets"
	"github.com/reservelab/reservelab/engine/internal/kit/reporting"
	"github.com/reservelab/reservelab/engine/internal/kit/working"
	"github.com/reservelab/reservelab/engine/internal/method"
	"github.com/reservelab/reservelab/engine/report"
)

func (a *adequacy) headline(r *report.Report) string {
	scope, caveat := "every claim and expense in the named scenarios", ""
	deficiency := reporting.EstimateOf(r, "deficiency")
	if a.Count > 0 {
		scope = "the claims and expenses, averaged over the worst " + report.Rate.Brief(1-a.level) + " of scenarios"
		given := (!a.hasMarkets || a.Set.Name == "given") &&
			(a.rates == nil || a.rates.Name == "given" || a.rates.Name == "seven")
		run := reporting.EvidenceOf(a.needs, a.level, given)
		deficiency, caveat = run.Of(deficiency), run.Caveat()
	}
	text := "The reserve of " + display.Dollars(a.held)
	switch {
	case deficiency.Error >= 0.5 && !deficiency.Clear():
		text += fmt.Sprintf(
			" is within sampling error of what is needed to pay %s, so this run cannot say whether it is adequate.", scope)
	case deficiency.Value >= 0.5:
		return fmt.Sprintf("%s is %s too low to pay %s.%s", text, reporting.About(deficiency), scope, caveat)
	case deficiency.Value >= 0.005:
		return fmt.Sprintf("%s is less than $1 too low to pay %s.%s", text, scope, caveat)
	default:
		text += " is enough to pay " + scope + "."
	}
	text += caveat
	if worst := slices.MaxFunc(a.named, byNeed); worst.need()-a.held >= 0.5 {
		text += fmt.Sprintf(" It falls %s short in the worst named scenario.", display.Dollars(worst.need()-a.held))
	}
	return text
}

func (a *adequacy) Describe(r *report.Report) {
	r.Headline = a.headline(r)
	named := reporting.NewTable("named", "Named scenarios",
		"Three fixed tests: a steady market, a sudden drop and a long run of poor returns. Every variable fund earns "+
			"the same return.", a.named)
	named.Text("name", "Scenario", "What the market does.", func(n *namedScenario) string { return n.name })
	named.Money("assets_needed", "Assets needed",
		"The least that the insurer needs today so that, in every month, it could pay what the owner can take.",
		(*namedScenario).need)
	named.Money("deficiency", "Deficiency",
		"The assets needed less the reserve held. A negative amount is money to spare.",
		func(n *namedScenario) float64 { return n.need() - a.held })
	r.Tables = []report.Table{named.Table}
	chart := a.deficiencyChart("named", "How far the reserve falls short in each named scenario")
	for i, n := range a.named {
		chart.Series = append(chart.Series, report.Series{
			Label:  n.shortName,
			Shape:  report.Line,
			Tone:   report.Tone(i),
			Values: a.deficiencies(n.needs),
		})
	}
	r.Charts = []report.Chart{chart}
	r.Projection, r.Formulas = true, formulas
	if a.Count > 0 {
		weights := method.WeightsOf(a.weights, a.Done())
		r.Charts = slices.Insert(r.Charts, 0,
			markets.Histogram{
				Title:  "How far the reserve falls short in each scenario",
				Label:  "Deficiency, discounted to today",
				Values: a.Columns[0], Weights: weights,
				MarkLabel: markets.CTELabel(a.level), MarkAt: r.Figure("deficiency").Value,
			}.Chart(),
		)
		r.Tables = slices.Concat(r.Tables,
			[]report.Table{markets.TailTable(a.needs, markets.UsualLevels...).Table},
			markets.ScenarioTables(weights,
				reporting.MoneyColumn("deficiency", "Deficiency",
					"How much more than the reserve the insurer needs today so that it never runs short in this "+
						"scenario. A negative amount is money to spare.",
					a.Columns[0]),
			),
		)
		markets.ExplainCTEs(r, markets.CTE{Figure: "deficiency", Column: "deficiency", Level: a.level})
		r.Scenario = a.Opener(a.describeScenario)
		if a.hasMarkets {
			a.DescribeSet(r, markets.AddedBack)
		}
		if a.rates != nil {
			a.rates.describe(r, a.hasMarkets)
		}
	}
	if a.block != nil {
		a.block.AddNotes(r, nil)
		a.block.WarnOf(r,
			each.Map(a.contracts, func(t *tested) float64 { return blocks.FlagOf(t.values, t) }),
			func(index int) (form.Values, method.Warner) {
				return a.contracts[index].values, a.contracts[index]
			},
		)
		verb := "are"
		if a.block.Contracts() == 1 {
			verb = "is"
		}
		r.Notef("The block's %s %s tested together, so a gain on one contract can cover a loss on another.",
			a.block.Size(), verb)
	} else {
		a.contracts[0].Warn(r)
		deferred.NoteIncomeBasis(r, a.contracts[0].basis.Income)
		deferred.NoteDistributions(r, a.contracts[0].contract)
		deferred.NoteJointLife(r, a.contracts[0].contract)
	}
	basis := "Tax is left out."
	if a.rates == nil {
		basis = "The insurer's own funds earn and borrow at the valuation rate, and tax is left out."
	}
	r.Notef(
		"A deficiency is the amount by which the insurer's assets fall short of what the owners could take, by "+
			"surrendering or by starting an income. %s",
		basis)
	if a.values.Gives("contract.surrender.nursing_home_waiver") {
		r.Notef(
			"When an owner enters a nursing home, the insurer loses the surrender charge that it waives. The test " +
				"takes no credit for the guarantees that end at the same time.")
	}
	assumptions.NoteMortality(r, a.values)
}

func (a *adequacy) deficiencies(needs []float64) []float64 {
	return each.Value(needs, func(need *float64) float64 { return *need - a.held })
}

func (a *adequacy) deficiencyChart(key, title string) report.Chart {
	chart := report.Chart{
		Key:     key,
		Title:   title,
		Caption: "Above zero, the reserve has run short by that date. Amounts are discounted to today.",
		X: report.Axis{
			Label: "Years from today",
			Unit:  report.Years,
		},
		Y: report.Axis{Label: "Present value", Unit: report.Money, FromZero: true},
	}
	for m := range a.Months + 1 {
		chart.Points = append(chart.Points, float64(m)/12)
	}
	return chart
}

func (a *adequacy) describeScenario(index int) *report.Report {
	aligner, r := a.Aligner, &report.Report{}
	drawn := a.scenario(index, a.Set.NewGenerator(a.Classes, a.Months), &aligner)
	deficiencies := a.deficiencies(a.needsOver(&scratch{}, drawn)[0])
	chart := a.deficiencyChart("deficiency", "How far the reserve falls short in this scenario")
	chart.Series = []report.Series{{Label: "Deficiency", Shape: report.Line, Values: deficiencies}}
	flows := make([]simulate.CashFlows, a.Months)
	for _, c := range a.contracts {
		record, m := simulate.Record{Monthly: true}, 0
		plan := c.projection().Plan()
		plan.Run(drawn.seenBy(plan), &record)
		c.company.AddNeeds(make([]float64, a.Months+1), plan, &record, drawn.earned, func(f simulate.CashFlows) {
			sum := &flows[m]
			*sum = simulate.CashFlows{
				Income:      sum.Income + c.count*f.Income,
				Claims:      sum.Claims + c.count*f.Claims,
				Expenses:    sum.Expenses + c.count*f.Expenses,
				Reinsurance: sum.Reinsurance + c.count*f.Reinsurance,
			}
			m++
		})
	}
	t := reporting.NewTable("cash_flows", "Cash flows",
		"What the insurer expects to receive and pay from its own funds, the general account, in each month.", flows)
	t.Columns = []report.Column{
		{
			Key:    "years",
			Label:  "Years from today",
			Help:   "The month's end.",
			Unit:   report.Years,
			Values: chart.Points[1:],
		},
	}
	t.Money("income", "Income",
		"What the insurer receives: charges, fees, surrender charges and its margin on the fixed account.",
		func(f *simulate.CashFlows) float64 { return f.Income })
	t.Money("claims", "Claims",
		"What the insurer pays for the guarantees, any bonus, incomes at guaranteed rates and waived charges.",
		func(f *simulate.CashFlows) float64 { return f.Claims })
	t.Money("expenses", "Expenses", "The insurer's own costs.",
		func(f *simulate.CashFlows) float64 { return f.Expenses })
	t.Money("reinsurance", "Reinsurance", "What the reinsurer pays on claims, less the premiums paid to the reinsurer.",
		func(f *simulate.CashFlows) float64 { return f.Reinsurance })
	t.Columns = append(t.Columns,
		reporting.MoneyColumn("deficiency", "Deficiency, PV",
			"How far the assets have fallen short by this month, discounted to today.",
			deficiencies[1:]),
	)
	if len(a.contracts) == 1 && a.contracts[0].count == 1 {
		plan := a.contracts[0].projection().Plan()
		r, _ = markets.ScenarioLedger(plan, drawn.seenBy(plan), index)
	}
	r.Headline = fmt.Sprintf("In scenario %d the deficiency is %s. That is how much more than the reserve the "+
		"insurer needs today, and a negative amount is money to spare.", index+1,
		display.Dollars(slices.Max(deficiencies)))
	r.Figures = slices.Insert(r.Figures, 0,
		reporting.LeadFigure("deficiency", "Deficiency",
			"How much more than the reserve the insurer needs today so that it never runs short in this scenario. A "+
				"negative amount is money to spare.",
			slices.Max(deficiencies)),
	)
	r.Charts = append(r.Charts, chart)
	if a.rates != nil {
		t.Columns = append(t.Columns, report.Column{
			Key:    "earned",
			Label:  "Earned",
			Help:   "The general account's yearly effective rate in the month.",
			Unit:   report.Rate,
			Values: drawn.earned,
		})
		r.Charts = append(r.Charts, a.rates.chart(drawn.earned))
		r.Notef(
			"The deficiency is discounted at what the general account earns. Any other present value here is at the valuation rate.")
	}
	r.Tables = append(r.Tables, t.Table)
	return r
}

func byNeed(x, y namedScenario) int { return cmp.Compare(x.need(), y.need()) }

func formulas() report.Formulas {
	b := working.NewBook("Actuarial Guideline 34, on its standalone test of asset adequacy")
	b.Is("shortfall", "MAX(0, [#deficiency])")
	b.Is("assets_needed", "[#reserve_held] + [#deficiency]")
	return b.Formulas
}
