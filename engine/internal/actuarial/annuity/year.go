package annuity

import "github.com/reservelab/reservelab/engine/internal/actuarial/kernel"

// This file holds the only sequence of a contract year. Year k runs from anniversary k−1 to anniversary k, in five
// stages:
//
//  1. BeginYear pays the year's premium.
//  2. The funds grow, MoveIndex revalues any index accounts, and EndMonth closes each month with its transfers, its
//     roll-ups and any quarter's charges.
//  3. TakeCharges takes the fee and the charges on bases.
//  4. Deaths are paid, which leaves the survivors' account as it is. Between anniversaries, StepUpWithinYear follows.
//  5. EndYear makes the anniversary's withdrawals, credits, step-ups and transfers.
//
// Step.Next and Account.FinishYear run the stages in a market of yearly returns. Package simulate grows the funds and
// pays the deaths month by month, and calls the stages in between. The rules that the stages call are in each term's
// own file. A stage tests for a term before it calls the rule, because calls are costly in WebAssembly.

// Next fills in the period that follows an account. It is the reference path for a market of yearly returns.
func (s *Step) Next(from *Account, market Market) {
	s.Opening = *from
	s.Premium = s.Opening.BeginYear()
	s.Returns = market(s.Opening.Year)
	if s.Opening.LivingChargeWaived() {
		s.Returns.Charge -= from.Contract.LivingBenefitCharge(s.Opening.Year)
	}
	s.Closing = s.Opening
	var earlier BaseCharges
	s.AssetCharges, earlier = s.Closing.Advance(&s.Returns, float64(s.Opening.Year))
	s.Grown = s.Closing.Funds
	s.Fee, s.OnBases = s.Closing.TakeCharges(1)
	if earlier.Total() > 0 {
		s.addEarlierCharges(earlier)
	}
	s.Ending = s.Closing
	s.Ending.EndYear(&s.YearEnd)
}

// Within returns the account at a time inside the period, with the fee and the charges on bases accrued to then.
func (s *Step) Within(time float64) Account {
	account := s.Opening
	account.Advance(&s.Returns, time)
	share := (time - s.Opening.Time) / s.Length()
	if account.Contract.Charges.WithinYear() {
		account.takeFee(share)
		account.takeBaseCharges(account.accruedOnBases(s.Opening.Time))
	} else {
		account.TakeCharges(share)
	}
	return account
}

// notAtOnce holds the features that keep [Account.FinishYear] from growing each fund by one factor.
const notAtOnce = withinYear | HasChargesAfterGrowth | HasIndexAccounts

// FinishYear takes an account that has begun its year past the next anniversary, on the variable funds' gross returns
// and with all the contract's asset charges. It is the fast path of [Step.Next], and keeps no record of the charges.
// The swings may be nil.
func (a *Account) FinishYear(gross *Funds, swings *Swings, end *YearEnd) {
	c := a.Contract
	charge, fixedRate := c.AssetCharge(a.Year), c.GuaranteedRates.At(a.Year)
	if a.LivingChargeWaived() {
		charge -= c.LivingBenefitCharge(a.Year)
	}
	until := float64(a.Year)
	if whole := until-a.Time == 1 && !a.actsMonthly(); whole && !a.features.Any(notAtOnce) {
		grow := func(class Class) { a.Funds[class] *= kernel.Positive(1 + (gross[class] - charge)) }
		grow(Equity)
		grow(Bond)
		grow(Balanced)
		grow(MoneyMarket)
		grow(Specialty)
		a.Funds[Fixed] *= 1 + fixedRate
		a.Pass(until)
	} else if a.index != nil {
		a.OwnIndex()
		a.FinishIndexedYear(gross, c.Index.PriceReturn(gross[Equity]), end)
		return
	} else {
		returns := Returns{Gross: *gross, Charge: charge, Swings: swings}
		returns.Gross[Fixed] = fixedRate
		if whole {
			a.growInParts(&returns)
		} else {
			a.Advance(&returns, until)
		}
	}
	if c.Charges.DueOnAnniversaries() {
		a.TakeCharges(1)
	}
	a.EndYear(end)
}

