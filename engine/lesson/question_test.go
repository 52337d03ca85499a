package lesson_test

import (
	"bytes"
	"fmt"
	"math"
	"os"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/reservelab/reservelab/engine"
	"github.com/reservelab/reservelab/engine/lesson"
)

// twoYears has no deaths and no charges, so its reserve is the fund grown at 5% and discounted, or else the fund.
const twoYears = `{"version": 1, "method": "carvm", "title": "Two years",
	"contract": {"issue_age": 60, "maturity_age": 62, "premium": 10000, "funds": {"fixed": 10000},
		"guaranteed_rates": [0.05]},
	"basis": {"interest": 0.03, "mortality": "none"}}`

func sourceOf(t *testing.T, file string) *lesson.Source {
	t.Helper()
	c, err := engine.Load([]byte(file))
	if err != nil {
		t.Fatal(err)
	}
	s, err := lesson.NewSource(c)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func TestAnOwnQuestionIsSolvedFromItsText(t *testing.T) {
	vary := []lesson.Range{{Path: "basis.interest", Low: 0.02, High: 0.04, Step: 0.0025}}
	q, err := sourceOf(t, twoYears).Question("Mine", vary, []string{"reserve"})
	if err != nil {
		t.Fatal(err)
	}
	set, _ := lesson.Assignment{Seed: 7, Draws: lesson.LatestDraws}.Add(q)
	paper, err := lesson.Load(lesson.Paper{Assignment: set}.Save())
	if err != nil || !paper.Assignment.Equal(set) {
		t.Fatalf("the file gives %v, %v", paper, err)
	}
	rates := map[float64]bool{}
	for student := range 100 {
		e, err := paper.Assignment.Exercise(0, fmt.Sprint(student))
		if err != nil {
			t.Fatal(err)
		}
		found := regexp.MustCompile(`Valuation interest is ([\d.]+)%`).FindStringSubmatch(strings.Join(e.Question, " "))
		rate, _ := strconv.ParseFloat(found[1], 64)
		rates[rate] = true
		if want := 11025 / (1 + rate/100) / (1 + rate/100); math.Abs(e.Cells[0].Answer-want) > 1e-6 {
			t.Errorf("at %v%% the answer is %v, want %v", rate, e.Cells[0].Answer, want)
		}
	}
	if len(rates) != 9 || !rates[2] || !rates[4] {
		t.Errorf("the rates drawn are %v, want the nine from 2 to 4", rates)
	}
}

func TestAQuestionThatCannotBeAnsweredIsRefusedWithTheReason(t *testing.T) {
	s := sourceOf(t, twoYears)
	for want, r := range map[string]lesson.Range{
		"“Age at issue” at 62":      {Path: "contract.issue_age", Low: 58, High: 63, Step: 1},
		"not a whole number":        {Path: "contract.issue_age", Low: 58, High: 60, Step: 0.5},
		"Put the lower value first": {Path: "basis.interest", Low: 0.04, High: 0.02, Step: 0.01},
		"does not fit":              {Path: "basis.interest", Low: 0.02, High: 0.04},
		"the answer was the same":   {Path: "basis.interest", Low: 0.06, High: 0.08, Step: 0.01},
		"not one of the case's":     {Path: "contract.colour", Low: 1, High: 2, Step: 1},
	} {
		if _, err := s.Question("Q", []lesson.Range{r}, []string{"reserve"}); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%v gives %v, want %q", r, err, want)
		}
	}
	for want, ask := range map[string][]string{
		"asks for 0":      nil,
		"no figure":       {"profit"},
		"different units": {"reserve", "greatest_year"},
	} {
		if _, err := s.Question("Q", nil, ask); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%v gives %v, want %q", ask, err, want)
		}
	}
}

func TestASimulatedQuestionStatesItsSeedThoughTheCaseOmitsIt(t *testing.T) {
	example, _ := engine.FindExample("guarantee-cost-ratchet")
	c := example.Case.With("scenarios.seed", nil).With("scenarios.count", 5000.0).With("title", "Private")
	s := sourceOf(t, string(engine.Save(c)))
	q, err := s.Question("Cost", nil, []string{s.Figures[0].Key})
	if err != nil {
		t.Fatal(err)
	}
	set, _ := lesson.NewAssignment().Add(q)
	e, _ := set.Exercise(0, "a")
	text := strings.Join(e.Question, " ")
	for _, want := range []string{"Seed: 1", ": 1000", lesson.SimulationNote} {
		if !strings.Contains(text, want) {
			t.Errorf("the question lacks %q: %s", want, text)
		}
	}
	if bytes.Contains(q.Case, []byte("Private")) {
		t.Error("the case's title is handed out")
	}
}

