package validation

import (
	"fmt"
	"math"

	"github.com/reservelab/reservelab/engine/internal/display"
	"github.com/reservelab/reservelab/engine/report"
)

const (
	independentHelp = "The published figures that follow from what the document states, with nothing adjusted to match."
	fittedHelp      = "The published figures that rest on a parameter that was fitted to the document's figures, or on a convention that was inferred from those figures, so a match shows only consistency."
	restatedHelp    = "The published figures that are inputs, or copies, sums, differences or ratios of figures that are already counted."
)

// outcome sums up an exhibit.
type outcome struct {
	classes tally
	// reproduced counts the independent figures that are within their tolerance.
	reproduced, outside, worst float64
}

func (l *line) misses(ours float64) bool { return math.Abs(ours-l.published) > l.tolerance }

func (o *outcome) add(e *exhibit, ours []float64) {
	for i, l := range e.lines {
		o.classes[l.class]++
		o.worst = max(o.worst, math.Abs(ours[i]-l.published))
		if l.misses(ours[i]) {
			o.outside++
		} else if l.class == independent {
			o.reproduced++
		}
	}
}

// counted returns the results so far of the exhibits that have a tolerance.
func (c *comparison) counted() [][]float64 { return c.ours[:min(len(c.ours), c.firstDifference)] }

func (c *comparison) Figures() []report.Figure {
	var all outcome
	for i, ours := range c.counted() {
		all.add(&c.exhibits[i], ours)
	}
	count := func(key, label, help string, value float64) report.Figure {
		return report.Figure{Key: key, Label: label, Help: help, Unit: report.Plain, Value: value}
	}
	figures := []report.Figure{
		count("independent", "Reproduced independently", independentHelp, all.reproduced),
		count("fitted", "Fitted", fittedHelp, all.classes[fitted]),
		count("restated", "Restated", restatedHelp, all.classes[restated]),
		count("compared", "Figures compared",
			"All of the published figures that have been recalculated, whether independent, fitted or restated.",
			all.classes[independent]+all.classes[fitted]+all.classes[restated]),
		count("outside_tolerance", "Outside their tolerance",
			"The figures that differ from the published ones by more than is allowed for their exhibit.",
			all.outside),
		count("not_reproduced", "Items not reproduced",
			"The published figures and exhibits that cannot be calculated from what their document gives.",
			float64(len(unreproduced))),
	}
	for i := range classNames {
		figures[i].Lead = true
	}
	return figures
}

var (
	documentColumn = words("document", "Document", "The source.")
	exhibitColumn  = words("exhibit", "Exhibit", "Where the figure is printed.")
)

func (c *comparison) Describe(r *report.Report) {
	count := func(key string) string { return display.Grouped(r.Figure(key).Value, 0) }
	r.Headline = fmt.Sprintf(
		"Reserve Lab reproduces %s published figures independently. Another %s rest on fitted assumptions, and "+
			"%s only repeat inputs or other figures, so those prove less. Of the %s figures in all, %s differ by "+
			"more than the tolerance allows.",
		count("independent"), count("fitted"), count("restated"), count("compared"), count("outside_tolerance"))
	r.Notef(
		"Some tolerances were chosen after the difference was seen. They catch later changes to the calculation, but " +
			"are no evidence that it agrees with the document.")
	r.Tables = []report.Table{c.summaryTable()}
	if len(c.ours) > c.firstDifference {
		r.Tables = append(r.Tables, c.differencesTable())
	}
	r.Tables = append(r.Tables,
		newTable("not_reproduced", "Not reproduced",
			"The published figures that cannot be calculated from their documents, and why.",
			unreproduced, documentColumn, exhibitColumn, words("reason", "Reason", "Why not.")),
	)
	for _, d := range c.documents {
		c.describeDocument(r, d)
	}
}

func (c *comparison) summaryTable() report.Table {
	var rows [][]any
	for i, ours := range c.counted() {
		e := &c.exhibits[i]
		var o outcome
		o.add(e, ours)
		set := "by the printed digits"
		if e.hindsight {
			set = "after seeing the difference"
		}
		rows = append(rows, []any{
			e.document, e.title, float64(len(e.lines)), o.worst, e.tolerance, set,
			o.classes[independent], o.classes[fitted], o.classes[restated],
		})
	}
	return newTable("summary", "Summary",
		"Each exhibit of the documents, and the largest difference between its figures and ours.", rows,
		documentColumn, exhibitColumn,
		numbers("figures", "Figures", "How many are compared."),
		numbers("worst", "Worst difference", "In the exhibit's own unit."),
		words("tolerance", "Tolerance", "What is allowed, and why."),
		words("tolerance_set", "Tolerance set", "How the tolerance was chosen."),
		numbers("independent", "Independent", independentHelp),
		numbers("fitted", "Fitted", fittedHelp),
		numbers("restated", "Restated", restatedHelp))
}

func (e *exhibit) row(i int, ours float64) []any {
	l := e.lines[i]
	return []any{e.title, l.label, l.published, ours, ours - l.published, classNames[l.class]}
}

// rowColumns describes the cells of a row, up to its class.
func rowColumns() []report.Column {
	return []report.Column{
		exhibitColumn,
		words("figure", "Figure", "Which one."),
		numbers("published", "Published", "As the document prints it."),
		numbers("ours", "Ours", "As calculated here."),
		numbers("difference", "Difference", "Ours less the published."),
	}
}

func (c *comparison) differencesTable() report.Table {
	var rows [][]any
	sampling := numbers("standard_error", "Standard error", "The sampling error of our figure, where it is measured.")
	for batch := c.firstDifference; batch < len(c.ours); batch++ {
		for i, ours := range c.ours[batch] {
			rows = append(rows, c.exhibits[batch].row(i, ours))
			sampling.Values = append(sampling.Values, c.standardErrors[batch][i])
			sampling.Blank = append(sampling.Blank, c.standardErrors[batch][i] == 0)
		}
	}
	t := newTable("differences", "Open differences",
		"These printed figures are set beside ours with no tolerance, and are in no count.", rows, rowColumns()...)
	t.Columns = append(t.Columns, sampling)
	return t
}

// describeDocument adds a table of each of a document's figures, and a note for each that is missed.
func (c *comparison) describeDocument(r *report.Report, d document) {
	var rows [][]any
	for batch, results := range c.counted() {
		e := &c.exhibits[batch]
		if e.document != d.name {
			continue
		}
		for i, ours := range results {
			rows = append(rows, e.row(i, ours))
			if l := e.lines[i]; l.misses(ours) {
				r.Notef("Outside its tolerance: %s (%s) differs by %s.", e.title, l.label,
					display.Short(ours-l.published, 2))
			}
		}
	}
	if len(rows) > 0 {
		columns := append(rowColumns(),
			words("class", "Class",
				"Whether the figure is reproduced independently, was used for fitting, or only repeats other figures."))
		r.Tables = append(r.Tables, newTable(d.key, d.name, "Each printed figure beside ours.", rows, columns...))
	}
}
