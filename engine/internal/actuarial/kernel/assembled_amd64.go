//go:build !noasm

package kernel

import "golang.org/x/sys/cpu"

var assembled = cpu.X86.HasAVX2

// vectored returns the part of a length that the assembly can take, some numbers at a time. The twin takes the rest,
// which on a processor without AVX2 is everything. The assembly must not be given an empty slice.
func vectored(length, atATime int) int {
	if !assembled {
		return 0
	}
	return length &^ (atATime - 1)
}

func expPairs(values []float64, terms *[11]float64) {
	n := vectored(len(values), 4)
	if n > 0 {
		expAVX2(values[:n], terms)
	}
	referenceExp(values[n:])
}

func logPowerPairs(sums *[4]float64, factors []float64, terms *[10]float64) {
	n := vectored(len(factors), 4)
	if n > 0 {
		logPowersAVX2(sums, factors[:n], terms)
	}
	referenceLogPowers(sums, factors[n:])
}

func affinePairs(out, x []float64, scale, offset float64) {
	n := vectored(len(out), 4)
	if n > 0 {
		affineAVX2(out[:n], x[:n], scale, offset)
	}
	referenceAffine(out[n:], x[n:], scale, offset)
}

func addScaledPairs(out, x []float64, scale float64) {
	n := vectored(len(out), 4)
	if n > 0 {
		addScaledAVX2(out[:n], x[:n], scale)
	}
	referenceAddScaled(out[n:], x[n:], scale)
}

func fillStrips(s *Strips, out []float64, state uint64) int {
	n := vectored(len(out), 4)
	if n > 0 {
		if filled := fillStripsAVX2(s, out[:n], state); filled < n {
			return filled
		}
	}
	return n + referenceFillStrips(s, out[n:], state+uint64(n)*Increment)
}

func switchRegimes(out, shocks []float64, regimes *[2]Regime, toSecond int64, state uint64) {
	n := vectored(len(out), 8)
	if n > 0 {
		toSecond = regimes[switchAVX2(out[:n], shocks[:n], regimes, toSecond, state)].ToSecond
		expAVX2(out[:n], &expTerms)
	}
	referenceSwitch(out[n:], shocks[n:], regimes, toSecond, state+uint64(n/2)*Increment)
}

func passYear(y *Year, s *Sums, funds *Funds, held []int, factors *Factors, first int, level, rolling, limit float64) {
	if !assembled {
		referencePassYear(y, s, funds, held, factors, first, Guarantee{Level: level, Rolling: rolling, Limit: limit})
		return
	}
	for _, class := range held {
		_ = (*Twelve)(factors[class][first:]) // the assembly checks no bounds
	}
	passYearAVX2(y, s, funds, held, factors, first, level, rolling, limit)
}

func accumulate(totals, factors []float64, fund float64) float64 {
	if !assembled || len(totals) == 0 {
		return referenceAccumulate(totals, factors, fund)
	}
	return accumulateAVX2(totals, factors, fund)
}

func weighYears(s *Sums, years []Opening, totals []float64) {
	if !assembled || len(years) == 0 {
		referenceWeighYears(s, years, totals)
		return
	}
	weighYearsAVX2(s, years, totals)
}

func completeCurves(c *Curves, f *Forwards) {
	if !assembled {
		referenceCompleteCurves(c, f)
		return
	}
	completeCurvesAVX2(c, f)
}

//go:noescape
func expAVX2(values []float64, terms *[11]float64)

//go:noescape
func logPowersAVX2(sums *[4]float64, factors []float64, terms *[10]float64)

//go:noescape
func completeCurvesAVX2(c *Curves, f *Forwards)

//go:noescape
func affineAVX2(out, x []float64, scale, offset float64)

//go:noescape
func addScaledAVX2(out, x []float64, scale float64)

//go:noescape
func fillStripsAVX2(s *Strips, out []float64, state uint64) int

// switchAVX2 returns the last month's regime.
//
//go:noescape
func switchAVX2(out, shocks []float64, regimes *[2]Regime, toSecond int64, state uint64) (last int)

//go:noescape
func passYearAVX2(y *Year, s *Sums, funds *Funds, held []int, factors *Factors, first int, level, rolling, limit float64)

//go:noescape
func accumulateAVX2(totals, factors []float64, fund float64) float64

//go:noescape
func weighYearsAVX2(s *Sums, years []Opening, totals []float64)
