package ui_test

import (
	"testing"

	"github.com/reservelab/reservelab/engine"
	"github.com/reservelab/reservelab/wasm/ui/internal/pagetest"
)

const welcome = `aria-label="Welcome"`

func TestTheWelcomeOffersThreeWaysInAndBlocksNothing(t *testing.T) {
	for way, tab := range map[string]string{"client": "Illustrate", "reserve": "Reserve", "learn": "Learn"} {
		p := pagetest.Open(t)
		p.Want(welcome, `data-action="begin" data-arg="`+way+`"`, `data-figure="total_reserve"`)
		p.WantNo("<dialog")
		p.Click("begin", way)
		p.Want(`data-arg="` + tab + `" aria-current="true"`)
		p.Click("place", "Reserve")
		p.WantNo(welcome)
	}
	p := pagetest.Open(t)
	p.Type("contract.funds.equity", "900000")
	p.Want(welcome, "The guarantee adds nothing")
	p.Click("example", "carvm-textbook")
	p.WantNo(welcome)
}

func TestTheWelcomeGivesWayToAFileThatIsOpened(t *testing.T) {
	p := pagetest.Open(t)
	example, _ := engine.FindExample("ulsg-own")
	p.Drop("policy.json", string(engine.Save(example.Case)))
	p.Want(`name="ulsg.face"`)
	p.WantNo(welcome)
}

func TestTheExamplesAreGroupedAndCanBeSearched(t *testing.T) {
	card := func(name string) string { return `class="card" data-action="example" data-arg="` + name + `"` }
	p := pagetest.Open(t)
	p.Click("dialog", "examples")
	for _, example := range engine.Examples() {
		p.Want(card(example.Name))
	}
	for query, test := range map[string]struct{ finds, audience, leaves string }{
		"VM21 block":     {"vm21-block", "For valuation actuaries", "vm21-death"},
		"ratchet reinsu": {"ag34-reinsured", "For valuation actuaries", "ag34-roll-up"},
		"Step up hedg":   {"fair-ratchet", "For pricing and risk actuaries", "fair-hedge"},
		"student carvm":  {"carvm-textbook", "For students", "carvm-cliff"},
		"stepup":         {"guarantee-cost-ratchet", "For pricing and risk actuaries", "ag34-roll-up"},
		"fees":           {"illustration-client", "For advisers", "valuation-rate"},
		"CTE":            {"guarantee-cost-ratchet", "For pricing and risk actuaries", "ag34-roll-up"},
		"cte":            {"vm21-death", "For valuation actuaries", "ag34-roll-up"},
		"retirement":     {"illustration-income", "For advisers", "valuation-rate"},
		"volatility":     {"fair-hedge", "For pricing and risk actuaries", "carvm-textbook"},
		"1970s":          {"illustration-history", "For advisers", "illustration-client"},
	} {
		p.Act("find-example", "", query)
		p.Want(card(test.finds), "<h3>"+test.audience)
		p.WantNo(card(test.leaves))
	}
	p.Act("find-example", "", "<zebra>")
	p.Want("No example has all of those words", `value="&lt;zebra&gt;"`)
	p.Click("dialog", "")
	p.Click("dialog", "examples")
	p.Want(card("vm21-death"))
}
