package kernel

import "math"

// leastFactor stands in for a total loss, which has no logarithm.
const leastFactor = 1e-12

// LogPowerSums returns the sums of the first four powers of some growth factors' logarithms.
func LogPowerSums(factors []float64) (sums [4]float64) {
	paired := pairs(len(factors))
	logPowerPairs(&sums, factors[:paired], &logTerms)
	plainLogPowers(&sums, factors[paired:])
	return sums
}

// logTerms is the series in s² for ln(m) / s, where s = (m − 1) / (m + 1). The assembly brings m within √2 of 1.
var logTerms = [10]float64{2, 2.0 / 3, 2.0 / 5, 2.0 / 7, 2.0 / 9, 2.0 / 11, 2.0 / 13, 2.0 / 15, 2.0 / 17, 2.0 / 19}

func plainLogPowers(sums *[4]float64, factors []float64) {
	for _, factor := range factors {
		x := math.Log(max(factor, leastFactor))
		sums[0] += x
		sums[1] += x * x
		sums[2] += x * x * x
		sums[3] += x * x * x * x
	}
}
