package chart

import (
	"strings"
	"testing"

	"github.com/reservelab/reservelab/engine/report"
)

func TestAGapClosesWhereItsLinesCross(t *testing.T) {
	gap := report.Series{Shape: report.Gap, Low: []float64{0, 100}, Values: []float64{25, 100}}
	guarantee := report.Series{Shape: report.Dashed, Values: []float64{25, 25}}
	p := newPlot(&report.Chart{Points: []float64{0, 4}, Series: []report.Series{gap, guarantee}})
	if x, y, crosses := p.gapsEnd(&gap, 1); !crosses || x != 1 || y != 25 {
		t.Errorf("the gap ends at %v, %v, want 1, 25", x, y)
	}
	if outline := p.outline(&gap); strings.Count(outline, "L") != 4 {
		t.Errorf("the outline %q does not turn at the crossing", outline)
	}
}
