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

// orderOfSums is the tolerance for a sum over months. Only WebAssembly's kernels add them in another order.
func orderOfSums() float64 {
	if runtime.GOARCH == "wasm" {
		return 1e-14
	}
	return 0
}

func TestWebAssemblyHasTheAssembly(t *testing.T) {
	if want := runtime.GOARCH == "wasm"; assembled != want && runtime.GOARCH != "amd64" {
		t.Errorf("assembled is %v on %s with %s", assembled, runtime.GOARCH, runtime.Version())
	}
}

func TestExpMatchesMath(t *testing.T) {
	for x := -700.0; x < 700; x += 0.0137 {
		powers := []float64{x, x / 1000, -x, x / 100, x / 3000, -x / 3000, x / 1e4, x / 1e6, x}
		ratios := slices.Clone(powers)
		Exp(ratios)
		for i, power := range powers {
			ratios[i] /= math.Exp(power)
		}
		wantClose(t, fmt.Sprint("exp ", x), ratios, slices.Repeat([]float64{1}, len(ratios)), 1e-14)
	}
	extremes := []float64{math.Inf(-1), 1e9, 0, -1e300, 0}
	Exp(extremes)
	wantClose(t, "extremes", extremes, []float64{0, math.Exp(708), 1, 0, 1}, 1e-14)
}

func TestEachKernelOverASliceEqualsItsTwin(t *testing.T) {
	r := seeded()
	boundary := func() int64 { return r.Int64N(5) << 30 } // from never to always
	for trial := range 1000 {
		length, size, first := trial%40, []float64{0.1, 0.4, 9}[trial%3], boundary()
		x, start, state := between(r, length, -3, 3), between(r, length+1, -size, size), r.Uint64()
		regimes := &[2]Regime{{Mu: 0.01, Sigma: 0.03, ToSecond: boundary()}, {Mu: -0.02, Sigma: 0.08, ToSecond: boundary()}}
		both := func(name string, kernel, twin func(out []float64)) {
			got, want := slices.Clone(start), slices.Clone(start)
			kernel(got[:length])
			twin(want[:length])
			wantClose(t, name, got, want, 0) // with the one past the end, which must be left alone
		}
		both("Exp", Exp, referenceExp)
		both("Affine",
			func(out []float64) { Affine(out, x, 0.3, 7) },
			func(out []float64) { referenceAffine(out, x, 0.3, 7) })
		both("AddScaled",
			func(out []float64) { AddScaled(out, x, 0.3) },
			func(out []float64) { referenceAddScaled(out, x, 0.3) })
		both("Switch",
			func(out []float64) { Switch(out, x, regimes, first, state) },
			func(out []float64) { referenceSwitch(out, x, regimes, first, state) })
	}
}

func TestLogPowerSumsEqualsItsTwinAndMath(t *testing.T) {
	r := seeded()
	samples := [][]float64{nil, {0, 1, -1, 3}, {1e-300, 1e300, 1e-12, 7}, {math.Sqrt2, 1 / math.Sqrt2, 2, 0.5}}
	for length := range 200 {
		samples = append(samples, between(r, length%9, 0.7, 1.4), between(r, length%9, 0, 50))
	}
	for _, factors := range samples {
		var twin, want [4]float64
		referenceLogPowers(&twin, factors)
		for _, factor := range factors {
			for i := range want {
				want[i] += math.Pow(math.Log(max(factor, leastFactor)), float64(i+1))
			}
		}
		got := LogPowerSums(factors)
		wantClose(t, fmt.Sprint(factors), got[:], want[:], 1e-14)
		wantClose(t, fmt.Sprint("twin of ", factors), got[:], twin[:], orderOfSums())
	}
}

func TestFillEqualsItsTwin(t *testing.T) {
	r := seeded()
	var strips Strips
	for i := range strips {
		strips[i] = NewStrip(1+r.Float64()/20, 0.95+r.Float64()/20)
	}
	stopped := 0
	for length := range 200 {
		room, want, state := make([]float64, length%30+1), make([]float64, length%30), r.Uint64()
		got := room[:len(want)]
		filled, wanted := strips.Fill(got, state), referenceFillStrips(&strips, want, state)
		if filled != wanted {
			t.Fatalf("filled %d of %d, want %d", filled, len(got), wanted)
		}
		if filled < len(got) {
			stopped++
		}
		wantClose(t, "points", got[:filled], want[:filled], 0)
		wantClose(t, "past the end", room[len(got):], []float64{0}, 0)
	}
	if stopped < 50 || stopped > 150 {
		t.Errorf("%d of 200 stopped early, so one of the two endings is hardly tried", stopped)
	}
}

func TestFillStopsExactlyAtAStripsEdge(t *testing.T) {
	r := seeded()
	for trial := range 100 {
		state, at, out := r.Uint64(), trial%8, make([]float64, 8)
		bits := Mix(state + uint64(at+1)*Increment)
		across := int64(bits) >> 11
		justEnough := max(across, -across-1)
		for _, units := range []int64{justEnough, justEnough - 1} {
			strips := Strips(slices.Repeat([]Strip{NewStrip(1, 1)}, len(Strips{})))
			strips[uint8(bits)] = NewStrip(1<<52, float64(units))
			want := referenceFillStrips(&strips, out, state)
			if got := strips.Fill(out, state); got != want || units < justEnough && got > at {
				t.Fatalf("filled %d with %d units for the point %d, want %d", got, units, across, want)
			}
		}
	}
}

