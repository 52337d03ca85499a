package deferred

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/engine/internal/actuarial/annuity"
	"github.com/reservelab/reservelab/engine/internal/display"
	"github.com/reservelab/reservelab/engine/internal/kit/declare"
	"github.com/reservelab/reservelab/engine/internal/kit/working"
	"github.com/reservelab/reservelab/engine/report"
)

const deathReservedApart = "AG 34 values the death benefit guarantee"

// A deathRider is a rider in the death benefit's group.
type deathRider interface {
	rider
	// name is what an adviser calls the rider, or is empty if the other riders' names make it needless.
	name(c *annuity.Contract) string
	// matched reports whether another contract gives all that this one's rider does, on terms at least as good.
	matched(c, other *annuity.Contract) bool
	// usesPremium names a term of the rider that is measured on the premium, if it has one.
	usesPremium(c *annuity.Contract) string
}

// DeathBenefitFields describes a death benefit, for the contract or for a rider that is compared with it.
func DeathBenefitFields() *form.Field {
	fields := append(riderFields(deathRiders),
		declare.Age("ends_at_age", "Guarantee ends at age", "The age after which heirs receive only the account value.",
			declare.Omitted("maturity")),
		declare.Flag("ends_when_empty", "Ends if the account value is zero",
			"Heirs receive nothing once withdrawals and charges have used the account up."),
		declare.Money("most_added", "Most added to the account value",
			"The most that the guarantee pays on top of the account value. Many contracts set this limit at $1,000,000.",
			declare.Omitted("no limit")),
		declare.FirstByDefault("withdrawals", "Withdrawals reduce it",
			offsetsHelp+" This rule applies to each guarantee that has no withdrawal adjustment of its own.",
			offsets[:annuity.WithinAllowance]),
		declare.FirstByDefault("pays", "Without a guarantee it pays",
			"Whether surrender charges are waived on death, as they usually are. A guarantee is paid in full either way.",
			declare.Choices("account_value", "Account value", "surrender_value", "Cash surrender value")),
	)
	return declare.Group("death_benefit", "Death benefit",
		"Heirs receive the greatest of the account value and the guarantees elected here.", fields...)
}

// ReadDeathBenefit reads a group that DeathBenefitFields describes.
func ReadDeathBenefit(v form.Values, c *annuity.Contract, parts Parts) annuity.DeathBenefit {
	benefit := annuity.DeathBenefit{LessCharges: v.Text("pays") == "surrender_value", EndsAtAge: annuity.NoAgeLimit}
	if !parts.has(DeathGuarantee) {
		for _, r := range deathRiders {
			v.SetAside(r.about().key, deathReservedApart)
		}
		declare.SetAsideAll(v, deathReservedApart, "ends_at_age", "withdrawals", "ends_when_empty", "most_added")
		return benefit
	}
	benefit.EndsAtAge = v.IntegerOr("ends_at_age", annuity.NoAgeLimit)
	if parts.has(OwnersPlans) {
		benefit.Offset = declare.Chosen[annuity.Offset](v, "withdrawals", offsets)
	} else {
		v.SetAside("withdrawals", "the guideline projects no withdrawal")
	}
	read := reading{contract: c, parts: parts, death: benefit}
	readRiders(deathRiders, v, &read)
	readDeathLimits(v, &read.death)
	return read.death
}

func readDeathLimits(v form.Values, benefit *annuity.DeathBenefit) {
	if !benefit.Elected() {
		declare.SetAsideAll(v, "the death benefit has no guarantee to limit", "ends_when_empty", "most_added")
		return
	}
	benefit.EndsWhenEmpty = v.Flag("ends_when_empty")
	benefit.Limited, benefit.MostAdded = v.Has("most_added"), v.Number("most_added")
}

// AtRisk is what the bases and the enhancement together add to what a death would pay without them.
func (w Writer) AtRisk(guarantee, value, enhancement working.Expr) working.Expr {
	benefit := &w.Contract.DeathBenefit
	atRisk := working.Max(enhancement, working.Minus(guarantee, value))
	if benefit.Earnings != nil && benefit.Earnings.OnTop {
		atRisk = working.Plus(working.Excess(guarantee, value), enhancement)
	}
	if benefit.Limited {
		atRisk = working.Min(atRisk, w.In("death_benefit.most_added"))
	}
	if benefit.LessCharges {
		value = working.Column("account_value")
	}
	return w.unlessCoverEnded(atRisk, value)
}

// unlessCoverEnded makes an amount zero on an empty account, if the death benefit ends with the account.
func (w Writer) unlessCoverEnded(amount, account working.Expr) working.Expr {
	if !w.Contract.DeathBenefit.EndsWhenEmpty {
		return amount
	}
	return ifEmpty(account, working.Zero, amount)
}

