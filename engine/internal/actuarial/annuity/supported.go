package annuity

// This file says which features each way of calculating supports. A feature that a list leaves out is refused by name,
// or takes the reference path, so a new term is never silently mispriced. Each list therefore names its features one
// by one. Add a feature to a list only after checking that the code which the list describes handles it.

// The methods refuse a contract that has any feature outside their list. These are variables only so that a test can
// take a feature off a list and see it refused.
var (
	// ReserveSupports is for the formula reserves: CARVM, AG 34 and the VAGLB reserve. Package carvm projects the
	// contract by [Step], and its formulas restate each rule.
	ReserveSupports = HasReturnOfPremium | HasRollUp | HasRatchet | HasReset | HasStepUp | HasEarnings |
		HasDeathLessCharges | HasAccumulation | HasIncome | HasEarlyIncome | HasPayoutFloor |
		HasAnnualFee | HasFeeWaiver | HasChargeOnBase | HasBonus | HasSurrenderCharge | HasFreeEarnings |
		HasMarketAdjustment | HasPremiums | HasAveraging | HasYearlyRebalancing | HasMonthlyRebalancing |
		HasUnadjustedFreeAmount | HasNonforfeiture | HasMinimumAboveAccount |
		HasMonthlyStepUp | HasRollUpResets | HasEndsWhenEmpty | HasMostAdded | HasAccumulationStepUp |
		HasRenewals | HasIncomeStepUp | HasChargesAfterGrowth | HasChargesWithinYear

	// IllustrationSupports is for package illustrate, whose markets have one return for each year.
	IllustrationSupports = HasReturnOfPremium | HasRollUp | HasRatchet | HasReset | HasStepUp | HasEarnings |
		HasDollarForDollar | HasDeathLessCharges | HasAccumulation | HasIncome | HasWithdrawalBenefit | HasPayoutFloor |
		HasAnnualFee | HasFeeWaiver | HasChargeOnBase | HasBonus | HasSurrenderCharge | HasFreeEarnings |
		HasMarketAdjustment | HasPremiums | HasWithdrawals | HasDistributions |
		HasAveraging | HasYearlyRebalancing | HasMonthlyRebalancing |
		HasUnadjustedFreeAmount | HasNonforfeiture | HasMinimumAboveAccount | HasJointTable | HasGuaranteeValue |
		HasGreaterReduction | HasOwnReduction | HasHybridIncome | HasGainFirst | HasMonthlyStepUp |
		HasRollUpResets | HasEndsWhenEmpty | HasMostAdded | HasGrowingBonus | HasBonusRestarts |
		HasRateOnceEmpty | HasShareTaken | HasDistributionsStart | HasAccumulationStepUp | HasRenewals |
		HasIncomeStepUp | HasChargesAfterGrowth | HasChargesWithinYear | HasIndexAccounts

	// SimulationSupports is for the reference path of package simulate, which goes month by month.
	SimulationSupports = HasReturnOfPremium | HasRollUp | HasRatchet | HasReset | HasStepUp | HasEarnings |
		HasDollarForDollar | HasDeathLessCharges | HasAccumulation | HasIncome | HasEarlyIncome | HasWithdrawalBenefit |
		HasPayoutFloor | HasAnnualFee | HasFeeWaiver | HasChargeOnBase | HasBonus | HasSurrenderCharge |
		HasFreeEarnings | HasMarketAdjustment | HasPremiums | HasWithdrawals | HasAssumedWithdrawals | HasDistributions |
		HasAveraging | HasYearlyRebalancing | HasMonthlyRebalancing |
		HasUnadjustedFreeAmount | HasNonforfeiture | HasMinimumAboveAccount | HasJointTable | HasGuaranteeValue |
		HasGreaterReduction | HasOwnReduction | HasHybridIncome | HasGainFirst | HasMonthlyStepUp |
		HasRollUpResets | HasEndsWhenEmpty | HasMostAdded | HasGrowingBonus | HasBonusRestarts |
		HasRateOnceEmpty | HasShareTaken | HasDistributionsStart | HasAccumulationStepUp | HasRenewals |
		HasIncomeStepUp | HasChargesAfterGrowth | HasChargesWithinYear | HasIndexAccounts

	// PrescribedSupports is for VM-21's standard projection, which must classify each guarantee and find its
	// guaranteed future value. It prescribes withdrawals of their own for hybrid GMIBs, which are not built.
	PrescribedSupports = HasReturnOfPremium | HasRollUp | HasRatchet | HasReset | HasStepUp | HasEarnings |
		HasDollarForDollar | HasDeathLessCharges | HasAccumulation | HasIncome | HasEarlyIncome | HasWithdrawalBenefit |
		HasAnnualFee | HasFeeWaiver | HasChargeOnBase | HasBonus | HasSurrenderCharge | HasFreeEarnings |
		HasMarketAdjustment | HasPremiums | HasWithdrawals | HasAssumedWithdrawals | HasDistributions |
		HasAveraging | HasYearlyRebalancing | HasMonthlyRebalancing |
		HasUnadjustedFreeAmount | HasNonforfeiture | HasMinimumAboveAccount | HasJointTable | HasGuaranteeValue |
		HasGreaterReduction | HasOwnReduction | HasGainFirst | HasMonthlyStepUp | HasRollUpResets |
		HasEndsWhenEmpty | HasMostAdded | HasGrowingBonus | HasBonusRestarts | HasRateOnceEmpty | HasShareTaken |
		HasDistributionsStart | HasAccumulationStepUp | HasRenewals | HasIncomeStepUp | HasChargesAfterGrowth |
		HasChargesWithinYear | HasIndexAccounts

	// SurfaceSupports is for the grid that prices a hedge. Between anniversaries it lets only the variable funds
	// differ from the mean path, so it cannot follow a step-up or a charge within the year. Nor can it follow a limit
	// in dollars, or a term that remembers what the account once did.
	SurfaceSupports = HasReturnOfPremium | HasRollUp | HasRatchet | HasReset | HasStepUp | HasEarnings |
		HasDollarForDollar | HasDeathLessCharges | HasAccumulation | HasIncome | HasEarlyIncome | HasWithdrawalBenefit |
		HasPayoutFloor | HasAnnualFee | HasFeeWaiver | HasChargeOnBase | HasBonus | HasSurrenderCharge |
		HasFreeEarnings | HasMarketAdjustment | HasPremiums | HasWithdrawals | HasDistributions |
		HasAveraging | HasYearlyRebalancing | HasMonthlyRebalancing |
		HasUnadjustedFreeAmount | HasNonforfeiture | HasMinimumAboveAccount | HasJointTable | HasGuaranteeValue |
		HasGreaterReduction | HasOwnReduction | HasHybridIncome | HasGainFirst | HasRollUpResets |
		HasGrowingBonus | HasShareTaken | HasDistributionsStart | HasAccumulationStepUp | HasRenewals |
		HasIncomeStepUp | HasChargesAfterGrowth
)

