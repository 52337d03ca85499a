package userfile

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/reservelab/reservelab/engine"
	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/engine/internal/display"
	"github.com/reservelab/reservelab/engine/internal/format/sheet"
	"github.com/reservelab/reservelab/engine/report"
)

// The keys of an interest path's two rates.
const (
	shortRate = "short"
	longRate  = "long"
)

const interestPaths = "rates.paths"

func readInterestPaths(r *reader) error {
	f, err := r.pathFile(func(heading string) string {
		if years := termOf(heading); years > 0 {
			return termName(years)
		}
		return rateNamed(heading)
	})
	if err != nil {
		return err
	}
	terms, err := r.termsOf(f)
	if err != nil {
		return err
	}
	if err := r.toYearEnds(f); err != nil {
		return err
	}
	if err := r.toYields(f, terms); err != nil {
		return err
	}
	entries, err := f.entries(interestPaths, terms)
	if err != nil {
		return err
	}
	r.addOtherTerm(entries)
	r.set("rates.model", "given")
	r.setData(interestPaths, entries)
	r.Summary = fmt.Sprintf("%s of %s.",
		display.Count(len(entries), "interest scenario"),
		display.Count(len(f.paths[0].values), "year"),
	)
	return nil
}

var (
	rateChoices = []choice{{value: shortRate, label: "The 1-year rate"}, {value: longRate, label: "The 20-year rate"}}
	rateYears   = map[string]float64{shortRate: 1, longRate: 20}
)

// rateNamed returns the key of the rate that a heading names, or "".
func rateNamed(heading string) string {
	for _, key := range []string{shortRate, longRate} {
		if years := rateYears[key]; termOf(heading) == years || heading == textOf(years) ||
			sheet.HasWord(heading, key) {
			return key
		}
	}
	return ""
}

// termsOf returns the key of each of a file's parts that serves as the 1-year or the 20-year rate.
func (r *reader) termsOf(f *pathFile) (terms map[string]string, err error) {
	parts := f.parts()
	anyNamed := slices.ContainsFunc(parts, func(part string) bool { return rateNamed(part) != "" })
	r.Recognized = anyNamed && len(parts) > 1 && slices.ContainsFunc(f.Headings, func(h sheet.Heading) bool {
		return roleOf(h.Last()) == scenarioHeading
	})
	if len(parts) == 1 && !anyNamed {
		var usual string
		switch termOf(strings.TrimSuffix(r.file.Name, filepath.Ext(r.file.Name))) {
		case 1:
			usual = shortRate
		case 20:
			usual = longRate
		}
		terms = map[string]string{}
		terms[parts[0]], err = r.put(
			question{key: "term", label: "Which rate is it?", fallback: usual, choices: rateChoices})
	} else {
		terms, err = r.askParts(f, rateChoices, func(part string) string {
			if anyNamed { // the other terms follow from these two
				return cmp.Or(rateNamed(part), ignored)
			}
			return ""
		})
	}
	for _, part := range parts {
		if years := rateYears[terms[part]]; years > 0 && termOf(part) > 0 && termOf(part) != years {
			r.warn("%s is used as the %v-year rate, though it is named for another term.", quotedList([]string{part}),
				years)
		}
	}
	return terms, err
}

var monthsInUnit = map[string]int{"year": 12, "quarter": 3, "month": 1}

// toYearEnds leaves each path with its rate at the end of each year.
func (r *reader) toYearEnds(f *pathFile) error {
	c, err := f.clock()
	if err != nil {
		return err
	}
	several := len(f.paths) > len(f.parts())
	fromZero, err := r.startsAtZero(f, c, f.sharedStart() && (several || c.numbered))
	if err != nil {
		return err
	}
	var usual string
	for unit, months := range monthsInUnit {
		if months == c.months {
			usual = unit
		}
	}
	unit, err := r.ask("step", "What do the times count?", usual, "year", "Years", "quarter", "Quarters", "month",
		"Months")
	months := c.step * monthsInUnit[unit]
	if err != nil || 12%months != 0 {
		return cmp.Or(err,
			sheet.Refuse("the scenarios have a rate every %d months. Give one at the end of every year.", months))
	}
	firstEnd := 12/months - 1
	if fromZero {
		firstEnd++
	}
	for i := range f.paths {
		p := &f.paths[i]
		var ends []float64
		for at := firstEnd; at < len(p.values); at += 12 / months {
			ends = append(ends, p.values[at])
		}
		if p.values = ends; ends == nil {
			return sheet.Refuse("the scenarios end within their first year. Give at least a year.")
		}
	}
	if months < 12 {
		r.note("Only the rates at the end of each year are kept. Between them, each rate moves in a straight line.")
	}
	if fromZero {
		r.note("The scenarios start from the case's own yield curve, and not from the file's rates at time zero.")
	}
	return nil
}

func (r *reader) toYields(f *pathFile, terms map[string]string) error {
	q := &quoted{
		yields:    f.allValues(),
		haveSigns: f.percent,
		headings:  strings.Join(f.parts(), " "),
		preamble:  f.Preamble(),
	}
	for _, key := range terms {
		q.longest = max(q.longest, rateYears[key])
	}
	places, err := r.yieldPlaces(q)
	if err != nil {
		return err
	}
	limits := engine.Fields().Find(interestPaths + "." + shortRate)
	r.preview("Year 1", "Year 2", "Year 3", "Year 4")
	for _, p := range f.paths {
		var shown []any
		for i := range p.values {
			p.values[i] = display.Shift(p.values[i], places)
			if p.values[i] < limits.Min || p.values[i] > limits.Max {
				const outside = "in year %d scenario %.40q has a rate of %s, which must be %s. Check the rates and their unit."
				return p.row.Refuse(outside, i+1, p.name, display.Percent(p.values[i]), limits.Range())
			}
			if i < 4 {
				shown = append(shown, display.Percent(p.values[i]))
			}
		}
		r.preview(shown...)
	}
	first := f.paths[0].values
	r.judge(
		&series{
			title:   "The first path's rate",
			subject: "all the interest rates",
			x:       "Year",
			points:  counting(1, first),
			values:  first,
			whole:   f.allValues(),
			unit:    report.Rate,
		},
		yieldsTiny,
		yieldsHigh,
	)
	return nil
}

// addOtherTerm completes scenarios that have one rate: from the case's own, if it has as many, or else with the same rate.
func (r *reader) addOtherTerm(entries []any) {
	held, _ := r.c.Get(interestPaths).([]any)
	names := map[string]string{shortRate: "1-year", longRate: "20-year"}
	for i, e := range entries {
		entry := e.(map[string]any)
		for _, keys := range [][2]string{{shortRate, longRate}, {longRate, shortRate}} {
			missing, given := keys[0], keys[1]
			switch kept := r.c.Get(form.Join(form.Entry(interestPaths, i), missing)); {
			case entry[missing] != nil:
			case len(held) == len(entries) && kept != nil:
				entry[missing] = kept
				r.note("The %s rates are those that the case already had, scenario by scenario.", names[missing])
			default:
				entry[missing] = entry[given]
				r.warn(
					"There are no %s rates, so the curve is level at the %s rate. Open the file with those rates "+
						"next, to complete the scenarios.",
					names[missing], names[given])
			}
		}
	}
}
