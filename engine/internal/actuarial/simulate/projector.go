package simulate

import (
	"slices"

	"github.com/reservelab/reservelab/engine/internal/actuarial/annuity"
	"github.com/reservelab/reservelab/engine/internal/actuarial/kernel"
	"github.com/reservelab/reservelab/engine/internal/actuarial/scenario"
)

// Expected is what one projection's assumptions make of a contract year.
type Expected struct {
	// CashFlows holds present values on the valuation date.
	CashFlows
	// Held is the present value of the accounts that are still in force after the anniversary.
	Held float64
	// Closing and Holders are the chances of being in force after its anniversary, and just before.
	Closing, Holders float64
	Deaths           float64
	// Surrender and Election are the shares of the holders who leave. Elections go first.
	Surrender, Election float64

	months monthsFlows
	// persisting is the share of the living who have not left by the year's end.
	persisting float64
}

// monthsFlows holds the present values of a year's months, before any lapses and without its anniversary. Assets is that
// of an expense of 100% of the account a year.
type monthsFlows struct{ income, claims, assets float64 }

// Year is one contract year of a projection.
type Year struct {
	Expected
	// OtherExpenses is the present value of those of [Projection.Other].
	OtherExpenses float64
	// Alongside has an entry for each projection that is run alongside.
	Alongside []Expected
	// Account and End are for one contract in force, after the anniversary's events.
	Account annuity.Account
	settlement
}

// Projector holds what one goroutine needs to run projections.
type Projector struct {
	year Year
	// years is the number that are done.
	years int
	// value is the account after the last anniversary, and allowance is that less the surrender value.
	value, allowance float64
	// outgo holds the net outgo from a year's start to the end of each month, less what a surrender then would leave
	// the insurer. It is a present value before any lapses, and is kept up to date only while wantsOutgo is set.
	outgo      kernel.Twelve
	wantsOutgo bool

	spare         annuity.Account
	sums          yearSums
	record        Record
	padded        scenario.Path
	paddedFactors [annuity.Fixed]kernel.Twelve
}

// Place is how a projection stands between two years.
type Place struct {
	// Years is the number that are done.
	Years   int
	account annuity.Account
	staying float64
}

// Start returns the place before the first year.
func (p *Projection) Start() Place { return Place{account: p.start, staying: 1} }

// Place returns that after the year being visited.
func (r *Projector) Place() Place {
	return Place{Years: r.years, account: r.year.Account, staying: r.year.persisting}
}

// Run visits each year of a projection, counted from 0. The year is valid only during the visit.
//
// Any projections that are run alongside must be of the same contract, with no Emptied. Their assumptions then change
// only how many owners are in force, so the account is followed once for them all. Those that share a plan should be
// next to each other.
func (r *Projector) Run(p *Projection, path *scenario.Path, visit func(int, *Year), alongside ...*Projection) {
	out := &r.year
	out.Account, out.persisting, r.years = p.start, 1, 0
	out.Alongside = slices.Grow(out.Alongside[:0], len(alongside))[:len(alongside)]
	for k := range alongside {
		out.Alongside[k].persisting = 1
	}
	r.finish(p, alongside, path, visit)
}

// Resume is [Projector.Run] from a place, which may be that of another projection whose earlier years are the same.
func (r *Projector) Resume(p *Projection, from *Place, path *scenario.Path, visit func(int, *Year)) {
	out := &r.year
	out.Account, out.persisting, r.years = from.account, from.staying, from.Years
	out.Account.Contract = p.start.Contract
	out.Alongside = out.Alongside[:0]
	r.finish(p, nil, path, visit)
}

