// Package carvmreserve reserves a deferred annuity by the Commissioners Annuity Reserve Valuation Method.
package carvmreserve

import (
	"embed"
	"fmt"
	"slices"

	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/engine/internal/actuarial/annuity"
	"github.com/reservelab/reservelab/engine/internal/actuarial/carvm"
	"github.com/reservelab/reservelab/engine/internal/display"
	"github.com/reservelab/reservelab/engine/internal/each"
	"github.com/reservelab/reservelab/engine/internal/kit/assumptions"
	"github.com/reservelab/reservelab/engine/internal/kit/blocks"
	"github.com/reservelab/reservelab/engine/internal/kit/declare"
	"github.com/reservelab/reservelab/engine/internal/kit/deferred"
	"github.com/reservelab/reservelab/engine/internal/kit/reporting"
	"github.com/reservelab/reservelab/engine/internal/kit/reserving"
	"github.com/reservelab/reservelab/engine/internal/method"
	"github.com/reservelab/reservelab/engine/report"
)

//go:embed examples
var exampleFiles embed.FS

// Method describes the method.
func Method() *method.Method {
	return &method.Method{
		Key:   "carvm",
		Name:  "CARVM",
		Place: method.Reserve,
		Summary: "The basic reserve for a deferred annuity (the Commissioners' Annuity Reserve Valuation Method): " +
			"the value of its guaranteed benefits if the owner leaves when that costs the insurer most.",
		Fields: []*form.Field{deferred.Fields(), blocks.Fields(), assumptions.BasisFields(), assumptions.ValuationLawFields()},
		Sections: []form.Section{
			blocks.Section,
			deferred.InForceSection,
			deferred.FundsSection,
			declare.Opened(deferred.SurrenderSection),
			deferred.StatutoryBasisSection,
			deferred.ChargesSection,
			deferred.ConventionsSection,
			deferred.MortalitySection,
			deferred.AnnuitizationSection,
			deferred.PaymentsSection,
			deferred.TransfersSection,
			declare.Folded(deferred.GuaranteeSection),
			deferred.MoreGuaranteeSection,
			deferred.LivingSection,
		},
		Sliders: []form.Slider{
			deferred.InterestSlider,
			{Path: "contract.funds.fixed", From: 5000, To: 30_000, Step: 500},
			deferred.EquitySlider,
			{Path: "contract.surrender.free", From: 0, To: 0.2, Step: 0.01},
		},
		Sweeps: "reserve",
		Examples: []method.Example{
			{
				Name:    "carvm-textbook",
				Summary: "The classic worked example: $10,000 that is guaranteed 10% for five years.",
			},
			{Name: "carvm-free-withdrawals", Summary: "Tries every pattern of yearly free withdrawals to find the " +
				"one that costs the insurer most."},
			{
				Name: "carvm-cliff",
				Summary: "A variable annuity whose 6% surrender charge ends overnight, tested on every day as New " +
					"York requires.",
			},
			{
				Name: "carvm-annuitization",
				Summary: "A fixed annuity with generous guaranteed income rates, required premiums and a nursing " +
					"home waiver.",
			},
			{Name: "carvm-indexed", Summary: "A fixed indexed annuity, whose credits are projected by Actuarial Guideline 35."},
		},
		ExampleFiles: exampleFiles,
		Prepare:      prepare,
		PrepareBlock: blocks.EachContract(prepare),
	}
}

func prepare(v form.Values) (method.Calculation, error) {
	parts := deferred.GuaranteedCaps
	if v.Group("basis").Flag("deduct_fund_expenses") {
		parts |= deferred.FundExpenses
	}
	reserving, err := reserving.ReadStatutory(v, parts)
	if err != nil {
		return nil, err
	}
	return &calculation{Case: reserving, reserve: carvm.ReserveOf(&reserving.Start, reserving.Basis)}, nil
}

type calculation struct {
	*reserving.Case
	reserve float64
}

func (c *calculation) Figures() []report.Figure {
	return append([]report.Figure{
		reporting.LeadFigure("reserve", "CARVM reserve",
			"What the insurer must hold: the present value of the guaranteed benefits, if the owner leaves on the "+
				"date that costs the insurer most.", c.reserve),
	}, c.AccountFigures(c.reserve, true)...)
}

