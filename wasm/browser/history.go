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

// noteMove adds an entry to the history if the user has moved, which keeps the browser busy for some milliseconds.
// Where the browser refuses, the page's own tabs still work.
func (p *page) noteMove() {
	if p.hasMoved() {
		p.spot = p.app.Spot()
		helpers.Call("noteSpot", p.spot, true)
	}
}

func (p *page) hasMoved() bool { return p.app.Spot() != p.spot && p.spot != "" }
