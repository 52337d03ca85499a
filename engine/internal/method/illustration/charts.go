package illustration

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/engine/internal/actuarial/annuity"
	"github.com/reservelab/reservelab/engine/internal/actuarial/history"
	"github.com/reservelab/reservelab/engine/internal/actuarial/illustrate"
	"github.com/reservelab/reservelab/engine/internal/display"
	"github.com/reservelab/reservelab/engine/internal/each"
	"github.com/reservelab/reservelab/engine/report"
)

// A colour means the same in every chart. The riders take theirs in order, starting from benefitTone.
const (
	accountTone  = report.Primary
	benefitTone  = report.Second
	exchangeTone = report.Fifth
	incomeTone   = exchangeTone + 1 // the riders and an exchange take all the named tones
)

// ages returns the owner's age today and at the end of each year.
func (il *illustration) ages() (report.Axis, []float64) {
	c := il.own.contract
	later := each.Value(il.own.years, func(y *ledgerYear) float64 { return float64(y.Age) })
	return report.Axis{Label: "Age", Unit: report.Years},
		append([]float64{float64(c.IssueAge) + math.Floor(100*c.Duration)/100}, later...)
}

// timeline is like ages, but gives calendar years if the one market tried is a replay of history.
func (il *illustration) timeline() (report.Axis, []float64) {
	axis, points := il.ages()
	if from := il.market.HistoryFrom; from > 0 {
		axis.Label = "End of year"
		points[0] = float64(from) - math.Ceil(100*il.own.years[0].Length())/100
		for row := range il.own.years {
			points[row+1] = float64(from + row)
		}
	}
	return axis, points
}

const heirsLabel, accountLabel = "Heirs get", "Account value"

var amountAxis = report.Axis{Label: "Amount", Unit: report.Money, FromZero: true}

// protection draws the account value and the death benefit, and shades the gap that the guarantee fills.
func (il *illustration) protection(account, without, benefit []float64) []report.Series {
	series := []report.Series{
		{Label: il.own.name + " adds", Shape: report.Gap, Tone: benefitTone, Low: without, Values: benefit},
		{Label: heirsLabel, Shape: report.Line, Tone: benefitTone, Values: benefit},
		{Label: accountLabel, Shape: report.Line, Tone: accountTone, Values: account},
	}
	if !il.own.contract.DeathBenefit.Elected() {
		return series[1:]
	}
	return series
}

// outlooks chart the contract in each fifth of the many markets.
func (il *illustration) outlooks(p *picture) (outlooks []report.Outlook) {
	today := il.own.contract.Open()
	axis, ages := il.ages()
	for i, fifth := range p.fifths {
		standings := fifth.ByAge[il.ownIndex]
		account := append([]float64{today.Value()}, fifth.Accounts...)
		benefit := append([]float64{today.DeathBenefit()},
			each.Value(standings, func(s *illustrate.Standing) float64 { return s.Heirs })...)
		without := make([]float64, len(account))
		for row := range without {
			without[row] = min(account[row], benefit[row])
		}
		chart := report.Chart{
			Key:    [illustrate.Fifths]string{"poor_market", "middling_market", "good_market"}[i],
			Title:  "What your heirs would get at each age",
			X:      axis,
			Y:      amountAxis,
			Points: ages,
			Series: il.protection(account, without, benefit),
		}
		var caption display.Sentences
		if il.varied() {
			chart.Title += ", in " + strings.ToLower(p.markets(i))
			caption.Add("These are averages in the %s fifth of the markets.",
				[illustrate.Fifths]string{"worst", "middle", "best"}[i])
		}
		if il.tax != nil { // the sentences and the choices around the chart are after tax
			chart.Title += ", before tax"
		}
		caption.AddIf(il.own.contract.DeathBenefit.Elected(), "The shaded gap is what the rider protects.")
		chart.Caption = strings.Join(caption, " ")
		if standings[len(standings)-1].Received > 0 {
			drawn := each.Value(standings, func(s *illustrate.Standing) float64 { return s.Received })
			chart.Series = append(chart.Series, report.Series{
				Label: "Drawn so far", Shape: report.Line, Tone: report.Neutral, Values: append([]float64{0}, drawn...),
			})
		}
		outlooks = append(outlooks, report.Outlook{Name: p.markets(i), Chart: chart})
	}
	return outlooks
}

