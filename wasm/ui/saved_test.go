package ui

import (
	"os"
	"strings"
	"testing"
	"time"

	"github.com/reservelab/reservelab/engine/lesson"
)

// newTab opens the page on storage that other tabs share.
func newTab(shared *fakeHost, tabKey string) (*App, *fakeHost) {
	host := newHost()
	shared.elapsed += time.Minute
	host.stored, host.tabKey, host.elapsed = shared.stored, tabKey, shared.elapsed
	a := New(host)
	a.Restore(true)
	return a, host
}

func (a *App) retitle(title string) { a.act("input", "title", title); a.Keep() }

func TestADuplicatedTabDoesNotTakeTheOthersWork(t *testing.T) {
	shared := newHost()
	first, firstHost := newTab(shared, "")
	first.retitle("First")
	second, secondHost := newTab(shared, firstHost.tabKey)
	second.retitle("Second")
	first.StorageChanged(secondHost.tabKey)
	for title, host := range map[string]*fakeHost{"First": firstHost, "Second": secondHost} {
		reloaded, _ := newTab(shared, host.tabKey)
		wantInCase(t, reloaded, "title", title)
	}
}

func TestUnreadableWorkIsOfferedAndNeverOverwritten(t *testing.T) {
	shared, newer := newHost(), `{"version": 2, "method": "ag34"}`
	shared.stored["reservelab.a"], shared.stored["reservelab.b"] = "{cut", newer
	a, host := newTab(shared, "reservelab.a")
	a.act("accept", "", "")
	a.retitle("Mine")
	if file := host.downloaded["unreadable-work.txt"]; !strings.Contains(file, "{cut") || shared.stored["reservelab.a"] != "{cut" || shared.stored["reservelab.b"] != newer {
		t.Errorf("downloaded %q, and storage holds %v", file, shared.stored)
	}
}

func TestNamedCasesAndErasing(t *testing.T) {
	shared := newHost()
	shared.stored["another program"] = "its own"
	a, _ := newTab(shared, "")
	a.retitle("Kept")
	a.act("saved", "", "")
	a.act("keep", "", "")
	a.retitle("Changed")
	for _, r := range a.keeper.records {
		if r.Name == "Kept" {
			a.act("open-record", r.key, "")
		}
	}
	wantInCase(t, a, "title", "Kept")
	a.act("erase", "", "")
	a.Keep()
	if len(shared.stored) != 1 || a.current().Get("title") == "Kept" {
		t.Errorf("storage holds %v", shared.stored)
	}
}

func TestARunOfTypingIsOneStepToUndo(t *testing.T) {
	a := New(newHost())
	before := a.current().Get("contract.premium")
	for _, typed := range []string{"9", "90", "90000"} {
		a.act("input", "contract.premium", typed)
	}
	a.act("example", "ulsg-45", "")
	a.act("undo", "", "")
	wantInCase(t, a, "contract.premium", 90000.0)
	a.act("undo", "", "")
	wantInCase(t, a, "contract.premium", before)
	a.act("redo", "", "")
	wantInCase(t, a, "contract.premium", 90000.0)
}

func TestVersion1WorkAndLinksStillOpen(t *testing.T) {
	fixture := func(name string) string {
		data, err := os.ReadFile("testdata/" + name)
		if err != nil {
			t.Fatal(err)
		}
		return strings.TrimSpace(string(data))
	}
	shared := newHost()
	shared.stored["reservelab.mjx0"] = fixture("work-v1.json")
	a, _ := newTab(shared, "")
	wantInCase(t, a, "title", "Saved in version 1")
	if a.learn.progress["cte"].Solved != 1 || a.learn.questions[0].typed[0] != "1,234" || a.cases["carvm"].Get("basis.interest") != 0.07 {
		t.Errorf("got %+v", a.learn)
	}
	a.OpenLink(fixture("case-link-v1.txt"))
	wantInCase(t, a, "title", "Linked in version 1")
	a.OpenLink(fixture("assignment-link-v1.txt"))
	wantOnPage(t, a, "Week 1", "Student id")
}

func TestEveryPageOfLearnDraws(t *testing.T) {
	a := New(newHost())
	for a.act("place", learnPlace, ""); ; {
		l, number := a.learn.lesson()
		wantOnPage(t, a, "data-figure", "answer:"+l.Kinds[0].Key)
		if number == len(courseKeys()) {
			break
		}
		a.act("page", courseKeys()[number], "")
	}
	a.act("input", "ulsg.premium", "8000")
	wantOnPage(t, a, "The guarantee fails")
	if a.touched {
		t.Error("a lesson's example changed the user's own case")
	}
	a.act("page", glossaryPage, "")
	wantOnPage(t, a, "Net amount at risk")
}

func courseKeys() (keys []string) {
	for _, l := range lesson.Lessons() {
		keys = append(keys, l.Key)
	}
	return keys
}

func FuzzRestore(f *testing.F) {
	work, _ := os.ReadFile("testdata/work-v1.json")
	f.Add(string(work))
	f.Fuzz(func(t *testing.T, stored string) {
		shared := newHost()
		shared.stored["reservelab.a"] = stored
		a, _ := newTab(shared, "")
		if _, err := a.Frame(); err != nil || shared.stored["reservelab.a"] != stored {
			t.Errorf("got %v, and storage holds %v", err, shared.stored)
		}
	})
}
