package illustration

import (
	"github.com/reservelab/reservelab/engine/internal/actuarial/history"
	"github.com/reservelab/reservelab/engine/internal/display"
	"github.com/reservelab/reservelab/engine/report"
)

// This file says what the many markets average, since every chance and every average gain depends on that.

// unusuallyPoor reports whether the many markets earn under a third of what the mix has earned in history. A cautious
// assumption, such as 4% for stocks, is not unusual.
func (il *illustration) unusuallyPoor() bool { return il.varied() && il.average < il.historic/3 }

func (il *illustration) unusuallyGood() bool { return il.varied() && il.average > il.historic+0.005 }

// inMarkets puts the many markets' average before a clause that rests on it, and capitalizes the result.
func (il *illustration) inMarkets(clause string) string {
	if !il.varied() {
		return display.Capitalized(clause)
	}
	return "In " + il.kindOfMarkets() + " that average " + il.yearlyAverage() + ", " + clause
}

func (il *illustration) kindOfMarkets() string {
	switch {
	case il.unusuallyPoor():
		return "unusually poor markets"
	case il.unusuallyGood():
		return "unusually good markets"
	}
	return "markets"
}

// withOdds says how often the subject does something. The odds come first, because "more than it cost about 3 times"
// is easily misread. The markets' average can be left out, for a passage that gives it elsewhere.
func (il *illustration) withOdds(chance float64, subject, does string, withAverage bool) string {
	withAverage = withAverage && il.varied()
	certainly := neverOrAlways(chance)
	var opening string
	switch {
	case certainly == "" && withAverage:
		opening = howOften(chance) + ", in " + il.kindOfMarkets() + " that average " + il.yearlyAverage() + ", "
	case certainly == "":
		opening = howOften(chance) + ", "
	case withAverage:
		opening = "in the " + il.kindOfMarkets() + " that we tried, which average " + il.yearlyAverage() + ", "
	case il.varied():
		opening = "in the markets that we tried, "
	}
	if certainly != "" {
		subject += " " + certainly
	}
	return display.Capitalized(opening + subject + " " + does)
}

// yearlyAverage spells out a loss, because a minus sign is easily missed.
func (il *illustration) yearlyAverage() string {
	if display.Round(il.average, 4) < 0 {
		return "a loss of " + report.Rate.Brief(-il.average) + " a year"
	}
	return report.Rate.Brief(il.average) + " a year"
}

// warnOfAverage flags an average that is far from history's, and says where it came from.
func (il *illustration) warnOfAverage(r *report.Report) {
	historic := report.Rate.Brief(il.historic)
	switch {
	case il.unusuallyGood():
		r.Warnf("An average return of %s is more than this mix has earned since %d, which is %s. Lower it, or check the mix.",
			report.Rate.Brief(il.average), history.FirstYear, historic)
	case il.unusuallyPoor():
		source, fix := "", "Raise market.average to see the odds in ordinary markets."
		if !il.hasAverage {
			source, fix = ", as the yearly returns entered do", "Enter market.average to see the odds in ordinary markets."
		}
		r.Warnf("The odds and averages come from markets that average %s%s. This mix has earned %s a year since %d, so they make a guarantee look better than it usually is. %s",
			il.yearlyAverage(), source, historic, history.FirstYear, fix)
	}
}
