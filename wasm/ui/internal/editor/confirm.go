package editor

import (
	"slices"
	"strings"

	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/wasm/ui/internal/action"
	"github.com/reservelab/reservelab/wasm/ui/internal/lookup"
)

// An illustration's form marks each value that was assumed or left from an example, until the user types over it or
// confirms it.

// markUnconfirmed gives the marks to some controls, and to those inside them.
func (l *layout) markUnconfirmed(controls []control) {
	paths := lookup.Unconfirmed(l.source)
	if paths == nil {
		return
	}
	bases := electedBases(l.source)
	walk(controls, func(c *control) {
		path := c.path
		switch {
		case c.takesAge && l.source.Get(path) == nil:
			path = strings.TrimSuffix(path, "birth_date") + "issue_age"
		case l.existing && strings.HasSuffix(path, ".issue_age"), l.existing && len(bases) == 1 && path == bases[0]:
			return // another control has this value's mark
		case path == benefitKindID && len(bases) == 1:
			path = bases[0]
		}
		if slices.Contains(paths, path) {
			c.unconfirmed = path
		}
	})
}

// confirmed takes the mark off one value of a case that has been made from the one in view.
func (ed *Editor) confirmed(c form.Case, path string) form.Case {
	c = lookup.AssumingIfExample(c, ed.current())
	if c.Get(lookup.UnconfirmedPath) == nil {
		return c
	}
	return lookup.WithUnconfirmed(c, slices.DeleteFunc(lookup.Unconfirmed(c), func(p string) bool { return p == path }))
}

// confirm takes the mark off the value at a path, or off every value if the path is empty.
func (ed *Editor) confirm(e action.Event) {
	if e.Arg == "" {
		ed.needs.Cases.Edit(ed.current().With(lookup.UnconfirmedPath, nil))
		return
	}
	// The button is about to go, so its field takes the keyboard.
	ed.eachUnconfirmed(func(c *control) {
		if c.unconfirmed == e.Arg {
			ed.needs.Host.Focus(c.path)
		}
	})
	ed.needs.Cases.Edit(ed.confirmed(ed.current(), e.Arg))
}

func (ed *Editor) goToUnconfirmed() {
	var paths []string
	ed.eachUnconfirmed(func(c *control) { paths = append(paths, c.path) })
	if paths != nil {
		ed.needs.Host.Focus(paths[0])
	}
}

func (ed *Editor) eachUnconfirmed(visit func(*control)) {
	for _, p := range ed.panels() {
		walk(p.controls, func(c *control) {
			if c.unconfirmed != "" {
				visit(c)
			}
		})
	}
}

// hasUnconfirmed reports whether a value within some groups is marked, or will be once the example in view is changed.
func (ed *Editor) hasUnconfirmed(groups ...string) bool {
	isWithin := func(path string) bool {
		return slices.ContainsFunc(groups, func(group string) bool { return form.Within(path, group) })
	}
	return ed.advising() && lookup.IsExample(ed.current()) || slices.ContainsFunc(lookup.Unconfirmed(ed.current()), isWithin)
}

// assumingNew marks the contract's values that the form itself has just filled in.
func (ed *Editor) assumingNew(c form.Case) form.Case {
	before := ed.current()
	added := slices.DeleteFunc(lookup.Leaves(c, "contract", exchangePath),
		func(path string) bool { return before.Get(path) != nil })
	return lookup.Assuming(lookup.AssumingIfExample(c, before), added...)
}

// rearrangeCards makes an edit that moves the riders' cards about. A mark belongs to a path, so if any card had one, all
// of the cards' terms are marked afterwards.
func (ed *Editor) rearrangeCards(c form.Case) {
	first := cardAt(0)
	if cards := []string{first.benefit, first.charge, first.chargedOn, designsPath}; ed.hasUnconfirmed(cards...) {
		c = lookup.Assuming(lookup.AssumingIfExample(c, ed.current()), cards...)
	}
	ed.Restructure(c)
}
