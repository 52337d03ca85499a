package editor_test

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/reservelab/reservelab/engine"
	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/wasm/ui/internal/lookup"
	"github.com/reservelab/reservelab/wasm/ui/internal/pagetest"
)

const stepUpAmount = "contract.death_benefit.ratchet.base"

func newClient(t *testing.T) *pagetest.Page {
	p := pagetest.Open(t)
	p.Click("new-client", "statement")
	return p
}

// enterStatement types in a woman of 72 who bought her contract in March 2014.
func enterStatement(p *pagetest.Page) {
	for _, entry := range [][2]string{
		{"contract.birth_date", "72"},
		{"contract.sex", "female"},
		{"valuation_date", "12/31/2025"},
		{"contract.issue_date", "March 2014"},
		{"contract.premium", "$200,000"},
		{"contract.account_value", "231,400"},
		{stepUpAmount, "268,900"},
		{"contract.charges.death_benefit", "0.45"},
		{"contract.charges.mortality_expense", "1.3"},
		{"contract.charges.fund", "0.9"},
	} {
		p.Type(entry[0], entry[1])
		p.Click("leave", entry[0])
	}
}

func confirmButton(path string) string { return `data-action="confirm" data-arg="` + path + `"` }

func TestAStatementIsEnteredInItsOwnWords(t *testing.T) {
	p := newClient(t)
	p.Want("Fill in these boxes", "You need not enter past withdrawals", ">Paid in<", ">Death benefit today<")
	p.WantNo(`class="fault"`, "data-figure")
	enterStatement(p)
	p.Want("a woman of 72, who paid $200,000 in March 2014, now worth $231,400", `value="Mar 1, 2014"`)
	p.WantNo("Fill in these boxes", "Out of date")
	p.WantInCase("contract.issue_age", 61.0)

	// Her birthday has passed since the last anniversary, so she is a year older than the contract counts her.
	p.Type("contract.birth_date", "6/20/1953")
	p.Want("a woman of 72,", "That is age 72 on the statement date.")
	p.WantInCase("contract.issue_age", nil)
	p.Click("purchase", "new")
	p.Want("a woman of 72, buying with $231,400")
	p.WantNo("Out of date")
}

func TestAnImpossibleEntryGetsAMessageBesideItsField(t *testing.T) {
	beside := func(p *pagetest.Page, id, want string) {
		t.Helper()
		_, after, _ := strings.Cut(p.HTML(), `id="`+id+`">`)
		if message, _, _ := strings.Cut(after, "</p>"); !strings.Contains(message, want) {
			t.Errorf("%s says %q, want %q", id, message, want)
		}
	}
	p := newClient(t)
	p.Type("contract.issue_date", "2/30/2014")
	beside(p, "contract.issue_date:fault", "February 2014 has 28 days")
	p.Type("contract.issue_date", "3/2114")
	beside(p, "contract.issue_date:fault", "March 1, 2114 is after the date of the account value")
	p.Type("contract.issue_date", "3/2014")
	p.Type("contract.birth_date", "6/20/2053")
	beside(p, "contract.birth_date:fault", "after the contract was bought")
	enterStatement(p)
	p.Type("contract.issue_date", "3/1914")
	beside(p, "contract.issue_date:fault", "before someone of 72 was born")
	p.Type("contract.issue_date", "12/31/2014")
	p.Type("contract.birth_date", "7")
	beside(p, "contract.issue_date:fault", "before someone of 7 was born")
	p.Type("contract.birth_date", "72")
	p.WantNo(`class="fault"`)
	p.Type(stepUpAmount, "210,000")
	beside(p, stepUpAmount+":doubt", "$210,000 is less than the account value of $231,400")
	p.Want("a woman of 72,")
}

func TestASpouseKeepsTheAgeTodayWhateverTheOrderOfEntry(t *testing.T) {
	p := newClient(t)
	p.Act("elect", "contract.spouse", "true")
	p.WantInCase("contract.spouse.birth_date", lookup.Blank)
	p.Type("contract.spouse.birth_date", "69")
	enterStatement(p)
	p.Want("a woman of 72 with a spouse of 69")
	p.Type("contract.spouse.birth_date", "1/2/1950")
	p.Want("with a spouse of 75")
	p.WantNo("Out of date")
}

