package workspace

import (
	"maps"
	"slices"
	"time"

	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/wasm/ui/internal/action"
)

// mostUndone keeps memory flat. Cases share what they have in common, so each step is small.
const mostUndone = 200

// dragPause is how long a slider or a chart's point must rest for its next move to be another step,
// unless a pointer still grips it.
const dragPause = 700 * time.Millisecond

// history holds the steps that can be undone and redone.
type history struct {
	past, future []moment
	// gesture is what the user is doing, and remembered is what they were doing at the last step.
	// A run of typing in one field is one step.
	gesture, remembered string
	draggedAt           time.Time
	gripped             bool
}

type moment struct {
	cases  map[string]form.Case
	method string
	look   *look
}

func (w *Workspace) now() moment {
	return moment{cases: maps.Clone(w.cases), method: w.method, look: w.look}
}

// Note is told of every event before it is handled, to find where one step ends and the next begins.
func (w *Workspace) Note(e action.Event) {
	h := &w.history
	switch e.Action {
	case "grip":
		h.gripped, h.remembered = e.Value == "true", ""
	case "slide", "drag":
		now := w.needs.Now()
		if !h.gripped && now.Sub(h.draggedAt) > dragPause {
			h.remembered = ""
		}
		h.gesture, h.draggedAt = e.Action+" "+e.Arg, now
	case "input", "step":
		h.gesture = e.Action + " " + e.Arg
	default:
		h.gesture = ""
		h.remembered = ""
	}
}

// remember is called before a change.
func (w *Workspace) remember() {
	h := &w.history
	if h.gesture != "" && h.gesture == h.remembered {
		return
	}
	excess := max(0, len(h.past)+1-mostUndone)
	h.past = append(slices.Delete(h.past, 0, excess), w.now())
	h.future = nil
	h.remembered = h.gesture
}

// CanUndo reports whether there is a step to undo.
func (w *Workspace) CanUndo() bool { return len(w.history.past) > 0 }

// CanRedo reports whether there is a step to redo.
func (w *Workspace) CanRedo() bool { return len(w.history.future) > 0 }

// Undo takes back the last step.
func (w *Workspace) Undo() { w.travel(&w.history.past, &w.history.future) }

func (w *Workspace) redo() { w.travel(&w.history.future, &w.history.past) }

func (w *Workspace) travel(from, to *[]moment) {
	last := len(*from) - 1
	if last < 0 || !w.needs.InView() {
		return
	}
	then := (*from)[last]
	*from = (*from)[:last]
	*to = append(*to, w.now())

	w.cases, w.look = then.cases, then.look
	w.wayBack = nil
	w.needs.Board.Clear()
	if then.method == w.method {
		w.needs.Rewound()
	} else {
		w.Show(then.cases[then.method])
	}
}
