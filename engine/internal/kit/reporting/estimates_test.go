package reporting_test

import (
	"testing"

	"github.com/reservelab/reservelab/engine/internal/actuarial/tail"
	"github.com/reservelab/reservelab/engine/internal/kit/reporting"
)

func TestAnAmountHasNoMoreDigitsThanItsErrorCanBear(t *testing.T) {
	for want, amount := range map[string]tail.Estimate{
		"$12,036":                           {Value: 12_036.4},
		"about $12,000":                     {Value: 12_036, Error: 207},
		"about $122,000,000":                {Value: 121_502_175, Error: 3_467_766},
		"about -$1,400 (give or take $700)": {Value: -1443, Error: 722},
	} {
		if got := reporting.About(amount); got != want {
			t.Errorf("%v is written %q, want %q", amount, got, want)
		}
	}
}

func TestAnExactAmountIsRoundedLikeTheEstimateBesideIt(t *testing.T) {
	for want, spread := range map[string]float64{"about $121,000,000": 3_467_766, "$121,349,165": 0} {
		if got := reporting.AboutLike(121_349_165, tail.Estimate{Value: 121_502_175, Error: spread}); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
