package scenarios

import (
	"slices"
	"strconv"
	"strings"

	"github.com/reservelab/reservelab/engine/internal/actuarial/scenario"
	"github.com/reservelab/reservelab/engine/internal/display"
	"github.com/reservelab/reservelab/engine/internal/each"
	"github.com/reservelab/reservelab/engine/internal/kit/assumptions"
	"github.com/reservelab/reservelab/engine/internal/kit/markets"
	"github.com/reservelab/reservelab/engine/internal/kit/reporting"
	"github.com/reservelab/reservelab/engine/report"
)

// point is one percentile of one horizon.
type point struct {
	horizon
	level float64
}

func (a *accumulation) pointsOf(h horizon) (points []point) {
	for _, h.months = range a.shown {
		for _, level := range a.percentiles {
			points = append(points, point{horizon: h, level: level})
		}
	}
	return points
}

func addPoint(t *reporting.Table[point]) {
	t.Add("months", "Months",
		"The number of months over which $1 grows.", report.Plain, func(p *point) float64 { return float64(p.months) })
	t.Add("percentile", "Percentile", "The share of scenarios in which $1 grows to this factor or less.", report.Rate,
		func(p *point) float64 { return p.level })
}

// shortModelNames gives each return model a name that fits a column's heading.
var shortModelNames = map[string]string{
	"rsln":         "RSLN",
	"iln":          "ILN",
	"slvd":         "SLV&D",
	"c3_phase_2":   "C-3 Phase II",
	"sampling":     "Sampling",
	"risk_neutral": "Risk neutral",
	"given":        "Your scenarios",
}

// modelLabel says whether a model's returns are net of expenses, since that matters when they are compared.
func (a *accumulation) modelLabel(model int) string {
	set := append([]*markets.Set{a.Set}, a.others...)[model]
	label := shortModelNames[set.Name]
	if set.Fitted(a.focus) {
		return label + ", net"
	}
	return label
}

func (a *accumulation) accumulationTable() report.Table {
	var points []point
	for _, class := range a.Classes {
		points = append(points, a.pointsOf(horizon{class: class})...)
	}
	t := reporting.NewTable("accumulation", "Accumulation factors",
		"What $1 grows to, for each class of fund, length of time and percentile.", points)
	t.Text("class", "Class", "The asset class.", func(p *point) string { return assumptions.FundClasses[p.class].Value })
	addPoint(t)
	t.Add("factor", "Factor", "What $1 grows to, which is one plus the total return.", report.Factor,
		func(p *point) float64 { return a.factor(p.horizon, p.level) })
	return t.Table
}

func (a *accumulation) modelsTable() report.Table {
	t := reporting.NewTable("models", "Models side by side",
		"Accumulation factors of "+assumptions.FundClasses[a.focus].Label+" under each model.",
		a.pointsOf(horizon{class: a.focus}))
	addPoint(t)
	for model := range len(a.others) + 1 {
		t.Add("model_"+strconv.Itoa(model), a.modelLabel(model), "What $1 grows to under this model.",
			report.Factor, func(p *point) float64 {
				return a.factor(horizon{model: model, class: p.class, months: p.months}, p.level)
			})
	}
	return t.Table
}

