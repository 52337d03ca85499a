package ulsg

import (
	"fmt"

	"github.com/reservelab/reservelab/engine/internal/actuarial/universal"
	"github.com/reservelab/reservelab/engine/internal/display"
	"github.com/reservelab/reservelab/engine/internal/kit/assumptions"
	"github.com/reservelab/reservelab/engine/report"
)

// fate says what happens to the policy on the best estimate.
func (u *ulsg) fate() string {
	h := &u.history
	switch {
	case h.Lapses > 0:
		return fmt.Sprintf("%s, and the policy lapses at age %d.", u.failure(), u.ageIn(h.Lapses))
	case h.FundRunsOut == 0:
		return "The policy fund never runs out, so the guarantee is not needed."
	}
	lastFunded := len(h.Months) - 1
	for universal.Empty(h.Months[lastFunded].Fund) {
		lastFunded--
	}
	first := u.ageIn(h.FundRunsOut)
	forGood := u.ageIn(lastFunded + 1)
	switch {
	case lastFunded == len(h.Months)-1:
		return fmt.Sprintf(
			"The policy fund is empty for a time from age %d, and the guarantee keeps the policy in force until the "+
				"fund recovers.",
			first)
	case forGood > first:
		return fmt.Sprintf(
			"The policy fund first runs out at age %d. Premiums refill it for a time, but at age %d it empties for "+
				"good, and then only the guarantee keeps the policy in force.",
			first, forGood)
	}
	return fmt.Sprintf("The policy fund runs out at age %d, and then only the guarantee keeps the policy in force.",
		first)
}

// failure says that the guarantee fails. It blames the changes to the premiums if it would have held without them.
func (u *ulsg) failure() string {
	if len(u.schedule.Changes) > 0 && !u.solvesPremium() {
		onTime := universal.Schedule{PayingYears: u.schedule.PayingYears}
		least, found := u.policy.LevelPremium(onTime, u.policy.FundedYears)
		if found && u.values.Number("premium") >= least {
			return "The guarantee fails because not every premium is paid in full and on time"
		}
	}
	return "The guarantee fails"
}

// fateOnBothPaths also says what happens to the policy at the reserve's own interest rates, if that is different.
func (u *ulsg) fateOnBothPaths() string {
	const onPath = " At the interest rates that the reserve assumes, "
	h := &u.history
	last := u.projection[len(u.projection)-1]
	switch {
	case last.CoverEnds && (h.Lapses == 0 || last.Year != h.CoveredYears()):
		return u.fateAsExpected() + fmt.Sprintf(onPath+"the policy lapses at age %d.", u.ageIn(12*last.Year))
	case !last.CoverEnds && h.Lapses > 0:
		return u.fate() + onPath + "the policy stays in force."
	case h.FundRunsOut == 0:
		for _, y := range u.projection {
			if universal.Empty(y.Fund) {
				return u.fateAsExpected() + fmt.Sprintf(onPath+"the fund is empty at age %d, and the guarantee takes over.",
					u.ageIn(12*y.Year))
			}
		}
	}
	return u.fate()
}

// fateAsExpected is like fate, but does not promise that the guarantee is never needed.
func (u *ulsg) fateAsExpected() string {
	if u.history.FundRunsOut == 0 {
		return "If everything goes as expected, the policy fund lasts."
	}
	return u.fate()
}

func (u *ulsg) addNotes(r *report.Report) {
	h := &u.history
	if h.Lapses > 0 {
		r.Notef(
			"The policy fund and the shadow fund are both negative in month %d of policy year %d, so the policy "+
				"lapses. Each reserve projects the two funds at its own interest rates, so it may expect the lapse "+
				"in another year. It counts the insurance to the end of that year.",
			(h.Lapses-1)%12+1, h.CoveredYears())
	}
	for t := range h.CoveredYears() {
		if u.deathBenefit(t) > u.policy.Face {
			r.Notef(
				"At duration %d the death benefit is above the face amount, because the tax law's corridor (26 USC "+
					"7702(d)) requires it to stay well above so large a fund. The law's limits on premiums are "+
					"not tested.",
				t)
			break
		}
	}
	if u.isBelowCashValue() {
		r.Notef("For the single policy in this case, the reserve is below the cash surrender value of %s. In "+
			"practice, an insurer would hold at least the cash surrender value.",
			display.Dollars(u.cashValue(u.duration)))
	}
	if u.ag38 != nil {
		u.noteAG38(r)
	}
	if u.values.Has("duration") && u.askedDuration != u.duration {
		r.Notef("The policy is no longer in force at duration %d, so the figures are for duration %d.", u.askedDuration,
			u.duration)
	}
	if r.Figure("break_even_mortality_share") == nil && r.Figure("break_even_mortality_k") == nil {
		r.Notef("No mortality margin makes this policy break even at issue.")
	}
	if len(u.schedule.Changes) > 0 && r.Figure("level_premium_with_changes") == nil {
		r.Notef(
			"No level premium keeps the guarantee when premiums are missed, late or changed as they are here. The " +
				"lowest premium that is shown assumes that it is paid in full and on time.")
	}
	u.warnOfMissingPath(r, u.paths.Strategy)
	u.describeGiven(r)
	u.describeTypedRates(r)
	u.noteClaimCosts(r)
	u.describeMortality(r)
	r.Notef(
		"The death rates, charges and lapses that are typed in go by policy year, so they do not adjust if " +
			"you change the issue age. The method follows a report on universal life by the American Academy of " +
			"Actuaries, which does not print the inputs that the form tags as inferred or assumed.")
}

// warnOfMissingPath flags a strategy that is valued at a level rate although the case has a path for the other.
func (u *ulsg) warnOfMissingPath(r *report.Report, strategy int) {
	if len(u.paths.YearEnds[strategy]) == 0 && u.values.Gives("discount."+strategies[1-strategy]+"[0]") {
		r.Warnf(
			"There are no rates for %d-year bonds, so they are assumed to earn a level %s. Give their rates in "+
				"ulsg.discount.%s.",
			bondTerms[strategy], display.Percent(u.paths.Start), strategies[strategy])
	}
}

func (u *ulsg) describeMortality(r *report.Report) {
	if u.hasTypedDeaths() {
		return
	}
	assumptions.NoteMortality(r, u.root)
	if !u.root.Gives("basis.improvement") {
		return
	}
	r.Notef(
		"The policy is taken as issued in the valuation year of basis.improvement. That improvement is part of the table, so the margin levels keep it.")
	if u.policy.Improvement.Rate > 0 {
		r.Warnf(
			"Mortality is improved twice in the best estimate: by basis.improvement and by ulsg.experience.improvement. Keep one, unless both are meant.")
	}
}
