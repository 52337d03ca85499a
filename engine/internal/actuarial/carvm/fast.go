package carvm

import (
	"github.com/reservelab/reservelab/engine/internal/actuarial/annuity"
	"github.com/reservelab/reservelab/engine/internal/actuarial/kernel"
)

// This file holds the fast paths of [Value] and [Integrate], for a caller that wants only the reserves. They move each
// account on in place, keep no rows, and stop once no later date can be the greatest. Their arithmetic is in the same
// order as the reference path's.

func hasFastPath(start *annuity.Account, basis *Basis) bool {
	return basis.Timing == Curtate && basis.FreeWithdrawals == Aggregate && !basis.LivingCharge &&
		start.Features().Within(annuity.InPlaceSupports)
}

// ReserveOf returns the reserve that [Value] finds, on the basis's timing.
func ReserveOf(start *annuity.Account, basis *Basis) float64 {
	if !hasFastPath(start, basis) {
		v := Value(start, basis)
		return v.On(basis.Timing)
	}
	c := start.Contract
	w := walk{account: *start, features: start.Features()}
	greatest, growth := basis.elective(start), basis.Interest-basis.Charge(c)
	period := valuationDate(start)
	for range start.Periods() {
		period = basis.PeriodAfter(c, &period, float64(int(period.End)+1))
		w.pay(basis, &period, growth)
		greatest = greater(greatest, w.paid.Total())
		if w.pastPeak(basis) {
			break
		}
	}
	return max(greatest, basis.Annuitization.Least(start))
}

// ReservesOf returns the reserves that [Integrate] finds, on the basis's timing.
func ReservesOf(start *annuity.Account, basis *Basis, recovery *Recovery, treaty *Treaty) Reserves {
	if !hasFastPath(start, basis) {
		v := Integrate(start, basis, recovery, treaty)
		return v.On(basis.Timing)
	}
	c, features := start.Contract, start.Features()
	bare := walk{account: *start, features: features.Without(annuity.DeathBenefitSteps)}
	if features.Any(annuity.HasChargeOnBase | annuity.HasPremiums) { // otherwise the walk leaves the guarantee unused
		bare.account = start.WithoutGuarantee()
	}
	unreduced := walk{account: *start, features: features}
	reduced := walk{features: features}
	var assumed assumedReturn
	reduced.account, assumed = recovery.reduce(start)

	today, charge := basis.elective(start), basis.Charge(c)
	r := Reserves{SeparateAccount: today, Integrated: today, Net: today}
	var s Streams
	barePeaked := false
	period := valuationDate(start)
	for range start.Periods() {
		period = basis.PeriodAfter(c, &period, float64(int(period.End)+1))
		if !barePeaked {
			bare.pay(basis, &period, basis.Interest-charge)
			r.SeparateAccount = greater(r.SeparateAccount, bare.paid.Total())
			barePeaked = bare.pastPeak(basis)
		}
		onDeath := unreduced.pay(basis, &period, basis.Interest-(charge+c.DeathBenefitCharge(period.Year)))
		reduced.risk(&s.Guarantee, basis, &period, assumed.in(period.Year), treaty)
		r.Integrated = greater(r.Integrated, s.A+unreduced.paid.Total())
		if treaty != nil {
			retained := s.NetBase.OnDeath + (1-treaty.AccountValueShare)*period.Deaths*period.DeathDiscount*onDeath
			s.Base, s.NetBase = unreduced.paid, unreduced.paid
			s.NetBase.OnDeath = retained
			r.Net = greater(r.Net, s.Net())
			r.Reinsurer = greater(r.Reinsurer, s.Ceded(treaty))
		} else if barePeaked && reduced.pastRisk(&assumed) { // the unreduced account bears more charges, so has peaked too
			break
		}
	}
	floor := basis.Annuitization.Least(start)
	r.SeparateAccount, r.Integrated, r.Net = max(r.SeparateAccount, floor), max(r.Integrated, floor), max(r.Net, floor)
	return r
}

// greater keeps the earlier of two values unless the later exceeds it.
func greater(earlier, later float64) float64 {
	if Exceeds(later, earlier) {
		return later
	}
	return earlier
}

// walk is an account that is projected in place, with the base streams up to its latest period.
type walk struct {
	account  annuity.Account
	features annuity.Features
	paid     Base
}

