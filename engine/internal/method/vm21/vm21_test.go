package vm21_test

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat"
	"pgregory.net/rapid"

	"github.com/reservelab/reservelab/engine/internal/each"
	"github.com/reservelab/reservelab/engine/internal/enginetest"
	"github.com/reservelab/reservelab/engine/internal/enginetest/check"
	"github.com/reservelab/reservelab/engine/report"
)

var vm21 = []string{"vm21"}

// The monthly ledger is asset adequacy's, and the assets are rolled forward and searched for.
func TestSolvingForStartingAssetsGivesEachScenariosReserve(t *testing.T) {
	enginetest.ForEachMethod(t, vm21, 8, func(t *rapid.T, d *enginetest.Generator) {
		c := d.Case.With("reinsurance", nil).With("rates", nil)
		if duration := enginetest.Number(c, "contract.duration"); duration != math.Floor(duration) {
			c = c.With("basis.improvement", nil) // asset adequacy improves mortality by whole years
		}
		r := enginetest.Run(t, c)
		opened := r.Scenario(2)
		enginetest.CheckWorking(t, r)
		enginetest.CheckWorking(t, opened)
		monthly := enginetest.Run(t, c.With("method", "adequacy")).Scenario(2)
		flow := func(key string) []float64 { return enginetest.Column(t, monthly, "cash_flows", key) }
		income, claims, expenses := flow("income"), flow("claims"), flow("expenses")
		held := enginetest.Column(t, opened, "company", "held")
		duration, growth := enginetest.Number(c, "contract.duration"), 1+enginetest.Number(c, "basis.interest")
		firstMonth := int(duration*12+1e-9) + 1
		suffices := func(assets float64) bool {
			general, time := assets-enginetest.Figure(t, opened, "account_value"), duration
			for i := range 12*d.Term() - firstMonth + 1 {
				end := float64(firstMonth+i) / 12
				general = general*math.Pow(growth, end-time) + income[i] - claims[i] - expenses[i]
				time = end
				if (firstMonth+i)%12 == 0 && general+held[int(end)-int(duration)-1]*math.Pow(growth, end-duration) < 0 {
					return false
				}
			}
			return true
		}
		low, high := -1e8, 1e8
		for range 60 {
			if middle := (low + high) / 2; suffices(middle) {
				high = middle
			} else {
				low = middle
			}
		}
		check.Near(t, "company", enginetest.Column(t, r, "scenarios", "company")[1], high, 1e-4)
		check.Near(t, "opened", enginetest.Figure(t, opened, "prescribed"),
			enginetest.Column(t, r, "scenarios", "prescribed")[1], 1e-4)
	})
}

func TestAPrescribedYearByHand(t *testing.T) {
	c := enginetest.GivenPath(t, "vm21").
		With("contract.sex", "male").
		With("contract.issue_age", 65).
		With("contract.maturity_age", 67).
		With("contract.living_benefit.accumulation.year", 2).
		With("vm21", enginetest.Object{"valuation_year": 2026.0, "treasury_10y": 0.04})
	opened := enginetest.Run(t, c).Scenario(1)
	first := func(table, key string) float64 { return enginetest.Column(t, opened, table, key)[0] }
	const q = 0.00663329
	check.Near(t, "deaths", first("prescribed", "deaths"), q, 5e-9)
	// The account halves, and 2% is withdrawn from it and from the base. 2012 IAM Basic has 9.497 a thousand at 66.
	check.Near(t, "GAPV", first("behaviour", "gapv"), 980*(1-0.009497*math.Pow(0.985, 5))/1.04, 1e-6)
	check.Same(t, "surrenders", first("behaviour", "surrender_rate"), 0.02)
	check.Near(t, "accounts", first("prescribed", "held"), 490*(1-q)*0.98, 1e-5)
	expenses := 0.0
	for month := range 12 {
		account := 500.0
		if month == 0 {
			account = 1000
		}
		years := float64(month) / 12
		expenses += (1 - q*years) * (100*math.Pow(1.025, 11+years) + 0.0007*account) / 12
	}
	check.Near(t, "expenses", first("prescribed", "expenses"), expenses, 1e-6)
}

