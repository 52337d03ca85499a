package spda_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/engine/internal/check"
	"github.com/reservelab/reservelab/engine/internal/trial"
)

func TestTheSPDAsChargePeriodAndFloor(t *testing.T) {
	check.Near(
		t,
		"a trailing zero",
		trial.Figure(t, trial.Run(t, trial.Fault(t, "spda-trailing-zero")), "cte_90"),
		990743,
		check.Dollar,
	)
	r := trial.Run(t, trial.Fault(t, "spda-initial-below-floor"))
	check.Near(t, "under the floor", trial.Figure(t, r, "cte_70"), 977286, check.Dollar)
	trial.WantWarning(t, r, "below the guaranteed minimum")

	holiday := trial.Example("spda-seven").With("spda.surrender_rates[4]", 0)
	r = trial.Run(t, holiday)
	check.Near(t, "an inner zero is like a tiny charge", trial.Figure(t, r, "mean"),
		trial.Figure(t, trial.Run(t, holiday.With("spda.surrender_rates[4]", 1e-12)), "mean"), check.Cent)
	trial.WantNote(t, r, "year 5 has no surrender charge")
}

func TestAPremiumBondIsMeasuredAtBookValue(t *testing.T) {
	const book = 1e6
	c := trial.Fault(t, "spda-bond-premium").With("spda.crediting.initial_months", 0)
	par := trial.Number(c, "assets.bonds[0].par")
	credited := func(income float64) float64 {
		half := 1 + income/book/2
		return half*half - 1 - 0.002 - 0.001 - 0.015
	}
	r := trial.Run(t, c)
	trial.WantWarning(t, r, "above the exact yield")
	check.Same(t, "on coupons", trial.Column(t, r.Scenario(1), "ledger", "credited")[1], credited(0.08*par))
	check.Same(t, "expenses", trial.Column(t, r.Scenario(1), "ledger", "expenses")[1], (24*50+0.001*book)/12)
	exact := trial.Run(t, c.With("spda.conventions.yield", "exact"))
	check.Same(
		t,
		"on income",
		trial.Column(t, exact.Scenario(1), "ledger", "credited")[1],
		credited(0.08*par-(book-par)/10),
	)

	// An independent model needs 962,709 with the expense on par. This expense on book value is the same in month 1,
	// when the deficiency peaks.
	onPar := trial.Fault(t, "spda-bond-premium").With("spda.conventions.yield", "exact").
		With("assets.expense", 0.001*par/book)
	check.Near(t, "level rates", trial.Column(t, trial.Run(t, onPar), "scenarios", "reserve")[0], 962709, check.Dollar)
}

func TestMismatchedAssetsThickenTheTail(t *testing.T) {
	mismatched := trial.Run(t, trial.Example("spda-mismatched"))
	matched := trial.Run(t, trial.Example("spda-matched"))
	for _, key := range []string{"cte_70", "cte_90"} {
		if a, b := trial.Figure(t, mismatched, key), trial.Figure(t, matched, key); a <= b {
			t.Errorf("%s is %v mismatched and %v matched", key, a, b)
		}
	}
}

func spdaVariations() map[string]form.Case {
	seven := trial.Example("spda-seven")
	return map[string]form.Case{
		"Phase I, full curve": trial.Example("spda-mismatched").
			With("rates", trial.Object{"model": "c3_phase_1", "count": 40.0}),
		"stochastic volatility": seven.With("rates", trial.Object{"model": "stochastic_volatility", "target": 0.055, "count": 20.0}).
			With("spda.conventions", trial.Object{"yield": "approximate", "fraction": "uniform"}),
		"seven, below zero":    seven.With("treasury.date", "2004-09-30").With("assets.bonds[2].book_value", 310000),
		"zero working reserve": seven.With("spda.working_reserve", "zero"),
		"too few assets":       seven.With("spda.starting_assets", 500000),
		"weighted paths": seven.With(
			"rates",
			trial.Object{
				"model": "given",
				"paths": trial.Array{
					trial.Object{"short": trial.Array{-0.01}, "long": trial.Array{0.0}, "weight": 3.0},
					trial.Object{"short": trial.Array{0.12}, "long": trial.Array{0.11}},
				},
			},
		),
	}
}

