package exercise

import "slices"

const (
	livingPath    = "contract.living_benefit"
	rateOnAccount = "You took the rate on the account. It is on the base."
)

var livingKinds = []Kind{
	{
		Key:   "gmab-claim",
		Title: "An accumulation benefit's top-up",
		Hint:  "The withdrawal takes the same share of the guarantee as of the account. Grow what is left, and compare the two.",
		pose:  poseTopUp,
	},
	{
		Key:   "gmib-claim",
		Title: "The cost of a guaranteed income",
		Hint:  "The base only sets the income. Price that income, and take off the account that the owner gives up for it.",
		pose:  poseGuaranteedIncome,
	},
	{
		Key:   "gmwb-ledger",
		Title: "A withdrawal benefit's ledger",
		Hint:  "Each year, grow the account and then take the withdrawal. The insurer pays only what the account cannot.",
		pose:  poseWithdrawals,
	},
}

func poseTopUp(d *draws) problem {
	premium := d.dollars(50000, 150000, 10000)
	returns := []float64{d.rate(-1000, 1500, 500), d.rate(-3000, 2000, 500), d.rate(-1000, 1500, 500)}
	charge := d.rate(150, 250, 25)
	taken := d.dollars(5000, 20000, 2500)
	before := premium * (1 + returns[0] - charge)
	base := premium * (1 - taken/before)
	account := last(grown(before-taken, returns[1:], charge))
	answersOn := func(base, account float64) []float64 { return []float64{base, max(0, base-account)} }
	earning := func(net []float64) []float64 {
		before := premium * (1 + net[0])
		return answersOn(premium*(1-taken/before), last(grown(before-taken, net[1:], 0)))
	}
	return problem{
		question: []string{
			say(
				"A premium of %s earns gross returns of %s in years 1 to 3. Charges of %s a year are subtracted from each return.",
				usd(premium), listed(returns, percent), percent(charge)),
			say(
				"An accumulation benefit (GMAB) guarantees the premium at the end of year 3. At the end of year 1 the owner withdraws %s, free of charge, which reduces the guarantee pro rata.",
				usd(taken)),
			"What amount is then guaranteed, and what must the insurer add to the account when it falls due?",
		},
		labels: []string{"Guaranteed amount", "Top-up"},
		c: illustrated(premium, returns, set(chargePath, charge), set(livingPath+".accumulation.year", 3),
			set("contract.withdrawals", array{object{"year": 1.0, "amount": taken}})),
		refs:    append(cell("ledger", "account_value", 2), cell("workings", "closing_value", 3)...),
		combine: func(v []float64) []float64 { return []float64{base, v[0] - v[1]} },
		steps: []string{
			say("Before the withdrawal the account is %s × %s = %s.", usd(premium), digits(1+returns[0]-charge),
				cents(before)),
			say("The guarantee loses the share withdrawn: %s × (1 − %s ÷ %s) = %s.", usd(premium), usd(taken),
				cents(before), cents(base)),
			say("The rest of the account comes to %s × %s × %s = %s.", cents(before-taken), digits(1+returns[1]-charge),
				digits(1+returns[2]-charge), cents(account)),
			claimStep("The top-up", base, account),
		},
		shapes:      2,
		shape:       sideOf(base, account),
		firstIsRare: true,
		mainMistakes: []mistake{
			giving(dollarForDollar, answersOn(premium-taken, account)...),
			giving(notReduced, answersOn(premium, account)...),
			giving("That is the whole guarantee. The insurer adds only what the account lacks.", base, base),
		},
		otherMistakes: slices.Concat(
			[]mistake{
				giving(shareOfRest, answersOn(premium*(1-taken/(before-taken)), account)...),
				giving(negativeClaim, base, base-account),
				giving(notWithdrawn, answersOn(base, last(grown(premium, returns, charge)))...),
			},
			rateMistakes(returns, charge, earning),
		),
	}
}

// claimStep finds what a promise costs beyond the account.
func claimStep(name string, promise, account float64) string {
	if account >= promise {
		return say("The account covers the %s that is promised. %s is nothing.", cents(promise), name)
	}
	return say("%s is %s − %s = %s.", name, cents(promise), cents(account), cents(promise-account))
}

