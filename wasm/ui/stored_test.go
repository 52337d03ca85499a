package ui_test

import (
	"encoding/json"
	"maps"
	"regexp"
	"strings"
	"testing"

	"github.com/reservelab/reservelab/engine/lesson"
	"github.com/reservelab/reservelab/wasm/ui/internal/pagetest"
	"github.com/reservelab/reservelab/wasm/ui/internal/record"
)

// typedByStudent is the first answer in the samples of a student's work.
const typedByStudent = `value="80 476.19"`

func TestAHandedOutPagesLinkOpensWithItsWordingAndHint(t *testing.T) {
	p := pagetest.Open(t)
	p.OpenLink(fixture(t, "handed-out-link-v2.txt"))
	p.Act("student", "", "s001")
	p.Click("reveal", "1")
	p.Want("1. A roll-up (worth 2.5)", "the recovery &lt;separately&gt;.", "4.85%", "reduced account value first.")
	p.WantNo(`data-arg="instructor"`)
}

func TestAStudentsVersion3RecordReopensAsTheirCopy(t *testing.T) {
	shared := pagetest.NewHost()
	shared.Stored["reservelab.a"] = fixture(t, "student-work-v3.json")
	p := pagetest.OpenTab(t, shared, "reservelab.a")
	p.Want(typedByStudent)
	p.WantNo(`data-arg="instructor"`)
}

func TestALinkToACaseOfALaterMethodOpens(t *testing.T) {
	p := pagetest.Open(t)
	p.OpenLink(fixture(t, "payout-link-v1.txt"))
	p.WantInCase("payout.joint_start_age", 67.0)
}

func TestABackupOfEveryKindOfRecordIsRestored(t *testing.T) {
	p := pagetest.Open(t)
	p.Drop("backup.json", fixture(t, "backup-every-record-v1.json"))
	p.Want("added is 4")
	p.WantNo("cannot be read")
	columns, _ := record.Parse(p.Host.Stored["reservelab.columns"])
	if means := columns.Cases["ag34"].Get("contracts.columns[0].means"); means != "contract.premium" {
		t.Errorf("the remembered column means %v", means)
	}

	p.Click("open-record", "reservelab.block")
	p.WantInCase("contracts.rows", "line\tid\tcontract.premium\n2\tA\t100000\n3\tB\t50000\n")

	p.OpenLink(fixture(t, "handed-out-link-v2.txt"))
	p.Act("student", "", "s001")
	p.Want(typedByStudent)
}

// storedIn returns a browser with a sample of all that storage held, as the release of that format wrote it.
// In each sample, a second tab was opened on the first answer, and wrote last. The first had by then done much more.
func storedIn(t *testing.T, name string) *pagetest.Browser {
	t.Helper()
	b := pagetest.NewBrowser(t)
	if err := json.Unmarshal([]byte(fixture(t, name)), &b.Stored); err != nil {
		t.Fatal(err)
	}
	return b
}

func openListed(p *pagetest.Page, action, title string) {
	p.Click("saved", "")
	listed := regexp.MustCompile(`data-action="` + action + `" data-arg="([^"]*)">` + title + "<")
	p.Want(`data-action="` + action + `"`)
	if found := listed.FindStringSubmatch(p.HTML()); found != nil {
		p.Click(action, found[1])
	}
	p.WantNo("<dialog")
}

func TestWorkThatAStaleTabHidOpensWhole(t *testing.T) {
	for _, name := range []string{"two-tabs-v1.json", "two-tabs-v3.json", "two-tabs-v4.json"} {
		t.Run(name, func(t *testing.T) {
			b := storedIn(t, name)
			before := maps.Clone(b.Stored)
			first := b.Open()
			first.WantInCase("contract.premium", 61234.0)
			for key, text := range before {
				if b.Stored[key] != text {
					t.Errorf("opening changed %s", key)
				}
			}
			restored := pagetest.Open(t)
			restored.Drop("backup.json", first.Download("back-up", ""))

			for _, p := range []*pagetest.Page{b.Reload(first), restored} {
				p.WantNo("cannot be read")
				openListed(p, "open-paper", "Week 5")
				p.Want(`value="ada"`, `value="222"`, "1110")
				openListed(p, "open-draft", "Week 5")
				p.Want(`value="Week 5"`, "ada\nbob")
				openListed(p, "open-draft", "Week 6")
				p.Want(`value="Week 6"`)
				if name == "two-tabs-v1.json" {
					continue // that release had no questions of one's own, and did not keep practice
				}
				openListed(p, "open-question", "Begun")
				p.Want("4. Mine", "Half written")
				p.Click("page", "advising")
				p.Want(`value="696"`, "Not yet", "Hint.")
			}
		})
	}
}

