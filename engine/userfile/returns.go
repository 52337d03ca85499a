package userfile

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/reservelab/reservelab/engine/internal/plaintext"

	"github.com/reservelab/reservelab/engine"
	"github.com/reservelab/reservelab/engine/internal/display"
	"github.com/reservelab/reservelab/engine/internal/format/sheet"
	"github.com/reservelab/reservelab/engine/report"
)

// history is a file's column of returns or prices.
type history struct {
	*sheet.Table
	column int
	name   string
	// observed holds the rows that have a value, oldest first if they have dates.
	observed []observation
}

// observation is one value. A month's return is one too, with the date of its last day in the file.
type observation struct {
	row   sheet.Row
	date  time.Time
	value float64
	// fault, unless nil, says why it has no value. That matters only if its month is wanted.
	fault error
}

func readReturns(r *reader) error {
	h, dates, err := r.history()
	if err != nil {
		return err
	}
	unit, err := r.returnUnit(h)
	if err != nil {
		return err
	}
	months, err := r.monthlyReturns(h, dates, unit)
	if err != nil {
		return err
	}
	returns := &series{title: "Monthly return", subject: "the monthly returns", x: "Year", unit: report.Rate}
	if dates == nil {
		returns.x = "Month"
	}
	r.preview("Month", "Return")
	for i, month := range months {
		if month.fault != nil {
			return month.fault
		}
		if month.value <= -0.99 || month.value > 3 {
			return month.row.Refuse("%s is not a month's return. Check the column, and whether it is in percent.",
				display.Percent(month.value))
		}
		if dates == nil {
			r.preview(i+1, display.Percent(month.value))
			returns.points = append(returns.points, float64(i+1))
		} else {
			r.preview(monthName(monthOf(month.date)), display.Percent(month.value))
			returns.points = append(returns.points, float64(monthOf(month.date))/12)
		}
		returns.values = append(returns.values, month.value)
	}
	r.Summary = display.Count(len(months), "monthly return") + " from " + h.name + "."
	r.noteMeaning(h.name, unit)
	return r.setReturns(returns)
}

func (r *reader) setReturns(returns *series) error {
	if most := engine.Fields().Find("monthly_returns").MaxLength; len(returns.values) > most {
		return sheet.Refuse("%s are too many. Give at most %d, one for each month.",
			display.Count(len(returns.values), "return"), most)
	}
	if r.c.Get("method") == "fit" {
		r.judge(returns, returnTests...)
		r.setData("monthly_returns", anyOf(returns.values))
		return nil
	}
	class, err := r.askClass()
	r.judge(returns, returnTestsFor(class)...)
	r.set("scenarios.model", "sampling")
	r.setData("scenarios.history."+class, anyOf(returns.values))
	return err
}

// history finds the column. Dates is nil if the file has none.
func (r *reader) history() (h *history, dates *dating, err error) {
	s, err := sheet.Read(r.file.Data)
	if err != nil {
		return nil, nil, err
	}
	t, err := r.findTable(s, nil, func(t *sheet.Table) bool { return datingOf(t) != nil })
	if t == nil {
		return nil, nil, cmp.Or(err, sheet.Refuse("no returns were found. Give a column of monthly returns."))
	}
	var taken []int
	t = byYearAndMonth(t)
	dates = datingOf(t)
	if dates != nil {
		taken = dates.columns
	} else if err := refuseUndated(t); err != nil {
		return nil, nil, err
	}
	columns := numberColumns(t, taken...)
	if columns == nil {
		return nil, nil, sheet.Refuse("no column of returns was found beside the dates. Add one.")
	}
	h = &history{Table: t}
	h.column, err = r.chooseColumn(t, "column", "Which column holds the total returns or the prices?", columns,
		usualColumn(t, columns))
	h.name = columnName(t, h.column).String()
	if err == nil {
		err = r.observe(h, dates)
	}
	return h, dates, err
}

func isAdjusted(heading string) bool {
	return strings.HasPrefix(sheet.Key(heading), "adj") || sheet.HasWord(heading, "adj", "adjusted", "tr") ||
		strings.Contains(sheet.Key(heading), "totalreturn")
}

