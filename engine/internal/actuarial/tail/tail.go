// Package tail measures a sample of scenario results: its mean, percentiles and conditional tail expectations.
// The worst results are the highest.
package tail

import (
	"cmp"
	"math"
	"slices"
)

// Estimate is a measure of a sample, with its standard error.
type Estimate struct {
	Value, Error float64
	// Pulls is nil if it is not known which scenarios the error comes from.
	Pulls *Pulls
}

// Clear reports whether an estimate is more than two standard errors from zero, so that its sign can be relied on.
func (e Estimate) Clear() bool { return math.Abs(e.Value) > 2*e.Error }

// Sample holds one result for each scenario.
type Sample struct {
	// Whole is set if the values are all that there are, not a sample of more. No estimate then has an error.
	Whole bool
	// Paired is set if each odd result may depend on the one before it. The errors are then those of the pairs.
	Paired bool

	values, weights []float64
	ordered         *Ordering[float64]
}

// New returns a sample that is not empty. Nil weights make the scenarios equally likely; others need not sum to 1.
func New(values, weights []float64) *Sample { return &Sample{values: values, weights: weights} }

// Size returns the number of equally likely scenarios that would be as informative.
func (s *Sample) Size() float64 {
	if s.weights == nil {
		return float64(len(s.values))
	}
	sum, squares := 0.0, 0.0
	for _, w := range s.weights {
		sum, squares = sum+w, squares+w*w
	}
	return sum * sum / squares
}

// Count returns the number of scenarios.
func (s *Sample) Count() int { return len(s.values) }

// Mean returns the weighted mean.
func (s *Sample) Mean() Estimate { return s.meanOf(term{}) }

// Deviation returns the standard deviation of the results.
func (s *Sample) Deviation() float64 {
	drawn := *s
	drawn.Whole = false
	drawn.Paired = false
	if s.Whole {
		return drawn.Mean().Error * math.Sqrt(s.Size()-1)
	}
	return drawn.Mean().Error * math.Sqrt(s.Size())
}

// Spread returns the standard deviation, with the error that the variance's own gives it.
func (s *Sample) Spread() Estimate {
	mean := s.Mean().Value
	spread := Estimate{Value: s.Deviation()}
	if spread.Value > 0 {
		variance := s.meanOf(term{squaredDistance, mean})
		spread.Error, spread.Pulls = variance.Error/(2*spread.Value), variance.Pulls
	}
	return spread
}

// meanOf sums differences from the first term, which keeps the variance of nearly equal results from cancelling away.
func (s *Sample) meanOf(t term) Estimate {
	origin := t.of(s.values[0])
	total := 0.0
	sum := 0.0
	squares := 0.0
	for i, value := range s.values {
		weight, x := 1.0, t.of(value)-origin
		if s.weights != nil {
			weight = s.weights[i]
		}
		total += weight
		sum += weight * x
		squares += weight * x * x
	}
	mean := sum / total
	if s.Paired && len(s.values) > 2 {
		return Estimate{Value: origin + mean, Error: s.errorOfPairs(t, origin+mean) / total, Pulls: s.pullsOf(t, origin+mean)}
	}
	if n, variance := s.Size(), squares/total-mean*mean; n > 1+slack && variance > 0 && !s.Whole {
		return Estimate{Value: origin + mean, Error: math.Sqrt(variance / (n - 1)), Pulls: s.pullsOf(t, origin+mean)}
	}
	return Estimate{Value: origin + mean}
}

// errorOfPairs returns the standard error of the weighted sum of some terms, whose pairs are independent.
func (s *Sample) errorOfPairs(t term, mean float64) float64 {
	var squares, pairs float64
	for first := 0; first < len(s.values); first += 2 {
		sum := 0.0
		for i := first; i < min(first+2, len(s.values)); i++ {
			weight := 1.0
			if s.weights != nil {
				weight = s.weights[i]
			}
			sum += weight * (t.of(s.values[i]) - mean)
		}
		squares += sum * sum
		pairs++
	}
	return math.Sqrt(squares * pairs / (pairs - 1))
}

// slack keeps rounding in a level, such as 0.7 × 1000, from moving a percentile to the next scenario.
const slack = 1e-9

// rank returns the index, among n sorted and equally likely values, of a percentile.
func rank(level float64, n int) int {
	return max(0, min(n-1, int(math.Ceil(level*float64(n)-slack))-1))
}

// Quantile returns the least value with at least the given share of the probability at or below it.
func (s *Sample) Quantile(level float64) float64 {
	if s.weights != nil {
		return s.values[s.IndexAt(level)]
	}
	if s.ordered == nil {
		s.ordered = &Ordering[float64]{Values: slices.Clone(s.values)}
	}
	return s.ordered.Quantile(level)
}

// IndexAt returns the first scenario whose value is the quantile at a level.
func (s *Sample) IndexAt(level float64) int {
	if s.weights == nil {
		return max(0, slices.Index(s.values, s.Quantile(level)))
	}
	order, total := make([]int, len(s.values)), 0.0
	for i, w := range s.weights {
		order[i], total = i, total+w
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(s.values[a], s.values[b]) })
	below := 0.0
	for _, i := range order {
		below += s.weights[i]
		if below >= (level-slack)*total && s.weights[i] > 0 {
			return i
		}
	}
	return order[len(order)-1]
}

// Percentile returns a quantile. Its error is half the spread of the quantiles one binomial deviation to either side.
func (s *Sample) Percentile(level float64) Estimate {
	if s.Whole {
		return Estimate{Value: s.Quantile(level)}
	}
	deviation := math.Sqrt(level * (1 - level) / s.Size())
	boundary := s.Quantile(level)
	above := term{isAbove, boundary}
	if s.Paired {
		deviation = s.meanOf(above).Error
	}
	return Estimate{
		Value: boundary,
		Pulls: s.pullsOf(above, 1-level),
		Error: (s.Quantile(min(1, level+deviation)) - s.Quantile(max(0, level-deviation))) / 2,
	}
}

// CTE returns the mean of the worst 1 − level of the probability, the scenario on the boundary counting in part:
//
//	quantile + mean(max(0, value − quantile)) / (1 − level)
//
// The error of that mean is the CTE's own, which is Manistre and Hancock's estimate.
func (s *Sample) CTE(level float64) Estimate {
	boundary := s.Quantile(level)
	mean := s.meanOf(term{excess, boundary})
	return Estimate{Value: boundary + mean.Value/(1-level), Error: mean.Error / (1 - level), Pulls: mean.Pulls}
}

// CTETerms returns a number for each scenario whose mean is the CTE. Sums of such terms give the error of a sum of CTEs
// on the same scenarios.
func (s *Sample) CTETerms(level float64) []float64 {
	boundary := s.Quantile(level)
	terms := make([]float64, len(s.values))
	for i, value := range s.values {
		terms[i] = boundary + max(0, value-boundary)/(1-level)
	}
	return terms
}

// Worst returns the indexes of the highest values, the highest first.
func (s *Sample) Worst(count int) []int {
	worst := make([]int, 0, count+1)
	for i, value := range s.values {
		if len(worst) == count && value <= s.values[worst[count-1]] {
			continue
		}
		place := len(worst)
		for place > 0 && s.values[worst[place-1]] < value {
			place--
		}
		worst = slices.Insert(worst, place, i)
		worst = worst[:min(len(worst), count)]
	}
	return worst
}
