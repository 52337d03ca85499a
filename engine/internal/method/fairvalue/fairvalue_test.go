package fairvalue_test

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"
	"pgregory.net/rapid"

	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/engine/internal/enginetest"
	"github.com/reservelab/reservelab/engine/internal/enginetest/check"
)

func TestTheSOAsQuestions(t *testing.T) {
	asSet := enginetest.Example("fair-maturity").
		With("contract.charges.premium_tax", nil).
		With("contract.funds.equity", 95000)
	for _, c := range []form.Case{enginetest.Example("fair-maturity"), asSet} {
		r := enginetest.Run(t, c)
		for key, want := range map[string]float64{"guarantee_value": 17091, "hedge_bonds": 38017, "hedge_stock": -20926} {
			check.Near(t, key, enginetest.Figure(t, r, key), want, 0.5)
		}
		check.Near(t, "level charge", enginetest.Figure(t, r, "level_charge"), 0.0207, 0.00005)
	}
	check.Near(t, "question 61",
		enginetest.Figure(t, enginetest.Run(t, enginetest.Example("fair-death")), "guarantee_value"), 218.30,
		0.01) // ours is 218.306, and its two years round to 83.85 and 134.45
}

// sumOfPuts draws a contract whose guarantees do not depend on the path, on any conventions.
func sumOfPuts(t *rapid.T) *enginetest.Generator {
	d := enginetest.RandomContract(t, 6)
	d.Case = d.Case.With("method", "fair_value").
		With("contract.death_benefit.ratchet", nil).
		With("contract.death_benefit.reset", nil)
	d.Set("fair_value.volatility", 1, 4, 0.1)
	d.Choose("fair_value.compounding", "yearly", "continuous")
	d.Choose("fair_value.charges_taken", "monthly", "continuously", "year_start")
	d.Choose("fair_value.deaths_paid", "month_end", "year_end")
	d.Add("fair_value.credit_spread", 0.01)
	d.Add("lapses.rates", enginetest.Array{0.05})
	d.Add("contract.charges.death_benefit_ends_at_age", d.Between(50, 85))
	d.Add("contract.charges.living_benefit", 0.005)
	d.Add("contract.bonus.rate", 0.03)
	switch d.Between(0, 3) {
	case 0:
		d.Case = d.Case.With("contract.living_benefit.accumulation.year", d.Term())
	case 1:
		d.Case = d.Case.With("contract.death_benefit", nil).
			With("contract.funds.fixed", nil).
			With("contract.living_benefit.accumulation.year", d.Between(1, d.Term()))
	case 2:
		d.Case = d.Case.With("contract.payout", enginetest.Object{"interest": 0.04, "mortality": "annuity-2000", "per_year": 12.0, "premium_tax": 0.01}).
			With("contract.living_benefit.income", enginetest.Object{"roll_up": 0.05, "payout_rate": 0.07, "through_age": 80.0})
	}
	return d
}

// simulatedAnyway gives a contract dynamic lapses that never bite.
func simulatedAnyway(c form.Case) form.Case {
	if c.Get("lapses.rates") == nil {
		c = c.With("lapses.rates", enginetest.Array{0.0})
	}
	return c.With("lapses.dynamic", enginetest.Object{"floor": 1.0, "slope": 0.0, "threshold": 1.0})
}

func TestLawSimulationAgreesWithEachClosedForm(t *testing.T) {
	check.Property(t, func(t *rapid.T) {
		c := sumOfPuts(t).Case.With("scenarios.count", 600)
		exact, simulated := enginetest.Run(t, c), enginetest.Run(t, simulatedAnyway(c))
		enginetest.WantNote(t, exact, "exact")
		if enginetest.Figure(t, exact, "delta") > -0.002 ||
			enginetest.Figure(t, exact, "vega") < 0.2*enginetest.Figure(t, exact, "guarantee_value") {
			return // so few scenarios cross the strike that their error means little
		}
		stepErrors := map[string]float64{"delta": 0.01, "vega": 0.01, "rho": 0.001}
		for _, key := range []string{"guarantee_value", "charges_value", "unit_charge_value", "benefit_claims", "benefit_charges", "delta", "vega", "rho"} {
			want := enginetest.Figure(t, exact, key)
			// The differences' steps leave an error of their own.
			step := stepErrors[key] * math.Abs(want)
			check.Near(t, key, enginetest.Figure(t, simulated, key), want,
				5*enginetest.Figure(t, simulated, key+"_standard_error")+step+1e-6*max(1, math.Abs(want)))
		}
	})
}

func TestLawTheGreeksAreTheSlopesAndTheFairChargeIsFair(t *testing.T) {
	check.Property(t, func(t *rapid.T) {
		c := sumOfPuts(t).Case.With("contract.bonus", nil)
		r := enginetest.Run(t, c)
		enginetest.CheckWorking(t, r)
		slope := func(key, path string, step float64) float64 {
			at := func(change float64) float64 {
				return enginetest.Figure(t, enginetest.Run(t, c.With(path, enginetest.Number(c, path)+change)), key)
			}
			return (at(step) - at(-step)) / (2 * step)
		}
		tolerances := map[string]float64{"delta": 1e-8, "gamma": 1e-12, "vega": 1e-3, "rho": 1e-3}
		for key, want := range map[string]float64{
			"delta": slope("guarantee_value", "contract.funds.equity", 0.1),
			"gamma": slope("delta", "contract.funds.equity", 0.1),
			"vega":  slope("guarantee_value", "fair_value.volatility", 1e-5),
			"rho":   slope("guarantee_value", "basis.interest", 1e-5),
		} {
			check.Near(t, key, enginetest.Figure(t, r, key), want, 1e-5*math.Abs(want)+tolerances[key])
		}
		if fair := r.Figure("fair_charge"); fair != nil {
			check.Near(t, "net value", enginetest.Figure(t, enginetest.Run(t, charging(c, fair.Value)), "net_value"), 0,
				check.Cent)
		}
	})
}

