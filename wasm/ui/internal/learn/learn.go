// Package learn is the Learn place: lessons with live examples, practice, and both sides of an assignment.
package learn

import (
	"maps"
	"slices"
	"strings"

	"github.com/a-h/templ"

	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/engine/lesson"
	"github.com/reservelab/reservelab/engine/report"
	"github.com/reservelab/reservelab/wasm/ui/internal/action"
	"github.com/reservelab/reservelab/wasm/ui/internal/calculator"
	"github.com/reservelab/reservelab/wasm/ui/internal/record"
	"github.com/reservelab/reservelab/wasm/ui/internal/tasks"
	"github.com/reservelab/reservelab/wasm/ui/internal/widget"
)

// Place is its name among the page's places.
const Place = "Learn"

// The pages that are not lessons.
const (
	glossaryPage   = "glossary"
	bookletPage    = "booklet"
	instructorPage = "instructor"
	homeworkPage   = "homework"
)

// Host is what only the browser can do.
type Host interface {
	calculator.Host
	tasks.Downloader
}

// Needs is what the course is given.
type Needs struct {
	Host  Host
	Board *widget.Board
	Tasks *tasks.Runner
	// OpenScratch shows a case in the calculator as a scratch copy, under a notice of what it is and the way back.
	OpenScratch func(c form.Case, about widget.Notice)
	// Store holds all the work in Learn. Each item is written as soon as the user changes it.
	Store *record.Store
	// ShowCell then brings one of its cells into view, with the working.
	ShowCell func(report.Ref)
	// Changed is called when there is something new to save.
	Changed func()
	// AssignmentLink draws a link to the instructor's draft.
	AssignmentLink func() templ.Component
}

// Course holds the Learn place.
type Course struct {
	needs Needs
	// open is set while Learn is shown instead of the calculator.
	open bool
	// page is a lesson's key, or one of the other pages.
	page string
	// leftAt is the exercise, if any, whose case is open in the calculator.
	leftAt string
	// example is nil on a page that is no lesson.
	example *example
	probe   probe
	// bookletSoFar is nil until the booklet is first opened.
	bookletSoFar *booklet
	// attempts holds the practice exercises by kind, and the homework's by number.
	attempts   map[string]*attempt
	progress   map[string]record.Tally
	homework   homework
	instructor instructor
	marking    marking
}

// New returns a course that is closed, and not begun.
func New(needs Needs) *Course {
	return &Course{
		needs:    needs,
		attempts: map[string]*attempt{},
		progress: map[string]record.Tally{},
	}
}

// Actions returns what the course handles.
func (c *Course) Actions() action.Handlers {
	handlers := action.Handlers{
		"page":        func(e action.Event) { c.openPage(e.Arg) },
		"lesson-case": action.Plain(c.openLessonCase),

		"answer":        c.onAttempt(c.answer),
		"check":         c.onAttempt(c.check),
		"reveal":        c.onAttempt(reveal),
		"solve":         c.onAttempt(solve),
		"use-answer":    c.onAttempt(c.useRival),
		"old-numbers":   c.onAttempt(c.oldNumbers),
		"renumber":      c.onAttempt(c.newNumbers),
		"exercise-case": c.onAttempt(c.openExercise),
		"progress":      action.Plain(c.exportProgress),
	}
	maps.Copy(handlers, c.assignmentActions())
	maps.Copy(handlers, c.markingActions())
	return handlers
}

// IsOpen reports whether Learn is in view.
func (c *Course) IsOpen() bool { return c.open }

// Open shows the page that was last in view, or else the first lesson. It goes to any exercise that it was left from.
func (c *Course) Open() {
	c.showPage()
	if c.leftAt != "" {
		c.needs.Host.Focus("exercise:" + c.leftAt)
	}
	c.leftAt = ""
}

// Page names the page that is, or was last, in view: its key and, after a colon, any sheet that is shown for printing.
func (c *Course) Page() string {
	if c.instructor.sheet != "" {
		return c.page + ":" + c.instructor.sheet
	}
	return c.page
}

// Revisit returns to what [Course.Page] has named.
func (c *Course) Revisit(name string) {
	page, sheet, _ := strings.Cut(name, ":")
	if page == c.page {
		c.Open()
	} else {
		c.openPage(page)
	}
	if !c.HandedOut() {
		c.drawSheet(sheet)
	}
}

// Close makes way for the calculator.
func (c *Course) Close() { c.open = false }

// Reset forgets all progress and answers.
func (c *Course) Reset() { *c = *New(c.needs) }

// lesson returns the lesson in view and its number from 1, or else the first lesson and 0.
func (c *Course) lesson() (lesson.Lesson, int) {
	lessons := lesson.Lessons()
	i := slices.IndexFunc(lessons, func(l lesson.Lesson) bool { return l.Key == c.page })
	return lessons[max(0, i)], i + 1
}

// hasOtherPage reports whether there is a page with a key that is no lesson.
func (c *Course) hasOtherPage(page string) bool {
	return page == glossaryPage || page == bookletPage || page == instructorPage ||
		page == homeworkPage && c.homework.set != nil
}

func (c *Course) openPage(page string) {
	if page == homeworkPage {
		c.homework.studying = ""
	} else if c.page == homeworkPage && c.homework.questions != nil {
		c.notePaper() // a student who goes to read before answering will want the same id next time
	}
	c.page = page
	c.example = nil
	c.leftAt = ""
	c.showPage()
}

// showPage keeps a lesson's live example as it was left.
func (c *Course) showPage() {
	c.open = true
	c.probe = probe{}
	c.instructor.sheet = ""
	c.needs.Board.CloseDialog()

	if c.example == nil && !c.hasOtherPage(c.page) {
		shown, _ := c.lesson()
		c.page = shown.Key
		c.example = newExample(c.needs.Host, shown.Case())
	}
	c.needs.Host.Focus("lesson")
	c.needs.Changed()
}
