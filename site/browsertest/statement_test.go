package browsertest

import (
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
)

// reviewHerStatement goes from the opening page to the print dialog, and counts every click, choice and typed box.
func (p *tab) reviewHerStatement() (entries int) {
	for _, entry := range []func(){
		func() { p.click(action("begin", "client")) }, // “Review a client's annuity”
		func() { p.fill("contract.birth_date", "72") },
		func() { p.choose(named("contract.sex"), "female") },
		func() { p.fill("contract.issue_date", "March 2014") },
		func() { p.fill("contract.premium", "$200,000") },
		func() { p.fill("contract.account_value", "$231,400") },
		func() { p.fill("contract.death_benefit.ratchet.base", "$268,900") },
		func() { p.click(action("confirm", "contract.death_benefit.ratchet")) }, // the highest anniversary value
		func() { p.fill("contract.charges.death_benefit", "0.45") },
		func() { p.fill("contract.charges.mortality_expense", "1.3") },
		func() { p.fill("contract.charges.fund", "0.9") },
		func() { p.click("#summary " + action("print", "")) },
	} {
		entry()
		entries++
	}
	return entries
}

func (p *tab) wantOnePageWith(wanted, unwanted []string) {
	p.t.Helper()
	pages := p.printed(chromedp.PaperLetter)
	if len(pages) != 1 {
		p.t.Errorf("the handout has %d pages", len(pages))
	}
	text := oneLine(pages...)
	for _, want := range wanted {
		if !strings.Contains(text, want) {
			p.t.Errorf("the handout lacks %q:\n%s", want, text)
		}
	}
	for _, private := range unwanted {
		if strings.Contains(text, private) {
			p.t.Errorf("the handout has %q:\n%s", private, text)
		}
	}
}

func TestAStatementIsPrintedInTwelveEntriesAndTheNextClientHasNothingOfIt(t *testing.T) {
	p := newTab(t, newBrowser(t))
	p.onEveryDocument(`window.print = () => { window.askedToPrint = true }`)
	p.do(chromedp.EmulateViewport(820, 1180))
	p.visit(pageURL())
	if entries := p.reviewHerStatement(); entries > 12 {
		t.Errorf("it takes %d entries", entries)
	}
	p.eventually("the print dialog", func() bool { return evaluate[bool](p, `window.askedToPrint === true`) })
	// Her yearly cost is 1.3% and 0.9% of $231,400, and 0.45% of $268,900.
	p.wantOnePageWith([]string{"a woman of 72", "$268,900", "$6,301", "We have assumed these", "the mix of funds"}, nil)

	const top = `document.querySelector(%s).getBoundingClientRect().top + scrollY`
	if y := evaluate[float64](p, top, "#summary .chart"); y > 800 {
		t.Errorf("on a tablet the chart starts %v pixels down", y)
	}
	p.reach(".whose")
	p.wantAccessible("a statement on a tablet")

	p.fill("illustration.client", "First client")
	p.fill("illustration.adviser", "The adviser")
	p.fill("title", "Her review")
	p.click(named("contract.spouse"))
	p.click(action("add", "contract.withdrawals"))
	p.click("#inputs " + action("new-client", "statement"))
	p.wantAccessible("a new client")
	p.click(action("purchase", "new"))
	p.fill("contract.issue_age", "58")
	p.choose(named("contract.sex"), "male")
	p.fill("contract.premium", "150000")
	hers := []string{"First client", "Her review", "spouse", "withdrawn", "2014", "231,400", "268,900"}
	p.wantOnePageWith([]string{"a man of 58", "The adviser"}, hers)
	saved := string(p.download(action("save", "")))
	for _, private := range append(hers, "withdrawals", "231400", "268900") {
		if strings.Contains(saved, private) {
			t.Errorf("the next client's file has %q", private)
		}
	}
	p.click(action("saved", ""))
	p.wantText("dialog", "First client, a woman of 72")
}

func TestOnAPhoneARateIsTypedOverAndTheHandoutIsNamedForTheClient(t *testing.T) {
	p := newTab(t, newBrowser(t))
	p.onEveryDocument(`window.print = () => {}`)
	p.do(chromedp.EmulateViewport(390, 844))
	p.visit(pageURL())
	p.reviewHerStatement()
	p.fill("illustration.client", "Ann Lee")
	p.click(action("go-to-field", "illustration.tax.income"))
	p.eventually("the starting rate to be selected", func() bool {
		return evaluate[bool](p, `document.activeElement.selectionEnd - document.activeElement.selectionStart === 2`)
	})
	for _, step := range [][2]string{{"beforeprint", "Ann Lee - Your variable annuity"}, {"afterprint", "Reserve Lab"}} {
		if title := evaluate[string](p, `dispatchEvent(new Event(%s)), document.title`, step[0]); title != step[1] {
			t.Errorf("on %s the title is %q, want %q", step[0], title, step[1])
		}
	}
	p.click("#menu-items " + action("client-view", "open"))
	p.wantText(".stage-bar", "Back to the form")
}
