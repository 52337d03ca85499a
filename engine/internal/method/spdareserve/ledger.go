package spdareserve

import (
	"fmt"
	"slices"

	"github.com/reservelab/reservelab/engine/internal/actuarial/annuity"
	"github.com/reservelab/reservelab/engine/internal/actuarial/rates"
	"github.com/reservelab/reservelab/engine/internal/actuarial/spda"
	"github.com/reservelab/reservelab/engine/internal/display"
	"github.com/reservelab/reservelab/engine/internal/each"
	"github.com/reservelab/reservelab/engine/internal/kit/reporting"
	"github.com/reservelab/reservelab/engine/internal/kit/working"
	"github.com/reservelab/reservelab/engine/report"
)

var discountMeanings = [...]string{
	spda.PortfolioReturn:    "Each month is discounted at the portfolio's net return, with its gains and losses. So a loss on a sale can raise it.",
	spda.ReturnWithoutGains: "Each month is discounted at the portfolio's net return, without its gains and losses.",
	spda.LoanRate:           "Each month is discounted at the rate for loans.",
}

func (s *calculation) describeScenario(index int) *report.Report {
	type row = spda.Month
	p := spda.NewProjector(s.model)
	curves := p.Use(s.set, index)
	deficiency, _ := p.Run(s.start)
	solved := p.Solve(s.start, deficiency)
	rows := p.Ledger(s.start)
	months := make([]float64, len(rows))
	years := make([]float64, len(rows))
	for m := range rows {
		months[m], years[m] = float64(m), float64(m)/12
	}
	t := reporting.NewTable("ledger", "Monthly ledger",
		"Each month, the assets grow by interest and gains. They fall by defaults, loan interest, benefits and expenses.", rows)
	t.Columns = []report.Column{
		{Key: "month", Label: "Month", Help: "Months from the valuation date.", Unit: report.Plain, Values: months},
	}
	t.Add("credited", "Credited", "The yearly rate paid to owners.", report.Rate,
		func(m *row) float64 { return m.Credited })
	t.Add("competitor", "Competitor", "The 5-year Treasury rate plus the competitor's spread.", report.Rate,
		func(m *row) float64 { return m.Competitor })
	t.Add("lapse_rate", "Lapses", "The month's lapse rate, expressed as a yearly rate.", report.Rate,
		func(m *row) float64 { return 1 - annuity.Compound(-m.LapseRate, 12) })
	t.Add("policies", "Policies", "The number in force at the month's end.", report.Plain,
		func(m *row) float64 { return m.Policies })
	t.Money("interest", "Interest", "The coupons earned, with any amortisation.",
		func(m *row) float64 { return m.Interest })
	t.Money("defaults", "Defaults", "What defaults cost.", func(m *row) float64 { return m.Defaults })
	t.Money("gains", "Gains",
		"The gain or loss on the bonds that are sold: their market value less their book value.",
		func(m *row) float64 { return m.Gains })
	t.Money("loan_interest", "Loan interest", "Interest on money borrowed.",
		func(m *row) float64 { return m.LoanInterest })
	t.Money("benefits", "Benefits", "Deaths, surrenders and partial withdrawals.",
		func(m *row) float64 { return m.Benefits })
	t.Money("expenses", "Expenses", "Policy and investment expenses.", func(m *row) float64 { return m.Expenses })
	t.Money("assets", "Assets", "Book value and accrued interest, less loans.",
		func(m *row) float64 { return m.Assets })
	t.Money("working_reserve", "Working reserve", "The amount that the assets must be enough to pay in this month.",
		func(m *row) float64 { return m.WorkingReserve })
	t.Add("discount", "Discount", "What $1 then is worth today. "+discountMeanings[s.model.Discount], report.Factor,
		func(m *row) float64 { return m.Factor })
	t.Money("deficiency", "Deficiency, PV",
		"How far the assets fall short of the working reserve, discounted to today. A negative amount is money to spare.",
		(*row).Deficiency)
	t.Mark("deficiency", max(0, slices.Index(t.Column("deficiency").Values, deficiency)))
	t.MarkLabel = "Greatest deficiency"

	line := func(key string) report.Series {
		return report.Series{Label: t.Column(key).Label, Values: t.Column(key).Values}
	}
	treasury := func(label string, term float64) report.Series {
		return report.Series{
			Label:  label,
			Values: each.Value(curves, func(c *rates.Curve) float64 { return c.At(term) }),
		}
	}
	chart := func(key, title, caption string, unit report.Unit, series ...report.Series) report.Chart {
		for i := range series {
			series[i].Shape, series[i].Tone = report.Line, report.Tone(i)
		}
		return report.Chart{
			Key:     key,
			Title:   title,
			Caption: caption,
			X:       report.Axis{Label: "Years", Unit: report.Years},
			Y:       report.Axis{Label: title, Unit: unit, FromZero: true},
			Points:  years,
			Series:  series,
		}
	}
	return &report.Report{
		Headline: fmt.Sprintf("In scenario %d the insurer needs %s of assets today so that it never runs short.",
			index+1, display.Dollars(s.start+deficiency)),
		Figures: []report.Figure{
			reporting.LeadFigure("reserve", "Reserve",
				"The assets that this scenario needs: the starting assets, plus the greatest shortfall in any month, "+
					"discounted to today.",
				s.start+deficiency),
			reporting.LeadFigure("solved", "Solved reserve",
				"The starting assets that are just enough never to run short, found by trial.",
				solved),
			reporting.LeadFigure("deficiency", "Greatest deficiency",
				"The greatest shortfall in any month, discounted to today. Below zero, the starting assets are more "+
					"than enough.", deficiency),
		},
		Charts: []report.Chart{
			chart("crediting", "The rate that owners get, and what a competitor pays",
				"Owners leave when the insurer's old bonds cannot pay as much as a competitor's new ones.",
				report.Rate, line("credited"),
				line("competitor")),
			chart("treasury", "Treasury rates",
				"The interest rates in this scenario.", report.Rate, treasury("1-year", 1),
				treasury("20-year", 20)),
			chart("lapses", "Lapses",
				"Each spike is the wave of surrenders when a group of policies comes to the end of its surrender charges.",
				report.Rate,
				line("lapse_rate")),
			chart("assets", "Assets and the working reserve",
				"Both fall as owners leave. The working reserve is the amount that the assets must be enough to pay.",
				report.Money,
				line("assets"), line("working_reserve")),
			chart("deficiency", "Deficiency",
				"How far the assets fall short, discounted to today. The highest point plus the starting assets is "+
					"the reserve.",
				report.Money, line("deficiency")),
		},
		Tables: []report.Table{t.Table, stepsTable(t.Columns[0], rows, &s.model.Lapses)},
		Formulas: func() report.Formulas {
			b := working.NewBook("The SPDA report, Appendix 1, section B.1")
			b.FirstThen("ledger.assets", working.Given,
				working.Parse("[assets-1] + [interest] - [defaults] + [gains] - [loan_interest] - [benefits] - [expenses]"))
			b.Is("ledger.deficiency", "[discount] * ([working_reserve] - [assets])")
			b.Is("deficiency", "MAX([ledger.deficiency:..])")
			b.Is("reserve", "[ledger.assets:0] + [#deficiency]")
			describeSteps(b, &s.model.Lapses)
			return b.Formulas
		},
	}
}
