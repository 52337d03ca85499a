// Package vaglb reserves a variable annuity's living benefits, as in the Academy's VAGLB report.
package vaglb

import (
	"embed"
	"slices"

	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/engine/internal/actuarial/scenario"
	"github.com/reservelab/reservelab/engine/internal/actuarial/simulate"
	"github.com/reservelab/reservelab/engine/internal/actuarial/tail"
	"github.com/reservelab/reservelab/engine/internal/kit/assumptions"
	"github.com/reservelab/reservelab/engine/internal/kit/declare"
	"github.com/reservelab/reservelab/engine/internal/kit/deferred"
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
		Key:   "vaglb",
		Name:  "Living benefit reserve",
		Place: method.Scenarios,
		Summary: "The reserve for a guaranteed account value (GMAB), income (GMIB) or payout floor (GMAF), found " +
			"from many scenarios, from nine, and from the single Keel scenario.",
		Fields: []*form.Field{
			deferred.Fields(),
			assumptions.BasisFields(),
			markets.ScenarioFields(),
			markets.RiskFields(),
			markets.GridFields(),
		},
		Sections: []form.Section{
			deferred.InForceSection,
			deferred.FundsSection,
			declare.Opened(deferred.LivingSection),
			markets.ScenarioSection,
			deferred.BasisSection,
			markets.GridSection,
			markets.RiskSection,
			markets.ParametersSection,
			deferred.ChargesSection,
			deferred.SurrenderSection,
			{
				Title: "Conventions",
				Paths: declare.Under("basis", "death_timing", "free_withdrawals", "deduct_fund_expenses"),
			},
			deferred.MortalitySection,
			deferred.AnnuitizationSection,
			deferred.PaymentsSection,
			deferred.TransfersSection,
			declare.Folded(deferred.GuaranteeSection),
			deferred.MoreGuaranteeSection,
		},
		Sliders: []form.Slider{
			deferred.EquitySlider,
			deferred.InterestSlider,
			deferred.AgeSlider,
		},
		Examples: []method.Example{
			{Name: "vaglb-accumulation", Summary: "A ten-year money-back guarantee (GMAB) that is above the account " +
				"value, with three years to go."},
			{
				Name: "vaglb-grid",
				Summary: "The Academy's test of a ten-year money-back guarantee, by contract year and by how far the " +
					"guarantee is above the account.",
			},
			{Name: "vaglb-income", Summary: "A guaranteed income (GMIB) that the owner may start on any anniversary " +
				"from the tenth."},
		},
		ExampleFiles:  exampleFiles,
		PrepareVaried: prepare,
	}
}

type vaglb struct {
	markets.Run
	*contract
	risk markets.Risk
	// benefitYear is the anniversary, counted from the valuation date, on which the last benefit falls due.
	benefitYear int
	calibration calibration
	// grid is nil unless the case asks for one.
	grid     *reserveGrid
	reserves *tail.Sample
}

func prepare(v form.Values, source method.Source) (method.Calculation, error) {
	own, err := readContract(v)
	if err != nil {
		return nil, err
	}
	g := &vaglb{contract: own, risk: markets.ReadRisk(v), benefitYear: own.plan.Years()}
	set := markets.ReadSet(v, markets.AddedBack)
	if err := v.Err(); err != nil {
		return nil, err
	}
	if g.grid, err = readGrid(v, source, own, set); err != nil {
		return nil, err
	}
	g.Run = markets.NewContractRun(set, g.plan, 1+g.grid.passes(g.plan))
	g.calibration = newCalibration(set, g.Classes)
	c := own.Start.Contract
	if c.NextTopUp(int(c.Duration)) > 0 && g.income == nil {
		g.benefitYear = c.LastTopUp() - int(c.Duration)
	}
	return g, v.Err()
}

const (
	vaglbReserve = iota
	vaglbValue
	vaglbClaims
	vaglbFan
	vaglbFactors
	// vaglbGrid is the first of a column for each cell.
	vaglbGrid
)

func (g *vaglb) Compute(batch int) [][]float64 {
	out := make(method.BatchResults, vaglbGrid)
	record := &simulate.Record{}
	g.Each(batch, func(index int, path *scenario.Path) {
		reserve := g.reserve(path, record)
		due := record.Anniversaries[g.benefitYear-1]
		out.Add(vaglbReserve, reserve, due.Value, mostPaid(record.Anniversaries[:g.benefitYear]))
		if index < markets.FanScenarios {
			out[vaglbFan] = markets.AddAccountPath(out[vaglbFan], g.plan, record)
		}
	})
	first, end := g.Span(batch)
	out[vaglbFactors] = g.calibration.factors(first, end)
	return append(out, g.grid.compute(first, end)...)
}

func (g *vaglb) keel(record *simulate.Record) float64 {
	return g.reserve(scenario.Keel(g.Set.Normals(g.Classes, g.Months), g.Months, g.FirstShare), record)
}

func (g *vaglb) Figures() []report.Figure {
	g.reserves = g.Sample(vaglbReserve)
	reserve := g.reserves.Percentile(g.risk.Percentile)
	cte := g.reserves.CTE(g.risk.CTE)
	_, few := g.representatives()
	return slices.Concat(
		reporting.Estimated(
			reporting.LeadFigure("reserve", "Living benefit reserve",
				"What the insurer must hold for the living benefit. It is enough in the chosen share of scenarios, "+
					"which the Academy's report sets at 83⅓%.", 0),
			reserve,
		),
		reporting.Estimated(
			reporting.LeadFigure("reserve_cte", markets.CTELabel(g.risk.CTE),
				"The average reserve that the worst scenarios need. Unlike a percentile, this conditional tail "+
					"expectation reflects how bad the very worst scenarios are.", 0),
			cte,
		),
		[]report.Figure{
			reporting.LeadFigure("keel_reserve", g.keelLabel(),
				"The reserve in a single poor market, the Keel scenario. At every date, one lognormal scenario in "+
					"six has done worse than it.",
				g.keel(&simulate.Record{})),
			reporting.LeadFigure("representative_reserve", "By nine scenarios",
				"The reserve at the same percentile, estimated from only nine weighted scenarios. They are picked by "+
					"what the benefit pays in them.",
				few.Quantile(g.risk.Percentile)),
			reporting.MoneyFigure("representative_error", "Error from using nine scenarios",
				"The reserve from the nine scenarios, less the reserve from all of them.",
				few.Quantile(g.risk.Percentile)-reserve.Value),
			reporting.MoneyFigure("representative_cte_error", "Error in the CTE from using nine scenarios",
				"The CTE of the nine scenarios, less the CTE of all of them.",
				few.CTE(g.risk.CTE).Value-cte.Value),
			reporting.MoneyFigure("carvm_reserve", "Reserve without the benefit",
				"The CARVM reserve with no living benefit and no charge for one.", g.base),
			reporting.MoneyFigure("total_reserve", "Total reserve",
				"The CARVM reserve plus the living benefit reserve.", g.base+reserve.Value),
		},
	)
}