func TestTheDeathBenefitTodayGoesWithItsKind(t *testing.T) {
	p := newClient(t)
	enterStatement(p)
	p.Want(confirmButton("contract.death_benefit.ratchet"))
	p.Act("benefit-kind", "", "roll_up")
	p.WantInCase("contract.death_benefit.roll_up.base", 268_900.0)
	p.WantInCase(stepUpAmount, nil)
	p.Want(confirmButton("contract.death_benefit.roll_up.rate"))
	p.Act("benefit-kind", "", "roll_up ratchet")
	p.Want("Roll-up amount today", "Annual step-up amount today", `value="roll_up ratchet" selected`)
	p.Act("benefit-kind", "", "none")
	p.WantInCase("contract.charges.death_benefit", nil)
	p.WantNo("Out of date")
	p.Act("benefit-kind", "", "ratchet")
	p.WantInCase("contract.charges.death_benefit", 0.0045)
	p.WantInCase(stepUpAmount, 268_900.0)
}

func TestWhatIsTypedInOneFormReplacesTheOther(t *testing.T) {
	p := pagetest.Open(t)
	for _, entry := range [][2]string{
		{"contract.issue_date", "3/2020"}, {"contract.birth_date", "1/1958"}, {"contract.account_value", "90,000"},
	} {
		p.Type(entry[0], entry[1])
		p.WantNo("Out of date")
	}
	p.Want(hidden("contract.duration"), hidden("contract.issue_age"), "in March 2020, now worth $90,000")

	p.Click("place", "Illustrate")
	p.Click("carry", "whole")
	p.Want("in March 2020, now worth $90,000", confirmButton("contract.premium"))
	p.WantNo("Out of date", confirmButton("contract.account_value"))

	p.Click("place", "Reserve")
	p.Type("contract.duration", "4")
	p.Type("contract.funds.fixed", "10,000")
	p.Want("of 66, who 4 years ago", "now worth $100,000")
	p.WantNo("Out of date")
}

func TestANewClientHasNothingOfTheLastButTheAdviser(t *testing.T) {
	for _, kind := range []string{"statement", "purchase"} {
		first := pagetest.Open(t)
		first.Click("new-client", kind)
		want := first.Case().With("illustration.adviser", "The adviser")

		p := newClient(t)
		enterStatement(p)
		for path, text := range map[string]string{
			"illustration.client": "Last client", "illustration.adviser": "The adviser", "title": "Her review",
			"illustration.date": "Her date", "market.average": "4",
		} {
			p.Type(path, text)
		}
		p.Act("elect", "contract.spouse", "true")
		p.Act("elect", "illustration.exchange", "true")
		p.Click("money", "ira")
		p.Click("add", "contract.withdrawals")
		p.Click("pin", "")
		p.Click("new-client", kind)
		if got := p.Case(); !lookup.Same(got, want) {
			t.Errorf("the next client is\n%s", engine.Save(got))
		}
		if _, named := p.Host.Downloaded["illustration.json"]; !named {
			t.Errorf("the next client's file is one of %v", slices.Collect(maps.Keys(p.Host.Downloaded)))
		}
		p.WantNo("Last client", "Her review", "231,400", "data-figure", "Unpin")
		p.Click("saved", "")
		p.Want("Last client, a woman of 72")
	}
}

func TestANewPurchaseTakesThreeEntries(t *testing.T) {
	p := newClient(t)
	p.Type("contract.birth_date", "58")
	p.Click("purchase", "new")
	p.Type("contract.sex", "male")
	p.Type("contract.premium", "150000")
	p.Want("a man of 58, buying with $150,000", confirmButton("contract.charges.fund"))
	p.WantNo("Out of date", "There is no result yet", confirmButton("contract.premium"))
}

func TestAnExamplesValuesAreMarkedUntilTheyAreConfirmed(t *testing.T) {
	p := illustrate(t)
	p.WantNo(`data-action="confirm"`)
	p.Type("contract.issue_age", "70")
	p.Want(confirmButton("contract.premium"), confirmButton("illustration.designs[0].charge"), "to confirm")
	p.WantNo(confirmButton("contract.issue_age"))
	p.Click("confirm", "contract.premium")
	p.Type("contract.charges.fund", "0.8")
	p.Click("lead-with", "2")
	p.Leave()

	reloaded := pagetest.OpenTab(t, p.Host, p.Host.Tab)
	reloaded.Want(confirmButton("contract.sex"), confirmButton("contract.death_benefit.roll_up.rate"))
	reloaded.WantNo(confirmButton("contract.premium"), confirmButton("contract.charges.fund"))
	reloaded.Click("confirm", "")
	reloaded.WantNo(`data-action="confirm"`)
	reloaded.WantInCase(lookup.UnconfirmedPath, nil)
}

