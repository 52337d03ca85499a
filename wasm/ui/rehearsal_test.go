package ui

import (
	"testing"

	"github.com/reservelab/reservelab/engine"
)

// A panic here would end a worker.
func TestARehearsalNeedsNothingOfABrowser(t *testing.T) {
	for _, step := range Rehearsal() {
		step()
	}
	a := newUnseen()
	example, _ := engine.FindExample("benchmark")
	a.rehearse(File{Name: "case.json", Data: engine.Save(example.Case.With("scenarios.count", 50))})
	if r := a.calculator.Calculation.Report(); r == nil || r.Figure("claims_mean") == nil || a.Busy() {
		t.Errorf("the rehearsal came to %v", r)
	}
}