func TestRemovingAQuestionKeepsTheOthersAndTheirWeights(t *testing.T) {
	set, _ := lesson.NewAssignment().Add(lesson.Question{Title: "First"})
	set, _ = set.Add(lesson.Question{Title: "Second"})
	set, _ = set.Weigh(1, 3)
	left := set.Remove(0)
	if len(left.Questions) != 1 || left.TitleOf(0) != "Second" || left.Weight(0) != 3 || set.TitleOf(0) != "First" {
		t.Errorf("%v became %v", set, left)
	}
}

func TestAnswerFilesAreWrittenAsTheyWereRead(t *testing.T) {
	for _, name := range []string{"answers-v1.json", "own-answers-v2.json", "assignment-v2.json", "answers-v2.json"} {
		file, _ := os.ReadFile("testdata/" + name)
		paper, err := lesson.Load(file)
		if err != nil ||
			!bytes.Equal(bytes.Join(bytes.Fields(paper.Save()), nil), bytes.Join(bytes.Fields(file), nil)) {
			t.Errorf("%s gives %v, and is written as %s", name, err, paper.Save())
		}
	}
}

func TestAVersion2AnswerFileKeepsItsQuestionsAndRefusesDamage(t *testing.T) {
	file, _ := os.ReadFile("testdata/own-answers-v2.json")
	paper, err := lesson.Load(file)
	if err != nil || paper.Saved.IsZero() {
		t.Fatalf("got %v, %v", paper, err)
	}
	exercises, _ := paper.Assignment.Exercises(paper.Student)
	for i, e := range exercises {
		if e.Mark(paper.Answers[i])[0] != lesson.Right {
			t.Errorf("%v is no longer right for %v", paper.Answers[i], e.Question)
		}
	}
	for _, damage := range [][3]string{
		{`"version": 2`, `"version": 1`, "need version 2"},
		{`"version": 2`, `"version": 3`, "newer Reserve Lab"},
		{`"draws": 2`, `"draws": 99`, "newer Reserve Lab"},
		{`2.5`, `-1`, "cannot be a weight"},
		{`2.5`, `2.5, 1`, "one for each"},
		{`"vary"`, `"without": ["contract"], "vary"`, "can do without"},
		{`"version": 2`, `"version": "2"`, "is not a number"},
		{`3141592653`, `null`, "seed: it is missing"},
		{`2.5`, `"2,5"`, `"weights" cannot hold this string`},
		{`21T09`, `21 09`, "not a time such as"},
		{`"own-1"`, `"own-2"`, "no exercise"},
		{`"step": 0.0025`, `"step": 1e-300`, "over a million"},
		{`"issue_age": 60`, `"issue_age": 70`, "maturity_age"},
	} {
		_, err := lesson.Load(bytes.Replace(file, []byte(damage[0]), []byte(damage[1]), 1))
		if !strings.Contains(fmt.Sprint(err), damage[2]) {
			t.Errorf("%s gives %v, want %q", damage[1], err, damage[2])
		}
	}
}

func TestAVersion2AssignmentWithOwnWordsMarksItsAnswers(t *testing.T) {
	file, _ := os.ReadFile("testdata/assignment-v2.json")
	answers, _ := os.ReadFile("testdata/answers-v2.json")
	set, err := lesson.Load(file)
	if err != nil || set.Assignment.OwnHint(0) == "" {
		t.Fatalf("got %v, %v", set, err)
	}
	book := lesson.Markbook{Assignment: &set.Assignment}
	book.Add("s001.json", answers)
	// One of two cells is right, in an exercise that is worth 2.5. Three more are blank.
	if scores := book.Scores(); scores.OutOf != 5.5 || len(scores.Submissions) != 1 ||
		scores.Submissions[0].Score != 1.25 {
		t.Errorf("the scores are %v", scores)
	}
}