func poseGuaranteedIncome(d *draws) problem {
	premium := d.dollars(50000, 150000, 10000)
	rollUp := d.rate(400, 600, 50)
	earned := d.rate(-450, 650, 100)
	n := d.whole(7, 12, 1)
	payout := d.rate(500, 600, 25)
	price := float64(d.whole(140, 160, 5)) / 10
	base, account := compounded(premium, rollUp, n), compounded(premium, earned, n)
	answersOn := func(base, account float64) []float64 {
		return []float64{payout * base, max(0, payout*base*price-account)}
	}
	income := payout * base
	return problem{
		question: []string{
			say(
				"A premium of %s earns %s a year after charges. Its income benefit (GMIB) has a base that starts at the premium and rolls up at %s a year.",
				usd(premium), percent(earned), percent(rollUp)),
			say(
				"After %d years the owner may give up the account for a yearly income of %s of the base. An income of $1 a year then costs the insurer %s.",
				n, percent(payout), cents(price)),
			"What is that yearly income, and what does the guarantee cost the insurer on that day?",
		},
		labels: []string{"Yearly income", "Claim"},
		c: illustrated(premium, []float64{earned}, set("contract.maturity_age", 60+n),
			set("contract.payout", object{"option": "period_certain", "years_certain": 20.0, "interest": 0.03}),
			set(livingPath+".income", object{"roll_up": rollUp, "payout_rate": payout}),
		),
		refs:    append(cell("workings", "income_base", n), cell("ledger", "account_value", n-1)...),
		combine: func(v []float64) []float64 { return answersOn(v[0], v[1]) },
		steps: []string{
			say("The base is %s × %s^%d = %s.", usd(premium), digits(1+rollUp), n, cents(base)),
			say("The income is %s × %s = %s, which costs %s times that: %s.", percent(payout), cents(base),
				cents(income), digits(price), cents(income*price)),
			say("The account is %s × %s^%d = %s.", usd(premium), digits(1+earned), n, cents(account)),
			claimStep("The claim", income*price, account),
		},
		shapes:      2,
		shape:       sideOf(income*price, account),
		firstIsRare: true,
		mainMistakes: []mistake{
			giving("You took the account from the base. The base is not cash: it only sets the income.", income,
				base-account),
			giving("That is the whole cost of the income. The account pays for it first.", income, income*price),
		},
		otherMistakes: slices.Concat(
			[]mistake{
				giving(negativeClaim, income, income*price-account),
				giving(rateOnAccount, answersOn(account, account)...),
			},
			rollUpMistakes(premium, rollUp, n,
				func(bases []float64) []float64 { return answersOn(last(bases), account) }),
			growthMistakes(premium, level(earned, n), 0,
				func(accounts []float64) []float64 { return answersOn(base, last(accounts)) }),
		),
	}
}

// drawnDown follows an account that pays a level withdrawal at each year's end. It returns the account before each one.
func drawnDown(account, withdrawal float64, returns []float64) (before []float64) {
	for _, earned := range returns {
		account *= 1 + earned
		before = append(before, account)
		account = max(0, account-withdrawal)
	}
	return before
}

func poseWithdrawals(d *draws) problem {
	base := d.dollars(100000, 200000, 20000)
	rate := d.rate(500, 700, 100)
	withdrawal := rate * base
	account := 100 * float64(int(withdrawal*d.rate(16000, 34000, 2000)/100+0.25))
	returns := []float64{
		d.rate(-2000, -500, 500),
		d.rate(200, 1000, 200),
		d.rate(-1500, -500, 500),
		d.rate(200, 1000, 200),
	}
	answersOn := func(before []float64) []float64 {
		paid := 0.0
		for _, value := range before {
			paid += max(0, withdrawal-value)
		}
		return []float64{before[0] - withdrawal, paid}
	}
	before := drawnDown(account, withdrawal, returns)
	steps := []string{
		say("Each withdrawal is %s × %s = %s, whatever the account.", percent(rate), usd(base), usd(withdrawal)),
	}
	for i, value := range before {
		steps = append(steps,
			say("Year %d: the account earns %s and is %s. The withdrawal leaves %s, and the insurer pays %s.", i+1,
				percent(returns[i]), cents(value), cents(max(0, value-withdrawal)), cents(max(0, withdrawal-value))),
		)
	}
	right := answersOn(before)
	early := slices.Concat([]float64{account}, drawnDown(account-withdrawal, withdrawal, returns[:3]))
	emptyYears := len(slices.DeleteFunc(slices.Clone(before), func(value float64) bool { return value >= withdrawal }))
	return problem{
		question: []string{
			say(
				"A withdrawal benefit for life (GMWB) has a base of %s, and pays %s of it at each year's end. The account has fallen to %s. It earns %s in the next four years, after charges, and the owner lives through them.",
				usd(base), percent(rate), usd(account), listed(returns, percent)),
			"What is the account just after the first withdrawal? And how much of the four withdrawals does the insurer pay, in all and undiscounted?",
		},
		labels: []string{"Account after year 1", "Insurer pays"},
		c: illustrated(account, returns,
			set(livingPath+".withdrawal", object{"rate": rate, "base": base, "for_life": true})),
		refs:    cells("workings", "closing_value", 1, 4),
		combine: answersOn,
		steps:   append(steps, say("In all the insurer pays %s.", cents(right[1]))),
		shapes:  3,
		shape:   emptyYears - 1,
		mainMistakes: []mistake{
			giving("You withdrew at each year's start. The account earns its return first.",
				(account-withdrawal)*(1+returns[0]), answersOn(early)[1]),
			giving(rateOnAccount, before[0]*(1-rate), 0),
			giving("You had the insurer pay every withdrawal. The account pays while it lasts.", right[0],
				4*withdrawal),
			giving("You had the insurer pay in full in the year that the account runs out. It pays only the shortfall.",
				right[0], float64(emptyYears)*withdrawal),
		},
		otherMistakes: slices.Concat(
			[]mistake{
				giving("That is the account before the withdrawal.", before[0], right[1]),
				giving("That is what the account pays. The insurer pays the rest.", right[0], 4*withdrawal-right[1]),
				giving(noGrowth, answersOn(drawnDown(account, withdrawal, level(0, 4)))...),
				giving(
					"You counted only the years after the account runs out. In that year the insurer pays what it lacks.",
					right[0], float64(emptyYears-1)*withdrawal),
			},
			rateMistakes(returns, 0,
				func(net []float64) []float64 { return answersOn(drawnDown(account, withdrawal, net)) }),
		),
	}
}
