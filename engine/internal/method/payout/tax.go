package payout

import (
	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/engine/internal/actuarial/annuity"
	"github.com/reservelab/reservelab/engine/internal/kit/declare"
	"github.com/reservelab/reservelab/engine/internal/kit/reporting"
	"github.com/reservelab/reservelab/engine/internal/kit/working"
	"github.com/reservelab/reservelab/engine/report"
)

// taxation splits an income by the exclusion ratio.
type taxation struct {
	annuity.Exclusion
	income *income
	values form.Values
	rate   float64
	// least is the floor under a variable instalment, or zero.
	least float64
}

func readTax(n *income, applied float64) *taxation {
	v := n.values.Group("tax")
	if !v.Present() {
		return nil
	}
	yearly := n.first * float64(n.priced.Frequency())
	t := &taxation{
		income:    n,
		values:    v,
		rate:      v.Number("rate"),
		Exclusion: n.priced.Exclusion(n.age, v.NumberOr("investment", applied), yearly, n.price),
	}
	if n.priced.Option == annuity.PeriodCertain {
		declare.SetAsideAll(v, "the income is for a period certain", "multiple", "refund_share")
		return t
	}
	t.Multiple = v.NumberOr("multiple", t.Multiple)
	if t.Guaranteed > 0 {
		t.RefundShare = v.NumberOr("refund_share", t.RefundShare)
	} else {
		v.SetAside("refund_share", "the income has no years certain and no refund")
	}
	return t
}

func (t *taxation) figures() []report.Figure {
	return []report.Figure{
		reporting.Leading(
			reporting.Figure("exclusion_ratio", "Exclusion ratio",
				"The share of the first payment that is free of tax. It is the cost basis, less the value of any "+
					"refund, divided by the total of the payments that are expected.",
				report.Rate, t.Ratio()),
		),
		reporting.Figure("expected_years", "Expected years of payments",
			"The number of years' full payments that are expected from the start, apart from any refund feature.",
			report.Plain, t.Multiple),
		reporting.MoneyFigure("refund_value", "Value of the refund feature",
			"The part of the cost that is expected to go to heirs, through years certain or a refund.",
			t.RefundValue()),
	}
}

// taxYear is twelve months of payments, counted from the valuation date.
type taxYear struct{ number, paid, free, recovered float64 }

// years splits each year's payments into their tax-free and taxable parts. Past payments are taken to equal the first
// one, and future payments to equal today's.
func (t *taxation) years() (years []taxYear) {
	n := t.income
	p := &n.priced
	period := 1 / float64(p.Frequency())
	past := float64(p.Made(n.standing))
	recovered := t.TaxFree(past*n.first, past*period, 0)
	// Heirs who receive the guaranteed payments owe no tax until the rest of the cost has come back.
	heirs := p.Option != annuity.PeriodCertain && n.due[0].Owner+n.due[0].Joint == 0
	oneLeft := p.Option == annuity.JointAndSurvivor && n.standing.OwnerDead != n.standing.JointDead
	for _, at := range n.due {
		if at.Months/12 == len(years) {
			const unlikely = 0.001
			if at.Expected < unlikely && years != nil {
				break
			}
			years = append(years, taxYear{number: float64(len(years) + 1)})
		}
		share := 1.0
		if oneLeft && at.Number >= p.YearsCertain*p.Frequency() {
			share = p.SurvivorShare
		}
		paid := share * max(n.now, t.least)
		free := t.TaxFree(paid, share*period, recovered)
		if heirs {
			free = min(paid, t.Investment-recovered)
		}
		recovered += free
		y := &years[len(years)-1]
		y.paid += paid
		y.free += free
		y.recovered = recovered
	}
	return years
}

func (t *taxation) describe(r *report.Report) {
	table := reporting.NewTable("tax", "Tax",
		"The tax on each year's payments, for as long as those who are alive today live. A variable income is "+
			"assumed to stay at today's level.", t.years())
	table.Add("year", "Year", "The year, counted from today.", report.Years, func(y *taxYear) float64 { return y.number })
	table.Money("paid", "Paid", "The total of the year's payments.", func(y *taxYear) float64 { return y.paid })
	table.Money("tax_free", "Free of tax",
		"The part of the payments that returns the cost basis. It stops once the whole cost has come back.",
		func(y *taxYear) float64 { return y.free })
	table.Money("tax", "Tax",
		"The income tax on the rest of the payments.", func(y *taxYear) float64 { return t.rate * (y.paid - y.free) })
	table.Money("after_tax", "After tax", "The year's payments less the tax.",
		func(y *taxYear) float64 { return y.paid - t.rate*(y.paid-y.free) })
	table.Money("recovered", "Cost returned", "The total that has been free of tax since the first payment.",
		func(y *taxYear) float64 { return y.recovered })
	r.Tables = append(r.Tables, table.Table)
	free := table.Column("tax_free").Values
	r.Charts = append(r.Charts, report.Chart{
		Key:     "tax",
		Title:   "What is taxed",
		Caption: "Each bar is a year's payments. Once the cost basis has come back, every payment is taxed in full.",
		X:       report.Axis{Label: "Years from today", Unit: report.Years},
		Y:       report.Axis{Label: "Paid in the year", Unit: report.Money},
		Points:  table.Column("year").Values,
		Series: []report.Series{
			{Label: "Free of tax", Shape: report.Bars, Tone: report.Third, Values: free},
			{
				Label:  "Taxable",
				Shape:  report.Bars,
				Tone:   report.Neutral,
				Low:    free,
				Values: table.Column("paid").Values,
			},
		},
	})
	if t.income.priced.Option != annuity.PeriodCertain && !t.values.Has("multiple") {
		r.Notef(
			"The tax-free share may differ from the one on a tax return. Here the expected payments come from the " +
				"pricing table, while a return uses the IRS's unisex tables (Publication 939). To match a " +
				"return, enter the IRS's figures under Tax.")
	}
}

func (t *taxation) addFormulas(b *working.Book) {
	b.Source = "26 USC 72(b) and (c)"
	investment := working.Input("payout.amount_applied")
	if t.values.Has("investment") {
		investment = working.Input("payout.tax.investment")
	}
	b.Is("exclusion_ratio",
		"MIN(1, ($1 - [#refund_value]) / ([#expected_years] * [#first_payment] * {payout.per_year}))", investment)
	switch {
	case t.income.priced.Option == annuity.PeriodCertain:
		b.Is("expected_years", "{payout.years_certain}")
	case t.values.Has("multiple"):
		b.Is("expected_years", "{payout.tax.multiple}")
	default:
		b.Set("expected_years", working.Unknown)
	}
	refund, recovered := working.Unknown, working.Unknown
	if t.Guaranteed == 0 {
		refund = working.Zero
	}
	if t.income.standing.Months == 0 {
		recovered = working.Column("tax_free")
	}
	b.Set("refund_value", refund)
	b.Given("tax.year")
	b.Is("tax.tax", "{payout.tax.rate} * ([paid] - [tax_free])")
	b.Is("tax.after_tax", "[paid] - [tax]")
	b.FirstThen("tax.recovered", recovered, working.Parse("[recovered-1] + [tax_free]"))
}
