package illustration

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/reservelab/reservelab/engine/internal/actuarial/annuity"
	"github.com/reservelab/reservelab/engine/internal/actuarial/illustrate"
	"github.com/reservelab/reservelab/engine/internal/actuarial/tail"
	"github.com/reservelab/reservelab/engine/internal/display"
	"github.com/reservelab/reservelab/engine/internal/kit/reporting"
	"github.com/reservelab/reservelab/engine/report"
)

// riderIncome is what an income rider pays in one market.
type riderIncome struct {
	market string
	// first is its first payment still to come, at an age.
	first float64
	age   int
	// runsOut is the age at which the account is first empty, or zero.
	runsOut int
	// least is the smallest payment of a withdrawal benefit for life, first made at leastAt. Otherwise it is the first.
	least   float64
	leastAt int
	// onceEmpty, unless zero, is the first payment at the rate that the rider has for an empty account.
	onceEmpty float64
	// total adds up its withdrawals to maturity, the last of which is at lastAt.
	total  float64
	lastAt int
}

func guaranteesIncome(c *annuity.Contract) bool {
	return c.Living.Withdrawal != nil || c.Living.Income != nil
}

// incomeOf follows a ledger's guaranteed withdrawals or, if it has none, finds its income from maturity.
func (il *illustration) incomeOf(years []ledgerYear) (income riderIncome) {
	if row := slices.IndexFunc(years, func(y ledgerYear) bool { return y.Ending.Value() == 0 }); row >= 0 {
		income.runsOut = years[row].Age
	}
	last := &years[len(years)-1]
	w := last.Ending.Contract.Living.Withdrawal
	if w == nil {
		income.age = last.Age
		income.first = illustrate.IncomeAtMaturity(&last.Ending, il.price)
		income.least = income.first
		return income
	}
	paying := years[max(0, w.FromYear-years[0].Ending.Year):]
	income.age = paying[0].Age
	income.first = paying[0].Guaranteed
	income.least = income.first
	for i := range paying {
		y := &paying[i]
		income.total += y.Guaranteed
		if y.Guaranteed > 0 {
			income.lastAt = y.Age
		}
		if w.ForLife && y.Guaranteed < income.least {
			income.least = y.Guaranteed
			income.leastAt = y.Age
		}
		if income.onceEmpty == 0 && y.Ending.Living.Emptied {
			income.onceEmpty = y.Guaranteed
		}
	}
	if later, _ := last.Ending.WithdrawalsToCome(); income.onceEmpty == 0 && w.ForLife && len(later) > 1 {
		income.onceEmpty = later[len(later)-1]
	}
	return income
}

// rankedIncomes ranks the first payment and the account's life apart, since a market that is good for one can be poor
// for the other. Each is taken at the middle of its fifth, and neither depends on the age at death.
func (il *illustration) rankedIncomes() (three []riderIncome) {
	var firsts, emptyRows tail.Ordering[float64]
	for _, batch := range il.found {
		firsts.Values = append(firsts.Values, batch.FirstIncomes...)
		emptyRows.Values = append(emptyRows.Values, batch.EmptyRows...)
	}
	for fifth, level := range [illustrate.Fifths]float64{0.1, 0.5, 0.9} {
		income := riderIncome{market: fifthNames[fifth], first: firsts.Quantile(level)}
		if row := int(emptyRows.Quantile(level)); row < len(il.own.years) {
			income.runsOut = il.own.years[row].Age
		}
		three = append(three, income)
	}
	return three
}

// inWords says how much is paid, from when and for how long.
func (income riderIncome) inWords(c *annuity.Contract) string {
	w := c.Living.Withdrawal
	start := fmt.Sprintf("%s a year from %d", display.Dollars(income.first), income.age)
	changes := income.onceEmpty > 0 && math.Abs(income.onceEmpty-income.first) >= 0.5
	if changes {
		start += " while the account lasts, and then " + display.Dollars(income.onceEmpty) + " a year"
	}
	switch {
	case income.total == 0 && income.first == 0:
		return "nothing"
	case w == nil:
		return start
	case !w.ForLife && income.lastAt < c.MaturityAge:
		return fmt.Sprintf("%s to %d", start, income.lastAt)
	case !w.ForLife:
		return start + " until its guaranteed amount is paid out"
	case income.first == 0:
		return "nothing while the account lasts"
	case income.least == 0:
		return fmt.Sprintf("%s, until the other withdrawals end it at %d", start, income.leastAt)
	case !changes && income.least < income.first-0.5, changes && income.least < min(income.first, income.onceEmpty)-0.5:
		return fmt.Sprintf("%s, cut by the other withdrawals to %s by %d", start, display.Dollars(income.least),
			income.leastAt)
	}
	if w.Joint {
		return start + " for both lives"
	}
	return start + " for life"
}

