package vaglb

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"sync"

	"gonum.org/v1/gonum/floats"

	"github.com/reservelab/reservelab/engine/internal/actuarial/annuity"
	"github.com/reservelab/reservelab/engine/internal/actuarial/published"
	"github.com/reservelab/reservelab/engine/internal/actuarial/scenario"
	"github.com/reservelab/reservelab/engine/internal/actuarial/tail"
	"github.com/reservelab/reservelab/engine/internal/display"
	"github.com/reservelab/reservelab/engine/internal/each"
	"github.com/reservelab/reservelab/engine/internal/kit/assumptions"
	"github.com/reservelab/reservelab/engine/internal/kit/markets"
	"github.com/reservelab/reservelab/engine/internal/kit/reporting"
	"github.com/reservelab/reservelab/engine/report"
)

// The calibration points' horizons, in months, and their percentiles.
var (
	horizons    = []int{12, 60, 120}
	percentiles = []float64{2.5, 5, 10, 16.7, 90, 95, 97.5}
)

// mostCalibrated bounds the scenarios that are drawn again to be tested.
const mostCalibrated = 5000

// calibration tests a model's tails against the RSLN column of the report's Appendix 3, which its section V takes as
// the starting point for calibration points. It prints no final ones.
type calibration struct {
	set      *markets.Set
	classes  []annuity.Class
	horizons []int
}

func newCalibration(set *markets.Set, classes []annuity.Class) calibration {
	c := calibration{set: set, classes: classes, horizons: slices.Clone(horizons)}
	paths, _ := set.Model.(scenario.Given)
	for i := range paths {
		for _, class := range classes {
			c.horizons = slices.DeleteFunc(c.horizons, func(months int) bool { return months > len(paths[i][class]) })
		}
	}
	return c
}

// factors returns some scenarios' accumulation factors, net of the report's expenses, by class and then horizon.
func (c *calibration) factors(first, end int) (factors []float64) {
	if len(c.horizons) == 0 || first >= mostCalibrated {
		return nil
	}
	generator := c.set.NewGenerator(c.classes, slices.Max(c.horizons))
	for index := first; index < min(end, mostCalibrated); index++ {
		path := generator.Draw(index)
		for _, class := range c.classes {
			for _, months := range c.horizons {
				factors = append(factors,
					floats.Prod(path[class][:months])*math.Exp(-scenario.Expenses[class]*float64(months)/12))
			}
		}
	}
	return factors
}

type testedPoint struct {
	class annuity.Class
	scenario.CalibrationPoint
	model tail.Estimate
}

// fails reports whether the model misses the point by more than two standard errors and the rounding of the printed
// figure.
func (p *testedPoint) fails() bool {
	return !p.MetBy(p.model.Value) && math.Abs(p.model.Value-p.Factor) > 2*p.model.Error+0.0005
}

var appendix3 = sync.OnceValue(func() []published.Row { return published.Table("vaglb-accumulation-factors") })

func (c *calibration) test(factors []float64) (points []testedPoint) {
	width := len(c.classes) * len(c.horizons)
	for column := range width {
		class, months := c.classes[column/len(c.horizons)], c.horizons[column%len(c.horizons)]
		values := make([]float64, len(factors)/width)
		for i := range values {
			values[i] = factors[i*width+column]
		}
		sample := c.set.Sample(values)
		for _, row := range appendix3() {
			if row["class"] != assumptions.FundClasses[class].Value || int(row.Get("months")) != months ||
				!slices.Contains(percentiles, row.Get("percentile")) {
				continue
			}
			point := scenario.CalibrationPoint{
				Months:     months,
				Percentile: row.Get("percentile") / 100,
				Factor:     row.Get("rsln"),
			}
			points = append(points,
				testedPoint{class: class, CalibrationPoint: point, model: sample.Percentile(point.Percentile)})
		}
	}
	return points
}

