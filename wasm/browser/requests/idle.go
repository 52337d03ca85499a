//go:build js && wasm

package requests

import (
	"runtime"
	"runtime/metrics"
	"syscall/js"
	"time"
)

// Timer does some work once it has not been reset for a while.
type Timer struct {
	work js.Func
	// due is the browser's number for it.
	due int
}

// NewTimer returns a timer that has yet to be set.
func NewTimer(work func()) *Timer {
	return &Timer{work: js.FuncOf(func(js.Value, []js.Value) any { work(); return nil })}
}

// Reset has the work done after a delay, in place of any time that was set before.
func (t *Timer) Reset(delay time.Duration) {
	js.Global().Call("clearTimeout", t.due)
	t.due = js.Global().Call("setTimeout", t.work, delay.Milliseconds()).Int()
}

// CollectWhenIdle has the garbage collected once it has not been called for a while. The next run then finds its memory
// ready: it neither stops to collect, nor waits for the system to supply fresh pages.
func CollectWhenIdle() { whenIdle.Reset(250 * time.Millisecond) }

// CollectBetweenKeystrokes has the garbage collected just after a keystroke is painted, if a collection would soon fall
// due. Steady typing has no pause for [CollectWhenIdle], and the collector would otherwise hold up a later keystroke.
func CollectBetweenKeystrokes() { betweenKeystrokes.Reset(20 * time.Millisecond) }

var (
	whenIdle          = NewTimer(func() { collectPast(512 << 10) })
	betweenKeystrokes = NewTimer(func() { collectPast(6 << 20) })
)

// collectPast collects if at least some bytes have been allocated since the last collection.
func collectPast(leastGarbage uint64) {
	const mostHeap = 32 << 20 // one that holds a block would take too long
	heap := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}, {Name: "/gc/heap/live:bytes"}}
	metrics.Read(heap)
	if held, live := heap[0].Value.Uint64(), heap[1].Value.Uint64(); held < mostHeap && held > live+leastGarbage {
		runtime.GC()
	}
}
