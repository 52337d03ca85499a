package illustration

import (
	"slices"

	"github.com/reservelab/reservelab/engine/internal/actuarial/annuity"
	"github.com/reservelab/reservelab/engine/internal/actuarial/history"
	"github.com/reservelab/reservelab/engine/internal/actuarial/illustrate"
	"github.com/reservelab/reservelab/engine/internal/display"
	"github.com/reservelab/reservelab/engine/internal/each"
	"github.com/reservelab/reservelab/engine/internal/kit/assumptions"
	"github.com/reservelab/reservelab/engine/internal/kit/deferred"
	"github.com/reservelab/reservelab/engine/report"
)

// highReturn is the assumed return above which an illustration warns.
const highReturn = 0.10

// warnOfTerms flags what casts doubt on every market, and so belongs on the handout too.
func (il *illustration) warnOfTerms(r *report.Report) (doubted doubts) {
	c := il.own.contract
	doubted.about(r, "the values given")
	il.warnOfAverage(r)
	if il.sampling == illustrate.Stretches {
		r.Warnf(
			"The many markets are 98 overlapping stretches of history, which is too few for a reliable average, and they tend to favour a guarantee. Use years drawn at random before relying on these figures.")
	}
	doubted.about(r, "the markets assumed")
	deferred.WarnOfGuarantees(r, c, "death benefit")
	for _, d := range il.designs {
		deferred.WarnOfDeathBases(r, d.contract, "death benefit")
		charge := d.contract.Charges.DeathBenefit
		if d.contract != c && charge > 0 && !d.contract.DeathBenefit.Elected() {
			r.Warnf("“%s” is charged %s, but no guarantee is elected for it. Elect one, or clear the charge.", d.name,
				display.Percent(charge))
		}
	}
	doubted.about(r, "the contract's terms")
	toCome := func(p annuity.Payment) bool { return float64(p.ThroughYear) > c.Duration }
	if c.Living.Withdrawal != nil && slices.ContainsFunc(c.Withdrawals, toCome) {
		r.Warnf(
			"The planned withdrawals come on top of the income rider's. Each one cuts the rider's guaranteed amount, and one that empties the account ends it. That, and not the death benefit, may then decide which rider is ahead.")
	}
	doubted.about(r, "the withdrawals")
	il.warnOfBargains(r)
	il.warnOfFreeRiders(r)
	doubted.about(r, "the charges")
	il.noteSpouse(r)
	il.warnOfJointRate(r)
	doubted.about(r, "the spouse's terms")
	il.warnOfExchange(r)
	doubted.about(r, "the new contract")
	il.warnOfDesigns(r)
	doubted.about(r, "the riders compared")
	if c.DistributionsFrom > 0 && il.tax != nil && !il.tax.Qualified {
		r.Warnf(
			"There are required distributions, but the money is taxed as if it were not pre-tax. For a traditional IRA, tick illustration.tax.qualified.")
	}
	doubted.about(r, "the tax")
	return doubted
}

func (il *illustration) addNotes(r *report.Report) {
	c, years := il.own.contract, il.own.years
	growth, assumed := 1.0, 0
	for year := 1; year <= len(years); year++ {
		if !il.market.Historic(year) && year != il.market.CrashYear {
			growth *= (1 + il.market.Returns.At(year))
			assumed++
		}
	}
	if mean := yearlyReturn(growth, max(1, assumed)); mean > highReturn+1e-9 {
		r.Warnf("The assumed return averages %s a year, above 10%%. Returns that high are unlikely to last.",
			report.Rate.Brief(mean))
	}
	il.warnOfCrash(r)
	if il.market.CrashYear > len(years) {
		r.Warnf("The crash in year %d comes after the %s illustrated.", il.market.CrashYear,
			display.Count(len(years), "year"))
	}
	if year := il.market.CrashYear; year > 0 && year <= len(years) && il.market.Historic(year) {
		r.Warnf("The crash replaces what markets really did in %d. Untick it to replay history unchanged.",
			il.market.HistoryFrom+year-1)
	}
	empty := slices.IndexFunc(years, func(y ledgerYear) bool { return y.Ending.Value() == 0 })
	if empty >= 0 && years[empty].Surrendered {
		var unpaid string
		if c.PaysPremiumsAfter(years[empty].Ending.Time) {
			unpaid = " The later premiums are not paid."
		}
		r.Warnf(
			"In the one market tried, the account runs out at age %d. The last withdrawal takes all that is left, so it is a surrender, and the guarantees end.%s",
			years[empty].Age, unpaid)
	} else if empty >= 0 {
		say := r.Warnf
		if c.Living.Withdrawal != nil {
			say = r.Notef // that is what a withdrawal benefit is for
		}
		say(
			"In the one market tried, the account runs out at age %d. From then on, only guaranteed withdrawals and what remains of a guarantee are paid.",
			years[empty].Age)
	}
	if length := years[0].Length(); length < 1 && il.market.CrashYear != 1 {
		r.Notef("The next contract anniversary is about %s away, so the first period earns only that part of a year's return.",
			display.Count(max(1, int(365*length+0.5)), "day"))
	}
	il.noteFirstDistribution(r)
	il.noteWithdrawalsToCome(r)
	il.noteResets(r)
	if il.varied() {
		deferred.NoteEvenSteps(r, each.Map(il.designs, func(d design) *annuity.Contract { return d.contract })...)
	}
	deferred.NoteDistributions(r, c)
	settings := il.values.Group("illustration")
	if settings.Has("death_age") && !il.diesToday && settings.Integer("death_age") != years[il.death].Age {
		r.Warnf("Age %d is outside the years illustrated, so the riders are compared at %d.",
			settings.Integer("death_age"), years[il.death].Age)
	}
	r.Notef("These figures are hypothetical, and are not a forecast. Figures are before tax unless they say otherwise.")
	if il.varied() {
		r.Notef("History is from %s. %s.", history.Source, history.Mapping)
	}
	if x := il.exchange; x != nil && c.Index == nil {
		deferred.NoteIndex(r, x.contract)
	}
	if il.indexed != nil {
		r.Notef("In historical years, the index earns the price return from %s. The many markets scale those returns as they scale the funds' returns. In a crash, and wherever the index has no returns of its own, it earns the equity return less the dividend yield.",
			history.PriceSource)
	}
	assumptions.NoteMortality(r, il.values)
}

