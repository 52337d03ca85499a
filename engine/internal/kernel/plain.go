//go:build !wasm || !go1.27

package kernel

const assembled = false

func expPairs(values []float64, _ *[12]float64) {
	plainExp(values)
}

func logPowerPairs(sums *[4]float64, factors []float64, _ *[10]float64) {
	plainLogPowers(sums, factors)
}

func affinePairs(out, x []float64, scale, offset float64) {
	plainAffine(out, x, scale, offset)
}

func addScaledPairs(out, x []float64, scale float64) {
	plainAddScaled(out, x, scale)
}

func fillStrips(s *Strips, out []float64, state uint64) int {
	return plainFillStrips(s, out, state)
}

func switchRegimes(out, shocks []float64, regimes *[2]Regime, toSecond int64, state uint64) {
	plainSwitch(out, shocks, regimes, toSecond, state)
}

func grow(total, before, factors *Twelve, fund, keep float64) float64 {
	return plainGrow(total, before, factors, fund, keep)
}

func cover(needed, rollUp, fixedGrowth *Twelve, level, rolling, limit, fixed float64) {
	plainCover(needed, rollUp, fixedGrowth, level, rolling, limit, fixed)
}

func weigh(s *Sums, w *Weights, funds, needed *Twelve) {
	plainWeigh(s, w, funds, needed)
}
