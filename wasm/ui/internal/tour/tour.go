// Package tour is the guided demo. It says what to try and goes from method to method, but never edits a case.
package tour

import "github.com/reservelab/reservelab/wasm/ui/internal/action"

// Needs is what a tour is given.
type Needs struct {
	// Method returns the key of the method in view, and Show brings another's case into view as it is.
	Method func() string
	Show   func(method string)
	// Return goes back to the method at which the tour began.
	Return func(method string)
	// Dismissed is called when the user has finished or closed the tour.
	Dismissed func()
}

// Tour knows how far the user has got.
type Tour struct {
	needs Needs
	shown bool
	// at counts the steps from 1, and is 0 at the invitation.
	at int
	// home is the method that was in view at the start.
	home string
}

// New returns a tour that invites the user.
func New(needs Needs) *Tour { return &Tour{needs: needs, shown: true} }

// Actions returns what the tour handles.
func (t *Tour) Actions() action.Handlers {
	return action.Handlers{
		"tour":       action.Plain(t.start),
		"tour-next":  action.Plain(t.next),
		"tour-back":  action.Plain(func() { t.goTo(max(1, t.at-1)) }),
		"tour-there": action.Plain(func() { t.goTo(max(1, t.at)) }),
		"tour-close": action.Plain(t.close),
	}
}

// Shown reports whether the tour or its invitation is in the page.
func (t *Tour) Shown() bool { return t.shown }

// Withdraw takes it out of the page, for this visit only.
func (t *Tour) Withdraw() { t.shown = false }

func (t *Tour) start() {
	t.home = t.needs.Method()
	t.shown = true
	t.goTo(1)
}

func (t *Tour) next() {
	switch t.at {
	case 0:
		t.start()
	case len(steps):
		t.needs.Return(t.home)
		t.dismiss()
	default:
		t.goTo(t.at + 1)
	}
}

func (t *Tour) goTo(number int) {
	t.at = number
	t.needs.Show(t.step().method)
}

// close leaves the user with what a step shows, unless it is the last, which has no case of theirs to go on with.
func (t *Tour) close() {
	if t.at == len(steps) && !t.strayed() {
		t.needs.Return(t.home)
	}
	t.dismiss()
}

func (t *Tour) dismiss() {
	t.Withdraw()
	t.needs.Dismissed()
}

func (t *Tour) step() step {
	if t.at == 0 {
		return invitation
	}
	return steps[t.at-1]
}

// strayed reports whether the user has left the method that the step is about.
func (t *Tour) strayed() bool { return t.at > 0 && t.needs.Method() != t.step().method }

func (t *Tour) nextLabel() string {
	switch t.at {
	case 0:
		return "Take the tour"
	case len(steps):
		return "Finish"
	}
	return "Next"
}
