//go:build js && wasm

// Page is the program that runs in the browser: on the page's thread, and in each of its workers.
package main

import (
	"runtime/debug"

	"github.com/reservelab/reservelab/wasm/browser"
)

func main() {
	// The live heap is a few megabytes, so by default nearly every keystroke would pay for a collection.
	debug.SetGCPercent(400)
	// A million scenarios must still fit, so past this the collector works harder.
	debug.SetMemoryLimit(300 << 20)
	if browser.InWorker() {
		browser.RunWorker()
	} else {
		browser.RunPage()
	}
	select {}
}
