package prescribed

import (
	"math"

	"github.com/reservelab/reservelab/engine/internal/actuarial/annuity"
	"github.com/reservelab/reservelab/engine/internal/actuarial/kernel"
	"github.com/reservelab/reservelab/engine/internal/actuarial/mortality"
)

// Terms is a contract, with what else its prescribed behaviour depends on.
type Terms struct {
	// Contract is the one that is projected, which [Terms.Prescribe] builds.
	Contract      *annuity.Contract
	Sex           mortality.Sex
	ValuationYear int
	// Treasury is the 10-year yield.
	Treasury float64
	// SpouseSex and SpouseIssueAge are for a joint withdrawal benefit.
	SpouseSex      mortality.Sex
	SpouseIssueAge int
	// Payout is the form of a guaranteed income, and JointSex that of its second life.
	Payout   *annuity.Payout
	JointSex mortality.Sex
	// EarliestWithdrawal is the first contract year at whose end a withdrawal benefit may start.
	EarliestWithdrawal int
}

// Values holds each guarantee's actuarial present value (GAPV): that of the whole amount, taken as early as allowed.
type Values struct{ Death, Accumulation, Income, Withdrawal float64 }

// Guarantees finds those values on anniversaries.
type Guarantees struct {
	*Terms
	owner commutation
	// spouse and both are empty unless the withdrawal benefit is joint.
	spouse, both commutation
	// income holds, by anniversary, the value of an income benefit whose roll-up is then 1. levelIncome is the same
	// for its step-up, which has no guaranteed growth.
	income, levelIncome []float64
	surrenders          *byQuarter
	// columns holds that table's column for each year of the surrender charges.
	columns []int
	// levelForLife is set for withdrawals on one life whose rate depends on nothing but their first year.
	levelForLife bool
}

// NewGuarantees prepares the values of a contract's guarantees.
func NewGuarantees(t *Terms) *Guarantees {
	g := newColumns(t, t.Treasury)
	g.surrenders, g.columns = surrendersByQuarter(), make([]int, t.Contract.Term()+1)
	for year := 1; year < len(g.columns); year++ {
		g.columns[year] = surrenderColumn(t.Contract.Surrender.Rates, year)
	}
	if w := t.Contract.Living.Withdrawal; w != nil && w.ForLife && !w.Joint {
		g.levelForLife = !t.Contract.Features().Any(annuity.HasRateOnceEmpty | annuity.HasDistributionsStart)
	}
	if t.Contract.Living.Income != nil {
		g.valueIncome()
	}
	return g
}

func newColumns(t *Terms, interest float64) *Guarantees {
	owner := ratesOf(t.Sex, t.Contract.IssueAge)
	g := &Guarantees{Terms: t, owner: newCommutation(interest, owner)}
	if w := t.Contract.Living.Withdrawal; w != nil && w.Joint {
		spouse := ratesOf(t.SpouseSex, t.SpouseIssueAge)
		g.spouse = newCommutation(interest, spouse)
		g.both = newCommutation(interest, owner, spouse)
	}
	return g
}

func (g *Guarantees) valueIncome() {
	c := g.Contract
	valued := *g.Payout
	valued.Interest = g.Treasury
	valued.Table = guaranteeTables()[g.Sex]
	valued.JointTable = guaranteeTables()[g.JointSex]
	g.income, g.levelIncome = make([]float64, c.Term()+1), make([]float64, c.Term()+1)
	for t := c.Term(); t >= int(c.Duration); t-- {
		if t == c.Term() || c.MayTakeIncomeEarly(t) {
			g.income[t] = c.IncomeRate(t) * valued.ValueOf(g.Payout, c.AgeAt(t))
			g.levelIncome[t] = g.income[t]
		} else {
			g.levelIncome[t] = g.owner.from(t, g.owner.d[t+1]*g.levelIncome[t+1])
			g.income[t] = (1 + c.IncomeRollUpRate(t+1)) * g.owner.from(t, g.owner.d[t+1]*g.income[t+1])
		}
	}
}

