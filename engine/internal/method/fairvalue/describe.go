package fairvalue

import (
	"fmt"
	"math"
	"slices"

	"github.com/reservelab/reservelab/engine/internal/actuarial/simulate"
	"github.com/reservelab/reservelab/engine/internal/actuarial/tail"
	"github.com/reservelab/reservelab/engine/internal/display"
	"github.com/reservelab/reservelab/engine/internal/each"
	"github.com/reservelab/reservelab/engine/internal/kit/deferred"
	"github.com/reservelab/reservelab/engine/internal/kit/markets"
	"github.com/reservelab/reservelab/engine/internal/kit/reporting"
	"github.com/reservelab/reservelab/engine/report"
)

// shown returns a figure, with its standard error if it is simulated.
func (c *calculation) shown(f report.Figure, estimate tail.Estimate) []report.Figure {
	if c.simulated {
		return reporting.Estimated(f, estimate)
	}
	f.Value = estimate.Value
	return []report.Figure{f}
}

func (c *calculation) netFigures(net tail.Estimate) []report.Figure {
	const help = "The value of the guarantees less the value of their charges. Above zero, the guarantees cost the " +
		"insurer more than they bring in."
	return c.shown(reporting.MoneyFigure("net_value", "Net value", help, 0), net)
}

func (c *calculation) valueFigures() []report.Figure {
	m := &c.found
	shown := slices.Concat(
		c.shown(
			reporting.LeadFigure("guarantee_value", "Value of the guarantees",
				"What the guarantees would cost at market prices. It is the present value of what they are expected "+
					"to pay if the funds earn, on average, the interest rate.",
				0),
			m.claims,
		),
		c.shown(
			reporting.MoneyFigure("charges_value", "Value of the charges",
				"The present value of the guarantees' own charges, at market prices.", 0),
			m.charges,
		),
		c.netFigures(m.net),
	)
	if contract := c.model.Contract; contract.Living.Elected() && contract.DeathBenefit.Elected() {
		shown = append(
			shown,
			c.shown(
				reporting.MoneyFigure("living_value", "Of which, paid to the living",
					"The part of the guarantees' value that is not paid on death.", 0),
				m.living,
			)...)
	}
	if m.fair != nil {
		help := "The yearly charge on " + c.chargedOn() + " that would exactly pay for the guarantees, if it " +
			"replaced their present charges. It allows for the extra claims that it causes by lowering the account. " +
			deferred.SolvedChargeLasts(c.model.Contract)
		shown = append(
			shown,
			c.shown(reporting.Leading(reporting.Figure("fair_charge", "Fair charge", help, report.FineRate, 0)), *m.fair)...)
	}
	if m.level != nil {
		const help = "The part of today's yearly charges that pays for the guarantees, as textbooks calculate it. It " +
			"is the value of the guarantees divided by the value of a 100% charge, with the total charges unchanged."
		shown = append(
			shown,
			c.shown(reporting.Leading(reporting.Figure("level_charge", "Level charge", help, report.FineRate, 0)),
				*m.level)...)
	}
	label := "Value of a 100% charge"
	help := "The present value of a yearly charge of 100% on " + c.chargedOn() +
		", if it did not lower the account any further."
	if m.base.Value == 0 {
		label = "Available to charge for a guarantee"
		help = "A charge on " + c.chargedOn() + " would collect nothing at any rate, because the charge has ended or " +
			"there is nothing to take it from."
	}
	return append(shown, c.shown(reporting.MoneyFigure("unit_charge_value", label, help, 0), m.base)...)
}

func (c *calculation) chargedOn() string { return markets.SolvedChargeBase(c.model.Contract) }

func (c *calculation) stock() tail.Estimate {
	return tail.Estimate{Value: c.found.delta.Value * c.funds, Error: c.found.delta.Error * c.funds}
}

// hasSlopes is false where delta and gamma are unknown: a simulation finds them by scaling the variable funds.
func (c *calculation) hasSlopes() bool { return !c.simulated || c.funds > 0 }

