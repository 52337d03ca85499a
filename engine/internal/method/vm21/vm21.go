// Package vm21 is today's US reserve for variable annuities: section VM-21 of the NAIC's Valuation Manual.
package vm21

import (
	"embed"
	"slices"

	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/engine/internal/actuarial/kernel"
	"github.com/reservelab/reservelab/engine/internal/actuarial/scenario"
	"github.com/reservelab/reservelab/engine/internal/kit/assumptions"
	"github.com/reservelab/reservelab/engine/internal/kit/blocks"
	"github.com/reservelab/reservelab/engine/internal/kit/declare"
	"github.com/reservelab/reservelab/engine/internal/kit/deferred"
	"github.com/reservelab/reservelab/engine/internal/kit/markets"
	"github.com/reservelab/reservelab/engine/internal/method"
	"github.com/reservelab/reservelab/engine/report"
)

//go:embed examples
var exampleFiles embed.FS

// Method describes the method.
func Method() *method.Method {
	return &method.Method{
		Key:   "vm21",
		Name:  "VM-21",
		Place: method.Reserve,
		Summary: "The current rule for variable annuities. The insurer projects many scenarios on its own " +
			"assumptions, averages the worst 30% (CTE 70), and checks the result against the regulator's.",
		Fields: []*form.Field{
			deferred.Fields(),
			blocks.Fields(),
			assumptions.BasisFields(),
			markets.ScenarioFields(),
			markets.LapseFields(),
			fields(),
		},
		Sections: []form.Section{
			blocks.Section,
			deferred.InForceSection,
			deferred.FundsSection,
			deferred.GuaranteeSection,
			deferred.LivingSection,
			{
				Title: "VM-21",
				Open:  true,
				Paths: declare.Under("vm21", "valuation_year", "treasury_10y", "expense_per_contract",
					"expense_inflation", "expense_of_assets"),
			},
			deferred.BasisSection,
			markets.LapseSection,
			{Title: "Scenarios", Paths: []string{"scenarios"}},
			{Title: "Cohorts and special cases", Paths: []string{"vm21"}},
			deferred.ChargesSection,
			deferred.SurrenderSection,
			deferred.MoreGuaranteeSection,
			deferred.PaymentsSection,
			deferred.TransfersSection,
			deferred.MortalitySection,
			deferred.AnnuitizationSection,
		},
		Sliders: []form.Slider{
			deferred.EquitySlider,
			deferred.RollUpSlider,
			{Path: "vm21.treasury_10y", From: 0.01, To: 0.08, Step: 0.001},
			deferred.AgeSlider,
		},
		Examples: []method.Example{
			{
				Name: "vm21-death",
				Summary: "A roll-up death benefit that is above the account value, where the regulator's assumptions " +
					"raise the reserve.",
			},
			{
				Name:    "vm21-withdrawal",
				Summary: "Retirement withdrawals for life that have not started, so the regulator assumes a range of starting ages.",
			},
			{Name: "vm21-income", Summary: "A guaranteed income, which owners start at the rates that the regulator " +
				"prescribes."},
			{Name: "vm21-block", Summary: "Six contracts valued together, with the reserve shared out among them."},
		},
		ExampleFiles: exampleFiles,
		Prepare:      prepare,
		PrepareBlock: prepareBlock,
	}
}

func prepare(v form.Values) (method.Calculation, error) {
	contract, err := readValued(v)
	if err != nil {
		return nil, err
	}
	return newValuation(v, []*valued{contract}, nil)
}

// valuation projects contracts together. Its columns are the scenario reserves at each stage and then, for a block,
// each contract's own on the company's assumptions.
type valuation struct {
	markets.Run
	values    form.Values
	contracts []*valued
	// block is nil for a single contract.
	block         *blocks.Block
	years         int
	account, cash float64
	found         amounts
	// byExcess is set once a block's reserve has been shared out by its rows' own excesses.
	byExcess bool
	// abridged is set if only the reserve is wanted.
	abridged bool
}