func TestWithNoGuaranteeAndAmpleChargesTheReserveIsTheCashValue(t *testing.T) {
	c := enginetest.Example("vm21-death").
		With("contract.death_benefit", nil).
		With("contract.charges", enginetest.Object{"mortality_expense": 0.03})
	r := enginetest.Run(t, c)
	check.Same(t, "reserve", enginetest.Figure(t, r, "reserve"), 70000-0.03*(100000-7000))
	check.Same(t, "its error", enginetest.Figure(t, r, "reserve_standard_error"), 0)
	enginetest.WantHeadline(t, r, "which is the cash surrender value")
}

func TestABlockNeedsNoMoreThanItsContractsAlone(t *testing.T) {
	check.Property(t, func(t *rapid.T) {
		base := enginetest.Example(rapid.SampledFrom([]string{"vm21-death", "vm21-withdrawal", "vm21-income"}).Draw(t, "example")).
			With("scenarios.count", 5)
		rows := []string{"line\tid\tcount\tcontract.duration\tcontract.funds.equity\tcontract.maturity_age"}
		var alone []float64
		for i := range rapid.IntRange(1, 3).Draw(t, "contracts") {
			duration, funds := rapid.IntRange(1, 9).Draw(t, "duration"), 10_000*rapid.IntRange(0, 15).Draw(t, "funds")
			rows = append(rows, fmt.Sprintf("%d\tC%[1]d\t%[1]d\t%d\t%d\t%d", i+2, duration, funds, 82+i))
			own := enginetest.Run(t,
				base.With("contract.duration", duration).
					With("contract.funds.equity", funds).
					With("contract.maturity_age", 82+i),
			)
			alone = append(alone, float64(i+2)*enginetest.Figure(t, own, "stochastic_reserve"))
		}
		r := enginetest.Run(t, base.With("contracts.rows", strings.Join(rows, "\n")))
		if together := enginetest.Figure(t, r, "stochastic_reserve"); together > enginetest.Sum(alone)+1e-6 {
			t.Errorf("together they need %v, and alone %v", together, alone)
		}
		enginetest.CheckWorking(t, r)
		for i, own := range enginetest.Column(t, r, "allocation", "own_reserve") {
			check.Near(t, "alone", own, alone[i], 1e-6)
		}
		check.Near(t, "allocated", enginetest.Sum(enginetest.Column(t, r, "allocation", "reserve")),
			enginetest.Figure(t, r, "reserve"), 1e-6)
	})
}

func TestStandardErrorsAreTheSpreadOverSeeds(t *testing.T) {
	found := map[string][]float64{}
	for seed := range 60 {
		for _, f := range enginetest.Run(t, enginetest.Example("vm21-income").With("scenarios.count", 400).With("scenarios.seed", seed)).Figures {
			found[f.Key] = append(found[f.Key], f.Value)
		}
	}
	for _, key := range []string{"reserve", "stochastic_reserve", "prescribed_amount", "buffer", "additional_amount", "cte_98"} {
		check.Near(t, key, stat.StdDev(found[key], nil)/stat.Mean(found[key+"_standard_error"], nil), 1, 0.3)
	}
}

func TestThinnedCohortsAreNearEveryAgeAndSaySo(t *testing.T) {
	c := enginetest.Example("vm21-withdrawal").With("scenarios.count", 40)
	whole := enginetest.Figure(t, enginetest.Run(t, c), "prescribed_amount")
	thinned := enginetest.Run(t, c.With("vm21.cohorts", 10))
	effect := enginetest.Figure(t, thinned, "prescribed_amount") - whole
	check.Near(t, "effect", effect, 0, 0.002*whole)
	enginetest.WantNote(t, thinned, fmt.Sprintf("the prescribed amount by $%.0f.", math.Abs(effect)))
	check.Near(t, "weights", enginetest.Sum(enginetest.Column(t, thinned, "cohorts", "projected")), 1, 1e-12)
}

