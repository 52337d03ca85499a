package vm21

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/reservelab/reservelab/engine/internal/actuarial/prescribed"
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

func (a *valuation) Describe(r *report.Report) {
	r.Headline = a.headline()
	r.Formulas = a.formulas
	r.Scenario = a.Opener(a.describeScenario)
	weights := method.WeightsOf(a.Set.Weights, a.Done())
	r.Charts = []report.Chart{a.rankedChart()}
	r.Tables = slices.Concat([]report.Table{a.swapsTable()},
		markets.ScenarioTables(weights,
			reporting.MoneyColumn("company", "Insurer's reserve",
				"What this scenario needs on the insurer's own assumptions, even if that is less than the cash "+
					"surrender value.", a.Columns[company]),
			reporting.MoneyColumn("prescribed", "Prescribed reserve",
				"What this scenario needs on the assumptions that the regulator prescribes, even if that is less "+
					"than the cash surrender value.", a.Columns[withdrawals]),
		),
	)
	markets.ExplainCTEs(r,
		markets.CTE{Figure: "stochastic_reserve", Column: "company", Level: level, Floor: "cash_value"},
		markets.CTE{Figure: "prescribed_amount", Column: "prescribed", Level: level, Floor: "cash_value"},
		markets.CTE{Figure: "cte_98", Column: "company", Level: 0.98, Floor: "cash_value"},
		markets.CTE{Figure: "unfloored_cte_70", Column: "company", Level: level},
		markets.CTE{Figure: "unfloored_cte_65", Column: "company", Level: 0.65},
	)
	r.Notef(
		"The stochastic reserve uses the insurer's assumptions, and the prescribed amount is the same calculation on " +
			"the regulator's. If the prescribed amount is higher by more than an allowance (the buffer), the rest of " +
			"the difference is added to the reserve as the additional amount.")
	r.Notef(
		"This reserve is not for filing. It follows the text of VM-21 in the 2026 Valuation Manual, but its " +
			"scenarios only stand in for the prescribed ones, and we found no published reserve to check it against.")
	r.Notef(
		"The calculation leaves out some parts of VM-21: credit for hedging, income benefits that also " +
			"guarantee withdrawals (hybrid GMIBs), 403(b) contracts, fees that fund managers " +
			"share with the insurer, and the factors that may replace scenarios (the Alternative Methodology). " +
			"It also leaves out the Standard Scenario of the earlier rule, AG 43. The reserve is before tax and " +
			"reinsurance. The insurer's own funds earn and borrow at the valuation interest rate.")
	r.Notef(
		"The capital figure is a rough estimate of what the insurer must hold on top of the reserve. It " +
			"follows a second-hand account of the regulators' instructions for risk-based capital (the NAIC's " +
			"LR027), and leaves out their adjustment for tax reserves.")
	if a.block != nil {
		a.describeBlock(r)
		a.noteBlocksPlans(r)
	} else {
		a.contracts[0].describe(r)
	}
	a.noteThinning(r)
	a.describeAssumptions(r)
}

func (a *valuation) describeAssumptions(r *report.Report) {
	if a.Set.Name == "risk_neutral" {
		r.Warnf("These scenarios are risk-neutral, so they overstate the reserve. VM-21 uses real-world scenarios, " +
			"in which stocks are expected to earn more than cash.")
	}
	a.DescribeSet(r, markets.AddedBack)
	assumptions.NoteMortality(r, a.values)
}

func (t *valued) describe(r *report.Report) {
	c := t.start.Contract
	t.Warn(r)
	deferred.NoteIncomeBasis(r, t.plan.Basis().Income)
	t.noteAssumptions(r)
	t.notePlans(r)
	deferred.NoteDistributions(r, c)
	deferred.NoteJointLife(r, c)
	if t.cohorts != nil {
		t.describeCohorts(r)
	}
}

func (t *valued) noteAssumptions(r *report.Report) {
	c := t.start.Contract
	if c.Living.Income != nil {
		r.Notef(
			"The insurer's and the regulator's projections value the guaranteed income at the same interest " +
				"rate, but the regulator's uses the prescribed mortality. In both projections, every owner who " +
				"reaches maturity takes the guaranteed income if it is worth more than the account.")
	}
	if c.Index != nil {
		deferred.NoteIndexInScenarios(r, c)
		r.Notef("The insurer is assumed to hold options that pay each index credit, and bonds that earn the valuation interest rate for the rest of the account. When a term ends, its hedge falls short by %s of the credit, whether that is a gain or a loss (4.A.4.b.i).",
			display.Percent(simulate.HedgeShortfall))
		r.Notef("VM-21 does not mention the interim value. Here it is the account value, so it sets the cash surrender value and what deaths, surrenders and withdrawals are paid. The insurer sells their options for the same value, at no cost.")
		r.Notef("While the contract has no living benefit, the prescribed surrenders are 3%% a year during the surrender charges, 60%% in the next year and 15%% after that. With no surrender charge they are 3%% for three years, and then 15%% (6.C.6.f).")
	}
	if t.plan.Basis().Spouse != nil {
		r.Notef(
			"After the owner dies and the spouse continues the contract, the projection counts no surrender charges " +
				"and no top-up from an accumulation benefit. The account still pays any death benefit charge, " +
				"but that charge is not counted as the insurer's income.")
	}
	if !t.values.Gives("lapses.rates") {
		r.Notef("The case has no lapse rates, so nobody surrenders on the insurer's assumptions.")
	}
	if !t.values.Gives("vm21.expense_per_contract") && !t.values.Gives("vm21.expense_of_assets") {
		r.Notef("The case has no expenses, so the insurer's assumptions leave them out.")
	}
}

