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

// This file makes the report of a comparison.

// rung is one row of the table of steps.
type rung struct {
	// cause names the step within a sentence.
	cause         string
	name          string
	value, change tail.Estimate
	// opens is the number of the row's case.
	opens int
}

func (c *comparison) Report() (*report.Report, error) {
	to, err := c.to.job.ReportWithPulls()
	if err != nil {
		return nil, err
	}
	defer catalog.DropPulls(to)
	after := outcomeOf(to, nil)
	r := c.newReport(&after, "")
	r.Study.To, r.Idle = to, to.Idle
	r.Headline = "The comparison is still being calculated."
	if !c.done() {
		if c.from.job != c.to.job && c.from.job.Done() == 0 { // an illustration has charts before it has any batch
			if from, err := c.from.job.Report(); err == nil {
				drawBehind(from, to)
			}
		}
		r.Tables = []report.Table{c.inputsTable(nil, to)}
		return finished(r)
	}
	from, err := c.from.job.ReportWithPulls()
	if err != nil {
		return nil, underFrom(err)
	}
	defer catalog.DropPulls(from)
	before := outcomeOf(from, nil)
	first, last, err := c.ends(&before, &after)
	if err != nil {
		return nil, err
	}
	r.Study.From, r.Study.Figure = from, last.key
	for _, warning := range before.warnings {
		if !slices.Contains(after.warnings, warning) {
			r.Warnf("In the earlier case: %s", warning)
		}
	}
	rungs := c.rungs(r, first, last)
	r.Figures = slices.Concat(
		shown("change", "Change", "The later figure less the earlier one.", last.unit, last.Less(first.Estimate)),
		shown("before", first.label+", before", first.help, first.unit, first.Estimate),
		shown("after", last.label+", after", last.help, last.unit, last.Estimate))
	r.Tables = []report.Table{c.inputsTable(from, to), stepsTable(r, rungs, last), figuresTable(&before, &after)}
	aboveCash := c.aboveCash(&before, &after, first, last)
	r.Headline = c.headline(first, last) + aboveCash + largestStep(rungs)
	if len(c.steps) > 0 {
		chart := waterfall(rungs, last)
		// On a slide, the chart stands without the headline and the table of inputs.
		chart.Caption = cmp.Or(changesInWords(&r.Tables[0]), chart.Caption) + aboveCash
		r.Charts = append([]report.Chart{chart}, drawBehind(from, to)...)
	}
	return finished(r)
}

// ends returns the figure that is compared, on each side. Two methods are compared by their own headline figures.
func (c *comparison) ends(before, after *outcome) (first, last figure, err error) {
	followed, err := c.followed(after)
	if err != nil {
		return first, last, err
	}
	last = followed[0]
	first, found := before.figure(last.key)
	switch {
	case len(c.wanted) > 0 || len(before.figures) == 0:
	case c.from.job.Method() != c.method:
		first, found = before.headline(), true
	default:
		for i := 0; !found && i < len(after.figures); i++ {
			last = after.figures[i]
			first, found = before.figure(last.key)
		}
	}
	if !found || first.unit != last.unit {
		return first, last, form.Problems{{Path: Key + ".figures", Message: fmt.Sprintf(
			"The earlier case has no figure to set beside %q. Name a figure that both cases have.", last.key)}}
	}
	return first, last, nil
}

// rungs lists the start and each step. A step whose case cannot be valued is joined to the next.
func (c *comparison) rungs(r *report.Report, first, last figure) []rung {
	rungs := []rung{{name: "Start", value: first.Estimate, opens: c.offerStep(r, "before any change", 0)}}
	var joined, causes []string
	for i, s := range c.steps {
		joined, causes = append(joined, groupNames[s.group]), append(causes, groupCauses[s.group])
		reached := last
		if i < len(c.steps)-1 {
			var found bool
			if reached, found = c.between[i].figure(first.key); !found {
				r.Notef("The step for %s is joined to the next, because the case between them cannot be valued. %s",
					groupNames[s.group], c.between[i].whyBlank([]figure{first}))
				continue
			}
		}
		name := display.List(joined, "and")
		rungs = append(rungs, rung{
			name:   display.Capitalized(name),
			cause:  display.List(causes, "and"),
			value:  reached.Estimate,
			change: reached.Less(rungs[len(rungs)-1].value),
			opens:  c.offerStep(r, "after the step for "+name, i+1),
		})
		joined, causes = nil, nil
	}
	if len(rungs) > 2 {
		r.Notef("The steps are taken in the order time, market, terms and assumptions. Inputs affect one another, so another order would share the same total among the steps differently.")
	}
	return rungs
}

