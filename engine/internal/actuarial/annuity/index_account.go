package annuity

import (
	"math"

	"github.com/reservelab/reservelab/engine/internal/actuarial/kernel"
)

// Like the fixed account, an index account bears no asset charge, is never rebalanced, and gives its share of every fee
// and withdrawal. So Funds[Fixed] holds the fixed account and the index accounts' interim values together, and none of
// those rules needs to know of them. An account's indexState says how that amount is divided, and [Account.MoveIndex]
// makes it grow.

// MostIndexAccounts is the number of index accounts that a contract may have.
const MostIndexAccounts = 4

// Index holds a contract's index accounts, which all follow one index. With A invested, V the value of the credit's
// options, V0 that value at the term's start, and t of T years left:
//
//	interim value = A × ((1 − V0 × t/T) × ((1 + InterestAtStart) / (1 + BondYield))^t + V)
//
// The two rates differ only in the terms that are running on the valuation date.
type Index struct {
	Accounts                   []IndexAccount
	Market                     OptionMarket
	InterestAtStart, BondYield float64
	// Fixed is the fixed account proper. It and the accounts' values only divide Funds[Fixed], so scaling the contract's
	// funds scales them too.
	Fixed float64
	// TakesNewMoney shares the part of a premium that goes to Funds[Fixed] among all that it holds, at their interim
	// values. Otherwise that part goes to the fixed account proper.
	TakesNewMoney bool
}

// IndexAccount is one index account on the valuation date. Its terms begin and end on anniversaries.
type IndexAccount struct {
	Crediting
	// Value is the amount invested at the start of the present term.
	Value float64
	Term  int
	// YearsIn is how long that term has run, and ReturnSoFar is the index's price return in that time.
	YearsIn, ReturnSoFar float64
	// RenewalCap is the cap of every later term.
	RenewalCap float64
}

// Renewal returns the crediting terms of every term after the present one.
func (x *IndexAccount) Renewal() Crediting {
	terms := x.Crediting
	terms.Cap = x.RenewalCap
	return terms
}

// PriceReturn returns the index's return in a year for which only the total return of stocks is known.
func (x *Index) PriceReturn(total float64) float64 {
	return kernel.Greater(-1, total-x.Market.DividendYield)
}

// NeverLoses reports whether every account has a floor of zero, as in a fixed indexed annuity.
func (x *Index) NeverLoses() bool {
	for i := range x.Accounts {
		if terms := &x.Accounts[i]; !terms.Floored || terms.Floor > 0 {
			return false
		}
	}
	return true
}

// SetIndex gives index accounts to a contract that has its funds and its duration, and has no index accounts yet.
func (c *Contract) SetIndex(index Index) {
	index.Fixed = c.Funds[Fixed]
	c.Index = &index
	if s := c.openIndex(); !s.nominal {
		c.Funds[Fixed] = s.total
	}
}

// OwnFunds returns the contract's funds without its index accounts.
func (c *Contract) OwnFunds() Funds {
	today := Account{Funds: c.Funds}
	if c.Index != nil {
		today.index = c.openIndex()
	}
	today.Funds[Fixed] = today.FixedAccount()
	return today.Funds
}

// leastWorth stands in for an interim value of nothing, so that the amount invested is still known if the index
// recovers.
const leastWorth = 1e-12

// termPricing holds what does not change during a term.
type termPricing struct {
	Crediting
	options *portfolio
	years   int
	// cost is V0, and bondRate the yearly rate at which the change in bond yields compounds.
	cost, bondRate float64
	renewal        *termPricing
	// number is 2i for the present term of account i, and 2i + 1 for its later terms.
	number int
}

func (x *Index) price(terms Crediting, years, number int) *termPricing {
	p := &termPricing{Crediting: terms, options: newPortfolio(terms.Options()), years: years, number: number}
	p.cost = p.options.value(new(x.Market.expiry(float64(years))), 1)
	p.renewal = p
	return p
}

// bonds returns the part of the interim value of $1 that is not in options.
func (p *termPricing) bonds(left float64) float64 {
	bonds := 1 - p.cost*left/float64(p.years)
	if p.bondRate != 0 {
		bonds *= Compound(p.bondRate, left)
	}
	return bonds
}

// holding is one index account at a moment.
type holding struct {
	pricing *termPricing
	// ends is the anniversary on which its term ends. The next term starts only when time moves on from there.
	ends int
	// worth is the interim value of each $1 invested.
	invested, level, worth float64
}