func (a *valuation) headline() string {
	m := &a.found
	run := a.Evidence(level)
	reserve := run.About(m.reserve)
	excess := tail.Estimate{Value: m.reserve.Value - a.cash, Error: m.reserve.Error}
	if excess.Value < 0.5 {
		return fmt.Sprintf(
			"The insurer must hold %s, which is the cash surrender value and the least that the rule allows. Neither "+
				"its own assumptions nor the regulator's call for more.%s",
			reserve, run.Caveat())
	}
	var why string
	switch additional := run.Of(m.additional); {
	case additional.Value >= 0.5 && !additional.Clear():
		why = "The regulator's assumptions may add a little to the insurer's own, but the difference is within " +
			"sampling error."
	case additional.Value >= 0.5:
		why = "The regulator's assumptions are tougher than the insurer's, and add " + reporting.About(additional) +
			" after the buffer that the rule allows."
	case m.byStage[withdrawals].Value > m.byStage[company].Value:
		why = "The regulator's assumptions are a little tougher than the insurer's, but they add nothing, because " +
			"the difference is within the buffer that the rule allows."
	default:
		why = "The regulator's assumptions are no tougher than the insurer's, so they add nothing."
	}
	return fmt.Sprintf("The insurer must hold %s, which is %s above the cash surrender value. %s%s",
		reserve, run.About(excess), why,
		run.Caveat())
}

var stageNames = [...]string{
	company:       "The insurer's assumptions",
	expenses:      "Prescribed expenses",
	deaths:        "and mortality",
	surrenders:    "and surrenders",
	annuitization: "and annuitization",
	withdrawals:   "and withdrawals",
}

func (a *valuation) stageName(s *stage) string {
	plansPremiums := func(t *valued) bool { return len(premiumsToCome(t.start.Contract)) > 0 }
	if *s == withdrawals && slices.ContainsFunc(a.contracts, plansPremiums) {
		return stageNames[*s] + " and premiums"
	}
	return stageNames[*s]
}

func (a *valuation) swapsTable() report.Table {
	m := &a.found
	var shown []stage
	for s := range everyAge {
		if s == expenses || slices.ContainsFunc(a.contracts, func(c *valued) bool { return c.groups[s] != nil }) {
			shown = append(shown, s)
		}
	}
	t := reporting.NewTable("assumptions", "What each assumption adds",
		"Starts from the insurer's assumptions and replaces them with the regulator's, one at a time, to show what "+
			"each adds. In another order, the same total would be split differently.",
		shown)
	t.Text("step", "Step", "The assumption that is replaced. Each step keeps the replacements above it.", a.stageName)
	t.Money("amount", "CTE 70",
		"The average of what the worst 30% of scenarios need. Each counts for at least the cash surrender value.",
		func(s *stage) float64 { return m.byStage[*s].Value })
	t.Money("amount_standard_error", "Standard error",
		"How much this figure would typically change with another set of random scenarios.",
		func(s *stage) float64 { return m.byStage[*s].Error })
	t.AddWhere("added", "Added", "How much this step adds to the one before it.", report.Money,
		func(s *stage) (float64, bool) { return m.added[*s].Value, *s > company })
	t.AddWhere("added_standard_error", "Standard error",
		"How much the added amount would typically change with another set of random scenarios.", report.Money,
		func(s *stage) (float64, bool) { return m.added[*s].Error, *s > company })
	t.Printed = true
	return t.Table
}

func (a *valuation) rankedChart() report.Chart {
	levels := each.Map(each.Index(101), func(i int) float64 { return float64(i) / 100 })
	own, standard := a.Sample(int(company)), a.Sample(int(withdrawals))
	return report.Chart{
		Key:   "ranked",
		Title: "What each scenario needs, from the best to the worst",
		Caption: "The reserve is based on the average of the worst 30%, at the right. No scenario counts for less " +
			"than the cash surrender value. Each line ranks the scenarios separately.",
		X:      report.Axis{Label: "Share of scenarios that need less", Unit: report.Rate},
		Y:      report.Axis{Label: "Scenario reserve", Unit: report.Money},
		Points: levels,
		Series: []report.Series{
			{Label: "Insurer's assumptions", Shape: report.Line, Values: each.Map(levels, own.Quantile)},
			{Label: "Regulator's assumptions",
				Shape: report.Line, Tone: report.Second, Values: each.Map(levels, standard.Quantile)},
			{
				Label:  "Cash surrender value",
				Shape:  report.Dashed,
				Tone:   report.Neutral,
				Values: slices.Repeat([]float64{a.cash}, len(levels)),
			},
		},
	}
}

