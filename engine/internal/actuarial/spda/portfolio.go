package spda

import (
	"github.com/reservelab/reservelab/engine/internal/actuarial/asset"
	"github.com/reservelab/reservelab/engine/internal/actuarial/kernel"
)

// invest takes the bonds through some months whose benefits are known. Each has interest, defaults, coupons and
// maturities. Cash that is left after repaying any loan buys a bond. A shortfall is met by selling a share of every
// bond, and then by borrowing.
func (p *Projector) invest(first, end int) {
	expense, defaults := p.model.Assets.Expense/12, p.defaults[p.Fraction]
	for month := first; month < end; month++ {
		last, row, fixed, bonds := &p.rows[month-1], &p.rows[month], &p.months[month], &p.portfolio
		charged := bonds.book(month - 1)
		if p.ExpenseOnPar {
			charged = bonds.scale * bonds.par
		}
		policyExpenses := last.Policies * fixed.expense
		expenses, loanInterest := policyExpenses+charged*expense, last.Loan*fixed.loanRate
		interest := bonds.scale * (bonds.coupons*(1.0/12) - bonds.amortized)
		// held is the bonds' admitted value, and owed what the month's cash must pay.
		held, owed := last.Assets+last.Loan+interest, row.Benefits+expenses+loanInterest+last.Loan
		lost := held * defaults
		row.PolicyExpenses, row.Expenses, row.LoanInterest = policyExpenses, expenses, loanInterest
		row.Interest, row.Defaults = interest, lost

		bonds.keep(1 - defaults)
		received := bonds.scale * bonds.due[couponMonth(month)] / 2
		if bonds.redeems(month) {
			received += bonds.redeem(month)
		}
		held -= lost + received
		if bonds.matured == len(bonds.holdings) {
			held = 0
		}

		var loan, gains float64
		traded := received - owed
		if traded > 0 {
			p.reinvest(month, traded)
			held += traded
		} else if market := bonds.scale * p.value(month); market > -traded {
			sold := -traded / market
			gains, held = sold*(market-held), held*(1-sold)
			bonds.keep(1 - sold)
		} else {
			loan, gains, traded, held = -traded-market, market-held, -market, 0
			bonds.empty()
		}
		row.Received, row.Traded, row.Gains, row.Loan = received, traded, gains, loan
		row.Assets, row.Par = held-loan, bonds.scale*bonds.par
	}
}

func (p *Projector) reinvest(month int, cash float64) {
	terms, fixed := &p.model.Assets, &p.months[month]
	h := p.portfolio.place(month + terms.ReinvestMonths)
	h.coupon, h.spread, h.premium, h.slot = fixed.coupon, terms.ReinvestSpread, 0, fixed.slot
	p.portfolio.buy(h, cash)
}

// yield returns the portfolio's yearly effective yield, before defaults and expenses, as a month leaves it.
func (p *Projector) yield(month int) float64 {
	if p.Yield == CouponYield || month == 0 || p.rows[month-1].Assets <= 0 {
		return p.runningYield(month)
	}
	row := &p.rows[month]
	opening := p.rows[month-1].Assets
	income := row.Interest
	if p.GainsInYield {
		income += row.Gains
	}
	if p.Yield == ApproximateYield {
		return asset.ApproximateYield(income, opening, row.Assets)
	}
	return asset.ExactYield(income, opening)
}

// runningYield is a year's coupons over book value. The second and third yields fall back on it
// when there is no month's income to measure, and then count amortisation as they always do.
func (p *Projector) runningYield(month int) float64 {
	bonds := &p.portfolio
	income, book := bonds.scale*bonds.coupons, bonds.book(month)
	if p.Yield != CouponYield {
		income -= 12 * bonds.scale * bonds.amortized
	}
	half := kernel.Greater(-1, asset.CouponYield(income, book)/2)
	return half * (2 + half)
}
