package tail

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"
	"pgregory.net/rapid"

	"github.com/reservelab/reservelab/engine/internal/enginetest/check"
)

func TestCTE(t *testing.T) {
	thousand := make([]float64, 1000)
	for i := range thousand {
		thousand[i] = float64(1 + i*7%1000)
	}
	appendix5 := append(make([]float64, 88), 2, 12, 30, 50, 80, 110, 155, 200, 350, 500, 750, 1000)
	check.Same(t, "VAGLB Appendix 5", New(appendix5, nil).CTE(0.8).Value, 161.95)
	check.Same(t, "CTE 70 of 1 to 1,000", New(thousand, nil).CTE(0.7).Value, 850.5)
	check.Same(t, "CTE 90 of 1 to 1,000", New(thousand, nil).CTE(0.9).Value, 950.5)
	check.Same(t, "CTE 0 is the mean", New(thousand, nil).CTE(0).Value, 500.5)
	check.Same(t, "70th percentile", New(thousand, nil).Quantile(0.7), 700)
	check.Same(t, "a boundary that counts in part", New([]float64{0, 1, 2, 3, 4}, nil).CTE(0.75).Value, 3.8)
}

func TestWeightsActAsRepeats(t *testing.T) {
	check.Property(t, func(t *rapid.T) {
		var values, weights, repeated []float64
		for range rapid.IntRange(1, 30).Draw(t, "size") {
			value := float64(rapid.IntRange(-9, 9).Draw(t, "value"))
			times := rapid.IntRange(1, 4).Draw(t, "times")
			values = append(values, value)
			weights = append(weights, float64(times))
			repeated = append(repeated, slices.Repeat([]float64{value}, times)...)
		}
		level := float64(rapid.IntRange(0, 99).Draw(t, "level")) / 100
		weighted, plain := New(values, weights), New(repeated, nil)
		check.Same(t, "quantile", weighted.Quantile(level), plain.Quantile(level))
		check.Same(t, "CTE", weighted.CTE(level).Value, plain.CTE(level).Value)
		check.Same(t, "worst", repeated[plain.Worst(3)[0]], slices.Max(values))
	})
}

func TestAnOrderingFindsWhatSortingWould(t *testing.T) {
	check.Property(t, func(t *rapid.T) {
		distinct := rapid.IntRange(0, 300).Draw(t, "distinct")
		var values []float64
		for _, value := range rapid.SliceOfN(rapid.IntRange(0, distinct), 1, 200).Draw(t, "values") {
			values = append(values, float64(value))
		}
		sorted, ordering := slices.Sorted(slices.Values(values)), Ordering[float64]{Values: values}
		for _, k := range rapid.SliceOfN(rapid.IntRange(0, len(values)-1), 1, 8).Draw(t, "ranks") {
			check.Equal(t, "quantile", ordering.Quantile((float64(k)+0.5)/float64(len(values))), sorted[k])
		}
	})
}

func TestStandardErrorsMatchTheSpreadOfRepeatedRuns(t *testing.T) {
	source := rand.New(rand.NewPCG(1, 2))
	for name, measure := range map[string]func(*Sample) Estimate{
		"mean":       (*Sample).Mean,
		"percentile": func(s *Sample) Estimate { return s.Percentile(0.8) },
		"CTE":        func(s *Sample) Estimate { return s.CTE(0.7) },
	} {
		var estimates, errors []float64
		for range 800 {
			values := make([]float64, 500)
			for i := range values {
				values[i] = math.Exp(source.NormFloat64() / 2)
			}
			estimate := measure(New(values, nil))
			estimates, errors = append(estimates, estimate.Value), append(errors, estimate.Error)
		}
		// The spread of 800 runs is itself known to about 2.5%.
		check.Near(t, name, stat.Mean(errors, nil)/stat.StdDev(estimates, nil), 1, 0.1)
	}
}
