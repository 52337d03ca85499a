// Package adequacy is AG 34's standalone test of whether a reserve can meet every claim and expense.
package adequacy

import (
	"embed"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/engine/internal/actuarial/kernel"
	"github.com/reservelab/reservelab/engine/internal/actuarial/scenario"
	"github.com/reservelab/reservelab/engine/internal/actuarial/simulate"
	"github.com/reservelab/reservelab/engine/internal/actuarial/tail"
	"github.com/reservelab/reservelab/engine/internal/display"
	"github.com/reservelab/reservelab/engine/internal/each"
	"github.com/reservelab/reservelab/engine/internal/kit/assumptions"
	"github.com/reservelab/reservelab/engine/internal/kit/blocks"
	"github.com/reservelab/reservelab/engine/internal/kit/declare"
	"github.com/reservelab/reservelab/engine/internal/kit/deferred"
	"github.com/reservelab/reservelab/engine/internal/kit/markets"
	"github.com/reservelab/reservelab/engine/internal/kit/reporting"
	"github.com/reservelab/reservelab/engine/internal/kit/reserving"
	"github.com/reservelab/reservelab/engine/internal/method"
	"github.com/reservelab/reservelab/engine/report"
)

//go:embed examples
var exampleFiles embed.FS

// Method describes the method.
func Method() *method.Method {
	return &method.Method{
		Key:   "adequacy",
		Name:  "Asset adequacy",
		Place: method.Scenarios,
		Summary: "Tests whether the reserve and the future charges are enough to pay every claim and expense, as AG " +
			"34 requires.",
		Fields: []*form.Field{
			deferred.Fields(),
			blocks.Fields(),
			assumptions.BasisFields(),
			reserving.ReinsuranceFields(),
			markets.ScenarioFields(),
			markets.RiskFields(),
			markets.LapseFields(),
			markets.TreasuryFields(),
			markets.RateScenarioFields(),
			fields(),
		},
		Sections: []form.Section{
			blocks.Section,
			deferred.InForceSection,
			deferred.FundsSection,
			deferred.GuaranteeSection,
			{
				Title: "Expenses and the reserve tested",
				Open:  true,
				Paths: declare.Under("adequacy", "reserve", "expense_per_contract", "expense_inflation",
					"expense_of_assets"),
			},
			deferred.BasisSection,
			markets.LapseSection,
			{Title: "Scenarios", Paths: []string{"scenarios", "risk.cte"}},
			{Title: "Interest scenarios", Paths: []string{"rates", "adequacy.spread", "treasury"}},
			{Title: "Named scenarios", Paths: []string{"adequacy"}},
			deferred.ReinsuranceSection,
			deferred.ChargesSection,
			deferred.SurrenderSection,
			deferred.MoreGuaranteeSection,
			deferred.PaymentsSection,
			deferred.LivingSection,
			deferred.TransfersSection,
			deferred.MortalitySection,
			{
				Title: "The AG 34 reserve",
				Paths: slices.Concat(deferred.ConventionsSection.Paths, deferred.AnnuitizationSection.Paths,
					declare.Under("basis", "drops", "returns")),
			},
		},
		Sliders: []form.Slider{
			deferred.EquitySlider,
			deferred.RollUpSlider,
			{Path: "adequacy.expense_per_contract", From: 0, To: 300, Step: 5},
			deferred.InterestSlider,
		},
		Examples: []method.Example{
			{Name: "adequacy", Summary: "Tests whether the AG 34 reserve is still enough once expenses and lapses " +
				"are counted."},
			{
				Name: "adequacy-interest",
				Summary: "A contract with half of its money in the fixed account, tested as both interest rates and " +
					"stock markets move.",
			},
		},
		ExampleFiles: exampleFiles,
		PrepareBlock: prepareBlock,
		Prepare:      prepare,
	}
}

func prepare(v form.Values) (method.Calculation, error) {
	contract, err := readTested(v)
	if err != nil {
		return nil, err
	}
	return newAdequacy(v, []*tested{contract}, nil)
}

// adequacy tests contracts together. If the case has no random scenarios, there are no batches and only the named
// scenarios are run.
type adequacy struct {
	markets.Run
	values    form.Values
	contracts []*tested
	// block is nil for a single contract.
	block *blocks.Block
	held  float64
	level float64
	named []namedScenario
	// rates is nil without interest scenarios. weights is nil if the scenarios are equally likely.
	rates   *interestSet
	weights []float64
	// hasMarkets is set if the case has market scenarios.
	hasMarkets bool
	needs      *tail.Sample
}

func newAdequacy(v form.Values, contracts []*tested, block *blocks.Block) (*adequacy, error) {
	a := &adequacy{values: v, contracts: contracts, block: block}
	for _, c := range contracts {
		a.held += c.count * c.reserve
		a.Months = max(a.Months, c.months)
		a.Classes = append(a.Classes, c.classes...)
	}
	a.Classes = slices.Compact(slices.Sorted(slices.Values(a.Classes)))
	a.Size = 1
	a.named = readNamedScenarios(v.Group("adequacy"), a.Months)
	a.rates = readInterest(v)
	a.hasMarkets = v.Has("scenarios")
	if !a.hasMarkets && a.rates == nil {
		v.SetAside("risk.cte", "there are no market scenarios")
		return a, v.Err()
	}
	a.level = v.Group("risk").Number("cte")
	set := steadySet(a.named[0].path)
	if a.hasMarkets {
		set = markets.ReadSet(v, markets.AddedBack)
	}
	if err := v.Err(); err != nil {
		return nil, err
	}
	const costOfMonthlyRules = 8
	a.Run = markets.NewRun(set, a.Classes, a.Months, costOfMonthlyRules*len(contracts))
	a.weights = set.Weights
	if a.rates != nil {
		a.Count, a.weights = a.rates.pairWith(set)
	}
	if a.Count > markets.MostScenarios {
		v.Group("rates").
			Refuse("paths",
				"Running each of these with each market scenario makes %s. Give fewer of either.",
				display.Count(a.Count, "scenario"))
	}
	return a, v.Err()
}

