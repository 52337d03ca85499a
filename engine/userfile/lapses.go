package userfile

import (
	"fmt"
	"slices"

	"github.com/reservelab/reservelab/engine/internal/display"
	"github.com/reservelab/reservelab/engine/internal/format/sheet"
	"github.com/reservelab/reservelab/engine/internal/kit/declare"
	"github.com/reservelab/reservelab/engine/report"
)

// lapsePaths are where the methods keep lapse rates by year.
var lapsePaths = []string{"lapses.rates", "ulsg.experience.lapses"}

func readLapses(r *reader) error {
	file, err := r.rateFile(byDuration)
	if err != nil {
		return err
	}
	var t *rateTable
	if file.content == "" || file.isLapses() {
		t, err = r.chooseTable(file, byDuration, selectShape)
	}
	if t == nil {
		return file.refuseAs("lapse rates by contract year", "a lapse table")
	}
	if err != nil {
		return err
	}
	name := file.name
	if t.shape() == selectShape {
		t.numberUltimate()
		age, err := r.slice(t, 0, "issue_age", "The file has lapse rates for several issue ages. Which one?")
		if err != nil {
			return err
		}
		name += ", issue age " + age
	}
	rates, err := r.lapseRates(file, t)
	if err != nil {
		return err
	}
	r.setData(lapsePaths[max(0, slices.IndexFunc(lapsePaths, r.reads))], anyOf(rates))
	r.Summary = fmt.Sprintf("%s: lapse rates for %s. The last repeats.", name,
		display.Count(len(rates), "contract year"))
	return nil
}

func (r *reader) lapseRates(file *rateFile, t *rateTable) ([]float64, error) {
	if sheet.HasWord(t.name.String()+" "+t.axisHeading, "month", "months", "monthly", "mth") {
		return nil, sheet.Refuse("the lapse rates are by the month. Give a yearly rate for each contract year.")
	}
	if err := r.toDecimals(file, t, asLapses); err != nil {
		return nil, err
	}
	t.spreadRanges(unchanged)
	first, rates, err := run(t.rates, 0, "year")
	switch {
	case err != nil:
		return nil, err
	case first > 1 || rates == nil:
		return nil, sheet.Refuse("the lapse rates start in year %d. Give them from year 1.", first)
	case len(rates) > declare.MostYears:
		return nil, sheet.Refuse("there are %d lapse rates. Give one for each year, and at most %d.", len(rates),
			declare.MostYears)
	case slices.Min(rates) < 0 || slices.Max(rates) > 1:
		return nil, sheet.Refuse("the lapse rates are not all from 0%% to 100%%. Check them and their unit.")
	case first == 0:
		r.note("The file counts from duration 0, which is taken as the first contract year.")
	}
	r.preview("Year", "Lapse rate")
	for i, rate := range rates {
		r.preview(i+1, display.Percent(rate))
	}
	r.judge(
		&series{
			title:   "Lapse rate",
			subject: "the lapse rates",
			x:       "Contract year",
			points:  counting(1, rates),
			values:  rates,
			unit:    report.Rate,
			bars:    true,
		},
		lapseLevel,
	)
	return rates, nil
}
