package illustrate

import "github.com/reservelab/reservelab/engine/internal/actuarial/annuity"

const halfCent = 0.005

// Standing is what a family has had from a contract, if the death comes at the end of some year.
type Standing struct {
	// Heirs is the death benefit, and Received adds up the withdrawals before it.
	Heirs, Received float64
}

// Family returns both together.
func (s Standing) Family() float64 { return s.Heirs + s.Received }

func (s *Standing) add(other Standing, weight float64) {
	s.Heirs += weight * other.Heirs
	s.Received += weight * other.Received
}

// outcomeYear is all that a survey needs from a row of a ledger.
type outcomeYear struct {
	Standing
	// account is the account value, and afterTax is what tax leaves of [Standing.Family].
	account, afterTax float64
	// pays is set if the guarantee adds to the death benefit.
	pays bool
}

// outcome follows one contract through one market. It moves a single account, where a [Ledger] keeps three a year,
// and so is fast enough for thousands of markets.
type outcome struct {
	many    *Many
	market  Sequence
	account annuity.Account
	years   []outcomeYear
	// received adds up the withdrawals, and firstIncome is the first guaranteed one.
	received, firstIncome float64
	// insurerPaysFrom is the first row in which the insurer pays towards a guaranteed withdrawal, and emptyFrom the
	// first in which the account is empty. Each is never until then.
	insurerPaysFrom, emptyFrom int
	// growth is what 1 in the variable funds has become before charges. It stays zero unless it is started at 1.
	growth float64
	// taxpayer pays the tax, which leaves spent of the withdrawals.
	taxpayer Taxpayer
	spent    float64
	// cashOut, unless nil, is followed beside the contract.
	cashOut *CashOut
	// dropped, unless nil, is followed beside it too. Its one planned withdrawal is set to whatever this contract pays.
	dropped *outcome
}

// never is a row that no ledger reaches.
const never = annuity.NoAgeLimit

// begin starts an outcome again, in the memory that it already has.
func (o *outcome) begin(start *annuity.Account, taxpayer Taxpayer, market Sequence) {
	*o = outcome{
		many:            o.many,
		market:          market,
		account:         *start,
		taxpayer:        taxpayer,
		years:           o.years[:0],
		insurerPaysFrom: never,
		emptyFrom:       never,
	}
}

// gross returns what the funds earn in the next year.
func (o *outcome) gross() *annuity.Funds { return &o.many.years[o.market[len(o.years)]] }

// extendTo adds years until there are as many as asked for.
func (o *outcome) extendTo(years int) {
	a := &o.account
	a.OwnIndex()
	var end annuity.YearEnd
	stepsWithinYear := a.Contract.DeathBenefit.Bases[annuity.Ratchet].EveryMonths > 0
	for row := len(o.years); row < years; row++ {
		premium := a.BeginYear()
		gross := o.gross()
		if o.growth != 0 {
			o.growth *= 1 + weighted(a, gross)
		}
		var earns float64
		if o.cashOut != nil {
			earns = fundReturn(*a, withFixedRate(gross, a))
		}
		var swings *annuity.Swings
		if stepsWithinYear {
			swings = swingsIn(a.Contract, o.market, row)
		}
		if a.Indexed() {
			a.FinishIndexedYear(gross, o.many.prices[o.market[row]], &end)
		} else {
			a.FinishYear(gross, swings, &end)
		}
		received, value := end.Withdrawn-end.WithdrawalCharge+end.InsurerPaid, a.Value()
		spendable := received
		if o.taxpayer.tax != nil {
			spendable = o.taxpayer.pass(premium, value+end.Withdrawn-end.Credited, &end, ageOf(a))
		}
		if o.cashOut != nil {
			o.cashOut.pass(premium, earns, received, spendable)
		}
		if o.dropped != nil {
			o.dropped.account.Contract.Withdrawals[0].Amount = end.Withdrawn + end.InsurerPaid
			o.dropped.extendTo(row + 1)
		}
		o.received += received
		o.spent += spendable
		if end.InsurerPaid > 0 && row < o.insurerPaysFrom {
			o.insurerPaysFrom = row
		}
		if o.firstIncome == 0 {
			o.firstIncome = end.Guaranteed
		}
		base := a.BaseDeathBenefit()
		if base == 0 && row < o.emptyFrom && value == 0 {
			o.emptyFrom = row
		}
		atRisk := a.AtRiskAbove(base)
		heirs := base + atRisk
		afterTax := heirs - o.taxpayer.OnDeath(heirs) + o.spent
		o.years = append(o.years, outcomeYear{Standing{heirs, o.received}, value, afterTax, atRisk >= halfCent})
	}
}

// withFixedRate completes the variable funds' returns for the year that an account has begun.
func withFixedRate(gross *annuity.Funds, a *annuity.Account) annuity.Returns {
	returns := annuity.Returns{Gross: *gross}
	returns.Gross[annuity.Fixed] = a.Contract.GuaranteedRates.At(a.Year)
	return returns
}

// afterTax returns how things stand now, once the owner or the heirs have paid any tax.
func (o *outcome) afterTax() Values {
	return o.taxpayer.afterTax(valuesOf(&o.account, o.spent), ageOf(&o.account))
}

// continueAs copies an outcome as it stands at the owner's death, and hands the copy's account to the spouse.
func (o *outcome) continueAs(owners *outcome, spouses *annuity.Contract) {
	room := o.years[:0]
	*o = *owners
	o.years = room
	o.years = append(o.years, owners.years...)
	o.account.ContinueAs(spouses)
}

// standing returns how things stand on a death now.
func (o *outcome) standing() Standing { return Standing{o.account.DeathBenefit(), o.received} }