// pay takes the account through a period at a net rate for the variable funds. It returns what each death is paid.
func (w *walk) pay(basis *Basis, period *Period, rate float64) (onDeath float64) {
	a := &w.account
	if w.growsOnly() && a.PastSurrenderCharges() {
		a.Year = period.Year
	} else {
		w.paid.Premiums += period.InForce * period.StartDiscount * a.BeginYear() * (1 - a.Contract.Charges.PremiumTax)
	}
	var openingBenefit, openingValue float64
	if basis.DeathTiming == MidYear {
		openingBenefit, openingValue = a.BaseDeathBenefit(), a.FullValue()
	}
	w.grow(period, rate, a.Contract.GuaranteedRates.At(period.Year))
	onDeath = basis.PaidOnDeath(openingBenefit, a.BaseDeathBenefit())
	w.paid.OnDeath += period.Deaths * period.DeathDiscount * onDeath
	if period.Entries > 0 {
		w.paid.Waivers += period.Entries * period.DeathDiscount * basis.PaidOnDeath(openingValue, a.FullValue())
	}
	if !w.growsOnly() {
		a.EndYear(new(annuity.YearEnd)) // any credit is the survivors' to leave with
	}
	w.paid.Elective = period.Survivors * period.Discount * basis.elective(a)
	return onDeath
}

// risk takes the reduced account through a period at its net return, and adds the period to the guarantee's streams.
func (w *walk) risk(g *Guarantee, basis *Basis, period *Period, rate float64, treaty *Treaty) {
	a := &w.account
	if w.growsOnly() && a.PastSurrenderCharges() {
		a.Year = period.Year
	} else {
		a.BeginYear()
	}
	if treaty != nil {
		g.addPremium(a, period, treaty)
	}
	var opening float64
	if basis.DeathTiming == MidYear {
		opening = a.AtRisk()
	}
	w.grow(period, rate, rate)
	g.addClaims(opening, a.AtRisk(), period, basis, treaty)
	if !w.growsOnly() {
		a.EndYear(new(annuity.YearEnd))
	}
}

// pastPeak reports whether no later date can have a greater present value of the base streams. That is so once every
// way of leaving pays just the account, if the account gets no new money and grows no faster than it is discounted.
func (w *walk) pastPeak(basis *Basis) bool {
	a, c := &w.account, w.account.Contract
	if !a.PastSurrenderCharges() || basis.Annuitization != nil || w.features.Any(annuity.HasPremiums|annuity.HasEarnings) {
		return false
	}
	fastest := basis.Interest - basis.Charge(c)
	for year := a.Year + 1; a.Funds[annuity.Fixed] > 0 && year <= max(a.Year+1, len(c.GuaranteedRates)); year++ {
		fastest = kernel.Greater(fastest, c.GuaranteedRates.At(year))
	}
	if basis.DeathTiming == MidYear { // the mean of two amounts is discounted for only half a year
		mean := 1 + kernel.Positive(fastest)/2
		return fastest <= basis.Interest && mean*mean <= 1+basis.Interest
	}
	return fastest <= basis.Interest
}

// pastRisk reports whether the reduced account, which must be past its surrender charges, covers the guarantee for good.
// That is so if it does now, nothing is taken from it, and it grows at least as fast as any base. Charges and roll-ups
// can only end.
func (w *walk) pastRisk(assumed *assumedReturn) bool {
	a, c := &w.account, w.account.Contract
	if w.features.Any(annuity.HasAnnualFee|annuity.HasChargeOnBase|annuity.HasEarnings) || a.Guarantee() > a.Value() {
		return false
	}
	for year := a.Year + 1; year <= max(a.Year+1, len(c.GuaranteedRates)); year++ {
		if assumed.in(year) < c.RollUpRate(year) {
			return false
		}
	}
	return true
}

// growsOnly reports whether an anniversary does no more to the account than take its charges and renew its free amount.
func (w *walk) growsOnly() bool { return w.features.Within(annuity.GrowthOnlySupports) }

// grow takes an account that has begun a period as far as the period's deaths.
func (w *walk) grow(period *Period, variableRate, fixedRate float64) {
	a := &w.account
	variable, fixed := kernel.Positive(1+variableRate), kernel.Positive(1+fixedRate)
	if years := period.End - period.Start; years != 1 {
		variable, fixed = annuity.Compound(variableRate, years), annuity.Compound(fixedRate, years)
	}
	a.Funds[annuity.Equity] *= variable
	a.Funds[annuity.Bond] *= variable
	a.Funds[annuity.Balanced] *= variable
	a.Funds[annuity.MoneyMarket] *= variable
	a.Funds[annuity.Specialty] *= variable
	a.Funds[annuity.Fixed] *= fixed
	a.Pass(period.End)
	if a.Contract.Charges.DueOnAnniversaries() {
		a.TakeCharges(1)
	}
}
