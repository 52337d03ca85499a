package illustration

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/reservelab/reservelab/engine/internal/actuarial/history"
	"github.com/reservelab/reservelab/engine/internal/actuarial/illustrate"
	"github.com/reservelab/reservelab/engine/internal/actuarial/tail"
	"github.com/reservelab/reservelab/engine/internal/display"
	"github.com/reservelab/reservelab/engine/internal/kit/deferred"
	"github.com/reservelab/reservelab/engine/report"
)

// advise puts the many markets into words for the client.
func (il *illustration) advise(advice *report.Advice, p *picture) {
	advice.Outlooks = il.outlooks(p)
	advice.Choices = il.choicesInWords(p)
	advice.Gains = il.gainsInWords()
	advice.Steady = il.whySteadyDiffers(p)
	advice.Distributions = il.distributionsInWords(p)
	advice.Markets = il.marketsInWords()
	advice.NotWorthIt = il.notWorthIt(p)
	advice.Continued = il.afterSpouseInWords(p)
	advice.Exchange = il.exchangeInWords(p)
	advice.Odds = "There is no death benefit guarantee to compare."
	if len(il.designs) > 1 {
		advice.Odds = il.oddsInWords(p, "“"+il.designs[il.weighed()].name+"”", "no guarantee")
	}
	switch {
	case p.incomes != nil:
		advice.Income = il.incomeInWords(p)
		advice.Verdict = advice.Income[0]
		if len(advice.Answers) > 2 { // the first screen has enough numbers
			advice.Verdict = il.leastIncomeInWords(p)
		}
	case il.existing() && il.ownIndex > 0:
		alternative := "dropping it"
		if il.own.isFree() {
			alternative = "no guarantee"
		}
		advice.Verdict = il.keepingInWords() + " " + il.oddsInWords(p, "it", alternative)
	case il.ownIndex == 0 && (il.existing() || len(il.designs) == 1):
		advice.Verdict = "The contract has no death benefit guarantee, so what your heirs get will follow the account."
	case len(il.designs) == 2:
		advice.Verdict = advice.Odds
	}
	advice.Worth, advice.NotWorth = il.worthInWords(p, true)
	il.leadWithIncome(advice, p)
	il.adviseOnIndex(advice, p)
}

// weighed returns the place of the rider that the sentences are about: the contract's own, or else the first other.
func (il *illustration) weighed() int { return max(1, il.ownIndex) }

// family names those whose gain is counted.
func (il *illustration) family() string {
	if il.withdraws() {
		return "your family"
	}
	return "your heirs"
}

func (il *illustration) withdraws() bool { return il.own.years[len(il.own.years)-1].TotalReceived > 0 }

// isFree reports whether a rider has no charge of its own from now on, so that there is no cost to weigh it against.
func (d *design) isFree() bool {
	return !slices.ContainsFunc(d.years, func(y ledgerYear) bool { return d.contract.DeathBenefitRate(y.Ending.Year) > 0 })
}

func (il *illustration) keepingInWords() string {
	rider := "Keeping the rider"
	if il.own.isFree() {
		rider = "The guarantee has no charge of its own, and"
	}
	switch c := il.own.contract; {
	case !c.DeathBenefit.Elected() || !c.Covers(int(c.Duration)+1):
		return "The rider guarantees nothing from now on."
	case !c.DeathBenefit.HasBase():
		return rider + " adds a share of the account's gain to that amount."
	}
	return rider + " protects the death benefit if markets fall."
}

// oddsInWords says how often a rider pays off, and what it brings on average against the alternative.
func (il *illustration) oddsInWords(p *picture, rider, alternative string) string {
	odds := p.oddsShown(il.weighed())
	does := "leaves " + il.family() + " more than it cost"
	if il.designs[il.weighed()].isFree() {
		does = "leaves " + il.family() + " better off"
	}
	switch {
	case il.alive == nil:
		does += fmt.Sprintf(", on a death at %d", il.deathAge())
	case il.continues():
		does += ", measured at your own death"
	}
	return il.withOdds(odds.ahead.Value, rider, does, true) + ". " +
		il.averageInWords(odds.gain, alternative, il.tax != nil)
}

