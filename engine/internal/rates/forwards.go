package rates

import (
	"math"
	"slices"

	"github.com/reservelab/reservelab/engine/internal/kernel"
)

// fitForwards completes curves that have only their 1-year and 20-year rates, with the Phase I forward curve that gives
// each its 20-year par yield.
//
// That yield is nearly linear in the 20-year forward, so the secant method needs few steps. Some months take each
// step together, so that the processor can overlap them.
func fitForwards(path []Curve) {
	const mostSteps, together = 20, 16
	var searches [together]search
	for curves := range slices.Chunk(path, together) {
		for i := range curves {
			searches[i].begin(&curves[i])
		}
		for steps, open := 0, true; open && steps < mostSteps; steps++ {
			open = false
			for i := range curves {
				if s := &searches[i]; math.Abs(s.miss) >= 1e-8 {
					s.advance(&curves[i])
					open = true
				}
			}
		}
		for i := range curves {
			curves[i][OneYear], curves[i][TwentyYear] = searches[i].short, searches[i].long
		}
	}
}

// search is how far one month's forward curve has been fitted.
type search struct {
	short, long         float64
	threeMonth, forward float64
	// miss is what the 20-year par yield lacks, and slope how it moves with the forward.
	miss, slope float64
}

func (s *search) begin(c *Curve) {
	s.short, s.long = c[OneYear], c[TwentyYear]
	s.threeMonth = 1.1785*s.short - 0.2616*s.long + 0.0045
	s.forward = s.long + (s.long-s.threeMonth)/4
	s.slope = 0.7
	parCurve(c, s.threeMonth, s.forward)
	s.miss = s.long - c[TwentyYear]
}

func (s *search) advance(c *Curve) {
	step := kernel.Greater(-0.5, kernel.Lesser(0.5, s.miss/s.slope))
	s.forward += step
	parCurve(c, s.threeMonth, s.forward)
	miss := s.long - c[TwentyYear]
	s.slope = kernel.Greater(0.01, (s.miss-miss)/step)
	s.miss = miss
}

// parCurve turns forwards that are level between maturities into par yields, all compounded twice a year.
// Each forward is a × the 3-month forward + b × the 20-year forward + c, with the published terms.
func parCurve(out *Curve, threeMonth, twentyYear float64) {
	halfYear := func(a, b, c float64) span {
		return span{growth: 1 + c/2 + a/2*threeMonth + b/2*twentyYear, coupons: 1}
	}
	s := span{growth: math.Sqrt(halfYear(1, 0, 0).growth * halfYear(0.99276, 0.11358, -0.00436).growth), coupons: 1}
	out[0] = threeMonth
	out[1] = 2 * (s.growth - 1)
	s = s.then(halfYear(0.86814, 0.19985, -0.00316))
	out[2] = s.parYield()
	s = s.then(halfYear(0.62614, 0.48208, -0.00649).twice())
	out[3] = s.parYield()
	s = s.then(halfYear(0.55221, 0.51409, -0.00415).twice())
	out[4] = s.parYield()
	s = s.then(halfYear(0.40933, 0.62311, -0.00003).twice().twice())
	out[5] = s.parYield()
	s = s.then(halfYear(0.32122, 0.68682, 0.00320).twice().twice())
	out[6] = s.parYield()
	year := halfYear(0.30691, 0.60731, 0.01102).twice()
	s = s.then(year.twice().then(year))
	out[7] = s.parYield()
	twoYears := halfYear(0, 1, 0).twice().twice()
	decade := twoYears.twice().twice().then(twoYears)
	s = s.then(decade)
	out[8] = s.parYield()
	out[9] = s.then(decade).parYield()
}

// span is some half-years: what 1 grows to over them, and what a coupon of 1 after each has grown to by their end.
type span struct{ growth, coupons float64 }

func (s span) then(next span) span {
	return span{growth: s.growth * next.growth, coupons: s.coupons*next.growth + next.coupons}
}

func (s span) twice() span { return s.then(s) }

func (s span) parYield() float64 { return 2 * (s.growth - 1) / s.coupons }
