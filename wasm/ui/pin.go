package ui

import (
	"slices"

	"github.com/reservelab/reservelab/engine"
	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/engine/report"
)

// pinned is a case kept to compare later ones with.
type pinned struct {
	source form.Case
	report *report.Report
}

// pinnedHere reports whether there is a pinned case of the method in view. Another method's figures are no comparison.
func (a *App) pinnedHere() bool { return a.pin != nil && a.pin.report.Method == a.method }

func (a *App) togglePin(Event) {
	if a.pinnedHere() || a.whole == nil {
		a.pin, a.view = nil, ""
	} else {
		a.pin = &pinned{a.reported, a.whole}
	}
}

func (a *App) returnToPin(Event) {
	if a.pin != nil {
		a.open(a.pin.source, "Went back to the pinned case.")
	}
}

// comparison is one line of the two cases side by side.
type comparison struct{ label, before, now, difference string }

func signed(unit report.Unit, x float64) string {
	switch text := unit.Format(x); {
	case text == unit.Format(0):
		return "–"
	case x > 0:
		return "+" + text
	default:
		return text
	}
}

func (a *App) comparedFigures() (lines []comparison) {
	for _, now := range a.whole.Figures {
		if before := a.pin.report.Figure(now.Key); before != nil && now.ErrorOf == "" && (now.Lead || signed(now.Unit, now.Value-before.Value) != "–") {
			lines = append(lines, comparison{now.Label, now.Unit.Format(before.Value), now.Unit.Format(now.Value), signed(now.Unit, now.Value-before.Value)})
		}
	}
	return lines
}

func (a *App) comparedInputs() (lines []comparison) {
	const absent = "not given"
	before, now := engine.Inputs(a.pin.source), engine.Inputs(a.reported)
	find := func(items []report.Item, ref report.Ref) int {
		return slices.IndexFunc(items, func(item report.Item) bool { return item.Ref == ref })
	}
	for _, item := range now {
		if i := find(before, item.Ref); i < 0 {
			lines = append(lines, comparison{item.Label, absent, item.Text, ""})
		} else if before[i].Text != item.Text {
			lines = append(lines, comparison{item.Label, before[i].Text, item.Text, ""})
		}
	}
	for _, item := range before {
		if find(now, item.Ref) < 0 {
			lines = append(lines, comparison{item.Label, item.Text, absent, ""})
		}
	}
	return lines
}

// pinnedTable returns the pinned case's counterpart of a table, or nil.
func (a *App) pinnedTable(t *report.Table) *report.Table {
	if !a.pinnedHere() || a.scenario > 0 {
		return nil
	}
	return a.pin.report.Table(t.Key)
}

// viewed returns a table as the user has chosen to see it: this case's, the pinned one's, or the difference.
func (a *App) viewed(t *report.Table) *report.Table {
	switch before := a.pinnedTable(t); {
	case before != nil && a.view == "pinned":
		return before
	case before != nil && a.view == "difference":
		return t.Less(before)
	}
	return t
}
