package sheet

import (
	"fmt"
	"slices"
	"strings"
)

// Table is one table within a sheet.
type Table struct {
	*Sheet
	// Title holds the lines of text above its headings, and Footer those below its records.
	Title, Footer []Row
	// Header is its lowest row of headings, which is empty if it has none. Headings has each column's whole one.
	Header   Row
	Headings []Heading
	Body     []Row
	// Totals holds the rows that add up others, which are left out of Body.
	Totals []Row
}

// Tables finds a sheet's tables. A row among the records that is not like them stays in the table, for its reader to
// refuse: nothing that could be data is passed over. IsHeader, unless nil, knows a row of headings that looks like data.
func (s *Sheet) Tables(isHeader func(Row) bool) []*Table {
	f := finder{Sheet: s, pattern: patternOf(s.Rows), isHeader: isHeader}
	if f.key < 0 {
		return nil
	}
	return f.split(s.Rows)
}

// TablesUnder finds a sheet's tables where the first has named columns. Its header is the first of the top rows with
// the most headings that are known, or with none known the first of the usual width.
func (s *Sheet) TablesUnder(known func(heading string) bool) []*Table {
	const searched, mostColumns = 30, 100
	top := s.Rows[:min(len(s.Rows), searched)]
	width := usualWidth(top)
	best, most := slices.IndexFunc(top, func(row Row) bool { return len(row.Cells) >= width }), 0
	for i, row := range top {
		count := 0
		for _, cell := range row.Cells[:min(len(row.Cells), mostColumns)] {
			if known(cell) {
				count++
			}
		}
		if count > most {
			best, most = i, count
		}
	}
	f := finder{Sheet: s, pattern: patternOf(s.Rows[best+1:]), named: true}
	f.tables = []*Table{{Sheet: s, Title: s.Rows[:best], Header: s.Rows[best], Body: make([]Row, 0, len(s.Rows))}}
	for _, cell := range s.Rows[best].Cells {
		f.tables[0].Headings = append(f.tables[0].Headings, Heading{cell})
	}
	return f.split(s.Rows[best+1:])
}

// finder goes down a sheet.
type finder struct {
	*Sheet
	pattern
	isHeader func(Row) bool
	// named is set if the records may be all words, or lack any cell.
	named  bool
	tables []*Table
	// between holds the rows since the last record.
	between []Row
}

func (f *finder) split(rows []Row) []*Table {
	var previous Row
	for _, row := range rows {
		t := f.current()
		adjoins := t != nil && len(f.between) == 0 && row.Line <= previous.Line+1
		switch {
		case t != nil && len(t.Body) > 0 && isTotal(row, t.Body[len(t.Body)-1]):
			t.Totals = append(t.Totals, row)
		case f.isHeader != nil && f.isHeader(row), f.named && f.isNote(row, adjoins):
			f.between = append(f.between, row)
		case (adjoins || f.followsHeading(row)) && f.continues(row), f.isRecord(row):
			f.take(row)
		default:
			f.between = append(f.between, row)
		}
		previous = row
	}
	f.finish()
	return f.tables
}

// followsHeading reports whether a row is directly under one of words as wide as itself, and so no heading too.
func (f *finder) followsHeading(row Row) bool {
	if len(f.between) == 0 {
		return false
	}
	above := f.between[len(f.between)-1]
	return row.Line == above.Line+1 && len(row.Cells) == len(above.Cells) && f.isHeading(above)
}

func (f *finder) current() *Table {
	if len(f.tables) == 0 {
		return nil
	}
	return f.tables[len(f.tables)-1]
}

// isNote reports whether a row is one cell of prose, or one set apart, in a table of several columns.
func (f *finder) isNote(row Row, adjoins bool) bool {
	alone := len(row.Cells) == 1 && len(f.tables[0].Header.Cells) > 1
	return alone && (!adjoins || len(strings.Fields(row.Cells[0])) > 2)
}

// take adds a record, to a new table if headings or a title have come before it.
func (f *finder) take(record Row) {
	t := f.current()
	switch {
	case t != nil && len(f.between) == 0:
	case t != nil && f.repeatsHeader(t):
	case t == nil || len(t.Body) > 0 && f.startsTable(t):
		t = f.newTable(record)
		f.tables = append(f.tables, t)
	default:
		t.Body = append(t.Body, f.between...)
	}
	t.Body = append(t.Body, record)
	f.between = nil
}

