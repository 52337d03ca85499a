package illustration

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/reservelab/reservelab/engine/internal/display"
	"github.com/reservelab/reservelab/engine/internal/illustrate"
	"github.com/reservelab/reservelab/engine/internal/kit/each"
	"github.com/reservelab/reservelab/engine/internal/kit/figures"
	"github.com/reservelab/reservelab/engine/internal/kit/pick"
	"github.com/reservelab/reservelab/engine/internal/kit/tabulate"
	"github.com/reservelab/reservelab/engine/report"
)

// cell is one design in one market, or on average in several, as things stand at a death.
type cell struct {
	market, design string
	// from is zero unless it is one market of the many.
	from                     int
	average                  float64
	hasAverage               bool
	heirs, withdrawals, gain float64
}

func (c *cell) family() float64 { return c.heirs + c.withdrawals }

func (il *illustration) cellsAtDeath(markets []market) (cells []cell) {
	for _, m := range markets {
		for _, d := range m.designs {
			y := &d.years[il.death]
			cells = append(cells, cell{
				market:      m.name,
				design:      d.name,
				from:        m.from,
				average:     m.average,
				hasAverage:  m.from > 0,
				heirs:       y.Ending.DeathBenefit(),
				withdrawals: y.TotalReceived,
				gain:        illustrate.Gain(y, &m.designs[0].years[il.death]),
			})
		}
	}
	return cells
}

func marketsTable(key, title, help, paid string, cells []cell) report.Table {
	t := tabulate.New(key, title, help+", before tax. Gains are against no guarantee.", cells)
	t.Text("market", "Market", "Its rank among the many markets.", func(c *cell) string { return c.market })
	if cells[0].from > 0 {
		t.Add("from_year", "As from", "The calendar year whose ups and downs the market starts with.", report.Years,
			func(c *cell) float64 { return float64(c.from) })
	}
	t.AddWhere(
		"average_return",
		"Average return",
		"What the account's variable funds earn a year up to this death, before charges, as their mix drifts.",
		report.Rate,
		func(c *cell) (float64, bool) { return c.average, c.hasAverage },
	)
	t.Text("design", "Design", "The death benefit.", func(c *cell) string { return c.design })
	t.Money("heirs", paid, "What is paid on this death.", func(c *cell) float64 { return c.heirs })
	t.Money(
		"withdrawals",
		"Withdrawn before",
		"The withdrawals received up to then.",
		func(c *cell) float64 { return c.withdrawals },
	)
	t.Money("gain", "Gain or loss", "The difference in both together.", func(c *cell) float64 { return c.gain })
	return t.Table
}

func (il *illustration) oddsTable(p *picture) report.Table {
	when := pick.If(
		il.alive == nil,
		fmt.Sprint("on a death at ", il.deathAge()),
		"with every age at death weighted by its chance",
	)
	help := fmt.Sprintf(
		"Each design against no guarantee in %s, %s. Nothing is discounted.",
		display.Count(p.count, "market"),
		when,
	)
	t := tabulate.New("many_markets", "Many markets", help, each.Index(len(il.designs)))
	t.Text("design", "Design", "The death benefit.", func(i *int) string { return il.designs[*i].name })
	t.Money("yearly_cost", "Cost a year", "The guarantee's charge for a year, on today's values.",
		func(i *int) float64 { return illustrate.YearlyCost(il.designs[*i].contract).DeathBenefit })
	t.Add(
		"chance_pays",
		"Adds to the death benefit",
		"The chance that the guarantee is above the account when death comes.",
		report.Rate,
		func(i *int) float64 { return p.odds[*i].Pays },
	)
	t.Add("chance_ahead", "Heirs end ahead", "The chance that it adds more than its charges took.", report.Rate,
		func(i *int) float64 { return p.odds[*i].Ahead })
	t.AddWhere(
		"gain_when_ahead",
		"By, on average",
		"The average gain in the cases that end ahead.",
		report.Money,
		func(i *int) (float64, bool) {
			odds := p.odds[*i]
			if odds.Ahead == 0 {
				return 0, false
			}
			return odds.GainAhead / odds.Ahead, true
		},
	)
	t.Money(
		"average_gain",
		"Average gain or loss",
		"The average over all cases, ahead and behind.",
		func(i *int) float64 { return p.odds[*i].Gain },
	)
	t.Column("gain_when_ahead").Rough = true
	t.Column("average_gain").Rough = true
	return t.Table
}

