package sheet

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/reservelab/reservelab/engine/internal/display"
)

var ornaments = strings.NewReplacer("US$", "", "USD", "", "$", "", "%", "", " ", "", "\u00a0", "", "\u202f", "", "'",
	"", "’", "", "−", "-", "–", "-")

// bare strips a number of its currency, percent sign, spaces and accountant's brackets. It returns "" for anything
// else.
func bare(cell string) string {
	if digits := strings.TrimSuffix(strings.TrimPrefix(cell, "$"), "%"); isBare(digits) {
		return digits
	}
	cell = ornaments.Replace(cell)
	if inner, bracketed := strings.CutPrefix(cell, "("); bracketed && strings.HasSuffix(inner, ")") {
		cell = "-" + strings.TrimSuffix(inner, ")")
	}
	if !isBare(cell) {
		return ""
	}
	return cell
}

// isBare reports whether a text has a digit, and nothing else but marks, signs and exponents.
func isBare(text string) (hasDigit bool) {
	for i := range len(text) {
		switch c := text[i]; {
		case isDigit(c):
			hasDigit = true
		case c != '.' && c != ',' && c != '+' && c != '-' && c != 'e' && c != 'E':
			return false
		}
	}
	return hasDigit
}

func isDigit(c byte) bool { return c >= '0' && c <= '9' }

// parse reads bare digits on one convention. Thousands must come in threes.
func parse(digits string, mark byte) (float64, bool) {
	if mark == '.' && strings.IndexByte(digits, ',') < 0 {
		x, err := strconv.ParseFloat(digits, 64)
		return x, err == nil
	}
	whole, fraction, hasFraction := strings.Cut(digits, string(mark))
	if separator := string('.' + ',' - mark); strings.Contains(whole, separator) {
		groups := strings.Split(strings.TrimLeft(whole, "+-"), separator)
		for i, group := range groups {
			if i > 0 && len(group) != 3 || group == "" || len(group) > 3 || i == 0 && group[0] == '0' ||
				strings.ContainsAny(group, "eE") {
				return 0, false
			}
		}
		digits = strings.ReplaceAll(whole, separator, "") + "." + fraction
	} else if hasFraction && mark == ',' {
		digits = whole + "." + fraction
	}
	x, err := strconv.ParseFloat(digits, 64)
	return x, err == nil && !math.IsInf(x, 0)
}

// decimalMark goes by the cells that can be read only one way.
func decimalMark(rows []Row) byte {
	const enough = 50
	points, commas := 0, 0
	for _, row := range rows {
		for _, cell := range row.Cells {
			if strings.IndexByte(cell, '.') < 0 && strings.IndexByte(cell, ',') < 0 {
				continue
			}
			_, asPoint := parse(bare(cell), '.')
			if _, asComma := parse(bare(cell), ','); asPoint && !asComma {
				points++
			} else if asComma && !asPoint {
				commas++
			}
		}
		if points+commas > enough {
			break
		}
	}
	switch {
	case commas > points:
		return ','
	case points > 0:
		return '.'
	}
	return 0
}

// IsNumber reports whether a cell is a number on either convention.
func IsNumber(cell string) bool {
	digits := bare(cell)
	if digits == "" {
		return false
	}
	_, isNumber := parse(digits, '.')
	if !isNumber {
		_, isNumber = parse(digits, ',')
	}
	return isNumber
}

// IsMissing reports whether a cell is blank, or one of the usual words for a missing value.
func IsMissing(cell string) bool {
	if len(cell) > len("#n/a") || startsAsNumber(cell) {
		return false
	}
	switch strings.ToLower(cell) {
	case "",
		"-",
		".",
		"na",
		"n/a",
		"#n/a",
		"nan",
		"null",
		"nd",
		"n.d.",
		"n.a.",
		"#na",
		"none",
		"..",
		"...",
		"…",
		"--",
		"–",
		"—",
		":",
		"*":
		return true
	}
	return false
}

// Number reads a cell. A percentage comes back as a decimal.
func (s *Sheet) Number(cell string) (float64, error) { return s.number(cell, ',') }

// Money reads an amount, in which three digits after a comma are thousands.
func (s *Sheet) Money(cell string) (float64, error) { return s.number(cell, '.') }

// number refuses a cell such as 1,234 or 1.234 if it has the doubtful mark, and nothing else in the file settles it.
func (s *Sheet) number(cell string, doubtful byte) (float64, error) {
	digits, mark := bare(cell), s.mark
	if mark == 0 && strings.IndexByte(digits, doubtful) >= 0 {
		if _, either := parse(digits, ','); either {
			return 0, fmt.Errorf(
				"%.40q could have a decimal mark or a thousands separator: write it without a separator, or with one more decimal place",
				cell)
		}
	}
	if mark == 0 {
		mark = '.'
	}
	x, isNumber := parse(digits, mark)
	switch {
	case !isNumber && IsNumber(cell):
		return 0, fmt.Errorf(
			"%.40q does not have the decimal mark %q, as the rest of the file does: write every number the same way",
			cell, string(mark))
	case !isNumber:
		return 0, fmt.Errorf("%.40q is not a number: write it in digits", cell)
	case strings.Contains(cell, "%"):
		return display.Shift(x, -2), nil
	}
	return x, nil
}
