package main

import (
	"context"
	"io"
	"math"
	"time"

	"github.com/reservelab/reservelab/engine"
	"github.com/reservelab/reservelab/engine/export"
	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/engine/report"
	"github.com/reservelab/reservelab/engine/workbook"
)

type runCommand struct {
	Cases    []string  `arg:"" name:"case" help:"Case files, or - for standard input. Standard input and .jsonl files may hold one case on each line."`
	Set      []string  `placeholder:"PATH=VALUE" sep:"none" help:"Change an input first, such as basis.interest=4%. It may be repeated."`
	Format   string    `enum:"text,json,csv,xlsx" default:"text" help:"One of ${enum}."`
	Output   string    `short:"o" placeholder:"FILE" help:"Write to this file instead of standard output. If it is a folder, write a file in it for each case."`
	Scenario int       `placeholder:"N" xor:"view" help:"Report on this one scenario, or this one contract of a block."`
	Explain  string    `placeholder:"NAME" xor:"view" help:"Show the working of a figure (by its key) or a cell (as table.column.row), as text."`
	Paths    bool      `xor:"view" help:"Write the market scenarios themselves, as CSV."`
	SaveCase bool      `xor:"view" help:"Write the case itself, with the data of any files inside it."`
	Files    dataFiles `embed:"" group:"Your own files: CSV, TSV, xlsx or XTbML"`
}

func (c *runCommand) updates() string {
	if c.SaveCase && len(c.Cases) == 1 {
		return c.Cases[0]
	}
	return ""
}

var formats = map[string]func(io.Writer, *report.Report) error{
	"text": export.Text,
	"json": export.JSON,
	"csv":  export.CSV,
}

// calculate runs one case, and returns what writes its result.
func (c *runCommand) calculate(ctx context.Context, t *terminal, data []byte) (func(io.Writer) error, error) {
	loaded, err := loadWith(data, c.Set)
	if err == nil {
		loaded, err = c.Files.into(loaded, t)
	}
	if err != nil {
		return nil, err
	}
	job, err := engine.Start(loaded)
	if err != nil {
		return nil, err
	}
	result, err := job.Finish(ctx, t.progress())
	switch {
	case err != nil:
		return nil, err
	case c.SaveCase:
		return func(w io.Writer) error { _, err := w.Write(engine.Save(loaded)); return err }, nil
	case c.Paths && result.Paths == nil:
		return nil, badInput("--paths: this case has no market scenarios. Leave the flag out.")
	case c.Paths:
		return func(w io.Writer) error { return result.Paths(w, math.MaxInt) }, nil
	case c.Explain != "":
		return c.explain(result)
	case c.Scenario != 0:
		result = oneScenario(result, c.Scenario)
		if result == nil {
			return nil, badInput("--scenario: this case has no scenario %d. Give a number from its table of scenarios.",
				c.Scenario)
		}
	}
	return func(w io.Writer) error { return writeReport(w, c.Format, result, loaded) }, nil
}

func writeReport(w io.Writer, format string, r *report.Report, c form.Case) error {
	if format == "xlsx" {
		return workbook.Write(w, export.Sheets(r, engine.Inputs(c.Apply(r.Changes))))
	}
	return formats[format](w, r)
}

func (c *runCommand) explain(r *report.Report) (func(io.Writer) error, error) {
	working, err := r.LookupWorking(c.Explain)
	if err != nil {
		return nil, badInput("--explain: %v", err)
	}
	return func(w io.Writer) error { return export.Working(w, &working) }, nil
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
			t.say("%d%% done", 100*done/batches)
		}
	}
}
