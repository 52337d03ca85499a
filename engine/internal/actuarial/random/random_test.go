package random

import (
	"fmt"
	"math"
	"testing"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/reservelab/reservelab/engine/internal/enginetest/check"
)

func TestBitsAreSplitMix64(t *testing.T) {
	s := Stream{1234567}
	for _, want := range []uint64{6457827717110365317, 3203168211198807973, 9817491932198370423} {
		if got := s.Bits(); got != want {
			t.Errorf("got %d, want the reference implementation's %d", got, want)
		}
	}
}

func TestNormalsMatchGonumIntoTheFarTails(t *testing.T) {
	const streams, each = 40_000, 1000
	edges := []float64{-5, -4.5, -4, -3.65, -3, -2, -1, -0.2, 0, 0.2, 1, 2, 3, 3.65, 4, 4.5, 5}
	counts, draws := make([]float64, len(edges)+1), make([]float64, each)
	for index := range streams {
		s := New(1, index, 0)
		s.Normals(draws)
		for _, x := range draws {
			bin := 0
			for bin < len(edges) && x > edges[bin] {
				bin++
			}
			counts[bin]++
		}
	}
	below := 0.0
	for bin, upper := range append(edges, math.Inf(1)) {
		want := (distuv.UnitNormal.CDF(upper) - below) * streams * each
		check.Near(t, fmt.Sprint("draws up to ", upper), counts[bin], want, 4*math.Sqrt(want))
		below = distuv.UnitNormal.CDF(upper)
	}
}

// Seeds keep their scenarios only if a chord never decides a point differently from the density.
func TestTheDensityStaysWithinEachChordsGap(t *testing.T) {
	z := tables()
	for i := 1; i < strips; i++ {
		c, floor, ceiling := z.chords[i], z.heights[i], z.heights[i+1]
		for step := range 201 {
			along := float64(step) / 200
			x := c.outer - along/c.slope
			up := (math.Exp(-x*x/2) - floor) / (ceiling - floor)
			check.Near(t, fmt.Sprint("the density in strip ", i), up, along, c.gap)
		}
	}
}

func TestNeighbouringStreamsAreUncorrelated(t *testing.T) {
	const n = 100_000
	draw := func(s Stream) []float64 { out := make([]float64, n); s.Normals(out); return out }
	for _, other := range []Stream{New(2, 0, 0), New(1, 1, 0), New(1, 0, 1)} {
		check.Near(t, "correlation", stat.Correlation(draw(New(1, 0, 0)), draw(other), nil), 0, 4/math.Sqrt(n))
	}
}
