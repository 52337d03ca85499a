package illustrate

import "github.com/reservelab/reservelab/engine/internal/actuarial/annuity"

// Tax holds flat tax rates.
type Tax struct {
	// Income is the rate on an annuity's gain, when it is paid out.
	Income float64
	// Investment is the rate on a taxable account's return, in the year that it is earned.
	Investment float64
	// Qualified money has not been taxed yet. It has no basis, so all that is paid out is income.
	Qualified bool
}

// Penalty is the extra tax on gains taken out before PenaltyAge.
const (
	Penalty    = 0.10
	PenaltyAge = 59.5
)

// TaxedYear sets one year of the annuity, after tax, beside a taxable account.
type TaxedYear struct {
	*Year
	// Basis is the premiums not yet returned, which are not taxed again.
	Basis float64
	// Spendable is the year's withdrawal after tax. Gains come out first.
	Spendable float64
	// IncomeTax and Penalty would be due on a surrender at the year's end.
	IncomeTax, Penalty float64
	// DeathTax is the heirs' income tax on a death then.
	DeathTax float64
	// Taxable is an account with the same funds, premiums and spending, and only the funds' own expenses.
	Taxable float64
	// TaxableReturn is its return for the period.
	TaxableReturn float64
}

// Apply taxes a ledger.
func (t Tax) Apply(c *annuity.Contract, years []Year) []TaxedYear {
	owner := NewTaxpayer(c, &t)
	outside := taxableAccount{value: c.Funds.Total(), rate: t.Investment}
	taxed := make([]TaxedYear, len(years))
	for i := range years {
		y := TaxedYear{Year: &years[i]}
		y.Spendable = owner.pass(y.Premium, y.Closing.Value(), &y.YearEnd, float64(y.Age))
		y.Basis = owner.Basis
		y.IncomeTax, y.Penalty = owner.onSurrender(y.Ending.SurrenderValue(), float64(y.Age))
		y.DeathTax = owner.OnDeath(y.Ending.DeathBenefit())
		y.TaxableReturn = fundReturn(y.Opening, y.Returns)
		outside.pass(y.Premium, y.TaxableReturn, y.Spendable)
		y.Taxable = outside.value
		taxed[i] = y
	}
	return taxed
}

// Taxpayer follows the tax on one owner's annuity. The zero Taxpayer pays none.
type Taxpayer struct {
	tax *Tax
	// Basis is the premiums not yet returned, which are not taxed again. An exchange carries it over.
	Basis float64
}

// NewTaxpayer returns the owner of a contract today. Tax is nil for amounts before tax.
func NewTaxpayer(c *annuity.Contract, tax *Tax) Taxpayer {
	if tax != nil && tax.Qualified {
		return Taxpayer{tax: tax}
	}
	today := c.Open()
	return Taxpayer{tax: tax, Basis: today.Paid()}
}

// OnDeath returns the heirs' income tax on a death benefit.
func (p *Taxpayer) OnDeath(benefit float64) float64 {
	if p.tax == nil {
		return 0
	}
	return p.tax.Income * max(0, benefit-p.Basis)
}

func (p *Taxpayer) onSurrender(cash, age float64) (income, penalty float64) {
	if p.tax == nil {
		return 0, 0
	}
	gain := max(0, cash-p.Basis)
	return p.tax.Income * gain, penaltyAt(age) * gain
}

// afterTax takes the tax off the cash and the death benefit. The withdrawals have been taxed already.
func (p *Taxpayer) afterTax(v Values, age float64) Values {
	income, penalty := p.onSurrender(v.Cash, age)
	v.Cash -= income + penalty
	v.Heirs -= p.OnDeath(v.Heirs)
	return v
}

// pass counts a year's premium and withdrawals, and returns what the owner can spend. Before is the account value
// before the withdrawals. The gain comes out first, and only a surrender may count its charge against that gain.
func (p *Taxpayer) pass(premium, before float64, end *annuity.YearEnd, age float64) (spendable float64) {
	received := end.Withdrawn - end.WithdrawalCharge + end.InsurerPaid
	if p.tax == nil {
		return received
	}
	if !p.tax.Qualified {
		p.Basis += premium
	}
	untaxed := min(p.Basis, max(0, received-max(0, before-p.Basis)))
	if end.Surrendered {
		untaxed, p.Basis = min(p.Basis, received), 0
	} else {
		p.Basis -= untaxed
	}
	return received - (p.tax.Income+penaltyAt(age))*(received-untaxed)
}

func penaltyAt(age float64) float64 {
	if age < PenaltyAge {
		return Penalty
	}
	return 0
}

// taxableAccount holds funds outside an annuity. It pays a rate of tax on each year's return, and carries its losses
// forward against later gains.
type taxableAccount struct{ value, losses, rate float64 }

// pass goes through a year, and returns as much of the spending wanted as the account could pay.
func (a *taxableAccount) pass(premium, earns, wanted float64) (taken float64) {
	opening := a.value + premium
	earned := opening * earns
	closing := opening + earned - a.rate*max(0, earned-a.losses)
	a.value, a.losses = max(0, closing-wanted), max(0, a.losses-earned)
	return min(closing, wanted)
}

// fundReturn returns what an account's funds earn up to the next anniversary, with its transfers and only the funds'
// own expenses. Outside an annuity, an equity fund takes the place of any index account.
func fundReturn(account annuity.Account, returns annuity.Returns) float64 {
	if account.Indexed() {
		account = account.WithoutIndex()
	}
	if account.Value() == 0 {
		account.Funds = account.Contract.Allocation
	}
	opening := account.Value()
	returns.Charge = account.Contract.Charges.Fund
	account.GrowFundsAlone(&returns, float64(account.Year))
	return account.Value()/opening - 1
}
