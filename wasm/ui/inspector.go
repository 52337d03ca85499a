package ui

import (
	"fmt"
	"strings"

	"github.com/reservelab/reservelab/engine/report"
)

// inspect explains a figure, or stops explaining it.
func (a *App) inspect(e Event) {
	if ref := (report.Ref{Key: e.Arg}); a.inspected == nil || *a.inspected != ref {
		a.inspected, a.trail = &ref, nil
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
		a.inspected, a.trail, a.view = &report.Ref{Table: t.Key, Key: t.Columns[column].Key, Row: first + max(0, row-1)}, nil, ""
		if t.Opens != "" && row > 0 && first+row <= t.Rows() {
			a.openScenario(int(t.Column(t.Opens).Values[first+row-1]))
		}
	}
}

// follow goes on to a number that the working uses.
func (a *App) follow(e Event) {
	if ref, found := a.report.Find(e.Arg); found {
		if a.inspected != nil {
			a.trail = append(a.trail, *a.inspected)
		}
		a.bringIntoView(ref)
	}
}

func (a *App) retrace(Event) {
	if last := len(a.trail) - 1; last >= 0 {
		a.bringIntoView(a.trail[last])
		a.trail = a.trail[:last]
	}
}

func (a *App) bringIntoView(ref report.Ref) {
	if a.inspected = &ref; ref.Table != "" {
		a.table, a.firstRow, a.view = ref.Table, ref.Row-ref.Row%rowsOnAPage, ""
	}
	a.host.Focus("working")
}

func (a *App) working() (report.Working, bool) {
	if a.inspected == nil || a.report == nil {
		return report.Working{}, false
	}
	return a.report.Explain(*a.inspected)
}

// lit returns how each number takes part in the working on show: as its subject, or as one that it uses.
func (a *App) lit() map[report.Ref]string {
	w, found := a.working()
	if !found {
		return nil
	}
	classes := map[report.Ref]string{}
	for _, term := range w.Terms {
		for _, item := range term.Items {
			classes[item.Ref] = "used"
		}
	}
	classes[w.Ref] = "inspected"
	return classes
}

// tableClass lights the tab of a table that the working draws on.
func tableClass(lit map[report.Ref]string, key string) string {
	for ref, class := range lit {
		if ref.Table == key && class == "used" {
			return class
		}
	}
	return ""
}

// fieldOf returns the control that holds an input, which for an entry of a series is the series.
func fieldOf(path string) string {
	if strings.HasSuffix(path, "]") {
		return path[:strings.LastIndexByte(path, '[')]
	}
	return path
}
