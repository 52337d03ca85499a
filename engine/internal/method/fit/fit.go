// Package fit fits return models to a history of monthly returns.
package fit

import (
	"embed"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/engine/internal/actuarial/scenario"
	"github.com/reservelab/reservelab/engine/internal/display"
	"github.com/reservelab/reservelab/engine/internal/each"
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
		Key:   "fit",
		Name:  "Fit a model",
		Place: method.Scenarios,
		Summary: "Finds the parameters that best explain a history of monthly returns, for a lognormal model (ILN) " +
			"and a regime-switching one (RSLN).",
		Fields: []*form.Field{
			markets.MonthlyReturns("monthly_returns", "Monthly returns",
				"The total returns to fit, oldest first. At least 24 are needed."),
		},
		Sections: []form.Section{{Title: "History", Open: true, Paths: []string{"monthly_returns"}}},
		Examples: []method.Example{
			{Name: "fit", Summary: "Fits both models to twenty years of made-up returns. Replace them with your own."},
		},
		ExampleFiles: exampleFiles,
		Prepare:      prepare,
	}
}

func prepare(v form.Values) (method.Calculation, error) {
	const fewest = 24
	returns := v.Series("monthly_returns")
	if len(returns) < fewest {
		v.Refuse("monthly_returns", "There are %s, too few to fit six parameters. Give at least %d.",
			display.Count(len(returns), "return"), fewest)
	} else if slices.Max(returns)-slices.Min(returns) < 1e-9 {
		v.Refuse("monthly_returns", "Every return is %s, so there is no spread to fit. Give a history that varies.",
			display.Percent(returns[0]))
	}
	return &fit{
		Split: method.Split{Count: scenario.FitStarts, Size: 1},
		logs:  each.Value(returns, func(r *float64) float64 { return math.Log1p(*r) }),
	}, v.Err()
}

// fit maximises the likelihood from several starting points, one in each batch. A batch's columns are the likelihood
// and then the RSLN parameters.
type fit struct {
	method.Split
	logs []float64
}

func (f *fit) Compute(batch int) [][]float64 {
	r, likelihood := scenario.FitRegimes(f.logs, batch)
	out := make(method.BatchResults, 7)
	out.Add(0, likelihood, r.Normals[0].Mu, r.Normals[0].Sigma, r.Normals[1].Mu, r.Normals[1].Sigma, r.Leaves[0],
		r.Leaves[1])
	return out
}

func (f *fit) Figures() []report.Figure {
	normal, likelihood := scenario.FitLognormal(f.logs)
	best := slices.Index(f.Columns[0], slices.Max(f.Columns[0]))
	const higherIsBetter = "How well the model explains the history. A higher number is a better fit."
	shown := []report.Figure{
		reporting.Leading(
			reporting.Figure("rsln_log_likelihood", "Fit of the two-regime model",
				higherIsBetter, report.Plain, f.Columns[0][best])),
		reporting.Leading(
			reporting.Figure("iln_log_likelihood", "Fit of the lognormal model", higherIsBetter, report.Plain, likelihood)),
		reporting.Figure("mu", "Lognormal mean", "The mean monthly log return.", report.Factor, normal.Mu),
		reporting.Figure("sigma", "Lognormal deviation",
			"The standard deviation of the monthly log return, estimated by maximum likelihood.", report.Factor,
			normal.Sigma),
	}
	for i, label := range []string{"Calm mean", "Calm deviation", "Turbulent mean", "Turbulent deviation", "Calm to turbulent", "Turbulent to calm"} {
		shown = append(shown,
			reporting.Figure(markets.ParameterKeys["rsln"][i], label,
				"A monthly parameter of the regime-switching model, in which the market moves between a calm state "+
					"and a turbulent one.", report.Factor, f.Columns[i+1][best]),
		)
	}
	return append(shown,
		reporting.Figure("months", "Months", "The number of returns.", report.Plain, float64(len(f.logs))),
		reporting.Figure("deviation", "Sample deviation", "The sample standard deviation of the log returns.",
			report.Factor, stat.StdDev(f.logs, nil)),
		reporting.Figure("skew", "Skew",
			"Below zero, large falls outweigh large rises in this history. A lognormal model has a skew of zero.",
			report.Factor, stat.Skew(f.logs, nil)),
		reporting.Figure("kurtosis", "Excess kurtosis",
			"Above zero, extreme months are more common in this history than a lognormal model expects. This is the "+
				"excess kurtosis of the log returns.",
			report.Factor, stat.ExKurtosis(f.logs, nil)),
	)
}

