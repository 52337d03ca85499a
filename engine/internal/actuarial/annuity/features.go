package annuity

import (
	"math"
	"math/bits"
)

// Features is a set of the terms that a contract may have besides its funds and its asset charges.
// Every fast path, closed form and method lists the features that it supports, in supported.go.
type Features uint64

// The features. Each has an entry in featureTable, in the same order.
const (
	HasReturnOfPremium Features = 1 << iota
	HasRollUp
	HasRatchet
	HasReset
	HasStepUp
	HasEarnings
	HasDollarForDollar
	HasDeathLessCharges
	HasAccumulation
	HasIncome
	HasEarlyIncome
	HasWithdrawalBenefit
	HasPayoutFloor
	HasAnnualFee
	HasFeeWaiver
	HasChargeOnBase
	HasBonus
	HasSurrenderCharge
	HasFreeEarnings
	HasMarketAdjustment
	HasUnadjustedFreeAmount
	HasNonforfeiture
	HasMinimumAboveAccount
	HasPremiums
	HasWithdrawals
	HasAssumedWithdrawals
	HasDistributions
	HasJointTable
	HasGuaranteeValue
	HasAveraging
	HasYearlyRebalancing
	HasMonthlyRebalancing
	HasGreaterReduction
	HasOwnReduction
	HasHybridIncome
	HasMonthlyStepUp
	HasRollUpResets
	HasGainFirst
	HasEndsWhenEmpty
	HasMostAdded
	HasGrowingBonus
	HasBonusRestarts
	HasRateOnceEmpty
	HasShareTaken
	HasDistributionsStart
	HasAccumulationStepUp
	HasRenewals
	HasIncomeStepUp
	HasChargesAfterGrowth
	HasChargesWithinYear
	HasIndexAccounts

	featureCount = iota
)

type feature struct {
	bit Features
	// name is for messages, and follows the words "the contract has".
	name    string
	elected func(c *Contract) bool
	// actsIn reports whether an elected feature does anything in a contract year after the valuation date.
	// If it is nil, the feature is taken to act in every year.
	actsIn func(c *Contract, year int) bool
}

