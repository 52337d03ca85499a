package ui

import (
	"sync"
	"time"

	"github.com/reservelab/reservelab/engine"
)

// Rehearsal returns the steps of using a page that nobody sees, for an idle worker to take. A browser optimises only
// code that has run hot, and would otherwise do so during the user's first runs, on the processors that they need.
func Rehearsal() (steps []func()) {
	const rounds, scenarios = 12, 300
	unseen := sync.OnceValue(newUnseen)
	for round := range rounds {
		for _, name := range []string{"benchmark", "guarantee-cost-withdrawals"} {
			steps = append(steps, func() {
				example, _ := engine.FindExample(name)
				c := example.Case.With("scenarios.count", scenarios).With("scenarios.seed", round+1)
				unseen().rehearse(File{Name: name + ".json", Data: engine.Save(c)})
			})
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

func (a *App) rehearse(file File) {
	a.Receive("", []File{file})
	for a.Behind() {
		a.CatchUp()
	}
	_, _ = a.Frame() // the page itself would show any fault
}
