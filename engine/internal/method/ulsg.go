package method

import (
	"fmt"
	"slices"

	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/engine/internal/display"
	"github.com/reservelab/reservelab/engine/internal/input"
	"github.com/reservelab/reservelab/engine/internal/solve"
	"github.com/reservelab/reservelab/engine/internal/universal"
	"github.com/reservelab/reservelab/engine/report"
)

var ulsgMethod = Method{
	Key: "ulsg", Name: "Universal life with a guarantee",
	Summary: "Principles-based reserves, margins and profit for a policy that a shadow fund keeps in force.",
	Sections: []form.Section{
		{Title: "Policy", Open: true, Paths: under("ulsg", "issue_age", "face", "premium", "paying_years", "duration", "guarantee_to_age", "changes")},
		{Title: "Margins", Open: true, Paths: under("ulsg", "margins", "statement")},
		{Title: "Shadow fund", Paths: under("ulsg", "shadow", "target_premium", "frozen_from_age")}, {Title: "Policy fund", Paths: []string{"ulsg.fund"}},
		{Title: "Best estimate", Paths: []string{"ulsg.experience", "basis.mortality", "basis.tables", "ulsg.sex", "basis.mortality_share"}},
		{Title: "Expenses", Paths: []string{"ulsg.expenses"}}, {Title: "Deterministic interest", Paths: []string{"ulsg.discount"}}, {Title: "AG 38", Paths: []string{"ulsg.ag38"}},
		{Title: "Capital and surplus", Paths: under("ulsg", "capital", "capital_values", "target_surplus")},
		{Title: "Stochastic reserve", Paths: []string{"rates", "ulsg.block"}}, treasurySection,
	},
	Prepare: prepareULSG,
}

// The places in input.Bases that are not margin levels.
const (
	bestBasis  = 0
	ownBasis   = len(universal.Levels)
	addOnBasis = ownBasis + 1
)

type ulsg struct {
	values  form.Values
	policy  *universal.Policy
	history universal.History
	// level discounts at the best estimate, and path along the deterministic rates.
	level, path universal.Discounting
	// margins are those of the headline's basis, whose place in input.Bases is basis.
	margins  universal.Margins
	basis    int
	duration int
	// reserves holds each basis's reserves by duration. The user's own are nil if the case has none.
	reserves                [addOnBasis + 1][]float64
	ag38                    []universal.AG38Year
	givenAG38, givenCapital map[int]float64
}

func prepareULSG(root form.Values) (Calculation, error) {
	v := root.Group("ulsg")
	u := &ulsg{
		values: v, policy: input.Policy(root), margins: universal.Levels[4], basis: 4,
		givenAG38: input.ByDuration(v.Group("ag38"), "reserves", "reserve"), givenCapital: input.ByDuration(v, "capital_values", "value"),
	}
	if v.Has("margins") {
		u.margins, u.basis = input.Margins(v.Group("margins")), ownBasis
	} else if v.Text("statement") == input.Bases[ownBasis].Value {
		v.Refuse("statement", "The case has no margins of its own. Add them, or choose another basis.")
	}
	if age := v.IntegerOr("guarantee_to_age", u.policy.IssueAge+1); age <= u.policy.IssueAge {
		v.Refuse("guarantee_to_age", "%d is not after the issue age of %d. Give a later age.", age, u.policy.IssueAge)
	}
	if err := v.Err(); err != nil {
		return nil, err
	}
	p := u.policy
	u.history, u.level, u.path = p.Project(), p.Discount(p.Earned, []float64{p.Earned}), u.deterministicPath(v.Group("discount").Text("strategy"))
	u.duration = min(v.IntegerOr("duration", 10), u.history.CoveredYears()-1)
	for basis, margins := range universal.Levels {
		u.reserves[basis] = u.valuer(margins).Reserves()
	}
	if u.reserves[addOnBasis] = p.WithAddOn(u.reserves[5]); u.basis == ownBasis {
		u.reserves[ownBasis] = u.valuer(u.margins).Reserves()
	}
	if terms := v.Group("ag38"); terms.Has("interest") {
		u.ag38 = p.AG38(&u.history, input.ValuationDeaths(root, p), terms.Number("interest"))
	}
	if root.Has("rates") {
		return u.withBlock(root)
	}
	return u, v.Err()
}

