package browsertest

import (
	"bytes"
	"os/exec"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
)

// printed returns the text of each page as it prints on a paper size.
func (p *tab) printed(paper chromedp.PaperSize) []string {
	p.t.Helper()
	pdf, err := chromedp.Run(p.ctx, chromedp.PrintToPDF(chromedp.PDFPaper(paper)))
	must(p.t, err)
	command := exec.CommandContext(p.t.Context(), "pdftotext", "-layout", "-", "-")
	command.Stdin = bytes.NewReader(pdf)
	text, err := command.Output()
	must(p.t, err)
	return strings.Split(strings.TrimSuffix(string(text), "\f"), "\f")
}

func oneLine(pages ...string) string {
	return strings.Join(strings.Fields(strings.Join(pages, " ")), " ")
}

// wantHandout checks that the handout is one page on both paper sizes, and that it has each of some words.
func (p *tab) wantHandout(words ...string) {
	p.t.Helper()
	words = append(words, "Your variable annuity", "at each age", "Middling markets",
		"When the guarantee is worth it", "When it is not", "What this assumes", "ability to pay", "My decision")
	for _, paper := range []chromedp.PaperSize{chromedp.PaperLetter, chromedp.PaperA4} {
		pages := p.printed(paper)
		if len(pages) != 1 {
			p.t.Fatalf("the handout has %d pages:\n%s", len(pages), strings.Join(pages, "\n======\n"))
		}
		for _, want := range words {
			if !strings.Contains(oneLine(pages...), want) {
				p.t.Errorf("the handout lacks %q", want)
			}
		}
		if found := unfitForAClient.FindString(oneLine(pages...)); found != "" {
			p.t.Errorf("the handout has %q", found)
		}
	}
}

var unfitForAClient = regexp.MustCompile(`\$[\d,]+\.\d\d|(?i:seed|pinned|\benter\b|\btick\b)|contract\.[a-z]|crash`)

func TestAStatementsAnswerFitsOneScreenAndOnePageOf12Point(t *testing.T) {
	p := openPage(t)
	p.do(chromedp.EmulateViewport(1280, 720))
	p.click(action("dialog", "examples"))
	p.click(action("example", "illustration-statement"))
	if bottom := evaluate[float64](p, `document.querySelector(".letter").getBoundingClientRect().bottom + scrollY`); bottom > 720 {
		t.Errorf("the chart ends %v px down", bottom)
	}
	p.wantAccessible("a statement")
	p.wantHandout("What your heirs would get", "$268,900", "$6,301", "Drop the rider", "Cash out")
	p.click(action("handout-page", "terms"))
	p.click(action("handout-page", "designs_no_growth"))
	if pages := p.printed(chromedp.PaperLetter); len(pages) != 3 {
		t.Errorf("with two further pages, the handout has %d", len(pages))
	}
	if points := p.smallestPrintedType(); points < 11.95 {
		t.Errorf("the handout has type of %v point", points)
	}
}

// smallestPrintedType returns the size in points of the smallest type on paper.
func (p *tab) smallestPrintedType() float64 {
	p.t.Helper()
	pdf, err := chromedp.Run(p.ctx, chromedp.PrintToPDF(chromedp.PDFPaper(chromedp.PaperLetter)))
	must(p.t, err)
	const zoom = 3 // sizes are given as whole numbers
	command := exec.CommandContext(p.t.Context(), "pdftohtml", "-xml", "-i", "-stdout", "-zoom", "3", "-", "-")
	command.Stdin = bytes.NewReader(pdf)
	text, err := command.Output()
	must(p.t, err)
	var sizes []float64
	for _, font := range regexp.MustCompile(`<fontspec [^>]*size="([\d.]+)"`).FindAllSubmatch(text, -1) {
		size, err := strconv.ParseFloat(string(font[1]), 64)
		must(p.t, err)
		sizes = append(sizes, size/zoom)
	}
	return slices.Min(sizes)
}

// enterTheCouple goes from the opening page to a couple of 62 and 60 with an IRA of $350,000, and counts its entries.
func (p *tab) enterTheCouple() (entries int) {
	for _, entry := range []func(){
		func() { p.click(action("place", "Illustrate")) },
		func() { p.fill("illustration.client", "The couple") },
		func() { p.fill("contract.issue_age", "62") },
		func() { p.click(named("contract.spouse")) },
		func() { p.fill("contract.spouse.issue_age", "60") },
		func() { p.fill("contract.premium", "350000") },
		func() { p.click(action("money", "ira")) },
	} {
		entry()
		entries++
	}
	return entries
}

