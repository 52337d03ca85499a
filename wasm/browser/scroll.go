//go:build js && wasm

package browser

// ScrollToTop implements [ui.Scroller].
func (p *page) ScrollToTop() { p.toTop = true }

func (p *page) scrollIfAsked() {
	if !p.toTop {
		return
	}
	p.toTop = false
	window.Call("scrollTo", 0, 0)
	if inputs := document.Call("getElementById", "inputs"); inputs.Truthy() {
		inputs.Call("scrollTo", 0, 0)
	}
}
