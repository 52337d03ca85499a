package carvmreserve_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/engine/internal/enginetest"
	"github.com/reservelab/reservelab/engine/internal/enginetest/check"
)

// fixedAnnuity holds $10,000 for a man aged 70, earning nothing and valued at no interest, with the given further keys.
func fixedAnnuity(t *testing.T, terms string) form.Case {
	return enginetest.Parse(t,
		`{"method": "carvm", "basis": {"interest": 0}, "contract": {"sex": "male", "issue_age": 70, "maturity_age": 80,
		"premium": 10000, "funds": {"fixed": 10000}, "guaranteed_rates": [0]`+terms+`}}`)
}

func TestProductFeatures(t *testing.T) {
	const q70, q71 = 0.029363, 0.032169
	const charged = `, "surrender": {"rates": [0.1, 0.1, 0.1]`
	dying := func(c form.Case) form.Case {
		return c.With("basis.mortality", "1994-va-mgdb-alb").With("contract.maturity_age", 72)
	}
	annuitizing := fixedAnnuity(t,
		charged+`}, "annuitization": {"interest": 1e-9, "mortality": "1971-iam", "from_year": 0}`).With("basis.annuitization", enginetest.Object{"interest": 1e-9, "mortality": "1971-iam"}).
		With("basis.interest", 0.2)
	for name, test := range map[string]struct {
		c      form.Case
		figure string
		want   float64
	}{
		"a cliff":             {fixedAnnuity(t, `, "surrender": {"rates": [0.08]}`).With("basis.interest", 0.02), "reserve", 10000 / 1.02 / 1.02},
		"required premiums":   {fixedAnnuity(t, `, "premiums": [{"year": 1, "amount": 1000, "required": true}]`).With("contract.guaranteed_rates", enginetest.Array{0.1, 0.0}), "reserve", 12100 - 1000},
		"optional premiums":   {fixedAnnuity(t, `, "premiums": [{"year": 1, "amount": 1000}]`).With("contract.guaranteed_rates", enginetest.Array{0.1, 0.0}), "reserve", 11000},
		"market adjustment":   {fixedAnnuity(t, `, "surrender": {"market_value_adjustment": {"rate_at_issue": 0.05, "rate_now": 0.03, "through_year": 4}}`), "reserve", 10000 * math.Pow(1.05/1.03, 4)},
		"nursing home":        {fixedAnnuity(t, charged+`, "nursing_home_waiver": {"incidence": [0.1]}}`), "add_on_all_years", 1000 * (1 - 0.9*0.9*0.9)},
		"charges waived":      {dying(fixedAnnuity(t, charged+"}")), "add_on_all_years", 1000 * q70},
		"add-on, greatest":    {dying(fixedAnnuity(t, charged+"}")).With("basis.interest", 0.2), "add_on_to_greatest", 0},
		"integrated deaths":   {dying(fixedAnnuity(t, "")).With("contract.guaranteed_rates", enginetest.Array{0.1}), "reserve", q70*11000 + (1-q70)*(q71+1-q71)*12100},
		"annuitizing":         {annuitizing, "reserve", 9000},
		"without its charge":  {annuitizing.With("contract.annuitization.waives_charge", true), "reserve", 10000},
		"AG 33's floor":       {annuitizing.With("contract.annuitization.current_rates", true), "reserve", 9300},
		"account value ceded": {dying(fixedAnnuity(t, "")).With("method", "ag34").With("reinsurance", enginetest.Object{"share": 0.0, "account_value_share": 0.5}), "reinsurer_reserve", 5000 * (q70 + (1-q70)*q71)},
	} {
		check.Near(t, name, enginetest.Figure(t, enginetest.Run(t, test.c), test.figure), test.want, check.Cent)
	}
	// Fifty years certain outlast the table, so the two prices are annuities certain.
	generous := annuitizing.With("contract.annuitization", enginetest.Object{"interest": 0.05, "mortality": "1971-iam", "from_year": 0.0, "years_certain": 50.0, "waives_charge": true}).
		With("basis.annuitization.interest", 0)
	check.Near(t, "generous rates", enginetest.Figure(t, enginetest.Run(t, generous), "reserve"),
		10000*50/((1-math.Pow(1.05, -50))/(1-1/1.05)), check.Cent)
	credit := enginetest.Figure(t,
		enginetest.Run(t, enginetest.Example("ag34-reinsured").With("reinsurance.premium_rate", 0.03)),
		"reinsurance_credit")
	if credit >= 0 {
		t.Errorf("a dear treaty has a credit of %v", credit)
	}
}

func TestTheReserveGrowsByThielesRecursionWhileTheSameDateWins(t *testing.T) {
	r := enginetest.Run(t,
		enginetest.Example("carvm-textbook").With("basis.mortality", "annuity-2000").With("basis.death_timing", "mid_year"))
	for _, revaluation := range enginetest.Column(t, r, "by_duration", "revaluation")[:6] {
		check.Near(t, "revaluation", revaluation, 0, 1e-8)
	}
}

func TestYearFiveWinsAtEachOfVischersValuationDates(t *testing.T) {
	values := enginetest.Run(t, enginetest.Example("carvm-textbook")).Table("present_values")
	for date := range 6 {
		if !values.Marked(fmt.Sprint("at_", date), 5) {
			t.Errorf("date %d does not mark year 5", date)
		}
	}
}

func TestTheHeadlineNamesAnIncomeAndRequiredPremiums(t *testing.T) {
	c := enginetest.Example("carvm-annuitization")
	enginetest.WantHeadline(t, enginetest.Run(t, c), "is worth more than the cash. The premiums that the owner must")
	// With no interest in its price, an income is a poor buy at a valuation rate of 4.5%.
	poor := c.With("contract.annuitization.interest", 0).With("contract.annuitization.current_rates", nil)
	if headline := enginetest.Run(t, poor).Headline; strings.Contains(headline, "income") {
		t.Errorf("a surrender is worth more, but the headline is: %s", headline)
	}
}

func TestAnAnnualFeeComesOffUntilItIsWaived(t *testing.T) {
	r := enginetest.Run(t,
		enginetest.Example("carvm-textbook").
			With("contract.charges", enginetest.Object{"annual_fee": 30.0, "fee_waived_from": 12000.0}),
	)
	for year, want := range []float64{10000, 10970, 12067, 13273.7} {
		check.Same(t, fmt.Sprint("year ", year), enginetest.Column(t, r, "projection", "account_value")[year], want)
	}
}
