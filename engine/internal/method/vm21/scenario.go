package vm21

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"github.com/reservelab/reservelab/engine/internal/actuarial/prescribed"
	"github.com/reservelab/reservelab/engine/internal/actuarial/scenario"
	"github.com/reservelab/reservelab/engine/internal/actuarial/simulate"
	"github.com/reservelab/reservelab/engine/internal/display"
	"github.com/reservelab/reservelab/engine/internal/each"
	"github.com/reservelab/reservelab/engine/internal/kit/reporting"
	"github.com/reservelab/reservelab/engine/internal/kit/working"
	"github.com/reservelab/reservelab/engine/report"
)

// row is one year of a scenario. Its amounts are expected ones, added over the contracts and their cohorts.
type row struct {
	simulate.CashFlows
	number                                                     int
	holders, closing, deaths, surrenders, elections, withdrawn float64
	// accounts is the total account value after the anniversary, and deathBenefits is the total that would be paid on
	// death.
	accounts, deathBenefits float64
	held, need              float64
}

// conduct is how one contract in force stands on an anniversary.
type conduct struct {
	cohort string
	simulate.Year
	deciding prescribed.Deciding
}

func (c *conduct) moneyness() float64 { return c.deciding.Weighted() / cmp.Or(c.Account.Value(), 1) }

// follow runs one scenario at a stage. It records conduct only when a single contract is valued.
func (a *valuation) follow(path *scenario.Path, s stage) (rows []row, conducts []conduct) {
	rows = make([]row, a.years)
	aligner, projector := a.Aligner, &simulate.Projector{}
	for _, c := range a.contracts {
		for _, g := range c.groups[s] {
			projector.Run(&g.Projection, aligner.Align(path, c.plan.FirstShare()), func(i int, y *simulate.Year) {
				rows[i].add(y, c.count*g.Weight)
				if a.block == nil && !y.Account.Matured() {
					conducts = append(conducts, conduct{
						cohort:   c.cohortName(g.Cohort),
						Year:     *y,
						deciding: c.guarantees.Of(&y.Account).Deciding(),
					})
				}
			})
		}
	}
	need := a.account
	for i := range rows {
		need -= rows[i].Net()
		rows[i].number = i + 1
		rows[i].need = need - rows[i].held
	}
	return rows, conducts
}

func (r *row) add(y *simulate.Year, weight float64) {
	holders := weight * y.Holders
	r.Income += weight * y.Income
	r.Claims += weight * y.Claims
	r.Expenses += weight * y.Expenses
	r.held += weight * y.Held
	r.holders += holders
	r.accounts += holders * y.Account.Value()
	r.deathBenefits += holders * y.Account.DeathBenefit()
	r.closing += weight * y.Closing
	r.deaths += weight * y.Deaths
	r.elections += holders * y.Election
	r.surrenders += holders * (1 - y.Election) * y.Surrender
	r.withdrawn += holders * (y.End.Withdrawn + y.End.InsurerPaid)
}

