package ulsg_test

import (
	"encoding/json"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/reservelab/reservelab/engine/internal/actuarial/published"
	"github.com/reservelab/reservelab/engine/internal/enginetest"
	"github.com/reservelab/reservelab/engine/internal/enginetest/check"
)

func TestAG38CountsNoDeficiencyThatTheBasicReserveHolds(t *testing.T) {
	r := enginetest.Run(t, enginetest.Fault(t, "ag38-deficiency"))
	check.Near(t, "at duration 10", enginetest.Column(t, r, "ag38", "reserve")[10], 520508, check.Dollar)
}

func TestCoverEndsOnTheValuationPath(t *testing.T) {
	c := enginetest.Fault(t, "ulsg-no-guarantee")
	r := enginetest.Run(t, c)
	check.Near(t, "reserve", enginetest.Figure(t, r, "reserve"), 54664, check.Dollar)
	enginetest.WantHeadline(t, r, "the policy lapses at age")

	block := c.With("treasury.date", "2004-09-30").With("rates", enginetest.Object{"model": "seven"})
	enginetest.WantHeadline(t, enginetest.Run(t, block), "the policy lapses at age")

	r = enginetest.Run(t, c.With("ulsg.premium", 8233).With("ulsg.discount.10_year", enginetest.Array{0.08}))
	if r.Figure("lapse_age") == nil || slices.Max(enginetest.Column(t, r, "projection", "year")) != 76 {
		t.Errorf("higher rates should carry a failing policy to its last year: %s", r.Headline)
	}
	enginetest.WantHeadline(t, r, "the policy stays in force")
}

func TestTheCorridorByHand(t *testing.T) {
	// At 60 and 61 the corridor is 130% and 128%, so each month's charge of 1% takes 0.3% and 0.28% of the fund.
	c := twoYearPolicy(t).With("ulsg.premium", 5000).With("ulsg.paying_years", 1).
		With("ulsg.fund.charges", enginetest.Array{120.0})
	r := enginetest.Run(t, c.With("ulsg.target_surplus.per_thousand", 1000))
	meanOfYear := func(kept float64) float64 { return kept * (1 - math.Pow(kept, 12)) / (1 - kept) / 12 }
	fund := 5000 * math.Pow(0.997, 12)
	first := 1.3 * 5000 * meanOfYear(0.997)
	second := 1.28 * fund * meanOfYear(0.9972)
	check.Same(t, "fund", enginetest.Figure(t, r, "cash_value"), fund)
	check.Same(t, "at issue", enginetest.Column(t, r, "reserves", "best_estimate")[0], (first+second)/2-5000)
	check.Same(t, "claims", enginetest.Column(t, r, "income", "death_claims")[0], first/2)
	check.Same(t, "surplus on the amount at risk", enginetest.Column(t, r, "income", "increase_in_target_surplus")[0],
		0.3*fund/2)
	check.Same(t, "single premium", enginetest.Column(t, r, "ag38", "single_premium")[1], second)
}

func TestAnOverfundedPolicyPaysTheCorridor(t *testing.T) {
	r := enginetest.Run(t, enginetest.Fault(t, "ulsg-overfunded"))
	check.Same(t, "at age 84", enginetest.Figure(t, r, "death_benefit"), 1.05*enginetest.Figure(t, r, "cash_value"))
	corridor := enginetest.Column(t, r, "monthly", "corridor")
	for age, want := range map[int]float64{
		45: 2.15, 47: 2.03, 52: 1.71, 58: 1.38, 63: 1.24, 68: 1.17, 72: 1.11, 90: 1.05, 93: 1.02, 95: 1,
	} {
		check.Same(t, fmt.Sprint("age ", age), corridor[12*(age-45)], want)
	}
	enginetest.CheckWorking(t, r)
}

func TestTheReportsResultsServeOnlyItsOwnPolicy(t *testing.T) {
	r := enginetest.Run(t, enginetest.Fault(t, "ulsg-quarter-face"))
	check.Near(t, "Z at duration 10", enginetest.Column(t, r, "z", "level_4")[10], 0.143, 0.0005)

	for path, test := range map[string]struct {
		value     any
		keepsAG38 bool
	}{
		"ulsg.face":                {value: 900000},
		"ulsg.premium":             {value: 8300},
		"ulsg.issue_age":           {value: 44},
		"ulsg.shadow.relief":       {value: 0.2},
		"ulsg.experience.interest": {value: 0.055, keepsAG38: true},
		"ulsg.capital.of_reserve":  {value: 0.03, keepsAG38: true},
		"ulsg.discount.strategy":   {value: "20_year", keepsAG38: true},
	} {
		c := enginetest.Example("ulsg-45").With(path, test.value)
		r := enginetest.Run(t, c)
		check.Same(t, path, enginetest.Column(t, r, "z", "capital")[10],
			enginetest.Column(t, enginetest.Run(t, c.With("ulsg.capital_values", nil)), "z", "capital")[10])
		enginetest.WantNote(t, r, "left out")
		if kept := r.Table("reserves").Column("ag38_given") != nil; kept != test.keepsAG38 {
			t.Errorf("%s: the given AG 38 reserves are kept: %v", path, kept)
		}
	}
}

