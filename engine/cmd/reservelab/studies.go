package main

import (
	"context"
	"encoding/json"
	"io"
	"strings"

	"github.com/reservelab/reservelab/engine"
	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/engine/internal/display"
)

// studyOptions holds the flags that every study takes.
type studyOptions struct {
	Set    []string `placeholder:"PATH=VALUE" sep:"none" help:"Change an input first, such as basis.interest=4%. In a comparison, this changes only B."`
	Format string   `enum:"text,json,csv,xlsx" default:"text" help:"One of ${enum}."`
	Output string   `short:"o" placeholder:"FILE" help:"Write to this file instead of standard output."`
}

type varyCommand struct {
	Case    string       `arg:"" help:"The case file, or - for standard input."`
	By      []string     `required:"" placeholder:"PATH=V1,V2,..." sep:"none" help:"An input and the values to try. Give it twice to cross two inputs. A path alone tries values around the case's own."`
	Figure  []string     `placeholder:"KEY" help:"A figure to follow, in place of the method's headline figure. It may be repeated."`
	Options studyOptions `embed:""`
}

func (c *varyCommand) Run(ctx context.Context, t *terminal) error {
	var by []engine.Variation
	for _, flag := range c.By {
		path, list, hasValues := strings.Cut(flag, "=")
		variation := engine.Variation{Path: strings.TrimSpace(path)}
		if hasValues {
			values, err := parseValues(list)
			if err != nil {
				return err
			}
			variation.Values = values
		}
		by = append(by, variation)
	}
	return c.Options.run(ctx, t, c.Case, func(loaded form.Case) form.Case { return engine.Vary(loaded, by, c.Figure...) })
}

type stressCommand struct {
	Case    string       `arg:"" help:"The case file, or - for standard input."`
	Figure  []string     `placeholder:"KEY" help:"The figure to follow, in place of the method's headline figure."`
	Options studyOptions `embed:""`
}

func (c *stressCommand) Run(ctx context.Context, t *terminal) error {
	return c.Options.run(ctx, t, c.Case, func(loaded form.Case) form.Case {
		const move = "study.stock_move" // from the file or from --set
		return engine.Stress(loaded, c.Figure...).With(move, loaded.Get(move))
	})
}

type compareCommand struct {
	A       string       `arg:"" help:"The earlier case file, or - for standard input."`
	B       string       `arg:"" help:"The later case file, or - for standard input."`
	Figure  []string     `placeholder:"KEY" help:"The figure to explain, in place of the method's headline figure."`
	Options studyOptions `embed:""`
}

func (c *compareCommand) Run(ctx context.Context, t *terminal) error {
	if c.A == "-" && c.B == "-" {
		return badInput("standard input can hold only one of the two cases. Give the other as a file.")
	}
	earlier, err := t.load(c.A)
	if err != nil {
		t.say("the first case, %s, cannot be used:", c.A)
		return err
	}
	return c.Options.run(ctx, t, c.B, func(loaded form.Case) form.Case { return engine.Compare(earlier, loaded, c.Figure...) })
}

type solveCommand struct {
	Case    string       `arg:"" help:"The case file, or - for standard input."`
	For     string       `required:"" placeholder:"PATH" help:"The input to solve for."`
	Until   string       `required:"" placeholder:"KEY=VALUE" help:"A figure and the value that it should have."`
	Options studyOptions `embed:""`
}

func (c *solveCommand) Run(ctx context.Context, t *terminal) error {
	figure, target, found := strings.Cut(c.Until, "=")
	if !found {
		return badInput("--until: %s should be a figure and its target, such as total_reserve=90000.", display.Quoted(c.Until))
	}
	return c.Options.run(ctx, t, c.Case, func(loaded form.Case) form.Case {
		return engine.Solve(loaded, c.For, strings.TrimSpace(figure), 0).With("study.until", strings.TrimSpace(target))
	})
}

