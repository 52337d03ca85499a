package importer_test

import (
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/reservelab/reservelab/wasm/ui/internal/pagetest"
)

const block = "issue_age,premium\n60,100000\n65,200000\n"

func TestDataEntersTheCaseOnlyWhenUsedAndCanBeTakenBack(t *testing.T) {
	p := pagetest.Open(t)
	p.Drop("block.csv", block)
	p.Want("Your own data</h2>", "Use it")
	p.WantNo("2 from")
	p.Click("import-use", "")
	p.Want("2 from")
	p.WantInCase("contracts.name", "block.csv")
	p.Click("accept", "")
	p.WantInCase("contracts.name", nil)
}

func TestLearnHasNoUseForATable(t *testing.T) {
	p := pagetest.Open(t)
	p.Click("place", "Learn")
	p.Drop("block.csv", block)
	p.Want("block.csv was not read")
}

const modelPoints = "point_id,age_at_entry,sex,policy_count,duration_mth,premium_pp,av_pp_init\n1,61,M,10,24,50000,47000\n"

func TestColumnsAreMappedOnceAndRememberedForTheNextVisit(t *testing.T) {
	shared := pagetest.NewHost()
	p := pagetest.OpenTab(t, shared, "")
	p.Drop("points.csv", modelPoints)
	p.Want("What each column means", "no field is called")
	p.WantNo("Use it")
	p.Act("import-answer", "map.premium_pp", "contract.funds.equity")
	p.Act("import-answer", "map.av_pp_init", "contract.funds.equity")
	p.Want("is the second column")
	p.Act("import-answer", "map.premium_pp", "contract.premium")
	p.Want("10 contracts in 1 row", "The mean of the column “premium_pp” is $50,000.00")
	p.Click("import-use", "")
	p.Click("remove", "contracts")

	p = pagetest.OpenTab(t, shared, "")
	p.Click("example", "carvm-textbook")
	p.Drop("next.csv", modelPoints)
	p.Want("Use it")
	p.Click("saved", "")
	p.WantNo(">Columns<")
}

func TestAFileIsTakenForTheKindThatItIs(t *testing.T) {
	for name, kind := range map[string]string{
		"monthly-prices.csv":           "returns",
		"bill-returns-in-percent.csv":  "returns",
		"scenarios-time-zero.csv":      "scenarios",
		"life-table-year-first.csv":    "mortality",
		"mortality-sex-column.csv":     "mortality",
		"same-heading-twice.csv":       "mortality",
		"select-grid.csv":              "mortality",
		"scale-age-by-year.csv":        "scale",
		"model-points.csv":             "contracts",
		"contracts-total-row.csv":      "contracts",
		"ten-funds.csv":                "contracts",
		"withdrawal-amount.csv":        "contracts",
		"hmd-death-rates.txt":          "mortality",
		"select-survivors.csv":         "mortality",
		"survivors-named-by-table.csv": "mortality",
		"table-and-sex-rows.csv":       "mortality",
		"row-numbers.csv":              "mortality",
		"fund-names.csv":               "scenarios",
		"timestep.csv":                 "rates",
		"low-yields.csv":               "curve",
		"lapse-list.csv":               "lapses",
	} {
		p := dropSample(t, name)
		if got := chosenKind.FindStringSubmatch(p.HTML())[1]; got != kind {
			t.Errorf("%s is taken for %s", name, got)
		}
	}
}

var chosenKind = regexp.MustCompile(`(?s)What it holds.*?<option value="(\w*)" selected`)

func TestABlockIsKnownByWhatItHoldsWhateverItsHeadings(t *testing.T) {
	const rows = "\nA-1,M,62,3,100000,91000\nA-2,F,70,5.5,250000,262000\nA-3,M,58,1,50000,48000\n"
	for _, headings := range []string{
		"Policy No,Gender,Age @ Issue,Yrs in force,Total deposits,Current AV",
		"Cert,M/F,Age,Years,Paid in,Worth",
		"Nr,Geschlecht,Alter,Jahre,Beitrag,Wert",
	} {
		p := pagetest.Open(t)
		p.Drop("export.csv", headings+rows)
		if got := chosenKind.FindStringSubmatch(p.HTML())[1]; got != "contracts" {
			t.Errorf("%s is taken for %q", headings, got)
		}
		p.Want("What each column means")
	}
}

func TestEachQuestionOnAFileCanBeAnsweredInThePage(t *testing.T) {
	for name, answers := range map[string][]string{
		"hmd-death-rates.txt":   {"table=2", "measure=m"},
		"two-pairs.csv":         {"table=both", "pair=1"},
		"low-yields.csv":        {"unit=percent"},
		"fund-names.csv":        {"map.US=equity", "map.INT=specialty", "map.MONEY=money_market"},
		"date-and-duration.csv": {"map.entry_date=issue_date", "source.duration=dates", "valuation_date=2023-12-31"},
	} {
		t.Run(name, func(t *testing.T) {
			p := dropSample(t, name)
			for _, pair := range answers {
				key, answer, _ := strings.Cut(pair, "=")
				p.WantNo("Use it")
				p.Want(`id="ask:` + key + `"`)
				if key != "valuation_date" { // it is typed
					p.Want(`<option value="` + answer + `"`)
				}
				p.Act("import-answer", key, answer)
			}
			p.Want("Use it")
		})
	}
}

// dropSample drops one of the readers' samples on a method that has a use for most kinds of file.
func dropSample(t *testing.T, name string) *pagetest.Page {
	file, err := os.ReadFile("../../../../engine/userfile/testdata/" + name)
	if err != nil {
		t.Fatal(err)
	}
	p := pagetest.Open(t)
	p.Click("example", "adequacy")
	p.Click("stop", "")
	p.Drop(name, string(file))
	return p
}

func TestAWarningOnAFileStaysWithItsData(t *testing.T) {
	p := pagetest.Open(t)
	p.Drop("sexes.csv", "id,sex\nA,F\n")
	p.Want("The file gives no age, duration or amount")
	p.Click("import-use", "")
	p.Want("From “sexes.csv”: The file gives no age")
	p.Act("input", "method", "carvm")
	p.Want("From “sexes.csv”: The file gives no age")
	p.Click("remove", "contracts")
	p.WantNo("no age, duration")
}

func TestAFileForAnotherMethodIsNamedAsSuch(t *testing.T) {
	p := pagetest.Open(t)
	p.Drop("fund.csv", "Date,Adj Close\n2020-01-31,50\n2020-02-29,51\n")
	p.Want("looks like a return history, which this method does not use")
}

func TestAnErrorOnOneLineDoesNotOfferToRemoveTheBlock(t *testing.T) {
	for _, rows := range []string{"A,110\n", "A,60\nB,110\nC,111\n"} {
		p := pagetest.Open(t)
		p.Drop("block.csv", "id,issue_age\n"+rows)
		p.Click("import-use", "")
		if _, err := p.Frame(); err != nil { // the form is drawn before the contracts have been valued
			t.Fatal(err)
		}
		p.Want("110", "Remove them all")
		p.WantNo("Remove it")
	}
}
