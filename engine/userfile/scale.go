package userfile

import (
	"fmt"
	"slices"

	"github.com/reservelab/reservelab/engine"
	"github.com/reservelab/reservelab/engine/internal/format/sheet"
	"github.com/reservelab/reservelab/engine/report"
)

func readScale(r *reader) error {
	file, err := r.rateFile(byAge)
	if err != nil {
		return err
	}
	var t *rateTable
	if file.content == "" || file.isScale() {
		t, err = r.chooseTable(file, byAge, yearlyShape)
	}
	if t == nil {
		return file.refuseAs("an improvement scale", "a scale")
	}
	if err == nil {
		err = r.toDecimals(file, t, asImprovement)
	}
	if err != nil {
		return err
	}
	t.spreadRanges(unchanged)
	ages, err := r.scaleByAge(t)
	if err != nil {
		return err
	}
	for _, year := range [][2]string{
		{"table_year", "Which year's mortality does the table describe?"},
		{"valuation_year", "In which year is the valuation?"},
	} {
		path := "basis.improvement." + year[0]
		f := engine.Fields().Find(path)
		number, err := r.askNumber(year[0], year[1], textOf(r.c.Get(path)), int(f.Min), int(f.Max))
		if err != nil {
			return err
		}
		r.set(path, number)
	}
	var madeFor any // nil removes what an earlier file said
	if sex := r.sexOfTable(file, t); sex != "" {
		madeFor = sex
	}
	r.set("basis.improvement.made_for", madeFor)
	r.set("basis.improvement.name", file.name)
	r.setData("basis.improvement.scale", ages)
	r.Summary = fmt.Sprintf("%s: %d ages, by %s.", file.name, len(ages), t.shape())
	return nil
}

// scaleByAge returns a scale as the case holds it.
func (r *reader) scaleByAge(t *rateTable) (ages []any, err error) {
	limits := engine.Fields().Find("basis.improvement.scale.rates")
	latest := &series{title: "Improvement", subject: "each age's latest rate", x: "Age", unit: report.Rate}
	r.preview("Age", "Improvement")
	for _, row := range rowsOf(t.rates) {
		age := row[0].at[0]
		year, rates, err := run(row, 1, fmt.Sprintf("age %d in", age))
		if err != nil {
			return nil, err
		}
		if rates == nil {
			continue
		}
		if slices.Min(rates) < limits.Min || slices.Max(rates) > limits.Max {
			return nil, sheet.Refuse("the improvement at age %d is not %s. Check the rates and their unit.", age,
				limits.Range())
		}
		if len(rates) < len(row) {
			r.warn(
				"Some ages lack a rate in their first or last years. Each takes that of the nearest year that it has.")
		}
		entry := map[string]any{"age": float64(age), "rates": anyOf(rates)}
		if len(t.axes) > 1 {
			entry["first_year"] = float64(year)
		}
		ages = append(ages, entry)
		latest.points = append(latest.points, float64(age))
		latest.values = append(latest.values, rates[len(rates)-1])
		r.preview(age, anyOf(rates[:min(len(rates), 5)]))
	}
	r.judge(latest, within(-0.03, 0.05, "scales assume in the long run"))
	return ages, nil
}
