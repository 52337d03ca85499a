package ui

import (
	"github.com/reservelab/reservelab/engine/report"
	"github.com/reservelab/reservelab/wasm/ui/chart"
)

// probe is the point of a chart that is being read out.
type probe struct {
	chart string
	point int
}

func (a *App) chartNamed(key string) *report.Chart {
	if a.sweep.chart != nil && a.sweep.chart.Key == key {
		return a.sweep.chart
	}
	for i := 0; a.report != nil && i < len(a.report.Charts); i++ {
		if a.report.Charts[i].Key == key {
			return &a.report.Charts[i]
		}
	}
	return nil
}

// probed returns the point being read out on a chart, or -1.
func (a *App) probed(c *report.Chart) int {
	if a.probe.chart != c.Key {
		return -1
	}
	return min(a.probe.point, len(c.Points)-1)
}

func (a *App) pointAt(e Event) {
	if c := a.chartNamed(e.Arg); c != nil {
		a.probe = probe{c.Key, chart.Nearest(c, e.X)}
	}
}

// drag moves the point under the pointer on a chart that can be edited, and reads out any other.
func (a *App) drag(e Event) {
	a.pointAt(e)
	if c := a.chartNamed(e.Arg); c != nil && c.Redraw != nil {
		a.redraw(c, a.probe.point, chart.ValueAt(c, e.Y))
	}
}

// pick opens a scenario from the point that is being read out.
func (a *App) pick(e Event) {
	if c := a.chartNamed(e.Arg); c != nil && c.Opens != nil && a.probed(c) >= 0 && c.Opens[a.probed(c)] > 0 {
		a.openScenario(c.Opens[a.probed(c)])
	}
}

func (a *App) redraw(c *report.Chart, point int, value float64) {
	a.probe = probe{c.Key, point}
	a.restructure(a.current().Apply(c.Redraw.Set(point, value)))
}

// stepProbe moves the read-out by the key named in the event.
func (a *App) stepProbe(e Event) {
	c := a.chartNamed(e.Arg)
	if c == nil {
		return
	}
	if up, vertical := map[string]float64{"ArrowUp": 1, "ArrowDown": -1}[e.Value]; vertical && c.Redraw != nil {
		point := max(0, a.probed(c))
		a.redraw(c, point, c.Series[0].Values[point]+up*c.Redraw.Step)
		return
	}
	last := len(c.Points) - 1
	move := map[string]int{"ArrowLeft": -1, "ArrowDown": -1, "ArrowRight": 1, "ArrowUp": 1, "Home": -last - 1, "End": last + 1}[e.Value]
	a.probe = probe{c.Key, max(0, min(last, a.probed(c)+move))}
}

// chartKey identifies one drawing of a chart.
type chartKey struct {
	chart *report.Chart
	point int
}
