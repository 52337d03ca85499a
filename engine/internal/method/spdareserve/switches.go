package spdareserve

import (
	"fmt"

	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/engine/internal/actuarial/spda"
	"github.com/reservelab/reservelab/engine/internal/display"
	"github.com/reservelab/reservelab/engine/internal/each"
	"github.com/reservelab/reservelab/engine/internal/kit/declare"
	"github.com/reservelab/reservelab/engine/internal/kit/markets"
	"github.com/reservelab/reservelab/engine/internal/kit/reporting"
	"github.com/reservelab/reservelab/engine/internal/method"
	"github.com/reservelab/reservelab/engine/report"
)

var (
	defaultRules = declare.Choices("in_yield", "Taken off the yield", "left_out", "Left out of the yield")
	expenseBases = declare.Choices("book_value", "Book value", "par", "Par")
)

type conventionSwitch struct {
	name string
	spda.Conventions
}

// switchesFrom lists every way of changing one convention.
func switchesFrom(own spda.Conventions) (switches []conventionSwitch) {
	vary := func(name string, options []form.Option, set func(c *spda.Conventions, option int)) {
		for i, option := range options {
			other := own
			set(&other, i)
			if other != own {
				switches = append(switches, conventionSwitch{name: name + ": " + option.Label, Conventions: other})
			}
		}
	}
	vary("Order", decrementTimings, func(c *spda.Conventions, i int) { c.Timing = spda.Timing(i) })
	vary("Monthly rates", fractions, func(c *spda.Conventions, i int) { c.Fraction = spda.Fraction(i) })
	vary("Yield", portfolioYields, func(c *spda.Conventions, i int) { c.Yield, c.GainsInYield = spda.Yield(i), false })
	vary("Yield with gains", portfolioYields[1:],
		func(c *spda.Conventions, i int) { c.Yield, c.GainsInYield = spda.Yield(i+1), true })
	vary("Discount", discountRules, func(c *spda.Conventions, i int) { c.Discount = spda.Discount(i) })
	vary("Defaults", defaultRules, func(c *spda.Conventions, i int) { c.YieldBeforeDefaults = i == 1 })
	vary("Investment expense", expenseBases, func(c *spda.Conventions, i int) { c.ExpenseOnPar = i == 1 })
	return switches
}

// switchScenarios is the number of scenarios on which every switch is tried.
const switchScenarios = 100

// trySwitches adds a scenario's reserve under each switch. The projector must just have run the case's own conventions,
// and is left with them.
func (s *calculation) trySwitches(p *spda.Projector, out method.BatchResults) {
	own := s.model.Conventions
	for i, other := range s.switches {
		if p.Conventions = other.Conventions; other.Discount != own.Discount {
			out.Add(i, s.start+p.Rediscount())
		}
	}
	for i, other := range s.switches {
		if p.Conventions = other.Conventions; other.Discount == own.Discount {
			deficiency, _ := p.Run(s.start)
			out.Add(i, s.start+deficiency)
		}
	}
	p.Conventions = own
}

func (s *calculation) switchTable() report.Table {
	tried := len(s.Columns[2])
	own := s.set.Sample(s.Columns[0][:tried])
	indexes := each.Index(len(s.switches))
	t := reporting.NewTable("switches", "What each convention does",
		"How much the reserve changes if one modelling convention is changed, measured on the first "+display.Count(tried, "scenario")+".",
		indexes)
	t.Text("switch", "Convention changed",
		"The convention that is changed.", func(i *int) string { return s.switches[*i].name })
	t.Money("median", "Median", "The change in the median.",
		func(i *int) float64 { return s.set.Sample(s.Columns[2+*i]).Quantile(0.5) - own.Quantile(0.5) })
	for _, level := range []float64{0.7, 0.9} {
		t.Money(fmt.Sprint("cte_", 100*level), markets.CTELabel(level), "The change in this CTE.",
			func(i *int) float64 { return s.set.Sample(s.Columns[2+*i]).CTE(level).Value - own.CTE(level).Value })
	}
	t.Money("largest", "Largest in one scenario", "The greatest change, up or down, in any one scenario.",
		func(i *int) (largest float64) {
			for index, reserve := range s.Columns[2+*i] {
				if change := reserve - s.Columns[0][index]; change*change > largest*largest {
					largest = change
				}
			}
			return largest
		})
	return t.Table
}
