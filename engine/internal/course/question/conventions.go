package question

import (
	"fmt"
	"slices"
	"strings"

	"github.com/reservelab/reservelab/engine"
	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/engine/internal/actuarial/svl"
	"github.com/reservelab/reservelab/engine/internal/display"
	"github.com/reservelab/reservelab/engine/internal/each"
	"github.com/reservelab/reservelab/engine/internal/kit/assumptions"
	"github.com/reservelab/reservelab/engine/report"
)

// calculatorNote is what a question tells the student if its text is not enough to work from.
const calculatorNote = "The tables or rules that this needs are not all given here. " +
	"Enter its inputs in the calculator, and leave blank any that is not stated."

// conventions gives, in paragraphs, the readings of docs/methods.md that a question's answers rest on.
func (q Question) conventions(c form.Case, r *report.Report) []string {
	general := []string{fmt.Sprintf("Use the method “%s”, and assume no term or charge that is not stated.",
		methodOf(c).Name)}
	if isSimulated(c, r) {
		return []string{general[0] + " " + SimulationNote}
	}
	if missingFromText(c, r) != "" {
		general = append(general, calculatorNote)
	}
	if isUsed("contract.surrender.rates", c, r) {
		general = append(general, "An anniversary is the last day of its contract year, "+
			"and bears that year's surrender charge. Maturity bears none.")
	}
	if q.asksOnlyOfToday(c) {
		return []string{strings.Join(general, " ")}
	}
	paragraphs := []string{strings.Join(slices.Concat(general, baseRules(c, r), q.timingRules(c)), " ")}
	switch c.Get("method") {
	case "carvm":
		paragraphs = append(paragraphs, carvmRules(c))
	case "ag34":
		paragraphs = append(paragraphs, ag34Rules(c)...)
	case "valuation_rate":
		paragraphs = append(paragraphs, lawRules(c))
	}
	if c.Get("basis.free_withdrawals") == "seriatim" && isUsed("basis.free_withdrawals", c, r) {
		paragraphs = append(paragraphs, seriatimRule)
	}
	return paragraphs
}

// asksOnlyOfToday reports whether a question on a reserve asks only for figures that need no projection.
func (q Question) asksOnlyOfToday(c form.Case) bool {
	isProjected := func(key string) bool {
		return key != "account_value" && key != "surrender_value" && key != "reduced_account_value"
	}
	return isFormulaReserve(c) && !slices.ContainsFunc(q.Ask, isProjected)
}

const seriatimRule = "This year's free amount may be taken today, and each later year's on that year's last day. " +
	"The present values of those that the living take count in each sum, and a surrender in the same year gets no second one."

// lawRules gives the valuation rate's formula, with the weights of the case's own kind of contract.
func lawRules(c form.Case) string {
	checked, _ := engine.Fields().Check(c) // the case has just been run
	contract := assumptions.ReadValuationLaw(checked).Contract
	weightAt := func(years float64) string {
		contract.GuaranteeYears = years
		return display.Short(contract.Weight(), 6)
	}
	weights := fmt.Sprintf("For a guarantee of up to 5, 10 and 20 years, and of more, W is %s.",
		display.List(each.Map([]float64{5, 10, 20, 21}, weightAt), "and"))
	if contract.Business == svl.ImmediateAnnuity {
		weights = fmt.Sprintf("W is %s.", weightAt(0))
	}
	return "The rate is 3% + W × (R − 3%), to the nearer 0.25%, and a tie goes down. R is the 12-month average. " + weights +
		" Life insurance has two more rules, and so has an annuity with a cash option that is valued by issue year " +
		"and guaranteed for over 10 years: R is the 36-month average if that is lower, and any part of R above 9% counts half."
}

func baseRules(c form.Case, r *report.Report) (rules []string) {
	used := usedInputs(c, r)
	if slices.ContainsFunc(used, func(path string) bool { return strings.HasSuffix(path, ".through_age") }) {
		rules = append(rules, "“Through” an age includes the anniversary at that age.")
	}
	endsSooner := func(charge, rider string) bool { return isUsed(charge, c, r) && isUsed(rider, c, r) }
	if endsSooner("contract.charges.death_benefit", "contract.death_benefit.ends_at_age") ||
		endsSooner("contract.charges.living_benefit", "contract.living_benefit.accumulation") {
		rules = append(rules, "A rider's charge ends when the rider does.")
	}
	lacksBase := func(kind string) bool {
		path := "contract.death_benefit." + kind
		return isUsed(path, c, r) && !has(c, path+".base")
	}
	if slices.ContainsFunc([]string{"return_of_premium", "ratchet", "reset", "step_up"}, lacksBase) {
		rules = append(rules, "Unless another amount is stated, a guarantee starts from the premiums paid.")
	}
	if lacksBase("roll_up") {
		rules = append(rules, "The roll-up compounds the premiums from when they were paid.")
	}
	return rules
}

