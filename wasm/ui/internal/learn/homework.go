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
	"github.com/reservelab/reservelab/wasm/ui/internal/record"
	"github.com/reservelab/reservelab/wasm/ui/internal/tasks"
)

// homework is the student's side of an assignment.
type homework struct {
	set     *lesson.Assignment
	student string
	// questions is empty until there is a student.
	questions []*attempt
	// warned is set once a save has been held back for blank or unreadable answers.
	warned bool
	// file is the answer file that was last saved, if any.
	file answerFile
	// studying is the number of the question, if any, that the student left to read its lesson.
	studying string
	// handedOut is set in a tab that a link or a page opened on an assignment.
	handedOut bool
}

// answerFile records a download, so that the page can say when the file is out of date.
type answerFile struct {
	name string
	// paper is the id of the assignment and the student.
	paper   string
	answers [][]string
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
	c.homework.student = cmp.Or(paper.Student, c.studentOf(paper.Assignment))
	c.homework.set = &paper.Assignment
	c.takeAnswers(paper)
	c.setQuestions()
	c.openPage(homeworkPage)
	if paper.Student == "" && !c.HandedOut() {
		c.offerToEdit(file.Name, paper.Assignment)
	}
}

// takeAnswers stores those of a file. What was typed here is kept beside them, and a blank in the file clears nothing.
func (c *Course) takeAnswers(paper lesson.Paper) {
	for i, answers := range paper.Answers {
		exercise := record.HomeworkID(paper.Assignment, i, paper.Student)
		for cell, text := range answers {
			if text != "" {
				c.notePaper()
				record.Answers.Displace(c.needs.Store, record.AnswerID(exercise, cell), text)
			}
		}
	}
}

// notePaper lists the assignment in hand among those that have been begun.
func (c *Course) notePaper() {
	paper := lesson.Paper{Assignment: *c.homework.set, Student: c.homework.student}
	record.Papers.Put(c.needs.Store, record.PaperID(paper.Assignment, paper.Student), paper)
}

// resumePaper opens one of those.
func (c *Course) resumePaper(e action.Event) {
	if paper, found := record.Papers.Get(c.needs.Store, e.Arg); found {
		c.needs.Board.ClearGoodNews()
		c.homework.set, c.homework.student = &paper.Assignment, paper.Student
		c.setQuestions()
		c.openPage(homeworkPage)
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
	for _, t := range h.questions {
		delete(c.attempts, t.id)
	}
	h.questions = nil
	h.warned = false
	if h.set == nil || lesson.StudentKey(h.student) == "" {
		return
	}
	exercises, err := h.set.Exercises(h.student)
	if err != nil {
		c.needs.Board.Refuse("Your questions could not be prepared. Tell your instructor.", err)
	}
	for i, e := range exercises {
		t := newAttempt(strconv.Itoa(i+1), record.HomeworkID(*h.set, i, h.student), e)
		t.read(c.needs.Store)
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
	paper := lesson.Paper{Assignment: *h.set, Student: h.student, Answers: h.answers()}
	if h.set.Version() > 1 {
		paper.Saved = c.needs.Host.Now().UTC().Truncate(time.Second)
	}
	h.file = answerFile{
		name:    tasks.FileName(h.student+" "+h.set.Title, "answers", "json"),
		paper:   record.PaperID(*h.set, h.student),
		answers: paper.Answers,
	}
	c.needs.Host.Download(h.file.name, paper.Save())
}

// answers returns a copy of what is typed in each question.
func (h *homework) answers() (answers [][]string) {
	for _, t := range h.questions {
		answers = append(answers, slices.Clone(t.typed))
	}
	return answers
}

// hasFile reports whether this student's answers to this assignment have been saved as a file.
func (h *homework) hasFile() bool {
	return h.file.name != "" && h.file.paper == record.PaperID(*h.set, h.student)
}

func (h *homework) fileIsStale() bool {
	return !slices.EqualFunc(h.file.answers, h.answers(), slices.Equal)
}

// lessonOf returns the lesson that teaches a kind of exercise. An instructor's own question has none.
func lessonOf(kind string) (lesson.Lesson, bool) {
	for _, l := range lesson.Lessons() {
		if slices.ContainsFunc(l.Kinds, func(k lesson.Kind) bool { return k.Key == kind }) {
			return l, true
		}
	}
	return lesson.Lesson{}, false
}

// readLesson opens the lesson for a question.
func (c *Course) readLesson(e action.Event) {
	if t := c.attempts[e.Arg]; t != nil {
		if l, found := lessonOf(t.Key); found {
			c.openPage(l.Key)
			c.homework.studying = t.id
		}
	}
}

// backToQuestion goes back to that question.
func (c *Course) backToQuestion() {
	question := c.homework.studying
	c.openPage(homeworkPage)
	c.needs.Host.Focus("exercise:" + question)
}

// gaps names each answer that cannot be read, and the questions that have a blank box.
func (h *homework) gaps() (gaps []string) {
	var blank []string
	for _, t := range h.questions {
		verdicts := t.Mark(t.typed)
		for i, verdict := range verdicts {
			if verdict == lesson.Unreadable {
				gaps = append(gaps,
					fmt.Sprintf("Question %s, %s: “%s” %s", t.id, t.Cells[i].Label, t.typed[i], unreadable))
			}
		}
		if slices.Contains(verdicts, lesson.Blank) {
			blank = append(blank, t.id)
		}
	}
	switch last := len(blank) - 1; {
	case last == 0:
		gaps = append(gaps, "Question "+blank[0]+" has a blank box.")
	case last > 0:
		gaps = append(gaps, "Questions "+strings.Join(blank[:last], ", ")+" and "+blank[last]+" have blank boxes.")
	}
	return gaps
}

// studentOf returns the id under which any edition of an assignment was begun here, or "" if that is in doubt.
func (c *Course) studentOf(set lesson.Assignment) (student string) {
	series := record.Series(set)
	if h := &c.homework; h.set != nil && record.Series(*h.set) == series && h.student != "" {
		return h.student
	}
	for _, p := range record.Papers.All(c.needs.Store) {
		switch {
		case record.Series(p.Value.Assignment) != series:
		case student == "":
			student = p.Value.Student
		case lesson.StudentKey(student) != lesson.StudentKey(p.Value.Student):
			return ""
		}
	}
	return student
}
