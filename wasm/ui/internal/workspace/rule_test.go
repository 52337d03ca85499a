package workspace_test

import (
	"bytes"
	"testing"

	"github.com/reservelab/reservelab/engine"
	"github.com/reservelab/reservelab/wasm/ui/internal/lookup"
	"github.com/reservelab/reservelab/wasm/ui/internal/pagetest"
)

// The shortcuts of the example under every rule.
const toVAGLB, toAdequacy, toVM21, toFairValue = "2", "3", "4", "5"

func openEveryRule(p *pagetest.Page) {
	p.Click("example", "every-rule")
	p.Type("scenarios.count", "4")
	p.HTML()
}

func TestAnOpenedRuleLeavesOtherWorkAlone(t *testing.T) {
	for _, trip := range []struct{ own, shortcut, opens string }{
		{"guarantee_cost", toFairValue, "fair_value"},
		{"fair_value", toFairValue, "fair_value"},
		{"adequacy", toAdequacy, "adequacy"},
	} {
		for _, comesBack := range []bool{true, false} {
			p := pagetest.Open(t)
			p.Type("method", trip.own)
			p.Type("contract.issue_age", "55")
			mine := engine.Save(p.Case())
			openEveryRule(p)
			p.Click("shortcut", trip.shortcut)
			p.WantInCase("method", trip.opens)
			p.Want("Every rule shows")
			if comesBack {
				p.Click("rules", "")
				p.WantNo("Every rule shows", "Go back to my case")
			}
			p.Click("place", "Scenarios")
			if after := engine.Save(p.Case()); !bytes.Equal(after, mine) {
				t.Errorf("after opening %s, the case of %s is %s", trip.opens, trip.own, after)
			}
		}
	}
}

func TestAnEditInsideARuleOutlastsAReloadAndCanBeUndone(t *testing.T) {
	shared := pagetest.NewHost()
	p := pagetest.OpenTab(t, shared, "")
	p.Type("method", "fair_value")
	p.Type("contract.issue_age", "55")
	openEveryRule(p)
	p.Click("shortcut", toFairValue)
	p.Type("contract.issue_age", "68")
	p.Keep()

	reloaded := pagetest.OpenTab(t, shared, p.Host.Tab)
	reloaded.WantInCase("method", "every_rule")
	reloaded.WantInCase("contract.issue_age", 68.0)
	reloaded.Type("method", "fair_value")
	reloaded.WantInCase("contract.issue_age", 55.0)

	p.Click("rules", "")
	p.Click("undo", "")
	p.Want("Back to every rule")
	p.Click("undo", "")
	p.Click("rules", "")
	p.WantInCase("contract.issue_age", 70.0)
	p.Click("place", "Scenarios")
	p.WantInCase("contract.issue_age", 55.0)
}

func TestABlockStaysWhereItWasLeft(t *testing.T) {
	p := pagetest.Open(t)
	p.Click("example", "vm21-block")
	p.Type("scenarios.count", "4")
	block := engine.Save(p.Case())
	p.Type("method", "every_rule")
	p.Type("scenarios.count", "4")
	p.WantNo("no age yet", "There is no result yet")
	p.Click("shortcut", toVM21)
	p.Click("rules", "")
	p.Type("method", "ag34")
	p.Type("method", "vm21")
	if after := engine.Save(p.Case()); !bytes.Equal(after, block) {
		t.Errorf("the block's case has become %s", after)
	}
	p.Want("AG 34 has another contract")
	p.Click("carry", "whole")
	p.WantInCase("contracts", nil)
	p.WantInCase("contract.issue_age", 70.0)
}

