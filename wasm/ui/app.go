// Package ui is the page's shell. It joins the parts under internal, each of which owns its state, its actions and
// its components, and lays them out. It knows nothing of the DOM, so it is tested natively. A [Host] supplies what
// only a browser can.
package ui

import (
	"errors"

	"github.com/a-h/templ"

	"github.com/reservelab/reservelab/engine"
	"github.com/reservelab/reservelab/wasm/ui/internal/action"
	"github.com/reservelab/reservelab/wasm/ui/internal/calculator"
	"github.com/reservelab/reservelab/wasm/ui/internal/exporter"
	"github.com/reservelab/reservelab/wasm/ui/internal/importer"
	"github.com/reservelab/reservelab/wasm/ui/internal/learn"
	"github.com/reservelab/reservelab/wasm/ui/internal/record"
	"github.com/reservelab/reservelab/wasm/ui/internal/results"
	"github.com/reservelab/reservelab/wasm/ui/internal/saved"
	"github.com/reservelab/reservelab/wasm/ui/internal/stage"
	"github.com/reservelab/reservelab/wasm/ui/internal/tasks"
	"github.com/reservelab/reservelab/wasm/ui/internal/widget"
)

// App holds everything that the page shows.
type App struct {
	host       Host
	board      *widget.Board
	tasks      *tasks.Runner
	opener     *importer.Opener
	calculator *calculator.Calculator
	course     *learn.Course
	printout   *results.Printout
	importer   *importer.Importer
	exporter   *exporter.Exporter
	sharer     *exporter.Sharer
	keeper     *saved.Keeper
	imager     *exporter.Imager
	stage      *stage.Stage
	menu       menu
	trail      trail
	// exampleQuery is what has been typed in the search box of the open list of examples.
	exampleQuery string
	// keeps is unset until the page has opened, and for a page drawn ahead of time: neither has work to save.
	keeps bool
	// rehearsed is set once the warm-up has been asked for.
	rehearsed bool
	handlers  action.Handlers
	canvas    widget.Canvas
}

const openingExample = "ag34-roll-up"

// New returns the page on its opening example.
func New(host Host) *App {
	a := &App{host: host, board: new(widget.Board)}
	a.joinParts()
	own := action.Handlers{
		"place":        a.goToPlace,
		"focus":        a.focus,
		"theme":        func(e action.Event) { a.setTheme(e.Arg) },
		"find-example": func(e action.Event) { a.exampleQuery = e.Value },
		beginAction:    a.begin,
	}
	a.handlers = action.Merge(own, a.board.Actions(), a.stage.Actions(),
		a.tasks.Actions(), a.calculator.Actions(), a.course.Actions(), a.printout.Actions(), a.importer.Actions(),
		a.exporter.Actions(), a.sharer.Actions(), a.keeper.Actions(), a.imager.Actions())
	opening, _ := engine.FindExample(openingExample) // alone, since parsing them all would slow the start
	a.calculator.Cases.ShowExample(opening.Case)
	a.keeps = host != nil
	return a
}

