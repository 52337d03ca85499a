package method

import (
	"fmt"
	"slices"

	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/engine/internal/annuity"
	"github.com/reservelab/reservelab/engine/internal/carvm"
	"github.com/reservelab/reservelab/engine/internal/display"
	"github.com/reservelab/reservelab/engine/internal/input"
	"github.com/reservelab/reservelab/engine/internal/scenario"
	"github.com/reservelab/reservelab/engine/internal/simulate"
	"github.com/reservelab/reservelab/engine/internal/tail"
	"github.com/reservelab/reservelab/engine/report"
)

var adequacyMethod = Method{
	Key: "adequacy", Name: "Asset adequacy",
	Summary: "AG 34's standalone test: whether the reserve and future charges can meet every claim and expense.",
	Sections: []form.Section{
		blockSection, inForceSection, fundsSection, guaranteeSection,
		{Title: "Expenses and the reserve tested", Open: true, Paths: under("adequacy", "reserve", "expense_per_contract", "expense_inflation", "expense_of_assets")},
		basisSection, lapseSection, {Title: "Scenarios", Paths: []string{"scenarios", "risk.cte"}}, {Title: "Named scenarios", Paths: []string{"adequacy"}},
		reinsuranceSection, chargesSection, surrenderSection, moreGuaranteeSection, paymentsSection, livingSection, transfersSection, mortalitySection,
		{Title: "The AG 34 reserve", Paths: slices.Concat(conventionsSection.Paths, annuitizationSection.Paths, under("basis", "drops", "returns"))},
	},
	PrepareBlock: prepareAdequacyOfBlock,
	Prepare: func(v form.Values) (Calculation, error) {
		contract, err := readTested(v)
		if err != nil {
			return nil, err
		}
		return newAdequacy(v, []*tested{contract}, nil)
	},
}

// tested is one contract under an asset adequacy analysis.
type tested struct {
	plan    *simulate.Plan
	company simulate.Company
	reserve float64
}

func readTested(v form.Values) (*tested, error) {
	recovery, treaty, settings := input.Recovery(v), input.Treaty(v), v.Group("adequacy")
	r, err := readReserving(v)
	if err != nil {
		return nil, err
	}
	basis := input.Simulation(v, r.written)
	if err := v.Err(); err != nil {
		return nil, err
	}
	valuation, timing := carvm.Integrate(&r.start, r.basis, recovery, treaty), r.basis.Timing
	reserve := valuation.Total(timing)
	if treaty != nil {
		reserve -= valuation.Integrated.On(timing) - valuation.Net.On(timing)
	}
	return &tested{
		plan: simulate.NewPlan(r.written, basis), reserve: settings.NumberOr("reserve", reserve),
		company: simulate.Company{PerContract: settings.Number("expense_per_contract"), Inflation: settings.Number("expense_inflation"), OfAssets: settings.Number("expense_of_assets"), Treaty: treaty},
	}, nil
}

// adequacy tests contracts together. Without scenarios it has no batches, and only the named ones are run.
type adequacy struct {
	marketRun
	values    form.Values
	contracts []*tested
	// block is nil for a single contract.
	block *Block
	held  float64
	level float64
	named []namedScenario
	needs *tail.Sample
}

type namedScenario struct {
	name string
	path *scenario.Path
	need float64
}

func newAdequacy(v form.Values, contracts []*tested, block *Block) (Calculation, error) {
	a := &adequacy{values: v, contracts: contracts, block: block, level: input.ReadRisk(v).CTE}
	for _, c := range contracts {
		a.held, a.months, a.classes = a.held+c.reserve, max(a.months, c.plan.Months), append(a.classes, c.plan.Classes...)
	}
	a.classes, a.size = slices.Compact(slices.Sorted(slices.Values(a.classes))), 1
	if v.Has("scenarios") {
		set := input.ReadScenarios(v, input.AddedBack)
		if err := v.Err(); err != nil {
			return nil, err
		}
		const costOfMonthlyRules = 8
		a.marketRun = newMarketRun(set, a.classes, a.months, costOfMonthlyRules*len(contracts))
	}
	return a, v.Err()
}

func (a *adequacy) Ready() bool { return a.count == 0 || a.merged > 0 }

// needsOver returns, for the valuation date and each month, the assets that are needed today to cover surrender values then.
func (a *adequacy) needsOver(path *scenario.Path, record *simulate.Record, needs []float64) []float64 {
	needs = append(needs[:0], make([]float64, a.months+1)...)
	for _, c := range a.contracts {
		start := c.plan.Start()
		c.plan.Run(path, record)
		c.company.AddNeeds(needs, &start, record.Months, nil)
	}
	return needs
}

