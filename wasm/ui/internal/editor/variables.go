package editor

import (
	"slices"
	"strings"

	"github.com/reservelab/reservelab/engine"
	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/wasm/ui/internal/lookup"
)

// Variables lists the inputs that a study can change, by path and name, under the title of each section of the form.
// An input need not have a value yet, but the rider or the list that holds it must be in the case.
func (ed *Editor) Variables() (titles []string, groups [][]form.Option) {
	add := func(title string, input form.Option) {
		at := slices.Index(titles, title)
		if at < 0 {
			at, titles, groups = len(titles), append(titles, title), append(groups, nil)
		}
		groups[at] = append(groups[at], input)
	}
	if ed.needs.Cases.Method().Reads(lookup.AccountValuePath) && lookup.AccountValue(ed.current()) > 0 {
		add("The whole account", form.Option{Value: lookup.AccountValuePath, Label: "Account value"})
	}
	for _, entry := range ed.index() {
		if field := engine.Fields().Find(entry.path); entry.note == "" && entry.path != lookup.TotalPath && canVary(field) {
			title, within, isInside := strings.Cut(entry.within, " › ")
			name := entry.label
			if isInside {
				name = briefly(within[strings.LastIndex(" › "+within, " › "):] + ": " + name)
			}
			if field.Series {
				name += " (as a single value)"
			}
			add(title, form.Option{Value: entry.path, Label: name})
		}
	}
	return titles, groups
}

// Matching lists the paths of the fields that a query finds, the likeliest first.
func (ed *Editor) Matching(query string) (paths []string) {
	for _, entry := range matching(ed.index(), query) {
		if entry.path == lookup.TotalPath {
			entry.path = lookup.AccountValuePath // a study varies the funds as one amount
		}
		if !slices.Contains(paths, entry.path) {
			paths = append(paths, entry.path)
		}
	}
	return paths
}

func canVary(field *form.Field) bool {
	const longestByYear = 150 // a longer series is the data of a file
	return field.Kind == form.Choice || field.Kind == form.Flag || field.Numeric() && field.MaxLength <= longestByYear
}
