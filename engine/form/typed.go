package form

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode"

	"github.com/reservelab/reservelab/engine/internal/display"
)

// FromTyped turns what a person typed into a case's value: rates in percent, money with or
// without $ and separators, a date such as "March 2014" or "3/15/2014", and a series parted by commas or spaces.
// Blank text is nil.
//
// On an error the value still holds what was typed, so that saving the case loses nothing.
func (f *Field) FromTyped(text string) (any, error) {
	switch {
	case strings.TrimSpace(text) == "":
		return nil, nil
	case f.Kind == Flag:
		return text == "true", nil
	case f.Kind == Date:
		value, fault := typedDate(strings.TrimSpace(text))
		return value, asError(fault)
	case !f.Numeric():
		return text, asError(f.fault(text))
	case !f.Series:
		value, fault := f.typedNumber(strings.TrimSpace(text))
		return value, asError(fault)
	}
	var series []any
	firstFault := ""
	text = strings.ReplaceAll(text, " %", "%")
	for entry := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == ',' || r == ';' || unicode.IsSpace(r) }) {
		value, fault := f.typedNumber(entry)
		series = append(series, value)
		if firstFault == "" && fault != "" {
			firstFault = fmt.Sprintf("Entry %d: %s", len(series), fault)
		}
	}
	if len(series) == 0 {
		return nil, nil
	}
	return series, asError(firstFault)
}

func asError(fault string) error {
	if fault == "" {
		return nil
	}
	return Problem{Message: fault}
}

func (f *Field) typedNumber(text string) (value any, fault string) {
	digits := strings.Replace(text, "−", "-", 1)
	if f.Kind == Rate {
		digits = strings.TrimSuffix(digits, "%")
	}
	if f.Kind == Money {
		digits = strings.Replace(digits, "$", "", 1)
	}
	x, isNumber := parseDigits(withoutSeparators(strings.TrimSpace(digits)))
	if !isNumber {
		return text, fmt.Sprintf("%s is not a number. Type one %s, with a point for decimals.", quote(text), f.Range())
	}
	if f.Kind == Rate {
		x = display.Shift(x, -2)
	}
	return x, f.rangeFault(x)
}

// withoutSeparators drops commas, unless the last has fewer than three digits after it: 5,75
// may be a decimal comma. Longer groups pass, since they arise while editing 100,000.
func withoutSeparators(digits string) string {
	whole, fraction, _ := strings.Cut(digits, ".")
	last := strings.LastIndexByte(whole, ',')
	if last < 0 || len(whole)-last-1 < 3 || strings.Contains(fraction, ",") || strings.HasPrefix(whole, "0,") {
		return digits
	}
	return strings.ReplaceAll(digits, ",", "")
}

// parseDigits reads a decimal number, but not the NaN, Inf and hexadecimal that strconv allows.
func parseDigits(digits string) (float64, bool) {
	if strings.Trim(digits, "0123456789+-.eE") != "" || strings.ContainsAny(digits, "xX_") {
		return 0, false
	}
	x, err := strconv.ParseFloat(digits, 64)
	return x, err == nil && !math.IsInf(x, 0)
}

// ToTyped writes a case's value as a person would type it. It is the inverse of FromTyped.
func (f *Field) ToTyped(value any) string {
	if series, isSeries := value.([]any); isSeries {
		entries := make([]string, len(series))
		for i, entry := range series {
			entries[i] = f.ToTyped(entry)
		}
		return strings.Join(entries, ", ")
	}
	if f.Kind == Date {
		if date, isDate := DateOf(value); isDate {
			return date.Format("Jan 2, 2006")
		}
	}
	x, isNumber := f.Number(value)
	switch {
	case value == nil:
		return ""
	case !isNumber:
		return fmt.Sprint(value)
	case f.Kind == Rate:
		x = display.Shift(x, 2)
	case f.Kind == Money && !f.Series:
		text := display.Exact(x)
		if _, cents, _ := strings.Cut(text, "."); len(cents) == 1 {
			text += "0"
		}
		return text
	}
	return strconv.FormatFloat(x, 'f', -1, 64)
}
