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
		Gains:     il.gainsInWords(p),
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
		"This account is never rebalanced, so its share in stocks drifts, usually upward, and its own returns are those shown.",
	)
	s.Add(
		"The markets are ranked by what the family has at %d with no guarantee%s.",
		il.deathAge(),
		pick.If(il.withdraws(), ", counting what was drawn before", ""),
	)
	return strings.Join(s, " ")
}

func (il *illustration) withdraws() bool { return il.own.years[len(il.own.years)-1].TotalReceived > 0 }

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

// yearsInWords says which years a market repeats, and that it starts over if it outlasts the record.
func (il *illustration) yearsInWords(m *market) string {
	if m.from+len(il.own.years)-1 <= history.LastYear {
		return fmt.Sprint("the ups and downs of the years from ", m.from)
	}
	first := pick.If(m.from == history.LastYear, "", fmt.Sprint(m.from, " to "))
	return fmt.Sprintf(
		"the ups and downs of %s%d, and then of the years from %d",
		first,
		history.LastYear,
		history.FirstYear,
	)
}

func (il *illustration) gainsInWords(p *picture) string {
	var s prose.Sentences
	s.Add("Before tax.")
	s.AddIf(p.count > 1, "The columns average the worst, the middle and the best fifth of the markets.")
	drawn := ""
	if il.withdraws() {
		drawn = ", and then any difference in what was drawn before"
		drawn += pick.If(il.own.contract.DistributionsFrom > 0, ", required distributions included", "")
	}
	s.Add("Under each amount is the difference from no guarantee, after its charges%s.", drawn)
	s.AddIf(len(il.designs) > 1, "Costs are on today's values, and move with them.")
	s.AddIf(
		il.alive == nil,
		"The shaded figures are over all markets and, with no mortality table, for this age at death.",
	)
	s.AddIf(il.alive != nil, "The shaded figures are over all markets and every age at death, by its chance.")
	s.Add("Nothing is discounted.")
	return strings.Join(s, " ")
}
