package simulate

import (
	"slices"

	"github.com/reservelab/reservelab/engine/internal/actuarial/annuity"
)

// Behaviour returns the share of the owners who act on an anniversary, after its events.
type Behaviour func(*annuity.Account, *annuity.YearEnd) float64

// Projection gives the cash flows of [Company.Flows] a contract year at a time, which is several times as fast as a
// monthly record. A property test holds the two equal. It takes no treaty.
type Projection struct {
	// Lapses starts as the plan's. Surrenders and Elections, unless nil, take the place of its yearly rates.
	// Nobody may surrender an empty account that has a withdrawal benefit.
	Lapses                Lapses
	Surrenders, Elections Behaviour
	// Emptied, unless nil, is given an account that an anniversary finds empty, before that anniversary's events.
	Emptied func(*annuity.Account)
	// Other, unless nil, is the same plan for another company, whose expenses are worked out too.
	Other *Projection

	plan    *Plan
	start   annuity.Account
	company Company
	weights []yearWeights
	// inflated holds the growth in expenses up to the start of each month.
	inflated []float64
	// padded, unless nil, is a short first year made up to twelve months, so that it can take the fast path.
	padded *year
	// mayRunOut is set if an empty account can leave nothing to project but level withdrawals for life.
	mayRunOut bool
}

// yearWeights holds what no scenario changes about a year, before lapses.
type yearWeights struct {
	// opening and closing are the discount factors at its start and its end.
	opening, closing float64
	// These are present values. The first is for an expense of 1 a year that inflates, and the others are for 1 in the
	// fixed account at the year's start.
	contracts, fixedAssets, fixedSpread float64
	// deaths is the chance that the owner dies in the year. The others are as in its last month.
	deaths, survivors, widowed float64
	// ordinary is set for a whole year before the last, at whose end the owners can only stay or surrender.
	ordinary bool
}

// NewProjection prepares a plan's yearly cash flows.
func NewProjection(plan *Plan, company Company) Projection {
	p := Projection{
		Lapses:    plan.basis.Lapses,
		plan:      plan,
		start:     plan.start,
		company:   company,
		weights:   make([]yearWeights, len(plan.years)),
		inflated:  make([]float64, 0, 12*len(plan.years)),
		padded:    plan.paddedFirstYear(),
		mayRunOut: mayRunOut(plan.start.Contract),
	}
	discount, inflated, monthlyInflation := 1.0, 1.0, annuity.Compound(company.Inflation, 1.0/12)
	for i := range plan.years {
		y, w, months := &plan.years[i], &p.weights[i], plan.years[i].months
		w.opening = discount
		fixed := 1.0
		for j := range months {
			m := &months[j]
			w.contracts += (m.inForce + m.widowedBefore) * m.discount * m.share / 12 * inflated
			w.fixedAssets += m.exposure() * fixed
			w.fixedSpread += m.inForce * (discount*fixed - m.discount*m.fixedGrowth)
			discount, fixed = m.discount, m.fixedGrowth
			p.inflated = append(p.inflated, inflated)
			if m.share == 1 {
				inflated *= monthlyInflation
			} else {
				inflated *= annuity.Compound(company.Inflation, m.share/12)
			}
		}
		last := &months[len(months)-1]
		w.closing, w.survivors, w.widowed = last.discount, last.inForce-last.deaths, last.widowed
		w.deaths = months[0].inForce - last.inForce + last.deaths
		w.ordinary = y.length == 1 && i < len(plan.years)-1 && y.early == nil && last.entry == 0 &&
			plan.basis.Options.Annuitization == nil
	}
	return p
}

// paddedFirstYear returns a short first year with months before it in which nothing happens, or nil if the kernel could
// not take it even then. Its path must be padded in the same way, with factors of 1.
func (p *Plan) paddedFirstYear() *year {
	y, c := p.years[0], p.start.Contract
	length := y.length
	if length == 1 || y.usedUp != nil || p.basis.Options.NursingHome != nil {
		return nil
	}
	idle := []month{{keep: 1, fixedGrowth: 1, rollUp: 1}}
	y.months, y.length = append(slices.Repeat(idle, 12-len(y.months)), y.months...), 1
	y.choosePath(c, c.Features().ActingIn(c, y.number), &p.basis)
	if y.fast == nil || y.stops != nil {
		return nil
	}
	y.rollUp, y.incomeRollUp = y.months[11].rollUp, annuity.Compound(c.IncomeRollUpRate(y.number), length)
	return &y
}

func mayRunOut(c *annuity.Contract) bool {
	w := c.Living.Withdrawal
	return w != nil && w.ForLife && c.FeaturesAhead().Within(annuity.RunOutSupports)
}

// Plan returns the plan that is projected.
func (p *Projection) Plan() *Plan { return p.plan }

// Following returns the projection for a contract that differs from its own only in what the owner pays in and takes
// out.
func (p *Projection) Following(c *annuity.Contract) Projection {
	other := *p
	other.start, other.mayRunOut = c.Open(), mayRunOut(c)
	return other
}

// expenses returns their present value in a year, given that of holding the account through it.
func (p *Projection) expenses(index int, assets float64) float64 {
	return p.company.PerContract*p.weights[index].contracts + p.company.OfAssets*assets
}
