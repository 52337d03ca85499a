package ui

import (
	"maps"
	"slices"

	"github.com/reservelab/reservelab/engine/form"
)

// mostUndone keeps memory flat. Cases share what they have in common, so each step is small.
const mostUndone = 200

// history holds the steps that can be undone and redone.
type history struct {
	past, future []moment
	// gesture is what the user is doing, and remembered is what they were doing at the last step. A run of typing in one field is one step.
	gesture, remembered string
}

type moment struct {
	cases  map[string]form.Case
	method string
}

func (a *App) now() moment { return moment{maps.Clone(a.cases), a.method} }

// remember is called before a change.
func (a *App) remember() {
	if h := &a.history; h.gesture == "" || h.gesture != h.remembered {
		h.past = append(slices.Delete(h.past, 0, max(0, len(h.past)+1-mostUndone)), a.now())
		h.future, h.remembered = nil, h.gesture
	}
}

func (h *history) note(e Event) {
	if h.gesture = ""; e.Action == "input" || e.Action == "drag" || e.Action == "step" {
		h.gesture = e.Action + " " + e.Arg
	} else {
		h.remembered = ""
	}
}

func (a *App) undo(Event) { a.travel(&a.history.past, &a.history.future) }
func (a *App) redo(Event) { a.travel(&a.history.future, &a.history.past) }

func (a *App) travel(from, to *[]moment) {
	if last := len(*from) - 1; last >= 0 && !a.learn.open {
		m := (*from)[last]
		*from, *to = (*from)[:last], append(*to, a.now())
		a.cases, a.notice = m.cases, nil
		if m.method == a.method {
			clear(a.typed)
			a.calculate()
		} else {
			a.show(m.cases[m.method])
		}
	}
}
