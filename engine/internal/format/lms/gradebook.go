// Package lms reads and writes the files of the learning management systems Canvas and Moodle. It reads an exported
// gradebook, finds students in it and fills in a column, and it writes numerical questions for them to import.
package lms

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/reservelab/reservelab/engine/internal/format/sheet"
	"github.com/reservelab/reservelab/engine/internal/plaintext"
)

// Gradebook is an exported gradebook.
type Gradebook struct {
	// Canvas is set for Canvas's layout. Any other is taken to be Moodle's.
	Canvas   bool
	Students []Student
	file     *sheet.Verbatim
	// headingRow and pointsRow count the file's rows from 0. The second is -1 if there is no such row.
	headingRow, pointsRow int
	idColumns             []int
}

// Student is one row of a gradebook.
type Student struct {
	Name string
	// Test is set for the student that Canvas adds, so that an instructor can see the course as one.
	Test bool
	row  int
}

var (
	address   = plaintext.LazyRegexp(`^\S+@\S+\.\w+$`)
	idHeading = plaintext.LazyRegexp(
		`(?i)(^|[^\pL])(id|idnumber|identifier|username|login|e-?mail|student number)($|[^\pL])|` +
			`matri[ck]|identifi|anmeldename|utilisateur|usuario`)
)

// ReadGradebook reads a gradebook. Its error is [form.Problems].
func ReadGradebook(data []byte) (*Gradebook, error) {
	if bytes.HasPrefix(data, []byte("PK\x03\x04")) {
		return nil, sheet.Refuse(
			"this is a workbook. Export the gradebook as CSV, which Moodle calls a plain text file.")
	}
	file, err := sheet.ReadVerbatim(data)
	if err != nil {
		return nil, err
	}
	b := &Gradebook{file: file, pointsRow: -1}
	b.headingRow = slices.IndexFunc(file.Rows, func(r sheet.Row) bool { return len(r.Cells) > 1 })
	if b.headingRow < 0 {
		return nil, sheet.Refuse("it has only one column. Choose a gradebook as Canvas or Moodle exports it, in CSV.")
	}
	b.Canvas = b.column("ID") >= 0 && b.column("Section") >= 0
	if err := b.findStudents(); err != nil {
		return nil, err
	}
	b.findIDColumns()
	b.replaceUnreadableNames()
	switch {
	case len(b.Students) == 0:
		return nil, sheet.Refuse("it lists no students. Export the gradebook again, with the whole class in view.")
	case len(b.idColumns) == 0:
		return nil, b.headings().Refuse(
			"no column holds ids. Export the gradebook with one such as SIS User ID, ID number, Username or Email address.")
	}
	return b, nil
}

func (b *Gradebook) headings() sheet.Row { return b.file.Rows[b.headingRow] }

// column returns the first with one of some headings, or -1.
func (b *Gradebook) column(headings ...string) int {
	return slices.IndexFunc(b.headings().Cells, func(cell string) bool {
		return slices.ContainsFunc(headings, func(heading string) bool { return sheet.Key(heading) == sheet.Key(cell) })
	})
}

func (b *Gradebook) findStudents() error {
	width := len(b.headings().Cells)
	for i := b.headingRow + 1; i < len(b.file.Rows); i++ {
		row := b.file.Rows[i]
		switch {
		case len(row.Cells) > width:
			return row.Refuse("it has %d cells under %d headings. Export the gradebook again.", len(row.Cells), width)
		case slices.ContainsFunc(row.Cells, isPointsLabel):
			b.pointsRow = i
		case len(row.Cells) == 0:
		case b.Canvas && b.name(row) == "" && row.At(b.column("ID")) == "": // the row that says which grades are posted by hand
		default:
			name := b.name(row)
			isTest := b.Canvas && slices.Contains([]string{"studenttest", "teststudent"}, sheet.Key(name))
			b.Students = append(b.Students, Student{Name: name, Test: isTest, row: i})
		}
	}
	return nil
}

// replaceUnreadableNames describes such a student by line and by the last id, which is usually a login or an address.
func (b *Gradebook) replaceUnreadableNames() {
	isReadable := func(text string) bool { return text != "" && (!b.Legacy() || isASCII(text)) }
	for i, s := range b.Students {
		if isReadable(s.Name) {
			continue
		}
		b.Students[i].Name = fmt.Sprint("the student on line ", b.Line(s))
		for _, column := range slices.Backward(b.idColumns) {
			if id := b.cell(s, column); isReadable(id) {
				b.Students[i].Name += " (" + id + ")"
				break
			}
		}
	}
}

// Legacy reports whether the file is in a code page, which it does not name. Only its ASCII can then be trusted.
func (b *Gradebook) Legacy() bool { return b.file.Legacy }

func isASCII(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool { return r > unicode.MaxASCII })
}

func isPointsLabel(cell string) bool { return sheet.Key(cell) == "pointspossible" }

func (b *Gradebook) name(row sheet.Row) string {
	if whole := b.column("Student", "Full name", "Name"); whole >= 0 {
		return row.At(whole)
	}
	first, last := b.column("First name"), b.column("Last name", "Surname")
	if first < 0 || last < 0 { // Moodle begins with these in any language
		first, last = 0, 1
	}
	return strings.TrimSpace(row.At(first) + " " + row.At(last))
}

func (b *Gradebook) findIDColumns() {
	for column, heading := range b.headings().Cells {
		hasAddress := slices.ContainsFunc(b.Students,
			func(s Student) bool { return address().MatchString(b.cell(s, column)) })
		if _, isGrade := b.gradeHeading(column); !isGrade && (idHeading().MatchString(heading) || hasAddress) {
			b.idColumns = append(b.idColumns, column)
		}
	}
}

func (b *Gradebook) cell(s Student, column int) string { return b.file.Rows[s.row].At(column) }

// Line returns the line of the file that a student is on.
func (b *Gradebook) Line(s Student) int { return b.file.Rows[s.row].Line }
