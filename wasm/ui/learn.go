package ui

import (
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/reservelab/reservelab/engine/export"
	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/engine/lesson"
	"github.com/reservelab/reservelab/engine/report"
)

// The pages of Learn that are not lessons.
const (
	glossaryPage   = "glossary"
	instructorPage = "instructor"
	homeworkPage   = "homework"
)

const learnPlace = "Learn"

// learning holds the Learn place.
type learning struct {
	// open is set while Learn is shown instead of a calculator, and page is a lesson's key or one of the others.
	open bool
	page string
	// example is a calculator of its own, so that a lesson leaves the user's cases alone.
	example *App
	// attempts holds the practice exercises by kind, and the homework's by number.
	attempts map[string]*attempt
	progress map[string]tally
	homework
	instructor
}

func newLearning() learning {
	return learning{attempts: map[string]*attempt{}, progress: map[string]tally{}}
}

// tally is the progress on one kind of exercise. Seed is that of the one in hand.
type tally struct {
	Seed    uint64 `json:"seed"`
	Checked int    `json:"checked"`
	Solved  int    `json:"solved"`
}

// attempt is an exercise as it stands.
type attempt struct {
	*lesson.Exercise
	id    string
	typed []string
	// verdicts is nil until what is typed has been checked.
	verdicts []lesson.Verdict
	mistake  string
	// hinted and shown are set once the hint and the solution have been asked for.
	hinted, shown, counted bool
}

func newAttempt(id string, e *lesson.Exercise) *attempt {
	return &attempt{Exercise: e, id: id, typed: make([]string, len(e.Cells))}
}

func (t *attempt) right() bool {
	return t.verdicts != nil && !slices.ContainsFunc(t.verdicts, func(v lesson.Verdict) bool { return v != lesson.Right })
}

func (t *attempt) feedback() string {
	switch {
	case t.right():
		return "Right."
	case t.mistake != "":
		return "Not yet. The likely mistake: " + t.mistake
	case slices.Contains(t.verdicts, lesson.Unreadable):
		return "That is not a number. Type digits, with a point for decimals, as in 12,345.60 or 5.75%."
	case slices.Contains(t.verdicts, lesson.Wrong):
		return "Not yet, and it is none of the usual mistakes. Check your arithmetic, and round only at the end."
	case t.verdicts != nil:
		return "Fill in every box."
	}
	return ""
}

func (l *learning) lesson() (lesson.Lesson, int) {
	lessons := lesson.Lessons()
	number := slices.IndexFunc(lessons, func(other lesson.Lesson) bool { return other.Key == l.page })
	return lessons[max(0, number)], number + 1
}

func (a *App) openPage(e Event) {
	l := &a.learn
	l.open, l.page, l.example, l.sheet, a.dialog = true, e.Arg, nil, "", ""
	shown, number := l.lesson()
	if number > 0 || !slices.Contains([]string{glossaryPage, instructorPage, homeworkPage}, l.page) || l.page == homeworkPage && l.set == nil {
		l.page, l.example = shown.Key, &App{host: a.host, workspace: newWorkspace(), pool: pool{started: true}}
		l.example.show(shown.Case())
	}
	a.host.Focus("lesson")
	a.keepSoon()
}

// exampleActions are the events that, in a lesson, belong to its live example.
var exampleActions = []string{"input", "leave", "elect", "add", "remove", "help", "point", "drag", "step", "unpoint", "inspect", "follow", "retrace", "escape", "shortcut"}

func (a *App) liveExample() *App {
	if a.learn.open {
		return a.learn.example
	}
	return nil
}

func (a *App) practice(kind string) *attempt {
	if a.learn.attempts[kind] == nil {
		e, err := lesson.Draw(kind, a.learn.progress[kind].Seed)
		if err != nil {
			return nil
		}
		a.learn.attempts[kind] = newAttempt(kind, e)
	}
	return a.learn.attempts[kind]
}

// onAttempt makes an action of something done to the attempt that an event names, as "id" or "id:cell".
func onAttempt(act func(a *App, t *attempt, cell int, typed string)) func(*App, Event) {
	return func(a *App, e Event) {
		id, number, _ := strings.Cut(e.Arg, ":")
		cell, _ := strconv.Atoi(number)
		if t := a.learn.attempts[id]; t != nil && cell >= 0 && cell < len(t.typed) {
			act(a, t, cell, e.Value)
			a.keepSoon()
		}
	}
}

func (a *App) answer(t *attempt, cell int, typed string) {
	t.typed[cell], t.verdicts, t.mistake = typed, nil, ""
	if t.id != t.Key {
		a.learn.filePaper()
	}
}

func (a *App) check(t *attempt, _ int, _ string) {
	t.verdicts, t.mistake = t.Mark(t.typed), t.Diagnose(t.typed)
	if progress := a.learn.progress[t.Key]; !t.counted && !t.shown && (t.right() || slices.Contains(t.verdicts, lesson.Wrong)) {
		if progress.Checked++; t.right() {
			progress.Solved, t.counted = progress.Solved+1, true
		}
		a.learn.progress[t.Key] = progress
	}
}

// reveal shows the hint and, when asked again, the solution.
func (a *App) reveal(t *attempt, _ int, _ string) {
	t.hinted, t.shown = true, t.hinted && t.id == t.Key
}

func (a *App) newNumbers(t *attempt, _ int, _ string) {
	progress := a.learn.progress[t.Key]
	progress.Seed++
	a.learn.progress[t.Key] = progress
	delete(a.learn.attempts, t.Key)
}

func (a *App) openExercise(t *attempt, _ int, _ string) {
	if c, found := t.Case(); found {
		a.open(c, "Opened the exercise.")
	}
}

func (a *App) openLessonCase(Event) {
	if example := a.liveExample(); example != nil {
		a.open(example.current(), "Opened the lesson's example.")
	}
}

func (l *learning) solved(kinds []lesson.Kind) (count int) {
	for _, kind := range kinds {
		count += min(1, l.progress[kind.Key].Solved)
	}
	return count
}

func (a *App) exportProgress(Event) {
	t := report.Table{Columns: []report.Column{{Key: "exercise"}, {Key: "title"}, {Key: "answers_checked"}, {Key: "solved"}}}
	for _, kind := range lesson.Kinds() {
		progress, c := a.learn.progress[kind.Key], t.Columns
		c[0].Texts, c[1].Texts = append(c[0].Texts, kind.Key), append(c[1].Texts, kind.Title)
		c[2].Values, c[3].Values = append(c[2].Values, float64(progress.Checked)), append(c[3].Values, float64(progress.Solved))
	}
	a.download("progress.csv", func(w io.Writer) error { return export.TableCSV(w, &t) })
}

func (a *App) exampleForm(paths []string) []panel { return a.layout([]form.Section{{Paths: paths}}) }

// leading returns a report that leads with the figures that a lesson is about, if it names any.
func leading(r *report.Report, keys []string) *report.Report {
	if keys == nil {
		return r
	}
	led := &report.Report{Figures: slices.Clone(r.Figures)}
	for i := range led.Figures {
		led.Figures[i].Lead = slices.Contains(keys, led.Figures[i].Key)
	}
	return led
}

// unopened returns a chart without its offer to open a scenario, for which a lesson has no room.
func unopened(c report.Chart) *report.Chart {
	c.Caption, _, _ = strings.Cut(c.Caption, " Click ")
	c.Opens = nil
	return &c
}