// usualColumn returns the one that is left once a price file's other columns and any counter are set aside, or -1.
func usualColumn(t *sheet.Table, columns []int) int {
	left := slices.DeleteFunc(slices.Clone(columns), func(column int) bool {
		_, counts := countsFrom(t.Body, column)
		return counts ||
			sheet.HasWord(t.Heading(column).String(), "open", "high", "low", "volume", "vol", "change", "dividends",
				"splits")
	})
	isClose := func(column int) bool { return sheet.HasWord(t.Heading(column).String(), "close") }
	if len(left) == 2 && isClose(left[0]) && isClose(left[1]) {
		left = slices.DeleteFunc(left, func(column int) bool { return !isAdjusted(t.Heading(column).String()) })
	}
	if len(left) != 1 {
		return -1
	}
	return left[0]
}

// isNoData also knows the numbers that stand for a missing return.
func isNoData(cell string) bool {
	return sheet.IsMissing(cell) ||
		slices.Contains([]string{"-99.99", "-999", "-9999"}, strings.Replace(cell, ",", ".", 1))
}

// observe reads the column, from its first value to its last.
func (r *reader) observe(h *history, dates *dating) (err error) {
	for _, row := range h.Body {
		o, cell := observation{row: row}, row.At(h.column)
		if dates != nil {
			if o.date, err = dates.of(row); err != nil {
				return row.Refuse("%v.", err)
			}
		}
		if o.value, err = h.Number(cell); isNoData(cell) {
			o.fault = row.Refuse("%s: there is no value: fill it in, or choose dates that avoid it.", h.name)
		} else if err != nil {
			o.fault = row.Refuse("%s: %v, or choose dates that avoid it.", h.name, err)
		}
		h.observed = append(h.observed, o)
	}
	slices.SortStableFunc(h.observed, func(a, b observation) int { return a.date.Compare(b.date) })
	given := func(o observation) bool { return !isNoData(o.row.At(h.column)) }
	first := slices.IndexFunc(h.observed, given)
	if first < 0 {
		return sheet.Refuse("%s has no values. Choose another column.", h.name)
	}
	h.observed = h.observed[first:]
	for !given(h.observed[len(h.observed)-1]) {
		h.observed = h.observed[:len(h.observed)-1]
	}
	if blank := len(h.Body) - len(h.observed); blank > 0 {
		r.note("Left out: %s with no value, at the start or the end.", display.Count(blank, "row"))
	}
	return nil
}

// noteMeaning says what a column's name shows that its returns lack.
func (r *reader) noteMeaning(name, unit string) {
	switch {
	case unit == prices && isAdjusted(name):
		r.note(
			"The returns are the changes in %.40q. They include dividends if it is adjusted for them, as its name suggests.",
			name)
	case unit == prices:
		r.warn(
			"The returns are the changes in %.40q, so they leave out dividends unless it is a total return index. For US stocks that is about 2%% a year.",
			name)
	}
	if sheet.HasWord(name, "excess") || strings.HasSuffix(strings.ToLower(name), "-rf") {
		r.warn(
			"%.40q looks like a return in excess of the risk-free rate. A fund's total return has that rate added back.",
			name)
	}
	if unit != prices && longerPeriod().MatchString(name) {
		r.warn("%.40q looks like a return over more than a month, yet each value is taken as one month's.", name)
	}
	if sheet.HasWord(name, "real") && !sheet.HasWord(name, "estate") {
		r.warn(
			"%.40q looks as if it is net of inflation. Guarantees are in dollars of the day, so its returns would be too low.",
			name)
	}
}

var longerPeriod = plaintext.LazyRegexp(
	`(?i)ytd|annual|trailing|rolling|quarter|\d[ -]*(y|yr|year)s?\b.*return|\b([2-9]|\d\d)[ -]*(m|mo|month)s?\b.*return`)

func isLogarithmic(text string) bool {
	return sheet.HasWord(text, "log", "ln", "logarithmic", "logreturn", "continuously")
}

// asNamed converts returns that their heading calls logarithmic or cumulative. It returns the unit that they are then in.
func (r *reader) asNamed(h *history, returns []observation, unit string) ([]observation, string) {
	isLog, isCumulative := isLogarithmic(h.name), sheet.HasWord(h.name, "cumulative", "cum")
	for i := range returns {
		if isLog {
			returns[i].value = math.Expm1(returns[i].value)
			r.note("The values are logarithmic returns, and are turned into simple ones.")
		}
		if isCumulative {
			returns[i].value++
			r.note("The values are cumulative, so the first is only where the history starts from.")
		}
	}
	if isCumulative {
		return returns, prices
	}
	return returns, unit
}
