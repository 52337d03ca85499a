package annuity

// RunOutSupports is for repeating an anniversary on which the insurer paid the whole of a withdrawal for life, once
// no death benefit is left. Nothing may refill the account, or pay anything else.
const RunOutSupports = HasReturnOfPremium | HasRollUp | HasRatchet | HasReset | HasStepUp | HasDollarForDollar |
	HasDeathLessCharges | HasWithdrawalBenefit | HasAnnualFee | HasFeeWaiver | HasChargeOnBase | HasBonus |
	HasSurrenderCharge | HasFreeEarnings | HasMarketAdjustment | HasUnadjustedFreeAmount | HasWithdrawals |
	HasAssumedWithdrawals | HasDistributions | HasJointTable | HasGuaranteeValue | HasAveraging |
	HasYearlyRebalancing | HasMonthlyRebalancing | HasGreaterReduction | HasOwnReduction | HasMonthlyStepUp |
	HasRollUpResets | HasEndsWhenEmpty | HasMostAdded | HasGrowingBonus | HasBonusRestarts | HasRateOnceEmpty |
	HasShareTaken | HasDistributionsStart | HasChargesAfterGrowth | HasChargesWithinYear
