package annuity

import (
	"slices"

	"github.com/reservelab/reservelab/engine/internal/actuarial/kernel"
)

func (a *Account) takePlanned(end *YearEnd) {
	planned, value := 0.0, a.Value()
	for _, withdrawal := range a.Contract.Withdrawals {
		if withdrawal.due(a.Year) {
			planned += withdrawal.Amount + withdrawal.Share*value
		}
	}
	a.takeAsked(planned, end)
}

// takeAsked takes as much of a planned withdrawal as the account holds.
func (a *Account) takeAsked(planned float64, end *YearEnd) {
	value := a.Value()
	amount := kernel.Lesser(planned, value)
	if amount == 0 {
		return
	}
	end.Planned = amount
	if amount >= value*(1-roundingDust) {
		end.Planned = value
		end.WithdrawalCharge += value - a.cashAfterDistribution(*end)
		end.Withdrawn += value
		if a.Contract.Assumed != nil {
			a.Withdraw(value)
			return
		}
		end.Surrendered = true
		a.surrender()
		return
	}
	end.Withdrawn += amount
	if a.keepsNoCharges() {
		a.removeProRata(amount, value)
		return
	}
	// Taking nearly everything must not escape a charge that the little left could not bear.
	mostReceived := kernel.Greater(a.SurrenderValue(), a.FreeAmount())
	end.WithdrawalCharge += kernel.Greater(a.Withdraw(amount), amount-mostReceived)
}

// keepsNoCharges reports whether a withdrawal bears no charge, and uses up no premium or bonus that one would be on.
func (a *Account) keepsNoCharges() bool {
	terms := &a.Contract.Surrender
	return a.PastSurrenderCharges() && terms.On == AccountValue && !terms.FreeEarnings && a.bonus == 0
}

// surrender empties the account, and ends the contract with all its guarantees.
func (a *Account) surrender() {
	*a = Account{
		Contract: a.Contract, Time: a.Time, Year: a.Year,
		features: a.features, freeFrom: a.freeFrom, growsYearly: a.growsYearly, surrendered: true,
	}
}

// Withdraw takes an amount, at most the account value, and returns the charge that is paid out of it.
// The amount first uses up the year's free amount. The rest bears its share of any market value adjustment too.
func (a *Account) Withdraw(amount float64) (charge float64) {
	if amount <= 0 {
		return 0
	}
	if charged := amount - a.FreeAmount(); charged > 0 {
		adjustment := a.adjustmentOfWhole() * charged / a.Value()
		charge = a.recapture(charged) + a.chargeOn(charged) - adjustment
		a.bonus -= a.bonusIn(charged)
	}
	a.removeProRata(amount, a.Value())
	if a.Matured() {
		return 0
	}
	return kernel.Lesser(charge, amount)
}

// chargeOn returns the surrender charge on the part of a withdrawal that is not free,
// and takes that part off the premiums, oldest first.
func (a *Account) chargeOn(amount float64) float64 {
	terms := &a.Contract.Surrender
	if terms.On == Premiums {
		return a.usePremiums(amount)
	}
	if terms.FreeEarnings {
		a.usePremiums(amount)
	}
	return terms.Rates.At(a.Year) * amount
}

// usePremiums returns the charge on the premiums that it takes an amount from.
func (a *Account) usePremiums(amount float64) (charge float64) {
	a.layers = slices.Clone(a.layers)
	for i, premium := range a.layers {
		taken := kernel.Lesser(amount, premium.amount)
		charge += a.rateOn(premium) * taken
		a.layers[i].amount -= taken
		amount -= taken
	}
	return charge
}

// shareKept returns the share of an account's value that a positive withdrawal leaves.
func shareKept(amount, value float64) float64 {
	if amount >= value {
		return 0
	}
	return 1 - amount/value
}

// removeProRata is remove for a withdrawal that reduces the living benefits too.
func (a *Account) removeProRata(amount, value float64) {
	a.Living.scale(1 - amount/value)
	a.remove(amount, value)
}

// remove takes a positive amount from the funds, the year's free amount and the death benefit bases, as far as each
// goes. Value is the account's, which the caller has at hand.
func (a *Account) remove(amount, value float64) {
	kept := shareKept(amount, value)
	a.freeLeft = kernel.Positive(a.freeShareOf(value) - amount)
	a.drawn = true
	a.Funds.scale(kept)
	if a.Contract.Surrender.Nonforfeiture != nil {
		a.takeFromMinimum(amount)
	}
	less := 0.0
	if a.Contract.DeathBenefit.Offset == DollarForDollar {
		kept, less = 1, amount
	}
	// The bases are written out here, because each call and each turn of a loop is costly in WebAssembly.
	reduce := func(base *float64) { *base = kernel.Positive(*base*kept - less) }
	reduce(&a.Premium)
	reduce(&a.Bases[ReturnOfPremium])
	reduce(&a.Bases[RollUp])
	reduce(&a.Bases[Ratchet])
	reduce(&a.Bases[Reset])
	reduce(&a.Bases[StepUp])
	a.capRollUp()
}

// KeepShare leaves a share of every fund and base, as withdrawals do that are within [ProRataSupports]. A share of zero
// surrenders the contract.
func (a *Account) KeepShare(kept float64) {
	if kept == 0 {
		a.surrender()
		return
	}
	a.Funds.scale(kept)
	a.Living.scale(kept)
	a.Premium *= kept
	for kind := range a.Bases {
		a.Bases[kind] *= kept
	}
}

// ShareLeft returns the share of an account value, which is not zero, that a planned withdrawal leaves.
func (p *Payment) ShareLeft(value float64) float64 {
	if kept := 1 - (p.Amount+p.Share*value)/value; kept > roundingDust {
		return kept
	}
	return 0
}

// removeProtected takes an amount that reduces every base but the withdrawal benefit's.
func (a *Account) removeProtected(amount, value float64) {
	kept := shareKept(amount, value)
	a.Living.Accumulation *= kept
	a.Living.Income *= kept
	a.Living.IncomeStepUp *= kept
	a.remove(amount, value)
}

// roundingDust is a share of an amount so small that only rounding can have left it.
const roundingDust = 1e-12
