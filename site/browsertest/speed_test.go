package browsertest

import (
	"fmt"
	"math"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"

	"github.com/reservelab/reservelab/engine"
	"github.com/reservelab/reservelab/engine/form"
)

// timeOpening times a file from being chosen.
func (p *tab) timeOpening(selector string, file []byte) (elapsed, longestTask float64) {
	evaluate[bool](p,
		`{ const files = new DataTransfer(); files.items.add(new File([Uint8Array.fromBase64(%s)], "input")); (window.chosen = document.querySelector(%s)).files = files.files; true }`,
		file, selector)
	return p.timeUntilIdle(`chosen.dispatchEvent(new Event("change", {bubbles: true}))`)
}

// timeUntilIdle returns the milliseconds from a script until the page drops data-busy, and the longest task on the way.
func (p *tab) timeUntilIdle(script string) (elapsed, longestTask float64) {
	result := evaluate[[2]float64](p, `(async () => {
		await new Promise(done => setTimeout(done, 400));
		let longest = 0;
		const tasks = new PerformanceObserver(list => list.getEntries().forEach(task => longest = Math.max(longest, task.duration)));
		tasks.observe({type: "longtask"});
		const start = performance.now();
		`+script+`;
		const root = document.documentElement;
		await new Promise(done => {
			const look = () => root.hasAttribute("data-busy") || done(watcher.disconnect());
			const watcher = new MutationObserver(look);
			watcher.observe(root, {attributeFilter: ["data-busy"]});
			look();
		});
		const elapsed = performance.now() - start;
		await new Promise(done => setTimeout(done, 300));
		tasks.disconnect();
		return [elapsed, longest];
	})()`)
	return result[0], result[1]
}

// timeCase reports the median over several seeds, so that no run finds its scenarios cached. The first time is
// that of a first run only on a page that has run nothing, and has not rehearsed the case.
func (p *tab) timeCase(c form.Case, runs int) (median, first, longestTask float64) {
	var times []float64
	for seed := range runs {
		for _, group := range []string{"scenarios", "rates"} {
			if c.Get(group) != nil {
				c = c.With(group+".seed", seed+1)
			}
		}
		elapsed, longest := p.timeOpening(named("open"), engine.Save(c))
		times, longestTask = append(times, elapsed), max(longestTask, longest)
	}
	return quantile(times, 0.5), times[0], longestTask
}

// numPy returns native NumPy's milliseconds for one of baseline.py's cases, and its mean claims.
func numPy(b *testing.B, name string) (elapsed, claims float64) {
	command := exec.CommandContext(b.Context(), "/usr/bin/python3", "baseline.py", name, "../../engine/internal/actuarial")
	command.Env = slices.DeleteFunc(os.Environ(),
		func(setting string) bool { return strings.HasPrefix(setting, "OPENBLAS_") })
	out, err := command.Output()
	must(b, err)
	_, err = fmt.Sscan(string(out), &elapsed, &claims)
	must(b, err)
	return 1000 * elapsed, claims
}

// settledPage waits as a person would take to find a file.
func settledPage(b *testing.B) *tab {
	p := openPage(b)
	p.do(chromedp.Sleep(time.Second))
	b.ReportMetric(0, "ns/op")
	return p
}

// rehearsedPage is that of a person who has pointed at the Scenarios tab, and so has had the warm-up.
func rehearsedPage(b *testing.B) *tab {
	p := newTab(b, newBrowser(b))
	p.onEveryDocument(watchRehearsal)
	p.visit(pageURL()).reach(action("place", "Scenarios"))
	p.awaitRehearsal()
	p.do(chromedp.Sleep(time.Second))
	b.ReportMetric(0, "ns/op")
	return p
}

