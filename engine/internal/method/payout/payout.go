// Package payout values an income that is being paid: its reserve, its floor, its commuted value and its tax.
package payout

import (
	"embed"
	"fmt"
	"math"

	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/engine/internal/actuarial/annuity"
	"github.com/reservelab/reservelab/engine/internal/display"
	"github.com/reservelab/reservelab/engine/internal/each"
	"github.com/reservelab/reservelab/engine/internal/kit/assumptions"
	"github.com/reservelab/reservelab/engine/internal/kit/declare"
	"github.com/reservelab/reservelab/engine/internal/kit/deferred"
	"github.com/reservelab/reservelab/engine/internal/kit/markets"
	"github.com/reservelab/reservelab/engine/internal/kit/reporting"
	"github.com/reservelab/reservelab/engine/internal/method"
	"github.com/reservelab/reservelab/engine/report"
)

//go:embed examples
var exampleFiles embed.FS

// Method describes the method.
func Method() *method.Method {
	return &method.Method{
		Key:   "payout",
		Name:  "Income in payment",
		Place: method.Reserve,
		Summary: "The reserve for an annuity that is already paying or starts today, with the cost of any floor, its " +
			"value as a lump sum and its tax.",
		Fields: []*form.Field{fields(), assumptions.BasisFields(), markets.ScenarioFields(), markets.RiskFields()},
		Sections: []form.Section{
			{
				Title: "Annuitant",
				Open:  true,
				Paths: declare.Under("payout", "sex", "start_age", "months_paid", "amount_applied", "first_payment",
					"alive"),
			},
			{
				Title: "Income",
				Open:  true,
				Paths: declare.Under("payout", "option", "years_certain", "joint_sex", "joint_start_age",
					"survivor_share", "per_year", "variable", "interest", "mortality", "premium_tax"),
			},
			deferred.BasisSection,
			{
				Title: "Variable income, floor",
				Paths: declare.Under("payout", "payment_now", "insurer_charges", "floor"),
			},
			{Title: "Tax", Paths: []string{"payout.tax"}},
			{Title: "Scenarios for a floor", Paths: []string{"scenarios", "risk"}},
			{Title: "Mortality adjustments", Paths: declare.Under("basis", "mortality_share", "improvement")},
		},
		Sliders: []form.Slider{
			{Path: "payout.start_age", From: 50, To: 85, Step: 1},
			{Path: "payout.interest", From: 0, To: 0.1, Step: 0.0025},
			{Path: "basis.interest", From: 0, To: 0.1, Step: 0.0025},
		},
		Examples: []method.Example{
			{
				Name: "payout-life",
				Summary: "A monthly retirement income for life that is promised for at least ten years, valued three years " +
					"after it began, with its tax.",
			},
			{Name: "payout-floor", Summary: "A variable income that has fallen below its guaranteed floor (GMAF)."},
		},
		ExampleFiles: exampleFiles,
		Prepare:      prepare,
	}
}

// income is an income on the valuation date. Amounts are for one full instalment.
type income struct {
	root, values form.Values
	age          int
	standing     annuity.Standing
	// priced is the income on the contract's pricing basis, and valued is the same income on the valuation basis.
	priced, valued annuity.Payout
	// price is the amount applied, less premium tax. factor is the price of 1 a year.
	price, factor float64
	first, now    float64
	// charge is what the insurer takes from a variable income's funds, without any floor's charge.
	charge float64
	due    []annuity.Instalment
	// tax is nil unless the case asks for it.
	tax *taxation
}

// refund returns what is refunded on a death, in instalments, less one for each that has been paid.
func (n *income) refund() float64 {
	if n.priced.Option == annuity.CashRefund {
		return n.price / n.first
	}
	return 0
}

// units returns the number of full instalments that are expected to be paid on a date.
func (n *income) units(at *annuity.Instalment) float64 { return at.Expected + at.Refund(n.refund()) }

func (n *income) discount(at *annuity.Instalment) float64 {
	return math.Pow(1+n.valued.Interest, -float64(at.Months)/12)
}

// projected returns an instalment if the funds earn the valuation rate less some charges.
func (n *income) projected(at *annuity.Instalment, charge float64) float64 {
	if !n.priced.Variable {
		return n.now
	}
	return n.now * math.Pow((1+n.valued.Interest-charge)/(1+n.priced.Interest), float64(at.Months)/12)
}

// value returns the present value of the payments that projected gives.
func (n *income) value(charge float64) float64 {
	return each.Sum(n.due,
		func(at *annuity.Instalment) float64 { return n.projected(at, charge) * n.units(at) * n.discount(at) })
}

// shareToday returns the share of a full instalment that is paid for as long as everyone who is alive today lives.
func (n *income) shareToday() float64 {
	certain := n.priced.Made(n.standing) < n.priced.YearsCertain*n.priced.Frequency()
	oneLeft := n.standing.OwnerDead != n.standing.JointDead
	if n.priced.Option == annuity.JointAndSurvivor && oneLeft && !certain {
		return n.priced.SurvivorShare
	}
	return 1
}

func (n *income) Figures() []report.Figure {
	const reserveHelp = "What the insurer must hold: the present value of the payments to come, on the valuation " +
		"basis. For a variable income, the funds are assumed to earn the valuation rate less the insurer's charges."
	return append(
		[]report.Figure{reporting.LeadFigure("reserve", "Reserve", reserveHelp, n.value(n.charge))},
		n.contractFigures(n.now)...)
}