func (t *valued) cohortName(k prescribed.Cohort) string {
	if k.Year == prescribed.Never {
		return "Never"
	}
	return "From " + strconv.Itoa(t.start.Contract.AgeAt(k.Year))
}

func (t *valued) describeCohorts(r *report.Report) {
	type cohort = prescribed.Cohort
	c := t.start.Contract
	table := reporting.NewTable("cohorts", "Withdrawal cohorts",
		"The regulator's projection divides the owners into groups, called cohorts, by the age at which they start "+
			"to withdraw. Every cohort starts at once if its account is empty.",
		t.cohorts)
	table.Text("first_age", "Cohort", "The age at which this group of owners takes its first withdrawal.",
		func(k *cohort) string { return t.cohortName(*k) })
	table.AddWhere("rate", "Withdrawal rate",
		"The contract's withdrawal rate for an owner who starts at that age.", report.Rate,
		func(k *cohort) (float64, bool) {
			return c.Living.Withdrawal.RateFrom(k.Year), k.Year != prescribed.Never
		})
	table.Add("weight", "Share", "This cohort's share of the owners who are in force today.", report.Rate,
		func(k *cohort) float64 { return k.Weight })
	table.AddWhere("projected", "As projected",
		"This cohort's share in the projection, after nearby ages have been grouped for speed.", report.Rate,
		func(k *cohort) (float64, bool) {
			at := slices.IndexFunc(t.groups[withdrawals], func(g group) bool { return g.Year == k.Year })
			return t.groups[withdrawals][max(0, at)].Weight, at >= 0
		})
	r.Tables = slices.Insert(r.Tables, 1, table.Table)
	starting, never := t.cohorts[:len(t.cohorts)-1], t.cohorts[len(t.cohorts)-1]
	if t.guarantees.EarliestWithdrawal == 0 {
		r.Notef(
			"The first withdrawal at age %d is the insurer's assumption. The regulator assumes that some owners "+
				"start at every age that has a withdrawal rate, unless vm21.waiting_period is ticked.",
			c.AgeAt(c.Living.Withdrawal.FromYear))
	}
	if len(starting) == 0 {
		return
	}
	r.Charts = append(r.Charts, report.Chart{
		Key:   "cohorts",
		Title: "When the regulator assumes that owners start to withdraw",
		Caption: "More owners start at the ages when starting is worth more. Another " +
			display.Chance(never.Weight) + " never start.",
		X:      report.Axis{Label: "Age at the first withdrawal", Unit: report.Years},
		Y:      report.Axis{Label: "Share of owners", Unit: report.Rate},
		Points: each.Map(starting, func(k cohort) float64 { return float64(c.AgeAt(k.Year)) }),
		Series: []report.Series{
			{
				Label:  "Share of owners",
				Shape:  report.Bars,
				Values: each.Map(starting, func(k cohort) float64 { return k.Weight }),
			},
		},
	})
}

func (a *valuation) noteThinning(r *report.Report) {
	if !slices.ContainsFunc(a.contracts, func(c *valued) bool { return c.groups[everyAge] != nil }) {
		return
	}
	effect := a.thinningEffect()
	size := reporting.SmallDollars(math.Abs(effect.Value))
	if every := a.checkedEvery(); every > 1 {
		size += fmt.Sprintf(" ± %s, as measured on one scenario in %d", display.Dollars(effect.Error), every)
	}
	moves := "raises"
	if effect.Value < 0 {
		moves = "lowers"
	}
	r.Notef(
		"For speed, only some of the ages at which owners could start to withdraw are projected. That %s "+
			"the prescribed amount by %s. (That amount is the whole reserve on the regulator's assumptions.) "+
			"Raise vm21.cohorts to project every age.",
		moves, size)
}

// thinningEffect measures what dropping cohorts does to the prescribed amount. It is exact if every scenario was
// checked, and is otherwise the mean effect in the scenarios that were.
func (a *valuation) thinningEffect() tail.Estimate {
	thinned, whole := floored(a.Columns[withdrawals], a.cash), floored(a.Columns[everyAge], a.cash)
	if a.checkedEvery() == 1 {
		return tail.Estimate{Value: a.SampleOf(thinned).CTE(level).Value - a.SampleOf(whole).CTE(level).Value}
	}
	boundary := a.SampleOf(thinned).Quantile(level)
	var effects, weights []float64
	for i := 0; i < len(thinned); i += a.checkedEvery() {
		effects = append(effects, (max(boundary, thinned[i])-max(boundary, whole[i]))/(1-level))
		weights = append(weights, a.Set.Weight(i))
	}
	return tail.New(effects, method.WeightsOf(weights, len(weights))).Mean()
}