func TestAUsersOwnCapitalValuesAreUsedAndDoubted(t *testing.T) {
	r := enginetest.Run(t, enginetest.Fault(t, "ulsg-quarter-face").
		With("ulsg.capital_values", enginetest.Array{enginetest.Object{"duration": 10.0, "value": 200000.0}}))
	check.Same(t, "capital", enginetest.Column(t, r, "z", "capital")[10], 200000)
	enginetest.WantWarning(t, r, "Z jumps")
}

func TestTheExamplesAreTheReportsPolicies(t *testing.T) {
	for _, age := range []string{"45", "75"} {
		var printed enginetest.Object
		check.NoError(t, json.Unmarshal(published.Case("ulsg-policy-"+age), &printed))
		if diff := cmp.Diff(printed["ulsg"], enginetest.Example("ulsg-"+age).Get("ulsg")); diff != "" {
			t.Errorf("age %s: %s", age, diff)
		}
	}
}

func TestRatesTypedForAnotherLifeAreFlagged(t *testing.T) {
	female := enginetest.Run(t, enginetest.Fault(t, "ulsg-female-ignored"))
	enginetest.WantWarning(t, female, "male of issue age 45, but the insured is a female")
	enginetest.WantNote(t, female, "The input ulsg.sex has no effect here, because the death rates are typed in.")
	older := enginetest.Run(t, enginetest.Fault(t, "ulsg-age55"))
	enginetest.WantWarning(t, older, "a male of issue age 55")
	enginetest.WantWarning(t, older, "run to age 130")
	onTable := enginetest.Example("ulsg-75").With("ulsg.experience.deaths", nil).With("basis.mortality", "annuity-2000")
	enginetest.WantWarning(t, enginetest.Run(t, onTable.With("ulsg.issue_age", 70)),
		"in ulsg.shadow.charges and ulsg.fund.charges are")
}

func TestATablesImprovementIsUsedAndNotDenied(t *testing.T) {
	c := enginetest.Fault(t, "ulsg-improvement")
	r := enginetest.Run(t, c)
	check.Near(t, "improved", enginetest.Figure(t, r, "reserve"), 25644, check.Dollar)
	check.Near(t, "unimproved", enginetest.Figure(t, enginetest.Run(t, c.With("basis.improvement", nil)), "reserve"),
		41008, check.Dollar)
	if len(r.Idle) > 0 {
		t.Errorf("named as idle: %v", r.Idle)
	}
	enginetest.WantWarning(t, enginetest.Run(t, c.With("ulsg.experience.improvement", 0.01)), "improved twice")
}

func TestAMissingPathAndALapsingBlockAreFlagged(t *testing.T) {
	c := enginetest.Example("ulsg-missed-premium")
	enginetest.WantWarning(t, enginetest.Run(t, c.With("ulsg.discount.20_year", nil).With("ulsg.discount.strategy", "20_year")),
		"no rates for 20-year bonds")
	block := twoYearPolicy(t).With("treasury.date", "2004-09-30").With("rates", enginetest.Object{"model": "seven"})
	enginetest.WantWarning(t, enginetest.Run(t, block), "only the last 1 year of sales")
}

func TestLatePremiumsDoNotRaiseTheProfit(t *testing.T) {
	c := enginetest.Fault(t, "ulsg-late")
	late := enginetest.Run(t, c)
	prompt := enginetest.Run(t, c.With("ulsg.changes", nil))
	margin := enginetest.Column(t, late, "profit", "profit_margin")[0]
	// Whatever reserves are held, profit is worth premiums less outgo. The statements' simple interest costs a little
	// accuracy.
	check.Near(t, "margin", margin, 0.075, 0.005)
	if margin >= enginetest.Column(t, prompt, "profit", "profit_margin")[0] {
		t.Error("paying late helps the insurer")
	}
	enginetest.CheckWorking(t, late)
}

func TestProfitSaysWhatItLeavesOut(t *testing.T) {
	enginetest.WantNote(t, enginetest.Run(t, enginetest.Example("ulsg-45")), "leave out the administrative cost of paying a death")
}

func TestAMissedPremiumIsBlamedOnlyIfThePremiumWasEnough(t *testing.T) {
	c := enginetest.Example("ulsg-missed-premium")
	enginetest.WantHeadline(t, enginetest.Run(t, c), "fails because not every premium is paid")
	enginetest.WantHeadline(t, enginetest.Run(t, c.With("ulsg.premium", 9000)), "The guarantee fails, and")
}

func TestTheHeadlineSaysWhenTheCashSurrenderValueExceedsTheReserve(t *testing.T) {
	const floor = "would hold at least the cash surrender value"
	enginetest.WantHeadline(t, enginetest.Run(t, enginetest.Example("ulsg-own")), floor)
	if r := enginetest.Run(t, enginetest.Example("ulsg-45").With("ulsg.duration", 40)); strings.Contains(r.Headline, floor) {
		t.Errorf("the fund has almost run out, but the headline is %q", r.Headline)
	}
}
