package carvm

import (
	"slices"

	"github.com/reservelab/reservelab/engine/internal/actuarial/annuity"
	"github.com/reservelab/reservelab/engine/internal/actuarial/kernel"
)

// Recovery holds each class's immediate drop, and the gross return at which it then recovers.
type Recovery struct{ Drops, Returns annuity.Funds }

// Guideline holds the figures of AG 34's Appendix I. The fixed account has no drop.
var Guideline = Recovery{
	Drops:   annuity.Funds{0.14, 0.065, 0.09, 0.025, 0.09},
	Returns: annuity.Funds{0.14, 0.095, 0.115, 0.065, 0.095},
}

// Reduce returns the Reduced Account Value, and the Net Assumed Return at which it is projected:
// the mean of the classes' net returns, weighted by their values before the drop (section IV.D).
func (r *Recovery) Reduce(start *annuity.Account) (annuity.Account, annuity.Market) {
	reduced, assumed := r.reduce(start)
	return reduced, func(year int) annuity.Returns {
		net := assumed.in(year)
		return annuity.Returns{Gross: annuity.Funds{net, net, net, net, net, net}}
	}
}

func (r *Recovery) reduce(start *annuity.Account) (annuity.Account, assumedReturn) {
	c := start.Contract
	reduced := *start
	weights := start.Funds.Shares()
	if start.Value() == 0 {
		weights = c.Allocation
	}
	gross := 0.0
	for class := range annuity.Fixed {
		reduced.Funds[class] *= 1 - r.Drops[class]
		gross += weights[class] * r.Returns[class]
	}
	charged := weights.Variable()
	if c.Charges.AfterGrowth {
		charged += gross
	}
	return reduced, assumedReturn{contract: c, gross: gross, charged: charged, fixed: weights[annuity.Fixed]}
}

// assumedReturn is the Net Assumed Return: a gross return, less the asset charges on one share of the account, plus the
// guaranteed rate on another.
type assumedReturn struct {
	contract              *annuity.Contract
	gross, charged, fixed float64
}

func (r *assumedReturn) in(year int) float64 {
	return r.gross - r.charged*r.contract.AssetCharge(year) + r.fixed*r.contract.GuaranteedRates.At(year)
}

// Treaty is quota share reinsurance of the death benefit (section IV.F).
type Treaty struct {
	// Share of the net amount at risk is recovered, at most Cap a life.
	Share, Cap float64
	// AccountValueShare of the account value paid on death is recovered too.
	AccountValueShare float64
	// PremiumRate is charged yearly, in advance, on the Projected Reduced Account Value.
	PremiumRate float64
}

// Recovered returns the reinsurer's part of a net amount at risk.
func (t *Treaty) Recovered(atRisk float64) float64 { return kernel.Lesser(t.Cap, t.Share*atRisk) }

// Guarantee holds the present values of the streams that follow the Projected Reduced Account Value.
type Guarantee struct {
	// A is the net amounts at risk paid on death, and Ar what is left of it after reinsurance.
	A, Ar float64
	// D is the reinsurance premiums.
	D float64
}

// through adds a period, which may stop short of the anniversary, to the streams before it.
func (g Guarantee) through(step *annuity.Step, period *Period, basis *Basis, treaty *Treaty) Guarantee {
	opening := step.Opening.AtRisk()
	closing := step.Closing.AtRisk()
	if period.End != step.Closing.Time {
		within := step.Within(period.End)
		closing = within.AtRisk()
	}
	g.addClaims(opening, closing, period, basis, treaty)
	if treaty != nil {
		g.addPremium(&step.Opening, period, treaty)
	}
	return g
}

// addClaims takes the amounts at risk at a period's start and end.
func (g *Guarantee) addClaims(opening, closing float64, period *Period, basis *Basis, treaty *Treaty) {
	deaths := period.Deaths * period.DeathDiscount
	g.A += deaths * basis.PaidOnDeath(opening, closing)
	if treaty != nil {
		g.Ar += deaths * basis.PaidOnDeath(opening-treaty.Recovered(opening), closing-treaty.Recovered(closing))
	}
}

func (g *Guarantee) addPremium(opening *annuity.Account, period *Period, treaty *Treaty) {
	if opening.Contract.Covers(period.Year) {
		g.D += period.InForce * period.StartDiscount * treaty.PremiumRate * (period.End - period.Start) * opening.Value()
	}
}

// Streams holds the Integrated Benefit Streams of one calculation period.
type Streams struct {
	Guarantee
	// Base holds B and C. NetBase holds Br, and the C that goes with it.
	Base, NetBase Base
}

// Integrated returns A + B + C.
func (s *Streams) Integrated() float64 { return s.A + s.Base.Total() }

// Net returns Ar + Br + C + D.
func (s *Streams) Net() float64 { return s.Ar + s.NetBase.Total() + s.D }

