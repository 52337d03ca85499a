package exercise

import (
	"math"
	"slices"
)

const riderChargePath, deathAgePath = "contract.charges.death_benefit", "illustration.death_age"

var adviceKinds = []Kind{
	{
		Key:   "rider-cost",
		Title: "What a rider costs",
		Hint:  "Each year, roll the base up and take the charge on it. Then compare the account with one that paid no charge.",
		pose:  poseRiderCost,
	},
	{
		Key:   "heirs-gain",
		Title: "What the heirs gain from a rider",
		Hint:  "Follow two accounts, one with the rider's charge and one without. Only the first has the guarantee.",
		pose:  poseHeirsGain,
	},
}

func poseRiderCost(d *draws) problem {
	const term = 3
	premium := d.dollars(100000, 300000, 25000)
	earned := d.rate(700, 1200, 100) * d.sign()
	rollUp := d.rate(400, 600, 100)
	charge := d.rate(50, 120, 10)
	plain := compounded(premium, earned, term)
	// follow returns the charges and what the account loses by them, if each year's charge is on some amount.
	follow := func(earned float64, on func(year int, account float64) float64) []float64 {
		account, paid := premium, 0.0
		for year := 1; year <= term; year++ {
			account *= 1 + earned
			taken := charge * on(year, account)
			account -= taken
			paid += taken
		}
		return []float64{paid, compounded(premium, earned, term) - account}
	}
	onBases := func(earned float64, bases []float64) []float64 {
		return follow(earned, func(year int, _ float64) float64 { return bases[year-1] })
	}
	bases := grown(premium, level(rollUp, term), 0)
	var steps []string
	right := follow(earned, func(year int, account float64) float64 {
		base := bases[year-1]
		steps = append(steps,
			say(
				"Year %d: the base is %s, so the charge is %s. The account earns its return, is %s, and is left with %s.",
				year, cents(base), cents(charge*base), cents(account), cents(account-charge*base)),
		)
		return base
	})
	return problem{
		question: []string{
			say(
				"A premium of %s earns %s a year after all charges but a rider's. The rider is a death benefit whose base starts at the premium and rolls up at %s a year. At each year's end, after the roll-up, %s of the base is taken from the account.",
				usd(premium), percent(earned), percent(rollUp), percent(charge)),
			"What do the rider's charges add up to over three years? And how much lower is the account then than it would be with no rider?",
		},
		labels: []string{"Charges paid", "Account is lower by"},
		c: illustrated(premium, []float64{earned}, set(benefitPath, object{"roll_up": object{"rate": rollUp}}),
			set(riderChargePath, charge), set(riderChargePath+"_on", "base"), set(deathAgePath, 60+term)),
		refs: slices.Concat(cells("ledger", "charges", 0, term-1), cell("designs", "design_0", term-1),
			cell("ledger", "account_value", term-1)),
		combine: func(v []float64) []float64 { return []float64{v[0] + v[1] + v[2], v[3] - v[4]} },
		steps: append(steps,
			say("The three charges add up to %s.", cents(right[0])),
			say("With no rider the account would be %s × %s^3 = %s, which is %s more.", usd(premium), digits(1+earned),
				cents(plain), cents(right[1])),
		),
		shapes: 2,
		shape:  oneIf(earned > 0),
		mainMistakes: []mistake{
			giving(
				"You took the charge on the account. It is on the base.",
				follow(earned, func(_ int, account float64) float64 { return account })...),
			giving("Those are the charges alone. Left in the account, they would have gained or lost with the market.",
				right[0], right[0]),
		},
		otherMistakes: slices.Concat(
			[]mistake{
				giving(lossAsGain, onBases(math.Abs(earned), bases)...),
				giving("You took the charges at each year's start. They are taken at its end.", right[0],
					right[1]*(1+earned)),
				giving("That is the account with the rider. Take it from the account without.", right[0],
					plain-right[1]),
			},
			rollUpMistakes(premium, rollUp, term, func(bases []float64) []float64 { return onBases(earned, bases) }),
		),
	}
}

