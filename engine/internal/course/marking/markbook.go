package marking

import (
	"fmt"
	"slices"
	"strings"

	"github.com/reservelab/reservelab/engine/internal/course/exercise"
	"github.com/reservelab/reservelab/engine/internal/display"
	"github.com/reservelab/reservelab/engine/report"
)

// Markbook marks a class's answer files. Its zero value is ready to use.
type Markbook struct {
	// Assignment, unless nil, is the one that was set. Otherwise markedBy chooses one.
	Assignment *Assignment
	// Open, unless nil, is an assignment that is being edited. Files with its questions take its words and weights,
	// and those of another edition take its weights for the exercises that the two share.
	Open *Assignment
	// Others holds the instructor's other assignments, the latest first. They give the weights that Open does not.
	Others  []Assignment
	entries []entry
}

type entry struct {
	file      string
	paper     Paper
	exercises []markedExercise
	problem   string
}

// markedExercise is one student's answer to one exercise.
type markedExercise struct {
	unit  report.Unit
	cells []exercise.Cell
	// typed and verdicts have one item for each cell.
	typed    []string
	verdicts []exercise.Verdict
	mistake  string
	// share is the part of the cells that are right.
	share float64
	// title and points follow the edition of the assignment that the class is marked by.
	title  string
	points float64
}

// Add marks one file. One that cannot be marked is kept, with the reason.
func (m *Markbook) Add(name string, data []byte) {
	e := entry{file: name}
	var err error
	var exercises []*exercise.Exercise
	e.paper, err = Load(data)
	e.paper.Student = strings.TrimSpace(e.paper.Student)
	if err == nil {
		exercises, err = e.paper.Assignment.Exercises(e.paper.Student)
	}
	switch {
	case err != nil:
		e.problem = err.Error()
	case StudentKey(e.paper.Student) == "":
		e.problem = "it has no student id, so it is an assignment and not a student's answers."
	}
	for i, drawn := range exercises {
		typed := make([]string, len(drawn.Cells))
		if i < len(e.paper.Answers) {
			copy(typed, e.paper.Answers[i])
		}
		e.exercises = append(e.exercises, markExercise(drawn, typed))
	}
	m.entries = append(m.entries, e)
}

func markExercise(e *exercise.Exercise, typed []string) markedExercise {
	verdicts, right := e.Mark(typed), 0.0
	for _, verdict := range verdicts {
		if verdict == exercise.Right {
			right++
		}
	}
	return markedExercise{
		unit:     e.Unit,
		cells:    e.Cells,
		typed:    typed,
		verdicts: verdicts,
		mistake:  e.Diagnose(typed),
		share:    right / float64(len(verdicts)),
	}
}

func (e entry) submission() Submission {
	s := Submission{Student: e.paper.Student, File: e.file, Saved: e.paper.Saved}
	for _, marked := range e.exercises {
		s.Score += marked.points
	}
	return s
}

func (e entry) markedBy(set Assignment) entry {
	e.exercises = slices.Clone(e.exercises)
	for i, marked := range e.exercises {
		e.exercises[i].title, e.exercises[i].points = set.TitleOf(i), set.Weight(i)*marked.share
	}
	return e
}

// class is the files, judged against the assignment that was set.
type class struct {
	set Assignment
	// all has every file, and marked those without a problem.
	all, marked []entry
	// byStudent holds each student's marked files, by [StudentKey].
	byStudent map[string][]Submission
}

func (m *Markbook) class() class {
	c := class{set: m.markedBy(), byStudent: map[string][]Submission{}}
	for _, e := range m.entries {
		if e.problem == "" && !e.paper.Assignment.AsksAs(c.set) {
			e.problem = m.whyNotMarked(e.paper.Assignment, c.set)
		}
		if e.problem == "" {
			e = e.markedBy(c.set)
		}
		c.all = append(c.all, e)
		if student := StudentKey(e.paper.Student); e.problem == "" {
			c.marked = append(c.marked, e)
			c.byStudent[student] = append(c.byStudent[student], e.submission())
		}
	}
	return c
}

