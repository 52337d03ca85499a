// Package ulsg reserves universal life with a shadow fund, as in the Academy's ULSG report.
package ulsg

import (
	"embed"
	"fmt"
	"slices"

	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/engine/internal/actuarial/solve"
	"github.com/reservelab/reservelab/engine/internal/actuarial/universal"
	"github.com/reservelab/reservelab/engine/internal/display"
	"github.com/reservelab/reservelab/engine/internal/kit/assumptions"
	"github.com/reservelab/reservelab/engine/internal/kit/declare"
	"github.com/reservelab/reservelab/engine/internal/kit/markets"
	"github.com/reservelab/reservelab/engine/internal/kit/reporting"
	"github.com/reservelab/reservelab/engine/internal/method"
	"github.com/reservelab/reservelab/engine/report"
)

//go:embed examples
var exampleFiles embed.FS

// Method describes the method.
func Method() *method.Method {
	return &method.Method{
		Key:   "ulsg",
		Name:  "Universal life with a guarantee",
		Place: method.Reserve,
		Summary: "The reserves, safety margins and profit of a universal life policy with a no-lapse guarantee " +
			"(ULSG), on a principles-based approach.",
		Fields: []*form.Field{assumptions.BasisFields(), markets.TreasuryFields(), markets.RateScenarioFields(), fields()},
		Sections: []form.Section{
			{
				Title: "Policy",
				Open:  true,
				Paths: declare.Under("ulsg", "issue_age", "sex", "face", "premium", "solve_premium", "paying_years",
					"duration", "guarantee_to_age", "changes"),
			},
			{Title: "Margins", Open: true, Paths: declare.Under("ulsg", "margins", "statement")},
			{
				Title: "Shadow fund",
				Paths: declare.Under("ulsg", "shadow", "target_premium", "frozen_from_age"),
			},
			{Title: "Policy fund", Paths: []string{"ulsg.fund"}},
			{Title: "Best estimate", Paths: []string{
				"ulsg.experience", "basis.mortality", "basis.tables",
				"basis.mortality_share", "basis.improvement",
			}},
			{
				Title: "Expenses",
				Paths: []string{"ulsg.expenses"},
			},
			{Title: "Deterministic interest", Paths: []string{"ulsg.discount"}},
			{Title: "AG 38", Paths: []string{"ulsg.ag38"}},
			{Title: "Capital and surplus", Paths: declare.Under("ulsg", "capital", "capital_values", "target_surplus")},
			{Title: "Stochastic reserve", Paths: []string{"rates", "ulsg.block"}},
			markets.TreasurySection,
		},
		Sliders: []form.Slider{
			{Path: "ulsg.premium", From: 5000, To: 15_000, Step: 100},
			{Path: "ulsg.experience.interest", From: 0.03, To: 0.09, Step: 0.0025},
			{Path: "ulsg.duration", From: 0, To: 40, Step: 1},
			{Path: "ulsg.face", From: 100_000, To: 2_000_000, Step: 50_000},
		},
		Examples: []method.Example{
			{Name: "ulsg-45", Summary: "The Academy's sample policy for a man of 45, valued with five levels of " +
				"safety margin."},
			{
				Name:    "ulsg-own",
				Summary: "A policy of your own: change the age, the sex and the face amount, and the rest follows.",
			},
			{Name: "ulsg-ag38", Summary: "The AG 38 formula reserve on the 2001 CSO table at 4.5%, beside the " +
				"Academy's own figures."},
			{Name: "ulsg-75", Summary: "The Academy's sample policy for a man of 75."},
			{
				Name:    "ulsg-missed-premium",
				Summary: "Shows what one missed premium does to a no-lapse guarantee.",
			},
			{
				Name:    "ulsg-block",
				Summary: "Twenty years of sales in 200 interest scenarios, backed by 10-year or 20-year bonds.",
			},
			{
				Name:    "ulsg-mixed-block",
				Summary: "A block with three issue ages, and its total policy funds, cash surrender value and AG 38 reserve.",
			},
		},
		ExampleFiles:  exampleFiles,
		PrepareVaried: prepare,
	}
}

