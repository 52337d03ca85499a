// Package scenarios shows what $1 becomes under a return model, and tests its tails.
package scenarios

import (
	"embed"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/engine/internal/actuarial/annuity"
	"github.com/reservelab/reservelab/engine/internal/actuarial/scenario"
	"github.com/reservelab/reservelab/engine/internal/actuarial/tail"
	"github.com/reservelab/reservelab/engine/internal/display"
	"github.com/reservelab/reservelab/engine/internal/kit/assumptions"
	"github.com/reservelab/reservelab/engine/internal/kit/markets"
	"github.com/reservelab/reservelab/engine/internal/kit/reporting"
	"github.com/reservelab/reservelab/engine/internal/method"
	"github.com/reservelab/reservelab/engine/report"
)

//go:embed examples
var exampleFiles embed.FS

// Method describes the method.
func Method() *method.Method {
	return &method.Method{
		Key:   "scenarios",
		Name:  "Return models",
		Place: method.Scenarios,
		Summary: "What $1 could grow to under a model of market returns, and whether the model's best and worst " +
			"markets are extreme enough.",
		Fields: append([]*form.Field{assumptions.BasisFields(), markets.ScenarioFields()}, fields()...),
		Sections: []form.Section{
			markets.ScenarioSection,
			{
				Title: "What to show",
				Open:  true,
				Paths: []string{"months", "percentiles", "focus", "compare", "calibration"},
			},
			markets.ParametersSection,
			{Title: "Risk-neutral drift", Paths: []string{"basis.interest"}},
		},
		Sliders: []form.Slider{
			{Path: "scenarios.volatility", From: 0.05, To: 0.4, Step: 0.01},
			{Path: "scenarios.count", From: 1000, To: 20_000, Step: 1000},
			{Path: "scenarios.seed", From: 1, To: 20, Step: 1},
		},
		Examples: []method.Example{
			{
				Name: "scenarios-compared",
				Summary: "The Academy's model beside two simpler ones, tested on whether their best and worst " +
					"markets are extreme enough.",
			},
			{Name: "scenarios", Summary: "Recreates Appendix 3 of the Academy's report on guaranteed living " +
				"benefits, from new scenarios."},
		},
		ExampleFiles: exampleFiles,
		Prepare:      prepare,
	}
}

// horizon names one distribution: what $1 becomes in a model's class after some months. Model 0 is the case's own.
type horizon struct {
	model  int
	class  annuity.Class
	months int
}

type accumulation struct {
	markets.Run
	others      []*markets.Set
	focus       annuity.Class
	shown       []int
	percentiles []float64
	points      []scenario.CalibrationPoint
	// horizons rise by months within each model and class. Each has a column of results.
	horizons []horizon
	// compact holds the same columns at single precision, for a run that would not fit in memory otherwise.
	compact [][]float32
	// quantiles remembers, until the next batch, how far each horizon has been sorted.
	quantiles map[int]func(level float64) float64
}

const (
	// mostExact is the number of accumulation factors that fit in 64 MB. mostFactors is the number that fit in 240 MB
	// at single precision.
	mostExact, mostFactors = 8e6, 60e6
	// momentScenarios bounds the logarithms taken.
	momentScenarios = 5000
)

func prepare(v form.Values) (method.Calculation, error) {
	set := markets.ReadSet(v, markets.AsPublished)
	if err := v.Err(); err != nil {
		return nil, err
	}
	a := &accumulation{focus: set.Held[0], percentiles: v.Series("percentiles"), points: readCalibration(v)}
	if key := v.Text("focus"); key != "" {
		a.focus = annuity.Class(slices.IndexFunc(assumptions.FundClasses, func(o form.Option) bool { return o.Value == key }))
	}
	for _, months := range v.Series("months") {
		a.shown = append(a.shown, int(months))
	}
	for key, count := range map[string]int{"months": len(a.shown), "percentiles": len(a.percentiles)} {
		if count == 0 {
			v.Refuse(key, "The list is empty. Give at least one entry, or leave it out.")
		}
	}
	if err := v.Err(); err != nil {
		return nil, err
	}
	for _, other := range v.List("compare") {
		a.others = append(a.others, set.BuiltIn(other.Text("model")))
	}
	tested := slices.Clone(a.shown)
	for _, point := range a.points {
		tested = append(tested, point.Months)
	}
	classes := slices.Compact(slices.Sorted(slices.Values(append(slices.Clone(set.Held), a.focus))))
	for _, class := range classes {
		if class == a.focus {
			a.want(0, class, tested)
		} else {
			a.want(0, class, a.shown)
		}
	}
	for model := range a.others {
		a.want(model+1, a.focus, tested)
	}
	if set.Count*len(a.horizons) > mostFactors {
		v.Refuse("months",
			"%s scenarios of %d distributions would not fit in memory. Give fewer horizons, or at most %s scenarios.",
			display.Grouped(float64(set.Count), 0), len(a.horizons),
			display.Grouped(float64(mostFactors/len(a.horizons)), 0))
	}
	a.Run = markets.NewRun(set, classes, slices.Max(tested), 2)
	return a, v.Err()
}

