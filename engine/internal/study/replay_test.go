package study_test

import (
	"testing"

	"pgregory.net/rapid"

	"github.com/reservelab/reservelab/engine"
	"github.com/reservelab/reservelab/engine/internal/actuarial/annuity"
	"github.com/reservelab/reservelab/engine/internal/enginetest"
	"github.com/reservelab/reservelab/engine/internal/enginetest/check"
	"github.com/reservelab/reservelab/engine/report"
)

func TestAReplayOf2008MatchesAHandCalculation(t *testing.T) {
	c := enginetest.Parse(t, `{"method": "ag34", "basis": {"interest": 0.05, "mortality": "1994-va-mgdb-alb"},
		"contract": {"sex": "male", "issue_age": 65, "maturity_age": 90, "premium": 100000, "allocation": {"equity": 1},
		"charges": {"mortality_expense": 0.01}, "death_benefit": {"ratchet": {}}}}`)
	r := run(t, engine.Replay(c, 2007, 2))
	// Stocks returned 5.48% in 2007 and lost 36.55% in 2008.
	peak := 100_000 * (1 + 0.0548 - 0.01)
	trough := peak * (1 - 0.3655 - 0.01)
	check.Equal(t, "years", column(t, r, "replay", "year"), []float64{2006, 2007, 2008})
	check.Same(t, "account", column(t, r, "replay", "account_value")[2], trough)
	check.Same(t, "guarantee", column(t, r, "replay", "guarantee")[2], peak)
	byHand := c.With("contract.duration", 2).With("contract.funds.equity", trough).With("contract.death_benefit.ratchet.base", peak)
	check.Same(t, "today", column(t, r, "replay", "total_reserve")[0], figure(t, run(t, c), "total_reserve"))
	check.Same(t, "reserve", column(t, r, "replay", "total_reserve")[2], figure(t, run(t, byHand), "total_reserve"))
	enginetest.WantNote(t, r, "assumptions stay as they are typed")

	dated := c.With("contract.issue_date", "2016-02-29").With("valuation_date", "2016-02-29")
	aged := opened(dated, run(t, engine.Replay(dated, 2007, 2)), "replay", 2)
	check.Equal(t, "the date", aged.Get("valuation_date"), any("2018-03-01"))
	check.Same(t, "dated", figure(t, run(t, aged), "total_reserve"), figure(t, run(t, byHand), "total_reserve"))

	enginetest.WantNote(t, run(t, engine.Replay(c.With("contract.maturity_age", 68), 2007, 6)), "matures at the end of 2009")
}

func TestAReplayWritesDownWhatWithdrawalsHaveLeftOfThePremiums(t *testing.T) {
	c := enginetest.Parse(t, `{"method": "carvm", "basis": {"interest": 0.05, "mortality": "none"}, "contract": {"issue_age": 60,
		"maturity_age": 70, "premium": 100000, "funds": {"fixed": 100000}, "guaranteed_rates": [0], "withdrawals": [{"year": 1, "amount": 30000}],
		"surrender": {"rates": [0.07, 0.06, 0.05], "on": "premium", "free": 0.1, "free_of": "premium"},
		"death_benefit": {"roll_up": {"rate": 0.05, "cap": 1.1}}}}`)
	r := run(t, engine.Replay(c, 2007, 2, "surrender_value"))
	// Of the $30,000, $10,000 is free and $20,000 uses up premium. The next year's free $10,000 lifts the charge from more.
	check.Same(t, "cash surrender value", column(t, r, "replay", "surrender_value")[2], 70_000-0.06*(80_000-10_000))
	// The withdrawal takes 30% of the account, and so 30% of the premiums that the cap is a multiple of.
	check.Same(t, "guarantee", column(t, r, "replay", "guarantee")[2], 1.1*70_000)
	row := opened(c, r, "replay", 1)
	check.Same(t, "premiums", enginetest.Number(row, "contract.after_withdrawals.premiums"), 70_000)
	enginetest.WantRefusal(t, row.With("contract.after_withdrawals.charged_premiums", 120_000), "$120,000 is more than the $100,000")
}

