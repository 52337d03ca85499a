package main

import (
	"context"
	"fmt"
	"io"
	"math"
	"time"

	"github.com/reservelab/reservelab/engine"
	"github.com/reservelab/reservelab/engine/export"
	"github.com/reservelab/reservelab/engine/report"
)

type runCommand struct {
	Case     string `arg:"" help:"The case file, or - for standard input."`
	Format   string `enum:"text,json,csv" default:"text" help:"One of ${enum}."`
	Output   string `short:"o" placeholder:"FILE" help:"Write to this file instead of standard output."`
	Scenario int    `placeholder:"N" xor:"view" help:"Report on this one scenario, month by month."`
	Paths    bool   `xor:"view" help:"Write the market scenarios themselves, as CSV."`
}

var formats = map[string]func(io.Writer, *report.Report) error{"text": export.Text, "json": export.JSON, "csv": export.CSV}

func (c *runCommand) Run(ctx context.Context, t *terminal) error {
	data, err := t.read(c.Case)
	if err != nil {
		return err
	}
	loaded, err := engine.Load(data)
	if err != nil {
		return err
	}
	job, err := engine.Start(loaded)
	if err != nil {
		return err
	}
	result, err := job.Finish(ctx, t.progress())
	switch {
	case err != nil:
		return err
	case c.Paths && result.Paths == nil:
		return badInput("--paths: this case has no market scenarios. Leave the flag out.")
	case c.Paths:
		return t.write(c.Output, func(w io.Writer) error { return result.Paths(w, math.MaxInt) })
	case c.Scenario != 0:
		if result = oneScenario(result, c.Scenario); result == nil {
			return badInput("--scenario: this case has no scenario %d. Give a number from its table of scenarios.", c.Scenario)
		}
	}
	return t.write(c.Output, func(w io.Writer) error { return formats[c.Format](w, result) })
}

func oneScenario(r *report.Report, number int) *report.Report {
	if r.Scenario == nil {
		return nil
	}
	return r.Scenario(number)
}

// progress returns a function that says how far a long run has come, every two seconds.
func (t *terminal) progress() func(done, batches int) {
	last := time.Now()
	return func(done, batches int) {
		if time.Since(last) > 2*time.Second {
			last = time.Now()
			_, _ = fmt.Fprintf(t.err, "reservelab: %d%% done\n", 100*done/batches)
		}
	}
}
