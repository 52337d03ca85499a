package deferred

import (
	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/engine/internal/actuarial/annuity"
	"github.com/reservelab/reservelab/engine/internal/display"
	"github.com/reservelab/reservelab/engine/internal/kit/declare"
	"github.com/reservelab/reservelab/engine/internal/kit/working"
	"github.com/reservelab/reservelab/engine/report"
)

const livingReservedApart = "living benefits have a separate reserve"

// A livingRider is a rider in the living benefits' group. [living] has the defaults.
type livingRider interface {
	rider
	// chargedBase is the rider's base as a row's charge finds it, if it has one then.
	chargedBase(w Writer, row int) (base working.Expr, has bool)
	// leastIncome is the least yearly income at maturity, for a row of the table of payments, if it guarantees one.
	leastIncome(w Writer) (income working.Expr, has bool)
}

// living is embedded in every living benefit.
type living struct{ optional }

func (living) chargedBase(Writer, int) (working.Expr, bool) { return working.Zero, false }

func (living) leastIncome(Writer) (working.Expr, bool) { return working.Zero, false }

func livingBenefitFields() *form.Field {
	return declare.Group("living_benefit", "Living benefits",
		"Guarantees that pay while the owner is alive. Premiums add to each benefit base. Withdrawals reduce it pro rata, unless the rider says otherwise.",
		riderFields(livingRiders)...)
}

func livingBaseField(help string) *form.Field {
	return declare.Money("base", "Benefit base today", help, declare.AtLeast(0.01), declare.Omitted("from premium"))
}

func readLiving(v form.Values, c *annuity.Contract, parts Parts) annuity.LivingBenefits {
	if !parts.has(IncomeAndAccumulation) {
		v.SetAside("", livingReservedApart)
		return annuity.LivingBenefits{}
	}
	if !v.Present() {
		return annuity.LivingBenefits{}
	}
	read := reading{contract: c, parts: parts}
	readRiders(livingRiders, v, &read)
	return read.living
}

// livingBase is the greatest living benefit base, as a row's charge finds it.
func (w Writer) livingBase(row int) working.Expr {
	var bases []working.Expr
	for _, r := range elected(livingRiders, w.Contract) {
		if base, has := r.chargedBase(w, row); has {
			bases = append(bases, base)
		}
	}
	return working.Max(bases...)
}

// GuaranteedIncome raises the income that the account buys at maturity to whatever the riders guarantee.
func (w Writer) GuaranteedIncome(bought working.Expr) working.Expr {
	incomes := []working.Expr{bought}
	for _, r := range elected(livingRiders, w.Contract) {
		if income, has := r.leastIncome(w); has {
			incomes = append(incomes, income)
		}
	}
	return working.Max(incomes...)
}

// LivingBenefitsInWords describes each living benefit to a client.
func LivingBenefitsInWords(c *annuity.Contract) (s display.Sentences) {
	for _, r := range elected(livingRiders, c) {
		s = append(s, r.inWords(c)...)
	}
	return s
}

// WarnOfLivingBases flags the living benefits' bases that the case leaves to a guess.
func WarnOfLivingBases(out *report.Report, c *annuity.Contract) {
	for _, r := range elected(livingRiders, c) {
		r.warn(out, c)
	}
}

func warnOfGuessedLivingBase(out *report.Report, key string) {
	out.Warnf(
		"Past withdrawals have reduced the %[1]s benefit's base. Enter today's benefit base (contract.living_benefit.%[1]s.base). Until then we assume that the whole premium stands behind it.",
		key)
}

func warnOfGuessedStepUps(out *report.Report, key string) {
	out.Warnf(
		"The %[1]s benefit steps up. Enter today's benefit base (contract.living_benefit.%[1]s.base). Until then we assume that it has never risen to the account value, so the benefit may be too low.",
		key)
}
