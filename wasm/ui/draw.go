package ui

import (
	"github.com/reservelab/reservelab/wasm/ui/internal/learn"
	"github.com/reservelab/reservelab/wasm/ui/internal/lookup"
	"github.com/reservelab/reservelab/wasm/ui/internal/widget"
)

// Patch is new content for the element with an id. Regions inside it come as patches of their own, after it.
type Patch struct{ ID, HTML string }

// RootID is the id of the element that holds the whole page.
const RootID = "app"

// Frame returns what has changed since the last frame.
func (a *App) Frame() ([]Patch, error) { return a.FrameWithout(nil) }

// FrameWithout is like [App.Frame], but does not draw the regions whose ids are given as unseen.
func (a *App) FrameWithout(unseen []string) ([]Patch, error) {
	a.keeper.Settle()
	changed, err := a.canvas.Frame(RootID, a.page(), unseen...)
	patches := make([]Patch, len(changed))
	for i, patch := range changed {
		patches[i] = Patch(patch)
	}
	return patches, err
}

// PartlyDrawn reports whether the last frame left an unseen region out of date.
func (a *App) PartlyDrawn() bool { return a.canvas.Behind() }

// Prerender returns the whole page as it first appears, to show while WebAssembly starts.
func Prerender() (string, error) {
	a := New(nil)
	a.CatchUp()
	return widget.WholePage(a.page())
}

// AsPrerendered reports whether nothing has happened since [New], so that the page drawn ahead of time is still right.
func (a *App) AsPrerendered() bool {
	return a.Version() == 1 && a.board.Empty() && a.calculating() && !a.tasks.Busy() && a.stage.Invites()
}

// drawOpening returns a page with nothing of the user's in it.
func drawOpening() (string, error) { return widget.WholePage(newCopy().page()) }

// newCopy returns a page to hand to somebody else, who has come for what it carries and not for a tour.
func newCopy() *App {
	copied := New(nil)
	copied.stage.Withdraw()
	return copied
}

// drawCase returns a page with the case in view and its report, and nothing else of the user's.
func (a *App) drawCase() (string, error) {
	copied := newCopy()
	copied.calculator.Mirror(a.calculator)
	return widget.WholePage(copied.page())
}

// mastheadKey identifies one drawing of the masthead.
type mastheadKey struct {
	place, theme        string
	canUndo, canRedo    bool
	trouble             string
	menuOpen, handedOut bool
}

func (a *App) mastheadKey() mastheadKey {
	cases := a.calculator.Cases
	return mastheadKey{
		place:     a.place(),
		theme:     a.theme(),
		canUndo:   cases.CanUndo(),
		canRedo:   cases.CanRedo(),
		trouble:   a.keeper.Trouble(),
		menuOpen:  a.menu.open,
		handedOut: a.course.HandedOut(),
	}
}

func placeNames() []string {
	var names []string
	for _, place := range lookup.Places() {
		names = append(names, place.Name)
	}
	return append(names, learn.Place)
}
