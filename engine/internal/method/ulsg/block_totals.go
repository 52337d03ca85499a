package ulsg

import (
	"fmt"

	"github.com/reservelab/reservelab/engine/internal/actuarial/universal"
	"github.com/reservelab/reservelab/engine/internal/display"
	"github.com/reservelab/reservelab/engine/internal/kit/declare"
	"github.com/reservelab/reservelab/engine/internal/kit/markets"
	"github.com/reservelab/reservelab/engine/internal/kit/reporting"
	"github.com/reservelab/reservelab/engine/report"
)

// capitalLevel is the CTE that the report takes as the reserve plus C-3 capital.
const capitalLevel = 0.9

// totalFigures adds up what the report's Exhibit 5 sets the reserves against, and the capital above them.
func (b *ulsgBlock) totalFigures(deterministic float64) []report.Figure {
	fund := b.total(func(c *cohort, t int) float64 { return max(0, c.history.At(t).Fund) })
	premiums := b.total(func(c *cohort, t int) float64 { return c.premiumAt(t) })
	sample := b.sample(b.strategy)
	shown := []report.Figure{
		reporting.MoneyFigure("block_fund", "Block's policy funds",
			"The total of the policy funds. A negative fund counts as zero.", fund),
		reporting.MoneyFigure("block_cash_value", "Block's cash surrender value",
			"What the owners would get if they all surrendered today.",
			b.total((*cohort).cashValue)),
		reporting.MoneyFigure("block_premiums", "Block's next premiums",
			"The premiums that are due in the coming year.", premiums),
		reporting.MoneyFigure("block_c3", "Block's C-3 capital",
			"The capital that the block needs for interest rate risk, before tax: CTE 90 less the stochastic reserve.",
			sample.CTE(capitalLevel).Value-sample.CTE(reserveLevel).Value),
		reporting.MoneyFigure("block_c3_add_on", "Block's C-3 capital, approximated",
			"The Academy's formula: 25% of the premiums plus 3% of the deterministic reserve.",
			universal.CapitalAddOn.Of(deterministic, premiums)),
		reporting.MoneyFigure("block_add_on", "Stochastic excess, approximated",
			"The Academy's formula: 18% of the premiums plus 2.7% of the deterministic reserve.",
			universal.ReserveAddOn.Of(deterministic, premiums)),
	}
	if b.ag38 != nil {
		shown = append(shown,
			reporting.LeadFigure("block_ag38", "AG 38 reserve", "The sum of each policy's formula reserve.",
				b.total((*cohort).formulaReserve)),
		)
	}
	return shown
}

func (u *ulsg) premiumAt(duration int) float64 {
	if duration >= u.history.CoveredYears() {
		return 0
	}
	return u.policy.Premiums[duration].Amount
}

// describeTotals lays out the block as Exhibit 5 does.
func (b *ulsgBlock) describeTotals(r *report.Report) report.Table {
	type line struct {
		name   string
		amount float64
	}
	var lines []line
	for _, total := range declare.Choices("block_fund", "Policy funds", "block_cash_value", "Cash surrender value",
		"block_ag38", "AG 38", "block_best_estimate", "Best estimate", "block_deterministic", "Deterministic") {
		if figure := r.Figure(total.Value); figure != nil {
			lines = append(lines, line{name: total.Label, amount: figure.Value})
		}
	}
	for _, level := range blockLevels() {
		lines = append(lines,
			line{name: "Stochastic, " + markets.CTELabel(level), amount: b.sample(b.strategy).CTE(level).Value})
	}
	t := reporting.NewTable("block_totals", "The block on each basis",
		"The block's values and reserves side by side, as in the Academy's Exhibit 5.", lines)
	t.Text("basis", "Basis", "Which value or reserve the row shows.", func(l *line) string { return l.name })
	t.Money("amount", "Amount", "The block's total.", func(l *line) float64 { return l.amount })
	formula := r.Figure("block_ag38")
	if formula == nil {
		r.Notef("To compare the block's reserves with the AG 38 formula reserve, enter a valuation rate under AG 38.")
	} else if formula.Value > 0 {
		t.Add("of_formula", "Share of AG 38", "The amount as a share of the AG 38 reserve.", report.Rate,
			func(l *line) float64 { return l.amount / formula.Value })
		r.Headline += fmt.Sprintf(" The stochastic reserve is about %s%% of the reserve under our simplified "+
			"version of the regulators' formula, Actuarial Guideline 38 (AG 38).",
			display.Short(100*r.Figure("block_stochastic").Value/formula.Value, 0))
	}
	return t.Table
}

func blockLevels() (levels []float64) {
	for percent := 50; percent <= 90; percent += 5 {
		levels = append(levels, float64(percent)/100)
	}
	return levels
}
