package illustration

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/reservelab/reservelab/engine/internal/actuarial/illustrate"
	"github.com/reservelab/reservelab/engine/internal/display"
	"github.com/reservelab/reservelab/engine/internal/each"
	"github.com/reservelab/reservelab/engine/internal/kit/deferred"
	"github.com/reservelab/reservelab/engine/report"
)

// exchangeInWords starts with the verdict, which rests on no market that the user chose.
func (il *illustration) exchangeInWords(p *picture) (s display.Sentences) {
	x := il.exchange
	if x == nil {
		return nil
	}
	s.Add("%s %s", x.costInWords(), il.catchUpInWords(p))
	guaranteed := il.own.contract.DeathBenefit.Elected() || x.contract.DeathBenefit.Elected() || il.indexed != nil
	const hides = "A steady market never falls, so it hides much of what a guarantee is worth. The markets in the table of choices do fall."
	s.AddIf(il.varied() && guaranteed, hides)
	s.AddIf(x.tomorrow < x.chargePaid-0.5,
		"Today is taken as the last day of a contract year. A day later, leaving would cost %s.",
		display.Dollars(x.tomorrow))
	s.AddIf(x.newChargeYears > 0, "A new surrender period of %s starts, with a charge of %s on the first day.",
		display.Count(x.newChargeYears, "year"), display.Dollars(x.newCharge))
	if months := int(math.Round(12 * x.contract.Duration)); months > 0 {
		early := "any bonus or step-up on the new contract comes"
		if x.newChargeYears > 0 {
			early = "the new contract's surrender period ends, and any bonus or step-up comes,"
		}
		s.Add(
			"These figures keep your present anniversary, so %s %s early. That flatters the exchange a little. Against that, its short first year bears a whole year of any annual fee or charge on a guaranteed amount.",
			early, display.Count(months, "month"))
	}
	s.AddIf(x.newChargeYears == 0, "The new contract has no surrender period.")
	s.Add(
		"A year's fees go from %s to %s, on today's values. Any fee paid to an adviser apart from the contract is extra.",
		display.Dollars(x.keptCost), display.Dollars(x.newCost))
	s = append(s, il.indexExchangeInWords(p)...)
	s.AddIf(x.livingGivenUp >= 0.5, "The living benefit's guaranteed amount falls by %s.", display.Dollars(x.livingGivenUp))
	if guaranteesIncome(il.own.contract) || guaranteesIncome(x.contract) {
		s.Add("With no growth, the guaranteed income is %s if it is kept, and %s if it is exchanged.",
			x.keptIncome.inWords(il.own.contract), x.newIncome.inWords(x.contract))
	}
	return s
}

// costInWords starts with whatever cover is given up, which matters more than a charge that is not due.
func (x *exchange) costInWords() string {
	today := "costs " + display.Dollars(x.chargePaid) + " today"
	if math.Abs(x.chargePaid) < 0.5 {
		today = "has no surrender charge today"
	} else if x.chargePaid < 0 {
		today = "gains " + display.Dollars(-x.chargePaid) + " today from a market value adjustment"
	}
	var lost display.Sentences
	lost.AddIf(x.deathGivenUp >= 0.5, "%s of death benefit", display.Dollars(x.deathGivenUp))
	lost.AddIf(x.deathGivenUp < 0.5 && x.losesGuarantee, "the present death benefit guarantee")
	assuming := "with no growth"
	if x.startsDiffer {
		assuming += fmt.Sprintf(", and the new income starting at %d, not %d", x.newIncome.age, x.keptIncome.age)
	}
	given := display.Dollars(x.incomeGivenUp)
	lost.AddIf(x.incomeGivenUp >= 0.5, "%s of guaranteed withdrawals by maturity (%s)", given, assuming)
	lost.AddIf(x.losesSpousesIncome, "the spouse's income")
	lost.AddIf(x.losesIncomeAtMaturity, "a guaranteed income at maturity")
	lost.AddIf(len(lost) == 0 && x.livingGivenUp >= 0.5, "%s of the living benefit's guaranteed amount",
		display.Dollars(x.livingGivenUp))
	if len(lost) == 0 {
		return "Exchanging " + today + "."
	}
	return "Exchanging gives up " + display.List(lost, "and") + ", and " + today + "."
}