// repeatsHeader reports whether only the table's own headings have come again, as on a new page.
func (f *finder) repeatsHeader(t *Table) bool {
	return len(f.between) == 1 && slices.Equal(f.between[0].Cells, t.Header.Cells) &&
		f.between[0].Line == t.lastLine()+1
}

func (f *finder) startsTable(t *Table) bool {
	first := f.between[0]
	titled := len(first.Cells) == 1 && first.Line > t.lastLine()+1 && !f.named
	return titled || slices.ContainsFunc(f.between, func(row Row) bool {
		return f.isHeading(row) || f.isHeader != nil && f.isHeader(row)
	})
}

func (t *Table) lastLine() int {
	last := t.Header.Line
	for _, rows := range [][]Row{t.Body, t.Totals} {
		if len(rows) > 0 {
			last = max(last, rows[len(rows)-1].Line)
		}
	}
	return last
}

// finish keeps as records any last rows that have values and no heading before them.
func (f *finder) finish() {
	t := f.current()
	if t == nil {
		return
	}
	for len(f.between) > 0 && f.mayBeRecord(f.between[0], t) {
		t.Body = append(t.Body, f.between[0])
		f.between = f.between[1:]
	}
	t.Footer = f.between
	if f.named {
		f.tables[0].moveSums()
	}
}

func (f *finder) mayBeRecord(row Row, t *Table) bool {
	values, _ := f.tally(row)
	adjoins := row.Line == t.lastLine()+1
	switch {
	case len(row.Cells) == 1:
		return adjoins && len(strings.Fields(row.Cells[0])) <= 2 && (f.named || len(t.Body[0].Cells) == 1)
	case f.named:
		return len(t.Body) == 0 || !f.isHeading(row) || adjoins && len(row.Cells) == len(t.Header.Cells)
	}
	return adjoins && values > 0 && len(row.Cells) <= max(len(t.Header.Cells), len(t.Body[0].Cells))
}

// Name tells a table from the others of its sheet.
func (t *Table) Name() string {
	lines := fmt.Sprintf("lines %d to %d", t.Body[0].Line, t.lastLine())
	if len(t.Title) == 0 {
		return "The table on " + lines
	}
	return fmt.Sprintf("%.80s (%s)", t.Title[len(t.Title)-1].Text(), lines)
}

// Preamble returns all the text above a table's headings.
func (t *Table) Preamble() string {
	var lines []string
	for _, row := range t.Title {
		lines = append(lines, row.Text())
	}
	return strings.Join(lines, "\n")
}

// Text returns a row as a person would read it out.
func (r Row) Text() string {
	return strings.Join(slices.DeleteFunc(slices.Clone(r.Cells), isBlank), ", ")
}

func isBlank(cell string) bool { return cell == "" }

// Width returns the number of columns.
func (t *Table) Width() int {
	width := len(t.Headings)
	for _, row := range t.Body {
		width = max(width, len(row.Cells))
	}
	return width
}

// Heading returns a column's, which is empty if it has none.
func (t *Table) Heading(column int) Heading {
	if column < 0 || column >= len(t.Headings) {
		return nil
	}
	return t.Headings[column]
}

// Mostly reports whether a test holds for most of a column's cells that are not missing, going by a sample.
func (t *Table) Mostly(column int, test func(cell string) bool) bool {
	const enough = 200
	given, passed := 0, 0
	for i := 0; i < len(t.Body) && given < enough; i++ {
		if cell := t.Body[i].At(column); !IsMissing(cell) {
			given++
			if test(cell) {
				passed++
			}
		}
	}
	return 2*passed > given
}

// Upright returns a list that runs across the sheet, as "Age, 60, 61" over "Rate, …" does, turned to run down it.
// Its first label has one of some words. Any other sheet is returned as it is.
func (s *Sheet) Upright(words ...string) *Sheet {
	const mostRows = 8
	first := slices.IndexFunc(s.Rows, func(row Row) bool { return len(row.Cells) > 2 })
	if first < 0 || len(s.Rows)-first > mostRows || len(s.Rows)-first < 2 || !HasWord(s.Rows[first].At(0), words...) {
		return s
	}
	across := s.Rows[first:]
	if slices.ContainsFunc(across, func(row Row) bool { return isValue(row.At(0)) || !isQuantity(row.At(1)) }) {
		return s
	}
	turned := &Sheet{Rows: slices.Clone(s.Rows[:first]), mark: s.mark}
	for column := range across[0].Cells {
		row := Row{Line: across[0].Line}
		for _, source := range across {
			row.Cells = append(row.Cells, source.At(column))
		}
		turned.Rows = append(turned.Rows, row)
	}
	return turned
}
