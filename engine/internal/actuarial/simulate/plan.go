// Package simulate follows a contract month by month through market scenarios.
//
// Each month a variable fund is multiplied by its growth factor and by 1 − asset charges / 12. If the contract takes
// its charges after growth, the twelve months together leave 1 − asset charges.
// Deaths are paid at the month's end. Lapses fall on anniversaries, after the contract's own events.
package simulate

import (
	"math"
	"slices"

	"github.com/reservelab/reservelab/engine/internal/actuarial/annuity"
	"github.com/reservelab/reservelab/engine/internal/actuarial/carvm"
	"github.com/reservelab/reservelab/engine/internal/actuarial/kernel"
	"github.com/reservelab/reservelab/engine/internal/actuarial/mortality"
)

// Lapses is how owners surrender.
type Lapses struct {
	Rates annuity.Repeating
	// Dynamic, unless nil, lowers the rates as the guarantee moves into the money.
	Dynamic *Dynamic
	// Elections holds, by contract year, the share who take an income benefit that is in the money. They go first.
	Elections annuity.Repeating
}

// Dynamic multiplies a lapse rate by 1 − Slope × (guarantee / account value − Threshold), held between Floor and 1.
type Dynamic struct{ Floor, Slope, Threshold float64 }

func (d *Dynamic) factor(guarantee, value float64) float64 {
	return kernel.Greater(d.Floor, kernel.Lesser(1, 1-d.Slope*(guarantee/value-d.Threshold)))
}

func (l *Lapses) rate(a *annuity.Account, years float64) float64 {
	rate, value := l.Rates.At(a.Year), a.Value()
	if value == 0 {
		return 0 // there is nothing to surrender
	}
	if d := l.Dynamic; d != nil {
		rate *= d.factor(a.GreatestPromise(), value)
	}
	return overPart(rate, years)
}

// overPart returns the share who leave in part or all of a year, at a yearly rate.
func overPart(rate, years float64) float64 {
	if years == 1 {
		return rate
	}
	return 1 - annuity.Compound(-rate, years)
}

// Basis holds what a simulation assumes besides the market.
type Basis struct {
	Life mortality.Life
	// Spouse is nil unless the withdrawal benefit is joint.
	Spouse   *Spouse
	Interest float64
	Lapses   Lapses
	// Income, unless nil, is how income guarantees are measured.
	Income *IncomeBasis
	// Options are the owner's other rights. Only a monthly record shows what they cost.
	Options  Options
	Charging Charging
	// DeathsAtYearEnd pays a year's deaths on its anniversary, and keeps their accounts invested until then.
	DeathsAtYearEnd bool
	// CountsSurrenderCharges adds what the insurer keeps of surrenders and withdrawals to the guarantees' own charges.
	CountsSurrenderCharges bool
}

// Plan is a contract and a basis, with everything that no scenario changes worked out once. It is safe to share.
type Plan struct {
	basis Basis
	start annuity.Account
	years []year
	// Classes lists the variable classes that the contract can hold. Months is how long a path must be.
	Classes []annuity.Class
	Months  int
	// held is Classes, as the kernel takes them.
	held   []int
	income incomeTerms
	// today is nil unless the income benefit may be taken on the valuation date.
	today *purchase
	// emptyIncome is the value of that income to an account that is empty today, even between anniversaries.
	emptyIncome float64
	// index is nil unless the contract has index accounts.
	index *indexPlan
}

// year is one contract year, or what is left of the first.
type year struct {
	months []month
	// number is the contract year, and first the index in a path of its first month.
	number, first           int
	length                  float64
	charge, guaranteeCharge float64
	// insurersCharge is charge without the funds' own expenses.
	insurersCharge float64
	// fast is nil unless the year may take the fast path.
	fast *kernel.Year
	// indexed takes its place for a contract with index accounts.
	indexed *kernel.Year
	// stops is nil unless that path must go month by month.
	stops *stops
	// rollUp and incomeRollUp are what those bases grow by in a whole year.
	rollUp, incomeRollUp float64
	// deathRate and livingRate are the shares of the bases that each taking of their charges takes.
	deathRate, livingRate float64
	// endsWithCharges is set if a fee or a charge on a base is taken on its anniversary.
	endsWithCharges bool
	// stepsOnly is set if the year takes the fast path, and its anniversary has no event but the death benefit's steps.
	stepsOnly bool
	// stretch, unless empty, holds this year and those after it that are taken in one go.
	stretch []stretchYear
	// paysShortfall is set if a death costs just the guarantee less the account.
	paysShortfall bool
	// cover is 1 while the guarantee covers deaths, and then 0. charged is the same for the charge that is solved for.
	cover, charged float64
	// chargedOnBase is set, in place of charged, while that charge is on its base.
	chargedOnBase bool
	// solvesLiving is set if that charge is the living benefits'.
	solvesLiving bool
	// usedUp, unless nil, is the same year without the living benefits' charge, for an account whose withdrawal benefit
	// for a term has nothing left to pay.
	usedUp *year
	steps  []annuity.BaseKind
	// early is nil unless the income benefit may be taken at the year's end, before maturity.
	early *purchase
}

