package spda

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/reservelab/reservelab/engine/internal/actuarial/asset"
	"github.com/reservelab/reservelab/engine/internal/actuarial/rates"
	"github.com/reservelab/reservelab/engine/internal/enginetest/check"
)

func TestExcessLapses(t *testing.T) {
	l := Lapses{Multiplier: 1, Threshold: 0.005}
	check.Same(t, "two points past the threshold", l.Excess(0.05, 0.025, 0), 0.05*math.Pow(2, 1.5))
	check.Same(t, "behind a 5% charge", l.Excess(0.05, 0.025, 0.05), 0.025*math.Pow(2, 1.5))
	check.Same(t, "within the threshold", l.Excess(0.05, 0.046, 0), 0)
	check.Same(t, "paying a point more", l.Excess(0.05, 0.06, 0.05), -0.05)
}

func TestAMonthlyRateCompoundsToItsYearlyOne(t *testing.T) {
	yearly := []float64{1}
	for rate := 0.0; rate < 1; rate += 0.00037 {
		yearly = append(yearly, rate)
	}
	compounding, twelfths := slices.Clone(yearly), slices.Clone(yearly)
	Exponential.ToMonthly(compounding)
	Uniform.ToMonthly(twelfths)
	for i, rate := range yearly {
		check.Near(t, fmt.Sprint(rate), compounding[i], -math.Expm1(math.Log1p(-rate)/12), 1e-15)
		check.Same(t, "a twelfth", twelfths[i], rate/12)
	}
}

func TestBondsThatArePricedTogetherAreWorthTheirDiscountedPayments(t *testing.T) {
	check.Property(t, func(t *rapid.T) {
		yields := rapid.OneOf(rapid.Just(0.0), rapid.Float64Range(0.001, 0.19), rapid.Float64Range(0.19, 0.6),
			rapid.Float64Range(-0.3, -0.001))
		const month = 7
		m := &Model{Months: 12, Assets: Assets{ReinvestMonths: 12}}
		var holdings []holding
		for slot := range rapid.IntRange(0, 5).Draw(t, "bonds") {
			h := holding{
				units: 1, coupon: rapid.Float64Range(0, 0.1).Draw(t, "coupon"), spread: yields.Draw(t, "yield"),
				matures: month + rapid.IntRange(1, 400).Draw(t, "months left"), slot: slot,
			}
			holdings, m.Assets.Bonds = append(holdings, h), append(m.Assets.Bonds, asset.Bond{Months: h.matures})
		}
		list, total := newPriceList(m), 0.0
		value := list.price(holdings, month, &rates.Curve{})
		for _, h := range holdings {
			bond := asset.Bond{Par: 1, Coupon: h.coupon, Months: h.matures - month}
			want := bond.Flows().OnCurve(&rates.Curve{}, h.spread)
			check.Same(t, "price", list.of(month)[h.slot], want)
			total += want
		}
		check.Same(t, "value", value, total)
	})
}
