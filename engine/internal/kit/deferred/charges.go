package deferred

import (
	"math"

	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/engine/internal/actuarial/annuity"
	"github.com/reservelab/reservelab/engine/internal/actuarial/illustrate"
	"github.com/reservelab/reservelab/engine/internal/display"
	"github.com/reservelab/reservelab/engine/internal/kit/declare"
	"github.com/reservelab/reservelab/engine/internal/kit/reporting"
	"github.com/reservelab/reservelab/engine/internal/kit/working"
)

// ChargedOn describes what a guarantee's charge is a share of.
func ChargedOn(key, label string) *form.Field {
	return declare.FirstByDefault(key, label,
		"A charge on the account comes off the variable funds' return. A charge on the benefit base is taken from the account, and does not fall when markets do.",
		declare.Choices("account_value", "Account value", "base", "Benefit base"))
}

// AssetCharge describes a yearly charge on the variable funds.
func AssetCharge(key, label, help string) *form.Field {
	return declare.Rate(key, label, help, 0, 0.25, declare.Usually(0.05))
}

func chargeFields() *form.Field {
	return declare.Group("charges", "Charges",
		"What the owner pays. Most charges are a yearly percentage of the variable funds.",
		AssetCharge("mortality_expense", "Mortality and expense",
			"The insurer's main yearly charge on the variable funds, often about 1.25%."),
		AssetCharge("admin", "Administration",
			"The insurer's yearly charge on the variable funds for keeping records."),
		AssetCharge("fund", "Fund expenses",
			"What the funds' own managers take each year. The insurer does not receive it."),
		AssetCharge("death_benefit", "Death benefit charge", "The yearly charge for the death benefit guarantee."),
		ChargedOn("death_benefit_on", "That charge is on"),
		declare.Age("death_benefit_ends_at_age", "That charge ends at age",
			"The age after which the death benefit charge stops, if that is before the guarantee ends.",
			declare.Omitted("with the rider")),
		AssetCharge("living_benefit", "Living benefit charge", "The yearly charge for the living benefits."),
		ChargedOn("living_benefit_on", "That charge is on"),
		declare.Age("living_benefit_ends_at_age", "That charge ends at age",
			"The age after which the living benefit charge stops, if that is before the last living benefit ends.",
			declare.Omitted("with the rider")),
		AssetCharge("bonus", "Bonus charge", "The yearly charge on the variable funds for a bonus credit."),
		declare.Money("annual_fee", "Annual fee", "A flat amount taken from the account on each anniversary."),
		declare.Money("fee_waived_from", "Fee waived from",
			"No annual fee is taken while the account value is at least this amount.",
			declare.Omitted("never")),
		declare.Rate("premium_tax", "Premium tax", "A state tax taken from each premium before it is invested.", 0,
			0.2),
		declare.Choice("taken", "Asset charges are taken",
			"With a return of 8% and charges of 1.5%, the funds grow by 6.5% if the charges come off the return. If they are taken after growth, the funds grow by 8% and then lose 1.5%.",
			declare.Choices("from_return", "Off the return", "after_growth", "After growth"),
			declare.Omitted("Off the return, as usual")),
		declare.Integer("on_base_every_months", "Charges on a base are taken every",
			"A charge on a benefit base may be taken in equal parts through the year: 3 is quarterly, 1 is monthly and 6 is half-yearly.",
			1, 12, declare.Unit("months"), declare.Omitted("12")),
		maximumField("death_benefit_maximum", "death benefit"),
		maximumField("living_benefit_maximum", "living benefit"),
	)
}

func readCharges(v form.Values, parts Parts) annuity.Charges {
	charges := annuity.Charges{
		MortalityExpense: v.Number("mortality_expense"),
		Admin:            v.Number("admin"),
		Bonus:            v.Number("bonus"),
		AnnualFee:        v.Number("annual_fee"),
		FeeWaivedFrom:    math.Inf(1),
	}
	if charges.AnnualFee > 0 {
		charges.FeeWaivedFrom = v.NumberOr("fee_waived_from", math.Inf(1))
	} else {
		v.SetAside("fee_waived_from", "there is no annual fee")
	}
	if parts.has(FundExpenses) {
		charges.Fund = v.Number("fund")
	} else {
		v.SetAside("fund", "the fund managers keep the fund expenses, and “Deduct fund expenses” is not ticked")
	}
	death := readGuaranteeCharge(v, &deathChargeKeys, parts.has(DeathCharge), parts.has(DeathGuarantee),
		deathReservedApart)
	charges.DeathBenefit = death.rate
	charges.DeathOnBase = death.onBase
	charges.DeathBenefitEndsAtAge = death.endsAtAge
	living := readGuaranteeCharge(v, &livingChargeKeys, parts.has(LivingCharge), parts.has(IncomeAndAccumulation),
		livingReservedApart)
	charges.LivingBenefit = living.rate
	charges.LivingOnBase = living.onBase
	charges.LivingBenefitEndsAtAge = living.endsAtAge
	ReadBaseMonths(v, &charges)
	readMaximums(v, &charges, parts)
	readAfterGrowth(v, &charges)
	return charges
}

// mostAfterGrowth leaves room for a fair charge to be searched for on top, before the charges take the whole fund.
const mostAfterGrowth = 0.6

func readAfterGrowth(v form.Values, charges *annuity.Charges) {
	charges.AfterGrowth = v.Text("taken") == "after_growth"
	total := charges.Base() + charges.Fund + charges.DeathBenefit + charges.LivingBenefit
	if charges.AfterGrowth && total >= mostAfterGrowth {
		v.Refuse("taken", "The charges add up to %s a year, which is too much to take after growth. Give less than %s.",
			display.Percent(total), display.Percent(mostAfterGrowth))
	}
}

