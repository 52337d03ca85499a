//go:build go1.27

package kernel

const assembled = true

//go:noescape
func expPairs(values []float64, terms *[12]float64)

//go:noescape
func logPowerPairs(sums *[4]float64, factors []float64, terms *[10]float64)

//go:noescape
func affinePairs(out, x []float64, scale, offset float64)

//go:noescape
func addScaledPairs(out, x []float64, scale float64)

//go:noescape
func fillStrips(s *Strips, out []float64, state uint64) int

//go:noescape
func switchRegimes(out, shocks []float64, regimes *[2]Regime, toSecond int64, state uint64)

//go:noescape
func grow(total, before, factors *Twelve, fund, keep float64) float64

//go:noescape
func cover(needed, rollUp, fixedGrowth *Twelve, level, rolling, limit, fixed float64)

//go:noescape
func weigh(s *Sums, w *Weights, funds, needed *Twelve)
