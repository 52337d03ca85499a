package ulsg

import (
	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/engine/internal/kit/assumptions"
	"github.com/reservelab/reservelab/engine/internal/kit/declare"
)

// basisOptions lists the valuation bases: the best estimate and levels 1 to 5 in the order of universal.Levels, then
// the others.
var basisOptions = declare.Choices("best_estimate", "Best estimate", "level_1", "Level 1", "level_2", "Level 2",
	"level_3", "Level 3", "level_4", "Level 4", "level_5", "Level 5", "own", "Your margins", "add_on",
	"Level 5 with the add-on")

func fields() *form.Field {
	return declare.Group("ulsg", "Universal life",
		"A universal life policy with a no-lapse guarantee. It stays in force as long as a notional account, the "+
			"shadow fund, is not negative.",
		declare.Choice("sex", "Sex",
			"Selects the rates of a mortality table. It does not change rates that are typed in by policy year.",
			assumptions.Sexes, declare.Required),
		declare.Integer("issue_age", "Age at issue", "The insured's age when the policy was bought.", 0,
			declare.OldestAge-1, declare.Required),
		declare.Money("face", "Face amount",
			"What is paid on death, unless the fund is so large that the tax law's corridor requires more.",
			declare.AtLeast(1), declare.Required),
		declare.Money("premium", "Yearly premium",
			"The premium that is paid at the start of each policy year.", declare.Required),
		declare.Flag("solve_premium", "Pay just enough for the guarantee",
			"Tick this to pay the lowest level premium that keeps the guarantee, in place of a typed premium. It is "+
				"also used as the target premium, unless you give one."),
		declare.Year("paying_years", "Years of premiums", "How long the level premium is paid.",
			declare.Omitted("until the funds freeze")),
		premiumChangeFields(),
		declare.Money("target_premium", "Target premium",
			"The premium on which loads and first-year commission are set.", declare.Required),
		declare.Age("frozen_from_age", "Funds freeze at age",
			"Premiums and charges stop at this age, and the insurance continues.", declare.ByDefault(100.0)),
		declare.Age("guarantee_to_age", "Solve a premium to age",
			"The lowest level premium is worked out so that the guarantee lasts to this age.", declare.Omitted("for life")),
		declare.Integer("duration", "Value at duration",
			"The policy anniversary that the main figures are for, in years since issue.", 0,
			declare.MostYears, declare.Omitted("10")),
		shadowFields(),
		fundFields(),
		experienceFields(),
		expenseFields(),
		discountFields(),
		marginFields(),
		ag38Fields(),
		capitalFields("capital", "Required capital",
			"The capital that the insurer is assumed to hold. It is used with level 5 reserves for the Z values, "+
				"which compare each margin with capital, and for the pricing return (IRR)."),
		capitalValueFields(),
		declare.With(
			capitalFields("target_surplus", "Target surplus",
				"The surplus that the insurer holds in the income statements. It is separate from required capital "+
					"because the Academy's Exhibits 6 and 1 use different formulas."),
			declare.Inferred,
		),
		declare.Choice("statement", "Income statement's reserves", "The reserves that the income statement holds.",
			basisOptions, declare.Omitted("the headline's")),
		blockFields(),
	)
}

func premiumChangeFields() *form.Field {
	return declare.List("changes", "Missed, late or other premiums", "change",
		"Years whose premium differs from the level one.", declare.MostYears,
		declare.Year("year", "Policy year", "The year whose premium differs.", declare.Required, declare.StartAt(5)),
		declare.Year("through_year", "Through year", "The last such year.", declare.Omitted("once")),
		declare.Money("amount", "Amount paid",
			"The premium that is paid in those years. Enter 0 for a missed premium.", declare.Omitted("as usual"),
			declare.StartAt(0)),
		declare.Integer("months_late", "Months late",
			"How many months after the anniversary the premium arrives.", 0, 11),
	)
}