// contractFigures describes the income itself, whose next full instalment is given.
func (n *income) contractFigures(next float64) []report.Figure {
	p := &n.priced
	shown := []report.Figure{
		reporting.LeadFigure("payment", "Paid each "+deferred.Period(p),
			"The next payment, at today's fund prices and including any floor.", next*n.shareToday()),
		reporting.MoneyFigure("first_payment", "First payment",
			"The first payment that you entered. If you entered none, it is what the amount applied buys after "+
				"premium tax, at the price of $1 a year.",
			n.first),
		reporting.Figure("annuity_factor", "Price of $1 a year",
			"What an income of $1 a year cost when this income started, at the pricing interest rate and mortality.",
			report.Factor, n.factor),
	}
	if p.YearsCertain > 0 {
		shown = append(shown,
			reporting.LeadFigure("commuted_value", "Commuted value for heirs",
				"The lump sum that heirs may take in place of the payments that are promised regardless of survival. "+
					"It is their value at the pricing rate, without any floor.",
				n.now*p.Commuted(n.standing)),
		)
	}
	if p.Option == annuity.CashRefund {
		shown = append(shown,
			reporting.LeadFigure("refund", "Refund on a death now",
				"The part of the price that has not yet been paid out, which the heirs would get. For a variable "+
					"income, it is counted in annuity units.",
				n.now*max(0, n.refund()-float64(p.Made(n.standing)))),
		)
	}
	if n.tax != nil {
		shown = append(shown, n.tax.figures()...)
	}
	return shown
}

func (n *income) Describe(r *report.Report) {
	payment := r.Figure("payment").Value
	r.Headline = fmt.Sprintf("The insurer must hold %[4]s to pay %[1]s a %[2]s%[3]s.",
		display.Dollars(payment), deferred.Period(&n.priced),
		n.forHowLong(payment), display.Dollars(r.Figure("reserve").Value))
	if n.priced.Variable {
		r.Headline += " The payments are at today's fund prices, and will rise and fall with the funds."
	}
	n.describeContract(r, "reserve")
}

// forHowLong says how long the current payment lasts, and what it falls to afterwards.
func (n *income) forHowLong(payment float64) string {
	p, s := &n.priced, n.standing
	certain := p.YearsCertain*p.Frequency() - p.Made(s)
	whileCertain := " for " + display.Count(certain, "more payment")
	joint := p.Option == annuity.JointAndSurvivor
	reduced := display.Dollars(payment * p.SurvivorShare)
	switch bothAlive := !s.OwnerDead && !s.JointDead; {
	case p.Option == annuity.PeriodCertain || s.OwnerDead && (s.JointDead || !joint):
		return whileCertain
	case !joint && certain > 0:
		return " for life, and for at least " + display.Count(certain, "more payment")
	case !joint:
		return " for life"
	case bothAlive && p.SurvivorShare == 1:
		return " for two lives"
	case bothAlive && certain > 0:
		return fmt.Sprintf(" while both live (and for at least %s), and then %s to the survivor",
			display.Count(certain, "more payment"), reduced)
	case bothAlive:
		return fmt.Sprintf(" while both live, and then %s to the survivor", reduced)
	case certain > 0 && p.SurvivorShare == 0:
		return whileCertain
	case certain > 0 && p.SurvivorShare != 1:
		return fmt.Sprintf("%s, and then %s for life", whileCertain, reduced)
	}
	return " for life"
}

// certainInWords says what the years certain promise, and how much of them is left. It is empty if there are none.
func (n *income) certainInWords() string {
	p := &n.priced
	if p.YearsCertain == 0 {
		return ""
	}
	left := "they have all been made"
	if certain := p.YearsCertain*p.Frequency() - p.Made(n.standing); certain > 0 {
		left = "the reserve includes the " + display.Count(certain, "such payment") + " still to come"
	}
	return fmt.Sprintf(" The payments of the first %s are made even after a death, and %s.",
		display.Count(p.YearsCertain, "year"), left)
}

// describeContract adds what does not depend on a floor. ReserveKey names the figure that its table adds up to.
func (n *income) describeContract(r *report.Report, reserveKey string) {
	payments := n.paymentsTable()
	r.Tables = append(r.Tables, payments)
	r.Charts = append(r.Charts, n.paymentsChart(&payments))
	if n.tax != nil {
		n.tax.describe(r)
	}
	r.Formulas = func() report.Formulas { return n.formulas(reserveKey) }
	r.Notef(
		"The income is %s.%s Deaths are assumed to be spread evenly over each year of age. If a payment is due "+
			"today, the reserve includes it.",
		deferred.ForHowLong(&n.priced), n.certainInWords())
	if n.priced.Variable && n.standing.Months > 0 && !n.values.Has("payment_now") {
		r.Warnf(
			"Enter the payment now. This variable income has been paid for some time, so it has probably changed. " +
				"Until you enter it, the first payment is used.")
	}
	if bought := n.price / n.factor / float64(n.priced.Frequency()); math.Abs(n.first/bought-1) > 0.25 {
		r.Warnf(
			"The first payment is %s, but the amount applied would buy %s a %s. Check both amounts, and that the "+
				"first is a single payment and not a year's total.",
			display.Dollars(n.first), display.Dollars(bought), deferred.Period(&n.priced))
	}
	assumptions.NoteMortality(r, n.root)
}
