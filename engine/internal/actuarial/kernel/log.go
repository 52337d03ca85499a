package kernel

import "math"

// leastFactor stands in for a total loss, which has no logarithm.
const leastFactor = 1e-12

// LogPowerSums returns the sums of the first four powers of some growth factors' logarithms.
func LogPowerSums(factors []float64) (sums [4]float64) {
	paired := pairs(len(factors))
	logPowerPairs(&sums, factors[:paired], &logTerms)
	referenceLogPowers(&sums, factors[paired:])
	return sums
}

// logTerms is the series in s² for ln(m) / s, where s = (m − 1) / (m + 1). The assembly brings m within √2 of 1.
var logTerms = [10]float64{2, 2.0 / 3, 2.0 / 5, 2.0 / 7, 2.0 / 9, 2.0 / 11, 2.0 / 13, 2.0 / 15, 2.0 / 17, 2.0 / 19}

func referenceLogPowers(sums *[4]float64, factors []float64) {
	for _, factor := range factors {
		x := LogOf(factor)
		sums[0] += x
		sums[1] += x * x
		sums[2] += x * x * x
		sums[3] += x * x * x * x
	}
}

// Small is the greatest size of a rate that [SmallLog1p] takes.
const Small = 0.1

// SmallLog1p returns ln(1 + rate), exact to the last bit or two. Go's own is several times slower in WebAssembly.
func SmallLog1p(rate float64) float64 {
	s := rate / (2 + rate)
	q := s * s
	return 2 * s * (1 + q*(1.0/3) + q*q*(1.0/5+q*(1.0/7)+q*q*(1.0/9+q*(1.0/11))))
}

// LogOf returns the natural logarithm of a growth factor, exact to the last bit or two. Go's own is several times
// slower in WebAssembly.
func LogOf(factor float64) float64 {
	const rootHalf = 0x3fe6a09e667f3bcd // the bits of √½
	bits := math.Float64bits(Greater(factor, leastFactor))
	exponent := int64(bits-rootHalf) >> 52
	m := math.Float64frombits(bits - uint64(exponent)<<52)
	s := (m - 1) / (m + 1)
	q := s * s
	square, t := q*q, &logTerms
	even := (((t[8]*square+t[6])*square+t[4])*square+t[2])*square + t[0]
	odd := (((t[9]*square+t[7])*square+t[5])*square+t[3])*square + t[1]
	return float64(exponent)*math.Ln2 + s*(even+q*odd)
}
