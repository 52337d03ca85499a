package exercise

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/reservelab/reservelab/engine/internal/actuarial/annuity"
	"github.com/reservelab/reservelab/engine/internal/actuarial/prescribed"
	"github.com/reservelab/reservelab/engine/internal/actuarial/tail"
	"github.com/reservelab/reservelab/engine/report"
)

var vm21Kinds = []Kind{
	{
		Key:   "scenario-reserve",
		Title: "One scenario's reserve",
		Hint:  "For each anniversary: today's account, plus the present value of the net outgo so far, less that of the accounts then held.",
		pose:  poseScenarioReserve,
	},
	{
		Key:   "additional-amount",
		Title: "VM-21's additional amount",
		Hint:  "Of 20 scenarios, CTE 70 averages the worst 6 and CTE 65 the worst 7. The floor applies to the stochastic reserve, but not to the buffer.",
		pose:  poseAdditionalAmount,
	},
	{
		Key:   "prescribed-surrender",
		Title: "A prescribed surrender rate",
		Hint:  "Weight each guarantee's present value, and divide the greatest by the account. That gives the band, and the surrender charge says which of its rates.",
		pose:  posePrescribedSurrender,
	},
}

// anniversaryNeeds returns the assets that are needed today so as not to run short on each anniversary.
func anniversaryNeeds(account, interest float64, netOutgo, held []float64) (needs []float64) {
	soFar := account
	for i, outgo := range netOutgo {
		discount := compounded(1, interest, -i-1)
		soFar += outgo * discount
		needs = append(needs, soFar-held[i]*discount)
	}
	return needs
}

func poseScenarioReserve(d *draws) problem {
	account := d.dollars(80000, 120000, 5000)
	cash := account - d.dollars(500, 2500, 500)
	interest := d.rate(300, 600, 50)
	var outgo, income, net []float64
	for range 3 {
		outgo = append(outgo, d.dollars(2000, 16000, 500))
		income = append(income, d.dollars(2000, 12000, 500))
		net = append(net, last(outgo)-last(income))
	}
	held := []float64{d.dollars(9000, 18000, 1000), d.dollars(2000, 6000, 500), 0}
	right := anniversaryNeeds(account, interest, net, held)
	// The later needs are not asked for, since one of them is the reserve unless the floor binds.
	answersOn := func(needs []float64) []float64 { return []float64{needs[0], max(cash, slices.Max(needs))} }
	on := func(name string, account, interest float64, net, held []float64) mistake {
		return giving(name, answersOn(anniversaryNeeds(account, interest, net, held))...)
	}
	var steps []string
	var yearAlone, heldUndiscounted []float64
	for i, need := range right {
		discount := compounded(1, interest, -i-1)
		worth, accounts := net[i]*discount, held[i]*discount
		yearAlone = append(yearAlone, account+worth-accounts)
		heldUndiscounted = append(heldUndiscounted, held[i]/discount)
		soFar, divisor := cents(need-account+accounts), power(1+interest, i+1)
		steps = append(steps,
			say("Year %d's net outgo is worth (%s − %s) ÷ %s = %s, which makes %s so far.", i+1, usd(outgo[i]),
				usd(income[i]), divisor, cents(worth), soFar),
			say("So year %d needs %s %s − %s ÷ %s = %s.", i+1, usd(account), plusOrMinus(need-account+accounts),
				usd(held[i]), divisor, cents(need)),
		)
	}
	return problem{
		question: []string{
			say(
				"A contract's account is %s today, and its cash value is %s. In one scenario, claims and expenses at the ends of years 1 to 3 are %s. The insurer's income on those dates, from charges and hedges, is %s.",
				usd(account), usd(cash), listed(outgo, usd), listed(income, usd)),
			say(
				"Most owners leave early. The accounts still in force are %s after the first two years, and nothing after the third, when the contract has matured. The general account earns and borrows at %s.",
				listed(held[:2], usd), percent(interest)),
			"An anniversary needs today's account, plus the present value of claims and expenses less income so far, less the present value of the accounts then in force. What does the first need? And, after trying all three, what does the scenario count for in VM-21's stochastic reserve?",
		},
		labels:  append(years(1), "Scenario reserve"),
		answers: answersOn(right),
		steps: append(steps,
			say("The greatest is %s. It counts for at least the cash value of %s, so the reserve is %s.",
				cents(slices.Max(right)), usd(cash), cents(last(answersOn(right)))),
		),
		// The floor binds, or else year 2 or year 3 needs the most.
		shapes:      3,
		shape:       slices.Index([]int{0, 2, 3}, clearPeak(append([]float64{cash}, right...))),
		firstIsRare: true,
		mainMistakes: []mistake{
			on(noDiscount, account, 0, net, held),
			on("You left out the insurer's income.", account, interest, outgo, held),
			on("You left out the accounts still in force. They are assets too.", account, interest, net, level(0, 3)),
			giving("You took each year's outgo alone. Add up the years so far.", answersOn(yearAlone)...),
		},
		otherMistakes: []mistake{
			giving(noFloor, right[0], slices.Max(right)),
			giving("That is the cash value, which is only the floor. An anniversary needs more.", right[0], cash),
			giving(otherAnniversary, right[0], right[1]),
			giving(otherAnniversary, right[0], right[2]),
			giving(datesAdded, right[0], floats.Sum(right)),
			on("You did not discount the accounts still in force.", account, interest, net, heldUndiscounted),
			on("You reversed the sign. Outgo adds to the need, and income takes from it.", account, interest,
				floats.SubTo(make([]float64, 3), income, outgo), held),
			on("You started from the cash value. Start from the account.", cash, interest, net, held),
			on("You left out today's account.", 0, interest, net, held),
		},
	}
}

