package annuity

// Charges holds what the contract costs its owner. The asset charges are yearly rates on the variable funds.
type Charges struct {
	MortalityExpense, Admin, Bonus float64
	// Fund expenses go to the funds' managers, not to the insurer.
	Fund                        float64
	DeathBenefit, LivingBenefit float64
	DeathBenefitEndsAtAge       int
	// AnnualFee is taken on each anniversary on which the account is below FeeWaivedFrom.
	AnnualFee, FeeWaivedFrom float64
	PremiumTax               float64
}

// Base returns the insurer's asset charges for the contract without its guarantees.
func (c *Charges) Base() float64 { return c.MortalityExpense + c.Admin + c.Bonus }

// DeathBenefitCharge returns the asset charge for the death benefit in a contract year.
func (c *Contract) DeathBenefitCharge(year int) float64 {
	if c.AgeAt(year) > c.Charges.DeathBenefitEndsAtAge {
		return 0
	}
	return c.Charges.DeathBenefit
}

// GuaranteeCharge returns the asset charges for all the guarantees in a contract year.
func (c *Contract) GuaranteeCharge(year int) float64 {
	return c.DeathBenefitCharge(year) + c.Charges.LivingBenefit
}

// AssetCharge returns every asset charge of a contract year.
func (c *Contract) AssetCharge(year int) float64 {
	return c.Charges.Base() + c.Charges.Fund + c.GuaranteeCharge(year)
}

// TakeFee takes a share of the annual fee from all funds alike, and returns what it took.
func (a *Account) TakeFee(share float64) float64 {
	charges := &a.Contract.Charges
	if charges.AnnualFee == 0 {
		return 0
	}
	value := a.Value()
	if value == 0 || value >= charges.FeeWaivedFrom {
		return 0
	}
	fee := lesser(value, share*charges.AnnualFee)
	a.Funds.scale(1 - fee/value)
	return fee
}

// PayoutCharge returns the asset charges on a variable income. Only a payout floor keeps its charge after maturity.
func (c *Contract) PayoutCharge() float64 {
	charge := c.Charges.MortalityExpense + c.Charges.Admin + c.Charges.Fund
	if c.Living.PayoutFloor > 0 {
		charge += c.Charges.LivingBenefit
	}
	return charge
}