func TestWhatIsLeftOutIsRefusedByName(t *testing.T) {
	c := enginetest.Example("vm21-income")
	enginetest.WantRefusal(t, c.With("contract.living_benefit.withdrawal.rate", 0.05), "hybrid GMIB")
	enginetest.WantRefusal(t, c.With("vm21.special", "403b"), "403(b)", "left out")
	enginetest.WantRefusal(t, c.With("vm21.special", "hedging_credit"), "Credit for hedging")
	enginetest.WantRefusal(t,
		c.With("contract.payout.variable", true).With("contract.living_benefit.payout_floor.share", 0.9),
		"payout floor")
}

func TestTheSwapsAddUpToThePrescribedAmount(t *testing.T) {
	r := enginetest.Run(t, enginetest.Example("vm21-income").With("scenarios.count", 50))
	added := enginetest.Column(t, r, "assumptions", "added")
	check.Near(t, "sum", enginetest.Figure(t, r, "stochastic_reserve")+enginetest.Sum(added),
		enginetest.Figure(t, r, "prescribed_amount"), 1e-6)
	if len(added) != 6 || slices.Contains(added[1:], 0) {
		t.Errorf("the steps add %v", added)
	}
}

func TestASampledThinningEffectCoversTheTrueOne(t *testing.T) {
	c := enginetest.Example("vm21-withdrawal")
	thinned := enginetest.Run(t, c.With("vm21.cohorts", 5))
	effect := enginetest.Figure(t, thinned, "prescribed_amount") - enginetest.Figure(t,
		enginetest.Run(t, c.With("vm21.cohorts", 120)), "prescribed_amount")
	said := regexp.MustCompile(`(lowers|raises) the prescribed amount by \$(\d+) ± \$(\d+)`).
		FindStringSubmatch(fmt.Sprint(thinned.Notes))
	if said == nil {
		t.Fatalf("the notes are %v", thinned.Notes)
	}
	size, _ := strconv.ParseFloat(said[2], 64)
	standardError, _ := strconv.ParseFloat(said[3], 64)
	if said[1] == "lowers" {
		size = -size
	}
	check.Near(t, "effect", size, effect, 3*standardError)
}

func TestDoubtfulAssumptionsAreNamed(t *testing.T) {
	c := enginetest.Example("vm21-death").With("scenarios.count", 5)
	enginetest.WantWarning(t, enginetest.Run(t, c.With("contract.death_benefit.earnings.share", 0.4)), "earnings enhancement")
	enginetest.WantWarning(t,
		enginetest.Run(t, c.With("scenarios.model", "risk_neutral").With("scenarios.volatility", 0.2)), "real-world")
	enginetest.WantNote(t, enginetest.Run(t, c.With("lapses", nil)), "nobody surrenders")
}

func TestSwappingInExpensesIsTheCompanySpendingThose(t *testing.T) {
	enginetest.ForEachMethod(t, vm21, 8, func(t *rapid.T, d *enginetest.Generator) {
		spending := d.Case.With("vm21.expense_per_contract", 100*math.Pow(1.025, 11)).
			With("vm21.expense_inflation", 0.025).
			With("vm21.expense_of_assets", 0.0007)
		check.Near(t, "CTE 70", enginetest.Column(t, enginetest.Run(t, d.Case), "assumptions", "amount")[1],
			enginetest.Figure(t, enginetest.Run(t, spending), "stochastic_reserve"), 1e-6)
	})
}

func TestTheAllocationsErrorsAreItsSpreadOverSeeds(t *testing.T) {
	c := enginetest.Example("vm21-death").With("scenarios.count", 300).With("contract.maturity_age", 85).
		With("contracts.rows", "line\tid\tcount\tcontract.funds.equity\n2\tA\t3\t50000\n3\tB\t1\t70000\n4\tC\t2\t90000")
	var runs []*report.Report
	for seed := range 60 {
		runs = append(runs, enginetest.Run(t, c.With("scenarios.seed", seed)))
	}
	for row := range 3 {
		over := func(key string) []float64 {
			return each.Map(runs, func(r *report.Report) float64 { return enginetest.Column(t, r, "allocation", key)[row] })
		}
		for _, key := range []string{"own_reserve", "reserve"} {
			ratio := stat.StdDev(over(key), nil) / stat.Mean(over(key+"_standard_error"), nil)
			check.Near(t, fmt.Sprint(key, " of row ", row), ratio, 1, 0.3)
		}
	}
}
