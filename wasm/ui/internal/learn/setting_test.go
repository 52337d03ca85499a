package learn_test

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/reservelab/reservelab/engine/lesson"
	"github.com/reservelab/reservelab/wasm/link"
	"github.com/reservelab/reservelab/wasm/ui"
	"github.com/reservelab/reservelab/wasm/ui/internal/learn"
	"github.com/reservelab/reservelab/wasm/ui/internal/pagetest"
)

func drafting(t *testing.T, kind string) *pagetest.Page {
	t.Helper()
	return draftingIn(pagetest.NewBrowser(t), kind)
}

func draftingIn(b *pagetest.Browser, kind string) *pagetest.Page {
	p := b.Open()
	p.Click("page", "instructor")
	p.Act("draft", kind, "true")
	return p
}

func paperIn(t *testing.T, file string) lesson.Paper {
	t.Helper()
	paper, err := lesson.Load([]byte(file))
	if err != nil {
		t.Fatal(err)
	}
	return paper
}

func draftOf(t *testing.T, p *pagetest.Page) lesson.Assignment {
	t.Helper()
	return paperIn(t, p.Download("save-assignment", "")).Assignment
}

func TestEachNewAssignmentHasItsOwnSeed(t *testing.T) {
	p := drafting(t, "cte")
	first, elsewhere := draftOf(t, p), draftOf(t, drafting(t, "cte"))
	p.Click("draft", "new")
	p.Act("draft", "cte", "true")
	next := draftOf(t, p)
	if first.Seed == elsewhere.Seed || first.Seed == next.Seed || first.Draws != lesson.LatestDraws {
		t.Errorf("the assignments are %v, %v and %v", first, elsewhere, next)
	}
}

func TestAnAssignmentIsWeightedRepeatedKeptAndOpenedAgain(t *testing.T) {
	p := drafting(t, "cte")
	p.Click("compose", "begin")
	p.Act("compose", "vary:basis.interest", "true")
	p.Act("compose", "ask:total_reserve", "true")
	p.Act("compose", "1:basis.interest", "six")
	p.Click("compose", "set")
	p.Want("is not a number")
	p.Act("compose", "1:basis.interest", "6,5")
	p.Act("compose", "wording", "Mine <b>")
	p.Act("compose", "hint", "Think <i>")
	p.Click("compose", "set")
	p.Want("As one student gets it", "Mine &lt;b&gt;", "Think &lt;i&gt;")
	p.Act("weigh", "1", "2,5")
	p.Act("weigh", "0", "0")
	p.Want("is not a weight")
	p.Click("repeat", "1")
	p.Click("edit-question", "2")
	p.Act("compose", "title", "Renamed")
	p.Click("compose", "set")
	file := p.Download("save-assignment", "")
	set := paperIn(t, file).Assignment
	if len(set.Kinds) != 3 || set.Weight(0) != 1 || set.Weight(2) != 2.5 || set.TitleOf(1) != "Renamed" {
		t.Errorf("the assignment is %s", file)
	}

	p.Click("sheet", "worksheet")
	p.Want("Mine &lt;b&gt;", "Think &lt;i&gt;")
	p.Click("sheet", "")

	p.Keep()
	opened := pagetest.Open(t)
	opened.Receive("open", []ui.File{{Name: "set.json", Data: []byte(file)}})
	opened.Want("Student id", "Edit it as the instructor")
	opened.Click("accept", "")
	opened.Want("In this assignment")
	other := pagetest.Open(t)
	other.Receive(learn.AssignmentInput, []ui.File{{Name: "set.json", Data: []byte(file)}})
	for _, page := range []*pagetest.Page{pagetest.OpenTab(t, p.Host, p.Host.Tab), opened, other} {
		if !draftOf(t, page).Equal(set) {
			t.Errorf("the draft came back as %v", draftOf(t, page))
		}
	}
}

func TestADraftOfTheLastReleaseKeepsItsQuestions(t *testing.T) {
	shared := pagetest.NewHost()
	shared.Stored["reservelab.a"] = `{"version": 1, "saved": "2026-01-01T00:00:00Z", "method": "ag34",
		"learn": {"open": true, "page": "instructor", "draft": {"title": "Old", "seed": 0, "kinds": ["ratchet"]}}}`
	p := pagetest.OpenTab(t, shared, "")
	p.Act("draft", "cte", "true")
	file := p.Download("save-assignment", "")
	want := lesson.Assignment{Title: "Old", Kinds: []string{"ratchet", "cte"}}
	if !paperIn(t, file).Assignment.Equal(want) || !strings.Contains(file, `"version": 1`) {
		t.Errorf("the file is %s", file)
	}
	p.OpenLink(link.Pack(link.Assignment, []byte(file)))
	p.Act("student", "", "ada")
	if answers := p.Download("save-answers", "anyway"); !strings.Contains(answers, `"version": 1`) {
		t.Errorf("the answers are %s", answers)
	}
}