type replayCommand struct {
	Case     string       `arg:"" help:"The case file, or - for standard input."`
	FromYear int          `required:"" placeholder:"YEAR" help:"The calendar year whose returns come first."`
	Years    int          `required:"" placeholder:"N" help:"The number of years to replay."`
	Figure   []string     `placeholder:"KEY" help:"A figure to follow, in place of the method's headline figure. It may be repeated."`
	Options  studyOptions `embed:""`
}

func (c *replayCommand) Run(ctx context.Context, t *terminal) error {
	return c.Options.run(ctx, t, c.Case, func(loaded form.Case) form.Case {
		return engine.Replay(loaded, c.FromYear, c.Years, c.Figure...)
	})
}

func (t *terminal) load(name string) (form.Case, error) {
	data, err := t.read(name)
	if err != nil {
		return form.Case{}, err
	}
	return engine.Load(data)
}

// run calculates a study of the case in a file. A search that finds no solution is an error, so that a script stops.
func (o *studyOptions) run(ctx context.Context, t *terminal, name string, ask func(form.Case) form.Case) error {
	data, err := t.read(name)
	if err != nil {
		return err
	}
	loaded, err := loadWith(data, o.Set)
	if err != nil {
		return err
	}
	asked := ask(loaded)
	job, err := engine.Start(asked)
	if err != nil {
		return err
	}
	result, err := job.Finish(ctx, t.progress())
	if err != nil {
		return err
	}
	if result.Study.Kind == "solve" && result.Figure("solution") == nil {
		return badInput("%s", result.Headline)
	}
	err = t.writeAs(o.Format, o.Output, func(w io.Writer) error { return writeReport(w, o.Format, result, asked) })
	if err == nil && result.Study.Kind == "vary" && result.Figure("lowest") == nil {
		return badInput("%s", result.Headline) // the table is still written, since it says what is wrong with each value
	}
	return err
}

// loadWith reads a case, and makes the changes that --set asks for. Those may fix what is wrong with the file.
func loadWith(data []byte, settings []string) (form.Case, error) {
	if len(settings) == 0 {
		return engine.Load(data)
	}
	c, err := form.Parse(data)
	if err != nil {
		return c, err
	}
	c = engine.Fields().Tidy(c)
	for _, setting := range settings {
		path, value, _ := strings.Cut(setting, "=")
		if strings.TrimSpace(value) == "" {
			return c, badInput("--set: %s has no value. Write PATH=VALUE, or PATH=null to remove the input.", display.Quoted(setting))
		}
		path = strings.TrimSpace(path)
		typed := parseValue(value)
		if field := engine.Fields().Find(path); field != nil && (field.Kind == form.Text || field.Kind == form.Choice) {
			if _, isNumber := typed.(float64); isNumber {
				typed = value // a title may be "2008"
			}
		}
		if form.Within(path, "study") {
			c = c.With(path, typed)
		} else if c, err = engine.Set(c, path, typed); err != nil {
			return c, badInput("--set: %v", err)
		}
	}
	return c, nil
}

// parseValue reads a value as a case file would hold it. Text, such as 4% or female, needs no quotation marks.
func parseValue(text string) any {
	var value any
	if json.Unmarshal([]byte(text), &value) != nil {
		return strings.TrimSpace(text)
	}
	return value
}

// parseValues splits a list at its commas, apart from those inside brackets or quotation marks.
func parseValues(list string) ([]any, error) {
	values := []any{}
	if strings.TrimSpace(list) == "" || json.Unmarshal([]byte("["+list+"]"), &values) == nil {
		return values, nil
	}
	for text := range strings.SplitSeq(list, ",") {
		switch text = strings.TrimSpace(text); {
		case text == "":
			return nil, badInput("--by: %s has an empty value. Remove the extra comma.", display.Quoted(list))
		case len(text) == 3 && text[0] == '0' && strings.Trim(text, "0123456789") == "":
			return nil, badInput("--by: %s seems to have thousands separators. Commas separate the values, so write 100000 for 100,000.", display.Quoted(list))
		case strings.ContainsAny(text, "[]{}"):
			return nil, badInput("--by: %s is not valid JSON. Write a list or a group as in a case file, with text in quotation marks.", display.Quoted(list))
		}
		values = append(values, parseValue(text))
	}
	return values, nil
}
