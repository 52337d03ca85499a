package ui

import (
	"context"
	"slices"

	"github.com/reservelab/reservelab/engine"
	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/engine/report"
)

// sweep is the chart of one figure against one input.
type sweep struct {
	figure, path string
	chart        *report.Chart
	// due is set while the chart is of an earlier case.
	due bool
}

const accountValuePath = "contract.funds"

func (a *App) chooseSweep(e Event) {
	if e.Arg == "figure" {
		a.sweep.figure = e.Value
	} else {
		a.sweep.path = e.Value
	}
	a.probe, a.sweep.due = probe{}, a.report != nil
}

func (a *App) runSweep() {
	s := &a.sweep
	s.due, s.chart = false, nil
	if a.report.Figure(s.figure) == nil {
		s.figure = a.methodInfo().Sweeps
	}
	inputs := slices.Concat(sweepInputs(a.panels())...)
	if len(inputs) == 0 {
		return
	}
	for _, path := range []string{s.path, accountValuePath, "basis.interest", inputs[0].Value} {
		if slices.ContainsFunc(inputs, func(o form.Option) bool { return o.Value == path }) {
			s.path = path
			break
		}
	}
	if chart, err := engine.Sweep(context.Background(), a.reported, s.figure, s.path); err == nil {
		s.chart = &chart
	}
}

// sweepInputs lists, for each panel, the numbers that have a value to vary.
func sweepInputs(panels []panel) [][]form.Option {
	groups := make([][]form.Option, len(panels))
	for i := range panels {
		walkNamed(panels[i].controls, "", func(c *control, name string) {
			if c.path == accountValuePath && c.on || c.Numeric() && !c.Series && (c.on || c.Default != nil) {
				groups[i] = append(groups[i], form.Option{Value: c.path, Label: name})
			}
		})
	}
	return groups
}
