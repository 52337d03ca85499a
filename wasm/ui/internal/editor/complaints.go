package editor

import (
	"strings"

	"github.com/reservelab/reservelab/wasm/ui/internal/catalog"
)

// complaint is a problem as the page lists it.
type complaint struct {
	label, message string
	// field is the control to go to. Without one, path can only be removed.
	field, path string
}

func (ed *Editor) complaints(panels []panel) []complaint {
	var list []complaint
	for _, problem := range ed.needs.Outcome.Problems() {
		var item complaint
		item.label, item.message = catalog.ProblemInWords(problem)
		if ed.advising() {
			item = complaint{label: catalog.NameOf(problem.Path), message: catalog.InWords(item.message)}
		}
		if ed.current().Get(problem.Path) != nil {
			item.path = problem.Path
		}
		for _, p := range panels {
			walk(p.controls, func(c *control) {
				if c.fault != "" && concerns(problem, c.path, c.Field) {
					message := strings.TrimPrefix(c.fault, c.Label+" ")
					item = complaint{label: c.Label, message: message, field: c.path}
				}
			})
		}
		list = append(list, item)
	}
	return list
}
