package kernel

import "math"

// Exp replaces each value with its exponential, to a relative error below 1e-14. It holds values within ±708,
// and must not be given NaN.
func Exp(values []float64) {
	paired := pairs(len(values))
	expPairs(values[:paired], &expTerms)
	plainExp(values[paired:])
}

// expTerms is the Taylor series.
var expTerms = [12]float64{
	1, 1, 1.0 / 2, 1.0 / 6, 1.0 / 24, 1.0 / 120,
	1.0 / 720, 1.0 / 5040, 1.0 / 40320, 1.0 / 362880, 1.0 / 3628800, 1.0 / 39916800,
}

const (
	mostExponent = 708
	// rounder is so large that adding it leaves a whole number in the last bits.
	rounder = 0x1.8p52
	// These add up to ln 2. The first is short, so that its multiples are exact.
	ln2High, ln2Low = 0x1.62e42feep-1, 0x1.a39ef35793c76p-33
)

func plainExp(values []float64) {
	for i, x := range values {
		values[i] = ExpOf(x)
	}
}

// ExpOf is [Exp] for one value. It splits that into k ln 2 and a small rest, whose series is multiplied by 2^k.
func ExpOf(x float64) float64 {
	if math.Abs(x) > mostExponent {
		x = math.Copysign(mostExponent, x)
	}
	rounded := x*math.Log2E + rounder
	k := rounded - rounder
	rest := x - k*ln2High - k*ln2Low
	square := rest * rest
	fourth := square * square
	t := &expTerms
	low := t[0] + t[1]*rest + (t[2]+t[3]*rest)*square
	middle := t[4] + t[5]*rest + (t[6]+t[7]*rest)*square
	high := t[8] + t[9]*rest + (t[10]+t[11]*rest)*square
	series := (high*fourth+middle)*fourth + low
	return math.Float64frombits(math.Float64bits(series) + math.Float64bits(rounded)<<52)
}
