package ui

import (
	"fmt"

	"github.com/reservelab/reservelab/engine/report"
)

func (a *App) inspect(e Event) {
	if ref := (report.Ref{Key: e.Arg}); a.inspected == nil || *a.inspected != ref {
		a.inspected = &ref
	} else {
		a.inspected = nil
	}
}

// inspectCell takes a cell's place on the page as "row column", where the header is row 0.
func (a *App) inspectCell(e Event) {
	var row, column int
	if _, err := fmt.Sscan(e.Value, &row, &column); err != nil || a.report == nil {
		return
	}
	if t := a.report.Table(e.Arg); t != nil && column < len(t.Columns) {
		first, _ := a.shownRows(t)
		a.inspected = &report.Ref{Table: t.Key, Key: t.Columns[column].Key, Row: first + max(0, row-1)}
		if t.Opens != "" && row > 0 && first+row <= t.Rows() {
			a.openScenario(int(t.Column(t.Opens).Values[first+row-1]))
		}
	}
}

func (a *App) inspectedItem() (report.Item, bool) {
	if a.inspected == nil || a.report == nil {
		return report.Item{}, false
	}
	return a.report.Item(*a.inspected)
}
