package ui

import (
	"errors"
	"slices"
	"time"

	"github.com/reservelab/reservelab/engine"
)

// Workers is the part of a [Host] that runs batches off the page's thread.
// It answers through [App.BatchDone] and [App.WorkerDied].
type Workers interface {
	// StartWorker starts a worker, or replaces the one with that number. It returns false if there can be no such worker.
	StartWorker(worker int) bool
	// Send gives a worker a batch. Inputs holds the case for the first batch of a run that the worker gets, and is otherwise nil.
	Send(worker, run, batch int, inputs []byte)
}

const (
	// inHand keeps a worker busy while its last answer is on its way, yet leaves little to waste when a run is cancelled.
	inHand = 3
	// silenceLimit is how long a worker may hold a batch before it is taken for dead.
	silenceLimit = 20 * time.Second
	// mostDeaths is how many workers one run may kill before it is given up.
	mostDeaths = 3
	// firstGlimpse spares a short run the cost of drawing partial figures.
	firstGlimpse = 250 * time.Millisecond
	// mostGlimpsed is the number of batches after which partial figures have settled, and would be slow to draw.
	mostGlimpsed = 128
)

// pool deals a job's batches to the workers.
type pool struct {
	workers []member
	// started is set once the workers have been started, and proven once one has answered.
	started, proven bool
	// run numbers the jobs, so that answers to a cancelled one can be told apart.
	run    int
	job    *engine.Job
	inputs []byte
	// waiting holds the batches not yet dealt.
	waiting []int
	deaths  int
	// glimpsed is the number of batches in the last partial report, made at glimpsedAt.
	glimpsed   int
	glimpsedAt time.Time
	watching   bool
}

// member is what the pool knows of one worker.
type member struct {
	// run is the last run whose case it was sent.
	run     int
	holding []task
	heard   time.Time
}

type task struct{ run, batch int }

// StartWorkers starts the pool ahead of its first run, so that the run need not wait.
func (a *App) StartWorkers() {
	for p := &a.pool; !p.started; {
		if p.started = !a.host.StartWorker(len(p.workers)); !p.started {
			p.workers = append(p.workers, member{})
		}
	}
}

// begin cancels any run, and starts the job's batches if it has any.
func (a *App) begin(job *engine.Job) {
	p := &a.pool
	p.run, p.job, p.inputs, p.waiting, p.deaths, p.glimpsed = p.run+1, nil, nil, p.waiting[:0], 0, 0
	if job == nil || job.Batches() == 0 {
		return
	}
	p.job, p.inputs, p.glimpsedAt = job, engine.Save(a.current()), a.host.Now()
	for batch := range job.Batches() {
		p.waiting = append(p.waiting, batch)
	}
	a.StartWorkers()
	a.deal()
}

func (a *App) deal() {
	p := &a.pool
	for hand := 1; hand <= inHand; hand++ {
		for i := range p.workers {
			w := &p.workers[i]
			if len(w.holding) >= hand || len(p.waiting) == 0 {
				continue
			}
			// A worker caches the scenarios that it drew, so it is given the same batches as last time when one is near.
			next := max(0, slices.IndexFunc(p.waiting[:min(len(p.waiting), 2*len(p.workers))], func(batch int) bool { return batch%len(p.workers) == i }))
			var inputs []byte
			if w.run != p.run {
				w.run, inputs = p.run, p.inputs
			}
			if len(w.holding) == 0 {
				w.heard = a.host.Now()
			}
			w.holding = append(w.holding, task{p.run, p.waiting[next]})
			a.host.Send(i, p.run, p.waiting[next], inputs)
			p.waiting = slices.Delete(p.waiting, next, next+1)
		}
	}
	if !p.watching && p.job != nil && len(p.workers) > 0 {
		p.watching = true
		a.host.After(silenceLimit/4, a.watchWorkers)
	}
}

// watchWorkers finds a worker that has stopped without a word.
func (a *App) watchWorkers() {
	p := &a.pool
	for i := range p.workers {
		if len(p.workers[i].holding) > 0 && a.host.Now().Sub(p.workers[i].heard) > silenceLimit {
			a.WorkerDied(i, "it stopped answering")
		}
	}
	p.watching = false
	a.deal()
}

// BatchDone takes in a worker's answer.
func (a *App) BatchDone(worker, run, batch int, data []byte) {
	p := &a.pool
	if worker >= len(p.workers) {
		return
	}
	w := &p.workers[worker]
	p.proven = true
	w.holding, w.heard = slices.DeleteFunc(w.holding, func(t task) bool { return t == task{run, batch} }), a.host.Now()
	a.deal()
	if run == p.run && p.job != nil {
		a.merge(batch, data)
	}
}

func (a *App) merge(batch int, data []byte) {
	p := &a.pool
	err := p.job.Merge(batch, data)
	done := p.job.Done()
	switch {
	case err != nil:
		a.publish(nil, err)
		a.begin(nil)
	case done == p.job.Batches():
		a.publish(p.job.Report())
		a.begin(nil)
	case done > p.glimpsed*3/2 && done <= min(mostGlimpsed, p.job.Batches()*2/3) && a.host.Now().Sub(p.glimpsedAt) > firstGlimpse:
		a.publish(p.job.Report())
		p.glimpsed, p.glimpsedAt = done, a.host.Now()
	}
}

// WorkerDied replaces a worker, and gives its batches to the others.
func (a *App) WorkerDied(number int, reason string) {
	p := &a.pool
	if number >= len(p.workers) {
		return
	}
	p.takeBack(number)
	a.notice = &notice{text: "A background worker stopped, and has been replaced. No result is affected.", details: []string{reason}}
	if p.deaths++; p.deaths > mostDeaths && p.proven {
		a.notice = nil
		a.publish(nil, errors.New("the run was given up, because its workers kept stopping ("+reason+"); try fewer scenarios"))
		a.begin(nil)
	}
	if p.deaths > mostDeaths || !a.host.StartWorker(number) {
		for i := range p.workers {
			p.takeBack(i)
		}
		p.workers = nil
		a.notice = &notice{text: "Background workers cannot run here, so scenarios will be slower.", details: []string{reason}}
	}
	a.deal()
}

func (p *pool) takeBack(number int) {
	for _, t := range p.workers[number].holding {
		if t.run == p.run {
			p.waiting = append(p.waiting, t.batch)
		}
	}
	slices.Sort(p.waiting)
	p.workers[number] = member{}
}

// alone reports whether the page must compute the batches itself, between frames.
func (p *pool) alone() bool { return p.job != nil && len(p.workers) == 0 && len(p.waiting) > 0 }

func (a *App) computeAlone() {
	batch := a.pool.waiting[0]
	a.pool.waiting = a.pool.waiting[1:]
	data, _ := a.pool.job.Compute(batch) // the batch is the job's own
	a.merge(batch, data)
}

// progress returns the share of the run that is done, in whole percents.
func (p *pool) progress() int { return 100 * p.job.Done() / p.job.Batches() }
