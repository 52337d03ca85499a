package userfile

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/stat"

	"github.com/reservelab/reservelab/engine/internal/display"
	"github.com/reservelab/reservelab/engine/report"
)

// series is what a file came to, in the case's own units.
type series struct {
	// title and x name the values and what they run over.
	title, x string
	// subject names everything that was read, in the middle of a sentence.
	subject        string
	points, values []float64
	// whole, unless nil, is all that the values are drawn from. It is what is judged.
	whole []float64
	unit  report.Unit
	bars  bool
}

// test returns why a series is hard to believe, or "".
type test func(*series) string

// judge is every reader's last step. It shows what was read, so that a wrong unit is seen at once, and warns of
// whatever fails a test.
func (r *reader) judge(s *series, tests ...test) {
	if len(s.values) == 0 {
		return
	}
	judged := *s
	if s.whole != nil {
		judged.values = s.whole
	}
	r.Chart = &report.Chart{
		Key:     "read",
		Title:   s.title,
		Caption: "The mean of " + s.subject + " is " + s.unit.Format(stat.Mean(judged.values, nil)) + ".",
		X:       report.Axis{Label: s.x, Unit: report.Years},
		Y:       report.Axis{Label: s.title, Unit: s.unit, FromZero: true},
		Points:  s.points,
		Series: []report.Series{
			{Label: s.title, Shape: s.shape(), Values: s.values},
		},
	}
	for _, doubt := range tests {
		if text := doubt(&judged); text != "" {
			r.warn("%s", text)
		}
	}
}

// counting returns as many points as there are values, by ones.
func counting(first int, values []float64) []float64 {
	points := make([]float64, len(values))
	for i := range points {
		points[i] = float64(first + i)
	}
	return points
}

// within makes a test of every value against the limits of what has been seen.
func within(low, high float64, seenIn string) test {
	return func(s *series) string {
		i := slices.IndexFunc(s.values, func(x float64) bool { return x < low || x > high })
		if i < 0 {
			return ""
		}
		const doubt = "%s is %s at %s %s, which is outside what %s. Check the column and its unit."
		return fmt.Sprintf(doubt, s.title, s.unit.Brief(s.values[i]), strings.ToLower(s.x),
			report.Years.Cell(s.points[i]), seenIn)
	}
}

var deathTests = []test{deathLevel, deathSlope, deathSpike, deathEnd}

// deathLevel compares adult rates with a Makeham curve near the US population's. The healthiest insured lives have
// about a quarter of that, and populations of the 1800s about four times.
func deathLevel(s *series) string {
	const lowest, highest, youngest, oldest = 0.1, 7, 45, 95
	var logRatios []float64
	for i, age := range s.points[:len(s.points)-1] {
		if age >= youngest && age <= oldest {
			usual := 0.0005 + 0.00003*math.Exp(0.097*age)
			logRatios = append(logRatios, math.Log(max(s.values[i], 1e-9)/usual))
		}
	}
	ratio := math.Exp(stat.Mean(logRatios, nil))
	if logRatios == nil || ratio >= lowest && ratio <= highest {
		return ""
	}
	const doubt = "These death rates are about %s times the US population's, which is implausible for ordinary " +
		"lives. Check the column and its unit."
	return fmt.Sprintf(doubt, strconv.FormatFloat(ratio, 'g', 2, 64))
}

func deathSlope(s *series) string {
	const adult, decade = 40, 10
	first, last := max(0, adult-int(s.points[0])), len(s.values)-2
	if last-first < decade || s.values[last] > s.values[first] {
		return ""
	}
	const doubt = "The death rate is no higher at age %v than at %v, although death rates rise with age. Check that " +
		"this column is the chance of dying."
	return fmt.Sprintf(doubt, s.points[last], s.points[first])
}

func deathSpike(s *series) string {
	const adult, jump = 20, 4
	for i := 1; i < len(s.values)-1; i++ {
		before, q, after := s.values[i-1], s.values[i], s.values[i+1]
		if s.points[i] > adult && (q > jump*max(before, after) || jump*q < min(before, after)) {
			return fmt.Sprintf("The death rate at age %v, %v, is far from those on either side. Check it for a typo.",
				s.points[i], q)
		}
	}
	return ""
}