var featureTable = [featureCount]feature{
	{bit: HasReturnOfPremium, name: "a return of premium", elected: electsBase(ReturnOfPremium)},
	{bit: HasRollUp, name: "a roll-up", elected: electsBase(RollUp)},
	{bit: HasRatchet, name: "a repeating step-up", elected: electsBase(Ratchet)},
	{bit: HasReset, name: "a reset", elected: electsBase(Reset)},
	{bit: HasStepUp, name: "a one-time step-up", elected: electsBase(StepUp)},
	{bit: HasEarnings, name: "an earnings enhancement",
		elected: func(c *Contract) bool { return c.DeathBenefit.Earnings != nil }},
	{bit: HasDollarForDollar, name: "a death benefit that withdrawals reduce dollar for dollar",
		elected: func(c *Contract) bool { return c.DeathBenefit.Offset == DollarForDollar }},
	{bit: HasDeathLessCharges, name: "a death benefit that bears the surrender charge",
		elected: func(c *Contract) bool { return c.DeathBenefit.LessCharges }},
	{bit: HasAccumulation, name: "an accumulation benefit",
		elected: func(c *Contract) bool { return c.Living.Accumulation != nil },
		actsIn:  (*Contract).TopsUpOn},
	{bit: HasIncome, name: "an income benefit",
		elected: func(c *Contract) bool { return c.Living.Income != nil }},
	{bit: HasEarlyIncome, name: "an income benefit that may be taken before maturity",
		elected: func(c *Contract) bool { return c.Living.Income != nil && c.Living.Income.FromYear > 0 }},
	{bit: HasWithdrawalBenefit, name: "a withdrawal benefit",
		elected: func(c *Contract) bool { return c.Living.Withdrawal != nil }},
	{bit: HasPayoutFloor, name: "a payout floor",
		elected: func(c *Contract) bool { return c.Living.PayoutFloor > 0 }},
	{bit: HasAnnualFee, name: "an annual fee",
		elected: func(c *Contract) bool { return c.Charges.AnnualFee > 0 }},
	{bit: HasFeeWaiver, name: "a fee that is waived on a large account",
		elected: func(c *Contract) bool { return c.Charges.AnnualFee > 0 && !math.IsInf(c.Charges.FeeWaivedFrom, 1) }},
	{bit: HasChargeOnBase, name: "a charge on a guarantee's base",
		elected: func(c *Contract) bool { return c.Charges.OnBases() }},
	{bit: HasBonus, name: "a premium bonus",
		elected: func(c *Contract) bool { return c.Bonus.Rate > 0 }},
	{bit: HasSurrenderCharge, name: "a surrender charge",
		elected: func(c *Contract) bool { return len(c.Surrender.Rates) > 0 }},
	{bit: HasFreeEarnings, name: "earnings that may be withdrawn free of charge",
		elected: func(c *Contract) bool { return c.Surrender.FreeEarnings }},
	{bit: HasMarketAdjustment, name: "a market value adjustment",
		elected: func(c *Contract) bool { return c.Surrender.Adjustment.ThroughYear > 0 }},
	{bit: HasUnadjustedFreeAmount, name: "a free amount that escapes the market value adjustment",
		elected: func(c *Contract) bool { return c.Surrender.Adjustment.SparesFree }},
	{bit: HasNonforfeiture, name: "a nonforfeiture minimum",
		elected: func(c *Contract) bool { return c.Surrender.Nonforfeiture != nil }},
	{bit: HasMinimumAboveAccount, name: "a nonforfeiture minimum that may be above the account value",
		elected: (*Contract).MinimumMayExceedAccount},
	{bit: HasPremiums, name: "further premiums",
		elected: func(c *Contract) bool { return len(c.Premiums) > 0 },
		actsIn:  func(c *Contract, year int) bool { return float64(year-1) >= c.Duration && c.PremiumDue(year) > 0 }},
	{bit: HasWithdrawals, name: "planned withdrawals",
		elected: func(c *Contract) bool { return len(c.Withdrawals) > 0 },
		actsIn:  (*Contract).PlansWithdrawalIn},
	{bit: HasAssumedWithdrawals, name: "withdrawals that a valuation rule prescribes",
		elected: func(c *Contract) bool { return c.Assumed != nil }},
	{bit: HasDistributions, name: "required minimum distributions",
		elected: func(c *Contract) bool { return c.DistributionsFrom > 0 },
		actsIn:  func(c *Contract, year int) bool { return c.Divisor(year) > 0 }},
	{bit: HasJointTable, name: "required distributions by the joint table",
		elected: func(c *Contract) bool { return c.JointDivisors != nil },
		actsIn:  func(c *Contract, year int) bool { return c.Divisor(year) > 0 }},
	{bit: HasGuaranteeValue, name: "required distributions that count the death benefit's value",
		elected: func(c *Contract) bool { return c.GuaranteeValue != nil },
		actsIn:  func(c *Contract, year int) bool { return c.Divisor(year) > 0 }},
	{bit: HasAveraging, name: "dollar cost averaging",
		elected: func(c *Contract) bool { return c.AveragingMonths > 0 },
		actsIn:  func(c *Contract, year int) bool { return c.averagesAfter(max(c.Duration, float64(year-1))) }},
	{bit: HasYearlyRebalancing, name: "rebalancing on anniversaries",
		elected: func(c *Contract) bool { return c.RebalanceEvery > 0 }},
	{bit: HasMonthlyRebalancing, name: "rebalancing within the year",
		elected: func(c *Contract) bool { return c.RebalanceMonths > 0 }},
	{bit: HasGreaterReduction, name: "a death benefit that withdrawals reduce by the greater of two amounts",
		elected: func(c *Contract) bool { return c.DeathBenefit.Offset == GreaterReduction }},
	{bit: HasOwnReduction, name: "a benefit base with its own rule for withdrawals",
		elected: (*Contract).hasOwnReduction},
	{bit: HasHybridIncome, name: "an income benefit that rolls up and that withdrawals reduce dollar for dollar (a hybrid GMIB)",
		elected: func(c *Contract) bool {
			income := c.Living.Income
			return income != nil && income.RollUp > 0 && income.Reduction().ByAmount()
		}},
	{bit: HasMonthlyStepUp, name: "a step-up within the year",
		elected: func(c *Contract) bool { return c.DeathBenefit.Bases[Ratchet].EveryMonths > 0 },
		actsIn:  (*Contract).StepsWithin},
	{bit: HasRollUpResets, name: "a roll-up that resets to the account value",
		elected: func(c *Contract) bool { return c.DeathBenefit.Bases[RollUp].Resets },
		actsIn:  (*Contract).RollUpResetsOn},
	{bit: HasGainFirst, name: "an earnings enhancement whose withdrawals come from the gain first",
		elected: func(c *Contract) bool { return c.DeathBenefit.Earnings != nil && c.DeathBenefit.Earnings.GainFirst }},
	{bit: HasEndsWhenEmpty, name: "a death benefit that ends when the account is empty",
		elected: func(c *Contract) bool { return c.DeathBenefit.EndsWhenEmpty }},
	{bit: HasMostAdded, name: "a limit on what the death benefit adds",
		elected: func(c *Contract) bool { return c.DeathBenefit.Limited }},
	{bit: HasGrowingBonus, name: "a deferral bonus that compounds or follows step-ups",
		elected: func(c *Contract) bool {
			return c.Living.Withdrawal != nil && c.Living.Withdrawal.BonusOn != BonusOnPremiums
		}},
	{bit: HasBonusRestarts, name: "a deferral bonus that a step-up restarts",
		elected: func(c *Contract) bool { return c.Living.Withdrawal != nil && c.Living.Withdrawal.BonusRestarts }},
	{bit: HasRateOnceEmpty, name: "a withdrawal rate that changes once the account is empty",
		elected: func(c *Contract) bool {
			w := c.Living.Withdrawal
			return w != nil && (w.EmptyRate > 0 || w.EmptyBands != nil)
		}},
	{bit: HasShareTaken, name: "an owner who takes less than the guaranteed withdrawal",
		elected: func(c *Contract) bool { return c.Living.Withdrawal != nil && c.Living.Withdrawal.Forgone > 0 }},
	{bit: HasDistributionsStart, name: "a withdrawal benefit that a required distribution starts",
		elected: func(c *Contract) bool { return c.Living.Withdrawal != nil && c.Living.Withdrawal.DistributionsStartIt }},
	{bit: HasAccumulationStepUp, name: "an accumulation benefit that steps up",
		elected: func(c *Contract) bool { return c.Living.Accumulation != nil && c.Living.Accumulation.StepUp.Every > 0 },
		actsIn:  (*Contract).RaisesAccumulationOn},
	{bit: HasRenewals, name: "an accumulation benefit that renews",
		elected: func(c *Contract) bool { return c.Living.Accumulation != nil && c.Living.Accumulation.RenewsEvery > 0 },
		actsIn:  (*Contract).TopsUpOn},
	{bit: HasIncomeStepUp, name: "an income benefit that steps up",
		elected: func(c *Contract) bool { return c.Living.Income != nil && c.Living.Income.StepUp.Every > 0 }},
	{bit: HasChargesAfterGrowth, name: "asset charges that are taken after growth",
		elected: func(c *Contract) bool { return c.Charges.AfterGrowth }},
	{bit: HasChargesWithinYear, name: "a charge on a base that is taken within the year",
		elected: func(c *Contract) bool { return c.Charges.WithinYear() }},
	{bit: HasIndexAccounts, name: "an index account", elected: func(c *Contract) bool { return c.Index != nil }},
}

