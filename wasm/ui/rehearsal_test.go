package ui

import (
	"testing"

	"github.com/reservelab/reservelab/engine"
	"github.com/reservelab/reservelab/wasm/link"
	"github.com/reservelab/reservelab/wasm/ui/internal/record"
)

// warmUpCounter is a host that counts the warm-ups that it is asked for.
type warmUpCounter struct {
	unseenHost
	asked int
}

func (h *warmUpCounter) Rehearse() { h.asked++ }

func TestTheWarmUpStartsOnlyOnTheWayToScenarios(t *testing.T) {
	point := func(action, arg string) func(*App) {
		return func(a *App) { a.Approach(Event{Action: action, Arg: arg}) }
	}
	do := func(action, arg, value string) func(*App) {
		return func(a *App) { a.Do(Event{Action: action, Arg: arg, Value: value}) }
	}
	open := func(name string) func(*App) {
		example, _ := engine.FindExample(name)
		return func(a *App) { a.Receive("", []File{{Name: "case.json", Data: engine.Save(example.Case)}}) }
	}
	talk := func(names ...string) func(*App) {
		talk := record.Talk{Version: record.TalkVersion}
		for _, name := range names {
			example, _ := engine.FindExample(name)
			talk.Steps = append(talk.Steps, record.Step{Case: engine.Save(example.Case)})
		}
		return func(a *App) { a.OpenLink(link.Pack(link.Talk, talk.Encode())) }
	}
	for _, test := range []struct {
		name string
		act  func(*App)
		want int
	}{
		{"typing in a formula reserve", do("input", "basis.interest", "5"), 0},
		{"choosing another", do("input", "method", "carvm"), 0},
		{"opening its file", open("ulsg-45"), 0},
		{"pointing at its tab", point("place", "Reserve"), 0},
		{"pointing at Learn", point("place", "Learn"), 0},
		{"pointing at its example", point("example", "carvm-cliff"), 0},
		{"a talk on formula reserves", talk("ag34-roll-up", "carvm-cliff"), 0},
		{"pointing at Scenarios", point("place", "Scenarios"), 1},
		{"pointing at Illustrate", point("place", "Illustrate"), 1},
		{"pointing at a client's review", point(beginAction, forClient), 1},
		{"pointing at an example with scenarios", point("example", "spda-matched"), 1},
		{"choosing a method with scenarios", do("input", "method", "vm21"), 1},
		{"opening a file with scenarios", open("guarantee-cost"), 1},
		{"a talk whose next step has scenarios", talk("ag34-roll-up", "guarantee-cost"), 1},
	} {
		host := &warmUpCounter{}
		a := New(host)
		a.keeps = false
		test.act(a)
		test.act(a)
		if host.asked != test.want {
			t.Errorf("%s asked for %d warm-ups, want %d", test.name, host.asked, test.want)
		}
	}
}

// A panic here would end a worker.
func TestARehearsalNeedsNothingOfABrowser(t *testing.T) {
	for _, step := range Rehearsal() {
		step()
	}
	a := newUnseen()
	example, _ := engine.FindExample("benchmark")
	a.Receive("", []File{{Name: "case.json", Data: engine.Save(example.Case.With("scenarios.count", 50))}})
	a.calculateAlone()
	if r := a.calculator.Calculation.Report(); r == nil || r.Figure("claims_mean") == nil || a.Busy() {
		t.Errorf("the rehearsal came to %v", r)
	}
}
