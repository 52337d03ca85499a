//go:build js && wasm

package browser

import "syscall/js"

// BeginDetour implements [ui.Detours]. Where the browser refuses, the page's own way back still works.
func (p *page) BeginDetour() { helpers.Call("beginDetour") }

// onBack goes on out of the page if the user has already come back from the detour.
func (p *page) onBack(js.Value) {
	if !p.app.Back() {
		window.Get("history").Call("back")
	}
	p.draw()
}