func (il *illustration) catchUpInWords(p *picture) string {
	steady := il.raceIn(&p.steady)
	cash, heirs := il.leadInWords(steady.CashLead), il.leadInWords(steady.HeirsLead)
	opening := il.steadily()
	if il.withdraws() || il.exchange.years[len(il.exchange.years)-1].TotalReceived > 0 {
		opening += ", and counting withdrawals"
	}
	if cash == heirs {
		return fmt.Sprintf("%s, the new contract %s.", opening, cash)
	}
	return fmt.Sprintf("%s, the new contract's cash surrender value %s. Its death benefit %s.", opening, cash, heirs)
}

// leadInWords says at which ages the new contract is ahead.
func (il *illustration) leadInWords(lead illustrate.Lead) string {
	years := il.own.years
	from, staysAhead := lead.BreakEven()
	earlier := each.Map(stretchesWhere(years[:from], lead.Ahead), func(s stretch) string {
		if s.first == s.last {
			return fmt.Sprint("at ", s.first)
		}
		return fmt.Sprintf("from %d to %d", s.first, s.last)
	})
	most := slices.Max(lead)
	switch {
	case staysAhead && most < 0.5 && from == 0:
		return "comes out the same"
	case staysAhead && most < 0.5:
		return fmt.Sprintf("only draws level, at %d", years[from].Age)
	case staysAhead && len(earlier) > 0:
		return fmt.Sprintf("is ahead %s, falls behind, and catches up at %d", display.List(earlier, "and"),
			years[from].Age)
	case staysAhead && from == 0:
		return "is ahead from the first year"
	case staysAhead:
		return fmt.Sprint("catches up at ", years[from].Age, " and then stays ahead")
	case len(earlier) > 0:
		const text = "is ahead %s, by up to about %s, and behind after that"
		return fmt.Sprintf(text, display.List(earlier, "and"), display.Roughly(most))
	}
	return "never catches up"
}

// newContractInWords gives the terms that the exchange is for.
func (il *illustration) newContractInWords() (s display.Sentences) {
	if il.exchange == nil {
		return nil
	}
	c := il.exchange.contract
	carried := il.carriedOverInWords()
	s.Add("It is bought today, tax free, with %s. %s", display.Dollars(c.Premium), carried[0])
	s = append(s, carried[1:]...)
	s.AddIf(c.Bonus.Rate > 0, "The insurer adds a bonus of %s.", display.Percent(c.Bonus.Rate))
	s.Add("%s", display.Capitalized(deferred.DeathBenefitInWords(c)))
	s.AddIf(c.Living.Elected(), "%s", strings.Join(deferred.LivingBenefitsInWords(c), " "))
	charges := &c.Charges
	var fee string
	if charges.AnnualFee > 0 {
		fee = ", with a fee of " + display.Dollars(charges.AnnualFee)
	}
	s.AddIf(holdsFunds(c) || fee != "", "Its other charges come to %s of the variable funds a year%s.", display.Percent(charges.Base()+charges.Fund),
		fee)
	s.AddIf(charges.LivingBenefit > 0, "%s", deferred.LivingChargeInWords(c))
	s.AddIf(len(c.Surrender.Rates) > 0, "Its surrender charges are %s, year by year.",
		deferred.Percents(c.Surrender.Rates))
	return s
}

func (il *illustration) warnOfExchange(r *report.Report) {
	if il.exchange == nil {
		return
	}
	old, c := il.own.contract, il.exchange.contract
	if old.Charges.Fund > 0 && holdsFunds(c) && !il.values.Gives("illustration.exchange.charges.fund") {
		r.Warnf(
			"The new contract has no fund expenses, while the present one has %s. That flatters the exchange: give them, even if they are 0.",
			display.Percent(old.Charges.Fund))
	}
	if x := il.exchange; x.startsDiffer {
		const unlike = "The new contract's income starts at %d, and the present one's at %d, so the two are not compared like for like. Give both the same age, unless the client would really start them apart."
		r.Warnf(unlike, x.newIncome.age, x.keptIncome.age)
	}
	if c.Charges.DeathBenefit > 0 && !c.DeathBenefit.Elected() || c.Charges.LivingBenefit > 0 && !c.Living.Elected() {
		r.Warnf("The new contract has a charge for a guarantee that it does not have. Elect one, or clear the charge.")
	}
	deferred.WarnOfEarlyDistributions(r, c, "new contract's withdrawal benefit")
}
