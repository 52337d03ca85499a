package exercise

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/engine/internal/each"
	"github.com/reservelab/reservelab/engine/report"
)

// basisMistakes are the mistakes in the two rates, where the guaranteed one is level.
func basisMistakes(guaranteed, interest float64) []mistake {
	return []mistake{
		asIf(oneRate, set(guaranteedPath, listOf(interest))),
		swappedRates(guaranteed, interest),
		asIf(noGrowth, set(guaranteedPath, listOf(0))),
	}
}

func swappedRates(guaranteed, interest float64) mistake {
	return asIf("You swapped the rates. The guaranteed rate grows the account, and the valuation rate discounts it.",
		set(guaranteedPath, listOf(interest)), set("basis.interest", guaranteed))
}

// atSimpleInterest is the mistake of crediting a new contract's guaranteed rates on its premium alone.
func atSimpleInterest(guaranteed []float64) mistake {
	rates, opening := make(array, len(guaranteed)), 1.0
	for i, rate := range guaranteed {
		rates[i] = rate / opening
		opening += rate
	}
	return asIf(simpleInterest, set(guaranteedPath, rates))
}

// discountMistakes discount for a year too few and a year too many. Answers works the exercise on a multiple of each
// present value after today's.
func discountMistakes(interest float64, answers func(e *Exercise, times float64) []float64) []mistake {
	return each.Map([]float64{1 + interest, 1 / (1 + interest)}, func(times float64) mistake {
		return mistake{name: wrongDiscountTerm, values: func(e *Exercise) []float64 { return answers(e, times) }}
	})
}

func scaledAnswers(e *Exercise, times float64) []float64 {
	return each.Map(e.Cells, func(c Cell) float64 { return times * c.Answer })
}

// greatestLater returns the greatest of a column of present values, with those after today's multiplied.
func greatestLater(values []float64, times float64) float64 {
	return max(values[0], times*slices.Max(values[1:]))
}

const (
	guaranteedPath = "contract.guaranteed_rates"
	oneRate        = "You used one rate for both. The guaranteed rate grows the account, and the valuation rate discounts it."
)

var chargedOnPremium = asIf(chargeOnPremium, set("contract.surrender.on", "premium"))

var carvmKinds = []Kind{
	{
		Key:   "carvm-present-values",
		Title: "CARVM's present values",
		Hint:  "Grow the premium at the guaranteed rate, take off the year's charge, and discount at the valuation rate.",
		pose:  posePresentValues,
	},
	{
		Key:   "carvm-reserve",
		Title: "A CARVM reserve",
		Hint:  "Find the present value of leaving today and at each year's end. The reserve is the greatest.",
		pose:  poseCARVMReserve,
	},
	{
		Key:   "carvm-with-deaths",
		Title: "A benefit stream with deaths",
		Hint:  "Add up three payments: to those who die in year 1, to those who die in year 2, and to those who survive both and surrender.",
		pose:  poseStreamWithDeaths,
	},
	{
		Key:   "valuation-rate",
		Title: "A valuation rate",
		Hint:  "Apply the formula, and only then round.",
		pose:  poseValuationRate,
	},
}

func posePresentValues(d *draws) problem {
	premium := d.dollars(10000, 50000, 5000)
	guaranteed := d.rate(600, 900, 100)
	interest := d.rate(400, 550, 50)
	charges := d.falling(chargeRange{low: 5, high: 8, years: 4})
	if d.varied() {
		guaranteed = d.rate(200, 900, 100)
	}
	return problem{
		question: []string{
			say(
				"A new fixed annuity of %s is guaranteed %s a year. Its surrender charges for years 1 to 4 are %s of the account value. The valuation rate is %s, and nobody dies.",
				usd(premium), percent(guaranteed), listed(charges, percent), percent(interest)),
			"What is the present value at issue of surrendering on the last day of each of the first three years?",
		},
		labels: years(3),
		c: fixedAnnuity(fixedTerms{
			premium: premium, years: 5, guaranteed: []float64{guaranteed}, charges: charges, interest: interest,
		}),
		refs:    cells("streams", "total", 1, 3),
		explain: func(e *Exercise) []string { return surrenderSteps(e, interest)[1:4] },
		shapes:  2,
		shapeIn: func(e *Exercise) int { return oneIf(e.Cells[2].Answer > e.Cells[0].Answer) },
		mainMistakes: append(neighbouringCharges(charges), asIf(noCharge, set("contract.surrender", nil)),
			asIf(noDiscount, set("basis.interest", 0)), chargedOnPremium),
		otherMistakes: slices.Concat(
			[]mistake{
				atSimpleInterest(level(guaranteed, 3)),
			},
			basisMistakes(guaranteed, interest),
			discountMistakes(interest, scaledAnswers),
		),
	}
}

