package results_test

import (
	"regexp"
	"strings"
	"testing"

	"github.com/reservelab/reservelab/wasm/ui/internal/pagetest"
)

func TestEstimatesHaveNoCents(t *testing.T) {
	p := pagetest.Open(t)
	p.Click("example", "vm21-withdrawal")
	p.Click("pin", "")
	p.Type("contract.issue_age", "61")
	if cents := regexp.MustCompile(`>[^<]*\d,\d{3}\.\d\d\b`).FindString(p.HTML()); cents != "" {
		t.Errorf("the page has %q", cents)
	}
}

func TestAnErrorOfZeroIsHiddenButKeepsItsHook(t *testing.T) {
	p := pagetest.Open(t)
	p.Click("example", "spda-seven")
	p.Want(`_standard_error" data-value="0" title="Standard error" hidden>`)
	p.WantNo(`"Standard error">± $0`)
}

func TestEveryRuleGivesEachAmountOnceAndHasAWayBack(t *testing.T) {
	p := pagetest.Open(t)
	p.Click("example", "every-rule-withdrawal")
	for _, key := range []string{"account_value", "cash_value", "carvm", "vm21", "fair_value"} {
		if n := strings.Count(p.HTML(), `data-figure="`+key+`"`); n != 1 {
			t.Errorf("%s is shown %d times", key, n)
		}
	}
	p.WantNo(`data-table="rules"`, "lead-figures", "Back to every rule")

	p.Click("shortcut", "0")
	p.Type("contract.issue_age", "61")
	p.Want("Back to every rule")
	p.Click("rules", "")
	p.WantInCase("method", "every_rule")
	p.WantInCase("contract.issue_age", 61.0)
	p.WantNo("Back to every rule")
}