func readCalibration(v form.Values) (points []scenario.CalibrationPoint) {
	for _, p := range v.Group("calibration").List("points") {
		points = append(points, scenario.CalibrationPoint{
			Months:     p.Integer("months"),
			Percentile: p.Number("percentile"),
			Factor:     p.Number("factor"),
		})
	}
	if points == nil && v.Has("calibration") {
		return scenario.AcademyPoints()
	}
	return points
}

func (a *accumulation) want(model int, class annuity.Class, months []int) {
	for _, m := range slices.Compact(slices.Sorted(slices.Values(months))) {
		a.horizons = append(a.horizons, horizon{model: model, class: class, months: m})
	}
}

// fanMonths spaces at most 40 points over the longest horizon shown.
func (a *accumulation) fanMonths() []float64 {
	longest, months := slices.Max(a.shown), []float64{0}
	for step, m := (longest+39)/40, 0; m < longest; {
		m = min(longest, m+step)
		months = append(months, float64(m))
	}
	return months
}

// Compute returns a column for each horizon, then the fan's paths, then each horizon's power sums.
func (a *accumulation) Compute(batch int) [][]float64 {
	out := make(method.BatchResults, len(a.horizons)+2)
	sums := make([]scenario.PowerSums, len(a.horizons))
	fanMonths, fan := a.fanMonths(), len(a.horizons)
	visitor := func(model int, set *scenario.Set) func(int, *scenario.Path) {
		return func(index int, path *scenario.Path) {
			var factor float64
			var month int
			for i, h := range a.horizons {
				if h.model != model {
					continue
				}
				if a.opens(i) {
					factor, month = 1, 0
					if index < momentScenarios {
						sums[i].Add(path[h.class], set.Weight(index))
					}
				}
				factor *= product(path[h.class][month:h.months])
				month = h.months
				out.Add(i, factor)
			}
			factor, month = 1, 0
			for i := 0; model == 0 && index < markets.FanScenarios && i < len(fanMonths); i++ {
				factor *= product(path[a.focus][month:int(fanMonths[i])])
				month = int(fanMonths[i])
				out.Add(fan, factor)
			}
		}
	}
	a.Each(batch, visitor(0, a.Set.Set))
	for i, other := range a.others {
		first, end := a.Span(batch)
		other.Each([]annuity.Class{a.focus}, a.Months, first, end, visitor(i+1, other.Set))
	}
	for i := range sums {
		out[fan+1] = append(out[fan+1], sums[i][:]...)
	}
	return out
}

// opens reports whether a horizon is the first of its model and class.
func (a *accumulation) opens(i int) bool {
	return i == 0 || a.horizons[i-1].model != a.horizons[i].model || a.horizons[i-1].class != a.horizons[i].class
}

func product(factors []float64) float64 {
	grown := 1.0
	for _, factor := range factors {
		grown *= factor
	}
	return grown
}

func (a *accumulation) Merge(columns [][]float64) {
	for i := 0; a.Count*len(a.horizons) > mostExact && i < len(a.horizons); i++ {
		if len(a.compact) == i {
			a.compact = append(a.compact, make([]float32, 0, a.Count))
		}
		for _, factor := range columns[i] {
			a.compact[i] = append(a.compact[i], float32(factor))
		}
		columns[i] = nil
	}
	a.quantiles = map[int]func(float64) float64{}
	a.Split.Merge(columns)
}

// factor returns a percentile of a horizon. The order of equally likely factors does not matter, so they are partly
// sorted in place.
func (a *accumulation) factor(h horizon, level float64) float64 {
	i := slices.Index(a.horizons, h)
	if a.quantiles[i] == nil {
		switch {
		case a.compact != nil:
			ordering := &tail.Ordering[float32]{Values: a.compact[i]}
			a.quantiles[i] = func(level float64) float64 { return float64(ordering.Quantile(level)) }
		case h.model == 0 && a.Set.Weights != nil:
			a.quantiles[i] = a.Sample(i).Quantile
		default:
			a.quantiles[i] = (&tail.Ordering[float64]{Values: a.Columns[i]}).Quantile
		}
	}
	return a.quantiles[i](level)
}

