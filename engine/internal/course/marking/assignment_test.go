package marking

import (
	"bytes"
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/reservelab/reservelab/engine"
	"github.com/reservelab/reservelab/engine/export"
	"github.com/reservelab/reservelab/engine/internal/course/exercise"
	"github.com/reservelab/reservelab/engine/internal/course/question"
	"github.com/reservelab/reservelab/engine/internal/enginetest/check"
)

var homework = Assignment{
	Title: "Week 3",
	Seed:  7,
	Kinds: []string{"account-ledger", "carvm-reserve", "stream-a", "integrated-reserve", "cte"},
}

func answered(t testing.TB, a Assignment, student string) Paper {
	exercises, err := a.Exercises(student)
	check.NoError(t, err)
	p := Paper{Assignment: a, Student: student}
	for _, e := range exercises {
		var typed []string
		for _, cell := range e.Cells {
			typed = append(typed, e.Unit.Format(cell.Answer))
		}
		p.Answers = append(p.Answers, typed)
	}
	return p
}

func TestAClassIsMarkedAroundItsDamagedFiles(t *testing.T) {
	a1, b2 := answered(t, homework, "A 1"), answered(t, homework, "=b2")
	b2.Answers[0][1], b2.Answers = "1", b2.Answers[:4]
	var book Markbook
	book.Add("other.json", answered(t, Assignment{Title: "Easier", Kinds: []string{"cte"}}, "d4").Save())
	book.Add("a1.json", a1.Save())
	book.Add("cut.json", a1.Save()[:90])
	book.Add("b2.json", b2.Save())
	book.Add("copied.json", Paper{Assignment: homework, Student: "c3", Answers: a1.Answers}.Save())
	book.Add("again.json", Paper{Assignment: homework, Student: "a1", Answers: a1.Answers}.Save())
	r := book.Report()
	var csv bytes.Buffer
	check.NoError(t, export.TableCSV(&csv, r.Table("marks")))
	for _, want := range []string{"A 1,a1.json,5,5,1,1,1,1,1,\n", "'=b2,b2.json,3.66666", "c3,copied.json,0,5", ",cut.json,,,", "answers another assignment", "a1,again.json,5,5,1,1,1,1,1,The same student as a1.json."} {
		if !strings.Contains(csv.String(), want) {
			t.Errorf("the marks lack %q:\n%s", want, &csv)
		}
	}
	if len(r.Notes) != 2 || !strings.HasPrefix(r.Notes[1].Text, "cut.json was not marked") {
		t.Errorf("got notes %v", r.Notes)
	}
}

func TestAVersion1AnswerFileKeepsItsMarks(t *testing.T) {
	data, err := os.ReadFile("testdata/answers-v1.json")
	check.NoError(t, err)
	var book Markbook
	book.Add("answers", data)
	const exercisesInTheFile = 33
	check.Same(t, "score", book.Report().Table("marks").Column("score").Values[0], exercisesInTheFile)
}

func FuzzLoad(f *testing.F) {
	f.Add(answered(f, homework, "a1").Save())
	f.Fuzz(func(t *testing.T, data []byte) {
		var book Markbook
		book.Add("file", data)
		if book.Report().Table("marks").Rows() != 1 {
			t.Error("the file has no row")
		}
	})
}

func BenchmarkMarking200Files(b *testing.B) {
	var files [][]byte
	for student := range 200 {
		files = append(files, answered(b, homework, fmt.Sprint(student)).Save())
	}
	b.Run("five-exercises-each", func(b *testing.B) {
		for b.Loop() {
			var book Markbook
			for _, file := range files {
				book.Add("file", file)
			}
			book.Report()
		}
	})
	b.Run("baseline-reading-only", func(b *testing.B) {
		for b.Loop() {
			for _, file := range files {
				_, _ = Load(file)
			}
		}
	})
}

