//go:build js && wasm

// Page is the program that runs in the browser: on the page's thread, and in each of its workers.
package main

import (
	"runtime/debug"

	"github.com/reservelab/reservelab/engine"
	"github.com/reservelab/reservelab/wasm/browser"
	"github.com/reservelab/reservelab/wasm/browser/requests"
	"github.com/reservelab/reservelab/wasm/ui"
	"github.com/reservelab/reservelab/wasm/worker"
)

func main() {
	// The live heap is a few megabytes, so by default nearly every keystroke would pay for a collection.
	debug.SetGCPercent(400)
	// A million scenarios must still fit, so past this the collector works harder.
	debug.SetMemoryLimit(300 << 20)
	switch {
	case !browser.InWorker():
		browser.RunPage()
	case browser.OnErrand():
		requests.Serve(func(message []byte, _ int) ([]byte, error) {
			requests.SendProgress(0, 1)
			return ui.ServeErrand(message, requests.SendProgress), nil
		})
	case browser.Rehearsing():
		steps := ui.Rehearsal()
		requests.Serve(func(_ []byte, step int) ([]byte, error) {
			steps[step]()
			return make([]byte, min(1, len(steps)-step-1)), nil // the last answer is empty
		})
	default:
		var w worker.Worker
		w.Watch(requests.SendProgress)
		engine.Fields() // every case needs them, and the first need not wait for them to be built
		requests.Serve(w.Compute)
	}
	select {}
}
