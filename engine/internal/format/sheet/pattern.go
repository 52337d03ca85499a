package sheet

import (
	"github.com/reservelab/reservelab/engine/internal/plaintext"

	"math"
	"slices"
	"strings"
)

// pattern is what a sheet's records look like, going by most of its rows.
type pattern struct {
	// valued marks the columns that hold numbers or dates, and dated those that hold dates.
	valued, dated []bool
	// key is the first column that most records have a value in, or -1.
	key int
}

// mostJudged bounds the columns that are looked at to tell a record from a heading.
const mostJudged = 24

func isQuantity(cell string) bool {
	if IsNumber(cell) {
		return true
	}
	_, isSpan := ReadSpan(cell)
	return isSpan
}

func isValue(cell string) bool { return isQuantity(cell) || IsDate(cell) }

func (r Row) judged() []string { return r.Cells[:min(len(r.Cells), mostJudged)] }

func patternOf(rows []Row) pattern {
	const mostSampled = 300
	var values, dates, words [mostJudged]int
	sampled := 0
	for i := 0; i < len(rows); i += 1 + len(rows)/mostSampled {
		cells := rows[i].judged()
		if !slices.ContainsFunc(cells, isValue) {
			continue
		}
		sampled++
		for column, cell := range cells {
			switch {
			case IsDate(cell):
				dates[column]++
				values[column]++
			case isQuantity(cell):
				values[column]++
			case !IsMissing(cell):
				words[column]++
			}
		}
	}
	p := pattern{key: -1}
	for column := range mostJudged {
		valued := values[column] > 0 && values[column] >= words[column]
		p.valued = append(p.valued, valued)
		p.dated = append(p.dated, valued && 2*dates[column] > values[column])
		if valued && p.key < 0 && 2*values[column] >= sampled {
			p.key = column
		}
	}
	return p
}

// continues reports whether a row that follows a record directly is one too. It is quick, since most rows are such.
func (p pattern) continues(row Row) bool {
	return p.key < 0 || isQuantity(row.At(p.key)) || p.dated[p.key] && IsDate(row.At(p.key))
}

// isRecord also makes sure that the row is not mostly words where values belong.
func (p pattern) isRecord(row Row) bool {
	values, words := p.tally(row)
	isGap := values+words == 0 && len(row.Cells) == 1 && IsMissing(row.Cells[0])
	hasKey := p.continues(row) || values > 0 && startsAsNumber(row.At(p.key))
	return isGap || hasKey && words < max(1, values)
}

// startsAsNumber reports whether a cell could be a typo in a number, or one with its unit.
func startsAsNumber(cell string) bool { return cell != "" && isDigit(cell[0]) }

// tally counts a row's values and words, in the columns where values belong.
func (p pattern) tally(row Row) (values, words int) {
	for column, cell := range row.judged() {
		switch {
		case !p.valued[column] || IsMissing(cell):
		case isValue(cell):
			values++
		case !startsAsNumber(cell):
			words++
		}
	}
	return values, words
}

// isHeading reports whether a row could head a table: it has words where values belong, or no key above its numbers.
func (p pattern) isHeading(row Row) bool {
	values, words := p.tally(row)
	return len(row.Cells) > 1 && (words > values || values > 1 && countsUp(row.Cells[1:]))
}

// countsUp reports whether cells are whole numbers in turn, as years and durations across a grid are.
func countsUp(cells []string) bool {
	previous := -1
	for _, cell := range cells[:min(len(cells), 3)] {
		label, isLabel := ReadSpan(cell)
		if !isLabel || previous >= 0 && label.From != previous+1 {
			return false
		}
		previous = label.From
	}
	return true
}

var totalWords = plaintext.LazyRegexp(
	`(?i)^((grand |sub-? ?)?totals?|sum|average|mean)( .{0,24})?:?$|^.{1,24} (sub-?)?total:?$`)

// isTotal reports whether a row calls itself a total or a mean, and is unlike the record before it.
func isTotal(row, before Row) bool {
	label := slices.IndexFunc(row.Cells, func(cell string) bool { return cell != "" })
	if cell := row.At(label); len(cell) < len("sum") || !mayBeTotal(cell) || !totalWords().MatchString(cell) {
		return false
	}
	isAlone := len(Words(row.At(label))) == 1 && !totalWords().MatchString(before.At(label))
	return isAlone || hasGap(row, before) || isValue(before.At(label)) || len(row.Cells) == 1
}

// mayBeTotal spares most rows the pattern.
func mayBeTotal(cell string) bool {
	if !strings.ContainsFunc(cell, func(r rune) bool { return r == 'a' || r == 'A' || r == 'm' || r == 'M' }) {
		return false
	}
	lower := strings.ToLower(cell)
	return strings.Contains(lower, "total") ||
		slices.Contains([]string{"sum", "ave", "mea"}, lower[:min(3, len(lower))])
}

func hasGap(row, before Row) bool {
	for column, cell := range before.Cells {
		if cell != "" && row.At(column) == "" {
			return true
		}
	}
	return false
}

// moveSums takes out of a table's body each row that has gaps, and otherwise adds up the rows above it: all of them,
// or those since the last such row.
func (t *Table) moveSums() {
	const fewestAdded = 2
	kept := t.Body[:0]
	var all, section [mostJudged]float64
	added, sectionStart := 0, 0
	for _, row := range t.Body {
		if len(kept) < fewestAdded || !hasGap(row, kept[len(kept)-1]) {
			kept = append(kept, row)
			continue
		}
		for ; added < len(kept); added++ {
			for column, cell := range kept[added].judged() {
				x, _ := t.Money(cell) // a word adds nothing
				all[column] += x
				section[column] += x
			}
		}
		if t.statesSums(row, &all) || len(kept)-sectionStart >= fewestAdded && t.statesSums(row, &section) {
			t.Totals = append(t.Totals, row)
			section, sectionStart = [mostJudged]float64{}, len(kept)
		} else {
			kept = append(kept, row)
		}
	}
	t.Body = kept
	slices.SortFunc(t.Totals, func(a, b Row) int { return a.Line - b.Line })
}

// statesSums reports whether all of a row's large numbers, and it has some, are the given sums. Small ones may be means.
func (t *Table) statesSums(row Row, sums *[mostJudged]float64) (states bool) {
	const large = 200
	for column, cell := range row.judged() {
		stated, err := t.Money(cell)
		if err != nil || math.Abs(stated) < large {
			continue
		}
		if states = math.Abs(sums[column]-stated) <= 1e-5*math.Abs(stated); !states {
			return false
		}
	}
	return states
}
