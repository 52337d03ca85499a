package assets

import (
	"fmt"
	"math"
	"slices"

	"github.com/reservelab/reservelab/engine/internal/each"
	"github.com/reservelab/reservelab/engine/internal/kit/reporting"
	"github.com/reservelab/reservelab/engine/report"
)

// describeSpread finds what the bonds' market value must earn to meet the liability, beside what it does earn.
func (a *assetTools) describeSpread(r *report.Report) {
	market := a.market()
	required, found := a.dues.Spread(&a.curve, market)
	earned, _ := a.inflows.Spread(&a.curve, market)
	const widest = 0.25
	if !found || math.Abs(required) > widest {
		r.Notef("The bonds and the liability are too far apart in size for a required spread to mean anything.")
		return
	}
	r.Figures = append(r.Figures,
		reporting.MoneyFigure("market_value", "Bonds' market value",
			"What the bonds would sell for today, including accrued interest.", market),
		reporting.Figure("required_return", "Required return",
			"The yearly return that the bonds' market value must earn to just meet the liability.",
			report.FineRate, a.dues.Yield(market)),
		reporting.Figure("required_spread", "Required spread",
			"How much more than Treasuries the bonds' market value must earn to just meet the liability.",
			report.FineRate, required),
		reporting.Figure("earned_spread", "Spread earned",
			"How much more than Treasuries the bonds earn at their market value, before defaults.",
			report.FineRate, earned),
		reporting.Figure("spread_margin", "Spread to spare",
			"The spread earned less the required one: what is left for defaults, expenses and profit.", report.FineRate,
			earned-required),
	)
	const steps, step = 10, 0.002
	spreads := each.Map(each.Index(2*steps+1), func(i int) float64 { return required + step*float64(i-steps) })
	r.Charts = append(r.Charts, report.Chart{
		Key:   "spread",
		Title: "The required spread",
		Caption: fmt.Sprintf("The lines cross at the spread over Treasuries that the bonds must earn to meet the "+
			"liability. The bonds actually earn %s.",
			report.Rate.Brief(earned)),
		X:      report.Axis{Label: "Spread over Treasuries", Unit: report.Rate},
		Y:      report.Axis{Label: "Present value", Unit: report.Money},
		Points: spreads,
		Series: []report.Series{
			{
				Label:  "Liability",
				Shape:  report.Line,
				Tone:   report.Second,
				Values: each.Map(spreads, func(spread float64) float64 { return a.dues.OnCurve(&a.curve, spread) }),
			},
			{Label: "Bonds", Shape: report.Dashed, Values: slices.Repeat([]float64{market}, len(spreads))},
		},
		Mark: &report.Mark{Label: "Required: " + report.Rate.Brief(required), Point: steps, Value: market},
	})
}
