package browsertest

import (
	"context"
	"testing"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"

	"github.com/reservelab/reservelab/engine"
)

func TestEveryRuleAndItsReplayFitTheFirstScreen(t *testing.T) {
	p := openPage(t)
	p.do(chromedp.EmulateViewport(1280, 720))
	for _, name := range []string{"every-rule", "every-rule-withdrawal", "replay-2008"} {
		p.openExample(name)
		if y := evaluate[float64](p, `document.querySelector("#summary .plot").getBoundingClientRect().bottom`); y <= 0 || y > 720 {
			t.Errorf("the first chart of %s ends at %v", name, y)
		}
	}
	p.wantFiguresOf(engine.Save(example("replay-2008")))
	p.wantAccessible("a replay")
}

func TestEnterChoosesAStudysInputWithoutOpeningTheList(t *testing.T) {
	p := openPage(t)
	p.click(action("what-if", "total_reserve"))
	p.press("#study-find", "M&E")
	p.wantText(".study .finder li", "Mortality and expense")
	p.wantAccessible("the search for a study's input")
	// chromedp.KeyEvent would send the key's character even if the page had cancelled the key.
	enter := input.DispatchKeyEventParams{
		Type: input.DispatchKeyEventTypeKeyDown, Key: "Enter", WindowsVirtualKeyCode: '\r', Text: "\r",
	}
	p.call(func(ctx context.Context) error {
		_, err := chromedp.Call(ctx, input.DispatchKeyEvent, enter)
		return err
	})
	p.wantText("#summary .headline", "Mortality and expense")
	if evaluate[bool](p, `document.querySelector("select:open") !== null`) {
		t.Error("the key went on to open the list of inputs")
	}
}

// BenchmarkStudyTable times an 11 by 11 table of AG 34 reserves.
func BenchmarkStudyTable(b *testing.B) {
	rates, ages := engine.Variation{Path: "basis.interest"}, engine.Variation{Path: "contract.issue_age"}
	for i := range 11 {
		rates.Values, ages.Values = append(rates.Values, 0.02+0.005*float64(i)), append(ages.Values, 50+2*i)
	}
	benchmarkRun(b, engine.Vary(example("ag34-roll-up"), []engine.Variation{rates, ages}))
}

func BenchmarkStudyReplay(b *testing.B) { benchmarkRun(b, example("replay-2008")) }
