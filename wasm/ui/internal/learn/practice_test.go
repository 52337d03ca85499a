package learn_test

import (
	"strings"
	"testing"

	"github.com/reservelab/reservelab/engine/lesson"
	"github.com/reservelab/reservelab/wasm/ui/internal/learn"
	"github.com/reservelab/reservelab/wasm/ui/internal/pagetest"
)

func TestAnExerciseOpensInTheCalculatorOnItsCell(t *testing.T) {
	p := pagetest.Open(t)
	opened := 0
	for _, l := range lesson.Lessons() {
		for _, k := range l.Kinds {
			kind := k.Key
			e, err := lesson.DrawVersion(kind, 1, lesson.LatestDraws)
			if err != nil {
				t.Fatal(err)
			}
			_, hasCase := e.Case()
			if ref, found := e.Source(); !found || !hasCase || ref.Table == "" {
				continue
			}
			p.Click("place", learn.Place)
			p.Click("page", l.Key)
			p.HTML()
			p.Click("reveal", kind)
			p.Click("reveal", kind)
			p.Click("exercise-case", kind)
			if !strings.Contains(p.HTML(), "inspected") {
				t.Errorf("%s opens with no cell marked", kind)
			}
			opened++
		}
	}
	if opened < 10 {
		t.Errorf("only %d were opened", opened)
	}
}

func TestAnExamplesOtherInputsAreInWords(t *testing.T) {
	p := pagetest.Open(t)
	p.Click("place", learn.Place)
	p.Click("page", "spda")
	p.Want(">Yes</dd>", ">1 month</dd>")
	p.WantNo(">true</dd>")
}

func TestAnExercisesCaseLeadsBackToItAndToOnesOwnCase(t *testing.T) {
	p := pagetest.Open(t)
	p.Type("contract.funds.equity", "61234")
	p.Click("place", "Learn")
	p.Click("page", "advising")
	p.HTML()
	p.Click("reveal", "heirs-gain")
	p.Click("reveal", "heirs-gain")
	p.Click("exercise-case", "heirs-gain")
	p.Want("Its answers are worked from these numbers", "Back to the exercise")
	p.WantNo("Amount paid in") // which is asked only of a contract that the client already has
	p.Click("accept", "")
	if p.Host.Focused != "exercise:heirs-gain" {
		t.Errorf("the focus is on %q", p.Host.Focused)
	}
	p.Click("place", "Reserve")
	p.Want("61,234")
}

func TestTheBrowsersBackButtonReturnsToTheExerciseAndLosesNoEdit(t *testing.T) {
	for typed, want := range map[string]any{"": "A client", "Another": "Another"} {
		p := pagetest.Open(t)
		p.Click("place", "Illustrate")
		p.Type("illustration.client", "A client")
		p.Click("place", "Learn")
		p.Click("page", "advising")
		p.HTML()
		p.Click("exercise-case", "heirs-gain")
		p.Want("The headline averages many markets")
		if typed != "" {
			p.Type("illustration.client", typed)
		}
		if !p.Back() || p.Host.Focused != "exercise:heirs-gain" {
			t.Errorf("the focus is on %q", p.Host.Focused)
		}
		if p.Back() {
			t.Error("a second press did not leave the page")
		}
		p.Click("place", "Illustrate")
		p.WantInCase("illustration.client", want)
	}
}
