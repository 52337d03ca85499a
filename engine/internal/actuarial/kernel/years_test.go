package kernel

import (
	"slices"
	"testing"
)

func TestAccumulateEqualsItsTwin(t *testing.T) {
	r := seeded()
	for years := range 20 {
		months := 12 * years
		factors, got := between(r, months, 0.8, 1.2), between(r, months+1, 0, 50)
		want := slices.Clone(got)
		ends := []float64{Accumulate(got[:months], factors, 30), referenceAccumulate(want[:months], factors, 30)}
		wantClose(t, "totals", got, want, 0) // with the one past the end, which must be left alone
		wantClose(t, "fund", ends[:1], ends[1:], 0)
	}
}

func TestWeighEqualsItsTwin(t *testing.T) {
	r := seeded()
	twelve := func(low, high float64) Twelve { return Twelve(between(r, 12, low, high)) }
	for trial := range 100 {
		years := make([]Opening, trial%7)
		for i := range years {
			years[i] = Opening{
				Year: &Year{
					Claims: twelve(0, 1), Base: twelve(0, 1), Pays: twelve(0, 1), Assets: twelve(0, 1),
					Kept: twelve(0.9, 1), RollUp: twelve(1, 1.5), FixedGrowth: twelve(1, 1.1),
				},
				Scale: 0.5 + r.Float64(), Fixed: 20 * float64(r.IntN(2)),
				Guarantee:    Guarantee{Level: 110, Rolling: 100 * float64(r.IntN(2)), Limit: 130},
				AmountWeight: r.Float64(), ChanceWeight: r.Float64(),
			}
		}
		totals := between(r, 12*len(years), 70, 150)
		sums, twin := Sums{1, 2, 3, 4}, Sums{}
		Weigh(&sums, years, totals)
		referenceWeighYears(&twin, years, totals)
		list := func(s Sums) []float64 { return []float64{s.Claims, s.Pays, s.Base, s.Assets} }
		wantClose(t, "sums", list(sums), list(twin), orderOfSums())
	}
}
