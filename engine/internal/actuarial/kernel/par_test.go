package kernel

import (
	"fmt"
	"testing"
)

func TestASearchEqualsItsTwinAndMeetsItsTargets(t *testing.T) {
	r := seeded()
	for range 20 {
		var got Search
		var forwards Forwards
		got.Curves, forwards = someCurves(r)
		forwards[8] = Forward{Base: 1, OfLong: 0.5}
		got.Complete(&forwards)
		got.Targets = got.Yields[7]
		// The first curve stays at its answer, and the second starts so far off that its steps are limited.
		copy(got.Long[1:], between(r, Together-1, 0, 0.2))
		got.Long[1] = 1.2
		want := got
		for step := range 20 {
			got.Step(&forwards, step == 0)
			referenceStep(&want, &forwards, step == 0)
			wantClose(t, fmt.Sprint("step ", step), got.Long[:], want.Long[:], 0)
		}
		got.Complete(&forwards)
		for i := range Together {
			if miss := got.Miss(i); !(miss > -NearEnough && miss < NearEnough) {
				t.Errorf("curve %d misses by %v", i, miss)
			}
		}
	}
}
