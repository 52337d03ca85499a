package results

import (
	"slices"
	"strings"

	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/wasm/ui/internal/action"
)

// This file finds the input that a study varies or solves for, by the same names as the form's own search.

// foundInput is an input with the title of its section.
type foundInput struct {
	form.Option
	within string
}

func (v *View) searchActions() action.Handlers {
	return action.Handlers{
		"study-find":  func(e action.Event) { v.query = e.Value },
		"study-found": v.chooseFound,
	}
}

// foundInputs lists the likeliest few of the inputs that match the query, and that the study can change.
func (v *View) foundInputs() (found []foundInput) {
	const most = 5
	if strings.TrimSpace(v.query) == "" {
		return nil
	}
	titles, groups := v.needs.Form.Variables()
	for _, path := range v.needs.Form.Matching(v.query) {
		for i, inputs := range groups {
			at := slices.IndexFunc(inputs, func(o form.Option) bool { return o.Value == path })
			if at >= 0 && (v.studyKind() != solveKind || fieldFor(path).Numeric()) {
				found = append(found, foundInput{inputs[at], titles[i]})
			}
		}
	}
	return found[:min(len(found), most)]
}

// chooseFound takes the path of an input, or nothing for the first that was found.
func (v *View) chooseFound(e action.Event) {
	if e.Arg == "" {
		found := v.foundInputs()
		if len(found) == 0 {
			return
		}
		e.Arg = found[0].Value
	}
	chooser := variedPath(0)
	if v.studyKind() == solveKind {
		chooser = solvedPath
	}
	v.query = ""
	v.chooseInput(action.Event{Arg: chooser, Value: e.Arg})
	v.needs.Host.Focus("study-input:" + chooser)
}
