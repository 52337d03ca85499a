// Package mortality holds death rates by age, and the chances of survival that follow from them.
package mortality

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/reservelab/reservelab/engine/internal/actuarial/kernel"
)

// Table holds yearly death rates q for consecutive ages.
//
// Every table is closed: the rate at its last age is 1, whatever was published and however
// it is scaled or improved, so the probabilities of dying at each age sum to 1.
type Table struct {
	Name     string
	firstAge int
	rates    []float64
	// latest, unless nil, returns the last year of improvement that an age's rate has had since the valuation year.
	latest func(age int) float64
}

// OldestAge is the last age that any contract or table may reach.
const OldestAge = 130

// New returns the table with the given rates from firstAge on, closed at its last age.
func New(name string, firstAge int, rates []float64) Table {
	rates = slices.Clone(rates)
	rates[len(rates)-1] = 1
	return Table{Name: name, firstAge: firstAge, rates: rates}
}

// None returns the table under which nobody dies before OldestAge.
func None() Table { return none }

var none = New("no mortality", 0, make([]float64, OldestAge+1))

// LastAge returns the age at which the table closes.
func (t Table) LastAge() int { return t.firstAge + len(t.rates) - 1 }

// Covers returns an error that gives the table's range, if age lies outside it.
func (t Table) Covers(age int) error {
	if age < t.firstAge || age > t.LastAge() {
		return fmt.Errorf("age %d is outside the %s table, which runs from age %d to %d", age,
			strings.TrimSuffix(t.Name, " Table"), t.firstAge, t.LastAge())
	}
	return nil
}

// Q returns the chance that a life of exactly the given age dies within a year.
// The table must cover the age.
func (t Table) Q(age int) float64 { return t.rates[age-t.firstAge] }

// Scaled returns the table with each rate multiplied by share, and held to at most 1.
func (t Table) Scaled(share float64) Table {
	return t.adjusted(func(int) float64 { return share })
}

// Improved returns the rates of a life that reaches the given age some years after the table's base year:
//
//	q(x) × (1 − scale(x))^(years + x − age)
//
// Years before the base year have no improvement.
func (t Table) Improved(scale Scale, age, years int) Table {
	improved := t.adjusted(func(x int) float64 {
		return power(1-scale.At(x), years+x-age)
	})
	return improved.improvingAfter(age, scale.At)
}

// power returns x to a whole power, or 1 if that is not positive. It squares as math.Pow does, at a fraction of the cost.
func power(x float64, n int) float64 {
	result := 1.0
	for ; n > 0; n, x = n/2, x*x {
		if n%2 == 1 {
			result *= x
		}
	}
	return result
}

// ImprovedByYear is Improved for a scale that changes by calendar year, and a life that reaches the given age in the
// year to.
func (t Table) ImprovedByYear(scale func(age, year int) float64, age, from, to int) Table {
	improved := t.adjusted(func(x int) float64 {
		factor := 1.0
		for year := from + 1; year <= to+x-age; year++ {
			factor *= 1 - scale(x, year)
		}
		return factor
	})
	return improved.improvingAfter(age, func(x int) float64 { return scale(x, to+x-age) })
}

func (t Table) improvingAfter(age int, latest func(age int) float64) Table {
	t.latest = func(x int) float64 {
		if x <= age {
			return 0
		}
		return latest(x)
	}
	return t
}

// ImprovedFrom returns an improved table for a life that is already part of the way through its year of age. Each
// later age is that much nearer, and so has that much less improvement. Any other table is returned as it is.
func (t Table) ImprovedFrom(part float64) Table {
	if t.latest == nil || part == 0 {
		return t
	}
	return t.adjusted(func(x int) float64 { return math.Pow(1-t.latest(x), -part) })
}

func (t Table) adjusted(factor func(age int) float64) Table {
	rates := make([]float64, len(t.rates))
	for i, q := range t.rates {
		rates[i] = kernel.Lesser(1, q*factor(t.firstAge+i))
	}
	rates[len(rates)-1] = 1
	return Table{Name: t.Name, firstAge: t.firstAge, rates: rates}
}

// Scale holds yearly rates of mortality improvement from age 0.
type Scale []float64

// At returns the improvement at an age, which is zero past the scale's end.
func (s Scale) At(age int) float64 {
	if age >= len(s) {
		return 0
	}
	return s[age]
}