func (a *valuation) describeScenario(index int) *report.Report {
	path := a.Path(index)
	own, _ := a.follow(path, company)
	standard, conducts := a.follow(path, withdrawals)
	r := &report.Report{}
	b := working.NewBook("VM-21, section 4.B")
	chart := report.Chart{
		Key:   "needs",
		Title: "The assets needed today to get through each year",
		Caption: "Each point is what the insurer needs today so as not to run short by that anniversary. The highest " +
			"point is this scenario's reserve. It is often the last year, because until then the accounts still " +
			"in force count as assets.",
		X:      report.Axis{Label: "Anniversaries from today", Unit: report.Years},
		Y:      report.Axis{Label: "Assets needed today", Unit: report.Money},
		Points: each.Value(own, func(y *row) float64 { return float64(y.number) }),
	}
	var worst []string
	for i, view := range []struct {
		key, label string
		rows       []row
	}{{"company", "Insurer's assumptions", own}, {"prescribed", "Regulator's assumptions", standard}} {
		t := a.yearsTable(view.key, view.label+", year by year", view.rows)
		needs := t.Column("need").Values
		at := floats.MaxIdx(needs)
		t.Mark("need", at)
		t.MarkLabel = "The year that needs most"
		r.Tables = append(r.Tables, t.Table)
		r.Figures = append(r.Figures,
			reporting.LeadFigure(view.key, "Reserve on the "+strings.ToLower(view.label),
				"The most that any year of this scenario needs, even if that is less than the cash surrender value.",
				needs[at]),
		)
		chart.Series = append(chart.Series,
			report.Series{Label: view.label, Shape: report.Line, Tone: report.Tone(i), Values: needs})
		worst = append(worst, fmt.Sprintf("%s (worst in year %d)", display.Dollars(needs[at]), at+1))
		b.Is(view.key, "MAX($1)", working.AllCells(view.key+".need"))
		b.Given(view.key + ".year")
		b.Each(view.key+".need", func(row int) working.Expr {
			return working.Parse("[#account_value] + SUM($1) - [held]", working.Cells(view.key+".out", 0, row))
		})
		b.Is(view.key+".out", "[claims] + [expenses] - [income]")
	}
	r.Figures = append(r.Figures,
		reporting.MoneyFigure("account_value", "Account value today", "The total in the owners' accounts today.",
			a.account),
	)
	r.Headline = fmt.Sprintf("Scenario %d needs %s on the insurer's assumptions, and %s on the regulator's.",
		index+1, worst[0], worst[1])
	r.Charts = []report.Chart{chart}
	r.Formulas = func() report.Formulas { return b.Formulas }
	if len(conducts) > 0 {
		r.Tables = append(r.Tables, a.contracts[0].conductTable(conducts))
	}
	return r
}

func (a *valuation) yearsTable(key, title string, rows []row) *reporting.Table[row] {
	t := reporting.NewTable(key, title,
		"What is expected to happen each year to the contracts that are in force today. PV stands for present value.", rows)
	t.Add("year", "Year", "Anniversaries from today.", report.Years, func(y *row) float64 { return float64(y.number) })
	t.Money("account_value", "Account",
		"The average account value of the contracts in force, after the anniversary's withdrawals.",
		func(y *row) float64 { return y.accounts / cmp.Or(y.holders, 1) })
	t.Money("death_benefit", "Death benefit", "The average death benefit of the contracts in force.",
		func(y *row) float64 { return y.deathBenefits / cmp.Or(y.holders, 1) })
	t.Add("deaths", "Deaths",
		"The expected number of owners who die while the contract is in force.",
		report.Factor, func(y *row) float64 { return y.deaths })
	t.Money("withdrawals", "Withdrawals",
		"The withdrawals taken on the anniversary, whether the account or the insurer pays them.",
		func(y *row) float64 { return y.withdrawn })
	if slices.ContainsFunc(rows, func(y row) bool { return y.elections > 0 }) {
		t.Add("annuitization_rate", "Annuitization rate",
			"The share of owners who start the guaranteed income. They are counted before those who surrender.",
			report.Rate, func(y *row) float64 { return y.elections / cmp.Or(y.holders, 1) })
	}
	t.Add("surrender_rate", "Surrender rate", "The share of owners who surrender on the anniversary.", report.Rate,
		func(y *row) float64 { return y.surrenders / cmp.Or(y.holders-y.elections, 1) })
	t.Add("in_force", "In force",
		"The expected number of contracts that continue into the next year.",
		report.Factor, func(y *row) float64 { return y.closing })
	t.Money("income", "Income, PV",
		"What the insurer receives: charges, fees, surrender charges and its margin on the fixed and index accounts.",
		func(y *row) float64 { return y.Income })
	t.Money("claims", "Claims, PV",
		"What the insurer pays for the guarantees, any bonus, incomes at guaranteed rates and waived charges.",
		func(y *row) float64 { return y.Claims })
	t.Money("expenses", "Expenses, PV", "The insurer's own costs.", func(y *row) float64 { return y.Expenses })
	t.Money("out", "Net outgo, PV", "Claims and expenses, less income.", func(y *row) float64 { return 0 - y.Net() })
	t.Money("held", "Accounts, PV",
		"The present value of the accounts that are still in force. They are paid out at maturity.",
		func(y *row) float64 { return y.held })
	t.Money("need", "Needed today",
		"The assets needed today so as not to run short by this year: today's account value, plus the net outgo so "+
			"far, less the accounts that are still held.",
		func(y *row) float64 { return y.need })
	return t
}

