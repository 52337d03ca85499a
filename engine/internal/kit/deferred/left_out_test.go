package deferred_test

import (
	"testing"

	"pgregory.net/rapid"

	"github.com/reservelab/reservelab/engine"
	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/engine/internal/enginetest"
	"github.com/reservelab/reservelab/engine/internal/enginetest/check"
	"github.com/reservelab/reservelab/engine/internal/kit/deferred"
)

func TestPartsThatLeaveNothingOutReadTheWholeContract(t *testing.T) {
	compared := 0
	check.Property(t, func(t *rapid.T) {
		c := enginetest.MixedCase(t, 15).Case
		for _, group := range []string{"contract", "contract.charges"} {
			for _, f := range engine.Fields().Find(group).Fields {
				isNeeded := f.Required || f.Key == "funds" || f.Key == "issue_age" || f.Key == "duration"
				if !isNeeded && rapid.IntRange(0, 2).Draw(t, f.Key) == 0 {
					c = c.With(form.Join(group, f.Key), nil)
				}
			}
		}
		values, err := engine.Fields().Check(c)
		check.NoError(t, err)
		whole := deferred.ReadUnchecked(values, deferred.Everything)
		if values.Err() != nil {
			return
		}
		for part := deferred.Parts(1); part < deferred.Everything; part *= 2 {
			parts := deferred.Everything &^ (part | deferred.Parts(rapid.UintMax(1<<11).Draw(t, "others")))
			for _, parts := range []deferred.Parts{deferred.Everything &^ part, parts} {
				if !parts.MayLeaveOut(values) {
					compared++
					check.Equal(t, "the contract", deferred.ReadUnchecked(values.Unrecorded(), parts), whole)
				}
			}
		}
	})
	if compared < 100 {
		t.Errorf("only %d readings were compared", compared)
	}
}
