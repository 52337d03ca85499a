package simulate

import (
	"github.com/reservelab/reservelab/engine/internal/actuarial/annuity"
	"github.com/reservelab/reservelab/engine/internal/actuarial/kernel"
	"github.com/reservelab/reservelab/engine/internal/actuarial/scenario"
)

// This file is the fast path for a year that the kernel cannot take, because a step-up or a charge falls between its
// anniversaries, or because its claims have a limit or start from the nonforfeiture minimum. It is a plain loop over
// the months, which keeps the account in a few numbers. A property test holds it equal to the reference path.

// stops holds what no scenario changes about the first eleven months of such a year.
type stops struct {
	// steps and charges mark the months at whose end the ratchet steps, and the charges on bases are taken.
	steps, charges [12]bool
	// paysMinimum is set if a death may be paid the nonforfeiture minimum in place of the account.
	paysMinimum bool
	// incomeRollUp and minimumGrowth run from the start of the year.
	incomeRollUp, minimumGrowth kernel.Twelve
	// spread is the present value of the insurer's spread in the rest of the year, for 1 that was in the fixed account
	// at its start.
	spread kernel.Twelve
}

func newStops(c *annuity.Contract, y *year, acting annuity.Features) *stops {
	s := &stops{paysMinimum: acting.Any(annuity.HasMinimumAboveAccount)}
	for i := 10; i >= 0; i-- {
		month, m, next := 12*(y.number-1)+i+1, &y.months[i], &y.months[i+1]
		s.steps[i], s.charges[i] = c.StepsInMonth(month), c.ChargesInMonth(month)
		s.incomeRollUp[i] = annuity.Compound(c.IncomeRollUpRate(y.number), float64(i+1)/12)
		if s.paysMinimum {
			s.minimumGrowth[i] = annuity.Compound(c.Surrender.Nonforfeiture.Rate, float64(i+1)/12)
		}
		s.spread[i] = s.spread[i+1] + next.inForce*(m.discount*m.fixedGrowth-next.discount*next.fixedGrowth)
	}
	return s
}

// passMonths takes the kernel's place in [Plan.fastYear], up to the last month's charges and deaths. It is given the
// death benefit, the income benefit's roll-up and the nonforfeiture minimum at the year's start, and returns the
// greatest level base at its end.
func (p *Plan) passMonths(y *year, a *annuity.Account, path *scenario.Path, s *yearSums, g kernel.Guarantee,
	income, minimum float64) (level float64) {
	k, stops, benefit := y.fast, y.stops, &a.Contract.DeathBenefit
	s.Sums = kernel.Sums{}
	var gross kernel.Twelve
	for _, class := range p.held {
		fund := a.Funds[class]
		for i, factor := range (*kernel.Twelve)(path[class][y.first:]) {
			fund *= factor
			gross[i] += fund
		}
		a.Funds[class] = fund
	}
	level, ratchet, fixed := g.Level, a.Bases[annuity.Ratchet], a.Funds[annuity.Fixed]
	left := 1.0 // what the charges on bases have left of each fund
	for i := range 11 {
		variable, inFixed := left*gross[i]*k.Kept[i], left*fixed*k.FixedGrowth[i]
		s.Base += k.Base[i] * variable
		value := variable + inFixed
		guarantee := y.cover * kernel.Greater(level, kernel.Lesser(g.Limit, g.Rolling*k.RollUp[i]))
		if stops.charges[i] && value > 0 {
			a.Living.Income = income * stops.incomeRollUp[i]
			kept := y.takeBaseCharges(i, a, value, guarantee, s)
			s.spreadLost += (1 - kept) * left * fixed * stops.spread[i]
			left, variable, value = kept*left, kept*variable, kept*value
		}
		s.Assets += k.Assets[i] * (variable - (1-left)*fixed*k.FixedGrowth[i])
		paid := value
		if minimum > 0 {
			paid = kernel.Greater(value, minimum*stops.minimumGrowth[i])
			s.toMinimum += y.months[i].claimWeight * (paid - value)
		}
		atRisk := benefit.Payable(kernel.Positive(guarantee-paid), value)
		s.Claims += k.Claims[i] * atRisk
		if variable+atRisk > variable {
			s.Pays += k.Pays[i]
		}
		if stops.steps[i] {
			ratchet = kernel.GreaterAmount(ratchet, value)
			level = kernel.GreaterAmount(level, value)
		}
	}
	for _, class := range p.held {
		a.Funds[class] *= left * k.Kept[11]
	}
	a.Funds[annuity.Fixed] = left * fixed * k.FixedGrowth[11]
	a.Bases[annuity.Ratchet], a.Living.Income = ratchet, income*y.incomeRollUp
	s.Base += k.Base[11] * a.Funds.Variable()
	return level
}

// takeBaseCharges counts the charges on bases at the end of a month, and returns the share that they leave of a value
// that is not zero. The account gives only the living benefits' base.
func (y *year) takeBaseCharges(month int, a *annuity.Account, value, guarantee float64, s *yearSums) (kept float64) {
	charges, livingBase := &a.Contract.Charges, 0.0
	if charges.LivingOnBase {
		livingBase = a.LivingBase()
	}
	taken := annuity.BaseCharges{Death: kernel.Lesser(value, y.deathRate*guarantee)}
	taken.Living = kernel.Lesser(value-taken.Death, y.livingRate*livingBase)
	weight := y.months[month].inForce * y.months[month].discount
	s.onBases += weight * taken.Total()
	if y.chargedOnBase && s.wantsBase {
		rate, paid, base := charges.DeathBenefit, taken.Death, guarantee
		if y.solvesLiving {
			rate, paid, base = charges.LivingBenefit, taken.Living, livingBase
		}
		if rate > 0 {
			s.baseOfCharge += weight * paid / rate
		} else {
			s.baseOfCharge += weight * charges.BaseShare() * base
		}
	}
	return (value - taken.Death - taken.Living) / value
}
