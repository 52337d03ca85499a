package adequacy_test

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/reservelab/reservelab/engine/internal/enginetest"
	"github.com/reservelab/reservelab/engine/internal/enginetest/check"
)

func levelRates(rates ...float64) enginetest.Object {
	var paths enginetest.Array
	for _, rate := range rates {
		paths = append(paths, enginetest.Object{"short": enginetest.Array{rate}, "long": enginetest.Array{rate}})
	}
	return enginetest.Object{"model": "given", "paths": paths}
}

func TestTheGeneralAccountEarnsEachScenariosRates(t *testing.T) {
	c := enginetest.Parse(t,
		`{"method": "adequacy", "basis": {"interest": 0.09}, "treasury": {"1y": 0.01}, "adequacy": {"spread": 0.01},
		"contract": {"issue_age": 60, "maturity_age": 65, "premium": 1000, "funds": {"fixed": 1000}, "guaranteed_rates": [0.04]}}`)
	r := enginetest.Run(t, c.With("rates", levelRates(0.01)))
	check.Near(t, "4% owed, 2% earned half-yearly", enginetest.Figure(t, r, "assets_needed"),
		1000*math.Pow(1.04, 5)/math.Pow(1.01, 10), 1e-6)
	seven := enginetest.Run(t, c.With("rates", enginetest.Object{"model": "seven"}))
	check.Same(t, "scenarios", float64(seven.Table("scenarios").Rows()), 7)
	check.Same(t, "they are no sample", enginetest.Figure(t, seven, "deficiency_standard_error"), 0)
}

func TestLawLevelRatesAtTheValuationRateChangeNothing(t *testing.T) {
	enginetest.ForEachMethod(t, []string{"adequacy"}, 6, func(t *rapid.T, d *enginetest.Generator) {
		yield := 2 * (math.Sqrt(1+enginetest.Number(d.Case, "basis.interest")) - 1)
		c := d.Case.With("treasury", enginetest.Object{"1y": yield})
		want := enginetest.Figure(t, enginetest.Run(t, c.With("rates", nil)), "assets_needed")
		check.Near(t, "assets",
			enginetest.Figure(t, enginetest.Run(t, c.With("rates", levelRates(yield))), "assets_needed"), want, 1e-5)
	})
}

func TestEachListedScenarioKeepsItsWeight(t *testing.T) {
	c := enginetest.Example("adequacy-interest").With("scenarios.count", 3).With("rates", levelRates(0.01, 0.05))
	weights := enginetest.Column(t, enginetest.Run(t, c), "scenarios", "weight")
	check.Same(t, "the first path, which comes twice", weights[0]+weights[2], weights[1])
	given := c.With("scenarios",
		enginetest.Object{"model": "given", "paths": enginetest.Array{flatPath(), flatPath(), flatPath()}})
	check.Same(t, "two lists are crossed", float64(enginetest.Run(t, given).Table("scenarios").Rows()), 6)
}

func flatPath() enginetest.Object {
	flat := slices.Repeat(enginetest.Array{1.0}, 600)
	return enginetest.Object{"equity": flat, "bond": flat}
}

func TestInterestScenariosAloneKeepTheNamedStresses(t *testing.T) {
	c := enginetest.Example("adequacy").With("scenarios", nil)
	yield := 2 * (math.Sqrt(1+enginetest.Number(c, "basis.interest")) - 1)
	level := c.With("treasury.1y", yield).With("rates", levelRates(yield))
	check.Near(t, "shortfall",
		enginetest.Figure(t, enginetest.Run(t, level), "shortfall"),
		enginetest.Figure(t, enginetest.Run(t, c), "shortfall"),
		1e-5,
	)
}

func TestAShortfallIsAsUncertainAsItsDeficiency(t *testing.T) {
	r := enginetest.Run(t, enginetest.Example("adequacy-interest"))
	check.Same(t, "the standard error", enginetest.Figure(t, r, "shortfall_standard_error"),
		enginetest.Figure(t, r, "deficiency_standard_error"))
}
