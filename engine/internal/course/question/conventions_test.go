package question

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/reservelab/reservelab/engine"
	"github.com/reservelab/reservelab/engine/internal/enginetest/check"
)

func TestAnAG34QuestionIsSolvedByTheConventionsThatItStates(t *testing.T) {
	_, e := askedOf(t, exampleSource(t, "ag34-roll-up"), "integrated_reserve")
	check.Says(t, e.Question, "Fund expenses are not the insurer's, and are not subtracted.",
		"less all its asset charges, fund expenses included, weighted by its value before the drop")
	unreduced, reduced := 80000.0, 60000*0.86+20000*0.935
	alive, deaths, greatest := 1.0, 0.0, 75000.0
	for i, printed := range regexp.MustCompile(`0\.\d{6}`).FindAllString(strings.Join(e.Question, " "), -1) {
		q, _ := strconv.ParseFloat(printed, 64)
		year, discount := float64(4+i), math.Pow(1.0575, -float64(i+1))
		unreduced *= 1.0575 - 0.0125 - 0.0015 - 0.002
		reduced *= 1 + 0.75*0.14 + 0.25*0.095 - 0.0125 - 0.0015 - 0.002 - 0.008
		guarantee := 100000 * math.Pow(1.05, min(year, 12))
		deaths += alive * q * discount * (unreduced + max(0, guarantee-reduced))
		alive *= 1 - q
		greatest = max(greatest, deaths+alive*discount*(unreduced-1000*max(0, 8-year)))
	}
	check.Near(t, "Integrated Reserve", e.Cells[0].Answer, greatest, check.Cent)
	check.Says(t, []string{fmt.Sprint(e.Solution())}, "A + B + C (Year 8) = 80,377.53")
}

func TestAQuestionAtIssueSaysWhatTheAccountStartsFrom(t *testing.T) {
	_, e := askedOf(t, exampleSource(t, "fair-maturity"), "guarantee_value")
	check.Says(t, e.Question, "before premium tax of $5,000 is taken", "starts from $95,000.")

	example, _ := engine.FindExample("carvm-textbook")
	s, err := NewSource(example.Case.With("contract.bonus.rate", 0.04).With("contract.charges.premium_tax", 0.01))
	check.NoError(t, err)
	_, e = askedOf(t, s, "account_value")
	check.Says(t, e.Question, "a bonus of $400 is added", "starts from $10,300.")
	check.Near(t, "account", e.Cells[0].Answer, 10300, check.Cent)
}

func TestANewContractsAccountFollowsItsPremium(t *testing.T) {
	vary := []Range{{Path: "contract.premium", Low: 8000, High: 9000, Step: 500}}
	q, err := exampleSource(t, "carvm-textbook").Question("Q", vary, []string{"reserve"})
	check.NoError(t, err)
	e, err := q.draw("", 1)
	check.NoError(t, err)
	premium := numberAt(e.c, "contract.premium")
	check.Says(t, e.Question, fmt.Sprintf("now holds $%.0f,%03.0f ", math.Floor(premium/1000), math.Mod(premium, 1000)))
	check.Near(t, "reserve", e.Cells[0].Answer, premium*math.Pow(1.1/1.08, 5)*0.97, check.Cent)
}

func TestAQuestionOnTheContinuousReserveDoesNotCallItCurtate(t *testing.T) {
	_, e := askedOf(t, exampleSource(t, "carvm-textbook"), "reserve", "continuous_reserve")
	check.Says(t, e.Question, "the instant after each anniversary", "Any other reserve here is curtate.")
	if text := strings.Join(e.Question, " "); strings.Contains(text, "The reserve is curtate") {
		t.Error(text)
	}
}

func TestBothSidesAreToldWhenTheTextIsNotEnough(t *testing.T) {
	for _, path := range intricateTerms {
		if engine.Fields().Find(path) == nil {
			t.Errorf("there is no %s", path)
		}
	}
	for _, name := range []string{"payout-life", "carvm-annuitization", "ulsg-45"} {
		s := exampleSource(t, name)
		q, e := askedOf(t, s, s.Figures[0].Key)
		check.Says(t, q.Doubts(), "Students will need the calculator")
		check.Says(t, e.Question, calculatorNote)
		for _, step := range e.Solution() {
			if len(step.Numbers) > 1000 {
				t.Errorf("%s has the step %v", name, step)
			}
		}
	}
}

func TestAWeakQuestionIsDoubtedAndASoundOneIsNot(t *testing.T) {
	doubts := func(example, figure string, vary ...Range) []string {
		q, err := exampleSource(t, example).Question("Q", vary, []string{figure})
		check.NoError(t, err)
		return q.Doubts()
	}
	equity := Range{Path: "contract.funds.equity", Low: 48000, High: 150000, Step: 3000}
	check.Says(t, doubts("ag34-roll-up", "general_account_reserve", equity), "“General account reserve” is $0")
	if sound := doubts("ag34-roll-up", "total_reserve", equity); sound != nil {
		t.Error(sound)
	}
	age := Range{Path: "contract.issue_age", Low: 51, High: 58, Step: 1}
	premium := Range{Path: "contract.premium", Low: 8000, High: 12000, Step: 100}
	idle := doubts("carvm-textbook", "reserve", age, premium)
	check.Says(t, idle, "“Age at issue” varies from student to student, but it did not change any answer")
	check.Same(t, "doubts", float64(len(idle)), 1)
	fund := Range{Path: "contract.funds.fixed", Low: 8000, High: 12000, Step: 100}
	check.Says(t, doubts("carvm-textbook", "reserve", fund), "can differ from the premium")
}

func TestTheLawsRateCanBeWorkedFromItsQuestion(t *testing.T) {
	_, e := askedOf(t, exampleSource(t, "valuation-rate"), "rate")
	check.Says(t, e.Question, "of plan type C", "3% + W × (R − 3%)", "W is 0.5, 0.5, 0.45 and 0.35", "a tie goes down")
	if working := fmt.Sprint(e.Solution()); strings.Contains(working, "ROUND") {
		t.Error(working)
	}
}

func TestACARVMQuestionStatesItsWithdrawalsAndWorksItsPeak(t *testing.T) {
	_, seriatim := askedOf(t, exampleSource(t, "carvm-free-withdrawals"), "reserve")
	check.Says(t, seriatim.Question, seriatimRule)
	_, plain := askedOf(t, exampleSource(t, "carvm-textbook"), "reserve")
	check.Says(t, []string{fmt.Sprint(plain.Solution())}, "Fixed account (Year 5)", "Surrender charge (Year 5)",
		"Survivors' benefit (Year 5) =")
}

func TestAQuestionAboutTodayLeavesOutTheRulesOfProjection(t *testing.T) {
	s := exampleSource(t, "ag34-roll-up")
	_, today := askedOf(t, s, "reduced_account_value", "surrender_value")
	check.Says(t, today.Question, "14% in equity funds and 6.5% in bond funds", "bears that year's surrender charge")
	check.Near(t, "after the drop", today.Cells[0].Answer, 60000*0.86+20000*0.935, check.Cent)
	if text := strings.Join(today.Question, " "); strings.Contains(text, "A + B + C") {
		t.Error(text)
	}
	_, later := askedOf(t, s, "surrender_value", "total_reserve")
	check.Says(t, later.Question, "A + B + C")
}