func (a *adequacy) Compute(batch int) [][]float64 {
	out, record := make(results, 1), &simulate.Record{Monthly: true}
	var needs []float64
	a.each(batch, func(_ int, path *scenario.Path) {
		needs = a.needsOver(path, record, needs)
		out.add(0, slices.Max(needs)-a.held)
	})
	return out
}

func (a *adequacy) runNamed() {
	v := a.values.Group("adequacy")
	monthly := func(key string) float64 { return annuity.Compound(v.Number(key), 1.0/12) }
	steady := slices.Repeat([]float64{monthly("usual_return")}, a.months)
	dropped, lean := slices.Clone(steady), slices.Clone(steady)
	dropped[0] = 1 - v.Number("drop")
	for m := range min(a.months, 12*v.Integer("lean_years")) {
		lean[m] = monthly("lean_return")
	}
	add := func(name string, f []float64) {
		path := &scenario.Path{f, f, f, f, f}
		a.named = append(a.named, namedScenario{name, path, slices.Max(a.needsOver(path, &simulate.Record{Monthly: true}, nil))})
	}
	add("Steady "+display.Percent(v.Number("usual_return")), steady)
	add("Sudden drop of "+display.Percent(v.Number("drop")), dropped)
	add(fmt.Sprintf("Long underperformance: %s for %s", display.Percent(v.Number("lean_return")), display.Count(v.Integer("lean_years"), "year")), lean)
}

func (a *adequacy) Figures() []report.Figure {
	if a.named == nil {
		a.runNamed()
	}
	deficiency := tail.Estimate{Value: slices.Max(valuesOf(a.named, func(n *namedScenario) float64 { return n.need })) - a.held}
	measure := "Worst named scenario"
	if a.count > 0 {
		a.needs = a.sample(0)
		deficiency, measure = a.needs.CTE(a.level), cteLabel(a.level)
	}
	return slices.Concat([]report.Figure{
		leadFigure("shortfall", "Shortfall", "How much the reserve must be raised: the assets needed less the reserve held, but not below zero.", max(0, deficiency.Value)),
		leadFigure("reserve_held", "Reserve held", "The AG 34 reserve net of reinsurance, unless the case gives another.", a.held),
		leadFigure("assets_needed", "Assets needed: "+measure, "The reserve held plus the deficiency.", a.held+deficiency.Value),
	}, estimated(moneyFigure("deficiency", "Deficiency: "+measure, "The greatest present value of accumulated deficiency. Below zero, there is that much to spare.", 0), deficiency))
}

func (a *adequacy) Describe(r *report.Report) {
	scope := "the named scenarios"
	if a.count > 0 {
		scope = "the mean of the worst " + report.Rate.Brief(1-a.level) + " of markets"
	}
	r.Headline = fmt.Sprintf("The reserve of %s is adequate for %s.", display.Dollars(a.held), scope)
	if shortfall := r.Figure("shortfall").Value; shortfall >= 0.005 {
		r.Headline = fmt.Sprintf("The reserve of %s falls %s short for %s.", display.Dollars(a.held), display.Dollars(shortfall), scope)
	}
	named := newTable("named", "Named scenarios", "Three deterministic markets, in which every variable fund earns the same.", a.named)
	named.text("name", "Scenario", "What the market does.", func(n *namedScenario) string { return n.name })
	named.money("assets_needed", "Assets needed", "The least assets that cover the surrender value in every month.", func(n *namedScenario) float64 { return n.need })
	named.money("deficiency", "Deficiency", "Those assets less the reserve held.", func(n *namedScenario) float64 { return n.need - a.held })
	r.Tables = []report.Table{named.Table}
	chart := a.deficiencyChart("named", "Deficiency in the named scenarios")
	for i, n := range a.named {
		chart.Series = append(chart.Series, report.Series{Label: []string{"Steady", "Sudden drop", "Underperformance"}[i], Shape: report.Line, Tone: report.Tone(i), Values: a.deficiencies(n.path)})
	}
	r.Charts = []report.Chart{chart}
	if a.count > 0 {
		weights := weightsOf(a.set.Weights, a.done())
		r.Charts = slices.Insert(r.Charts, 0, histogram("The deficiency, market by market", "Greatest present value of deficiency", a.columns[0], weights, cteLabel(a.level), r.Figure("deficiency").Value))
		r.Tables = slices.Concat(r.Tables, []report.Table{tailTable(a.needs, usualLevels...).Table},
			scenarioTables(weights, moneyColumn("deficiency", "Deficiency", "The greatest present value of accumulated deficiency, starting from the reserve held.", a.columns[0])))
		r.Scenario = a.opener(a.describeScenario)
		a.describeSet(r, input.AddedBack)
	}
	const mostNoted = 20
	if a.block != nil {
		a.block.addNotes(r, nil)
		r.Notef("The block's %s tested together, so one's surplus can meet another's deficiency.", display.Count(len(a.contracts), "contract")+pick(len(a.contracts) > 1, " are", " is"))
	}
	for _, c := range a.contracts[:min(len(a.contracts), mostNoted)] {
		start := c.plan.Start()
		addContractNotes(r, start.Contract)
		addBaseWarnings(r, &start, "need")
		warnIfNobodyDies(r, a.values, start.Contract)
	}
	r.Notef("A deficiency is the surrender value of the contracts in force less the assets. The general account earns and borrows at the valuation rate, and there is no tax.")
	addMortalityNote(r, a.values)
}

