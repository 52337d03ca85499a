package spda

import (
	"math"

	"github.com/reservelab/reservelab/engine/internal/actuarial/annuity"
	"github.com/reservelab/reservelab/engine/internal/actuarial/asset"
	"github.com/reservelab/reservelab/engine/internal/actuarial/kernel"
	"github.com/reservelab/reservelab/engine/internal/actuarial/mortality"
)

// Cell is a group of like policies.
type Cell struct {
	IssueAge, MonthsInForce int
	Count, AccountValue     float64
	Table                   mortality.Table
}

// Model holds a block of policies, the bonds behind it, and how both behave.
type Model struct {
	Months    int
	Cells     []Cell
	Surrender annuity.Expiring
	Free      float64
	// Fee and Expense are yearly amounts for each policy.
	Fee, Expense, Inflation float64
	Crediting               Crediting
	Lapses                  Lapses
	// Withdrawals holds the yearly share of the account taken, by attained age.
	Withdrawals [mortality.OldestAge + 1]float64
	Assets      Assets
	Conventions
	// ZeroWorkingReserve asks only that assets stay above zero, until the cash value is paid at the horizon.
	ZeroWorkingReserve bool
}

// Crediting sets the credited rate: Initial for its months, then each twelfth month the portfolio's net yield less
// Spread, at least Floor.
type Crediting struct {
	Initial, Spread, Floor float64
	InitialMonths          int
}

// Current returns the rate until the first reset. The guarantee holds from the first month.
func (c *Crediting) Current() float64 { return max(c.Initial, c.Floor) }

// ChargePeriod returns the policy years through the last that has a surrender charge.
func ChargePeriod(charges annuity.Expiring) int {
	years := len(charges)
	for years > 0 && charges[years-1] == 0 {
		years--
	}
	return years
}

// Assets holds the portfolio and the strategy.
type Assets struct {
	Bonds []asset.Bond
	// Default is a yearly share of each bond, and Expense of its book value.
	Default, Expense           float64
	ReinvestMonths             int
	ReinvestSpread, LoanSpread float64
}

// Yield is a way of measuring the portfolio's yield: the report's calculations 1 to 3.
type Yield int

// The yields.
const (
	CouponYield Yield = iota
	ApproximateYield
	ExactYield
)

// Discount is the rate at which a deficiency is discounted.
type Discount int

const (
	// PortfolioReturn includes gains and losses. The loan rate takes over once assets are under 1% of the start.
	PortfolioReturn Discount = iota
	// ReturnWithoutGains leaves those out.
	ReturnWithoutGains
	// LoanRate is the 1-year Treasury rate plus the loan spread, throughout.
	LoanRate
)

// Conventions are the defaults on which the report's five systems differed.
type Conventions struct {
	Timing   Timing
	Fraction Fraction
	Yield    Yield
	// GainsInYield counts realised gains in the second and third yields.
	GainsInYield bool
	Discount     Discount
	// YieldBeforeDefaults leaves defaults out of the yield behind the credited rate.
	YieldBeforeDefaults bool
	// ExpenseOnPar takes the investment expense on par, not on book value.
	ExpenseOnPar bool
}

// LapseRates holds a yearly base rate, and the bounds on base plus excess.
type LapseRates struct{ Base, Least, Most float64 }

// Lapses holds the lapse model.
type Lapses struct {
	During, After LapseRates
	// Shock is added, outside the bounds, in the year after the charges end.
	Shock float64
	// The competitor credits the 5-year Treasury rate plus CompetitorSpread.
	Multiplier, Threshold, CompetitorSpread float64
}

// shockShares spreads the shock over its year, most of it at the start.
var shockShares = [12]float64{
	0.4,
	0.2,
	0.1,
	1.0 / 30,
	1.0 / 30,
	1.0 / 30,
	1.0 / 30,
	1.0 / 30,
	1.0 / 30,
	1.0 / 30,
	1.0 / 30,
	1.0 / 30,
}

// Excess returns the yearly rate added to the base. With c and r the competitor's and the credited rates in percentage
// points:
//
//	c > r + threshold:   K·c·(c − r − threshold)^1.5 × max(0, 1 − 10 × net surrender charge) / 100
//	r > c:              −K·c·(r − c)^1.5 / 100
//
// A competitor's rate below zero counts as zero in the factor c, which would otherwise reverse the effect.
func (l *Lapses) Excess(competitor, credited, netCharge float64) float64 {
	return l.sensitivity(competitor) * l.pull(competitor-credited, freedom(netCharge))
}

// sensitivity returns K·c / 100, times the 100^1.5 that turns a gap's power into points.
func (l *Lapses) sensitivity(competitor float64) float64 {
	return 1000 * l.Multiplier * kernel.Positive(competitor)
}

// pull returns the rest of [Lapses.Excess], from the gap by which the competitor's rate is higher.
func (l *Lapses) pull(gap, freedom float64) float64 {
	if gap < 0 {
		return gap * math.Sqrt(-gap)
	}
	above := kernel.Positive(gap - l.Threshold)
	return above * math.Sqrt(above) * freedom
}

// freedom returns the share of the excess lapses that a surrender charge does not deter.
func freedom(netCharge float64) float64 { return kernel.Positive(1 - 10*netCharge) }

// netCharge returns the share of the account that a surrender loses, some months after issue.
func (m *Model) netCharge(monthsInForce int) float64 {
	return m.Surrender.At(max(1, (monthsInForce+11)/12)) * (1 - m.Free)
}

// CashValue returns a cell's cash value on the valuation date.
func (m *Model) CashValue(c *Cell) float64 {
	return c.AccountValue * (1 - m.netCharge(c.MonthsInForce))
}

// StartingAssets returns the portfolio's book value with its accrued interest.
func (m *Model) StartingAssets() (total float64) {
	for _, bond := range m.Assets.Bonds {
		total += bond.Book + bond.Par*asset.Accrued(bond.Coupon, bond.Months)
	}
	return total
}

// CouponYieldGap returns the most, on any anniversary, by which the starting bonds' coupons overstate their income,
// as a share of their book value today. It is negative if the greatest gap is an understatement.
func (m *Model) CouponYieldGap() (gap float64) {
	book := 0.0
	for _, bond := range m.Assets.Bonds {
		book += bond.Book
	}
	for month := 0; month < m.Months; month += 12 {
		amortized := 0.0
		for _, bond := range m.Assets.Bonds {
			if bond.Months > month {
				amortized += (bond.Book - bond.Par) * 12 / float64(max(12, bond.Months))
			}
		}
		if math.Abs(amortized/book) > math.Abs(gap) {
			gap = amortized / book
		}
	}
	return gap
}
