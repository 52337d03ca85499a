package simulate

import (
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

// stretchYear holds what no scenario changes about one year of a stretch, beyond the year itself.
type stretchYear struct {
	*year
	last       *month
	withdrawal annuity.Payment
	withdraws  bool
	lapseRate  float64
	// accumulating is 1 if an accumulation benefit is still to pay after the anniversary, and otherwise 0.
	accumulating float64
}

// findStretches gives a stretch to each year that starts one.
func (p *Plan) findStretches(features annuity.Features) {
	c := p.start.Contract
	var first *year
	for i := range p.years {
		y := &p.years[i]
		acting := features.ActingIn(c, y.number)
		supported := acting.Within(annuity.StretchSupports) ||
			acting.Within(annuity.ProRataSupports) && y.number > c.LastChargedYear()
		if !supported || y.fast == nil || y.number == c.Term() || p.basis.CountsSurrenderCharges {
			first = nil
			continue
		}
		if first == nil || len(first.stretch) == longestStretch || !y.chargesLike(first) {
			first = y
		}
		added := stretchYear{
			year:       y,
			last:       &y.months[11],
			withdrawal: c.PlannedIn(y.number),
			withdraws:  acting.Any(annuity.HasWithdrawals),
			lapseRate:  p.basis.Lapses.Rates.At(y.number),
		}
		if c.NextTopUp(y.number) > 0 {
			added.accumulating = 1
		}
		first.stretch = append(first.stretch, added)
	}
}

// chargesLike reports whether [Outcome.add] counts two years' sums in the same way.
func (y *year) chargesLike(other *year) bool {
	return y.charged == other.charged && y.guaranteeCharge == other.guaranteeCharge &&
		y.insurersCharge == other.insurersCharge
}

// passStretch takes an account past the last anniversary of the stretch that starts with a year. It returns the share
// of the owners who have not lapsed by then.
func (p *Plan) passStretch(first *year, a *annuity.Account, path *scenario.Path, record *Record, staying float64,
	o *Outcome) float64 {
	var (
		totals   [12 * longestStretch]float64
		openings [longestStretch]kernel.Opening
		values   [longestStretch]float64
		lastPays kernel.Sums
	)
	years := first.stretch
	for _, class := range p.held {
		a.Funds[class] = kernel.Accumulate(totals[:12*len(years)], path[class][first.first:], a.Funds[class])
	}
	charges, dynamic := &a.Contract.Charges, p.basis.Lapses.Dynamic
	// The variable funds are scale times their totals. Withdrawals take the same share of the funds and the bases, so
	// the loop leaves both as they would be without any, and left is the share of them that remains.
	scale, fixed, left, level := 1.0, a.Funds[annuity.Fixed], 1.0, a.LevelBase()
	for i := range years {
		y, opening := &years[i], &openings[i]
		opening.Year, opening.Scale, opening.Fixed = y.fast, scale, fixed
		opening.AmountWeight, opening.ChanceWeight = staying*left, staying
		rolled := a.Bases[annuity.RollUp]
		if rolled > 0 && y.rollUp != 1 {
			opening.Level, opening.Rolling, opening.Limit = level, rolled, a.RollUpLimit()
			rolled = kernel.Lesser(opening.Limit, rolled*y.rollUp)
			a.Bases[annuity.RollUp] = rolled
		} else {
			opening.Level = kernel.Greater(level, rolled)
		}
		scale *= y.fast.Kept[11]
		fixed *= y.fast.FixedGrowth[11]
		total := totals[12*i+11]
		value := total*scale + fixed

		if y.endsWithCharges {
			if fee := charges.FeeOn(left*value, 1); fee > 0 {
				o.Income += staying * y.last.inForce * y.last.discount * fee
				kept := 1 - fee/(left*value)
				scale, fixed = scale*kept, fixed*kept
				value = total*scale + fixed
			}
			// The last month's deaths follow the fee, so the kernel leaves them out.
			atRisk := kernel.Positive(y.cover*kernel.GreaterAmount(level, rolled) - value)
			lastPays.Claims += staying * left * y.last.claimWeight * atRisk
			if atRisk > 0 {
				lastPays.Pays += staying * y.last.deaths
			}
		}
		values[i] = left * value
		if y.withdraws && values[i] > 0 {
			if left *= y.withdrawal.ShareLeft(values[i]); left == 0 {
				staying = 0
			}
		}
		for _, kind := range y.steps {
			a.StepBase(kind, value)
			level = a.LevelBase()
		}
		if rate := y.lapseRate; rate > 0 && value > 0 {
			if dynamic != nil {
				guarantee := y.cover * kernel.GreaterAmount(level, rolled)
				rate *= dynamic.factor(kernel.Greater(y.accumulating*a.Living.Accumulation, guarantee), value)
			}
			staying *= 1 - rate
		}
	}

	var sums kernel.Sums
	kernel.Weigh(&sums, openings[:len(years)], totals[:])
	sums.Claims += lastPays.Claims
	sums.Pays += lastPays.Pays
	o.add(&sums, 1, first)
	if record != nil {
		for _, value := range values[:len(years)] {
			record.Anniversaries = append(record.Anniversaries, Anniversary{Value: value, LivingClaims: o.LivingClaims})
		}
	}
	for _, class := range p.held {
		a.Funds[class] *= scale
	}
	last := &years[len(years)-1]
	a.Funds[annuity.Fixed], a.Time, a.Year = fixed, last.last.end, last.number
	if left < 1 {
		a.KeepShare(left)
	}
	return staying
}
