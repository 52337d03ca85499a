package illustrate

import "github.com/reservelab/reservelab/engine/internal/annuity"

// Tax holds flat tax rates, for an annuity bought with money that has already been taxed.
type Tax struct {
	// Income is the rate on an annuity's gain, when it is paid out.
	Income float64
	// Investment is the rate on a taxable account's return, in the year that it is earned.
	Investment float64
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
	// TaxableReturn is its return for the period, and Losses what it carries forward against later gains.
	TaxableReturn, Losses float64
}

// Apply taxes a ledger.
func (t Tax) Apply(c *annuity.Contract, years []Year) []TaxedYear {
	start := c.Open()
	before := TaxedYear{Basis: start.Premium, Taxable: c.Funds.Total()}
	taxed := make([]TaxedYear, len(years))
	for i := range years {
		y := TaxedYear{Year: &years[i], Basis: before.Basis + years[i].Premium}
		penalty := 0.0
		if float64(y.Age) < PenaltyAge {
			penalty = Penalty
		}
		returned := min(y.Basis, max(0, y.Received()-max(0, y.Closing.Value()-y.Basis)))
		y.Spendable = y.Received() - (t.Income+penalty)*(y.Received()-returned)
		y.Basis -= returned
		gain := max(0, y.Ending.SurrenderValue()-y.Basis)
		y.IncomeTax, y.Penalty = t.Income*gain, penalty*gain
		y.DeathTax = t.Income * max(0, y.Ending.DeathBenefit()-y.Basis)

		y.TaxableReturn = annuity.Compound(fundReturn(&y.Step), y.Length()) - 1
		opening := before.Taxable + y.Premium
		earned := opening * y.TaxableReturn
		y.Losses = max(0, before.Losses-earned)
		y.Taxable = max(0, opening+earned-t.Investment*max(0, earned-before.Losses)-y.Spendable)
		taxed[i], before = y, y
	}
	return taxed
}

// fundReturn returns what a step's mix of funds earns after the funds' own expenses.
func fundReturn(s *annuity.Step) float64 {
	c, shares := s.Opening.Contract, s.Opening.Funds.Shares()
	if s.Opening.Value() == 0 {
		shares = c.Allocation
	}
	return shares.Variable()*(VariableReturn(&s.Opening, &s.Returns)-c.Charges.Fund) + shares[annuity.Fixed]*s.Returns.Gross[annuity.Fixed]
}
