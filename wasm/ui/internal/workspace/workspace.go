// Package workspace keeps one case for each method, so that a look elsewhere loses nothing, and the steps that can be
// undone.
package workspace

import (
	"maps"
	"slices"
	"time"

	"github.com/reservelab/reservelab/engine"
	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/wasm/ui/internal/action"
	"github.com/reservelab/reservelab/wasm/ui/internal/catalog"
	"github.com/reservelab/reservelab/wasm/ui/internal/notice"
)

// Needs is what a workspace is given. Its functions say how the case in view has changed.
type Needs struct {
	Board *notice.Board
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
	// Chosen is set if the user has asked for this case, and not only for its method.
	Chosen bool
	// Job is nil unless the case has been started already.
	Job *engine.Job
}

// Workspace holds the user's cases.
type Workspace struct {
	needs  Needs
	cases  map[string]form.Case
	method string
	// visited lists the methods left so far, the latest first.
	visited []string
	// touched is set once the user has changed or chosen a case. Until then each method opens on its own example.
	touched bool
	// edited is set if the user may have changed a case since the work was last set aside.
	edited  bool
	history history
	// examples holds each method's example as it was opened, to tell whether the contract is still that one.
	examples map[string]form.Case
	// elsewhere, unless empty, is the method whose contract is on offer.
	elsewhere string
	// origins numbers the opened case that each method's contract descends from, and opened counts those cases.
	origins map[string]int
	opened  int
	// glancing is set while the case in view is only being looked at, so that its contract is carried nowhere.
	glancing bool
	// look is nil unless the case in view is lent by another method.
	look *look
	// wayBack, unless nil, takes back the examples that have been opened in a row, with nothing done since.
	wayBack func()
}

// New returns a workspace that has yet to be shown a case.
func New(needs Needs) *Workspace {
	return &Workspace{
		needs:    needs,
		cases:    map[string]form.Case{},
		examples: map[string]form.Case{},
		origins:  map[string]int{},
		method:   catalog.First(),
	}
}

// Actions returns what the workspace handles.
func (w *Workspace) Actions() action.Handlers {
	return action.Handlers{
		"grip":    func(action.Event) {}, // only Note has a use for it
		"example": w.openExample,
		"carry":   w.acceptCarry,
		"undo":    action.Plain(w.Undo),
		"redo":    action.Plain(w.redo),
	}
}

// Current returns the case in view.
func (w *Workspace) Current() form.Case { return w.cases[w.method] }

// Method returns the method in view.
func (w *Workspace) Method() engine.Method { return catalog.Method(w.method) }

// Work returns the cases by method, or nil if none is yet the user's own. The caller must not modify them.
func (w *Workspace) Work() map[string]form.Case {
	if !w.touched {
		return nil
	}
	return w.atHome().cases
}

// WorkMethod returns the key of the method at which [Workspace.Work] is to be resumed.
// That is never one which is only glanced at, whose contract would then be carried over the user's.
func (w *Workspace) WorkMethod() string {
	home := w.atHome()
	if home.glancing {
		for _, method := range home.visited {
			if _, held := home.cases[method]; held {
				return method
			}
		}
	}
	return home.method
}

// Show puts a case in view, as no step of the user's.
func (w *Workspace) Show(c form.Case) { w.show(c, Arrival{Continues: w.continuedBy(c)}) }

// ShowExample does so for the example that the page opens on.
func (w *Workspace) ShowExample(c form.Case) {
	w.examples[catalog.MethodOf(c)] = c
	w.Show(c)
}

func (w *Workspace) continuedBy(c form.Case) bool { return catalog.MethodOf(c) == w.method }

func (w *Workspace) show(c form.Case, arrival Arrival) {
	w.Hold(c)
	w.needs.Shown(arrival)
}

// Hold puts a case in view and tells nobody, so that nothing is calculated.
func (w *Workspace) Hold(c form.Case) {
	w.method = catalog.MethodOf(c)
	w.cases[w.method] = c
	w.elsewhere = ""
	w.glancing = false
	w.wayBack = nil
}

// Edit replaces the case in view with a changed version of itself.
func (w *Workspace) Edit(c form.Case) {
	w.remember()
	w.cases[w.method] = withoutStaleTitle(c, w.Current())
	w.touched = true
	w.edited = true
	w.wayBack = nil
	w.glancing = false
	w.elsewhere = ""
	w.needs.Board.ClearGoodNews()
	w.needs.Edited()
}

// Open shows a case that the user chose, and offers a way back to the one that it replaces.
func (w *Workspace) Open(c form.Case, message string) {
	if !w.continuedBy(c) {
		c = withoutStaleTitle(c, w.Current()) // a report can open its own case under another method
	}
	w.OpenStarted(c, nil, message)
}

// OpenStarted is [Workspace.Open] for a case that has been started, to see that it is sound.
func (w *Workspace) OpenStarted(c form.Case, job *engine.Job, message string) {
	w.open(c, job, notice.Notice{Text: message})
}