func (c *calibration) describe(r *report.Report, factors []float64) {
	if len(factors) == 0 {
		r.Notef("The scenarios are shorter than a year, so they cannot be tested against the Academy's calibration points.")
		return
	}
	points := c.test(factors)
	t := reporting.NewTable("calibration", "Calibration",
		"A test of whether the model's markets get bad enough, and good enough. It compares what $1 grows to in the "+
			"model, net of the Academy's expenses, with the regime-switching figures in Appendix 3 of the "+
			"Academy's report. The model should be at least as extreme.",
		points)
	t.Text("class", "Class", "The class of fund.",
		func(p *testedPoint) string { return assumptions.FundClasses[p.class].Label })
	t.Add("years", "Years", "The number of years over which $1 grows.", report.Years,
		func(p *testedPoint) float64 { return float64(p.Months / 12) })
	t.Add("percentile", "Percentile", "The share of results that are lower.", report.Rate,
		func(p *testedPoint) float64 { return p.Percentile })
	t.Add("point", "The Academy's", "What $1 grows to in the Academy's report.", report.Plain,
		func(p *testedPoint) float64 { return p.Factor })
	t.Add("factor", "The model's", "What $1 grows to in these scenarios.", report.Plain,
		func(p *testedPoint) float64 { return p.model.Value })
	t.Add("standard_error", "Standard error",
		"How much the model's figure would typically change with another set of random scenarios.", report.Plain,
		func(p *testedPoint) float64 { return p.model.Error })
	t.Text("met", "Met",
		"Whether the model is at least as extreme as the Academy's figure. A miss by less than two standard errors "+
			"may be due to chance.", func(p *testedPoint) string {
			switch {
			case p.MetBy(p.model.Value):
				return "Yes"
			case p.fails():
				return "No"
			}
			return "Within its error"
		})
	r.Tables = append(r.Tables, t.Table)
	for _, class := range c.classes {
		c.describeClass(r,
			slices.DeleteFunc(slices.Clone(points), func(p testedPoint) bool { return p.class != class }))
	}
}

func (c *calibration) describeClass(r *report.Report, points []testedPoint) {
	name := strings.ToLower(assumptions.FundClasses[points[0].class].Label)
	poor := slices.DeleteFunc(slices.Clone(points), func(p testedPoint) bool { return p.Percentile > 0.5 })
	missed := func(points []testedPoint) (count int) {
		for i := range points {
			if points[i].fails() {
				count++
			}
		}
		return count
	}
	switch thin := missed(poor) > len(poor)/4; { // with this many points, one or two are missed by chance
	case thin && c.set.Name == "iln" && c.set.Fitted(points[0].class):
		r.Notef(
			"The lognormal model's poor %s returns are too mild, as the American Academy of Actuaries also found. It misses %d of %d "+
				"calibration points, which test whether a model's markets get bad enough. The regime-switching "+
				"model is more cautious.",
			name, missed(poor), len(poor))
	case thin:
		r.Warnf(
			"The model's poor %s returns are milder than the Academy's at %d of %d calibration points, so the reserve may be too low. See the Calibration table.",
			name, missed(poor), len(poor))
	default:
		r.Notef(
			"Calibration points test whether a model's markets are extreme enough. This model's %s returns meet %d "+
				"of the %d calibration points, or come within two standard errors of them.",
			name, len(points)-missed(points), len(points))
	}
	if points[0].class != c.classes[0] {
		return
	}
	longest := slices.Max(c.horizons)
	poor = slices.DeleteFunc(poor, func(p testedPoint) bool { return p.Months != longest })
	r.Charts = append(r.Charts, report.Chart{
		Key: "calibration",
		Title: fmt.Sprintf("Are the model's poor %s returns over %s bad enough?",
			name, display.Count(longest/12, "year")),
		Caption: "The lines show what $1 grows to in the worst scenarios. The model is cautious enough wherever its " +
			"line is at or below the Academy's calibration points.",
		X:      report.Axis{Label: "Percentile", Unit: report.Rate},
		Y:      report.Axis{Label: "What $1 grows to", Unit: report.Plain},
		Points: each.Value(poor, func(p *testedPoint) float64 { return p.Percentile }),
		Series: []report.Series{
			{
				Label:  "The model",
				Shape:  report.Line,
				Values: each.Value(poor, func(p *testedPoint) float64 { return p.model.Value }),
			},
			{
				Label:  "The Academy's",
				Shape:  report.Dashed,
				Tone:   report.Neutral,
				Values: each.Value(poor, func(p *testedPoint) float64 { return p.Factor }),
			},
		},
	})
}
