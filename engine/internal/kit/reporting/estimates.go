package reporting

import (
	"fmt"
	"math"

	"github.com/reservelab/reservelab/engine/internal/actuarial/tail"
	"github.com/reservelab/reservelab/engine/internal/display"
	"github.com/reservelab/reservelab/engine/report"
)

// EstimateOf returns a report's figure with its standard error, which is zero if the figure is exact.
func EstimateOf(r *report.Report, key string) tail.Estimate {
	estimate := tail.Estimate{Value: r.Figure(key).Value}
	for _, f := range r.Figures {
		if f.ErrorOf == key {
			estimate.Error, estimate.Pulls = f.Value, f.Pulls
		}
	}
	return estimate
}

// About writes an amount for a sentence, with no more digits than its standard error can bear. It also gives the
// error where that is over a tenth of the amount.
func About(amount tail.Estimate) string {
	if amount.Error < 1 {
		return display.Dollars(amount.Value)
	}
	places := -int(math.Log10(amount.Error))
	text := "about " + display.Dollars(display.Round(amount.Value, places))
	if amount.Error > math.Abs(amount.Value)/10 {
		text += " (give or take " + display.Dollars(display.Round(amount.Error, places)) + ")"
	}
	return text
}

// AboutLike writes an exact amount no more finely than the estimate that it is compared with.
func AboutLike(amount float64, estimate tail.Estimate) string {
	return About(tail.Estimate{Value: amount, Error: min(estimate.Error, math.Abs(amount)/100)})
}

// SmallDollars writes a positive amount to the dollar, without making a few cents look like nothing.
func SmallDollars(amount float64) string {
	if amount < 0.5 {
		return "less than $1"
	}
	return display.Dollars(amount)
}

// FewestToMeasure is the least number of scenarios from which a tail, or anything rare, has a useful standard error.
const FewestToMeasure = 10

// Evidence is the run that a headline rests on.
type Evidence struct {
	// Count is the number of scenarios, and Size the number of equally likely ones that would be as informative.
	Count int
	Size  float64
	// Level is the furthest percentile or CTE that the headline quotes.
	Level float64
	// Given is set if the user supplied the scenarios.
	Given bool
}

// EvidenceOf describes the run that gave a sample. One that holds every possible scenario lacks nothing.
func EvidenceOf(sample *tail.Sample, level float64, given bool) Evidence {
	e := Evidence{Count: sample.Count(), Size: sample.Size(), Level: level, Given: given}
	if sample.Whole {
		e.Size = math.Inf(1)
	}
	return e
}

func (e Evidence) thin() bool { return e.Size*(1-e.Level) < FewestToMeasure-1e-9 }

// Of returns an estimate as the headline should treat it. A few given scenarios were chosen, and are no sample of
// anything, so what they give is exact.
func (e Evidence) Of(estimate tail.Estimate) tail.Estimate {
	if e.Given && e.thin() {
		estimate.Error = 0
	}
	return estimate
}

// About is like the function About, for an amount that comes from this run.
func (e Evidence) About(amount tail.Estimate) string { return About(e.Of(amount)) }

// Caveat returns a sentence to end the headline with, after a space, if the run is too small to bear it out.
func (e Evidence) Caveat() string {
	switch {
	case !e.thin():
		return ""
	case e.Given:
		return fmt.Sprintf(" This is for the %s alone.", display.Count(e.Count, "given scenario"))
	default:
		return fmt.Sprintf(" This rests on only %s, too few to rely on.", display.Count(e.Count, "scenario"))
	}
}