// offerStep offers the case that has taken some steps, unless going back to it would take the data of a file.
func (c *comparison) offerStep(r *report.Report, label string, taken int) int {
	var changes []form.Change
	for _, s := range c.steps[taken:] {
		for _, path := range s.paths {
			if length(c.from.source.Get(path)) > mostRuns {
				return 0
			}
			changes = append(changes, form.Change{Path: path, Value: c.from.source.Get(path)})
		}
	}
	return offer(r, label, changes)
}

func (c *comparison) headline(first, last figure) string {
	if len(c.steps) == 0 {
		return "The two cases have the same inputs."
	}
	subject := quoted(last.label)
	if first.label != last.label {
		subject = "From " + quoted(first.label) + " to " + subject + ", the figure"
	}
	text := subject + " " + moves(first.Estimate, last.Estimate, last.unit)
	if from, to := about(first.Estimate, first.unit), about(last.Estimate, last.unit); from != to {
		text += ", from " + from + " to " + to
	}
	return text + "."
}

// largestStep names the step that matters most, if there are several and its effect is clear.
func largestStep(rungs []rung) string {
	largest := slices.MaxFunc(rungs, func(a, b rung) int { return cmp.Compare(math.Abs(a.change.Value), math.Abs(b.change.Value)) })
	if len(rungs) <= 2 || !largest.change.Clear() {
		return ""
	}
	return " The largest effect is that of " + largest.cause + "."
}

// inputsTable lists the inputs that differ. The earlier report is nil until it has been calculated.
func (c *comparison) inputsTable(from, to *report.Report) report.Table {
	var lines []changedInput
	stepOf := map[string]string{}
	for _, s := range c.steps {
		for _, path := range s.paths {
			for _, line := range c.listChanged(path) {
				lines, stepOf[line.path] = append(lines, line), display.Capitalized(groupNames[s.group])
			}
		}
	}
	marked := func(text, path string, r *report.Report) string {
		if r != nil && text != notGiven && slices.ContainsFunc(r.Idle, func(i form.Idle) bool { return form.Within(path, i.Path) }) {
			return text + " (not used)"
		}
		return text
	}
	t := reporting.NewTable("inputs", "Inputs that changed", "Every input that differs between the two cases.", lines)
	t.Text("input", "Input", "The input that differs.", func(l *changedInput) string { return l.label })
	t.Text("before", "Before", "Its value in the earlier case.", func(l *changedInput) string { return marked(l.from, l.path, from) })
	t.Text("after", "After", "Its value in the later case.", func(l *changedInput) string { return marked(l.to, l.path, to) })
	t.Text("step", "Step", "The step that changes it.", func(l *changedInput) string { return stepOf[l.path] })
	return t.Table
}

// changesInWords reads out the table of inputs, or returns "" if it has more rows than a caption can hold.
func changesInWords(inputs *report.Table) string {
	const most = 2
	if inputs.Rows() == 0 || inputs.Rows() > most {
		return ""
	}
	return display.List(each.Map(each.Index(inputs.Rows()), func(row int) string {
		return fmt.Sprintf("%s changes from %s to %s", quoted(inputs.Column("input").Text(row)),
			inputs.Column("before").Text(row), inputs.Column("after").Text(row))
	}), "and") + "."
}

func stepsTable(r *report.Report, rungs []rung, f figure) report.Table {
	t := reporting.NewTable("steps", "Steps", "The first row is the earlier case. Each later row takes over one group of the later case's inputs.", rungs)
	t.Text("input", "Step", "The group of inputs that changes.", func(s *rung) string { return s.name })
	t.Add("value", f.label, f.help, f.unit, func(s *rung) float64 { return s.value.Value })
	t.Add("change", "Change", "This row's figure less the one above it.", f.unit, func(s *rung) float64 { return s.change.Value })
	if slices.ContainsFunc(rungs, func(s rung) bool { return s.value.Error > 0 }) {
		t.Add("change"+errorSuffix, "Change: standard error", pairedHelp, f.unit, func(s *rung) float64 { return s.change.Error })
		noteSampling(r, f)
	}
	t.Cases = each.Map(rungs, func(s rung) int { return s.opens })
	return t.Table
}

