package engine_test

import (
	"strings"
	"testing"

	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/engine/internal/display"
	"github.com/reservelab/reservelab/engine/internal/enginetest"
	"github.com/reservelab/reservelab/engine/internal/enginetest/check"
)

func TestAPayoutsHeadlineSaysWhenThePaymentFalls(t *testing.T) {
	c := enginetest.Fault(t, "payout-headline")
	// Three of the forty certain payments have been made, and the survivor gets half.
	for want, c := range map[string]form.Case{
		"$3,712 a quarter for 37 more payments, and then $1,856 for life.":                     c,
		"$1,856 a quarter for life.":                                                           c.With("payout.months_paid", 121),
		"while both live (and for at least 37 more payments), and then $1,856 to the survivor": c.With("payout.alive", nil),
		"while both live, and then $1,856 to the survivor":                                     c.With("payout.alive", nil).With("payout.months_paid", 121),
		"a quarter for 37 more payments.":                                                      c.With("payout.survivor_share", 0),
		"a quarter for life.":                                                                  c.With("payout.survivor_share", 1),
		"will rise and fall with the funds":                                                    c.With("payout.variable", true),
	} {
		enginetest.WantHeadline(t, enginetest.Run(t, c), want)
	}
}

func TestAUniversalLifeHeadlineTellsAG38FromTheReserveWithMargins(t *testing.T) {
	r := enginetest.Run(t, enginetest.Example("ulsg-ag38"))
	enginetest.WantHeadline(t, r, "the second lightest of five levels")
	onTenth := r.Table("reserves").Column("ag38").Values[10]
	enginetest.WantHeadline(t, r, "Actuarial Guideline 38 (AG 38), gives "+display.Dollars(onTenth))
}

func TestACARVMHeadlineSaysWhetherTheOwnerWithdraws(t *testing.T) {
	for name, want := range map[string]bool{"carvm-free-withdrawals": true, "carvm-textbook": false} {
		headline := enginetest.Run(t, enginetest.Example(name)).Headline
		if strings.Contains(headline, "include free withdrawals") != want {
			t.Errorf("%s has the headline %q", name, headline)
		}
	}
}

func TestEveryRuleSaysThatItUsesTheTypedRate(t *testing.T) {
	plain := enginetest.Example("every-rule").With("scenarios.count", 4)
	c := plain.With("valuation_rate", enginetest.Example("valuation-rate").Get("valuation_rate"))
	r := enginetest.Run(t, c)
	check.Same(t, "AG 34", enginetest.Figure(t, r, "ag34"), enginetest.Figure(t, enginetest.Run(t, plain), "ag34"))
	enginetest.WantNote(t, r, "uses the interest rate of 4.5% that you entered")
	wantNoNote(t, r, "use the law's")
	offer := r.Shortcuts[len(r.Shortcuts)-1]
	check.Same(t, offer.Label, enginetest.Number(c.Apply(offer.Changes), "basis.interest"), 0.055)
}

func TestAHeadlineOnFewScenariosSaysSo(t *testing.T) {
	for name, count := range map[string]string{
		"guarantee-cost":     "scenarios.count",
		"vaglb-accumulation": "scenarios.count",
		"adequacy":           "scenarios.count",
		"vm21-death":         "scenarios.count",
		"payout-floor":       "scenarios.count",
		"fair-hedge":         "scenarios.count",
		"scenarios":          "scenarios.count",
		"every-rule":         "scenarios.count",
		"spda-matched":       "rates.count",
		"ulsg-block":         "rates.count",
	} {
		t.Run(name, func(t *testing.T) {
			enginetest.WantHeadline(t, enginetest.Run(t, enginetest.Example(name).With(count, 6)), "only 6 scenarios, too few")
		})
	}
	farOut := enginetest.Example("guarantee-cost").With("scenarios.count", 200).With("risk.cte", 0.99)
	enginetest.WantHeadline(t, enginetest.Run(t, farOut), "only 200 scenarios, too few")
	rare := enginetest.Example("guarantee-cost").With("scenarios.count", 50).With("contract.funds.equity", 1e9)
	enginetest.WantHeadline(t, enginetest.Run(t, rare), "The guarantees pay in none of the 50 scenarios")
	enginetest.WantHeadline(t, enginetest.Run(t, enginetest.GivenPath(t, "guarantee_cost")), "for the 1 given scenario alone")
}

func TestAHeadlineGivesNoVerdictWithinSamplingError(t *testing.T) {
	c := enginetest.Example("adequacy").With("scenarios.count", 100)
	r := enginetest.Run(t, c)
	needed, spread := enginetest.Figure(t, r, "assets_needed"), enginetest.Figure(t, r, "deficiency_standard_error")
	for errors, want := range map[float64]string{-3: " too low to pay", -1: "cannot say", 1: "cannot say", 3: "is enough to pay"} {
		enginetest.WantHeadline(t, enginetest.Run(t, c.With("adequacy.reserve", needed+errors*spread)), want)
	}
	if shortfall := display.Dollars(enginetest.Figure(t, r, "shortfall")); strings.Contains(r.Headline, shortfall) {
		t.Errorf("%q gives an estimate to the dollar", r.Headline)
	}
	few := enginetest.Example("scenarios-compared").With("scenarios.count", 30)
	if headline := enginetest.Run(t, few).Headline; strings.Contains(headline, "The model passes") {
		t.Errorf("thirty scenarios show that %s", headline)
	}
}
