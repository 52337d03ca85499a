package universal

import (
	"math"

	"github.com/reservelab/reservelab/engine/internal/actuarial/solve"
)

// Capital is a formula for the surplus held beside a reserve.
type Capital struct{ OfReserve, PerThousand, OfPremium float64 }

func (c Capital) on(reserve, atRisk, premium float64) float64 {
	return c.OfReserve*reserve + c.PerThousand*atRisk/1000 + c.OfPremium*premium
}

// RequiredCapital returns, at each duration, the present value of the capital held in each later year, on best estimate
// experience.
func (v *Valuer) RequiredCapital(c Capital, reserves []float64) []float64 {
	p := v.Policy
	values := make([]float64, len(reserves))
	for t := len(values) - 2; t >= 0; t-- {
		held := c.on(max(0, reserves[t+1]), p.atRisk(v.History.At(t+1).Fund, t+1), p.Premiums[t].Amount)
		values[t] = (1 - v.Deaths[t]) * (held + (1-v.lapseRate(t+1))*values[t+1]) / (1 + p.Earned)
	}
	return values
}

func (v *Valuer) lapseRate(year int) float64 {
	if Empty(v.History.At(year).Fund) || year == v.History.CoveredYears() {
		return 0
	}
	return v.Policy.Lapses.At(year) * (1 - v.Margins.Lapse)
}

// InForce returns the share of the policies issued that is in force at each duration with cover, after its lapses.
func (v *Valuer) InForce() []float64 {
	shares := []float64{1}
	for year := 1; year < v.History.CoveredYears(); year++ {
		shares = append(shares, shares[year-1]*(1-v.Deaths[year-1])*(1-v.lapseRate(year)))
	}
	return shares
}

// Income is one year's income statement, for each policy issued.
type Income struct {
	Year int
	// Late is the part of the year that passes before its premium is paid.
	Late                                                              float64
	Premiums, Investment                                              float64
	Surrenders, Claims, Commissions, Acquisition, Maintenance, Tax    float64
	Reserve, ReserveIncrease, Surplus, SurplusIncrease, SurplusIncome float64
}

// Outgo returns the year's benefits and expenses, with the increase in reserves.
func (i *Income) Outgo() float64 {
	return i.Surrenders + i.Claims + i.Commissions + i.Acquisition + i.Maintenance + i.Tax + i.ReserveIncrease
}

// BookProfit returns the profit before tax.
func (i *Income) BookProfit() float64 { return i.Premiums + i.Investment - i.Outgo() }

// Distributable returns what is left once target surplus is held.
func (i *Income) Distributable() float64 { return i.BookProfit() - i.SurplusIncrease + i.SurplusIncome }

// Statements returns the report's Exhibit 6 for as many years as there are reserves, which start at issue. A year's
// reserve is held before its anniversary's lapses, which are paid at the start of the next. Claims fall mid-year.
func (v *Valuer) Statements(reserves []float64, target Capital) []Income {
	p := v.Policy
	inForce := v.InForce()
	statements := make([]Income, len(reserves)-1)
	var before Income
	var lapsesOwed float64
	for i := range statements {
		year := i + 1
		l := inForce[i]
		q := v.Deaths[i]
		fund := v.History.At(i + 1).Fund
		late := float64(p.Premiums[i].MonthsLate) / 12
		paying := l * (1 - q*late)
		s := Income{
			Year:        year,
			Late:        late,
			Premiums:    paying * p.Premiums[i].Amount,
			Surrenders:  lapsesOwed,
			Claims:      l * q * p.meanBenefit(v.History, year),
			Commissions: paying * p.commission(year),
			Acquisition: p.acquisition(year),
			Maintenance: l * p.Expenses.PerPolicy,
		}
		s.Tax = p.Expenses.PremiumTax * s.Premiums
		invested := before.Reserve + s.Premiums - s.Commissions - s.Acquisition - s.Maintenance - s.Tax - s.Surrenders
		s.Investment = p.Earned * (invested - s.Claims/2)
		s.Investment -= p.Earned * late * (s.Premiums - s.Commissions - s.Tax)
		if year < v.History.CoveredYears() {
			s.Reserve = max(0, reserves[year]) * l * (1 - q)
			s.Surplus = target.on(s.Reserve, p.atRisk(fund, year)*l*(1-q), s.Premiums)
		}
		s.ReserveIncrease = s.Reserve - before.Reserve
		s.SurplusIncrease = s.Surplus - before.Surplus
		s.SurplusIncome = p.Earned * before.Surplus
		statements[i] = s
		before = s
		lapsesOwed = l * (1 - q) * v.lapseRate(year) * p.CashValue(fund, year)
	}
	return statements
}

// Profit sums up a policy's distributable profits.
type Profit struct {
	// Returns lists every internal rate of return from −50% to 1,000%. There may be none, or several.
	Returns []float64
	// Margin is the present value of profits over that of premiums.
	Margin float64
	// BreakEven is the year from which accumulated profits stay above zero, or 0 if they end below.
	BreakEven int
}

// Profitability measures a full set of statements at an interest rate.
func Profitability(statements []Income, interest float64) (profit Profit) {
	flows := make([]float64, len(statements))
	value := 0.0
	premiums := 0.0
	discount := 1.0
	for i := range statements {
		premiums += discount * statements[i].Premiums / math.Pow(1+interest, statements[i].Late)
		flows[i] = statements[i].Distributable()
		discount /= (1 + interest)
		value += discount * flows[i]
		if value < 0 {
			profit.BreakEven = 0
		} else if profit.BreakEven == 0 {
			profit.BreakEven = i + 1
		}
	}
	if premiums > 0 {
		profit.Margin = value / premiums
	}
	worth := func(rate float64) (value float64) {
		for i := len(flows) - 1; i >= 0; i-- {
			value = (value + flows[i]) / (1 + rate)
		}
		return value
	}
	const steps = 150
	for step, low, atLow := 1, -0.5, worth(-0.5); step <= steps; step++ {
		high := 0.5*math.Pow(22, float64(step)/steps) - 1
		atHigh := worth(high)
		if (atLow < 0) != (atHigh < 0) {
			rate, _ := solve.Between(worth, low, high, 1e-10)
			profit.Returns = append(profit.Returns, rate)
		}
		low, atLow = high, atHigh
	}
	return profit
}

// The report's approximation to the stochastic reserve's excess over the deterministic one.
const (
	AddOnOfPremium = 0.18
	AddOnOfReserve = 0.027
)

// AddOn is a share of the deterministic reserve plus one of the premium, which stands in for a stochastic result.
type AddOn struct{ OfReserve, OfPremium float64 }

// The report's note on pricing gives one for the stochastic reserve, and one for the C-3 capital above that.
var (
	ReserveAddOn = AddOn{OfReserve: AddOnOfReserve, OfPremium: AddOnOfPremium}
	CapitalAddOn = AddOn{OfReserve: 0.03, OfPremium: 0.25}
)

// Of returns the add-on.
func (a AddOn) Of(reserve, premium float64) float64 { return a.OfReserve*reserve + a.OfPremium*premium }

// WithAddOn returns deterministic reserves with that excess added.
func (p *Policy) WithAddOn(reserves []float64) []float64 {
	raised := make([]float64, len(reserves))
	for t, reserve := range reserves[:len(reserves)-1] {
		raised[t] = (1+AddOnOfReserve)*reserve + AddOnOfPremium*p.Premiums[t].Amount
	}
	return raised
}
