package random

import (
	"math"
	"sync"

	"github.com/reservelab/reservelab/engine/internal/actuarial/kernel"
)

// The ziggurat of Marsaglia and Tsang: 256 strips of equal area under the normal density.
const (
	strips    = len(kernel.Strips{})
	tailStart = 3.6541528853610088
	stripArea = 0.00492867323399
)

type ziggurat struct {
	kernel.Strips
	// heights holds the density at each strip's edge, and last at the top.
	heights [strips + 1]float64
	chords  [strips]chord
}

// chord is the straight line that joins the density's two crossings of a strip. Its height above the strip's floor, as a
// share of the strip, is (outer − |x|) × slope. The density is never further from it than the gap.
type chord struct{ outer, slope, gap float64 }

// newChord uses the fact that a curve strays from a chord by at most width² / 8 times its greatest second derivative.
func newChord(outer, inner, floor, ceiling float64) chord {
	const rounding = 1e-9
	width, bend := outer-inner, max(1, outer*outer)*ceiling
	return chord{outer: outer, slope: 1 / width, gap: width*width/8*bend/(ceiling-floor) + rounding}
}

var tables = sync.OnceValue(func() *ziggurat {
	density := func(x float64) float64 { return math.Exp(-x * x / 2) }
	widths := [strips + 1]float64{stripArea / density(tailStart), tailStart}
	for i := 2; i < strips; i++ {
		widths[i] = math.Sqrt(-2 * math.Log(stripArea/widths[i-1]+density(widths[i-1])))
	}
	z := &ziggurat{}
	for i := range strips {
		z.Strips[i] = kernel.NewStrip(widths[i], widths[i+1])
		z.heights[i] = density(widths[i])
	}
	z.heights[strips] = 1
	for i := 1; i < strips; i++ {
		z.chords[i] = newChord(widths[i], widths[i+1], z.heights[i], z.heights[i+1])
	}
	return z
})

// settle finishes the one draw in seventy that needs more bits, which it takes from a stream of its own.
func (z *ziggurat) settle(bits uint64) float64 {
	for more := (Stream{state: bits}); ; bits = more.Bits() {
		x, inside := z.Try(bits)
		i := int(uint8(bits))
		if inside {
			return x
		}
		for i == 0 {
			if beyond := -math.Log(more.Uniform()) / tailStart; -2*math.Log(more.Uniform()) > beyond*beyond {
				return math.Copysign(tailStart+beyond, x)
			}
		}
		// The density itself is needed only for a point that is close to the chord.
		up, c := more.Uniform(), &z.chords[i]
		margin := (c.outer-math.Abs(x))*c.slope - up
		if math.Abs(margin) <= c.gap {
			margin = kernel.ExpOf(-x*x/2) - (z.heights[i] + up*(z.heights[i+1]-z.heights[i]))
		}
		if margin > 0 {
			return x
		}
	}
}

// Normals fills a slice with standard normal draws.
func (s *Stream) Normals(out []float64) {
	z := tables()
	for {
		filled := z.Fill(out, s.state)
		s.state += uint64(filled) * kernel.Increment
		if filled == len(out) {
			return
		}
		out[filled] = z.settle(s.Bits())
		out = out[filled+1:]
	}
}