func TestAYearEqualsItsTwin(t *testing.T) {
	r := seeded()
	twelve := func(low, high float64) Twelve { return Twelve(between(r, 12, low, high)) }
	for trial := range 100 {
		y := &Year{
			Claims: twelve(0, 1), Base: twelve(0, 1), Pays: twelve(0, 1), Assets: twelve(0, 1),
			Kept: twelve(0.9, 1), RollUp: twelve(1, 1.5), FixedGrowth: twelve(1, 1.1),
		}
		held, first := r.Perm(5)[:trial/6%6], trial%7
		var factors Factors
		for _, class := range held {
			factors[class] = between(r, first+12, 0.8, 1.2)
		}
		start := Funds(between(r, 6, 10, 50))
		start[5] *= float64(trial % 3)
		got, want := start, start
		var sums, twin Sums
		g := Guarantee{Level: 110, Rolling: 100 * float64(trial%2), Limit: 130}
		y.Pass(&sums, &got, held, &factors, first, g)
		referencePassYear(y, &twin, &want, held, &factors, first, g)
		list := func(s Sums) []float64 { return []float64{s.Claims, s.Pays, s.Base, s.Assets} }
		wantClose(t, "funds", got[:], want[:], 0)
		wantClose(t, "sums", list(sums), list(twin), orderOfSums())
	}
}

func TestExactlyEnoughIsNoShortfall(t *testing.T) {
	ones := slices.Repeat([]float64{1}, 12)
	y := &Year{Pays: Twelve(ones), Kept: Twelve(ones), FixedGrowth: Twelve(ones)}
	for level, months := range map[float64]float64{100: 0, 100.01: 12} {
		var sums Sums
		y.Pass(&sums, &Funds{0: 60, 5: 40}, []int{0}, &Factors{ones}, 0, Guarantee{Level: level})
		wantClose(t, "months", []float64{sums.Pays}, []float64{months}, 0)
	}
}

func someCurves(r *rand.Rand) (c Curves, f Forwards) {
	for i := range f {
		f[i] = Forward{Base: 1 + r.Float64()/100, OfShort: r.Float64() / 2, OfLong: r.Float64() / 2}
	}
	copy(c.Short[:], between(r, Together, -0.01, 0.2))
	copy(c.Long[:], between(r, Together, 0, 0.2))
	return c, f
}

func TestCurvesEqualTheirTwin(t *testing.T) {
	got, forwards := someCurves(seeded())
	want := got
	got.Complete(&forwards)
	referenceCompleteCurves(&want, &forwards)
	for maturity := range want.Yields {
		wantClose(t, fmt.Sprint("maturity ", maturity), got.Yields[maturity][:], want.Yields[maturity][:], 0)
	}
}

// BenchmarkKernels times each kernel beside its twin, in nanoseconds a month.
func BenchmarkKernels(b *testing.B) {
	const months = 360
	x, out := between(seeded(), months, 0.9, 1.1), make([]float64, months)
	regimes := &[2]Regime{{ToSecond: 1 << 28}, {ToSecond: 1 << 31}}
	year, sums, funds, held, factors := new(Year), new(Sums), new(Funds), []int{0}, &Factors{x}
	curves, forwards := someCurves(seeded())
	returns := between(seeded(), months, -0.1, 0.1)
	strips := Strips(slices.Repeat([]Strip{NewStrip(1, 1)}, len(Strips{})))
	openings := slices.Repeat([]Opening{{Year: year}}, months/12)
	for _, k := range []struct {
		name         string
		months       int
		kernel, twin func()
	}{
		{"Exp", months, func() { copy(out, returns); Exp(out) }, func() { copy(out, returns); referenceExp(out) }},
		{"Log", months, func() { LogPowerSums(x) }, func() { referenceLogPowers(new([4]float64), x) }},
		{"AddScaled", months, func() { AddScaled(out, x, 0) }, func() { referenceAddScaled(out, x, 0) }},
		{"Fill", months, func() { strips.Fill(out, 1) }, func() { referenceFillStrips(&strips, out, 1) }},
		{"Accumulate", months, func() { Accumulate(out, x, 1) }, func() { referenceAccumulate(out, x, 1) }},
		{"Weigh", months, func() { Weigh(sums, openings, x) }, func() { referenceWeighYears(sums, openings, x) }},
		{"Switch", months, func() { Switch(out, x, regimes, 0, 1) }, func() { referenceSwitch(out, x, regimes, 0, 1) }},
		{
			"Year", 12,
			func() { year.Pass(sums, funds, held, factors, 0, Guarantee{}) },
			func() { referencePassYear(year, sums, funds, held, factors, 0, Guarantee{}) },
		},
		{"Curves", Together, func() { curves.Complete(&forwards) }, func() { referenceCompleteCurves(&curves, &forwards) }},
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