func (a *accumulation) passes(model int) (passed int) {
	for _, point := range a.points {
		if point.MetBy(a.factor(horizon{model: model, class: a.focus, months: point.Months}, point.Percentile)) {
			passed++
		}
	}
	return passed
}

// verdict says, after a space, whether the model meets the calibration points. A point that sampling error could put
// on either side is no evidence about the model, although given scenarios are tested just as they are.
func (a *accumulation) verdict() string {
	run := a.Evidence(0)
	var missed, clearlyMissed, narrowlyMet int
	for _, point := range a.points {
		metAt := func(level float64) bool {
			at := horizon{model: 0, class: a.focus, months: point.Months}
			return point.MetBy(a.factor(at, max(0, min(1, level))))
		}
		margin := 2 * math.Sqrt(point.Percentile*(1-point.Percentile)/run.Size)
		isClear := run.Given || metAt(point.Percentile-margin) == metAt(point.Percentile+margin) &&
			margin < min(point.Percentile, 1-point.Percentile)
		switch met := metAt(point.Percentile); {
		case !met && isClear:
			missed++
			clearlyMissed++
		case !met:
			missed++
		case !isClear:
			narrowlyMet++
		}
	}
	switch {
	case len(a.points) == 0:
		return ""
	case clearlyMissed > 0:
		return fmt.Sprintf(" The model fails calibration: its markets are not extreme enough at %d of %d test points.",
			missed, len(a.points))
	case missed > 0:
		return fmt.Sprintf(
			" These scenarios are not extreme enough at %d of %d calibration points, but only within sampling error, "+
				"so the model may still pass.",
			missed, len(a.points))
	case narrowlyMet > 0:
		return fmt.Sprintf(" These scenarios pass calibration: their best and worst markets are extreme enough at all %d "+
			"test points. They meet %d of those so narrowly that other random scenarios might not.",
			len(a.points), narrowlyMet)
	}
	return " The model passes calibration: its best and worst markets are extreme enough."
}

func (a *accumulation) Figures() []report.Figure {
	longest := horizon{model: 0, class: a.focus, months: slices.Max(a.shown)}
	at := func(key, label string, level float64) report.Figure {
		f := reporting.Figure(key, label, "What $1 in the class in focus grows to over the longest horizon.",
			report.Plain, a.factor(longest, level))
		f.Lead, f.Rough = true, true
		return f
	}
	shown := []report.Figure{
		at("median_factor", "Median growth of $1", 0.5),
		at("low_factor", "One in twenty is below", 0.05),
		at("high_factor", "One in twenty is above", 0.95),
	}
	if a.points != nil {
		shown = append(shown,
			reporting.Leading(
				reporting.Figure("calibration_passed", "Calibration points met",
					"The number of test points at which the model's markets are extreme enough. The model passes "+
						"only if it meets them all.", report.Plain, float64(a.passes(0))),
			),
			reporting.Figure("calibration_points", "Calibration points", "The number of points tested.", report.Plain,
				float64(len(a.points))),
		)
	}
	return shown
}

func (a *accumulation) Describe(r *report.Report) {
	name := strings.ToLower(assumptions.FundClasses[a.focus].Label)
	r.Headline = fmt.Sprintf("After %s, $1 in %s typically grows to about %s. In one scenario in twenty, it ends "+
		"below about %s.",
		display.Count(slices.Max(a.shown), "month"), name,
		display.Money(r.Figure("median_factor").Value, 2),
		display.Money(r.Figure("low_factor").Value, 2),
	)
	r.Headline += a.Evidence(0.95).Caveat() + a.verdict()
	growth := report.Axis{Label: "Growth of $1", Unit: report.Plain, FromZero: true}
	r.Charts = []report.Chart{
		markets.Fan{
			Title:  "What $1 in " + name + " becomes",
			X:      report.Axis{Label: "Months", Unit: report.Years},
			Y:      growth,
			Points: a.fanMonths(), Paths: a.Columns[len(a.horizons)], Weights: a.Set.Weights,
		}.Chart(),
	}
	r.Tables = []report.Table{a.accumulationTable(), a.momentsTable()}
	if len(a.others) > 0 {
		r.Charts = append(r.Charts, a.tailsChart(growth))
		r.Tables = append(r.Tables, a.modelsTable())
	}
	if a.points != nil {
		r.Tables = append(r.Tables, a.calibrationTable())
		if a.Set.Fitted(a.focus) {
			r.Notef(
				"The Academy's calibration points are for returns before expenses. A model whose returns are after " +
					"expenses meets the low points more easily, and the high points less easily.")
		}
	}
	a.DescribeSet(r, markets.AsPublished)
}
