// Package assets sets a bond portfolio against a liability.
package assets

import (
	"embed"
	"fmt"
	"slices"
	"strings"

	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/engine/internal/actuarial/asset"
	"github.com/reservelab/reservelab/engine/internal/actuarial/rates"
	"github.com/reservelab/reservelab/engine/internal/display"
	"github.com/reservelab/reservelab/engine/internal/each"
	"github.com/reservelab/reservelab/engine/internal/kit/declare"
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
		Key:   "assets",
		Name:  "Asset tools",
		Place: method.Reserve,
		Summary: "Tests how well a bond portfolio matches the payments that it must fund, by gaps, durations, " +
			"immunization and cash flow matching. It also shows portfolio insurance and risk-based capital.",
		Fields: []*form.Field{markets.PathFields(), markets.TreasuryFields(), markets.PortfolioFields(), fields()},
		Sections: []form.Section{
			{
				Title: "The liability",
				Open:  true,
				Paths: declare.Under("asset_tools", "liabilities", "rate", "carry_rate"),
			},
			{
				Title: "Bonds",
				Open:  true,
				Paths: declare.Under("assets", "valuation_date", "bonds"),
			},
			markets.TreasurySection,
			{
				Title: "Portfolio insurance",
				Paths: []string{"asset_tools.insurance", "market"},
			},
			{Title: "Gap analysis", Paths: []string{"asset_tools.gap"}},
			{Title: "Contingent immunization", Paths: []string{"asset_tools.contingent"}},
			{Title: "Risk-based capital", Paths: []string{"asset_tools.capital"}},
		},
		Sliders: []form.Slider{
			{Path: "asset_tools.carry_rate", From: 0, To: 0.1, Step: 0.0025},
			{Path: "asset_tools.insurance.multiplier", From: 1, To: 8, Step: 0.5},
			{Path: "asset_tools.gap.shift", From: -0.03, To: 0.03, Step: 0.0025},
			{Path: "asset_tools.rate", From: 0, To: 0.1, Step: 0.0025},
		},
		Examples: []method.Example{
			{Name: "assets", Summary: "Tests whether five bonds can meet ten years of payments, with portfolio " +
				"insurance and a risk-based capital ratio."},
			{
				Name: "assets-strategies",
				Summary: "Gap analysis, the spread that the bonds must earn, and a bet on interest rates that has to " +
					"be abandoned.",
			},
		},
		ExampleFiles: exampleFiles,
		Prepare:      prepare,
	}
}

type assetTools struct {
	tools         form.Values
	curve         rates.Curve
	bonds         []asset.Bond
	prices, owed  []float64
	inflows, dues asset.Flows
	rate          float64
	// held measures the bonds, and due measures the liability, both at the level rate.
	held, due asset.Measures
	insured   []asset.Holding
	// gap and contingent are nil unless the case asks for them.
	gap        *gapTerms
	contingent *contingency
	// carry is what 1 of spare cash comes to a year later, or 0 if it is not carried.
	carry float64
	// risks is zero if the case has no capital test.
	risks           asset.Risks
	adjustedCapital float64
}

func prepare(v form.Values) (method.Calculation, error) {
	a := &assetTools{tools: v.Group("asset_tools"), curve: markets.ReadCurve(v)}
	a.bonds = markets.ReadPortfolio(v, &a.curve)
	a.owed = a.tools.Series("liabilities")
	if len(a.owed) == 0 || slices.Max(a.owed) == 0 {
		a.tools.Refuse("liabilities", "There is nothing to pay. Give at least one year's amount.")
	}
	if terms := a.tools.Group("insurance"); terms.Present() {
		strategy := asset.Insurance{
			Start:      terms.Number("start"),
			Guarantee:  terms.Number("guarantee"),
			Multiplier: terms.Number("multiplier"),
			SafeRate:   terms.Number("safe_rate"),
		}
		a.insured = strategy.Along(readEquityReturns(v, terms.Integer("years")))
	} else {
		v.SetAside("market", "there is no portfolio insurance")
	}
	a.gap = readGap(a.tools.Group("gap"))
	a.contingent = readContingency(a.tools.Group("contingent"))
	if a.tools.Has("carry_rate") {
		a.carry = 1 + a.tools.Number("carry_rate")
	}
	if capital := a.tools.Group("capital"); capital.Present() {
		c := each.Map(riskKeys, func(risk form.Option) float64 { return capital.Number(risk.Value) })
		a.risks = asset.Risks{
			C0:         c[0],
			C1Other:    c[1],
			C1Stock:    c[2],
			C2:         c[3],
			C3Interest: c[4],
			C3Health:   c[5],
			C3Market:   c[6],
			C4Business: c[7],
			C4Health:   c[8],
		}
		a.adjustedCapital = capital.Number("adjusted_capital")
		if a.risks.Capital() == 0 {
			capital.Refuse("c1_other", "Every risk is 0, so there is no ratio. Give at least one.")
		}
	}
	if err := v.Err(); err != nil {
		return nil, err
	}
	for _, b := range a.bonds {
		a.inflows = append(a.inflows, b.Flows()...)
		a.prices = append(a.prices, b.Market(&a.curve)+b.Par*asset.Accrued(b.Coupon, b.Months))
	}
	for year, amount := range a.owed {
		a.dues = append(a.dues, asset.Flow{Years: float64(year + 1), Amount: amount})
	}
	a.rate = a.tools.Number("rate")
	if !a.tools.Has("rate") {
		a.rate = a.inflows.Yield(a.market())
	}
	a.held = a.inflows.At(a.rate)
	a.due = a.dues.At(a.rate)
	return a, nil
}

