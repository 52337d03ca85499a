package study_test

import (
	"math"
	"testing"

	"github.com/reservelab/reservelab/engine"
	"github.com/reservelab/reservelab/engine/internal/enginetest"
	"github.com/reservelab/reservelab/engine/internal/enginetest/check"
)

func TestASolvedInputSolves(t *testing.T) {
	for method, trial := range trials {
		if method == "scenarios" || method == "fit" || method == "valuation_rate" {
			continue // a seed has no order, a fit is too slow to repeat so often, and the law's rate moves in steps
		}
		t.Run(method, func(t *testing.T) {
			c := small(trial.example)
			if method == "illustration" {
				c = c.With("market.many", "history")
			}
			r := run(t, c.With(trial.path, trial.low))
			key, target := r.Figures[0].Key, r.Figures[0].Value
			solution := figure(t, run(t, engine.Solve(c, trial.path, key, target)), "solution")
			check.Near(t, key, figure(t, run(t, c.With(trial.path, solution)), key), target, 1e-8*max(1, math.Abs(target)))
		})
	}
}

// With no charges, a fixed account that earns 8% for good is worth most at maturity, five years on.
func TestASolutionMatchesAClosedForm(t *testing.T) {
	c := enginetest.Parse(t, `{"method": "carvm", "basis": {"interest": 0.05, "mortality": "none"}, "contract": {"issue_age": 60,
		"maturity_age": 65, "premium": 1000, "funds": {"fixed": 1000}, "guaranteed_rates": [0.08]}}`)
	r := run(t, engine.Solve(c, "basis.interest", "reserve", 1200))
	check.Same(t, "the rate", figure(t, r, "solution"), 1.08/math.Pow(1.2, 0.2)-1)
	check.Same(t, "the case that is offered", figure(t, run(t, c.Apply(r.Shortcuts[0].Changes)), "reserve"), 1200)

	whole := engine.Solve(c, "contract.maturity_age", "reserve", 1000*math.Pow(1.08/1.05, 12))
	check.Same(t, "a whole number", figure(t, run(t, whole), "solution"), 72)

	// From 8% up the reserve is the account itself, so the nearest solution is where that starts.
	r = run(t, engine.Solve(c, "basis.interest", "reserve", 1000))
	check.Near(t, "the nearest of many", figure(t, r, "solution"), 0.08, 1e-9)
	enginetest.WantWarning(t, r, "more than one solution")
	enginetest.WantHeadline(t, r, "is $1,000 at every value of “Valuation interest” that was tried from 8% up.")

	// The same stretch is the lowest of a study that varies the rate, in whatever order the rates are given.
	rates := []engine.Variation{{Path: "basis.interest", Values: []any{0.1, 0.05, 0.12, 0.09}}}
	enginetest.WantHeadline(t, run(t, engine.Vary(c, rates, "reserve")),
		"from $1,000, when “Valuation interest” is between 9% and 12%, to $1,151, when it is 5%.")

	for want, study := range map[string]struct {
		path   string
		target float64
	}{
		"the closest that was found is $1,000": {"basis.interest", 900},
		"passes the target between 66 and 67":  {"contract.maturity_age", 1200},
		"whatever this input is":               {"vm21.treasury_10y", 1200},
	} {
		r := run(t, engine.Solve(c, study.path, "reserve", study.target))
		check.Says(t, []string{r.Headline}, "No value of", want)
		if r.Figure("solution") != nil {
			t.Errorf("there is a solution, though %s", r.Headline)
		}
	}
}

func TestAFigureThatJumpsPastItsTargetHasNoSolution(t *testing.T) {
	// The law rounds its rate to a quarter of a point.
	r := run(t, engine.Solve(small("valuation-rate"), "valuation_rate.average_12_months", "rounded_rate", 0.0333))
	enginetest.WantHeadline(t, r, "jumps past the target")
}

func TestTwoSeparateSolutionsAreBothReported(t *testing.T) {
	// Gamma is the curvature of a put, which peaks near its strike.
	c := small("fair-maturity")
	target := figure(t, run(t, c), "gamma") / 2
	r := run(t, engine.Solve(c, "contract.funds", "gamma", target))
	enginetest.WantHeadline(t, r, "several solutions")
	check.Equal(t, "solutions", len(r.Table("solve").Marks), 2)
}

func TestASolutionOnScenariosHasAStandardError(t *testing.T) {
	c := small("vm21-death").With("scenarios.count", 40)
	r := run(t, engine.Solve(c, "contract.funds.equity", "reserve", 80_000))
	solution, spread := figure(t, r, "solution"), figure(t, r, "solution_standard_error")
	moved := run(t, c.With("contract.funds.equity", solution+spread))
	own := figure(t, run(t, c.With("contract.funds.equity", solution)), "reserve_standard_error")
	check.Near(t, "the reserve one error away", figure(t, moved, "reserve")-80_000, own, own/10)
}