// The places in input.Bases that are not margin levels.
const (
	bestBasis  = 0
	ownBasis   = len(universal.Levels)
	addOnBasis = ownBasis + 1
)

type ulsg struct {
	// root is the case, and values is its group ulsg. They are kept for the notes and the working, and no result is
	// read from them after Prepare.
	root, values form.Values
	policy       *universal.Policy
	schedule     universal.Schedule
	history      universal.History
	paths        earnedPaths
	// level discounts at the best estimate's rate, and path discounts at the deterministic rates.
	level, path universal.Discounting
	// margins are the margins behind the headline, and basis is their index in input.Bases.
	margins universal.Margins
	basis   int
	// duration is askedDuration, or the last with cover if that is sooner.
	askedDuration, duration int
	guaranteeToAge          int
	// statement is the key of the basis that the income statement holds.
	statement              string
	capital, targetSurplus universal.Capital
	// reserves holds each basis's reserves by duration. The user's own are nil if the case has none.
	reserves [addOnBasis + 1][]float64
	// projection holds the years behind the headline's reserve.
	projection              []universal.Year
	ag38                    []universal.AG38Year
	ag38Basis               universal.AG38Basis
	givenAG38, givenCapital givenResults
}

func prepare(root form.Values, source method.Source) (method.Calculation, error) {
	u, err := valuePolicy(root)
	if err != nil {
		return nil, err
	}
	if root.Has("rates") {
		return u.withBlock(root, source)
	}
	root.SetAside("treasury", "there are no interest scenarios")
	u.values.SetAside("block", "there are no interest scenarios")
	return u, nil
}

func valuePolicy(root form.Values) (*ulsg, error) {
	u := readULSG(root)
	if err := root.Err(); err != nil {
		return nil, err
	}
	u.value()
	u.readGiven(u.values)
	u.readAG38()
	return u, root.Err()
}

func readULSG(root form.Values) *ulsg {
	v := root.Group("ulsg")
	p, schedule := readPolicy(root)
	u := &ulsg{
		root: root, values: v, policy: p, schedule: schedule,
		margins: universal.Levels[4], basis: 4,
		askedDuration:  v.IntegerOr("duration", 10),
		guaranteeToAge: v.IntegerOr("guarantee_to_age", p.IssueAge+p.Years()),
		statement:      v.Text("statement"),
		capital:        readCapital(v.Group("capital")),
		targetSurplus:  readCapital(v.Group("target_surplus")),
	}
	if v.Has("margins") {
		u.margins = readMargins(v.Group("margins"), p)
		u.basis = ownBasis
	} else if u.statement == basisOptions[ownBasis].Value {
		v.Refuse("statement", "The case has no margins of its own. Add them, or choose another basis.")
	}
	if u.statement == "" {
		u.statement = basisOptions[u.basis].Value
	}
	if v.Has("guarantee_to_age") && u.guaranteeToAge <= p.IssueAge {
		v.Refuse("guarantee_to_age", "%d is not after the issue age of %d. Give a later age.", u.guaranteeToAge,
			p.IssueAge)
	}
	hasBlock := root.Has("rates")
	u.paths = readEarnedPaths(v.Group("discount"), p, pathsNeeded{forBlock: hasBlock, both: hasBlock && u.margins.Path})
	return u
}

// value projects the policy, and finds its reserves on every basis.
func (u *ulsg) value() {
	p := u.policy
	u.history = p.Project()
	u.level = p.Discount(p.Earned, []float64{p.Earned})
	u.path = u.paths.Discount(p, u.paths.Strategy)
	u.duration = min(u.askedDuration, u.history.CoveredYears()-1)
	for basis, margins := range universal.Levels {
		u.reserves[basis] = u.valuer(margins).Reserves()
	}
	u.reserves[addOnBasis] = p.WithAddOn(u.reserves[5])
	if u.basis == ownBasis {
		u.reserves[ownBasis] = u.valuer(u.margins).Reserves()
	}
	u.valuer(u.margins).At(u.duration, func(y universal.Year) { u.projection = append(u.projection, y) })
}