func TestEveryPartOfAContractIsTheProductsOrTheClients(t *testing.T) {
	clients := []string{
		"sex", "issue_age", "duration", "birth_date", "issue_date", "premium", "account_value", "funds", "allocation",
		"premiums", "withdrawals", "required_distributions", "spouse", "averaging_months", "rebalance_every",
		"rebalance_months", "payout", "charges.premium_tax", "interim_value", "after_withdrawals",
	}
	var paths []string
	for _, group := range []string{"contract", "contract.charges"} {
		for _, field := range engine.Fields().Find(group).Fields {
			paths = append(paths, form.Join(group, field.Key))
		}
	}
	for _, path := range slices.DeleteFunc(paths, func(path string) bool { return path == "contract.charges" }) {
		kept := lookup.TermsOf(form.Case{}.With(path, map[string]any{"term": 1.0})).Get(path+".term") != nil
		if kept == slices.Contains(clients, strings.TrimPrefix(path, "contract.")) {
			t.Errorf("a product keeps %s: %v. List it in lookup's laterTerms, or here as the client's", path, kept)
		}
	}
}

func TestAProductKeepsNoAmountOfAClients(t *testing.T) {
	var visit func(field *form.Field, path string)
	visit = func(field *form.Field, path string) {
		isAmountToday := field.Kind == form.Money && slices.Contains([]string{"base", "amount", "remaining", "balance"}, field.Key)
		if isAmountToday && lookup.TermsOf(form.Case{}.With(path, 1)).Get(path) != nil {
			t.Errorf("a product keeps %s. List it in deferred.PastPaths", path)
		}
		for _, child := range field.Fields {
			visit(child, form.Join(path, child.Key))
		}
	}
	visit(engine.Fields().Find("contract"), "contract")
}

func TestAProductKeepsNoneOfAClientsChoicesOfIncome(t *testing.T) {
	const income = "contract.living_benefit.withdrawal."
	client := form.Case{}.With(income+"rate", 0.05).With(income+"from_age", 70).With(income+"share_taken", 0.5)
	got := lookup.TermsOf(client)
	if got.Get(income+"rate") == nil || got.Get(income+"from_age") != nil || got.Get(income+"share_taken") != nil {
		t.Errorf("the product is\n%s", engine.Save(got))
	}
}

func TestAProductKeepsItsFundExpensesAndAnOlderOneLeavesThem(t *testing.T) {
	const key, fund = "reservelab.product.Series B", "contract.charges.fund"
	p := newClient(t)
	enterStatement(p)
	p.Type("contract.maturity_age", "98")
	p.Act("product-name", "", "Series B")
	p.Click("keep-product", "")
	p.Click("new-client", "purchase")
	p.Click("use-product", key)
	p.WantInCase(fund, 0.009)
	p.WantInCase("contract.maturity_age", 98.0)
	p.WantInCase(stepUpAmount, nil)
	p.WantNo(confirmButton(fund))

	older := lookup.PresetOf("", lookup.TermsOf(p.Case()).With(fund, nil).With("contract.maturity_age", nil))
	if c := p.Case().Apply(older.Changes); c.Get(fund) != 0.009 || c.Get("contract.maturity_age") != 98.0 {
		t.Errorf("a product without fund expenses gives\n%s", engine.Save(c))
	}
}

func TestAStartingTaxRateIsMarkedAsAssumed(t *testing.T) {
	const rate = "illustration.tax.income"
	for _, start := range [][2]string{{"go-to-field", rate}, {"money", "ira"}} {
		p := newClient(t)
		enterStatement(p)
		p.Click(start[0], start[1])
		p.Want(confirmButton(rate))
		p.Type(rate, "22")
		p.WantNo(confirmButton(rate))
	}
}

func TestARateOutOfRangeIsStillExplainedInPercentAfterAnotherEdit(t *testing.T) {
	p := newClient(t)
	enterStatement(p)
	p.Click("money", "ira")
	p.Type("illustration.tax.income", "2224")
	p.Click("go-to-field", "illustration.exchange.charges.fund")
	p.Want("2,224% is out of range")
	p.WantNo("0.2224")
}

func TestAnAmountWithCentsShowsBothDigits(t *testing.T) {
	p := newClient(t)
	p.Type(stepUpAmount, "261870.10")
	p.Click("leave", stepUpAmount)
	p.Want(`value="261,870.10"`)
}

func TestAClientsWorkIsListedAndPrintedUnderTheClientsName(t *testing.T) {
	p := newClient(t)
	enterStatement(p)
	p.Type("illustration.client", "Ann Lee")
	p.Act("printing", "", "true")
	p.Want(`data-title="Ann Lee - Your variable annuity"`)
	p.Act("printing", "", "false")
	p.Click("new-client", "statement")
	p.Click("saved", "")
	p.Press("Ann Lee")
	p.Want("$268,900")
}
