package guaranteecost_test

import (
	"fmt"
	"os/exec"
	"runtime"
	"testing"
	"time"

	"github.com/reservelab/reservelab/engine"
	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/engine/internal/enginetest"
	"github.com/reservelab/reservelab/engine/internal/enginetest/check"
)

// BenchmarkScenariosOnOneThread times the benchmark case and its report on one thread, beside the same work in NumPy.
// It also runs under GOOS=js, where it cannot start Python.
func BenchmarkScenariosOnOneThread(b *testing.B) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	for seed := 1; b.Loop(); seed++ {
		_, err := engine.Run(b.Context(), enginetest.Example("benchmark").With("scenarios.seed", seed))
		check.NoError(b, err)
	}
	seconds := b.Elapsed().Seconds() / float64(b.N)
	b.ReportMetric(1e9*seconds/(10_000*360), "ns/month")
	if runtime.GOOS != "js" {
		baseline := numPySeconds(b)
		b.ReportMetric(1000*baseline, "numpy-ms")
		b.ReportMetric(baseline/seconds, "times-as-fast")
	}
}

// numPySeconds returns native NumPy's time for the benchmark case.
func numPySeconds(b *testing.B) (seconds float64) {
	const script = "../../../../site/browsertest/baseline.py"
	out, err := exec.CommandContext(b.Context(), "/usr/bin/python3", script, "ratchet", "../../actuarial").CombinedOutput()
	if err != nil {
		b.Fatalf("The baseline needs Python with NumPy, as ./build.sh bench explains: %v\n%s", err, out)
	}
	_, err = fmt.Sscan(string(out), &seconds)
	check.NoError(b, err)
	return seconds
}

// BenchmarkIndexAccount times the benchmark case with its money in an index account. The aim is at most three times
// NumPy's time for the plain case, which is about 55 ns a month in the browser.
func BenchmarkIndexAccount(b *testing.B) {
	type terms = enginetest.Object
	indexed := enginetest.Example("benchmark").With("contract.funds", nil).
		With(enginetest.InterimValue, terms{"interest": 0.04, "dividend_yield": 0.02, "volatility": 0.2})
	for _, run := range []struct {
		name             string
		account, benefit terms
	}{
		{"six years, return of premium", terms{"term": 6.0, "buffer": 0.1, "cap": 1.0}, terms{"return_of_premium": terms{}}},
		{"one year, step-up", terms{"term": 1.0, "buffer": 0.1, "cap": 0.15}, terms{"ratchet": terms{"through_age": 80.0}}},
		{"one year, roll-up", terms{"term": 1.0, "buffer": 0.1, "cap": 0.15}, terms{"roll_up": terms{"rate": 0.08}}},
	} {
		run.account["value"] = 100000.0
		c := indexed.With(enginetest.IndexAccounts, enginetest.Array{run.account}).With(enginetest.DeathBenefit, run.benefit)
		b.Run(run.name, func(b *testing.B) {
			for seed := 1; b.Loop(); seed++ {
				compute(b, c.With("scenarios.seed", seed))
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N)/(10_000*360), "ns/month")
		})
	}
}

func compute(b *testing.B, c form.Case) {
	job, err := engine.Start(c)
	check.NoError(b, err)
	for batch := range job.Batches() {
		_, err = job.Compute(batch)
		check.NoError(b, err)
	}
}

// BenchmarkRiderTerms times the benchmark case's 10,000 scenarios with each group of a rider's less usual terms, as a
// multiple of the same rider without them. The aim is at most three times.
func BenchmarkRiderTerms(b *testing.B) {
	type terms = enginetest.Object
	const (
		death, lifetime = enginetest.DeathBenefit, enginetest.WithdrawalBenefit
		charges         = "contract.charges"
	)
	plain := enginetest.Example("benchmark").With(death, terms{"ratchet": terms{}, "roll_up": terms{"rate": 0.05}})
	withdrawing := plain.With("contract.withdrawals", enginetest.Array{terms{"year": 1.0, "through_year": 30.0, "share": 0.04}})
	onBase := plain.With(charges+".death_benefit", 0.005).With(charges+".death_benefit_on", "base")
	forLife := plain.With(lifetime, terms{"rate": 0.06, "from_year": 8.0, "for_life": true, "step_up": true,
		"bonus": terms{"rate": 0.06, "years": 5.0}})
	accumulating := plain.With(enginetest.Accumulation+".year", 10)
	for _, group := range []struct {
		name    string
		without form.Case
		terms   terms
	}{
		{"withdrawal rules", withdrawing, terms{death + ".withdrawals": "greater", death + ".roll_up.withdrawals": "allowance",
			death + ".roll_up.allowance": 0.05}},
		{"monthly step-up", plain, terms{death + ".ratchet.every_months": 1}},
		{"roll-up resets", plain, terms{death + ".roll_up.resets": true}},
		{"limits", plain, terms{death + ".most_added": 50_000, death + ".ends_when_empty": true}},
		{"withdrawal benefit", forLife, terms{lifetime + ".bonus.on": "stepped_up", lifetime + ".bonus.restarts": true,
			lifetime + ".rate_once_empty": 0.03, lifetime + ".share_taken": 0.9}},
		{"accumulation benefit", accumulating, terms{enginetest.Accumulation + ".ratchet": terms{},
			enginetest.Accumulation + ".renews_every": 10}},
		{"quarterly charge", onBase, terms{charges + ".on_base_every_months": 3, charges + ".taken": "after_growth"}},
		{"monthly charge", onBase, terms{charges + ".on_base_every_months": 1}},
	} {
		with := group.without
		for path, value := range group.terms {
			with = with.With(path, value)
		}
		b.Run(group.name, func(b *testing.B) {
			var spent [2]time.Duration
			for seed := 0; b.Loop(); {
				for i, c := range []form.Case{group.without, with} {
					seed++ // scenarios that were drawn before would be kept
					start := time.Now()
					compute(b, c.With("scenarios.seed", seed))
					spent[i] += time.Since(start)
				}
			}
			b.ReportMetric(float64(spent[1])/float64(spent[0]), "times-without")
		})
	}
}
