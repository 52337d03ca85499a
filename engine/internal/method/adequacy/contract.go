package adequacy

import (
	"runtime"
	"slices"

	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/engine/internal/actuarial/annuity"
	"github.com/reservelab/reservelab/engine/internal/actuarial/carvm"
	"github.com/reservelab/reservelab/engine/internal/actuarial/simulate"
	"github.com/reservelab/reservelab/engine/internal/kit/declare"
	"github.com/reservelab/reservelab/engine/internal/kit/deferred"
	"github.com/reservelab/reservelab/engine/internal/kit/markets"
	"github.com/reservelab/reservelab/engine/internal/kit/reserving"
	"github.com/reservelab/reservelab/engine/report"
)

// tested is one contract under an asset adequacy analysis.
type tested struct {
	contract *annuity.Contract
	basis    simulate.Basis
	// kept is the contract's projection, or nil in the later rows of a large block. Months and classes are its plan's.
	kept    *simulate.Projection
	months  int
	classes []annuity.Class
	company simulate.Company
	values  form.Values
	reserve float64
	// count is the number of like contracts that it stands for.
	count float64
}

func readTested(v form.Values) (*tested, error) {
	c := deferred.Read(v, deferred.Everything, annuity.SimulationSupports)
	basis, company := markets.ReadCompany(v, v.Group("adequacy"), c)
	company.Treaty = reserving.ReadTreaty(v)
	t := &tested{contract: c, basis: basis, values: v, count: 1, company: company}
	if err := v.Err(); err != nil {
		return nil, err
	}
	plan := simulate.NewPlan(c, basis)
	t.kept, t.months, t.classes = new(simulate.NewProjection(plan, company)), plan.Months, plan.Classes
	var err error
	t.reserve, err = reserveHeld(v, t.company.Treaty)
	return t, err
}

// projection returns the kept projection, or else works it out again.
func (t *tested) projection() *simulate.Projection {
	if t.kept != nil {
		return t.kept
	}
	runtime.Gosched() // nothing preempts in WebAssembly, and the collector needs turns to keep up with these plans
	return new(simulate.NewProjection(simulate.NewPlan(t.contract, t.basis), t.company))
}

// reserveHeld returns the case's own reserve, or else AG 34's, net of reinsurance.
func reserveHeld(v form.Values, treaty *carvm.Treaty) (float64, error) {
	if settings := v.Group("adequacy"); settings.Has("reserve") {
		formulaInputs := declare.Under("basis", "drops", "returns", "annuitization.expense_allowance")
		formulaInputs = append(formulaInputs, "contract.annuitization.current_rates")
		for _, path := range slices.Concat(deferred.ConventionsSection.Paths, formulaInputs) {
			v.SetAside(path, "the case gives the reserve held")
		}
		return settings.Number("reserve"), nil
	}
	r, err := reserving.Read(v, reserving.AG34Parts)
	if err != nil {
		return 0, err
	}
	timing := reserving.ReadTiming(v)
	r.Basis.Timing = timing
	valuation := carvm.Integrate(&r.Start, r.Basis, reserving.ReadRecovery(v), treaty)
	if treaty == nil {
		return valuation.On(timing).Total(), nil
	}
	credit := valuation.Integrated.On(timing) - valuation.Net.On(timing)
	return valuation.On(timing).Total() - credit, nil
}

// Warn flags what casts doubt on the contract's part in the test.
func (t *tested) Warn(r *report.Report) {
	c := t.contract
	deferred.WarnOfGuarantees(r, c, "need")
	deferred.WarnIfNobodyDies(r, t.values, c)
	deferred.NoteEarlyIncome(r, c)
}