func TestAStudentsCopyHasNoKeysAndWarnsBeforeSaving(t *testing.T) {
	page := drafting(t, "cte").Download("save-page", "assignment")
	p := pagetest.Open(t)
	p.OpenLink(page[strings.LastIndexByte(page, '#')+1:])
	p.WantNo("Edit it")
	p.Act("student", "", "ada")
	p.Click("save-answers", "")
	p.Want("not for secure exams", "Question 1 has a blank box.")
	p.Act("answer", "1:0", "10 50")
	p.Want("“10 50” cannot be read")
	if len(p.Host.Downloaded) > 0 {
		t.Error("the answers were saved without a warning")
	}
	p.Act("answer", "1:0", "1 050")
	if paper := paperIn(t, p.Download("save-answers", "")); !paper.Saved.Equal(p.Host.Now()) {
		t.Errorf("the answers were saved at %v", paper.Saved)
	}

	p.Keep()
	for _, tab := range []*pagetest.Page{p, pagetest.OpenTab(t, p.Host, p.Host.Tab)} {
		tab.Click("reveal", "1")
		tab.Click("solve", "1")
		tab.WantNo(`class="solution"`)
		tab.Click("page", "instructor")
		tab.Click("sheet", "key")
		tab.WantNo(`data-action="draft"`, `name="answers"`, "Answer key")
	}
	fresh := pagetest.OpenTab(t, p.Host, "")
	fresh.Click("page", "instructor")
	fresh.Want("Pick the exercises")
	fresh.WantNo("Answer keys")
}

func TestSavedWorkAndALinkWithAVersion2AssignmentOpen(t *testing.T) {
	work, _ := os.ReadFile("testdata/work-v3.json")
	fragment, _ := os.ReadFile("testdata/assignment-link-v2.txt")
	shared := pagetest.NewHost()
	shared.Stored["reservelab.a"] = string(work)
	p := pagetest.OpenTab(t, shared, "")
	p.Want("1. Two years", `value="2.5"`)
	p.OpenLink(strings.TrimSpace(string(fragment)))
	p.Act("student", "", "s001")
	p.Want("1. Two years (worth 2.5)")
}

func asStudent(t *testing.T, kinds ...string) *pagetest.Page {
	t.Helper()
	instructor := drafting(t, kinds[0])
	for _, kind := range kinds[1:] {
		instructor.Act("draft", kind, "true")
	}
	file := instructor.Download("save-assignment", "")
	p := pagetest.Open(t)
	p.OpenLink(link.Pack(link.Assignment, []byte(file)))
	p.Act("student", "", "ada")
	return p
}

func TestAStudentIsToldWhichFileToHandInAndWhenItIsOutOfDate(t *testing.T) {
	const saved, stale = "hand in that file", "changed an answer since you saved"
	p := asStudent(t, "cte", "carvm-reserve", "ratchet")
	p.Click("save-answers", "")
	p.Want("Questions 1, 2 and 3 have blank boxes.")
	p.WantNo(saved)
	p.Click("save-answers", "anyway")
	p.Want(saved, "answers.json</strong>")
	p.Act("answer", "1:0", "12")
	p.Want(stale)
	p.WantNo(saved)
	p.Click("save-answers", "anyway")
	p.Want(saved)
	p.Act("student", "", "grace")
	p.WantNo(saved, stale)
}

func TestAQuestionLeadsToItsLessonAndBack(t *testing.T) {
	p := asStudent(t, "cte", "carvm-reserve")
	p.Act("answer", "2:0", "28,500")
	p.Press("Read the lesson: CARVM")
	p.Want("Lesson 2 of", "Back to question 2 of your assignment")
	p.Click("back-to-question", "")
	p.Want(`value="28,500"`)
	if p.Host.Focused != "exercise:2" {
		t.Errorf("the focus is on %q", p.Host.Focused)
	}
	p.Click("page", "carvm")
	p.WantNo("Back to question")
}

// reopened opens a student's assignment again by its link, in a new browser tab.
func reopened(t *testing.T, p *pagetest.Page, file string) *pagetest.Page {
	t.Helper()
	p.Keep()
	tab := pagetest.OpenTab(t, p.Host, "")
	tab.OpenLink(link.Pack(link.Assignment, []byte(file)))
	return tab
}

func TestAStudentWhoComesBackFindsTheirIDAndWhatTheyChecked(t *testing.T) {
	file := drafting(t, "carvm-reserve").Download("save-assignment", "")
	p := pagetest.Open(t)
	p.OpenLink(link.Pack(link.Assignment, []byte(file)))
	p.Act("student", "", "ada")
	p.Press("Read the lesson: CARVM")
	p.Keep()
	if papers := strings.Count(fmt.Sprint(p.Host.Stored), ".paper."); papers != 1 {
		t.Errorf("%d assignments are kept before the first answer", papers)
	}
	p = reopened(t, p, file)
	p.Want(`value="ada"`)
	p.Act("answer", "1:0", "12")
	p.Click("check", "1")
	p.Click("reveal", "1")
	p = reopened(t, p, file)
	p.Want("Not yet.", "<strong>Hint.</strong>")
	p.Act("answer", "1:0", "13")
	reopened(t, p, file).WantNo("Not yet.")
}

func TestAnUnreadableBoxIsExplainedBesideAWrongOne(t *testing.T) {
	p := asStudent(t, "carvm-present-values")
	p.Act("answer", "1:2", "none")
	p.Click("check", "1")
	p.Want("“none” cannot be read")
	p.WantNo("Not yet.")
	p.Act("answer", "1:0", "12")
	p.Click("check", "1")
	p.Want("Not yet.", "“none” cannot be read")
}
