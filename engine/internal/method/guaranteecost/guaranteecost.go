// Package guaranteecost finds what a contract's guarantees cost over many markets, and the charge that pays for them.
package guaranteecost

import (
	"embed"
	"fmt"
	"slices"
	"sync"

	"github.com/reservelab/reservelab/engine/form"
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
	"github.com/reservelab/reservelab/engine/internal/method"
	"github.com/reservelab/reservelab/engine/report"
)

//go:embed examples
var exampleFiles embed.FS

// Method describes the method.
func Method() *method.Method {
	return &method.Method{
		Key:   "guarantee_cost",
		Name:  "Cost of a guarantee",
		Place: method.Scenarios,
		Summary: "What a contract's death and living benefits cost the insurer over many scenarios, and the charge " +
			"that would pay for them.",
		Fields: []*form.Field{
			deferred.Fields(),
			assumptions.BasisFields(),
			markets.ScenarioFields(),
			markets.RiskFields(),
			markets.LapseFields(),
		},
		Sections: []form.Section{
			deferred.InForceSection,
			deferred.FundsSection,
			deferred.GuaranteeSection,
			deferred.LivingSection,
			markets.ScenarioSection,
			deferred.BasisSection,
			markets.LapseSection,
			markets.RiskSection,
			markets.ParametersSection,
			deferred.ChargesSection,
			deferred.SurrenderSection,
			deferred.MoreGuaranteeSection,
			deferred.PaymentsSection,
			deferred.TransfersSection,
			deferred.MortalitySection,
			deferred.IncomeBasisSection,
		},
		Sliders: []form.Slider{
			deferred.EquitySlider,
			{Path: "scenarios.volatility", From: 0.05, To: 0.4, Step: 0.01},
			deferred.AgeSlider,
			deferred.InterestSlider,
		},
		Examples: []method.Example{
			{
				Name: "guarantee-cost-ratchet",
				Summary: "An annual step-up in markets that switch between calm and turbulent. Fewer owners " +
					"surrender when the guarantee is valuable.",
			},
			{Name: "guarantee-cost", Summary: "A guarantee at market prices, whose average cost can be checked " +
				"against an exact formula: $8,304.85."},
			{
				Name:    "guarantee-cost-withdrawals",
				Summary: "Withdrawals of 5% a year for life, which the insurer must keep paying after the account runs out.",
			},
			{
				Name:    "guarantee-cost-income",
				Summary: "A guaranteed income (GMIB) that some owners start on each anniversary after the waiting period.",
			},
			{Name: "benchmark", Summary: "The case that the speed figures are measured on."},
		},
		ExampleFiles: exampleFiles,
		Prepare:      prepare,
	}
}

func prepare(v form.Values) (method.Calculation, error) {
	c := deferred.Read(v, deferred.Everything|deferred.DeathsOnly, annuity.SimulationSupports)
	basis := markets.ReadBasis(v, c)
	set := markets.ReadSet(v, markets.AddedBack)
	if err := v.Err(); err != nil {
		return nil, err
	}
	g := &guaranteeCost{
		values: v,
		plan:   simulate.NewPlan(c, basis),
		income: basis.Income,
		risk:   markets.ReadRisk(v),
	}
	g.Run = markets.NewContractRun(set, g.plan, 1)
	g.trials = sync.OnceValue(func() (plans []*simulate.Plan) {
		for _, charge := range simulate.TrialCharges {
			plans = append(plans, g.plan.WithCharge(charge))
		}
		return plans
	})
	return g, v.Err()
}

type guaranteeCost struct {
	markets.Run
	values form.Values
	plan   *simulate.Plan
	income *simulate.IncomeBasis
	trials func() []*simulate.Plan
	risk   markets.Risk
	claims *tail.Sample
}

// The columns of a run. The first five have a value for every scenario.
const (
	costClaims = iota
	costLiving
	costCharges
	costBase
	costPays
	costFan
	// costTrials holds each batch's summed claims and base, at the contract's charge and then at each trial charge.
	costTrials
	costColumns
)

