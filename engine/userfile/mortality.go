package userfile

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/engine/internal/actuarial/mortality"
	"github.com/reservelab/reservelab/engine/internal/display"
	"github.com/reservelab/reservelab/engine/internal/format/sheet"
	"github.com/reservelab/reservelab/engine/internal/kit/assumptions"
	"github.com/reservelab/reservelab/engine/report"
)

// notDeaths are words of the Society's content types for rates of something else.
var notDeaths = []string{
	"projection",
	"improvement",
	"termination",
	"lapse",
	"claim",
	"incidence",
	"recover",
	"remarriage",
	"factor",
	"persist",
}

const (
	selectShape = byAge + " and " + byDuration
	yearlyShape = byAge + " and " + byYear
)

// deathTable is one of a file's mortality tables. Either of its parts may be missing, but not both.
type deathTable struct{ ultimate, selected *rateTable }

func (d deathTable) main() *rateTable { return cmp.Or(d.ultimate, d.selected) }

// deathTables pairs each ultimate table with any select table before it. Only a file with no ultimate table is looked
// through for others.
func (f *rateFile) deathTables() (tables []deathTable) {
	var selected *rateTable
	for i := range f.tables {
		t := &f.tables[i]
		if selected != nil && f.content != "" {
			t.asUltimateIfOneDuration()
		}
		if t.shape() == byAge {
			tables = append(tables, deathTable{ultimate: t, selected: selected})
		}
		selected = nil
		if t.shape() == selectShape {
			selected = t
		}
	}
	if tables != nil {
		return tables
	}
	for i := range f.tables {
		if t := &f.tables[i]; t.shape() == yearlyShape {
			tables = append(tables, deathTable{ultimate: t})
		} else if t.shape() == selectShape {
			tables = append(tables, deathTable{selected: t})
		}
	}
	return tables
}

func readMortality(r *reader) error {
	file, err := r.rateFile(byAge)
	if err != nil {
		return err
	}
	all := file.deathTables()
	if file.holds(notDeaths...) || all == nil {
		return file.refuseAs("death rates by age", "a mortality table")
	}
	chosen, err := r.chooseDeathTables(file, all)
	if err != nil {
		return err
	}
	var tables []map[string]any
	for _, d := range chosen {
		name := file.name
		if len(all) > 1 {
			name += ": " + d.main().name.String()
		}
		table, err := r.mortalityTable(file, d, name)
		if err != nil {
			return err
		}
		if sex := r.sexOfTable(file, d.main()); sex != "" {
			key := "made_for"
			if len(chosen) > 1 {
				key = "sex"
			}
			table[key] = sex
		}
		tables = append(tables, table)
	}
	return r.addTables(tables)
}

func (r *reader) mortalityTable(file *rateFile, d deathTable, name string) (table map[string]any, err error) {
	for _, t := range []*rateTable{d.ultimate, d.selected} {
		if t != nil && t.fault != nil {
			return nil, t.fault
		}
	}
	if d.main().shape() == yearlyShape {
		year, err := r.slice(d.ultimate, 1, byYear, "The file has rates for several years. Which year?")
		if err != nil {
			return nil, err
		}
		name += ", " + year
	}
	if err := r.toDeathRates(file, d.main()); err != nil {
		return nil, err
	}
	table = map[string]any{"name": shortened(name)}
	selected, err := r.selectRates(&d)
	if err != nil {
		return nil, err
	}
	first, rates, err := r.ultimateRates(d.ultimate)
	if err != nil {
		return nil, err
	}
	table["first_age"], table["rates"] = float64(first), anyOf(rates)
	r.Summary = strings.TrimSpace(
		fmt.Sprintf("%s %s: ages %d to %d.", r.Summary, table["name"], first, first+len(rates)-1))
	if selected != nil {
		table["select"] = selected
		r.Summary += fmt.Sprintf(" It has select rates for %d issue ages.", len(selected))
	}
	return table, nil
}

func (r *reader) ultimateRates(t *rateTable) (first int, rates []float64, err error) {
	first, rates, err = run(t.rates, 0, "age")
	if err == nil && (rates == nil || first+len(rates)-1 > mortality.OldestAge) {
		err = sheet.Refuse("%.80q has no rates, or runs past age %d. Check its ages.", t.name, mortality.OldestAge)
	}
	if err != nil {
		return 0, nil, err
	}
	r.Preview = report.Table{}
	r.preview("Age", "Death rate")
	for i, q := range rates {
		r.preview(first+i, display.Round(q, 9))
		if q < 0 || q > 1 {
			const notChance = "the rate at age %d is %v, which is not a chance of dying. Check the rate, and whether the rates are per 1,000."
			return 0, nil, sheet.Refuse(notChance, first+i, q)
		}
	}
	r.judge(
		&series{
			title: "Death rate", subject: "the death rates", x: "Age",
			points: counting(first, rates), values: rates, unit: report.Rate,
		},
		deathTests...)
	return first, rates, nil
}

// addTables puts tables in the case, ahead of those that they do not replace, and chooses them for their use.
func (r *reader) addTables(tables []map[string]any) error {
	if len(tables) == 1 {
		sex, err := r.ask("sex", "Whom is it for?", "both", "both", "Everyone", "male", "Men", "female", "Women")
		if err != nil {
			return err
		}
		if sex != "both" {
			tables[0]["sex"] = sex
		}
	}
	use, err := r.askUse()
	if err != nil {
		return err
	}
	var all []any
	for _, table := range tables {
		if use != assumptions.ForDeaths {
			table["use"] = string(use)
		}
		all = append(all, table)
	}
	others, _ := r.c.Get("basis.tables").([]any)
	for _, other := range others {
		old, _ := other.(map[string]any)
		replaces := func(t map[string]any) bool {
			return t["use"] == old["use"] && (t["sex"] == nil || t["sex"] == old["sex"])
		}
		if !slices.ContainsFunc(tables, replaces) {
			all = append(all, other)
		}
	}
	r.set("basis.tables", all)
	r.subject = form.Change{Path: "basis.tables", Value: tables[0]}
	for _, path := range r.choosersOf(use) {
		r.set(path, assumptions.OwnTable)
	}
	if use == assumptions.ForDeaths {
		r.set("ulsg.experience.deaths", nil)
	}
	return nil
}

// choosersOf lists the case's choices of table that a use serves.
func (r *reader) choosersOf(use assumptions.TableUse) []string {
	hasIncome := r.c.Get("contract.payout") != nil || r.c.Get("contract.annuitization") != nil
	return slices.DeleteFunc(slices.Clone(assumptions.TableChoosers[use]), func(path string) bool {
		switch use {
		case assumptions.ForDeaths:
			return false
		case assumptions.ForIncome:
			return !hasIncome || !r.reads(path)
		default:
			return r.c.Get(strings.TrimSuffix(path, ".mortality")) == nil || !r.reads(path)
		}
	})
}

func (r *reader) askUse() (assumptions.TableUse, error) {
	const deaths = "deaths"
	pairs := []string{deaths, "The case's own mortality"}
	for _, use := range assumptions.TableUses {
		if len(r.choosersOf(assumptions.TableUse(use.Value))) > 0 {
			pairs = append(pairs, use.Value, use.Label)
		}
	}
	if len(pairs) == 2 && r.given("use") == "" {
		return assumptions.ForDeaths, nil
	}
	use, err := r.ask("use", "What is it for?", deaths, pairs...)
	if use == deaths {
		return assumptions.ForDeaths, err
	}
	return assumptions.TableUse(use), err
}