func TestEachRowOfAReplayIsASeparateRunForEveryAnnuityMethod(t *testing.T) {
	c := small("replay-2008")
	for _, m := range engine.Methods() {
		if !m.Reads("contract") {
			continue
		}
		study := engine.Replay(c.With("method", m.Key).With("market.returns", []any{0.05}).With("market.many", "history"), 2007, 2)
		r := run(t, study)
		own := run(t, opened(study, r, "replay", 2))
		check.Same(t, m.Key, figure(t, r, "last"), figure(t, own, r.Study.Figure))
		if m.Key != "every_rule" {
			continue
		}
		check.Equal(t, "rules drawn", len(r.Charts[0].Series), 6)
		for i, rule := range own.Rules[1:] {
			check.Same(t, rule.Name, column(t, r, "replay", rule.Figure)[2], figure(t, own, rule.Figure))
			check.Same(t, rule.Name+", drawn", r.Charts[0].Series[i].Values[2], rule.Above)
		}
	}
}

func TestAFeatureThatAReplayCannotCarryIsRefusedByName(t *testing.T) {
	supported := annuity.ReplaySupports
	defer func() { annuity.ReplaySupports = supported }()
	annuity.ReplaySupports = supported.Without(annuity.HasRollUp)
	enginetest.WantRefusal(t, engine.Replay(small("ag34-roll-up"), 2007, 6), "It has a roll-up, which a replay cannot carry forward")
}

// A row is a case of its own. If writing it lost any of the contract's state, going on from it would lead elsewhere.
func TestARowThatIsOpenedAndCarriedOnEqualsTheLongerReplay(t *testing.T) {
	enginetest.ForEachMethod(t, []string{"adequacy"}, 9, func(t *rapid.T, g *enginetest.Generator) {
		c, from := g.Case.With("rates", nil), int(g.Between(1995, 2010))
		if c.Get("contract.required_distributions.guarantee_value") != nil {
			// Every row keeps the valuation year as typed, so a later row would expect less improvement in this value.
			c = c.With("basis.improvement", nil)
		}
		longer := run(t, engine.Replay(c, from, 6, "assets_needed"))
		rows := longer.Table("replay").Rows()
		if rows < 2 {
			return
		}
		ledger := run(t, c.With("method", "illustration").With("illustration", nil).
			With("market", enginetest.Object{"returns": []any{0.0}, "many": "history", "history": enginetest.Object{"from_year": from}}))
		for row, account := range column(t, longer, "replay", "account_value")[1:] {
			check.Same(t, "the illustration's account", account, column(t, ledger, "ledger", "account_value")[row])
		}

		at := int(g.Between(1, rows-1))
		row := opened(c, longer, "replay", at)
		carried := run(t, engine.Replay(row, from+at, 7-at, "assets_needed"))
		for _, key := range []string{"year", "account_value", "guarantee", "assets_needed"} {
			for i, want := range column(t, longer, "replay", key)[at:] {
				// A living benefit whose base has fallen to nothing is written with a base of one cent.
				check.Near(t, key, column(t, carried, "replay", key)[i], want, 0.05)
			}
		}
		for _, method := range []string{"ag34", "illustration"} {
			enginetest.CheckWorking(t, run(t, row.With("method", method).With("illustration", nil).With("market.many", "history")))
		}
	})
}

func BenchmarkStudies(b *testing.B) {
	b.Run("ag34_11_by_11", func(b *testing.B) {
		table := vary(enginetest.Example("ag34-roll-up"),
			by("basis.interest", 0.02, 0.025, 0.03, 0.035, 0.04, 0.045, 0.05, 0.055, 0.06, 0.065, 0.07),
			by("contract.issue_age", 50, 52, 54, 56, 58, 60, 62, 64, 66, 68, 70))
		for b.Loop() {
			run(b, table)
		}
	})
	b.Run("replay_2008", func(b *testing.B) {
		for b.Loop() {
			run(b, enginetest.Example("replay-2008"))
		}
	})
}

func TestAReplayMarksTodayAndLeadsWithTheLowThatItsHeadlineNames(t *testing.T) {
	r := run(t, engine.Replay(small("ag34-roll-up"), 2007, 5, "account_value"))
	check.Same(t, "the low", figure(t, r, "lowest"), column(t, r, "replay", "account_value")[2])
	check.Equal(t, "its label", r.Figure("lowest").Label, "Lowest, in 2008")
	check.Equal(t, "which leads", []bool{r.Figure("lowest").Lead, r.Figure("highest").Lead}, []bool{true, false})
	check.Equal(t, "the mark", *r.Charts[0].Mark, report.Mark{Label: "Today", Value: 80_000})
	check.Equal(t, "the marked row", r.Table("replay").Marks, []report.Cell{{Column: "year"}})
	r = run(t, engine.Replay(small("ag34-roll-up"), 2008, 1, "account_value"))
	check.Equal(t, "a peak before the first return", r.Figure("highest").Label, "Highest, today")
}
