package deferred

import (
	"fmt"
	"math"

	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/engine/internal/actuarial/annuity"
	"github.com/reservelab/reservelab/engine/internal/display"
	"github.com/reservelab/reservelab/engine/internal/kit/declare"
	"github.com/reservelab/reservelab/engine/internal/kit/working"
	"github.com/reservelab/reservelab/engine/report"
)

// rollUp guarantees heirs the premiums with interest.
type rollUp struct{ base }

var _ deathBase = rollUp{}

func (rollUp) about() about {
	return aboutBase("roll_up", "Roll-up", "Heirs receive at least the premiums grown at a fixed rate.")
}

func (rollUp) traits() traits {
	return traits{meaning: "The premiums grown at the roll-up rate, within its age limit and cap, after any withdrawals and resets.", ageLimited: true}
}

func (rollUp) fields() []*form.Field {
	return baseFields(
		declare.Rate("rate", "Roll-up rate", "The yearly rate at which the base compounds.", 0, 0.5,
			declare.Required, declare.StartAt(0.05), declare.Usually(0.15)),
		throughAgeField("The age at the end of the last year in which the base grows."),
		declare.Number("cap", "Cap", "The most that the base may reach, as a multiple of premiums.", 1, 100,
			declare.Unit("× premium"), declare.Omitted("none"), declare.StartAt(2)),
		declare.Flag("resets", "Resets to the account value",
			"On each anniversary through the age limit, the base rises to the account value if that is higher, and compounds from there."),
	)
}

func (b rollUp) read(v form.Values, r *reading) {
	terms := b.elect(v, r)
	terms.Rate = v.Number("rate")
	terms.Resets = v.Flag("resets")
	terms.Cap = v.NumberOr("cap", math.Inf(1))
	terms.ThroughAge = v.IntegerOr("through_age", annuity.NoAgeLimit)
}

func (b rollUp) capped(c *annuity.Contract) bool { return !math.IsInf(b.terms(&c.DeathBenefit).Cap, 1) }

// factor is a year's growth.
func (rollUp) factor() working.Expr {
	return working.Parse("1 + {contract.death_benefit.roll_up.rate}")
}

func (b rollUp) today(w Writer, given working.Expr) working.Expr {
	c := w.Contract
	if !given.IsZero() {
		return b.limited(w, given, w.Paid(c.Duration))
	}
	years, amounts := w.layers(c.Duration)
	if len(amounts) > 1 && b.capped(c) {
		return working.Unknown // the cap may have bitten before a later premium raised it
	}
	rollsUntil := min(c.Duration, float64(b.terms(&c.DeathBenefit).ThroughAge-c.IssueAge))
	for i := range amounts {
		if rolled := rollsUntil - float64(years[i]-1); rolled > 0 {
			amounts[i] = working.Times(amounts[i], working.Power(b.factor(), working.Number(rolled)))
		}
	}
	return b.limited(w, working.Plus(amounts...), w.Paid(c.Duration))
}

func (b rollUp) grown(w Writer, row int, opening, premiums working.Expr) working.Expr {
	if w.Age(row) > b.terms(&w.Contract.DeathBenefit).ThroughAge {
		return opening
	}
	return b.limited(w, working.Times(opening, w.Grown(b.factor(), row)), premiums)
}

func (b rollUp) limited(w Writer, amount, premiums working.Expr) working.Expr {
	if !b.capped(w.Contract) {
		return amount
	}
	return working.Min(amount, working.Times(w.In("death_benefit.roll_up.cap"), premiums))
}

func (rollUp) steppedUp(w Writer, row int, amount, account working.Expr) working.Expr {
	if w.Contract.RollUpResetsOn(w.Year(row)) {
		return working.Max(amount, account)
	}
	return amount
}

func (b rollUp) inWords(c *annuity.Contract) display.Sentences {
	terms := b.terms(&c.DeathBenefit)
	text := fmt.Sprintf("the premiums grown at %s a year%s", display.Percent(terms.Rate), until(terms.ThroughAge))
	if b.capped(c) {
		text += fmt.Sprintf(" (at most %v times the premiums)", terms.Cap)
	}
	return display.Sentences{text}
}

func (b rollUp) name(c *annuity.Contract) string {
	terms := b.terms(&c.DeathBenefit)
	if terms.Resets {
		return display.Percent(terms.Rate) + " roll-up with resets"
	}
	return display.Percent(terms.Rate) + " roll-up"
}

func (b rollUp) usesPremium(c *annuity.Contract) string {
	if b.capped(c) {
		return "The roll-up's cap"
	}
	return ""
}

func (b rollUp) warn(out *report.Report, c *annuity.Contract) {
	terms := b.terms(&c.DeathBenefit)
	if !terms.Given {
		return
	}
	if limit := c.Open().Bases[b.kind]; terms.Amount > limit+0.005 {
		out.Warnf("The roll-up base of %s is above its cap, so it is cut to %s.", display.Dollars(terms.Amount),
			display.Dollars(limit))
	}
}
