package illustration

import (
	"fmt"

	"github.com/reservelab/reservelab/engine/internal/actuarial/annuity"
	"github.com/reservelab/reservelab/engine/internal/actuarial/illustrate"
	"github.com/reservelab/reservelab/engine/internal/display"
	"github.com/reservelab/reservelab/engine/internal/kit/deferred"
	"github.com/reservelab/reservelab/engine/internal/kit/reporting"
	"github.com/reservelab/reservelab/engine/report"
)

func (il *illustration) continues() bool { return il.spouseDeathAge > 0 }

// readSpouse reads the second life, if the spouse continues the contract or shares its income.
func (il *illustration) readSpouse(c *annuity.Contract) {
	settings := il.values.Group("illustration")
	contract := il.values.Group("contract")
	exchangeIsJoint := settings.Gives("exchange.living_benefit.withdrawal.joint")
	if !settings.Has("spouse_death_age") {
		il.spouse = deferred.ReadSpouse(il.values, c)
		if exchangeIsJoint {
			contract.SetAside("spouse", "the exchange is compared on the owner's life")
		} else {
			contract.SetAside("spouse", "the case has no age at the spouse's death")
		}
		return
	}
	age := settings.Integer("spouse_death_age")
	if !contract.Has("spouse") {
		settings.Refuse("spouse_death_age",
			"There is no spouse to continue the contract to age %d. Add the spouse, or clear this age.", age)
		return
	}
	if age > c.MaturityAge {
		settings.Refuse("spouse_death_age",
			"%d is after the contract matures, when the spouse is %d. Give that age or an earlier one, or a later maturity age.",
			age, c.MaturityAge)
	}
	il.spouse = deferred.ReadSpouseLife(il.values, c)
	deferred.ReadSpouseDistributions(il.values, c)
	il.spouseDeathAge = max(1, age)
}

// spouseYounger returns how many years younger the spouse is.
func (il *illustration) spouseYounger(c *annuity.Contract) int {
	return c.IssueAge - il.spouse.IssueAge
}

// lastDeathAge is the oldest at which the owner's death can be shown.
func (il *illustration) lastDeathAge(c *annuity.Contract) int {
	if il.continues() {
		return min(c.MaturityAge, il.spouseDeathAge+il.spouseYounger(c))
	}
	return c.MaturityAge
}

func (il *illustration) requireSpouseSurvives(c *annuity.Contract, ownerDies int) {
	if !il.continues() {
		return
	}
	settings := il.values.Group("illustration")
	switch spouseThen := ownerDies - il.spouseYounger(c); {
	case spouseThen > c.MaturityAge:
		settings.Refuse("spouse_death_age",
			"The spouse is %d when the owner dies at %d, and so is past the maturity age of %d. Clear this age, or give a later maturity age or an earlier death of the owner.",
			spouseThen, ownerDies, c.MaturityAge)
	case il.spouseDeathAge < spouseThen:
		settings.Refuse("spouse_death_age",
			"A death at %d would come before the owner's: the spouse is %d when the owner dies at %d. Give %[2]d or later, or an earlier age at the owner's death.",
			il.spouseDeathAge, spouseThen, ownerDies)
	}
}

// afterSpouseInWords says how the spouse continues, and what the rider has brought by the spouse's death.
func (il *illustration) afterSpouseInWords(p *picture) string {
	if !il.continues() {
		return ""
	}
	text := il.continuationInWords()
	if il.varied() {
		text += " The markets are poor, middling or good up to your own death, and have good and bad years alike after it."
	}
	if il.ownIndex > 0 {
		gain := p.estimate(func(o *illustrate.Observation) float64 { return o.SpouseGain })
		text += fmt.Sprintf(" Suppose that you have “%s”, and your heirs inherit after both deaths, before tax. %s",
			il.own.name, il.averageInWords(gain, "no guarantee", false))
	}
	return text
}

// afterSpouseInBrief gives the handout one amount from the spouse's rows of the choices, which it has no room for.
func (il *illustration) afterSpouseInBrief(p *picture) string {
	if !il.continues() || il.diesToday {
		return ""
	}
	markets := ""
	if il.varied() {
		markets = " in middling markets"
	}
	heirs := p.fifths[len(p.fifths)/2].Choices.AfterSpouse[il.ownIndex].Heirs
	return fmt.Sprintf("If your spouse continues the contract to %d, your heirs then get %s%s.", il.spouseDeathAge,
		il.aboutProjected(heirs), markets)
}

