package payout

import (
	"fmt"
	"math"
	"slices"

	"github.com/reservelab/reservelab/engine/internal/actuarial/annuity"
	"github.com/reservelab/reservelab/engine/internal/actuarial/scenario"
	"github.com/reservelab/reservelab/engine/internal/actuarial/simulate"
	"github.com/reservelab/reservelab/engine/internal/actuarial/tail"
	"github.com/reservelab/reservelab/engine/internal/display"
	"github.com/reservelab/reservelab/engine/internal/each"
	"github.com/reservelab/reservelab/engine/internal/kit/assumptions"
	"github.com/reservelab/reservelab/engine/internal/kit/deferred"
	"github.com/reservelab/reservelab/engine/internal/kit/markets"
	"github.com/reservelab/reservelab/engine/internal/kit/reporting"
	"github.com/reservelab/reservelab/engine/internal/kit/working"
	"github.com/reservelab/reservelab/engine/internal/method"
	"github.com/reservelab/reservelab/engine/report"
)

// withFloor reserves a payout floor (GMAF) as the difference of two CARVM reserves, scenario by scenario.
type withFloor struct {
	*income
	markets.Run
	funds simulate.Units
	risk  markets.Risk
	least float64
	// weights holds each instalment's expected share, discounted. A refund has no floor.
	weights []float64
	// streamY is the value of the payments without the floor, but after its charge. base is their value with neither
	// the floor nor its charge.
	streamY, base float64
}

func readFloor(n *income) (method.Calculation, error) {
	v := n.values.Group("floor")
	f := &withFloor{income: n, least: v.Number("share") * n.first, risk: markets.ReadRisk(n.root)}
	mix := assumptions.ReadFunds(v.Group("allocation"), annuity.Specialty)
	switch {
	case !n.priced.Variable:
		v.Refuse("", "A floor needs a variable income. Make the income variable, or untick the floor.")
	case math.Abs(mix.Total()-1) > 1e-9:
		v.Refuse("allocation", "The shares add up to %s. Make them add up to 100%%.", display.Percent(mix.Total()))
	case !n.root.Has("scenarios"):
		n.root.Refuse("scenarios",
			"The reserve for a floor needs many scenarios, and there are none. Tick “Market scenarios”.")
	}
	if err := v.Err(); err != nil {
		return nil, err
	}
	set := markets.ReadSet(n.root, markets.AddedBack)
	if err := v.Err(); err != nil {
		return nil, err
	}
	charge := n.charge + v.Number("charge")
	f.funds = simulate.Units{
		Mix:     mix,
		Charge:  charge + v.Number("fund_expenses"),
		Assumed: n.priced.Interest,
		First:   n.due[0].Months,
		Apart:   12 / n.priced.Frequency(),
	}
	f.weights = each.Value(n.due, func(at *instalment) float64 { return at.Expected * n.discount(at) })
	f.streamY = n.value(charge)
	f.base = n.value(n.charge)
	f.Run = markets.NewRun(set, assumptions.ClassesHeld(&mix), max(1, f.funds.Months(len(n.due))), 1)
	if n.tax != nil {
		n.tax.least = f.least
	}
	return f, v.Err()
}

// streamX returns the present value of what the floor adds in one scenario. If visit is not nil, it is called with each
// payment as it would be without the floor.
func (f *withFloor) streamX(path *scenario.Path, visit func(row int, payment float64)) (x float64) {
	for row, payment := range f.funds.Follow(f.now, path, 0, len(f.due)) {
		if payment < f.least {
			x += f.weights[row] * (f.least - payment)
		}
		if visit != nil {
			visit(row, payment)
		}
	}
	return x
}

func (f *withFloor) reserve(x float64) float64 { return max(0, x+f.streamY-f.base) }

// The columns of a run.
const (
	floorReserve = iota
	floorClaims
	floorFan
	floorColumns
)

// inFan keeps the fan chart to one payment a year, and stops before growth dwarfs the floor.
func (f *withFloor) inFan(row int) bool {
	const years = 10
	return row%f.priced.Frequency() == 0 && row <= years*f.priced.Frequency()
}

