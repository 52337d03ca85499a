package asset

import (
	"math"

	"github.com/reservelab/reservelab/engine/internal/actuarial/kernel"
)

// NoYield is the size of a half-year's yield below which a bond is priced at the sum of its payments.
const NoYield = 1e-9

// Price returns the market value of 1 of par with its accrued interest, just after any coupon then due.
func Price(coupon, yield float64, monthsLeft int) float64 {
	half := kernel.Greater(-0.5, yield/2) // held above a total loss
	coupons, since := Coupons(monthsLeft)
	if math.Abs(half) < NoYield {
		return 1 + coupon/2*coupons
	}
	force := kernel.SmallLog1p(half)
	if math.Abs(half) > kernel.Small {
		force = math.Log1p(half)
	}
	return PriceFrom(coupon, half, kernel.ExpOf(force*since), kernel.ExpOf(-force*coupons))
}

// Coupons returns the number of coupons that a bond has still to pay, and the half-years since its last.
func Coupons(monthsLeft int) (count, since float64) {
	coupons := (monthsLeft + 5) / 6
	return float64(coupons), float64(6*coupons-monthsLeft) / 6
}

// PriceFrom is [Price] for a caller that has the half-year's yield, the growth at that yield since the last coupon,
// and the discount from maturity back to that coupon.
func PriceFrom(coupon, half, growth, discount float64) float64 {
	return growth * (coupon/2/half*(1-discount) + discount)
}
