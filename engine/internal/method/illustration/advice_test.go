package illustration_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/reservelab/reservelab/engine/internal/enginetest"
)

func wantNoText(t *testing.T, got string, pieces ...string) {
	t.Helper()
	for _, piece := range pieces {
		if strings.Contains(got, piece) {
			t.Errorf("%q has %q", got, piece)
		}
	}
}

func TestAFreeGuaranteeIsNotWeighedAgainstACost(t *testing.T) {
	advice := enginetest.Run(t, statement().With("contract.charges.death_benefit", 0.0)).Advice
	wantText(t, advice.Verdict, "has no charge of its own", "leaves your heirs better off", "more than no guarantee")
	wantNoText(t, advice.Verdict+advice.Worth+advice.NotWorth, "than it cost", "dropping")
}

func TestARiderThatNeverPaysOffIsSaidToInPlainWords(t *testing.T) {
	// No market takes $231,400 below $1 while the fee is so small.
	c := statement().With("contract.death_benefit", object{"return_of_premium": object{"base": 1.0}})
	wantText(t, enginetest.Run(t, c).Advice.Verdict,
		"In the markets that we tried, which average 6% a year, it never leaves your heirs more than it cost.")
}

func TestAnIncomeThatEmptiesTheAccountIsNotMistakenForTheDeathBenefit(t *testing.T) {
	c := statement().With("illustration.death_age", 94.0).With("contract.living_benefit.withdrawal",
		object{"rate": 0.12, "for_life": true, "from_age": 73.0, "base": 300_000.0})
	r := enginetest.Run(t, c)
	wantText(t, r.Headline, "a death at 94 would pay nothing")
	empty := enginetest.Column(t, r, "rider_income", "runs_out_at")[2]
	wantText(t, r.Advice.NotWorth, "The death guarantee pays nothing", fmt.Sprintf("at about %v in middling", empty))
}
