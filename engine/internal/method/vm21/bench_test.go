package vm21_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/reservelab/reservelab/engine"
	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/engine/internal/enginetest"
	"github.com/reservelab/reservelab/engine/internal/enginetest/check"
)

func BenchmarkThousandScenarios(b *testing.B) {
	death := enginetest.Example("benchmark").
		With("method", "vm21").
		With("scenarios.count", 1000).
		With("vm21", enginetest.Example("vm21-death").Get("vm21"))
	for name, c := range map[string]form.Case{"death": death, "withdrawal": enginetest.Example("vm21-withdrawal")} {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				enginetest.Run(b, c)
			}
		})
	}
}

// BenchmarkBlock values 1,000 contracts in 1,000 scenarios on one thread. The baseline is the same contracts valued one
// at a time, which it estimates from the first 50.
func BenchmarkBlock(b *testing.B) {
	const size, sampled = 1000, 50
	for name, living := range map[string]bool{"death-benefits": false, "all-benefits": true} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				runOnOneThread(b, variedBlock(0, size, living))
			}
		})
		b.Run(name+"-one-at-a-time", func(b *testing.B) {
			for b.Loop() {
				for row := range sampled {
					runOnOneThread(b, variedBlock(row, row+1, living))
				}
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N)*size/sampled, "ns/op")
		})
	}
}

func runOnOneThread(b *testing.B, c form.Case) {
	job, err := engine.Start(c)
	check.NoError(b, err)
	for batch := range job.Batches() {
		data, err := job.Compute(batch)
		check.NoError(b, err)
		check.NoError(b, job.Merge(batch, data))
	}
	_, err = job.Report()
	check.NoError(b, err)
}

// variedBlock returns some rows of a seeded block. Its owners bought at 50 to 75, up to 15 years ago and on any day of
// the year, and hold equity and bonds, a third of them with a fixed account too. Each has a return of premium, and two
// in three have a roll-up or a step-up as well. With living benefits, three in ten have withdrawals for life, one has
// an income benefit and one an accumulation benefit.
func variedBlock(first, end int, living bool) form.Case {
	const lifetime, income = "living_benefit.withdrawal", "living_benefit.income"
	columns := []string{"sex", "issue_age", "duration", "premium", "funds.equity", "funds.bond", "funds.fixed",
		"death_benefit.roll_up", "death_benefit.ratchet", lifetime, lifetime + ".from_age", income,
		"living_benefit.accumulation"}
	rows := []string{"line\tid\tcontract." + strings.Join(columns, "\tcontract.")}
	for row := first; row < end; row++ {
		random := rand.New(rand.NewPCG(1, uint64(row)))
		sex, age := []string{"male", "female"}[random.IntN(2)], 50+random.IntN(26)
		duration := math.Round(1e4*float64(1+random.IntN(15*365))/365) / 1e4
		premium := 25_000 + 5000*random.IntN(76)
		account := float64(premium) * (0.6 + 0.8*random.Float64())
		equity, fixed := 0.4+0.4*random.Float64(), []float64{0, 0, 0.1}[random.IntN(3)]
		death, rider, fromAge := random.IntN(3), random.IntN(10), max(60, age+1)+random.IntN(12)
		if !living {
			rider = 9
		}
		rows = append(rows, fmt.Sprintf("%d\tC%[1]d\t%s\t%d\t%v\t%d\t%.0f\t%.0f\t%.0f\t%t\t%t\t%t\t%d\t%t\t%t", row+2,
			sex, age, duration, premium, account*equity, account*(1-equity-fixed), account*fixed,
			death == 1, death == 2, rider < 3, fromAge, rider == 3, rider == 4))
	}
	withdrawal, early := enginetest.Example("vm21-withdrawal"), enginetest.Example("vm21-income")
	return enginetest.Example("vm21-death").
		With("contract.maturity_age", 95).
		With("contract.guaranteed_rates", enginetest.Array{0.03}).
		With("contract.charges.living_benefit", 0.01).
		With("contract.charges.living_benefit_on", "base").
		With("contract.death_benefit.ratchet.through_age", 80).
		With("contract."+lifetime, withdrawal.Get("contract."+lifetime)).
		With("contract."+lifetime+".base", nil).
		With("contract."+income, early.Get("contract."+income)).
		With("contract."+income+".earlier_rates", enginetest.Array{
			enginetest.Object{"from_age": 60.0, "rate": 0.045}, enginetest.Object{"from_age": 75.0, "rate": 0.063}}).
		With("contract.payout", early.Get("contract.payout")).
		With("contract.living_benefit.accumulation.year", 16).
		With("lapses", early.Get("lapses")).
		With("contracts.rows", strings.Join(rows, "\n"))
}
