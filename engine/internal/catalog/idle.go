package catalog

import (
	"slices"

	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/engine/internal/display"
	"github.com/reservelab/reservelab/engine/internal/method"
	"github.com/reservelab/reservelab/engine/report"
)

// noteIdle names the values that have no effect, in one note for each reason.
func noteIdle(r *report.Report, idle []form.Idle) {
	r.Idle = idle
	var reasons []string
	paths := map[string][]string{}
	for _, input := range idle {
		if !slices.Contains(reasons, input.Reason) {
			reasons = append(reasons, input.Reason)
		}
		paths[input.Reason] = append(paths[input.Reason], input.Path)
	}
	for _, reason := range reasons {
		switch names := shortList(paths[reason]); {
		case reason == method.ReplacedByColumn: // the block's own note has just listed these
		case reason == "":
			r.Notef("These inputs are kept in the case, but are not used here: %s.", names)
		case len(paths[reason]) == 1:
			r.Notef("The input %s has no effect here, because %s. You can clear it, or keep it for when it applies.", names, reason)
		default:
			r.Notef("The inputs %s have no effect here, because %s. You can clear them, or keep them for when they apply.", names, reason)
		}
	}
}

// shortList names only the first few paths, since a long list may have an unused value in every entry.
func shortList(paths []string) string {
	const longest = 40
	if len(paths) > longest {
		paths = append(paths[:longest:longest], display.Count(len(paths)-longest, "other"))
	}
	return display.List(paths, "and")
}

// blockIgnored is the warning on a case that has a block of contracts, under a method that cannot value one.
func (c *Catalog) blockIgnored() string {
	var able []string
	for _, m := range c.Methods {
		if m.PrepareBlock != nil {
			able = append(able, m.Name)
		}
	}
	const ignored = "This method ignores the block of contracts. These figures are for the case's own inputs, and for none of the block's rows."
	if able == nil {
		return ignored
	}
	return ignored + " To value the block, use " + display.List(able, "or") + "."
}
