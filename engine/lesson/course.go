package lesson

import (
	"slices"

	"github.com/reservelab/reservelab/engine"
	"github.com/reservelab/reservelab/engine/form"
)

// Lesson is a page of the course.
type Lesson struct {
	Key, Title string
	Paragraphs []string
	// Try suggests what to change in the live example, and Inputs are the paths that it offers.
	Try    string
	Inputs []string
	// Figures, unless nil, are the keys of those that the example shows, in place of its headline and lead figures.
	Figures []string
	Kinds   []Kind
	// example names a built-in case.
	example string
	changes []form.Change
}

// Lessons returns the course, in order.
func Lessons() []Lesson { return slices.Clone(course) }

// Case returns the lesson's live example.
func (l Lesson) Case() form.Case {
	example, _ := engine.FindExample(l.example)
	return example.Case.Apply(l.changes)
}

var course = []Lesson{
	{
		Key: "charges", Title: "Charges and surrender values", Kinds: chargeKinds, example: "illustration-withdrawal",
		changes: []form.Change{set("title", "Charges and surrender values"), set(benefitPath, nil), set("contract.charges", object{"mortality_expense": 0.0175}), set("contract.withdrawals", nil),
			set("contract.maturity_age", 80), set("market.returns", array{0.08}), set("illustration.death_age", 65)},
		Paragraphs: []string{
			"A deferred annuity is a savings account with an insurer. The premium buys funds, and what they are worth is the account value. Each year the insurer and the fund manager take a percentage, which comes straight off the return: a gross 10% less charges of 1.75% grows the account by 8.25%.",
			"Selling the contract cost the insurer a commission, which it recovers slowly from those charges. An owner who leaves early therefore pays a surrender charge. It falls year by year, and a slice of the account, often 10%, is free of it. What the owner walks away with is the surrender value.",
		},
		Figures: []string{"account_value", "surrender_value", "charges_paid"},
		Try:     "Double the mortality and expense charge, and watch a small percentage compound.", Inputs: []string{"market.returns", chargePath, "contract.surrender.rates"},
	},
	{
		Key: "carvm", Title: "CARVM", Kinds: carvmKinds, example: "carvm-textbook",
		Paragraphs: []string{
			"A reserve is money that the insurer must hold today against what it has promised. An annuity's owner chooses when to leave, so the law assumes the choice that costs the insurer most. That is the Commissioners' Annuity Reserve Valuation Method.",
			"Project the account on the contract's guarantees. For each year's end, find the surrender value, and discount it at the valuation rate that the law sets. With mortality, add the benefits paid to those who die on the way, and pay the surrender value to the survivors alone. The reserve is the greatest of these present values.",
			"Waiting pays while the guaranteed rate and the falling charge together beat the valuation rate. The best date is usually where that stops.",
		},
		Try: "Raise the valuation rate to 12%. Which date wins now?", Inputs: []string{"basis.interest", "contract.guaranteed_rates", "contract.surrender.rates"},
	},
	{
		Key: "continuous", Title: "Continuous CARVM and free withdrawals", Kinds: continuousKinds, example: "carvm-free-withdrawals",
		Paragraphs: []string{
			"Curtate CARVM looks only at the last day of each year. But the surrender charge steps down overnight, so an owner who waits one more day gets the lower charge and gives up no interest. Continuous CARVM looks at every day, and is never lower.",
			"Free withdrawals add more choices. The simple way, aggregate, only spares the free amount on surrender. The exact way, seriatim, lets the owner take or leave it every year, and finds the best of all those patterns.",
		},
		Try: "Switch each convention in turn, and see what it is worth.", Inputs: []string{"basis.timing", "basis.free_withdrawals", "contract.surrender.free"},
	},
	{
		Key: "designs", Title: "Guarantee designs", Kinds: designKinds, example: "illustration-withdrawal",
		changes: []form.Change{set(benefitPath, object{"ratchet": object{"every": 1.0}}), set("contract.withdrawals", nil), set("market.returns", array{0.15, 0.1, 0.1, -0.35, 0.06}), set("illustration.death_age", 65)},
		Paragraphs: []string{
			"A variable annuity's funds can fall, so most promise a least amount on death. The heirs get the greater of the account and that guarantee. The gap between them, which the insurer pays, is the net amount at risk.",
			"Return of premium guarantees what was paid in. A roll-up grows that at a fixed rate. A ratchet rises to the account value on set anniversaries, and never falls. A reset moves to the account value in either direction.",
			"A withdrawal lowers the guarantee, either by its amount (dollar for dollar) or by the share of the account that it takes (pro rata). When the account is down, pro rata takes more.",
		},
		Try: "The market rises, then crashes in year 4. Swap the ratchet for a roll-up, then move the crash to year 1 and compare them again.", Inputs: []string{"market.returns", benefitPath + ".ratchet", benefitPath + ".roll_up"},
	},
	{
		Key: "ag34", Title: "Actuarial Guideline 34", Kinds: ag34Kinds, example: "ag34-roll-up",
		Paragraphs: []string{
			"AG 34 brings the death benefit guarantee into CARVM by one prescribed bad day. Each class of fund drops at once, equity by 14%, and then recovers at an assumed return less charges. That gives the reduced account value, and so the amount at risk in each year.",
			"For each date on which the owner might leave there are three streams. A is the amount at risk, paid on deaths until then. B is the unreduced account, paid on the same deaths. C is what the survivors take on that date. The integrated reserve is the greatest A + B + C, maximised as a sum.",
			"The separate account holds the reserve without the guarantee. The general account holds the rest, if there is any.",
		},
		Try: "Raise the equity fund until the guarantee needs no reserve.", Inputs: []string{"contract.funds.equity", "contract.issue_age", benefitPath + ".roll_up.rate"},
	},
	{
		Key: "reinsurance", Title: "Reinsurance", Kinds: reinsuranceKinds, example: "ag34-reinsured",
		Paragraphs: []string{
			"An insurer can pass on a share of the amount at risk, for a premium. AG 34 then takes the recoveries off stream A, adds the premiums as stream D, and looks for the greatest date afresh. The credit is the reserve before reinsurance less the reserve after. A dear treaty makes it negative.",
			"The reinsurer finds its own greatest value of recoveries less premiums. Its date may differ from the insurer's, so its reserve need not equal the credit.",
		},
		Figures: []string{"integrated_reserve", "net_integrated_reserve", "reinsurance_credit", "reinsurer_reserve"},
		Try:     "Raise the premium rate until the credit turns negative.", Inputs: []string{"reinsurance.share", "reinsurance.premium_rate"},
	},
	{
		Key: "returns", Title: "Return models and tails", Kinds: returnKinds, example: "scenarios", changes: []form.Change{set("scenarios.count", 2000)},
		Paragraphs: []string{
			"One prescribed drop says nothing of how likely a loss is. A return model draws many possible futures instead. In the simplest, the lognormal, each month's log return is an independent draw from one bell curve.",
			"Real markets have calm spells and turbulent ones, and their worst years are worse than that model allows. A regime-switching model has two bell curves, and moves between them at random. Its mean can be the same while its left tail is much heavier, and a guarantee is paid for in the left tail.",
		},
		Try: "Switch between the lognormal and regime-switching models, and compare the low end.", Inputs: []string{"scenarios.model", "scenarios.seed"},
	},
	{
		Key: "cte", Title: "Percentile against CTE", Kinds: tailKinds, example: "guarantee-cost-ratchet", changes: []form.Change{set("scenarios.count", 1000)},
		Paragraphs: []string{
			"Run a guarantee through a thousand scenarios, and most cost little while a few cost a great deal. A reserve has to turn that spread into one number.",
			"The 90th percentile is the cost that nine scenarios in ten do not exceed. It is blind to how bad the tenth is, and can be zero for a guarantee that is ruinous one time in twenty. The conditional tail expectation, CTE 90, is the mean of the worst tenth. It sees the whole tail, and is never below the percentile.",
		},
		Figures: []string{"claims_mean", "claims_percentile", "claims_cte"},
		Try:     "Set both levels to 90%. Then change the seed, to see the sampling error.", Inputs: []string{"risk.cte", "risk.percentile", "scenarios.seed"},
	},
	{
		Key: "spda", Title: "The SPDA model", Kinds: spdaKinds, example: "spda-mismatched", changes: []form.Change{set("rates.count", 50)},
		Paragraphs: []string{
			"A fixed annuity has no market guarantee, but it has interest rate risk. When rates rise, the insurer's bonds lose value just as its owners leave for better rates elsewhere, and the bonds must be sold at a loss to pay them.",
			"The Academy's model of a single premium deferred annuity projects assets and policies together, month by month. In each scenario the reserve is the starting assets plus the greatest present value of any shortfall. The reported reserve is a CTE of those.",
		},
		Try: "Set the multiplier to 0, so that owners ignore interest rates, and watch the tail go.", Inputs: []string{"spda.lapses.multiplier", "spda.crediting.spread"},
	},
	{
		Key: "shadow", Title: "The shadow fund and margins", Kinds: shadowKinds, example: "ulsg-45",
		Paragraphs: []string{
			"Universal life lapses when its fund runs out, unless it has a secondary guarantee. The insurer then keeps a second, notional fund with its own loads, charges and interest. While that shadow fund is not negative, the policy stays in force. Nobody can draw on it.",
			"A principles-based reserve is the present value of claims and expenses less premiums. It starts from best estimates and adds a margin to each: more deaths, fewer lapses, lower interest. Fewer lapses is the prudent side here, because a policy that lapses never claims on its guarantee.",
		},
		Try: "Lower the premium to $8,000, and see when the guarantee fails.", Inputs: []string{"ulsg.premium", "ulsg.margins"},
	},
}
