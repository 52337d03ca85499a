package simulate_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/reservelab/reservelab/engine/internal/actuarial/annuity"
	"github.com/reservelab/reservelab/engine/internal/actuarial/annuity/sample"
	"github.com/reservelab/reservelab/engine/internal/actuarial/mortality"
	"github.com/reservelab/reservelab/engine/internal/actuarial/scenario"
	"github.com/reservelab/reservelab/engine/internal/actuarial/simulate"
	"github.com/reservelab/reservelab/engine/internal/enginetest/check"
)

var fewDie = mortality.Life{Table: mortality.New("a few", 60, append(slices.Repeat([]float64{0.02}, 40), 1))}

func oneOf[T any](t *rapid.T, name string, values ...T) T {
	return rapid.SampledFrom(values).Draw(t, name)
}

// stretchedContract draws the terms that a stretch supports, and some that interrupt one.
func stretchedContract(t *rapid.T) *annuity.Contract {
	c := sample.Contract()
	c.MaturityAge, c.Duration = oneOf(t, "maturity", 72, 100, 64), oneOf(t, "duration", 0, 1, 1.3)
	c.Funds = oneOf(t, "funds", annuity.Funds{500, 300, 0, 0, 0, 200}, annuity.Funds{1000}, annuity.Funds{5: 1000})
	c.GuaranteedRates = annuity.Repeating{0.03, 0.02, 0.01}
	c.Charges.MortalityExpense = 0.012
	c.Charges.DeathBenefit, c.Charges.DeathOnBase = oneOf(t, "charge", 0.004, 0, 0.3), oneOf(t, "on base", false, true)
	c.Charges.DeathBenefitEndsAtAge = oneOf(t, "charge ends", annuity.NoAgeLimit, 66)
	c.Charges.AnnualFee = oneOf(t, "fee", 7.0, 0, 190)
	c.Charges.FeeWaivedFrom = oneOf(t, "waiver", math.Inf(1), 900)
	c.DeathBenefit.EndsAtAge = oneOf(t, "cover ends", annuity.NoAgeLimit, 69)
	c.DeathBenefit.Offset = oneOf(t, "offset", annuity.ProRata, annuity.ProRata, annuity.DollarForDollar)
	for kind := range annuity.BaseKinds {
		if oneOf(t, "elected", true, false) {
			sample.Elect(c, kind, 0)
			base := &c.DeathBenefit.Bases[kind]
			base.Every, base.ThroughAge = oneOf(t, "every", 1, 3), oneOf(t, "through", annuity.NoAgeLimit, 67)
			if kind == annuity.RollUp {
				base.Rate, base.Cap = 0.06, oneOf(t, "cap", 1.25, math.Inf(1))
			}
		}
	}
	c.Withdrawals = oneOf(t, "withdrawals",
		[]annuity.Payment{{Year: 2, ThroughYear: 9, Share: 0.04}, {Year: 3, ThroughYear: 40, Amount: 11}},
		[]annuity.Payment{{Year: 3, ThroughYear: 40, Amount: 230}},
		[]annuity.Payment{{Year: 6, ThroughYear: 6, Share: 1}},
		nil)
	c.Premiums = oneOf(t, "premiums", nil, []annuity.Payment{{Year: 8, ThroughYear: 8, Amount: 300}})
	c.Surrender.Rates = oneOf(t, "surrender charges", nil, annuity.Expiring{0.06, 0.05, 0.04})
	c.Living.Accumulation = oneOf(t, "accumulation", nil, &annuity.Accumulation{Year: 4}, &annuity.Accumulation{Year: 11})
	earlyRates := slices.Repeat([]float64{0.07}, 40)
	c.Living.Income = oneOf(t, "income", nil, nil, &annuity.Income{RollUp: 0.05, ThroughAge: 70, PayoutRate: 0.08},
		&annuity.Income{RollUp: 0.05, ThroughAge: 70, PayoutRate: 0.08, FromYear: 7, EarlyRates: earlyRates})
	if c.Living.Elected() {
		c.Charges.LivingBenefit, c.Charges.LivingOnBase = oneOf(t, "living", 0.007, 0), oneOf(t, "on base", false, true)
	}
	return c
}

func TestAStretchEqualsTheReferencePath(t *testing.T) {
	check.Property(t, func(t *rapid.T) {
		c, basis := stretchedContract(t), simulate.Basis{Life: fewDie, Interest: 0.04}
		basis.Lapses.Rates = oneOf(t, "lapses", annuity.Repeating{0.02, 0, 0.15, 0.08}, nil)
		basis.Lapses.Dynamic = oneOf(t, "dynamic", &simulate.Dynamic{Floor: 0.3, Slope: 1.25, Threshold: 1}, nil)
		if c.Living.Income != nil {
			payout := &annuity.Payout{Interest: 0.03, Table: fewDie.Table}
			basis.Income = &simulate.IncomeBasis{Priced: payout, Valued: payout}
			basis.Lapses.Elections = annuity.Repeating{0.1}
		}
		plan := simulate.NewPlan(c, basis)
		path, phase := new(scenario.Path), float64(rapid.IntRange(0, 50).Draw(t, "phase"))
		for class := range path {
			for month := range plan.Months {
				path[class] = append(path[class], 1.004+0.08*math.Sin(phase+float64(class)+0.7*float64(month*month)))
			}
		}
		results := func(record *simulate.Record) []float64 {
			o := plan.Run(path, record)
			all := []float64{o.DeathClaims, o.LivingClaims, o.Charges, o.Base, o.Income, o.Any.Value, o.Death.Value}
			for _, anniversary := range record.Anniversaries {
				all = append(all, anniversary.Value, anniversary.LivingClaims)
			}
			return all
		}
		fast, reference := results(&simulate.Record{}), results(&simulate.Record{Monthly: true})
		check.Equal(t, "number of results", len(fast), len(reference))
		for i, want := range reference {
			check.Near(t, fmt.Sprint("result ", i), fast[i], want, 1e-8)
		}
	})
}

// An account that only ever equals its guarantee must not fall short of it by rounding.
func TestWithdrawalsInAStillMarketLeaveNoShortfall(t *testing.T) {
	c := sample.Contract()
	c.MaturityAge = 90
	c.Withdrawals = []annuity.Payment{{Year: 1, ThroughYear: 30, Share: 0.037, Amount: 1.1}}
	sample.Elect(c, annuity.ReturnOfPremium, 0)
	still := &scenario.Path{annuity.Equity: slices.Repeat([]float64{1}, 360)}
	o := simulate.NewPlan(c, simulate.Basis{Life: fewDie}).Run(still, nil)
	check.Equal(t, "claims and their chance", []float64{o.Claims(), o.Any.Value}, []float64{0, 0})
}