// renew starts the next term, if the present one has ended by a time.
func (h *holding) renew(time float64) {
	if time >= float64(h.ends) {
		h.pricing = h.pricing.renewal
		h.ends += h.pricing.years
		h.invested, h.level, h.worth = h.invested*h.worth, 1, 1
	}
}

func (h *holding) revalue(market *OptionMarket, time float64) {
	p, left := h.pricing, float64(h.ends)-time
	switch {
	case left <= 0:
		h.worth = 1 + p.Credit(h.level-1)
	case left == float64(p.years) && h.level == 1 && p.bondRate == 0:
		h.worth = 1
	default:
		h.worth = p.bonds(left) + p.options.value(new(market.expiry(left)), h.level)
	}
	h.worth = kernel.Greater(leastWorth, h.worth)
}

// indexState divides Funds[Fixed]. Its amounts are in a unit of its own, in which Funds[Fixed] is total. Copies of an
// account share it, so it is changed in place only after [Account.OwnIndex].
type indexState struct {
	holdings     [MostIndexAccounts]holding
	count        int
	fixed, total float64
	// nominal is set if the accounts were empty on the valuation date, and were given equal weights.
	nominal bool
}

func (c *Contract) openIndex() *indexState {
	x := c.Index
	s := &indexState{count: len(x.Accounts), fixed: x.Fixed, total: x.Fixed}
	for i := range x.Accounts {
		terms, h := &x.Accounts[i], &s.holdings[i]
		h.pricing = x.price(terms.Crediting, terms.Term, 2*i)
		h.pricing.bondRate = (1+x.InterestAtStart)/(1+x.BondYield) - 1
		if h.pricing.bondRate != 0 || terms.RenewalCap != terms.Cap {
			h.pricing.renewal = x.price(terms.Renewal(), terms.Term, 2*i+1)
		}
		h.ends = int(math.Round(c.Duration-terms.YearsIn)) + terms.Term
		h.invested, h.level = terms.Value, 1+terms.ReturnSoFar
		h.revalue(&x.Market, c.Duration)
		s.total += h.invested * h.worth
	}
	s.nominal = s.total == 0
	for i := 0; s.nominal && i < s.count; i++ {
		s.holdings[i].invested = 1
		s.total += s.holdings[i].worth
	}
	return s
}

// Indexed reports whether the account has index accounts. It has none once it is surrendered.
func (a *Account) Indexed() bool { return a.index != nil }

// MoveIndex takes the index accounts on to a later time in the current year, over which the index grows by a factor.
// The caller has grown Funds[Fixed] by the fixed account's factor, and has not yet moved the account's Time.
func (a *Account) MoveIndex(until, growth, fixedGrowth float64) {
	a.OwnIndex()
	a.moveOwnIndex(until, growth, fixedGrowth)
}

// OwnIndex gives an account a copy of any index accounts, which it may then change in place.
func (a *Account) OwnIndex() {
	if a.index != nil {
		a.index = new(*a.index)
	}
}

func (a *Account) moveOwnIndex(until, growth, fixedGrowth float64) {
	s := a.index
	s.fixed *= fixedGrowth
	total := s.fixed
	for i := range s.count {
		h := &s.holdings[i]
		if until > a.Time {
			h.renew(a.Time)
		}
		h.level *= growth
		h.revalue(&a.Contract.Index.Market, until)
		total += h.invested * h.worth
	}
	a.Funds[Fixed] *= total / (s.total * fixedGrowth)
	s.total = total
	s.rescale()
}

// rescale makes the total 1, so that total losses in term after term cannot make it vanish.
func (s *indexState) rescale() {
	for i := range s.count {
		s.holdings[i].invested /= s.total
	}
	s.fixed, s.total = s.fixed/s.total, 1
}

// growIndex is moveOwnIndex for a market of yearly returns.
func (a *Account) growIndex(returns *Returns, until float64) {
	years := until - a.Time
	a.moveOwnIndex(until, returns.IndexGrowth(years), Compound(returns.Gross[Fixed], years))
}

// IndexGrowth returns the factor by which the index grows over some years.
func (r *Returns) IndexGrowth(years float64) float64 {
	if r.Within > 0 {
		years /= r.Within
	}
	return Compound(r.Index, years)
}

