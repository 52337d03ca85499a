package results

import (
	"context"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/a-h/templ"

	"github.com/reservelab/reservelab/engine/report"
	"github.com/reservelab/reservelab/wasm/ui/internal/action"
)

// rowsOnAPage is enough for any contract's years, and few enough to lay out within a frame or two.
const rowsOnAPage = 125

// ShownTable returns the table whose tab is chosen, or nil if the report has none.
func (v *View) ShownTable() *report.Table {
	if v.shown == nil || len(v.shown.Tables) == 0 {
		return nil
	}
	chosen := v.shown.Table(v.table)
	switch {
	case chosen != nil:
		return chosen
	case len(v.shown.Rules) > 0: // its first table repeats the list of rules
		return &v.shown.Tables[len(v.shown.Tables)-1]
	}
	return &v.shown.Tables[0]
}

// shownRows returns the range of a table's rows that is on the page.
func (v *View) shownRows(t *report.Table) (first, end int) {
	if t.Key == v.ShownTable().Key && v.firstRow < t.Rows() {
		first = v.firstRow
	}
	return first, min(t.Rows(), first+rowsOnAPage)
}

// Reveal turns to the table and the rows that hold a cell.
func (v *View) Reveal(cell report.Ref) {
	v.table = cell.Table
	v.firstRow = cell.Row - cell.Row%rowsOnAPage
	v.side = thisSide
}

func (v *View) chooseTable(e action.Event) {
	v.table = e.Arg
	v.firstRow = 0
}

func (v *View) turnPage(e action.Event) {
	first, _ := strconv.Atoi(e.Arg)
	v.firstRow = max(0, first)
}

// chooseCell explains a cell, or opens its row's scenario or case. It takes a place on the page as "row column", where the
// header is row 0.
func (v *View) chooseCell(e action.Event) {
	var line, column int
	_, err := fmt.Sscan(e.Value, &line, &column)
	if err != nil || v.shown == nil {
		return
	}
	t := v.shown.Table(e.Arg)
	if t == nil || column >= len(t.Columns) {
		return
	}
	first, _ := v.shownRows(t)
	row := first + max(0, line-1)
	if t.Cases != nil && line > 0 && row < t.Rows() {
		v.openRun(t.Cases[row])
		return
	}
	v.side = thisSide
	v.needs.Working.Explain(report.Ref{Table: t.Key, Key: t.Columns[column].Key, Row: row})
	if t.Opens != "" && line > 0 && row < t.Rows() {
		v.openScenario(int(t.Column(t.Opens).Values[row]))
	}
}

// tableKey identifies one drawing of a table.
type tableKey struct {
	table     *report.Table
	firstRow  int
	inspected *report.Ref
	pinned    *report.Table
	side      string
}

func (v *View) keyOf(t *report.Table) tableKey {
	return tableKey{
		table:     t,
		firstRow:  v.firstRow,
		inspected: v.needs.Working.Subject(),
		pinned:    v.pinnedTable(t),
		side:      v.side,
	}
}

// tableRows writes the body by hand: it is most of the page, and is redrawn on every keystroke.
func (v *View) tableRows(t *report.Table) templ.Component {
	return templ.ComponentFunc(func(_ context.Context, w io.Writer) error {
		var html strings.Builder
		first, end := v.shownRows(t)
		classes := v.cellClasses(t)
		styles := make([]columnStyle, len(t.Columns))
		for i := range styles {
			styles[i] = styleOf(&t.Columns[i])
		}
		for row := first; row < end; row++ {
			html.WriteString("<tr>")
			for i := range t.Columns {
				column := &t.Columns[i]
				html.WriteString("<td")
				class := classes[report.Cell{Column: column.Key, Row: row}] + styles[i].class
				if class != "" {
					html.WriteString(` class="` + class + `"`)
				}
				if row == first && i == 0 {
					html.WriteString(` tabindex="0"`)
				}
				html.WriteString(">" + templ.EscapeString(styles[i].text(column, row)))
				if strings.Contains(class, "marked") {
					html.WriteString(`<span class="unseen"> (` + templ.EscapeString(t.MarkLabel) + `)</span>`)
				}
				html.WriteString("</td>")
			}
			html.WriteString("</tr>")
		}
		_, err := io.WriteString(w, html.String())
		return err
	})
}

func (v *View) cellClasses(t *report.Table) map[report.Cell]string {
	classes := map[report.Cell]string{}
	for _, mark := range t.Marks {
		classes[mark] = "marked"
	}
	for ref, class := range v.needs.Working.Lit() {
		if ref.Table == t.Key {
			classes[report.Cell{Column: ref.Key, Row: ref.Row}] += " " + class
		}
	}
	return classes
}

// tabClass lights the tab of a table that the working draws on.
func tabClass(lit map[report.Ref]string, key string) string {
	for ref, class := range lit {
		if ref.Table == key && class == "used" {
			return class
		}
	}
	return ""
}

func count(n int) string { return report.Plain.Cell(float64(n)) }
