package study

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/engine/internal/actuarial/annuity"
	"github.com/reservelab/reservelab/engine/internal/actuarial/illustrate"
	"github.com/reservelab/reservelab/engine/internal/display"
	"github.com/reservelab/reservelab/engine/internal/each"
	"github.com/reservelab/reservelab/engine/internal/kit/declare"
	"github.com/reservelab/reservelab/engine/internal/kit/deferred"
	"github.com/reservelab/reservelab/engine/internal/kit/reporting"
	"github.com/reservelab/reservelab/engine/report"
)

// shock is a standard move, which is tried downwards and upwards.
type shock struct {
	name string
	// share multiplies each input by one plus or minus itself. If it is zero, shift is added or subtracted instead.
	share, shift float64
	// paths lists the inputs that move together, as far as the case uses them.
	paths []string
}

const fundsPath = "contract.funds"

var shocks = []shock{
	{name: "Stock prices", share: 0.2, paths: []string{fundsPath}},
	{name: "Market returns", shift: 0.01, paths: []string{"market.returns", "market.average", "market.index_returns"}},
	{name: "Volatility", shift: 0.05, paths: []string{"fair_value.volatility", "scenarios.volatility"}},
	{name: "Interest rates", shift: 0.01, paths: slices.Concat(
		[]string{"basis.interest", "vm21.treasury_10y", "rates.target", "asset_tools.rate"},
		declare.Under("valuation_rate", "average_12_months", "average_36_months"),
		declare.Under("treasury", "3m", "6m", "1y", "2y", "3y", "5y", "7y", "10y", "20y", "30y"),
		declare.Under("ulsg", "experience.interest", "discount.start", "discount.10_year", "discount.20_year"))},
	{name: "Death rates", share: 0.1, paths: []string{mortalityPath, "ulsg.experience.deaths"}},
	{name: "Lapse rates", share: 0.25, paths: append([]string{"lapses.rates", "ulsg.experience.lapses"},
		declare.Under("spda.lapses", "during", "after")...)},
	{name: "The insurer's expenses", share: 0.1, paths: slices.Concat(
		declare.Under("vm21", "expense_per_contract", "expense_of_assets"),
		declare.Under("adequacy", "expense_per_contract", "expense_of_assets"),
		declare.Under("ulsg.expenses", "per_policy", "per_death", "per_surrender"),
		[]string{"spda.expense", "assets.expense"})},
	{name: "Fund expenses", share: 0.1, paths: []string{"contract.charges.fund"}},
}

const mortalityPath = "basis.mortality_share"

func (k *shock) movesStocks() bool { return k.paths[0] == fundsPath }

func (k *shock) size() string {
	if k.share > 0 {
		return display.Percent(k.share)
	}
	return display.Count(int(math.Round(100*k.shift)), "point")
}

// stress tries each shock that the case has a use for. Shock i is run 2i+1 downwards, and run 2i+2 upwards.
type stress struct {
	*runs
	idle  []form.Idle
	tried []*shock
	// limited holds the labels of the inputs whose limits cut a move short.
	limited []string
}

func (s *study) readStress(v form.Values, idle []form.Idle) *runs {
	t := &stress{runs: s.newRuns(), idle: idle}
	t.describe = t.describeAll
	t.when = func(run int) string { return "with " + strings.ToLower(t.tried[(run-1)/2].name) + " " + t.move(run) }
	for _, k := range shocks {
		if k.movesStocks() {
			k.share = v.NumberOr("stock_move", k.share)
		}
		if down := t.moved(&k, -1); down != nil {
			t.tried = append(t.tried, &k)
			t.add(down)
			t.add(t.moved(&k, 1))
		}
	}
	if t.tried == nil {
		v.Refuse("kind", "This case uses none of the inputs that a stress test moves: the market, interest, mortality, lapses and expenses. Vary one of its inputs instead.")
	}
	return t.runs
}

// uses reports whether the case gives a value at a path, and the method reads that value.
func (t *stress) uses(path string) bool {
	return t.source.Get(path) != nil && !slices.ContainsFunc(t.idle, func(i form.Idle) bool { return form.Within(path, i.Path) })
}

// moved returns the changes that make a shock in one direction, or nil if the case has nothing for it to move.
func (t *stress) moved(k *shock, sign float64) (changes []form.Change) {
	for _, path := range k.paths {
		field, value := t.catalog.Fields.Find(path), t.source.Get(path)
		move := func(value any) any {
			x, _ := field.Number(value)
			x = display.Round(x*(1+sign*k.share)+sign*k.shift, 14)
			within := max(field.Min, min(field.Max, x))
			// A rate of death or lapse stops at certainty, which understates nothing.
			isChance := field.Series && k.share > 0
			if label := quoted(field.Label); within != x && !isChance && !slices.Contains(t.limited, label) {
				t.limited = append(t.limited, label)
			}
			return within
		}
		switch series, isSeries := value.([]any); {
		case path == fundsPath:
			changes = append(changes, t.movedStocks(sign*k.share)...)
		case path == mortalityPath && value == nil && t.uses("basis.mortality") && t.source.Get("basis.mortality") != "none":
			changes = append(changes, form.Change{Path: path, Value: move(1.0)})
		case !t.uses(path):
		case isSeries:
			changes = append(changes, form.Change{Path: path, Value: each.Map(series, move)})
		default:
			changes = append(changes, form.Change{Path: path, Value: move(value)})
		}
	}
	return changes
}

