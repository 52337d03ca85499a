package simulate

import (
	"slices"

	"github.com/reservelab/reservelab/engine/internal/actuarial/annuity"
	"github.com/reservelab/reservelab/engine/internal/actuarial/kernel"
	"github.com/reservelab/reservelab/engine/internal/actuarial/scenario"
)

// This file is the fastest path. It takes a stretch of years in one go, if their anniversaries take from all funds
// alike. The funds are first grown through the whole stretch as if nothing were taken from them. One loop over the
// anniversaries then finds how much of that is left in each year, and one kernel weighs all the months.
// A property test holds it equal to the reference path.

// longestStretch keeps a stretch's working space small enough for the stack.
const longestStretch = 32

// stretchYear holds what no scenario changes about one year of a stretch. It copies what it needs from the year,
// because WebAssembly pays for a check on each pointer that a loop follows.
type stretchYear struct {
	whole                     *year
	months                    *kernel.Year
	kept, fixedGrowth, rollUp float64
	// The weights are those of the fee, and of the claims and the deaths that follow the charges.
	feeWeight, claimWeight, deaths float64
	cover, lapseRate               float64
	withdrawal                     annuity.Payment
	// The ratchet, which is the usual step, is kept apart from the others.
	otherSteps                                      []annuity.BaseKind
	ratchets, endsWithCharges, withdraws, hasLiving bool
}

func (p *Plan) newStretchYear(y *year) stretchYear {
	c, last := p.start.Contract, &y.months[11]
	return stretchYear{
		whole: y, months: y.fast, kept: y.fast.Kept[11], fixedGrowth: last.fixedGrowth, rollUp: y.rollUp,
		feeWeight: last.inForce * last.discount, claimWeight: last.claimWeight, deaths: last.deaths,
		cover: y.cover, lapseRate: p.basis.Lapses.Rates.At(y.number), withdrawal: c.PlannedIn(y.number),
		otherSteps: slices.DeleteFunc(c.StepsDue(y.number), func(kind annuity.BaseKind) bool {
			return kind == annuity.Ratchet
		}),
		ratchets: c.StepsOn(annuity.Ratchet, y.number), endsWithCharges: y.endsWithCharges,
		withdraws: c.PlansWithdrawalIn(y.number), hasLiving: c.Living.Elected(),
	}
}

// findStretches gives a stretch to each year that starts one.
func (p *Plan) findStretches(features annuity.Features) {
	c := p.start.Contract
	all, charged := make([]stretchYear, len(p.years)), c.LastChargedYear()
	var first *year
	for i := range p.years {
		y := &p.years[i]
		acting := features.ActingIn(c, y.number)
		supported := acting.Within(annuity.StretchSupports) ||
			acting.Within(annuity.ProRataSupports) && y.number > charged
		offersIncome := y.early != nil || y.number == c.Term() && c.Living.Elected()
		if !supported || offersIncome || y.fast == nil || p.basis.CountsSurrenderCharges {
			first = nil
			continue
		}
		if first == nil || len(first.stretch) == longestStretch || !y.chargesLike(first) {
			first, y.stretch = y, all[i:i]
		}
		first.stretch = append(first.stretch, p.newStretchYear(y))
	}
}

// chargesLike reports whether [Outcome.add] counts two years' sums in the same way.
func (y *year) chargesLike(other *year) bool {
	return y.charged == other.charged && y.guaranteeCharge == other.guaranteeCharge &&
		y.insurersCharge == other.insurersCharge
}

// stretchWork is the working space of one stretch on one path.
type stretchWork struct {
	// totals holds the variable funds in each month, had nothing been taken from them.
	totals   [12 * longestStretch]float64
	openings [longestStretch]kernel.Opening
	// values holds the account on each anniversary, before its events.
	values [longestStretch]float64
	// charges holds the anniversaries' charges, and the deaths that follow them, which the kernel leaves out.
	charges yearSums
}

