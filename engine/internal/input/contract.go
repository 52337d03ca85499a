package input

import (
	"math"

	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/engine/internal/annuity"
	"github.com/reservelab/reservelab/engine/internal/display"
)

// Contract reads the contract.
func Contract(root form.Values) *annuity.Contract {
	v := root.Group("contract")
	c := &annuity.Contract{
		IssueAge: v.Integer("issue_age"), MaturityAge: v.Integer("maturity_age"), Duration: v.Number("duration"),
		Premium: v.Number("premium"), GuaranteedRates: v.Series("guaranteed_rates"),
		Charges: readCharges(v.Group("charges")), Surrender: readSurrender(v.Group("surrender")),
		AveragingMonths: v.Integer("averaging_months"), RebalanceEvery: v.Integer("rebalance_every"),
	}
	if v.Err() != nil {
		return c
	}
	if age := float64(c.IssueAge) + c.Duration; float64(c.MaturityAge) <= age {
		v.Refuse("maturity_age", "%d is not after the valuation date, when the age is %s (issue age %d plus a duration of %v). Give a later maturity age or a shorter duration.",
			c.MaturityAge, display.Short(age, 4), c.IssueAge, c.Duration)
		return c
	}
	readFunds(v, c)
	if bonus := v.Group("bonus"); bonus.Present() {
		c.Bonus = annuity.Bonus{Rate: bonus.Number("rate"), ThroughYear: bonus.IntegerOr("through_year", mostYears), Recapture: bonus.Series("recapture")}
	}
	for _, entry := range v.List("premiums") {
		premium := readPayment(entry, c)
		premium.Required = entry.Flag("required")
		c.Premiums = append(c.Premiums, premium)
	}
	for _, entry := range v.List("withdrawals") {
		withdrawal := readPayment(entry, c)
		if withdrawal.Share = entry.Number("share"); !entry.Has("amount") && !entry.Has("share") {
			entry.Refuse("amount", "Amount is missing. Give an amount, or a share of the account.")
		}
		c.Withdrawals = append(c.Withdrawals, withdrawal)
	}
	c.DeathBenefit = DeathBenefit(v.Group("death_benefit"), c)
	c.Living = readLiving(v.Group("living_benefit"), c)
	return c
}

func readFunds(v form.Values, c *annuity.Contract) {
	c.Funds, c.Allocation = readByClass(v.Group("funds"), annuity.Fixed), readByClass(v.Group("allocation"), annuity.Fixed)
	hasFunds := givesAnyClass(v.Group("funds"))
	switch total := c.Allocation.Total(); {
	case !givesAnyClass(v.Group("allocation")):
		c.Allocation = c.Funds.Shares()
		if !hasFunds {
			v.Refuse("funds", "The account value is missing. Give the value of at least one fund or, for a new contract, an allocation.")
		} else if c.Funds.Total() == 0 {
			c.Allocation[annuity.Fixed] = 1
		}
	case math.Abs(total-1) > 1e-9:
		v.Refuse("allocation", "The shares add up to %s. Make them add up to 100%%.", display.Percent(total))
	case !hasFunds && c.Duration > 0:
		v.Refuse("funds", "The account value is missing, and after %v years it no longer follows from the premium. Give the value of at least one fund, or a duration of 0.", c.Duration)
	case !hasFunds && c.AveragingMonths > 0:
		c.Funds[annuity.Fixed] = c.Premium
	case !hasFunds:
		for class, share := range c.Allocation {
			c.Funds[class] = c.Premium * share
		}
	}
	if c.Duration*12 < float64(c.AveragingMonths) && c.Allocation[annuity.Fixed] > 0 {
		v.Refuse("averaging_months", "%d months of averaging empty the fixed account, but %s of the allocation is fixed. Give an allocation of variable funds only.",
			c.AveragingMonths, display.Percent(c.Allocation[annuity.Fixed]))
	}
}

func givesAnyClass(v form.Values) bool {
	for _, class := range Classes {
		if v.Has(class.Value) {
			return true
		}
	}
	return false
}

func readCharges(v form.Values) annuity.Charges {
	return annuity.Charges{
		MortalityExpense: v.Number("mortality_expense"), Admin: v.Number("admin"), Bonus: v.Number("bonus"), Fund: v.Number("fund"),
		DeathBenefit: v.Number("death_benefit"), LivingBenefit: v.Number("living_benefit"),
		DeathBenefitEndsAtAge: v.IntegerOr("death_benefit_ends_at_age", annuity.NoAgeLimit),
		AnnualFee:             v.Number("annual_fee"), FeeWaivedFrom: v.NumberOr("fee_waived_from", math.Inf(1)),
		PremiumTax: v.Number("premium_tax"),
	}
}

