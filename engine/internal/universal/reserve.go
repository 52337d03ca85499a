package universal

// Flows holds present values for one policy in force on the valuation date.
type Flows struct{ Claims, Surrenders, Expenses, Commissions, Premiums float64 }

// Reserve returns the gross premium reserve: outgo less premiums, with no floor.
func (f Flows) Reserve() float64 {
	return f.Claims + f.Surrenders + f.Expenses + f.Commissions - f.Premiums
}

// Year is one policy year of a valuation.
type Year struct {
	Year                        int
	InForce, Q, Lapse           float64
	CashValue                   float64
	ClaimDiscount, YearDiscount float64
	Flows
}

// Valuer values a policy on one basis.
type Valuer struct {
	Policy  *Policy
	History *History
	Margins Margins
	Deaths  []float64
	Path    Discounting
}

// At values one policy in force at a duration, after that anniversary's lapses and before its premium.
// If visit is not nil it sees each year.
//
// Premiums and their costs fall at the year's start, and the policy expense at each month's. Deaths are
// uniform, and are paid at each month's end. Lapses fall at the year's end, and stop once the fund is negative.
func (v *Valuer) At(duration int, visit func(Year)) (total Flows) {
	p, costs := v.Policy, &v.Policy.Expenses
	inForce, fund, loaded := 1.0, v.History.At(duration).Fund, 1+v.Margins.Expense
	for year := duration + 1; year <= v.History.CoveredYears(); year++ {
		d, premium := &v.Path[year-duration-1], p.Premiums[year-1]
		y := Year{Year: year, InForce: inForce, Q: v.Deaths[year-1], ClaimDiscount: d.monthEnds, YearDiscount: d.at[12]}
		if fund = p.fundYear(fund, year, d.fundGrowth); fund >= 0 {
			y.Lapse, y.CashValue = p.Lapses.At(year)*(1-v.Margins.Lapse), p.CashValue(fund, year)
		}
		paying, lapses := inForce*(1-y.Q*float64(premium.MonthsLate)/12)*d.at[premium.MonthsLate], inForce*(1-y.Q)*y.Lapse
		y.Premiums, y.Commissions = paying*premium.Amount, paying*p.commission(year)
		y.Claims, y.Surrenders = inForce*y.Q*d.monthEnds*p.Face, lapses*d.at[12]*y.CashValue
		y.Expenses = inForce*d.at[0]*p.acquisition(year) + loaded*(costs.PremiumTax*y.Premiums+
			inForce*costs.PerPolicy*(d.monthStarts-y.Q*d.elapsed)+inForce*y.Q*d.monthEnds*costs.PerDeath+lapses*d.at[12]*costs.PerSurrender)
		total = Flows{total.Claims + y.Claims, total.Surrenders + y.Surrenders, total.Expenses + y.Expenses, total.Commissions + y.Commissions, total.Premiums + y.Premiums}
		if inForce = inForce*(1-y.Q) - lapses; visit != nil {
			visit(y)
		}
	}
	return total
}

// Reserves returns the reserve at each duration from issue to the end of cover.
func (v *Valuer) Reserves() []float64 {
	reserves := make([]float64, v.History.CoveredYears()+1)
	for duration := range reserves {
		reserves[duration] = v.At(duration, nil).Reserve()
	}
	return reserves
}