// of returns the year as it is charged to an account that is about to begin it.
func (y *year) of(a *annuity.Account) *year {
	if y.usedUp == nil || a.Living.WithdrawalLeft > 0 {
		return y
	}
	if a.OnAnniversary() && a.Contract.PremiumDue(y.number) > 0 {
		return y // the premium gives the benefit more to pay
	}
	return y.usedUp
}

// month holds chances before any lapses, and discount factors, all from the valuation date.
type month struct {
	// end is in years since issue. share is 1, except for a short first month.
	end, share                float64
	inForce, deaths, discount float64
	claimWeight, chargeWeight float64
	// widowed is the chance that only the spouse is alive at the month's end, and widowedBefore at its start.
	widowed, widowedBefore float64
	// entry is the chance that a survivor enters care in this month, and outOfCare that of not having done so by its
	// end.
	entry, outOfCare float64
	// keep is what the asset charges leave of a variable fund. charged is what each unit of them took, for 1 that is left.
	keep, charged float64
	// fixedGrowth and rollUp run from the start of the year.
	fixedGrowth, rollUp float64
}

// exposure is the present value of 1 a year over the month, for those in force at its start.
func (m *month) exposure() float64 { return m.inForce * m.discount * m.share / 12 }

// NewPlan prepares a contract for simulation.
func NewPlan(c *annuity.Contract, basis Basis) *Plan {
	solved := ChargeSolvedFor(c)
	p := newPlan(c, basis, solved)
	if c.Charges.LivingOnBase || !c.OnlyTermBenefitIn(c.Term()) {
		return p
	}
	uncharged := *c
	uncharged.Charges.LivingBenefit = 0
	if solved.Living {
		solved.EndsAtAge = 0
	}
	spared := newPlan(&uncharged, basis, solved)
	for i := range p.years {
		if y := &p.years[i]; c.OnlyTermBenefitIn(y.number) {
			y.usedUp = &spared.years[i]
		}
	}
	return p
}

func newPlan(c *annuity.Contract, basis Basis, solved Solved) *Plan {
	p := &Plan{basis: basis, start: c.Open()}
	for class := range annuity.Fixed {
		if c.Funds[class] > 0 || c.Allocation[class] > 0 || class == annuity.Equity && c.Index != nil {
			p.Classes = append(p.Classes, class)
		}
	}
	if len(p.Classes) == 0 {
		p.Classes = []annuity.Class{annuity.Equity}
	}
	p.Hold(p.Classes)
	if c.Index != nil {
		p.index = newIndexPlan(&p.start)
	}
	before := month{end: c.Duration, inForce: 1, discount: 1, outOfCare: 1}
	features := c.Features()
	all := make([]month, 0, 12*p.start.Periods())
	for k := int(c.Duration) + 1; k <= c.Term(); k++ {
		y := year{
			number:          k,
			first:           len(all),
			length:          float64(k) - before.end,
			charge:          c.AssetCharge(k),
			guaranteeCharge: c.GuaranteeCharge(k),
			insurersCharge:  c.AssetCharge(k) - c.Charges.Fund,
			solvesLiving:    solved.Living,
		}
		if c.Covers(k) {
			y.cover = 1
		}
		if c.AgeAt(k) <= solved.EndsAtAge {
			y.chargedOnBase = solved.OnBase
			if !solved.OnBase {
				y.charged = 1
			}
		}
		all = p.appendMonths(all, before, k, y.charge)
		y.months, before = all[y.first:], all[len(all)-1]
		y.choosePath(c, features.ActingIn(c, k), &basis)
		y.early = earlyPurchase(c, &basis, k)
		p.Months = max(p.Months, len(all)+y.early.monthsNeeded())
		p.years = append(p.years, y)
	}
	p.findStretches(features)
	p.income = newIncomeTerms(c, &basis)
	if p.start.OnAnniversary() {
		p.today = earlyPurchase(c, &basis, int(c.Duration))
	}
	p.emptyIncome = emptyIncome(&p.start, &basis)
	p.Months = max(p.Months, len(all)+p.income.atMaturity.monthsNeeded(), p.today.monthsNeeded())
	return p
}

// Hold makes a plan follow the given classes, which must include all that its contract can hold. Call it before the
// plan is shared.
func (p *Plan) Hold(classes []annuity.Class) {
	p.Classes, p.held = classes, nil
	for _, class := range classes {
		p.held = append(p.held, int(class))
	}
}

