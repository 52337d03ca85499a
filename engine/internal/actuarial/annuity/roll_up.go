package annuity

import (
	"math"

	"github.com/reservelab/reservelab/engine/internal/actuarial/kernel"
)

// A roll-up grows its base at a fixed rate through an age, up to a cap that is a multiple of the premiums.

// RollUpRate returns the rate at which the roll-up grows in a contract year.
func (c *Contract) RollUpRate(year int) float64 {
	if terms := &c.DeathBenefit.Bases[RollUp]; c.AgeAt(year) <= terms.ThroughAge {
		return terms.Rate
	}
	return 0
}

func (a *Account) rollUp(growth float64) {
	a.Bases[RollUp] *= growth
	a.capRollUp()
}

// RollUpResetsOn reports whether an anniversary raises the roll-up to the account, if that is higher.
func (c *Contract) RollUpResetsOn(anniversary int) bool {
	terms := &c.DeathBenefit.Bases[RollUp]
	return terms.Resets && c.AgeAt(anniversary) <= terms.ThroughAge
}

func (a *Account) capRollUp() {
	// No cap is an infinite one, and infinity times a premium of zero is not a number.
	if limit := a.Contract.DeathBenefit.Bases[RollUp].Cap * a.Premium; a.Bases[RollUp] > limit {
		a.Bases[RollUp] = limit
	}
}

// RollUpLimit returns the roll-up's cap or, to stay finite, an amount that it cannot reach within a year.
func (a *Account) RollUpLimit() float64 {
	return kernel.Lesser(a.Contract.DeathBenefit.Bases[RollUp].Cap*a.Premium, 2*a.Bases[RollUp])
}

// RollUpCap is like RollUpLimit, but holds for as long as no money moves in or out.
func (a *Account) RollUpCap() float64 {
	return kernel.Lesser(a.Contract.DeathBenefit.Bases[RollUp].Cap*a.Premium, math.MaxFloat64)
}

// FutureRollUp is the roll-up's guaranteed future value, one anniversary at a time, if no more money moves in or out.
type FutureRollUp struct {
	Base          float64
	growth, limit float64
	// yearsLeft counts the anniversaries on which the base may still grow.
	yearsLeft int
}

// FutureRollUp starts from an account that stands on an anniversary.
func (a *Account) FutureRollUp() FutureRollUp {
	terms := &a.Contract.DeathBenefit.Bases[RollUp]
	return FutureRollUp{
		Base:   a.Bases[RollUp],
		growth: 1 + terms.Rate,
		// No cap is an infinite one, and infinity times a premium of zero is not a number.
		limit:     terms.Cap * kernel.Greater(a.Premium, math.SmallestNonzeroFloat64),
		yearsLeft: terms.ThroughAge - a.Contract.AgeAt(a.Year),
	}
}

// Grows reports whether the base has yet to reach its last age or its cap.
func (f FutureRollUp) Grows() bool { return f.Base > 0 && f.Base < f.limit && f.yearsLeft > 0 }

// Next returns a base that still grows as it will be a year later.
func (f FutureRollUp) Next() FutureRollUp {
	f.Base = kernel.Lesser(f.limit, f.Base*f.growth)
	f.yearsLeft--
	return f
}
