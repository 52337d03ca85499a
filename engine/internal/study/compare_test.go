package study_test

import (
	"testing"

	"github.com/reservelab/reservelab/engine"
	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/engine/internal/enginetest"
	"github.com/reservelab/reservelab/engine/internal/enginetest/check"
)

func TestAComparisonsStepsAreSeparateRunsAndAddUp(t *testing.T) {
	a := small("ag34-roll-up")
	later := a.With("contract.duration", 7)
	crashed := later.With("contract.funds", enginetest.Object{"equity": 40_000})
	dearer := crashed.With("contract.death_benefit.roll_up.rate", 0.06)
	b := dearer.With("basis.interest", 0.03)
	// This contract matures before B's valuation date, so B's time cannot be taken without B's terms.
	short := a.With("contract.duration", 1).With("contract.maturity_age", enginetest.Number(a, "contract.issue_age")+3)
	for name, test := range map[string]struct {
		cases []form.Case
		steps []string
	}{
		"every group":     {[]form.Case{a, later, crashed, dearer, b}, []string{"Start", "Time", "Market", "Terms", "Assumptions"}},
		"an invalid step": {[]form.Case{short, dearer, b}, []string{"Start", "Time, market and terms", "Assumptions"}},
		"two methods":     {[]form.Case{a, later, later.With("method", "carvm")}, []string{"Start", "Time", "Method"}},
		"no difference":   {[]form.Case{b}, []string{"Start"}},
	} {
		t.Run(name, func(t *testing.T) {
			var want []float64
			for _, c := range test.cases {
				want = append(want, run(t, c).Figures[0].Value)
			}
			last := len(want) - 1
			study := engine.Compare(test.cases[0], test.cases[last])
			r := run(t, study)
			check.Equal(t, "steps", r.Table("steps").Column("input").Texts, test.steps)
			check.Equal(t, "values", column(t, r, "steps", "value"), want)
			check.Same(t, "the changes", enginetest.Sum(column(t, r, "steps", "change")), want[last]-want[0])
			check.Same(t, "the figure", figure(t, r, "change"), want[last]-want[0])
			for row := range want {
				check.Same(t, "an opened step", run(t, opened(study, r, "steps", row)).Figures[0].Value, want[row])
			}
		})
	}
}

func TestMethodsWithOtherInputsCanBeCompared(t *testing.T) {
	a, b := small("vm21-death"), small("ag34-roll-up")
	r := run(t, engine.Compare(a, b))
	check.Same(t, "the changes", enginetest.Sum(column(t, r, "steps", "change")),
		figure(t, run(t, b), "total_reserve")-figure(t, run(t, a), "reserve"))
	enginetest.WantNote(t, r, "joined to the next")
}

func TestAComparisonListsOnlyTheInputsThatDiffer(t *testing.T) {
	a := small("ag34-roll-up").With("basis.interest", 0.05).With("contract.sex", "male").With("lapses.rates", []any{0.02})
	b := a.With("basis.interest", "5%").With("title", "Later").With("contract.sex", "female").With("lapses.rates", []any{0.03})
	inputs := run(t, engine.Compare(a, b)).Table("inputs")
	check.Equal(t, "before", inputs.Column("before").Texts, []string{"Male", "2% (not used)"})
	check.Equal(t, "after", inputs.Column("after").Texts, []string{"Female", "3% (not used)"})
}

// A reserve includes the account, so a crash lowers it while raising what the insurer must find.
func TestAComparisonAfterACrashTellsOfTheAmountAboveTheCashValue(t *testing.T) {
	before := small("every-rule").With("scenarios.count", 100)
	after := before.With("contract.funds.equity", 50_000)
	r := run(t, engine.Compare(before, after))
	enginetest.WantHeadline(t, r, "“VM-21 above the cash surrender value” rises")
	above := func(c form.Case) float64 { return figure(t, run(t, c.With("method", "vm21")), "above_cash_value") }
	check.Same(t, "the change", figure(t, r, "change"), above(after)-above(before))
	if r.Charts[1].Behind == nil {
		t.Error("the earlier case is not drawn in the chart")
	}
	for _, study := range []form.Case{
		engine.Compare(before, after, "vm21"),
		engine.Compare(before.With("method", "vm21"), after.With("method", "vm21")),
		engine.Compare(before.With("method", "ag34"), after.With("method", "ag34")),
	} {
		r := run(t, study)
		check.Says(t, []string{r.Headline}, "” falls by", "The amount above the cash surrender value rises from")
		check.Says(t, []string{r.Charts[0].Caption}, "The amount above the cash surrender value rises from")
	}
}

func TestAComparisonsChartSaysWhichInputChanged(t *testing.T) {
	a := small("ag34-roll-up")
	b := a.With("contract.funds.equity", 42_000)
	r := run(t, engine.Compare(a, b).With("study.figures", []any{"general_account_reserve"}))
	check.Equal(t, "the caption", r.Charts[0].Caption, "“Equity” changes from $60,000 to $42,000.")
	r = run(t, engine.Compare(a, b.With("basis.interest", 0.057)))
	check.Says(t, []string{r.Headline}, "The largest effect is that of the market.")
}
