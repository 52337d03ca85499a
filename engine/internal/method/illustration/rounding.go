package illustration

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/reservelab/reservelab/engine/internal/display"
)

// step returns the amount to which an average gain is rounded: $100 for an account from about $33,000 to $330,000.
// The many markets can bear no more digits than that.
func (il *illustration) step() float64 {
	if !il.varied() {
		return 1
	}
	first := &il.own.years[0].Opening
	return math.Pow10(max(0, int(math.Log10(1+3*max(first.Value(), first.Paid())))-3))
}

func rounded(amount, step float64) float64 { return step * math.Round(amount/step) }

// projected writes an average amount in some of the markets, which is a digit less certain than a gain over them all.
func (il *illustration) projected(amount float64) string {
	if !il.varied() {
		return display.Dollars(amount)
	}
	return display.Dollars(rounded(amount, min(1000, 10*il.step())))
}

// drawn is like projected, for withdrawals. The client planned those, and would not know $9,500 as $9,000.
func (il *illustration) drawn(amount float64) string {
	if il.varied() && amount < 200*il.step() {
		return display.Dollars(rounded(amount, min(100, il.step())))
	}
	return il.projected(amount)
}

// aboutProjected is like projected, for use in a sentence.
func (il *illustration) aboutProjected(amount float64) string {
	if text := il.projected(amount); text != display.Dollars(0) {
		return "about " + text
	}
	return "little or nothing"
}

// aboutOrNothing writes an amount in one market.
func aboutOrNothing(amount float64) string {
	if math.Abs(amount) < 0.5 {
		return "nothing"
	}
	return "about " + display.Roughly(amount)
}

// aboutMoreOrLess writes a projected difference.
func aboutMoreOrLess(amount float64) string {
	switch {
	case math.Abs(amount) < 0.5:
		return "about the same"
	case amount < 0:
		return "about " + display.Roughly(-amount) + " less"
	}
	return "about " + display.Roughly(amount) + " more"
}

// noChance is the chance below which a thing happened in none of the markets.
const noChance = 1e-9

// neverOrAlways returns the word for a thing that happened in none of the markets or in all of them, or else "".
func neverOrAlways(chance float64) string {
	switch {
	case chance < noChance:
		return "never"
	case chance > 1-noChance:
		return "always"
	}
	return ""
}

// plainOdds are the fractions that a chance is rounded to. With tenths alone, 25% would be overstated by a fifth, and
// the average gain would not follow from the odds and the amounts beside it.
var plainOdds = [][2]int{
	{1, 10}, {1, 7}, {2, 10}, {1, 4}, {3, 10}, {4, 10}, {5, 10}, {6, 10}, {7, 10}, {3, 4}, {8, 10}, {6, 7}, {9, 10},
}

// howOften words a chance as people best understand it, as in "about 3 times in 10", and never rounds a rare thing
// to never.
func howOften(chance float64) string {
	odds := [2]int{int(math.Round(100 * chance)), 100}
	switch {
	case odds[0] == 0:
		return "less than 1 time in 100"
	case odds[0] == 100:
		return "more than 99 times in 100"
	case chance >= 0.095 && chance <= 0.905:
		miss := func(o [2]int) float64 { return math.Abs(float64(o[0])/float64(o[1]) - chance) }
		odds = slices.MinFunc(plainOdds, func(a, b [2]int) int { return cmp.Compare(miss(a), miss(b)) })
	}
	return fmt.Sprintf("about %s in %d", display.Count(odds[0], "time"), odds[1])
}