// joinParts makes each part, and gives it what it needs of the others.
func (a *App) joinParts() {
	store := record.NewStore(a.host, func(err error) { a.keeper.WarnUnsaved(err) })
	a.tasks = tasks.NewRunner(a.sendTask, a.board)
	a.calculator = calculator.New(calculator.Needs{
		Host:     a.host,
		Workers:  a.host,
		Board:    a.board,
		InView:   a.calculating,
		Raise:    func() { a.course.Close() },
		ShowTop:  a.showTop,
		Changed:  func() { a.workChanged(); a.headFor(a.calculator.Cases.Current()) },
		SetAside: func() { a.keeper.SetAside() },
	})
	cases := a.calculator.Cases
	a.course = learn.New(learn.Needs{
		Store:          store,
		Host:           a.host,
		Board:          a.board,
		Tasks:          a.tasks,
		OpenScratch:    cases.OpenScratch,
		ShowCell:       a.calculator.ShowCell,
		Changed:        a.workChanged,
		AssignmentLink: func() templ.Component { return a.sharer.AssignmentLink() },
	})
	a.course.TakeCasesFrom(cases.Current)
	a.printout = results.NewPrintout(results.PrintoutNeeds{
		Host:     a.host,
		Results:  a.calculator.Results,
		Reported: a.calculator.Calculation.Reported,
		Stated:   a.calculator.Form.Stated,
		CatchUp:  a.CatchUp,
	})
	a.exporter = exporter.New(exporter.Needs{
		Host:    a.host,
		Tasks:   a.tasks,
		Board:   a.board,
		Current: cases.Current,
		Outcome: a.calculator.Calculation,
		Results: a.calculator.Results,
	})
	a.sharer = exporter.NewSharer(exporter.SharerNeeds{
		Host:        a.host,
		Board:       a.board,
		Tasks:       a.tasks,
		Current:     cases.Current,
		Faults:      a.calculator.Faults,
		Draft:       a.course.Draft,
		HandedOut:   a.course.NoteHandedOut,
		DrawCase:    a.drawCase,
		DrawOpening: drawOpening,
	})
	a.keeper = saved.New(saved.Needs{
		Store:      store,
		Host:       a.host,
		Board:      a.board,
		Tasks:      a.tasks,
		Unfinished: a.calculator.Calculation.Unfinished,
		Cases:      cases,
		Learning:   a.course,
		SaveFile:   a.exporter.SaveCase,
		UseProduct: a.calculator.Form.Apply,
		Forget:     a.forget,
	})
	a.importer = importer.New(importer.Needs{
		Tasks:       a.tasks,
		Board:       a.board,
		Cases:       cases,
		Restructure: a.calculator.Form.Restructure,
		Memory:      a.keeper,
		InView:      a.calculating,
	})
	a.opener = importer.NewOpener(importer.OpenerNeeds{
		Board:     a.board,
		Tasks:     a.tasks,
		OpenCase:  cases.OpenStarted,
		OpenPaper: a.course.OpenPaper,
		HandOut:   func() { a.course.SetHandedOut(true) },
		SetAside:  a.keeper.SetAside,
	})
	a.stage = stage.New(stage.Needs{
		Host:          a.host,
		Board:         a.board,
		Store:         store,
		Calculator:    a.calculator,
		InView:        a.calculating,
		ShowTop:       a.showTop,
		TourDismissed: a.keeper.DismissTour,
		Coming:        a.headFor,
	})
	a.imager = exporter.NewImager(exporter.ImagerNeeds{Board: a.board, Subject: a.subjectOf, Draw: a.paint})
}

// Event is something that the user did. Action and Arg come from the element's data attributes.
type Event struct {
	Action, Arg, Value string
	// X and Y place a pointer within a chart, from 0 to 1.
	X, Y float64
}

// Do carries out an event.
func (a *App) Do(event Event) {
	e := action.Event(event)
	a.aroundMenu(e, func() { a.handle(e) })
}

func (a *App) handle(e action.Event) {
	if a.course.Intercept(e) || a.stage.Intercept(e) {
		return
	}
	handle := a.handlers[e.Action]
	if handle != nil {
		a.calculator.Cases.Note(e)
		handle(e)
		a.importer.Settle()
	}
	if e.Action == "example" || e.Action == "place" || e.Action == "what-if" || e.Action == "pin" { // the user has found a way in, and is welcomed again next time
		a.stage.Withdraw()
	}
	if a.board.Dialog() != galleryDialog {
		a.exampleQuery = ""
	}
}

// Busy reports whether results or files are still being worked on.
func (a *App) Busy() bool { return a.Behind() || a.calculator.Busy() || a.tasks.Busy() }

// Version changes whenever there is a new result to draw.
func (a *App) Version() int { return a.calculator.Calculation.Version() }

// Behind reports whether CatchUp has anything to do.
func (a *App) Behind() bool { return a.calculator.Behind() || a.course.Behind() }

// CatchUp does the work that can wait until a keystroke has been painted.
func (a *App) CatchUp() {
	a.calculator.CatchUp()
	a.course.CatchUp()
}

// Fail tells the user of something that went wrong in the browser.
func (a *App) Fail(text, reason string) { a.board.Refuse(text, errors.New(reason)) }

// calculating reports whether the calculator is in view, and not Learn.
func (a *App) calculating() bool { return !a.course.IsOpen() }

func (a *App) place() string {
	if a.calculating() {
		return a.calculator.Cases.Method().Place
	}
	return learn.Place
}

func (a *App) goToPlace(e action.Event) {
	a.board.ClearGoodNews()
	if e.Arg == learn.Place {
		a.course.Open()
		return
	}
	a.course.Close()
	a.workChanged()
	a.calculator.Cases.GoTo(e.Arg)
	a.showTop()
}

func (a *App) focus(e action.Event) {
	a.stage.ShowForm()
	a.calculator.Form.Reveal(e.Arg)
	a.host.Focus(e.Arg)
}

func (a *App) workChanged() {
	if a.keeps {
		a.keeper.KeepSoon()
	}
}

// forget returns the page to its opening state.
func (a *App) forget() {
	a.tasks.CancelAll()
	handedOut := a.course.HandedOut()
	a.course.Reset()
	a.course.SetHandedOut(handedOut)
	a.course.TakeCasesFrom(a.calculator.Cases.Current)
	a.calculator.Reset()
	a.stage.Forget()
	a.setTheme("")
	a.trail.spots = nil // or Back would bring erased work into view
}