func (f *withFloor) Compute(batch int) [][]float64 {
	out := make(method.BatchResults, floorColumns)
	keep := func(row int, payment float64) {
		if f.inFan(row) {
			out.Add(floorFan, payment)
		}
	}
	f.Each(batch, func(index int, path *scenario.Path) {
		var record func(row int, payment float64)
		if index < markets.FanScenarios {
			record = keep
		}
		x := f.streamX(path, record)
		out.Add(floorReserve, f.reserve(x), x)
	})
	return out
}

func (f *withFloor) Figures() []report.Figure {
	reserves := f.Sample(floorReserve)
	reserve := reserves.Percentile(f.risk.Percentile)
	total := reserve
	total.Value += f.base
	return slices.Concat(
		reporting.Estimated(
			reporting.LeadFigure("reserve", "Total reserve",
				"All that the insurer must hold: the reserve without the floor, plus the reserve for the floor.", 0),
			total,
		),
		reporting.Estimated(
			reporting.LeadFigure("floor_reserve", "Reserve for the floor",
				"What the insurer must hold for the floor, so as to have enough in the chosen share of scenarios. It "+
					"is what the floor adds to the payments, less what its charge takes from them, but never below zero.",
				0),
			reserve,
		),
		reporting.Estimated(
			reporting.MoneyFigure("floor_cte", "Floor, "+markets.CTELabel(f.risk.CTE),
				"The average reserve that the floor needs in the worst scenarios.", 0),
			reserves.CTE(f.risk.CTE),
		),
		reporting.Estimated(
			reporting.MoneyFigure("floor_claims", "Average cost of the floor",
				"The present value of what the floor adds to the payments, averaged over the scenarios.", 0),
			f.Sample(floorClaims).Mean(),
		),
		[]report.Figure{
			reporting.MoneyFigure("base_reserve", "Reserve without the floor",
				"The present value of the payments, if the funds earn the valuation rate less the insurer's other charges.",
				f.base),
			reporting.MoneyFigure("stream_y", "Payments after the floor's charge",
				"The present value of the payments, if the funds earn the valuation rate less all of the insurer's "+
					"charges, including the floor's. This is called stream Y.", f.streamY),
		},
		f.contractFigures(max(f.now, f.least)),
	)
}

func (f *withFloor) Describe(r *report.Report) {
	weights := method.WeightsOf(f.Set.Weights, f.Done())
	reserve := r.Figure("floor_reserve").Value
	run, added := f.Evidence(f.risk.Percentile), reporting.EstimateOf(r, "floor_reserve")
	r.Headline = fmt.Sprintf(
		"Guaranteeing at least %s a %s adds %s to the reserve, so the insurer must hold %s. "+
			"That is enough in %s.%s",
		display.Dollars(f.least*f.shareToday()), deferred.Period(&f.priced), run.About(added),
		run.About(tail.Estimate{Value: f.base + reserve, Error: added.Error}), markets.ShareOfScenarios(f.risk.Percentile),
		run.Caveat())
	var years []float64
	for row, at := range f.due {
		if f.inFan(row) {
			years = append(years, float64(at.Months)/12)
		}
	}
	fan := markets.Fan{
		Title: "What the payment could be without its floor",
		X:     report.Axis{Label: "Years from today", Unit: report.Years},
		Y: report.Axis{
			Label:    "Each " + deferred.Period(&f.priced),
			Unit:     report.Money,
			FromZero: true,
		},
		Points: years, Paths: f.Columns[floorFan], Weights: weights,
	}.Chart()
	fan.Series = append(fan.Series, f.floorSeries(len(years)))
	r.Charts = []report.Chart{
		fan,
		markets.Histogram{
			Title: "The reserve that the floor needs in each scenario", Label: "Scenario reserve",
			Values: f.Columns[floorReserve], Weights: weights,
			MarkLabel: "Reserve", MarkAt: reserve,
		}.Chart(),
	}
	f.describeContract(r, "base_reserve")
	r.Tables = slices.Concat(r.Tables,
		[]report.Table{markets.TailTable(f.Sample(floorReserve), markets.UsualLevels...).Table},
		markets.ScenarioTables(weights,
			reporting.MoneyColumn("reserve", "Reserve",
				"What the floor adds to the reserve in this scenario: streams X and Y together, less the reserve "+
					"without the floor, but never below zero.",
				f.Columns[floorReserve]),
			reporting.MoneyColumn("x", "X: the floor's cost",
				"The present value of what the floor adds to the payments.",
				f.Columns[floorClaims]),
		),
	)
	markets.ExplainCTEs(r, markets.CTE{Figure: "floor_cte", Column: "reserve", Level: f.risk.CTE})
	r.Scenario = f.Opener(f.describeScenario)
	f.DescribeSet(r, markets.AddedBack)
}

