package study_test

import (
	"context"
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat"

	"github.com/reservelab/reservelab/engine"
	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/engine/internal/enginetest"
	"github.com/reservelab/reservelab/engine/internal/enginetest/check"
	"github.com/reservelab/reservelab/engine/report"
)

var (
	run    = enginetest.Run
	figure = enginetest.Figure
	column = enginetest.Column
)

// small returns an example with few scenarios.
func small(name string) form.Case {
	c := enginetest.Example(name).With("study", nil)
	for _, path := range []string{"scenarios.count", "rates.count"} {
		if c.Get(path) != nil {
			c = c.With(path, 12)
		}
	}
	return c
}

func by(path string, values ...any) engine.Variation {
	return engine.Variation{Path: path, Values: values}
}

func vary(c form.Case, variations ...engine.Variation) form.Case { return engine.Vary(c, variations) }

// opened returns the case of a table's row.
func opened(c form.Case, r *report.Report, table string, row int) form.Case {
	return c.Apply(r.Study.Cases[r.Table(table).Cases[row]-1].Changes)
}

// trials holds an example of each method, with an input that moves its headline figure and two values for that input.
var trials = map[string]struct {
	example, path string
	low, high     float64
}{
	"ag34":           {"ag34-roll-up", "basis.interest", 0.03, 0.04},
	"carvm":          {"carvm-textbook", "basis.interest", 0.03, 0.04},
	"vm21":           {"vm21-death", "contract.funds.equity", 50_000, 60_000},
	"every_rule":     {"every-rule", "contract.funds.equity", 50_000, 60_000},
	"payout":         {"payout-life", "basis.interest", 0.03, 0.04},
	"valuation_rate": {"valuation-rate", "valuation_rate.average_12_months", 0.02, 0.04},
	"illustration":   {"illustration-client", "contract.premium", 90_000, 120_000},
	"guarantee_cost": {"guarantee-cost-ratchet", "basis.interest", 0.03, 0.04},
	"fair_value":     {"fair-maturity", "fair_value.volatility", 0.15, 0.25},
	"vaglb":          {"vaglb-accumulation", "contract.charges.mortality_expense", 0.1, 0.15},
	"adequacy":       {"adequacy", "adequacy.expense_per_contract", 900, 1200},
	"spda":           {"spda-mismatched", "spda.expense", 50, 150},
	"scenarios":      {"scenarios-compared", "scenarios.seed", 3, 4},
	"fit":            {"fit", "monthly_returns[0]", 0.01, 0.08},
	"ulsg":           {"ulsg-45", "ulsg.expenses.per_policy", 40, 90},
	"assets":         {"assets", "asset_tools.rate", 0.04, 0.05},
}

func TestEveryStudyEqualsSeparateRunsForEveryMethod(t *testing.T) {
	for _, m := range engine.Methods() {
		trial, listed := trials[m.Key]
		if !listed {
			if len(m.Sections) > 0 {
				t.Errorf("the method %s needs a line in trials", m.Key)
			}
			continue
		}
		t.Run(m.Key, func(t *testing.T) {
			c := small(trial.example)
			low, high := c.With(trial.path, trial.low), c.With(trial.path, trial.high)
			lowReport, highReport := run(t, low), run(t, high)
			key := lowReport.Figures[slices.IndexFunc(lowReport.Figures, func(f report.Figure) bool { return f.Lead })].Key
			want := []float64{figure(t, lowReport, key), figure(t, highReport, key)}

			check.Equal(t, "vary", column(t, run(t, vary(c, by(trial.path, trial.low, trial.high))), "what_if", key), want)
			check.Equal(t, "compare", column(t, run(t, engine.Compare(low, high)), "steps", "value"), want)

			var keys []string
			for _, f := range lowReport.Figures {
				keys = append(keys, f.Key)
			}
			all := run(t, engine.Vary(low, []engine.Variation{by(trial.path, trial.low)}, keys...))
			for _, f := range lowReport.Figures {
				check.Same(t, f.Key, column(t, all, "what_if", f.Key)[0], f.Value)
			}

			if m.Key == "scenarios" || m.Key == "fit" {
				enginetest.WantRefusal(t, engine.Stress(c), "uses none of the inputs")
				return
			}
			stressed := run(t, engine.Stress(low))
			for row, value := range column(t, stressed, "stress", "value")[:2] {
				check.Same(t, "stress", value, figure(t, run(t, opened(low, stressed, "stress", row)), key))
			}
		})
	}
}

