//go:build js && wasm

package browser

import "syscall/js"

func (p *page) watchHistory() {
	p.standAtSpot()
	helpers.Call("watchHistory", callback(func(spot js.Value) {
		p.app.Revisit(spot.String())
		p.standAtSpot()
		p.draw()
	}))
}

// standAtSpot adds no entry to the history, so that a spot which is gone cannot trap the Back button.
func (p *page) standAtSpot() {
	p.spot = p.app.Spot()
	helpers.Call("noteSpot", p.spot, false)
}

// noteMove comes before drawing, so that the browser remembers how far the spot that is left was scrolled.
// Where the browser refuses, the page's own tabs still work.
func (p *page) noteMove() {
	if spot := p.app.Spot(); p.spot != "" && spot != p.spot {
		p.spot = spot
		helpers.Call("noteSpot", spot, true)
	}
}