func poseHeirsGain(d *draws) problem {
	premium := d.dollars(100000, 300000, 25000)
	earned := d.rate(-275, 925, 50)
	rollUp := d.rate(400, 600, 200)
	charge := d.rate(40, 90, 10)
	n := d.whole(4, 7, 1)
	plain, account := compounded(premium, earned, n), compounded(premium, earned-charge, n)
	base := compounded(premium, rollUp, n)
	answersOn := func(with, without float64) []float64 { return []float64{with, without, with - without} }
	benefit := max(base, account)
	after := func(years int) []float64 {
		return answersOn(compounded(premium, max(rollUp, earned-charge), years), compounded(premium, earned, years))
	}
	simply := func(rate float64) float64 { return premium * (1 + rate*float64(n)) }
	return problem{
		question: []string{
			say(
				"A premium of %s earns %s a year after all charges but a rider's. With no rider, the heirs receive the account. The rider's charge of %s a year is subtracted from the return, and the heirs then receive at least the premium rolled up at %s a year.",
				usd(premium), percent(earned), percent(charge), percent(rollUp)),
			say(
				"The owner dies at the end of year %d. What do the heirs receive with the rider and without it, and what do they gain by it? Give a loss as a negative gain.",
				n),
		},
		labels: []string{"With the rider", "Without it", "Gain"},
		c: illustrated(premium, []float64{earned}, set(benefitPath, object{"roll_up": object{"rate": rollUp}}),
			set(riderChargePath, charge), set(deathAgePath, 60+n)),
		refs:    append(cell("ledger", "death_benefit", n-1), cell("designs", "design_0", n-1)...),
		combine: func(v []float64) []float64 { return answersOn(v[0], v[1]) },
		steps: []string{
			say("With the rider the account is %s × %s^%d = %s.", usd(premium), digits(1+earned-charge), n,
				cents(account)),
			say("The guarantee is %s × %s^%d = %s. The heirs receive the greater of the two, %s.", usd(premium),
				digits(1+rollUp), n, cents(base), cents(benefit)),
			say("With no rider there is no charge, so they receive %s × %s^%d = %s.", usd(premium), digits(1+earned), n,
				cents(plain)),
			say("The gain is %s − %s = %s.", cents(benefit), cents(plain), cents(benefit-plain)),
		},
		shapes: 3,
		// The heirs gain, or they lose though the guarantee pays, or it does not pay.
		shape: slices.Index([]bool{base > plain+1, base > account+1, base < account-1}, true),
		mainMistakes: []mistake{
			giving(
				"You compared with the account that paid for the rider. With no rider there is no charge.",
				answersOn(benefit, account)...),
		},
		otherMistakes: slices.Concat(
			[]mistake{
				giving("You stopped the gain at zero. The heirs lose here, so it is negative.", benefit, plain, 0),
				giving("You left out the rider's charge.", answersOn(max(base, plain), plain)...),
				giving(
					guaranteeAlone,
					answersOn(base, plain)...),
				giving(accountAlone, answersOn(account, plain)...),
				giving(wrongTerm, after(n-1)...),
				giving(wrongTerm, after(n+1)...),
				giving(simpleInterest, answersOn(max(base, simply(earned-charge)), simply(earned))...),
				giving(chargeAfterGrowth, answersOn(max(base, compounded(plain, -charge, n)), plain)...),
				giving(
					lossAsGain,
					answersOn(max(base, compounded(premium, math.Abs(earned)-charge, n)),
						compounded(premium, math.Abs(earned), n))...),
				giving(
					"You paid the guarantee on top of the account. The heirs receive the greater.",
					answersOn(base+account, plain)...),
			},
			rollUpMistakes(premium, rollUp, n,
				func(bases []float64) []float64 { return answersOn(max(account, last(bases)), plain) }),
		),
	}
}
