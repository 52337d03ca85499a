package illustration

import (
	"fmt"
	"math"
	"strconv"

	"github.com/reservelab/reservelab/engine/internal/actuarial/history"
	"github.com/reservelab/reservelab/engine/internal/display"
)

// pathInWords gives the result in the one market tried, which it names.
func (il *illustration) pathInWords() string {
	return il.crisisInWords() + il.deathInWords()
}

// crisisInWords says what 2008 itself does, in a replay that starts with it. Years later, the fall may not show at all.
func (il *illustration) crisisInWords() string {
	row := crisisYear - il.market.HistoryFrom
	if il.market.HistoryFrom != il.crisisFrom() || il.market.CrashYear > 0 {
		return ""
	}
	y := &il.own.years[row]
	text := fmt.Sprintf("In a repeat of %d, your account would go from %s to %s", crisisYear,
		aboutOrNothing(y.Opening.Value()), aboutOrNothing(y.Ending.Value()))
	if y.Withdrawn >= 0.5 {
		text += ", after that year's withdrawals"
	}
	if y.Ending.AtRisk() >= 0.5 {
		text += ". If you died then, your heirs would still get about " + display.Roughly(y.Ending.DeathBenefit())
	}
	return text + ". "
}

func (il *illustration) deathInWords() string {
	if il.diesToday {
		today := il.own.contract.Open()
		return fmt.Sprintf("A death today would pay %s in any market. The figures for one market start at %d.",
			display.Dollars(today.DeathBenefit()), il.deathAge())
	}
	y := &il.own.years[il.death]
	text := fmt.Sprintf("%s, a death at %d would pay %s", il.marketInWords(il.death+1), y.Age,
		aboutOrNothing(y.Ending.DeathBenefit()))
	text = display.Capitalized(text)
	if il.tax != nil && y.Ending.DeathBenefit() >= 0.5 {
		text += " before tax"
	}
	if il.own == &il.designs[0] {
		return text + ", with no death benefit guarantee."
	}
	if len(il.designs) > 2 {
		text += " with “" + il.own.name + "”"
	}
	return text + il.verdict()
}

// verdict compares the contract's own rider with no guarantee, for the heirs and then for the withdrawals.
func (il *illustration) verdict() string {
	with := &il.own.years[il.death]
	without := &il.designs[0].years[il.death]
	toHeirs := with.Ending.DeathBenefit() - without.Ending.DeathBenefit()
	withdrawn := with.TotalReceived - without.TotalReceived
	text := ", the same as with no guarantee"
	if math.Abs(toHeirs) >= 0.5 {
		text = ". That is " + aboutMoreOrLess(toHeirs) + " than with no guarantee"
	}
	gain := toHeirs + withdrawn
	switch {
	case math.Abs(withdrawn) >= 0.5:
		return fmt.Sprintf("%s. Your withdrawals come to %s, so your family has %s in all.", text,
			aboutMoreOrLess(withdrawn), aboutMoreOrLess(gain))
	case gain <= -0.5:
		return text + ", so in this market the rider is not worth its cost."
	}
	return text + "."
}

func moreOrLess(amount float64) string {
	if amount < 0 {
		return display.Dollars(-amount) + " less"
	}
	return display.Dollars(amount) + " more"
}

// marketInWords names whatever returns, history or crash lie behind the first years of the one market tried.
func (il *illustration) marketInWords(years int) string {
	path := il.market
	if !il.followsMarket(il.own.contract) {
		return "at the guaranteed rates"
	}
	crashes := path.CrashYear > 0 && path.CrashYear <= len(il.own.years)
	crash := "an assumed " + display.Percent(path.CrashSize) + " crash"
	if path.StocksOnly {
		crash += " in stocks"
	}
	if path.HistoryFrom == 0 {
		otherwise, throughout := "the returns entered", "with the yearly returns entered"
		if len(path.Returns) == 1 {
			level := display.Percent(path.Returns[0])
			otherwise, throughout = level+" a year", "at a steady "+level+" before charges"
		}
		if x := il.own.contract.Index; x != nil && len(path.IndexReturns) > 0 {
			otherwise, throughout = "the returns entered", "with the returns entered for the index"
			if holdsFunds(il.own.contract) {
				throughout += " and the funds"
			}
		} else if x != nil {
			throughout += ", of which the index misses " + display.Percent(x.Market.DividendYield) + " in dividends"
		}
		switch {
		case crashes && path.CrashYear <= years:
			return fmt.Sprintf("after %s in year %d, and %s otherwise", crash, path.CrashYear, otherwise)
		case crashes: // the charts show it, although it comes after the death
			return fmt.Sprintf("%s, until %s in year %d", throughout, crash, path.CrashYear)
		}
		return throughout
	}
	from := strconv.Itoa(path.HistoryFrom)
	if il.own.years[0].Length() < 1 {
		from = "part of the way through " + from
	}
	text := "with markets as they were from " + from
	switch {
	case crashes && path.Historic(path.CrashYear):
		text = fmt.Sprintf("replaying markets from %s, but with %s in place of %d", from, crash,
			path.HistoryFrom+path.CrashYear-1)
	case crashes:
		text = fmt.Sprintf("replaying markets from %s, and with %s in year %d", from, crash, path.CrashYear)
	}
	if !path.Historic(years) {
		text += fmt.Sprintf(", then assumed returns after %d", history.LastYear)
	}
	return text
}
