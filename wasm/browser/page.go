//go:build js && wasm

// Package browser joins the page's state to the DOM. It is the only user of syscall/js.
package browser

import (
	"strings"
	"syscall/js"
	"time"

	"github.com/reservelab/reservelab/wasm/browser/requests"
	"github.com/reservelab/reservelab/wasm/ui"
)

var (
	window   = js.Global()
	document = window.Get("document")
	// helpers are the few functions of site/assets that Go calls.
	helpers = window.Get("reservelab")
)

// page runs a [ui.App] in the document, and is its [ui.Host].
type page struct {
	app *ui.App
	// focus is the id to move to after the next frame.
	focus string
	// toTop is set if the next frame starts from the top of the page.
	toTop bool
	// spot is the one that the browser's history stands at. It is empty until saved work has been resumed.
	spot string
	// catchUp runs after a paint, and waiting is set until it has.
	catchUp  js.Func
	waiting  bool
	drawing  bool
	drawnAt  time.Time
	onWorker js.Func
	// typing is set from a keystroke until a pause or another event. Meanwhile, what is out of view is not drawn.
	typing bool
	pause  *requests.Timer
	// reading counts the files on their way in.
	reading   int
	lastInput ui.Event
	lastClick ui.Event
	press     press
	// storageFailed is what the app was last told, so that a write that changes nothing draws nothing.
	storageFailed bool
}

// RunPage takes over the page that was drawn at build time.
func RunPage() {
	p := &page{}
	p.app = ui.New(p)
	p.catchUp = callback(func(js.Value) {
		p.waiting = false
		p.app.CatchUp()
		p.draw()
	})
	p.pause = requests.NewTimer(func() {
		p.typing = false
		if p.app.PartlyDrawn() {
			p.draw()
		}
	})
	entered := helpers.Call("earlyInput")
	p.resume(entered.Length() > 0)
	p.replay(entered)
	p.listen()
	if p.app.AsPrerendered() {
		p.waiting = true
		helpers.Call("afterPaint", p.catchUp)
	} else {
		p.app.CatchUp()
		p.draw()
	}
	SendReady()
	p.After(100*time.Millisecond, p.app.StartWorkers)
}

func (p *page) do(e ui.Event) {
	p.typing = false
	p.app.Do(e)
	p.draw()
}

func (p *page) drawKeystroke() {
	p.typing = true
	p.pause.Reset(150 * time.Millisecond)
	p.draw()
	requests.CollectBetweenKeystrokes()
}

// shortTask is how long a task may have taken, and still go on to draw.
const shortTask = 10 * time.Millisecond

// doThenDraw leaves the drawing to a task of its own if the event has started long work, whose data it had to copy.
func (p *page) doThenDraw(e ui.Event) {
	p.typing = false
	start := time.Now()
	p.app.Do(e)
	if time.Since(start) < shortTask || !p.app.Busy() {
		p.draw()
		return
	}
	helpers.Call("setBusy", true)
	p.drawSoon()
}

// moment is how long a run may go undrawn. Drawing takes a processor from the workers, and keeps their next batches waiting.
const moment = 250 * time.Millisecond

// drawOrAwaitResult gives a short run a moment to finish, so that the page is drawn once, and does not flicker.
func (p *page) drawOrAwaitResult() {
	if !p.app.Busy() || p.app.Behind() {
		p.draw()
		return
	}
	begun := time.Now()
	p.drawnAt = begun
	setTimeout(moment, func() {
		if p.drawnAt.Equal(begun) {
			p.draw()
		}
	})
}

func (p *page) draw() {
	p.drawing = true
	p.drawnAt = time.Now()
	defer func() { p.drawing = false }()
	// A move is noted after drawing, unless that could scroll the spot that is left before the browser remembers it.
	if p.hasMoved() {
		if p.focus != "" || window.Get("scrollY").Truthy() {
			p.noteMove()
		} else {
			defer p.noteMove()
		}
	}
	p.scrollIfAsked()
	var unseen []string
	if p.typing && p.focus == "" {
		unseen = strings.Split(helpers.Call("unseenRegions").String(), "\n")
	}
	patches, err := p.app.FrameWithout(unseen)
	if err != nil {
		window.Get("console").Call("error", err.Error())
	}
	for _, patch := range patches {
		helpers.Call("patch", patch.ID, patch.HTML)
	}
	if p.focus != "" {
		helpers.Call("reveal", p.focus)
		p.focus = ""
	}
	helpers.Call("setBusy", p.app.Busy() || p.reading > 0 || p.app.PartlyDrawn())
	requests.CollectWhenIdle()
	if p.app.Behind() && !p.waiting {
		p.waiting = true
		helpers.Call("afterPaint", p.catchUp)
	}
}

// Focus implements [ui.Host].
func (p *page) Focus(id string) { p.focus = id }

// Now implements [ui.Host].
func (p *page) Now() time.Time { return time.Now() }

// Print implements [ui.Host]. Printing blocks, so it waits until Go has returned to the browser.
func (p *page) Print() { helpers.Call("afterPaint", window.Get("print").Call("bind", window)) }

// callback wraps a function of one argument for JavaScript to call.
func callback(f func(js.Value)) js.Func {
	return js.FuncOf(func(_ js.Value, args []js.Value) any {
		f(append(args, js.Undefined())[0])
		return nil
	})
}

// await calls done with a promise's value, or with its failure as a message.
func await(promise js.Value, done func(value js.Value, failure string)) {
	var resolved, rejected js.Func
	finish := func(value js.Value, failure string) {
		resolved.Release()
		rejected.Release()
		done(value, failure)
	}
	resolved = callback(func(value js.Value) { finish(value, "") })
	rejected = callback(func(reason js.Value) { finish(js.Undefined(), window.Call("String", reason).String()) })
	promise.Call("then", resolved, rejected)
}

// SendReady marks the document as answering input.
func SendReady() {
	js.Global().Get("document").Get("documentElement").Call("setAttribute", "data-ready", "")
}
