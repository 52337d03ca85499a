package simulate

import (
	"slices"

	"github.com/reservelab/reservelab/engine/internal/actuarial/kernel"
	"github.com/reservelab/reservelab/engine/internal/actuarial/scenario"
)

// Outcome holds one scenario's expected present values.
type Outcome struct {
	DeathClaims, LivingClaims float64
	// Charges are those taken for the guarantees. Base is what a yearly charge of 100% would be, in the years of
	// [Plan.WithCharge].
	Charges, Base float64
	// Income is all the insurer's asset charges, charges on bases and fees.
	Income float64
	// The chances that any guarantee, the death benefit and a living benefit pay this owner or the heirs.
	Any, Death, Living Chance
}

// Chance is the chance that something ever pays.
type Chance struct {
	Value float64
	// settled is set once it has paid all the survivors, so that later payments reach nobody new.
	settled bool
}

func (c *Chance) add(deaths float64) {
	if !c.settled {
		c.Value += deaths
	}
}

func (c *Chance) settle(survivors float64) {
	c.add(survivors)
	c.settled = true
}

// Claims returns the present value of everything that the guarantees pay.
func (o *Outcome) Claims() float64 { return o.DeathClaims + o.LivingClaims }

// Anniversary is how a scenario stands at a contract year's end.
type Anniversary struct {
	// Value is the account before the anniversary's events. LivingClaims runs from the valuation date.
	Value, LivingClaims float64
	// IncomeClaims is the part of LivingClaims that is for the income after maturity.
	IncomeClaims float64
	// Exercise is what would be added if all the survivors took the income benefit now, before maturity.
	Exercise float64
}

// Record asks a run for more than its outcome. A nil Record asks for nothing.
type Record struct {
	Anniversaries []Anniversary
	// ExerciseToday is what taking the income benefit on the valuation date is worth, against surrendering.
	ExerciseToday float64
	// Monthly asks for Months, which only the reference path gives.
	Monthly bool
	// Unscaled spares the work of each month's Scale.
	Unscaled bool
	Months   []Month
}

// add counts one year's sums, which are before lapses.
func (o *Outcome) add(s *kernel.Sums, staying float64, y *year) {
	o.DeathClaims += staying * s.Claims
	base, pays := staying*s.Base, staying*s.Pays
	o.Base += base * y.charged
	o.Charges += base * y.guaranteeCharge
	o.Income += base * y.insurersCharge
	o.Any.add(pays)
	o.Death.add(pays)
}

// addAnniversaryCharges counts a fast path's fee and charges on bases, which are before lapses.
func (o *Outcome) addAnniversaryCharges(s *yearSums, staying float64) {
	o.Income += staying * (s.fee + s.onBases)
	o.Charges += staying * s.onBases
	o.Base += staying * s.baseOfCharge
}

// addLiving counts what an anniversary pays each survivor. The final credit is the death benefit's part of it.
func (o *Outcome) addLiving(amount, finalCredit, survivors, discount float64) {
	o.LivingClaims += survivors * discount * amount
	o.Any.settle(survivors)
	if finalCredit > 0 {
		o.Death.settle(survivors)
	}
	if amount > finalCredit {
		o.Living.settle(survivors)
	}
}

// addElected counts those who leave with the guaranteed income.
func (o *Outcome) addElected(e Election, survivors, discount float64) {
	if e.Claim > 0 {
		o.LivingClaims += survivors * e.Rate * discount * e.Claim
		o.Any.add(survivors * e.Rate)
		o.Living.add(survivors * e.Rate)
	}
}

// Run follows the contract along a path, whose first factor is for [Plan.FirstShare] of a month.
func (p *Plan) Run(path *scenario.Path, record *Record) (o Outcome) {
	a, staying := p.start, 1.0
	monthly := record != nil && record.Monthly
	if record != nil {
		record.Anniversaries = record.Anniversaries[:0]
		record.Months = record.Months[:0]
		if monthly {
			record.Months = slices.Grow(record.Months, p.Months)
		}
		record.ExerciseToday = 0
		if p.today != nil {
			record.ExerciseToday = p.today.offer(&a, path, 0, 0).AboveSurrender
		}
	}
	if a.Indexed() {
		a.OwnIndex()
	}
	work := yearSums{wantsBase: true}
	var s settlement
	owners := conduct{lapses: &p.basis.Lapses, valuesOffer: record != nil}
	for i := 0; i < len(p.years); i++ {
		y := p.years[i].of(&a)
		if len(y.stretch) > 0 && !monthly {
			staying = p.passStretch(y, &a, path, record, staying, &o)
			i += len(y.stretch) - 1
			continue
		}
		if y.stepsOnly && !monthly {
			if y.fast != nil {
				p.fastYear(y, &a, path, &work)
			} else {
				p.indexedYear(y, &a, path, &work)
			}
			o.add(&work.Sums, staying, y)
			value := a.Value()
			for _, kind := range y.steps {
				a.StepBase(kind, value)
			}
			if len(p.basis.Lapses.Rates) > 0 {
				staying *= 1 - p.basis.Lapses.rate(&a, 1)
			}
			if record != nil {
				record.Anniversaries = append(record.Anniversaries,
					Anniversary{Value: a.Value(), LivingClaims: o.LivingClaims})
			}
			continue
		}
		if monthly || y.fast == nil && y.indexed == nil {
			work.Sums = p.referenceYear(y, &a, path, record, staying, &o)
		} else {
			a.BeginYear()
			if y.fast != nil {
				p.fastYear(y, &a, path, &work)
			} else {
				p.indexedYear(y, &a, path, &work)
			}
			o.addAnniversaryCharges(&work, staying)
		}
		o.add(&work.Sums, staying, y)

		value := a.Value()
		a.EndYear(&s.End)
		p.settle(&s, y, &a, path, &owners)
		last := &y.months[len(y.months)-1]
		survivors := staying * (last.inForce - last.deaths)
		if last.widowed > 0 && s.toWidowed() > 0 {
			o.addWidowed(s.toWidowed(), staying, last)
		}
		if living := s.toSurvivors(); living > 0 {
			o.addLiving(living, s.End.FinalCredit, survivors, last.discount)
		}
		if p.basis.CountsSurrenderCharges {
			o.Charges += survivors * last.discount * s.keptOnLeaving(&a)
		}
		if y.early != nil {
			o.addElected(s.election, survivors, last.discount)
		}
		if record != nil {
			record.Anniversaries = append(record.Anniversaries, Anniversary{
				Value:        value,
				LivingClaims: o.LivingClaims,
				IncomeClaims: survivors * last.discount * s.afterMaturity,
				Exercise:     survivors * last.discount * s.election.AboveSurrender,
			})
		}
		if monthly {
			m := &record.Months[len(record.Months)-1]
			m.writeAnniversary(&s, &a, &p.basis.Options)
			m.Variable, m.Scale = a.Funds.Variable(), scaleOf(&a)
			m.Persisting = staying * (1 - s.election.Rate) * (1 - s.lapse)
		}
		staying *= s.staying()
	}
	return o
}