// movedStocks changes the part of each fund that is in stocks, and leaves the benefit bases as they are.
func (t *stress) movedStocks(change float64) []form.Change {
	root, err := t.catalog.Fields.Check(t.source)
	if err != nil || !t.uses("contract") || t.uses("contracts") {
		return nil
	}
	c := deferred.ReadUnchecked(root, deferred.Everything)
	funds := c.OwnFunds()
	for class := range annuity.Fixed {
		funds[class] *= 1 + change*illustrate.StockShare[class]
	}
	if root.Err() != nil || funds == c.Funds && c.Index == nil {
		return nil
	}
	return append(deferred.HoldFunds(t.source, c, funds), deferred.MovedIndex(c, change)...)
}

func (t *stress) move(run int) string {
	if run%2 == 1 {
		return t.tried[(run-1)/2].size() + " lower"
	}
	return t.tried[(run-1)/2].size() + " higher"
}

func (t *stress) describeAll(r *report.Report, followed []figure) {
	own := followed[0]
	name := func(run int) string { return t.tried[(run-1)/2].name }
	effect := func(run int) float64 {
		x, found := t.value(run, own.key)
		return asNumber(found) * math.Abs(x-own.Value)
	}
	var lower, rows []int
	for run := 1; run < len(t.changes); run++ {
		offer(r, t.when(run), t.changes[run])
		if run%2 == 1 {
			lower = append(lower, run)
		}
	}
	if t.done() { // until then the rows keep their places
		slices.SortStableFunc(lower, func(a, b int) int {
			return cmp.Compare(max(effect(b), effect(b+1)), max(effect(a), effect(a+1)))
		})
	}
	for _, run := range lower {
		rows = append(rows, run, run+1)
	}

	table := reporting.NewTable("stress", "Stress test", "Each row moves one kind of input, and leaves the others as they are.", rows)
	table.Text("input", "Input", "What is moved.", func(run *int) string { return name(*run) })
	table.Text("move", "Move", "How far it is moved.", func(run *int) string { return t.move(*run) })
	table.AddWhere("value", own.label, own.help, own.unit, func(run *int) (float64, bool) { return t.value(*run, own.key) })
	t.addChange(r, table, own)
	t.addProblems(table, followed)
	table.Cases = rows
	r.Tables = []report.Table{table.Table}
	var unmoved []string
	if t.done() && effect(lower[0])+effect(lower[0]+1) > 0 {
		lower = slices.DeleteFunc(lower, func(run int) bool {
			_, down := t.value(run, own.key)
			_, up := t.value(run+1, own.key)
			hasNoBar := effect(run)+effect(run+1) == 0
			if hasNoBar && down && up {
				unmoved = append(unmoved, strings.ToLower(name(run)))
			}
			return hasNoBar
		})
	}
	r.Charts = []report.Chart{t.tornado(own, lower)}
	if unmoved != nil {
		r.Charts[0].Caption += " Moving " + display.List(unmoved, "or") + " changes nothing."
	}

	r.Figures = shown(own.key, own.label+", as entered", own.help, own.unit, own.Estimate)
	r.Headline = "None of the moves changes " + quoted(own.label) + "."
	if most := slices.MaxFunc(rows, func(a, b int) int { return cmp.Compare(effect(a), effect(b)) }); effect(most) > 0 {
		there, _ := t.outcome(most).figure(own.key)
		r.Figures = append(r.Figures, shown("largest_change", "Largest change",
			"The largest effect of any one move.", own.unit, there.Less(own.Estimate))...)
		r.Headline = fmt.Sprintf("Of the moves tried, %s is most sensitive to %s. With %[2]s %s, the figure %s.",
			quoted(own.label), strings.ToLower(name(most)), t.move(most), moves(own.Estimate, there.Estimate, own.unit))
	}
	t.addNotes(r)
}

func (t *stress) addNotes(r *report.Report) {
	r.Notef("The sizes of the moves are conventional, and the moves are not equally likely. A point is one percentage point. Only the inputs that this case gives and this method uses are moved.")
	if t.tried[0].movesStocks() {
		r.Notef("A move in stock prices changes today's equity and specialty funds, 60%% of a balanced fund, and the index of any index account. The benefit bases stay as they are.")
	}
	if t.uses("contracts") {
		r.Warnf("Each contract of the block has its own funds, so stock prices are not moved. Nor is any other input that the block's columns give.")
	}
	if t.uses("treasury.date") {
		r.Warnf("The Treasury rates that the case takes from a date in history are not moved, and they may matter more than any input here. Type the rates themselves to include them.")
	}
	if t.limited != nil {
		r.Warnf("The limits of %s cut a move short, so its effect is understated.", display.List(t.limited, "and"))
	}
}

func (t *stress) tornado(own figure, lower []int) report.Chart {
	chart := report.Chart{
		Key:     "stress",
		Title:   "How far each move changes " + quoted(own.label),
		Caption: "Each bar starts from " + about(own.Estimate, own.unit) + ", the figure as entered.",
		X:       report.Axis{Label: "Input"},
		Y:       report.Axis{Label: "Change", Unit: own.unit, FromZero: true},
	}
	nameRows(&chart, each.Map(lower, func(run int) string { return t.tried[run/2].name + " ± " + t.tried[run/2].size() }))
	for side, label := range []string{"Input moved down", "Input moved up"} {
		over := each.Map(lower, func(run int) int { return run + side })
		series := t.series(own.key, over)
		series.Label, series.Shape, series.Tone, series.Cases = label, report.Bars, []report.Tone{report.Second, report.Primary}[side], over
		series.Low = make([]float64, len(over))
		for i := range series.Values {
			series.Values[i] = asNumber(!series.Blank[i]) * (series.Values[i] - own.Value)
		}
		chart.Series = append(chart.Series, series)
	}
	return chart
}
