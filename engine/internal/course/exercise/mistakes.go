package exercise

import (
	"math"
	"slices"
	"sync"

	"gonum.org/v1/gonum/floats"

	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/engine/internal/each"
	"github.com/reservelab/reservelab/engine/report"
)

// mistake is a usual mistake: what to tell the student, and the answers that it leads to.
type mistake struct {
	name   string
	values func(*Exercise) []float64
}

// asIf is the mistake of valuing another case.
func asIf(name string, changes ...form.Change) mistake {
	return mistake{name: name, values: func(e *Exercise) []float64 {
		r, err := runFor(e.problem.c.Apply(changes), e.problem.refs)
		if err != nil {
			return nil
		}
		return e.problem.answersIn(r)
	}}
}

// reading is the mistake of giving other numbers of the same report.
func reading(name string, refs []report.Ref) mistake {
	return mistake{name: name, values: func(e *Exercise) []float64 { return read(e.report, refs) }}
}

// columns gives the values of a column of the report.
type columns = func(table, key string) []float64

// working is a mistake in combining the report's columns.
func working(name string, value func(column columns) float64) mistake {
	return mistake{name: name, values: func(e *Exercise) []float64 {
		return []float64{value(e.column)}
	}}
}

// giving is a mistake whose answers are already known.
func giving(name string, values ...float64) mistake {
	return mistake{name: name, values: func(*Exercise) []float64 { return values }}
}

// cached keeps each mistake's answers once they are found, since finding them may run a case.
func (e *Exercise) cached(mistakes []mistake) []mistake {
	return each.Map(mistakes, func(s mistake) mistake {
		values := sync.OnceValue(func() []float64 { return s.values(e) })
		return mistake{name: s.name, values: func(*Exercise) []float64 { return values() }}
	})
}

// rateMistakes are the mistakes in netting a charge from each year's return. Answers works the exercise on net returns.
func rateMistakes(returns []float64, charge float64, answers func(net []float64) []float64) []mistake {
	on := func(name string, net func(gross float64) float64) mistake {
		return giving(name, answers(each.Map(returns, net))...)
	}
	return []mistake{
		on(grossForNet, func(gross float64) float64 { return gross }),
		on(chargeAfterGrowth, func(gross float64) float64 { return (1+gross)*(1-charge) - 1 }),
		on(chargeAdded, func(gross float64) float64 { return gross + charge }),
		on(lossAsGain, func(gross float64) float64 { return math.Abs(gross) - charge }),
	}
}

// growthMistakes adds the mistakes in compounding. Answers works the exercise on the account at each year's end.
func growthMistakes(start float64, returns []float64, charge float64,
	answers func(accounts []float64) []float64) []mistake {
	net := each.Map(returns, func(gross float64) float64 { return gross - charge })
	mistakes := append(
		rateMistakes(returns, charge, func(net []float64) []float64 { return answers(grown(start, net, 0)) }),
		giving(noGrowth, answers(level(start, len(net)))...),
		giving(simpleInterest, answers(simplyGrown(start, net))...),
	)
	if slices.Min(net) == slices.Max(net) {
		return append(mistakes, termMistakes(wrongTerm, start, net, answers)...)
	}
	fromStart := each.Map(net, func(earned float64) float64 { return start * (1 + earned) })
	return append(mistakes, giving(fromPremium, answers(fromStart)...))
}

// rollUpMistakes are the mistakes in rolling up a base. Answers works the exercise on the base at each year's end.
func rollUpMistakes(premium, rate float64, years int, answers func(bases []float64) []float64) []mistake {
	rates := level(rate, years)
	return append(
		termMistakes(wrongRollUpTerm, premium, rates, answers),
		giving(simpleRollUp, answers(simplyGrown(premium, rates))...),
		giving(noRollUp, answers(level(premium, years))...),
	)
}

