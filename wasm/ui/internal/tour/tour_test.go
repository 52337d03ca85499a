package tour_test

import (
	"bytes"
	"strings"
	"testing"

	"github.com/reservelab/reservelab/engine"
	"github.com/reservelab/reservelab/wasm/link"
	"github.com/reservelab/reservelab/wasm/ui/internal/pagetest"
)

const strip = `aria-label="Guided tour"`

func TestTheTourStaysDismissedUntilItIsAskedFor(t *testing.T) {
	shared := pagetest.NewHost()
	first := pagetest.OpenTab(t, shared, "")
	first.Want(strip)
	first.Click("tour-close", "")
	first.WantNo(strip)
	if shared.Stored["reservelab.tour"] != "dismissed" {
		t.Errorf("storage holds %v", shared.Stored)
	}

	next := pagetest.OpenTab(t, shared, "")
	next.WantNo(strip, "cannot be read")
	if next.AsPrerendered() {
		t.Error("the invitation would stay in the page")
	}
	if backup := next.Download("back-up", ""); strings.Contains(backup, "tour") {
		t.Errorf("the backup is %s", backup)
	}
	next.Click("place", "Learn")
	next.Click("tour", "")
	next.Want(strip, "1 of 7")
}

func TestTheTourLeavesTheUsersWorkAndKeyboardAlone(t *testing.T) {
	p := pagetest.Open(t)
	p.Type("contract.issue_age", "61")
	p.Type("method", "carvm")
	mine := engine.Save(p.Case())
	p.Click("tour", "")
	for _, method := range []string{"ag34", "ag34", "ag34", "illustration", "guarantee_cost", "every_rule", "validation"} {
		p.WantInCase("method", method)
		p.Click("tour-next", "")
	}
	p.WantNo(strip)
	if after := engine.Save(p.Case()); !bytes.Equal(after, mine) || p.Host.Focused != "" {
		t.Errorf("the keyboard is at %q, and the case has become %s", p.Host.Focused, after)
	}
}

func TestAnExampleSeenOnTheTourIsNotCarriedOverTheUsersContract(t *testing.T) {
	p := pagetest.Open(t)
	p.Type("contract.issue_age", "61")
	for range 6 {
		p.Click("tour-next", "")
	}
	p.WantInCase("method", "every_rule")
	p.Type("method", "ag34")
	p.WantInCase("contract.issue_age", 61.0)
	p.Want("Go there")
}

func TestAfterTheTourTheContractCarriesOverAsBefore(t *testing.T) {
	p := pagetest.Open(t)
	p.Type("contract.issue_age", "61")
	for step := 1; step <= 8; step++ {
		p.Click("tour-next", "")
		if step == 4 {
			p.Type("contract.issue_age", "55")
		}
	}
	p.Type("method", "carvm")
	p.WantInCase("contract.issue_age", 61.0)
}

func TestWhatIsHandedOnHasNoTour(t *testing.T) {
	p := pagetest.Open(t)
	for _, kind := range []string{link.Case, link.Assignment} {
		page := p.Download("save-page", kind)
		if strings.Contains(page, strip) {
			t.Errorf("the page of a saved %s has the tour", kind)
		}
		opened := pagetest.Open(t)
		opened.OpenLink(page[strings.LastIndexByte(page, '#')+1:])
		opened.Click("place", "Reserve")
		opened.WantNo(strip)
	}
}

func TestTheWorkingClosesWhenTheTourMovesOn(t *testing.T) {
	p := pagetest.Open(t)
	p.Click("tour-next", "")
	p.Click("tour-next", "")
	p.Click("inspect", "total_reserve")
	p.Want(`id="working"`)
	p.Click("tour-next", "")
	p.WantNo(`id="working"`)
}

func TestClosingTheLastStepReturnsToOnesOwnCase(t *testing.T) {
	p := pagetest.Open(t)
	p.Type("contract.issue_age", "61")
	p.Click("tour", "")
	for range 6 {
		p.Click("tour-next", "")
	}
	p.Want("Finish")
	p.Click("tour-close", "")
	p.Want(`name="contract.issue_age" value="61"`)
}

func TestAReloadDuringTheTourResumesAtTheUsersCase(t *testing.T) {
	for steps := 1; steps <= 7; steps++ {
		shared := pagetest.NewHost()
		p := pagetest.OpenTab(t, shared, "")
		p.Type("contract.issue_age", "61")
		for range steps {
			p.Click("tour-next", "")
		}
		p.Leave()
		p = pagetest.OpenTab(t, shared, p.Host.Tab)
		p.Type("method", "ag34")
		p.WantInCase("contract.issue_age", 61.0)
		p.Click("place", "Illustrate")
		p.Want("An example, for")
	}
}
