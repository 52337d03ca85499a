package browsertest

import (
	"testing"
	"time"

	"github.com/chromedp/chromedp"

	"github.com/reservelab/reservelab/engine"
)

// watchRehearsal counts the steps that the warm-up's worker is given, and those given while the page was busy.
const watchRehearsal = `window.rehearsal = {started: 0, steps: 0, whileBusy: 0, ended: false, failure: ""};
	window.Worker = class extends Worker {
		constructor(address, options) {
			super(address, options);
			if (options?.name !== "rehearsal") return;
			this.rehearses = ++rehearsal.started;
			this.addEventListener("message", ({data}) => rehearsal.failure ||= data.died ?? "");
		}
		postMessage(message, ...rest) {
			if (this.rehearses && "batch" in message) {
				rehearsal.steps++;
				if (document.documentElement.hasAttribute("data-busy")) rehearsal.whileBusy++;
			}
			super.postMessage(message, ...rest);
		}
		terminate() { if (this.rehearses) rehearsal.ended = true; super.terminate(); }
	};`

func (p *tab) awaitRehearsal() {
	p.t.Helper()
	p.eventually("the warm-up to end", func() bool { return evaluate[bool](p, `rehearsal.ended`) })
	if failure := evaluate[string](p, `rehearsal.failure`); failure != "" {
		p.t.Errorf("the warm-up failed: %s", failure)
	}
}

func TestTheWarmUpWaitsForScenariosAndGivesWayToARun(t *testing.T) {
	p := newTab(t, newBrowser(t))
	p.onEveryDocument(watchRehearsal)
	p.visit(pageURL()).fill("basis.interest", "5")
	p.openExample("carvm-cliff")
	p.do(chromedp.Sleep(2 * time.Second))
	if evaluate[int](p, `rehearsal.started`) != 0 {
		t.Fatal("a visitor who stayed on formula reserves had the warm-up")
	}

	// The file is dropped as the first step is handed out, so that the rest have a run to give way to.
	p.reach(action("place", "Scenarios"))
	stepsBefore := evaluate[int](p, `(async () => {
		while (!rehearsal.steps) await new Promise(done => setTimeout(done));
		const dataTransfer = new DataTransfer();
		dataTransfer.items.add(new File([%s], "case.json"));
		document.body.dispatchEvent(new DragEvent("drop", {dataTransfer}));
		return rehearsal.steps;
	})()`, string(engine.Save(example("benchmark"))))
	p.waitFor("[data-figure=claims_mean]")
	p.awaitRehearsal()
	got := evaluate[struct{ Started, Steps, WhileBusy int }](p, `rehearsal`)
	if got.Started != 1 || got.Steps <= stepsBefore || got.WhileBusy != 0 {
		t.Errorf("after %d steps came a run, and then %+v", stepsBefore, got)
	}
}

func TestWhatIsOutOfViewWaitsForAPauseWhileThePageSaysItIsBusy(t *testing.T) {
	p := openPage(t)
	p.reach(named("basis.interest"))
	p.eventually("the table to be out of view", func() bool {
		return evaluate[bool](p, `reservelab.unseenRegions().split("\n").includes("table")`)
	})
	got := evaluate[struct{ Waited, Busy bool }](p, `{
		const input = document.querySelector(%s), table = document.getElementById("table");
		window.tableBefore = table.textContent;
		input.value = "6.5";
		input.dispatchEvent(new Event("input", {bubbles: true}));
		({waited: table.textContent === tableBefore, busy: document.documentElement.hasAttribute("data-busy")})
	}`, named("basis.interest"))
	if !got.Waited || !got.Busy {
		t.Errorf("just after a keystroke: %+v", got)
	}
	p.settle()
	if evaluate[bool](p, `document.getElementById("table").textContent === tableBefore`) {
		t.Error("the page is no longer busy, and the table is still the old one")
	}
	p.wantFiguresOf(p.download(action("save", "")))
}
