// Package reserving holds what the formula reserves share: their basis, tables, formulas and notes.
package reserving

import (
	"sync"

	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/engine/internal/actuarial/annuity"
	"github.com/reservelab/reservelab/engine/internal/actuarial/carvm"
	"github.com/reservelab/reservelab/engine/internal/kit/assumptions"
	"github.com/reservelab/reservelab/engine/internal/kit/deferred"
)

// AG34Parts has the living benefits' charge because the reduced account recovers net of every asset charge.
const AG34Parts = deferred.DeathGuarantee | deferred.Enhancement | deferred.DeathCharge |
	deferred.LivingCharge | deferred.FundExpenses

// Case holds what the formula reserves start from.
type Case struct {
	// start's contract has only the parts that the reserve projects.
	Start  annuity.Account
	Basis  *carvm.Basis
	Values form.Values
	// Written returns the whole contract, for the notes on what is left out.
	Written func() *annuity.Contract
	// Indexed is nil unless the contract has index accounts, which Start then holds as part of its fixed account.
	Indexed *Indexed
	// law, unless nil, is the law's rate, which the case asks to see.
	law *assumptions.ValuationLaw
}

// Read reads a contract, with the parts that a reserve projects, and its basis. It refuses index accounts, unless
// the parts include their guaranteed caps.
func Read(v form.Values, parts deferred.Parts) (*Case, error) {
	supported := annuity.ReserveSupports
	if parts&deferred.GuaranteedCaps != 0 {
		supported |= annuity.HasIndexAccounts
	}
	c := deferred.Read(v, parts, supported)
	var indexed *Indexed
	if c.Index != nil && v.Err() == nil {
		if indexed = readIndexed(v, c); indexed != nil {
			c = indexed.asFixed()
		}
	}
	basis := ReadBasis(v, c)
	if err := v.Err(); err != nil {
		return nil, err
	}
	written := func() *annuity.Contract { return c }
	if indexed != nil || parts.MayLeaveOut(v) {
		written = sync.OnceValue(func() *annuity.Contract { return deferred.ReadUnchecked(v, deferred.Everything|parts) })
	}
	return &Case{Start: c.Open(), Basis: basis, Values: v, Written: written, Indexed: indexed}, nil
}

// ReadStatutory also reads the dates searched, and the law's rate.
func ReadStatutory(v form.Values, parts deferred.Parts) (*Case, error) {
	r, err := Read(v, parts)
	if err != nil {
		return nil, err
	}
	r.Basis.Timing = ReadTiming(v)
	if v.Has("valuation_rate") {
		r.law = assumptions.ReadValuationLaw(v)
	}
	return r, v.Err()
}

// Later returns the basis for valuing the projected account again, on the valuation date or an anniversary after it.
func (r *Case) Later(account *annuity.Account) *carvm.Basis {
	basis := *r.Basis
	basis.HullOnly = account.Time != r.Start.Time
	return &basis
}

// Continuous returns the basis on the timing that also finds the curtate result, so that the two can be compared.
func (r *Case) Continuous() *carvm.Basis {
	basis := *r.Basis
	basis.Timing = carvm.Continuous
	return &basis
}

// Revalue values an account now, and on each later anniversary, as its projection unfolds.
func Revalue[T any](start *annuity.Account, steps []deferred.Step, value func(*annuity.Account) T) []T {
	values := []T{value(start)}
	for i := range steps {
		values = append(values, value(&steps[i].Ending))
	}
	return values
}

// WinningTime returns when the greatest present value falls, in years since issue.
func (r *Case) WinningTime(period *carvm.Period, daily carvm.Day) float64 {
	if r.Basis.Timing == carvm.Continuous {
		return period.On(daily.Day)
	}
	return period.End
}
