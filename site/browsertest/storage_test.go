package browsertest

import (
	"context"
	"os"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
)

// storedBytes waits for every write, and returns the size of what the database holds.
func (p *tab) storedBytes() int {
	p.t.Helper()
	evaluate[bool](p, `dispatchEvent(new Event("pagehide"))`)
	p.eventually("the writes", func() bool { return evaluate[bool](p, `store.pending.size == 0`) })
	return evaluate[int](p, `new Promise(done => {
		const all = store.database.transaction("texts").objectStore("texts").getAll();
		all.onsuccess = () => done(all.result.join("").length);
	})`)
}

func (p *tab) asksBeforeLeaving() bool {
	return evaluate[bool](p, `!dispatchEvent(new Event("beforeunload", {cancelable: true}))`)
}

func TestALargeBlockSurvivesAReloadAndIsStoredOnce(t *testing.T) {
	const count = 250_000
	chromium := newBrowser(t)
	p := newTab(t, chromium).visit(pageURL())
	p.upload(named("open"), writeFile(t, "block.csv", block(count)))
	p.click(action("import-use", ""))
	once := p.storedBytes()
	p.click(action("saved", ""))
	p.click(action("keep", ""))
	if twice := p.storedBytes(); twice > once+10_000 {
		t.Errorf("a second record took storage from %d to %d bytes", once, twice)
	}
	p.reload()
	if got := p.figures()["contracts"]; got != count {
		t.Errorf("%v contracts are left", got)
	}
}

func TestTheFirstReleasesWorkMovesToTheDatabase(t *testing.T) {
	work, err := os.ReadFile("../../wasm/ui/testdata/work-v1.json")
	must(t, err)
	p := openPage(t)
	evaluate[bool](p, `localStorage.setItem("reservelab.mjx0", %s); localStorage.setItem("other", "theirs"); true`,
		string(work))
	for range 2 {
		p.reload()
		if saved := p.download(action("save", "")); !strings.Contains(string(saved), "Saved in version 1") {
			t.Errorf("the case is %s", saved)
		}
	}
	if left := evaluate[string](p, `Object.keys(localStorage).join()`); left != "other" {
		t.Errorf("localStorage holds %s", left)
	}
}

const (
	forbidJournal  = `Object.defineProperty(window, "localStorage", {get() { throw new Error("forbidden") }}); true`
	forbidDatabase = `window.put = IDBObjectStore.prototype.put;
		IDBObjectStore.prototype.put = () => { throw new DOMException("full", "QuotaExceededError") }; true`
)

func TestEitherKindOfStorageIsEnough(t *testing.T) {
	for title, forbid := range map[string]string{"No journal": forbidJournal, "No database": forbidDatabase} {
		p := openPage(t)
		evaluate[bool](p, forbid)
		p.fill("title", title)
		p.eventually("the work to be safe", func() bool { return !p.asksBeforeLeaving() })
		p.reload()
		p.wantValue("title", title)
	}
}

func TestFailedSavingStaysInViewAndLeavingAsksFirst(t *testing.T) {
	p := openPage(t)
	evaluate[bool](p, forbidJournal)
	evaluate[bool](p, forbidDatabase)
	p.fill("basis.interest", "4")
	p.waitFor("#notice .bad")
	p.wantText("#notice", "not being saved")
	p.click(`[data-action="dismiss"]`)
	p.fill("basis.interest", "3")
	p.wantText(".masthead", "Not saved")
	p.wantFiguresOf(p.download(action("save", "")))
	if !p.asksBeforeLeaving() {
		t.Error("leaving does not ask")
	}

	evaluate[bool](p, `IDBObjectStore.prototype.put = window.put; true`)
	p.fill("title", "Saved at last")
	p.eventually("the work to be safe", func() bool { return !p.asksBeforeLeaving() })
	p.eventually("the marker to go", func() bool { return !strings.Contains(p.text(".masthead"), "Not saved") })
	p.reload()
	p.wantValue("title", "Saved at last")
}