func (f *fit) Describe(r *report.Report) {
	p := func(key string) float64 { return r.Figure(key).Value }
	// Schwarz's criterion charges half the log of the sample size for each of RSLN's four extra parameters.
	gain := p("rsln_log_likelihood") - p("iln_log_likelihood")
	verdict := "too little to justify"
	if gain > 2*math.Log(float64(len(f.logs))) {
		verdict = "enough to justify"
	}
	r.Headline = fmt.Sprintf("A model that switches between calm and turbulent markets fits these %d months better "+
		"than a model with one kind of market (the lognormal). Its score for fit, the log-likelihood, is "+
		"higher by %s, which is %s its four extra parameters.",
		len(f.logs), display.Short(gain, 1), verdict)
	if gain < 1e-6 {
		r.Warnf("The two-regime model fits no better than the lognormal one, so this history says nothing about the " +
			"chances of switching between regimes. Use the lognormal model, or give a longer history.")
	}
	regimes := scenario.Regimes{
		Normals: [2]scenario.Normal{{Mu: p("mu1"), Sigma: p("sigma1")}, {Mu: p("mu2"), Sigma: p("sigma2")}},
		Leaves:  [2]float64{p("p12"), p("p21")},
	}
	months := make([]float64, len(f.logs))
	turbulent := make([]float64, len(f.logs))
	for i := range months {
		months[i] = float64(i + 1)
	}
	regimes.LogLikelihood(f.logs, turbulent)
	returns := each.Value(f.logs, func(x *float64) float64 { return math.Expm1(*x) })
	month := report.Axis{Label: "Month", Unit: report.Years}
	r.Charts = []report.Chart{
		{
			Key:     "returns",
			Title:   "The history",
			Caption: "Each month's total return.",
			X:       month,
			Y:       report.Axis{Label: "Return", Unit: report.Rate},
			Points:  months,
			Series:  []report.Series{{Label: "Return", Shape: report.Line, Values: returns}},
		},
		{
			Key:     "regimes",
			Title:   "The chance of being in the turbulent regime",
			Caption: "The chance is judged from the returns up to each month.",
			X:       month,
			Y:       report.Axis{Label: "Chance", Unit: report.Rate, High: 1, Rough: true},
			Points:  months,
			Series:  []report.Series{{Label: "Turbulent", Shape: report.Line, Tone: report.Second, Values: turbulent}},
		},
	}
	r.Tables = []report.Table{
		{
			Key:   "history",
			Title: "Month by month",
			Help:  "Each month's return, and the chance that the market was turbulent then.",
			Columns: []report.Column{
				{
					Key:    "month",
					Label:  "Month",
					Help:   "The month's number in the history.",
					Unit:   report.Plain,
					Values: months,
				},
				{Key: "return", Label: "Return", Help: "The month's total return.", Unit: report.Rate, Values: returns},
				{
					Key:    "turbulent",
					Label:  "Turbulent",
					Help:   "The chance that the month was in the turbulent regime.",
					Unit:   report.Rate,
					Rough:  true,
					Values: turbulent,
				},
			},
		},
	}
	for _, model := range []string{"rsln", "iln"} {
		parameters := map[string]any{}
		for _, key := range markets.ParameterKeys[model] {
			parameters[key] = display.Round(p(key), 6)
		}
		r.Shortcuts = append(r.Shortcuts,
			report.Shortcut{Label: "Draw scenarios: " + markets.ModelName(model), Changes: []form.Change{
				{
					Path:  "method",
					Value: "scenarios",
				},
				{Path: "monthly_returns"},
				{Path: "scenarios", Value: map[string]any{"model": model, "equity": parameters}},
			}})
	}
}