func charging(c form.Case, charge float64) form.Case {
	key := "death_benefit"
	if c.Get("contract.living_benefit") != nil {
		key = "living_benefit"
	}
	return c.With("contract.charges.death_benefit", nil).
		With("contract.charges.living_benefit", nil).
		With("contract.charges."+key, charge)
}

func TestASimulatedFairChargeIsARootOnItsDraws(t *testing.T) {
	for _, name := range []string{"fair-ratchet", "fair-withdrawal"} {
		r := enginetest.Run(t, enginetest.Example(name))
		again := enginetest.Run(t, charging(enginetest.Example(name), enginetest.Figure(t, r, "fair_charge")))
		check.Near(t, name, enginetest.Figure(t, again, "net_value"), 0,
			enginetest.Figure(t, again, "net_value_standard_error")/20)
	}
}

func TestLawFairValueIsTheMeanCostAtMarket(t *testing.T) {
	enginetest.ForEachMethod(t, []string{"fair_value"}, 5, func(t *rapid.T, d *enginetest.Generator) {
		c := d.Case.With("fair_value", enginetest.Object{"volatility": 0.0}).
			With("scenarios", enginetest.Object{"model": "risk_neutral", "volatility": 0.0, "count": 2.0})
		fair, cost := enginetest.Run(t, c), enginetest.Run(t, c.With("method", "guarantee_cost"))
		check.Near(t, "claims", enginetest.Figure(t, fair, "guarantee_value"), enginetest.Figure(t, cost, "claims_mean"), 1e-4)
		check.Near(t, "charges", enginetest.Figure(t, fair, "charges_value"), enginetest.Figure(t, cost, "charges_mean"), 1e-4)
	})
}

func TestAVolatilityOf25IsRefusedAndOneOf0IsTheLimit(t *testing.T) {
	c := enginetest.Example("fair-maturity")
	enginetest.WantRefusal(t, c.With("fair_value.volatility", 25), "fair_value.volatility", "25%")
	c = c.With("basis", enginetest.Object{"interest": 0.01})
	r := enginetest.Run(t, c.With("fair_value.volatility", 0))
	check.Same(t, "value", enginetest.Figure(t, r, "guarantee_value"), 100000*math.Exp(-0.1)-95000*math.Exp(-0.24))
	check.Same(t, "delta", enginetest.Figure(t, r, "delta"), -math.Exp(-0.24))
	enginetest.CheckWorking(t, r)
}

func TestTheMarketRiskBenefit(t *testing.T) {
	c := enginetest.Parse(t,
		`{"method": "fair_value", "basis": {"interest": 0.04}, "fair_value": {"volatility": 0.2, "compounding": "continuous", "charges_taken": "continuously", "credit_spread": 0.01},
		"contract": {"issue_age": 60, "maturity_age": 70, "premium": 1000, "funds": {"equity": 1000}, "charges": {"mortality_expense": 0.02}, "living_benefit": {"accumulation": {"year": 10}}}}`)
	put := func(account, years float64) float64 {
		spread := 0.2 * math.Sqrt(years)
		d1 := (math.Log(account/1000)+0.02*years)/spread + spread/2
		return math.Exp(
			-0.01*years) * (1000*math.Exp(-0.04*years)*distuv.UnitNormal.CDF(spread-d1) - account*math.Exp(-0.02*years)*distuv.UnitNormal.CDF(-d1))
	}
	charges := func(account, years float64) float64 { // each month's, discounted from its end
		return account * math.Expm1(0.02/12) * -math.Expm1(-0.03*years) / math.Expm1(0.03/12)
	}
	share := put(1000, 10) / charges(1000, 10)
	check.Same(t, "share", enginetest.Figure(t, enginetest.Run(t, c), "attributed_share"), share)
	check.Same(t, "at issue", enginetest.Figure(t, enginetest.Run(t, c), "market_risk_benefit"), 0)
	for _, account := range []float64{700, 1600} {
		later := enginetest.Run(t, c.With("contract.duration", 4).With("contract.funds.equity", account))
		check.Same(t, "in force", enginetest.Figure(t, later, "market_risk_benefit"),
			put(account, 6)-share*charges(account, 6))
	}
}

func TestAnEmptyAccountHasNoShareToShow(t *testing.T) {
	for _, name := range []string{"fair-maturity", "fair-withdrawal"} {
		r := enginetest.Run(t, enginetest.Example(name).With("contract.duration", 3).With("contract.funds.equity", 0))
		if r.Figure("attributed_share") != nil {
			t.Errorf("%s shows a share", name)
		}
		check.Same(t, name, enginetest.Figure(t, r, "market_risk_benefit"), enginetest.Figure(t, r, "guarantee_value"))
	}
}

func TestAContractWithNothingToChargeSaysSo(t *testing.T) {
	c := enginetest.Parse(t, `{"method": "fair_value", "basis": {"interest": 0.05, "mortality": "none"},
		"fair_value": {"volatility": 0.2}, "contract": {"issue_age": 60, "maturity_age": 65, "premium": 1000,
		"funds": {"fixed": 1000}, "guaranteed_rates": [0.02], "living_benefit": {"accumulation": {"year": 5}}}}`)
	f := enginetest.Run(t, c).Figure("unit_charge_value")
	check.Equal(t, "the value", f.Value, 0)
	check.Equal(t, "the label", f.Label, "Available to charge for a guarantee")
}
