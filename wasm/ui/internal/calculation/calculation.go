// Package calculation turns a case into a report, and holds the last good one. Its pool deals the long work to the
// workers. The page itself starts a light case and reports on it, but for a heavy one even that is left to a worker.
package calculation

import (
	"errors"
	"reflect"
	"time"

	"github.com/reservelab/reservelab/engine"
	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/engine/report"
	"github.com/reservelab/reservelab/wasm/internal/blob"
	"github.com/reservelab/reservelab/wasm/ui/internal/action"
	"github.com/reservelab/reservelab/wasm/ui/internal/widget"
)

// Runner does a case's long work, and gives its reports to [Calculation.Publish].
type Runner interface {
	// Begin takes a heavy case without a job.
	Begin(c form.Case, job *engine.Job, delay time.Duration)
	Cancel()
	Running() bool
	Stage() (doing string, share float64)
}

// Listener is told what becomes of the report.
type Listener struct {
	// Published is called after each new one, with the one before.
	Published func(previous *report.Report)
	// Withdrawn is called when there is no longer any.
	Withdrawn func()
	// Retitled is called when only its title has changed.
	Retitled func()
}

// Calculation holds what has come of the case in view.
type Calculation struct {
	runner   Runner
	listener Listener
	// started is the case in hand, and reported the one that the report is of. Current is set if they are the same.
	started, reported form.Case
	current           bool
	// long is set if the case in hand needed the runner, and stopped if the user has since stopped that.
	long, stopped bool
	result        Result
	// partial is set if the result is of only some of its batches.
	partial  bool
	problems form.Problems
	version  int
}

// New returns a calculation with no report.
func New(runner Runner, listener Listener) *Calculation {
	return &Calculation{runner: runner, listener: listener}
}

// Actions returns what the calculation handles.
func (c *Calculation) Actions() action.Handlers {
	return action.Handlers{
		"stop":   action.Plain(c.stop),
		"resume": func(action.Event) { c.begin(c.started, nil) },
	}
}

// Result returns the last good report, with what more can be asked of it.
func (c *Calculation) Result() Result { return c.result }

// Report returns the last good report, or nil.
func (c *Calculation) Report() *report.Report { return c.result.Report }

// Reported returns the case that the report is of.
func (c *Calculation) Reported() form.Case { return c.reported }

// Problems returns why the report is out of date, if it is.
func (c *Calculation) Problems() form.Problems { return c.problems }

// Running reports whether a report is still to come.
func (c *Calculation) Running() bool { return c.runner.Running() }

// Superseded reports whether the report is of an earlier case than the one that is running.
func (c *Calculation) Superseded() bool { return c.Running() && c.Report() != nil && !c.current }

// OfOtherContracts reports whether there is a report, and a case has gained, lost or changed its block since.
func (c *Calculation) OfOtherContracts(source form.Case) bool {
	const rows = "contracts.rows"
	return c.Report() != nil && !reflect.DeepEqual(c.reported.Get(rows), source.Get(rows))
}

// Stopped reports whether the user has stopped the case in hand.
func (c *Calculation) Stopped() bool { return c.stopped }

// Unfinished reports whether a heavy case has yet to reach its end.
func (c *Calculation) Unfinished() bool { return (c.stopped || c.Running()) && blob.Heavy(c.started) }

// Version changes with each case that is started and each report that comes.
func (c *Calculation) Version() int { return c.version }

// Start calculates a case, in place of any that is running, unless it could only come to the same.
// Job is nil unless the case has been started already.
func (c *Calculation) Start(source form.Case, job *engine.Job) {
	if !c.absorb(source) {
		c.begin(source, job)
	}
}

func (c *Calculation) begin(source form.Case, job *engine.Job) {
	var err error
	if blob.Heavy(source) {
		// A half-typed value is caught here, at once, and costs the workers nothing.
		slim, _ := blob.Split(source)
		_, err = engine.Fields().Check(slim)
		job = nil
	} else if job == nil {
		job, err = engine.Start(source)
	}
	c.started = source
	c.current, c.long, c.stopped = false, false, false
	c.problems = widget.Problems(err)
	if err != nil {
		c.runner.Cancel()
		return
	}
	c.runner.Begin(source, job, c.delayFor(job))
	c.long = c.Running()
	if job == nil {
		c.version++
	} else {
		c.Publish(ResultOf(job))
	}
}

func (c *Calculation) stop() {
	if !c.Running() {
		return
	}
	c.runner.Cancel()
	c.stopped = true
	c.problems = form.Problems{{Message: "The calculation was stopped."}}
	// The first few scenarios' figures would pass for a result. A study's finished runs are exact, and stay.
	if c.partial && c.Report().Study == nil {
		c.result, c.reported, c.current = Result{}, form.Case{}, false
		c.listener.Withdrawn()
	}
}

// Publish takes a report of the case in hand, or why there is none.
func (c *Calculation) Publish(result Result, err error) {
	c.version++
	if errors.Is(err, engine.ErrNotReady) {
		return
	}
	if err != nil {
		c.problems = widget.Problems(err)
		return
	}
	previous := c.Report()
	keepManyMarkets(result.Report, previous)
	result.keepComparison(c.result)
	c.result, c.partial = result, c.Running()
	c.catchUpWithEdits()
	c.listener.Published(previous)
}

// catchUpWithEdits makes the report that of the case in hand, which may have been edited in ways that move no result.
func (c *Calculation) catchUpWithEdits() {
	c.reported = c.started
	c.current = true
	c.Report().Title, _ = c.started.Get(titlePath).(string)
	if c.result.Comparison != nil {
		c.result.Comparison.Title = c.Report().Title
	}
}

// Reset makes way for the next case. If that continues with the same method, a report on scenarios
// stays until the new ones have run, as it does through an edit, unless that will take long.
func (c *Calculation) Reset(next form.Case, continues bool) {
	stays := continues && c.result.OpenPart != nil && !blob.Heavy(next)
	if !stays {
		c.result = Result{}
		c.reported = form.Case{}
	}
	c.started = form.Case{}
	c.problems = nil
}

// Mirror shows what has come of another calculation, without doing any. A report that is about to be replaced is left out.
func (c *Calculation) Mirror(other *Calculation) {
	if other.Running() || other.stopped {
		return
	}
	c.result = other.result
	c.reported = other.reported
	c.problems = other.problems
}