// LessCharges is a year's growth factor after some asset charges.
func (w Writer) LessCharges(factor working.Expr, charges ...working.Expr) working.Expr {
	if w.Contract.Charges.AfterGrowth {
		return working.Times(factor, working.Minus(working.One, charges...))
	}
	return working.Minus(factor, charges...)
}

// chargeKeys holds the keys of a guarantee's charge. They are written out, because a block reads them for each contract.
type chargeKeys struct{ rate, on, endsAtAge, maximum string }

var (
	deathChargeKeys = chargeKeys{
		rate: "death_benefit", on: "death_benefit_on", endsAtAge: "death_benefit_ends_at_age", maximum: "death_benefit_maximum",
	}
	livingChargeKeys = chargeKeys{
		rate: "living_benefit", on: "living_benefit_on", endsAtAge: "living_benefit_ends_at_age",
		maximum: "living_benefit_maximum",
	}
)

type guaranteeCharge struct {
	rate      float64
	onBase    bool
	endsAtAge int
}

// readGuaranteeCharge reads a charge if the method takes it, or says why not. One on a base needs that base projected
// too.
func readGuaranteeCharge(v form.Values, keys *chargeKeys, taken, hasBase bool, whyNot string) guaranteeCharge {
	onBase := taken && v.Text(keys.on) == "base"
	if onBase && !hasBase {
		taken = false
		whyNot = "this reserve does not project the benefit base on which the charge is taken"
	}
	if !taken {
		declare.SetAsideAll(v, whyNot, keys.rate, keys.on, keys.endsAtAge)
		return guaranteeCharge{endsAtAge: annuity.NoAgeLimit}
	}
	return guaranteeCharge{
		rate:      v.Number(keys.rate),
		onBase:    onBase,
		endsAtAge: v.IntegerOr(keys.endsAtAge, annuity.NoAgeLimit),
	}
}

// AddFee adds the fee and the charges on bases, where the contract has them.
func AddFee(t *reporting.Table[Step]) {
	t.MoneyIf(t.Items[0].Closing.Contract.Charges.AnnualFee > 0, "fee", "Annual fee",
		"The flat fee, taken from all funds alike unless the account is large enough to waive it.",
		func(s *Step) float64 { return s.Fee })
	charges := &t.Items[0].Closing.Contract.Charges
	when := "taken whole on the anniversary."
	if charges.WithinYear() {
		when = "added up over the year's " + frequencies[charges.BaseMonths] + " deductions."
	}
	t.MoneyIf(charges.DeathOnBase, "death_charge", "Death benefit charge",
		"The rate times the greatest death benefit base, "+when,
		func(s *Step) float64 { return s.OnBases.Death })
	t.MoneyIf(charges.LivingOnBase, "living_charge", "Living benefit charge",
		"The rate times the greatest living benefit base, "+when,
		func(s *Step) float64 { return s.OnBases.Living })
}

// BaseCharges lists the insurer's charges for the contract without its guarantees.
func (w Writer) BaseCharges() []working.Expr {
	return []working.Expr{w.In("charges.mortality_expense"), w.In("charges.admin"), w.In("charges.bonus")}
}

// AllCharges lists every asset charge of a year.
func (w Writer) AllCharges(year int) []working.Expr {
	return append(w.BaseCharges(), w.In("charges.fund"), w.DeathBenefitCharge(year), w.LivingBenefitCharge(year))
}

// Fee is the annual fee on an account, unless it is waived.
func (w Writer) Fee(beforeFee working.Expr) working.Expr {
	if w.Contract.Charges.WithinYear() {
		beforeFee = working.Unknown // no column shows what the year's earlier charges have left
	}
	fee := working.Min(beforeFee, w.In("charges.annual_fee"))
	if waiver := w.In("charges.fee_waived_from"); !waiver.IsZero() {
		return working.Parse("IF($1 >= $2, 0, $3)", beforeFee, waiver, fee)
	}
	return fee
}

// ChargesInWords describes every charge but the death benefit's, which [DeathBenefitInWords] covers.
func ChargesInWords(c *annuity.Contract) (s display.Sentences) {
	charges := &c.Charges
	for _, charge := range []struct {
		rate    float64
		purpose string
	}{
		{charges.MortalityExpense, "to the insurer for its risks, sales costs and profit"},
		{charges.Admin, "to the insurer for keeping records"},
		{charges.Fund, "to the funds' managers"},
		{charges.Bonus, "for the bonus"},
	} {
		s.AddIf(charge.rate > 0, "%s of the variable funds a year %s.", display.Percent(charge.rate), charge.purpose)
	}
	s.AddIf(len(s) > 0 && charges.AfterGrowth, "Those shares are taken from what the funds have grown to.")
	s.AddIf(charges.AnnualFee > 0, "A fee of %s each year.", display.Dollars(charges.AnnualFee))
	s.AddIf(charges.AnnualFee > 0 && !math.IsInf(charges.FeeWaivedFrom, 1),
		"That fee is waived while the account holds %s or more.", display.Dollars(charges.FeeWaivedFrom))
	cost := illustrate.YearlyCost(c)
	s.AddIf(cost.Other > 0, "Together these come to %s a year on today's values. Any rider is charged on top.",
		display.Dollars(cost.Other))
	s.AddIf(charges.LivingBenefit > 0, "%s", LivingChargeInWords(c))
	s.AddIf(charges.PremiumTax > 0, "A state tax of %s on each premium.", display.Percent(charges.PremiumTax))
	s = append(s, surrenderInWords(c)...)
	s.AddIf(c.Index != nil, "An index account bears no asset charge. You pay for it by giving up dividends, and through any limit on its gains.")
	s.AddIf(len(s) == 0, "No charges have been entered. A real contract has some.")
	return s
}
