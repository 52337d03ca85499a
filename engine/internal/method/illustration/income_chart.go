package illustration

import (
	"slices"

	"github.com/reservelab/reservelab/engine/internal/actuarial/illustrate"
	"github.com/reservelab/reservelab/engine/internal/each"
	"github.com/reservelab/reservelab/engine/report"
)

// leadWithIncome puts a chart of the guaranteed income first, for a client who has an income rider.
func (il *illustration) leadWithIncome(advice *report.Advice, p *picture) {
	payments := il.incomeWithNoGrowth(p)
	if len(payments) < 2 || payments[0].Paid < 0.5 {
		return
	}
	own := each.Value(payments, func(p *illustrate.Payment) float64 { return p.Bought })
	chart := report.Chart{
		Key:   "guaranteed_income",
		Title: "Your guaranteed income at each age if the funds never grow, before tax",
		Caption: "This shows the rider's guarantee at work. In better markets your account provides more of the " +
			"income, and the rider may add nothing.",
		X:      report.Axis{Label: "Age", Unit: report.Years},
		Y:      amountAxis,
		Points: each.Value(payments, func(p *illustrate.Payment) float64 { return float64(p.Age) }),
		Series: []report.Series{
			{Label: "From your account", Subject: accountLabel, Shape: report.Bars, Tone: accountTone, Values: own},
			{
				Label: "The income rider adds", Shape: report.Bars, Tone: incomeTone, Low: own,
				Values: each.Value(payments, func(p *illustrate.Payment) float64 { return p.Paid }),
			},
		},
	}
	advice.Outlooks = slices.Insert(advice.Outlooks, 0, report.Outlook{Name: "Income", Chart: chart})
}

// incomeWithNoGrowth lists an income rider's payments: its withdrawals, or else the income from maturity.
func (il *illustration) incomeWithNoGrowth(p *picture) (payments []illustrate.Payment) {
	years := p.noGrowth.designs[il.ownIndex].years
	switch living := il.own.contract.Living; {
	case living.Withdrawal != nil:
		for i := range years {
			if y := &years[i]; y.Guaranteed > 0 {
				payments = append(payments,
					illustrate.Payment{Age: y.Age, Bought: y.Guaranteed - y.InsurerPaid, Paid: y.Guaranteed})
			}
		}
	case living.Income != nil && il.payout != nil:
		const rare = 0.1 // ages that few reach would overstate what the rider adds
		payments = illustrate.IncomeAfter(&years[len(years)-1].Ending, il.payout, il.life, &illustrate.Path{}).Payments
		payments = slices.DeleteFunc(payments, func(p illustrate.Payment) bool { return p.Expected < rare })
	}
	return payments
}
