package browsertest

import (
	"testing"
	"time"

	"github.com/chromedp/chromedp"

	"github.com/reservelab/reservelab/engine/form"
)

// BenchmarkFirstSPDA times the first case that a page runs, which the warm-up does not rehearse. It reports the median
// over several fresh pages, in units of NumPy's time for the benchmark case.
func BenchmarkFirstSPDA(b *testing.B) {
	const pages = 7
	unit, _ := numPy(b, "ratchet")
	var times []float64
	for range pages {
		times = append(times, timeFirstRun(b, example("spda-mismatched")))
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(quantile(times, 0.5), "median-ms")
	b.ReportMetric(unit, "numpy-ms")
	b.ReportMetric(quantile(times, 0.5)/unit, "units")
}

// timeFirstRun opens a case in a fresh browser, once the page has waited as a person would take to find a file.
func timeFirstRun(b *testing.B, c form.Case) float64 {
	one := &sitting{TB: b}
	defer one.end()
	p := openPage(one)
	p.do(chromedp.Sleep(time.Second))
	_, first, _ := p.timeCase(c, 1)
	return first
}
