package deferred

import (
	"math"
	"time"

	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/engine/internal/display"
	"github.com/reservelab/reservelab/engine/internal/kit/declare"
)

// A statement gives dates, which may take the place of the ages at issue and of the years since issue.

// sameDay is how far a duration may be from that of the dates, in years, and still agree with them.
const sameDay = 0.5 / 366

func birthDateField(label, whose string) *form.Field {
	return declare.Date("birth_date", label,
		"With the date of issue, this gives "+whose+" age at issue, which is the age at the last birthday.")
}

func issueDateField() *form.Field {
	return declare.Date("issue_date", "Date of issue",
		"The day on which the contract was bought. With the valuation date, it gives the years since issue.")
}

// YearsBetween counts the whole years from one date to a later one, plus the days since the last anniversary as a share
// of the days in that year. In a year without February 29, that date has its anniversary on March 1.
func YearsBetween(from, to time.Time) float64 {
	years := to.Year() - from.Year()
	if from.AddDate(years, 0, 0).After(to) {
		years--
	}
	last := from.AddDate(years, 0, 0)
	return float64(years) + to.Sub(last).Hours()/from.AddDate(years+1, 0, 0).Sub(last).Hours()
}

// Dates holds a contract's dates. Each is the zero time if the case omits it.
type Dates struct{ Issued, Valued time.Time }

// ReadDates reads the dates, for a report that names them.
func ReadDates(root form.Values) Dates {
	v := root.Group("contract")
	return Dates{Issued: v.Date("issue_date"), Valued: root.Date(declare.ValuationDateKey)}
}

// readIssueAge reads the age at issue of a life, whose group is the contract itself or the spouse.
func readIssueAge(contract, life form.Values) int {
	if !life.Has("birth_date") {
		return life.Integer("issue_age")
	}
	born, issued := life.Date("birth_date"), contract.Date("issue_date")
	switch {
	case issued.IsZero():
		contract.Refuse("issue_date",
			"Date of issue is missing. Give it, since the age at issue is counted from the date of birth to that day.")
		return 0
	case born.After(issued):
		life.Refuse("birth_date", "%s is after the contract was bought, on %s. Check both dates.",
			form.DateInWords(born), form.DateInWords(issued))
		return 0
	}
	age := int(YearsBetween(born, issued))
	if age >= declare.OldestAge {
		life.Refuse("birth_date", "%s makes the age at issue %d, and the oldest allowed is %d. Check the year.",
			form.DateInWords(born), age, declare.OldestAge-1)
	} else if given := life.IntegerOr("issue_age", age); given != age {
		life.Refuse("issue_age",
			"%d disagrees with the dates of birth and issue, which give an age of %d. Remove this age, or fix the dates.",
			given, age)
	}
	return age
}

// readDuration reads the years since issue.
func readDuration(root, v form.Values) float64 {
	switch {
	case !v.Has("issue_date"):
		root.SetAside(declare.ValuationDateKey, "the contract has no date of issue")
		return v.Number("duration")
	case !root.Has(declare.ValuationDateKey) && v.Has("duration"):
		v.SetAside("issue_date", "the case has no valuation date")
		return v.Number("duration")
	}
	issued, valued := v.Date("issue_date"), root.Date(declare.ValuationDateKey)
	switch {
	case valued.IsZero():
		root.Refuse(declare.ValuationDateKey,
			"Valuation date is missing. Give the date of the account value, since the years since issue are counted to that day.")
		return 0
	case issued.After(valued):
		v.Refuse("issue_date", "%s is after the date of the account value, %s. Check both dates.",
			form.DateInWords(issued), form.DateInWords(valued))
		return 0
	}
	years := YearsBetween(issued, valued)
	if given := v.NumberOr("duration", years); math.Abs(given-years) > sameDay {
		v.Refuse("duration",
			"%v disagrees with the date of issue and the valuation date, which are %s years apart. Remove this number, or fix the dates.",
			given, display.Short(years, 4))
	}
	return years
}

// WithoutDates returns a case with the ages at issue and the years since issue in place of its dates. A date that is
// wrong, or that disagrees with the number beside it, stays for the reader to refuse.
func WithoutDates(c form.Case) form.Case {
	const issuePath, durationPath = "contract.issue_date", "contract.duration"
	issued, isDated := form.DateOf(c.Get(issuePath))
	if !isDated {
		return c
	}
	whole := true
	for _, life := range []string{"contract", "contract.spouse"} {
		born, isDate := form.DateOf(c.Get(life + ".birth_date"))
		age := math.Floor(YearsBetween(born, issued))
		if given := c.Get(life + ".issue_age"); isDate && age >= 0 && (given == nil || given == age) {
			c = c.With(life+".issue_age", age).With(life+".birth_date", nil)
		}
		whole = whole && c.Get(life+".birth_date") == nil
	}
	given, isGiven := c.Get(durationPath).(float64)
	if valued, isDate := form.DateOf(c.Get(declare.ValuationDateKey)); isDate {
		years := YearsBetween(issued, valued)
		if years < 0 || isGiven && math.Abs(given-years) > sameDay {
			return c
		}
		c = c.With(durationPath, years)
	} else if !isGiven || c.Get(declare.ValuationDateKey) != nil {
		return c
	}
	if whole {
		c = c.With(issuePath, nil).With(declare.ValuationDateKey, nil)
	}
	return c
}
