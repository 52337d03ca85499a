package workspace

import (
	"reflect"
	"slices"

	"github.com/reservelab/reservelab/engine"
	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/wasm/ui/internal/action"
	"github.com/reservelab/reservelab/wasm/ui/internal/lookup"
	"github.com/reservelab/reservelab/wasm/ui/internal/widget"
)

// moveTo shows a method's case. Within a place the contract comes along, unless it would replace something that the
// user entered. Otherwise it is only offered. A block is neither replaced by one contract nor taken for one.
func (w *Workspace) moveTo(method string) {
	cases := w.shown()
	cases.beginMove()
	closesRule := method == cases.method
	w.visit(method)
	source := w.sourceFor(method)
	nearby := lookup.Method(source).Place == lookup.Method(method).Place
	switch {
	case closesRule || source == "":
		w.show(Arrival{Chosen: true})
	case w.holdsBlock(source) && !takesBlock(method):
		w.show(Arrival{Chosen: true})
		if nearby {
			w.sayBlockStayed(source)
		}
	case nearby && (w.holdsBlock(source) || !w.holdsBlock(method)):
		w.carryFrom(source)
	default:
		w.show(Arrival{Chosen: true})
		if !w.isExample(w.caseOf(source)) {
			w.offer(source)
		}
	}
}

// carryFrom shows the case in view with another method's contract, if the user loses nothing by that.
func (w *Workspace) carryFrom(source string) {
	cases := w.shown()
	c, held, origin := w.carried(source, cases.method), cases.inView(), cases.slots[source].origin
	if held.wouldLose(c) {
		w.holdBack(source)
		return
	}
	arrives := held.origin != origin
	if arrives {
		held = &slot{origin: origin, entered: held.entered, unsaved: held.unsaved}
		cases.put(cases.method, held)
	}
	held.source = c
	w.show(Arrival{Chosen: true})
	if arrives {
		w.sayWhatToCheck(source)
	}
}

// holdBack shows the case in view as the user left it, and says what did not come from another method.
func (w *Workspace) holdBack(source string) {
	w.show(Arrival{Chosen: true})
	if sameContract(w.caseOf(source), w.Current()) {
		w.needs.Board.Say("This is the same contract as under " + methodName(w.caseOf(source)) +
			", but your own assumptions here differ, and have been left as they were.")
	} else {
		w.offer(source)
	}
}

// caseOf returns the case of a method that has been visited.
func (w *Workspace) caseOf(method string) form.Case { return w.shown().slots[method].source }

// sourceFor returns the last method whose contract could be carried to another, or "".
func (w *Workspace) sourceFor(method string) string {
	cases := w.shown()
	last := slices.IndexFunc(cases.visited, hasContract)
	if !cases.touched || last < 0 || !hasContract(method) || cases.visited[last] == method {
		return ""
	}
	return cases.visited[last]
}

func sameContract(a, b form.Case) bool {
	return !differAt(a, b, "contract") && !differAt(a, b, lookup.ValuationDatePath) && !differAt(a, b, "ulsg")
}

// isExample reports whether a case's contract is still that of its method's example.
func (w *Workspace) isExample(c form.Case) bool {
	example, opened := w.examples[lookup.MethodOf(c)]
	return opened && sameContract(example, c)
}

func (w *Workspace) offer(source string) {
	from := w.caseOf(source)
	if !sameContract(from, w.Current()) && !lookup.HasTypo(from) {
		w.elsewhere = source
	}
}

func (w *Workspace) acceptCarry(e action.Event) {
	source := w.elsewhere
	w.elsewhere = ""
	switch {
	case source == "":
	case e.Arg == "whole":
		c := w.withExampleMarked(w.carried(source, w.Method().Key), source)
		w.open(c, Arrival{}, arrivalNews(w.caseOf(source), c))
	case e.Arg == "client":
		w.open(withClient(w.Current(), w.caseOf(source)), Arrival{NewClient: true},
			widget.Notice{Text: "The client is here now, buying this contract."})
	}
}

// carried returns a method's case with another's contract, and the assumptions that both read.
func (w *Workspace) carried(sourceKey, method string) form.Case {
	source := lookup.Method(sourceKey)
	target := lookup.Method(method)
	from := w.caseOf(sourceKey)

	// An illustration's names, other designs and exchange belong to the contract that it had.
	c := w.caseOf(method).With("illustration", nil)
	c = c.With("contract", from.Get("contract")).With(lookup.ValuationDatePath, from.Get(lookup.ValuationDatePath))
	c = withFileNotes(withoutTextbookMarket(c), from)
	for _, path := range assumptionPaths() {
		if source.Reads(path) && target.Reads(path) && !takesAway(from, path) && !differsInKind(source, target, path) {
			c = c.With(path, from.Get(path))
		}
	}
	if !w.holdsBlock(sourceKey) {
		c = c.With("contracts", nil)
	}
	// A treaty is for one contract, and must not pass to that of another case.
	if slots := w.shown().slots; slots[method].origin != slots[sourceKey].origin && !source.Reads("reinsurance") {
		c = c.With("reinsurance", nil)
	}
	return withCarriedTitle(c, from)
}

// withoutTextbookMarket is for a case that has taken another contract. Fair value opens on a textbook's exercise,
// whose volatility and continuous rates suit no real one. Unless the user has changed them, they give way to the terms
// on which Every rule would value the same contract.
func withoutTextbookMarket(c form.Case) form.Case {
	const key = "fair_value"
	if lookup.MethodOf(c) != key || differAt(c, lookup.ExamplesOf(key)[0].Case, key) {
		return c
	}
	return c.With(key, lookup.ExamplesOf("every_rule")[0].Case.Get(key))
}

func takesBlock(method string) bool { return lookup.Method(method).Reads("contracts") }

func (w *Workspace) holdsBlock(method string) bool {
	return takesBlock(method) && w.caseOf(method).Get("contracts") != nil
}

func hasContract(method string) bool { return lookup.Method(method).Reads("contract") }

func assumptionPaths() []string {
	paths := []string{
		"reinsurance", "lapses", "contracts", "market",
		"scenarios", "risk", "vm21", "adequacy", "fair_value", "valuation_rate",
	}
	for _, field := range engine.Fields().Find("basis").Fields {
		paths = append(paths, form.Join("basis", field.Key))
	}
	return paths
}

// takesAway reports whether carrying a path would remove a table, a valuation rate or a model.
// An illustration may have none, and the next method needs them.
func takesAway(from form.Case, path string) bool {
	switch path {
	case "basis.mortality", "basis.interest", "market":
		return from.Get(path) == nil
	case "scenarios":
		return from.Get("scenarios.model") == nil
	case "basis.tables":
		return from.Get(path) == nil && from.Get("basis.mortality") == nil
	}
	return false
}

// differsInKind reports whether two methods put a path to unlike uses. A client's markets are not a valuation's.
func differsInKind(source, target engine.Method, path string) bool {
	return path == "scenarios" && (source.Key == lookup.Illustration || target.Key == lookup.Illustration)
}

// withFileNotes adds another case's notes on its files, since some of their data may come along.
func withFileNotes(c, from form.Case) form.Case {
	const key = "file_notes"
	own, _ := c.Get(key).([]any)
	others, _ := from.Get(key).([]any)
	all := slices.Clone(own)
	for _, note := range others {
		if !slices.ContainsFunc(own, func(known any) bool { return reflect.DeepEqual(known, note) }) {
			all = append(all, note)
		}
	}
	if len(all) == len(own) {
		return c
	}
	return c.With(key, all[max(0, len(all)-engine.Fields().Find(key).MaxLength):])
}
