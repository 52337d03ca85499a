package spda

import (
	"math"

	"github.com/reservelab/reservelab/engine/internal/actuarial/kernel"
	"github.com/reservelab/reservelab/engine/internal/actuarial/rates"
	"github.com/reservelab/reservelab/engine/internal/actuarial/solve"
)

// Month is one row of a projection. Every cash flow falls at its end, so
//
//	Assets = last month's Assets + Interest − Defaults + Gains − LoanInterest − Benefits − Expenses
type Month struct {
	Credited, Lapsed, Policies                      float64
	Interest, Defaults, Gains, LoanInterest         float64
	Benefits, Expenses                              float64
	Loan, Assets, CashValue, WorkingReserve, Factor float64
	// PolicyExpenses is the part of Expenses that is not for investing.
	PolicyExpenses float64
	// Received is the coupons and maturities. Traded is what bonds were bought for, or below zero sold for.
	Received, Traded float64
	// Par is that of the bonds that are then held.
	Par float64
	// Only [Projector.Ledger] sets these.
	Competitor, LapseRate float64
}

// Deficiency returns the present value of the working reserve less the assets.
func (m *Month) Deficiency() float64 { return m.Factor * (m.WorkingReserve - m.Assets) }

// Projector runs a model through one interest scenario at a time. It is for one goroutine.
type Projector struct {
	// Conventions starts as the model's, and may be changed between runs.
	Conventions
	model     *Model
	schedules [2]schedule
	defaults  [2]float64
	// lapseRates holds the monthly rate under each of a schedule's rules.
	lapseRates []float64
	months     []fixedMonth
	curves     []rates.Curve
	prices     priceList
	portfolio  portfolio
	block      block
	rows       []Month
}

// fixedMonth holds what is the same about a month in every run through a scenario.
type fixedMonth struct {
	// expense is for one policy, and loanRate for the month. The competitor's rate sets the lapses' sensitivity.
	expense, loanRate, competitor, sensitivity float64
	// These are the terms of a bond that is bought at the month's end.
	coupon float64
	slot   int
}

// NewProjector prepares to run a model.
func NewProjector(m *Model) *Projector {
	p := &Projector{
		Conventions: m.Conventions, model: m, curves: make([]rates.Curve, m.Months+1), rows: make([]Month, m.Months+1),
		prices: newPriceList(m), block: make(block, len(m.Cells)), months: make([]fixedMonth, m.Months+1),
	}
	for fraction := range Uniform + 1 {
		p.schedules[fraction] = m.schedule(fraction)
		p.defaults[fraction] = fraction.Of(m.Assets.Default, 1.0/12)
	}
	for month, grown, step := 1, 1.0, monthly(m.Inflation); month <= m.Months; month, grown = month+1, grown*step {
		p.months[month].expense = m.Expense / 12 * grown
		p.months[month].slot = len(m.Assets.Bonds) + (month-1)%m.Assets.ReinvestMonths
	}
	p.lapseRates = make([]float64, len(p.schedules[0].lapses))
	p.portfolio.holdings = make([]holding, 0, len(m.Assets.Bonds)+m.Months)
	return p
}

// Use moves to a scenario, and returns its curves.
func (p *Projector) Use(generator rates.Generator, index int) []rates.Curve {
	generator.Fill(index, p.curves)
	clear(p.prices.known)
	m, newBond := p.model, p.prices.terms[p.model.Assets.ReinvestMonths].Term
	for month := range p.months {
		fixed, opening := &p.months[month], &p.curves[max(0, month-1)]
		fixed.loanRate = (opening[rates.OneYear] + m.Assets.LoanSpread) / 12
		fixed.competitor = opening[rates.FiveYear] + m.Lapses.CompetitorSpread
		fixed.sensitivity = m.Lapses.sensitivity(fixed.competitor)
		fixed.coupon = p.curves[month].For(newBond) + m.Assets.ReinvestSpread
	}
	return p.curves
}

// Ledger is like Run, but also gives each row its rates.
func (p *Projector) Ledger(assets float64) []Month {
	_, rows := p.Run(assets)
	for month := range rows {
		row := &rows[month]
		row.Competitor, row.LapseRate = p.months[month].competitor, 0
		if lives := rows[max(0, month-1)].Policies; lives > 0 {
			row.LapseRate = row.Lapsed / lives
		}
	}
	return rows
}

