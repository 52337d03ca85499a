package report

import (
	"math"
	"slices"
	"strings"
)

// MarkRough drops the cents from a report that is a projection or that has an estimate, since they mean nothing there.
// An amount keeps its cents if it is small or is marked Exact, and a standard error keeps them if it is under a dollar.
// A fine rate loses its fourth place if its standard error reaches the third. Factors and tiny numbers likewise lose
// digits that their standard errors swamp.
// An error that its method has already marked as rough does not count, since that method has said for itself which
// of its amounts are estimates.
func (r *Report) MarkRough() {
	isEstimate := func(f Figure) bool { return f.ErrorOf != "" && f.Unit == Money && f.Value >= halfACent && !f.Rough }
	if !r.Projection && !slices.ContainsFunc(r.Figures, isEstimate) {
		return
	}
	for i := range r.Figures {
		if f := &r.Figures[i]; f.Unit == Money && f.ErrorOf == "" {
			f.Rough = !f.Exact && !isSmall(f.Value)
		}
	}
	for i := range r.Figures {
		spread := &r.Figures[i]
		switch of := r.Figure(spread.ErrorOf); {
		case of == nil:
		case spread.Unit == FineRate && spread.Value >= thousandthOfAPercent,
			spread.Unit == Factor && spread.Value >= 0.001,
			spread.Unit == Tiny && spread.Value > math.Abs(of.Value)/100:
			of.Rough, spread.Rough = true, true
		case spread.Unit == Money:
			of.Rough = of.Rough || spread.Value >= 1
			spread.Rough = of.Rough && (spread.Value >= 1 || spread.Value < halfACent)
		}
	}
	for _, t := range r.Tables {
		for i := range t.Columns {
			if c := &t.Columns[i]; c.Unit == Money {
				c.Rough = !c.Exact && (!isOftenSmall(c.Values) || c.hasOnlyLargeErrors())
			}
		}
	}
}

const (
	halfACent   = 0.005
	smallAmount = 10
	largeAmount = 1000

	thousandthOfAPercent = 1e-5
)

// hasOnlyLargeErrors reports whether the column holds standard errors, each of which is zero or at least a dollar.
func (c *Column) hasOnlyLargeErrors() bool {
	return strings.HasSuffix(c.Key, "standard_error") &&
		!slices.ContainsFunc(c.Values, func(x float64) bool { return x >= halfACent && x < 1 })
}

func isSmall(x float64) bool { return math.Abs(x) >= halfACent && math.Abs(x) < smallAmount }

// isOftenSmall reports whether a fifth of the amounts are small, and none is large.
func isOftenSmall(amounts []float64) bool {
	small := 0
	for _, x := range amounts {
		if math.Abs(x) >= largeAmount {
			return false
		}
		if isSmall(x) {
			small++
		}
	}
	return 5*small >= len(amounts)
}
