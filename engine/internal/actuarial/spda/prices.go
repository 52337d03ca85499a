package spda

import (
	"math"

	"github.com/reservelab/reservelab/engine/internal/actuarial/asset"
	"github.com/reservelab/reservelab/engine/internal/actuarial/kernel"
	"github.com/reservelab/reservelab/engine/internal/actuarial/rates"
)

// priceList remembers a scenario's bond prices, which every run through it shares.
type priceList struct {
	// known has a row of slots for each month. A price is zero until it is needed.
	known []float64
	slots int
	// terms is indexed by the months that a bond has left.
	terms []term
	// halves and powers are working space, with one entry and two for each bond that is being priced.
	halves, powers []float64
}

// term holds what a price needs to know of the time that a bond has left.
type term struct {
	rates.Term
	// coupons is the number still to be paid, and since is the half-years since the last.
	coupons, since float64
}

func newPriceList(m *Model) priceList {
	slots, longest := len(m.Assets.Bonds)+min(m.Months, m.Assets.ReinvestMonths), m.Assets.ReinvestMonths
	for _, bond := range m.Assets.Bonds {
		longest = max(longest, bond.Months)
	}
	l := priceList{
		known:  make([]float64, slots*(m.Months+1)),
		slots:  slots,
		halves: make([]float64, slots),
		powers: make([]float64, 2*slots),
	}
	for months := range longest + 1 {
		coupons, since := asset.Coupons(months)
		l.terms = append(l.terms, term{Term: rates.TermOf(float64(months) / 12), coupons: coupons, since: since})
	}
	return l
}

// of returns a month's prices.
func (l *priceList) of(month int) []float64 { return l.known[month*l.slots:][:l.slots] }

// value returns the market value in a month of the units that are held.
func (p *Projector) value(month int) (units float64) {
	holdings, prices, known := p.portfolio.held(), p.prices.of(month), true
	for i := range holdings {
		price := prices[holdings[i].slot]
		if price <= 0 {
			known = false
			break
		}
		units += holdings[i].units * price
	}
	if !known {
		return p.prices.price(holdings, month, &p.curves[month])
	}
	return units
}

// price finds each holding's [asset.Price] in a month, and returns the value of their units. A kernel takes all the
// powers at once.
func (l *priceList) price(holdings []holding, month int, curve *rates.Curve) (units float64) {
	prices, terms := l.of(month), l.terms
	halves, powers := l.halves[:len(holdings)], l.powers[:2*len(holdings)]
	growths, discounts := powers[:len(holdings)], powers[len(holdings):][:len(holdings)]
	usual := true
	for i := range holdings {
		h := &holdings[i]
		t := &terms[h.matures-month]
		half := (curve.For(t.Term) + h.spread) / 2
		force := kernel.SmallLog1p(half)
		halves[i], growths[i], discounts[i] = half, force*t.since, -force*t.coupons
		if size := math.Abs(half); size > kernel.Small || size < asset.NoYield {
			usual = false
		}
	}
	if !usual {
		return l.priceSingly(holdings, month, curve)
	}
	kernel.Exp(powers)
	for i := range holdings {
		h := &holdings[i]
		price := asset.PriceFrom(h.coupon, halves[i], growths[i], discounts[i])
		prices[h.slot] = price
		units += h.units * price
	}
	return units
}

// priceSingly is price for any yields.
func (l *priceList) priceSingly(holdings []holding, month int, curve *rates.Curve) (units float64) {
	for i := range holdings {
		h := &holdings[i]
		left := h.matures - month
		price := asset.Price(h.coupon, curve.For(l.terms[left].Term)+h.spread, left)
		l.of(month)[h.slot] = price
		units += h.units * price
	}
	return units
}