func TestAssetsRollForwardAndTheSolvedReserveBreaksEven(t *testing.T) {
	check.Slow(t)
	for name, c := range spdaVariations() {
		r := trial.Run(t, c)
		for i, solved := range trial.Column(t, r, "scenarios", "solved") {
			// The ledger's working is its roll-forward, and its assets are the sum of the holdings.
			trial.CheckWorking(t, r.Scenario(i+1))
			if i < 7 {
				check.Near(
					t,
					fmt.Sprint(name, ": deficiency in scenario ", i+1),
					trial.Figure(t, trial.Run(t, c.With("spda.starting_assets", solved)).Scenario(i+1), "deficiency"),
					0,
					check.Cent,
				)
			}
		}
	}
}

func TestAssetMessagesNameTheCause(t *testing.T) {
	c := trial.Example("spda-seven")
	trial.WantRefusal(
		t,
		c.With("assets.bonds[1].maturity", "2005-11-30"),
		"assets.bonds[1].maturity",
		`"3-year" matured`,
	)
	trial.WantRefusal(
		t,
		c.With("treasury", trial.Object{"3m": 0.04, "6m": 0.04, "1y": 0.04}),
		"treasury.2y",
		"no 2y point",
	)
	trial.WantNote(
		t,
		trial.Run(
			t,
			trial.Example("assets").With("asset_tools.carry_rate", nil).With("asset_tools.liabilities[10]", 5000),
		),
		"year 11's $5,000 cannot be met",
	)
}

// The validation says that these are no reproductions.
func TestFourSPDAReservesAreMetWithoutDynamicLapses(t *testing.T) {
	matched := trial.Run(t, trial.Example("spda-matched").With("spda.lapses.multiplier", 0))
	mismatched := trial.Run(t, trial.Example("spda-mismatched").With("spda.lapses.multiplier", 0))
	check.Near(t, "mismatched median", trial.Figure(t, mismatched, "median"), 962622, 0.001*962622)
	check.Near(t, "matched median", trial.Figure(t, matched, "median"), 962615, 0.001*962615)
	check.Near(t, "matched CTE 70", trial.Figure(t, matched, "cte_70"), 965431, 0.005*965431)
	check.Near(t, "matched CTE 90", trial.Figure(t, matched, "cte_90"), 970341, 0.01*970341)
}

func TestPrescribedScenariosHaveNoSamplingError(t *testing.T) {
	r := trial.Run(t, trial.Example("spda-seven"))
	check.Near(t, "error", trial.Figure(t, r, "cte_70_standard_error"), 0, 0)
}

func TestADiscountedReserveFarFromTheSolvedOneWarns(t *testing.T) {
	c := trial.Example("spda-seven")
	for _, note := range trial.Run(t, c).Notes {
		if strings.Contains(note.Text, "Rely on the solved") {
			t.Errorf("the example warns: %s", note.Text)
		}
	}
	trial.WantWarning(t, trial.Run(t, c.With("spda.starting_assets", 300_000)), "Rely on the solved figure")
}

func TestEachMonthsCashIsSpentOrRaised(t *testing.T) {
	for name, c := range spdaVariations() {
		r := trial.Run(t, c).Scenario(2)
		ledger := func(key string) []float64 { return trial.Column(t, r, "ledger", key) }
		steps := func(key string) []float64 { return trial.Column(t, r, "steps", key) }
		for m := 1; m < len(steps("month")); m++ {
			in := steps("received")[m] + steps("raised")[m] + steps("loan")[m] - steps("loan")[m-1]
			out := ledger("benefits")[m] + ledger("expenses")[m] + ledger("loan_interest")[m] + steps("bought")[m]
			check.Near(t, fmt.Sprint(name, ": cash in month ", m), in, out, check.Cent)
		}
	}
}