func (u *ulsg) earnedToday() float64 {
	return u.values.Group("discount").NumberOr("start", u.policy.Earned)
}

func (u *ulsg) deterministicPath(strategy string) universal.Discounting {
	yearEnds := u.values.Group("discount").Series(strategy)
	return u.policy.Discount(u.earnedToday(), pick(len(yearEnds) > 0, yearEnds, []float64{u.earnedToday()}))
}

func (u *ulsg) valuer(m universal.Margins) *universal.Valuer {
	return &universal.Valuer{Policy: u.policy, History: &u.history, Margins: m, Deaths: u.policy.DeathRates(m), Path: pick(m.Path, u.path, u.level)}
}

func (u *ulsg) cashValue(duration int) float64 {
	return u.policy.CashValue(u.history.At(duration).Fund, duration)
}

// held floors a reserve at the cash value, which is never below zero.
func (u *ulsg) held(reserve float64, duration int) float64 {
	return max(reserve, u.cashValue(duration))
}

func (u *ulsg) ageIn(month int) int { return u.policy.IssueAge + (month-1)/12 }

func (u *ulsg) Figures() []report.Figure {
	t, p := u.duration, u.policy
	at := fmt.Sprint(" at duration ", t)
	figures := []report.Figure{
		leadFigure("reserve", "Reserve"+at, "The present value of claims, surrenders and expenses less premiums, on "+u.basisName()+". It has no floor.", u.reserves[u.basis][t]),
		leadFigure("best_estimate", "Best estimate", "The same with no margins.", u.reserves[bestBasis][t]),
		moneyFigure("shadow_fund", "Shadow fund"+at, "While this is not negative, the policy cannot lapse.", u.history.At(t).Shadow),
		moneyFigure("cash_value", "Cash value"+at, "The policy fund less the surrender charge.", u.cashValue(t)),
	}
	toAge := u.values.IntegerOr("guarantee_to_age", p.IssueAge+p.Years())
	if premium, found := p.LevelPremium(u.values.IntegerOr("paying_years", p.FundedYears), toAge-p.IssueAge); found {
		figures = append(figures, leadFigure("level_premium", "Least premium "+pick(toAge-p.IssueAge >= p.FundedYears, "for life", fmt.Sprint("to age ", toAge)),
			"The least level premium, paid on time, that keeps the shadow fund from going negative until then.", premium))
	}
	if month := u.history.FundRunsOut; month > 0 {
		figures = append(figures, figure("fund_runs_out_age", "Fund runs out at age", "From then, the guarantee alone keeps the policy in force.", report.Years, float64(u.ageIn(month))))
	}
	if month := u.history.Lapses; month > 0 {
		figures = append(figures, figure("lapse_age", "Policy lapses at age", "The age at which both funds are negative.", report.Years, float64(u.ageIn(month))))
	}
	return append(figures, u.breakEvenMargin()...)
}

func (u *ulsg) basisName() string {
	return pick(u.basis == ownBasis, "your margins", "the report's level 4 margins")
}

// breakEvenMargin solves for the mortality margin, of the kind in use, at which the reserve at issue is zero.
func (u *ulsg) breakEvenMargin() []report.Figure {
	const meaning = " that, with the other margins as they are, makes the reserve at issue zero."
	margins := u.margins
	varied, low, high := &margins.Share, -0.9, 5.0
	result := figure("break_even_mortality_share", "Break-even extra mortality", "The share of extra deaths"+meaning, report.Rate, 0)
	if margins.PerThousand > 0 {
		varied, low, high = &margins.PerThousand, -100, 1000
		result = figure("break_even_mortality_k", "Break-even k", "The k, in k ÷ expectation of life,"+meaning, report.Plain, 0)
	}
	var found bool
	result.Value, found = solve.Between(func(x float64) float64 { *varied = x; return u.valuer(margins).At(0, nil).Reserve() }, low, high, 1e-9)
	return pick(found, []report.Figure{result}, nil)
}

