package simulate

import (
	"github.com/reservelab/reservelab/engine/internal/actuarial/annuity"
	"github.com/reservelab/reservelab/engine/internal/actuarial/kernel"
	"github.com/reservelab/reservelab/engine/internal/actuarial/scenario"
)

// This file is the fast path. It stands in for referenceYear in the usual year, in which only the roll-up moves the
// guarantee, and a kernel takes the twelve months at once. A property test holds the two paths equal.

// choosePath prepares a year for whichever fast paths support all the features that act in it.
func (y *year) choosePath(c *annuity.Contract, acting annuity.Features, basis *Basis) {
	y.paysShortfall = acting.Within(annuity.ShortfallSupports)
	chargedEvenly := basis.Charging != AtYearStart
	supported := annuity.MonthsSupports
	if c.Index != nil {
		supported = annuity.IndexedSupports
	}
	if y.length != 1 || !chargedEvenly || basis.Spouse != nil || !acting.Within(supported) {
		return
	}
	y.endsWithCharges = c.Charges.DueOnAnniversaries()
	if c.Charges.DeathOnBase {
		y.deathRate = c.Charges.BaseShare() * c.DeathBenefitRate(y.number)
	}
	if c.Charges.LivingOnBase {
		y.livingRate = c.Charges.BaseShare() * c.LivingBenefitRate(y.number)
	}
	y.rollUp, y.incomeRollUp = 1+c.RollUpRate(y.number), 1+c.IncomeRollUpRate(y.number)
	if c.Index != nil {
		// The index accounts need nothing of the stages that a year of steps alone skips.
		y.indexed, acting = newKernelYear(y), acting.Without(annuity.HasIndexAccounts)
	} else {
		y.fast = newKernelYear(y)
	}
	if !acting.Within(annuity.KernelSupports) {
		y.stops = newStops(c, y, acting)
	}
	y.stepsOnly = y.number < c.Term() && acting.Within(annuity.MonthsAndStepsSupports) && !basis.CountsSurrenderCharges
	if y.stepsOnly {
		y.steps = c.StepsDue(y.number)
	}
}

// newKernelYear lays a year out for the kernel. The last month's deaths are left out if charges come before them.
func newKernelYear(y *year) *kernel.Year {
	laidOut, kept := &kernel.Year{}, 1.0
	for i := range y.months {
		m := &y.months[i]
		kept *= m.keep
		laidOut.Base[i] = m.chargeWeight
		laidOut.Kept[i] = kept
		laidOut.RollUp[i] = m.rollUp
		laidOut.FixedGrowth[i] = m.fixedGrowth
		if i < len(y.months)-1 || !y.endsWithCharges {
			laidOut.Claims[i] = y.cover * m.claimWeight
			laidOut.Pays[i] = y.cover * m.deaths
		}
		if i > 0 {
			laidOut.Assets[i-1] = m.exposure() // a month opens with the funds that the last one closed on
		}
	}
	return laidOut
}

// yearSums holds a year's present values, before lapses.
type yearSums struct {
	kernel.Sums
	// These are its fee, its charges on bases, and what the solved one of those would take at 100%.
	fee, onBases, baseOfCharge float64
	// spreadLost is the spread on the fixed account that charges within the year took away.
	spreadLost float64
	// toMinimum is what the nonforfeiture minimum adds to the accounts of those who die.
	toMinimum float64
	// wantsBase is set by a caller that has a use for baseOfCharge.
	wantsBase bool
}

// fastYear takes an account through a whole year, up to its anniversary's events.
func (p *Plan) fastYear(y *year, a *annuity.Account, path *scenario.Path, s *yearSums) {
	last := &y.months[11]
	g := kernel.Guarantee{Level: a.LevelBase(), Rolling: a.Bases[annuity.RollUp]}
	if g.Rolling > 0 {
		g.Limit = a.RollUpLimit()
	}
	minimum := 0.0
	if y.stops != nil && y.stops.paysMinimum {
		minimum = a.NonforfeitureMinimum()
	}
	a.Time, a.Year = last.end, y.number
	a.Bases[annuity.RollUp] = kernel.Lesser(g.Limit, g.Rolling*y.rollUp)
	income := a.Living.Income
	a.Living.Income *= y.incomeRollUp
	s.fee, s.onBases, s.baseOfCharge, s.spreadLost, s.toMinimum = 0, 0, 0, 0, 0
	// A withdrawal benefit often outlasts both the account and the death benefit.
	if g.Level == 0 && g.Rolling == 0 && a.Value() == 0 && minimum == 0 {
		s.Sums = kernel.Sums{}
		return
	}
	if y.stops != nil {
		g.Level = p.passMonths(y, a, path, s, g, income, minimum)
	} else {
		y.fast.Pass(&s.Sums, (*kernel.Funds)(&a.Funds), p.held, (*kernel.Factors)(path), y.first, g)
		if !y.endsWithCharges {
			return
		}
	}
	weight := last.inForce * last.discount
	fee, onBases := a.TakeCharges(1)
	s.fee = weight * fee
	s.onBases += weight * onBases.Total()
	if y.chargedOnBase && s.wantsBase {
		s.baseOfCharge += weight * y.baseOfCharge(a, onBases)
	}
	guarantee, value := y.cover*kernel.Greater(g.Level, a.Bases[annuity.RollUp]), a.Value()
	paid := value
	if minimum > 0 {
		paid = a.FullValue()
		s.toMinimum += last.claimWeight * (paid - value)
	}
	if atRisk := a.Contract.DeathBenefit.Payable(guarantee-paid, value); atRisk > 0 {
		s.Claims += last.claimWeight * atRisk
		s.Pays += last.deaths
	}
}