func (a *assetTools) market() float64 {
	return each.Sum(a.prices, func(price *float64) float64 { return *price })
}

func (a *assetTools) Figures() []report.Figure {
	shown := []report.Figure{
		reporting.LeadFigure("surplus", "Surplus",
			"How much more the bonds are worth than the liability, when the payments of both are discounted at the "+
				"level rate.",
			a.held.Value-a.due.Value),
		reporting.Leading(
			reporting.DurationFigure("asset_duration", "Assets' duration",
				"The percentage of their value that the bonds lose if interest rates rise by one point. This is "+
					"their modified duration.",
				a.held.Modified),
		),
		reporting.Leading(
			reporting.DurationFigure("liability_duration", "Liability's duration",
				"The percentage by which the liability's value falls if interest rates rise by one point. This is "+
					"its modified duration.",
				a.due.Modified),
		),
		reporting.Figure("rate", "Level rate",
			"The single yearly effective rate at which both the bonds and the liability are discounted.",
			report.FineRate, a.rate),
	}
	if a.risks.Capital() > 0 {
		shown = append(shown,
			reporting.MoneyFigure("risk_based_capital", "Risk-based capital",
				"The capital that regulators expect for all of the risks together. It is less than their sum, "+
					"because independent risks are unlikely to strike at once.", a.risks.Capital()),
			reporting.Leading(
				reporting.Figure("rbc_ratio", "RBC ratio",
					"The insurer's adjusted capital as a share of its risk-based capital (RBC). Regulators step in "+
						"when it is too low.", report.Rate,
					a.adjustedCapital/a.risks.Capital()),
			),
		)
	}
	return shown
}

func (a *assetTools) Describe(r *report.Report) {
	test := asset.Immunization(a.held, a.due)
	var failed display.Sentences
	failed.AddIf(!test.Covered, "they are worth less than the liability")
	longer := a.held.DollarDuration() > a.due.DollarDuration()
	failed.AddIf(!test.Matched && longer,
		"their value moves more than the liability's")
	failed.AddIf(!test.Matched && !longer,
		"their value moves less than the liability's")
	// Assets that are too small fail the test of dollar convexity, even if each dollar of them is as convex as the
	// liability.
	lessConvex := a.held.Convexity < a.due.Convexity*(1-1e-9)
	failed.AddIf(!test.MoreConvex && lessConvex, "they gain less than the liability from large swings (they are less convex)")
	failed.AddIf(!test.MoreConvex && !lessConvex, "they gain less than the liability from large swings (their dollar convexity is lower)")
	r.Headline = "The bonds protect the insurer against a small change in interest rates. In other words, the " +
		"portfolio immunizes the liability."
	if failed != nil {
		r.Headline = "The bonds do not protect (immunize) the insurer against a change in interest rates. " +
			display.Capitalized(strings.Join(failed, ", and ")) + "."
	}
	calendar := a.calendar()
	r.Tables = append([]report.Table{calendar}, a.durationTables()...)
	r.Tables = append(r.Tables, markets.PortfolioTable(a.bonds, &a.curve))
	var levels, surpluses []float64
	for step := -12; step <= 12; step++ {
		rate := a.rate + float64(step)/400
		levels = append(levels, rate)
		surpluses = append(surpluses, a.inflows.At(rate).Value-a.dues.At(rate).Value)
	}
	r.Charts = []report.Chart{
		{
			Key:   "surplus",
			Title: "The surplus if interest rates change",
			Caption: "If the portfolio is immunized, today's point is at the bottom of a bowl, so that a small move " +
				"either way raises the surplus.",
			X: report.Axis{
				Label: "Level rate",
				Unit:  report.Rate,
			},
			Y:      report.Axis{Label: "Surplus", Unit: report.Money},
			Points: levels,
			Series: []report.Series{
				{Label: "Surplus", Shape: report.Line, Values: surpluses},
			},
			Mark: &report.Mark{Label: "Today: " + display.Dollars(surpluses[12]), Point: 12, Value: surpluses[12]},
		},
		{
			Key:     "calendar",
			Title:   "The cash flow calendar",
			Caption: "What the bonds bring in each year, against what must be paid.",
			X: report.Axis{
				Label: "Year",
				Unit:  report.Years,
			},
			Y:      report.Axis{Label: "Amount", Unit: report.Money},
			Points: calendar.Column("year").Values,
			Series: []report.Series{
				{Label: "Assets", Shape: report.Bars, Values: calendar.Column("assets").Values},
				{
					Label:  "Liability",
					Shape:  report.Line,
					Tone:   report.Second,
					Values: calendar.Column("liability").Values,
				},
			},
		},
	}
	a.describeMatching(r)
	a.describeSpread(r)
	if a.gap != nil {
		a.describeGap(r)
	}
	if a.contingent != nil {
		a.contingent.describe(r, a.rate)
	}
	if a.insured != nil {
		a.describeInsurance(r)
	}
	if ratio := r.Figure("rbc_ratio"); ratio != nil {
		r.Headline += fmt.Sprintf(" The insurer has %s of the risk-based capital that the regulators' formula asks "+
			"for, which triggers %s.", display.Short(100*ratio.Value, 1)+"%",
			asset.ActionLevel(ratio.Value))
	}
	r.Notef(
		"The bonds count as matched if a small change in interest rates moves their value by the same "+
			"dollars as the liability's, to within %s (their dollar durations agree). Effective and key rate "+
			"durations discount each payment at the Treasury yield for its own term. Bond defaults are ignored.",
		display.Percent(asset.DurationTolerance))
	r.Projection = true
	r.Formulas = func() report.Formulas { return a.formulas(r) }
}