// BeginYear moves an account that stands on an anniversary into the next contract year,
// and returns the premium then paid. Between anniversaries it does nothing.
func (a *Account) BeginYear() (premium float64) {
	if !a.OnAnniversary() {
		return 0
	}
	c := a.Contract
	if year := int(a.Time) + 1; year != a.Year {
		a.Year, a.drawn = year, false
	}
	a.yearStart = a.Value()
	if c.GuaranteeValue != nil {
		a.addGuaranteeValue()
	}
	if a.surrendered {
		return 0
	}
	premium = c.PremiumDue(a.Year)
	if premium > 0 {
		a.record(a.Year, premium)
		invested := premium * (1 + c.Bonus.rateIn(a.Year) - c.Charges.PremiumTax)
		a.Funds.add(invested, &c.Allocation)
		if a.index != nil {
			a.addToFixedAccount(invested * c.Allocation[Fixed])
		}
	}
	if a.features.Any(ownRules) {
		a.noteOpeningBases()
	}
	return premium
}

// Advance grows the funds and the roll-ups until a time within the current year. It returns the asset charges, and
// the charges on bases that fall due on the way.
func (a *Account) Advance(returns *Returns, until float64) (charges float64, onBases BaseCharges) {
	a.OwnIndex()
	return a.advance(returns, until)
}

// advance is like Advance, but changes any index accounts in place.
func (a *Account) advance(returns *Returns, until float64) (charges float64, onBases BaseCharges) {
	afterGrowth := a.Contract.Charges.AfterGrowth
	for a.actsMonthly() || a.features.Any(HasChargesWithinYear) {
		apart := 1
		if !a.actsMonthly() {
			apart = a.Contract.monthsBetweenStops()
		}
		month := (int(a.Time*12+1e-9)/apart + 1) * apart
		end := float64(month) / 12
		if end > until {
			break
		}
		charges += a.Funds.grow(returns, end-a.Time, afterGrowth)
		if a.index != nil {
			a.growIndex(returns, end)
		}
		onBases.add(a.EndMonth(end))
		if a.features.Any(HasMonthlyStepUp) {
			a.StepUpWithinYear(month, returns.Swings)
		}
	}
	if a.features.Any(HasMonthlyStepUp) {
		a.stepUpAhead(returns, until)
	}
	charges += a.Funds.grow(returns, until-a.Time, afterGrowth)
	if a.index != nil {
		a.growIndex(returns, until)
	}
	a.Pass(until)
	return charges, onBases
}

// actsMonthly reports whether the account must stop at each month's end, rather than grow a whole year at once.
func (a *Account) actsMonthly() bool { return !a.growsYearly || a.Averaging() }

// NeedsEndMonth reports whether [Account.EndMonth] may do more in the current year than set the account's Time.
func (a *Account) NeedsEndMonth() bool {
	return a.actsMonthly() || a.features.Any(HasChargesWithinYear) ||
		a.Contract.RollUpRate(a.Year) > 0 || a.Contract.IncomeRollUpRate(a.Year) > 0
}

// EndMonth closes the month that ends at a time, once the caller has grown the funds. It returns the charges on
// bases that it took, which are none on an anniversary.
func (a *Account) EndMonth(end float64) (onBases BaseCharges) {
	if a.TransfersMonthly() {
		a.transfer(int(end*12 + 0.5))
	}
	a.Pass(end)
	if a.features.Any(HasChargesWithinYear) {
		onBases = a.takeChargesWithinYear(int(end*12 + 0.5))
	}
	return onBases
}

// Pass lets time go by within the current year: the roll-ups grow, and the funds are left to the caller.
func (a *Account) Pass(until float64) {
	years := until - a.Time
	if rate := a.Contract.RollUpRate(a.Year); rate > 0 {
		a.rollUp(Compound(rate, years))
	}
	if rate := a.Contract.IncomeRollUpRate(a.Year); rate > 0 {
		a.rollUpIncome(Compound(rate, years))
	}
	a.Time = until
}

