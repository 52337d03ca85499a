package main

import (
	"bytes"
	"errors"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/reservelab/reservelab/engine"
	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/engine/userfile"
	"github.com/reservelab/reservelab/engine/workbook"
)

type tableCommand struct {
	File   string            `arg:"" help:"A mortality table, improvement scale or lapse table, or - for standard input."`
	Format string            `enum:"text,json,csv" default:"text" help:"One of ${enum}."`
	Output string            `short:"o" placeholder:"FILE" help:"Write to this file instead of standard output."`
	Choose map[string]string `placeholder:"KEY=ANSWER" help:"Answer a question that the file leaves open."`
}

func (c *tableCommand) Run(t *terminal) error {
	sheets, err := t.readSheets(c.File)
	if err != nil {
		return err
	}
	rates, err := userfile.Rates(sheets, c.Choose)
	if err != nil {
		return inFile(c.File, err)
	}
	return t.writeAs(c.Format, c.Output, func(w io.Writer) error { return formats[c.Format](w, rates) })
}

// dataFiles are the flags that read a user's own files into a case.
type dataFiles struct {
	Contracts string            `placeholder:"FILE" help:"A block of contracts, one to a row."`
	Mortality string            `placeholder:"FILE" help:"A mortality table."`
	Scale     string            `placeholder:"FILE" help:"An improvement scale."`
	Returns   string            `placeholder:"FILE" help:"A history of returns or prices."`
	Scenarios string            `placeholder:"FILE" help:"Market scenarios, one to a row or a column."`
	Curve     string            `placeholder:"FILE" help:"A yield curve."`
	Bonds     string            `placeholder:"FILE" help:"A bond portfolio."`
	Lapses    string            `placeholder:"FILE" help:"A lapse table."`
	Rates     string            `placeholder:"FILE" help:"Interest rate paths."`
	Choose    map[string]string `placeholder:"KEY=ANSWER" help:"Answer a question that a file leaves open, or say what a column means, as map.HEADING=FIELD."`
}

func (f *dataFiles) into(c form.Case, t *terminal) (form.Case, error) {
	names := map[string]string{
		"contracts": f.Contracts,
		"mortality": f.Mortality,
		"scale":     f.Scale,
		"returns":   f.Returns,
		"scenarios": f.Scenarios,
		"curve":     f.Curve,
		"bonds":     f.Bonds,
		"lapses":    f.Lapses,
		"rates":     f.Rates,
	}
	methods, asked := engine.Methods(), map[string]bool{}
	method := methods[slices.IndexFunc(methods, func(m engine.Method) bool { return m.Key == c.Get("method") })]
	// Contracts come last, since the mortality table decides how their ages are counted.
	for _, kind := range slices.Backward(userfile.Kinds()) {
		name := names[kind.Key]
		if name == "" {
			continue
		}
		if !slices.ContainsFunc(kind.Paths, method.Reads) {
			return c, badInput("--%s: method %s has no use for this file. Leave the flag out, or run another case.",
				kind.Key, method.Key)
		}
		sheets, err := t.readSheets(name)
		if err != nil {
			if kind.Key == "scenarios" && strings.Trim(name, "0123456789") == "" {
				t.say("--scenarios takes a file. To draw %s scenarios, use --set scenarios.count=%[1]s.", name)
			}
			return c, err
		}
		reading, err := userfile.Read(kind.Key, sheets, c, f.Choose)
		if err != nil {
			if slices.ContainsFunc(reading.Questions,
				func(q userfile.Question) bool { return q.Column && q.Answer == "" }) {
				t.say("%s: say what a column means with --choose map.HEADING=FIELD, or map.HEADING=ignore.", name)
			}
			return c, inFile(name, err)
		}
		for _, question := range reading.Questions {
			asked[question.Key] = true
		}
		t.sayWhatWasRead(name, &reading)
		c = c.Apply(reading.Changes)
	}
	for key := range f.Choose {
		if !asked[key] {
			t.say("--choose %s was not needed, and has been left unused.", key)
		}
	}
	return c, nil
}

func (t *terminal) sayWhatWasRead(name string, reading *userfile.Reading) {
	t.say("%s: %s", name, strings.TrimPrefix(reading.Summary, filepath.Base(name)+": "))
	if chart := reading.Chart; chart != nil {
		t.say("%s: %s", name, chart.Caption)
	}
	for _, note := range reading.Notes {
		if note.Warning {
			t.say("%s: Warning: %s", name, note.Text)
		} else {
			t.say("%s: %s", name, note.Text)
		}
	}
}

func (t *terminal) readSheets(name string) (sheets []userfile.File, err error) {
	data, err := t.read(name)
	if err != nil || !bytes.HasPrefix(data, []byte(userfile.WorkbookStart)) {
		return []userfile.File{{Name: filepath.Base(name), Data: data}}, err
	}
	texts, err := workbook.Read(data)
	for _, text := range texts {
		sheets = append(sheets, userfile.File(text))
	}
	return sheets, inFile(name, err)
}

// inFile names the file in a reader's error. A problem with a path is a question, which a flag can answer.
func inFile(name string, err error) error {
	if strings.EqualFold(filepath.Ext(name), ".xlsx") {
		err = userfile.ByRows(err)
	}
	var problems form.Problems
	if !errors.As(err, &problems) {
		return err
	}
	if first := problems[0]; first.Path != "" {
		return badInput("%s: %s Answer with --choose %s=ANSWER.", name, first.Message, first.Path)
	}
	return badInput("%s: %v", name, err)
}
