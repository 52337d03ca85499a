package spda

import (
	"github.com/reservelab/reservelab/engine/internal/asset"
	"github.com/reservelab/reservelab/engine/internal/rates"
)

// holding is a bond that is owned.
type holding struct {
	par, coupon, spread float64
	matures             int
	// premium is what book value exceeds par by, for 1 of par and each month left.
	premium float64
	// prices holds its price in each month of the scenario, or zero until that is needed.
	prices []float64
}

// admitted returns book value with accrued interest, for 1 of par.
func (h *holding) admitted(month int) float64 {
	return 1 + h.premium*float64(h.matures-month) + asset.Accrued(h.coupon, h.matures-month)
}

func (h *holding) price(month int, curve *rates.Curve) float64 {
	if left := h.matures - month; h.prices[month] == 0 {
		h.prices[month] = asset.Price(h.coupon, curve.At(float64(left)/12)+h.spread, left)
	}
	return h.prices[month]
}

// collect takes the bonds through a month's interest, defaults, coupons and maturities. It returns the cash, and what is still held.
func (p *Projector) collect(month int, row *Month) (cash, held float64) {
	kept := p.holdings[:0]
	for _, h := range p.holdings {
		earned := h.par * (h.coupon/12 - h.premium)
		due := h.par*h.admitted(month-1) + earned
		row.Interest += earned
		row.Defaults += due * p.defaults[p.Fraction]
		row.Expenses += h.par * p.model.Assets.Expense / 12
		h.par, due = h.par*(1-p.defaults[p.Fraction]), due*(1-p.defaults[p.Fraction])
		if (h.matures-month)%6 == 0 {
			cash, due = cash+h.par*h.coupon/2, due-h.par*h.coupon/2
		}
		if h.matures == month {
			cash += h.par
		} else {
			kept, held = append(kept, h), held+due
		}
	}
	p.holdings = kept
	return cash, held
}

// settle repays loans and invests what cash is left; or sells a share of every bond, and then borrows. It returns the bonds' admitted value.
func (p *Projector) settle(month int, row *Month, cash, held float64) float64 {
	curve, terms := &p.curves[month], &p.model.Assets
	cash, row.Loan = cash-row.Loan, 0
	if cash > 0 {
		coupon := curve.At(float64(terms.ReinvestMonths)/12) + terms.ReinvestSpread
		p.holdings = append(p.holdings, holding{par: cash, coupon: coupon, spread: terms.ReinvestSpread, matures: month + terms.ReinvestMonths, prices: p.pricesOf(len(terms.Bonds) + month - 1)})
		return held + cash
	}
	market := 0.0
	for i := range p.holdings {
		market += p.holdings[i].par * p.holdings[i].price(month, curve)
	}
	if market <= -cash {
		row.Gains, row.Loan, p.holdings = market-held, -cash-market, p.holdings[:0]
		return 0
	}
	sold := -cash / market
	for i := range p.holdings {
		p.holdings[i].par *= 1 - sold
	}
	row.Gains = sold * (market - held)
	return held * (1 - sold)
}

func (p *Projector) pricesOf(bond int) []float64 {
	return p.prices[bond*(p.model.Months+1):][:p.model.Months+1]
}

// yield returns the portfolio's yearly effective yield, before defaults and expenses, as the last month leaves it.
func (p *Projector) yield(last *Month, opening float64) float64 {
	income := last.Interest
	if p.GainsInYield {
		income += last.Gains
	}
	switch {
	case p.Yield == ApproximateYield && opening > 0:
		return asset.ApproximateYield(income, opening, last.Assets)
	case p.Yield == ExactYield && opening > 0:
		return asset.ExactYield(income, opening)
	}
	coupons, par := 0.0, 0.0
	for _, h := range p.holdings {
		coupons, par = coupons+h.par*h.coupon, par+h.par
	}
	half := asset.CouponYield(coupons, par) / 2
	return half * (2 + half)
}
