//go:build !noasm

package kernel

import (
	"testing"

	"golang.org/x/sys/cpu"
)

func TestAProcessorWithAVX2TakesTheAssembly(t *testing.T) {
	if !cpu.X86.HasAVX2 {
		t.Skip("This processor has no AVX2, so the kernels for amd64 cannot be tested on it.")
	}
	if got := vectored(11, 4); got != 8 {
		t.Errorf("the assembly takes %d of 11 numbers, want 8", got)
	}
}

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
