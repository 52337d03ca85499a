package engine_test

import (
	"testing"

	"pgregory.net/rapid"

	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/engine/internal/check"
)

var (
	variableClasses = []string{"equity", "bond", "balanced", "money_market", "specialty"}
	baseKeys        = []string{"return_of_premium", "roll_up", "ratchet", "reset"}
)

// drawer fills in a random case.
type drawer struct {
	t *rapid.T
	c form.Case
}

func (d *drawer) maybe() bool { return rapid.Bool().Draw(d.t, "maybe") }

// set draws a multiple of step, from least to most steps.
func (d *drawer) set(path string, least, most int, step float64) float64 {
	x := float64(rapid.IntRange(least, most).Draw(d.t, path)) * step
	d.c = d.c.With(path, x)
	return x
}

func (d *drawer) perhaps(path string, least, most int, step float64) {
	if d.maybe() {
		d.set(path, least, most, step)
	}
}

func (d *drawer) choose(path string, options ...any) {
	d.c = d.c.With(path, rapid.SampledFrom(options).Draw(d.t, path))
}

func (d *drawer) series(path string, longest, most int, step float64) {
	for i := range rapid.IntRange(1, longest).Draw(d.t, path) {
		d.set(form.Entry(path, i), 0, most, step)
	}
}

// randomContract draws an AG 34 case with at most the given years to run, from the core contract features.
func randomContract(t *rapid.T, mostYears int) *drawer {
	d := &drawer{t: t, c: form.Case{}.With("method", "ag34")}
	d.choose("contract.sex", "male", "female")
	age := int(d.set("contract.issue_age", 40, 78, 1) + d.set("contract.duration", 0, 24, 0.25))
	d.set("contract.maturity_age", age+1, age+mostYears, 1)
	d.set("contract.premium", 1, 200, 1000)
	d.set("contract.funds.equity", 1, 200, 1000)
	for _, class := range append(variableClasses[1:], "fixed") {
		d.perhaps("contract.funds."+class, 0, 50, 1000)
	}
	d.series("contract.guaranteed_rates", 5, 9, 0.01)
	for _, charge := range []string{"mortality_expense", "admin", "fund", "death_benefit"} {
		d.set("contract.charges."+charge, 0, 15, 0.001)
	}
	d.series("contract.surrender.rates", 9, 9, 0.01)
	d.choose("contract.surrender.on", "account_value", "premium")
	d.perhaps("contract.surrender.free", 0, 4, 0.05)
	for _, key := range baseKeys {
		path := "contract.death_benefit." + key
		if !d.maybe() {
			continue
		}
		d.c = d.c.With(path, object{})
		d.perhaps(path+".base", 1, 300, 1000)
		if key != "return_of_premium" {
			d.perhaps(path+".through_age", 60, 90, 1)
		}
		switch key {
		case "roll_up":
			d.set(path+".rate", 0, 8, 0.01)
			d.perhaps(path+".cap", 4, 12, 0.25)
		case "ratchet", "reset":
			d.set(path+".every", 1, 7, 1)
		}
	}
	d.perhaps("contract.death_benefit.ends_at_age", 60, 95, 1)
	d.set("basis.interest", 0, 36, 0.0025)
	d.choose("basis.mortality", "1994-va-mgdb-alb", "1994-va-mgdb-anb", "annuity-2000", "2012-iam-basic")
	d.choose("basis.death_timing", "end_of_year", "mid_year")
	return d
}

func randomReserveCase(t *rapid.T) form.Case {
	d := randomContract(t, 15)
	d.choose("basis.timing", "curtate", "continuous")
	d.choose("basis.free_withdrawals", "aggregate", "seriatim")
	d.perhaps("contract.charges.annual_fee", 0, 5, 10)
	return d.c
}

func TestNoGuaranteeAndNoChargeMeansNoGeneralAccountReserve(t *testing.T) {
	check.Property(t, func(t *rapid.T) {
		c := randomReserveCase(t).With("contract.death_benefit", nil).With("contract.charges.death_benefit", nil)
		r := run(t, c)
		check.Near(t, "general account reserve", figure(t, r, "general_account_reserve"), 0, 0)
		check.Same(t, "against CARVM", figure(t, r, "total_reserve"), figure(t, run(t, c.With("method", "carvm")), "reserve"))
	})
}

func TestARicherGuaranteeNeverLowersTheReserve(t *testing.T) {
	check.Property(t, func(t *rapid.T) {
		c := randomReserveCase(t)
		richer := figure(t, run(t, c.With("contract.death_benefit.ends_at_age", nil)), "total_reserve")
		for _, key := range baseKeys {
			if poorer := figure(t, run(t, c.With("contract.death_benefit."+key, nil)), "total_reserve"); poorer > richer+1e-6 {
				t.Fatalf("without %s the reserve rises from %v to %v", key, richer, poorer)
			}
		}
	})
}

func TestTheReserveIsNeverBelowTheSurrenderValue(t *testing.T) {
	check.Property(t, func(t *rapid.T) {
		c := randomReserveCase(t)
		r, floor := run(t, c), newReference(c).surrenderToday()
		for _, key := range []string{"separate_account_reserve", "integrated_reserve", "total_reserve"} {
			if reserve := figure(t, r, key); reserve < floor-1e-6 {
				t.Fatalf("%s is %v, below %v", key, reserve, floor)
			}
		}
	})
}

func TestMoneyScales(t *testing.T) {
	check.Property(t, func(t *rapid.T) {
		c := randomReserveCase(t)
		paths := []string{"contract.premium", "contract.charges.annual_fee", "contract.funds.fixed"}
		for _, class := range variableClasses {
			paths = append(paths, "contract.funds."+class)
		}
		for _, key := range baseKeys {
			paths = append(paths, "contract.death_benefit."+key+".base")
		}
		scaled := c
		for _, path := range paths {
			if c.Get(path) != nil {
				scaled = scaled.With(path, 7*number(c, path))
			}
		}
		small, large := run(t, c), run(t, scaled)
		for _, key := range []string{"separate_account_reserve", "integrated_reserve", "general_account_reserve"} {
			check.Near(t, key, figure(t, large, key), 7*figure(t, small, key), 1e-6)
		}
	})
}
