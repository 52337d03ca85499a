package engine_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
	"pgregory.net/rapid"

	"github.com/reservelab/reservelab/engine"
	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/engine/internal/actuarial/annuity"
	"github.com/reservelab/reservelab/engine/internal/actuarial/illustrate"
	"github.com/reservelab/reservelab/engine/internal/enginetest"
	"github.com/reservelab/reservelab/engine/internal/enginetest/check"
	"github.com/reservelab/reservelab/engine/internal/kit/assumptions"
	"github.com/reservelab/reservelab/engine/internal/kit/deferred"
	"github.com/reservelab/reservelab/engine/internal/kit/markets"
	"github.com/reservelab/reservelab/engine/report"
)

const day = 1.0 / 365

// size is the most money that a case involves, to judge a difference by.
func size(c form.Case, r *report.Report) float64 {
	largest := enginetest.Number(c, "contract.premium") + enginetest.AccountValue(c) + enginetest.IndexInvested(c)
	for _, f := range r.Figures {
		largest = max(largest, math.Abs(f.Value))
	}
	for _, key := range enginetest.BaseKeys {
		largest = max(largest, enginetest.Number(c, "contract.death_benefit."+key+".base"))
	}
	return largest
}

// The path's steepest month falls 10%, which is 0.35% a day. A withdrawal benefit can multiply that, as when an excess
// withdrawal takes much of a small account, so a few seeds fail here on a steep slope. The next law tells that from a jump.
func TestLawADayMovesAResultByAboutADay(t *testing.T) { checkMoveAcross(t, day, 0.004) }

// Interest scenarios are left out, because at a month's end they move on to their next draw.
func TestLawNoResultJumpsWithinAYear(t *testing.T) { checkMoveAcross(t, day/1000, 0.00004, "rates") }

// checkMoveAcross values each case at both ends of a short period, and allows its results to move by a share of its size.
func checkMoveAcross(t *testing.T, period, share float64, leftOut ...string) {
	enginetest.ForEachMethodWithIndex(t, annuityMethods, 8, func(t *rapid.T, g *enginetest.Generator) {
		// A month's end is also the date of an averaging transfer, a rebalancing, a quarter's charge or a monthly
		// step-up, after which the same funds are another contract.
		c := enginetest.Without(g.Case, "contract.averaging_months", "contract.rebalance_months",
			"contract.charges.fee_waived_from")
		c = enginetest.Without(c, "contract.charges.on_base_every_months", enginetest.DeathBenefit+".ratchet.every_months")
		c = enginetest.Without(c, leftOut...)
		c = onPath(c, func(month int) float64 { return []float64{0.9, 1.01, 1.03, 0.98, 1.02}[month%5] })
		if c.Get("method") == "fair_value" {
			// It draws its own paths, which a month's end shifts. With no volatility, they are all the same.
			c = c.With("fair_value", enginetest.Object{"volatility": 0.0}).With("scenarios.count", 2)
		}
		moment := math.Floor(enginetest.Number(c, "contract.duration")) + g.Between(1, 23)/24
		before := enginetest.Run(t, c.With("contract.duration", moment-period/2))
		after := enginetest.Run(t, c.With("contract.duration", moment+period/2))
		tolerance := share * size(c, before)
		for _, f := range before.Figures {
			// The greatest year may change on any day. The Keel scenario is fitted to as many of the path's months as
			// are left.
			steps := f.Key == "add_on_to_greatest" || f.Key == "keel_reserve"
			slope := slices.Contains([]string{"vega", "rho", "hedge_stock", "hedge_bonds", "unit_charge_value"},
				f.Key) // these are per unit
			if later := after.Figure(f.Key); f.Unit == report.Money && later != nil && !steps && !slope {
				check.Near(t, f.Key, later.Value, f.Value, tolerance)
			}
		}
		if before.Table("named") != nil {
			for row, need := range enginetest.Column(t, before, "named", "assets_needed") {
				check.Near(t, "named scenario", enginetest.Column(t, after, "named", "assets_needed")[row], need,
					day*size(c, before))
			}
		}
	})
}

func TestLawACrashIsWholeHoweverShortItsYear(t *testing.T) {
	enginetest.ForEachMethodWithIndex(t, []string{"illustration"}, 4, func(t *rapid.T, g *enginetest.Generator) {
		c := g.Case.With("contract.duration",
			math.Floor(enginetest.Number(g.Case, "contract.duration"))+g.Between(1, 364)*day)
		c = forOneMarket(c).With("contract.charges", nil).
			With("contract.averaging_months", nil).
			With("contract.rebalance_months", nil).
			With("scenarios", nil)
		equity := enginetest.Column(t,
			enginetest.Run(t, c.With("market.crash", enginetest.Object{"year": 1.0, "size": 0.4})), "workings",
			"equity")
		check.Same(t, "equity", equity[1], 0.6*equity[0])
	})
}

