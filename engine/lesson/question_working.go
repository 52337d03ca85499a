package lesson

import (
	"fmt"
	"slices"
	"strings"

	"github.com/reservelab/reservelab/engine/report"
)

// integratedFigures are AG 34's that rest on the Integrated Reserve.
var integratedFigures = []string{"integrated_reserve", "general_account_reserve", "total_reserve"}

// amendWorking fits the calculator's working to a key.
func (q Question) amendWorking(e *Exercise, steps []Step) (amended []Step) {
	isIntegrated := func(key string) bool { return slices.Contains(integratedFigures, key) }
	if e.report.Method == "ag34" && slices.ContainsFunc(q.Ask, isIntegrated) {
		steps = append(integratedSteps(e), steps...)
	}
	for _, step := range steps {
		step.Numbers = abridged(step.Numbers)
		if !slices.Contains(amended, step) {
			amended = append(amended, step)
		}
	}
	return amended
}

// integratedSteps builds A, B and C on the anniversary where their sum is greatest, and then the Integrated Reserve.
func integratedSteps(e *Exercise) (steps []Step) {
	explain := func(table, key string, row int) {
		w, found := e.report.Explain(report.Ref{Table: table, Key: key, Row: row})
		if found && w.Origin == report.Calculated {
			steps = append(steps, Step{Result: w.Label + " = " + w.Text, Words: w.Words(), Numbers: w.Numbers()})
		}
	}
	totals := e.column("streams", "total")
	peak := slices.Index(totals, slices.Max(totals))
	explain("", "reduced_account_value", 0)
	explain("reduced", "net_return", max(1, peak))
	if peak > 0 {
		explain("reduced", "at_risk", peak)
	}
	for _, key := range []string{"a", "b", "c", "total"} {
		explain("streams", key, peak)
	}
	explain("", "integrated_reserve", 0)
	return steps
}

// abridged cuts the middle out of a list that would fill a page.
func abridged(numbers string) string {
	const most, kept = 60, 3
	terms := strings.Split(numbers, ", ")
	if len(terms) <= most {
		return numbers
	}
	gap := fmt.Sprintf("… %d more …", len(terms)-2*kept)
	return strings.Join(slices.Concat(terms[:kept], []string{gap}, terms[len(terms)-kept:]), ", ")
}
