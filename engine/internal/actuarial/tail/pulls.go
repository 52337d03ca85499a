package tail

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// Pulls records how far each scenario pulls an estimate from its true value. Two estimates on the same scenarios are
// pulled the same way by most of them, which is why their difference has a smaller error than either.
//
// The scenarios are added up in at most 256 groups, so that an estimate stays small however many there are. The two
// scenarios of an antithetic pair are always in one group.
type Pulls struct{ groups func() []float64 }

const mostGroups = 256

// PullsOfPairs returns the pulls of a number of pairs of scenarios. They are not calculated until they are needed.
func PullsOfPairs(pairs int, pull func(pair int) float64) *Pulls {
	return &Pulls{groups: func() []float64 {
		groups := make([]float64, mostGroups)
		for pair := range pairs {
			groups[pair%mostGroups] += pull(pair)
		}
		return groups
	}}
}

// PullsOfGroups is the inverse of [Estimate.Groups].
func PullsOfGroups(groups []float64) *Pulls {
	if len(groups) != mostGroups {
		return nil
	}
	return &Pulls{groups: func() []float64 { return groups }}
}

func (s *Sample) pullsOf(t term, mean float64) *Pulls {
	values, weights := s.values, s.weights
	return PullsOfPairs((len(values)+1)/2, func(pair int) (pull float64) {
		for i := 2 * pair; i < min(2*pair+2, len(values)); i++ {
			if weights == nil {
				pull += t.of(values[i]) - mean
			} else {
				pull += weights[i] * (t.of(values[i]) - mean)
			}
		}
		return pull
	})
}

// Groups returns the pull of each group of scenarios, scaled so that their squares add up to the square of the
// estimate's error. It returns nil if the pulls are not known.
func (e Estimate) Groups() []float64 {
	if e.Pulls == nil || e.Error == 0 {
		return nil
	}
	groups := e.Pulls.groups()
	size := floats.Norm(groups, 2)
	if size == 0 {
		return nil
	}
	return floats.ScaleTo(make([]float64, len(groups)), e.Error/size, groups)
}

// At returns an estimate of another value that the scenarios move just as they move this one.
func (e Estimate) At(value float64) Estimate {
	e.Value = value
	return e
}

// Less returns the difference between two estimates that were made on the same scenarios. If either estimate's pulls
// are not known, the two are taken to be independent, which usually overstates the error.
func (e Estimate) Less(other Estimate) Estimate {
	difference := Estimate{Value: e.Value - other.Value, Error: math.Hypot(e.Error, other.Error)}
	if own, others := e.Groups(), other.Groups(); own != nil && others != nil {
		difference.Error = floats.Distance(own, others, 2)
	}
	return difference
}
