package asset

import (
	"math"

	"github.com/reservelab/reservelab/engine/internal/actuarial/rates"
	"github.com/reservelab/reservelab/engine/internal/actuarial/solve"
)

// Flow is an amount paid some years from now.
type Flow struct{ Years, Amount float64 }

// Flows is a set of fixed cash flows.
type Flows []Flow

// ByYear sums the flows that fall in each of a number of years.
func (f Flows) ByYear(years int) []float64 {
	sums := make([]float64, years)
	for _, flow := range f {
		if year := int(math.Ceil(flow.Years-1e-9)) - 1; year < years {
			sums[year] += flow.Amount
		}
	}
	return sums
}

// Measures describes flows at one yearly effective rate i:
//
//	Macaulay = Σ t·PV / Σ PV,  Modified = Macaulay / (1 + i),  Convexity = Σ t (t + 1)·PV / (1 + i)² / Σ PV
type Measures struct{ Value, Macaulay, Modified, Convexity float64 }

// DollarDuration is the fall in value for each unit that the rate rises.
func (m Measures) DollarDuration() float64 { return m.Value * m.Modified }

// DollarConvexity is the second derivative of the value in the rate.
func (m Measures) DollarConvexity() float64 { return m.Value * m.Convexity }

// At measures the flows at a level rate.
func (f Flows) At(rate float64) (m Measures) {
	for _, flow := range f {
		value := flow.Amount * math.Pow(1+rate, -flow.Years)
		m.Value += value
		m.Macaulay += flow.Years * value
		m.Convexity += flow.Years * (flow.Years + 1) * value
	}
	m.Macaulay /= m.Value
	m.Convexity = m.Convexity / m.Value / (1 + rate) / (1 + rate)
	m.Modified = m.Macaulay / (1 + rate)
	return m
}

// Yield returns the level rate at which the flows have a value.
func (f Flows) Yield(value float64) float64 {
	rate, _ := solve.Between(func(rate float64) float64 { return math.Log(f.At(rate).Value / value) }, -0.9, 10, 1e-13)
	return rate
}

// OnCurve discounts each flow at the curve's rate for its own term, plus a spread.
func (f Flows) OnCurve(curve *rates.Curve, spread float64) (value float64) {
	for _, flow := range f {
		value += flow.Amount * math.Pow(1+(curve.At(flow.Years)+spread)/2, -2*flow.Years)
	}
	return value
}

// Spread returns the level spread over a curve at which the flows have a value, or false if none from −90% to 500% does.
func (f Flows) Spread(curve *rates.Curve, value float64) (float64, bool) {
	return solve.Between(func(spread float64) float64 { return math.Log(f.OnCurve(curve, spread) / value) }, -0.9, 5,
		1e-14)
}

// Sensitivity holds how a value moves with the curve: the effective duration for a parallel shift, and a key rate
// duration for each point.
type Sensitivity struct {
	Effective float64
	KeyRates  rates.Curve
}

// Sensitivities bumps the curve by a basis point each way, with the spread that gives the flows a value held still.
func (f Flows) Sensitivities(curve rates.Curve, value float64) Sensitivity {
	const bump = 1e-4
	spread, _ := f.Spread(&curve, value)
	duration := func(first, end int) float64 {
		up, down := curve, curve
		for i := first; i < end; i++ {
			up[i], down[i] = up[i]+bump, down[i]-bump
		}
		return (f.OnCurve(&down, spread) - f.OnCurve(&up, spread)) / (2 * bump * value)
	}
	s := Sensitivity{Effective: duration(0, len(curve))}
	for i := range curve {
		s.KeyRates[i] = duration(i, i+1)
	}
	return s
}

// Redington holds the three conditions for immunization against a small change in a level rate.
// MoreConvex holds for equal convexities too, as when the payments match exactly.
type Redington struct{ Covered, Matched, MoreConvex bool }

// DurationTolerance is how near the two dollar durations must be, as a share of the liabilities'.
const DurationTolerance = 0.01

// Immunization applies Redington's test.
func Immunization(assets, liabilities Measures) Redington {
	const halfCent, rounding = 0.005, 1e-9
	return Redington{
		Covered:    assets.Value >= liabilities.Value*(1-1e-12)-halfCent,
		Matched:    math.Abs(assets.DollarDuration()/liabilities.DollarDuration()-1) <= DurationTolerance+rounding,
		MoreConvex: (assets.Value+halfCent)*assets.Convexity >= liabilities.DollarConvexity()*(1-rounding),
	}
}
