package input

import (
	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/engine/internal/mortality"
	"github.com/reservelab/reservelab/engine/internal/universal"
)

// Policy reads a universal life policy.
func Policy(root form.Values) *universal.Policy {
	v := root.Group("ulsg")
	shadow, fund, experience, costs := v.Group("shadow"), v.Group("fund"), v.Group("experience"), v.Group("expenses")
	p := &universal.Policy{
		IssueAge: v.Integer("issue_age"), Face: v.Number("face"), Target: v.Number("target_premium"),
		Improvement:      universal.Improvement{Rate: experience.Number("improvement"), FullTo: 60, NoneAt: 85},
		FinalExpectation: experience.Number("final_expectation"), Lapses: experience.Series("lapses"), Earned: experience.Number("interest"),
		Shadow: universal.Shadow{
			LoadOnTarget: shadow.Number("load_on_target"), LoadOnExcess: shadow.Number("load_on_excess"), Charges: shadow.Series("charges"), Rates: shadow.Series("rates"),
			Relief: shadow.Number("relief"), ReliefFrom: shadow.Number("relief_from"),
		},
		Fund: universal.Fund{Load: fund.Number("load"), Rate: fund.Number("rate"), Charges: fund.Series("charges"), SurrenderCharges: fund.Series("surrender_charges")},
		Expenses: universal.Expenses{
			PerPolicy: costs.Number("per_policy"), PerDeath: costs.Number("per_death"), PerSurrender: costs.Number("per_surrender"), PremiumTax: costs.Number("premium_tax"),
			Commissions: costs.Series("commissions"), FirstYear: costs.Number("first_year_commission"),
			AtIssue: costs.Number("at_issue"), PerThousand: costs.Number("at_issue_per_thousand"), OfTarget: costs.Number("at_issue_of_target"),
		},
	}
	p.Deaths = readDeaths(root, p.IssueAge)
	if p.FundedYears = min(p.Years(), v.Integer("frozen_from_age")-p.IssueAge); v.Err() == nil && p.FundedYears < 1 {
		v.Refuse("frozen_from_age", "%d is not after the issue age of %d. Give a later age.", v.Integer("frozen_from_age"), p.IssueAge)
	}
	if v.Err() != nil {
		return p
	}
	p.Premiums = make([]universal.Premium, p.Years())
	p = p.WithLevelPremium(v.Number("premium"), v.IntegerOr("paying_years", p.FundedYears))
	for _, change := range v.List("changes") {
		first := change.Integer("year")
		last := change.IntegerOr("through_year", first)
		if last < first || last > p.FundedYears {
			change.Refuse("year", "Years %d to %d are not among the years in which premiums can be paid, 1 to %d. Give years in that range, the first first.", first, last, p.FundedYears)
		}
		for year := first; year >= 1 && year <= min(last, p.FundedYears); year++ {
			p.Premiums[year-1] = universal.Premium{Amount: change.NumberOr("amount", p.Premiums[year-1].Amount), MonthsLate: change.Integer("months_late")}
		}
	}
	return p
}

func readDeaths(root form.Values, issueAge int) (deaths []float64) {
	v, basis := root.Group("ulsg"), root.Group("basis")
	experience := v.Group("experience")
	for _, perThousand := range experience.Series("deaths") {
		deaths = append(deaths, perThousand/1000)
	}
	switch hasTable := hasMortality(basis); {
	case deaths != nil && hasTable:
		experience.Refuse("deaths", "There are death rates here and a mortality table too. Clear these, or choose no table.")
	case deaths != nil && issueAge+len(deaths) > mortality.OldestAge+1:
		experience.Refuse("deaths", "%d years of rates from age %d run past age %d. They are by policy year: give those for this issue age, or clear them and choose a table.", len(deaths), issueAge, mortality.OldestAge)
	case deaths != nil:
		deaths[len(deaths)-1] = 1
	case !hasTable:
		experience.Refuse("deaths", "There is no mortality. Give death rates by policy year, or choose a table in basis.mortality.")
	default:
		table := lifeAt(basis, v, issueAge, issueAge).Table
		requireAge(table, issueAge, v, "issue_age", "Give another age, or choose another table.")
		for age := issueAge; v.Err() == nil && age <= table.LastAge(); age++ {
			deaths = append(deaths, table.Q(age))
		}
	}
	return deaths
}

// ValuationDeaths reads AG 38's death rates by policy year. They are 1 from the end of a table that is shorter than the policy.
func ValuationDeaths(root form.Values, p *universal.Policy) []float64 {
	v := root.Group("ulsg").Group("ag38")
	table := mortality.New("", p.IssueAge, p.Deaths)
	if v.Has("mortality") {
		table = builtInTable(v.Text("mortality"), root.Group("ulsg"), "sex")
		requireAge(table, p.IssueAge, v, "mortality", "Choose another table.")
	}
	table = table.Scaled(v.Number("mortality_share"))
	deaths := make([]float64, p.Years())
	for i := range deaths {
		if deaths[i] = 1; i < len(deaths)-1 && table.Covers(p.IssueAge+i) == nil {
			deaths[i] = table.Q(p.IssueAge + i)
		}
	}
	return deaths
}

// Margins reads the user's own margins.
func Margins(v form.Values) universal.Margins {
	return universal.Margins{
		NoImprovement: v.Flag("no_improvement"), Share: v.Number("mortality_share"), PerThousand: v.Number("mortality_k"),
		Lapse: v.Number("lapse"), Expense: v.Number("expense"), Path: v.Flag("discount_path"),
	}
}

// Capital reads a capital formula.
func Capital(v form.Values) universal.Capital {
	return universal.Capital{OfReserve: v.Number("of_reserve"), PerThousand: v.Number("per_thousand"), OfPremium: v.Number("of_premium")}
}

// ByDuration reads a list of amounts that each belong to a duration.
func ByDuration(v form.Values, listKey, amountKey string) map[int]float64 {
	amounts := map[int]float64{}
	for _, entry := range v.List(listKey) {
		duration := entry.Integer("duration")
		if _, repeated := amounts[duration]; repeated {
			entry.Refuse("duration", "Duration %d is given twice. Keep one.", duration)
		}
		amounts[duration] = entry.Number(amountKey)
	}
	return amounts
}
