package ui

import (
	"slices"

	"github.com/reservelab/reservelab/engine"
	"github.com/reservelab/reservelab/engine/form"
)

// place is a part of the page, named for what people come to do there.
type place struct {
	name    string
	methods []string
}

var places = []place{
	{"Reserve", []string{"ag34", "carvm", "valuation_rate", "ulsg", "assets", "validation"}},
	{"Illustrate", []string{"illustration"}},
	{"Scenarios", []string{"guarantee_cost", "vaglb", "adequacy", "spda", "scenarios", "fit"}},
}

// workspace keeps one case for each method, so that a look elsewhere loses nothing.
type workspace struct {
	cases  map[string]form.Case
	method string
	// visited lists the methods left so far, the latest first.
	visited []string
	// touched is set once the user has changed or chosen a case. Until then each method opens on its own example.
	touched bool
}

func newWorkspace() workspace {
	return workspace{cases: map[string]form.Case{}, method: places[0].methods[0]}
}

func (w *workspace) current() form.Case { return w.cases[w.method] }

func (w *workspace) methodInfo() engine.Method { return methodNamed(w.method) }

func methodNamed(key string) engine.Method {
	methods := engine.Methods()
	return methods[max(0, slices.IndexFunc(methods, func(m engine.Method) bool { return m.Key == key }))]
}

func (w *workspace) place() place {
	return places[max(0, slices.IndexFunc(places, func(p place) bool { return slices.Contains(p.methods, w.method) }))]
}

func (w *workspace) caseOf(method string) form.Case {
	if c, found := w.cases[method]; found {
		return c
	}
	return examplesOf(method)[0].Case
}

func examplesOf(methods ...string) []engine.Example {
	return slices.DeleteFunc(engine.Examples(), func(e engine.Example) bool {
		method, _ := e.Case.Get("method").(string)
		return !slices.Contains(methods, method)
	})
}

func reads(method, path string) bool { return methodNamed(method).Reads(path) }

// carriedTo returns a method's case with the contract, and the assumptions that both read, of the last method that had one.
func (w *workspace) carriedTo(method string) form.Case {
	c := w.caseOf(method)
	source := slices.IndexFunc(w.visited, func(m string) bool { return reads(m, "contract") })
	if !w.touched || source < 0 || !reads(method, "contract") {
		return c
	}
	from := w.cases[w.visited[source]]
	c = c.With("contract", from.Get("contract")).With("title", from.Get("title"))
	shared := []string{"reinsurance", "lapses", "contracts"}
	for _, field := range engine.Fields().Find("basis").Fields {
		shared = append(shared, form.Join("basis", field.Key))
	}
	for _, path := range shared {
		// An illustration may have no table or valuation rate, and should not take them away from a method that needs them.
		needed := path == "basis.mortality" || path == "basis.interest" || path == "basis.tables" && from.Get("basis.mortality") == nil
		if reads(w.visited[source], path) && reads(method, path) && (!needed || from.Get(path) != nil) {
			c = c.With(path, from.Get(path))
		}
	}
	return c
}

func (w *workspace) leave() {
	w.visited = slices.Insert(slices.DeleteFunc(w.visited, func(m string) bool { return m == w.method }), 0, w.method)
}

func (a *App) switchTo(method string) {
	if method != a.method && methodNamed(method).Key == method {
		a.history.gesture = ""
		a.remember()
		a.leave()
		a.show(a.carriedTo(method))
	}
}

// goToPlace returns to the method last used there.
func (a *App) goToPlace(e Event) {
	a.dismissGoodNews()
	if a.learn.open = false; e.Arg == learnPlace {
		a.openPage(Event{Arg: a.learn.page})
	}
	a.keepSoon()
	for _, p := range places {
		if p.name == e.Arg {
			for _, method := range slices.Concat([]string{a.method}, a.visited, p.methods) {
				if slices.Contains(p.methods, method) {
					a.switchTo(method)
					return
				}
			}
		}
	}
}

// open shows a case that the user chose, and offers a way back to the one that it replaces.
func (a *App) open(c form.Case, message string) {
	method, _ := c.Get("method").(string)
	before, hadWork := a.current(), a.touched
	replaced, existed := a.cases[method]
	a.remember()
	a.leave()
	a.touched, a.notice = true, nil
	a.show(c)
	if hadWork {
		a.notice = &notice{text: message, offer: "Go back to my case", onAccept: func() {
			if existed {
				a.cases[method] = replaced
			}
			a.show(before)
		}}
	}
}

func (a *App) openExample(e Event) {
	if example, found := engine.FindExample(e.Arg); found {
		a.open(example.Case, "Opened the example.")
	}
}

func (a *App) placeName() string {
	if a.learn.open {
		return learnPlace
	}
	return a.place().name
}