func TestRemovingAQuestionKeepsTheOthersAndTheirWeights(t *testing.T) {
	set, _ := NewAssignment().Add(question.Question{Title: "First"})
	set, _ = set.Add(question.Question{Title: "Second"})
	set, _ = set.Weigh(1, 3)
	left := set.Remove(0)
	if len(left.Questions) != 1 || left.TitleOf(0) != "Second" || left.Weight(0) != 3 || set.TitleOf(0) != "First" {
		t.Errorf("%v became %v", set, left)
	}
}

func TestAnswerFilesAreWrittenAsTheyWereRead(t *testing.T) {
	for _, name := range []string{"answers-v1.json", "own-answers-v2.json", "assignment-v2.json", "answers-v2.json"} {
		file, _ := os.ReadFile("testdata/" + name)
		paper, err := Load(file)
		if err != nil ||
			!bytes.Equal(bytes.Join(bytes.Fields(paper.Save()), nil), bytes.Join(bytes.Fields(file), nil)) {
			t.Errorf("%s gives %v, and is written as %s", name, err, paper.Save())
		}
	}
}

func TestAVersion2AnswerFileKeepsItsQuestionsAndRefusesDamage(t *testing.T) {
	file, _ := os.ReadFile("testdata/own-answers-v2.json")
	paper, err := Load(file)
	if err != nil || paper.Saved.IsZero() {
		t.Fatalf("got %v, %v", paper, err)
	}
	exercises, _ := paper.Assignment.Exercises(paper.Student)
	for i, e := range exercises {
		if e.Mark(paper.Answers[i])[0] != exercise.Right {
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
		_, err := Load(bytes.Replace(file, []byte(damage[0]), []byte(damage[1]), 1))
		if !strings.Contains(fmt.Sprint(err), damage[2]) {
			t.Errorf("%s gives %v, want %q", damage[1], err, damage[2])
		}
	}
}

func TestAVersion2AssignmentWithOwnWordsMarksItsAnswers(t *testing.T) {
	file, _ := os.ReadFile("testdata/assignment-v2.json")
	answers, _ := os.ReadFile("testdata/answers-v2.json")
	set, err := Load(file)
	if err != nil || set.Assignment.OwnHint(0) == "" {
		t.Fatalf("got %v, %v", set, err)
	}
	book := Markbook{Assignment: &set.Assignment}
	book.Add("s001.json", answers)
	// One of two cells is right, in an exercise that is worth 2.5. Three more are blank.
	if scores := book.Scores(); scores.OutOf != 5.5 || len(scores.Submissions) != 1 ||
		scores.Submissions[0].Score != 1.25 {
		t.Errorf("the scores are %v", scores)
	}
}

// askedOf sets a question from a built-in example.
func askedOf(t *testing.T, name string, keys ...string) question.Question {
	t.Helper()
	example, _ := engine.FindExample(name)
	s, err := question.NewSource(example.Case)
	check.NoError(t, err)
	q, err := s.Question("Q", nil, keys)
	check.NoError(t, err)
	return q
}

func TestOnlyAVersion1AssignmentReadsAnswersAsTheFirstReleaseDid(t *testing.T) {
	for draws, want := range map[int]exercise.Verdict{0: exercise.Unreadable, 2: exercise.Right} {
		e, err := Assignment{Kinds: []string{"cte"}, Draws: draws}.Exercise(0, "a")
		check.NoError(t, err)
		e.Cells[0].Answer = 105000
		if got := e.Mark([]string{"105 000"})[0]; got != want {
			t.Errorf("with draws %d, 105 000 is %s, want %s", draws, got, want)
		}
	}
}

// The sample's answers were worked by hand from its questions, which are of the five kinds that the third release added.
func TestAnAnswerFileOfTheLaterExercisesKeepsItsFullMarks(t *testing.T) {
	file, err := os.ReadFile("testdata/index-answers-v2.json")
	check.NoError(t, err)
	var book Markbook
	book.Add("ada.json", file)
	if scores := book.Scores(); scores.OutOf != 5 || len(scores.Submissions) != 1 || scores.Submissions[0].Score != 5 {
		t.Errorf("the scores are %v", scores)
	}
}