// charts follow the one market tried.
func (il *illustration) charts() []report.Chart {
	years := il.own.years
	start := il.own.contract.Open()
	fromToday := func(value func(*annuity.Account) float64) []float64 {
		return append(
			[]float64{value(&start)},
			each.Value(years, func(y *ledgerYear) float64 { return value(&y.Ending) })...)
	}
	axis, points := il.timeline()
	benefit := fromToday((*annuity.Account).DeathBenefit)
	marked := il.death + 1
	if il.diesToday {
		marked = 0
	}
	main := report.Chart{
		Key:     "benefit",
		Title:   "What your heirs would get in this market",
		X:       axis,
		Y:       amountAxis,
		Points:  points,
		Caption: "The amounts are before tax.",
		Series:  il.protection(fromToday((*annuity.Account).Value), fromToday((*annuity.Account).BaseDeathBenefit), benefit),
		Mark:    &report.Mark{Label: display.Roughly(benefit[marked]), Point: marked, Value: benefit[marked]},
	}
	if il.own.contract.DeathBenefit.Elected() {
		main.Caption += " " + il.widestGapInWords(fromToday((*annuity.Account).AtRisk))
		main.Series = append(main.Series, report.Series{
			Label:  "Guaranteed amount",
			Shape:  report.Dashed,
			Tone:   benefitTone,
			Values: fromToday((*annuity.Account).Guarantee),
		})
	}
	if il.market.HistoryFrom > 0 && !il.market.Historic(len(years)) {
		main.Caption += fmt.Sprintf(" The returns after %d are assumed.", history.LastYear)
	}
	charts := []report.Chart{main}
	if len(il.designs) > 1 {
		gains := report.Chart{
			Key: "gains", Title: "Gain or loss against no guarantee", X: axis, Y: amountAxis, Points: points[1:],
			Caption: "Above zero, a rider leaves the family more than it has cost. Below zero, it leaves them less.",
		}
		for i := range il.designs[1:] {
			d := &il.designs[i+1]
			series := report.Series{Label: d.name, Shape: report.Line, Tone: benefitTone + report.Tone(i+1-il.ownIndex)}
			if d == il.own {
				series.Subject = heirsLabel
			}
			for row := range years {
				series.Values = append(series.Values, il.gain(d, row))
			}
			gains.Series = append(gains.Series, series)
		}
		// The rider on an index account often neither costs nor pays, which would leave a flat line on an axis of cents.
		if il.own.contract.Index == nil || slices.ContainsFunc(gains.Series, func(s report.Series) bool {
			return slices.ContainsFunc(s.Values, func(gain float64) bool { return math.Abs(gain) >= 0.5 })
		}) {
			charts = append(charts, gains)
		}
	}
	charts = append(charts, il.withIndexReturns(il.returnsChart()))
	if il.alive != nil {
		age, ages := il.ages()
		charts = append(charts, report.Chart{
			Key:     "alive",
			Title:   "The chance of being alive",
			Caption: "A guarantee matters most at the ages where this line falls fastest.",
			X:       age,
			Y:       report.Axis{Label: "Chance", Unit: report.Rate, FromZero: true, Rough: true},
			Points:  ages,
			Series: []report.Series{
				{Label: "Alive", Shape: report.Line, Tone: report.Neutral, Values: append([]float64{1}, il.alive...)},
			},
		})
	}
	return charts
}

// widestGapInWords says when the guarantee adds most, given what it adds today and at the end of each year.
func (il *illustration) widestGapInWords(added []float64) string {
	most := slices.Max(added)
	if most < 0.5 {
		return "In this market the rider never adds to what the account alone would pay."
	}
	when := "today"
	if year := slices.Index(added, most); year > 0 {
		when = fmt.Sprint("at ", il.own.years[year-1].Age)
		if il.market.Historic(year) {
			when += fmt.Sprint(", at the end of ", il.market.HistoryFrom+year-1)
		}
	}
	return fmt.Sprintf("The shaded gap is what the rider protects. It is widest %s, when it is about %s.", when,
		display.Roughly(most))
}

func (il *illustration) returnsChart() report.Chart {
	years := il.own.years
	returns := each.Value(years, grossReturn)
	axis, points := il.timeline()
	return report.Chart{
		Key:     "returns",
		Title:   "The returns in this market",
		Caption: "What the variable funds earn in each year, before charges.",
		X:       axis,
		Y:       report.Axis{Label: "Return", Unit: report.Rate, Low: -0.4, High: 0.4},
		Points:  points[1:],
		Series:  []report.Series{{Label: "Gross return", Shape: report.Bars, Tone: report.Neutral, Values: returns}},
		Redraw: &report.Redraw{Step: 0.01, Set: func(point int, value float64) []form.Change {
			path := make([]any, len(returns))
			for i, gross := range returns {
				path[i] = display.Round(gross, 4)
			}
			path[point] = display.Round(max(-1, min(3, value)), 2)
			market := map[string]any{"returns": path}
			if point > 0 && years[0].Returns.Within > 0 { // as a yearly return, the short year's fall would shrink
				falls := "every_fund"
				if il.market.StocksOnly {
					falls = "stocks"
				}
				market["crash"] = map[string]any{"year": 1.0, "size": il.market.CrashSize, "of": falls}
			}
			return il.exploring(market)
		}},
	}
}

func grossReturn(y *ledgerYear) float64 { return illustrate.VariableReturn(&y.Opening, &y.Returns) }
