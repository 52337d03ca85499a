package learn_test

import (
	"strings"
	"testing"

	"github.com/reservelab/reservelab/engine/lesson"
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
	p.Want("&lt;b&gt;", "with an unreadable answer", "Missing, so left as they were: B.")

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

func TestMarksSayWhenAWeightHasChangedSince(t *testing.T) {
	p := drafting(t, "cte")
	answers := string(lesson.Paper{Assignment: draftOf(t, p), Student: "a1"}.Save())
	p.Drop("a1.json", answers)
	p.WantNo("weights have changed")
	p.Act("weigh", "0", "3")
	p.Want("weights have changed")
	p.Drop("a1.json", answers)
	p.WantNo("weights have changed")
	if marks := p.Download("export-marks", ""); !strings.Contains(marks, "a1,a1.json,0,3,0") {
		t.Errorf("the marks are %s", marks)
	}
}
