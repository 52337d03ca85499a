package carvmreserve

import (
	"github.com/reservelab/reservelab/engine/internal/actuarial/carvm"
	"github.com/reservelab/reservelab/engine/internal/each"
	"github.com/reservelab/reservelab/engine/internal/kit/deferred"
	"github.com/reservelab/reservelab/engine/internal/kit/reserving"
	"github.com/reservelab/reservelab/engine/report"
)

func (c *calculation) presentValueChart(v *carvm.Valuation) report.Chart {
	totals := each.Value(v.Rows, func(x *carvm.Row) float64 { return x.Total() })
	series := []report.Series{{Label: "On the anniversary", Subject: "Reserve", Shape: report.Line, Values: totals}}
	if c.Basis.Timing == carvm.Continuous {
		series[0].Shape, series[0].Tone, series[0].Subject = report.Dashed, report.Neutral, ""
		series = append(series, report.Series{
			Label:   "On the costliest day",
			Subject: "Reserve",
			Shape:   report.Line,
			Values:  each.Value(v.Rows, func(x *carvm.Row) float64 { return x.Daily.Value }),
		})
	}
	return report.Chart{
		Key: "present_values", Title: "What each date of leaving would cost the insurer",
		Caption: "CARVM assumes that the owner leaves on the date that costs the insurer most. The highest present " +
			"value is the reserve.",
		X: reserving.YearAxis, Y: report.Axis{Label: "Present value", Unit: report.Money},
		Points: each.Value(v.Rows, func(x *carvm.Row) float64 { return x.End }),
		Series: series, Mark: reserving.GreatestMark(v.Winner(c.Basis.Timing)),
	}
}

func durationChart(steps []deferred.Step, reserves []float64) report.Chart {
	return report.Chart{
		Key: "by_duration", Title: "The reserve as the years pass",
		Caption: "The reserve that the insurer would hold on each anniversary, if the account grows as projected.",
		X:       reserving.YearAxis, Y: report.Axis{Label: "Amount", Unit: report.Money},
		Points: each.Value(steps, func(s *deferred.Step) float64 { return s.Ending.Time }),
		Series: []report.Series{
			{
				Label:  "Account value",
				Shape:  report.Dashed,
				Tone:   report.Neutral,
				Values: each.Value(steps, func(s *deferred.Step) float64 { return s.Ending.Value() }),
			},
			{
				Label:  "Cash surrender value",
				Shape:  report.Line,
				Tone:   report.Second,
				Values: each.Value(steps, func(s *deferred.Step) float64 { return s.Ending.SurrenderValue() }),
			},
			{Label: "Reserve", Shape: report.Line, Values: reserves},
		},
	}
}
