package chart

import (
	"strings"
	"testing"

	"github.com/reservelab/reservelab/engine/report"
)

func TestAxesHaveRoundLabels(t *testing.T) {
	for _, test := range []struct {
		unit   report.Unit
		values []float64
		want   string
	}{
		{report.Money, []float64{3, 80378}, "$0 $20k $40k $60k $80k $100k"},
		{report.Money, []float64{-900, 1200}, "-$1,000 -$500 $0 $500 $1,000 $1,500"},
		{report.Money, []float64{1e6, 2.4e6}, "$1M $1.5M $2M $2.5M"},
		{report.Money, []float64{0.95e6, 1.15e6}, "$950k $1M $1.05M $1.1M $1.15M"},
		{report.Money, []float64{0, 0}, "$0 $0.2 $0.4 $0.6 $0.8 $1"},
		{report.Rate, []float64{0.041, 0.058}, "4% 4.5% 5% 5.5% 6%"},
	} {
		y := yScale(&report.Chart{Y: report.Axis{Unit: test.unit}, Series: []report.Series{{Values: test.values}}})
		var labels []string
		for _, tick := range y.ticks() {
			labels = append(labels, tickLabel(tick, y, test.unit))
		}
		if got := strings.Join(labels, " "); got != test.want {
			t.Errorf("%v: got %s, want %s", test.values, got, test.want)
		}
	}
}