func (u *ulsg) Describe(r *report.Report) {
	h := &u.history
	r.Headline = fmt.Sprintf("At duration %d the reserve is %s on %s. ", u.duration, display.Dollars(u.reserves[u.basis][u.duration]), pick(u.basis == ownBasis, "your margins", "level 4 margins"))
	switch {
	case h.Lapses > 0:
		r.Headline += fmt.Sprintf("The guarantee fails, and the policy lapses at age %d.", u.ageIn(h.Lapses))
		r.Notef("Both funds are negative in month %d of policy year %d. The reserves count cover to that year's end, and no further.", (h.Lapses-1)%12+1, h.CoveredYears())
	case h.FundRunsOut > 0:
		r.Headline += fmt.Sprintf("From age %d the fund is empty, and the guarantee alone keeps the policy alive.", u.ageIn(h.FundRunsOut))
	default:
		r.Headline += "The fund never runs out, so the guarantee is not called on."
	}
	reserves := u.reservesTable()
	r.Tables = slices.Concat([]report.Table{reserves, u.attributionTable(), u.projectionTable()}, u.marginTables(), u.incomeTables(), []report.Table{u.mortalityTable(), u.monthlyTable()})
	if u.ag38 != nil {
		r.Tables = append(r.Tables, u.ag38Table())
		r.Notef("The worked-out AG 38 reserve takes the guarantee as one segment, with net premiums a level share of the minimum premiums. That simplifies Model 830.")
	}
	r.Charts = u.charts(&reserves)
	if len(u.givenAG38) > 0 {
		r.Notef("“AG 38, given” is an input. The report does not give the table, rate or segments from which its own could be derived.")
	}
	if u.values.IntegerOr("duration", u.duration) != u.duration {
		r.Notef("The policy is no longer in force at duration %d, so the figures are for duration %d.", u.values.Integer("duration"), u.duration)
	}
	if r.Figure("break_even_mortality_share") == nil && r.Figure("break_even_mortality_k") == nil {
		r.Notef("No mortality margin makes this policy break even at issue.")
	}
	r.Notef("Death rates, charges and lapses given in the case are by policy year, so they belong to one issue age. Inputs tagged inferred or assumed are not printed in the Academy's report.")
	r.Formulas = func() report.Formulas { return u.formulas(r) }
}

func (u *ulsg) charts(reserves *report.Table) []report.Chart {
	series := func(key string, shape report.Shape, tone report.Tone) report.Series {
		column := reserves.Column(key)
		return report.Series{Label: column.Label, Shape: shape, Tone: tone, Values: column.Values}
	}
	age, amount, ages := report.Axis{Label: "Age", Unit: report.Years}, report.Axis{Label: "Amount", Unit: report.Money, FromZero: true}, reserves.Column("age").Values
	funds := report.Chart{
		Key: "funds", Title: "The fund and its shadow", Caption: "The policy stays in force while either is above zero. A negative fund is drawn at zero.", X: age, Y: amount, Points: ages,
		Series: []report.Series{series("cash_value", report.Dashed, report.Neutral), series("fund", report.Line, report.Primary), series("shadow_fund", report.Line, report.Second)},
	}
	for i := range funds.Series {
		funds.Series[i].Values = valuesAs(funds.Series[i].Values, func(x float64) float64 { return max(0, x) })
	}
	own := series(input.Bases[u.basis].Value, report.Line, report.Primary)
	byDuration := report.Chart{
		Key: "reserves", Title: "The reserve by age", Caption: "For one policy still in force.", X: age, Y: amount, Points: ages,
		Series: []report.Series{series("best_estimate", report.Dashed, report.Neutral), own}, Mark: &report.Mark{Label: display.Dollars(own.Values[u.duration]), Point: u.duration, Value: own.Values[u.duration]},
	}
	if u.ag38 != nil {
		byDuration.Series = append(byDuration.Series, series("ag38", report.Line, report.Second))
	}
	margins := report.Chart{Key: "margins", Title: "What the margins add", Caption: "The reserve less the best estimate, on four of the report's levels.", X: age, Y: amount, Points: ages}
	for tone, level := range []int{4, 1, 2, 5} {
		added := series(input.Bases[level].Value, report.Line, report.Tone(tone))
		added.Values = slices.Clone(added.Values)
		for t := range added.Values {
			added.Values[t] -= u.reserves[bestBasis][t]
		}
		margins.Series = append(margins.Series, added)
	}
	return []report.Chart{funds, byDuration, margins}
}
