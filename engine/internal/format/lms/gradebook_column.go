package lms

import (
	"slices"
	"strconv"
	"strings"

	"github.com/reservelab/reservelab/engine/internal/display"
	"github.com/reservelab/reservelab/engine/internal/format/sheet"
	"github.com/reservelab/reservelab/engine/internal/plaintext"
)

// Column is the column of a gradebook that takes the marks.
type Column struct {
	Heading string
	// New is set if the gradebook did not have it.
	New bool
	// Points is what the gradebook says that it is out of, or 0.
	Points       float64
	book         *Gradebook
	at           int
	decimalComma bool
}

var (
	canvasTotal   = plaintext.LazyRegexp(`(Current|Final) (Score|Points|Grade)|Override (Score|Grade)`)
	personHeading = plaintext.LazyRegexp(`(?i)^(student|section|surname|(first|last|full)? ?name)$`)
	commaGrade    = plaintext.LazyRegexp(`^\d+,\d\d?$`)
)

// GradeHeadings lists the columns that hold an assignment's points.
func (b *Gradebook) GradeHeadings() (headings []string) {
	own, _ := b.worksheet()
	for column, heading := range b.headings().Cells {
		if column == own || b.holdsPoints(column) && !strings.HasSuffix(heading, " total (Real)") {
			headings = append(headings, heading)
		}
	}
	return headings
}

// EmptyGradeHeadings lists those of [Gradebook.GradeHeadings] under which no student has a grade.
func (b *Gradebook) EmptyGradeHeadings() (headings []string) {
	isUngraded := func(cell string) bool { return !sheet.IsNumber(cell) }
	for _, heading := range b.GradeHeadings() {
		if b.all(slices.Index(b.headings().Cells, heading), isUngraded) {
			headings = append(headings, heading)
		}
	}
	return headings
}

// Column finds an assignment's column by its title or its whole heading, or else adds one. Call it once.
func (b *Gradebook) Column(title string) (*Column, error) {
	title = tidy(title)
	if strings.IndexAny(title, "=+-@") == 0 { // a spreadsheet would run it
		title = "'" + title
	}
	if b.Canvas && canvasTotal().MatchString(title) {
		return nil, sheet.Refuse("Canvas takes a column named %s for a total, and ignores it. Name another.",
			display.Quoted(title))
	}
	c := &Column{book: b, Heading: title, decimalComma: b.hasDecimalCommas()}
	switch found := b.columnsFor(title); {
	case len(found) > 1:
		return nil, sheet.Refuse("%s could be the column %s or %s. Name one in full.", display.Quoted(title),
			display.Quoted(b.headings().At(found[0])), display.Quoted(b.headings().At(found[1])))
	case len(found) == 0 && b.Legacy() && !isASCII(title):
		return nil, sheet.Refuse(
			"it is not in UTF-8, so the heading %s cannot be written in it. Save it as CSV UTF-8, or name the column in plain letters.",
			display.Quoted(title))
	case len(found) == 0:
		c.add()
		return c, nil
	default:
		c.at, c.Heading = found[0], b.headings().At(found[0])
	}
	if slices.Contains(b.idColumns, c.at) || personHeading().MatchString(c.Heading) {
		return nil, sheet.Refuse("the column %s says who the students are. Name another for the marks.",
			display.Quoted(c.Heading))
	}
	return c, c.readPoints()
}

func (b *Gradebook) columnsFor(title string) []int {
	var whole, titled []int
	for column, heading := range b.headings().Cells {
		h, _ := b.gradeHeading(column)
		if strings.EqualFold(tidy(heading), title) {
			whole = append(whole, column)
		} else if (strings.EqualFold(h.name, title) || strings.EqualFold(h.title, title)) && b.holdsPoints(column) {
			titled = append(titled, column)
		}
	}
	if whole != nil {
		return whole
	}
	return titled
}

// hasDecimalCommas reports whether Canvas wrote its grades with commas, as it does for some languages. Moodle exports
// them with a point in every language, and always reads one.
func (b *Gradebook) hasDecimalCommas() bool {
	if !b.Canvas {
		return false
	}
	for column, heading := range b.headings().Cells {
		hasComma := func(r sheet.Row) bool { return commaGrade().MatchString(r.At(column)) }
		if (b.holdsPoints(column) || canvasTotal().MatchString(heading)) && slices.ContainsFunc(b.file.Rows, hasComma) {
			return true
		}
	}
	return false
}

// add puts the column last, or in Canvas before the totals.
func (c *Column) add() {
	headings := c.book.headings().Cells
	c.New, c.at = true, len(headings)
	if total := slices.IndexFunc(headings, canvasTotal().MatchString); c.book.Canvas && total >= 0 {
		c.at = total
	}
	c.book.file.Insert(c.at)
	c.book.file.Set(c.book.headingRow, c.at, c.Heading)
}

func (c *Column) readPoints() error {
	var row sheet.Row
	at := c.at
	if c.book.pointsRow >= 0 {
		row = c.book.file.Rows[c.book.pointsRow]
	} else if grades, maximum := c.book.worksheet(); grades == c.at {
		row, at = c.book.file.Rows[c.book.Students[0].row], maximum
	}
	if row.At(at) == "" {
		return nil
	}
	points, isNumber := c.number(row.At(at))
	if !isNumber || points < 0 {
		return row.Refuse("the points possible for %s are %s. Name a column that has a number there.",
			display.Quoted(c.Heading), display.Quoted(row.At(at)))
	}
	c.Points = points
	return nil
}

func (c *Column) number(cell string) (float64, bool) {
	if c.decimalComma && strings.Contains(cell, ",") || commaGrade().MatchString(cell) {
		cell = strings.NewReplacer(".", "", ",", ".").Replace(cell)
	}
	x, err := sheet.Plain.Number(cell)
	return x, err == nil
}

// text has the two decimals that both gradebooks show.
func (c *Column) text(points float64) string {
	text := strconv.FormatFloat(display.Round(points, 2), 'f', 2, 64)
	if c.decimalComma {
		return strings.Replace(text, ".", ",", 1)
	}
	return text
}

// SetPoints says what the column is out of, and reports whether the gradebook has a row for that.
func (c *Column) SetPoints(points float64) bool {
	if c.book.pointsRow >= 0 && points != c.Points {
		c.book.file.Set(c.book.pointsRow, c.at, c.text(points))
	}
	return c.book.pointsRow >= 0
}

// Grade returns what the gradebook held for a student, or "" if nothing.
func (c *Column) Grade(s Student) string {
	if c.New || c.book.cell(s, c.at) == "-" {
		return ""
	}
	return c.book.cell(s, c.at)
}

// Excused reports whether Canvas has a student as excused from the assignment.
func (c *Column) Excused(s Student) bool { return strings.EqualFold(c.Grade(s), "EX") }

// Unassigned reports whether the assignment was not set for a student, which Canvas shows as N/A.
func (c *Column) Unassigned(s Student) bool { return strings.EqualFold(c.Grade(s), "N/A") }

// Set gives a student a mark, and reports whether that replaces a different one.
func (c *Column) Set(s Student, points float64) (replaced bool) {
	c.book.file.Set(s.row, c.at, c.text(points))
	before, isNumber := c.number(c.Grade(s))
	return c.Grade(s) != "" && (!isNumber || c.text(before) != c.text(points))
}

// Bytes returns the gradebook with its column filled in.
func (b *Gradebook) Bytes() []byte { return b.file.Bytes() }
