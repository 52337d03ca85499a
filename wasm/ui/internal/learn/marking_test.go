package learn_test

import (
	"regexp"
	"strings"
	"testing"

	"github.com/reservelab/reservelab/engine/lesson"
	"github.com/reservelab/reservelab/wasm/ui"
	"github.com/reservelab/reservelab/wasm/ui/internal/learn"
	"github.com/reservelab/reservelab/wasm/ui/internal/pagetest"
)

func TestADroppedGradebookWaitsForMarksAndIsWithheldWhileAChoiceIsBad(t *testing.T) {
	p := pagetest.Open(t)
	p.Click("place", learn.Place)
	p.Click("page", "instructor")
	p.Drop("grades.csv", "Name,Username\nA,a1\nB,b2\n")
	p.Want("waiting for the answer files")
	set := lesson.Assignment{Title: "Week 3", Kinds: []string{"cte"}}
	p.Drop("a1.json", string(lesson.Paper{Assignment: set, Student: "a1", Answers: [][]string{{"<b>"}}}.Save()))
	p.Want("&lt;b&gt;", "with an unreadable answer", "no answer file, so their grades were left as they were: B.")

	p.Act("roster-option", "points", "ten")
	p.Want("give a number above 0")
	p.WantNo("export-roster")
	p.Act("roster-option", "points", "10")
	if got := p.Download("export-roster", ""); got != "Name,Username,Week 3\nA,a1,0.00\nB,b2,\n" {
		t.Errorf("the gradebook is %q", got)
	}
}

func TestTheDraftDownloadsAsAQuiz(t *testing.T) {
	p := pagetest.Open(t)
	p.Click("place", learn.Place)
	p.Click("page", "instructor")
	p.Act("draft", "cte", "true")
	p.Act("quiz-variants", "", "3")
	if got := p.Download("export-quiz", "moodle"); strings.Count(got, `<question type="numerical">`) != 3 {
		t.Errorf("the quiz is %s", got)
	}
}

const canvasRoster = "Student,ID,SIS User ID,SIS Login ID,Section\n\"One, A\",1,a1,a1,S\n"

// rightAnswers returns student a1's file, with every box of an assignment right.
func rightAnswers(t *testing.T, set lesson.Assignment) string {
	t.Helper()
	exercises, err := set.Exercises("a1")
	if err != nil {
		t.Fatal(err)
	}
	paper := lesson.Paper{Assignment: set, Student: "a1", Answers: make([][]string, len(exercises))}
	for i, e := range exercises {
		for _, cell := range e.Cells {
			paper.Answers[i] = append(paper.Answers[i], e.Unit.Format(cell.Answer))
		}
	}
	return string(paper.Save())
}

func wantGrade(t *testing.T, p *pagetest.Page, grade string) {
	t.Helper()
	p.Want("Download the gradebook")
	if got := p.Download("export-roster", ""); !strings.Contains(got, ",a1,a1,S,"+grade) {
		t.Errorf("the gradebook is %q, want a grade of %s", got, grade)
	}
}

func TestAGradebookFollowsTheWeightsOfAnAssignmentThatIsOpenedAfterTheFiles(t *testing.T) {
	set := lesson.Assignment{Title: "Week 3", Seed: 7, Draws: 2, Kinds: []string{"cte"}}
	b := pagetest.NewBrowser(t)
	p := b.Open()
	p.Click("page", "instructor")
	p.Drop("a1.json", rightAnswers(t, set))
	p.Drop("roster.csv", canvasRoster)
	wantGrade(t, p, "1.00")
	p.Receive(learn.AssignmentInput, []ui.File{{Name: "set.json", Data: lesson.Paper{Assignment: set}.Save()}})
	p.Act("weigh", "0", "3")
	wantGrade(t, p, "3.00")

	other := b.Open()
	other.Click("page", "instructor")
	other.Act("weigh", "0", "4")
	wantGrade(t, p, "4.00")
	p.Act("draft", "roll-up", "true")
	wantGrade(t, p, "4.00")
	p.Click("draft", "new")
	wantGrade(t, p, "4.00")
}

func TestNothingIsDownloadedWhileTheMarksAreByOldWeights(t *testing.T) {
	p := drafting(t, "cte")
	p.Drop("a1.json", rightAnswers(t, draftOf(t, p)))
	p.Drop("roster.csv", canvasRoster)
	clear(p.Host.Downloaded)
	p.Host.HoldsTasks = true
	p.Act("weigh", "0", "3")
	p.Want("cannot be downloaded until")
	p.WantNo("Download the gradebook")
	p.Click("export-roster", "")
	p.Click("export-marks", "")
	if len(p.Host.Downloaded) > 0 {
		t.Errorf("downloaded %v", p.Host.Downloaded)
	}
	p.Press("Stop")
	p.Host.HoldsTasks = false
	p.Press("Mark them again")
	wantGrade(t, p, "3.00")
}

func TestMarksSurviveAReloadAndClearingThemCanBeUndone(t *testing.T) {
	b := pagetest.NewBrowser(t)
	p := draftingIn(b, "cte")
	set := draftOf(t, p)
	p.Drop("z.json", string(lesson.Paper{Assignment: set, Student: "z9"}.Save()))
	p.Drop("a1.json", rightAnswers(t, set))
	p.Act("weigh", "0", "3")
	wantMarks := func() {
		t.Helper()
		p.Want("2 of 2 files marked")
		if got := p.Download("export-marks", ""); !regexp.MustCompile(`z9,z.json,0,3.*\na1,a1.json,3,3`).
			MatchString(got) {
			t.Errorf("the marks are %s", got)
		}
	}
	p = b.Reload(p)
	wantMarks()
	p.Click("clear-marks", "")
	p.WantNo("files marked")
	p.Click("accept", "")
	p = b.Reload(p)
	wantMarks()
}

func TestMarkingFollowsTheOpenEditionAndItsWeights(t *testing.T) {
	p := drafting(t, "cte")
	p.Act("draft", "title", "Week 3")
	p.Act("draft", "ratchet", "true")
	p.Act("draft", "roll-up", "true")
	original := draftOf(t, p)
	p.Act("draft", "account-value", "true")
	p.Act("weigh", "0", "3")
	p.Drop("old.json", rightAnswers(t, original))
	p.Drop("roster.csv", canvasRoster)
	p.Want("worth its weight", "with 3 exercises, not the one with 4", "have the weights that are set now")
	wantGrade(t, p, "5.00")
	p.Act("weigh", "1", "2")
	wantGrade(t, p, "6.00")

	longer := linkedDraft(t, p)
	for _, name := range []string{"new.json", "newer.json"} {
		p.Drop(name, rightAnswers(t, longer))
		p.Want("old.json was not marked: it answers the edition of", "with 3 exercises, not the one with 4")
		p.WantNo(name + " was not marked")
		wantGrade(t, p, "7.00")
	}

	p.Press("Go back to the one that was handed out")
	p.Want("1 of 3 files marked", "new.json was not marked", "with 4 exercises, not the one with 3")
	wantGrade(t, p, "6.00")
}
