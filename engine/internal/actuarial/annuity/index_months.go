package annuity

import "github.com/reservelab/reservelab/engine/internal/actuarial/kernel"

// IndexMonths is the fast path of [Account.MoveIndex] through a whole year. It holds the constants of
// each month of each term, and a bound that often shows that a month's interim value is not needed. It is safe to share.
type IndexMonths struct {
	// terms is by a term's number, and then by the months that are left of it.
	terms [2 * MostIndexAccounts][]indexMonth
}

// The bound is a step function of the index's level, with boundsPerUnit steps from 0 to 1.
const boundsPerUnit, bounds = 32, 64

type indexMonth struct {
	expiry
	bonds float64
	// least holds the least interim value of $1 at each step.
	least [bounds]float64
}

// NewIndexMonths prepares the index accounts of an account, and of every account that follows from it.
func NewIndexMonths(a *Account) *IndexMonths {
	m := &IndexMonths{}
	for _, h := range a.index.holdings[:a.index.count] {
		for _, p := range [...]*termPricing{h.pricing, h.pricing.renewal} {
			if m.terms[p.number] == nil {
				m.terms[p.number] = p.months(a.Contract.Index.Market)
			}
		}
	}
	return m
}

func (p *termPricing) months(market OptionMarket) []indexMonth {
	// Without dual direction a credit is no higher, and never falls as the index rises.
	plain := p.Crediting
	plain.DualDirection = false
	rising := newPortfolio(plain.Options())
	months := make([]indexMonth, 12*p.years)
	for left := 1; left < len(months); left++ {
		m := &months[left]
		m.expiry, m.bonds = market.expiry(float64(left)/12), p.bonds(float64(left)/12)
		for step := range m.least {
			m.least[step] = m.bonds + rising.value(&m.expiry, float64(step)/boundsPerUnit)
		}
	}
	return months
}

// IndexYear is what a whole year of a scenario does to an account, apart from its index accounts.
type IndexYear struct {
	// Stocks holds each month's growth with dividends, and ExDividend is what a month's dividends leave of it.
	Stocks     *kernel.Twelve
	ExDividend float64
	// A death at a month's end costs whatever the index accounts lack of Need plus that month's MoreNeed.
	Need     float64
	MoreNeed *kernel.Twelve
}

// running is an index account during a year, in dollars.
type running struct {
	invested, level float64
	// months is by the months that are left of the year.
	months  *[12]indexMonth
	options *portfolio
}

// PassYear takes Funds[Fixed] of an account that owns its index accounts to the end of its Year, and leaves its Time
// alone. It returns the claims of the first eleven months, and the chance of a death that has a claim.
func (m *IndexMonths) PassYear(a *Account, y *IndexYear, weights *kernel.Year) (claims, pays float64) {
	s := a.index
	scale, count := a.Funds[Fixed]/s.total, s.count
	var all [MostIndexAccounts]running
	for i := range count {
		h, r := &s.holdings[i], &all[i]
		h.renew(float64(a.Year - 1))
		r.invested, r.level, r.options = h.invested*scale, h.level, h.pricing.options
		r.months = (*[12]indexMonth)(m.terms[h.pricing.number][12*(h.ends-a.Year):])
	}
	// The first account is kept out of the inner loops, since each turn of a loop is costly in WebAssembly.
	first, growth, stocks, exDividend, more := &all[0], 1.0, y.Stocks, y.ExDividend, y.MoreNeed
	least := func(r *running, left int, growth float64) float64 {
		return r.invested * r.months[left].least[uint(int(kernel.Lesser(r.level*growth*boundsPerUnit, bounds-1)))%bounds]
	}
	value := func(r *running, left int, growth float64) float64 {
		month := &r.months[left]
		return r.invested * kernel.Greater(leastWorth, month.bonds+r.options.value(&month.expiry, r.level*growth))
	}
	for month := range 11 {
		growth *= stocks[month] * exDividend
		need := y.Need + more[month]
		short := need - least(first, 11-month, growth)
		for i := 1; i < count; i++ {
			short -= least(&all[i], 11-month, growth)
		}
		if short <= 0 || need <= 0 {
			continue
		}
		short = need - value(first, 11-month, growth)
		for i := 1; i < count; i++ {
			short -= value(&all[i], 11-month, growth)
		}
		if short > 0 {
			claims += weights.Claims[month] * short
			pays += weights.Pays[month]
		}
	}
	growth *= stocks[11] * exDividend

	s.fixed *= weights.FixedGrowth[11]
	total := s.fixed
	for i := range count {
		h := &s.holdings[i]
		h.level *= growth
		if month := &all[i].months[0]; h.ends > a.Year {
			h.worth = kernel.Greater(leastWorth, month.bonds+h.pricing.options.value(&month.expiry, h.level))
		} else {
			h.worth = kernel.Greater(leastWorth, 1+h.pricing.Credit(h.level-1))
		}
		total += h.invested * h.worth
	}
	a.Funds[Fixed], s.total = scale*total, total
	if total < leastWorth {
		s.rescale()
	}
	return claims, pays
}
