package rates

import (
	"math"
	"slices"

	"github.com/reservelab/reservelab/engine/internal/actuarial/kernel"
)

// publishedForwards are each a × the 3-month forward + b × the 20-year forward + c, and level between maturities.
var publishedForwards = kernel.Forwards{
	forward(1, 0, 0),
	forward(0.99276, 0.11358, -0.00436),
	forward(0.86814, 0.19985, -0.00316),
	forward(0.62614, 0.48208, -0.00649),
	forward(0.55221, 0.51409, -0.00415),
	forward(0.40933, 0.62311, -0.00003),
	forward(0.32122, 0.68682, 0.00320),
	forward(0.30691, 0.60731, 0.01102),
	forward(0, 1, 0),
}

func forward(a, b, c float64) kernel.Forward {
	return kernel.Forward{Base: 1 + c/2, OfShort: a / 2, OfLong: b / 2}
}

// fitForwards completes curves that have only their 1-year and 20-year rates, with the Phase I forward curve that gives
// each its 20-year par yield.
func fitForwards(path []Curve) {
	var s kernel.Search
	for curves := range slices.Chunk(path, kernel.Together) {
		fit(&s, curves)
		for i := range curves {
			c, y := &curves[i], &s.Yields
			c[ThreeMonth], c[1] = s.Short[i], y[0][i]
			c[3], c[4], c[5], c[6], c[7] = y[2][i], y[3][i], y[4][i], y[5][i], y[6][i]
			c[9] = y[8][i]
		}
	}
}

// fit takes few steps, since the yield is nearly linear in the 20-year forward.
func fit(s *kernel.Search, curves []Curve) {
	const usualSteps, mostSteps = 3, 20
	for i := range curves {
		short, long := curves[i][OneYear], curves[i][TwentyYear]
		s.Targets[i], s.Short[i] = long, 1.1785*short-0.2616*long+0.0045
		s.Long[i] = long + (long-s.Short[i])/4
	}
	for steps := 1; steps <= mostSteps; steps++ {
		s.Step(&publishedForwards, steps == 1)
		if steps >= usualSteps {
			if s.Complete(&publishedForwards); allMet(s, len(curves)) {
				return
			}
		}
	}
}

func allMet(s *kernel.Search, count int) bool {
	for i := range count {
		if math.Abs(s.Miss(i)) >= kernel.NearEnough {
			return false
		}
	}
	return true
}