// benchmarkAgainstNumPy times a case beside the same work in NumPy. It returns the first time, after the warm-up.
func benchmarkAgainstNumPy(b *testing.B, name string, c form.Case) (first float64) {
	baseline, claims := numPy(b, name)
	p := rehearsedPage(b)
	median, first, _ := p.timeCase(c, 11)
	if figures := p.figures(); math.Abs(figures["claims_mean"]-claims) > 5*figures["claims_standard_error"] {
		b.Errorf("NumPy's mean of %v is not the page's %v, so the work is not the same", claims, figures["claims_mean"])
	}
	tenfold, _, longest := p.timeCase(c.With("scenarios.count", 100_000), 3)
	b.ReportMetric(median, "median-ms")
	b.ReportMetric(baseline, "numpy-ms")
	b.ReportMetric(baseline/median, "times-as-fast")
	b.ReportMetric(tenfold, "tenfold-ms")
	b.ReportMetric(longest, "longest-task-over-50-ms")
	return first
}

// BenchmarkScenarios reports no first run, since the warm-up rehearses its case.
func BenchmarkScenarios(b *testing.B) { benchmarkAgainstNumPy(b, "ratchet", example("benchmark")) }

func BenchmarkScenariosMixed(b *testing.B) {
	file, err := os.ReadFile("testdata/benchmark-mixed.json")
	must(b, err)
	c, err := form.Parse(file)
	must(b, err)
	b.ReportMetric(benchmarkAgainstNumPy(b, "mixed", c), "first-after-warm-up-ms")
	_, first, _ := settledPage(b).timeCase(c, 1)
	b.ReportMetric(first, "first-ms")
}

// BenchmarkManyMarkets times an illustration of three riders and none, in units of NumPy's time for the benchmark case.
func BenchmarkManyMarkets(b *testing.B) {
	unit, _ := numPy(b, "ratchet")
	median, first, _ := settledPage(b).timeCase(example("illustration-client"), 11)
	b.ReportMetric(median, "median-ms")
	b.ReportMetric(first, "first-ms")
	b.ReportMetric(unit, "numpy-ms")
	b.ReportMetric(median/unit, "units")
}

// BenchmarkExamples times each example in one page, in units of NumPy's time for the benchmark case.
// It reports no first runs, since each example warms the page up for those after it.
func BenchmarkExamples(b *testing.B) {
	unit, _ := numPy(b, "ratchet")
	p := rehearsedPage(b)
	b.ReportMetric(unit, "numpy-ms")
	for _, e := range engine.Examples() {
		median, _, _ := p.timeCase(e.Case, 3)
		fmt.Printf("%-30s %5.0f ms %4.1f units\n", e.Name, median, median/unit)
	}
}

// megabytes returns the WebAssembly memory of the page's own thread. It never shrinks, so it is also the peak.
func (p *tab) megabytes() float64 {
	return evaluate[float64](p, `reservelab.memory.buffer.byteLength / 1e6`)
}

// benchmarkRun times a case in those units, with its memory.
func benchmarkRun(b *testing.B, c form.Case) {
	unit, _ := numPy(b, "ratchet")
	p := settledPage(b)
	median, _, longest := p.timeCase(c, 7)
	b.ReportMetric(median, "median-ms")
	b.ReportMetric(median/unit, "units")
	b.ReportMetric(longest, "longest-task-over-50-ms")
	b.ReportMetric(p.megabytes()+p.workerMegabytes(), "MB")
}

// workerMegabytes adds up the workers' WebAssembly memory.
func (p *tab) workerMegabytes() float64 {
	return evaluate[float64](p, `Promise.all(workers.map(worker => new Promise(done => {
		const channel = new MessageChannel();
		channel.port1.onmessage = event => done(event.data);
		worker.postMessage("memory", [channel.port2]);
	}))).then(sizes => sizes.reduce((a, b) => a + b, 0) / 1e6)`)
}

func BenchmarkSPDA(b *testing.B) { benchmarkRun(b, example("spda-mismatched")) }

// BenchmarkVM21Death values the benchmark case's contract, which lasts longer than the example's.
func BenchmarkVM21Death(b *testing.B) {
	c := example("benchmark").With("method", "vm21").With("risk", nil).With("scenarios.count", 1000)
	benchmarkRun(b, c.With("vm21", example("vm21-death").Get("vm21")))
}

func BenchmarkVM21Withdrawal(b *testing.B) { benchmarkRun(b, example("vm21-withdrawal")) }

func BenchmarkULSGBlock(b *testing.B) { benchmarkRun(b, example("ulsg-block")) }