func (a *accumulation) momentsTable() report.Table {
	type row struct {
		horizon
		scenario.Moments
	}
	var rows []row
	batchSums := a.Columns[len(a.horizons)+1]
	width := len(scenario.PowerSums{})
	for i, h := range a.horizons {
		var sums scenario.PowerSums
		for at := i * width; at < len(batchSums); at += len(a.horizons) * width {
			for power := range sums {
				sums[power] += batchSums[at+power]
			}
		}
		if sums[0] > 0 {
			rows = append(rows, row{horizon: h, Moments: sums.Moments()})
		}
	}
	t := reporting.NewTable("moments", "The four moments",
		"The average, spread and shape of the monthly log returns, over the first "+display.Count(min(a.Done(), momentScenarios), "scenario")+".", rows)
	t.Text("class", "Class", "The asset class.", func(r *row) string { return assumptions.FundClasses[r.class].Value })
	t.Text("model", "Model", "The return model.", func(r *row) string { return a.modelLabel(r.model) })
	t.Add("mean", "Mean", "The average monthly log return.", report.Factor, func(r *row) float64 { return r.Mean })
	t.Add("deviation", "Deviation", "The standard deviation of the monthly log return.", report.Factor,
		func(r *row) float64 { return r.Deviation })
	t.Add("skew", "Skew", "Below zero, large falls outweigh large rises.", report.Factor,
		func(r *row) float64 { return r.Skew })
	t.Add("kurtosis", "Excess kurtosis",
		"Above zero, extreme months are more common than in a normal distribution.", report.Factor,
		func(r *row) float64 { return r.Kurtosis })
	return t.Table
}

func (a *accumulation) calibrationTable() report.Table {
	points := make([]point, len(a.points))
	for i, p := range a.points {
		points[i] = point{horizon: horizon{model: 0, class: a.focus, months: p.Months}, level: p.Percentile}
	}
	t := reporting.NewTable("calibration", "Calibration",
		"Tests whether the model's markets are extreme enough. Its poor results must be at or below each low point, "+
			"and its good results at or above each high point.", points)
	addPoint(t)
	t.Columns = append(t.Columns, report.Column{
		Key:    "point",
		Label:  "Calibration point",
		Help:   "What $1 must grow to: at most this for a poor result, and at least this for a good one.",
		Unit:   report.Factor,
		Values: each.Value(a.points, func(p *scenario.CalibrationPoint) float64 { return p.Factor }),
	})
	for model := range len(a.others) + 1 {
		suffix := ""
		if model > 0 {
			suffix = "_" + strconv.Itoa(model)
		}
		t.Add("factor"+suffix, a.modelLabel(model), "The model's factor at this percentile.", report.Factor,
			func(p *point) float64 {
				return a.factor(horizon{model: model, class: p.class, months: p.months}, p.level)
			})
		verdicts := report.Column{Key: "result" + suffix, Label: "Result", Help: "Whether the model meets this point."}
		for i, factor := range t.Column("factor" + suffix).Values {
			verdict := "fail"
			if a.points[i].MetBy(factor) {
				verdict = "pass"
			}
			verdicts.Texts = append(verdicts.Texts, verdict)
		}
		t.Columns = append(t.Columns, verdicts)
	}
	return t.Table
}

func (a *accumulation) tailsChart(growth report.Axis) report.Chart {
	months := slices.Max(a.shown)
	growth.FromZero = false
	chart := report.Chart{
		Key:   "tails",
		Title: "The worst scenarios of each model",
		Caption: "What $1 grows to in the worst scenarios, over " + display.Count(months,
			"month") + ". The lower a model's line is, the more a guarantee costs under that model.",
		X: report.Axis{
			Label: "Percentile",
			Unit:  report.Rate,
		},
		Y:      growth,
		Points: []float64{0.005, 0.01, 0.025, 0.05, 0.075, 0.1, 0.15, 0.2},
	}
	for model := range len(a.others) + 1 {
		chart.Series = append(chart.Series,
			report.Series{Label: a.modelLabel(model), Shape: report.Line, Tone: report.Tone(model),
				Values: each.Value(chart.Points, func(level *float64) float64 {
					return a.factor(horizon{model: model, class: a.focus, months: months}, *level)
				})})
	}
	for _, term := range [][2]string{
		{"ILN", "ILN is the independent lognormal model."},
		{"RSLN", "RSLN is the regime-switching lognormal model."},
		{", net", "Net returns are after fund expenses."},
	} {
		if slices.ContainsFunc(chart.Series, func(s report.Series) bool { return strings.Contains(s.Label, term[0]) }) {
			chart.Caption += " " + term[1]
		}
	}
	return chart
}
