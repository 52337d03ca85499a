//go:build js && wasm

package browser

import (
	"errors"
	"syscall/js"
	"time"

	"github.com/reservelab/reservelab/wasm/browser/requests"
	"github.com/reservelab/reservelab/wasm/ui"
)

// mostWorkers bounds the memory that a many-core machine would otherwise spend on them.
const mostWorkers = 8

// StartWorker implements [ui.Workers].
func (p *page) StartWorker(number int) bool {
	cores := window.Get("navigator").Get("hardwareConcurrency")
	if number >= mostWorkers || cores.Truthy() && number >= cores.Int() {
		return false
	}
	if p.onWorker.IsUndefined() {
		p.onWorker = callback(p.hearWorker)
	}
	return helpers.Call("startWorker", number, p.onWorker).Bool()
}

// Send implements [ui.Workers].
func (p *page) Send(number, run, batch int, inputs []byte) {
	message := map[string]any{"run": run, "batch": batch}
	if inputs != nil {
		message["inputs"] = requests.ToJS(inputs)
	}
	helpers.Call("sendToWorker", number, message)
}

func (p *page) hearWorker(message js.Value) {
	heardAt := time.Now()
	shown := p.app.Version()
	number := message.Get("worker").Int()
	died := message.Get("died")
	wasBusy := p.app.Busy()
	switch share := message.Get("progress"); {
	case died.Truthy():
		p.app.WorkerDied(number, died.String())
	case !share.IsUndefined():
		p.app.WorkerProgress(number, message.Get("run").Int(), share.Float())
	default:
		p.app.BatchDone(number, message.Get("run").Int(), message.Get("batch").Int(), requests.FromJS(message.Get("data")))
		p.app.WorkerMemory(number, message.Get("memory").Int())
	}
	switch {
	case p.app.Version() != shown || p.app.Busy() != wasBusy:
		p.typing = p.typing && p.app.Busy() // the end of a run is drawn whole
		if time.Since(heardAt) < shortTask {
			p.draw()
		} else {
			p.drawSoon()
		}
	case died.Truthy():
		p.draw()
	default:
		p.drawProgress()
	}
}

// drawSoon draws in a task of its own, for when the task in hand has been long enough already.
func (p *page) drawSoon() { p.After(0, func() {}) }

// drawProgress draws if it has been a while, since a progress bar need not keep up with every message.
func (p *page) drawProgress() {
	if time.Since(p.drawnAt) > moment {
		p.draw()
	}
}

// Errand implements [ui.Errands].
func (p *page) Errand(message []byte, progress func(float64), done func([]byte, error)) (cancel func()) {
	var hear js.Func
	hear = callback(func(reply js.Value) {
		if share := reply.Get("progress"); !share.IsUndefined() {
			progress(share.Float())
			p.drawProgress()
			return
		}
		hear.Release()
		if died := reply.Get("died"); died.Truthy() {
			done(nil, errors.New(died.String()))
			p.draw()
			return
		}
		// Making room for a large answer is a task's worth of work already.
		answer := requests.FromJS(reply.Get("data"))
		setTimeout(0, func() { done(answer, nil); p.drawSoon() })
	})
	stop := helpers.Call("sendTask", requests.ToJS(message), hear)
	return func() {
		stop.Invoke()
		hear.Release() // which does no harm a second time
	}
}

// Rehearse implements [ui.Rehearser].
func (p *page) Rehearse() { helpers.Call("rehearse") }

// Workbook implements [ui.Host].
func (p *page) Workbook(ui.WorkbookTask, []byte, func([]byte, error)) {}

// After implements [ui.Host].
func (p *page) After(delay time.Duration, work func()) {
	setTimeout(delay, func() {
		work()
		p.draw()
	})
}

func setTimeout(delay time.Duration, work func()) {
	var timer js.Func
	timer = callback(func(js.Value) {
		timer.Release()
		work()
	})
	window.Call("setTimeout", timer, delay.Milliseconds())
}

// InWorker reports whether the program is running in a Web Worker.
func InWorker() bool { return document.IsUndefined() }

// OnErrand reports whether that worker was started for one task, and not for the pool.
func OnErrand() bool { return window.Get("name").String() == "task" }

// Rehearsing reports whether it was started for the warm-up.
func Rehearsing() bool { return window.Get("name").String() == "rehearsal" }