func readSurrender(v form.Values) annuity.Surrender {
	terms := annuity.Surrender{
		Rates: v.Series("rates"), On: chosen[annuity.Measure](v, "on", measures),
		Free: v.Number("free"), FreeOf: chosen[annuity.Measure](v, "free_of", measures),
	}
	if mva := v.Group("market_value_adjustment"); mva.Present() {
		terms.Adjustment = annuity.MarketAdjustment{RateAtIssue: mva.Number("rate_at_issue"), RateNow: mva.Number("rate_now"), ThroughYear: mva.Integer("through_year")}
	}
	return terms
}

func readPayment(v form.Values, c *annuity.Contract) annuity.Payment {
	p := annuity.Payment{Year: yearInTerm(v, "year", c), Amount: v.Number("amount")}
	if p.ThroughYear = v.IntegerOr("through_year", p.Year); p.ThroughYear < p.Year {
		v.Refuse("through_year", "%d is before the first year, %d. Give that year or a later one.", p.ThroughYear, p.Year)
	}
	return p
}

func yearInTerm(v form.Values, key string, c *annuity.Contract) int {
	year := v.Integer(key)
	if year > c.Term() {
		v.Refuse(key, "Year %d is after maturity, which ends year %d. Give an earlier year or a later maturity age.", year, c.Term())
	}
	return year
}

// DeathBenefit reads a group that DeathBenefitFields describes.
func DeathBenefit(v form.Values, c *annuity.Contract) annuity.DeathBenefit {
	benefit := annuity.DeathBenefit{
		EndsAtAge:   v.IntegerOr("ends_at_age", annuity.NoAgeLimit),
		Offset:      chosen[annuity.Offset](v, "withdrawals", offsets),
		LessCharges: v.Text("pays") == "surrender_value",
	}
	for kind := range annuity.BaseKinds {
		if v.Has(BaseKeys[kind].Value) {
			benefit.Bases[kind] = readBase(v.Group(BaseKeys[kind].Value), kind, c)
		}
	}
	if earnings := v.Group("earnings"); earnings.Present() {
		benefit.Earnings = &annuity.Earnings{
			Share: earnings.Number("share"), Cap: earnings.NumberOr("cap", math.Inf(1)),
			EndsAtAge: earnings.IntegerOr("ends_at_age", annuity.NoAgeLimit),
			OnTop:     earnings.Flag("on_top"), FinalCredit: earnings.Number("final_credit"),
		}
		if benefit.Earnings.FinalCredit > 0 && !earnings.Has("ends_at_age") {
			earnings.Refuse("ends_at_age", "The age is missing, so the credit of %s has no date. Give the age at which the enhancement ends.", display.Percent(benefit.Earnings.FinalCredit))
		}
	}
	return benefit
}

func readBase(v form.Values, kind annuity.BaseKind, c *annuity.Contract) annuity.Base {
	base := annuity.Base{Elected: true, Amount: v.Number("base"), Given: v.Has("base")}
	switch kind {
	case annuity.RollUp:
		base.Rate, base.Cap = v.Number("rate"), v.NumberOr("cap", math.Inf(1))
		base.ThroughAge = v.IntegerOr("through_age", annuity.NoAgeLimit)
	case annuity.Ratchet, annuity.Reset:
		base.Every, base.ThroughAge = v.Integer("every"), v.IntegerOr("through_age", annuity.NoAgeLimit)
	case annuity.StepUp:
		base.Every = v.Integer("year")
		base.ThroughAge = c.AgeAt(base.Every)
	default:
	}
	return base
}

func readLiving(v form.Values, c *annuity.Contract) (living annuity.LivingBenefits) {
	if g := v.Group("accumulation"); g.Present() {
		living.Accumulation = &annuity.Accumulation{Year: yearInTerm(g, "year", c), Base: g.Number("base")}
	}
	if g := v.Group("income"); g.Present() {
		living.Income = &annuity.Income{
			Base: g.Number("base"), RollUp: g.Number("roll_up"), PayoutRate: g.Number("payout_rate"),
			ThroughAge: g.IntegerOr("through_age", annuity.NoAgeLimit),
		}
	}
	if g := v.Group("withdrawal"); g.Present() {
		living.Withdrawal = &annuity.Withdrawal{Base: g.Number("base"), Rate: g.Number("rate"), FromYear: yearInTerm(g, "from_year", c), ForLife: g.Flag("for_life")}
	}
	if g := v.Group("payout_floor"); g.Present() {
		living.PayoutFloor = g.Number("share")
	}
	return living
}
