//go:build js && wasm

package browser

// ScrollToTop implements [ui.Scroller].
func (p *page) ScrollToTop() {
	window.Call("scrollTo", 0, 0)
	if inputs := document.Call("getElementById", "inputs"); inputs.Truthy() {
		inputs.Call("scrollTo", 0, 0)
	}
}