func (c class) outOf() (points float64) {
	for i := range c.set.Kinds {
		points += c.set.Weight(i)
	}
	return points
}

// Report has a warning for each file that could not be marked, and three tables: "marks", with a row for every file;
// "answers", with one for every number that was asked for; and "mistakes", with the commonest first.
func (m *Markbook) Report() *report.Report {
	c := m.class()
	r := &report.Report{
		Method:   "marks",
		Title:    c.set.Title,
		Headline: fmt.Sprintf("%d of %d files marked.", len(c.marked), len(c.all)),
		Tables:   []report.Table{c.marksTable(), c.answersTable(), c.mistakesTable()},
	}
	m.warnOfWeights(r, c)
	for _, e := range c.all {
		if e.problem != "" {
			r.Warnf("%s was not marked: %s", e.file, e.problem)
		}
	}
	return r
}

func (c class) marksTable() report.Table {
	t := report.Table{
		Key:     "marks",
		Title:   "Marks",
		Help:    "Each exercise is worth 1 point, shared equally among its answer boxes.",
		Columns: c.marksColumns(),
	}
	if slices.ContainsFunc(c.set.Weights, func(weight float64) bool { return weight != 1 }) {
		t.Help = "Each exercise is worth its weight, shared equally among its answer boxes."
	}
	seen := map[string]bool{}
	for _, e := range c.all {
		student, remark := StudentKey(e.paper.Student), ""
		switch files := c.byStudent[student]; {
		case e.problem != "":
			remark = "Not marked: " + e.problem
		case seen[student]:
			remark = "The same student as " + files[0].File + ". " + whichCounts(files)
		default:
			seen[student] = true
		}
		addRow(&t, slices.Concat([]any{e.paper.Student, e.file}, c.marksOf(e), []any{remark})...)
	}
	return t
}

func (c class) marksColumns() []report.Column {
	columns := []report.Column{
		wordsColumn("student", "Student"),
		wordsColumn("file", "File"),
		numbersColumn("score", "Score"),
		numbersColumn("out_of", "Out of"),
	}
	for i, kind := range c.set.Kinds {
		key := fmt.Sprintf("q%d_%s", i+1, strings.ReplaceAll(kind, "-", "_"))
		columns = append(columns, numbersColumn(key, questionLabel(i)))
	}
	return append(columns, wordsColumn("remark", "Remark"))
}

// marksOf returns a file's score, what it is out of, and each exercise's points. They are blank if it was not marked.
func (c class) marksOf(e entry) (cells []any) {
	if e.problem != "" {
		return make([]any, 2+len(c.set.Kinds))
	}
	marks := []float64{e.submission().Score, c.outOf()}
	for _, marked := range e.exercises {
		marks = append(marks, marked.points)
	}
	const placesShown = 4
	for _, mark := range marks {
		if c.set.Version() > firstPaperVersion { // version 1's marks were released unrounded
			mark = display.Round(mark, placesShown)
		}
		cells = append(cells, mark)
	}
	return cells
}

func questionLabel(index int) string { return fmt.Sprint("Q", index+1) }

func wordsColumn(key, label string) report.Column {
	return report.Column{Key: key, Label: label, Texts: []string{}}
}

func numbersColumn(key, label string) report.Column {
	return report.Column{Key: key, Label: label, Unit: report.Plain}
}

// addRow takes a string for each column of words, and a float64 or nil for each of numbers.
func addRow(t *report.Table, cells ...any) {
	for i, cell := range cells {
		column := &t.Columns[i]
		if text, isText := cell.(string); isText {
			column.Texts = append(column.Texts, text)
			continue
		}
		value, isNumber := cell.(float64)
		column.Values = append(column.Values, value)
		column.Blank = append(column.Blank, !isNumber)
	}
}
