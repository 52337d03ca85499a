package deferred

import (
	"fmt"

	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/engine/internal/actuarial/annuity"
	"github.com/reservelab/reservelab/engine/internal/actuarial/illustrate"
	"github.com/reservelab/reservelab/engine/internal/display"
	"github.com/reservelab/reservelab/engine/internal/kit/working"
	"github.com/reservelab/reservelab/engine/report"
)

// ReadBaseMonths reads how often the charges on bases are taken, from a group of charges.
func ReadBaseMonths(v form.Values, charges *annuity.Charges) {
	const key = "on_base_every_months"
	charges.BaseMonths = 0
	if !charges.OnBases() {
		v.SetAside(key, "these figures include no charge on a benefit base")
		return
	}
	if months := v.IntegerOr(key, 12); frequencies[months] != "" {
		charges.BaseMonths = months
	} else if months != 12 {
		v.Refuse(key, "A charge every %d months is not supported. Give 1, 3, 6 or 12.", months)
	}
}

func maximumField(key, benefit string) *form.Field {
	return AssetCharge(key, "Maximum "+benefit+" charge",
		"The most that the insurer may raise the yearly "+benefit+" charge to. An illustration's ledger with no growth uses it.")
}

func readMaximums(v form.Values, charges *annuity.Charges, parts Parts) {
	read := func(keys *chargeKeys, benefit string, current float64) float64 {
		if !parts.has(MaximumCharges) {
			v.SetAside(keys.maximum, "only an illustration's ledger with no growth uses the maximum charges")
			return 0
		}
		most := v.Number(keys.maximum)
		if v.Has(keys.maximum) && most < current {
			refuseBoth(v, keys.maximum, keys.rate,
				"The maximum %[1]s charge of %[2]s is below the current %[1]s charge of %[3]s. Raise the maximum, or lower the charge.",
				benefit, display.Percent(most), display.Percent(current))
		}
		return most
	}
	charges.DeathBenefitMaximum = read(&deathChargeKeys, "death benefit", charges.DeathBenefit)
	charges.LivingBenefitMaximum = read(&livingChargeKeys, "living benefit", charges.LivingBenefit)
}

// MaximumChargesInWords says which charges [annuity.Contract.AtMaximumCharges] raises, or is empty if it raises none.
func MaximumChargesInWords(c *annuity.Contract) string {
	var raised display.Sentences
	most := &c.AtMaximumCharges().Charges
	raised.AddIf(most.DeathBenefit > c.Charges.DeathBenefit, "%s for the death benefit", display.Percent(most.DeathBenefit))
	raised.AddIf(most.LivingBenefit > c.Charges.LivingBenefit, "%s for the living benefits",
		display.Percent(most.LivingBenefit))
	if raised == nil {
		return ""
	}
	return "The rider charges are the most that the insurer may take each year: " + display.List(raised, "and") + "."
}

// endChargesWithRidersLeftOut is for a method that takes a rider's charge off the account without projecting the
// rider. The charge still lasts as long as the rider does. Only the terms that move its end count as used.
func endChargesWithRidersLeftOut(v form.Values, c *annuity.Contract, parts Parts) {
	if parts&Everything == Everything || v.Err() != nil {
		return
	}
	if c.Charges.DeathBenefit > 0 && !c.Charges.DeathOnBase && !parts.has(DeathGuarantee) {
		endDeathCharge(v.Group("death_benefit"), c, Everything|parts)
	}
	if c.Charges.LivingBenefit > 0 && !c.Charges.LivingOnBase {
		endLivingCharge(v.Group("living_benefit"), c, Everything|parts)
	}
}

func endDeathCharge(v form.Values, c *annuity.Contract, everything Parts) {
	written := ReadDeathBenefit(v.Unrecorded(), c, everything)
	ends := written.LastAge()
	if ends >= min(c.DeathChargeEnds(), c.MaturityAge) {
		return
	}
	c.Charges.DeathBenefitEndsAtAge = ends
	if ends == written.EndsAtAge {
		v.UseWhole("ends_at_age")
	} else {
		v.UseWhole("earnings.ends_at_age")
	}
}

func endLivingCharge(v form.Values, c *annuity.Contract, everything Parts) {
	written := *c
	written.Living = readLiving(v.Unrecorded(), c, everything)
	usedUp := c.Living.Withdrawal == nil && written.TermBenefitUsedUp()
	if usedUp {
		written.Living.Withdrawal = nil
	}
	ends := written.LivingRidersEnd()
	if usedUp && !written.Living.Elected() {
		ends = c.AgeAt(int(c.Duration))
	}
	outlastsTerm := c.OnlyTermBenefitIn(c.Term()) && !written.OnlyTermBenefitIn(c.Term())
	if min(ends, c.MaturityAge) == min(c.LivingRidersEnd(), c.MaturityAge) && !outlastsTerm {
		return
	}
	c.Charges.LivingRidersEndAtAge = ends
	switch {
	case ends == annuity.NoAgeLimit:
		// It is enough that a lasting rider is elected, and asking counts as using that.
		for _, r := range livingRiders {
			if a := r.about(); !a.expires {
				v.Has(a.key)
			}
		}
	case written.Living.Accumulation != nil:
		v.UseWhole("accumulation.year")
		v.UseWhole("accumulation.renews_every")
	default:
		v.UseWhole("withdrawal")
	}
}

// DeathBenefitCharge is that asset charge in a year, or zero if it has ended or is on the base.
func (w Writer) DeathBenefitCharge(year int) working.Expr {
	if c := w.Contract; c.Charges.DeathOnBase || c.AgeAt(year) > c.DeathChargeEnds() {
		return working.Zero
	}
	return w.In("charges.death_benefit")
}