func (g *guaranteeCost) Compute(batch int) [][]float64 {
	// Two hundred scenarios are enough to show how claims move with the charge.
	const trialScenarios, widestStride = 200, 50
	stride := max(1, min(widestStride, g.Count/trialScenarios))
	out := g.NewResults(costColumns)
	fan := &simulate.Record{}
	trials := make([]float64, 2*(1+len(simulate.TrialCharges)))
	g.Each(batch, func(index int, path *scenario.Path) {
		var o simulate.Outcome
		if index < markets.FanScenarios {
			o = g.plan.Run(path, fan)
			out[costFan] = markets.AddAccountPath(out[costFan], g.plan, fan)
		} else {
			o = g.plan.Run(path, nil)
		}
		out.Add(costClaims, o.Claims(), o.LivingClaims, o.Charges, o.Base, o.Any.Value)
		for i := 0; index%stride == 0 && i < len(trials); i += 2 {
			if i > 0 {
				o = g.trials()[i/2-1].Run(path, nil)
			}
			trials[i] += g.Set.Weight(index) * o.Claims()
			trials[i+1] += g.Set.Weight(index) * o.Base
		}
	})
	out[costTrials] = trials
	return out
}

func (g *guaranteeCost) Figures() []report.Figure {
	g.claims = g.Sample(costClaims)
	anyClaim := each.Value(g.Columns[costClaims], func(claims *float64) float64 { return *claims / (*claims + 1e-300) })
	shown := slices.Concat(
		reporting.WithError(
			reporting.LeadFigure("claims_mean", "Average claims",
				"What the guarantees cost the insurer, discounted to today, averaged over the scenarios.", 0),
			"claims_standard_error",
			g.claims.Mean(),
		),
		reporting.Estimated(
			reporting.LeadFigure("claims_cte", "Claims, "+markets.CTELabel(g.risk.CTE),
				"The average claims in the worst scenarios. For example, CTE 70 is the average of the worst 30%.", 0),
			g.claims.CTE(g.risk.CTE),
		),
		reporting.Estimated(
			reporting.MoneyFigure("claims_percentile", markets.PercentileLabel(g.risk.Percentile),
				"The claims that this share of scenarios does not exceed.", 0),
			g.claims.Percentile(g.risk.Percentile),
		),
		reporting.Estimated(
			reporting.MoneyFigure("charges_mean", "Average charges",
				"What the guarantees' charges bring in, discounted to today, averaged over the scenarios.", 0),
			g.Sample(costCharges).Mean(),
		),
		reporting.Estimated(
			reporting.Leading(
				reporting.ChanceFigure("chance_of_paying", "Chance that it pays",
					"The chance that a guarantee ever pays this owner or the heirs, allowing for when death comes.", 0),
			),
			g.Sample(costPays).Mean(),
		),
		reporting.Estimated(
			reporting.ChanceFigure("chance_of_claims", "Scenarios where it could pay",
				"The share of scenarios in which a guarantee is, at some time, worth more than the account and could "+
					"be claimed. Whether it then pays depends on the owner.", 0),
			g.SampleOf(anyClaim).Mean(),
		),
	)
	if charge, found := g.breakEven(); found {
		shown = append(
			shown,
			reporting.Estimated(
				reporting.Leading(
					reporting.Figure("break_even_charge", "Break-even charge",
						"The level yearly charge on "+g.chargedOn()+" that would just pay for the average claims, "+
							"including the extra claims that the charge causes by lowering the account. "+deferred.SolvedChargeLasts(
							g.plan.Start().Contract),
						report.FineRate,
						0,
					),
				),
				charge,
			)...)
	}
	return shown
}

func (g *guaranteeCost) headline(r *report.Report) string {
	run := g.Evidence(g.risk.CTE)
	text := fmt.Sprintf(
		"In present value, the guarantees cost the insurer %s on average, and their charges bring in %s. In "+
			"the worst %s of scenarios, the cost averages %s, before counting the charges.",
		run.About(g.claims.Mean()), run.About(reporting.EstimateOf(r, "charges_mean")),
		report.Rate.Brief(1-g.risk.CTE), run.About(g.claims.CTE(g.risk.CTE)))
	paying := len(
		slices.DeleteFunc(slices.Clone(g.Columns[costClaims]), func(claims float64) bool { return claims == 0 }))
	c := g.plan.Start().Contract
	switch caveat := run.Caveat(); {
	case caveat != "" || paying >= reporting.FewestToMeasure || !c.DeathBenefit.Elected() && !c.Living.Elected():
		return text + caveat
	case paying == 0:
		return fmt.Sprintf("%s The guarantees pay in none of the %s.", text, display.Count(g.Done(), "scenario"))
	default:
		return fmt.Sprintf("%s The guarantees pay in only %d of the %s, too few to measure their cost well.", text, paying,
			display.Count(g.Done(), "scenario"))
	}
}

