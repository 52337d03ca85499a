package study

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/engine/internal/display"
	"github.com/reservelab/reservelab/engine/internal/each"
	"github.com/reservelab/reservelab/engine/internal/kit/reporting"
	"github.com/reservelab/reservelab/engine/report"
)

// axis is an input with the values that it takes in turn.
type axis struct {
	Input
	values []any
	// numbers holds the same values if they are all numbers, and is otherwise nil.
	numbers []float64
	changes [][]form.Change
}

// variation tries every value of one input, or every pair of values of two. The last input changes fastest.
type variation struct {
	*runs
	axes []axis
}

func (s *study) readVary(v form.Values) *runs {
	w := &variation{runs: s.newRuns()}
	w.describe, w.when = w.describeAll, func(run int) string { return "when " + w.setting(run) }
	entries, count := v.List("by"), 1
	if len(entries) == 0 {
		v.Refuse("by", "There is no input to vary. Give the path of one or two inputs, with their values.")
	}
	source := s.source
	for _, entry := range entries {
		a := s.readAxis(entry, source, 7-2*len(entries))
		source = source.Apply(a.restating)
		if len(w.axes) > 0 && (form.Within(a.Path, w.axes[0].Path) || form.Within(w.axes[0].Path, a.Path)) && v.Err() == nil {
			entry.Refuse("path", "%s is already being varied, as %s. Choose another input.", a.Path, w.axes[0].Path)
		}
		w.axes, count = append(w.axes, a), count*len(a.values)
	}
	if count > mostRuns {
		v.Refuse("by", "These values make %s, and a study may have at most %s. Give fewer values.",
			display.Count(count, "run"), display.Grouped(mostRuns, 0))
	}
	for cell := 0; cell < count && v.Err() == nil; cell++ {
		var changes []form.Change
		for i := range w.axes {
			changes = append(changes, w.axes[i].changes[w.place(cell+1, i)]...)
		}
		w.add(changes)
	}
	return w.runs
}

// readInput reads the path of an input from a key of the study.
func (s *study) readInput(v form.Values, key string, source form.Case) (Input, bool) {
	in, err := FindInput(s.catalog, source, v.Text(key))
	if err != nil {
		v.Refuse(key, "%v", err)
	}
	return in, err == nil
}

func (s *study) readAxis(v form.Values, source form.Case, stepsEachWay int) (a axis) {
	in, found := s.readInput(v, "path", source)
	if !found {
		return a
	}
	a.Input = in
	given, listed := v.Any("values").([]any)
	if a.values = each.Map(given, a.Tidy); !listed {
		a.values = a.spread(stepsEachWay)
	}
	if len(a.values) == 0 {
		v.Refuse("values", "The list of values for %s is empty. Give at least one value to try.", a.Path)
	}
	for _, value := range a.values {
		x, isNumber := a.field.Number(value)
		if text, isText := value.(string); isText && a.field.Numeric() && !isNumber {
			v.Refuse("values", "%s is not a value that %s can take. Give numbers %s, without separators.",
				display.Quoted(text), a.Path, a.field.Range())
		}
		if isNumber && a.field.Numeric() {
			a.numbers = append(a.numbers, x)
		}
		changes, err := a.Changes(value)
		if err != nil {
			v.Refuse("path", "%v", err)
		}
		a.changes = append(a.changes, changes)
	}
	if len(a.numbers) < len(a.values) {
		a.numbers = nil
	}
	return a
}

// place returns the index of the value that an axis has in a run.
func (w *variation) place(run, axis int) int {
	cell := run - 1
	if axis < len(w.axes)-1 {
		cell /= len(w.axes[axis+1].values)
	}
	return cell % len(w.axes[axis].values)
}

// setting describes the inputs of a run, as in “Age at issue” is 70.
func (w *variation) setting(run int) string {
	return display.List(each.Map(each.Index(len(w.axes)), func(i int) string {
		return quoted(w.axes[i].Label) + " is " + w.axes[i].name(w.place(run, i))
	}), "and")
}

func (a *axis) name(place int) string { return a.describe(a.values[place]) }

func (a *axis) names() []string { return each.Map(each.Index(len(a.values)), a.name) }

func (w *variation) describeAll(r *report.Report, followed []figure) {
	cells := each.Index(len(w.changes))[1:]
	for _, run := range cells { // so that a run's number is also that of its case
		offer(r, "in which "+w.setting(run), w.changes[run])
	}
	own := followed[0]
	t := reporting.NewTable("what_if", "What if", "Each row is this case with other values. Every other input stays as it is.", cells)
	for i := range w.axes {
		w.addAxis(t, i)
	}
	w.addFigures(t, followed)
	w.addErrors(t, followed)
	if w.sampled(own.key) {
		w.addChange(r, t, own)
	}
	if empty := w.addProblems(t, followed); empty > 0 {
		r.Notef("The table says why a figure is missing from %d of its %s.", empty, display.Count(len(cells), "row"))
	}
	t.Cases = cells
	r.Tables = []report.Table{t.Table}

	for _, f := range followed {
		r.Figures = append(r.Figures, shown(f.key, f.label+", as entered", f.help, f.unit, f.Estimate)...)
	}
	r.Charts = chartsOfFigures(followed, w.chart)
	w.describeRange(r, own, slices.DeleteFunc(slices.Clone(cells), func(run int) bool {
		_, found := w.value(run, own.key)
		return !found
	}))
}

