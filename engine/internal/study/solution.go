package study

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/engine/internal/actuarial/tail"
	"github.com/reservelab/reservelab/engine/internal/catalog"
	"github.com/reservelab/reservelab/engine/internal/display"
	"github.com/reservelab/reservelab/engine/internal/each"
	"github.com/reservelab/reservelab/engine/internal/kit/reporting"
	"github.com/reservelab/reservelab/engine/report"
)

// This file makes the report of a search.

func (f *search) Report() (*report.Report, error) {
	if f.own == nil {
		return nil, catalog.ErrNotReady
	}
	followed, err := f.followed(f.own)
	if err != nil {
		return nil, err
	}
	own := followed[0]
	r := f.newReport(f.own, own.key)
	solutions := inOrder(slices.DeleteFunc(slices.Clone(f.found), func(t trial) bool { return t.jumps }))
	switch {
	case f.merged < f.Batches():
		solutions, r.Headline = nil, fmt.Sprintf("The search has covered %d of the %d parts of the input's range so far.", f.merged-1, f.Batches()-1)
	case len(solutions) == 0:
		r.Headline = f.whyNone(own)
	default:
		f.describeSolutions(r, own, solutions)
	}
	r.Figures = append(r.Figures, shown(own.key, own.label+", as entered", own.help, own.unit, own.Estimate)...)
	f.describeTrials(r, own, solutions)
	r.Notef("The search tries %s across the limits of %s, %s, and looks closely wherever the figure passes the target between two of them. It can miss a figure that reaches the target and turns back between two of those values.",
		display.Count(len(f.stops), "value"), quoted(f.input.Label), f.input.field.Range())
	return finished(r)
}

func inOrder(trials []trial) []trial {
	slices.SortStableFunc(trials, func(a, b trial) int { return cmp.Compare(a.x, b.x) })
	return slices.CompactFunc(trials, func(a, b trial) bool { return a.x == b.x })
}

// name writes a value of the input for a sentence.
func (f *search) name(t trial) string {
	if f.unit() == report.FineRate && t.spread == 0 {
		return display.Percent(t.x)
	}
	return about(tail.Estimate{Value: t.x, Error: t.spread}, f.input.Unit())
}

func (f *search) whyNone(own figure) string {
	none := fmt.Sprintf("No value of %s makes %s equal to %s.", quoted(f.input.Label), quoted(own.label), own.unit.Brief(f.target))
	switch {
	case len(f.found) > 0 && f.input.field.Kind == form.Integer:
		return none + fmt.Sprintf(" The input must be a whole number, and the figure passes the target between %v and %v.", f.found[0].x-1, f.found[0].x)
	case len(f.found) > 0:
		return none + fmt.Sprintf(" The figure jumps past the target when the input is %s.", f.name(f.found[0]))
	case len(f.seen) == 0:
		return none + " The case could not be valued at any of the values that were tried."
	}
	nearest := slices.MinFunc(f.seen, func(a, b trial) int { return cmp.Compare(math.Abs(f.miss(a)), math.Abs(f.miss(b))) })
	if !slices.ContainsFunc(f.seen, func(t trial) bool { return t.Value != nearest.Value }) {
		return none + fmt.Sprintf(" The figure is %s whatever this input is, so choose another input.", about(nearest.Estimate, own.unit))
	}
	return none + fmt.Sprintf(" Within the input's limits, the closest that was found is %s, when the input is %s. Choose another target or another input.",
		about(nearest.Estimate, own.unit), f.name(nearest))
}

// nearest returns the solution that is closest to the case's own value.
func (f *search) nearest(solutions []trial) trial {
	now, _ := f.input.Own()
	return slices.MinFunc(solutions, func(a, b trial) int { return cmp.Compare(math.Abs(a.x-now), math.Abs(b.x-now)) })
}