func (a *adequacy) deficiencies(path *scenario.Path) []float64 {
	return valuesOf(a.needsOver(path, &simulate.Record{Monthly: true}, nil), func(need *float64) float64 { return *need - a.held })
}

func (a *adequacy) deficiencyChart(key, title string) report.Chart {
	chart := report.Chart{
		Key: key, Title: title, Caption: "The present value of the accumulated deficiency. Above zero, the reserve has run short.",
		X: report.Axis{Label: "Years from today", Unit: report.Years}, Y: report.Axis{Label: "Present value", Unit: report.Money, FromZero: true},
	}
	for m := range a.months + 1 {
		chart.Points = append(chart.Points, float64(m)/12)
	}
	return chart
}

func (a *adequacy) describeScenario(index int) *report.Report {
	path, r := a.path(index), &report.Report{}
	deficiencies, chart := a.deficiencies(path), a.deficiencyChart("deficiency", "The deficiency in this scenario")
	chart.Series = []report.Series{{Label: "Deficiency", Shape: report.Line, Values: deficiencies}}
	flows := make([]simulate.CashFlows, a.months)
	for _, c := range a.contracts {
		start, record, m := c.plan.Start(), simulate.Record{Monthly: true}, 0
		c.plan.Run(path, &record)
		c.company.AddNeeds(make([]float64, a.months+1), &start, record.Months, func(f simulate.CashFlows) {
			sum := &flows[m]
			*sum, m = simulate.CashFlows{Income: sum.Income + f.Income, Claims: sum.Claims + f.Claims, Expenses: sum.Expenses + f.Expenses, Reinsurance: sum.Reinsurance + f.Reinsurance}, m+1
		})
	}
	t := newTable("cash_flows", "Cash flows", "The general account's expected cash flows in each month.", flows)
	t.Columns = []report.Column{{Key: "years", Label: "Years from today", Help: "The month's end.", Unit: report.Years, Values: chart.Points[1:]}}
	t.money("income", "Income", "Charges, fees, surrender charges and the margin on the fixed account.", func(f *simulate.CashFlows) float64 { return f.Income })
	t.money("claims", "Claims", "What the guarantees and any bonus cost.", func(f *simulate.CashFlows) float64 { return f.Claims })
	t.money("expenses", "Expenses", "The insurer's own costs.", func(f *simulate.CashFlows) float64 { return f.Expenses })
	t.money("reinsurance", "Reinsurance", "Recoveries less premiums.", func(f *simulate.CashFlows) float64 { return f.Reinsurance })
	t.Columns = append(t.Columns, moneyColumn("deficiency", "Deficiency, PV", "The present value of the accumulated deficiency.", deficiencies[1:]))
	if len(a.contracts) == 1 {
		r, _ = scenarioLedger(a.contracts[0].plan, path, index)
	}
	r.Headline = fmt.Sprintf("In scenario %d the greatest deficiency is worth %s today.", index+1, display.Dollars(slices.Max(deficiencies)))
	r.Figures = slices.Insert(r.Figures, 0, leadFigure("deficiency", "Deficiency", "The greatest present value of accumulated deficiency.", slices.Max(deficiencies)))
	r.Charts, r.Tables = append(r.Charts, chart), append(r.Tables, t.Table)
	return r
}