// appendMonths adds the months of contract year k that follow another.
func (p *Plan) appendMonths(all []month, before month, k int, charge float64) []month {
	c, life := p.start.Contract, &p.basis.Life
	compound := func(share float64) [3]float64 {
		return [...]float64{
			annuity.Compound(p.basis.Interest, share/12),
			annuity.Compound(c.GuaranteedRates.At(k), share/12),
			annuity.Compound(c.RollUpRate(k), share/12),
		}
	}
	whole := compound(1)
	q := life.Q(c.AgeAt(k - 1))
	opening := float64(k - 1)
	incidence := carvm.Incidence(p.basis.Options.NursingHome, c, k)
	before.fixedGrowth, before.rollUp = 1, 1
	for number := min(12*k, int(before.end*12+1e-9)+1); number <= 12*k; number++ {
		m := month{end: float64(number) / 12, share: 1, inForce: before.inForce - before.deaths}
		growth := whole
		if share := (m.end - before.end) * 12; math.Abs(share-1) > 1e-6 {
			m.share, growth = share, compound(share)
		}
		switch {
		case !p.basis.DeathsAtYearEnd:
			m.deaths = m.inForce * life.Fractional.Dies(q, before.end-opening, m.end-opening)
		case number == 12*k:
			m.deaths = m.inForce * life.Fractional.Dies(q, max(0, c.Duration-opening), 1)
		}
		m.entry = before.outOfCare * life.Fractional.Dies(incidence, before.end-opening, m.end-opening)
		m.outOfCare = before.outOfCare - m.entry
		m.widowedBefore = before.widowed
		m.widowed = (1 - m.inForce + m.deaths) * p.basis.Spouse.Alive(c.Duration, m.end)
		m.discount = before.discount / growth[0]
		m.fixedGrowth = before.fixedGrowth * growth[1]
		m.rollUp = before.rollUp * growth[2]
		m.claimWeight = m.deaths * m.discount
		keep, taken := p.basis.Charging.Of(c).over(charge, m.share, before.end == opening)
		m.keep = keep
		m.charged = taken / keep
		m.chargeWeight = m.inForce * m.discount * m.charged
		all, before = append(all, m), m
	}
	return all
}

// Start returns the account on the valuation date.
func (p *Plan) Start() annuity.Account { return p.start }

// Years returns the number of anniversaries up to maturity.
func (p *Plan) Years() int { return len(p.years) }

// FirstShare returns the share of a month that is left of the first. A path's first factor must be for that long.
func (p *Plan) FirstShare() float64 { return p.years[0].months[0].share }

// Solved describes the one charge that stands for all a contract's guarantees.
type Solved struct {
	// Living is set if it is the living benefits' charge, and not the death benefit's.
	Living, OnBase bool
	EndsAtAge      int
}

// ChargeSolvedFor returns the living benefits' charge if the contract has any, and otherwise the death benefit's.
// The death benefit's also stands in once the living benefits have ended.
func ChargeSolvedFor(c *annuity.Contract) Solved {
	if c.Living.Elected() && (!c.DeathBenefit.Elected() || !c.LivingRidersEnded()) {
		return Solved{Living: true, OnBase: c.Charges.LivingOnBase, EndsAtAge: c.LivingChargeEnds()}
	}
	return Solved{OnBase: c.Charges.DeathOnBase, EndsAtAge: c.DeathChargeEnds()}
}

// WithCharge returns the plan with that one charge at a given rate.
func (p *Plan) WithCharge(charge float64) *Plan {
	return NewPlan(Charged(p.start.Contract, charge), p.basis)
}

// Charged returns a copy of a contract with that one charge at a given rate.
func Charged(contract *annuity.Contract, charge float64) *annuity.Contract {
	c := *contract
	c.Charges.DeathBenefit, c.Charges.LivingBenefit = charge, 0
	if ChargeSolvedFor(contract).Living {
		c.Charges.DeathBenefit, c.Charges.LivingBenefit = 0, charge
	}
	return &c
}

// Scaled returns the plan with its variable funds and its index multiplied by a factor, and its bases as they are.
func (p *Plan) Scaled(factor float64) *Plan {
	scaled := *p
	for class := range annuity.Fixed {
		scaled.start.Funds[class] *= factor
	}
	if scaled.start.Indexed() {
		scaled.start.MoveIndex(scaled.start.Time, factor, 1)
	}
	return &scaled
}

// Basis returns what the plan assumes.
func (p *Plan) Basis() Basis { return p.basis }

// Lengths returns the length in years of each month of a path.
func (p *Plan) Lengths() []float64 {
	lengths := slices.Repeat([]float64{1.0 / 12}, p.Months)
	lengths[0] = p.FirstShare() / 12
	return lengths
}

// Keeps returns what the asset charges leave of a variable fund in a month, counted from 0.
func (p *Plan) Keeps(month int) float64 {
	y := &p.years[(month+12-len(p.years[0].months))/12]
	return y.months[month-y.first].keep
}

// IncomeAtMaturity returns what 1 a year then costs the account, and what it is worth. There must be an income benefit.
func (p *Plan) IncomeAtMaturity() (cost, worth float64) {
	return p.income.atMaturity.cost, p.income.atMaturity.level
}
