package userfile

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/reservelab/reservelab/engine"
	"github.com/reservelab/reservelab/engine/internal/actuarial/rates"
	"github.com/reservelab/reservelab/engine/internal/display"
	"github.com/reservelab/reservelab/engine/internal/format/sheet"
	"github.com/reservelab/reservelab/engine/internal/kit/markets"
	"github.com/reservelab/reservelab/engine/internal/plaintext"
	"github.com/reservelab/reservelab/engine/report"
)

// curvePoint is a term and its yield, as the file has them.
type curvePoint struct {
	row        sheet.Row
	name, cell string
	// heading is that of its yield's column.
	heading string
	years   float64
	yield   float64
}

// fewestPoints is the least from which the rest of a curve is filled in.
const fewestPoints = 3

func readCurve(r *reader) error {
	s, err := sheet.Read(r.file.Data)
	if err != nil {
		return err
	}
	t, err := r.findTable(s.Upright("term", "maturity", "tenor", "years", "year", "months", "month"), nil, nil)
	if t == nil {
		return cmp.Or(err, sheet.Refuse("no yields were found. Give terms and yields, as 10y and 4.39%%."))
	}
	var points []curvePoint
	q := &quoted{preamble: t.Preamble()}
	if terms := r.termsAcross(t); len(terms) > 1 && termsDown(t) < 0 {
		points, err = r.pointsAcross(t, terms)
		for _, column := range slices.Sorted(maps.Keys(terms)) {
			q.elsewhere = append(q.elsewhere, valuesOf(t, column)...)
		}
	} else {
		points, err = r.pointsDown(t)
	}
	if err == nil {
		points, err = r.yieldsAt(t, points, q)
	}
	if err != nil {
		return err
	}
	return r.setCurve(points)
}

// pointsAcross reads one row of a table that has terms across the top.
func (r *reader) pointsAcross(t *sheet.Table, terms map[int]float64) (points []curvePoint, err error) {
	columns := slices.Sorted(maps.Keys(terms))
	hasYields := func(row sheet.Row) bool {
		return slices.ContainsFunc(columns, func(column int) bool { return sheet.IsNumber(row.At(column)) })
	}
	row, err := r.chooseDate(t)
	if err != nil {
		return nil, err
	}
	if !hasYields(row) {
		return nil, row.Refuse("there are no yields for %.40s, which may be a holiday. Choose another date.", row.At(0))
	}
	for _, column := range columns {
		points = append(points, curvePoint{
			row:     row,
			name:    t.Heading(column).Last(),
			heading: t.Heading(column).String(),
			cell:    row.At(column),
			years:   terms[column],
		})
	}
	return points, nil
}

// chooseDate asks for a row by its date, in any usual spelling, or by its number.
func (r *reader) chooseDate(t *sheet.Table) (sheet.Row, error) {
	dates := cmp.Or(datingOf(t), &dating{columns: []int{0}})
	var names []sheet.Heading
	for _, row := range t.Body {
		names = append(names, sheet.Heading{dates.text(row)})
	}
	q := question{
		key:     "date",
		choices: numbered(names, func(i int) string { return fmt.Sprint("on line ", t.Body[i].Line) }),
	}
	q.label = fmt.Sprintf("The file has several curves, from %.40s to %.40s. Which date?", names[0],
		names[len(names)-1])
	q.understand = func(answer string) func(choice) bool {
		meant := dates.Readings(answer)
		month, isMonth := dates.Month(answer)
		return func(c choice) bool {
			date, err := dates.DateOrMonth(c.names[0])
			return strings.EqualFold(c.names[0], answer) ||
				err == nil && (slices.Contains(meant, date) || isMonth && monthOf(month) == monthOf(date))
		}
	}
	chosen, err := r.index(q)
	if err == nil && len(names) > 1 {
		r.note("The curve is that of %.40s.", names[chosen])
	}
	return t.Body[chosen], err
}

