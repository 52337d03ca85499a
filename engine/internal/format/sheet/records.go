package sheet

import (
	"encoding/csv"
	"io"
	"strings"
)

// nextRecord returns the next row that is not an empty line, with its cells as they are written, or else io.EOF.
type nextRecord func() (Row, error)

// recordsOf reads a text whose lines end in \n.
func recordsOf(text string, separator rune) nextRecord {
	if separator != ' ' && !strings.Contains(text, `"`) {
		return unquotedRecords(text, byte(separator))
	}
	reader := csv.NewReader(strings.NewReader(text))
	reader.Comma = separator
	reader.FieldsPerRecord = -1
	reader.LazyQuotes = true
	reader.TrimLeadingSpace = separator != '\t'
	return func() (Row, error) {
		cells, err := reader.Read()
		if err != nil {
			return Row{}, err
		}
		line, _ := reader.FieldPos(0)
		return Row{Line: line, Cells: cells}, nil
	}
}

// unquotedRecords is the fast path for a text with no quotation marks, whose cells need not be copied.
func unquotedRecords(text string, separator byte) nextRecord {
	var spare []string
	line := 0
	return func() (Row, error) {
		for line++; strings.HasPrefix(text, "\n"); line++ {
			text = text[1:]
		}
		if text == "" {
			return Row{}, io.EOF
		}
		const usualWidth, allocated = 64, 4096
		if cap(spare) < usualWidth {
			spare = make([]string, 0, allocated)
		}
		cells, start, end := spare, 0, 0
		for ; end < len(text) && text[end] != '\n'; end++ {
			if text[end] == separator {
				cells, start = append(cells, text[start:end]), end+1
			}
		}
		cells, text = append(cells, text[start:end]), text[min(end+1, len(text)):]
		spare = cells[len(cells):]
		return Row{Line: line, Cells: cells[:len(cells):len(cells)]}, nil
	}
}