// averageInWords says what an average gain means. It claims a gain or a loss only beyond two standard errors.
func (il *illustration) averageInWords(gain tail.Estimate, alternative string, afterTax bool) string {
	size, average := math.Abs(gain.Value), "On average"
	if afterTax {
		average = "On average, after tax"
	}
	switch {
	case size < il.step()/2 && gain.Error < il.step():
		return average + ", it makes little or no difference."
	case size <= 2*gain.Error:
		return "The average gain or loss is too small to tell from zero."
	}
	return fmt.Sprintf("%s, it leaves them about %s than %s.", average, moreOrLess(rounded(gain.Value, il.step())),
		alternative)
}

// worthInWords says when the riders are worth their cost, and when they are not. It covers every age at death.
// Unless it is in full, it leaves out the amounts.
func (il *illustration) worthInWords(p *picture, inFull bool) (worth, notWorth string) {
	var yes, no display.Sentences
	if il.ownIndex > 0 || len(il.designs) > 1 && !il.existing() {
		d, odds := &il.designs[il.weighed()], p.oddsShown(il.weighed())
		ahead, taxed := odds.ahead.Value, ""
		if il.tax != nil {
			taxed = " after tax"
		}
		pays, idle := "the account is below the guarantee", "the account stays above it"
		if !d.contract.DeathBenefit.HasBase() {
			pays, idle = "the account shows a gain", "the account shows no gain"
		}
		yes.Add("“%s” pays only if you die while %s.", d.name, pays)
		does := "pays more than it cost"
		if d.isFree() {
			does = "leaves " + il.family() + " better off"
		}
		if inFull && ahead > noChance {
			yes.Add("%s, and then by %s on average%s.", il.withOdds(ahead, "it", does, true),
				il.aboutProjected(odds.gainAhead.Value/ahead), taxed)
		} else if inFull || il.existing() { // a buyer's table of choices has the chance
			yes.Add("%s.", il.withOdds(ahead, "it", does, false))
		}
		if d.contract.DeathBenefit.EndsWhenEmpty {
			idle += " or runs out"
		}
		guarantee := "The guarantee"
		if p.incomes != nil { // an income for life does not end at that age
			guarantee = "The death guarantee"
		}
		no.Add("%s pays nothing if %s, or you cash out or live past %d.", guarantee, idle,
			min(d.contract.MaturityAge, d.contract.DeathBenefit.EndsAtAge))
		loss := (odds.gainAhead.Value - odds.gain.Value) / (1 - ahead)
		if inFull && ahead < 1-noChance && loss >= 5*il.step() {
			no.Add("When it costs more than it pays, it leaves %s about %s less%s.", il.family(), il.projected(loss),
				taxed)
		}
	}
	if p.incomes != nil {
		yes.Add("%s", il.insurerPaysInWords(p, inFull && len(yes) == 0))
		no.AddIf(il.own.contract.Living.Withdrawal != nil, "Until the account is empty%s, the income is your own money.",
			il.whenEmpty(p))
		no.AddIf(il.own.contract.Living.Withdrawal == nil,
			"The income rider adds nothing if the account can buy a larger income.")
	}
	return strings.Join(yes, " "), strings.Join(no, " ")
}

func (il *illustration) marketsInWords() string {
	if !il.varied() {
		return "Everything is in the fixed account, so no market is assumed."
	}
	made := "is made of years drawn at random from US history, %d to %d. A year's stocks, bonds and bills stay together."
	if il.sampling == illustrate.Stretches {
		made = "repeats US history from one of the years %d to %d, and starts over when the record ends."
	}
	var s display.Sentences
	s.Add("Each of %s "+made, display.Count(il.sampling.Count(), "market"), history.FirstYear, history.LastYear)
	average, historic := report.Rate.Brief(il.average), report.Rate.Brief(il.historic)
	const scaled = "Returns are %s so that this mix of funds averages %s a year before charges. In history it averaged %s."
	switch gap := il.average - il.historic; {
	case gap < -1e-12:
		s.Add(scaled, "lowered", average, historic)
	case gap > 1e-12:
		s.Add(scaled, "raised", average, historic)
	default:
		s.Add("This mix of funds averaged %s a year before charges.", average)
	}
	s.AddIf(deferred.Drifts(il.own.contract),
		"This account is never rebalanced, so its share in stocks usually drifts upward.")
	counting := ""
	if il.withdraws() {
		counting = ", counting earlier withdrawals"
	}
	s.Add("The markets are ranked by what your family would have with no guarantee%s.", counting)
	return strings.Join(s, " ")
}

