package sheet

import (
	"github.com/reservelab/reservelab/engine/internal/plaintext"

	"fmt"
	"slices"
	"strings"
	"time"
)

var (
	// trimmings matches a weekday, an ordinal's ending, a comma and a time of day.
	trimmings = plaintext.LazyRegexp(
		`(?i)^(mon|tue|wed|thu|fri|sat|sun)[a-z]*,? |(\d)(st|nd|rd|th)\b( of)?|,| (mon|tue|wed|thu|fri|sat|sun)[a-z]*$|[ T]\d{1,2}:\d\d.*$`)
	shortNames = plaintext.LazyRegexp(`(?i)\b(sep)t\b\.?|\b([a-z]{3})\.`)
	plainDates = []string{
		"2006-1-2",
		"2006/1/2",
		"2006.1.2",
		"20060102",
		"2.1.2006",
		"2 Jan 2006",
		"2-Jan-2006",
		"2Jan2006",
		"2 January 2006",
		"Jan 2 2006",
		"Jan-2-2006",
		"January 2 2006",
		"2006-Jan-2",
		"2006年1月2日",
		"2006년 1월 2일",
	}
	plainMonths = []string{
		"200601", "2006-1", "2006/1", "2006M01", "2006m1", "1/2006", "1-2006",
		"Jan 2006", "January 2006", "Jan-2006", "2006 Jan", "2006-Jan", "2006年1月", "2006년 1월",
	}
	monthFirst = []string{"1/2/2006", "1-2-2006"}
	dayFirst   = []string{"2/1/2006", "2-1-2006"}
	// shortYear matches a date that ends in a year of two digits.
	shortYear = plaintext.LazyRegexp(`^(\d\d?[/.-](?:\d\d?|[A-Za-z]{3})[/.-]|[A-Za-z]{3}[- ]|\d\d?/)'?(\d\d)$`)
	// yearFirst matches a month as a spreadsheet shows it, having taken Dec-22 for a day.
	yearFirst = plaintext.LazyRegexp(`^(\d\d?)-([A-Za-z]{3})$`)
	// pointedMonth matches 1871.01. A spreadsheet shows October as 1871.1.
	pointedMonth = plaintext.LazyRegexp(`^((?:1[89]|2[01])\d\d)\.(0[1-9]0?|1|1[012]0?)$`)
)

func parseDate(cell string, layouts []string) (time.Time, bool) {
	const shortest, longest = 6, 48
	if len(cell) < shortest || len(cell) > longest {
		return time.Time{}, false
	}
	if strings.ContainsAny(cell, ": ") {
		cell = shortNames().ReplaceAllString(trimmings().ReplaceAllString(cell, "$2"), "$1$2")
	}
	shape := shapeOf(cell)
	for _, layout := range layouts {
		if shapeOf(layout)&^shape != 0 {
			continue // failing to parse is slow
		}
		if date, err := time.Parse(layout, cell); err == nil {
			return date, date.Year() >= 1700 && date.Year() <= 2400
		}
	}
	return time.Time{}, false
}

// shapeOf returns a bit for each thing that a date must have if its layout has: a kind of mark, a letter, or a year at
// the start.
func shapeOf(text string) (shape uint) {
	const dash, slash, point, letter, startsWithYear = 1, 2, 4, 8, 16
	digits := 0
	for i := range len(text) {
		switch c := text[i]; {
		case c == '-':
			shape |= dash
		case c == '/':
			shape |= slash
		case c == '.':
			shape |= point
		case c >= 'A':
			shape |= letter
		case isDigit(c) && i == digits:
			digits++
		}
	}
	if digits >= len("2006") {
		shape |= startsWithYear
	}
	return shape
}

// withCentury takes a year of two digits to be from 1950 to 2049.
func withCentury(cell string) string {
	if parts := yearFirst().FindStringSubmatch(cell); parts != nil {
		cell = fmt.Sprintf("%s-%02s", parts[2], parts[1])
	}
	parts := shortYear().FindStringSubmatch(cell)
	switch {
	case parts == nil:
		return cell
	case parts[2] < "50":
		return parts[1] + "20" + parts[2]
	}
	return parts[1] + "19" + parts[2]
}