const (
	noFloor          = "You left out the floor. No scenario counts for less than the cash value."
	otherAnniversary = "That is one anniversary's need. Take the greatest of the three, and at least the cash value."
)

func poseAdditionalAmount(d *draws) problem {
	const scenarios, stated = 20, 8
	worst := []float64{d.dollars(90000, 96000, 1000)}
	for i := 1; i < stated; i++ {
		worst = slices.Insert(worst, 0, worst[0]+d.dollars(600, 600+600*i, 300))
	}
	cash := worst[d.whole(4, 5, 1)] + 300
	cte := func(share, floor float64) float64 {
		reserves := make([]float64, scenarios)
		copy(reserves, worst)
		for i := range reserves {
			reserves[i] = max(floor, reserves[i])
		}
		return tail.New(reserves, nil).CTE(share).Value
	}
	stochastic, buffer := cte(0.7, cash), cte(0.7, 0)-cte(0.65, 0)
	standard := 100*math.Floor((stochastic+1)/100) + d.dollars(500, 5000, 500)
	answersOn := func(stochastic, buffer float64) []float64 {
		return []float64{stochastic, buffer, max(0, standard-stochastic-buffer)}
	}
	right := answersOn(stochastic, buffer)
	var raised []float64
	for _, reserve := range worst[:6] {
		raised = append(raised, max(cash, reserve))
	}
	return problem{
		question: []string{
			say(
				"A company runs 20 equally likely scenarios. Before any floor, its eight greatest scenario reserves are %s. The cash value is %s. On the prescribed assumptions, the CTE 70 is %s.",
				listed(worst, usd), usd(cash), usd(standard)),
			"The stochastic reserve is the CTE 70 with each scenario at least the cash value. The buffer is the CTE 70 less the CTE 65, both with no floor. The additional amount is what the prescribed CTE has above those two, if anything.",
			"What are the three?",
		},
		labels:  []string{"Stochastic reserve", "Buffer", "Additional amount"},
		answers: right,
		steps: []string{
			say("The worst 30%% of 20 is 6 scenarios. With the floor they are %s, whose mean is %s.",
				listed(raised, usd), cents(stochastic)),
			say("With no floor, the worst 6 average %s and the worst 7 average %s. The buffer is the difference, %s.",
				cents(cte(0.7, 0)), cents(cte(0.65, 0)), cents(buffer)),
			say("The additional amount is the greater of 0 and %s − %s − %s, which is %s.", usd(standard),
				cents(stochastic), cents(buffer), cents(right[2])),
		},
		shapes:      2,
		shape:       oneIf(right[2] > 1/clearGap),
		firstIsRare: true,
		mainMistakes: []mistake{
			giving(noFloor, answersOn(cte(0.7, 0), buffer)...),
			giving(
				"You floored the buffer's scenarios. The buffer has no floor.",
				answersOn(stochastic, stochastic-cte(0.65, cash))...),
			giving("You did not take the buffer off.", stochastic, buffer, standard-stochastic),
			giving(wrongCount, answersOn(cte(0.65, cash), cte(0.65, 0)-cte(0.6, 0))...),
			giving(wrongCount, answersOn(cte(0.75, cash), cte(0.75, 0)-cte(0.7, 0))...),
			giving(wrongCount, answersOn(cte(0.6, cash), buffer)...),
		},
		otherMistakes: []mistake{
			giving("You let the additional amount go below zero. It stops at zero.",
				stochastic, buffer, standard-stochastic-buffer),
			giving(wrongCount, answersOn(floats.Sum(raised)/scenarios, buffer)...),
			giving(wrongCount, answersOn(cte(0.9, cash), cte(0.9, 0)-cte(0.85, 0))...),
			giving(wrongCount, answersOn(cte(0.85, cash), buffer)...),
			giving(wrongCount, answersOn(stochastic, cte(0.7, 0)-cte(0.6, 0))...),
			giving(percentileForCTE, answersOn(max(cash, worst[6]), buffer)...),
			giving(
				"You floored the buffer's CTE 70. The buffer has no floor.",
				answersOn(stochastic, stochastic-cte(0.65, 0))...),
			giving("You added the buffer. It comes off.", stochastic, buffer, standard-stochastic+buffer),
			giving("That is the whole reserve. The additional amount is only the part above the stochastic one.",
				stochastic, buffer, stochastic+right[2]),
		},
	}
}