func (t *valued) conductTable(conducts []conduct) report.Table {
	table := reporting.NewTable("behaviour", "Prescribed behaviour",
		"What the regulator assumes that the owner of one contract does on each anniversary. Amounts are after that "+
			"day's events.", conducts)
	if t.cohorts != nil {
		table.Text("cohort", "Cohort",
			"The age at which this group of owners takes its first withdrawal.",
			func(c *conduct) string { return c.cohort })
	}
	table.Add("contract_year", "Contract year", "The contract year that has just ended.", report.Years,
		func(c *conduct) float64 { return float64(c.Account.Year) })
	table.Add("age", "Age", "The owner's age on the anniversary.", report.Years,
		func(c *conduct) float64 { return float64(c.Account.Contract.AgeAt(c.Account.Year)) })
	table.Money("withdrawal", "Withdrawal",
		"The amount withdrawn. It comes from the account, or from the insurer once the account is empty.",
		func(c *conduct) float64 { return c.End.Withdrawn + c.End.InsurerPaid })
	table.Money("account_value", "Account value", "The account value after the withdrawal.",
		func(c *conduct) float64 { return c.Account.Value() })
	table.Text("guarantee", "Guarantee", "The guarantee that is worth most compared with the account.",
		func(c *conduct) string { return c.deciding.Name })
	table.Money("gapv", "Guarantee's PV",
		"The present value of all that this guarantee pays. VM-21 calls it the guarantee's actuarial present value (GAPV).",
		func(c *conduct) float64 { return c.deciding.Value })
	table.Add("factor", "Factor",
		"The weight that VM-21 gives the guarantee: 0.75 for a death benefit, 1.5 for an accumulation benefit, and "+
			"otherwise 1.",
		report.Plain, func(c *conduct) float64 { return c.deciding.Factor })
	table.AddWhere("moneyness", "In the money",
		"The guarantee's present value times the factor, as a share of the account value. The higher this is, the "+
			"fewer owners surrender.",
		report.Rate, func(c *conduct) (float64, bool) { return c.moneyness(), c.Account.Value() > 0 })
	table.Text("band", "Band", "The row of the prescribed table of surrender rates that applies.", (*conduct).band)
	table.Add("surrender_rate", "Surrender rate",
		"The table's rate, averaged over the premiums if each has its own surrender charge period. With a withdrawal benefit it is multiplied by 0.6 in a year with any withdrawal. A short first year has its share of the rate.",
		report.Rate, func(c *conduct) float64 { return c.Surrender })
	if t.groups[annuitization] != nil {
		table.Money("income_gapv", "Income's PV", "The present value (GAPV) of the guaranteed income.",
			func(c *conduct) float64 { return t.guarantees.Of(&c.Account).Income })
		table.Add("annuitization_rate", "Annuitization rate",
			"The share of owners who start the income, once the contract allows it. It depends on the income's "+
				"present value as a share of the account value. If the first year is only part of a year, the "+
				"rate is scaled down.",
			report.Rate, func(c *conduct) float64 { return c.Election })
	}
	return table.Table
}

func (c *conduct) band() string {
	if prescribed.IndexLinked(&c.Account) {
		return "Index-linked"
	}
	from, to := prescribed.Band(c.moneyness())
	switch {
	case c.Account.Value() == 0:
		return "Empty account"
	case to == 0:
		return display.Percent(from) + " or more"
	}
	return display.Percent(from) + " to " + display.Percent(to)
}
