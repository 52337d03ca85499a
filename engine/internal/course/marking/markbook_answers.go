package marking

import (
	"cmp"
	"slices"

	"github.com/reservelab/reservelab/engine/internal/course/exercise"
	"github.com/reservelab/reservelab/engine/internal/display"
	"github.com/reservelab/reservelab/engine/report"
)

func (c class) answersTable() report.Table {
	t := report.Table{
		Key:   "answers",
		Title: "What each student typed",
		Columns: []report.Column{
			wordsColumn("student", "Student"),
			wordsColumn("file", "File"),
			wordsColumn("question", "Question"),
			wordsColumn("cell", "Asked for"),
			wordsColumn("typed", "Typed"),
			wordsColumn("answer", "Answer"),
			wordsColumn("verdict", "Verdict"),
			wordsColumn("mistake", "Mistake named"),
		},
	}
	for _, e := range c.marked {
		for i, marked := range e.exercises {
			firstWrong := slices.Index(marked.verdicts, exercise.Wrong)
			for j, cell := range marked.cells {
				mistake := ""
				if j == firstWrong { // it is the exercise's, so it is said once
					mistake = marked.mistake
				}
				answer := answerText(marked.unit, cell.Answer)
				verdict := string(marked.verdicts[j])
				addRow(&t, e.paper.Student, e.file, questionLabel(i), cell.Label, marked.typed[j], answer, verdict,
					mistake)
			}
		}
	}
	return t
}

// answerText has more decimals than any tolerance needs.
func answerText(unit report.Unit, answer float64) string {
	switch unit {
	case report.Money:
		return display.Money(answer, 2)
	case report.Rate:
		return display.Short(100*answer, 4) + "%"
	default:
		return display.Short(answer, 5)
	}
}

// problems lists what went wrong, other than leaving a cell blank.
func (e markedExercise) problems() (problems []string) {
	if slices.Contains(e.verdicts, exercise.Wrong) {
		problems = append(problems, cmp.Or(e.mistake, "Wrong, but by none of the usual mistakes."))
	}
	if slices.Contains(e.verdicts, exercise.Unreadable) {
		problems = append(problems, "What was typed could not be read as a number.")
	}
	return problems
}

// counted returns the one file of each student that counts.
func (c class) counted() (entries []entry) {
	seen := map[string]bool{}
	for _, e := range c.marked {
		student := StudentKey(e.paper.Student)
		if !seen[student] && e.submission() == latest(c.byStudent[student]) {
			seen[student] = true
			entries = append(entries, e)
		}
	}
	return entries
}

func (c class) mistakesTable() report.Table {
	type made struct {
		index       int
		title, name string
	}
	var mistakes []made
	students := map[made]float64{}
	for _, e := range c.counted() {
		for i, marked := range e.exercises {
			for _, problem := range marked.problems() {
				m := made{index: i, title: marked.title, name: problem}
				if students[m] == 0 {
					mistakes = append(mistakes, m)
				}
				students[m]++
			}
		}
	}
	slices.SortFunc(mistakes, func(a, b made) int {
		return cmp.Or(cmp.Compare(students[b], students[a]), cmp.Compare(a.index, b.index),
			cmp.Compare(a.name, b.name))
	})
	t := report.Table{
		Key:   "mistakes",
		Title: "The commonest mistakes",
		Help:  "Each student is counted once, by their latest file. A blank box is not counted as a mistake.",
		Columns: []report.Column{
			numbersColumn("students", "Students"),
			wordsColumn("question", "Question"),
			wordsColumn("exercise", "Exercise"),
			wordsColumn("mistake", "Mistake"),
		},
	}
	for _, m := range mistakes {
		addRow(&t, students[m], questionLabel(m.index), m.title, m.name)
	}
	return t
}
