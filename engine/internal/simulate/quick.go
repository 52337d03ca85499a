package simulate

import (
	"math"

	"github.com/reservelab/reservelab/engine/internal/annuity"
	"github.com/reservelab/reservelab/engine/internal/scenario"
)

// This file is carefulYear compiled for the usual year, in which only the roll-up moves the guarantee.
// It is the hot loop, and is written out month by month because Go's WebAssembly pays dearly for
// every branch and turn of a loop. A property test holds the two equal.

type twelve = [12]float64

// quickYear takes an account through a whole plain year, up to its anniversary's events.
func (p *Plan) quickYear(y *year, a *annuity.Account, path *scenario.Path) (s sums) {
	var variable, extra twelve
	for _, class := range p.Classes {
		a.Funds[class] = addGrowth(&variable, (*twelve)(path[class][y.first:]), a.Funds[class], 1-y.charge/12)
	}
	m, bases := (*[12]month)(y.months), &a.Bases
	level := y.cover * greater(greater(bases[annuity.ReturnOfPremium], bases[annuity.Ratchet]), greater(bases[annuity.Reset], bases[annuity.StepUp]))
	// extra holds what the guarantee exceeds its level part by, less the fixed account.
	if fixed, rolling := a.Funds[annuity.Fixed], bases[annuity.RollUp]; fixed+rolling > 0 {
		limit, rolled := a.RollUpLimit(), 0.0
		for i := range extra {
			rolled = rolling*m[i].rollUp - positive(rolling*m[i].rollUp-limit)
			extra[i] = y.cover*positive(rolled-level) - fixed*m[i].fixedGrowth
		}
		if a.Funds[annuity.Fixed] *= m[11].fixedGrowth; y.uneventful {
			bases[annuity.RollUp] = rolled
		}
	}
	s = s.plus(&m[0], variable[0], level+extra[0])
	s = s.plus(&m[1], variable[1], level+extra[1])
	s = s.plus(&m[2], variable[2], level+extra[2])
	s = s.plus(&m[3], variable[3], level+extra[3])
	s = s.plus(&m[4], variable[4], level+extra[4])
	s = s.plus(&m[5], variable[5], level+extra[5])
	s = s.plus(&m[6], variable[6], level+extra[6])
	s = s.plus(&m[7], variable[7], level+extra[7])
	s = s.plus(&m[8], variable[8], level+extra[8])
	s = s.plus(&m[9], variable[9], level+extra[9])
	s = s.plus(&m[10], variable[10], level+extra[10])
	if y.uneventful {
		a.Time, a.Year = m[11].end, int(m[11].end)
		return s.plus(&m[11], variable[11], level+extra[11])
	}
	a.Pass(m[11].end)
	a.TakeFee(1)
	return s.plus(&m[11], variable[11], variable[11]+a.AtRisk())
}

// addGrowth adds a fund's value at each month's end to the total, and returns the last.
func addGrowth(total, factors *twelve, value, keep float64) float64 {
	grow := func(month int) {
		value *= factors[month] * keep
		total[month] += value
	}
	grow(0)
	grow(1)
	grow(2)
	grow(3)
	grow(4)
	grow(5)
	grow(6)
	grow(7)
	grow(8)
	grow(9)
	grow(10)
	grow(11)
	return value
}

// positive returns max(0, x).
func positive(x float64) float64 { return (x + math.Abs(x)) * 0.5 }

func greater(a, b float64) float64 { return b + positive(a-b) }

// plus adds a month in which the variable funds would have to reach needed for nothing to be at risk.
func (s sums) plus(m *month, variable, needed float64) sums {
	short := 0.5 - math.Copysign(0.5, variable-needed) // 1 or 0
	return sums{s.claims + m.claimWeight*short*(needed-variable), s.base + m.chargeWeight*variable, s.pays + m.deaths*short}
}

// stepUp is all that happens on an uneventful anniversary.
func (y *year) stepUp(a *annuity.Account, value float64) {
	for _, kind := range y.steps {
		if kind == annuity.Reset || value > a.Bases[kind] {
			a.Bases[kind] = value
		}
	}
}