func (f *search) describeSolutions(r *report.Report, own figure, solutions []trial) {
	best := f.nearest(solutions)
	r.Figures = shown("solution", f.input.Label+", solved", "The value of the input at which the figure meets the target.",
		f.unit(), tail.Estimate{Value: best.x, Error: best.spread})
	r.Headline = fmt.Sprintf("%s is %s when %s is %s.", quoted(own.label), own.unit.Brief(f.target), quoted(f.input.Label), f.name(best))
	if stretch := f.stretch(solutions); stretch != "" {
		r.Headline = fmt.Sprintf("%s is %s at every value of %s that was tried %s.", quoted(own.label),
			own.unit.Brief(f.target), quoted(f.input.Label), stretch)
		r.Warnf("There is more than one solution. The one that is shown is the nearest to the value that you entered.")
	} else if len(solutions) > 1 {
		r.Headline += " There are several solutions, and this is the nearest to the value that you entered."
		r.Warnf("There is more than one solution. The lowest that was found is %s and the highest is %s. "+
			"The table marks each one.", f.name(solutions[0]), f.name(solutions[len(solutions)-1]))
	}
	changes, _ := f.input.Changes(best.x)
	r.Shortcuts = []report.Shortcut{{Label: "Use this solution", Changes: append(changes, form.Change{Path: Key})}}
}

// stretch describes the values over which the figure stays at the target, or returns "" if the solutions lie apart.
// It does not name an end that is only the input's limit.
func (f *search) stretch(solutions []trial) string {
	first, last := solutions[0], solutions[len(solutions)-1]
	misses := func(t trial) bool { return t.x >= first.x && t.x <= last.x && f.miss(t) != 0 }
	if len(solutions) == 1 || slices.ContainsFunc(f.seen, misses) {
		return ""
	}
	switch atLeast, atMost := first.x == f.stops[0], last.x == f.stops[len(f.stops)-1]; {
	case atLeast && atMost:
		return "within its limits"
	case atLeast:
		return "up to " + f.name(last)
	case atMost:
		return "from " + f.name(first) + " up"
	}
	return "from " + f.name(first) + " to " + f.name(last)
}

// describeTrials lists the values that were tried, and draws those near the solution and the case's own value.
func (f *search) describeTrials(r *report.Report, own figure, solutions []trial) {
	trials := inOrder(slices.Concat(solutions, f.seen))
	t := reporting.NewTable("solve", "Values tried", "The figure at the values that divide the input's range, and at each solution.", trials)
	t.Add(f.input.Path, f.input.Label, f.input.field.Help, f.unit(), func(t *trial) float64 { return t.x })
	t.Add(own.key, own.label, own.help, own.unit, func(t *trial) float64 { return t.Value })
	if slices.ContainsFunc(trials, func(t trial) bool { return t.Error > 0 }) {
		t.Add(own.key+errorSuffix, own.label+": standard error", errorHelp, own.unit, func(t *trial) float64 { return t.Error })
	}
	t.MarkLabel = "A solution"
	now, _ := f.input.Own()
	reach := math.Abs(now)
	if len(solutions) > 0 {
		reach = max(reach, math.Abs(f.nearest(solutions).x))
	}
	chart := report.Chart{
		Key:     "solve",
		Title:   quoted(own.label) + " as " + quoted(f.input.Label) + " changes",
		Caption: "A solution is where the line meets the target. Every other input stays as it is.",
		X:       report.Axis{Label: f.input.Label, Unit: f.input.Unit()},
		Y:       report.Axis{Label: own.label, Unit: own.unit},
	}
	line := report.Series{Label: own.label, Shape: report.Line}
	for row, tried := range trials {
		changes, _ := f.input.Changes(tried.x)
		t.Cases = append(t.Cases, offer(r, "in which "+quoted(f.input.Label)+" is "+f.name(tried), changes))
		if slices.Contains(solutions, tried) {
			t.Mark(f.input.Path, row)
			if tried == f.nearest(solutions) {
				chart.Mark = &report.Mark{Label: "Solution: " + f.name(tried), Point: len(chart.Points), Value: tried.Value}
			}
		}
		if reach == 0 || math.Abs(tried.x) <= 2*reach {
			chart.Points = append(chart.Points, tried.x)
			line.Values, line.Cases = append(line.Values, tried.Value), append(line.Cases, t.Cases[row])
		}
	}
	r.Tables = []report.Table{t.Table}
	if len(chart.Points) > 1 {
		target := each.Map(chart.Points, func(float64) float64 { return f.target })
		chart.Series = []report.Series{line, {Label: "Target", Shape: report.Dashed, Tone: report.Neutral, Values: target}}
		r.Charts = []report.Chart{chart}
	}
}
