package workspace_test

import (
	"testing"

	"github.com/reservelab/reservelab/wasm/ui/internal/pagetest"
)

const openingTitle = "A 5% roll-up after a bear market"

func TestAnExamplesTitleGoesWithItsInputs(t *testing.T) {
	p := pagetest.Open(t)
	p.Type("contract.premium", "100000")
	p.WantInCase("title", openingTitle)
	p.Type("contract.death_benefit.roll_up.rate", "7")
	p.WantNo(openingTitle)
	p.WantInCase("title", nil)
	p.Click("undo", "")
	p.WantInCase("title", openingTitle)

	p.Keep()
	reloaded := pagetest.OpenTab(t, p.Host, p.Host.Tab)
	reloaded.Type("basis.interest", "4")
	reloaded.WantInCase("title", nil)
}

func TestAnExamplesTitleStaysWithItsMethod(t *testing.T) {
	p := pagetest.Open(t)
	p.Click("example", "ag34-roll-up")
	p.Type("method", "carvm")
	p.WantInCase("title", nil)
	p.Type("method", "ag34")
	p.WantInCase("title", openingTitle)
}

func TestATypedTitleStays(t *testing.T) {
	for _, title := range []string{"Mine", openingTitle} {
		p := pagetest.Open(t)
		p.Type("basis.interest", "4")
		p.Type("title", title)
		p.Type("basis.interest", "3")
		p.Type("method", "carvm")
		p.WantInCase("title", title)
	}
}