func TestVersion4MarksAndProgressOpen(t *testing.T) {
	p := storedIn(t, "two-tabs-v4.json").Open()
	p.Click("page", "instructor")
	p.Want("1 of 1 files marked", "1110")
	if progress := p.Download("progress", ""); !regexp.MustCompile(`heirs-gain,.*,1,0`).MatchString(progress) {
		t.Errorf("the progress is %s", progress)
	}
}

func TestAnEarlierReleasesWorkIsImportedOnlyOnce(t *testing.T) {
	b := storedIn(t, "two-tabs-v3.json")
	p := b.Open()
	p.Click("page", "homework")
	p.Act("answer", "2:0", "")
	p.Click("saved", "")
	p.Click("delete-record", regexp.MustCompile(`reservelab\.question\.\w+`).FindString(p.HTML()))
	p = b.Reload(p)
	p.Click("saved", "")
	p.WantNo("222<", `"222"`, ": 222", "Unfinished question")
}

func TestAnAnswerGivenLaterInAnEarlierReleasesPageIsTakenIn(t *testing.T) {
	b := storedIn(t, "two-tabs-v1.json")
	b.Close(b.Open())
	for key, text := range b.Stored {
		if !record.IsItem(key) {
			b.Stored[key] = strings.Replace(text, `"222"`, `"2225"`, 1)
		}
	}
	p := b.Open()
	p.Click("page", "homework")
	p.Want(`value="222"`, "”: 2225.")
}

// withItemsRestored returns a page that has restored a backup which the third release wrote.
func withItemsRestored(t *testing.T) *pagetest.Page {
	t.Helper()
	p := pagetest.Open(t)
	p.Drop("backup.json", fixture(t, "backup-items-v1.json"))
	p.Want("added is 8")
	p.WantNo("cannot be read")
	return p
}

func TestANamedCaseFromAStatementOpensWhole(t *testing.T) {
	p := withItemsRestored(t)
	openListed(p, "open-record", "From a statement")
	p.WantInCase("valuation_date", "2026-09-30")
	p.WantInCase("contract.spouse.birth_date", "1963-06-01")
	p.WantInCase("illustration.unconfirmed", "contract.charges.fund contract.maturity_age")
	p.Want(`data-figure="protected_today" data-value="37500"`) // a base of $268,900, and an account of $231,400
}

func TestProductsWithTheLaterTermsStillApply(t *testing.T) {
	for name, terms := range map[string]map[string]any{
		"Death terms": {
			"maturity_age": 90.0, "charges.taken": "after_growth", "charges.on_base_every_months": 3.0,
			"death_benefit.most_added": 25_000.0, "death_benefit.ratchet.every_months": 3.0,
			"death_benefit.roll_up.allowance": 0.05, "death_benefit.earnings.withdrawals": "gain_first",
		},
		"Withdrawal terms": {
			"charges.living_benefit_maximum": 0.02, "living_benefit.withdrawal.bonus.restarts": true,
			"living_benefit.withdrawal.rates_by_age[1].rate_once_empty": 0.04,
		},
		"Indexed": {
			"index_accounts[0].dual_direction": true, "index_accounts[1].participation": 0.8,
			"index_accounts[2].step_rate": 0.07,
		},
	} {
		t.Run(name, func(t *testing.T) {
			p := withItemsRestored(t)
			p.Click("example", "illustration-statement")
			p.Click("use-product", "reservelab.product."+name)
			for path, want := range terms {
				p.WantInCase("contract."+path, want)
			}
		})
	}
}

func TestAStoredTalkKeepsItsStudyAndItsPin(t *testing.T) {
	p := withItemsRestored(t)
	p.Press("Untitled talk")
	p.Press("Present the talk")
	p.Want("What gives $76,000?", "$80,000") // the reserve is 95% of the account
	p.Press("Next")
	p.Want("Beside the pinned case")
	p.WantInCase("study.from.contract.funds.fixed", 60_000.0)
}

func TestAStoredDraftKeepsTheExercisesThatWereRemoved(t *testing.T) {
	p := withItemsRestored(t)
	openListed(p, "open-draft", "Week 9")
	p.Click("put-back", "")
	p.Click("put-back", "")
	set, err := lesson.Load([]byte(p.Download("save-assignment", "")))
	if kinds := set.Assignment.Kinds; err != nil || len(kinds) != 7 || kinds[0] != "index-credit" || kinds[5] != "cte" {
		t.Fatalf("got %v, %v", kinds, err)
	}
	if title := set.Assignment.TitleOf(6); title != "Taken out" {
		t.Errorf("the last question is %q", title)
	}
}

func TestATabsNoteOfItsViewIsFollowedAfterAReload(t *testing.T) {
	p := pagetest.OpenTab(t, withItemsRestored(t).Host, fixture(t, "tab-view.json"))
	p.WantInCase("method", "carvm")
	p.WantInCase("study.from.contract.funds.fixed", 60_000.0)
}