func TestAnAbridgedFairValueIsTheWholeOne(t *testing.T) {
	c := small("every-rule").With("method", "fair_value").With("scenarios.count", 120)
	whole := run(t, c)
	for _, key := range []string{"guarantee_value", "charges_value", "net_value", "delta"} {
		r := run(t, engine.Vary(c, []engine.Variation{by("fair_value.volatility", "17%")}, key))
		check.Same(t, key, column(t, r, "what_if", key)[0], figure(t, whole, key))
	}
}

func TestTwoInputsMakeATableAndAHeatMap(t *testing.T) {
	c := small("ag34-roll-up")
	r := run(t, vary(c, by("basis.interest", "3%", 0.04, 9), by("contract.issue_age", 60, "70")))
	table := r.Table("what_if")
	check.Equal(t, "rates", table.Columns[0].Values, []float64{0.03, 0.03, 0.04, 0.04, 9, 9})
	check.Equal(t, "ages", column(t, r, "what_if", "contract.issue_age"), []float64{60, 70, 60, 70, 60, 70})
	want := figure(t, run(t, c.With("basis.interest", 0.04).With("contract.issue_age", 60)), "total_reserve")
	check.Same(t, "cell", table.Column("total_reserve").Values[2], want)
	check.Same(t, "heat map", r.Charts[0].Series[1].Values[0], want)
	check.Same(t, "opened", figure(t, run(t, opened(c, r, "what_if", 2)), "total_reserve"), want)
	if table.Column("total_reserve").At(4) != nil || r.Charts[0].Series[2].Has(0) {
		t.Error("a rate of 900% has a reserve")
	}
	check.Says(t, table.Column("problem").Texts[4:5], "Valuation interest", "900%")
}

func TestAnyKindOfInputCanBeVaried(t *testing.T) {
	c := small("ag34-roll-up")
	dated := c.With("contract.duration", nil).With("contract.issue_age", nil).With("valuation_date", "2020-03-15").
		With("contract.issue_date", "2015-03-15").With("contract.birth_date", "1950-01-01").
		With("contract.funds", nil).With("contract.account_value", 80_000).With("contract.allocation.equity", 1)
	plain := engine.Restated(dated)
	mixed := c.With("contract.funds", enginetest.Object{"equity": 30_000, "bond": 10_000})
	for name, test := range map[string]struct{ study, same form.Case }{
		"a choice":          {vary(c, by("contract.sex", "Female")), c.With("contract.sex", "female")},
		"an entry":          {vary(c, by("contract.surrender.rates[0]", "9%")), c.With("contract.surrender.rates[0]", 0.09)},
		"a whole list":      {vary(c, by("contract.surrender.rates", 0.09)), c.With("contract.surrender.rates", []any{0.09})},
		"a rider left out":  {vary(c, by("contract.death_benefit.roll_up.rate", 0)), c.With("contract.death_benefit.roll_up.rate", 0)},
		"the funds as one":  {vary(mixed, by("contract.funds", 80_000)), c.With("contract.funds", enginetest.Object{"equity": 60_000, "bond": 20_000})},
		"a statement's sum": {vary(dated, by("contract.funds", 60_000)), plain.With("contract.funds.equity", 60_000)},
		"a statement's dates": {vary(dated, by("contract.issue_age", 70), by("contract.duration", 2)),
			plain.With("contract.issue_age", 70).With("contract.duration", 2)},
	} {
		check.Same(t, name, column(t, run(t, test.study), "what_if", "total_reserve")[0], figure(t, run(t, test.same), "total_reserve"))
	}
	check.Equal(t, "a spread", column(t, run(t, vary(c.With("basis.interest", 0.05), by("basis.interest"))), "what_if", "basis.interest"),
		[]float64{0.025, 0.03, 0.035, 0.04, 0.045, 0.05, 0.055, 0.06, 0.065, 0.07, 0.075})
}