// scenario returns a market with its interest rates. With no random markets, it is the worst named one at those rates.
func (a *adequacy) scenario(index int, generator *scenario.Generator, aligner *scenario.Aligner) market {
	path, rates := a.rates.pair(index)
	earned := a.rates.earned(rates, a.Months)
	if a.hasMarkets {
		return market{path: generator.Draw(path), aligner: aligner, earned: earned}
	}
	named := each.Map(a.named, func(n namedScenario) namedScenario {
		n.market = market{path: n.path, drop: n.drop, aligner: aligner, earned: earned}
		return n
	})
	a.runNamed(named)
	return slices.MaxFunc(named, byNeed).market
}

func (a *adequacy) Ready() bool { return a.Count == 0 || a.Merged > 0 }

// needsOver returns, for each market, the assets that are needed today to cover the cash surrender values on the
// valuation date and in each month. It takes several markets at once so that a plan that is not cached is worked out
// only once. The next call with the same scratch overwrites the result.
func (a *adequacy) needsOver(s *scratch, markets ...market) [][]float64 {
	s.needs = slices.Grow(s.needs[:0], len(markets))[:len(markets)]
	for i := range s.needs {
		s.needs[i] = append(s.needs[i][:0], make([]float64, a.Months+1)...)
	}
	for _, c := range a.contracts {
		projection := c.projection()
		for i, m := range markets {
			if c.count == 1 {
				s.addNeeds(s.needs[i], &c.company, projection, m)
				continue
			}
			s.own = append(s.own[:0], make([]float64, a.Months+1)...)
			s.addNeeds(s.own, &c.company, projection, m)
			floats.AddScaled(s.needs[i], c.count, s.own)
		}
	}
	return s.needs
}

// scratch is the memory that one goroutine uses again for each market.
type scratch struct {
	needs     [][]float64
	own       []float64
	projector simulate.Projector
	record    simulate.Record
}

// addNeeds keeps a monthly record only if the cash flows have a treaty, or are not discounted at the valuation rate.
func (s *scratch) addNeeds(needs []float64, company *simulate.Company, p *simulate.Projection, m market) {
	path := m.seenBy(p.Plan())
	if company.Treaty == nil && m.earned == nil {
		s.projector.AddNeeds(needs, p, path)
		return
	}
	s.record.Monthly, s.record.Unscaled = true, true
	p.Plan().Run(path, &s.record)
	company.AddNeeds(needs, p.Plan(), &s.record, m.earned, nil)
}

// runNamed fills in the needs of some named scenarios.
func (a *adequacy) runNamed(named []namedScenario) {
	markets := each.Map(named, func(n namedScenario) market { return n.market })
	for i, needs := range a.needsOver(&scratch{}, markets...) {
		named[i].needs = needs
	}
}

func (a *adequacy) Compute(batch int) [][]float64 {
	out := make(method.BatchResults, 1)
	memory, aligner := &scratch{}, a.Aligner
	var generators [marketsAtOnce]*scenario.Generator // each holds the path that it last drew
	for i := range generators {
		generators[i] = a.Set.NewGenerator(a.Classes, a.Months)
	}
	for index, end := a.Span(batch); index < end; index += marketsAtOnce {
		drawn := make([]market, min(marketsAtOnce, end-index))
		for i := range drawn {
			drawn[i] = a.scenario(index+i, generators[i], &aligner)
		}
		for _, needs := range a.needsOver(memory, drawn...) {
			out.Add(0, kernel.Greatest(needs)-a.held)
		}
	}
	return out
}

func (a *adequacy) Figures() []report.Figure {
	if a.named[0].needs == nil {
		a.runNamed(a.named)
	}
	deficiency := tail.Estimate{Value: slices.Max(each.Value(a.named, (*namedScenario).need)) - a.held}
	measure := "Worst named scenario"
	if a.Count > 0 {
		a.needs = tail.New(a.Columns[0], method.WeightsOf(a.weights, a.Done()))
		a.needs.Paired = bool(a.Set.Pairing) || a.rates != nil && bool(a.rates.Pairing)
		a.needs.Whole = !a.hasMarkets && a.rates.Name == "seven"
		deficiency = a.needs.CTE(a.level)
		measure = markets.CTELabel(a.level)
	}
	var shortfall tail.Estimate
	if deficiency.Value > 0 {
		shortfall = deficiency
	}
	return slices.Concat(reporting.Estimated(reporting.LeadFigure("shortfall", "Shortfall",
		"How much the reserve must be raised: the assets needed less the reserve held, but not below zero.", 0),
		shortfall), []report.Figure{
		reporting.LeadFigure("reserve_held", "Reserve held",
			"The AG 34 reserve net of reinsurance, unless the case gives another.", a.held),
		reporting.LeadFigure("assets_needed", "Assets needed: "+measure,
			"The assets that the insurer needs today to pay every claim and expense: the reserve held plus the deficiency.",
			a.held+deficiency.Value),
	}, reporting.Estimated(reporting.MoneyFigure("deficiency", "Deficiency: "+measure,
		"How much more than the reserve the insurer needs today so that it never runs short. A negative amount is "+
			"money to spare. Actuaries call it the greatest present value of accumulated deficiency.", 0), deficiency))
}