func TestACoupleGetsAHandoutInFifteenEntries(t *testing.T) {
	p := openPage(t)
	const toPrint = 1
	if entries := p.enterTheCouple() + toPrint; entries > 15 {
		t.Errorf("it takes %d entries", entries)
	}
	p.wantValue("contract.required_distributions.from_age", "75")
	p.wantText(".whose", "a man of 62 with a spouse of 60, buying with $350,000 of IRA money")
	p.wantFiguresOf(p.download(action("save", "")))
	if p.figures()["heirs_after_spouse"] == 0 {
		t.Error("the spouse does not continue")
	}
	p.wantAccessible("the couple")
	p.click(action("pin", ""))
	p.click(action("shortcut", "2"))
	p.wantHandout("The couple", "$350,000", "the law requires you to withdraw", "costs $1,225 in the first year",
		"If your spouse continues")
}

func TestTheFullestHandoutIsStillOnePage(t *testing.T) {
	const client = "<b>O'Neil & Søn</b>"
	p := openPage(t)
	p.enterTheCouple()
	p.choose(named("illustration.client"), client)
	p.fill("illustration.product", "A product with a long name, series B")
	p.fill("illustration.insurer", "An insurer with a long name too")
	p.fill("contract.issue_age", "45")
	p.fill("contract.spouse.issue_age", "44")
	p.click(action("purchase", "existing"))
	p.click(action("add", "illustration.designs"))
	p.click(action("add", "illustration.designs"))
	p.click(named("contract.living_benefit.withdrawal"))
	p.click(action("add", "contract.withdrawals"))
	p.click(named("illustration.exchange"))
	p.fill("market.average", "12")
	p.reach(".whose") // half under the masthead, a link would count as too small
	p.wantAccessible("an exchange")
	p.wantHandout(client, "series B", "the income rider pays", "New surrender period", "your adviser must check")
}

func TestAnAdviserExploresMarkets(t *testing.T) {
	p := openPage(t)
	p.click(action("place", "Illustrate"))
	p.choose(".slider input", "70")
	p.wantText(".path", "At a steady 6% before charges, a death at 70")
	p.click(action("shortcut", "3"))
	p.wantValue("market.history.from_year", "1929")
	p.click(action("shortcut", "0"))
	p.reach("[data-chart=returns]")
	corner := evaluate[[2]float64](p,
		`{ const box = document.querySelector("[data-chart=returns]").getBoundingClientRect(); [box.x + 3, box.y + 0.75 * box.height] }`)
	p.do(chromedp.DragAndDropXY(corner[0], corner[1]-20, corner[0], corner[1]))
	p.settle()
	if got := p.value("market.returns"); !strings.HasPrefix(got, "-20, 6, 6") {
		t.Errorf("after dragging the first bar, the returns are %s", got)
	}
	p.wantFiguresOf(p.download(action("save", "")))
	p.fill("contract.issue_age", "64")
	p.click(action("place", "Reserve"))
	p.click(action("carry", "whole"))
	p.wantValue("contract.issue_age", "64")
}

func BenchmarkKeystrokeFourDesigns50Years(b *testing.B) {
	p := openPage(b)
	p.click(action("place", "Illustrate"))
	p.fill("contract.issue_age", "45")
	benchmarkKeystroke(b, p, "contract.premium", "110000", "95000", "250000")
}

func TestAFieldKeepsTheKeyboardWhileItIsEmptiedOrFirstFilled(t *testing.T) {
	p := openPage(t)
	p.click(action("place", "Illustrate"))
	for path, text := range map[string]string{
		"contract.allocation.equity":         "60",
		"contract.death_benefit.ends_at_age": "85",
	} {
		p.fill(path, text)
		p.wantValue(path, text)
	}
	p.wantValue("contract.allocation.bond", "40")
	p.fill("contract.allocation.balanced", "25")
	p.wantValue("contract.allocation.balanced", "25")
}

func TestACoupleWithAnIncomeRiderHasOnePage(t *testing.T) {
	p := openPage(t)
	p.enterTheCouple()
	p.click(named("contract.living_benefit.withdrawal"))
	p.click(action("add", "contract.withdrawals"))
	p.wantHandout("Your guaranteed income at each age", "the income rider pays", "drawn", "the law requires you to withdraw")
}

func BenchmarkKeystrokeCouple(b *testing.B) {
	p := openPage(b)
	p.enterTheCouple()
	benchmarkKeystroke(b, p, "contract.premium", "110000", "95000", "250000")
}
