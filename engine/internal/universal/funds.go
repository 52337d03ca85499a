package universal

import (
	"math"

	"github.com/reservelab/reservelab/engine/internal/annuity"
	"github.com/reservelab/reservelab/engine/internal/solve"
)

// Shadow holds the terms of the shadow fund. While it is not negative, the policy cannot lapse.
type Shadow struct {
	// LoadOnTarget and LoadOnExcess come off the premium up to the target, and above it.
	LoadOnTarget, LoadOnExcess float64
	// Charges are yearly, for each 1,000 of face.
	Charges, Rates annuity.Repeating
	// Relief is the share of the charge that is waived once the year's charges pass ReliefFrom times the target.
	Relief, ReliefFrom float64
}

func (p *Policy) shadowPremium(premium float64) float64 {
	return (1-p.Shadow.LoadOnTarget)*min(premium, p.Target) + (1-p.Shadow.LoadOnExcess)*max(0, premium-p.Target)
}

// shadowCharges returns the charges from the start of a year through a month.
func (p *Policy) shadowCharges(year, months int) float64 {
	charged := p.Shadow.Charges.At(year) * p.Face / 1000 * float64(months) / 12
	return charged - p.Shadow.Relief*max(0, charged-p.Shadow.ReliefFrom*p.Target)
}

// shadowNeed returns the shadow fund that, at a year's start, just pays that year's charges.
func (p *Policy) shadowNeed(year int) (need float64) {
	discount, monthly := 1.0, annuity.Compound(p.Shadow.Rates.At(year), 1.0/12)
	for month := 1; month <= 12; month++ {
		need += discount * (p.shadowCharges(year, month) - p.shadowCharges(year, month-1))
		discount /= monthly
	}
	return need
}

// Fund holds the terms of the policy's own fund.
type Fund struct {
	Load, Rate float64
	// Charges are yearly, for each 1,000 at risk. Without them the fund is charged the policy's death rates.
	Charges annuity.Repeating
	// SurrenderCharges are for each 1,000 of face, by policy year.
	SurrenderCharges annuity.Expiring
}

func (p *Policy) monthlyCharge(year int) float64 {
	if len(p.Fund.Charges) == 0 {
		return p.Deaths[year-1] / 12
	}
	return p.Fund.Charges.At(year) / 1000 / 12
}

// fundMonth takes a month's charge on the amount at risk, then credits interest.
func (p *Policy) fundMonth(fund, charge, growth float64) float64 {
	if fund < p.Face {
		fund -= charge * (p.Face - fund)
	}
	return fund * growth
}

// fundYear takes the fund through a year in which it grows by a factor each month.
func (p *Policy) fundYear(fund float64, year int, growth float64) float64 {
	if year > p.FundedYears {
		return fund
	}
	premium, charge := p.Premiums[year-1], p.monthlyCharge(year)
	paid := (1 - p.Fund.Load) * premium.Amount
	if a := (1 + charge) * growth; premium.MonthsLate == 0 && math.Abs(a-1) > 1e-6 {
		// While there is an amount at risk, each month is the same straight line, so twelve have a closed form.
		a4 := a * a * a * a
		if end := a4*a4*a4*(fund+paid) - charge*p.Face*growth*(a4*a4*a4-1)/(a-1); end < p.Face && fund+paid < p.Face {
			return end
		}
	}
	for month := range 12 {
		if month == premium.MonthsLate {
			fund += paid
		}
		fund = p.fundMonth(fund, charge, growth)
	}
	return fund
}

// SurrenderCharge returns the charge in a policy year.
func (p *Policy) SurrenderCharge(year int) float64 {
	return p.Fund.SurrenderCharges.At(max(1, year)) * p.Face / 1000
}

// CashValue returns what a fund pays on surrender in a policy year.
func (p *Policy) CashValue(fund float64, year int) float64 {
	if cash := fund - p.SurrenderCharge(year); cash > 0 {
		return cash
	}
	return 0
}

// Month holds both funds at a month's end.
type Month struct{ Premium, Fund, Shadow float64 }

// History is the policy month by month, on its own terms. Months[0] is the moment of issue.
type History struct {
	Months []Month
	// FundRunsOut and Lapses are the first months in which the fund is negative, and both funds are; or 0 for never.
	FundRunsOut, Lapses int
}

// At returns the funds at a duration.
func (h *History) At(duration int) Month { return h.Months[12*duration] }

// CoveredYears returns the policy years with cover, counting in full the one in which it ends.
func (h *History) CoveredYears() int {
	if h.Lapses > 0 {
		return (h.Lapses + 11) / 12
	}
	return len(h.Months) / 12
}

// rounding keeps a fund that a solved premium takes exactly to zero from counting as negative.
const rounding = -1e-6

// Project follows both funds from issue.
func (p *Policy) Project() History {
	h := History{Months: make([]Month, 1, 12*p.Years()+1)}
	growth := annuity.Compound(p.Fund.Rate, 1.0/12)
	for year := 1; year <= p.Years(); year++ {
		premium, charge, shadowGrowth := p.Premiums[year-1], p.monthlyCharge(year), annuity.Compound(p.Shadow.Rates.At(year), 1.0/12)
		for month := range 12 {
			m := h.Months[len(h.Months)-1]
			if m.Premium = 0; year <= p.FundedYears {
				if month == premium.MonthsLate {
					m = Month{premium.Amount, m.Fund + (1-p.Fund.Load)*premium.Amount, m.Shadow + p.shadowPremium(premium.Amount)}
				}
				m.Fund = p.fundMonth(m.Fund, charge, growth)
				m.Shadow = (m.Shadow - p.shadowCharges(year, month+1) + p.shadowCharges(year, month)) * shadowGrowth
			}
			if m.Fund < rounding && h.FundRunsOut == 0 {
				h.FundRunsOut = len(h.Months)
			}
			if m.Fund < rounding && m.Shadow < rounding && h.Lapses == 0 {
				h.Lapses = len(h.Months)
			}
			h.Months = append(h.Months, m)
		}
	}
	return h
}

// LevelPremium returns the least level premium, paid for some years, that keeps the shadow fund from
// going negative through a number of years; or false if no premium can.
func (p *Policy) LevelPremium(payingYears, guaranteedYears int) (float64, bool) {
	needs := make([]float64, min(guaranteedYears, p.FundedYears))
	for i := range needs {
		needs[i] = p.shadowNeed(i + 1)
	}
	// With no premium after its first day, a fund that is ever negative in a year is still negative at its end.
	lowest := func(premium float64) float64 {
		fund, least := 0.0, math.Inf(1)
		for i, need := range needs {
			if i < payingYears {
				fund += p.shadowPremium(premium)
			}
			fund = (fund - need) * (1 + p.Shadow.Rates.At(i+1))
			least = min(least, fund)
		}
		return least
	}
	premium, found := solve.Between(lowest, 0, 100*p.Face, 1e-7)
	return math.Ceil(100*premium-1e-4) / 100, found
}
