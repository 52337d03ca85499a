package stage_test

import (
	"bytes"
	"maps"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/reservelab/reservelab/engine"
	"github.com/reservelab/reservelab/wasm/link"
	"github.com/reservelab/reservelab/wasm/ui/internal/pagetest"
	"github.com/reservelab/reservelab/wasm/ui/internal/record"
)

const equity = "contract.funds.equity"

// addSteps adds a step for each caption, and leaves the dialog open.
func addSteps(p *pagetest.Page, captions ...string) {
	p.Click("present", "")
	for _, caption := range captions {
		p.Act("choose", "caption", caption)
		p.Press("Add it to your talk")
	}
}

func fragmentOf(page string) string { return page[strings.LastIndexByte(page, '#')+1:] }

// savedTalk returns the talk in the dialog, by saving it as a page.
func savedTalk(t *testing.T, p *pagetest.Page) record.Talk {
	t.Helper()
	file, err := link.Unpack(fragmentOf(p.Download("talk-page", "")))
	if err != nil {
		t.Fatal(err)
	}
	talk, err := record.ParseTalk(file)
	if err != nil {
		t.Fatal(err)
	}
	return talk
}

func wantCaptions(t *testing.T, p *pagetest.Page, want ...string) {
	t.Helper()
	var got []string
	for _, step := range savedTalk(t, p).Steps {
		got = append(got, step.Caption)
	}
	if !slices.Equal(got, want) {
		t.Errorf("the captions are %q, want %q", got, want)
	}
}

func TestPresentModeKeepsTheChosenSlidersLiveOnACopy(t *testing.T) {
	p := pagetest.Open(t)
	p.Type("contract.issue_age", "61")
	mine := engine.Save(p.Case())
	p.Press("Present")
	p.Act("choose", "input:0", "contract.charges.fund")
	p.Act("choose", "chart", "streams")
	p.Act("choose", "figure:total_reserve", "false")
	p.Act("choose", "figure:account_value", "true")
	p.Press("Present this case")
	p.Want(`data-chart="streams"`, `data-figure="account_value"`, `max="1.6" step="0.005" value="0.8"`)
	p.WantNo(theForm, `data-chart="at_risk"`, `data-figure="total_reserve"`)
	if sliders := strings.Count(p.HTML(), `type="range"`); sliders != 3 {
		t.Errorf("there are %d sliders", sliders)
	}
	p.Act("slide", "contract.charges.fund", "1.5")
	p.WantInCase("contract.charges.fund", 0.015)
	p.Type("contract.charges.fund", "x")
	p.Want("Out of date", "is not a number")
	p.Press("Close")
	if after := engine.Save(p.Case()); !bytes.Equal(after, mine) {
		t.Errorf("the case has become %s", after)
	}
}

func TestEveryEditOfATalkCanBeUndone(t *testing.T) {
	p := pagetest.Open(t)
	addSteps(p, "A", "B", "C")
	p.Click("step-up", "2")
	p.Act("step-caption", "0", "An")
	p.Act("step-caption", "0", "Ant")
	p.Click("step-delete", "1")
	for _, want := range [][]string{{"Ant", "B"}, {"Ant", "C", "B"}, {"A", "C", "B"}, {"A", "B", "C"}, {"A", "B"}} {
		wantCaptions(t, p, want...)
		p.Click("talk-undo", "")
	}
}

func TestAStepIsEditedOnTheStage(t *testing.T) {
	p := pagetest.Open(t)
	addSteps(p, "A", "B")
	p.Click("step-show", "1")
	p.Press("Choose what to show")
	p.Act("choose", "caption", "Bee")
	p.Press("Done")
	p.Act("slide", equity, "30000")
	p.Press("Save them in this step")
	p.Press("Back")
	p.WantInCase(equity, 60000.0)
	p.Press("Next")
	p.WantInCase(equity, 30000.0)
	p.Press("Close")
	p.WantInCase(equity, 60000.0)
	p.Click("present", "")
	wantCaptions(t, p, "A", "Bee")
	p.Click("step-show", "1")
	p.WantInCase(equity, 30000.0)
}

func TestTwoTabsLoseNothingOfOneTalk(t *testing.T) {
	browser := pagetest.NewBrowser(t)
	first, second := browser.Open(), browser.Open()
	addSteps(first, "A")
	addSteps(second, "B")
	first.Click("talk-undo", "")
	addSteps(first, "C")
	first.Click("step-show", "0")
	second.Click("step-down", "0")
	first.Act("choose", "caption", "written over B")
	first.Want("The step was not changed")
	wantCaptions(t, second, "B", "A", "C")
}

func TestATalkIsListedUnderMyWorkAndGoesIntoBackups(t *testing.T) {
	browser := pagetest.NewBrowser(t)
	p := browser.Open()
	addSteps(p, "A", "B")
	p.Act("talk-title", "", "For the board")
	p = browser.Reload(p)
	p.Click("saved", "")
	p.Want("For the board", "2 steps")
	for key := range maps.Clone(browser.Stored) {
		if strings.HasPrefix(key, "reservelab.talk.") {
			p.Click("delete-record", key)
			p.WantNo("2 steps")
			p.Press("Bring it back")
		}
	}

	elsewhere := pagetest.Open(t)
	elsewhere.Drop("backup.json", p.Download("back-up", ""))
	elsewhere.Press("For the board")
	wantCaptions(t, elsewhere, "A", "B")
}