func (il *illustration) gainsInWords() string {
	if !il.varied() {
		return "The fixed account earns its guaranteed rates. Amounts are in future dollars."
	}
	return fmt.Sprintf(
		"Poor, middling and good are the worst, middle and best fifths of %s drawn from US history, which average %s before charges. Amounts are in future dollars.",
		display.Count(il.sampling.Count(), "market"), il.yearlyAverage())
}

// notWorthIt says how each rider fares if markets never fall.
func (il *illustration) notWorthIt(p *picture) string {
	var outcomes []string
	without := &p.steady.designs[0].years[il.death]
	for _, d := range p.steady.designs[1:] {
		outcomes = append(outcomes, aboutMoreOrLess(illustrate.Gain(&d.years[il.death], without))+" with “"+d.name+"”")
	}
	if outcomes == nil {
		return ""
	}
	return fmt.Sprintf("%s, and compared with no guarantee, a death at %d leaves %s %s, before tax.", il.steadily(),
		il.deathAge(), il.family(), display.List(outcomes, "and"))
}

// whySteadyDiffers explains a middling market that disagrees with a steady one at the same average return.
func (il *illustration) whySteadyDiffers(p *picture) string {
	if !il.varied() || il.diesToday {
		return ""
	}
	cells := il.cells(p, il.atDeath)[illustrate.Middling*len(il.designs):]
	bare := &p.steady.designs[0].years[il.death]
	steadyFamily := bare.Ending.DeathBenefit() + bare.TotalReceived
	steady := "a steady " + report.Rate.Brief(il.average)
	const material = 0.02
	for i := 1; i < len(il.designs); i++ {
		gain, bumpy := illustrate.Gain(&p.steady.designs[i].years[il.death], bare), cells[i].gain
		const why = "because real markets fall along the way and a guarantee pays after a fall."
		switch {
		case !il.designs[i].contract.DeathBenefit.HasBase():
		case gain < 0 && bumpy.Value > 2*bumpy.Error:
			return fmt.Sprintf("“%s” loses money at %s and yet gains in middling markets with the same average, %s",
				il.designs[i].name, steady, why)
		case bumpy.Value-gain > max(2*bumpy.Error, material*steadyFamily):
			return fmt.Sprintf("“%s” does better in middling markets than at %s, %s", il.designs[i].name, steady, why)
		}
	}
	if il.own.contract.Index != nil {
		return fmt.Sprintf("At %s, an index account gives other amounts than these, because its credits depend on the ups and downs of each term.", steady)
	}
	if math.Abs(cells[0].Family()-steadyFamily) > material*steadyFamily {
		return fmt.Sprintf(
			"Middling markets do not give the same amounts as %s, because ups and downs change what is charged, withdrawn and held in each fund along the way.",
			steady)
	}
	return ""
}

// distributionsInWords gives the first required distribution, and says whether the income covers it.
func (il *illustration) distributionsInWords(p *picture) string {
	years := p.steady.designs[il.ownIndex].years
	row := slices.IndexFunc(years, func(y ledgerYear) bool { return y.Required >= 0.5 })
	if row < 0 {
		return ""
	}
	y := &years[row]
	var s display.Sentences
	if row == 0 || !il.varied() {
		s.Add("At %d the law requires you to withdraw %s.", y.Age, aboutOrNothing(y.Required))
	} else {
		s.Add("At %d the law requires you to withdraw %s, if markets earn a steady %s.", y.Age, aboutOrNothing(y.Required),
			report.Rate.Brief(il.average))
	}
	income := y.Withdrawn + y.InsurerPaid - y.Distribution
	short := slices.IndexFunc(years, func(y ledgerYear) bool { return y.Distribution >= 0.5 })
	switch {
	case short < 0:
		s.Add("Your income of %s covers that, and every later year's.", aboutOrNothing(income))
	case short > row:
		s.Add("Your income of %s covers that, but falls short from %d.", aboutOrNothing(income), years[short].Age)
	case income >= 0.5:
		s.Add("Your income falls short by %s, which these figures withdraw too.", aboutOrNothing(y.Distribution))
	default:
		s.Add("You draw no other income that year, so these figures withdraw it all.")
	}
	return strings.Join(s, " ")
}