func TestAStressTestMakesTheStandardMoves(t *testing.T) {
	c := small("vm21-death").With("contract.funds", enginetest.Object{"equity": 50_000, "balanced": 10_000, "bond": 5000}).
		With("lapses.rates", []any{0.04}).With("basis.interest", 0.04).With("vm21.treasury_10y", 0.03).
		With("vm21.expense_per_contract", 100).With("vm21.expense_of_assets", nil)
	r := run(t, engine.Stress(c))
	table, met := r.Table("stress"), 0
	for row := range table.Rows() {
		moved, listed := map[string]form.Case{
			"Stock prices 20% lower":            c.With("contract.funds.equity", 40_000).With("contract.funds.balanced", 8800),
			"Interest rates 1 point higher":     c.With("basis.interest", 0.05).With("vm21.treasury_10y", 0.04),
			"Death rates 10% higher":            c.With("basis.mortality_share", 1.1),
			"Lapse rates 25% lower":             c.With("lapses.rates", []any{0.03}),
			"The insurer's expenses 10% higher": c.With("vm21.expense_per_contract", 110),
		}[table.Column("input").Text(row)+" "+table.Column("move").Text(row)]
		if listed {
			met++
			check.Same(t, table.Column("input").Text(row), table.Column("value").Values[row], figure(t, run(t, moved), "reserve"))
		}
	}
	check.Equal(t, "moves", met, 5)
	if names := run(t, engine.Stress(c.With("method", "ag34"))).Charts[0].Names; strings.Contains(strings.Join(names, ""), "Lapse") {
		t.Errorf("AG 34 has no lapses, but its moves are %v", names)
	}
}

func TestAStressTestWarnsOfWhatItCannotMove(t *testing.T) {
	enginetest.WantNote(t, run(t, engine.Stress(small("spda-seven"))), "Treasury rates that the case takes from a date")
	for _, note := range run(t, engine.Stress(small("ulsg-45"))).Notes {
		if strings.Contains(note.Text, "cut a move short") {
			t.Errorf("a table that ends in certain death is no reason to warn: %s", note.Text)
		}
	}
}

// The spread of a difference over many seeds is what its standard error claims to estimate.
func TestAChangeHasAPairedStandardError(t *testing.T) {
	const seeds = 40
	for _, test := range []struct{ method, key string }{
		{"guarantee_cost", "claims_mean"}, {"guarantee_cost", "claims_cte"}, {"fair_value", "net_value"}, {"every_rule", "vm21"},
	} {
		c := small("every-rule").With("method", test.method).With("scenarios.count", 100).With("contract.maturity_age", 81)
		var changes []float64
		var paired, alone float64
		for seed := range seeds {
			r := run(t, engine.Vary(c.With("scenarios.seed", seed), []engine.Variation{by("contract.funds", 82_000)}, test.key))
			changes = append(changes, column(t, r, "what_if", "change")[0])
			paired += math.Pow(column(t, r, "what_if", "change_standard_error")[0], 2) / seeds
			alone += math.Pow(column(t, r, "what_if", test.key+"_standard_error")[0], 2) / seeds
		}
		// Forty seeds give a deviation to within 11%, so this allows three times that.
		spread := stat.StdDev(changes, nil)
		check.Near(t, test.key+": paired error", math.Sqrt(paired), spread, spread/3)
		if paired > alone/2 {
			t.Errorf("%s: the paired error is %v, and the figure's own is %v", test.key, math.Sqrt(paired), math.Sqrt(alone))
		}
	}
}