func (u *ulsg) valuer(m universal.Margins) *universal.Valuer {
	path := u.level
	if m.Path {
		path = u.path
	}
	return &universal.Valuer{
		Policy:  u.policy,
		History: &u.history,
		Margins: m,
		Deaths:  u.policy.DeathRates(m),
		Path:    path,
	}
}

func (u *ulsg) cashValue(duration int) float64 {
	return u.policy.CashValue(u.history.At(duration).Fund, duration)
}

func (u *ulsg) deathBenefit(duration int) float64 {
	return u.policy.DeathBenefit(u.history.At(duration).Fund, max(1, duration))
}

func (u *ulsg) requiredCapital() []float64 {
	return u.valuer(universal.Margins{}).RequiredCapital(u.capital, u.reserves[5])
}

// held floors a reserve at the cash value, which is never below zero.
func (u *ulsg) held(reserve float64, duration int) float64 {
	return max(reserve, u.cashValue(duration))
}

func (u *ulsg) ageIn(month int) int { return u.policy.IssueAge + (month-1)/12 }

func (u *ulsg) Figures() []report.Figure {
	t := u.duration
	at := fmt.Sprint(" at duration ", t)
	shown := []report.Figure{
		reporting.LeadFigure("reserve", "Reserve"+at,
			"The present value of claims, surrenders and expenses less premiums, on "+u.basisName()+". It may be below the cash "+
				"surrender value, or even negative.",
			u.reserves[u.basis][t]),
		reporting.LeadFigure("best_estimate", "Best estimate",
			"The reserve with no safety margins, if everything goes as the insurer expects.", u.reserves[bestBasis][t]),
		reporting.MoneyFigure("shadow_fund", "Shadow fund"+at,
			"A notional account that decides whether the guarantee holds. While it is not negative, the policy cannot lapse.",
			u.history.At(t).Shadow),
		reporting.MoneyFigure("cash_value", "Cash surrender value"+at, "The policy fund less the surrender charge.", u.cashValue(t)),
		reporting.MoneyFigure("death_benefit", "Death benefit"+at,
			"The face amount, or more if the tax law's corridor requires it for so large a fund.", u.deathBenefit(t)),
	}
	shown = append(shown,
		reporting.MoneyFigure("c3_add_on", "C-3 capital"+at,
			"The capital for interest rate risk that the insurer holds on top of the stochastic reserve, by the "+
				"Academy's approximation: 25% of the next premium plus 3% of the level 5 reserve.",
			universal.CapitalAddOn.Of(u.reserves[5][t], u.policy.Premiums[t].Amount)),
	)
	shown = append(shown, u.levelPremiums()...)
	if month := u.history.FundRunsOut; month > 0 {
		shown = append(shown,
			reporting.Figure("fund_runs_out_age", "Fund runs out at age",
				"The age at which the policy fund is first negative. While it is negative, only the guarantee can "+
					"keep the policy in force.",
				report.Years, float64(u.ageIn(month))),
		)
	}
	if month := u.history.Lapses; month > 0 {
		shown = append(shown,
			reporting.Figure("lapse_age", "Policy lapses at age",
				"The age at which the policy fund and the shadow fund are both negative, if everything goes as expected.",
				report.Years,
				float64(u.ageIn(month))),
		)
	}
	if last := u.projection[len(u.projection)-1]; last.CoverEnds {
		shown = append(shown, reporting.Figure("valuation_lapse_age", "Lapses at age, on the reserve's rates",
			"The age at which the policy fund and the shadow fund are both negative, at the interest rates that the "+
				"reserve assumes.", report.Years,
			float64(u.ageIn(12*last.Year))))
	}
	return append(shown, u.breakEvenMargin()...)
}

