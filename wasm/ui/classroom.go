package ui

import (
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/reservelab/reservelab/engine/export"
	"github.com/reservelab/reservelab/engine/lesson"
	"github.com/reservelab/reservelab/engine/report"
	fragment "github.com/reservelab/reservelab/wasm/link"
)

// homework is the student's side of an assignment.
type homework struct {
	set     *lesson.Assignment
	student string
	// questions is empty until there is a student.
	questions []*attempt
	// papers holds every set of answers begun in this browser.
	papers []lesson.Paper
}

// instructor is the other side.
type instructor struct {
	draft  lesson.Assignment
	roster string
	marks  *report.Report
	// sheet is "worksheet" or "key" while that is shown for printing.
	sheet string
}

func (a *App) openPaper(name string, data []byte) {
	paper, err := lesson.Load(data)
	if err != nil {
		a.refuse(name+" was not opened.", err)
		return
	}
	l := &a.learn
	if l.set, l.student, a.notice = &paper.Assignment, paper.Student, nil; paper.Answers != nil {
		l.keepPaper(paper)
	}
	l.setQuestions()
	a.openPage(Event{Arg: homeworkPage})
}

func (l *learning) paperOf(set lesson.Assignment, student string) int {
	return slices.IndexFunc(l.papers, func(p lesson.Paper) bool {
		return p.Assignment.Equal(set) && lesson.StudentKey(p.Student) == lesson.StudentKey(student)
	})
}

func (l *learning) keepPaper(p lesson.Paper) {
	if i := l.paperOf(p.Assignment, p.Student); i >= 0 {
		l.papers[i] = p
	} else {
		l.papers = append(l.papers, p)
	}
}

func (a *App) nameStudent(e Event) {
	a.learn.student = e.Value
	a.learn.setQuestions()
	a.keepSoon()
}

func (l *learning) setQuestions() {
	if l.questions = nil; l.set == nil || lesson.StudentKey(l.student) == "" {
		return
	}
	exercises, _ := l.set.Exercises(l.student) // its kinds were checked when it was loaded
	begun := l.paperOf(*l.set, l.student)
	for i, e := range exercises {
		t := newAttempt(strconv.Itoa(i+1), e)
		if begun >= 0 && i < len(l.papers[begun].Answers) {
			copy(t.typed, l.papers[begun].Answers[i])
		}
		l.attempts[t.id], l.questions = t, append(l.questions, t)
	}
}

func (l *learning) filePaper() lesson.Paper {
	p := lesson.Paper{Assignment: *l.set, Student: l.student}
	for _, t := range l.questions {
		p.Answers = append(p.Answers, t.typed)
	}
	l.keepPaper(p)
	return p
}

func (a *App) saveAnswers(Event) {
	if l := &a.learn; l.questions != nil {
		a.host.Download(fileName(l.student+" "+l.set.Title, "answers", "json"), l.filePaper().Save())
	}
}

// draftAssignment takes in the instructor's form. Its argument is a kind to tick, or another of the form's fields.
func (a *App) draftAssignment(e Event) {
	l := &a.learn
	switch e.Arg {
	case "title":
		l.draft.Title = e.Value
	case "roster":
		l.roster = e.Value
	case "reseed":
		l.draft.Seed = uint32(a.host.Now().UnixMilli())
		a.notice = &notice{text: "Every student now gets new numbers. Links and files made before are another assignment."}
	default:
		var picked []string
		for _, kind := range lesson.Kinds() {
			if kind.Key == e.Arg && e.Value == "true" || kind.Key != e.Arg && slices.Contains(l.draft.Kinds, kind.Key) {
				picked = append(picked, kind.Key)
			}
		}
		l.draft.Kinds = picked
	}
	a.keepSoon()
}

func (a *App) assignmentFile() []byte { return lesson.Paper{Assignment: a.learn.draft}.Save() }

func (a *App) assignmentLink() string { return a.linkTo(fragment.Assignment, a.assignmentFile()) }

func (a *App) saveAssignment(Event) {
	a.host.Download(fileName(a.learn.draft.Title, "assignment", "json"), a.assignmentFile())
}

// students returns the roster's ids, or one for a sheet that everybody shares.
func (l *learning) students() (ids []string) {
	for line := range strings.Lines(l.roster) {
		if id := strings.TrimSpace(line); id != "" {
			ids = append(ids, id)
		}
	}
	if ids == nil {
		return []string{"class"}
	}
	return ids
}

func (a *App) showSheet(e Event) {
	a.learn.sheet = e.Arg
	a.host.Focus("lesson")
}

func (a *App) markFiles(files []File) {
	var book lesson.Markbook
	for _, file := range files {
		book.Add(file.Name, file.Data)
	}
	a.learn.marks = book.Report()
	a.host.Focus("marks")
}

func (a *App) exportMarks(Event) {
	if marks := a.learn.marks; marks != nil {
		a.download(fileName(marks.Title, "marks", "csv"), func(w io.Writer) error { return export.TableCSV(w, &marks.Tables[0]) })
	}
}