// A fast path or a closed form is taken only if every feature that acts is on its list. A property test holds each fast
// path equal to the reference path.
const (
	// StepsOnlySupports is for a year that is the kernel's twelve months and then the steps of the death benefit.
	// It skips BeginYear, TakeCharges and EndYear.
	StepsOnlySupports = HasReturnOfPremium | HasRollUp | HasRatchet | HasReset | HasStepUp | HasDollarForDollar |
		HasPayoutFloor | HasBonus | HasSurrenderCharge | HasFreeEarnings | HasMarketAdjustment | HasUnadjustedFreeAmount |
		HasNonforfeiture |
		HasGreaterReduction | HasOwnReduction | HasChargesAfterGrowth

	// StretchSupports is for a stretch of years that simulate takes in one go. It calls none of the stages, and knows
	// only the roll-ups, the anniversary's charges and the death benefit's steps. It leaves out a year that ends with
	// an offer of income.
	StretchSupports = StepsOnlySupports | HasAnnualFee | HasFeeWaiver | HasChargeOnBase | HasIncome | HasEarlyIncome

	// ProRataSupports is for a year of such a stretch that has a planned withdrawal, once the surrender charges have
	// ended. The withdrawal must do nothing but take the same share of every fund and base.
	ProRataSupports = HasReturnOfPremium | HasRollUp | HasRatchet | HasReset | HasStepUp | HasPayoutFloor | HasBonus |
		HasSurrenderCharge | HasFreeEarnings | HasMarketAdjustment | HasUnadjustedFreeAmount | HasChargesAfterGrowth |
		HasAnnualFee | HasFeeWaiver | HasChargeOnBase | HasIncome | HasEarlyIncome | HasWithdrawals

	// KernelSupports is for the kernel that takes twelve months at once, in place of EndMonth. Only the two roll-ups
	// may move a base between anniversaries, and a death must cost the guarantee less the account.
	KernelSupports = StepsOnlySupports | HasAccumulation | HasIncome | HasEarlyIncome | HasWithdrawalBenefit |
		HasAnnualFee | HasFeeWaiver | HasChargeOnBase | HasPremiums | HasWithdrawals | HasAssumedWithdrawals |
		HasDistributions | HasYearlyRebalancing | HasJointTable | HasGuaranteeValue |
		HasHybridIncome | HasRollUpResets | HasGrowingBonus | HasBonusRestarts | HasRateOnceEmpty |
		HasShareTaken | HasDistributionsStart | HasAccumulationStepUp | HasRenewals | HasIncomeStepUp

	// MonthsSupports is for simulate's plain loop over twelve months, which takes the kernel's place if a base or the
	// account moves between anniversaries, or a claim has a limit or is measured from the nonforfeiture minimum.
	MonthsSupports = KernelSupports | HasMonthlyStepUp | HasChargesWithinYear | HasEndsWhenEmpty | HasMostAdded |
		HasMinimumAboveAccount

	// MonthsAndStepsSupports is for that loop and then the death benefit's steps, as in StepsOnlySupports.
	MonthsAndStepsSupports = StepsOnlySupports | HasMonthlyStepUp | HasMostAdded | HasMinimumAboveAccount

	// IndexedSupports is for simulate's loop over the months of a contract with index accounts.
	IndexedSupports = KernelSupports | HasIndexAccounts

	// ShortfallSupports is for taking a death's cost as the guarantee less the account, with no call to AtRisk.
	ShortfallSupports = KernelSupports | HasAveraging | HasMonthlyRebalancing |
		HasMonthlyStepUp | HasChargesWithinYear | HasIndexAccounts

	// RunOutSupports is for repeating an anniversary on which the insurer paid the whole of a withdrawal for life, once
	// no death benefit is left. Nothing may refill the account, or pay anything else.
	RunOutSupports = HasReturnOfPremium | HasRollUp | HasRatchet | HasReset | HasStepUp | HasDollarForDollar |
		HasDeathLessCharges | HasWithdrawalBenefit | HasAnnualFee | HasFeeWaiver | HasChargeOnBase | HasBonus |
		HasSurrenderCharge | HasFreeEarnings | HasMarketAdjustment | HasUnadjustedFreeAmount | HasWithdrawals |
		HasAssumedWithdrawals | HasDistributions | HasJointTable | HasGuaranteeValue | HasAveraging |
		HasYearlyRebalancing | HasMonthlyRebalancing | HasGreaterReduction | HasOwnReduction | HasMonthlyStepUp |
		HasRollUpResets | HasEndsWhenEmpty | HasMostAdded | HasGrowingBonus | HasBonusRestarts | HasRateOnceEmpty |
		HasShareTaken | HasDistributionsStart | HasChargesAfterGrowth | HasChargesWithinYear

	// yearlyGrowthSupports is for growing an account through a year with no stop at each month's end.
	yearlyGrowthSupports = KernelSupports | HasEarnings | HasDeathLessCharges | HasMinimumAboveAccount |
		HasGainFirst | HasEndsWhenEmpty | HasMostAdded | HasIndexAccounts

	// PutsSupports is for the closed form of package fair, which values the guarantees as a sum of put options.
	PutsSupports = HasReturnOfPremium | HasRollUp | HasDollarForDollar | HasIncome | HasEarlyIncome | HasPayoutFloor |
		HasBonus | HasSurrenderCharge | HasFreeEarnings | HasMarketAdjustment |
		HasYearlyRebalancing | HasMonthlyRebalancing | HasUnadjustedFreeAmount | HasNonforfeiture |
		HasGreaterReduction | HasOwnReduction | HasHybridIncome | HasChargesAfterGrowth

	// GrowthOnlySupports is for carvm's fastest year, which grows the funds and the roll-up and takes the anniversary's
	// charges. It skips BeginYear and EndYear.
	GrowthOnlySupports = HasReturnOfPremium | HasRollUp | HasDeathLessCharges | HasMostAdded | HasAnnualFee |
		HasFeeWaiver | HasChargeOnBase | HasBonus | HasSurrenderCharge | HasFreeEarnings | HasMarketAdjustment |
		HasUnadjustedFreeAmount | HasNonforfeiture | HasMinimumAboveAccount

	// DeathBenefitSteps holds the terms that EndYear applies to the death benefit, and that go with its guarantee.
	DeathBenefitSteps = HasRatchet | HasReset | HasStepUp | HasRollUpResets | HasEarnings | HasEndsWhenEmpty

	// InPlaceSupports is for carvm's fastest year between BeginYear and EndYear.
	InPlaceSupports = GrowthOnlySupports | DeathBenefitSteps | HasPremiums

	// HullSupports is for carvm's search of free withdrawals along a convex hull alone. That is exact only if each
	// further dollar in the account is worth at least as much as the last.
	HullSupports = HasReturnOfPremium | HasRollUp | HasRatchet | HasReset | HasStepUp | HasEarnings |
		HasDeathLessCharges | HasAccumulation | HasIncome | HasEarlyIncome | HasPayoutFloor | HasAnnualFee | HasBonus |
		HasSurrenderCharge | HasMarketAdjustment | HasPremiums | HasAveraging | HasYearlyRebalancing |
		HasMonthlyRebalancing | HasUnadjustedFreeAmount |
		HasMonthlyStepUp | HasRollUpResets | HasEndsWhenEmpty | HasMostAdded | HasAccumulationStepUp |
		HasRenewals | HasIncomeStepUp | HasChargesAfterGrowth | HasChargesWithinYear
)
