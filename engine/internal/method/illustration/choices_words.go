package illustration

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/reservelab/reservelab/engine/internal/actuarial/illustrate"
	"github.com/reservelab/reservelab/engine/internal/display"
	"github.com/reservelab/reservelab/engine/internal/each"
	"github.com/reservelab/reservelab/engine/report"
)

// The inputs that a column asks for when the case lacks them.
const (
	taxPath      = "illustration.tax.income"
	exchangePath = "illustration.exchange.charges.mortality_expense"
)

const needsQuote = "Needs a quote"

type choiceCell = report.ChoiceCell

// layout writes the rows of the client's table of choices.
type layout struct {
	*illustration
	p   *picture
	all []choice
}

func (il *illustration) choicesInWords(p *picture) *report.Choices {
	l := layout{il, p, il.choices()}
	table := &report.Choices{
		Columns:  each.Map(l.all, func(c choice) report.Choice { return c.Choice }),
		AfterTax: il.tax != nil,
		Notes:    l.notes(),
	}
	if il.existing() {
		table.Groups = []report.ChoiceGroup{l.today()}
	} else {
		table.Groups = []report.ChoiceGroup{l.overALifetime()}
	}
	table.Groups = append(table.Groups, l.atDeath()...)
	return table
}

func (l layout) row(label string, cell func(choice) choiceCell) report.ChoiceRow {
	return report.ChoiceRow{Label: label, Cells: each.Map(l.all, cell)}
}

func dollarsOrNone(amount float64) choiceCell {
	switch {
	case math.Abs(amount) < 0.5:
		return choiceCell{Text: "None"}
	case amount < 0:
		return choiceCell{Text: display.Dollars(-amount) + " gain"}
	}
	return choiceCell{Text: display.Dollars(amount)}
}

func yearlyCharges(c choice) choiceCell {
	if c.indexed {
		return choiceCell{Text: display.Dollars(c.yearlyCost), Beside: "plus lost gains"}
	}
	return dollarsOrNone(c.yearlyCost)
}

func (l layout) today() report.ChoiceGroup {
	rows := []report.ChoiceRow{
		l.row("Surrender charge", func(c choice) choiceCell { return dollarsOrNone(c.costToday) }),
	}
	if l.exchange != nil && l.exchange.newChargeYears > 0 {
		rows = append(rows, l.row("New surrender period", l.newSurrenderPeriod))
	}
	rows = append(rows,
		l.row("Tax due", l.taxToday),
		l.row("Charges a year", func(c choice) choiceCell {
			if c.later == nil {
				return choiceCell{Text: needsQuote, Ask: "Enter a new contract", Path: exchangePath}
			}
			return yearlyCharges(c)
		}),
		l.row("Heirs get, "+l.taxInWords(), l.heirsNow),
	)
	if l.p.incomes != nil || l.exchange != nil && guaranteesIncome(l.exchange.contract) {
		rows = append(rows, l.row("Guaranteed income", l.incomeGuaranteed))
	}
	return report.ChoiceGroup{Title: "Today", Rows: rows}
}

func (l layout) newSurrenderPeriod(c choice) choiceCell {
	if !c.exchanges {
		return dollarsOrNone(0)
	}
	return l.withSecondLine(display.Count(l.exchange.newChargeYears, "year"),
		display.Dollars(l.exchange.newCharge)+" at first")
}

// withSecondLine returns a cell of two lines. A handout leaves the second out if it needs the room for an income.
func (l layout) withSecondLine(first, second string) choiceCell {
	if l.withdraws() {
		return choiceCell{Text: first, Note: second}
	}
	return choiceCell{Text: first, Beside: second}
}

// incomeGuaranteed gives the first yearly payment with no growth, before tax.
func (l layout) incomeGuaranteed(c choice) choiceCell {
	var income riderIncome
	switch {
	case c.later == nil:
		return choiceCell{Text: needsQuote}
	case c.design >= 0 && l.p.incomes != nil:
		income = l.incomeOf(l.p.noGrowth.designs[c.design].years)
	case c.exchanges:
		income = l.exchange.newIncome
	}
	if income.first < 0.5 {
		return dollarsOrNone(0)
	}
	return choiceCell{Text: display.Dollars(income.first), Note: fmt.Sprint("a year from ", income.age, ", before tax")}
}

func (l layout) taxToday(c choice) choiceCell {
	cell := dollarsOrNone(c.taxToday)
	switch {
	case c.needsTax:
		cell = choiceCell{Text: "On " + display.Dollars(l.gainToday()) + " gain", Ask: "Enter your tax rate", Path: taxPath}
		if l.own.contract.DistributionsFrom > 0 { // it may be pre-tax money, all of which is taxed
			cell.Text = "Needs a rate"
		}
	case c.taxToday >= 0.5 && l.preTax(): // the column's other amounts are for money that stays in an IRA
		cell = choiceCell{Text: "None in an IRA", Note: cell.Text + " if you take the money"}
	}
	return cell
}

func (l layout) heirsNow(c choice) choiceCell {
	cell := choiceCell{Text: display.Dollars(c.heirsToday)}
	if change := c.heirsToday - l.all[0].heirsToday; l.existing() && math.Abs(change) >= 0.5 {
		return l.withSecondLine(cell.Text, moreOrLess(change))
	}
	return cell
}