// byYearTable follows every design through one market. The account's columns are for the contract's own.
func (il *illustration) byYearTable(key, title, help string, m *market) report.Table {
	own := m.designs[il.ownIndex]
	help += fmt.Sprintf(
		" The account, its withdrawals and the charges paid so far are with “%s”. Each design's column is its death benefit.",
		own.name,
	)
	t := tabulate.New(key, title, help, own.years)
	t.Printed = true
	t.Add(
		"age",
		"Age",
		"The owner's age at the year's end.",
		report.Years,
		func(y *ledgerYear) float64 { return float64(y.Age) },
	)
	if m.from > 0 {
		t.Add("gross_return", "Return", "What the variable funds earn before any charge.", report.Rate, grossReturn)
	}
	withdraws := own.years[len(own.years)-1].TotalReceived > 0
	t.MoneyIf(
		withdraws,
		"withdrawal",
		"Withdrawal",
		"The cash that the owner receives, before tax.",
		(*ledgerYear).Received,
	)
	t.Money(
		"account_value",
		"Account value",
		"All the funds at the year's end.",
		func(y *ledgerYear) float64 { return y.Ending.Value() },
	)
	t.Money(
		"surrender_value",
		"Surrender value",
		"The cash that the owner would get by ending the contract.",
		func(y *ledgerYear) float64 { return y.Ending.SurrenderValue() },
	)
	t.MoneyIf(
		il.exchange == nil && own.years[len(own.years)-1].DeathBenefitCharges > 0,
		"guarantee_charges",
		"Paid for the guarantee",
		"The death benefit charges taken so far.",
		func(y *ledgerYear) float64 { return y.DeathBenefitCharges },
	)
	for i, d := range m.designs {
		benefits := each.Value(d.years, func(y *ledgerYear) float64 { return y.Ending.DeathBenefit() })
		t.Columns = append(
			t.Columns,
			tabulate.MoneyColumn(
				"design_"+strconv.Itoa(i),
				d.name,
				"What heirs would receive under this design.",
				benefits,
			),
		)
	}
	if il.exchange != nil {
		bought := illustrate.Follow(il.exchange.contract, m.path)
		cash := each.Value(bought, func(y *ledgerYear) float64 { return y.Ending.SurrenderValue() })
		heirs := each.Value(bought, func(y *ledgerYear) float64 { return y.Ending.DeathBenefit() })
		t.Columns = append(
			t.Columns,
			tabulate.MoneyColumn(
				"exchange_surrender_value",
				"If exchanged: surrender value",
				"The new contract's.",
				cash,
			),
			tabulate.MoneyColumn("exchange_death_benefit", "If exchanged: death benefit", "The new contract's.", heirs),
		)
	}
	return t.Table
}

func (il *illustration) pictureTables(p *picture) []report.Table {
	help := fmt.Sprint("Each design on a death at ", il.deathAge())
	tables := []report.Table{
		marketsTable("markets_by_fifth", "Markets by fifths", help+", averaged", "Death benefit", p.atDeath),
		marketsTable("markets", "Three single markets", help, "Death benefit", il.cellsAtDeath(p.markets)),
		il.oddsTable(p),
	}
	if il.continues() {
		help = fmt.Sprint("Each design's average on the spouse's death at ", il.spouseDeathAge)
		tables = append(
			tables,
			marketsTable("markets_after_spouse", "After the spouse", help, "Heirs receive", p.afterSpouse),
		)
	}
	if p.incomes != nil {
		tables = append(tables, il.incomesTable(p))
	}
	if il.exchange != nil {
		tables = append(tables, il.exchangeMarketsTable(p))
	}
	if p.count == 1 {
		return append(
			tables,
			il.byYearTable("designs_middling", "Year by year", "At the guaranteed rates, before tax.", p.middling()),
		)
	}
	m := p.middling()
	middling := "Before tax, with " + il.yearsInWords(m) + ". It is one of the markets that the first table averages."
	return append(
		tables,
		il.byYearTable("designs_middling", "Year by year in one middling market", middling, m),
		il.byYearTable(
			"designs_no_growth",
			"Year by year with no growth",
			"Before tax, if the funds earn 0% before charges every year.",
			&p.noGrowth,
		),
	)
}

func (il *illustration) pictureFigures(p *picture) (shown []report.Figure) {
	if p.incomes != nil {
		shown = il.incomeFigures(p)
	}
	if il.ownIndex == 0 {
		return shown
	}
	odds := p.odds[il.ownIndex]
	return slices.Concat(shown, []report.Figure{
		figures.New(
			"chance_ahead",
			"Heirs end ahead, over many markets",
			"The chance that the guarantee adds more than its charges took.",
			report.Rate,
			odds.Ahead,
		),
		{
			Key: "average_gain",
			Label: "Average gain with “" + il.designs[il.ownIndex].name + "”" + pick.If(
				p.count > 1,
				", over many markets",
				"",
			),
			Help:  "The family's average gain or loss against no guarantee, over many markets. It is not discounted.",
			Unit:  report.Money,
			Value: odds.Gain,
			Rough: true,
		},
	})
}