// levelPremiums solves for the lowest level premium if it is paid on time, and again with the case's missed or late
// premiums.
func (u *ulsg) levelPremiums() (shown []report.Figure) {
	p := u.policy
	years := u.guaranteeToAge - p.IssueAge
	label := "Lowest premium for life"
	if years < p.FundedYears {
		label = fmt.Sprint("Lowest premium to age ", u.guaranteeToAge)
	}
	if premium, found := p.LevelPremium(universal.Schedule{PayingYears: u.schedule.PayingYears}, years); found {
		onTime := label
		if len(u.schedule.Changes) > 0 {
			onTime += ", if paid on time"
		}
		shown = append(shown, reporting.Exact(reporting.LeadFigure("level_premium", onTime,
			"The lowest level premium that keeps the guarantee for that long, if it is paid in full and on time. It "+
				"keeps the shadow fund from going negative.",
			premium)))
	}
	if len(u.schedule.Changes) == 0 {
		return shown
	}
	if premium, found := p.LevelPremium(u.schedule, years); found {
		shown = append(shown, reporting.Exact(reporting.MoneyFigure("level_premium_with_changes", label+", with the changes",
			"The lowest level premium that keeps the guarantee when premiums are missed, late or changed as they are "+
				"in this case.", premium)))
	}
	return shown
}

func (u *ulsg) basisName() string {
	if u.basis == ownBasis {
		return "your margins"
	}
	return "the Academy's level 4 margins"
}

// breakEvenMargin solves for the mortality margin, of the kind in use, at which the reserve at issue is zero.
func (u *ulsg) breakEvenMargin() []report.Figure {
	const meaning = " that, with the other margins as they are, makes the reserve at issue zero."
	margins := u.margins
	varied := &margins.Share
	low := -0.9
	high := 5.0
	result := reporting.Figure("break_even_mortality_share", "Break-even extra mortality",
		"The share of extra deaths"+meaning, report.Rate, 0)
	if margins.PerThousand > 0 {
		varied = &margins.PerThousand
		low = -100
		high = 1000
		result = reporting.Figure("break_even_mortality_k", "Break-even k",
			"The k, in k ÷ expectation of life,"+meaning, report.Plain, 0)
	}
	var found bool
	result.Value, found = solve.Between(
		func(x float64) float64 { *varied = x; return u.valuer(margins).At(0, nil).Reserve() }, low, high, 1e-9)
	if found {
		return []report.Figure{result}
	}
	return nil
}

func (u *ulsg) isBelowCashValue() bool {
	return u.cashValue(u.duration) > max(0, u.reserves[u.basis][u.duration])
}

func (u *ulsg) Describe(r *report.Report) {
	margins := "the second lightest of five levels of safety margin (level 4)"
	if u.basis == ownBasis {
		margins = "your safety margins"
	}
	r.Headline = fmt.Sprintf("On policy anniversary %d, the reserve is %s with %s. ", u.duration,
		display.Dollars(u.reserves[u.basis][u.duration]), margins)
	if u.isBelowCashValue() {
		r.Headline += "In practice, the insurer would hold at least the cash surrender value of " +
			display.Dollars(u.cashValue(u.duration)) + ". "
	}
	if u.ag38 != nil {
		r.Headline += "Our simplified version of the regulators' formula, Actuarial Guideline 38 (AG 38), gives " +
			display.Dollars(u.formulaReserve(u.duration)) + ". "
	}
	r.Headline += u.fateOnBothPaths()
	reserves := u.reservesTable()
	r.Tables = slices.Concat(
		[]report.Table{reserves, u.attributionTable(), u.projectionTable()},
		u.marginTables(),
		u.incomeTables(),
		[]report.Table{u.mortalityTable(), u.monthlyTable()})
	if u.ag38 != nil {
		r.Tables = append(r.Tables, u.ag38Table())
	}
	r.Figures = append(r.Figures, u.pricingFigures()...)
	r.Charts = u.charts(&reserves)
	u.describeMarket(r)
	u.addNotes(r)
	r.Projection = true
	r.Formulas = func() report.Formulas { return u.formulas(r) }
}