func TestABackupCarriesWorkToAnotherBrowser(t *testing.T) {
	p := openPage(t)
	p.fill("title", "Backed up")
	p.click(action("saved", ""))
	file := writeFile(t, "backup.json", p.download(action("back-up", "")))
	elsewhere := openPage(t)
	elsewhere.click(action("saved", ""))
	elsewhere.upload(named("backup"), file)
	elsewhere.wantText("dialog", "Backed up")
}

// openWithoutDatabase opens a tab whose request for the database is never answered, and cuts short its wait for that.
func openWithoutDatabase(t *testing.T, chromium context.Context) *tab {
	p := newTab(t, chromium)
	p.onEveryDocument(`IDBFactory.prototype.open = () => ({});
		{ const wait = setTimeout; window.setTimeout = (work, ms, ...rest) => wait(work, ms == 5000 ? 1 : ms, ...rest) }`)
	return p.visit(pageURL())
}

func TestADatabaseThatNeverOpensIsReportedAndKeepsItsWork(t *testing.T) {
	answer := func(p *tab, text string) {
		p.click(action("place", "Learn"))
		p.click(action("page", "advising"))
		p.typeInto(action("answer", "heirs-gain:0"), text)
	}
	chromium := newBrowser(t)
	working := newTab(t, chromium).visit(pageURL())
	answer(working, "696")
	working.storedBytes()
	working.do(chromedp.Navigate("about:blank"))

	p := openWithoutDatabase(t, chromium)
	p.wantText("#notice", "could not be opened")
	p.click(action("saved", ""))
	p.click(action("back-up", ""))
	p.wantText("#notice", "No backup was made")
	p.click(action("saved", ""))
	p.click(action("dialog", "erase"))
	p.click(action("erase", ""))
	p.wantText("#notice", "could not be erased")

	answer(p, "777")
	p.do(chromedp.Navigate("about:blank"))
	working.visit(pageURL())
	working.wantText(`[id="exercise:heirs-gain"]`, ": 696.")
	if working.has("#notice .bad") {
		t.Errorf("the page says %s", working.text("#notice"))
	}
}

func TestTabsHearOfEachOthersAnswersAndADoubleClickShowsOnlyTheHint(t *testing.T) {
	chromium := newBrowser(t)
	idle, p := newTab(t, chromium).visit(pageURL()), newTab(t, chromium).visit(pageURL())
	for _, each := range []*tab{idle, p} {
		each.click(action("place", "Learn"))
		each.click(action("page", "advising"))
	}
	box := action("answer", "heirs-gain:0")
	hasAnswer := func(each *tab) bool {
		return evaluate[string](each, `document.querySelector(%s).value`, box) == "696"
	}
	p.typeInto(box, "696")
	idle.eventually("the other tab's answer", func() bool { return hasAnswer(idle) })

	// The second click of a double click lands on whatever the first has put under the pointer.
	for detail, button := range []string{action("reveal", "heirs-gain"), action("solve", "heirs-gain")} {
		const click = `document.querySelector(%s).dispatchEvent(new MouseEvent("click", {bubbles: true, detail: %s}))`
		evaluate[bool](p, click, button, detail+1)
	}
	p.reload()
	if !hasAnswer(p) || !p.has(action("solve", "heirs-gain")) {
		t.Errorf("the exercise is now %s", p.text(`[id="exercise:heirs-gain"]`))
	}
}

func TestAStoredThemeOverrulesTheSystem(t *testing.T) {
	p := newTab(t, newBrowser(t))
	p.emulate("prefers-color-scheme", "light")
	p.onEveryDocument(`localStorage.setItem("reservelab-theme", "dark")`)
	p.visit(pageURL())
	if colour := evaluate[string](p, `getComputedStyle(document.body).backgroundColor`); colour != "rgb(20, 24, 29)" {
		t.Errorf("the page should be dark, and is %s", colour)
	}
}