// termsDown returns the first column that is mostly terms with their units, or -1.
func termsDown(t *sheet.Table) int {
	for column := range min(t.Width(), mostColumns) {
		if t.Mostly(column, func(cell string) bool { return termOf(cell) > 0 && !sheet.IsDate(cell) }) {
			return column
		}
	}
	return -1
}

// zeroTerm matches 0, 0.00, 0y and Year 0.
var zeroTerm = plaintext.LazyRegexp(`^[\pL ]*0+([.,]0+)?[\pL ]*$`)

// pointsDown reads a column of terms beside one of yields.
func (r *reader) pointsDown(t *sheet.Table) (points []curvePoint, err error) {
	terms := termsDown(t)
	if terms < 0 {
		terms = max(0, columnNamed(t, "term", "maturity", "tenor", "years", "year", "months", "month"))
	}
	columns := numberColumns(t, terms)
	if columns == nil {
		return nil, sheet.Refuse("no column of yields was found beside the terms. Add one.")
	}
	named := slices.DeleteFunc(slices.Clone(columns),
		func(column int) bool { return !sheet.HasWord(t.Heading(column).String(), "yield", "rate") })
	usual := -1
	if len(named) == 1 {
		usual = named[0]
	}
	yields, err := r.chooseColumn(t, "column", "Which column holds the par yields?", columns, usual)
	if err != nil {
		return nil, err
	}
	perYear := 1.0
	if sheet.HasWord(t.Heading(terms).String(), "months", "month") {
		perYear = 12
	}
	for _, row := range t.Body {
		years := termOf(row.At(terms))
		if number, err := t.Number(row.At(terms)); err == nil {
			years = number / perYear
		} else if parts := codedTerm().FindStringSubmatch(row.At(terms)); parts != nil && years == 0 {
			years, _ = strconv.ParseFloat(parts[2], 64) // it is digits
		}
		if !strings.ContainsAny(row.At(terms), "0123456789") && row.At(terms) != "" {
			r.note("Left out, since it names no term: line %d, “%.40s”.", row.Line, row.At(terms))
			continue
		}
		if zeroTerm().MatchString(row.At(terms)) {
			r.note("Left out, since a term of zero has no yield: line %d.", row.Line)
			continue
		}
		if years <= 0 || years > 100 || len(row.Cells) > max(2, len(t.Header.Cells)) {
			const notPoint = "%.60q is not a term and a yield. Write them as 10y and 4.39%%, or say in the heading that the terms are months."
			return nil, row.Refuse(notPoint, strings.Join(row.Cells, " "))
		}
		points = append(points, curvePoint{
			row:     row,
			name:    row.At(terms),
			heading: t.Heading(yields).String(),
			cell:    row.At(yields),
			years:   years,
		})
	}
	return points, nil
}

