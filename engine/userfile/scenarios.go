package userfile

import (
	"fmt"
	"math"
	"slices"

	"github.com/reservelab/reservelab/engine"
	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/engine/internal/actuarial/annuity"
	"github.com/reservelab/reservelab/engine/internal/display"
	"github.com/reservelab/reservelab/engine/internal/format/sheet"
	"github.com/reservelab/reservelab/engine/internal/kit/assumptions"
	"github.com/reservelab/reservelab/engine/report"
)

// The units of market scenarios, besides those of a history.
const (
	cumulative        = "cumulative"
	cumulativeReturns = "cumulative_return"
)

func readScenarios(r *reader) error {
	f, err := r.pathFile(classNamed)
	if err != nil {
		return err
	}
	classes, err := r.classesOf(f)
	if err != nil {
		return err
	}
	if err := r.toFactors(f); err != nil {
		return err
	}
	entries, err := f.entries("scenarios.paths", classes)
	if err != nil {
		return err
	}
	r.set("scenarios.model", "given")
	r.setData("scenarios.paths", entries)
	const summary = "%s of %s, each value being one month's growth."
	r.Summary = fmt.Sprintf(summary, display.Count(len(entries), "scenario"),
		display.Count(len(f.paths[0].values), "month"))
	return r.judgeScenarios(f)
}

// classNamed returns the class of fund that a heading names, or "".
func classNamed(heading string) string {
	class, _ := option(&form.Field{Options: assumptions.FundClasses[:annuity.Fixed]}, heading) // any other has no class
	return class
}

// classesOf returns the class of each of a file's parts.
func (r *reader) classesOf(f *pathFile) (map[string]string, error) {
	if parts := f.parts(); len(parts) == 1 && classNamed(parts[0]) == "" {
		class, err := r.askClass()
		return map[string]string{parts[0]: class}, err
	}
	return r.askParts(f, classChoices(), classNamed)
}

// toFactors turns every path into monthly growth factors.
func (r *reader) toFactors(f *pathFile) error {
	c, err := f.clock()
	if err != nil {
		return err
	}
	if months := c.step * max(1, c.months); months != 1 {
		return sheet.Refuse("the scenarios have a value every %d months. Give one for every month.", months)
	}
	opening := f.paths[0].values[0]
	fromZero, err := r.startsAtZero(f, c, f.sharedStart() && (opening == 0 || opening == 1 || opening >= 10))
	if err != nil {
		return err
	}
	unit, err := r.ask("unit", "Are the values monthly growth factors, monthly returns, or cumulative?",
		f.evidentUnit(fromZero), factors, "Growth factors, as 1.01", decimals, "Returns, as 0.01 or 1%", percentages,
		"Returns, as 1 for 1%", cumulative, "Cumulative: the value of $1, or an index", cumulativeReturns,
		"Cumulative returns, as 0.25 or 25%")
	isLog := (unit == decimals || unit == percentages) && isLogarithmic(fmt.Sprint(f.Preamble(), f.Headings))
	for i := range f.paths {
		p := &f.paths[i]
		p.values = monthlyFactors(p.values, unit, fromZero)
		for month := 0; isLog && month < len(p.values); month++ {
			p.values[month] = math.Exp(p.values[month] - 1)
		}
	}
	if isLog {
		r.note("The values are logarithmic returns, as the file says.")
	}
	if unit == cumulative || unit == cumulativeReturns {
		r.note("The values are cumulative, and each is divided by the one before.")
	}
	return err
}

func monthlyFactors(values []float64, unit string, fromZero bool) []float64 {
	level := 1.0
	if fromZero {
		level = values[0]
		if unit == cumulativeReturns {
			level++
		}
		values = values[1:]
	}
	for i, x := range values {
		switch unit {
		case factors:
		case cumulative:
			values[i], level = x/level, x
		case cumulativeReturns:
			values[i], level = (1+x)/level, 1+x
		default:
			values[i] = 1 + toReturn(x, unit)
		}
	}
	return values
}

// evidentUnit returns the unit that the paths can only be in, or "". Monthly values jump about their centre, and
// cumulative ones wander away from it.
func (f *pathFile) evidentUnit(fromZero bool) string {
	const enough, fewestJudged, steadyFund = 200, 6, 0.012
	var fromNought, fromOne, step float64
	sample := f.paths[:min(len(f.paths), enough)]
	for _, p := range sample {
		values := p.values
		if fromZero {
			values = values[1:]
		}
		fromNought += meanFrom(0, values) / float64(len(sample))
		fromOne += meanFrom(1, values) / float64(len(sample))
		step += meanStep(values) / float64(len(sample))
	}
	away := min(fromNought, fromOne)
	wanders := len(sample[0].values) > fewestJudged && away > steadyFund && step > away/1000 && step < 0.6*away
	switch {
	case fromZero && sample[0].values[0] >= 10, wanders && fromZero && sample[0].values[0] == 1:
		return cumulative
	case wanders:
		return ""
	case fromOne < usualSwing && !f.percent:
		return factors
	case fromNought < usualSwing:
		return decimals
	}
	return ""
}

func (r *reader) judgeScenarios(f *pathFile) error {
	limits := engine.Fields().Find("scenarios.paths.equity")
	r.preview("Month 1", "Month 2", "Month 3", "Month 4")
	for _, p := range f.paths {
		if i := slices.IndexFunc(p.values,
			func(x float64) bool { return !(x >= limits.Min && x <= limits.Max) }); i >= 0 {
			const outside = "in month %d scenario %.40q grows by a factor of %v, which must be %s. Check the values and their unit."
			return p.row.Refuse(outside, i+1, p.name, p.values[i], limits.Range())
		}
		var shown []any
		for _, x := range p.values[:min(len(p.values), 4)] {
			shown = append(shown, display.Round(x, 6))
		}
		r.preview(shown...)
	}
	first := &series{
		title: "Monthly return in the first scenario", subject: "all the monthly returns", x: "Month", unit: report.Rate,
	}
	for _, p := range f.paths {
		for _, factor := range p.values {
			first.whole = append(first.whole, factor-1)
		}
	}
	first.values = slices.Clone(first.whole[:len(f.paths[0].values)])
	first.points = counting(1, first.values)
	r.judge(first, returnTests...)
	return nil
}