func posePrescribedSurrender(d *draws) problem {
	const chargedYears = 7
	account := d.dollars(61000, 97000, 6000)
	values := prescribed.Values{Death: d.dollars(60000, 170000, 10000), Withdrawal: d.dollars(50000, 130000, 5000)}
	year := d.whole(chargedYears-1, chargedYears+3, 1)
	withdrawing := d.whole(0, 1, 1) == 1
	charges := annuity.Expiring(level(0.05, chargedYears))
	answersOn := func(value float64, year int, withdrawing bool) []float64 {
		return []float64{value / account, prescribed.SurrenderRate(value/account, charges, year, withdrawing)}
	}
	weighted := values.Deciding().Weighted()
	right := answersOn(weighted, year, withdrawing)
	start, _ := prescribed.Band(right[0])
	conduct, lastStep := "took no withdrawal", "There was no guaranteed withdrawal, so that is the rate."
	if withdrawing {
		conduct = "took the guaranteed withdrawal"
		lastStep = say("There was a guaranteed withdrawal, so take 60%% of that: %s.", percent(right[1]))
	}
	period := min(max(year, chargedYears), chargedYears+2) - chargedYears
	periods := []string{
		"has a surrender charge",
		"is the first with no surrender charge",
		"is later than the first with no surrender charge",
	}
	const wrongRate = "You read the wrong one of the band's rates. It depends on the surrender charge in the year just ended."
	return problem{
		question: slices.Concat(
			[]string{
				say(
					"At the end of year %d an account is %s. Surrender charges ran for the first %d years. The present value (GAPV) of its death benefit is %s, and that of its withdrawal benefit is %s. The owner %s this year.",
					year, usd(account), chargedYears, usd(values.Death), usd(values.Withdrawal), conduct),
				"VM-21 counts a death benefit at 75% and a withdrawal benefit in full. The greater, over the account, says how far the contract is in the money. A year with a guaranteed withdrawal has 60% of the usual surrender rate. Here are the usual rates for three bands.",
			},
			bandsAround(right[0], d.whole(0, bandsShown-1, 1), charges),
			one("How far is the contract in the money, and what is its surrender rate for the year?"),
		),
		labels:  []string{"In the money", "Surrender rate"},
		unit:    report.Rate,
		answers: right,
		steps: []string{
			say("The death benefit counts for 75%% × %s = %s, and the withdrawal benefit for %s.", usd(values.Death),
				usd(0.75*values.Death), usd(values.Withdrawal)),
			say("The greater over the account is %s ÷ %s = %s, in the band that starts at %s.", usd(weighted),
				usd(account), report.Rate.Cell(right[0]), percent(start)),
			say("Year %d %s, so the band's rate is %s.", year, periods[period],
				percent(answersOn(weighted, year, false)[1])),
			lastStep,
		},
		shapes: 2 * len(periods),
		shape:  2*period + oneIf(weighted == values.Withdrawal),
		mainMistakes: []mistake{
			giving(
				"You counted the death benefit in full. It counts at 75%.",
				answersOn(max(values.Death, values.Withdrawal), year, withdrawing)...),
			giving(
				"You added the guarantees. Only the greater counts.",
				answersOn(0.75*values.Death+values.Withdrawal, year, withdrawing)...),
			giving(
				"The rate is cut to 60% in a year with a guaranteed withdrawal, and only then.",
				answersOn(weighted, year, !withdrawing)...),
		},
		otherMistakes: []mistake{
			giving(wrongRate, answersOn(weighted, chargedYears+(period+1)%3, withdrawing)...),
			giving(wrongRate, answersOn(weighted, chargedYears+(period+2)%3, withdrawing)...),
			giving(
				"You took the lesser guarantee. Weight the death benefit alone, and then take the greater.",
				answersOn(min(0.75*values.Death, values.Withdrawal), year, withdrawing)...),
			giving(
				"You divided the account by the guarantee. Divide the guarantee by the account.",
				answersOn(account*account/weighted, year, withdrawing)...),
			giving("You took 1 off. At the money is 100%.", right[0]-1, right[1]),
		},
	}
}

const bandsShown = 3

// bandsAround states some rows of the surrender table, with up to a number of them before the row for a moneyness.
func bandsAround(moneyness float64, before int, charges annuity.Expiring) (rows []string) {
	starts := []float64{0}
	for _, end := prescribed.Band(0); end > 0; _, end = prescribed.Band(end) {
		starts = append(starts, end)
	}
	own, _ := prescribed.Band(moneyness)
	first := min(max(0, slices.Index(starts, own)-before), len(starts)-bandsShown)
	for _, start := range starts[first : first+bandsShown] {
		band := "From " + percent(start)
		if _, end := prescribed.Band(start); end > 0 {
			band += " to under " + percent(end)
		}
		rate := func(yearsWithout int) string {
			return percent(prescribed.SurrenderRate(start, charges, len(charges)+yearsWithout, false))
		}
		rows = append(rows,
			say("%s: %s in a year with a surrender charge, %s in the first without one, and %s later.", band, rate(0),
				rate(1), rate(2)),
		)
	}
	return rows
}
