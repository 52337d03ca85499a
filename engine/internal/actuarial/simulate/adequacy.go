package simulate

import (
	"github.com/reservelab/reservelab/engine/internal/actuarial/annuity"
	"github.com/reservelab/reservelab/engine/internal/actuarial/carvm"
	"github.com/reservelab/reservelab/engine/internal/actuarial/kernel"
	"github.com/reservelab/reservelab/engine/internal/actuarial/scenario"
)

// Company holds what an insurer spends and cedes.
type Company struct {
	// PerContract is a yearly amount that grows by Inflation. OfAssets is a yearly share of the account.
	PerContract, Inflation, OfAssets float64
	// Treaty may be nil.
	Treaty *carvm.Treaty
}

// CashFlows holds the general account's expected cash flows in one month, at its end.
type CashFlows struct {
	// Income is charges, fees, surrender charges, and interest earned on the fixed account beyond what it credits.
	Income, Claims, Expenses float64
	// Reinsurance is recoveries less premiums.
	Reinsurance float64
}

// Net returns what the month leaves the insurer.
func (f CashFlows) Net() float64 { return f.Income - f.Claims - f.Expenses + f.Reinsurance }

// Flows returns a month's cash flows, given what 1 in the general account comes to over it, and the growth in
// expenses up to its start.
func (c *Company) Flows(m *Month, interest, inflated float64) CashFlows {
	fixedSpread := m.OpeningFixed * (interest - m.FixedGrowth)
	holders := m.InForce + m.Widowed
	// A spouse does not pay for the death benefit, which was settled on the owner's death.
	charges := holders*m.Income - m.Widowed*(m.GuaranteeCharges-m.LivingCharges)
	f := CashFlows{
		Income:   charges + holders*fixedSpread + m.Deaths*m.Kept + m.Survivors()*m.WithdrawalCharge + m.Lapses*m.Allowance,
		Claims:   m.Claims() + holders*m.Bonus*interest + m.optionCosts(),
		Expenses: holders * m.Length * (c.PerContract*inflated + c.OfAssets*m.Opening),
	}
	if t := c.Treaty; t != nil {
		f.Reinsurance = m.Deaths * (t.Recovered(m.AtRisk) + t.AccountValueShare*(m.Value-m.Kept))
		if m.Covered {
			f.Reinsurance -= m.InForce * m.Length * t.PremiumRate * m.Opening * interest
		}
	}
	return f
}

// optionCosts returns what the owner's options add to a month's claims. Those who leave annuitize if that is worth
// more. Entry into care costs the charge that is waived, and is given no credit for ending the guarantees.
func (m *Month) optionCosts() float64 {
	leaving, cost := m.Lapses, m.Annuitization
	if m.Matures {
		// The allowance at maturity is zero, unless a nonforfeiture minimum is above the account.
		leaving, cost = m.Survivors(), cost-m.Allowance
	}
	return leaving*cost + m.Survivors()*m.Entry*kernel.Greater(0, m.Allowance)
}

// AddNeeds adds to needs[m] the assets that a contract must have on the valuation date for them to cover the most
// that its owner could take m months on. Adding contracts month by month lets one's gains offset another's losses.
// Earned holds the general account's yearly rate in each month, and is nil for the valuation rate.
// If visit is not nil it sees each month's cash flows.
func (c *Company) AddNeeds(needs []float64, plan *Plan, record *Record, earned []float64, visit func(CashFlows)) {
	start := &plan.start
	needs[0] += start.SurrenderValue() + kernel.Greater(plan.basis.Options.annuitizationExcess(start),
		record.ExerciseToday)
	need := start.Value()
	discount := 1.0
	inflated := 1.0
	monthlyInflation := annuity.Compound(c.Inflation, 1.0/12)
	for i := range record.Months {
		m := &record.Months[i]
		next := m.Discount
		if earned != nil {
			next = discount / annuity.Compound(earned[i], m.Length)
		}
		flows := c.Flows(m, discount/next, inflated)
		discount = next
		need -= discount * flows.Net()
		needs[i+1] += need
		if !m.Matures {
			needs[i+1] += discount * m.Staying() * (kernel.Greater(m.Annuitization, m.Election.AboveSurrender) - m.Allowance)
		}
		if i == 0 {
			inflated *= annuity.Compound(c.Inflation, m.Length)
		} else {
			inflated *= monthlyInflation
		}
		if visit != nil {
			visit(flows)
		}
	}
	for i := len(record.Months) + 1; i < len(needs); i++ {
		needs[i] += need
	}
}

