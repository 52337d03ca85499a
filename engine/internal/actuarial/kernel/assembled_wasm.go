//go:build go1.27 && !noasm

package kernel

const assembled = true

//go:noescape
func expPairs(values []float64, terms *[11]float64)

//go:noescape
func logPowerPairs(sums *[4]float64, factors []float64, terms *[10]float64)

//go:noescape
func affinePairs(out, x []float64, scale, offset float64)

//go:noescape
func addScaledPairs(out, x []float64, scale float64)

//go:noescape
func fillStrips(s *Strips, out []float64, state uint64) int

//go:noescape
func passYear(y *Year, s *Sums, funds *Funds, held []int, factors *Factors, first int, level, rolling, limit float64)

//go:noescape
func accumulate(totals, factors []float64, start float64) float64

//go:noescape
func weighYears(s *Sums, years []Opening, totals []float64)

//go:noescape
func completeCurves(c *Curves, f *Forwards)
