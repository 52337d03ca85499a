package engine_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/engine/internal/check"
)

func TestSPDAComesNearAPublishedSystem(t *testing.T) {
	mismatched, matched := run(t, example("spda-mismatched")), run(t, example("spda-matched"))
	check.Near(t, "cash value", figure(t, mismatched, "cash_value"), 954055, check.Dollar)
	for _, test := range []struct {
		key                 string
		tolerance           float64
		mismatched, matched []float64
	}{
		{"median", 0.001, []float64{962833, 962622, 962535}, []float64{962888, 962615, 962566}},
		{"cte_70", 0.005, []float64{972139, 969513, 967065}, []float64{966819, 965431, 964197}},
		{"cte_90", 0.01, []float64{983017, 979201, 975043}, []float64{972651, 970341, 967366}},
	} {
		a, b := figure(t, mismatched, test.key), figure(t, matched, test.key)
		near := func(got float64, systems []float64) bool {
			return slices.ContainsFunc(systems, func(want float64) bool { return math.Abs(got/want-1) <= test.tolerance })
		}
		if !near(a, test.mismatched) || !near(b, test.matched) || test.key != "median" && a <= b {
			t.Errorf("%s is %v mismatched and %v matched", test.key, a, b)
		}
	}
}

func spdaVariations() map[string]form.Case {
	seven := example("spda-seven")
	return map[string]form.Case{
		"Phase I, full curve":   example("spda-mismatched").With("rates", object{"model": "c3_phase_1", "count": 40.0}),
		"stochastic volatility": seven.With("rates", object{"model": "stochastic_volatility", "target": 0.055, "count": 20.0}).With("spda.conventions", object{"yield": "approximate", "fraction": "uniform"}),
		"seven, below zero":     seven.With("treasury.date", "2004-09-30").With("assets.bonds[2].book_value", 310000),
		"zero working reserve":  seven.With("spda.working_reserve", "zero"),
		"too few assets":        seven.With("spda.starting_assets", 500000),
		"weighted paths":        seven.With("rates", object{"model": "given", "paths": array{object{"short": array{-0.01}, "long": array{0.0}, "weight": 3.0}, object{"short": array{0.12}, "long": array{0.11}}}}),
	}
}

func TestAssetsRollForwardAndTheSolvedReserveBreaksEven(t *testing.T) {
	for name, c := range spdaVariations() {
		r := run(t, c)
		for i, solved := range column(t, r, "scenarios", "solved") {
			// The ledger's working is its roll-forward, and its assets are the sum of the holdings.
			checkWorking(t, r.Scenario(i+1))
			if i < 7 {
				check.Near(t, fmt.Sprint(name, ": deficiency in scenario ", i+1), figure(t, run(t, c.With("spda.starting_assets", solved)).Scenario(i+1), "deficiency"), 0, check.Cent)
			}
		}
	}
}

func TestAssetMessagesNameTheCause(t *testing.T) {
	c := example("spda-seven")
	wantRefusal(t, c.With("assets.bonds[1].maturity", "2005-11-30"), "assets.bonds[1].maturity", `"3-year" matured`)
	wantRefusal(t, c.With("treasury", object{"3m": 0.04, "6m": 0.04, "1y": 0.04}), "treasury.2y", "no 2y point")
	wantNote(t, run(t, example("assets").With("asset_tools.carry_rate", nil).With("asset_tools.liabilities[10]", 5000)), "year 11's $5,000 cannot be met")
}
