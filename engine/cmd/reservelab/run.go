package main

import (
	"context"
	"io"

	"github.com/reservelab/reservelab/engine"
	"github.com/reservelab/reservelab/engine/export"
	"github.com/reservelab/reservelab/engine/report"
)

type runCommand struct {
	Case   string `arg:"" help:"The case file, or - for standard input."`
	Format string `enum:"text,json,csv" default:"text" help:"One of ${enum}."`
	Output string `short:"o" placeholder:"FILE" help:"Write to this file instead of standard output."`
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
	result, err := engine.Run(ctx, loaded)
	if err != nil {
		return err
	}
	return t.write(c.Output, func(w io.Writer) error { return formats[c.Format](w, result) })
}