func (l layout) overALifetime() report.ChoiceGroup {
	rows := []report.ChoiceRow{l.row("Charges a year now", yearlyCharges)}
	if len(l.designs) == 1 {
		return report.ChoiceGroup{Title: "Today", Rows: rows}
	}
	ofRiders := func(text func(odds) string) func(choice) choiceCell {
		return func(c choice) choiceCell {
			if c.design == 0 {
				return choiceCell{}
			}
			return choiceCell{Text: text(l.p.oddsShown(c.design))}
		}
	}
	rows = append(rows,
		l.row("Chance it pays off", ofRiders(func(o odds) string { return display.Chance(o.ahead.Value) })),
		l.row("Average gain or loss", ofRiders(func(o odds) string {
			gain := rounded(o.gain.Value, l.step())
			switch {
			case gain == 0 || math.Abs(o.gain.Value) <= 2*o.gain.Error:
				return "About even"
			case gain < 0:
				return "−" + display.Dollars(-gain)
			}
			return "+" + display.Dollars(gain)
		})),
	)
	if l.alive == nil {
		return report.ChoiceGroup{Title: fmt.Sprint("If you die at ", l.deathAge()), Rows: rows, AtAge: true}
	}
	return report.ChoiceGroup{Title: "Over your lifetime", Rows: rows}
}

// byMarket returns a row for each fifth of the markets. A handout has room for those that are listed.
func (l layout) byMarket(title string, cell func(choice, *illustrate.Choices) choiceCell, printed ...int) report.ChoiceGroup {
	group := report.ChoiceGroup{Title: title, AtAge: true}
	for fifth := range l.p.fifths {
		row := l.row(l.p.markets(fifth), func(c choice) choiceCell {
			if c.later == nil {
				return choiceCell{}
			}
			return cell(c, &l.p.fifths[fifth].Choices)
		})
		row.Extra = len(printed) == 0 || l.varied() && !slices.Contains(printed, fifth)
		group.Rows = append(group.Rows, row)
	}
	return group
}

func (l layout) atDeath() []report.ChoiceGroup {
	if l.diesToday {
		title := "If you die today, your heirs get, " + l.taxInWords()
		row := l.row("In any market", l.heirsNow)
		row.Extra = l.existing()
		return []report.ChoiceGroup{{Title: title, AtAge: true, Rows: []report.ChoiceRow{row}}}
	}
	title := fmt.Sprintf("If you die at %d, your heirs get, %s", l.deathAge(), l.taxInWords())
	groups := []report.ChoiceGroup{l.byMarket(title, func(c choice, found *illustrate.Choices) choiceCell {
		return choiceCell{Text: l.projected(c.later(found).Heirs)}
	}, illustrate.Poor, illustrate.Middling, illustrate.Good)}

	drawn := slices.ContainsFunc(l.all, func(c choice) bool {
		return c.later != nil && c.later(&l.p.fifths[len(l.p.fifths)-1].Choices).Received > 0
	})
	if drawn {
		title = fmt.Sprintf("By %d, the income that you have drawn and the cash that is left, %s", l.deathAge(),
			l.taxInWords())
		groups = append(groups, l.byMarket(title, func(c choice, found *illustrate.Choices) choiceCell {
			v := c.later(found)
			return choiceCell{Text: l.drawn(v.Received) + " drawn", Beside: l.projected(v.Cash) + " cash"}
		}, illustrate.Middling))
	} else {
		title = fmt.Sprintf("If you cash out at %d instead, you get, %s", l.deathAge(), l.taxInWords())
		groups = append(groups, l.byMarket(title, func(c choice, found *illustrate.Choices) choiceCell {
			return choiceCell{Text: l.projected(c.later(found).Cash)}
		}))
	}
	if l.continues() {
		title = fmt.Sprintf("If your spouse then continues it and dies at %d, your heirs get, %s", l.spouseDeathAge,
			l.taxInWords())
		groups = append(groups, l.byMarket(title, func(c choice, found *illustrate.Choices) choiceCell {
			if c.design < 0 {
				return choiceCell{}
			}
			return choiceCell{Text: l.projected(found.AfterSpouse[c.design].Heirs)}
		}))
	}
	return groups
}

func (l layout) notes() (s display.Sentences) {
	if !l.existing() {
		s.AddIf(len(l.designs) > 1,
			"A rider pays off if it leaves %s more than no guarantee would, after all that it has cost.", l.family())
		return s
	}
	s.AddIf(l.ownIndex > 0,
		"Dropping a rider ends its charge and its guarantee, and leaves the rest of the contract alone. Ask the insurer whether it is allowed, and whether a basic guarantee would remain.")
	s.AddIf(l.mayDropIncome(),
		"If you drop the income rider, you draw the same amounts from your own account, and they stop if it runs out. That happens late in life, so compare an older age too. Many insurers do not allow this rider to be dropped.")
	s.AddIf(l.exchange == nil,
		"An exchange is free of tax. The new contract starts from your cash surrender value, so the old guarantees are lost.")
	s.Add("%s", l.cashOutInWords())
	s.AddIf(l.withdraws(), "You then spend what the contract would have paid you, for as long as the money lasts.")
	s.AddIf(l.tax == nil && l.gainToday() >= 0.5,
		"Leaving out tax flatters cashing out, because its tax is due now and the annuity's is put off.")
	return s
}

func (il *illustration) cashOutInWords() string {
	if il.own.contract.Index != nil {
		return strings.Replace(il.sameFundsInWords(), "the same funds", "funds", 1) +
			" A stock fund, with no protection from losses, takes the place of each index account."
	}
	return il.sameFundsInWords()
}

func (il *illustration) sameFundsInWords() string {
	switch {
	case il.preTax():
		return fmt.Sprintf("Cashing out moves to the same funds in another IRA. Taking the money instead would cost %s in tax.",
			display.Dollars(il.cashingOut().taxToday))
	case il.tax != nil:
		return fmt.Sprintf("Cashing out buys the same funds, whose return is taxed at %s each year.",
			display.Percent(il.tax.Investment))
	}
	return "Cashing out buys the same funds, and pays only their expenses."
}
