package carvm_test

import (
	"math"
	"testing"

	"github.com/reservelab/reservelab/engine/internal/actuarial/annuity"
	"github.com/reservelab/reservelab/engine/internal/actuarial/annuity/sample"
	"github.com/reservelab/reservelab/engine/internal/actuarial/carvm"
	"github.com/reservelab/reservelab/engine/internal/actuarial/mortality"
	"github.com/reservelab/reservelab/engine/internal/enginetest/check"
)

// fixed earns 10% for two years and then nothing.
func fixed() *annuity.Contract {
	c := sample.Contract()
	c.Funds = annuity.Funds{annuity.Fixed: 1000}
	c.Allocation = annuity.Funds{annuity.Fixed: 1}
	c.GuaranteedRates = annuity.Repeating{0.1, 0.1, 0}
	return c
}

func value(c *annuity.Contract, basis carvm.Basis) carvm.Valuation {
	start := c.Open()
	return carvm.Value(&start, &basis)
}

var immortal = mortality.Life{Table: mortality.None()}

func TestTheGreatestPresentValueIsAtTheEndOfTheHighRate(t *testing.T) {
	v := value(fixed(), carvm.Basis{Interest: 0.05, Life: immortal})
	check.Same(t, "reserve", v.On(carvm.Curtate), 1210/1.05/1.05)
	if row := v.Winner(carvm.Curtate).Row; row != 2 {
		t.Errorf("year %d wins", row)
	}
}

func TestDeathsArePaidTheAccountWithoutCharge(t *testing.T) {
	c := fixed()
	c.Surrender.Rates = annuity.Expiring{0.05, 0.05}
	v := value(c, carvm.Basis{Life: sample.TenthDie})
	check.Same(t, "leaving after two years", v.Rows[2].Total(), 0.1*1100+0.09*1210+0.81*1210*0.95)
}

func TestContinuousTimingFindsTheDayAfterACliff(t *testing.T) {
	c := fixed()
	c.Surrender.Rates = annuity.Expiring{0.2, 0.2}
	v := value(c, carvm.Basis{Interest: 0.05, Life: immortal, Timing: carvm.Continuous})
	check.Same(t, "curtate", v.On(carvm.Curtate), 1210/1.157625)
	check.Same(t, "continuous", v.On(carvm.Continuous), 1210/1.1025)
}

func TestSeriatimTakesEachFreeAmountWhereWaitingCosts(t *testing.T) {
	c := fixed()
	c.GuaranteedRates = nil
	c.Surrender = annuity.Surrender{Rates: annuity.Expiring{0.9, 0.9, 0.9}, Free: 0.1}
	v := value(c, carvm.Basis{Interest: 0.05, Life: immortal, FreeWithdrawals: carvm.Seriatim})
	check.Same(t, "reserve", v.On(carvm.Curtate), 100+90/1.1025+810/1.157625)
}

func TestAG34PaysTheAmountAtRiskOnTheReducedAccount(t *testing.T) {
	c := sample.Contract()
	sample.Elect(c, annuity.ReturnOfPremium, 0)
	start := c.Open()
	basis := &carvm.Basis{Interest: 0.05, Life: sample.TenthDie}
	treaty := &carvm.Treaty{Share: 0.5, Cap: math.Inf(1)}
	v := carvm.Integrate(&start, basis, &carvm.Guideline, treaty)
	// Equity drops by 14% and recovers at 14%, so only the first year ends below the premium.
	claims := 0.1 * (1000 - 860*1.14) / 1.05
	check.Same(t, "general account", v.On(carvm.Curtate).GeneralAccount(), claims)
	check.Same(t, "total", v.On(carvm.Curtate).Total(), 1000+claims)
	check.Same(t, "after reinsurance", v.Rows[1].Ar, claims/2)
}
