package lesson

import (
	"time"

	"github.com/reservelab/reservelab/engine/internal/course/marking"
	"github.com/reservelab/reservelab/engine/report"
)

// Markbook marks a class's answer files. Its zero value is ready to use.
type Markbook struct {
	// Assignment, unless nil, is the one that was set. Otherwise the class is marked by Open if any file answers
	// that, or else by the edition that most files answer.
	Assignment *Assignment
	// Open, unless nil, is an assignment that is being edited. Files with its questions take its words and weights,
	// and those of another edition take its weights for the exercises that the two share.
	Open *Assignment
	// Others holds the instructor's other assignments, the latest first. They give the weights that Open does not.
	Others []Assignment
	inner  marking.Markbook
}

// Add marks one file. One that cannot be marked is kept, with the reason.
func (m *Markbook) Add(name string, data []byte) { m.inner.Add(name, data) }

// Report has a warning for each file that could not be marked, and three tables: "marks", with a row for every file;
// "answers", with one for every number that was asked for; and "mistakes", with the commonest first.
func (m *Markbook) Report() *report.Report { return m.internal().Report() }

// Scores returns the scores of the files that could be marked.
func (m *Markbook) Scores() Scores {
	s := m.internal().Scores()
	submissions := convertAll(s.Submissions, func(one marking.Submission) Submission { return Submission(one) })
	return Scores{Title: s.Title, OutOf: s.OutOf, Submissions: submissions, Unmarked: s.Unmarked}
}

// Scores is as much of a class's marks as a gradebook needs.
type Scores struct {
	Title       string
	OutOf       float64
	Submissions []Submission
	// Unmarked names the files that could not be marked.
	Unmarked []string
}

// Submission is one marked answer file.
type Submission struct {
	Student, File string
	// Saved is zero if the file has no time.
	Saved time.Time
	Score float64
}

// FillRoster puts the scores in one column of a gradebook that Canvas or Moodle has exported as CSV.
// Its error is [form.Problems].
func (s Scores) FillRoster(data []byte, options RosterOptions) (*FilledRoster, error) {
	submissions := convertAll(s.Submissions, func(one Submission) marking.Submission { return marking.Submission(one) })
	scores := marking.Scores{Title: s.Title, OutOf: s.OutOf, Submissions: submissions, Unmarked: s.Unmarked}
	filled, err := scores.FillRoster(data, marking.RosterOptions(options))
	return (*FilledRoster)(filled), err
}

// RosterOptions settles what a gradebook leaves open. Its zero value suits most gradebooks.
type RosterOptions struct {
	// Column is the heading to fill in or add. Unless given it is the assignment's title, or the grades of Moodle's
	// grading worksheet.
	Column string
	// Match is the heading of the one column of ids to use. All are tried unless it is given.
	Match string
	// Points is what the marks are scaled to. Unless given it is Canvas's points possible or the worksheet's maximum
	// grade, or else the assignment's own.
	Points float64
}

// FilledRoster is a gradebook with the marks in it, and an account of how they were put there.
type FilledRoster struct {
	File     []byte
	Headline string
	Notes    []report.Note
	// IDHeadings and GradeHeadings are choices for [RosterOptions].
	IDHeadings, GradeHeadings []string
}
