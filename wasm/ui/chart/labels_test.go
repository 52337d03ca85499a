package chart

import (
	"slices"
	"strings"
	"testing"

	"github.com/reservelab/reservelab/engine/report"
)

func line(label string, tone report.Tone, end float64) report.Series {
	return report.Series{Label: label, Shape: report.Line, Tone: tone, Values: []float64{100, end}}
}

func TestALineIsNamedAtItsEndIfThatIsClear(t *testing.T) {
	p := newPlot(&report.Chart{Points: []float64{0, 1}, Series: []report.Series{
		line("Reserve", report.Primary, 0),
		line("Separate account reserve", report.Second, 0),
		line("A name that would take up three rows of the margin", report.Third, 50),
		line("Twin", report.Fourth, 80),
		line("Other twin", report.Fourth, 81),
		{Label: "Bars", Shape: report.Bars, Values: []float64{10, 20}},
	}})
	var named []string
	for _, label := range p.direct {
		named = append(named, strings.Join(label.rows, "/"))
	}
	if want := []string{"Reserve", "Separate account/reserve"}; !slices.Equal(named, want) {
		t.Fatalf("got %q, want %q", named, want)
	}
	if gap := p.direct[1].height - p.direct[0].height; gap < 1.49*lineHeight {
		t.Errorf("a label of one row and one of two are only %v apart", gap)
	}
}

func TestOnlyTheLegendsRepeatsCanBeHidden(t *testing.T) {
	c := &report.Chart{Points: []float64{0, 1}, Series: []report.Series{
		line("Reserve", report.Primary, 0),
		{Label: "Bars", Shape: report.Bars, Values: []float64{10, 20}},
	}}
	for probed, want := range map[int]int{-1: 1, 0: 0} {
		var html strings.Builder
		if err := View(c, probed).Render(t.Context(), &html); err != nil {
			t.Fatal(err)
		}
		if got := strings.Count(html.String(), ` named"`); got != want {
			t.Errorf("reading point %d, %d entries can be hidden, want %d", probed, got, want)
		}
	}
}