func TestASavedTalkOpensOnItsFirstStepWithItsCaptionsAsText(t *testing.T) {
	p := pagetest.Open(t)
	addSteps(p, `<img src=x> & "more"`)
	p.Type("contract.premium", "777,777")
	page := p.Download("talk-page", "")
	opened := pagetest.NewBrowser(t).OpenSavedPage(fragmentOf(page))
	opened.Want(onStage, "&lt;img src=x&gt; &amp; &#34;more&#34;")
	opened.WantNo("<img", "777,777")
	if strings.Contains(page, "<img") {
		t.Errorf("the saved page is %s", page)
	}
}

func TestACaseWithAWrongValueIsNotAddedToATalk(t *testing.T) {
	p := pagetest.Open(t)
	p.Type("contract.issue_age", "x")
	addSteps(p, "A")
	p.Want("Fix this first")
	p.WantNo("Present the talk")
}

func TestADamagedTalkIsRefusedWithItsReason(t *testing.T) {
	for file, want := range map[string]string{
		`{"reservelab_talk":1,"steps":[`:                            "the talk is damaged",
		`{"reservelab_talk":1,"steps":[],"stepz":1}`:                "stepz",
		`{"reservelab_talk":2,"slides":[]}`:                         "version is 2",
		`{"reservelab_talk":1}`:                                     "no steps",
		`{"reservelab_talk":1,"steps":[{"case":7}]}`:                "step 1 is damaged",
		`{"reservelab_talk":1,"steps":[{"case":{"method":"vm9"}}]}`: "vm9",
	} {
		p := pagetest.Open(t)
		p.OpenLink(link.Pack(link.Talk, []byte(file)))
		p.Want("The talk was not opened", want, theForm)
	}
}

func TestALaterReleasesTalkIsKeptAsItIs(t *testing.T) {
	const key = "reservelab.talk.later"
	const text = `{"version":4,"saved":"2030-01-01T00:00:00Z","value":{"reservelab_talk":2,"title":"Later","music":1}}`
	shared := pagetest.NewHost()
	shared.Stored[key] = text
	p := pagetest.OpenTab(t, shared, "")
	addSteps(p, "A")
	p.Click("open-talk", "later")
	p.Want("version is 2")
	if shared.Stored[key] != text {
		t.Errorf("the talk has become %s", shared.Stored[key])
	}
}

func readFixture(t *testing.T, name string) string {
	t.Helper()
	text, err := os.ReadFile("testdata/" + name)
	if err != nil {
		t.Fatal(err)
	}
	return strings.TrimSpace(string(text))
}

func TestTalksOfVersion1KeepOpening(t *testing.T) {
	restored, followed := pagetest.Open(t), pagetest.Open(t)
	restored.Drop("backup.json", readFixture(t, "talk-backup-v1.json"))
	restored.Press("For the board")
	restored.Press("Present the talk")
	followed.OpenLink(readFixture(t, "talk-link-v1.txt"))
	for _, p := range []*pagetest.Page{restored, followed} {
		p.Want("For the board", "Before the fall", `data-chart="streams"`, `data-figure="account_value" data-value="90000"`)
		p.Want(`name="contract.funds.equity"`)
		p.Press("Next")
		p.Want("After the fall", `class="summary"`)
		p.WantInCase(equity, 50000.0)
	}
}

func TestAStudyIsNamedAsOneAndHasNoSliderForItsOwnInput(t *testing.T) {
	p := pagetest.Open(t)
	p.Click("what-if", "total_reserve")
	p.Act("study-input", "study.by[0].path", "basis.interest")
	addSteps(p, "A study")
	p.Want("AG 34 · Vary an input")
	if inputs := savedTalk(t, p).Steps[0].Inputs; slices.Contains(inputs, "basis.interest") || !slices.Contains(inputs, equity) {
		t.Errorf("the sliders are %v", inputs)
	}
}

func TestAStepShowsItsFiguresInItsOwnOrder(t *testing.T) {
	p := pagetest.Open(t)
	p.Click("present", "")
	p.Click("ready-talk", "0")
	_, after, _ := strings.Cut(p.HTML(), `data-figure="general_account_reserve"`)
	if !strings.Contains(after, `data-figure="total_reserve"`) {
		t.Error("the reserve for the guarantee, which the caption is about, does not come first")
	}
}

func TestEveryRuleIsPresentedWithTheRulesThatItsHeadlineNames(t *testing.T) {
	p := pagetest.Open(t)
	p.Type("method", "every_rule")
	p.Click("present", "")
	p.Click("present-case", "")
	p.Want("(CARVM) to", "(Fair value)")
	for _, rule := range []string{"vm21", "carvm", "fair_value"} {
		p.Want(`data-figure="` + rule + `_above_cash_value"`)
	}
}