func poseCARVMReserve(d *draws) problem {
	premium := d.dollars(10000, 60000, 5000)
	high := d.rate(700, 1000, 100)
	low := d.rate(100, 200, 50)
	interest := d.rate(500, 600, 50)
	charges := d.falling(chargeRange{low: 4, high: 5, years: 3})
	highYears, asked := 2, "What is the curtate CARVM reserve at issue?"
	if d.varied() {
		highYears, high, low = d.whole(1, 3, 1), d.rate(350, 950, 100), d.rate(100, 300, 50)
		asked = "A surrender today would bear year 1's charge. " + asked
	}
	guaranteed := append(level(high, highYears), level(low, 4-highYears)...)
	return problem{
		question: []string{
			say(
				"A new fixed annuity of %s is guaranteed %s a year for %s, then %s. It matures, with no charge, at the end of year 4. Its surrender charges for years 1 to 3 are %s of the account value. The valuation rate is %s, and nobody dies.",
				usd(premium), percent(high), []string{"one year", "two years", "three years"}[highYears-1],
				percent(low), listed(charges, percent), percent(interest)),
			asked,
		},
		labels: one("Reserve"),
		c: fixedAnnuity(fixedTerms{
			premium: premium, years: 4, guaranteed: guaranteed[:highYears+1], charges: charges, interest: interest,
		}),
		refs: figure("reserve"),
		explain: func(e *Exercise) []string {
			return append(surrenderSteps(e, interest), greatestStep(e.column("streams", "total")))
		},
		shapes:  5,
		shapeIn: func(e *Exercise) int { return clearPeak(e.column("streams", "total")) },
		mainMistakes: []mistake{
			asIf(noDiscount, set("basis.interest", 0)),
			choosing(datesAdded, func(values []float64) float64 { return floats.Sum(values[1:]) }),
		},
		otherMistakes: slices.Concat(
			[]mistake{
				reading("That is today's surrender value, which is only the floor.", figure("surrender_value")),
				choosing(noToday, func(values []float64) float64 { return slices.Max(values[1:]) }),
				choosing(toMaturity, last),
				choosing(noMaturity, func(values []float64) float64 { return slices.Max(values[:4]) }),
				choosing(leastForGreatest, slices.Min),
				choosing(datesAdded, floats.Sum),
				asIf(noCharge, set("contract.surrender", nil)),
				asIf("You kept the first guaranteed rate to the end. It drops.", set(guaranteedPath, listOf(high))),
				giving("That is the premium. Grow it at the guaranteed rates, and discount at the valuation rate.",
					premium),
				chargedOnPremium,
				atSimpleInterest(guaranteed),
				working(noDiscount, func(column columns) float64 {
					return column("projection", "surrender_value")[floats.MaxIdx(column("streams", "total"))]
				}),
			},
			neighbouringCharges(charges),
			discountMistakes(interest, func(e *Exercise, times float64) []float64 {
				return []float64{greatestLater(e.column("streams", "total"), times)}
			}),
			otherDates,
		),
	}
}

// choosing is a mistake in picking the reserve from the present values for today and each year's end.
func choosing(name string, choose func(values []float64) float64) mistake {
	return working(name, func(column columns) float64 { return choose(column("streams", "total")) })
}

// otherDates are the mistakes of taking a date before maturity that does not set the reserve.
var otherDates = each.Map([]int{1, 2, 3}, func(year int) mistake {
	return reading(otherDate, cell("streams", "total", year))
})