// lastDays is a contract with nothing left but a put on its account, some years away.
func lastDays(t *testing.T, years float64) form.Case {
	c := enginetest.Parse(t,
		`{"method": "guarantee_cost", "basis": {"interest": 0.05}, "scenarios": {"model": "risk_neutral", "volatility": 0.2, "count": 20000},
		"contract": {"issue_age": 60, "maturity_age": 70, "premium": 1000, "funds": {"equity": 1000}, "living_benefit": {"accumulation": {"year": 10}}}}`)
	return c.With("contract.duration", 10-years)
}

func TestLawAVarianceIsInProportionHoweverShortThePeriod(t *testing.T) {
	for _, days := range []float64{1, 8, 25, 31, 45, 100} {
		years := days * day
		r := enginetest.Run(t, lastDays(t, years))
		forward, spread := math.Pow(1.05, years), 0.2*math.Sqrt(years)
		g := math.Log(forward)/spread + spread/2
		put := 1000 / forward * (distuv.UnitNormal.CDF(spread-g) - forward*distuv.UnitNormal.CDF(-g))
		check.Near(t, fmt.Sprint("a put over ", days, " days"), enginetest.Figure(t, r, "claims_mean"), put,
			3*enginetest.Figure(t, r, "claims_standard_error"))

		keel := enginetest.Run(t, lastDays(t, years).With("method", "vaglb"))
		quantile := math.Exp(math.Log(forward) - spread*spread/2 - 0.9674*spread)
		check.Same(t, "the Keel scenario", enginetest.Figure(t, keel, "keel_reserve"), 1000*(1-quantile)/forward)
	}
	for _, model := range []string{"iln", "rsln", "slvd", "c3_phase_2"} {
		deviation := func(months float64) float64 {
			c := lastDays(t, months/12).With("method", "vaglb").
				With("scenarios", enginetest.Object{"model": model, "count": 2000.0})
			logs := slices.Clone(enginetest.Column(t, enginetest.Run(t, c), "scenarios", "account_value"))
			for i, value := range logs {
				logs[i] = math.Log(value)
			}
			return stat.StdDev(logs, nil)
		}
		check.Near(t, model+", a quarter of a month", deviation(0.25), deviation(1)/2, 1e-6)
	}
}

// contractOf reads a case's whole contract.
func contractOf(t check.T, c form.Case) (*annuity.Contract, form.Values) {
	values, err := engine.Fields().Check(c)
	check.NoError(t, err)
	return deferred.Read(values, deferred.Everything, annuity.SimulationSupports), values
}

// ledgerOf follows a case's contract through its one market.
func ledgerOf(t *rapid.T, c form.Case) []illustrate.Year {
	contract, values := contractOf(t, c)
	return illustrate.Ledger(contract, markets.ReadPath(values, contract.Term()))
}

// inForce returns a case as one of its accounts stands, with or without its bases.
func inForce(t *rapid.T, c form.Case, account *annuity.Account, givesBases bool) form.Case {
	contract := account.Contract
	c = c.With("contract.duration", account.Time)
	for class, name := range assumptions.FundClasses {
		c = c.With("contract.funds."+name.Value, account.Funds[class]).
			With("contract.allocation."+name.Value, contract.Allocation[class])
	}
	c = withIndexAsItStands(c, account)
	bases := map[string]float64{
		"living_benefit.accumulation": account.Living.Accumulation,
		"living_benefit.income":       account.Living.Income,
		"living_benefit.withdrawal":   account.Living.Withdrawal,
	}
	for kind, name := range deferred.BaseKeys {
		bases["death_benefit."+name.Value] = account.Bases[kind]
	}
	for key, base := range bases {
		if path := "contract." + key; givesBases && c.Get(path) != nil {
			if base < 0.01 {
				t.Skip("a living benefit cannot be entered with no base")
			}
			c = c.With(path+".base", base)
		}
	}
	if contract.Surrender.Nonforfeiture != nil && givesBases {
		c = c.With("contract.surrender.nonforfeiture.amount", account.NonforfeitureBalance())
	} else if contract.Surrender.Nonforfeiture != nil {
		c = c.With("contract.surrender.nonforfeiture.amount", nil)
	}
	if path := enginetest.IncomeBenefit + ".ratchet"; givesBases && c.Get(path) != nil {
		c = c.With(path+".base", max(0.01, account.Living.IncomeStepUp))
	}
	if account.Living.Emptied && (!account.Empty() || contract.Living.Accumulation != nil || contract.Premiums != nil) {
		t.Skip("a case cannot say that an account which holds money again was once empty")
	}
	if w := contract.Living.Withdrawal; givesBases && w != nil {
		const path = "contract.living_benefit.withdrawal"
		c = c.With(path+".remaining", account.Living.WithdrawalLeft)
		if c.Get(path+".bonus") != nil {
			c = c.With(path+".bonus.base", max(0.01, account.Living.Premiums)).
				With(path+".bonus.restarted_on", int(account.Living.RestartedOn))
		}
	}
	return c
}

