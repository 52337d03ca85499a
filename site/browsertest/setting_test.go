package browsertest

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"

	"github.com/reservelab/reservelab/engine/lesson"
)

// twoYearCase has no deaths and no charges, so below 5% its reserve is the fund grown for two years and discounted.
const twoYearCase = `{"version": 1, "method": "carvm", "title": "Two years",
	"contract": {"issue_age": 60, "maturity_age": 62, "premium": 10000, "funds": {"fixed": 10000}, "guaranteed_rates": [0.05]},
	"basis": {"interest": 0.03, "mortality": "none"}}`

func TestFromACaseToAQuestionAnAnswerAndAFilledRoster(t *testing.T) {
	instructor := openPage(t)
	instructor.openCase([]byte(twoYearCase))
	instructor.click(action("place", "Learn"))
	instructor.click(action("page", "instructor"))
	instructor.typeInto(action("draft", "title"), "Week 3")
	instructor.click(action("compose", "begin"))
	instructor.click(action("compose", "ask:reserve"))
	instructor.click(action("compose", "vary:basis.interest"))
	instructor.typeInto(action("compose", "1:basis.interest"), "90")
	instructor.click(action("compose", "set"))
	instructor.wantText("#composer", "the case cannot be used")
	instructor.wantAccessible("a question being set")
	instructor.typeInto(action("compose", "1:basis.interest"), "4")
	instructor.click(action("compose", "set"))
	instructor.typeInto(action("weigh", "0"), "3")
	instructor.click(action("draft", "cte"))
	// Scrolled, a checkbox lies under the masthead, whose buttons then count as its neighbours.
	evaluate[bool](instructor, `(scrollTo(0, 0), true)`)
	instructor.wantAccessible("a previewed question")
	handedOut := writeFile(t, "week-3.html", instructor.download(action("save-page", "assignment")))

	student := newTab(t, newBrowser(t)).visit("file://" + handedOut)
	student.typeInto(action("student", ""), "0071")
	stated := regexp.MustCompile(`Valuation interest is ([\d.]+)%`).FindStringSubmatch(student.text("#lesson"))
	if stated == nil {
		t.Fatalf("the question has no interest rate: %s", student.text("#lesson"))
	}
	rate, err := strconv.ParseFloat(stated[1], 64)
	must(t, err)
	reserve := fmt.Sprintf("%.2f", 11025/(1+rate/100)/(1+rate/100))
	student.typeInto(action("answer", "1:0"), reserve[:2]+" "+strings.Replace(reserve[2:], ".", ",", 1))
	student.click(action("save-answers", ""))
	student.wantText(".warnings", "Question 2 has a blank box.")
	answers := student.download(action("save-answers", "anyway"))
	student.reload()
	if student.has(action("page", "instructor")) {
		student.click(action("page", "instructor"))
	}
	if student.has(action("draft", "title")) || student.has(named("answers")) {
		t.Error("the student's page has the instructor's tools")
	}

	const roster = "Student,ID,SIS User ID,Section,Week 3 (71)\n    Points Possible,,,,4\nOne,501,0071,Life,%s\nTwo,502,0072,Life,\n"
	instructor.upload(named("answers"), writeFile(t, "0071.json", answers))
	instructor.upload(named("roster"), writeFile(t, "grades.csv", fmt.Appendf(nil, roster, "")))
	instructor.wantText("#gradebook", "Two")
	if filled := string(instructor.download(action("export-roster", ""))); filled != fmt.Sprintf(roster, "3.00") {
		t.Errorf("the roster came back as %q", filled)
	}
}

func TestWorksheetsCarryTheIDOnEveryPageAndTheGridFitsOne(t *testing.T) {
	p := openPage(t)
	p.click(action("place", "Learn"))
	p.click(action("page", "instructor"))
	for _, kind := range lesson.Kinds()[:6] {
		p.click(action("draft", kind.Key))
	}
	p.choose("#roster", "s01\ns02\ns03")
	p.click(action("sheet", "worksheet"))
	pages := map[string]int{}
	for number, page := range p.printed(chromedp.PaperLetter) {
		id := regexp.MustCompile(`^Student id: (s0\d)`).FindStringSubmatch(oneLine(page))
		if id == nil {
			t.Fatalf("page %d has no id at its head: %s", number+1, page)
		}
		pages[id[1]]++
		if want := fmt.Sprint("Page ", pages[id[1]]); !strings.Contains(oneLine(page), want) {
			t.Errorf("page %d should be numbered %q: %s", number+1, want, page)
		}
		if boxes := strings.Count(page, "Your working"); boxes != strings.Count(page, "to within") {
			t.Errorf("page %d has %d boxes, which is not one for each question's end: %s", number+1, boxes, page)
		}
	}
	if pages["s01"] < 2 || pages["s02"] < 2 {
		t.Errorf("the students' pages are %v, want several each", pages)
	}

	p.click(action("sheet", ""))
	var class []string
	for i := range 35 {
		class = append(class, fmt.Sprintf("s%02d", i+1))
	}
	p.choose("#roster", strings.Join(class, "\n"))
	set, err := lesson.Load(p.download(action("save-assignment", "")))
	must(t, err)
	p.click(action("sheet", "grid"))
	p.wantAccessible("the key as a grid")
	exercises, err := set.Assignment.Exercises("s35")
	must(t, err)
	row := "s35 " + exercises[0].Unit.Cell(exercises[0].Cells[0].Answer)
	if grid := p.printed(chromedp.PaperLetter); len(grid) != 1 || !strings.Contains(oneLine(grid...), row) {
		t.Errorf("the grid takes %d pages, and should have %q: %s", len(grid), row, grid)
	}
}
