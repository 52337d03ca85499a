package illustrate

import "github.com/reservelab/reservelab/engine/internal/annuity"

// Payment is one year of the income that follows maturity.
type Payment struct {
	Age int
	// Growth is what the funds earned, after charges, since the last payment. Only a variable income follows it.
	Growth float64
	// Bought is what the account alone provides, and Paid what the guarantees raise it to.
	Bought, Paid float64
	// Expected is the share of a full payment that is expected to be made.
	Expected float64
}

// Income returns the payments that an account buys at maturity, until they become too unlikely to show.
func Income(account *annuity.Account, payout *annuity.Payout, path *Path) []Payment {
	const unlikely = 0.001
	c, market := account.Contract, path.Market(account.Contract)
	bought := account.Value() / payout.Factor(c.MaturityAge)
	floor := max(account.GuaranteedIncome(), c.Living.PayoutFloor*bought)
	var payments []Payment
	for i, expected := range payout.Expected(c.MaturityAge) {
		if expected < unlikely {
			break
		}
		p := Payment{Age: c.MaturityAge + i, Expected: expected}
		if i > 0 {
			returns := market(c.Term() + i)
			p.Growth = max(-1, VariableReturn(account, &returns)-c.PayoutCharge())
			bought = payout.NextUnit(bought, 1+p.Growth)
		}
		p.Bought, p.Paid = bought, max(bought, floor)
		payments = append(payments, p)
	}
	return payments
}