func (c *calculation) slopeFigures() []report.Figure {
	if !c.hasSlopes() {
		return nil
	}
	m := &c.found
	return slices.Concat(
		c.shown(
			reporting.Leading(
				reporting.Figure("delta", "Delta",
					"How much the value of the guarantees changes when the variable funds rise by $1 and the benefit "+
						"bases stay the same.",
					report.Factor, 0),
			),
			m.delta,
		),
		c.shown(
			reporting.Figure("gamma", "Gamma", "The change in delta for each dollar that the account rises.",
				report.Tiny, 0),
			m.gamma,
		),
	)
}

func (c *calculation) greekFigures() []report.Figure {
	m := &c.found
	return slices.Concat(c.slopeFigures(),
		c.shown(
			reporting.MoneyFigure("vega", "Vega",
				"How much the value of the guarantees changes with volatility. Divide it by 100 for a rise of one "+
					"percentage point.", 0),
			m.vega,
		),
		c.shown(
			reporting.MoneyFigure("rho", "Rho",
				"How much the value of the guarantees changes with the interest rate, as you quoted it. Divide it by "+
					"100 for a rise of one percentage point.",
				0),
			m.rho,
		),
		c.shown(
			reporting.MoneyFigure("hedge_stock", "Hedge: stock",
				"The stock that the insurer holds to offset the guarantees: delta times the variable funds. A "+
					"negative amount is sold short.", 0),
			c.stock(),
		),
		c.shown(reporting.MoneyFigure("hedge_bonds", "Hedge: bonds",
			"The bonds that the insurer holds to offset the guarantees: the value of the guarantees less the stock.",
			0), m.bonds),
		[]report.Figure{
			reporting.MoneyFigure("variable_funds", c.fundsLabel(),
				"The part of the account that follows the market. An index account counts as its amount invested, grown with the index.", c.funds),
		},
	)
}

func (c *calculation) fundsLabel() string {
	if c.options != nil {
		return "Index and variable funds"
	}
	return "Variable funds"
}

func (c *calculation) hasGuarantee() bool {
	return c.model.Contract.DeathBenefit.Elected() || c.model.Contract.Living.Elected()
}

func (c *calculation) headline() string {
	m := &c.found
	if !c.hasGuarantee() {
		return "The contract has no guarantee to value."
	}
	text := "At market prices, the guarantees are worth " + reporting.About(m.claims)
	if m.charges.Value >= 0.5 {
		text += ", and their charges are worth " + reporting.About(m.charges)
	}
	text += "."
	size := func(amount tail.Estimate) string {
		return reporting.About(tail.Estimate{Value: math.Abs(amount.Value), Error: amount.Error})
	}
	if stock := c.stock(); math.Abs(stock.Value) >= 0.5 && stock.Clear() {
		trades := "buys"
		if stock.Value < 0 {
			trades = "sells short"
		}
		funds := "holds bonds worth"
		if m.bonds.Value < 0 {
			funds = "borrows"
		}
		text += fmt.Sprintf(" To offset market moves, the insurer %s %s of stock and %s %s.",
			trades, size(stock), funds, size(m.bonds))
	}
	return text
}

