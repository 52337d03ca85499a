package illustration

import (
	"fmt"
	"math"
	"strings"

	"github.com/reservelab/reservelab/engine/internal/annuity"
	"github.com/reservelab/reservelab/engine/internal/display"
	"github.com/reservelab/reservelab/engine/internal/history"
	"github.com/reservelab/reservelab/engine/internal/illustrate"
	"github.com/reservelab/reservelab/engine/internal/kit/fundclass"
	"github.com/reservelab/reservelab/engine/internal/kit/pick"
	"github.com/reservelab/reservelab/engine/internal/kit/prose"
	"github.com/reservelab/reservelab/engine/report"
)

// advice puts the fair picture into words.
func (il *illustration) advice(p *picture) *report.Advice {
	advice := &report.Advice{
		Odds:      il.oddsInWords(p),
		Gains:     il.gainsInWords(),
		Markets:   il.marketsInWords(p),
		Path:      il.pathInWords(),
		Continued: il.afterSpouseInWords(p),
		Exchange:  il.exchangeInWords(p),
	}
	if p.incomes != nil {
		advice.Income = il.incomeInWords(p)
	}
	advice.NotWorthIt = il.notWorthIt(p)
	return advice
}

// inHundred words a chance as people best understand it, without rounding a rare thing to never.
func inHundred(chance float64) string {
	switch count := math.Round(100 * chance); {
	case chance < 1e-9:
		return "no case"
	case count == 0:
		return "fewer than 1 case in 100"
	case count == 100 && chance < 1-1e-9:
		return "more than 99 cases in 100"
	default:
		return display.Count(int(count), "case") + " in 100"
	}
}

func (il *illustration) oddsInWords(p *picture) string {
	if len(il.designs) == 1 {
		return "There is no death benefit guarantee to compare."
	}
	index := max(1, il.ownIndex)
	odds := p.odds[index]
	over := pick.If(p.count > 1, "Over many markets", "At the guaranteed rates")
	over += pick.If(
		il.alive == nil,
		fmt.Sprint(", on a death at ", il.deathAge()),
		pick.If(p.count > 1, " and lifetimes", ", over all lifetimes"),
	)
	text := fmt.Sprintf("%s, “%s” leaves %s in %s.", over, il.designs[index].name,
		pick.If(il.continues(), "the family ahead at the owner's death", "heirs ahead"), inHundred(odds.Ahead))
	if math.Abs(odds.Gain) < 0.5 {
		return text + " On average it makes no difference."
	}
	return fmt.Sprintf("%s On average the family has %s than with no guarantee.", text, moreOrLess(odds.Gain))
}

func (il *illustration) marketsInWords(p *picture) string {
	if p.count == 1 {
		return "Everything is in the fixed account, so no market is assumed."
	}
	var s prose.Sentences
	scaled := math.Abs(p.average-p.historic) > 1e-12
	s.Add(
		"Each of %d markets repeats US history from one of the years %d to %d, starting over when the record ends.",
		p.count,
		history.FirstYear,
		history.LastYear,
	)
	s.AddIf(
		scaled,
		"Returns are %s so that this mix averages %s a year before charges, not its historic %s.",
		pick.If(p.average < p.historic, "lowered", "raised"),
		report.Rate.Brief(p.average),
		report.Rate.Brief(p.historic),
	)
	s.AddIf(!scaled, "This mix averaged %s a year before charges.", report.Rate.Brief(p.average))
	s.AddIf(
		drifts(il.own.contract),
		"That is with the mix kept as it is today. This account is never rebalanced, so its share in stocks drifts, usually upward, and it earns the returns shown for each market.",
	)
	s.Add(
		"By age %d about one in ten is worse than the poor market (which starts as %d did), half than the middling (%d) and nine in ten than the good (%d).",
		il.deathAge(),
		p.markets[0].from,
		p.markets[1].from,
		p.markets[2].from,
	)
	return strings.Join(s, " ")
}

// drifts reports whether a contract holds several variable funds, and never brings them back to its allocation.
func drifts(c *annuity.Contract) bool {
	start := c.Open()
	return c.RebalanceEvery == 0 && c.RebalanceMonths == 0 && len(fundclass.Held(new(start.VariableMix()))) > 1
}

// notWorthIt says how each design fares if markets never fall.
func (il *illustration) notWorthIt(p *picture) string {
	var outcomes []string
	without := &p.steady.designs[0].years[il.death]
	for _, d := range p.steady.designs[1:] {
		gain := illustrate.Gain(&d.years[il.death], without)
		outcomes = append(outcomes, pick.If(math.Abs(gain) < 0.5, "the same", moreOrLess(gain))+" with “"+d.name+"”")
	}
	if outcomes == nil {
		return ""
	}
	return fmt.Sprintf(
		"%s, a death at %d leaves the family %s.",
		p.steadily(),
		il.deathAge(),
		display.List(outcomes, "and"),
	)
}

// wrapInWords says so if a market outlasts the record.
func (il *illustration) wrapInWords(m *market) string {
	if m.from+len(il.own.years)-1 <= history.LastYear {
		return ""
	}
	return fmt.Sprintf(" to %d, and then from %d", history.LastYear, history.FirstYear)
}

func (il *illustration) gainsInWords() string {
	text := "Before tax. Under each amount is the difference from no guarantee, after its charges"
	if il.own.years[len(il.own.years)-1].TotalReceived > 0 {
		text += ", and then any difference in what was withdrawn before"
	}
	if il.alive == nil {
		return text + ". The shaded figures are over many markets and, with no mortality table, for this age at death."
	}
	return text + ". The shaded figures are over many markets and every age at death, by its chance. Nothing is discounted."
}