// ifEmpty chooses between two amounts by whether an account has run out.
func ifEmpty(account, empty, otherwise working.Expr) working.Expr {
	return working.Parse("IF($1 < $2, $3, $4)", account, working.Number(annuity.EmptyBelow), empty, otherwise)
}

// WithoutGuarantee is what a death would pay if there were no guarantee. Any nonforfeiture minimum is some rows away.
func (w Writer) WithoutGuarantee(offset int) working.Expr {
	if w.Contract.DeathBenefit.LessCharges {
		return working.Column("surrender_value")
	}
	return w.AtLeastMinimum(working.Column("account_value"), offset)
}

// DeathBenefitInWords says what heirs receive and what that costs. It starts in lower case, to follow a rider's name.
func DeathBenefitInWords(c *annuity.Contract) string {
	benefit := &c.DeathBenefit
	s := display.Sentences{greatestInWords(c)}
	s.AddIf(benefit.Bases[annuity.RollUp].Resets,
		"If the account value is above the roll-up on an anniversary, the roll-up starts again from that value.")
	for _, r := range elected(deathRiders, c) {
		if _, isBase := r.(deathBase); !isBase {
			s = append(s, r.inWords(c)...)
		}
	}
	s.AddIf(benefit.Elected() && benefit.EndsAtAge < c.MaturityAge, "The guarantee ends at age %d.", benefit.EndsAtAge)
	s.AddIf(benefit.Limited, "The guarantee adds at most %s to the account value.", display.Dollars(benefit.MostAdded))
	s.AddIf(benefit.EndsWhenEmpty, "The guarantee ends if the account runs out.")
	if c.Charges.DeathBenefit > 0 {
		s = append(s, deathChargeInWords(c))
	}
	s.AddIf(benefit.Elected() && c.Charges.DeathBenefitMaximum > c.Charges.DeathBenefit,
		"The insurer may raise the charge for it to %s a year.", display.Percent(c.Charges.DeathBenefitMaximum))
	return strings.Join(s, " ")
}

// greatestInWords lists the amounts of which heirs receive the greatest.
func greatestInWords(c *annuity.Contract) string {
	amounts := []string{"the account value"}
	if c.DeathBenefit.LessCharges {
		amounts[0] = "the cash surrender value"
	}
	for _, b := range elected(deathBases, c) {
		amounts = append(amounts, b.inWords(c)...)
	}
	if len(amounts) == 1 {
		return "heirs receive " + amounts[0] + "."
	}
	most := "greatest"
	if len(amounts) == 2 {
		most = "greater"
	}
	greatest := fmt.Sprintf("heirs receive whichever is %s: %s.", most, display.List(amounts, "or"))
	return strings.Join(slices.Insert(deathReductionsInWords(c), 0, greatest), " ")
}

// DeathBenefitName names a death benefit in an adviser's words.
func DeathBenefitName(c *annuity.Contract) string {
	var names []string
	for _, r := range elected(deathRiders, c) {
		if name := r.name(c); name != "" {
			names = append(names, name)
		}
	}
	if len(names) == 0 {
		return "Account value only"
	}
	return display.Capitalized(display.List(names, "and"))
}

// DeathBenefitIncludes reports whether one contract's death benefit has all that another's has, on terms at least as
// good.
func DeathBenefitIncludes(a, b *annuity.Contract) bool {
	for _, r := range elected(deathRiders, b) {
		if !r.matched(b, a) {
			return false
		}
	}
	ours, theirs := &a.DeathBenefit, &b.DeathBenefit
	endsSooner := ours.EndsAtAge < theirs.EndsAtAge || ours.EndsWhenEmpty && !theirs.EndsWhenEmpty
	addsLess := ours.Limited && (!theirs.Limited || ours.MostAdded < theirs.MostAdded)
	return !endsSooner && !addsLess && ours.Offset == theirs.Offset
}

// WarnOfDeathBases flags the death benefit bases that the case leaves to a guess, or that break their own cap.
func WarnOfDeathBases(out *report.Report, c *annuity.Contract, result string) {
	benefit := &c.DeathBenefit
	for _, b := range elected(deathBases, c) {
		warnOfGuessedBase(out, c, b, result)
	}
	chosen := elected(deathRiders, c)
	var term string // one example is enough
	for _, r := range chosen {
		term = cmp.Or(r.usesPremium(c), term)
	}
	if term != "" && c.WithdrewBefore() && c.Remainders.Premiums == nil {
		out.Warnf(
			"%s refers to the premium as it is entered. Past withdrawals have reduced it, so the %s may be wrong unless the premium allows for them.",
			term, result)
	}
	for _, r := range chosen {
		r.warn(out, c)
	}
	if benefit.Elected() && !c.Covers(int(c.Duration)+1) {
		out.Warnf("The death benefit guarantee ends at age %d, so it covers none of the years to come.",
			benefit.EndsAtAge)
	}
}
