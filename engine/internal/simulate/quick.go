package simulate

import (
	"math"

	"github.com/reservelab/reservelab/engine/internal/annuity"
	"github.com/reservelab/reservelab/engine/internal/kernel"
	"github.com/reservelab/reservelab/engine/internal/scenario"
)

// This file is carefulYear for the usual year, in which only the roll-up moves the guarantee. Kernels take its twelve
// months at once. A property test holds the two equal.

// plainYear holds a year's months as the kernels take them.
type plainYear struct {
	weights             kernel.Weights
	rollUp, fixedGrowth kernel.Twelve
}

func newPlainYear(months []month) *plainYear {
	y := &plainYear{}
	for i := range months {
		m := &months[i]
		y.weights.Claims[i] = m.claimWeight
		y.weights.Base[i] = m.chargeWeight
		y.weights.Pays[i] = m.deaths
		y.rollUp[i] = m.rollUp
		y.fixedGrowth[i] = m.fixedGrowth
		if i > 0 {
			y.weights.Assets[i-1] = m.exposure() // a month opens with the funds that the last one closed on
		}
	}
	return y
}

// scratch is kept from year to year, since even clearing an array is a slow call in WebAssembly.
type scratch struct {
	variable, needed kernel.Twelve
	// These are present values for the last year, before lapses: its sums, its fee, its charges on bases, and what the
	// solved one of those would take at 100%.
	sums                       kernel.Sums
	fee, onBases, baseOfCharge float64
}

var noFunds kernel.Twelve

// quickYear takes an account through a whole plain year, up to its anniversary's events.
func (p *Plan) quickYear(y *year, a *annuity.Account, path *scenario.Path, work *scratch, uneventful bool) {
	last, others := &y.months[11], &noFunds
	for _, class := range p.Classes {
		a.Funds[class] = kernel.Grow(
			&work.variable,
			others,
			(*kernel.Twelve)(path[class][y.first:]),
			a.Funds[class],
			last.keep,
		)
		others = &work.variable
	}
	level, rolling, limit := levelGuarantee(&a.Bases), a.Bases[annuity.RollUp], 0.0
	if rolling > 0 {
		limit = a.RollUpLimit()
	}
	kernel.Cover(
		&work.needed,
		&y.plain.rollUp,
		&y.plain.fixedGrowth,
		y.cover*level,
		y.cover*rolling,
		limit,
		a.Funds[annuity.Fixed],
	)
	a.Funds[annuity.Fixed] *= last.fixedGrowth
	if uneventful {
		a.Bases[annuity.RollUp] = kernel.Lesser(limit, rolling*last.rollUp)
		a.Time, a.Year = last.end, y.number
	} else {
		a.Pass(last.end)
		weight := last.inForce * last.discount
		work.fee = weight * a.TakeFee(1)
		onBases, baseOfCharge := y.chargeBases(a)
		work.onBases = weight * onBases.Total()
		work.baseOfCharge = weight * baseOfCharge
		work.needed[11] = work.variable[11] + kernel.Greater(0, a.Guarantee()-a.Value())
	}
	work.sums.Weigh(&y.plain.weights, &work.variable, &work.needed)
}

// levelGuarantee returns the greatest of the bases that stand still between anniversaries.
func levelGuarantee(bases *[annuity.BaseKinds]float64) float64 {
	stepped := kernel.Greater(bases[annuity.Reset], bases[annuity.StepUp])
	return kernel.Greater(bases[annuity.Ratchet], kernel.Greater(bases[annuity.ReturnOfPremium], stepped))
}

// stepUp is all that happens on an uneventful anniversary.
func (y *year) stepUp(a *annuity.Account, value float64) {
	for _, kind := range y.steps {
		if kind == annuity.Reset || value > a.Bases[kind] {
			a.Bases[kind] = value
		}
	}
}

// positive returns max(0, x).
func positive(x float64) float64 { return (x + math.Abs(x)) * 0.5 }
