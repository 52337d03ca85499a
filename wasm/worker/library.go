package worker

import (
	"encoding/json"
	"errors"

	"github.com/reservelab/reservelab/engine"
	"github.com/reservelab/reservelab/engine/report"
	"github.com/reservelab/reservelab/wasm/internal/blob"
	"github.com/reservelab/reservelab/wasm/internal/wire"
)

// Library is the worker of the npm package. It computes and merges batches as the page's workers do, but it takes cases
// and gives reports as JSON, because there is no Go at the other end.
type Library struct{ worker Worker }

// NewLibrary returns a worker that tells progress how far the preparation of a block has got.
func NewLibrary(progress wire.Progress) *Library {
	l := &Library{}
	l.worker.Watch(progress)
	return l
}

// Compute returns a batch's results, or the answer to a step.
func (l *Library) Compute(inputs []byte, batch int) ([]byte, error) {
	var step func(parts [][]byte) ([][]byte, error)
	switch batch {
	case wire.StepTry:
		step = try
	case wire.StepStart:
		step = l.start
	case wire.StepAnswer:
		step = l.answer
	case wire.StepList:
		step = list
	case wire.StepRead:
		step = readFile
	default:
		return l.worker.Compute(inputs, batch)
	}
	return wire.Answer(step(wire.Split(inputs))), nil
}

// plan tells the caller how to share a case's work.
type plan struct {
	// Batches is zero until a heavy case or a study has been started.
	Batches int `json:"batches"`
	// Heap is the bytes that a heavy case takes in each worker that starts it.
	Heap int `json:"heap"`
}

func (p plan) part() []byte {
	part, _ := json.Marshal(p) // it holds only whole numbers
	return part
}

// try answers a case that has no batches, which is quick enough for the caller's own thread. It leaves the job in hand
// as it is.
func try(parts [][]byte) ([][]byte, error) {
	c, err := engine.Load(parts[0])
	if err != nil || blob.Heavy(c) || c.Get("study") != nil { // a study may have 1,000 cases to prepare
		return [][]byte{plan{}.part()}, err
	}
	job, err := engine.Start(c)
	if err != nil {
		return nil, err
	}
	planned := [][]byte{plan{Batches: job.Batches()}.part()}
	if job.Batches() > 0 {
		return planned, nil
	}
	r, err := job.Report()
	if err != nil {
		return nil, err
	}
	answer, err := answerTo(r, parts[1:])
	return append(planned, answer...), err
}

func (l *Library) start(parts [][]byte) ([][]byte, error) {
	w := &l.worker
	w.job, w.heavy.reported = nil, nil
	c, err := engine.Load(parts[0])
	if err == nil {
		w.job, err = engine.StartWatched(c, w.heavy.progress)
	}
	if err != nil {
		return nil, err
	}
	p := plan{Batches: w.job.Batches()}
	if blob.Heavy(c) {
		p.Heap = liveHeap()
	}
	return [][]byte{p.part()}, nil
}

// answer keeps the report, so that the working of several of its numbers takes one run.
func (l *Library) answer(question [][]byte) ([][]byte, error) {
	w := &l.worker
	if w.job == nil || w.job.Done() < w.job.Batches() {
		return nil, errors.New("the report was asked for before its case was finished")
	}
	if w.heavy.reported == nil {
		r, err := w.job.Report()
		if err != nil {
			return nil, err
		}
		w.heavy.reported = r
	}
	return answerTo(w.heavy.reported, question)
}

func answerTo(r *report.Report, question [][]byte) ([][]byte, error) {
	if len(question) == 0 {
		return reportParts(r)
	}
	working, err := r.LookupWorking(string(question[0]))
	if err != nil {
		return nil, err
	}
	return jsonPart(describeWorking(&working))
}

func jsonPart(value any) ([][]byte, error) {
	part, err := json.Marshal(value)
	return [][]byte{part}, err
}
