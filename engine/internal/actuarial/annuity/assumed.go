package annuity

import "github.com/reservelab/reservelab/engine/internal/actuarial/kernel"

// Assumed is what a valuation rule has the owner withdraw at the end of one contract year.
// An assumed withdrawal that empties the account is no surrender, so the guarantees stay in force.
type Assumed struct {
	// Amount and Share, a share of the account, are taken even if they bear a surrender charge.
	Amount, Share float64
	// FreeShare is a share of the account too, but it is cut to what can leave without a surrender charge.
	FreeShare float64
	// OfGuarantee is a share of a withdrawal benefit's yearly amount. With such a benefit, Amount and Share count
	// towards that yearly amount and cannot exceed it, and the owner takes all of it once the account is empty.
	OfGuarantee float64
}

// guaranteedTaken returns how much the owner takes of a guaranteed withdrawal that is due, given the whole yearly
// amount.
func (a *Account) guaranteedTaken(due, yearly, value float64) float64 {
	c := a.Contract
	if c.Assumed == nil || value == 0 {
		return due
	}
	assumed := &c.Assumed[a.Year-1]
	return kernel.Lesser(due, assumed.OfGuarantee*yearly+assumed.Amount+assumed.Share*value)
}

// takeAssumed is for a contract that has no withdrawal benefit.
func (a *Account) takeAssumed(end *YearEnd) {
	assumed := &a.Contract.Assumed[a.Year-1]
	if assumed.FreeShare == 0 {
		a.takeAsked(assumed.Amount+assumed.Share*a.Value(), end)
		return
	}
	amount := kernel.Lesser(assumed.FreeShare*a.Value(), a.mostWithoutCharge())
	end.Withdrawn += amount
	end.WithdrawalCharge += a.Withdraw(amount)
}

// mostWithoutCharge returns the greatest withdrawal that bears no surrender charge. That is the free amount, and
// then the oldest premiums for as long as their own charges have ended.
func (a *Account) mostWithoutCharge() float64 {
	terms := &a.Contract.Surrender
	if terms.On == AccountValue && terms.Rates.At(a.Year) > 0 {
		return a.FreeAmount()
	}
	if terms.On == Premiums && !a.PastSurrenderCharges() {
		uncharged := 0.0
		for _, premium := range a.layers {
			if premium.amount > 0 && a.rateOn(premium) > 0 {
				return a.FreeAmount() + uncharged
			}
			uncharged += premium.amount
		}
	}
	return a.Value()
}

// HasOneChargePeriod reports whether the surrender charges on the whole account run from issue.
func (a *Account) HasOneChargePeriod() bool {
	return a.Contract.Surrender.On == AccountValue || len(a.layers) < 2
}

// MeanByChargeYear returns a rate that depends on how far the surrender charges have run. Where each premium has
// its own charge period, it is the mean of their rates, weighted by what withdrawals have left of each.
func (a *Account) MeanByChargeYear(rate func(chargeYear int) float64) (mean float64) {
	if a.HasOneChargePeriod() {
		return rate(a.Year)
	}
	total := a.ChargedPremiums()
	if total == 0 {
		return rate(a.Year - a.layers[len(a.layers)-1].year + 1)
	}
	for _, premium := range a.layers {
		mean += premium.amount / total * rate(a.Year-premium.year+1)
	}
	return mean
}
