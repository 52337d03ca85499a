// Package spda is the asset-liability model of a single premium deferred annuity in the Academy's September 2007
// report.
package spda

import (
	"github.com/reservelab/reservelab/engine/internal/actuarial/annuity"
	"github.com/reservelab/reservelab/engine/internal/actuarial/kernel"
)

// Timing is the order of deaths and lapses within a month: the report's cases 1 to 4.
type Timing int

// The timings.
const (
	HalfDeathsFirst Timing = iota
	LapsesFirst
	DeathsFirst
	Together
)

// Apply returns the deaths and lapses among some lives, given monthly rates.
func (t Timing) Apply(lives, q, w float64) (deaths, lapses float64) {
	switch t {
	case HalfDeathsFirst:
		lapses = lives * (1 - q/2) * w
		return (lives*(2-q/2) - lapses) * q / 2, lapses
	case LapsesFirst:
		return lives * (1 - w) * q, lives * w
	case DeathsFirst:
		w *= 1 - q
	}
	if w+q > 1 {
		w = 1 - q
	}
	return lives * q, lives * w
}

// Fraction is how a yearly rate is spread over months.
type Fraction int

const (
	// Exponential compounds back to the yearly rate.
	Exponential Fraction = iota
	// Uniform applies a twelfth to each month's opening lives, which adds up to a little less.
	Uniform
)

// Of returns the rate for a share of a year.
func (f Fraction) Of(yearly, share float64) float64 {
	if f == Uniform {
		return yearly * share
	}
	return 1 - annuity.Compound(-yearly, share)
}

// ToMonthly replaces each yearly rate with [Fraction.Of] for a month. Lapse rates need it in every month
// of every run, so it starts from the nearest rate in a table, and a short series does the rest.
func (f Fraction) ToMonthly(rates []float64) {
	if f == Uniform {
		kernel.Affine(rates, rates, 1.0/12, 0)
		return
	}
	// These are the binomial coefficients of the power 1/12.
	const c1 = 1.0 / 12
	const c2, c3 = c1 * (c1 - 1) / 2, c1 * (c1 - 1) * (c1 - 2) / 6
	const c4 = c3 * (c1 - 3) / 4
	const c5 = c4 * (c1 - 4) / 5
	for i := 0; i < len(rates); i++ {
		// This loop makes no call, which would slow its every turn in WebAssembly.
		for ; i < len(rates); i++ {
			yearly := rates[i]
			nearest := uint(int(yearly*tableSteps + 0.5))
			if nearest >= uint(len(monthlyTable)) {
				break
			}
			row := &monthlyTable[nearest]
			x := (row.yearly - yearly) * row.overStaying
			rates[i] = row.monthly - (1-row.monthly)*x*(c1+x*(c2+x*(c3+x*(c4+x*c5))))
		}
		if i < len(rates) {
			rates[i] = f.Of(rates[i], 1.0/12)
		}
	}
}

const tableSteps = 512

// monthlyTable runs up to a yearly rate of 75%.
var monthlyTable = func() (rows [tableSteps * 3 / 4]struct{ yearly, monthly, overStaying float64 }) {
	for i := range rows {
		row := &rows[i]
		row.yearly = float64(i) / tableSteps
		row.monthly = Exponential.Of(row.yearly, 1.0/12)
		row.overStaying = 1 / (1 - row.yearly)
	}
	return rows
}()
