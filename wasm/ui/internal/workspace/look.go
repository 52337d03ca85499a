package workspace

import (
	"maps"

	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/wasm/ui/internal/catalog"
)

// look is the case of one method, lent to another for a while. It is never modified, since the history shares it.
type look struct {
	// home is the method that lent the case, and lent is the case as it arrived.
	home string
	lent form.Case
	// own is the borrower's case, if it had one, and origin is that case's.
	own    form.Case
	hadOwn bool
	origin int
	// glancing is set if home was itself only being looked at.
	glancing bool
}

// Look shows the case in view under another method, whose own case is put by until the user moves on.
func (w *Workspace) Look(c form.Case, message string) {
	c = withoutStaleTitle(c, w.Current())
	w.remember()
	w.endLook()
	method := catalog.MethodOf(c)
	own, hadOwn := w.cases[method]
	w.look = &look{home: w.method, lent: c, own: own, hadOwn: hadOwn, origin: w.origins[method], glancing: w.glancing}
	w.origins[method] = w.origins[w.method]
	w.show(c, Arrival{Chosen: true})
	w.needs.Board.Say(message)
}

// Looking reports whether the case in view is only lent to its method.
func (w *Workspace) Looking() bool { return w.look != nil }

// Return ends a look, and shows the case that was lent, with any changes that have been made to it.
func (w *Workspace) Return() {
	if w.Looking() {
		w.remember()
		w.endLook()
		w.showAgain()
	}
}

// showAgain shows the case that a look has come back to.
func (w *Workspace) showAgain() {
	glancing := w.glancing
	w.show(w.Current(), Arrival{})
	w.glancing = glancing
}

// endLook goes home from a look, if there is one. The caller must then show a case.
func (w *Workspace) endLook() {
	if w.Looking() {
		w.needs.Board.ClearGoodNews()
		w.giveBack()
	}
}

func (w *Workspace) giveBack() {
	ended, borrower := w.look, w.method
	edited := !catalog.Same(ended.lent, w.Current())
	w.look, w.method, w.glancing = nil, ended.home, ended.glancing && !edited
	if w.holdsBlock(borrower) {
		return // it was read in during the look, and has nowhere else to go
	}
	if edited {
		w.cases[ended.home] = w.carried(borrower, ended.home)
	}
	w.origins[borrower] = ended.origin
	if ended.hadOwn {
		w.cases[borrower] = ended.own
	} else {
		delete(w.cases, borrower)
	}
}

// atHome returns the workspace as it would be after any look, and changes nothing.
func (w *Workspace) atHome() *Workspace {
	if !w.Looking() {
		return w
	}
	home := *w
	home.cases, home.origins = maps.Clone(w.cases), maps.Clone(w.origins)
	home.giveBack()
	return &home
}
