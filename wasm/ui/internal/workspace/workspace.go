// Package workspace keeps one case for each method, the steps that can be undone, and any scratch copy that is shown
// in their place. Only an edit changes what the user has entered. A move that would replace it either sets it aside
// under My work first, or leaves it and makes an offer.
package workspace

import (
	"slices"
	"time"

	"github.com/reservelab/reservelab/engine"
	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/wasm/ui/internal/action"
	"github.com/reservelab/reservelab/wasm/ui/internal/lookup"
	"github.com/reservelab/reservelab/wasm/ui/internal/widget"
)

// Needs is what a workspace is given. Its functions say how the case in view has changed.
type Needs struct {
	Board *widget.Board
	// Shown is called when another case takes its place.
	Shown func(Arrival)
	// Edited is called when it is changed.
	Edited func()
	// Rewound is called when an undo or a redo changes it.
	Rewound func()
	// SetAside is called before a chosen case takes the place of work that may be stored nowhere else.
	SetAside func()
	// InView reports whether the user can see the cases. Nothing is undone out of sight.
	InView func() bool
	// Described returns the case that the results in view are for.
	Described func() form.Case
	Now       func() time.Time
}

// Arrival describes a case that has just come into view.
type Arrival struct {
	// Continues is set if it follows a case of the same method.
	Continues bool
	// Chosen is set if the user has asked for this case or its method, and is not just going back to it.
	Chosen bool
	// NewClient is set if nothing of the case before may stay in view, not even to compare with.
	NewClient bool
	// Job is nil unless the case has been started already.
	Job *engine.Job
}

// Workspace holds the user's cases.
type Workspace struct {
	needs Needs
	own   branch
	// scratch is nil unless a scratch copy is shown in place of the user's own cases.
	scratch *Scratch
	// current is the case in view, as an opened rule sees it if there is one.
	current form.Case
	// examples holds each method's example as it was opened, to tell whether the contract is still that one.
	examples map[string]form.Case
	// elsewhere, unless empty, is the method whose contract is on offer.
	elsewhere string
	// opened counts the cases opened so far, to give each its origin.
	opened int
	// beforeExamples, unless nil, is where the user was before opening some examples in a row and doing nothing else.
	beforeExamples *Position
}

// branch is a set of cases with its steps to undo: either the user's own, or a scratch copy.
type branch struct {
	caseSet
	// touched is set once the user has changed or chosen a case. Until then each method opens on its own example.
	touched bool
	history history
}

// New returns a workspace that has yet to be shown a case.
func New(needs Needs) *Workspace {
	w := &Workspace{needs: needs, examples: map[string]form.Case{}}
	w.own.method = lookup.First()
	return w
}

// Actions returns what the workspace handles.
func (w *Workspace) Actions() action.Handlers {
	return action.Handlers{
		"grip":       func(action.Event) {}, // only Note has a use for it
		"example":    w.openExample,
		"carry":      w.acceptCarry,
		"new-client": w.startNewClient,
		"undo":       action.Plain(w.Undo),
		"redo":       action.Plain(w.redo),
		"keep-copy":  action.Plain(w.keepCopy),
		"leave-copy": action.Plain(w.acceptWayOut),
	}
}

func (w *Workspace) shown() *branch {
	if w.scratch != nil {
		return &w.scratch.branch
	}
	return &w.own
}

// Current returns the case in view.
func (w *Workspace) Current() form.Case { return w.current }

// Method returns the method in view.
func (w *Workspace) Method() engine.Method { return lookup.Method(lookup.MethodOf(w.current)) }

// Show puts a case in view, as no step of the user's.
func (w *Workspace) Show(c form.Case) {
	continues := w.continuedBy(c)
	w.place(c)
	w.show(Arrival{Continues: continues})
}

// ShowExample does so for the example that the page opens on.
func (w *Workspace) ShowExample(c form.Case) {
	w.examples[lookup.MethodOf(c)] = c
	w.Show(c)
}

// Hold puts a case in view and tells nobody, so that nothing is calculated.
func (w *Workspace) Hold(c form.Case) {
	w.place(c)
	w.refresh()
}

func (w *Workspace) continuedBy(c form.Case) bool { return lookup.MethodOf(c) == w.Method().Key }

func (w *Workspace) newSlot(c form.Case) *slot {
	w.opened++
	return &slot{source: c, origin: w.opened}
}

