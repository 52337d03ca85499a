package reserving

import (
	"fmt"

	"github.com/reservelab/reservelab/engine/internal/actuarial/carvm"
	"github.com/reservelab/reservelab/engine/internal/display"
	"github.com/reservelab/reservelab/engine/internal/kit/reporting"
	"github.com/reservelab/reservelab/engine/report"
)

// AccountFigures returns what a reserve is compared with: the account, its surrender value and the allowance.
func (r *Case) AccountFigures(reserve float64, lead bool) []report.Figure {
	shown := []report.Figure{
		reporting.MoneyFigure("surrender_value", "Cash surrender value",
			"The cash that the owner would get by ending the contract today. The reserve is never less than this.",
			r.Start.SurrenderValue()),
		reporting.MoneyFigure("carvm_allowance", "CARVM allowance",
			"How much less than the account value the insurer has to hold, before any guarantee. It is the account "+
				"value less the reserve without guarantees, or zero if that is negative.",
			max(0, r.Start.Value()-reserve)),
		reporting.MoneyFigure("account_value", "Account value", "The total of all the funds on the valuation date.",
			r.Start.Value()),
	}
	shown[0].Lead, shown[1].Lead = lead, lead
	return shown
}

// SetBy says which date gives a reserve.
func (r *Case) SetBy(reserve *carvm.Reserve, period *carvm.Period, daily carvm.Day) string {
	time := r.WinningTime(period, daily)
	switch {
	case reserve.Floor > reserve.Winner(r.Basis.Timing).Value:
		return "which is the least that AG 33 allows: " + display.Percent(r.Basis.Annuitization.Floor) + " of the account value"
	case period.Start == period.End:
		return "which is what the owner could take today"
	case r.Basis.Timing == carvm.Curtate: // no date between anniversaries was tested
		return fmt.Sprintf("which is today's value of the benefits if the owner stays until the end of year %d, the "+
			"anniversary that costs the insurer most", period.Year)
	case time == period.End:
		return fmt.Sprintf("which is today's value of the benefits if the owner stays until the end of year %d, the "+
			"date that costs the insurer most", period.Year)
	case time == period.Start:
		return fmt.Sprintf("which is today's value of the benefits if the owner surrenders at the very start of year "+
			"%d, the date that costs the insurer most", period.Year)
	}
	return fmt.Sprintf("which is today's value of the benefits if the owner surrenders during year %d, on the day "+
		"that costs the insurer most", period.Year)
}

// GreatestYear returns the figure for when the greatest present value falls.
func GreatestYear(time float64) report.Figure {
	return reporting.Figure("greatest_year", "Costliest date, years from issue",
		"The date of leaving that costs the insurer most, in years since issue. It has the greatest present value, "+
			"and so it sets the reserve.", report.Years, time)
}

// TimingFigures sets the two timings side by side.
func TimingFigures(curtate, continuous float64) []report.Figure {
	return []report.Figure{
		reporting.MoneyFigure("curtate_reserve", "Curtate reserve",
			"The reserve if the owner is assumed to leave only on an anniversary, as the Standard Valuation Law has it.",
			curtate),
		reporting.MoneyFigure("continuous_reserve", "Continuous reserve",
			"The reserve if the owner may leave on any day, as New York requires.", continuous),
		reporting.MoneyFigure("continuous_difference", "Continuous less curtate",
			"How much higher the reserve is when the owner may leave on any day. The usual cause is a surrender "+
				"charge that falls just after an anniversary.",
			continuous-curtate),
	}
}

// YearAxis is the horizontal axis of a reserve's charts.
var YearAxis = report.Axis{Label: "Contract year", Unit: report.Years}

// GreatestMark marks the greatest present value on a chart.
func GreatestMark(winner carvm.Greatest) *report.Mark {
	return &report.Mark{Label: "Greatest: " + display.Dollars(winner.Value), Point: winner.Row, Value: winner.Value}
}
