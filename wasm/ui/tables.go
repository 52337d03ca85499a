package ui

import (
	"context"
	"io"
	"strconv"
	"strings"

	"github.com/a-h/templ"

	"github.com/reservelab/reservelab/engine/report"
)

// rowsOnAPage is enough for any contract's years, and few enough to lay out within a frame or two.
const rowsOnAPage = 125

func (a *App) shownTable() *report.Table {
	if a.report == nil || len(a.report.Tables) == 0 {
		return nil
	}
	if table := a.report.Table(a.table); table != nil {
		return table
	}
	return &a.report.Tables[0]
}

// shownRows returns the range of a table's rows that is on the page.
func (a *App) shownRows(t *report.Table) (first, end int) {
	if t.Key == a.shownTable().Key && a.firstRow < t.Rows() {
		first = a.firstRow
	}
	return first, min(t.Rows(), first+rowsOnAPage)
}

func (a *App) turnPage(e Event) {
	first, _ := strconv.Atoi(e.Arg)
	a.firstRow = max(0, first)
}

// tableKey identifies one drawing of a table.
type tableKey struct {
	table     *report.Table
	firstRow  int
	inspected *report.Ref
	pin       *pinned
	view      string
}

// tableRows writes the body by hand: it is most of the page, and is redrawn on every keystroke.
func (a *App) tableRows(t *report.Table) templ.Component {
	return templ.ComponentFunc(func(_ context.Context, w io.Writer) error {
		var html strings.Builder
		first, end := a.shownRows(t)
		classes := a.cellClasses(t)
		for row := first; row < end; row++ {
			html.WriteString("<tr>")
			for i := range t.Columns {
				column := &t.Columns[i]
				html.WriteString("<td")
				class := classes[report.Cell{Column: column.Key, Row: row}]
				if column.Texts != nil {
					class += " words"
				}
				if class != "" {
					html.WriteString(` class="` + class + `"`)
				}
				if row == first && i == 0 {
					html.WriteString(` tabindex="0"`)
				}
				html.WriteString(">" + templ.EscapeString(column.Text(row)))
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

func (a *App) cellClasses(t *report.Table) map[report.Cell]string {
	classes := map[report.Cell]string{}
	for _, mark := range t.Marks {
		classes[mark] = "marked"
	}
	for ref, class := range a.lit() {
		if ref.Table == t.Key {
			classes[report.Cell{Column: ref.Key, Row: ref.Row}] += " " + class
		}
	}
	return classes
}

// printedTables returns the tables that the report wants on paper, or else the one on screen.
func (a *App) printedTables() (tables []*report.Table) {
	for i := range a.report.Tables {
		if t := &a.report.Tables[i]; t.Printed {
			tables = append(tables, t)
		}
	}
	if shown := a.shownTable(); len(tables) == 0 && shown != nil {
		tables = append(tables, shown)
	}
	return tables
}
