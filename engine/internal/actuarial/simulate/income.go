package simulate

import (
	"cmp"

	"github.com/reservelab/reservelab/engine/internal/actuarial/annuity"
	"github.com/reservelab/reservelab/engine/internal/actuarial/kernel"
	"github.com/reservelab/reservelab/engine/internal/actuarial/scenario"
)

// IncomeBasis is how the guarantees on an income are measured.
type IncomeBasis struct {
	// Priced is the income that the account buys. Valued is the same form of income on the valuation basis.
	Priced, Valued *annuity.Payout
	// Funded makes the claim on a level income its whole value less the account, which is the amount at risk
	// that a reserve must fund. Otherwise the claim is the value of what the guarantee adds to the income bought.
	Funded bool
}

// purchase is the income that starts on one anniversary.
type purchase struct {
	payout *annuity.Payout
	// cost is what the account pays for 1 a year.
	cost float64
	// weights holds each instalment's expected share of 1 a year on the valuation basis, discounted to its start.
	weights []float64
	level   float64
	// funding, unless zero, is the valuation basis's price of a level income whose claim is funded.
	funding float64
}

func newPurchase(income *IncomeBasis, age int) *purchase {
	p := &purchase{payout: income.Priced, cost: income.Priced.Cost(age), weights: income.Valued.Expected(age)}
	perYear := float64(p.payout.Frequency())
	for i := range p.weights {
		p.weights[i] /= perYear * annuity.Compound(income.Valued.Interest, float64(i)/perYear)
		p.level += p.weights[i]
	}
	if income.Funded && !income.Priced.Variable {
		p.funding = income.Valued.ValueOf(income.Priced, age)
	}
	return p
}

func (p *purchase) monthsNeeded() int {
	if p == nil || !p.payout.Variable {
		return 0
	}
	return 12 / p.payout.Frequency() * (len(p.weights) - 1)
}

// inTheMoney reports whether the guaranteed income is more than the account would buy.
func (p *purchase) inTheMoney(a *annuity.Account) bool {
	return a.GuaranteedIncome() > a.Value()/p.cost
}

// excess returns what the income is worth above the account, with its guarantees. The path goes on from a month.
// Only a funded one can be worth less.
func (p *purchase) excess(a *annuity.Account, path *scenario.Path, month int) (topUps float64) {
	if p.funding > 0 {
		return a.GuaranteedIncome()*p.funding - a.Value()*(1-p.payout.Tax)
	}
	c := a.Contract
	bought := a.Value() / p.cost
	floor := a.IncomeFloor(bought)
	if !p.payout.Variable {
		return p.level * max(0, floor-bought)
	}
	units := Units{
		Mix:      a.VariableMix(),
		Charge:   c.PayoutCharge(),
		Charging: Monthly.Of(c),
		Assumed:  p.payout.Interest,
		Apart:    12 / p.payout.Frequency(),
	}
	for i, payment := range units.Follow(bought, path, month, len(p.weights)) {
		topUps += p.weights[i] * kernel.Positive(floor-payment)
	}
	return topUps
}

// aboveSurrender returns what an excess makes taking the income worth, against surrendering.
func (p *purchase) aboveSurrender(a *annuity.Account, excess float64) float64 {
	if p.funding == 0 {
		return excess
	}
	return max(0, excess+a.Value()-a.SurrenderValue())
}

// incomeTerms values the guarantees that outlast maturity.
type incomeTerms struct {
	// atMaturity is nil if no income is guaranteed.
	atMaturity *purchase
	interest   float64
	forLife    lifeAnnuities
	// level is set for withdrawals for life whose rate cannot change, so that they need not be listed.
	level bool
}

func newIncomeTerms(c *annuity.Contract, basis *Basis) incomeTerms {
	terms := incomeTerms{interest: basis.Interest}
	if basis.Income != nil {
		terms.atMaturity = newPurchase(basis.Income, c.MaturityAge)
	}
	if w := c.Living.Withdrawal; w != nil && w.ForLife {
		terms.forLife, terms.level = newLifeAnnuities(c, basis), !c.Features().Any(annuity.HasRateOnceEmpty)
	}
	return terms
}

// earlyPurchase returns the income that may start on an anniversary before maturity, or nil.
func earlyPurchase(c *annuity.Contract, basis *Basis, anniversary int) *purchase {
	if basis.Income == nil || !c.MayTakeIncomeEarly(anniversary) {
		return nil
	}
	return newPurchase(basis.Income, c.AgeAt(anniversary))
}

// emptyIncome returns the value of the guaranteed income that an empty account may start on the valuation date, or
// zero. Between anniversaries it has the last one's payout rate, and its price is interpolated between the two ages.
func emptyIncome(a *annuity.Account, basis *Basis) float64 {
	c, last := a.Contract, int(a.Time)
	if a.Value() > 0 || basis.Income == nil || !c.MayTakeIncomeEarly(last) {
		return 0
	}
	price := func(anniversary int) float64 {
		p := newPurchase(basis.Income, c.AgeAt(anniversary))
		return cmp.Or(p.funding, p.level)
	}
	part := a.Time - float64(last)
	return c.IncomeRate(last) * a.IncomeBase() * ((1-part)*price(last) + part*price(last+1))
}

// claim returns the value at maturity of what the guarantees will add afterwards. The path goes on from a month.
func (t *incomeTerms) claim(a *annuity.Account, path *scenario.Path, month int) float64 {
	claim := t.withdrawalsClaim(a, &t.forLife.owner)
	if both := t.forLife.spouseAlive; both > 0 {
		claim += both * (t.withdrawalsClaim(a, &t.forLife.either) - claim)
	}
	if t.atMaturity == nil {
		return claim
	}
	return max(claim, t.atMaturity.excess(a, path, month)) // the owner can take only one of the two incomes
}

// Election is what comes of an anniversary's offer of the guaranteed income.
type Election struct {
	// Rate is the share of the survivors who take it, and Claim what each costs.
	Rate, Claim float64
	// AboveSurrender is what taking it is worth to any of them, against surrendering.
	AboveSurrender float64
}

// offer values the income of an anniversary before maturity. Nobody elects one that the account would beat.
func (p *purchase) offer(a *annuity.Account, path *scenario.Path, month int, rate float64) (e Election) {
	excess := p.excess(a, path, month)
	e.AboveSurrender = p.aboveSurrender(a, excess)
	if p.inTheMoney(a) {
		e.Rate, e.Claim = rate, max(0, excess)
	}
	return e
}

// spousesClaim returns the same for a spouse who has outlived the owner.
func (t *incomeTerms) spousesClaim(a *annuity.Account) float64 {
	if t.forLife.spouseAlive == 0 {
		return 0
	}
	return t.withdrawalsClaim(a, &t.forLife.spouse)
}

// withdrawalsClaim returns what the withdrawals still owed are worth above the account, given the annuity on the
// lives that they cover.
func (t *incomeTerms) withdrawalsClaim(a *annuity.Account, lives *lifeAnnuity) float64 {
	if a.Contract.Living.Withdrawal == nil {
		return 0
	}
	if t.level {
		return kernel.Positive(a.GuaranteedWithdrawal(a.Year+1)*lives.price - a.Value())
	}
	payments, forLife := a.WithdrawalsToCome()
	if forLife {
		return max(0, lives.of(payments)-a.Value())
	}
	return max(0, annuity.InArrears(payments, t.interest)-a.Value())
}