func electsBase(kind BaseKind) func(*Contract) bool {
	return func(c *Contract) bool { return c.DeathBenefit.Bases[kind].Elected }
}

// Features returns the features that the contract has.
func (c *Contract) Features() (f Features) {
	for i := range featureTable {
		if featureTable[i].elected(c) {
			f |= featureTable[i].bit
		}
	}
	return f
}

// Features returns those that the contract had when the account was opened.
func (a *Account) Features() Features { return a.features }

// FeaturesAhead returns the contract's features, less those that have nothing left to do after the valuation date.
func (c *Contract) FeaturesAhead() (ahead Features) {
	elected := c.Features()
	for year := int(c.Duration) + 1; year <= c.Term() && ahead != elected; year++ {
		ahead |= elected.Without(ahead).ActingIn(c, year)
	}
	return ahead
}

// ActingIn returns those of a contract's features that do anything in a contract year after the valuation date.
func (f Features) ActingIn(c *Contract, year int) Features {
	for rest := uint64(f); rest != 0; rest &= rest - 1 {
		if entry := &featureTable[bits.TrailingZeros64(rest)]; entry.actsIn != nil && !entry.actsIn(c, year) {
			f &^= entry.bit
		}
	}
	return f
}

// Any reports whether the set holds any of some features.
func (f Features) Any(some Features) bool { return f&some != 0 }

// Within reports whether every feature in the set is supported.
func (f Features) Within(supported Features) bool { return f&^supported == 0 }

// Without returns the features in the set that are not among some others.
func (f Features) Without(others Features) Features { return f &^ others }

// Names returns the name of each feature in the set, such as "a roll-up".
func (f Features) Names() (names []string) {
	for i := range featureTable {
		if f.Any(featureTable[i].bit) {
			names = append(names, featureTable[i].name)
		}
	}
	return names
}
