//go:build !noasm

package kernel

import "testing"

func TestAProcessorWithoutAVX2TakesTheTwins(t *testing.T) {
	defer func(was bool) { assembled = was }(assembled)
	assembled = false
	t.Run("slices", TestEachKernelOverASliceEqualsItsTwin)
	t.Run("log", TestLogPowerSumsEqualsItsTwinAndMath)
	t.Run("curves", TestCurvesEqualTheirTwin)
	t.Run("fill", TestFillEqualsItsTwin)
	t.Run("year", TestAYearEqualsItsTwin)
	t.Run("accumulate", TestAccumulateEqualsItsTwin)
	t.Run("weigh", TestWeighEqualsItsTwin)
}