// yieldsAt returns the points that have a yield, one for each term, the shortest first. It completes q.
func (r *reader) yieldsAt(t *sheet.Table, all []curvePoint, q *quoted) (points []curvePoint, err error) {
	all = slices.DeleteFunc(all, func(p curvePoint) bool { return sheet.IsMissing(p.cell) })
	slices.SortStableFunc(all, func(a, b curvePoint) int { return cmp.Compare(a.years, b.years) })
	for len(all) > 0 {
		var names []string
		for len(names) < len(all) && all[len(names)].years == all[0].years {
			names = append(names, all[len(names)].name)
		}
		term := termName(all[0].years)
		chosen, err := r.chooseAmong("term."+term, "The "+term+" point is given twice. Which one?", names)
		if err != nil {
			return nil, err
		}
		p := all[chosen]
		if p.yield, err = t.Number(p.cell); err != nil {
			return nil, p.row.Refuse("%s: %v.", p.name, err)
		}
		q.haveSigns = q.haveSigns || strings.Contains(p.cell, "%")
		q.yields, q.longest = append(q.yields, p.yield), p.years
		points, all = append(points, p), all[len(names):]
	}
	if len(points) < fewestPoints {
		missing := slices.IndexFunc(rates.Maturities[:], func(years float64) bool { return placeOf(points, years) < 0 })
		const few = "the curve has no %s point, and too few others to fill it in. Give at least %d, and best all of %s."
		return nil, sheet.Refuse(few, markets.CurveKeys[missing], fewestPoints,
			display.List(markets.CurveKeys[:], "and"))
	}
	kind := points[0].heading + " " + t.Preamble()
	if sheet.HasWord(points[0].heading, "factor", "factors", "df", "price") {
		return nil, sheet.Refuse("%.40q is not a column of yields. Give par yields.", points[0].heading)
	} else if sheet.HasWord(kind, "spot", "zero", "forward", "real", "tips") && !sheet.HasWord(points[0].heading, "par") {
		r.warn("The file speaks of spot, forward or real rates, yet its yields are taken as ordinary par yields.")
	}
	q.headings = points[0].heading
	places, err := r.yieldPlaces(q)
	for i := range points {
		points[i].yield = display.Shift(points[i].yield, places)
	}
	return points, err
}

func termName(years float64) string {
	if years < 1 {
		return display.Short(12*years, 1) + "m"
	}
	return display.Short(years, 2) + "y"
}

func placeOf(points []curvePoint, years float64) int {
	return slices.IndexFunc(points, func(p curvePoint) bool { return p.years == years })
}

func (r *reader) setCurve(points []curvePoint) error {
	curve := map[string]any{}
	read := &series{title: "Yield", subject: "the yields", x: "Term", points: rates.Maturities[:], unit: report.Rate}
	r.preview("Term", "Yield")
	for i, key := range markets.CurveKeys {
		yield := r.yieldFor(points, rates.Maturities[i])
		if limits := engine.Fields().Find("treasury." + key); yield < limits.Min || yield > limits.Max {
			return sheet.Refuse("the %s yield is %s, and must be %s. Check the yields and their unit.", key,
				display.Percent(yield), limits.Range())
		}
		curve[key] = yield
		read.values = append(read.values, yield)
		r.preview(key, display.Percent(yield))
	}
	r.judge(read, yieldTests...)
	var others []string
	for _, p := range points {
		if !slices.Contains(rates.Maturities[:], p.years) {
			others = append(others, p.name)
		}
	}
	r.Summary = "The file gives " + display.Count(len(points), "term") + "."
	if filled := len(rates.Maturities) - (len(points) - len(others)); filled > 0 {
		r.Summary = fmt.Sprintf("The file gives %d terms, from which the curve has %d of its %d points filled in.",
			len(points), filled, len(rates.Maturities))
	}
	if others != nil {
		r.Summary += " The curve has no place for the terms " + quotedList(others) + "."
	}
	r.setData("treasury", curve)
	return nil
}

// yieldFor returns the file's yield for a term, or else fills it in and says how.
func (r *reader) yieldFor(points []curvePoint, years float64) float64 {
	next := slices.IndexFunc(points, func(p curvePoint) bool { return p.years >= years })
	if next >= 0 && points[next].years == years {
		return points[next].yield
	}
	if next <= 0 {
		nearest := points[0]
		if next < 0 {
			nearest = points[len(points)-1]
		}
		r.warn("The curve has no %s point. It is filled in with the %s yield, %s.", termName(years),
			termName(nearest.years), display.Percent(nearest.yield))
		return nearest.yield
	}
	a, b := points[next-1], points[next]
	yield := display.Round(a.yield+(b.yield-a.yield)*(years-a.years)/(b.years-a.years), 10)
	const between = "The curve has no %s point. It is filled in as %s, on a straight line from the %s to the %s."
	r.warn(between, termName(years), display.Percent(yield), termName(a.years), termName(b.years))
	return yield
}
