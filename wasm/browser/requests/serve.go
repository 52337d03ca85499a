//go:build js && wasm

// Package requests answers the messages that JavaScript sends to a program, in the page's workers and in the npm package.
// It knows nothing of the document, so a program that imports only this links no user interface.
package requests

import (
	"runtime"
	"syscall/js"
)

// Serve answers each message's inputs (nil if it has none) and number with bytes, or with why it could not.
func Serve(answer func(inputs []byte, number int) ([]byte, error)) {
	js.Global().Call("serveBatches", js.FuncOf(func(_ js.Value, args []js.Value) any {
		message := args[0]
		inHand = progress{run: message.Get("run"), percent: -1}
		var inputs []byte
		if sent := message.Get("inputs"); sent.Truthy() {
			inputs = FromJS(sent)
		}
		pace(len(inputs))
		reply := map[string]any{"run": message.Get("run"), "batch": message.Get("batch")}
		if data, err := answer(inputs, message.Get("batch").Int()); err != nil {
			reply["died"] = err.Error()
		} else {
			reply["data"] = ToJS(data)
		}
		js.Global().Call("sendAnswer", reply)
		CollectWhenIdle()
		return nil
	}))
}

// progress is what the page was last told of a request.
type progress struct {
	run     js.Value
	percent int
}

var inHand progress

// SendProgress tells the page how much of the request in hand is done, each time that is another percent.
func SendProgress(done, total int) {
	// Nothing preempts in WebAssembly. Without a turn of its own, a collector that has been throttled never resumes.
	runtime.Gosched()
	if percent := 100 * done / total; percent != inHand.percent {
		inHand.percent = percent
		pace(0)
		js.Global().Call("postMessage", map[string]any{"run": inHand.run, "progress": float64(percent) / 100})
	}
}

// ToJS copies bytes into a Uint8Array.
func ToJS(data []byte) js.Value {
	array := js.Global().Get("Uint8Array").New(len(data))
	js.CopyBytesToJS(array, data)
	return array
}

// FromJS copies a Uint8Array.
func FromJS(array js.Value) []byte {
	data := make([]byte, array.Length())
	js.CopyBytesToGo(data, array)
	return data
}
