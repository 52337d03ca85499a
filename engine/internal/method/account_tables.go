package method

import (
	"slices"

	"github.com/reservelab/reservelab/engine/internal/annuity"
	"github.com/reservelab/reservelab/engine/internal/carvm"
	"github.com/reservelab/reservelab/engine/internal/input"
	"github.com/reservelab/reservelab/engine/report"
)

type step = annuity.Step

// fromValuationDate puts a step of no length before a projection, to be its table's first row.
func fromValuationDate(start *annuity.Account, steps []step) []step {
	return slices.Insert(steps, 0, step{Opening: *start, Closing: *start, Ending: *start, Grown: start.Funds})
}

// addDates gives a table its first two columns.
func addDates[T any](t *tableOf[T], c *annuity.Contract, time func(*T) float64) {
	t.add("year", "Year", "Years since issue at the end of the period.", report.Years, time)
	t.add("age", "Age", "The owner's age at the end of the period.", report.Years, func(item *T) float64 { return float64(c.IssueAge) + time(item) })
}

func stepTable(key, title, help string, steps []step) *tableOf[step] {
	t := newTable(key, title, help, steps)
	addDates(t, steps[0].Closing.Contract, func(s *step) float64 { return s.Closing.Time })
	return t
}

func anyStep(steps []step, test func(*step) bool) bool {
	for i := range steps {
		if test(&steps[i]) {
			return true
		}
	}
	return false
}

func paysPremiums(steps []step) bool {
	return anyStep(steps, func(s *step) bool { return s.Premium > 0 })
}

func addPremiums(t *tableOf[step]) {
	t.moneyIf(paysPremiums(t.items), "premium", "Premium", "The premium paid at the start of the year.", func(s *step) float64 { return s.Premium })
}

func addFee(t *tableOf[step]) {
	t.moneyIf(t.items[0].Closing.Contract.Charges.AnnualFee > 0, "fee", "Annual fee", "The flat fee, taken from all funds alike unless the account is large enough to waive it.",
		func(s *step) float64 { return s.Fee })
}

func addCredit(t *tableOf[step]) {
	t.moneyIf(anyStep(t.items, func(s *step) bool { return s.Credited > 0 }), "credited", "Credited", "What a guarantee pays into the account on the anniversary.",
		func(s *step) float64 { return s.Credited })
}

// addBases shows each elected death benefit base after the anniversary's step-ups.
func addBases(t *tableOf[step]) {
	meanings := [...]string{
		"The premiums paid, reduced for withdrawals.",
		"The premiums grown at the roll-up rate, within its age limit and cap.",
		"The highest account value on a ratchet anniversary so far, this one included.",
		"The account value on the latest reset anniversary, this one included.",
		"The premiums, raised to the account value on the one step-up anniversary.",
	}
	for kind, base := range t.items[0].Closing.Contract.DeathBenefit.Bases {
		name := input.BaseKeys[kind]
		t.moneyIf(base.Elected, name.Value, name.Label, meanings[kind], func(s *step) float64 { return s.Ending.Bases[kind] })
	}
}

// projectionTable shows an account that grows at the valuation rate less charges, and what leaving it would pay.
func projectionTable(key, title, help string, steps []step, basis *carvm.Basis) report.Table {
	c := steps[0].Closing.Contract
	t := stepTable(key, title, help, steps)
	addPremiums(t)
	hasVariable := anyStep(steps, func(s *step) bool { return s.Grown.Variable() > 0 })
	hasFixed := anyStep(steps, func(s *step) bool { return s.Grown[annuity.Fixed] > 0 })
	t.moneyIf(hasVariable || !hasFixed, "variable", "Variable funds", "The variable funds, grown at the valuation rate less the asset charges.",
		func(s *step) float64 { return s.Grown.Variable() })
	t.moneyIf(hasFixed, "fixed", "Fixed account", "The fixed account, grown at the year's guaranteed rate.", func(s *step) float64 { return s.Grown[annuity.Fixed] })
	addFee(t)
	t.money("account_value", "Account value", "All the funds together, after any fee.", func(s *step) float64 { return s.Closing.Value() })
	addCredit(t)
	t.moneyIf(c.Surrender.Adjustment.ThroughYear > 0, "adjustment", "Market adjustment", "What the change in market rates since issue adds to a surrender of the fixed account.",
		func(s *step) float64 { return s.Ending.MarketAdjustment() })
	t.money("surrender_charge", "Surrender charge", "The year's rate on what is not free, with any bonus taken back. Maturity bears none.",
		func(s *step) float64 { return s.Ending.SurrenderCharge() })
	t.money("surrender_value", "Surrender value", "The cash that the owner would get by ending the contract then.", func(s *step) float64 { return s.Ending.SurrenderValue() })
	if option := basis.Annuitization; option != nil {
		t.add("income_worth", "Worth of $1 annuitized", "The price of an income on the valuation basis, divided by its price at the guaranteed rates.", report.Factor,
			func(s *step) float64 {
				if !s.Ending.OnAnniversary() {
					return 0
				}
				return option.Worth[int(s.Ending.Time)]
			})
		t.money("annuitized", "Annuitization value", "What the income that the account would buy at the guaranteed rates is worth.", func(s *step) float64 { return option.Value(&s.Ending) })
	}
	return t.Table
}

// decrementTable shows who is left, and the discount to each date.
func decrementTable(c *annuity.Contract, rows []carvm.Row, basis *carvm.Basis) report.Table {
	t := newTable("decrements", "Survival and discount", "The chances of dying and surviving, and the discount factors, all from the valuation date.", rows)
	addDates(t, c, func(r *carvm.Row) float64 { return r.End })
	factor := func(key, label, help string, value func(*carvm.Row) float64) {
		t.add(key, label, help, report.Factor, value)
	}
	t.add("length", "Length", "The period's length in years. Only the first can be short.", report.Years, func(r *carvm.Row) float64 { return r.End - r.Start })
	factor("table_rate", "Table rate", "The yearly death rate at the age on the year's first day, after any share or improvement.", func(r *carvm.Row) float64 {
		if r.End == r.Start {
			return 0
		}
		return basis.Life.Q(c.AgeAt(r.Year - 1))
	})
	factor("q", "Chance of dying", "The chance that someone in force at the start of the period dies in it.", func(r *carvm.Row) float64 { return r.Q })
	factor("deaths", "Deaths", "The chance, seen from the valuation date, of dying in this period.", func(r *carvm.Row) float64 { return r.Deaths })
	if len(basis.NursingHome) > 0 {
		factor("entries", "Enter care", "The chance of entering a nursing home in this period, while surrender charges last.", func(r *carvm.Row) float64 { return r.Entries })
	}
	factor("survivors", "Survivors", "The chance of being alive and in force at the end of the period.", func(r *carvm.Row) float64 { return r.Survivors })
	factor("discount", "Discount", "What $1 at the end of the period is worth on the valuation date.", func(r *carvm.Row) float64 { return r.Discount })
	if basis.DeathTiming == carvm.MidYear {
		factor("death_discount", "Mid-year discount", "What $1 in the middle of the period is worth on the valuation date.", func(r *carvm.Row) float64 { return r.DeathDiscount })
	}
	return t.Table
}