func TestBadStudiesGetClearMessages(t *testing.T) {
	c := small("ag34-roll-up")
	many := slices.Repeat([]any{60}, 32)
	for _, test := range []struct {
		study form.Case
		want  []string
	}{
		{vary(c, by("basis.intrest", 0.03)), []string{"study.by[0].path", `"basis.intrest"`, `The nearest is "basis.interest"`}},
		{vary(c, by("study.kind", "vary")), []string{"is not the path of an input"}},
		{vary(c, by("contract.withdrawals.amount", 1)), []string{"contract.withdrawals[0].amount"}},
		{vary(c, by("contract.surrender.rates[40]", 0.01)), []string{"past the end"}},
		{vary(c, by("basis[0].interest", 0.01)), []string{"not a list"}},
		{vary(c, by("basis.interest", []any{}...)), []string{"study.by[0].values", "is empty"}},
		{vary(c, by("basis.interest", "four")), []string{`"four" is not a value`}},
		{vary(c), []string{"no input to vary"}},
		{vary(c, by("contract.funds", 1), by("contract.funds.bond", 1)), []string{"already being varied"}},
		{vary(c, by("contract.issue_age", many...), by("contract.duration", many...)), []string{"1,024 runs", "at most 1,000"}},
		{engine.Stress(c, "reserv"), []string{`no figure "reserv"`, "total_reserve"}},
		{engine.Stress(c, "total_reserve", "surrender_value"), []string{"follows only one"}},
		{engine.Solve(c, "contract.sex", "total_reserve", 1), []string{"study.for", "not a number"}},
		{engine.Solve(c, "basis.interest", "total_reserve", 1).With("study.until", "a lot"), []string{"study.until", `"a lot"`}},
		{engine.Compare(c.With("basis.interest", 4), c), []string{"study.from.basis.interest"}},
		{engine.Compare(c, c).With("study.from", 3), []string{"should be a whole case"}},
		{engine.Compare(small("valuation-rate"), c), []string{"Name a figure that both cases have"}},
		{engine.Replay(c, 2020, 10), []string{"study.years", "Give at most 6 years"}},
		{engine.Replay(small("ulsg-45"), 2007, 6), []string{"follows a deferred annuity"}},
		{engine.Replay(small("vm21-block"), 2007, 6), []string{"has a block"}},
		{c.With("study", enginetest.Object{}), []string{"study.kind", "is missing"}},
	} {
		enginetest.WantRefusal(t, test.study, test.want...)
	}
}

func TestAStudyFillsInWhoeverComputesItsBatches(t *testing.T) {
	c := small("vm21-death")
	for _, study := range []form.Case{
		vary(c, by("basis.interest", 0.03, 0.04)),
		engine.Stress(c),
		engine.Compare(c.With("contract.duration", 2).With("basis.interest", 0.03), c),
		engine.Solve(c, "contract.funds", "reserve", 70_000),
		engine.Replay(c, 2007, 3),
	} {
		saved, err := engine.Load(engine.Save(study))
		check.NoError(t, err)
		worker, err := engine.Start(saved)
		check.NoError(t, err)
		job, err := engine.Start(study)
		check.NoError(t, err)
		if _, err := job.Report(); !errors.Is(err, engine.ErrNotReady) {
			t.Errorf("before any batch the error is %v", err)
		}
		var r *report.Report
		for batch := range job.Batches() {
			data, err := worker.Compute(batch)
			check.NoError(t, err)
			check.NoError(t, job.Merge(batch, data))
			r, err = job.Report()
			check.NoError(t, err)
			check.Equal(t, "unfinished", strings.Contains(r.Headline, "so far") || strings.Contains(r.Headline, "still"), batch < job.Batches()-1)
		}
		if !enginetest.SameResults(r, run(t, study)) {
			t.Errorf("the %s study differs when another job computes its batches", r.Study.Kind)
		}
	}
}

func TestAStudyCanBeCancelled(t *testing.T) {
	job, err := engine.Start(vary(small("vm21-death"), by("basis.interest"), by("contract.funds")))
	check.NoError(t, err)
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	_, err = job.Finish(ctx, func(int, int) { cancel() })
	if !errors.Is(err, context.Canceled) || job.Done() == job.Batches() {
		t.Errorf("the error is %v, after %d batches of %d", err, job.Done(), job.Batches())
	}
}

func TestAStressTestMovesStocksByTheSizeThatIsAskedFor(t *testing.T) {
	c := small("ag34-roll-up").With("contract.funds", enginetest.Object{"equity": 50_000, "bond": 5000})
	r := run(t, engine.Stress(c, "account_value").With("study.stock_move", "30%"))
	check.Equal(t, "the moves", r.Table("stress").Column("move").Texts[:2], []string{"30% lower", "30% higher"})
	check.Same(t, "lower", column(t, r, "stress", "value")[0], 40_000)
	check.Same(t, "higher", column(t, r, "stress", "value")[1], 70_000)
	check.Says(t, []string{r.Charts[0].Caption}, "Moving interest rates, death rates or fund expenses changes nothing.")
	r = run(t, engine.Stress(c, "account_value"))
	check.Same(t, "the next test's own size", column(t, r, "stress", "value")[0], 45_000)
	enginetest.WantRefusal(t, engine.Stress(c).With("study.stock_move", "150%"), "150%")
}
