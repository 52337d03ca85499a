package results_test

import (
	"context"
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/reservelab/reservelab/engine"
	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/wasm/ui/internal/pagetest"
)

func figureOf(t *testing.T, c form.Case, key string) float64 {
	t.Helper()
	r, err := engine.Run(context.Background(), c.With("study", nil))
	if err != nil {
		t.Fatal(err)
	}
	return r.Figure(key).Value
}

func TestWhatIfIsOneClickFromAFigureAndACellOpensAsACase(t *testing.T) {
	p := pagetest.Open(t)
	p.Want(`data-action="what-if" data-arg="general_account_reserve"`)
	p.Click("what-if", "general_account_reserve")
	p.Want("“General account reserve” ranges from", `data-chart="what_if"`, `<option value="contract.sex">`,
		`<option value="contract.charges.annual_fee">`, "An example, for")

	p.Act("study-input", "study.by[0].path", "basis.interest")
	p.Act("study-value", "study.by[0].values", "3,4 5%, 900")
	p.Act("study-input", "study.by[1].path", "contract.funds")
	p.Act("study-value", "study.by[1].values", "60,000, $90,000")
	want := figureOf(t, p.Case().With("basis.interest", 0.04).With("contract.funds", map[string]any{"equity": 67_500, "bond": 22_500}),
		"general_account_reserve")
	rows := shownReport(t, p).Tables["what_if"].Rows
	if len(rows) != 8 || fmt.Sprintf("%.4f", rows[3][2]) != fmt.Sprintf("%.4f", want) {
		t.Errorf("the table is %v, and the case at 4%% and $90,000 gives %v", rows, want)
	}
	p.Want(`class="chart heat"`, `value="3, 4, 5, 900"`, `value="60,000, $90,000"`, `<td class="empty">`, "Valuation interest: 900%")

	p.Click("open-run", "4")
	p.WantInCase("basis.interest", 0.04)
	p.WantInCase("study", nil)
	p.WantInCase("title", nil)
	p.Back()
	p.Want(`class="chart heat"`)
	p.Act("cell", "what_if", "1 0")
	p.WantInCase("basis.interest", 0.03)
	p.Back()

	p.Act("study-value", "study.by[0].values", "3, four")
	p.Want("Out of date", "&#34;four&#34; is not a value")
	p.Click("study-close", "")
	p.WantNo("Out of date", "Kind of study")
}

func TestEveryKindOfStudyAnswersAsSoonAsItIsChosen(t *testing.T) {
	for _, example := range []string{"ag34-roll-up", "every-rule", "illustration-client", "ulsg-45"} {
		p := pagetest.Open(t)
		p.Click("example", example)
		switch example {
		case "every-rule":
			p.Type("scenarios.count", "4")
		case "illustration-client":
			p.Type("market.many", "history")
		}
		p.Click("what-if", "")
		for kind, table := range map[string]string{"vary": "what_if", "stress": "stress", "solve": "solve", "replay": "replay"} {
			if kind == "replay" && example == "ulsg-45" {
				p.WantNo("Replay history")
				continue
			}
			p.Click("study", kind)
			p.Want(`data-table="` + table + `"`)
			p.WantNo("Out of date", "NaN")
		}
	}
}

func TestASolutionCanBePutIntoTheCase(t *testing.T) {
	p := pagetest.Open(t)
	p.Click("what-if", "general_account_reserve")
	p.Click("study", "solve")
	p.Act("study-value", "study.until", "2,000")
	p.Press("Use this solution")
	p.Want("$2,000.00")
	p.WantInCase("study", nil)
}

