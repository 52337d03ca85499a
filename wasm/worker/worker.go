// Package worker is what a Web Worker does: compute batches of the latest case that it was sent.
package worker

import (
	"errors"

	"github.com/reservelab/reservelab/engine"
	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/wasm/internal/wire"
)

// Worker holds the job in hand.
type Worker struct {
	job *engine.Job
	// heavy is nil until it is first needed.
	heavy *heavy
}

// Compute returns a batch's results. Inputs, unless nil, first replaces the case.
// A batch below zero is one of the steps of a heavy case.
func (w *Worker) Compute(inputs []byte, batch int) ([]byte, error) {
	if batch < 0 {
		return wire.Answer(w.take(batch, wire.Split(inputs))), nil
	}
	if inputs != nil {
		w.job = nil
		c, err := form.Parse(inputs)
		if err == nil {
			w.job, err = engine.Start(c)
		}
		if err != nil {
			return nil, err
		}
	}
	if w.job == nil {
		return nil, errors.New("a batch came before its case")
	}
	return w.job.Compute(batch)
}

// WarmUp runs a batch that nobody needs. Browsers optimise WebAssembly only once it has run hot.
//
// Deprecated: Use ui.Rehearsal, which also warms up the code that draws a result.
func (w *Worker) WarmUp() {
	example, _ := engine.FindExample("benchmark")
	_, _ = w.Compute(engine.Save(example.Case), 0)
}
