package prescribed

import (
	"slices"

	"github.com/reservelab/reservelab/engine/internal/actuarial/annuity"
	"github.com/reservelab/reservelab/engine/internal/actuarial/kernel"
)

// Deciding is the guarantee that sets the surrender rate: the one whose present value, times its factor, is greatest.
type Deciding struct {
	Name          string
	Value, Factor float64
}

// Weighted returns what is compared with the account.
func (d Deciding) Weighted() float64 { return d.Factor * d.Value }

const deathFactor, accumulationFactor = 0.75, 1.5

// weighted is [Deciding.Weighted] for a projection, which has no use for the guarantee's name.
func (v *Values) weighted() float64 {
	living := kernel.Greater(accumulationFactor*v.Accumulation, kernel.Greater(v.Income, v.Withdrawal))
	return kernel.Greater(deathFactor*v.Death, living)
}

// Deciding picks that guarantee.
func (v Values) Deciding() Deciding {
	deciding := Deciding{Name: "None", Factor: 1}
	consider := func(name string, value, factor float64) {
		if factor*value > deciding.Weighted() {
			deciding = Deciding{Name: name, Value: value, Factor: factor}
		}
	}
	consider("Death", v.Death, deathFactor)
	consider("Accumulation", v.Accumulation, accumulationFactor)
	consider("Income", v.Income, 1)
	consider("Withdrawal", v.Withdrawal, 1)
	return deciding
}

// Band returns the ends of the surrender table's row for a weighted value over the account. The last has no upper end.
func Band(moneyness float64) (from, to float64) {
	row := surrenderRates().at(moneyness)
	return row[0], row[1]
}

// indexLinkedRow takes the place of the surrender table's row for an index-linked contract (6.C.6.f). As in that table,
// the first two entries are the ends of the band.
var indexLinkedRow = []float64{0, 0, 0.03, 0.6, 0.15}

// IndexLinked reports whether an account has index accounts and no living benefit, so that its surrenders do not
// depend on any guarantee's value.
func IndexLinked(a *annuity.Account) bool {
	return a.Indexed() && !hasLivingBenefit(a.Contract, a.Year)
}

// Surrenders returns the yearly rate (6.C.6). The rates fall down each column, so the deciding guarantee has the
// lowest.
func (g *Guarantees) Surrenders(a *annuity.Account, end *annuity.YearEnd) float64 {
	const afterTopUp = 0.5
	c, value := a.Contract, a.Value()
	if value == 0 {
		if c.Living.Withdrawal == nil && g.Of(a) == (Values{}) && !c.PaysPremiumsAfter(a.Time) {
			return 1 // only a guarantee keeps an empty contract in force (6.C.10)
		}
		return 0
	}
	if c.Living.Accumulation != nil && a.Year == c.LastTopUp()+1 && !hasLivingBenefit(c, a.Year) {
		return afterTopUp
	}
	row := indexLinkedRow
	if !IndexLinked(a) {
		values := g.Of(a)
		row = g.surrenders.at(values.weighted() / value)
	}
	rate := row[g.columns[a.Year]]
	if !a.HasOneChargePeriod() && everCharges(c.Surrender.Rates) {
		rate = a.MeanByChargeYear(func(year int) float64 { return row[g.columns[year]] })
	}
	if c.Living.Withdrawal != nil && end.Withdrawn > 0 {
		rate *= whileWithdrawing
	}
	return rate
}

// whileWithdrawing multiplies the table's rate in a year in which a contract with a withdrawal benefit withdraws.
const whileWithdrawing = 0.6

// SurrenderRate reads the table for a year of the surrender charges. Withdrawing is for a year in which a contract
// with a withdrawal benefit makes any withdrawal.
func SurrenderRate(moneyness float64, charges annuity.Expiring, year int, withdrawing bool) float64 {
	rate := surrenderRates().at(moneyness)[surrenderColumn(charges, year)]
	if withdrawing {
		rate *= whileWithdrawing
	}
	return rate
}

func everCharges(charges annuity.Expiring) bool {
	return slices.ContainsFunc(charges, func(rate float64) bool { return rate > 0 })
}

func surrenderColumn(charges annuity.Expiring, year int) int {
	const charged, firstWithout, later = 2, 3, 4
	switch {
	case charges.At(year) > 0:
		return charged
	case year > 1 && charges.At(year-1) > 0:
		return firstWithout
	case year <= 3 && !everCharges(charges):
		return charged
	}
	return later
}

// Elections returns the share who take an income benefit, on an anniversary on which they may (6.C.7).
func (g *Guarantees) Elections(a *annuity.Account, _ *annuity.YearEnd) float64 {
	const first, later = 2, 3
	v := g.Of(a)
	switch {
	case v.Income == 0:
		return 0
	case a.Value() == 0:
		return 1
	}
	row := electionRates().at(v.Income / a.Value())
	rate := row[later]
	if a.Year == a.Contract.Living.Income.FromYear {
		rate = row[first]
	}
	if max(v.Death, v.Accumulation) > v.Income {
		return rate / 2 // which is never above the text's limit of 12.5%
	}
	return rate
}
