package illustration

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/reservelab/reservelab/engine/internal/kit/each"

	"github.com/reservelab/reservelab/engine/internal/annuity"
	"github.com/reservelab/reservelab/engine/internal/display"
	"github.com/reservelab/reservelab/engine/internal/illustrate"
	"github.com/reservelab/reservelab/engine/internal/kit/figures"
	"github.com/reservelab/reservelab/engine/internal/kit/pick"
	"github.com/reservelab/reservelab/engine/internal/kit/prose"
	"github.com/reservelab/reservelab/engine/internal/kit/tabulate"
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
		income.first = il.incomeAtMaturity(&last.Ending)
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
	}
	return income
}

func (il *illustration) incomeAtMaturity(a *annuity.Account) float64 {
	if a.Contract.Living.Income == nil || il.payout == nil {
		return a.GuaranteedIncome()
	}
	return max(a.GuaranteedIncome(), a.Value()/il.price)
}

// rankedIncomes ranks the first payment and the account's life apart, since a market that is good for one can be poor
// for the other. Neither depends on the age at death.
func rankedIncomes(all []riderIncome) (three []riderIncome) {
	firsts := each.Map(all, func(income riderIncome) float64 { return income.first })
	lasts := each.Map(all, func(income riderIncome) int { return cmp.Or(income.runsOut, annuity.NoAgeLimit) })
	slices.Sort(firsts)
	slices.Sort(lasts)
	for _, rank := range ranks {
		at := illustrate.Rank(rank.percentile, len(all))
		runsOut := pick.If(lasts[at] == annuity.NoAgeLimit, 0, lasts[at])
		three = append(three, riderIncome{market: rank.name, first: firsts[at], runsOut: runsOut})
	}
	return three
}

// inWords says how much is paid, from when and for how long.
func (income riderIncome) inWords(c *annuity.Contract) string {
	w := c.Living.Withdrawal
	start := fmt.Sprintf("%s a year from %d", display.Dollars(income.first), income.age)
	switch {
	case income.first == 0:
		return "nothing"
	case w == nil:
		return start
	case !w.ForLife && income.lastAt < c.MaturityAge:
		return fmt.Sprintf("%s to %d", start, income.lastAt)
	case !w.ForLife:
		return start + " until its base is paid out"
	case income.least == 0:
		return fmt.Sprintf("%s, until the other withdrawals end it at %d", start, income.leastAt)
	case income.least < income.first-0.5:
		return fmt.Sprintf(
			"%s, cut by the other withdrawals to %s by %d",
			start,
			display.Dollars(income.least),
			income.leastAt,
		)
	}
	return start + pick.If(w.Joint, " for both lives", " for life")
}

func (il *illustration) incomeInWords(p *picture) []string {
	c := il.own.contract
	least, middling := p.incomes[0], p.incomes[len(p.incomes)/2]
	text := "With no growth at all, the income rider pays " + least.inWords(c) + "."
	if middling.first >= least.first+0.5 {
		text += fmt.Sprintf(" In a middling market it starts at %s.", display.Dollars(middling.first))
	}
	cost := display.Dollars(illustrate.YearlyCost(c).LivingBenefit)
	odds := fmt.Sprintf(
		"The income rider costs %s a year now. The income is the client's own money first: the insurer adds to it in %s, counting %s.",
		cost,
		inHundred(p.incomeOdds),
		pick.If(il.alive == nil, "every year to maturity", "only while someone lives to draw it"),
	)
	return []string{text, odds}
}

func (il *illustration) incomesTable(p *picture) report.Table {
	w := il.own.contract.Living.Withdrawal
	var help prose.Sentences
	help.Add("The first yearly payment with “%s”, before tax.", il.own.name)
	help.AddIf(w != nil && w.StepUp, "Step-ups can raise later ones.")
	help.AddIf(p.count > 1, "The payment and the account's life are ranked separately.")
	t := tabulate.New("rider_income", "The income", strings.Join(help, " "), p.incomes)
	t.Text(
		"market",
		"Market",
		"Its rank among the many markets, for each column apart.",
		func(i *riderIncome) string { return i.market },
	)
	t.Money("income", "Income a year", "The first yearly payment.", func(i *riderIncome) float64 { return i.first })
	t.AddWhere(
		"runs_out_at",
		"Account is empty at",
		"Until this age the income is the client's own money.",
		report.Years,
		func(i *riderIncome) (float64, bool) { return float64(i.runsOut), i.runsOut > 0 },
	)
	return t.Table
}

func (il *illustration) incomeFigures(p *picture) []report.Figure {
	least := p.incomes[0]
	cost := illustrate.YearlyCost(il.own.contract).LivingBenefit
	shown := []report.Figure{
		figures.Money(
			"guaranteed_income",
			fmt.Sprintf("Income from %d with no growth", least.age),
			"The rider's first yearly payment if the funds earn 0% before charges.",
			least.first,
		),
		figures.Money(
			"income_rider_cost",
			"Income rider's cost a year",
			"The living benefit charge for a year, on today's values.",
			cost,
		),
		figures.New(
			"chance_insurer_pays",
			"Chance that the insurer pays income",
			"The chance, over the many markets, of living to draw on the insurer by maturity.",
			report.Rate,
			p.incomeOdds,
		),
	}
	if least.least < least.first {
		shown = append(
			shown,
			figures.Money(
				"least_income",
				"Least income with no growth",
				"What the planned withdrawals cut it to.",
				least.least,
			),
		)
	}
	return shown
}