// Of values the guarantees of an account that stands on an anniversary, after its events.
func (g *Guarantees) Of(a *annuity.Account) (v Values) {
	c := a.Contract
	switch {
	case !c.Covers(a.Year + 1):
	case a.Bases[annuity.RollUp] == 0 && !c.DeathBenefit.Limited:
		v.Death = a.LevelBase() * g.owner.assurance[a.Year]
	default:
		v.Death = g.death(a)
	}
	if c.Living.Accumulation != nil && a.Year < c.LastTopUp() {
		amount, due := a.FutureAccumulation()
		v.Accumulation = g.owner.from(a.Year, amount*g.owner.d[due])
	}
	if g.income != nil {
		v.Income = a.Living.Income * g.income[a.Year]
		if c.Living.Income.StepUp.Every > 0 {
			v.Income = kernel.Greater(v.Income, a.Living.IncomeStepUp*g.levelIncome[a.Year])
		}
	}
	switch w := c.Living.Withdrawal; {
	case w == nil:
	case g.levelForLife && w.FromYear <= a.Year:
		v.Withdrawal = w.RateFrom(w.FromYear) * a.Living.Withdrawal * g.owner.annuity[a.Year]
	default:
		v.Withdrawal = g.withdrawal(a)
	}
	return v
}

// death values the death benefit for life, whatever the contract's own ends. A limit on what it adds is measured from
// a level account.
func (g *Guarantees) death(a *annuity.Account) float64 {
	level, rollUp := a.LevelBase(), a.FutureRollUp()
	m, t := g.owner.m, a.Year
	sum, most := 0.0, math.MaxFloat64
	if benefit := &a.Contract.DeathBenefit; benefit.Limited {
		most = a.Value() + benefit.MostAdded
	}
	for ; rollUp.Grows() && a.Contract.AgeAt(t) <= LastAge; t++ {
		rollUp = rollUp.Next()
		sum += kernel.Lesser(most, kernel.Greater(level, rollUp.Base)) * (m[t] - m[t+1])
	}
	return g.owner.from(a.Year, sum+kernel.Lesser(most, kernel.Greater(level, rollUp.Base))*m[t])
}

// withdrawal values the withdrawal benefit from the first anniversary on which it can next pay.
func (g *Guarantees) withdrawal(a *annuity.Account) float64 {
	w := a.Contract.Living.Withdrawal
	if w.FromYear <= a.Year {
		return g.withdrawalsFrom(a.Contract, &a.Living, a.Value(), a.Year, a.Year+1)
	}
	for first := a.Year + 1; first <= a.Contract.Term(); first++ {
		if g.mayStart(w, first) {
			return g.withdrawalsFrom(a.Contract, &a.Living, a.Value(), a.Year, first)
		}
	}
	return 0
}

// withdrawalsFrom returns the value now of the guaranteed withdrawals from a first anniversary. The account value says
// how long they last before any rate for an empty account takes over.
func (g *Guarantees) withdrawalsFrom(c *annuity.Contract, bases *annuity.LivingBases, account float64,
	now, first int) float64 {
	w, future := c.Living.Withdrawal, c.FutureWithdrawals(bases, account, now, first)
	if future.Yearly == 0 {
		return 0
	}
	full, all := future.FullYears, math.Inf(1)
	if !w.ForLife {
		full = kernel.Lesser(full, future.Total/future.Yearly)
	}
	atFullRate := g.payments(w, now, first, full)
	if future.OnceEmpty == 0 {
		return future.Yearly * atFullRate
	}
	if !w.ForLife {
		all = full + kernel.Positive(future.Total-full*future.Yearly)/future.OnceEmpty
	}
	return future.Yearly*atFullRate + future.OnceEmpty*(g.payments(w, now, first, all)-atFullRate)
}

// payments returns the value now of some yearly payments of 1, while a life that the benefit covers lasts.
func (g *Guarantees) payments(w *annuity.Withdrawal, now, first int, count float64) float64 {
	value := g.owner.payments(now, first, count)
	if w.Joint {
		value += g.spouse.payments(now, first, count) - g.both.payments(now, first, count)
	}
	return value
}
