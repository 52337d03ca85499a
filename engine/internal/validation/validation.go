// Package validation sets the figures that the five source documents print beside the engine's own.
package validation

import (
	"fmt"
	"math"

	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/engine/internal/display"
	"github.com/reservelab/reservelab/engine/internal/method"
	"github.com/reservelab/reservelab/engine/report"
)

// Runner calculates a built-in example with some changes.
type Runner func(example string, changes ...form.Change) *report.Report

type document struct {
	key, name string
	exhibits  []exhibit
}

// exhibit is some printed figures that one run reproduces. It is one batch.
type exhibit struct {
	title, tolerance string
	// example is empty if the figures need no case.
	example string
	changes []form.Change
	lines   []line
}

type line struct {
	label                string
	published, tolerance float64
	ours                 func(*report.Report) float64
}

func cell(table, column string, row int) func(*report.Report) float64 {
	return func(r *report.Report) float64 { return r.Table(table).Column(column).Values[row] }
}

func figure(key string) func(*report.Report) float64 {
	return func(r *report.Report) float64 { return r.Figure(key).Value }
}

func inPercent(ours func(*report.Report) float64) func(*report.Report) float64 {
	return func(r *report.Report) float64 { return 100 * ours(r) }
}

func set(path string, value any) form.Change { return form.Change{Path: path, Value: value} }

// Method returns the comparison as a method with no inputs, so that it is run, shown and exported like any other.
func Method(run Runner) *method.Method {
	return &method.Method{
		Key: "validation", Name: "Check against the sources",
		Summary: "Every figure of the five source documents that Reserve Lab reproduces, recalculated here and now.",
		Prepare: func(form.Values) (method.Calculation, error) {
			c := &comparison{run: run, documents: []document{guideline(), thesis(), livingBenefits(), deferredAnnuities(), universalLife()}}
			for _, d := range c.documents {
				c.exhibits = append(c.exhibits, d.exhibits...)
			}
			return c, nil
		},
	}
}

type comparison struct {
	run       Runner
	documents []document
	exhibits  []exhibit
	// ours holds the results of each exhibit that has been merged.
	ours [][]float64
}

func (c *comparison) Batches() int              { return len(c.exhibits) }
func (c *comparison) Merge(columns [][]float64) { c.ours = append(c.ours, columns[0]) }
func (c *comparison) Ready() bool               { return len(c.ours) > 0 }

func (c *comparison) Compute(batch int) [][]float64 {
	e := c.exhibits[batch]
	var r *report.Report
	if e.example != "" {
		r = c.run(e.example, e.changes...)
	}
	ours := make([]float64, len(e.lines))
	for i, l := range e.lines {
		ours[i] = l.ours(r)
	}
	return [][]float64{ours}
}

func (c *comparison) Figures() []report.Figure {
	var compared, outside float64
	for i, ours := range c.ours {
		for j, l := range c.exhibits[i].lines {
			if compared++; math.Abs(ours[j]-l.published) > l.tolerance {
				outside++
			}
		}
	}
	return []report.Figure{
		{Key: "compared", Label: "Figures compared", Help: "The printed figures that have been recalculated.", Unit: report.Plain, Value: compared, Lead: true},
		{Key: "outside_tolerance", Label: "Outside their tolerance", Help: "Those that differ by more than their exhibit allows.", Unit: report.Plain, Value: outside, Lead: true},
		{Key: "not_reproduced", Label: "Items not reproduced", Help: "Figures and exhibits that do not follow from what their document gives.", Unit: report.Plain, Value: float64(len(unreproduced)), Lead: true},
	}
}

// newTable makes a table of the given rows. Columns with a unit hold float64s, and the others strings.
func newTable(key, title, help string, rows [][]any, columns ...report.Column) report.Table {
	for i := range columns {
		for _, row := range rows {
			if x, isNumber := row[i].(float64); isNumber {
				columns[i].Values = append(columns[i].Values, x)
			} else {
				columns[i].Texts = append(columns[i].Texts, fmt.Sprint(row[i]))
			}
		}
	}
	return report.Table{Key: key, Title: title, Help: help, Columns: columns}
}

func words(key, label, help string) report.Column {
	return report.Column{Key: key, Label: label, Help: help}
}

func numbers(key, label, help string) report.Column {
	return report.Column{Key: key, Label: label, Help: help, Unit: report.Plain}
}

func (c *comparison) Describe(r *report.Report) {
	compared, outside := r.Figures[0].Value, r.Figures[1].Value
	r.Headline = fmt.Sprintf("%s of %s published figures are met within their stated tolerances.", display.Grouped(compared-outside, 0), display.Grouped(compared, 0))
	r.Notef("Where a document leaves a convention unstated, it was inferred from these same figures, so agreement shows consistency with the document and is no independent check.")
	source, title := words("document", "Document", "The source."), words("exhibit", "Exhibit", "Where the figure is printed.")
	var summary [][]any
	var details []report.Table
	for _, d := range c.documents {
		var rows [][]any
		for _, e := range d.exhibits[:min(len(d.exhibits), len(c.ours)-len(summary))] {
			worst := 0.0
			for i, ours := range c.ours[len(summary)] {
				l := e.lines[i]
				if math.Abs(ours-l.published) > l.tolerance {
					r.Notef("Outside its tolerance: %s (%s) differs by %s.", e.title, l.label, display.Short(ours-l.published, 2))
				}
				rows, worst = append(rows, []any{e.title, l.label, l.published, ours, ours - l.published}), max(worst, math.Abs(ours-l.published))
			}
			summary = append(summary, []any{d.name, e.title, float64(len(e.lines)), worst, e.tolerance})
		}
		if len(rows) > 0 {
			details = append(details, newTable(d.key, d.name, "Each printed figure beside ours.", rows, title, words("figure", "Figure", "Which one."),
				numbers("published", "Published", "As the document prints it."), numbers("ours", "Ours", "As calculated here."), numbers("difference", "Difference", "Ours less the published.")))
		}
	}
	r.Tables = append([]report.Table{
		newTable("summary", "Summary", "Each exhibit, and how far we are from it at worst.", summary, source, title,
			numbers("figures", "Figures", "How many are compared."), numbers("worst", "Worst difference", "In the exhibit's own unit."), words("tolerance", "Tolerance", "What is allowed, and why.")),
		newTable("not_reproduced", "Not reproduced", "What does not follow from the documents, and why.", unreproduced, source, title, words("reason", "Reason", "Why not.")),
	}, details...)
}