func poseStreamWithDeaths(d *draws) problem {
	premium := d.dollars(50000, 150000, 10000)
	guaranteed := d.rate(400, 600, 100)
	interest := d.rate(450, 600, 50)
	charges := d.falling(chargeRange{low: 6, high: 8, years: 3})
	age := d.whole(70, 82, 1)
	return problem{
		question: []string{
			say(
				"A new fixed annuity of %s is guaranteed %s a year. Its surrender charges for years 1 to 3 are %s of the account value. On death it pays the account value, with no charge, at the year's end.",
				usd(premium), percent(guaranteed), listed(charges, percent)),
			say("The death rates for years 1 and 2 are %s, and the valuation rate is %s.", deathRates(age, 2),
				percent(interest)),
			"What is the present value of all benefits if the survivors surrender on the last day of year 2?",
		},
		labels: one("Present value"),
		c: fixedAnnuity(fixedTerms{
			premium: premium, years: 4, guaranteed: []float64{guaranteed}, charges: charges, interest: interest,
		}, set("contract.issue_age", age), set("contract.maturity_age", age+4), set("basis.mortality", deathTable)),
		refs:    cell("streams", "total", 2),
		explain: func(e *Exercise) []string { return deathAndSurrenderSteps(e, interest) },
		mainMistakes: append(neighbouringCharges(charges),
			reading("You left out the death benefits.", cell("streams", "elective", 2)),
			asIf("You left out mortality. Those who die pay no charge.", set("basis.mortality", nil)),
			working(noSurvivorship, func(column columns) float64 {
				return column("streams", "deaths")[2] + column("streams", "elective")[2]/column("decrements", "survivors")[2]
			}),
			asIf(noDiscount, set("basis.interest", 0)),
			working(noSurvivorship, func(column columns) float64 {
				return unsurvivedDeaths(column) + column("streams", "elective")[2]
			}),
			working("You charged those who die. Death pays the whole account.", func(column columns) float64 {
				deaths := column("streams", "deaths")
				return column("streams", "total")[2] - charges[0]*deaths[1] - charges[1]*(deaths[2]-deaths[1])
			}),
		),
		otherMistakes: slices.Concat(
			[]mistake{
				asIf(noCharge, set("contract.surrender", nil)),
				reading("You left out the survivors' surrender.", cell("streams", "deaths", 2)),
				working(noSurvivorship, func(column columns) float64 {
					return unsurvivedDeaths(
						column) + column("streams", "elective")[2]/column("decrements", "survivors")[2]
				}),
				working(deathsTooEarly, func(column columns) float64 {
					return column("streams", "total")[2] + interest*column("streams", "deaths")[2]
				}),
				chargedOnPremium,
				atSimpleInterest(level(guaranteed, 2)),
			},
			basisMistakes(guaranteed, interest),
			discountMistakes(interest, scaledAnswers),
		),
	}
}

// unsurvivedDeaths values two years of deaths as if everyone reached the second.
func unsurvivedDeaths(column columns) float64 {
	deaths := column("streams", "deaths")
	return deaths[1] + (deaths[2]-deaths[1])/column("decrements", "survivors")[1]
}

func poseValuationRate(d *draws) problem {
	reference := d.rate(450, 1200, 10)
	unrounded := 0.03 + 0.8*(reference-0.03)
	below := math.Floor(unrounded*400+1e-6) / 400
	const wholeWeighted = "You weighted the whole reference rate. Only its excess over 3% is weighted."
	// either gives a wrong rate as it is, and to the nearer quarter.
	either := func(name string, rate float64) []mistake {
		return []mistake{giving(name, rate), giving(name, math.Round(rate*400)/400)}
	}
	return problem{
		question: []string{
			say(
				"For an immediate annuity, the Standard Valuation Law's rate is 3%% plus 80%% of the reference rate's excess over 3%%, rounded to the nearer quarter of 1%%. The reference rate is %s.",
				percent(reference)),
			"What is the valuation rate?",
		},
		labels: one("Valuation rate"),
		unit:   report.Rate,
		c: form.Case{}.With("method", "valuation_rate").
			With("valuation_rate", object{"business": "immediate_annuity", "average_12_months": reference}),
		refs: figure("rate"),
		steps: []string{
			say("Before rounding: 3%% + 0.8 × (%s − 3%%) = %s.", percent(reference), percent(unrounded)),
			say("That lies between the quarters %s and %s. Take the nearer.", percent(below), percent(below+0.0025)),
		},
		shapes:       2,
		shape:        oneIf(unrounded-below > 0.00125),
		mainMistakes: []mistake{reading("You did not round to a quarter of 1%.", figure("unrounded_rate"))},
		otherMistakes: slices.Concat(
			[]mistake{
				giving("You rounded down. Take the nearer quarter.", below),
				giving("You rounded up. Take the nearer quarter.", below+0.0025),
			},
			either(wholeWeighted, 0.8*reference),
			either(wholeWeighted, 0.03+0.8*reference),
			either("You did not add the 3% back.", unrounded-0.03),
			either("You left out the weight of 80%.", reference),
		),
	}
}