func TestLawRestartingInForceHasTheSameFutureOrWarns(t *testing.T) {
	enginetest.ForEachMethodWithIndex(t, []string{"illustration"}, 10, func(t *rapid.T, g *enginetest.Generator) {
		c := inLevelMarket(enginetest.AtIssue(withRestartableIndex(g.Case)), g.Between(-15, 15)/100).
			With("scenarios", nil).With("illustration", nil)
		// A restarted case keeps its valuation year, so improving mortality would give a required distribution's value of
		// the death benefit another rate at each age.
		c = c.With("basis.improvement", nil)
		for _, key := range enginetest.BaseKeys {
			c = c.With("contract.death_benefit."+key+".base", nil)
		}
		if g.Term() < 2 {
			return
		}
		years, givesBases := int(g.Between(1, g.Term()-1)), g.Maybe()
		// Past withdrawals also use up premiums and bonus, which a case cannot give. Without those terms, bases say
		// all.
		complete := givesBases && g.Maybe()
		if complete {
			for _, key := range []string{"surrender.on", "surrender.free_of", "bonus.recapture", "death_benefit.earnings", "death_benefit.roll_up.cap"} {
				c = c.With("contract."+key, nil)
			}
		}
		whole, rest := enginetest.Run(t, c), enginetest.Run(t, inForce(t, c, &ledgerOf(t, c)[years-1].Ending, givesBases))
		warnsOfThePast := slices.ContainsFunc(rest.Notes, func(n report.Note) bool {
			return strings.Contains(n.Text, "restarted_on") || n.Warning &&
				(strings.Contains(n.Text, "Enter ") || strings.Contains(strings.ToLower(n.Text), "withdrawals"))
		})
		if warnsOfThePast && !complete {
			return
		}
		for _, key := range []string{"account_value", "surrender_value", "death_benefit"} {
			for row, value := range enginetest.Column(t, rest, "ledger", key) {
				check.Near(t, fmt.Sprint(key, " in year ", years+row+1), value,
					enginetest.Column(t, whole, "ledger", key)[years+row], 1e-5)
			}
		}
		if income := whole.Figure("first_income"); income != nil {
			check.Near(t, "income", enginetest.Figure(t, rest, "first_income"), income.Value, 1e-5)
		}
	})
}

func TestLawTheReserveByDurationIsTheReserveInForceThen(t *testing.T) {
	enginetest.ForEachMethod(t, []string{"carvm"}, 8, func(t *rapid.T, g *enginetest.Generator) {
		c := g.Case.With("contract.charges.annual_fee", nil).With("basis.improvement", nil)
		c = c.With("contract.premiums[0].required", nil).With("contract.surrender.nonforfeiture.amount", nil)
		if c.Get("contract.surrender.nonforfeiture.rate") == nil {
			c = c.With("contract.allocation", enginetest.Object{"equity": 1.0})
		}
		if c.Get("contract.premiums") != nil {
			c = c.With("contract.premiums[0].required", true)
		}
		r := enginetest.Run(t, c)
		years := enginetest.Column(t, r, "projection", "year")
		if len(years) < 3 {
			return
		}
		row, funds := int(g.Between(1, len(years)-2)), enginetest.Object{}
		for key, class := range map[string]string{"variable": "equity", "fixed": "fixed"} {
			if held := r.Table("projection").Column(key); held != nil {
				funds[class] = held.Values[row]
			}
		}
		later := enginetest.Run(t, c.With("contract.duration", years[row]).With("contract.funds", funds))
		check.Near(t, "reserve", enginetest.Column(t, r, "by_duration", "reserve")[row],
			enginetest.Figure(t, later, "reserve"), check.Cent)
	})
}

// annuityMethods are the methods that take a deferred annuity.
var annuityMethods = []string{
	"carvm",
	"ag34",
	"illustration",
	"guarantee_cost",
	"vaglb",
	"adequacy",
	"fair_value",
	"vm21",
}

// onPath gives a case one scenario, in which every class has the factor that a function gives for each month.
func onPath(c form.Case, factor func(month int) float64) form.Case {
	const longest = 12 * 90
	factors := make(enginetest.Array, longest)
	for month := range factors {
		factors[month] = factor(month)
	}
	path := enginetest.Object{}
	for _, class := range enginetest.VariableClasses {
		path[class] = factors
	}
	return c.With("scenarios", enginetest.Object{"model": "given", "paths": enginetest.Array{path}})
}
