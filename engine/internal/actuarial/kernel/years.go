package kernel

import "math"

// These two kernels do the work of [Year.Pass] for many years in one call. They can do so if the variable funds keep
// their proportions across the anniversaries, so that one series of totals serves all the years.

// Accumulate grows a fund by each factor in turn, adds each month's value to its total, and returns the last value.
// The totals must be for whole years.
func Accumulate(totals, factors []float64, fund float64) float64 {
	return accumulate(totals[:len(totals)/12*12], factors[:len(totals)], fund)
}

func referenceAccumulate(totals, factors []float64, fund float64) float64 {
	for month := 0; month+1 < len(totals); month += 2 {
		totals[month] += fund * factors[month]
		fund *= factors[month] * factors[month+1] // so that two months wait for only one multiplication
		totals[month+1] += fund
	}
	return fund
}

// Opening is how an account stands at the start of a year.
type Opening struct {
	Year *Year
	// Scale turns the year's totals into the variable funds, before the year's charges. Fixed is the fixed account.
	Scale, Fixed float64
	Guarantee
	// The year's Claims and Base are multiplied by AmountWeight, and its Pays by ChanceWeight.
	AmountWeight, ChanceWeight float64
}

// Weigh sets the sums of several years together, but for Assets. There are twelve totals for each year.
func Weigh(s *Sums, years []Opening, totals []float64) { weighYears(s, years, totals[:12*len(years)]) }

func referenceWeighYears(s *Sums, years []Opening, totals []float64) {
	*s = Sums{}
	for i := range years {
		o, y := &years[i], years[i].Year
		var claims, pays, base float64
		for month, total := range (*Twelve)(totals[12*i:]) {
			variable := total * y.Kept[month] * o.Scale
			needed := Greater(o.Level, Lesser(o.Limit, o.Rolling*y.RollUp[month])) - o.Fixed*y.FixedGrowth[month]
			short := 0.5 - math.Copysign(0.5, variable-needed) // 1 or 0, with no branch
			claims += y.Claims[month] * short * (needed - variable)
			pays += y.Pays[month] * short
			base += y.Base[month] * variable
		}
		s.Claims += o.AmountWeight * claims
		s.Pays += o.ChanceWeight * pays
		s.Base += o.AmountWeight * base
	}
}
