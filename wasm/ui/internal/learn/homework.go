package learn

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/reservelab/reservelab/engine/lesson"
	"github.com/reservelab/reservelab/wasm/ui/internal/action"
	"github.com/reservelab/reservelab/wasm/ui/internal/download"
)

// homework is the student's side of an assignment.
type homework struct {
	set     *lesson.Assignment
	student string
	// questions is empty until there is a student.
	questions []*attempt
	// papers holds every set of answers begun in this browser.
	papers []lesson.Paper
	// warned is set once a save has been held back for blank or unreadable answers.
	warned bool
	// handedOut is set in a tab that a link or a page opened on an assignment.
	handedOut bool
}

// HandedOut reports whether this is a student's copy, which has no instructor's tools.
func (c *Course) HandedOut() bool { return c.homework.handedOut }

// SetHandedOut makes this a student's copy, or not.
func (c *Course) SetHandedOut(handedOut bool) { c.homework.handedOut = handedOut }

// OpenPaper opens an assignment's file, with the answers that it holds.
func (c *Course) OpenPaper(file action.File) {
	paper, err := lesson.Load(file.Data)
	if err != nil {
		c.needs.Board.Refuse(file.Name+" was not opened.", err)
		return
	}
	c.needs.Board.Clear()
	c.homework.student = cmp.Or(paper.Student, c.homework.studentOf(paper.Assignment))
	c.homework.set = &paper.Assignment
	if paper.Answers != nil {
		c.homework.keepPaper(paper)
	}
	c.setQuestions()
	c.openPage(homeworkPage)
	if paper.Student == "" && !c.HandedOut() {
		c.offerToEdit(file.Name, paper.Assignment)
	}
}

func (c *Course) nameStudent(e action.Event) {
	c.homework.student = e.Value
	c.setQuestions()
	c.needs.Changed()
}

// setQuestions draws the student's own questions, with any answers that they have begun.
func (c *Course) setQuestions() {
	h := &c.homework
	h.questions = nil
	h.warned = false
	if h.set == nil || lesson.StudentKey(h.student) == "" {
		return
	}
	var answers [][]string
	begun := h.paperOf(*h.set, h.student)
	if begun >= 0 {
		answers = h.papers[begun].Answers
	}
	exercises, err := h.set.Exercises(h.student)
	if err != nil {
		c.needs.Board.Refuse("Your questions could not be drawn. Tell your instructor.", err)
	}
	for i, e := range exercises {
		t := newAttempt(strconv.Itoa(i+1), e)
		if i < len(answers) {
			copy(t.typed, answers[i])
		}
		c.attempts[t.id] = t
		h.questions = append(h.questions, t)
	}
}

// saveAnswers first warns of any box that would score nothing, unless its argument is "anyway".
func (c *Course) saveAnswers(e action.Event) {
	h := &c.homework
	h.warned = e.Arg != "anyway" && h.gaps() != nil
	if h.questions == nil || h.warned {
		return
	}
	paper := h.filePaper()
	if h.set.Version() > 1 {
		paper.Saved = c.needs.Host.Now().UTC().Truncate(time.Second)
	}
	c.needs.Host.Download(download.Name(h.student+" "+h.set.Title, "answers", "json"), paper.Save())
}

// gaps names each answer that cannot be read, and the questions that have a blank box.
func (h *homework) gaps() (gaps []string) {
	var blank []string
	for _, t := range h.questions {
		verdicts := t.Mark(t.typed)
		for i, verdict := range verdicts {
			if verdict == lesson.Unreadable {
				gaps = append(
					gaps,
					fmt.Sprintf("Question %s, %s: “%s” %s", t.id, t.Cells[i].Label, t.typed[i], unreadable),
				)
			}
		}
		if slices.Contains(verdicts, lesson.Blank) {
			blank = append(blank, t.id)
		}
	}
	if blank != nil {
		gaps = append(gaps, "Questions with a blank box: "+strings.Join(blank, ", ")+".")
	}
	return gaps
}

// studentOf returns the id under which any edition of an assignment was begun here, or "" if that is in doubt.
func (h *homework) studentOf(set lesson.Assignment) string {
	if h.set != nil && h.set.AsksAs(set) {
		return h.student
	}
	begun := slices.DeleteFunc(slices.Clone(h.papers), func(p lesson.Paper) bool { return !p.Assignment.AsksAs(set) })
	if len(begun) != 1 {
		return ""
	}
	return begun[0].Student
}

// paperOf returns the index of a student's paper for an assignment, or -1.
func (h *homework) paperOf(set lesson.Assignment, student string) int {
	return slices.IndexFunc(h.papers, func(p lesson.Paper) bool {
		return p.Assignment.AsksAs(set) && lesson.StudentKey(p.Student) == lesson.StudentKey(student)
	})
}

func (h *homework) keepPaper(p lesson.Paper) {
	i := h.paperOf(p.Assignment, p.Student)
	if i >= 0 {
		h.papers[i] = p
	} else {
		h.papers = append(h.papers, p)
	}
}

// filePaper keeps the answers as they stand, and returns them.
func (h *homework) filePaper() lesson.Paper {
	p := lesson.Paper{Assignment: *h.set, Student: h.student}
	for _, t := range h.questions {
		p.Answers = append(p.Answers, t.typed)
	}
	h.keepPaper(p)
	return p
}
