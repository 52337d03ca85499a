package simulate

import (
	"github.com/reservelab/reservelab/engine/internal/annuity"
	"github.com/reservelab/reservelab/engine/internal/scenario"
)

// incomeTerms values the guarantees that outlast maturity.
type incomeTerms struct {
	payout   *annuity.Payout
	price    float64
	interest float64
	// weights holds each payment's expected share, discounted to maturity.
	weights []float64
	// forLife is the value at maturity of 1 at the end of each later year of life.
	forLife float64
}

func newIncomeTerms(c *annuity.Contract, basis *Basis) incomeTerms {
	terms := incomeTerms{interest: basis.Interest}
	if payout := basis.Payout; payout != nil && (c.Living.Income != nil || c.Living.PayoutFloor > 0) {
		terms.payout, terms.price, terms.weights = payout, payout.Factor(c.MaturityAge), payout.Expected(c.MaturityAge)
		for i := range terms.weights {
			terms.weights[i] /= annuity.Compound(basis.Interest, float64(i))
		}
	}
	if w := c.Living.Withdrawal; w != nil && w.ForLife && basis.Life.Covers(c.MaturityAge) == nil {
		life := annuity.Payout{Interest: basis.Interest, Table: basis.Life.Table}
		terms.forLife = life.Factor(c.MaturityAge) - 1
	}
	return terms
}

func (t *incomeTerms) monthsNeeded() int {
	if t.payout == nil || !t.payout.Variable {
		return 0
	}
	return 12 * (len(t.weights) - 1)
}

// claim returns the value at maturity of what the guarantees will add afterwards. The path goes on from a month.
func (t *incomeTerms) claim(a *annuity.Account, path *scenario.Path, month int) float64 {
	claim := max(0, t.withdrawalsToCome(a)-a.Value())
	if t.payout == nil {
		return claim
	}
	c, mix := a.Contract, a.VariableMix()
	bought, keep := a.Value()/t.price, 1-c.PayoutCharge()/12
	floor, topUps := max(a.GuaranteedIncome(), c.Living.PayoutFloor*bought), 0.0
	for i, weight := range t.weights {
		if i > 0 && t.payout.Variable {
			growth := 0.0
			for class, share := range mix[:annuity.Fixed] {
				for m := 0; share > 0 && m < 12; m++ {
					share *= path[class][month+m] * keep
				}
				growth += share
			}
			bought, month = t.payout.NextUnit(bought, growth), month+12
		}
		topUps += weight * max(0, floor-bought)
	}
	return max(claim, topUps) // the owner can take only one of the two incomes
}

func (t *incomeTerms) withdrawalsToCome(a *annuity.Account) (value float64) {
	terms := a.Contract.Living.Withdrawal
	if terms == nil {
		return 0
	}
	amount := terms.Rate * a.Living.Withdrawal
	if terms.ForLife {
		return amount * t.forLife
	}
	for left, discount := a.Living.WithdrawalLeft, 1.0; left > 1e-9 && amount > 0; left -= amount {
		discount /= 1 + t.interest
		value += min(left, amount) * discount
	}
	return value
}