func (c *calculation) Describe(r *report.Report) {
	both := carvm.Value(&c.Start, c.Continuous())
	winner := both.Winner(c.Basis.Timing)
	row := &both.Rows[winner.Row]
	r.Headline = fmt.Sprintf("The insurer must hold %s, %s.", display.Dollars(both.On(c.Basis.Timing)),
		c.SetBy(&both.Reserve, &row.Period, row.Daily))
	r.Figures = append(r.Figures, reserving.GreatestYear(c.WinningTime(&row.Period, row.Daily)))
	r.Figures = append(r.Figures, reserving.TimingFigures(both.On(carvm.Curtate), both.On(carvm.Continuous))...)
	steps := carvm.Projection(&c.Start, c.Basis)
	r.Figures = append(r.Figures, c.addOnFigures(steps)...)

	later := reserving.Revalue(&c.Start, steps, func(account *annuity.Account) carvm.Valuation {
		basis := c.Later(account)
		if basis.HullOnly && account.PastSurrenderCharges() && !account.Contract.PaysPremiumsAfter(account.Time) {
			basis.FreeWithdrawals = carvm.Aggregate // everything is free by then, so no pattern can beat one surrender
		}
		return carvm.Value(account, basis)
	})
	reserves := each.Value(later, func(v *carvm.Valuation) float64 { return v.On(c.Basis.Timing) })
	steps = deferred.FromValuationDate(&c.Start, steps)
	byDuration := c.DurationTable(steps, reserves, both.Rows)
	r.Charts = []report.Chart{c.presentValueChart(&both), durationChart(steps, reserves)}
	r.Tables = []report.Table{
		c.StreamsTable("streams", "Present values", &both),
		reserving.ProjectionTable("projection", "Projected account",
			"The account as CARVM projects it, and what a surrender would pay.", steps, c.Basis),
		c.presentValuesTable(steps, later),
		byDuration,
		reserving.DecrementTable(c.Start.Contract, both.Rows, c.Basis),
	}
	if both.Floor <= winner.Value {
		r.Headline += c.aboutTheBenefits(r, row, winner.Row)
	}
	replay := func(row int) carvm.Replay { return both.Replay(&c.Start, c.Basis, row) }
	patterns := c.StreamPatterns(replay, both.Curtate.Row)
	r.Tables = slices.Insert(r.Tables, 1, c.PatternTables(patterns)...)
	c.Warn(r)
	c.Indexed.Describe(r)
	if written := c.Written(); written.DeathBenefit.Elected() || written.Charges.DeathBenefit > 0 {
		r.Notef("This reserve leaves out the guaranteed death benefit and its charge. To include them, choose the " +
			"method “AG 34”.")
	}
	r.Live = true
	r.Formulas = func() report.Formulas { return c.formulas(r, steps, &both, patterns) }
	deferred.NoteNonforfeiture(r, steps)
	c.AddNotes(r, both.Unproven)
}

// aboutTheBenefits says, after the headline, what the costliest date's value holds besides a surrender.
func (c *calculation) aboutTheBenefits(r *report.Report, row *carvm.Row, index int) (text string) {
	projection := r.Table("projection")
	if income := projection.Column("annuitized"); income != nil && c.WinningTime(&row.Period, row.Daily) == row.End &&
		carvm.Exceeds(income.Values[index], projection.Column("surrender_value").Values[index]) {
		text += " On that date, an income at the guaranteed rates is worth more than the cash."
	}
	if taken := r.Table("streams").Column("withdrawals"); taken != nil && taken.Values[index] > 0 {
		text += " The benefits include free withdrawals before that date."
	}
	if row.Premiums > 0 {
		text += " The premiums that the owner must still pay are subtracted."
	}
	return text
}

// addOnFigures shows Vischer's two approximations, where death or care pays more than a surrender would.
func (c *calculation) addOnFigures(steps []deferred.Step) []report.Figure {
	addOns := carvm.Approximate(&c.Start, steps, c.Basis)
	if addOns.AllYears == 0 {
		return nil
	}
	return []report.Figure{
		reporting.MoneyFigure("basic_reserve", "Basic reserve, no deaths",
			"The reserve if nobody died or entered a nursing home. A simpler method starts from this, and adds a "+
				"reserve for the surrender charges that are waived.",
			addOns.Basic),
		reporting.MoneyFigure("add_on_all_years", "Waived charges, all years",
			"What the simpler method adds: the present value of the surrender charges that are waived on death or in "+
				"a nursing home, over every future year.",
			addOns.AllYears),
		reporting.MoneyFigure("add_on_to_greatest", "Waived charges, to costliest year",
			"The present value of the waived surrender charges, counted only up to the year that sets the basic "+
				"reserve. This is the closer of the two approximations.",
			addOns.ToGreatest),
	}
}
