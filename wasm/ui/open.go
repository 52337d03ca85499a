package ui

import (
	"errors"

	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/wasm/link"
	"github.com/reservelab/reservelab/wasm/ui/internal/action"
	"github.com/reservelab/reservelab/wasm/ui/internal/importer"
	"github.com/reservelab/reservelab/wasm/ui/internal/learn"
	"github.com/reservelab/reservelab/wasm/ui/internal/saved"
)

// File is one that the user has chosen, dropped or pasted.
type File struct {
	Name string
	Data []byte
}

// PastedName stands for the name of what was pasted.
const PastedName = importer.PastedName

// MostBytes returns the size of the largest file that the input with a name takes.
func MostBytes(input string) int {
	if input == saved.BackupInput {
		return saved.MaxBackupSize
	}
	return form.MaxFileSize
}

// Receive takes in files from the input with a name, which is "" if they were dropped on the page.
func (a *App) Receive(input string, received []File) {
	if a.stage.Embedded() {
		return
	}
	a.closeMenu()
	var files []action.File
	for _, file := range received {
		files = append(files, action.File(file))
	}
	switch {
	case input == "answers" || input == "" && a.course.Marking() && !a.course.HandedOut():
		a.course.Mark(files)
	case len(files) > 1:
		a.board.Refuse("Nothing was opened.", errors.New("several files came at once, so open them one at a time"))
	case len(files) == 0:
	case input == learn.RosterInput:
		a.course.TakeRoster(files[0])
	case input == learn.AssignmentInput:
		a.course.EditAssignment(files[0])
	case input == learn.QuestionInput:
		a.course.ComposeFrom(files[0])
	case input == saved.BackupInput || saved.IsBackup(files[0]):
		a.keeper.RestoreBackup(files[0])
	case input == "data" || importer.IsData(files[0]):
		a.importer.Receive(files[0])
	default:
		a.stage.Withdraw()
		a.opener.File(files[0])
	}
}

// OpenLink opens what an address's fragment carries, and reports whether it claimed to carry anything.
func (a *App) OpenLink(packed string) bool {
	if link.CarriesTalk(packed) {
		a.stage.OpenLink(packed)
		return true
	}
	carries := a.opener.Link(packed)
	if carries {
		a.stage.Withdraw()
	}
	return carries
}

// Embed takes the place of [App.Restore] in a page that is only the calculator that a fragment carries.
// Such a page neither reads nor writes saved work.
func (a *App) Embed(packed string) {
	a.keeps = false
	a.stage.Embed(packed)
}