func newValuation(v form.Values, contracts []*valued, block *blocks.Block) (*valuation, error) {
	a := &valuation{values: v, contracts: contracts, block: block}
	projections := 0
	for _, c := range contracts {
		a.account += c.count * c.start.Value()
		a.cash += c.count * c.start.SurrenderValue()
		a.years = max(a.years, c.plan.Years())
		a.Months = max(a.Months, c.months)
		a.Classes = append(a.Classes, c.plan.Classes...)
		projections += 2 + len(c.groups[withdrawals])
	}
	set := markets.ReadSet(v, markets.AddedBack)
	if err := v.Err(); err != nil {
		return nil, err
	}
	a.Run = markets.NewRun(set, slices.Compact(slices.Sorted(slices.Values(a.Classes))), a.Months, projections)
	const fewestBatches = 16
	a.Size = max(a.Size, min(scenariosAtOnce, len(contracts), a.Count/fewestBatches))
	return a, v.Err()
}

// checkedScenarios is the most on which thinned cohorts are compared with every age.
const checkedScenarios = 200

// checkedEvery spreads those evenly through the run.
func (a *valuation) checkedEvery() int { return (a.Count + checkedScenarios - 1) / checkedScenarios }

// reserveAlone is a valuation without the stages between the company's assumptions and the prescribed ones.
type reserveAlone struct{ *valuation }

func (a reserveAlone) Describe(r *report.Report) {
	for _, c := range a.contracts {
		c.Warn(r)
	}
	a.describeAssumptions(r)
}

// Abridged implements [method.Abridgeable]. No figure depends on the stages that it leaves out.
func (a *valuation) Abridged([]string) method.Batched {
	a.abridged = true
	return reserveAlone{a}
}

// scenariosAtOnce is how many scenarios a contract is taken through before the next contract's turn. A block's plans are
// far larger than the processor's cache, and fetching one takes longer than projecting it.
const scenariosAtOnce = 32

// drawn is a scenario, and the needs of the contracts that have been taken through it so far.
type drawn struct {
	index  int
	path   scenario.Path
	totals byStage
}

func (a *valuation) Compute(batch int) [][]float64 {
	columns := int(stages)
	if a.block != nil {
		columns += len(a.contracts)
	}
	out := a.NewResults(columns)
	own, aligner := &needs{byStage: newByStage(a.years), abridged: a.abridged}, a.Aligner
	first, end := a.Span(batch)
	waiting := make([]drawn, min(end-first, scenariosAtOnce, len(a.contracts)))
	for i := range waiting {
		waiting[i].totals = newByStage(a.years)
	}
	a.Each(batch, func(index int, path *scenario.Path) {
		at := (index - first) % len(waiting)
		d := &waiting[at]
		d.index = index
		for _, class := range a.Classes {
			d.path[class] = append(d.path[class][:0], path[class]...)
		}
		if at == len(waiting)-1 || index == end-1 {
			a.project(out, waiting[:at+1], own, &aligner)
		}
	})
	return out
}

// project takes every contract through some scenarios, and adds their results to a batch's.
func (a *valuation) project(out method.BatchResults, scenarios []drawn, own *needs, aligner *scenario.Aligner) {
	var path scenario.Path
	for i, c := range a.contracts {
		for j := range scenarios {
			d := &scenarios[j]
			for _, class := range c.plan.Classes {
				path[class] = d.path[class][:c.months] // aligning copies the path, so it gets no more than is needed
			}
			own.find(c, aligner.Align(&path, c.plan.FirstShare()), !a.abridged && d.index%a.checkedEvery() == 0)
			kernel.AddScaled(d.totals.all, own.all, c.count)
			if a.block != nil {
				out.Add(int(stages)+i, kernel.Greatest(own.of(company)))
			}
		}
		path = scenario.Path{}
	}
	for j := range scenarios {
		totals := &scenarios[j].totals
		for s := range stages {
			out.Add(int(s), kernel.Greatest(totals.of(s)))
		}
		clear(totals.all)
	}
}