func (w *Workspace) open(c form.Case, job *engine.Job, news notice.Notice) {
	continues := w.continuedBy(c)
	isExample := catalog.IsExample(c)
	further := w.wayBack
	w.setAside()
	w.remember()
	w.endLook()

	method := catalog.MethodOf(c)
	before := w.Current()
	replaced, existed := w.cases[method]
	hadWork := w.touched
	w.leave()
	w.touched = true
	w.opened++
	w.origins[method] = w.opened
	w.needs.Board.Clear()
	w.show(c, Arrival{Continues: continues, Chosen: true, Job: job})
	if !hadWork {
		return
	}
	news.Offer = notice.WayBack
	news.Accept = func() {
		if existed {
			w.cases[method] = replaced
		}
		if isExample && further != nil {
			further()
		} else {
			w.Show(before)
		}
	}
	if isExample {
		w.wayBack = news.Accept
	}
	w.needs.Board.Post(news)
}

// setAside keeps the user's own work past a reload, which neither Undo nor the way back outlasts.
func (w *Workspace) setAside() {
	isOwn := func(c form.Case) bool { return !catalog.IsExample(c) }
	if w.edited && slices.ContainsFunc(slices.Collect(maps.Values(w.cases)), isOwn) {
		w.needs.SetAside()
	}
	w.edited = false
}

func (w *Workspace) openExample(e action.Event) {
	example, found := engine.FindExample(e.Arg)
	if found {
		w.examples[catalog.MethodOf(example.Case)] = example.Case
		w.Open(example.Case, "Opened the example.")
	}
}

// SwitchTo shows another method's case. Within a place the contract comes along; from another, it is only offered.
// A block is neither replaced by one contract nor taken for one.
func (w *Workspace) SwitchTo(method string) {
	if method == w.method || !catalog.Has(method) {
		return
	}
	w.history.gesture = "" // each choice of method is a step, though it comes from one control
	w.remember()
	w.endLook()
	w.moveTo(method)
}

func (w *Workspace) moveTo(method string) {
	if method == w.method {
		w.showAgain()
		return
	}
	w.leave()
	w.needs.Board.ClearGoodNews()
	source := w.sourceFor(method)
	nearby := catalog.Method(source).Place == catalog.Method(method).Place
	switch {
	case source == "":
		w.Show(w.caseOf(method))
	case w.holdsBlock(source) && !takesBlock(method):
		w.Show(w.caseOf(method))
		if nearby {
			w.sayBlockStayed(source)
		}
	case nearby && (w.holdsBlock(source) || !w.holdsBlock(method)):
		w.Show(w.carried(source, method))
		w.sayWhatToCheck(source)
	default:
		w.Show(w.caseOf(method))
		w.offer(source)
	}
}

// Visit shows a method's case as it was left, or else its example. It changes no case.
func (w *Workspace) Visit(method string) {
	if method != w.method || w.Looking() {
		w.endLook()
		w.leave()
		w.show(w.caseOf(method), Arrival{})
	}
	w.glancing = false
}

// Glance is a [Workspace.Visit] whose contract is carried nowhere, unless the user edits it.
func (w *Workspace) Glance(method string) {
	if method != w.method || w.Looking() {
		w.Visit(method)
		w.glancing = true
	}
}

// GoTo switches to the method that was last used at a place, or else to its first.
func (w *Workspace) GoTo(place string) {
	w.Return()
	there := catalog.MethodsAt(place)
	for _, method := range slices.Concat([]string{w.method}, w.visited, there) {
		if slices.Contains(there, method) {
			w.SwitchTo(method)
			return
		}
	}
}

func (w *Workspace) leave() {
	if w.glancing {
		return
	}
	others := slices.DeleteFunc(w.visited, func(method string) bool { return method == w.method })
	w.visited = slices.Insert(others, 0, w.method)
}

// Resume goes on with saved work, at one of its methods.
func (w *Workspace) Resume(cases map[string]form.Case, method string) {
	w.endLook()
	if len(cases) == 0 {
		w.Show(w.caseOf(method))
		return
	}
	w.cases = cases
	for method, c := range cases {
		if catalog.IsExample(c) {
			w.examples[method] = c
		}
	}
	w.touched = true
	w.edited = true
	w.show(w.caseOf(method), Arrival{})
}

// Adopt takes in the cases that were saved with the one in view.
func (w *Workspace) Adopt(cases map[string]form.Case) { maps.Copy(w.cases, cases) }

// Reset forgets every case and step, and shows the first method's example.
func (w *Workspace) Reset() {
	*w = *New(w.needs)
	w.show(w.caseOf(w.method), Arrival{})
}

func (w *Workspace) caseOf(method string) form.Case {
	c, found := w.cases[method]
	if !found {
		c = catalog.ExamplesOf(method)[0].Case
		w.examples[method] = c
	}
	return c
}
