package kernel

import "math"

// Together is the number of yield curves that are worked out at once.
const Together = 16

// Forward gives what 1 grows to in half a year, at a forward rate that is a blend of a short and a long one.
type Forward struct{ Base, OfShort, OfLong float64 }

// Forwards holds those that are level up to 3 and 6 months, and then to 1, 2, 3, 5, 7, 10 and 30 years.
type Forwards [9]Forward

// Curves holds some pairs of short and long forwards, and the par yields that follow from each.
type Curves struct {
	Short, Long [Together]float64
	// Yields are for 6 months, and 1, 2, 3, 5, 7, 10, 20 and 30 years. They compound twice a year.
	Yields [9][Together]float64
}

// Complete sets the yields.
func (c *Curves) Complete(f *Forwards) { completeCurves(c, f) }

func referenceCompleteCurves(c *Curves, f *Forwards) {
	for i := range Together {
		short, long := c.Short[i], c.Long[i]
		halfYear := func(f *Forward) span { return span{growth: f.Base + f.OfShort*short + f.OfLong*long, coupons: 1} }
		s := span{growth: math.Sqrt(halfYear(&f[0]).growth * halfYear(&f[1]).growth), coupons: 1}
		c.Yields[0][i] = 2 * (s.growth - 1)
		reach := func(maturity int, by span) {
			s = s.then(by)
			c.Yields[maturity][i] = 2 * (s.growth - 1) / s.coupons
		}
		reach(1, halfYear(&f[2]))
		reach(2, halfYear(&f[3]).twice())
		reach(3, halfYear(&f[4]).twice())
		reach(4, halfYear(&f[5]).twice().twice())
		reach(5, halfYear(&f[6]).twice().twice())
		year := halfYear(&f[7]).twice()
		reach(6, year.twice().then(year))
		twoYears := halfYear(&f[8]).twice().twice()
		decade := twoYears.twice().twice().then(twoYears)
		reach(7, decade)
		reach(8, decade)
	}
}

// NearEnough is the miss in a par yield at which a [Search] leaves a curve alone.
const NearEnough = 1e-8

// Search looks for the long forwards that give some 20-year par yields, by the secant method.
type Search struct {
	Curves
	Targets [Together]float64
	// miss is what each yield lacked before the last step, which is the last change in its forward.
	miss, step [Together]float64
}

// Miss returns what a curve's 20-year yield lacks, once the yields are complete.
func (s *Search) Miss(curve int) float64 { return s.Targets[curve] - s.Yields[7][curve] }

// Step moves each long forward that is not near enough. The yields are then out of date.
func (s *Search) Step(f *Forwards, first bool) { stepSearch(s, f, first) }

func referenceStep(s *Search, f *Forwards, first bool) {
	const firstSlope, leastSlope, longestStep = 0.7, 0.01, 0.5
	s.Complete(f)
	for i := range Together {
		miss := s.Miss(i)
		if math.Abs(miss) < NearEnough {
			continue
		}
		slope := firstSlope
		if !first {
			slope = Greater(leastSlope, (s.miss[i]-miss)/s.step[i])
		}
		s.miss[i], s.step[i] = miss, Greater(-longestStep, Lesser(longestStep, miss/slope))
		s.Long[i] += s.step[i]
	}
}

// span is some half-years: what 1 grows to over them, and what a coupon of 1 after each has grown to by their end.
type span struct{ growth, coupons float64 }

func (s span) then(next span) span {
	return span{growth: s.growth * next.growth, coupons: s.coupons*next.growth + next.coupons}
}

func (s span) twice() span { return s.then(s) }