func (c *calculation) describeCharges(r *report.Report) {
	m := &c.found
	if contract := c.model.Contract; m.fair != nil && deferred.ChargeMayEndEarly(contract) {
		r.Notef("A rider's charge ends with the rider, and so does the fair charge. %s",
			deferred.SolvedChargeLasts(contract))
	}
	countsSurrenders := c.model.Basis.CountsSurrenderCharges
	if countsSurrenders {
		r.Notef(
			"Surrender charges count as income for the guarantees, so they are in the value of the charges, the net value and the fair charge. The fair charge is zero if they alone are enough. The level charge and the market risk benefit leave them out.")
	}
	switch {
	case !c.hasGuarantee() && c.options != nil:
	case !c.hasGuarantee():
		r.Warnf("The contract has no guarantee, so there is nothing to value. Elect a death or living benefit.")
	case m.level == nil && c.options != nil && !simulate.ChargeSolvedFor(c.model.Contract).OnBase:
		r.Notef("There is no fair charge on the account value, since asset charges do not apply to an index account. To find a fair charge, put the rider's charge on its benefit base.")
	case m.level == nil:
		r.Warnf(
			"No charge can pay for the guarantees: the charge has ended, or there are no variable funds to take it from.")
	case m.level.Value > 1:
		r.Warnf(
			"The level charge is over 100%% a year: too little is left to charge for any charge to pay for the guarantees.")
	case m.fair == nil:
		r.Notef("No yearly charge up to 16%% is fair, since a higher charge also drains the account.")
	case !countsSurrenders && math.Abs(m.fair.Value-m.level.Value) >= 0.00005:
		comparison := "lower"
		if m.fair.Value > m.level.Value {
			comparison = "higher"
		}
		r.Notef(
			"Two yearly charges would pay for the guarantees. The level charge of %s ignores the effect that a "+
				"new charge would have on the account, %s. The fair charge of %s allows for that effect, and is "+
				"what the insurer would have to charge on top of its other charges. It is %s because %s.",
			report.Rate.Format(m.level.Value), c.whatLevelChargeIs(), report.Rate.Format(m.fair.Value),
			comparison, c.whyChargesDiffer())
	}
}

func (c *calculation) whatLevelChargeIs() string {
	contract := c.model.Contract
	if simulate.ChargeSolvedFor(contract).OnBase {
		return "with today's charges still taken from it"
	}
	if total := contract.AssetCharge(int(contract.Duration) + 1); c.found.level.Value > total {
		return "and it is more than all of today's asset charges of " + display.Percent(total)
	}
	return "so it is the part of today's total charges that pays for the guarantees"
}

func (c *calculation) whyChargesDiffer() string {
	if c.found.net.Value > 0 {
		return "charging more than today lowers the account, which changes the claims and leaves less to charge"
	}
	return "charging less than today raises the account, which changes the claims and leaves more to charge"
}

// curveFactors are the multiples of the variable funds at which the charts are drawn. Today's account is at index
// ownPoint.
var curveFactors = []float64{0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1, 1.1, 1.2, 1.35, 1.5, 1.75, 2}

const ownPoint = 8

func (c *calculation) curves() []report.Chart {
	if c.funds == 0 || !c.hasGuarantee() {
		return nil
	}
	values, deltas := c.valuation.curve()
	chart := func(key, title, caption, label string, unit report.Unit, heights []float64) report.Chart {
		chart := report.Chart{
			Key:     key,
			Title:   title,
			Caption: caption,
			X:       report.Axis{Label: c.fundsLabel(), Unit: report.Money},
			Y:       report.Axis{Label: label, Unit: unit, FromZero: true},
			Points:  each.Map(curveFactors, func(factor float64) float64 { return factor * c.funds }),
			Series:  []report.Series{{Label: label, Shape: report.Line, Values: heights}},
			Mark:    &report.Mark{Label: "Today", Point: ownPoint, Value: heights[ownPoint]},
		}
		if c.simulated {
			chart.Caption += " The line is drawn from the first " + display.Count(min(c.Done(), 2*curvePairs),
				"scenario") + "."
		}
		return chart
	}
	return []report.Chart{
		chart("value", "How the value of the guarantees depends on the account",
			"A fall in the funds makes a guaranteed amount worth more. A rise can add value too, if a guarantee "+
				"steps up or pays a share of the gain. Each point starts from today's benefit bases.", "Value",
			report.Money, values),
		chart("delta", "How the hedge depends on the account",
			"Delta is the stock that the insurer holds for each dollar in the variable funds. Below zero, the stock "+
				"is sold short.", "Delta", report.Factor,
			deltas),
	}
}