// Ceded returns A − Ar + B − Br − D, the reinsurer's benefits less its premiums.
func (s *Streams) Ceded(treaty *Treaty) float64 {
	return s.A - s.Ar + treaty.AccountValueShare*s.Base.OnDeath - s.D
}

// IntegratedRow is one Calculation Period, or first the valuation date.
type IntegratedRow struct {
	Period
	Streams
	// The greatest days of the three searches. Only continuous timing sets them.
	Daily, NetDaily, CededDaily Day
}

// Integration is a valuation by AG 34.
type Integration struct {
	Rows []IntegratedRow
	// SeparateAccount is the reserve that would be held without the guarantee (section IV.B).
	SeparateAccount Valuation
	// Each of these has its own greatest period. Net and Reinsurer need a treaty.
	Integrated, Net, Reinsurer Reserve
	// Unproven is as in [Valuation], for any of the searches.
	Unproven bool
}

// On returns the reserves on a timing.
func (v *Integration) On(timing Timing) Reserves {
	return Reserves{
		SeparateAccount: v.SeparateAccount.On(timing), Integrated: v.Integrated.On(timing),
		Net: v.Net.On(timing), Reinsurer: v.Reinsurer.On(timing),
	}
}

// Reserves holds what a valuation by AG 34 comes to. Net and Reinsurer need a treaty.
type Reserves struct{ SeparateAccount, Integrated, Net, Reinsurer float64 }

// GeneralAccount returns the excess of the Integrated over the Separate Account Reserve, at least zero (section IV.A).
func (r Reserves) GeneralAccount() float64 { return max(0, r.Integrated-r.SeparateAccount) }

// Total returns the reserve held in both accounts.
func (r Reserves) Total() float64 { return r.SeparateAccount + r.GeneralAccount() }

// Integrate values an account by AG 34. The treaty may be nil.
// A, B and C are maximised as a sum over the calculation periods, not one by one (section IV.C).
func Integrate(start *annuity.Account, basis *Basis, recovery *Recovery, treaty *Treaty) Integration {
	c := start.Contract
	bare := start.WithoutGuarantee()
	v := Integration{SeparateAccount: Value(&bare, basis), Rows: make([]IntegratedRow, start.Periods()+1)}
	today := v.SeparateAccount.Rows[0]
	v.Rows[0] = IntegratedRow{
		Period:   today.Period,
		Streams:  Streams{Base: today.Base, NetBase: today.Base},
		Daily:    today.Daily,
		NetDaily: today.Daily,
	}
	v.Integrated.Floor = v.SeparateAccount.Floor
	v.Net.Floor = v.SeparateAccount.Floor
	v.Integrated.begin(today.Total())
	v.Net.begin(today.Total())

	reduced, netAssumedReturn := recovery.Reduce(start)
	bases := []*baseStreams{newBaseStreams(start, basis, basis.unreducedMarket(c), 1)}
	if treaty != nil && treaty.AccountValueShare > 0 {
		bases = append(bases, newBaseStreams(start, basis, basis.unreducedMarket(c), 1-treaty.AccountValueShare))
	}
	var step annuity.Step
	var before *IntegratedRow
	streamsOf := func(period *Period) (s Streams) {
		s.Guarantee = before.through(&step, period, basis, treaty)
		s.Base = bases[0].greatest(period)
		s.NetBase = s.Base
		if len(bases) > 1 {
			s.NetBase = bases[1].greatest(period)
		}
		return s
	}
	integrated := func(part *Period) float64 { s := streamsOf(part); return s.Integrated() }
	net := func(part *Period) float64 { s := streamsOf(part); return s.Net() }
	ceded := func(part *Period) float64 { s := streamsOf(part); return s.Ceded(treaty) }

	for i := 1; i < len(v.Rows); i++ {
		before = &v.Rows[i-1]
		row := &v.Rows[i]
		row.Period = v.SeparateAccount.Rows[i].Period
		step.Next(&reduced, netAssumedReturn)
		for _, base := range bases {
			base.begin(&before.Period)
		}
		row.Streams = streamsOf(&row.Period)
		row.Daily = v.Integrated.consider(basis, c, i, &before.Period, &row.Period, row.Integrated(), integrated)
		bases[0].noteFirstDay(&row.Daily, c, &before.Period)
		if treaty != nil {
			row.NetDaily = v.Net.consider(basis, c, i, &before.Period, &row.Period, row.Net(), net)
			row.CededDaily = v.Reinsurer.consider(basis, c, i, &before.Period, &row.Period, row.Ceded(treaty), ceded)
		}
		for _, base := range bases {
			base.end(&row.Period)
		}
		reduced = step.Ending
	}
	v.Unproven = v.SeparateAccount.Unproven ||
		slices.ContainsFunc(bases, func(s *baseStreams) bool { return s.unproven })
	return v
}

// UnreducedProjection returns the Projected Unreduced Account Value, with no free amount taken.
func UnreducedProjection(start *annuity.Account, basis *Basis) []annuity.Step {
	return annuity.Project(*start, basis.unreducedMarket(start.Contract))
}
