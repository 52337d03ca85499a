package annuity

import "github.com/reservelab/reservelab/engine/internal/actuarial/kernel"

// Charges holds what the contract costs its owner. The asset charges are yearly rates on the variable funds.
type Charges struct {
	MortalityExpense, Admin, Bonus float64
	// Fund expenses go to the funds' managers, not to the insurer.
	Fund                        float64
	DeathBenefit, LivingBenefit float64
	// A guarantee's charge that is on its base is taken on anniversaries, and is no asset charge.
	DeathOnBase, LivingOnBase bool
	// BaseMonths, unless zero, takes the charges on bases in equal parts every so many months. It divides 12.
	BaseMonths int
	// AfterGrowth takes the asset charges from what the funds have grown to, and not from their return.
	AfterGrowth bool
	// The maximums, unless zero, are the most that the insurer may raise each guarantee's charge to. No rule reads
	// them: see [Contract.AtMaximumCharges].
	DeathBenefitMaximum, LivingBenefitMaximum float64
	// A guarantee's charge ends with its rider, or at these ages if they come sooner.
	DeathBenefitEndsAtAge, LivingBenefitEndsAtAge int
	// LivingRidersEndAtAge, unless zero, says when the living benefits end, for a projection that leaves some out.
	LivingRidersEndAtAge int
	// AnnualFee is taken on each anniversary on which the account is below FeeWaivedFrom.
	AnnualFee, FeeWaivedFrom float64
	PremiumTax               float64
}

// Base returns the insurer's asset charges for the contract without its guarantees.
func (c *Charges) Base() float64 { return c.MortalityExpense + c.Admin + c.Bonus }

// YearsGrowth returns what 1 in a variable fund becomes in a year, given its gross return and its asset charges.
func (c *Charges) YearsGrowth(gross, charge float64) float64 {
	if c.AfterGrowth {
		return kernel.Positive(1+gross) * kernel.Positive(1-charge)
	}
	return kernel.Positive(1 + (gross - charge))
}

// AtMaximumCharges returns the contract as it would be if the insurer raised each guarantee's charge as far as it may.
func (c Contract) AtMaximumCharges() *Contract {
	if c.DeathBenefit.Elected() {
		c.Charges.DeathBenefit = max(c.Charges.DeathBenefit, c.Charges.DeathBenefitMaximum)
	}
	if c.Living.Elected() {
		c.Charges.LivingBenefit = max(c.Charges.LivingBenefit, c.Charges.LivingBenefitMaximum)
	}
	return &c
}

// DeathChargeEnds returns the age at the end of the last year that bears the death benefit's charge.
func (c *Contract) DeathChargeEnds() int {
	return min(c.Charges.DeathBenefitEndsAtAge, c.DeathBenefit.LastAge())
}

// LivingChargeEnds is like DeathChargeEnds, for the living benefits' charge. That charge may stop sooner on some
// markets: see [Account.LivingChargeWaived].
func (c *Contract) LivingChargeEnds() int {
	return min(c.Charges.LivingBenefitEndsAtAge, c.LivingRidersEnd())
}

// LivingChargeWaived reports whether an account that has begun its year is spared the living benefits' charge,
// because the only rider left was a withdrawal benefit for a term, and that is used up.
func (a *Account) LivingChargeWaived() bool {
	return a.Living.WithdrawalLeft == 0 && a.Contract.OnlyTermBenefitIn(a.Year)
}

// DeathBenefitRate returns the death benefit's charge in a contract year, whatever it is on.
func (c *Contract) DeathBenefitRate(year int) float64 {
	if c.AgeAt(year) > c.DeathChargeEnds() {
		return 0
	}
	return c.Charges.DeathBenefit
}

// LivingBenefitRate does the same for the living benefits.
func (c *Contract) LivingBenefitRate(year int) float64 {
	if c.AgeAt(year) > c.LivingChargeEnds() {
		return 0
	}
	return c.Charges.LivingBenefit
}

// DeathBenefitCharge returns the asset charge for the death benefit in a contract year.
func (c *Contract) DeathBenefitCharge(year int) float64 {
	if c.Charges.DeathOnBase {
		return 0
	}
	return c.DeathBenefitRate(year)
}

// LivingBenefitCharge does the same for the living benefits.
func (c *Contract) LivingBenefitCharge(year int) float64 {
	if c.Charges.LivingOnBase {
		return 0
	}
	return c.LivingBenefitRate(year)
}

// GuaranteeCharge returns the asset charges for all the guarantees in a contract year.
func (c *Contract) GuaranteeCharge(year int) float64 {
	return c.DeathBenefitCharge(year) + c.LivingBenefitCharge(year)
}

// AssetCharge returns every asset charge of a contract year. [Step.Next] and [Account.FinishYear] take off
// whatever their account is spared.
func (c *Contract) AssetCharge(year int) float64 {
	return c.Charges.Base() + c.Charges.Fund + c.GuaranteeCharge(year)
}

// takeFee takes a share of the annual fee from all funds alike, and returns what it took.
func (a *Account) takeFee(share float64) float64 {
	value := a.Value()
	fee := a.Contract.Charges.FeeOn(value, share)
	if fee > 0 {
		a.Funds.scale(1 - fee/value)
	}
	return fee
}

// FeeOn returns as much of a share of the yearly fee as an account value bears.
func (c *Charges) FeeOn(value, share float64) float64 {
	if value >= c.FeeWaivedFrom {
		return 0
	}
	return kernel.Lesser(value, share*c.AnnualFee)
}

// OnBases reports whether either guarantee's charge is on its base.
func (c *Charges) OnBases() bool { return c.DeathOnBase || c.LivingOnBase }

// WithinYear reports whether a charge on a base is taken between anniversaries too.
func (c *Charges) WithinYear() bool { return c.BaseMonths > 0 && c.OnBases() }

// BaseShare returns the share of a year's charges on bases that is taken at a time.
func (c *Charges) BaseShare() float64 {
	if c.BaseMonths == 0 {
		return 1
	}
	return float64(c.BaseMonths) / 12
}

// TakeYearsCharges takes a whole year's fee and charges on bases at once, however often they fall due.
func (a *Account) TakeYearsCharges() (fee float64, onBases BaseCharges) {
	return a.takeFee(1), a.takeBaseCharges(1)
}

// DueOnAnniversaries reports whether [Account.TakeCharges] has anything to take.
func (c *Charges) DueOnAnniversaries() bool { return c.AnnualFee > 0 || c.OnBases() }

// BaseCharges holds what the guarantees' charges on their bases took from the account.
type BaseCharges struct{ Death, Living float64 }

// Total returns both charges.
func (b BaseCharges) Total() float64 { return b.Death + b.Living }

func (b *BaseCharges) add(more BaseCharges) {
	b.Death += more.Death
	b.Living += more.Living
}

// takeBaseCharges takes a share of the year's charges on bases, from all funds alike.
func (a *Account) takeBaseCharges(share float64) (taken BaseCharges) {
	c := a.Contract
	value := a.Value()
	if c.Charges.DeathOnBase {
		taken.Death = kernel.Lesser(value, share*c.DeathBenefitRate(a.Year)*a.Guarantee())
	}
	left := value - taken.Death
	if c.Charges.LivingOnBase {
		taken.Living = kernel.Lesser(left, share*c.LivingBenefitRate(a.Year)*a.LivingBase())
	}
	if value > 0 {
		a.Funds.scale((left - taken.Living) / value)
	}
	return taken
}