func (f *withFloor) floorSeries(points int) report.Series {
	return report.Series{
		Label:  "Floor",
		Shape:  report.Dashed,
		Tone:   report.Second,
		Values: slices.Repeat([]float64{f.least}, points),
	}
}

func (f *withFloor) describeScenario(index int) *report.Report {
	payments := make([]float64, len(f.due))
	x := f.streamX(f.Path(index), func(row int, payment float64) { payments[row] = payment })
	t := reporting.NewTable("payments", "Payments in this scenario",
		"Whenever a payment falls below the floor, the insurer makes up the difference.", each.Index(len(payments)))
	t.Add("years", "Years from today", "When the payment is due.", report.Years,
		func(row *int) float64 { return float64(f.due[*row].Months) / 12 })
	t.Money("payment", "Without the floor", "What the funds would pay by themselves, after every charge.",
		func(row *int) float64 { return payments[*row] })
	t.Money("at_risk", "The floor adds", "The amount that the insurer adds to bring the payment up to the floor.",
		func(row *int) float64 { return max(0, f.least-payments[*row]) })
	t.Add("weight", "Share × discount",
		"The share of the payment that is expected to be made, discounted at the valuation rate.", report.Factor,
		func(row *int) float64 { return f.weights[*row] })
	t.Money("x", "Present value",
		"What the floor adds, times the share that is expected to be paid and the discount factor.",
		func(row *int) float64 { return f.weights[*row] * max(0, f.least-payments[*row]) })
	b := working.NewBook(working.Vischer + "chapter V")
	b.Is("payments.x", "[at_risk] * [weight]")
	b.Is("x", "SUM([payments.x:..])")
	b.Is("reserve", "MAX(0, [#x] + [#y] - [#base_reserve])")
	shown := slices.IndexFunc(f.due, func(at instalment) bool { return at.Expected < 0.01*f.due[0].Expected })
	if shown < 0 {
		shown = len(f.due)
	}
	return &report.Report{
		Headline: fmt.Sprintf("In scenario %d the floor costs %s, and its reserve is %s.", index+1, display.Dollars(x),
			display.Dollars(f.reserve(x))),
		Figures: []report.Figure{
			reporting.LeadFigure("reserve", "Scenario reserve",
				"What the floor adds to the reserve in this scenario: streams X and Y together, less the reserve "+
					"without the floor, but never below zero.", f.reserve(x)),
			reporting.LeadFigure("x", "X: the floor's cost",
				"The present value of what the floor adds to the payments.", x),
			reporting.LeadFigure("y", "Y: base payments",
				"The present value of the payments at the valuation rate, after the floor's charge.", f.streamY),
			reporting.LeadFigure("base_reserve", "Reserve without the floor",
				"The present value of the payments if there were no floor and no charge for one.",
				f.base),
		},
		Tables: []report.Table{t.Table},
		Charts: []report.Chart{
			{
				Key:     "scenario",
				Title:   "The payment in this scenario",
				Caption: "The insurer makes up whatever is below the floor.",
				X:       report.Axis{Label: "Years from today", Unit: report.Years},
				Y:       report.Axis{Label: "Each " + deferred.Period(&f.priced), Unit: report.Money, FromZero: true},
				Points:  t.Column("years").Values[:shown],
				Series: []report.Series{
					{Label: "Without the floor", Shape: report.Line, Values: payments[:shown]},
					f.floorSeries(shown),
				},
			},
		},
		Formulas: func() report.Formulas { return b.Formulas },
	}
}
