package editor

import (
	"slices"
	"strings"

	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/wasm/ui/internal/lookup"
)

// Stated lists the values that the case gives, under the form's headings. The title is not among them.
func (ed *Editor) Stated() (sections []lookup.Listing) {
	for _, p := range ed.panels() {
		if lines := statedLines(p.Title, p.controls); len(lines) > 0 {
			sections = append(sections, lookup.Listing{Title: p.Title, Lines: lines})
		}
	}
	return sections
}

// statedLines gives each value a line, except that the values of one entry of a list, such as a bond, share a line.
func statedLines(title string, controls []control) (lines []form.Option) {
	var entry string
	var group *control // the last one that has a heading of its own in the form
	walkNamed(controls, "", func(c *control, name string) {
		if c.isEntry {
			entry = c.heading
		}
		if c.Kind == form.Group && !c.Elective && !c.isEntry && !c.merged && c.heading != "" {
			group = c
		}
		holdsOthers := c.Kind == form.List || c.Kind == form.Group && !c.Elective
		if !c.on || len(c.children) > 0 || holdsOthers || c.path == "title" {
			return
		}
		term, inEntry := strings.CutPrefix(name, entry+": ")
		switch last := len(lines) - 1; {
		case !inEntry:
			if group != nil && name == c.Label && strings.HasPrefix(c.path, group.path+".") {
				name = group.heading + ": " + name
			}
			lines = append(lines, form.Option{Label: strings.TrimPrefix(name, title+": "), Value: c.stated()})
		case last >= 0 && lines[last].Label == entry:
			lines[last].Value += "; " + term + ": " + c.stated()
		default:
			lines = append(lines, form.Option{Label: entry, Value: term + ": " + c.stated()})
		}
	})
	return lines
}

// variable reports whether a control is one number that has a value to move.
func (c *control) variable() bool {
	return c.Numeric() && !c.Series && (c.on || c.Default != nil && (c.path != lookup.DurationPath || !c.spare))
}

// walkNamed visits controls with names that make sense away from the form, as "Step-up: Through age".
func walkNamed(controls []control, prefix string, visit func(c *control, name string)) {
	isOn := func(c control) bool { return c.on }
	for i := range controls {
		c := &controls[i]
		name := prefix + c.Label
		visit(c, name)
		switch {
		case c.isEntry:
			walkNamed(c.children, c.heading+": ", visit)
		case c.Elective:
			// A group that is elected with none of its terms given has only itself to show for it.
			if c.on && len(c.children) > 0 && !slices.ContainsFunc(c.children, isOn) {
				visit(&control{Field: c.Field, on: true}, name)
			}
			walkNamed(c.children, name+": ", visit)
		default:
			walkNamed(c.children, prefix, visit)
		}
	}
}

func (c *control) stated() string {
	const longest = 120
	for _, option := range c.Options {
		if option.Value == c.text {
			return option.Label
		}
	}
	switch {
	case c.isTick():
		return "Yes"
	case c.Series && len(c.text) > longest:
		return c.text[:strings.LastIndexAny(c.text[:longest], ", ")+1] + "…"
	case c.Kind == form.Money:
		return "$" + strings.TrimPrefix(c.text, "$")
	case c.Kind == form.Rate:
		return strings.TrimSuffix(c.text, "%") + "%"
	case c.text == "1" && (c.Unit == "years" || c.Unit == "months"):
		return "1 " + strings.TrimSuffix(c.Unit, "s")
	}
	return strings.TrimSpace(c.text + " " + c.Unit)
}