func (g *guaranteeCost) Describe(r *report.Report) {
	start := g.plan.Start()
	c := start.Contract
	claims := g.Columns[costClaims]
	weights := method.WeightsOf(g.Set.Weights, g.Done())
	cte := r.Figure("claims_cte").Value
	r.Headline = g.headline(r)
	r.Charts = []report.Chart{
		markets.Histogram{
			Title: "What the guarantees cost in each scenario", Label: "Present value of claims",
			Values: claims, Weights: weights,
			MarkLabel: markets.CTELabel(g.risk.CTE), MarkAt: cte,
		}.Chart(),
		markets.AccountFan(c, g.Columns[costFan], weights),
	}
	charges := markets.Histogram{
		Title: "What the charges bring in", Label: "Present value of charges",
		Values: g.Columns[costCharges], Weights: weights,
		MarkLabel: "Average", MarkAt: r.Figure("charges_mean").Value,
	}.Chart()
	charges.Key = "charges"
	// The guarantee and the account keep the colours that they have in the reserves' charts.
	r.Charts[0].Series[0].Label, r.Charts[0].Series[0].Tone = "Scenarios, by their claims", report.Second
	charges.Series[0].Label, charges.Series[0].Tone = "Scenarios, by their charges", report.Third
	charges.Caption = "A charge on the account rises and falls with it, and so brings in least when markets are poor."
	r.Charts = append(r.Charts, charges)

	columns := []report.Column{
		reporting.MoneyColumn("claims", "Claims",
			"The expected present value of what the guarantees pay in this scenario.", claims),
	}
	if c.Living.Elected() {
		columns = append(columns,
			reporting.MoneyColumn("living_claims", "Of which, living benefits", "The part paid while the owner is alive.",
				g.Columns[costLiving]),
		)
	}
	columns = append(columns,
		reporting.MoneyColumn("charges", "Charges", "The expected present value of the guarantee charges.",
			g.Columns[costCharges]),
		report.Column{
			Key:    "pays",
			Label:  "Chance that it pays",
			Help:   "The chance that a guarantee pays in this scenario, which depends on when the owner dies or leaves.",
			Unit:   report.Rate,
			Rough:  true,
			Values: g.Columns[costPays],
		},
	)
	spread := markets.TailTable(g.claims, markets.UsualLevels...)
	chargesSample := g.Sample(costCharges)
	spread.Money("charges", "Charges' percentile",
		"The present value of charges that this share of scenarios does not exceed.",
		func(level *float64) float64 { return chargesSample.Quantile(*level) })
	r.Tables = append([]report.Table{spread.Table}, markets.ScenarioTables(weights, columns...)...)
	markets.ExplainCTEs(r, markets.CTE{Figure: "claims_cte", Column: "claims", Level: g.risk.CTE})
	r.Scenario = g.Opener(func(index int) *report.Report {
		ledger, _ := markets.ScenarioLedger(g.plan, g.Path(index), index)
		return ledger
	})

	g.describeBreakEven(r)
	deferred.WarnOfGuarantees(r, c, "cost")
	deferred.WarnIfNobodyDies(r, g.values, c)
	deferred.NoteIndexInScenarios(r, c)
	deferred.NoteDistributions(r, c)
	deferred.NoteJointLife(r, c)
	deferred.NoteIncomeBasis(r, g.income)
	deferred.NoteEarlyIncome(r, c)
	if c.Living.PayoutFloor > 0 {
		r.Notef(
			"The living benefit charge continues after maturity, and lowers the variable income. What it brings in " +
				"after maturity is not counted.")
	}
	if w := c.Living.Withdrawal; w != nil && w.ForLife {
		r.Notef(
			"At maturity, the account is assumed to buy the withdrawals that are still owed, and the insurer pays " +
				"any shortfall. If the account would stay invested for the heirs instead, enter a later maturity " +
				"age, which costs the insurer more.")
	}
	if g.Set.Name == "given" {
		r.Notef(
			"Each ± is a standard error, which treats your scenarios as a random sample. If you chose them yourself, " +
				"ignore it.")
	} else {
		r.Notef("Each ± is a standard error: how much the figure would typically change with another set of random " +
			"scenarios.")
	}
	g.DescribeSet(r, markets.AddedBack)
	assumptions.NoteMortality(r, g.values)
}