// Calendar reads one file's dates.
type Calendar struct {
	// layouts is nil if no date shows whether the day or the month comes first.
	layouts []string
	// recent is set if a year may have two digits, which would not do for a birth or a maturity.
	recent bool
}

// MonthFirst is the calendar of a case, where 1/2/2006 is in January.
var MonthFirst = Calendar{layouts: monthFirst}

// NewCalendar looks through some columns for a date that can be read only one way.
func NewCalendar(rows []Row, columns ...int) Calendar { return Calendar{}.learn(rows, columns) }

// MarketCalendar does so for one column of market dates. If every one could be read either way, but they all fall on
// one day of the month, that shows the order.
func MarketCalendar(rows []Row, column int) Calendar {
	c := Calendar{recent: true}.learn(rows, []int{column})
	for _, layouts := range [][]string{monthFirst, dayFirst} {
		days := map[int]bool{}
		for i := 0; c.layouts == nil && i < len(rows); i++ {
			date, isDate := parseDate(c.whole(rows[i].At(column)), layouts)
			if !isDate {
				return c
			}
			days[date.Day()] = true
		}
		const enough = 13 // for the run to cross a year's end
		if len(days) == 1 && len(rows) >= enough {
			c.layouts = layouts
		}
	}
	return c
}

func (c Calendar) whole(cell string) string {
	if c.recent {
		return withCentury(cell)
	}
	return cell
}

func (c Calendar) learn(rows []Row, columns []int) Calendar {
	for _, row := range rows {
		for _, column := range columns {
			cell := row.At(column)
			if cell == "" || strings.IndexAny(cell, "/-") >= 3 {
				continue
			}
			_, asMonth := parseDate(c.whole(cell), monthFirst)
			_, asDay := parseDate(c.whole(cell), dayFirst)
			switch {
			case asMonth && !asDay:
				c.layouts = monthFirst
				return c
			case asDay && !asMonth:
				c.layouts = dayFirst
				return c
			}
		}
	}
	return c
}

// Date reads a cell.
func (c Calendar) Date(cell string) (time.Time, error) {
	for _, layouts := range [][]string{plainDates, c.layouts} {
		if date, isDate := parseDate(c.whole(cell), layouts); isDate {
			return date, nil
		}
	}
	readings := c.Readings(cell)
	switch {
	case len(readings) == 0 || c.layouts != nil:
		const message = "%.40q is not a date with a four-digit year, in the order of the file's others: write it as 2010-10-31"
		return time.Time{}, fmt.Errorf(message, cell)
	case len(readings) > 1:
		return time.Time{}, fmt.Errorf("%q could have its day or its month first: write it as year-month-day", cell)
	}
	return readings[0], nil
}

// Readings returns each date that a text could be, whatever the file's own order.
func (c Calendar) Readings(text string) (dates []time.Time) {
	text = c.whole(text)
	for _, layouts := range [][]string{plainDates, monthFirst, dayFirst} {
		if date, isDate := parseDate(text, layouts); isDate && !slices.Contains(dates, date) {
			dates = append(dates, date)
		}
	}
	return dates
}

// Answer reads a date that the user gave, in any usual spelling. The file's order settles only a doubtful one.
func (c Calendar) Answer(text string) (time.Time, error) {
	if readings := c.Readings(text); len(readings) == 1 {
		return readings[0], nil
	}
	return c.Date(text)
}

// Month reads a month with no day, as its first day.
func (c Calendar) Month(cell string) (time.Time, bool) {
	if parts := pointedMonth().FindStringSubmatch(cell); parts != nil {
		cell = parts[1] + "-" + (parts[2] + "0")[:2]
	}
	return parseDate(c.whole(cell), plainMonths)
}

// DateOrMonth reads a cell that is either.
func (c Calendar) DateOrMonth(cell string) (time.Time, error) {
	if month, isMonth := c.Month(cell); isMonth {
		return month, nil
	}
	return c.Date(cell)
}

// IsDate reports whether a cell is a date or a month, in any order.
func IsDate(cell string) bool {
	lenient := Calendar{recent: true}
	_, isMonth := lenient.Month(cell)
	return isMonth || lenient.Readings(cell) != nil
}
