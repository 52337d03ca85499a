// Package annuity is the one definition of a deferred annuity's charges and guarantees.
// Reserves, illustrations and simulations all move an [Account] forward by these rules.
//
// The sequence of a contract year is in year.go, and each rider term has a file with its rule and its guaranteed future
// value. A contract reports its [Features], and supported.go lists those that each way of calculating can handle.
package annuity

import (
	"math"
	"slices"
)

// Contract holds a contract's terms, and its values on the valuation date.
type Contract struct {
	IssueAge, MaturityAge int
	// Duration is the years since issue on the valuation date. A whole number above 0 is
	// the last day of that year, with its anniversary's step-ups already made.
	Duration float64
	Premium  float64
	// Funds at a Duration of 0 are the premium as it was split, before any tax or bonus.
	Funds Funds
	// Index, unless nil, holds the index accounts. Their interim value is part of Funds[Fixed].
	Index *Index
	// Allocation holds the shares in which new money is split.
	Allocation      Funds
	GuaranteedRates Repeating
	Charges         Charges
	Surrender       Surrender
	Bonus           Bonus
	Premiums        []Payment
	Withdrawals     []Payment
	Remainders      Remainders
	// Assumed, unless nil, holds the withdrawals that a valuation rule prescribes, for each contract year from the first.
	Assumed []Assumed
	// DistributionsFrom, unless zero, is the age at the first required minimum distribution.
	DistributionsFrom int
	// SpouseDistributionsFrom, unless zero, takes its place once a spouse continues the contract.
	SpouseDistributionsFrom int
	// DistributionBalance, unless zero, is the account on the last anniversary before a fractional Duration.
	DistributionBalance float64
	// JointDivisors, unless nil, takes the place of the Uniform Lifetime Table.
	JointDivisors *Divisors
	// GuaranteeValue, unless nil, adds the death benefit's value to the balance that a distribution is a share of.
	GuaranteeValue *GuaranteeValuation
	// AveragingMonths spreads the fixed account into the other funds over the first months.
	AveragingMonths int
	// RebalanceEvery restores the variable funds to the allocation on every so many anniversaries.
	RebalanceEvery int
	// RebalanceMonths does so at the end of every so many months from issue.
	RebalanceMonths int
	DeathBenefit    DeathBenefit
	Living          LivingBenefits
}

// NoAgeLimit is an age that no contract reaches.
const NoAgeLimit = math.MaxInt16

// Term returns the number of contract years from issue to maturity.
func (c *Contract) Term() int { return c.MaturityAge - c.IssueAge }

// AgeAt returns the age on an anniversary.
func (c *Contract) AgeAt(anniversary int) int { return c.IssueAge + anniversary }

// Payment is a further premium, paid at the start of each of its years, or a withdrawal, taken at the end.
type Payment struct {
	Year, ThroughYear int
	Amount            float64
	// Share adds that share of the account value to a withdrawal.
	Share float64
}

func (p Payment) due(year int) bool { return year >= p.Year && year <= p.ThroughYear }

// Bonus is a credit added to premiums.
type Bonus struct {
	Rate        float64
	ThroughYear int
	// Recapture is the share of the bonus taken back on money withdrawn, by contract year.
	Recapture Expiring
}

// Repeating is a list by year, from year 1, whose last entry holds for ever.
type Repeating []float64

// At returns the entry for a year, or zero if the list is empty.
func (r Repeating) At(year int) float64 {
	if len(r) == 0 {
		return 0
	}
	return r[min(year, len(r))-1]
}

// Expiring is a list by year, from year 1, that is zero after its last entry.
type Expiring []float64

// At returns the entry for a year.
func (e Expiring) At(year int) float64 {
	if year > len(e) {
		return 0
	}
	return e[year-1]
}

// PaysPremiumsAfter reports whether any premium falls due at or after a time.
func (c *Contract) PaysPremiumsAfter(time float64) bool {
	return slices.ContainsFunc(c.Premiums, func(p Payment) bool { return float64(p.ThroughYear-1) >= time })
}

// PlansWithdrawalIn reports whether a planned withdrawal falls due at the end of a contract year.
func (c *Contract) PlansWithdrawalIn(year int) bool {
	return slices.ContainsFunc(c.Withdrawals, func(p Payment) bool { return p.due(year) })
}

// PlannedIn returns all the planned withdrawals of a contract year as one.
func (c *Contract) PlannedIn(year int) Payment {
	all := Payment{Year: year, ThroughYear: year}
	for _, withdrawal := range c.Withdrawals {
		if withdrawal.due(year) {
			all.Amount += withdrawal.Amount
			all.Share += withdrawal.Share
		}
	}
	return all
}

// WithdrewBefore reports whether any withdrawal, planned, guaranteed or required, fell due by the valuation date.
func (c *Contract) WithdrewBefore() bool {
	past := func(p Payment) bool { return float64(p.Year) <= c.Duration }
	distributed := c.Duration >= 1 && c.Divisor(int(c.Duration)) > 0
	return distributed || c.GuaranteedWithdrawalsMade() > 0 || slices.ContainsFunc(c.Withdrawals, past)
}