func (il *illustration) incomeInWords(p *picture) []string {
	least, middling := p.incomes[0], p.incomes[len(p.incomes)/2]
	text := il.leastIncomeInWords(p)
	if middling.first >= 1.01*least.first+0.5 {
		text += " " + il.inMarkets("it typically starts at about "+display.Roughly(middling.first)+".")
	}
	return []string{text, il.insurerPaysInWords(p, true)}
}

func (il *illustration) leastIncomeInWords(p *picture) string {
	text := "Even with no growth, the income rider pays " + p.incomes[0].inWords(il.own.contract)
	if il.tax != nil {
		text += ", before tax"
	}
	if w := il.own.contract.Living.Withdrawal; w != nil && w.Forgone > 0 {
		text += fmt.Sprintf(", because you plan to take only %s of what it allows until the account is empty",
			display.Percent(1-w.Forgone))
	}
	return text + "."
}

// insurerPaysInWords says how often the income rider helps. It can leave out the markets' average, for a passage that
// gives it elsewhere.
func (il *illustration) insurerPaysInWords(p *picture, withAverage bool) string {
	when := "you outlive the account"
	switch w := il.own.contract.Living.Withdrawal; {
	case w == nil:
		when = "the account buys a smaller income"
	case il.alive == nil:
		when = "the account runs out before maturity"
	case w.Joint:
		when = "either of you outlives the account"
	}
	chance := p.insurerPays().Value
	switch {
	case neverOrAlways(chance) != "":
		return fmt.Sprintf("The income rider helps if %s. %s.", when, il.withOdds(chance, "that", "happens", withAverage))
	case withAverage:
		return fmt.Sprintf("The income rider helps if %s. %s.", when, il.inMarkets("that happens "+howOften(chance)))
	}
	return fmt.Sprintf("The income rider helps if %s, which happens %s.", when, howOften(chance))
}

// whenEmpty gives the age from which the insurer typically pays the income, since the choices at an earlier age show
// only what the rider costs. It is empty if the account typically lasts.
func (il *illustration) whenEmpty(p *picture) string {
	if age := p.incomes[len(p.incomes)/2].runsOut; il.varied() && age > 0 {
		return fmt.Sprintf(", at about %d in middling markets", age)
	}
	return ""
}

func (il *illustration) incomesTable(p *picture) report.Table {
	w := il.own.contract.Living.Withdrawal
	var help display.Sentences
	help.Add("The first yearly payment with “%s”, before tax.", il.own.name)
	help.AddIf(w != nil && w.StepUp, "Step-ups can raise later ones.")
	help.AddIf(il.varied(), "The markets are ranked once by the payment, and again by how long the account lasts.")
	t := reporting.NewTable("rider_income", "The income", strings.Join(help, " "), p.incomes)
	t.Text("market", "Market", "No growth, or a poor, middling or good result among the many markets.",
		func(i *riderIncome) string { return i.market })
	t.Money("income", "Income a year", "The first yearly payment.", func(i *riderIncome) float64 { return i.first })
	t.AddWhere("runs_out_at", "Account is empty at", "Until this age the income is the client's own money.",
		report.Years, func(i *riderIncome) (float64, bool) { return float64(i.runsOut), i.runsOut > 0 })
	return t.Table
}

func (il *illustration) incomeFigures(p *picture) []report.Figure {
	least := p.incomes[0]
	shown := []report.Figure{
		reporting.MoneyFigure("guaranteed_income", fmt.Sprintf("Income from %d with no growth", least.age),
			"The rider's first yearly payment if the funds earn 0% before charges.", least.first),
	}
	insurerPays := report.Figure{
		Key:   "chance_insurer_pays",
		Label: "Chance that the insurer pays income",
		Help:  "The chance, over the many markets, that a covered life lasts until the insurer pays towards the income. Withdrawals that outlast maturity are followed on the same terms, if there is a mortality table.",
		Unit:  report.Rate,
		Rough: true,
	}
	shown = append(shown, estimated(insurerPays, p.insurerPays())...)
	if least.onceEmpty > 0 {
		shown = append(shown, reporting.MoneyFigure("income_once_empty", "Income once the account is empty, with no growth",
			"The yearly payment at the rate that the rider has for an empty account.", least.onceEmpty))
	}
	if least.least < least.first && least.least != least.onceEmpty {
		shown = append(shown,
			reporting.MoneyFigure("least_income", "Least income with no growth",
				"The smallest yearly payment, once the planned withdrawals have reduced it.", least.least),
		)
	}
	return shown
}