func TestAPinnedCaseIsExplainedAndTravelsInALink(t *testing.T) {
	p := pagetest.Open(t)
	p.Click("pin", "")
	p.Want("This case is pinned", "An example, for")
	p.Type("contract.funds.bond", "21000")
	p.Type("contract.sex", "female")
	p.Click("view", "difference")
	p.Want("<td>$20,000</td><td>$21,000</td>", "<td>Male</td><td>Female</td>", "<td>$75,000</td><td>$76,000</td><td>+$1,000</td>",
		"<td>1,000.00</td>", "<span>Market</span>", "<span>Terms</span>", `class="behind `, `data-figure="total_reserve"`)
	if page := p.HTML(); strings.Index(page, "<td>Male</td>") > strings.Index(page, "“Total reserve”") {
		t.Error("the changed inputs do not come first")
	}
	if steps := shownReport(t, p).Tables["steps"].Rows; len(steps) != 3 {
		t.Errorf("the exported steps are %v", steps)
	}

	file := p.Download("save-page", "case")
	opened := pagetest.Open(t)
	opened.OpenLink(file[strings.LastIndexByte(file, '#')+1:])
	opened.Want("<td>$20,000</td><td>$21,000</td>")

	p.Click("what-if", "total_reserve")
	p.Click("study-close", "")
	p.Want("<td>$20,000</td><td>$21,000</td>")
	p.Click("example", "ag34-reinsured")
	p.WantNo("What changed")
	p.Press("Compare with the pinned case")
	p.Want("What changed")
	p.Press("Go back to the pinned case")
	p.WantInCase("contract.funds.bond", 20_000.0)
	p.Press("Unpin")
	p.WantInCase("study", nil)
	p.WantNo("pinned case")
}

func TestAPinnedIllustrationKeepsItsAnswerAndItsFiguresLabels(t *testing.T) {
	p := pagetest.Open(t)
	p.Click("place", "Illustrate")
	p.Type("illustration.death_age", "80")
	p.Click("pin", "")
	p.Type("illustration.death_age", "81")
	p.Want("Your choices", "at 80)</td>", "at 81</td>")
}

func TestAPinFollowsIntoARuleAndBack(t *testing.T) {
	p := pagetest.Open(t)
	p.Click("example", "every-rule")
	p.Type("scenarios.count", "20")
	p.Click("pin", "")
	p.Type("contract.funds.equity", "50000")
	p.Want("“VM-21 above the cash surrender value” rises")
	p.Click("shortcut", "4")
	p.Want("“VM-21 reserve” falls", "The amount above the cash surrender value rises")
	p.Click("what-if", "reserve")
	p.Click("rules", "")
	p.Want("“VM-21 above the cash surrender value” rises")
}

// These files must go on opening in every later release, and must never be edited.
func TestAStoredStudyOpensFromAFileAndFromALink(t *testing.T) {
	read := func(name string) string {
		data, err := os.ReadFile("testdata/" + name)
		if err != nil {
			t.Fatal(err)
		}
		return strings.TrimSpace(string(data))
	}
	p := pagetest.Open(t)
	p.Drop("study.json", read("vary-v1.json"))
	p.Want(`class="chart heat"`, "<td>4.00%</td><td>70</td>")
	p.OpenLink(read("compare-v1.link"))
	p.Want("<td>$20,000</td><td>$21,000</td>", "<td>Male</td><td>Female</td>")
}

func TestAStressTestTakesTheSizeOfTheFallInStocks(t *testing.T) {
	p := pagetest.Open(t)
	p.Click("what-if", "")
	p.Click("study", "stress")
	p.Act("study-value", "study.stock_move", "30")
	p.Want("Stock prices ± 30%")
	p.Act("study-value", "study.stock_move", "")
	p.Want("Stock prices ± 20%")
}

func TestWhatIfListsTheInputsThatTheCaseGivesFirst(t *testing.T) {
	p := pagetest.Open(t)
	p.Click("what-if", "")
	given, others, _ := strings.Cut(p.HTML(), ": other inputs")
	const interest, fee = `<option value="basis.interest">`, `<option value="contract.charges.annual_fee">`
	if !strings.Contains(given, interest) || strings.Contains(given, fee) || !strings.Contains(others, fee) {
		t.Error("the valuation interest rate should come before the annual fee, which the case leaves out")
	}
}

func TestAStudysInputIsFoundByAnyOfItsNames(t *testing.T) {
	p := pagetest.Open(t)
	p.Click("what-if", "")
	for query, path := range map[string]string{
		"M&E":           "contract.charges.mortality_expense",
		"gender":        "contract.sex",
		"account value": "contract.funds",
	} {
		p.Act("study-find", "", query)
		p.Click("study-found", "")
		p.WantInCase("study.by[0].path", path)
		p.WantNo("Press Enter to choose")
	}
	p.Click("study", "solve")
	p.Act("study-find", "", "gender")
	p.Want("can change no input of that name")
	p.Act("study-find", "", "interest")
	p.Click("study-found", "basis.interest")
	p.WantInCase("study.for", "basis.interest")
}
