package ag34_test

import (
	"testing"

	"pgregory.net/rapid"

	"github.com/reservelab/reservelab/engine"
	"github.com/reservelab/reservelab/engine/internal/actuarial/annuity"
	"github.com/reservelab/reservelab/engine/internal/actuarial/carvm"
	"github.com/reservelab/reservelab/engine/internal/enginetest"
	"github.com/reservelab/reservelab/engine/internal/enginetest/check"
	"github.com/reservelab/reservelab/engine/internal/kit/reserving"
)

func TestTheFastPathsEqualTheReferencePaths(t *testing.T) {
	enginetest.ForEachMethod(t, []string{"ag34"}, 20, func(t *rapid.T, g *enginetest.Generator) {
		c := enginetest.Without(g.Case, "basis.timing", "basis.free_withdrawals", "contract.averaging_months")
		if g.Sometimes() { // without these, the anniversaries are skipped
			c = enginetest.Without(c, "contract.premiums", "contract.death_benefit.ratchet", "contract.death_benefit.reset",
				"contract.death_benefit.step_up", "contract.death_benefit.earnings")
		}
		values, err := engine.Fields().Check(c)
		check.NoError(t, err)
		recovery, treaty := reserving.ReadRecovery(values), reserving.ReadTreaty(values)
		r, err := reserving.ReadStatutory(values, reserving.AG34Parts)
		if err != nil {
			t.Skip(err) // a remainder may count on a premium that was taken out
		}
		starts := []annuity.Account{r.Start}
		for _, step := range carvm.UnreducedProjection(&r.Start, r.Basis) {
			starts = append(starts, step.Ending)
		}
		for _, start := range starts {
			reference := carvm.Integrate(&start, r.Basis, recovery, treaty)
			got, want := carvm.ReservesOf(&start, r.Basis, recovery, treaty), reference.On(carvm.Curtate)
			check.Same(t, "separate account", got.SeparateAccount, want.SeparateAccount)
			check.Same(t, "integrated", got.Integrated, want.Integrated)
			check.Same(t, "net", got.Net, want.Net)
			check.Same(t, "reinsurer", got.Reinsurer, want.Reinsurer)
			valuation := carvm.Value(&start, r.Basis)
			check.Same(t, "CARVM", carvm.ReserveOf(&start, r.Basis), valuation.On(carvm.Curtate))
		}
	})
}