func TestAContractFromIllustrateArrivesWithWhatDiffers(t *testing.T) {
	p := pagetest.Open(t)
	p.Click("example", "guarantee-cost-ratchet")
	p.Type("scenarios.count", "4")
	p.Click("place", "Illustrate")
	p.Type("contract.premium", "200,000")
	p.Click("place", "Scenarios")
	p.Click("carry", "whole")
	p.Want("are not those of Illustrate", "Lapses now apply", "The interest rate here is 4.5", "first of the 3 riders")
	p.WantNo("with all its terms")
	_, panel, _ := bytes.Cut([]byte(p.HTML()), []byte("<h2>Account value today</h2>"))
	panel, _, _ = bytes.Cut(panel, []byte("<h2>"))
	if !bytes.Contains(panel, []byte(`name="contract.allocation.equity" value="70"`)) {
		t.Error("the allocation is not shown in place of the account value")
	}
}

func TestAChosenCaseOpensAtItsTop(t *testing.T) {
	p := pagetest.Open(t)
	p.Host.Scrolled = true
	p.Type("contract.issue_age", "61")
	if !p.Host.Scrolled {
		t.Error("typing scrolled the page")
	}
	p.Click("example", "ag34-reinsured")
	if p.Host.Scrolled {
		t.Error("the example opened part of the way down")
	}
	p.Host.Scrolled = true
	p.Type("method", "carvm")
	if p.Host.Scrolled {
		t.Error("another method opened part of the way down, with its headline under the notice")
	}
}

func TestARuleThatDoesNotFitSaysWhyAndOpensNothing(t *testing.T) {
	p := pagetest.Open(t)
	p.Click("example", "every-rule-withdrawal")
	p.Type("scenarios.count", "4")
	p.Want("this contract has none", `data-action="shortcut" data-arg="`+toVM21+`"`)
	p.WantNo(`data-action="shortcut" data-arg="` + toVAGLB + `"`)
}

func TestEverythingChangedInsideARuleComesBack(t *testing.T) {
	waysBack := map[string]func(*pagetest.Page){
		"the link":           func(p *pagetest.Page) { p.Click("rules", "") },
		"the browser's Back": (*pagetest.Page).Back,
		"the tab":            func(p *pagetest.Page) { p.Click("place", "Reserve") },
	}
	for shortcut, group := range map[string]string{toAdequacy: "rates", toFairValue: "fair_value.hedge"} {
		for way, goBack := range waysBack {
			t.Run(group+" by "+way, func(t *testing.T) {
				p := pagetest.Open(t)
				openEveryRule(p)
				p.Click("shortcut", shortcut)
				p.Act("elect", group, "true")
				inside := p.Case()
				if inside.Get(group) == nil {
					t.Fatal("the group was not added")
				}
				goBack(p)
				if !lookup.Same(p.Case(), inside.With("method", "every_rule")) {
					t.Errorf("the case came back as %s", engine.Save(p.Case()))
				}
				p.WantNo("Out of date", "There is no result yet")
				p.Click("shortcut", shortcut)
				if !lookup.Same(p.Case(), inside) {
					t.Errorf("the rule opened again as %s", engine.Save(p.Case()))
				}
			})
		}
	}
}

func TestAnOpenedRuleBecomesTheMethodsOwnCaseOnlyIfItIsKept(t *testing.T) {
	p := pagetest.Open(t)
	p.Type("method", "fair_value")
	p.Type("contract.premium", "123,456")
	openEveryRule(p)
	p.Click("shortcut", toFairValue)
	p.Want("Keep as my own case")
	p.Click("keep-copy", "")
	p.WantNo("Back to every rule")
	p.Click("place", "Reserve")
	p.Click("place", "Scenarios")
	p.WantInCase("contract.issue_age", 70.0)
	p.Click("saved", "")
	p.Want("$123,456")
}

func TestABlockReadInsideARuleComesBackAndReplacesNoCase(t *testing.T) {
	p := pagetest.Open(t)
	p.Type("method", "adequacy")
	p.Type("contract.issue_age", "55")
	openEveryRule(p)
	p.Click("shortcut", toAdequacy)
	p.Drop("block.csv", pagetest.Block(3))
	p.Click("import-use", "")
	p.Back()
	p.WantInCase("contracts.name", "block.csv")
	p.Click("place", "Scenarios")
	p.WantInCase("contract.issue_age", 55.0)
	p.WantInCase("contracts", nil)
}
