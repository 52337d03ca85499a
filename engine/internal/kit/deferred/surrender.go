package deferred

import (
	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/engine/internal/actuarial/annuity"
	"github.com/reservelab/reservelab/engine/internal/display"
	"github.com/reservelab/reservelab/engine/internal/kit/assumptions"
	"github.com/reservelab/reservelab/engine/internal/kit/declare"
	"github.com/reservelab/reservelab/engine/internal/kit/reporting"
	"github.com/reservelab/reservelab/engine/internal/kit/working"
)

func surrenderFields() *form.Field {
	return declare.Group("surrender", "Surrender charges", "What it costs the owner to take money out early.",
		declare.Share("rates", "Charge by year",
			"The surrender charge in each contract year, starting with year 1. There is no charge after the last year that you enter.",
			declare.Series(declare.MostYears), declare.Usually(0.3)),
		declare.FirstByDefault("on", "Charged on",
			"What the surrender charge is a percentage of. If it is on premiums, each premium has its own charge period, and the oldest premium is withdrawn first.",
			assumptions.Measures),
		declare.Share("free", "Free amount", "The share that the owner may take out each year without a surrender charge."),
		declare.FirstByDefault("free_of", "Free share of", "What the free amount is a percentage of.",
			assumptions.Measures),
		declare.Flag("free_earnings", "Interest is free",
			"The owner may take out the account's interest and gains above the premiums without a surrender charge. The free amount is then those gains or the free share, whichever is greater."),
		declare.Elective("nursing_home_waiver", "Nursing home waiver",
			"The insurer waives the surrender charge for an owner who enters a nursing home.",
			declare.Share("incidence", "Rate of entry",
				"The yearly chance that the owner enters a nursing home, by contract year. The last rate repeats.",
				declare.Series(declare.MostYears), declare.Required, declare.StartWith([]any{0.01})),
		),
		declare.Elective("market_value_adjustment", "Market value adjustment",
			"Until its rate guarantee ends, the fixed account is paid out like a bond. The owner gets less if interest rates have risen, and more if they have fallen.",
			declare.Rate("rate_at_issue", "Market rate at issue", "The reference rate when the rate guarantee began.", -0.05,
				0.5, declare.Required, declare.StartAt(0.05)),
			declare.Rate("rate_now", "Market rate now",
				"The reference rate on the valuation date, with any margin that the contract adds. The projection keeps this rate level.",
				-0.05, 0.5, declare.Required, declare.StartAt(0.04)),
			declare.Year("through_year", "Guarantee ends with year", "The last contract year of the rate guarantee.",
				declare.Required, declare.StartAt(7)),
			declare.Flag("spares_free", "Free amount is not adjusted",
				"On a full surrender, the market value adjustment applies only to the part of the account above the year's free amount."),
		),
		nonforfeitureFields(),
	)
}

func readSurrender(contract form.Values, c *annuity.Contract) {
	v := contract.Group("surrender")
	c.Surrender = annuity.Surrender{
		Rates:        v.Series("rates"),
		On:           declare.Chosen[annuity.Measure](v, "on", assumptions.Measures),
		Free:         v.Number("free"),
		FreeOf:       declare.Chosen[annuity.Measure](v, "free_of", assumptions.Measures),
		FreeEarnings: v.Flag("free_earnings"),
	}
	if bonus := contract.Group("bonus"); bonus.Present() {
		c.Bonus.Recapture = bonus.Series("recapture")
	}
	if !holdsFixed(c) {
		v.SetAside("market_value_adjustment", nothingFixed)
	} else if mva := v.Group("market_value_adjustment"); mva.Present() {
		c.Surrender.Adjustment = annuity.MarketAdjustment{
			RateAtIssue: mva.Number("rate_at_issue"),
			RateNow:     mva.Number("rate_now"),
			ThroughYear: mva.Integer("through_year"),
		}
		if c.Surrender.HasFreeAmount() {
			c.Surrender.Adjustment.SparesFree = mva.Flag("spares_free")
		} else {
			mva.SetAside("spares_free", "the contract has no free amount")
		}
	}
}

// Free is the year's free amount, before any withdrawal.
func (w Writer) Free(account working.Expr, time float64) working.Expr {
	if w.Contract.Surrender.FreeEarnings {
		return working.Max(w.freeShare(account, time), working.Minus(account, w.Paid(time)))
	}
	return w.freeShare(account, time)
}

func (w Writer) freeShare(account working.Expr, time float64) working.Expr {
	share := w.In("surrender.free")
	if w.Contract.Surrender.FreeOf == annuity.Premiums && !share.IsZero() {
		return working.Min(account, working.Times(share, w.Paid(time)))
	}
	return working.Times(share, account)
}