func (r *Projector) finish(p *Projection, alongside []*Projection, path *scenario.Path, visit func(int, *Year)) {
	out := &r.year
	r.wantsOutgo = false
	a, last, runOut := &out.Account, len(p.weights)-1, false
	for i := r.years; i <= last; i++ {
		staying := out.persisting
		if runOut && i < last {
			a.Year++
			a.Time++
			out.repeat(p, i, out.End.InsurerPaid)
			for k, other := range alongside {
				out.Alongside[k].repeat(other, i, out.End.InsurerPaid)
			}
		} else {
			for k, other := range alongside {
				if k > 0 && other.plan == alongside[k-1].plan {
					out.Alongside[k].months = out.Alongside[k-1].months
				} else {
					r.spare = *a
					r.passMonths(&out.Alongside[k].months, other, i, &r.spare, path)
				}
			}
			r.passMonths(&out.months, p, i, a, path)
			r.endYear(p)
			for k, other := range alongside {
				r.settle(&out.Alongside[k], other, i, path)
			}
			r.settle(&out.Expected, p, i, path)
			runOut = p.mayRunOut && out.End.InsurerPaid > 0 && out.End.Withdrawn == 0 &&
				a.LevelBase()+a.Bases[annuity.RollUp] == 0
			if i == 0 && p.plan.emptyIncome > 0 {
				staying = out.electToday(p)
				for k, other := range alongside {
					out.Alongside[k].electToday(other)
				}
			}
		}
		if p.Other != nil {
			out.OtherExpenses = staying * p.Other.expenses(i, out.months.assets)
		}
		r.years = i + 1
		visit(i, out)
	}
}

// electToday corrects a first year for the owners of an empty account who take its income on the valuation date, since
// they do not wait for an anniversary. It returns the share who are left.
func (e *Expected) electToday(p *Projection) (left float64) {
	if p.Elections == nil {
		return 1
	}
	rate := p.Elections(new(p.start), &annuity.YearEnd{})
	left = 1 - rate
	for _, amount := range []*float64{&e.Income, &e.Claims, &e.Expenses, &e.Held, &e.Closing, &e.Holders, &e.Deaths, &e.persisting} {
		*amount *= left
	}
	e.Claims += rate * p.plan.emptyIncome
	return left
}

// repeat is the fast path for a year after the account and the death benefit have run out. The insurer pays the same
// withdrawal as in the last year, and nobody has a reason to leave.
func (e *Expected) repeat(p *Projection, index int, paid float64) {
	w := &p.weights[index]
	e.Holders, e.Deaths = e.persisting*(w.survivors+w.widowed), e.persisting*w.deaths
	e.Closing, e.months.assets = e.Holders, 0
	e.Income, e.Claims, e.Expenses = 0, e.Holders*w.closing*paid, e.persisting*p.company.PerContract*w.contracts
}

// passMonths takes an account through a year, up to its anniversary's events.
func (r *Projector) passMonths(f *monthsFlows, p *Projection, index int, a *annuity.Account, path *scenario.Path) {
	y, w := p.plan.years[index].of(a), &p.weights[index]
	if index == 0 && p.padded != nil && !r.wantsOutgo {
		y, path = p.padded, r.pad(path, p.plan.held, len(y.months))
	} else if y.fast == nil || p.plan.basis.Options.NursingHome != nil || r.wantsOutgo && y.stops != nil {
		r.referenceMonths(f, p, index, y, a, path)
		return
	}
	first, variable, fixed := &y.months[0], a.Funds.Variable(), a.Funds[annuity.Fixed]
	f.claims = 0
	if premium := a.BeginYear(); premium > 0 {
		bonus := a.Value() - (variable + fixed) - premium*(1-a.Contract.Charges.PremiumTax)
		f.claims, variable, fixed = bonus*first.inForce*w.opening, a.Funds.Variable(), a.Funds[annuity.Fixed]
	}
	if r.wantsOutgo {
		r.findOutgo(p, y, w, path, f.claims)
	}
	s := &r.sums
	p.plan.fastYear(y, a, path, s)
	f.assets = variable*first.exposure() + s.Assets + fixed*w.fixedAssets
	f.income = s.Base*y.insurersCharge + s.fee + s.onBases + fixed*w.fixedSpread - s.spreadLost - s.toMinimum
	f.claims += s.Claims
}

// pad returns a path's first few months as the last of twelve.
func (r *Projector) pad(path *scenario.Path, classes []int, months int) *scenario.Path {
	for _, class := range classes {
		r.paddedFactors[class] = kernel.Twelve{1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1}
		r.padded[class] = r.paddedFactors[class][:]
		copy(r.padded[class][12-months:], path[class])
	}
	return &r.padded
}

