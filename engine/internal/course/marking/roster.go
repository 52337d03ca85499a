package marking

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/reservelab/reservelab/engine/internal/display"
	"github.com/reservelab/reservelab/engine/internal/format/lms"
	"github.com/reservelab/reservelab/engine/internal/format/sheet"
	"github.com/reservelab/reservelab/engine/report"
)

// RosterOptions settles what a gradebook leaves open. Its zero value suits most.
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

const mostPoints = 1_000_000

// FillRoster puts the scores in one column of a gradebook that Canvas or Moodle has exported as CSV.
// Its error is [form.Problems].
func (s Scores) FillRoster(data []byte, options RosterOptions) (*FilledRoster, error) {
	if inRange := options.Points >= 0 && options.Points <= mostPoints; !inRange {
		return nil, sheet.Refuse("the points are %v. Give a number above 0, up to %s.", options.Points,
			display.Grouped(mostPoints, 0))
	}
	if len(s.Submissions) == 0 || s.OutOf <= 0 {
		return nil, sheet.Refuse("there are no marks to put in it. Choose the students' answer files.")
	}
	book, err := lms.ReadGradebook(data)
	if err != nil {
		return nil, err
	}
	index, err := book.Index(options.Match)
	if err != nil {
		return nil, err
	}
	title := cmp.Or(strings.TrimSpace(options.Column), book.OwnHeading(), strings.TrimSpace(s.Title), "Exercises")
	column, err := book.Column(title)
	if err != nil {
		return nil, err
	}
	f := filling{book: book, column: column, someUnmarked: len(s.Unmarked) > 0}
	f.warnOf("These files could not be marked, so their students may have an older mark here, or none", s.Unmarked)
	if book.Legacy() {
		f.account.Notef(
			"The file is not in UTF-8. It keeps its own encoding, and names that cannot be read are given here by line and id.")
	}
	points := cmp.Or(options.Points, column.Points, s.OutOf)
	if column.New {
		f.tellOfNewColumn(strings.TrimSpace(options.Column) != "")
	}
	f.describeColumn(points, s.OutOf)
	f.enter(f.match(index, s.Submissions), points/s.OutOf)
	return &FilledRoster{
		File:          book.Bytes(),
		Headline:      f.account.Headline,
		Notes:         f.account.Notes,
		IDHeadings:    book.IDHeadings(),
		GradeHeadings: book.GradeHeadings(),
	}, nil
}

// filling is a gradebook being filled in.
type filling struct {
	book    *lms.Gradebook
	column  *lms.Column
	account report.Report
	// someUnmarked is set if a file could not be marked.
	someUnmarked bool
}

// tellOfNewColumn warns if one of the gradebook's empty columns may have been meant, which it was not if the new one
// was asked for by name.
func (f *filling) tellOfNewColumn(named bool) {
	added := fmt.Sprintf("The gradebook had no column %s, so one was added.", display.Quoted(f.column.Heading))
	if empty := f.book.EmptyGradeHeadings(); empty != nil && !named {
		f.warnOf(added+" To fill in an existing column instead, give its name. These have no grades yet", empty)
	} else {
		f.account.Notef("%s", added)
	}
}

func (f *filling) describeColumn(points, outOf float64) {
	hasPoints := f.column.SetPoints(points)
	switch c := f.column; {
	case c.New:
	case hasPoints && c.Points == 0:
		f.account.Warnf("The column had no points possible, and now has %s.", display.Short(points, 2))
	case hasPoints && c.Points != points:
		f.account.Warnf("The points possible were %s, and are now %s.", display.Short(c.Points, 2),
			display.Short(points, 2))
	case c.Points != 0 && c.Points != points:
		const differs = "The file's maximum grade is %s, but the marks are out of %s, as you asked."
		f.account.Warnf(differs, display.Short(c.Points, 2), display.Short(points, 2))
	}
	if points != outOf {
		f.account.Notef("Marks out of %s were scaled to %s points.", display.Short(outOf, 2), display.Short(points, 2))
	}
	if !hasPoints && f.column.Points == 0 {
		const unknown = "The file does not say what the column is out of. Before you import it, check that the " +
			"column's maximum grade is %s. If it is not, give that maximum as the points to scale to."
		f.account.Notef(unknown, display.Short(points, 2))
	}
}

// match returns each student's files. One student may have used several ids.
func (f *filling) match(index lms.Index, submissions []Submission) map[lms.Student][]Submission {
	files := map[lms.Student][]Submission{}
	var notOnRoster, headings []string
	for _, s := range submissions {
		switch matches := index.Find(s.Student); len(matches) {
		case 0:
			notOnRoster = append(notOnRoster, fmt.Sprintf("%s (%s)", s.Student, s.File))
		case 1:
			files[matches[0].Student] = append(files[matches[0].Student], s)
			if !slices.Contains(headings, matches[0].Heading) {
				headings = append(headings, matches[0].Heading)
			}
		default:
			f.warnOfAmbiguity(s, matches)
		}
	}
	if headings != nil {
		f.account.Notef("Ids were matched on %s.", display.List(headings, "and"))
	}
	f.warnOf("These ids are not in the gradebook, so their marks were left out", notOnRoster)
	return files
}

func (f *filling) warnOfAmbiguity(s Submission, matches []lms.Match) {
	var fits []string
	for _, m := range matches {
		fits = append(fits, fmt.Sprintf("%s (%s, line %d)", m.Student.Name, m.Heading, f.book.Line(m.Student)))
	}
	f.account.Warnf(
		"The id %s in %s is ambiguous, so it was left out. It fits %s. Choose one column to match on, or enter it by hand.",
		display.Quoted(s.Student), s.File, display.List(fits, "and"))
}

func (f *filling) enter(files map[lms.Student][]Submission, scale float64) {
	var missing, excused, unassigned, replaced []string
	entered, enrolled := 0, 0
	for _, student := range f.book.Students {
		own := files[student]
		if student.Test && own == nil {
			continue
		}
		enrolled++
		switch {
		case f.column.Excused(student):
			excused = append(excused, student.Name)
		case f.column.Unassigned(student):
			unassigned = append(unassigned, student.Name)
		case own == nil:
			missing = append(missing, student.Name)
		default:
			entered++
			if f.column.Set(student, scale*latest(own).Score) {
				replaced = append(replaced, fmt.Sprintf("%s (was %s)", student.Name, f.column.Grade(student)))
			}
			if len(own) > 1 {
				f.account.Notef("%s handed in %d files. %s", student.Name, len(own), whichCounts(own))
			}
		}
	}
	const unchanged = ", so their grades were left as they were"
	if f.someUnmarked {
		f.warnOf("These students have no answer file that could be marked"+unchanged, missing)
	} else {
		f.warnOf("These students have no answer file"+unchanged, missing)
	}
	f.warnOf("These students are excused"+unchanged, excused)
	f.warnOf("These students were not set the assignment (N/A)"+unchanged, unassigned)
	f.warnOf("These students had a different grade, which was replaced", replaced)
	f.account.Headline = fmt.Sprintf("Marks entered in %s for %d of %s.", display.Quoted(f.column.Heading), entered,
		display.Count(enrolled, "student"))
}

// warnOf parts names with semicolons, since Canvas's have commas in them.
func (f *filling) warnOf(what string, names []string) {
	if names != nil {
		f.account.Warnf("%s: %s.", what, strings.Join(names, "; "))
	}
}
