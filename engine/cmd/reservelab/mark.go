package main

import (
	"io"

	"github.com/reservelab/reservelab/engine/export"
	"github.com/reservelab/reservelab/engine/lesson"
)

type markCommand struct {
	Files      []string `arg:"" help:"The students' answer files."`
	Assignment string   `placeholder:"FILE" help:"The assignment that was set. Without it, the one that most files answer."`
	Table      string   `default:"marks" enum:"marks,answers,mistakes" help:"marks; answers, for what each student typed; or mistakes, for the commonest."`
	Roster     string   `placeholder:"FILE" help:"A gradebook exported from Canvas or Moodle as CSV, to write back with the marks in it."`
	Column     string   `placeholder:"HEADING" help:"The gradebook's column to fill in or add. Without it, the assignment's title."`
	Match      string   `placeholder:"HEADING" help:"The gradebook's column of ids. Without it, whichever fits."`
	Points     float64  `placeholder:"N" help:"Scale the gradebook's marks to this many points."`
	Output     string   `short:"o" placeholder:"FILE" help:"Write to this file instead of standard output."`
}

func (c *markCommand) Run(t *terminal) error {
	options := lesson.RosterOptions{Column: c.Column, Match: c.Match, Points: c.Points}
	switch {
	case c.Roster == "" && options != lesson.RosterOptions{}:
		return badInput("--column, --match and --points are for a gradebook. Give one with --roster.")
	case c.Roster != "" && c.Table != "marks":
		return badInput("--table %s and --roster each write a file. Ask for one at a time.", c.Table)
	}
	var book lesson.Markbook
	if c.Assignment != "" {
		assignment, err := t.readAssignment(c.Assignment)
		if err != nil {
			return err
		}
		book.Assignment = &assignment
	}
	for _, name := range c.Files {
		data, err := t.read(name)
		if err != nil {
			return err
		}
		book.Add(name, data)
	}
	marks, scores := book.Report(), book.Scores()
	for _, note := range marks.Notes {
		t.say("%s", note.Text)
	}
	if len(scores.Submissions) == 0 {
		return badInput("no file could be marked.")
	}
	if c.Roster != "" {
		return c.fillRoster(t, scores, options)
	}
	return t.writeAs("csv", c.Output, func(w io.Writer) error { return export.TableCSV(w, marks.Table(c.Table)) })
}

func (c *markCommand) fillRoster(t *terminal, scores lesson.Scores, options lesson.RosterOptions) error {
	data, err := t.read(c.Roster)
	if err != nil {
		return err
	}
	filled, err := scores.FillRoster(data, options)
	if err != nil {
		return badInput("%s: %v", c.Roster, err)
	}
	t.say("%s", filled.Headline)
	for _, note := range filled.Notes {
		t.say("%s", note.Text)
	}
	return t.writeBytes(c.Output, filled.File)
}

func (t *terminal) readAssignment(name string) (lesson.Assignment, error) {
	data, err := t.read(name)
	if err != nil {
		return lesson.Assignment{}, err
	}
	paper, err := lesson.Load(data)
	if err != nil {
		return lesson.Assignment{}, badInput("%s: %v", name, err)
	}
	return paper.Assignment, nil
}

func (c *markCommand) updates() string { return c.Roster }
