package ui

import (
	"strings"

	"github.com/reservelab/reservelab/wasm/ui/internal/action"
	"github.com/reservelab/reservelab/wasm/ui/internal/learn"
)

const learnSpot = learn.Place + "/"

// Spot names the place in view, and in Learn its page, for the browser's history.
func (a *App) Spot() string {
	if a.calculating() {
		return a.place()
	}
	return learnSpot + a.course.Page()
}

// Revisit goes to a spot that the browser's Back or Forward button has led to.
func (a *App) Revisit(spot string) {
	if spot == a.Spot() {
		return
	}
	a.board.CloseDialog()
	if page, inLearn := strings.CutPrefix(spot, learnSpot); inLearn {
		a.course.Revisit(page)
		return
	}
	a.handle(action.Event{Action: "place", Arg: spot})
}