func (w *variation) addAxis(t *runTable, i int) {
	a := &w.axes[i]
	if a.numbers == nil {
		t.Text(a.Path, a.Label, a.field.Help, func(run *int) string {
			if text, isText := a.values[w.place(*run, i)].(string); isText {
				return text // a program can put this back into a case
			}
			return a.name(w.place(*run, i))
		})
		return
	}
	unit := a.Unit()
	if unit == report.Rate && slices.ContainsFunc(a.numbers, func(x float64) bool { return display.Round(x, 4) != x }) {
		unit = report.FineRate
	}
	t.Add(a.Path, a.Label, a.field.Help, unit, func(run *int) float64 { return a.numbers[w.place(*run, i)] })
}

// describeRange gives the lowest and the highest value among some runs, and the headline.
func (w *variation) describeRange(r *report.Report, own figure, valid []int) {
	if len(valid) == 0 {
		r.Headline = "None of these values gives " + quoted(own.label) + ". The table says why."
		return
	}
	at := func(run int) figure {
		f, _ := w.outcome(run).figure(own.key)
		return f
	}
	byValue := func(a, b int) int { return cmp.Compare(at(a).Value, at(b).Value) }
	low, high := slices.MinFunc(valid, byValue), slices.MaxFunc(valid, byValue)
	r.Figures = slices.Concat(r.Figures,
		shown("lowest", "Lowest", "The lowest value in the table, where "+w.setting(low)+".", own.unit, at(low).Estimate),
		shown("highest", "Highest", "The highest value in the table, where "+w.setting(high)+".", own.unit, at(high).Estimate))
	least, most := about(at(low).Estimate, own.unit), about(at(high).Estimate, own.unit)
	switch {
	case len(valid) == 1:
		r.Headline = fmt.Sprintf("If %s, %s is %s.", w.setting(low), quoted(own.label), least)
	case own.unit.Format(at(low).Value) == own.unit.Format(at(high).Value):
		r.Headline = fmt.Sprintf("%s is %s at every value that was tried.", quoted(own.label), least)
	case !at(high).Less(at(low).Estimate).Clear():
		r.Headline = fmt.Sprintf("%s is %s, and these values change it by no more than sampling error.", quoted(own.label), least)
	case len(w.axes) == 1:
		a := &w.axes[0]
		r.Headline = fmt.Sprintf("%s ranges from %s, when %s is %s, to %s, when it is %s.", quoted(own.label), least,
			quoted(a.Label), w.stretch(low, own.key), most, w.stretch(high, own.key))
	default:
		r.Headline = fmt.Sprintf("%s ranges from %s to %s. It is highest when %s.", quoted(own.label), least, most, w.setting(high))
	}
}

// stretch names the value of the only input in a run. If the figure is the same at the values next to that one, as a
// reserve that has reached zero is, it names the whole stretch.
func (w *variation) stretch(run int, key string) string {
	a := &w.axes[0]
	if a.numbers == nil {
		return a.name(run - 1)
	}
	rising := each.Index(len(a.numbers))
	slices.SortStableFunc(rising, func(i, j int) int { return cmp.Compare(a.numbers[i], a.numbers[j]) })
	there, _ := w.value(run, key)
	isSame := func(i int) bool {
		x, found := w.value(rising[i]+1, key)
		return found && math.Abs(x-there) <= 1e-12*math.Abs(there)
	}
	first := slices.Index(rising, run-1)
	last := first
	for first > 0 && isSame(first-1) {
		first--
	}
	for last+1 < len(rising) && isSame(last+1) {
		last++
	}
	if from, to := a.name(rising[first]), a.name(rising[last]); from != to {
		return "between " + from + " and " + to
	}
	return a.name(run - 1)
}

func (w *variation) chart(f figure, subject string) report.Chart {
	first, last := &w.axes[0], &w.axes[len(w.axes)-1]
	chart := report.Chart{
		Key:     "what_if",
		Title:   subject + " as " + quoted(first.Label) + " changes",
		Caption: "Every other input stays as it is.",
		X:       report.Axis{Label: last.Label, Unit: last.Unit()},
		Y:       report.Axis{Label: f.label, Unit: f.unit},
	}
	row := func(label string, shape report.Shape, over []int) {
		series := w.series(f.key, over)
		series.Label, series.Shape, series.Cases = label, shape, over
		if shape == report.Heat {
			series.Tone = report.Neutral
		}
		chart.Series = append(chart.Series, series)
	}
	across := each.Index(len(last.values) + 1)[1:]
	switch {
	case len(w.axes) == 2:
		chart.Title = subject + " as two inputs change"
		chart.Caption = "Each row has one value of " + quoted(first.Label) + ", and each column one value of " + quoted(last.Label) + "."
		chart.Y.Label = first.Label
		nameRows(&chart, last.names())
		for i, name := range first.names() {
			row(name, report.Heat, each.Map(across, func(run int) int { return run + i*len(across) }))
		}
	case first.numbers == nil || len(across) == 1:
		nameRows(&chart, first.names())
		row(f.label, report.Bars, across)
	default:
		x := func(run int) float64 { return first.numbers[run-1] }
		slices.SortStableFunc(across, func(a, b int) int { return cmp.Compare(x(a), x(b)) })
		across = slices.CompactFunc(across, func(a, b int) bool { return x(a) == x(b) })
		chart.Points = each.Map(across, x)
		row(f.label, report.Line, across)
		own, _ := first.Own()
		if at := slices.Index(chart.Points, own); at >= 0 && math.Abs(chart.Series[0].Values[at]-f.Value) < 1e-6 {
			chart.Mark = &report.Mark{Label: "As entered: " + f.unit.Brief(f.Value), Point: at, Value: f.Value}
		}
	}
	return chart
}

// nameRows gives a chart one point for each of some names.
func nameRows(chart *report.Chart, names []string) {
	chart.Names = names
	chart.Points = each.Map(each.Index(len(names)), func(i int) float64 { return float64(i) })
}
