package editor_test

import (
	"strings"
	"testing"
	"time"

	"github.com/reservelab/reservelab/wasm/ui/internal/pagetest"
)

const equity = "contract.funds.equity"

func TestADragIsOneStepToUndo(t *testing.T) {
	p := pagetest.Open(t)
	for _, value := range []string{"5.5", "5.25", "5"} {
		p.Act("slide", "basis.interest", value)
	}
	p.Act("slide", equity, "75000")
	p.Want(`name="` + equity + `" value="75,000"`)
	if count := strings.Count(p.HTML(), `name="`+equity+`"`); count != 1 {
		t.Errorf("%d inputs have the name", count)
	}
	p.Click("undo", "")
	p.WantInCase("basis.interest", 0.05)
	p.Click("undo", "")
	p.WantInCase("basis.interest", 0.0575)
}

func TestADragIsOneStepHoweverLongItRests(t *testing.T) {
	p := pagetest.Open(t)
	for _, end := range []string{"70000", "90000"} {
		p.Act("grip", "", "true")
		p.Act("slide", equity, "75000")
		p.Host.Elapsed += time.Minute
		p.Act("slide", equity, end)
		p.Act("grip", "", "false")
	}
	p.Click("undo", "")
	p.WantInCase(equity, 70_000.0)
	p.Click("undo", "")
	p.WantInCase(equity, 60_000.0)
}

func TestTwoDragsOfOneSliderAreTwoSteps(t *testing.T) {
	p := pagetest.Open(t)
	p.Act("slide", equity, "75000")
	p.Host.Elapsed += time.Second
	p.Act("slide", equity, "90000")
	p.Click("undo", "")
	p.WantInCase(equity, 75_000.0)
}

func TestASliderStretchesToATypedValueAndHoldsStillUnderADrag(t *testing.T) {
	p := pagetest.Open(t)
	p.Type(equity, "341,700")
	p.Want(`min="10000" max="350000" step="1000" value="342000"`)
	p.Act("slide", equity, "90000")
	p.Want(`min="10000" max="350000" step="1000" value="90000"`)
	p.Type(equity, "2,500,000")
	p.Want(`min="10000" max="2600000" step="10000" value="2500000"`)
	p.Type(equity, "x")
	p.Want(`min="10000" max="200000" step="1000" value="10000"`)
	p.Click("place", "Illustrate")
	p.Type("contract.issue_age", "35")
	p.Want(`min="30" max="85" step="1" value="35"`)
}