// SurrenderCharge is the charge in a contract year, on an account from which nothing has been withdrawn. Only the
// premiums that were paid before the given time count.
func (w Writer) SurrenderCharge(account working.Expr, year int, time float64) working.Expr {
	if w.hasRemainders() {
		return working.Unknown
	}
	recaptured := w.recaptured(account, year, time)
	if w.Contract.Surrender.On == annuity.AccountValue {
		charged := working.Minus(account, w.Free(account, time))
		return working.Plus(working.Times(w.Entry("surrender.rates", year-1), charged), recaptured)
	}
	free := w.freeShare(account, time)
	years, amounts := w.layers(time)
	total := working.Zero
	for i, paidIn := range years {
		rate, charged := w.Entry("surrender.rates", year-paidIn), amounts[i]
		if !rate.IsZero() && !free.IsZero() { // the free amount comes out of the oldest premiums
			left := working.Minus(w.throughLayer(i, paidIn, time), free)
			if i > 0 {
				left = working.Min(amounts[i], left)
			}
			charged = working.Max(working.Zero, left)
		}
		total = working.Plus(total, working.Times(rate, charged))
	}
	return working.Plus(total, recaptured)
}

// throughLayer is the premiums up to and including one of their layers. The first may share its year with the second.
func (w Writer) throughLayer(layer, paidIn int, time float64) working.Expr {
	if layer == 0 {
		return working.Input("contract.premium")
	}
	return w.Paid(min(time, float64(paidIn)))
}

// ClosingSurrenderCharge is the surrender charge at the end of a row's period. There is none at maturity.
func (w Writer) ClosingSurrenderCharge(row int, account working.Expr) working.Expr {
	closing := &w.Steps[row].Closing
	if closing.Matured() {
		return working.Zero
	}
	return w.SurrenderCharge(account, closing.Year, closing.Time)
}

// Adjustment is the market value adjustment at a time, given the fixed account, the whole account and its free amount.
func (w Writer) Adjustment(fixed, account, free working.Expr, time float64) working.Expr {
	left := float64(w.Contract.Surrender.Adjustment.ThroughYear) - time
	if left <= 0 || time >= float64(w.Contract.Term()) {
		return working.Zero
	}
	if spared := w.Contract.Surrender.Adjustment.SparesFree; spared && fixed.Equal(account) {
		fixed = working.Minus(account, free)
	} else if spared {
		fixed = working.Times(fixed, working.Minus(working.One, working.OverOrZero(free, account)))
	}
	const path = "contract.surrender.market_value_adjustment."
	atIssue, now := working.Input(path+"rate_at_issue"), working.Input(path+"rate_now")
	return working.Times(fixed, working.Parse("((1 + $1) / (1 + $2))^$3 - 1", atIssue, now, working.Number(left)))
}

// AddSurrenderTerms adds the columns that lead from the account value to the cash surrender value.
func AddSurrenderTerms(t *reporting.Table[Step]) {
	t.MoneyIf(t.Items[0].Closing.Contract.Surrender.Adjustment.ThroughYear > 0, "adjustment", "Market value adjustment",
		"What the change in interest rates since issue adds to a surrender of the fixed account.",
		func(s *Step) float64 { return s.Ending.MarketAdjustment() })
	t.Money("surrender_charge", "Surrender charge",
		"What the insurer would keep if the owner ended the contract, with any bonus that it takes back. There is no charge at maturity.",
		func(s *Step) float64 { return s.Ending.SurrenderCharge() })
	AddNonforfeiture(t)
}

func surrenderInWords(c *annuity.Contract) (s display.Sentences) {
	s.AddIf(len(c.Surrender.Rates) > 0,
		"Taking money out early costs a surrender charge, year by year, of %s of %s, and then nothing.",
		Percents(c.Surrender.Rates), measureInWords(c.Surrender.On))
	s.AddIf(c.Surrender.Free > 0, "Each year, %s of %s may be taken out without that charge.",
		display.Percent(c.Surrender.Free), measureInWords(c.Surrender.FreeOf))
	if c.Surrender.FreeEarnings && c.Surrender.Free > 0 {
		s.Add("The interest and gains above the premiums may be taken out without it instead, if they are more.")
	} else if c.Surrender.FreeEarnings {
		s.Add("The interest and gains above the premiums may be taken out without it.")
	}
	s.AddIf(len(c.Bonus.Recapture) > 0,
		"On money taken out early, the insurer takes back part of the bonus, year by year: %s.",
		Percents(c.Bonus.Recapture))
	s.AddIf(c.Surrender.Adjustment.ThroughYear > 0,
		"Through year %d, what leaves the fixed account is adjusted for changes in interest rates.",
		c.Surrender.Adjustment.ThroughYear)
	s.AddIf(c.Surrender.Adjustment.SparesFree, "The amount that may be taken out without a charge is not adjusted.")
	return append(s, nonforfeitureInWords(c)...)
}

func measureInWords(measure annuity.Measure) string {
	if measure == annuity.Premiums {
		return "the premiums"
	}
	return "the account value"
}