func (p *Projector) open(assets float64) {
	m := p.model
	scale := assets / m.StartingAssets()
	today := Month{Assets: assets, Factor: 1}
	p.portfolio.empty()
	for i, b := range m.Assets.Bonds {
		h := p.portfolio.place(b.Months)
		h.coupon, h.spread, h.premium, h.slot = b.Coupon, b.Spread, (b.Book/b.Par-1)/float64(b.Months), i
		p.portfolio.buy(h, scale*b.Par)
	}
	for i := range m.Cells {
		cell := &m.Cells[i]
		p.block[i].lives = cell.Count
		p.block[i].account = cell.AccountValue / cell.Count
		today.Policies += cell.Count
		today.CashValue += m.CashValue(cell)
	}
	if !m.ZeroWorkingReserve {
		today.WorkingReserve = today.CashValue
	}
	today.Par = p.portfolio.scale * p.portfolio.par
	p.rows[0] = today
}

// creditedRate is the rate set at the start of a month.
func (p *Projector) creditedRate(month int) float64 {
	m := p.model
	if p.rows[month-1].Assets <= 0 || len(p.portfolio.held()) == 0 {
		return m.Crediting.Floor
	}
	net := p.yield(month - 1)
	if !p.YieldBeforeDefaults {
		net -= m.Assets.Default
	}
	net -= m.Assets.Expense
	return kernel.Greater(m.Crediting.Floor, kernel.Lesser(1, net-m.Crediting.Spread))
}

// Run projects the scenario from some starting assets, made up like the model's portfolio. It returns the greatest
// present value of accumulated deficiency, which may be negative, and the rows, which the next run overwrites.
func (p *Projector) Run(assets float64) (greatest float64, rows []Month) {
	m := p.model
	p.open(assets)
	// The assets reach the policies only through the credited rate. So each side can go a whole year on its own, in a
	// short loop that makes few calls, which are costly in WebAssembly.
	for first := 1; first <= m.Months; {
		end := min(first+12, m.Months+1)
		var credited float64
		if first <= m.Crediting.InitialMonths {
			credited, end = m.Crediting.Current(), min(end, m.Crediting.InitialMonths+1)
		} else {
			credited = p.creditedRate(first)
		}
		p.setLapseRates(first, end, credited)
		p.pay(first, end, credited)
		p.invest(first, end)
		first = end
	}
	p.rows[0].Credited = p.rows[1].Credited
	return p.Rediscount(), p.rows
}

// Rediscount returns the last run's greatest deficiency under the present rule for discounting, which moves no cash.
func (p *Projector) Rediscount() (greatest float64) {
	rows, rule, zero := p.rows, p.Discount, p.model.ZeroWorkingReserve
	last := &rows[0]
	greatest, least := last.Deficiency(), 0.01*last.Assets
	for month := 1; month < len(rows); month++ {
		row := &rows[month]
		row.WorkingReserve = row.CashValue
		if zero && month < len(rows)-1 {
			row.WorkingReserve = 0
		}
		earned := row.Interest - row.Defaults - (row.Expenses - row.PolicyExpenses) - row.LoanInterest
		if rule == PortfolioReturn {
			earned += row.Gains
		}
		rate := earned / last.Assets
		if rule == LoanRate || last.Assets <= least || rate <= -0.5 {
			rate = p.months[month].loanRate
		}
		row.Factor = last.Factor / (1 + rate)
		greatest, last = kernel.Greater(row.Deficiency(), greatest), row
	}
	return greatest
}

// Solve returns the least starting assets that leave no deficiency, which is the report's own definition of
// a scenario's reserve. It starts from the greatest deficiency that some assets leave.
func (p *Projector) Solve(assets, deficiency float64) float64 {
	const cent, least = 0.004, 1e-6
	// Secant steps usually land within a cent at once, since the deficiency is nearly straight in the assets.
	slope := -1.0
	low, high := least, math.Inf(1)
	for range 12 {
		if math.Abs(deficiency) < cent {
			return assets
		}
		if deficiency > 0 {
			low = max(low, assets)
		} else {
			high = min(high, assets)
		}
		next := max(least, assets-deficiency/slope)
		if next == assets {
			return 0 // the policies pay for themselves
		}
		left, _ := p.Run(next)
		slope = max(-10, min(-0.1, (left-deficiency)/(next-assets)))
		assets = next
		deficiency = left
	}
	// The credited rate can jump, and the deficiency with it. The answer is then the point where it changes sign.
	if math.IsInf(high, 1) {
		high = 4 * assets
	}
	solved, found := solve.Between(func(assets float64) float64 { left, _ := p.Run(assets); return left }, low, high,
		cent)
	if found {
		return solved
	}
	return assets + deficiency
}