// TakeCharges takes a share of the anniversary's fee, and then of its charges on bases. An anniversary takes them
// whole, however soon after the valuation date it falls.
func (a *Account) TakeCharges(share float64) (fee float64, onBases BaseCharges) {
	charges := &a.Contract.Charges
	if charges.AnnualFee > 0 {
		// This is takeFee, written out because the call is costly in WebAssembly.
		value := a.Value()
		if fee = charges.FeeOn(value, share); fee > 0 {
			a.Funds.scale(1 - fee/value)
		}
	}
	if charges.OnBases() {
		onBases = a.takeBaseCharges(share * charges.BaseShare())
	}
	return fee, onBases
}

// YearEnd holds what happened on an anniversary, after the year's deaths.
type YearEnd struct {
	// Withdrawn left the account. WithdrawalCharge is the part of it that the insurer kept.
	Withdrawn, WithdrawalCharge float64
	// Planned and Distribution are the parts of Withdrawn that the owner planned, and that the law requires on top.
	Planned, Distribution float64
	// Guaranteed is the whole guaranteed withdrawal, whoever pays it.
	Guaranteed float64
	// InsurerPaid is the part of a guaranteed withdrawal that the account could not meet.
	InsurerPaid float64
	// Credited is what guarantees paid into the account. FinalCredit is the death benefit's part of it.
	Credited, FinalCredit float64
	// Surrendered is set if a planned withdrawal took all that was left.
	Surrendered bool
}

// EndYear makes the anniversary's withdrawals, credits, step-ups and transfers, and records them in end.
func (a *Account) EndYear(end *YearEnd) {
	c := a.Contract
	*end = YearEnd{}
	var before *Account
	if a.features.Any(ownRules) {
		before = new(*a)
	}
	if c.Living.Withdrawal != nil {
		a.takeGuaranteed(end)
	} else if c.Assumed != nil {
		a.takeAssumed(end)
	}
	if len(c.Withdrawals) > 0 {
		a.takePlanned(end)
	}
	if c.DistributionsFrom > 0 {
		a.takeDistribution(end)
	}
	if before != nil {
		a.reduceByOwnRules(before, end)
	}
	if c.DeathBenefit.Earnings != nil {
		end.FinalCredit = a.endEnhancement()
	}
	end.Credited = end.FinalCredit
	if c.Living.Accumulation != nil {
		end.Credited += a.accumulationShortfall()
	}
	if end.Credited > 0 {
		a.credit(end.Credited)
	}
	if terms := c.Living.Withdrawal; terms != nil {
		if a.Year < terms.FromYear {
			a.addDeferralBonus(a.Year)
		}
		if a.features.Any(HasGrowingBonus | HasBonusRestarts) {
			a.stepUpBonus()
		}
		a.stepUpWithdrawals()
	}
	if c.StepsOn(Ratchet, a.Year) {
		a.StepBase(Ratchet, a.Value())
	}
	if bases := &c.DeathBenefit.Bases; bases[Reset].Elected || bases[StepUp].Elected {
		a.resetOrStepOnce()
	}
	if a.features.Any(otherSteps) {
		a.stepUpOthers()
	}
	if a.features.Any(HasEndsWhenEmpty) {
		a.endCoverIfEmpty()
	}
	if c.RebalanceEvery > 0 && a.Year%c.RebalanceEvery == 0 {
		a.rebalance()
	}
}

// replayPast runs the years before the valuation date, as far as they can be known without the funds' history.
// That gives the bases which a case leaves out.
func (a *Account) replayPast() {
	c := a.Contract
	for year := 1; float64(year-1) < c.Duration; year++ {
		if amount := c.PremiumDue(year); amount > 0 {
			a.record(year, amount)
		}
		a.Year, a.Time = year, float64(year-1)
		a.Pass(kernel.Lesser(float64(year), c.Duration))
		switch terms := c.Living.Withdrawal; {
		case terms == nil || float64(year) > c.Duration:
		case year < terms.FromYear:
			a.addDeferralBonus(year)
		default:
			a.countTaken(a.chosenIn(year))
		}
	}
}