// noteFirstDistribution gives the first required minimum in dollars, and says whether other withdrawals meet it.
func (il *illustration) noteFirstDistribution(r *report.Report) {
	row := slices.IndexFunc(il.own.years, func(y ledgerYear) bool { return y.Required >= 0.5 })
	if row < 0 {
		return
	}
	y := &il.own.years[row]
	met := "The year's other withdrawals are enough to meet it."
	if y.Distribution >= 0.5 {
		met = "To meet it, the owner must withdraw " + display.Dollars(y.Distribution) + " more than planned."
	}
	const next = "In the one market tried, the next required distribution is %s, at age %d. %s"
	r.Notef(next, display.Dollars(y.Required), y.Age, met)
}

// noteWithdrawalsToCome says what the withdrawal benefit still owes where the ledger stops.
func (il *illustration) noteWithdrawalsToCome(r *report.Report) {
	payments, forLife := il.matured().WithdrawalsToCome()
	if len(payments) == 0 {
		return
	}
	owed := display.Dollars(payments[0]) + " a year for life"
	if !forLife {
		owed = display.Dollars(annuity.InArrears(payments, 0)) + " over " + display.Count(len(payments), "year")
	} else if len(payments) > 1 {
		owed = display.Dollars(payments[0]) + " a year while the account lasts, and then " +
			display.Dollars(payments[len(payments)-1]) + " a year for life"
	}
	if il.payout != nil && !il.income().Withdrawing {
		r.Notef("Buying the income at maturity gives up the withdrawal benefit, which still owes %s.", owed)
	} else {
		r.Notef("The ledger stops at maturity, but the withdrawal benefit still owes %s.", owed)
	}
}

// noteResets shows what a reset pays, which a ledger of anniversaries hides: by then the guarantee has been reset.
func (il *illustration) noteResets(r *report.Report) {
	for _, d := range il.designs {
		var most *ledgerYear
		hidden := 0.5
		for i := range d.years {
			y := &d.years[i]
			lost := y.Closing.AtRisk() - y.Ending.AtRisk() - y.Withdrawn
			if d.contract.StepsOn(annuity.Reset, y.Ending.Year) && lost > hidden {
				most, hidden = y, lost
			}
		}
		if most != nil {
			r.Notef(
				"Each year is shown after its reset. With “%s”, a death just before the reset at %d would pay %s, not %s.",
				d.name, most.Age, display.Dollars(most.Closing.DeathBenefit()),
				display.Dollars(most.Ending.DeathBenefit()))
		}
	}
}

// warnOfCrash flags a fall that does not suit the mix of funds.
func (il *illustration) warnOfCrash(r *report.Report) {
	mix := il.mix()
	safe := mix[annuity.Bond] + mix[annuity.MoneyMarket]
	if il.market.CrashYear > 0 && !il.market.StocksOnly && safe > 0 {
		say := r.Notef
		if safe > 0.5 || mix[annuity.MoneyMarket] > 0 {
			say = r.Warnf
		}
		say("The crash takes %s off the bond and money market funds too. To spare them, choose “Only stocks” under market.crash.of.",
			display.Percent(il.market.CrashSize))
	}
}
