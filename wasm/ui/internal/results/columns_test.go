package results_test

import (
	"testing"

	"github.com/reservelab/reservelab/wasm/ui/internal/pagetest"
)

func TestMonthlyDatesLineUpAndWholeYearsStayWhole(t *testing.T) {
	p := pagetest.Open(t)
	p.Want("<td>4</td><td>72</td>")
	p.Click("example", "payout-life")
	p.Want("<td>0.0833</td><td>68.0833</td>", "<td>0.2500</td><td>68.2500</td>", "for at least 84 more payments")
}