func deathEnd(s *series) string {
	const usualEnd = 99
	last := len(s.values) - 1
	if s.points[last] >= usualEnd || s.values[last] == 1 {
		return ""
	}
	return fmt.Sprintf("The table ends at age %v, so everyone who reaches that age is taken to die in that year.",
		s.points[last])
}

var returnTests = []test{returnLevel, returnSpread, returnsWander}

// returnLevel allows a short history its luck, of three standard errors.
func returnLevel(s *series) string {
	const lowest, highest = -0.1, 0.2
	logs := make([]float64, len(s.values))
	for i, x := range s.values {
		logs[i] = math.Log1p(max(x, -0.99))
	}
	mean, luck := stat.Mean(logs, nil), 0.0
	if len(logs) > 1 {
		luck = 3 * stat.StdDev(logs, nil) / math.Sqrt(float64(len(logs)))
	}
	if len(logs) < 6 || 12*(mean+luck) >= math.Log1p(lowest) && 12*(mean-luck) <= math.Log1p(highest) {
		return ""
	}
	const doubt = "These returns come to %s a year, which no fund keeps up. Check the column, its unit, and that each value is one month's."
	return fmt.Sprintf(doubt, report.Rate.Brief(math.Expm1(min(12*mean, 20))))
}

func returnSpread(s *series) string {
	const highest = 0.15
	if spread := stat.StdDev(s.values, nil); spread > highest {
		const doubt = "These returns have a standard deviation of %s a month, over three times the stock market's. Check their unit, and that each is one month's."
		return fmt.Sprintf(doubt, report.Rate.Brief(spread))
	}
	return ""
}

// returnsWander catches cumulative and overlapping returns, each of which is near the one before.
func returnsWander(s *series) string {
	const fewest, steadyFund = 24, 0.012
	spread := meanFrom(stat.Mean(s.values, nil), s.values)
	if len(s.values) < fewest || spread < steadyFund || meanStep(s.values) > 0.6*spread || s.values[0] == s.values[1] {
		return ""
	}
	return "Each of these returns is near the one before, so they may be cumulative or overlapping. Check that each " +
		"is one month's return."
}

// steadyForStocks catches decimals that were taken as percentages, and a column of interest rates.
func steadyForStocks(s *series) string {
	const lowest = 0.003
	if spread := stat.StdDev(s.values, nil); len(s.values) >= 12 && spread < lowest && spread > 0 {
		const doubt = "These returns vary by only %s a month, which is too steady for a stock fund. Check their unit and their class."
		return fmt.Sprintf(doubt, display.Short(100*spread, 3)+"%")
	}
	return ""
}

func returnTestsFor(class string) []test {
	if class == "equity" || class == "specialty" {
		return append(slices.Clip(returnTests), steadyForStocks)
	}
	return returnTests
}

var yieldTests = []test{within(-0.02, 0.2, "Treasuries have yielded"), yieldsTiny}

func yieldsTiny(s *series) string {
	if highest := slices.Max(s.values); highest > 0 && highest < 0.002 {
		return "No yield reaches 0.2%. Check that they are not decimals taken as percentages."
	}
	return ""
}

func lapseLevel(s *series) string {
	const lowest, highest = 0.002, 0.4
	if mean := stat.Mean(s.values, nil); mean > 0 && mean < lowest || mean > highest {
		return "These lapse rates average " + display.Percent(
			mean) + " a year, which no business has. Check the column and its unit."
	}
	return ""
}

func yieldsHigh(s *series) string {
	if mean := stat.Mean(s.values, nil); mean > 0.15 {
		return "These rates average " + report.Rate.Brief(
			mean) + ", which Treasuries have never kept up. Check their unit."
	}
	return ""
}

func (s *series) shape() report.Shape {
	if s.bars || len(s.values) == 1 {
		return report.Bars
	}
	return report.Line
}
