package browsertest

import (
	"fmt"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"

	"github.com/reservelab/reservelab/engine/lesson"
)

func (p *tab) typeInto(selector, text string) {
	p.t.Helper()
	p.press(selector, "\b"+text)
	p.settle()
}

func TestFromTheInstructorsLinkToTheMarks(t *testing.T) {
	instructor := openPage(t)
	instructor.click(action("place", "Learn"))
	instructor.wantAccessible("a lesson")
	instructor.click(action("page", "instructor"))
	instructor.typeInto(action("draft", "title"), "Week <1>")
	kinds := lesson.Kinds()
	for _, kind := range kinds {
		instructor.click(action("draft", kind.Key))
	}
	set, err := lesson.Load(instructor.download(action("save-assignment", "")))
	must(t, err)
	instructor.wantAccessible("the instructor's page")

	student := newTab(t, newBrowser(t)).visit(evaluate[string](instructor, `document.getElementById("link").value`))
	student.typeInto(action("student", ""), "S 042")
	exercises, err := set.Assignment.Exercises("s042")
	must(t, err)
	shown := student.text("#lesson")
	for _, e := range exercises {
		if !strings.Contains(shown, e.Question[0]) {
			t.Errorf("the browser does not ask what Go asks natively: %s", e.Question[0])
		}
	}
	mistake := exercises[0].Mistakes()[0]
	student.typeInto(action("answer", "1:0"), fmt.Sprintf("%.0f\r", mistake.Answers[0]))
	student.wantText(".feedback", mistake.Name)
	student.typeInto(action("answer", "3:0"), exercises[2].Unit.Format(exercises[2].Cells[0].Answer)+"\r")
	student.wantText(".feedback.right", "Right.")
	student.reload()
	student.click(action("save-answers", ""))
	student.wantText(".warnings", "Questions 2, 4")
	answers := student.download(action("save-answers", "anyway"))

	whole := writeFile(t, "s042.json", answers)
	cut := writeFile(t, "cut.json", answers[:200])
	instructor.upload(named("answers"), cut, whole)
	instructor.wantText(".warnings", "cut.json was not marked")
	marks := string(instructor.download(action("export-marks", "")))
	if !strings.Contains(marks, fmt.Sprintf("S 042,s042.json,1,%d,0,0,1,0", len(kinds))) {
		t.Errorf("the marks are %s", marks)
	}
	marks = string(commandLine(t, nil, "mark", cut, whole))
	if !strings.Contains(marks, fmt.Sprintf("s042.json,1,%d,0,0,1,0", len(kinds))) {
		t.Errorf("the command line's marks are %s", marks)
	}
}

func TestOnAPhoneAnExercisesCaseOpensWithTheWayBackInView(t *testing.T) {
	p := openPage(t)
	p.do(chromedp.EmulateViewport(390, 844))
	p.click(action("place", "Learn"))
	evaluate[bool](p, `document.querySelector(%s).click(), true`, action("page", "advising"))
	p.settle()
	p.click(action("reveal", "heirs-gain"))
	p.click(action("solve", "heirs-gain"))
	link := action("exercise-case", "heirs-gain")
	evaluate[bool](p, `document.querySelector(%s).scrollIntoView({block: "center"}), true`, link)
	p.click(link)
	if !p.isUncovered(action("leave-copy", "")) || !p.isUncovered("td.inspected") {
		t.Error("the way back, or the cell that is explained, cannot be seen")
	}
	p.travel(-1)
	if !p.isUncovered(link) {
		t.Error("the browser's Back button did not return to the exercise")
	}
}

// travel presses the browser's Back button, for -1, or its Forward button.
func (p *tab) travel(steps int) {
	p.t.Helper()
	const script = `new Promise((done) => {
		addEventListener("popstate", () => requestAnimationFrame(() => done(true)));
		history.go(Number(%s));
	})`
	evaluate[bool](p, script, fmt.Sprint(steps))
	p.settle()
}

func TestBackAndForwardMoveAmongPlacesAndLessons(t *testing.T) {
	p := openPage(t)
	p.click(action("place", "Learn"))
	p.click(action("page", "advising"))
	p.click(action("page", "glossary"))
	p.travel(-1)
	p.wantText("#lesson", "A client is offered")
	p.travel(-2)
	p.wantValue("method", "ag34")
	p.travel(2)
	p.wantText("#lesson", "A client is offered")
}
