package report

import (
	"math"
	"strconv"

	"github.com/reservelab/reservelab/engine/internal/display"
)

// Unit says what a number measures, and so how it is shown.
type Unit string

// The units of a report.
const (
	Money Unit = "money"
	// Rate is a decimal that is shown as a percentage.
	Rate Unit = "rate"
	// FineRate is a rate so small that it needs four places.
	FineRate Unit = "fine_rate"
	// Factor is a probability, a discount factor or the like, shown to six places.
	Factor Unit = "factor"
	// Tiny is a number so small that it is shown to five significant digits.
	Tiny Unit = "tiny"
	// Years is an age, a duration or a calendar year.
	Years Unit = "years"
	// Plain is a count or any other number, shown to at most four places.
	Plain Unit = "plain"
)

// Cell writes x for a column of numbers, where money needs no sign.
func (u Unit) Cell(x float64) string {
	switch u {
	case Money:
		return display.Grouped(x, 2)
	case Rate:
		return percent(x, 2)
	case FineRate:
		return percent(x, 4)
	case Factor:
		return display.Grouped(x, 6)
	case Tiny:
		return significant(x, 5)
	case Years:
		return strconv.FormatFloat(math.Round(x*1e4)/1e4, 'f', -1, 64)
	default:
		return display.Short(x, 4)
	}
}

// Format writes x to stand on its own.
func (u Unit) Format(x float64) string {
	if u == Money {
		return display.Money(x, 2)
	}
	return u.Cell(x)
}

// Brief writes x for a glance: money to the dollar, and other numbers without trailing zeros.
func (u Unit) Brief(x float64) string {
	switch u {
	case Money:
		return display.Dollars(x)
	case Rate:
		return display.Short(100*x, 2) + "%"
	case Factor:
		return display.Short(x, 3)
	default:
		return u.Cell(x)
	}
}

// rough writes a number that is known only roughly: an amount to the dollar, a rate as a chance, a fine rate to
// three places, a plain number to two, and a tiny one to two digits.
func (u Unit) rough(x float64) string {
	switch u {
	case Rate:
		return display.Chance(x)
	case FineRate:
		return percent(x, 3)
	case Plain:
		return display.Short(x, 2)
	case Tiny:
		return significant(x, 2)
	default:
		return u.Brief(x)
	}
}

func percent(rate float64, places int) string { return display.Grouped(100*rate, places) + "%" }

func significant(x float64, digits int) string {
	const mostPlaces = 12
	if x == 0 {
		return "0"
	}
	return display.Short(x, max(0, min(mostPlaces, digits-1-int(math.Floor(math.Log10(math.Abs(x)))))))
}