// LivingBenefitCharge is like DeathBenefitCharge, for the living benefits.
func (w Writer) LivingBenefitCharge(year int) working.Expr {
	onBase := w.Values.Group("contract").Group("charges").Text("living_benefit_on") == "base"
	waived := w.Contract.OnlyTermBenefitIn(year) && AnyStep(w.Steps, func(s *Step) bool {
		return s.Opening.Year == year && s.Length() > 0 && s.Opening.LivingChargeWaived()
	})
	if onBase || waived || w.Contract.AgeAt(year) > w.Contract.LivingChargeEnds() {
		return working.Zero
	}
	return w.In("charges.living_benefit")
}

// DeathCharge is a row's charge on the death benefit base. Premiums is what a cap refers to.
func (w Writer) DeathCharge(row int, premiums, account working.Expr) working.Expr {
	if w.Age(row) > w.Contract.DeathChargeEnds() {
		return working.Zero
	}
	base := w.greatestBase(row, func(b deathBase) working.Expr { return w.closingBase(b, row, premiums) })
	return w.chargeOnBase(w.In("charges.death_benefit"), base, account)
}

// LivingCharge is a row's charge on the living benefits' base.
func (w Writer) LivingCharge(row int, account working.Expr) working.Expr {
	if w.Age(row) > w.Contract.LivingChargeEnds() {
		return working.Zero
	}
	return w.chargeOnBase(w.In("charges.living_benefit"), w.livingBase(row), account)
}

// chargeOnBase is a rate times a base, as far as the account can bear it. A yearly table cannot hold the formula
// of a charge that is taken within the year.
func (w Writer) chargeOnBase(rate, base, account working.Expr) working.Expr {
	charge := working.Times(rate, base)
	if charge.IsZero() {
		return working.Zero
	}
	if w.Contract.Charges.WithinYear() {
		return working.Unknown
	}
	return working.Min(account, charge)
}

func deathChargeInWords(c *annuity.Contract) string {
	on := "the variable funds"
	if c.Charges.DeathOnBase {
		on = "the guaranteed amount"
	}
	return fmt.Sprintf("The guarantee costs %s of %s a year%s: %s on today's values.", display.Percent(c.Charges.DeathBenefit), on,
		takenInWords(c, c.Charges.DeathOnBase, until(c.DeathChargeEnds())), display.Dollars(illustrate.YearlyCost(c).DeathBenefit))
}

// takenInWords adds how often a charge is taken to the words on when it ends, if it is on a base and within the year.
func takenInWords(c *annuity.Contract, onBase bool, ends string) string {
	if !onBase || !c.Charges.WithinYear() {
		return ends
	}
	return ends + ", taken " + frequencies[c.Charges.BaseMonths]
}

// LivingChargeInWords says what the living benefits cost.
func LivingChargeInWords(c *annuity.Contract) string {
	charges := &c.Charges
	on := "the variable funds"
	if charges.LivingOnBase {
		on = "the benefit base in force"
	}
	ends := until(c.LivingChargeEnds())
	if c.OnlyTermBenefitIn(c.Term()) {
		ends += ", while there is a benefit left to pay"
	}
	text := fmt.Sprintf("The living benefits cost %s of %s a year%s: %s on today's values.",
		display.Percent(charges.LivingBenefit), on, takenInWords(c, charges.LivingOnBase, ends),
		display.Dollars(illustrate.YearlyCost(c).LivingBenefit))
	if charges.LivingBenefitMaximum > charges.LivingBenefit {
		text += " The insurer may raise that charge to " + display.Percent(charges.LivingBenefitMaximum) + " a year."
	}
	return text
}

// warnOfIdleCharges flags the charges for which the owner gets nothing.
func warnOfIdleCharges(out *report.Report, c *annuity.Contract) {
	warn := func(charge float64, elected bool, name string) {
		if charge > 0 && !elected {
			out.Warnf(
				"The %[1]s charge of %[2]s is for nothing, since no %[1]s guarantee is elected. Elect one, or clear the charge.",
				name, display.Percent(charge))
		}
	}
	warn(c.Charges.DeathBenefit, c.DeathBenefit.Elected(), "death benefit")
	warn(c.Charges.LivingBenefit, c.Living.Elected(), "living benefit")
	warnOfMaximum := func(most, current float64, elected bool, name string) {
		if most > 0 && current == 0 && !elected {
			out.Warnf(
				"The contract has a maximum %[1]s charge of %[2]s, but no %[1]s guarantee. Elect one, or clear the maximum.",
				name, display.Percent(most))
		}
	}
	warnOfMaximum(c.Charges.DeathBenefitMaximum, c.Charges.DeathBenefit, c.DeathBenefit.Elected(), "death benefit")
	warnOfMaximum(c.Charges.LivingBenefitMaximum, c.Charges.LivingBenefit, c.Living.Elected(), "living benefit")
	if c.Charges.DeathOnBase && c.Charges.DeathBenefit > 0 && c.DeathBenefit.Elected() && !c.DeathBenefit.HasBase() {
		out.Warnf(
			"The death benefit charge is on the base, but an earnings enhancement has none, so nothing is taken. Charge it on the account value.")
	}
	living := &c.Living
	if c.Charges.LivingOnBase && c.Charges.LivingBenefit > 0 &&
		*living == (annuity.LivingBenefits{PayoutFloor: living.PayoutFloor}) &&
		living.Elected() {
		out.Warnf(
			"The living benefit charge is on the base, but a payout floor has none, so nothing is taken. Charge it on the account value.")
	}
	if c.Charges.Bonus > 0 && c.Bonus.Rate == 0 {
		out.Warnf("The bonus charge of %s is taken, but no bonus is elected. Elect one, or clear the charge.",
			display.Percent(c.Charges.Bonus))
	}
}
