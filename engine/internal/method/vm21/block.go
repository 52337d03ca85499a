package vm21

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/engine/internal/display"
	"github.com/reservelab/reservelab/engine/internal/each"
	"github.com/reservelab/reservelab/engine/internal/kit/blocks"
	"github.com/reservelab/reservelab/engine/internal/kit/reporting"
	"github.com/reservelab/reservelab/engine/internal/method"
	"github.com/reservelab/reservelab/engine/report"
)

// ofBlock is the valuation of a block.
type ofBlock struct{ *valuation }

func (a ofBlock) Idle() []form.Idle { return a.block.Idle() }

func prepareBlock(v form.Values, source method.Source) (method.BlockCalculation, error) {
	b, err := blocks.Read(v, source)
	if err != nil {
		return nil, err
	}
	b.RequireTogether(v, blocks.MostAllocated, "basis.interest", "vm21.valuation_year", "vm21.treasury_10y")
	if err := v.Err(); err != nil {
		return nil, err
	}
	contracts, err := blocks.ReadAll(b, readValued)
	if err != nil {
		return nil, err
	}
	for index, c := range contracts {
		c.count = b.Weight(index)
	}
	a, err := newValuation(v, contracts, b)
	if err == nil {
		b.LimitScenarios(v.Group("scenarios"), a.Count)
	}
	return ofBlock{valuation: a}, v.Err()
}

const errorHelp = "How much this figure would typically change with another set of random scenarios."

func (a *valuation) describeBlock(r *report.Report) {
	shares := a.allocation()
	alone := floats.Sum(each.Value(shares, func(s *share) float64 { return s.own.Value }))
	t := reporting.NewTable("allocation", "Allocation",
		"How the block's reserve is shared among its contracts (section 13). Each contract gets its cash surrender "+
			"value. The rest is shared in proportion to how far each contract's own reserve is above its cash "+
			"surrender value.",
		shares)
	t.Text("id", "Contract", "The contract's id, or its line in the file.", func(s *share) string { return s.id })
	if a.block.Counted {
		t.Add("count", "Count", "The contracts that the row stands for.", report.Plain,
			func(s *share) float64 { return s.count })
	}
	t.Money("reserve", "Allocated reserve", "This row's share of the block's VM-21 reserve.",
		func(s *share) float64 { return s.allocated.Value })
	t.Money("reserve_standard_error", "Standard error", errorHelp,
		func(s *share) float64 { return s.allocated.Error })
	t.Money("cash_value", "Cash surrender value",
		"What the owner would get by surrendering today.", func(s *share) float64 { return s.cash })
	t.Money("own_reserve", "Own stochastic reserve",
		"The stochastic reserve that this row would need if it were valued alone on the same scenarios. It includes "+
			"no additional amount.",
		func(s *share) float64 { return s.own.Value })
	t.Money("own_reserve_standard_error", "Standard error", errorHelp,
		func(s *share) float64 { return s.own.Error })
	t.Printed = true
	r.Tables = slices.Insert(r.Tables, 0, t.Table)

	a.block.AddNotes(r, each.Map(each.Index(len(shares)), func(i int) string { _, id := a.block.Label(i); return id }))
	flags := each.Map(a.contracts, func(t *valued) float64 { return blocks.FlagOf(t.values, t) })
	a.block.WarnOf(r, flags, func(i int) (form.Values, method.Warner) { return a.contracts[i].values, a.contracts[i] })
	r.Notef(
		"The contracts are valued together year by year, so a gain on one contract can cover a loss on another. "+
			"Valued alone, their stochastic reserves add up to %s.",
		display.Dollars(alone))
}
