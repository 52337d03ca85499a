package ui

import (
	"github.com/reservelab/reservelab/engine"
	"github.com/reservelab/reservelab/engine/form"
	fragment "github.com/reservelab/reservelab/wasm/link"
)

// longestLink is within what every current browser takes in an address.
const longestLink = 60_000

func (a *App) linkTo(kind string, file []byte) string {
	return a.host.Address() + "#" + fragment.Pack(kind, file)
}

func (a *App) caseLink() string { return a.linkTo(fragment.Case, engine.Save(a.current())) }

// OpenLink opens what an address's fragment carries, and reports whether it claimed to carry anything.
func (a *App) OpenLink(packed string) bool {
	if !fragment.Carries(packed) {
		return false
	}
	if file, err := fragment.Unpack(packed); err != nil {
		a.refuse("The link was not opened. Your work is as it was.", err)
	} else {
		a.setWorkAside()
		a.openJSON("The link's content", file)
	}
	return true
}

// savePage writes a copy of the program that opens on the case, or on the instructor's assignment. It holds nothing else of the user's.
func (a *App) savePage(e Event) {
	copied := New(nil)
	name, packed := fileName(a.learn.draft.Title, "assignment", "html"), fragment.Pack(fragment.Assignment, a.assignmentFile())
	if e.Arg != fragment.Assignment {
		name, packed = a.fileName("", "html"), fragment.Pack(fragment.Case, engine.Save(a.current()))
		copied.method, copied.cases, copied.laidOut = a.method, map[string]form.Case{a.method: a.current()}, nil
		copied.results = results{whole: a.whole, report: a.whole, problems: a.problems}
	}
	body, err := copied.prerender()
	if a.dialog = ""; err != nil {
		a.refuse(name+" could not be written.", err)
		return
	}
	a.host.SavePage(name, body, packed)
}

func (a *App) copyLink(e Event) {
	if a.host.Copy(e.Arg) {
		a.dialog, a.notice = "", &notice{text: "The link is on the clipboard."}
	}
}