// timedFigures have their own timing, whichever the case has chosen.
var timedFigures = []string{"curtate_reserve", "continuous_reserve", "continuous_difference"}

func isTimed(key string) bool { return slices.Contains(timedFigures, key) }

func (q Question) namesTiming() bool { return slices.ContainsFunc(q.Ask, isTimed) }

func (q Question) timingRules(c form.Case) (rules []string) {
	isContinuous := c.Get("basis.timing") == "continuous"
	if q.namesTiming() {
		rules = append(rules, "A curtate reserve searches only today and each anniversary.")
	}
	if q.namesTiming() || isContinuous {
		rules = append(rules, "A continuous reserve searches 365 days a year, "+
			"and the instant after each anniversary, when the next year's surrender charge applies.")
	}
	if q.namesTiming() && slices.ContainsFunc(q.Ask, func(key string) bool { return !isTimed(key) }) {
		timing := "curtate"
		if isContinuous {
			timing = "continuous"
		}
		rules = append(rules, "Any other reserve here is "+timing+".")
	}
	return rules
}

// growthRule says how a reserve projects the account.
func growthRule(c form.Case) string {
	var rules []string
	isHeld := func(class *form.Field) bool { return class.Key != "fixed" && holds(c, class.Key) }
	if slices.ContainsFunc(engine.Fields().Find("contract.funds").Fields, isHeld) {
		rule := "Variable funds grow at the valuation rate minus the insurer's yearly charges."
		switch {
		case c.Get("basis.deduct_fund_expenses") == true:
			rule += " Fund expenses are subtracted too."
		case has(c, "contract.charges.fund"):
			rule += " Fund expenses are not the insurer's, and are not subtracted."
		}
		rules = append(rules, rule)
	}
	if holds(c, "fixed") {
		rules = append(rules, "The fixed account earns its guaranteed rate, and bears no asset charge.")
	}
	return strings.Join(rules, " ")
}

func carvmRules(c form.Case) string {
	if !hasDeaths(c) {
		return growthRule(c) + " The reserve is the greatest present value over the dates of leaving."
	}
	return growthRule(c) + " For each date of leaving, add the present values of the deaths up to then " +
		"and of the survivors' benefit then. The reserve is the greatest sum."
}

func ag34Rules(c form.Case) []string {
	unreduced := "The unreduced account takes no drop. " + growthRule(c) + " The death benefit's charge is taken too"
	if holds(c, "fixed") && c.Get("contract.charges.death_benefit_on") != "base" {
		unreduced += ", from the variable funds alone"
	}
	unreduced += ", except in the Separate Account Reserve, which is the CARVM reserve without the guarantee."
	if has(c, "contract.charges.living_benefit") {
		unreduced += " A living benefit's charge is not taken."
	}
	reduced := "The reduced account takes each fund's drop today. Its total then grows each year at one blended rate: " +
		"each fund's return less all its asset charges, fund expenses included, weighted by its value before the drop. "
	if holds(c, "fixed") {
		reduced += "The fixed account has no drop, and its return is that year's guaranteed rate. "
	}
	reduced += "Any step-up or reset follows this account, and nothing is withdrawn from it."
	streams := "For each date of leaving, A is the present value of what the guarantee adds to the reduced account " +
		"on deaths up to then, B that of the unreduced account paid on those deaths, " +
		"and C that of the survivors' benefit from the unreduced account. " +
		"The Integrated Reserve is the greatest A + B + C."
	if c.Get("contract.death_benefit.pays") == "surrender_value" {
		streams += " On death, each account counts at its surrender value."
	}
	return []string{unreduced, reduced, streams}
}

// statedMethods are those whose rules a question's text and the lessons give in full.
var statedMethods = []string{"carvm", "ag34", "illustration", "fair_value", "valuation_rate"}

// intricateTerms have rules that their inputs do not show.
var intricateTerms = []string{
	"contract.surrender.nursing_home_waiver", "contract.surrender.market_value_adjustment", "contract.bonus.recapture",
	"contract.annuitization",
}

// missingFromText names something that a case's figures need and a question does not print, or is "".
func missingFromText(c form.Case, r *report.Report) string {
	if isSimulated(c, r) {
		return "the random scenarios"
	}
	for _, path := range usedInputs(c, r) {
		_, key := splitPath(path)
		switch {
		case form.Within(path, "basis.improvement"):
			return "the improvement scale's rates"
		case form.Within(path, "contract.required_distributions"):
			return "the divisors for required distributions"
		case key != "mortality" || c.Get(path) == "none":
		case path != "basis.mortality" || tableRates(c, r) == "" || isUsed("contract.payout", c, r):
			return "all the mortality rates"
		}
	}
	for _, path := range intricateTerms {
		if isUsed(path, c, r) {
			return "the rules of “" + termLabel(path) + "”"
		}
	}
	if !slices.Contains(statedMethods, methodOf(c).Key) {
		return "all the rules of “" + methodOf(c).Name + "”"
	}
	return ""
}