// FinishIndexedYear is like [Account.FinishYear], for an account with index accounts and the index's price return.
// It changes them in place, so the caller must have called [Account.OwnIndex] since the account was last copied.
func (a *Account) FinishIndexedYear(gross *Funds, index float64, end *YearEnd) {
	c := a.Contract
	returns := Returns{Gross: *gross, Charge: c.AssetCharge(a.Year), Index: index}
	returns.Gross[Fixed] = c.GuaranteedRates.At(a.Year)
	if a.LivingChargeWaived() {
		returns.Charge -= c.LivingBenefitCharge(a.Year)
	}
	a.advance(&returns, float64(a.Year))
	a.TakeCharges(1)
	a.EndYear(end)
}

// addToFixedAccount notes that an amount which was just added to Funds[Fixed] belongs to the fixed account proper.
func (a *Account) addToFixedAccount(amount float64) {
	if amount <= 0 || a.Contract.Index.TakesNewMoney {
		return
	}
	s := *a.index
	kept := kernel.Positive(1-amount/a.Funds[Fixed]) / s.total
	s.fixed, s.total = s.fixed*kept+amount/a.Funds[Fixed], 1
	for i := range s.count {
		s.holdings[i].invested *= kept
	}
	a.index = &s
}

// FixedAccount returns the fixed account without the index accounts.
func (a *Account) FixedAccount() float64 {
	if a.index == nil {
		return a.Funds[Fixed]
	}
	return a.Funds[Fixed] * (a.index.fixed / a.index.total)
}

// IndexValue returns the interim value of all the index accounts.
func (a *Account) IndexValue() float64 { return a.Funds[Fixed] - a.FixedAccount() }

// WithoutIndex returns the account with its index accounts' value in the equity fund instead.
func (a Account) WithoutIndex() Account {
	if a.index != nil {
		a.Funds[Equity] += a.IndexValue()
		a.Funds[Fixed], a.index = a.FixedAccount(), nil
	}
	return a
}

// Holding is how one index account stands. On the anniversary that ends a term, it still shows that term.
type Holding struct {
	Crediting
	// Renewed is set once a term has begun since the valuation date.
	Renewed bool
	// Invested is the amount at the term's start, reduced in proportion for fees and withdrawals since.
	Invested               float64
	ReturnSoFar, YearsLeft float64
	// Cost is the options' value at the term's start, and Worth the interim value. Both are for each $1 invested.
	Cost, Worth float64
}

// Value returns the interim value.
func (h *Holding) Value() float64 { return h.Invested * h.Worth }

// Holding returns how an index account stands. It is the zero Holding once the contract is surrendered.
func (a *Account) Holding(account int) Holding {
	if a.index == nil {
		return Holding{}
	}
	h, c := &a.index.holdings[account], a.Contract
	p, left := h.pricing, float64(h.ends)-a.Time
	return Holding{
		Crediting:   p.Crediting,
		Renewed:     float64(h.ends-p.years) > c.Duration,
		Invested:    h.invested * (a.Funds[Fixed] / a.index.total),
		ReturnSoFar: p.Snapped(h.level - 1), YearsLeft: left,
		Cost: p.cost, Worth: h.worth,
	}
}

// MarketExposure returns the amount that follows the market: the variable funds, and the index that each index
// account's options are written on.
func (a *Account) MarketExposure() float64 {
	exposure := a.Funds.Variable()
	for i := 0; a.index != nil && i < a.index.count; i++ {
		h := &a.index.holdings[i]
		exposure += h.invested * h.level * (a.Funds[Fixed] / a.index.total)
	}
	return exposure
}

// Backing returns what an insurer that hedges its credits holds in bonds for Funds[Fixed] as time moves on from now.
// The rest of that amount is in options.
func (a *Account) Backing() float64 {
	s := a.index
	backing := s.fixed
	for _, h := range s.holdings[:s.count] {
		h.renew(a.Time)
		backing += h.invested * h.pricing.bonds(float64(h.ends)-a.Time)
	}
	return backing * (a.Funds[Fixed] / s.total)
}

// BackingDue returns what those bonds must have come to by a time that [Account.MoveIndex] has just reached, if the
// hedges of the terms that end then fall short by a share of their credits, whether gains or losses.
func (a *Account) BackingDue(time, shortfall float64) float64 {
	s := a.index
	due := s.fixed
	for i := range s.count {
		h := &s.holdings[i]
		left := float64(h.ends) - time
		due += h.invested * h.pricing.bonds(left)
		if left <= 0 {
			due += shortfall * h.invested * math.Abs(h.worth-1)
		}
	}
	return due * (a.Funds[Fixed] / s.total)
}
