//go:build js && wasm

// Page is the program that runs in the browser: on the page's thread, and in each of its workers.
package main

import (
	"runtime/debug"

	"github.com/reservelab/reservelab/wasm/browser"
	"github.com/reservelab/reservelab/wasm/browser/serve"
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
		serve.Requests(func(message []byte, _ int) ([]byte, error) {
			serve.Progress(0, 1)
			return ui.ServeErrand(message, serve.Progress), nil
		})
	default:
		var w worker.Worker
		w.Watch(serve.Progress)
		w.WarmUp()
		serve.Requests(w.Compute)
		serve.CollectWhenIdle()
		if browser.IsFirstWorker() {
			serve.UntilAsked(ui.Rehearsal())
		}
	}
	select {}
}