// termMistakes grow an amount at a level rate for a year too few, and for a year too many.
func termMistakes(name string, start float64, rates []float64, answers func([]float64) []float64) []mistake {
	return []mistake{
		giving(name, answers(grown(start/(1+rates[0]), rates, 0))...),
		giving(name, answers(grown(start*(1+rates[0]), rates, 0))...),
	}
}

func simplyGrown(start float64, rates []float64) []float64 {
	earned := floats.CumSum(make([]float64, len(rates)), rates)
	return each.Map(earned, func(sum float64) float64 { return start * (1 + sum) })
}

// neighbouringCharges are the mistakes of reading a schedule one year late or early.
func neighbouringCharges(rates []float64) []mistake {
	return []mistake{
		asIf(wrongYear, set(surrenderRatesPath, listOf(rates[1:]...))),
		asIf(wrongYear, set(surrenderRatesPath, append(array{rates[0]}, listOf(rates...)...))),
	}
}

// The mistakes that several kinds share.
const (
	grossForNet       = "You used gross returns. The charges come off the return first."
	wrongYear         = "You used the wrong year's surrender charge. The end of year k still bears year k's, and the next day bears the next year's."
	noCharge          = "You left out the surrender charge."
	noDrop            = "You left out the immediate drop."
	noSurvivorship    = "You left out survivorship. Only those still alive can die or surrender later."
	noDiscount        = "You did not discount to the valuation date."
	dollarForDollar   = "You reduced the guarantee dollar for dollar. Pro rata, it loses the share that the account does."
	simpleRollUp      = "You rolled up at simple interest. A roll-up compounds."
	wrongCount        = "You averaged the wrong number of scenarios. CTE x takes the worst 100 − x percent of them."
	noToday           = "You left out today. Leaving at once is one of the choices, and here it is worth the most."
	freeOnPremium     = "You took the free amount on the premium. Here it is on the account value."
	chargeOnPremium   = "You charged the premium. This charge is on the account value."
	chargeAlone       = "That is the charge. The owner is paid the account value less it."
	chargeAfterGrowth = "You took the charge off the grown account. Here it is subtracted from the return."
	accountAlone      = "That is the account value. The guarantee is higher."
	guaranteeAlone    = "That is the guarantee. Death pays the account value if that is greater."
	noRollUp          = "You did not roll the premium up."
	wrongRollUpTerm   = "You rolled up for one year too few or too many."
	wrongTerm         = "You compounded for one year too few or too many."
	wrongDiscountTerm = "You discounted for one year too few or too many."
	deathsTooEarly    = "You discounted the deaths from the year's start. They are paid at its end."
	otherDate         = "That is the value for one date, and another is worth more."
	noMaturity        = "You stopped before maturity. It is one of the dates, and bears no charge."
	toMaturity        = "That is the value of staying to maturity. An earlier date is worth more."
	notWithdrawn      = "You did not take the withdrawal from the account."
	noGrowth          = "You did not grow the account."
	simpleInterest    = "You used simple interest. Each year's return compounds."
	fromPremium       = "You grew the premium each year. Each year starts from the last one's value."
	chargeAdded       = "You added the charge to the return. It comes off."
	lossAsGain        = "You took a negative return as a gain."
	noFreeAmount      = "You left out the free amount."
	negativeAtRisk    = "You let the amount at risk go below zero. It is zero when the account is above the guarantee."
	negativeClaim     = "You let the claim go below zero. The owner keeps an account that is worth more."
	shareOfRest       = "You measured the share against the account after the withdrawal. Use the one before it."
	notReduced        = "You did not reduce the guarantee. A withdrawal lowers it."
	leastForGreatest  = "You took the least of the values. The reserve is the greatest."
	datesAdded        = "You added the dates up. Only one of them can happen, so take the greatest."
	percentileForCTE  = "That is a percentile. A CTE is the mean of everything beyond it."
	unsorted          = "You did not sort the losses."
	yearlyForForce    = "You used a yearly rate. A force of interest grows by exp(rt), and discounts by exp(−rt)."
)