// followDesign takes a design through a market to maturity and, from the owner's death, on to the spouse's.
func (il *illustration) followDesign(name string, c *annuity.Contract, path illustrate.Markets) design {
	d := design{name: name, contract: c, years: illustrate.Follow(c, path)}
	if !il.continues() {
		return d
	}
	last := d.years[il.death]
	d.last = &last
	d.last.Ending.ContinueAs(c.ForSpouse(il.spouse.IssueAge))
	d.last.Age -= il.spouseYounger(c)
	d.continued = illustrate.Continue(d.last, path, il.spouseDeathAge-d.last.Age)
	if len(d.continued) > 0 {
		d.last = &d.continued[len(d.continued)-1]
	}
	return d
}

func (il *illustration) spouseFigures() []report.Figure {
	c, own := il.own.contract, il.own
	at := fmt.Sprint(" at ", il.spouseDeathAge)
	shown := []report.Figure{
		reporting.MoneyFigure("heirs_after_spouse", "Heirs receive after the spouse"+at,
			"The death benefit on the spouse's later death, before tax.", own.last.Ending.DeathBenefit()),
		reporting.MoneyFigure("gain_after_spouse", "Gain or loss against no guarantee, after the spouse",
			"The difference that the rider makes to that death benefit, and to all the couple's withdrawals.",
			illustrate.Gain(own.last, il.designs[0].last)),
	}
	if il.alive == nil {
		return shown
	}
	alive := il.spouse.Alive(c.Duration, float64(il.spouseDeathAge-il.spouse.IssueAge))
	return append(shown,
		reporting.ChanceFigure("chance_spouse_alive", "Chance that the spouse is alive"+at,
			"The chance of reaching this age, on the mortality table chosen.", alive),
	)
}

func (il *illustration) continuationTable() report.Table {
	t := reporting.NewTable("continuation", "The spouse continues",
		il.own.name+", from the owner's death, in the one market tried.", il.own.continued)
	t.Add("year", "Year", "Years since issue.", report.Years, func(y *ledgerYear) float64 { return y.Ending.Time })
	t.Add("age", "Spouse's age", "The spouse's age at the year's end.", report.Years,
		func(y *ledgerYear) float64 { return float64(y.Age) })
	t.Add("gross_return", "Gross return", "What the variable funds earn before any charge.", report.Rate, grossReturn)
	addLedgerValues(t)
	return t.Table
}

func (il *illustration) continuationInWords() string {
	if !il.continues() {
		return ""
	}
	c := il.own.contract
	text := fmt.Sprintf(
		"If you die at %d, your spouse continues the contract from %d and dies at %d. The account is first raised to the death benefit, its guarantee starts again there, and surrender charges end.",
		il.deathAge(), il.deathAge()-il.spouseYounger(c), il.spouseDeathAge)
	if w := c.Living.Withdrawal; w != nil && w.ForLife && !w.Joint {
		text += " The income rider covers only you, so it ends."
	}
	return text
}

func (il *illustration) noteSpouse(r *report.Report) {
	if !il.continues() {
		return
	}
	r.Notef(
		"The chances over many markets are measured at the owner's death, whether the benefit is paid out or left to the spouse.")
	deferred.WarnOfSpouseDistributions(r, il.own.contract, il.spouse.IssueAge,
		il.deathAge()-il.spouseYounger(il.own.contract), il.spouseDeathAge)
	c := il.own.contract
	if younger := il.spouseYounger(c); younger > 10 && c.DistributionsFrom > 0 && c.JointDivisors == nil {
		r.Warnf("The spouse is %s younger, so the law allows smaller distributions than these while the owner lives. If the spouse is the sole beneficiary, use the joint table (contract.required_distributions.joint_table).",
			display.Count(younger, "year"))
	}
}

// warnOfJointRate flags a joint benefit whose rate, set by the owner's age, a younger spouse would not earn.
func (il *illustration) warnOfJointRate(r *report.Report) {
	c := il.own.contract
	w := c.Living.Withdrawal
	if w == nil || !w.Joint {
		return
	}
	bands := il.values.Group("contract").Group("living_benefit").Group("withdrawal").List("rates_by_age")
	spouseAge := il.spouse.IssueAge + w.FromYear
	if il.spouseYounger(c) > 0 && deferred.BandAt(bands, spouseAge) != deferred.BandAt(bands, c.AgeAt(w.FromYear)) {
		r.Warnf(
			"The income's rate of %s goes by the owner's age, but the spouse will be only %d. Most joint riders go by the younger life, so check the product's rates.",
			display.Percent(w.Rate), spouseAge)
	}
	r.Notef(
		"The rider has the same rate and charge for two lives as for one. Most insurers pay less, or charge more, for two.")
}