// AddNeeds is the fast path of [Company.AddNeeds] at the valuation rate, and keeps no record. A property test holds the
// two equal.
func (r *Projector) AddNeeds(needs []float64, p *Projection, path *scenario.Path) {
	plan, out := p.plan, &r.year
	a := &out.Account
	*a, out.persisting, r.wantsOutgo = p.start, 1, true
	above := plan.basis.Options.annuitizationExcess(a)
	if plan.today != nil {
		above = kernel.Greater(above, plan.today.offer(a, path, 0, 0).AboveSurrender)
	}
	needs[0] += a.SurrenderValue() + above
	need, done := a.Value(), 0
	for i := range plan.years {
		y, w := &plan.years[i], &p.weights[i]
		r.passMonths(&out.months, p, i, a, path)
		done = y.first + len(y.months)
		within, staying := needs[y.first+1:done], out.persisting
		for month := range within {
			within[month] += need + staying*r.outgo[month]
		}
		r.endYear(p)
		above = r.settle(&out.Expected, p, i, path) - r.allowance
		need -= out.Net()
		needs[done] += need + w.closing*w.survivors*out.persisting*above
	}
	for i := done + 1; i < len(needs); i++ {
		needs[i] += need
	}
}

// findOutgo fills in the outgo for the first eleven months of a year that the kernel can take. The account has begun
// the year, and is left as it is. Outgo is the present value of any bonus on its premium.
func (r *Projector) findOutgo(p *Projection, y *year, w *yearWeights, path *scenario.Path, outgo float64) {
	a, k := &r.year.Account, y.fast
	var gross kernel.Twelve
	for _, class := range p.plan.held {
		fund := a.Funds[class]
		for i, factor := range (*kernel.Twelve)(path[class][y.first:]) {
			fund *= factor
			gross[i] += fund
		}
	}
	level, rolling, limit := a.LevelBase(), a.Bases[annuity.RollUp], 0.0
	if rolling > 0 {
		limit = a.RollUpLimit()
	}
	months, inflated := (*[12]month)(y.months), (*kernel.Twelve)(p.inflated[y.first:])
	fixed, opening, fixedWorth := a.Funds[annuity.Fixed], a.Value(), w.opening
	exposure := months[0].exposure()
	for i := range 11 {
		m := &months[i]
		variable := gross[i] * k.Kept[i]
		value, worth := variable+fixed*k.FixedGrowth[i], m.discount*k.FixedGrowth[i]
		claims := k.Claims[i] * kernel.Positive(kernel.Greater(level, kernel.Lesser(limit, rolling*k.RollUp[i]))-value)
		income := k.Base[i]*variable*y.insurersCharge + fixed*m.inForce*(fixedWorth-worth)
		outgo += claims + exposure*(p.company.PerContract*inflated[i]+p.company.OfAssets*opening) - income
		r.outgo[i] = outgo
		opening, fixedWorth, exposure = value, worth, k.Assets[i]
	}
	if a.PastSurrenderCharges() {
		return
	}
	then := &r.spare
	*then = *a
	then.Funds = annuity.Funds{}
	for i := range 11 {
		m := &months[i]
		// A surrender value does not depend on which variable funds the money is in.
		then.Time, then.Funds[annuity.Equity], then.Funds[annuity.Fixed] = m.end, gross[i]*k.Kept[i], fixed*k.FixedGrowth[i]
		r.outgo[i] -= m.discount * (m.inForce - m.deaths) * (then.Value() - then.SurrenderValue())
	}
}
