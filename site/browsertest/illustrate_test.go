package browsertest

import (
	"bytes"
	"fmt"
	"os/exec"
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

func TestTheHandoutPrints(t *testing.T) {
	const client = "<b>O'Neil & Søn</b>"
	p := openPage(t)
	p.click(action("place", "Illustrate"))
	p.choose(named("illustration.client"), client)
	p.fill("contract.issue_age", "67")
	p.fill("market.returns", "12")
	for _, paper := range []chromedp.PaperSize{chromedp.PaperLetter, chromedp.PaperA4} {
		pages := p.printed(paper)
		all := strings.Join(strings.Fields(strings.Join(pages, " ")), " ")
		for _, want := range []string{client, "at age 67", "With no growth", "above 10%", "is hypothetical", "insurer's ability to pay", "1.25% a year", "before tax"} {
			if !strings.Contains(all, want) {
				t.Errorf("the handout lacks %q", want)
			}
		}
		for i, page := range pages {
			if !strings.Contains(page, fmt.Sprintf("Page %d of %d", i+1, len(pages))) {
				t.Errorf("page %d is not numbered", i+1)
			}
		}
	}
}

func TestAnAdviserExploresMarkets(t *testing.T) {
	p := openPage(t)
	p.click(action("place", "Illustrate"))
	p.choose(".slider input", "70")
	p.wantText(".headline", "On a death at 70")
	p.click(action("shortcut", "3"))
	p.wantValue("market.history.from_year", "1929")
	p.click(action("shortcut", "0"))
	p.reach("[data-chart=returns]")
	corner := evaluate[[2]float64](p, `{ const box = document.querySelector("[data-chart=returns]").getBoundingClientRect(); [box.x + 3, box.y + 0.75 * box.height] }`)
	p.do(chromedp.DragAndDropXY(corner[0], corner[1]-20, corner[0], corner[1]))
	p.settle()
	if got := p.value("market.returns"); !strings.HasPrefix(got, "-20, 6, 6") {
		t.Errorf("after dragging the first bar, the returns are %s", got)
	}
	p.wantFiguresOf(p.download(action("save", "")))
	p.click(action("place", "Reserve"))
	p.wantValue("contract.issue_age", "65")
}

func BenchmarkKeystrokeFourDesigns50Years(b *testing.B) {
	p := openPage(b)
	p.click(action("place", "Illustrate"))
	p.fill("contract.issue_age", "45")
	benchmarkKeystroke(b, p, "contract.premium", "110000", "95000", "250000")
}
