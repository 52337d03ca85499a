package chart

import (
	"slices"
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

func TestABarOfNoHeightIsNotDrawn(t *testing.T) {
	bars := report.Series{Shape: report.Bars, Values: []float64{3, 0, -1}}
	p := newPlot(&report.Chart{Points: []float64{1, 2, 3}, Series: []report.Series{bars}})
	if outline := p.outline(&bars); strings.Count(outline, "M") != 2 {
		t.Errorf("the outline %q should have two bars", outline)
	}
}

func TestALowPlotKeepsZeroAndEveryOtherLabel(t *testing.T) {
	p := plot{y: scale{low: -10, high: 50, step: 10}}
	if kept := slices.DeleteFunc(p.y.ticks(), p.isMinor); !slices.Equal(kept, []float64{0, 20, 40}) {
		t.Errorf("the labels kept are %v, want 0, 20 and 40", kept)
	}
}
