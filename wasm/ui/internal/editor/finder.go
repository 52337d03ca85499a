package editor

import (
	"cmp"
	"slices"
	"strings"

	"github.com/reservelab/reservelab/engine"
	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/wasm/ui/internal/action"
)

// This file finds a field by its label, its key, its section, its help or an abbreviation.

const mostFound = 8

func (ed *Editor) find(e action.Event) {
	ed.query = e.Value
	ed.found = nil
	ed.foundUnder = nil
	if strings.TrimSpace(ed.query) != "" {
		ed.found = matching(ed.index(), ed.query)
		if len(ed.found) == 0 {
			ed.foundUnder = methodsWith(ed.query)
		}
	}
}

var withoutJoiners = strings.NewReplacer("-", "", "_", "")

func searchable(text string) string { return withoutJoiners.Replace(strings.ToLower(text)) }

// abbreviations gives the part of a path that each of the trade's short or other names stands for.
var abbreviations = map[string]string{
	"av":     "contract.funds",
	"cdsc":   "contract.surrender",
	"gender": "sex",
	"glwb":   "living_benefit.withdrawal",
	"gmab":   "living_benefit.accumulation",
	"gmdb":   ".death_benefit",
	"gmib":   "living_benefit.income",
	"gmwb":   "living_benefit.withdrawal",
	"m&e":    "mortality_expense",
	"mav":    "death_benefit.ratchet",
	"mgdb":   ".death_benefit",
	"rmd":    "required_distributions",
	"rop":    "return_of_premium",
}

// matching returns the entries that have every word of a query, the likeliest first.
func matching(index []indexed, query string) (found []indexed) {
	const exact, byLabel, byKey, byPlace, byHelp = 0, 1, 2, 3, 7 // help comes after even the absent fields
	words := strings.Fields(searchable(query))
	for i, word := range words {
		words[i] = cmp.Or(searchable(abbreviations[word]), word)
	}
	hasAll := func(text string) bool {
		return !slices.ContainsFunc(words, func(word string) bool { return !strings.Contains(text, word) })
	}
	for _, entry := range index {
		label, path := searchable(entry.label), searchable(entry.path)
		switch whole := strings.Join(words, " "); {
		case whole == label || whole == path:
			entry.rank = exact
		case hasAll(label):
			entry.rank = byLabel
		case hasAll(label + " " + path[strings.LastIndex(path, ".")+1:]):
			entry.rank = byKey
		case hasAll(label + " " + path + " " + searchable(entry.within)):
			entry.rank = byPlace
		case hasAll(label + " " + searchable(entry.help)):
			entry.rank = byHelp
		default:
			continue
		}
		if entry.absent {
			entry.rank += byPlace
		}
		found = append(found, entry)
	}
	slices.SortStableFunc(found, func(a, b indexed) int { return cmp.Compare(a.rank, b.rank) })
	return found
}

// methodsWith names the methods that have a field whose label holds a query.
func methodsWith(query string) (names []string) {
	query = searchable(strings.TrimSpace(query))
	for _, method := range engine.Methods() {
		if hasField(method, engine.Fields(), "", query) {
			names = append(names, method.Name)
		}
	}
	return names
}

func hasField(method engine.Method, group *form.Field, path, query string) bool {
	return slices.ContainsFunc(group.Fields, func(field *form.Field) bool {
		at := form.Join(path, field.Key)
		return strings.Contains(searchable(field.Label), query) && method.Reads(at) ||
			hasField(method, field, at, query)
	})
}

func (ed *Editor) goToFirstFound() {
	if len(ed.found) > 0 {
		ed.goToField(action.Event{Arg: ed.found[0].path})
	}
}

// goToField shows a field and gives it the keyboard, after adding whatever holds it.
// One that belongs to another choice leads to that choice.
func (ed *Editor) goToField(e action.Event) {
	path := e.Arg
	if engine.Fields().Find(path) == nil {
		return
	}
	ed.query, ed.found = "", nil
	for _, holder := range holdersOf(path) {
		field := engine.Fields().Find(holder)
		switch {
		case ed.current().Get(holder) != nil:
		case field.Elective:
			ed.tick(field, holder)
		case field.Kind == form.List && !strings.HasSuffix(holder, "]"):
			ed.addEntry(action.Event{Arg: holder})
		}
	}
	if choice := ed.choiceAgainst(path); choice != "" {
		path = choice
	}
	ed.Reveal(path)
	ed.needs.Host.Focus(path)
}

// holdersOf lists the groups, lists and entries that a path lies in, the outermost first.
func holdersOf(path string) (holders []string) {
	for i, letter := range path {
		if letter == '.' || letter == '[' {
			holders = append(holders, path[:i])
		}
	}
	return holders
}

// choiceAgainst returns the path of the choice that rules a field out, or "".
func (ed *Editor) choiceAgainst(path string) string {
	for _, step := range append(holdersOf(path), path) {
		if field := engine.Fields().Find(step); !field.Applies(ed.current()) {
			return field.When.Path
		}
	}
	return ""
}
