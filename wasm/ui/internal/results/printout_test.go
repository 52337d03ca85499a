package results_test

import (
	"testing"

	"github.com/reservelab/reservelab/wasm/ui/internal/pagetest"
)

func TestPaperHasTheInputsOnlyWhilePrinting(t *testing.T) {
	p := pagetest.Open(t)
	p.Click("print", "")
	if !p.Host.Printed {
		t.Error("the browser was not asked to print")
	}
	p.Act("printing", "", "true")
	p.Want(`class="appendix"`, "<dt>Valuation interest</dt><dd>5.75%</dd>")
	p.Act("printing", "", "false")
	p.WantNo(`class="appendix"`)
}

func TestPrintedInputsHaveHeadingsAndALineForEachEntry(t *testing.T) {
	p := pagetest.Open(t)
	p.Click("example", "carvm-annuitization")
	p.Act("printing", "", "true")
	p.Want("<section><h4>", "<dt>Premium 1</dt><dd>Contract year: 2; Repeats through year: 5; Amount: $5,000;",
		"paid $20,000 and has paid more since, now worth $26,800")
	p.WantNo("<dt>Title</dt>")
}

func TestAHandoutIsDatedOnTheDayOfPrinting(t *testing.T) {
	p := pagetest.Open(t)
	p.Click("example", "illustration-withdrawal")
	p.Act("printing", "", "true")
	p.Want(`class="letterhead"`, "January 2, 2026", `class="passage"`)
	p.WantNo(`class="assumptions"`)
}

func TestACaseWithAMistakeHasNoHandout(t *testing.T) {
	p := pagetest.Open(t)
	p.Click("place", "Illustrate")
	p.Type("contract.premium", "lots")
	p.Act("printing", "", "true")
	p.Want("There is no handout")
	p.WantNo(`class="letterhead"`)
}

func TestTheHandoutsFurtherPagesArePrintedOnlyIfAskedFor(t *testing.T) {
	p := pagetest.Open(t)
	p.Click("example", "illustration-withdrawal")
	p.Act("printing", "", "true")
	p.WantNo(`class="terms-page"`, `class="by-year"`)
	p.Act("handout-page", "terms", "true")
	p.Act("handout-page", "designs_no_growth", "true")
	p.Want(`class="terms-page"`, "<h3>Year by year with no growth</h3>")
	p.WantNo("<h3>Year by year in one sample market</h3>")
}

func TestAContractWithManyTermsLeavesSomeOffTheFirstPage(t *testing.T) {
	p := pagetest.Open(t)
	p.Click("example", "illustration-withdrawal")
	const firstTerm, more = "The money is invested as", "Ask your adviser for the full terms."
	for range 12 {
		p.Click("add", "contract.withdrawals")
	}
	p.Act("printing", "", "true")
	p.Want(firstTerm, more)
}

func TestTheWarningsArePrintedInFullOnlyIfAskedFor(t *testing.T) {
	p := pagetest.Open(t)
	p.Click("example", "illustration-statement")
	p.WantNo("The warnings, for your own file")
	p.Type("contract.death_benefit.ratchet.base", "26,890")
	p.Act("printing", "", "true")
	p.Want("your adviser must check the guaranteed death benefit", "The warnings, for your own file")
	p.WantNo("<h3>Warnings, for")
	p.Act("handout-page", "warnings", "true")
	p.Want("<h3>Warnings, for")
}

func TestPrintedInputsSayWhichGroupTheyBelongTo(t *testing.T) {
	p := pagetest.Open(t)
	p.Click("example", "ulsg-own")
	p.Act("printing", "", "true")
	p.Want("<dt>Target surplus: Share of the reserve</dt>")
	p.Act("printing", "", "false")
	p.Click("example", "carvm-indexed")
	p.Act("printing", "", "true")
	p.Want("Term: 1 year;")
}
