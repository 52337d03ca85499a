package kernel

import (
	"fmt"
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"
)

func seeded() *rand.Rand { return rand.New(rand.NewPCG(1, 2)) }

func between(r *rand.Rand, count int, low, high float64) []float64 {
	values := make([]float64, count)
	for i := range values {
		values[i] = low + (high-low)*r.Float64()
	}
	return values
}

// wantClose allows for the order of a sum. With no tolerance the two must be the same to the bit.
func wantClose(t *testing.T, name string, got, want []float64, tolerance float64) {
	t.Helper()
	for i := range want {
		if !(math.Abs(got[i]-want[i]) <= tolerance*math.Max(1, math.Abs(want[i]))) {
			t.Fatalf("%s[%d] of %d: got %v, want %v", name, i, len(want), got[i], want[i])
		}
	}
}

func TestWebAssemblyHasTheAssembly(t *testing.T) {
	if want := runtime.GOARCH == "wasm"; assembled != want {
		t.Errorf("assembled is %v on %s with %s", assembled, runtime.GOARCH, runtime.Version())
	}
}

func TestExpMatchesMath(t *testing.T) {
	for x := -700.0; x < 700; x += 0.0137 {
		got := []float64{x, x / 1000, x}
		Exp(got)
		ratios := []float64{got[0] / math.Exp(x), got[1] / math.Exp(x/1000), got[2] / math.Exp(x)}
		wantClose(t, fmt.Sprint("exp ", x), ratios, []float64{1, 1, 1}, 1e-14)
	}
	extremes := []float64{math.Inf(-1), 1e9, 0, -1e300, 0}
	Exp(extremes)
	wantClose(t, "extremes", extremes, []float64{0, math.Exp(708), 1, 0, 1}, 1e-14)
}

func TestEachKernelOverASliceEqualsItsTwin(t *testing.T) {
	r := seeded()
	regimes := &[2]Regime{{Mu: 0.01, Sigma: 0.03, ToSecond: 1 << 30}, {Mu: -0.02, Sigma: 0.08, ToSecond: 3 << 30}}
	for length := range 40 {
		x, start, state := between(r, length, -3, 3), between(r, length+1, -9, 9), r.Uint64()
		both := func(name string, kernel, twin func(out []float64)) {
			got, want := slices.Clone(start), slices.Clone(start)
			kernel(got[:length])
			twin(want[:length])
			wantClose(t, name, got, want, 0) // with the one past the end, which must be left alone
		}
		both("Exp", Exp, plainExp)
		both("Affine",
			func(out []float64) { Affine(out, x, 0.3, 7) },
			func(out []float64) { plainAffine(out, x, 0.3, 7) })
		both("AddScaled",
			func(out []float64) { AddScaled(out, x, 0.3) },
			func(out []float64) { plainAddScaled(out, x, 0.3) })
		both("Switch",
			func(out []float64) { Switch(out, x, regimes, 1<<31, state) },
			func(out []float64) { plainSwitch(out, x, regimes, 1<<31, state) })
	}
}

func TestLogPowerSumsEqualsItsTwin(t *testing.T) {
	r := seeded()
	samples := [][]float64{nil, {0, 1}, {1e-300, 1e300}, {math.Sqrt2, 1 / math.Sqrt2, 2, 0.5}}
	for length := range 200 {
		samples = append(samples, between(r, length%9, 0.7, 1.4), between(r, length%9, 0, 50))
	}
	for _, factors := range samples {
		var want [4]float64
		plainLogPowers(&want, factors)
		got := LogPowerSums(factors)
		wantClose(t, fmt.Sprint(factors), got[:], want[:], 1e-14)
	}
}

func TestFillEqualsItsTwin(t *testing.T) {
	r := seeded()
	var strips Strips
	for i := range strips {
		strips[i] = Strip{Unit: r.Float64(), Inner: int64((0.9 + 0.1*r.Float64()) * (1 << 52))}
	}
	stopped := 0
	for length := range 200 {
		got, want, state := make([]float64, length%30), make([]float64, length%30), r.Uint64()
		filled, wanted := strips.Fill(got, state), plainFillStrips(&strips, want, state)
		if filled != wanted {
			t.Fatalf("filled %d of %d, want %d", filled, len(got), wanted)
		}
		if filled < len(got) {
			stopped++
		}
		wantClose(t, "points", got, want, 0)
	}
	if stopped < 50 || stopped > 150 {
		t.Errorf("%d of 200 stopped early, so one of the two endings is hardly tried", stopped)
	}
}

func TestEachKernelOverAYearEqualsItsTwin(t *testing.T) {
	r := seeded()
	twelve := func(low, high float64) *Twelve { return (*Twelve)(between(r, 12, low, high)) }
	for range 100 {
		var got, want Twelve
		before, factors := twelve(0, 100), twelve(0.8, 1.2)
		last := []float64{Grow(&got, before, factors, 90, 0.99), plainGrow(&want, before, factors, 90, 0.99)}
		wantClose(t, "Grow", got[:], want[:], 0)
		wantClose(t, "its last", last[:1], last[1:], 0)

		rollUp, fixedGrowth := twelve(1, 1.5), twelve(1, 1.1)
		Cover(&got, rollUp, fixedGrowth, 110, 100, 130, 20)
		plainCover(&want, rollUp, fixedGrowth, 110, 100, 130, 20)
		wantClose(t, "Cover", got[:], want[:], 0)

		w := &Weights{Claims: *twelve(0, 1), Base: *twelve(0, 1), Pays: *twelve(0, 1), Assets: *twelve(0, 1)}
		funds := twelve(80, 120)
		funds[3] = want[3] // exactly enough is no shortfall
		var sums, twin Sums
		sums.Weigh(w, funds, &want)
		plainWeigh(&twin, w, funds, &want)
		list := func(s Sums) []float64 { return []float64{s.Claims, s.Pays, s.Base, s.Assets} }
		wantClose(t, "Weigh", list(sums), list(twin), 1e-14)
	}
}

// BenchmarkKernels times each kernel beside its twin, in nanoseconds a month.
func BenchmarkKernels(b *testing.B) {
	const months = 360
	x, out := between(seeded(), months, 0.9, 1.1), make([]float64, months)
	regimes := &[2]Regime{{ToSecond: 1 << 28}, {ToSecond: 1 << 31}}
	year, sums, w := (*Twelve)(x), new(Sums), new(Weights)
	for _, k := range []struct {
		name         string
		months       int
		kernel, twin func()
	}{
		{"Exp", months, func() { copy(out, x); Exp(out) }, func() { copy(out, x); plainExp(out) }},
		{"Log", months, func() { LogPowerSums(x) }, func() { plainLogPowers(new([4]float64), x) }},
		{"AddScaled", months, func() { AddScaled(out, x, 0) }, func() { plainAddScaled(out, x, 0) }},
		{"Switch", months, func() { Switch(out, x, regimes, 0, 1) }, func() { plainSwitch(out, x, regimes, 0, 1) }},
		{"Grow", 12, func() { Grow((*Twelve)(out), year, year, 1, 1) }, func() { plainGrow((*Twelve)(out), year, year, 1, 1) }},
		{"Weigh", 12, func() { sums.Weigh(w, year, year) }, func() { plainWeigh(sums, w, year, year) }},
	} {
		for i, run := range []func(){k.kernel, k.twin} {
			b.Run(k.name+[]string{"", "Twin"}[i], func(b *testing.B) {
				for b.Loop() {
					run()
				}
				b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*k.months), "ns/month")
			})
		}
	}
}
