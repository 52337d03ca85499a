package ui

import (
	"reflect"
	"testing"
	"time"

	"github.com/reservelab/reservelab/engine"
	"github.com/reservelab/reservelab/wasm/worker"
)

// serve answers the batches sent, as real workers would, except those of a worker that has gone silent.
func serve(t *testing.T, a *App, host *fakeHost, workers []worker.Worker, silent int) {
	t.Helper()
	for len(host.sent) > 0 {
		next := host.sent[0]
		if host.sent = host.sent[1:]; next.worker == silent {
			continue
		}
		data, err := workers[next.worker].Compute(next.inputs, next.batch)
		if err != nil {
			t.Fatal(err)
		}
		a.BatchDone(next.worker, next.run, next.batch, data)
	}
}

func wantFinalFigures(t *testing.T, a *App) {
	t.Helper()
	want, err := engine.Run(t.Context(), a.current())
	if err != nil || a.Busy() || !reflect.DeepEqual(a.whole.Figures, want.Figures) {
		t.Errorf("busy %v, error %v, figures %v", a.Busy(), err, a.whole.Figures)
	}
}

func TestResultsDoNotDependOnTheWorkersOrOnCancelledRuns(t *testing.T) {
	for _, count := range []int{0, 1, 5} {
		host := newHost()
		host.workers = count
		a := New(host)
		a.act("example", "benchmark", "")
		a.act("input", "scenarios.seed", "2")
		serve(t, a, host, make([]worker.Worker, count), -1)
		a.html(t)
		wantFinalFigures(t, a)
	}
}

func TestASilentWorkerIsReportedAndReplaced(t *testing.T) {
	host, workers := newHost(), make([]worker.Worker, 2)
	host.workers = 2
	a := New(host)
	a.act("example", "benchmark", "")
	serve(t, a, host, workers, 1)
	wantOnPage(t, a, "<progress")
	host.elapsed = time.Minute
	for _, timer := range host.timers {
		timer()
	}
	serve(t, a, host, workers, -1)
	wantOnPage(t, a, "has been replaced")
	wantFinalFigures(t, a)
}

func TestATailRowOpensItsLedger(t *testing.T) {
	a := New(newHost())
	a.act("example", "guarantee-cost", "")
	a.html(t)
	worst := a.report.Table("tail").Column("claims").Values[0]
	a.act("cell", "tail", "1 0")
	if got := a.report.Figure("claims").Value; got < worst-1e-6 || got > worst+1e-6 {
		t.Errorf("the ledger's claims are %v, and the tail's %v", got, worst)
	}
	wantOnPage(t, a, "Monthly ledger", "Back to all scenarios")
}