// place turns to a case's method, and gives it that case in a new slot.
func (w *Workspace) place(c form.Case) *slot {
	method, held := lookup.MethodOf(c), w.newSlot(c)
	w.shown().turnTo(method)
	w.shown().put(method, held)
	return held
}

// visit turns to a method's case as it was left, or else to its example.
func (w *Workspace) visit(method string) {
	if w.shown().slots[method] == nil {
		w.examples[method] = lookup.ExamplesOf(method)[0].Case
		w.place(w.examples[method])
	}
	w.shown().turnTo(method)
}

// refresh follows any change to the case in view.
func (w *Workspace) refresh() {
	cases := w.shown()
	w.current = cases.inView().source
	if cases.rule != "" {
		w.current = withoutStaleTitle(lookup.UnderMethod(w.current, cases.rule), w.current)
	}
	w.elsewhere, w.beforeExamples = "", nil
}

func (w *Workspace) show(arrival Arrival) {
	w.refresh()
	w.needs.Shown(arrival)
}

// Edit replaces the case in view with a changed version of itself.
func (w *Workspace) Edit(c form.Case) {
	cases := w.shown()
	cases.remember()
	if cases.rule != "" {
		c = lookup.UnderMethod(c, cases.method)
	}
	cases.edit(c)
	cases.touched = true
	if w.scratch != nil {
		w.scratch.changed = cases.inView()
	}
	w.refresh()
	w.needs.Board.ClearGoodNews()
	w.needs.Edited()
}

// Open makes a case that the user chose one of their own, and offers a way back to the one that it replaces.
func (w *Workspace) Open(c form.Case, message string) { w.OpenStarted(c, nil, message) }

// OpenStarted is [Workspace.Open] for a case that has been started, to see that it is sound.
func (w *Workspace) OpenStarted(c form.Case, job *engine.Job, message string) {
	w.scratch = nil
	w.open(c, Arrival{Job: job}, widget.Notice{Text: message})
}

// OpenDerived is [Workspace.Open] for a case that was made from the one in view. It stays within a scratch copy.
func (w *Workspace) OpenDerived(c form.Case, message string) {
	if !w.continuedBy(c) {
		c = withoutStaleTitle(c, w.Current()) // a report can open its own case under another method
	}
	w.open(c, Arrival{}, widget.Notice{Text: message})
}

func (w *Workspace) open(c form.Case, arrival Arrival, news widget.Notice) {
	arrival.Continues, arrival.Chosen = w.continuedBy(c) && !arrival.NewClient, true
	isExample := lookup.IsExample(c)
	before := new(w.Position())
	if isExample && w.beforeExamples != nil {
		before = w.beforeExamples
	}
	if w.scratch == nil {
		w.setAside()
	}
	hadWork := w.shown().touched
	w.shown().beginMove()
	w.shown().touched = true
	w.place(c)
	w.needs.Board.Clear()
	w.show(arrival)
	if !hadWork {
		return
	}
	if isExample {
		w.beforeExamples = before
	}
	news.Offer, news.Accept = "Go back to my case", func() { w.Revisit(*before) }
	w.needs.Board.Post(news)
}

func (w *Workspace) openExample(e action.Event) {
	example, found := engine.FindExample(e.Arg)
	if found {
		w.examples[lookup.MethodOf(example.Case)] = example.Case
		w.Open(example.Case, "Opened the example.")
	}
}

// SwitchTo shows another method's case, with the contract if that can come along.
func (w *Workspace) SwitchTo(method string) {
	if method != w.Method().Key && lookup.Has(method) {
		w.needs.Board.ClearGoodNews()
		w.moveTo(method)
	}
}

// GoTo shows the user's own case for the method that was last used at a place, or else for its first.
func (w *Workspace) GoTo(place string) {
	inScratch := w.scratch != nil
	w.leaveScratch()
	there := lookup.MethodsAt(place)
	for _, method := range slices.Concat([]string{w.own.method}, w.own.visited, there) {
		if !slices.Contains(there, method) {
			continue
		}
		if method != w.own.method || w.InRule() {
			w.moveTo(method)
		} else if inScratch {
			w.show(Arrival{})
		}
		return
	}
}

// Reset forgets every case and step, and shows the first method's example.
func (w *Workspace) Reset() {
	*w = *New(w.needs)
	w.visit(w.own.method)
	w.show(Arrival{})
}
