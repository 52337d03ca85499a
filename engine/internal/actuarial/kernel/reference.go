//go:build !(amd64 || (wasm && go1.27)) || noasm

package kernel

const assembled = false

func expPairs(values []float64, _ *[11]float64) {
	referenceExp(values)
}

func logPowerPairs(sums *[4]float64, factors []float64, _ *[10]float64) {
	referenceLogPowers(sums, factors)
}

func affinePairs(out, x []float64, scale, offset float64) {
	referenceAffine(out, x, scale, offset)
}

func addScaledPairs(out, x []float64, scale float64) {
	referenceAddScaled(out, x, scale)
}

func fillStrips(s *Strips, out []float64, state uint64) int {
	return referenceFillStrips(s, out, state)
}

func switchRegimes(out, shocks []float64, regimes *[2]Regime, toSecond int64, state uint64) {
	referenceSwitch(out, shocks, regimes, toSecond, state)
}

func passYear(y *Year, s *Sums, funds *Funds, held []int, factors *Factors, first int, level, rolling, limit float64) {
	referencePassYear(y, s, funds, held, factors, first, Guarantee{Level: level, Rolling: rolling, Limit: limit})
}

func accumulate(totals, factors []float64, start float64) float64 {
	return referenceAccumulate(totals, factors, start)
}

func weighYears(s *Sums, years []Opening, totals []float64) {
	referenceWeighYears(s, years, totals)
}

func completeCurves(c *Curves, f *Forwards) {
	referenceCompleteCurves(c, f)
}
