// Package sheet reads tabular text as people really save it.
//
// The text may be UTF-8, UTF-16 or Windows-1252, parted by commas, semicolons, tabs, bars or spaces.
// Blank rows are skipped, and every row keeps the line that it came from. Errors are [form.Problems].
package sheet

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/engine/internal/display"
	"github.com/reservelab/reservelab/engine/internal/plaintext"
)

// MostCells bounds the memory that one file can take.
const MostCells = 5_000_000

// Sheet is a file's rows.
type Sheet struct {
	Rows []Row
	// mark is the decimal mark, '.' or ',', or 0 if no cell gives it away.
	mark byte
	// spaced is set if only spaces part the cells.
	spaced bool
}

// Plain reads numbers that are known to have decimal points.
var Plain = Sheet{mark: '.'}

// Row is one line's cells, trimmed, and without any blank ones at its end.
type Row struct {
	Line  int
	Cells []string
}

// At returns a cell, which is blank past the row's end.
func (r Row) At(column int) string {
	if column < 0 || column >= len(r.Cells) {
		return ""
	}
	return r.Cells[column]
}

// Refuse returns an error that names the row's line.
func (r Row) Refuse(format string, args ...any) error {
	return Refuse("line %d: %s", r.Line, fmt.Sprintf(format, args...))
}

// Refuse returns an error about a file as a whole.
func Refuse(format string, args ...any) error {
	return form.Problems{{Message: fmt.Sprintf(format, args...)}}
}

// Text decodes a file, and gives every line the same ending.
func Text(data []byte) (string, error) {
	switch {
	case len(data) > form.MaxFileSize:
		return "", Refuse("the file is over %d MB, the most that can be read. Split it.", form.MaxFileSize>>20)
	case bytes.HasPrefix(data, []byte("\xd0\xcf\x11\xe0")):
		return "", Refuse("this is an old or password-protected Excel file. Save it as xlsx or CSV.")
	}
	data = plaintext.FromWindows(plaintext.ToUTF8(data))
	if bytes.IndexByte(data, 0) >= 0 {
		return "", Refuse("this is not a text file in UTF-8, UTF-16 or Windows-1252. Save it as CSV or xlsx.")
	}
	return strings.TrimSuffix(strings.ReplaceAll(withNewlines(data), "\ufeff", ""), "\x1a"), nil
}

// withNewlines turns each of \r\r\n, \r\n and \r into \n.
func withNewlines(data []byte) string {
	var text strings.Builder
	text.Grow(len(data))
	for {
		line, rest, found := bytes.Cut(data, []byte("\r"))
		text.Write(line)
		if !found {
			return text.String()
		}
		endsLater := bytes.HasPrefix(rest, []byte("\n")) || bytes.HasPrefix(rest, []byte("\r\n"))
		if data = rest; !endsLater {
			text.WriteByte('\n')
		}
	}
}

// Read splits a file into rows.
func Read(data []byte) (*Sheet, error) {
	text, err := Text(data)
	if err != nil {
		return nil, err
	}
	separator, text := separatorOf(text)
	if separator != ' ' && strings.Contains(text, `" `) { // a space after a closing quote would hide the separator
		text = regexp.MustCompile(`" +[`+string(separator)+`]`).ReplaceAllLiteralString(text, `"`+string(separator))
	}
	reader := csv.NewReader(strings.NewReader(text))
	reader.Comma = separator
	reader.FieldsPerRecord = -1
	reader.LazyQuotes = true
	reader.TrimLeadingSpace = separator != '\t'
	const mostReserved = 1 << 18 // a file may be all blank lines
	s, cells := &Sheet{Rows: make([]Row, 0, min(1+strings.Count(text, "\n"), mostReserved))}, 0
	for {
		record, err := reader.Read()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return nil, Refuse("%v. Check its quotation marks.", err)
		}
		line, _ := reader.FieldPos(0)
		cells += len(record)
		if cells > MostCells {
			return nil, Refuse("the file has over %s cells, the most that can be read. Split it.",
				display.Grouped(MostCells, 0))
		}
		record = trimmed(record)
		if len(record) > 0 {
			s.Rows = append(s.Rows, Row{Line: line, Cells: record})
		}
	}
	if len(s.Rows) == 0 {
		return nil, Refuse("the file is empty. Choose one that has rows.")
	}
	if strings.Contains(text, Uncalculated) {
		if err := s.refuseUncalculated(); err != nil {
			return nil, err
		}
	}
	if s.spaced = separator == ' '; s.spaced {
		s.rejoinWords(strings.Split(text, "\n"))
	}
	s.dropMargin()
	s.mark = decimalMark(s.Rows)
	return s, nil
}

// Uncalculated starts the text of a workbook's cell whose formula has no result.
const Uncalculated = "#UNCALCULATED"

// refuseUncalculated excuses only a row of totals, which no reader uses.
func (s *Sheet) refuseUncalculated() error {
	lacksResult := func(cell string) bool { return strings.HasPrefix(cell, Uncalculated) }
	for i, row := range s.Rows {
		if slices.ContainsFunc(row.Cells, lacksResult) && (i == 0 || !isTotal(row, s.Rows[i-1])) {
			return Refuse("row %d has a formula that was never calculated, so the workbook does not hold its result. "+
				"Open the workbook in a spreadsheet program, recalculate it, and save it.", row.Line)
		}
	}
	return nil
}

// dropMargin removes the columns at the left that are blank throughout.
func (s *Sheet) dropMargin() {
	margin := len(s.Rows[0].Cells)
	for i := 0; i < len(s.Rows) && margin > 0; i++ {
		margin = min(margin, slices.IndexFunc(s.Rows[i].Cells, func(cell string) bool { return cell != "" }))
	}
	for i := range s.Rows {
		s.Rows[i].Cells = s.Rows[i].Cells[margin:]
	}
}

func trimmed(cells []string) []string {
	end := 0
	for i, cell := range cells {
		cells[i] = strings.TrimSpace(cell)
		if cells[i] != "" {
			end = i + 1
		}
	}
	return cells[:end]
}

// Key reduces a heading to its letters and digits, so that case, spacing and punctuation do not count.
func Key(heading string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, heading)
}

// Words splits a heading or a note into its words, in small letters.
func Words(text string) []string {
	return strings.FieldsFunc(strings.ToLower(text),
		func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
}

// HasWord reports whether a text has any of some words, whole.
func HasWord(text string, words ...string) bool {
	return slices.ContainsFunc(Words(text), func(word string) bool { return slices.Contains(words, word) })
}
