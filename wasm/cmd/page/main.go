//go:build js && wasm

// Page is the program that runs in the browser.
package main

import (
	"runtime/debug"

	"github.com/reservelab/reservelab/wasm/browser"
)

func main() {
	// The live heap is a few megabytes, so by default nearly every keystroke would pay for a collection.
	debug.SetGCPercent(400)
	browser.RunPage()
	select {}
}