// passStretch takes an account past the last anniversary of the stretch that starts with a year. It returns the share
// of the owners who have not lapsed by then.
func (p *Plan) passStretch(first *year, a *annuity.Account, path *scenario.Path, record *Record, staying float64,
	o *Outcome) float64 {
	var w stretchWork
	years := len(first.stretch)
	for _, class := range p.held {
		a.Funds[class] = kernel.Accumulate(w.totals[:12*years], path[class][first.first:], a.Funds[class])
	}
	for i := range first.stretch {
		w.openings[i].Year = first.stretch[i].months
	}
	scale, left, staying := w.passAnniversaries(first.stretch, a, p.basis.Lapses.Dynamic, staying)
	for _, class := range p.held {
		a.Funds[class] *= scale
	}
	a.Year = first.number + years - 1
	a.Time = float64(a.Year)
	if left < 1 {
		a.KeepShare(left)
	}

	var sums kernel.Sums
	kernel.Weigh(&sums, w.openings[:years], w.totals[:])
	sums.Claims += w.charges.Claims
	sums.Pays += w.charges.Pays
	o.add(&sums, 1, first)
	o.addAnniversaryCharges(&w.charges, 1)
	if record != nil {
		for _, value := range w.values[:years] {
			record.Anniversaries = append(record.Anniversaries, Anniversary{Value: value, LivingClaims: o.LivingClaims})
		}
	}
	return staying
}

// passAnniversaries fills in the rest of the work from its totals, and moves the fixed account and the bases on.
// Charges leave the variable funds at scale times their totals. Withdrawals take the same share of the funds and the
// bases, so it leaves both as they would be without any, and returns the share of them that is left.
func (w *stretchWork) passAnniversaries(years []stretchYear, a *annuity.Account, dynamic *Dynamic,
	staying float64) (scale, left, stayed float64) {
	scale, left = 1, 1
	charges, limit := &a.Contract.Charges, a.RollUpCap()
	fixed, level, rolled := a.Funds[annuity.Fixed], a.LevelBase(), a.Bases[annuity.RollUp]
	others := level // the level without the ratchet's later steps, against which a branch is easy to predict
	for i := range years[:min(len(years), longestStretch)] {
		y, opening := &years[i], &w.openings[i]
		opening.Scale, opening.Fixed = scale, fixed
		opening.AmountWeight, opening.ChanceWeight = staying*left, staying
		if y.rollUp == 1 {
			opening.Level = kernel.Greater(level, rolled)
		} else {
			opening.Level, opening.Rolling, opening.Limit = level, rolled, limit
			rolled = kernel.Lesser(limit, rolled*y.rollUp)
		}
		scale *= y.kept
		fixed *= y.fixedGrowth
		total := w.totals[12*i+11]
		value := total*scale + fixed
		if y.hasLiving {
			a.Year = y.whole.number
			a.Living.Income *= y.whole.incomeRollUp
		}

		if y.endsWithCharges {
			guarantee := y.cover * kernel.Greater(level, rolled)
			if fee := charges.FeeOn(left*value, 1); fee > 0 {
				w.charges.fee += staying * y.feeWeight * fee
				kept := 1 - fee/(left*value)
				scale, fixed = scale*kept, fixed*kept
				value = total*scale + fixed
			}
			if charges.OnBases() && value > 0 {
				taken := yearSums{wantsBase: true}
				kept := y.whole.takeBaseCharges(11, a, value, guarantee, &taken)
				w.charges.onBases += staying * left * taken.onBases
				w.charges.baseOfCharge += staying * left * taken.baseOfCharge
				scale, fixed = scale*kept, fixed*kept
				value = total*scale + fixed
			}
			if atRisk := guarantee - value; atRisk > 0 {
				w.charges.Claims += staying * left * y.claimWeight * atRisk
				w.charges.Pays += staying * y.deaths
			}
		}
		w.values[i] = left * value
		if y.withdraws && left*value > 0 {
			if left *= y.withdrawal.ShareLeft(left * value); left == 0 {
				staying = 0
			}
		}
		if y.ratchets {
			a.StepBase(annuity.Ratchet, value)
			level = kernel.Greater(a.Bases[annuity.Ratchet], others)
		}
		for _, kind := range y.otherSteps {
			a.StepBase(kind, value)
			level = a.LevelBase()
			others = level
		}
		if rate := y.lapseRate; rate > 0 && value > 0 {
			if dynamic != nil {
				promise := y.cover * kernel.Greater(level, rolled)
				if y.hasLiving {
					a.Bases[annuity.RollUp] = rolled
					promise = a.GreatestPromise()
				}
				rate *= dynamic.factor(promise, value)
			}
			staying *= 1 - rate
		}
	}
	a.Funds[annuity.Fixed], a.Bases[annuity.RollUp] = fixed, rolled
	return scale, left, staying
}