// referenceMonths also fills in the outgo.
func (r *Projector) referenceMonths(f *monthsFlows, p *Projection, index int, y *year, a *annuity.Account,
	path *scenario.Path) {
	r.record.Monthly, r.record.Unscaled, r.record.Months = true, true, r.record.Months[:0]
	p.plan.referenceYear(y, a, path, &r.record, 1, &Outcome{})
	months := r.record.Months
	months[len(months)-1].Entry = 0 // it waives the charge that is left after the anniversary's events
	f.income, f.claims, f.assets = 0, 0, 0
	discount, outgo := p.weights[index].opening, 0.0
	for i := range months {
		m := &months[i]
		flows := p.company.Flows(m, discount/m.Discount, p.inflated[y.first+i])
		discount = m.Discount
		f.income += discount * flows.Income
		f.claims += discount * flows.Claims
		f.assets += discount * (m.InForce + m.Widowed) * m.Length * m.Opening
		outgo -= discount * flows.Net()
		r.outgo[i] = outgo - discount*m.Survivors()*m.Allowance
	}
}

// endYear makes the anniversary's events, which are the same on any assumptions.
func (r *Projector) endYear(p *Projection) {
	a := &r.year.Account
	if p.Emptied != nil && a.Value() == 0 {
		p.Emptied(a)
	}
	a.EndYear(&r.year.End)
	r.value, r.allowance = a.Value(), 0
	if !a.PastSurrenderCharges() {
		r.allowance = r.value - a.SurrenderValue()
	}
}

// settle adds the anniversary's cash flows to those of the months, and counts who leaves. It returns the most that an
// income is worth above surrendering, which is complete only while wantsOutgo is set.
func (r *Projector) settle(e *Expected, p *Projection, index int, path *scenario.Path) (aboveSurrender float64) {
	w, a, end := &p.weights[index], &r.year.Account, &r.year.End
	// The amounts are for each survivor, as in [Company.Flows].
	var lapse, election, claims, toWidowed float64
	switch {
	case !w.ordinary || end.Surrendered:
		claims, aboveSurrender = r.settleOptions(p, index, path)
		s := &r.year.settlement
		lapse, election, toWidowed = s.lapse, s.election.Rate, s.spouseAfterMaturity
	case p.Surrenders != nil:
		lapse = p.Surrenders(a, end)
	case len(p.Lapses.Rates) > 0:
		lapse = p.Lapses.rate(a, 1)
	}
	income := end.WithdrawalCharge + (1-election)*lapse*r.allowance
	claims += end.Credited + end.InsurerPaid
	toWidowed += end.InsurerPaid
	staying, left := e.persisting, (1-election)*(1-lapse)
	if index == len(p.weights)-1 {
		left = 0
	}
	e.Income = staying * (e.months.income + w.closing*w.survivors*income)
	e.Claims = staying * (e.months.claims + w.closing*(w.survivors*claims+w.widowed*toWidowed))
	e.Expenses = staying * p.expenses(index, e.months.assets)
	e.Surrender, e.Election = lapse, election
	e.Holders, e.Deaths = staying*(w.survivors+w.widowed), staying*w.deaths
	e.Closing, e.persisting = e.Holders*left, staying*left
	e.Held = w.closing * e.Closing * r.value
	return aboveSurrender
}

// settleOptions fills in the settlement of any anniversary. It returns what the owner's options and the guarantees
// after maturity cost for each survivor, and the most that an income is worth above surrendering.
func (r *Projector) settleOptions(p *Projection, index int, path *scenario.Path) (claims, aboveSurrender float64) {
	y, a, s := &p.plan.years[index], &r.year.Account, &r.year.settlement
	owners := conduct{lapses: &p.Lapses, valuesOffer: r.wantsOutgo}
	if p.Surrenders != nil && !a.Matured() {
		owners.surrenders = prescribedRate{rate: p.Surrenders(a, &s.End), given: true}
	}
	if p.Elections != nil && y.early != nil {
		owners.elections = prescribedRate{rate: p.Elections(a, &s.End), given: true}
	}
	p.plan.settle(s, y, a, path, &owners)
	annuitization := 0.0
	if options := &p.plan.basis.Options; options.Annuitization != nil {
		annuitization = kernel.Positive(options.annuitizationExcess(a) - s.afterMaturity)
	}
	claims = s.afterMaturity + s.election.Rate*s.election.Claim + y.months[len(y.months)-1].entry*kernel.Positive(r.allowance)
	if a.Matured() {
		claims += annuitization - r.allowance
	} else {
		claims += (1 - s.election.Rate) * s.lapse * annuitization
	}
	return claims, kernel.Greater(annuitization, s.election.AboveSurrender)
}
