package sheet

import (
	"github.com/reservelab/reservelab/engine/internal/plaintext"

	"strconv"
	"strings"
)

// Span is the label of an age, a duration or a year: one number, a range as it is written, or an open end.
type Span struct{ From, To int }

var (
	spanWords = plaintext.LazyRegexp(`^(ages?|policy year|years?|yr|dur(ation)?)[ ._]*|\s*(years?|yrs?)\b|\*+$`)
	spanForms = plaintext.LazyRegexp(
		`^(?:(\d{1,3})\s*(?:-|–|—|to)\s*(\d{1,3})|(?:≥|>=)\s*(\d{1,4})|(\d{1,4})\s*(?:\+|(?:and|or|&) (?:over|older|above|up|later|more))` +
			`|(?:≤|<=)\s*(\d{1,4})|(?:<|under|less than)\s*(\d{1,3})|(\d{1,4})(?:[.,]0+)?)$`)
)

// ReadSpan reads a label, and reports whether it is one.
func ReadSpan(cell string) (Span, bool) {
	const longest = 24
	if n, err := strconv.Atoi(cell); err == nil {
		return Span{From: n, To: n}, n >= 0
	}
	if len(cell) > longest || !strings.ContainsAny(cell, "0123456789") {
		return Span{}, false
	}
	parts := spanForms().FindStringSubmatch(strings.TrimSpace(spanWords().ReplaceAllString(strings.ToLower(cell), "")))
	if parts == nil {
		return Span{}, false
	}
	from, to, open, atMost, under, single := parts[1], parts[2], parts[3]+parts[4], parts[5], parts[6], parts[7]
	number := func(digits string) int {
		n, _ := strconv.Atoi(digits) // the pattern admits only a few digits
		return n
	}
	switch {
	case from != "":
		return Span{From: number(from), To: number(to)}, number(from) <= number(to)
	case under != "":
		return Span{To: number(under) - 1}, number(under) > 0
	}
	n := number(open + atMost + single)
	return Span{From: n, To: n}, true
}
