package ui

import (
	"sync"
	"time"

	"github.com/reservelab/reservelab/engine"
	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/wasm/ui/internal/lookup"
)

// Rehearser is a part that a [Host] may have, without which there is no warm-up.
type Rehearser interface {
	// Rehearse has the steps of [Rehearsal] taken off the page's thread, while the page is idle. It is called only once.
	Rehearse()
}

// Approach is told of a button that the user points at or gives the keyboard to, as the event that pressing it would be.
func (a *App) Approach(e Event) {
	switch {
	case a.rehearsed:
	case e.Action == "example":
		example, _ := engine.FindExample(e.Arg)
		a.headFor(example.Case)
	case e.Action == "place" && lookup.MethodsAt(e.Arg) != nil:
		a.headForMethod(lookup.MethodsAt(e.Arg)[0])
	case e.Action == beginAction && e.Arg == forClient:
		a.headForMethod(lookup.Illustration)
	}
}

func (a *App) headForMethod(key string) {
	example, _ := engine.FindExample(lookup.Method(key).Examples[0])
	a.headFor(example.Case)
}

// headFor starts the warm-up if a case has scenarios. It takes a second of processor time, which would be wasted on a
// visitor who stays with the formula reserves.
func (a *App) headFor(c form.Case) {
	if host, has := a.host.(Rehearser); has && !a.rehearsed && hasScenarios(c) {
		a.rehearsed = true
		host.Rehearse()
	}
}

func hasScenarios(c form.Case) bool {
	method := lookup.MethodOf(c)
	has := func(group string) bool { return c.Get(group) != nil && lookup.Method(method).Reads(group) }
	return method == lookup.Illustration || has("scenarios") || has("rates")
}

// Rehearsal returns the steps of using a page that nobody sees. A browser optimises only code that has run hot, and
// would otherwise do so during the user's first runs, on the processors that they need.
// Each step is short, since one that has begun goes on beside the user's run.
func Rehearsal() (steps []func()) {
	const rounds, scenarios = 12, 300
	unseen := sync.OnceValue(newUnseen)
	calculate := func() { unseen().calculateAlone() }
	draw := func() { _, _ = unseen().Frame() } // the page itself would show any fault
	for round := range rounds {
		for _, name := range []string{"benchmark", "guarantee-cost-withdrawals"} {
			open := func() {
				example, _ := engine.FindExample(name)
				c := example.Case.With("scenarios.count", scenarios).With("scenarios.seed", round+1)
				unseen().Receive("", []File{{Name: name + ".json", Data: engine.Save(c)}})
			}
			steps = append(steps, open, calculate, draw)
		}
	}
	return steps
}

// unseenHost has just what opening a case needs.
type unseenHost struct{ Host }

func (unseenHost) Now() time.Time              { return time.Now() }
func (unseenHost) After(time.Duration, func()) {}
func (unseenHost) Focus(string)                {}
func (unseenHost) StartWorker(int) bool        { return false }

func newUnseen() *App {
	a := New(unseenHost{})
	a.keeps = false
	return a
}

func (a *App) calculateAlone() {
	for a.Behind() {
		a.CatchUp()
	}
}
