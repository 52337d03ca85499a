package exercise

import (
	"math"
	"slices"

	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/engine/report"
)

// policyTerms describe a universal life policy. Deaths holds each year's deaths per thousand.
type policyTerms struct {
	face, premium float64
	deaths        []float64
	shadow        object
}

// shortPolicy returns a universal life case with no expenses or lapses, whose cover ends with its death rates.
func shortPolicy(t policyTerms) form.Case {
	return form.Case{}.With("method", "ulsg").With("ulsg", object{
		"issue_age":      70.0,
		"face":           t.face,
		"premium":        t.premium,
		"target_premium": t.premium,
		"duration":       0.0,
		"shadow":         t.shadow,
		"experience":     object{"deaths": listOf(t.deaths...), "interest": 0.05},
	})
}

var shadowKinds = []Kind{
	{
		Key:   "shadow-fund",
		Title: "Three months of a shadow fund",
		Hint:  "Take the load off the premium once. Then each month, take the charge off before adding interest.",
		pose:  poseShadowFund,
	},
	{
		Key:   "mortality-margin",
		Title: "A mortality margin",
		Hint:  "The curtate expectation is the sum of the chances of surviving one year, two years, and so on.",
		pose:  poseMortalityMargin,
	},
}

func poseShadowFund(d *draws) problem {
	face := d.dollars(500000, 1000000, 100000)
	premium := d.dollars(12000, 20000, 1000)
	load := d.rate(2000, 3500, 500)
	charge := d.dollars(3, 6, 3)
	monthly := d.rate(50, 80, 10)
	if d.varied() {
		premium, charge = d.dollars(4000, 12000, 500), d.dollars(18, 36, 6)
	}
	credited, charges := premium*(1-load), charge*face/12000
	// months follows the fund from what is credited, by a rule for one month.
	months := func(fund float64, next func(float64) float64) (funds []float64) {
		for range 3 {
			fund = next(fund)
			funds = append(funds, fund)
		}
		return funds
	}
	on := func(charges, rate float64) func(float64) float64 {
		return func(fund float64) float64 { return (fund - charges) * (1 + rate) }
	}
	right := months(credited, on(charges, monthly))
	steps := []string{say("The fund starts at %s × (1 − %s) = %s. The monthly charge is %s × %s ÷ 12 = %s.",
		usd(premium), percent(load), usd(credited), digits(charge), digits(face/1000), cents(charges))}
	for i, opening := range []float64{credited, right[0], right[1]} {
		steps = append(steps,
			say("Month %d: (%s − %s) × %s = %s.", i+1, cents(opening), cents(charges), digits(1+monthly),
				cents(right[i])),
		)
	}
	asked := "What is the shadow fund at the end of each of the first three months?"
	if d.varied() {
		asked += " It can be below zero, and the guarantee then fails."
	}
	shadow := object{"load_on_target": load, "charges": array{charge}, "rates": array{math.Pow(1+monthly, 12) - 1}}
	return problem{
		question: []string{
			say(
				"A policy with a face amount of %s gets its first premium, %s. The shadow fund is credited with it, less a load of %s.",
				usd(face), usd(premium), percent(load)),
			say(
				"At each month's start the fund pays a twelfth of a yearly charge of %s per $1,000 of face. It then earns %s for the month.",
				usd(charge), percent(monthly)),
			asked,
		},
		labels: []string{"Month 1", "Month 2", "Month 3"},
		c:      shortPolicy(policyTerms{face: face, premium: premium, deaths: []float64{10, 1000}, shadow: shadow}),
		refs:   cells("monthly", "shadow_fund", 0, 2),
		steps:  steps,
		// The fund lasts, or else it fails in the third month and no sooner.
		shapes: 2,
		shape:  slices.Index([]bool{right[2] > 1, right[1] > 1 && right[2] < -1}, true),
		mainMistakes: []mistake{
			giving("You left out the load.", months(premium, on(charges, monthly))...),
			giving("You took the whole year's charge each month.", months(credited, on(12*charges, monthly))...),
			giving(
				"You added interest before taking the charge.",
				months(credited, on(charges/(1+monthly), monthly))...),
		},
		otherMistakes: []mistake{
			giving("You left out the charge.", months(credited, on(0, monthly))...),
			giving("You left out the interest.", months(credited, on(charges, 0))...),
			giving(
				"You divided the rate by 12. It is already a month's.",
				months(credited, on(charges, monthly/12))...),
			giving(
				"You credited the load. The fund gets the rest of the premium.",
				months(premium*load, on(charges, monthly))...),
			giving("You took the load every month. It is taken only from a premium.",
				months(premium, func(fund float64) float64 { return on(charges, monthly)(fund * (1 - load)) })...),
			giving("You credited the premium every month. It is paid once.",
				months(0, on(charges-credited, monthly))...),
			giving("You stopped the shadow fund at zero. It can go below zero.", right[0], right[1], max(0, right[2])),
		},
	}
}

func poseMortalityMargin(d *draws) problem {
	deaths := []float64{d.dollars(100, 250, 10), d.dollars(300, 400, 20), d.dollars(500, 700, 100), 1000}
	first := 1 - deaths[0]/1000
	second := first * (1 - deaths[1]/1000)
	third := second * (1 - deaths[2]/1000)
	expectation := first + second + third
	return problem{
		question: []string{
			say(
				"The deaths per 1,000 in a life's next four years are %s. A margin adds 9.375 ÷ e deaths per 1,000 to a year's rate, where e is the curtate expectation of life at that year's start, without margins.",
				listed(deaths, digits)),
			"What is the first year's rate per 1,000, with its margin?",
		},
		labels: one("Deaths per 1,000"),
		unit:   report.Plain,
		c: shortPolicy(policyTerms{
			face: 1000, premium: 1000, deaths: deaths, shadow: object{"charges": array{0.0}, "rates": array{0.0}},
		}),
		refs: cell("mortality", "level_2", 0),
		steps: []string{
			say("The chances of living one, two and three years are %s, then × %s, then × %s. Nobody lives four.",
				digits(first), digits(1-deaths[1]/1000), digits(1-deaths[2]/1000)),
			say("e = %s + %s + %s = %s.", digits(first), digits(second), digits(third), digits(expectation)),
			say("%s + 9.375 ÷ %s = %s.", digits(deaths[0]), digits(expectation), digits(deaths[0]+9.375/expectation)),
		},
		mainMistakes: []mistake{
			giving(noSurvivorship, deaths[0]+9.375/(3-(deaths[0]+deaths[1]+deaths[2])/1000)),
			giving("You added half a year. The curtate expectation counts whole years.",
				deaths[0]+9.375/(expectation+0.5)),
			giving("That is the margin alone. Add it to the rate.", 9.375/expectation),
			giving(
				"You counted the year that starts today as lived. The sum starts with the chance of living one year.",
				deaths[0]+9.375/(expectation+1)),
		},
		otherMistakes: []mistake{
			giving("You took the margin off. It adds deaths.", deaths[0]-9.375/expectation),
			giving("You multiplied by the expectation. The margin is divided by it.", deaths[0]+9.375*expectation),
			giving("You left a year out of the expectation.", deaths[0]+9.375/(first+second)),
			giving("You added the margin to a decimal rate. Both are per 1,000.", deaths[0]/1000+9.375/expectation),
		},
	}
}
