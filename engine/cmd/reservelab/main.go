// Reservelab calculates US statutory reserves for annuity and life guarantees from case files.
//
// Results go to standard output, and progress and errors to standard error.
// Bad input exits with 2, and an interrupt or SIGTERM with 130. Both leave an existing output file as it was.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime/debug"
	"slices"
	"strings"
	"unicode"

	"github.com/alecthomas/kong"

	"github.com/reservelab/reservelab/engine"

	"github.com/reservelab/reservelab/engine/form"
)

type commands struct {
	Version kong.VersionFlag `help:"Name this build."`

	Run     runCommand     `cmd:"" help:"Calculate a case, or several."`
	Vary    varyCommand    `cmd:"" help:"Show what would happen if one or two inputs were different."`
	Stress  stressCommand  `cmd:"" help:"Show which inputs matter most."`
	Compare compareCommand `cmd:"" help:"Explain why two cases differ."`
	Solve   solveCommand   `cmd:"" help:"Find the value of an input that gives a figure."`
	Replay  replayCommand  `cmd:"" help:"Value a contract on each anniversary through some years of market history."`
	Example exampleCommand `cmd:"" help:"List the built-in cases, or print one."`
	Table   tableCommand   `cmd:"" help:"Print the rates of a mortality table, improvement scale or lapse table."`
	Mark    markCommand    `cmd:"" help:"Mark students' answer files, as CSV, or into a gradebook."`
	Quiz    quizCommand    `cmd:"" help:"Write an assignment's exercises for Moodle or Canvas."`
}

// terminal holds a command's streams.
type terminal struct {
	in       io.Reader
	out, err io.Writer
}

// say writes a line of progress or complaint. A file's own text may be in it, and must not steer the terminal.
func (t *terminal) say(format string, args ...any) {
	_, _ = fmt.Fprintln(t.err, "reservelab:", strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, fmt.Sprintf(format, args...)))
}

const (
	exitFailure  = 1
	exitBadInput = 2
)

// memoryGoal makes the collector work harder before a million scenarios take 500 MB.
const memoryGoal = 380 << 20

func main() {
	debug.SetMemoryLimit(memoryGoal)
	exitOnSignal()
	exit(execute(context.Background(), os.Args[1:], &terminal{in: os.Stdin, out: os.Stdout, err: os.Stderr}))
}

func execute(ctx context.Context, args []string, t *terminal) int {
	helped := false
	parser := kong.Must(&commands{}, kong.Name("reservelab"),
		kong.Vars{"version": "reservelab " + engine.Build()},
		kong.Writers(t.out, t.err),
		kong.Exit(func(int) { helped = true }),
		kong.Description("US statutory reserves for annuity and life guarantees, for teaching and illustration."),
		kong.BindTo(ctx, (*context.Context)(nil)),
	)
	if len(args) == 0 {
		args = []string{"--help"}
	} else if args[0] == "help" {
		args = slices.Concat(args[1:], []string{"--help"})
	}
	command, err := parser.Parse(filesFirst(parser.Model, args))
	switch {
	case helped:
		return 0
	case err != nil:
		err = usageError(err)
	default:
		if err = t.checkOutput(command); err == nil {
			err = command.Run(t)
		}
	}
	if err == nil {
		return 0
	}
	for line := range strings.SplitSeq(err.Error(), "\n") {
		t.say("%s", line)
	}
	if errors.As(err, new(form.Problems)) {
		return exitBadInput
	}
	return exitFailure
}

func badInput(format string, args ...any) error {
	return form.Problems{{Message: fmt.Sprintf(format, args...)}}
}
