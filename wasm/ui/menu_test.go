package ui_test

import (
	"testing"

	"github.com/reservelab/reservelab/wasm/ui/internal/pagetest"
)

func TestTheMenuClosesAndGetsTheKeyboardBack(t *testing.T) {
	const closed = `id="menu-items" hidden`
	for name, use := range map[string]func(*pagetest.Page){
		"a choice": func(p *pagetest.Page) { p.Click("save", "") },
		"Escape":   func(p *pagetest.Page) { p.Click("escape", "") },
		"a file":   func(p *pagetest.Page) { p.Drop("case.json", "{}") },
		"a dialog": func(p *pagetest.Page) {
			p.Click("dialog", "export")
			p.Host.Focused = ""
			p.Click("dialog", "")
		},
	} {
		p := pagetest.Open(t)
		p.Want(closed, `name="open"`)
		p.Click("menu", "")
		p.Click("leave", "contract.premium")
		p.WantNo(closed)
		use(p)
		p.Want(closed)
		if p.Host.Focused != "menu" {
			t.Errorf("after %s the keyboard is at %q", name, p.Host.Focused)
		}
	}
}
