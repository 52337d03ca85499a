package simulate

import (
	"github.com/reservelab/reservelab/engine/internal/annuity"
	"github.com/reservelab/reservelab/engine/internal/scenario"
)

// Outcome holds one scenario's expected present values.
type Outcome struct {
	DeathClaims, LivingClaims float64
	// Charges are those taken for the guarantees. Base is what a yearly charge of 100% would be on the same funds.
	Charges, Base float64
	// Pays is the chance that some guarantee pays this owner or the heirs.
	Pays float64
}

// Claims returns the present value of everything that the guarantees pay.
func (o *Outcome) Claims() float64 { return o.DeathClaims + o.LivingClaims }

// Anniversary is how a scenario stands at a contract year's end.
type Anniversary struct {
	// Value is the account before the anniversary's events. LivingClaims runs from the valuation date.
	Value, LivingClaims float64
}

// Record asks a run for more than its outcome. A nil Record asks for nothing.
type Record struct {
	Anniversaries []Anniversary
	// Monthly asks for Months, which takes the slower way through the contract's rules.
	Monthly bool
	Months  []Month
}

// sums holds one year's weighted totals, before lapses.
type sums struct{ claims, base, pays float64 }

func (o *Outcome) add(s sums, staying, charge float64) {
	o.DeathClaims += staying * s.claims
	o.Base += staying * s.base
	o.Charges += staying * s.base * charge
}

// Run follows the contract along a path.
func (p *Plan) Run(path *scenario.Path, record *Record) (o Outcome) {
	a, staying, paidAlready := p.start, 1.0, false
	monthly := record != nil && record.Monthly
	if record != nil {
		record.Anniversaries, record.Months = record.Anniversaries[:0], record.Months[:0]
	}
	var work scratch
	first := 0
	if record == nil && p.simpleYears > 0 {
		first, o = p.simpleYears, p.runSimpleYears(&a, path[p.Classes[0]])
	}
	for i := first; i < len(p.years); i++ {
		y := &p.years[i]
		var s sums
		switch {
		case monthly || !y.plain:
			s = p.carefulYear(y, &a, path, staying, record)
		case y.uneventful:
			s = p.quickYear(y, &a, path, &work)
		default:
			a.BeginYear()
			s = p.quickYear(y, &a, path, &work)
		}
		if o.add(s, staying, y.guaranteeCharge); !paidAlready {
			o.Pays += staying * s.pays
		}

		last, value := &y.months[len(y.months)-1], a.Value()
		var end annuity.YearEnd
		if y.uneventful && !monthly {
			y.stepUp(&a, value)
		} else {
			end = a.EndYear()
		}
		living, lapse := end.Credited+end.InsurerPaid, 0.0
		if i == len(p.years)-1 {
			living += p.income.claim(&a, path, y.first+len(y.months))
		} else if len(p.basis.Lapses.Rates) > 0 {
			lapse = p.basis.Lapses.rate(&a, y.length)
		}
		if living > 0 {
			survivors := staying * (last.inForce - last.deaths)
			o.LivingClaims += survivors * last.discount * living
			if !paidAlready {
				o.Pays, paidAlready = o.Pays+survivors, true
			}
		}
		if record != nil {
			record.Anniversaries = append(record.Anniversaries, Anniversary{value, o.LivingClaims})
			if monthly {
				record.Months[len(record.Months)-1].closeYear(&a, &end, living, lapse)
			}
		}
		staying *= 1 - lapse
	}
	return o
}