// figuresTable sets the lead figures side by side, with any others that differ. Its cells are words, since the rows
// have different units.
func figuresTable(before, after *outcome) report.Table {
	type line struct{ label, from, to, change string }
	var lines []line
	for _, last := range after.figures {
		first, found := before.figure(last.key)
		if !found || last.isError || first.unit != last.unit {
			continue
		}
		write := last.unit.Format
		if last.unit == report.Money && max(math.Abs(first.Value), math.Abs(last.Value)) >= 100 {
			write = last.unit.Brief
		}
		change := last.Less(first.Estimate)
		l := line{last.label, write(first.Value), write(last.Value), signed(change, write)}
		if first.label != last.label { // a label may hold an age or a level
			l.from += " (" + first.label + ")"
		}
		if last.lead || write(change.Value) != write(0) {
			lines = append(lines, l)
		}
	}
	t := reporting.NewTable("figures", "Figures", "The main figures of both cases, and any others that differ.", lines)
	t.Text("figure", "Figure", "A figure that both cases have.", func(l *line) string { return l.label })
	t.Text("before", "Before", "Its value in the earlier case.", func(l *line) string { return l.from })
	t.Text("after", "After", "Its value in the later case.", func(l *line) string { return l.to })
	t.Text("change", "Change", "The difference, with its standard error if it has one.", func(l *line) string { return l.change })
	return t.Table
}

func signed(change tail.Estimate, write func(float64) string) string {
	text := write(change.Value)
	switch {
	case text == write(0):
		return "none"
	case change.Value > 0:
		text = "+" + text
	}
	if spread := write(change.Error); spread != write(0) {
		text += " ± " + spread
	}
	return text
}

// waterfall draws the two ends as dots, so that the scale can fit the steps without cutting any bar short.
func waterfall(rungs []rung, f figure) report.Chart {
	chart := report.Chart{
		Key:     "steps",
		Title:   "Why " + quoted(f.label) + " changed",
		Caption: "Each bar is the effect of one group of inputs.",
		X:       report.Axis{Label: "Step"},
		Y:       report.Axis{Label: f.label, Unit: f.unit},
		Series: []report.Series{
			{Label: "The figure", Shape: report.Dots, Tone: report.Neutral},
			{Label: "Increase", Shape: report.Bars, Tone: report.Primary},
			{Label: "Decrease", Shape: report.Bars, Tone: report.Second},
		},
	}
	rows := append(slices.Clone(rungs), rungs[len(rungs)-1])
	rows[0].name, rows[len(rungs)].name = "Before", "After"
	nameRows(&chart, each.Map(rows, func(s rung) string { return s.name }))
	for row, s := range rows {
		drawnBy := 0
		if row > 0 && row < len(rungs) {
			drawnBy = 1 + int(asNumber(s.change.Value < 0))
		}
		for i := range chart.Series {
			series := &chart.Series[i]
			series.Values, series.Blank = append(series.Values, s.value.Value), append(series.Blank, i != drawnBy)
			series.Cases = append(series.Cases, s.opens)
			if i > 0 {
				series.Low = append(series.Low, s.value.Value-s.change.Value)
			}
		}
	}
	chart.Series = slices.DeleteFunc(chart.Series, func(s report.Series) bool { return !slices.Contains(s.Blank, false) })
	return chart
}

// drawBehind puts each chart of the earlier report behind its counterpart in the later one, and returns those.
func drawBehind(from, to *report.Report) (charts []report.Chart) {
	earlier := chartsOf(from)
	for _, chart := range chartsOf(to) {
		at := slices.IndexFunc(earlier, func(c *report.Chart) bool {
			return c.Key == chart.Key && c.X.Label == chart.X.Label && c.Y.Unit == chart.Y.Unit && len(c.Points) > 0
		})
		if at >= 0 && from.Method == to.Method && chart.Names == nil {
			chart.Behind = earlier[at]
			charts = append(charts, *chart)
		}
	}
	return charts
}

func chartsOf(r *report.Report) (charts []*report.Chart) {
	for i := 0; r.Advice != nil && i < len(r.Advice.Outlooks); i++ {
		charts = append(charts, &r.Advice.Outlooks[i].Chart)
	}
	for i := range r.Charts {
		charts = append(charts, &r.Charts[i])
	}
	return charts
}
