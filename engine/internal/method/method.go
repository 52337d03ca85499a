// Package method says what a method is, and splits a method's work into batches. Each method has a package below this
// one, which joins its calculator to the case that feeds it and the report that it fills. No method imports another:
// what two share is under kit.
package method

import (
	"io/fs"

	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/engine/report"
)

// Method is one thing that a case can ask for.
type Method struct {
	Key, Name, Summary string
	Place              Place
	// Fields describes the top-level keys that it reads. Methods that share a key must share its field.
	Fields []*form.Field
	// Sections lay out its form.
	Sections []form.Section
	// Sliders lists the inputs that matter most. The form gives a slider to the first three that it shows.
	Sliders []form.Slider
	// Sweeps is the key of the figure that is first plotted against an input, if the method is quick enough for that.
	Sweeps string
	// SideBySide is for a method that values one contract in several ways. A replay follows each of them.
	SideBySide []Alternative
	// Examples starts with the best introduction to it. ExampleFiles holds each as examples/NAME.json.
	Examples     []Example
	ExampleFiles fs.FS
	// Prepare reads a checked case. Its error is [form.Problems]. It must read every value that the results
	// depend on, and no other: the report names what it leaves unread as having no effect.
	Prepare func(form.Values) (Calculation, error)
	// PrepareVaried, unless nil, takes the place of Prepare in a run, for a method that also values variations of its case.
	PrepareVaried func(form.Values, Source) (Calculation, error)
	// PrepareBlock, unless nil, reads a case that has a block of contracts.
	PrepareBlock func(form.Values, Source) (BlockCalculation, error)
}

// Alternative is one of several ways of valuing a contract.
type Alternative struct {
	// Amount is the key of its figure, and Above is the key of that figure less the cash surrender value.
	Amount, Above string
	// Series says how it is drawn, and has no values.
	Series report.Series
}

// Place is a part of the page, named for what people come to do there.
type Place string

// The places that show methods.
const (
	Reserve    Place = "Reserve"
	Illustrate Place = "Illustrate"
	Scenarios  Place = "Scenarios"
)

// Example names a built-in case.
type Example struct{ Name, Summary string }

// Source is what a method needs to read and report on other cases than its own, such as each contract of a block.
type Source struct {
	Case   form.Case
	Fields *form.Field
	Report func(form.Case) (*report.Report, error)
	// Answer is like Report, for a caller that wants only one figure with its standard error.
	// The report has its warnings too if they are asked for.
	Answer func(c form.Case, figure string, withWarnings bool) (*report.Report, error)
	// Check prepares another case, to find its problems. What its method reads counts in Reading.
	Check func(form.Case) error
	// Reading is the job's record of the values that are used.
	Reading *form.Reading
	// Progress is told how many contracts have been prepared, by a method that needs them all at the start.
	Progress func(done, total int)
}

// Varied returns the values of the case with some changes. Reading them does not count in Reading.
func (s *Source) Varied(changes ...form.Change) (form.Values, error) {
	return s.Fields.Check(s.Case.Apply(changes))
}

// Calculation is a case that has been read.
type Calculation interface {
	// Figures returns the main figures, as cheaply as it can.
	Figures() []report.Figure
	// Describe adds the rest to a report that has those figures.
	Describe(*report.Report)
}

// Abridgeable is a calculation whose figures take far less work than its whole report.
type Abridgeable interface {
	// Abridged returns a calculation that gives the same values for some figures, or for all of them if none is named.
	// It may give nothing else. The original calculation is then of no more use.
	Abridged(figures []string) Batched
}

// Headline stands for the key of a report's first lead figure, whatever that is.
const Headline = ""

// ReplacedByColumn is why a case's own value is idle when each contract of its block has one.
const ReplacedByColumn = "the block's column replaces the case's own value"

// BlockCalculation is a block that has been read.
type BlockCalculation interface {
	Calculation
	// Idle lists the values that no contract uses.
	Idle() []form.Idle
}

// Batched is a calculation whose work is split into batches, which any goroutine or worker may compute.
type Batched interface {
	Calculation
	Batches() int
	// Compute returns a batch's results as columns of numbers. It must not change the calculation.
	Compute(batch int) [][]float64
	// Merge takes in the next batch. Batches come in order, so no result depends on who computed them.
	Merge(columns [][]float64)
	// Ready reports whether there is enough for a report.
	Ready() bool
}

// Warner is a calculation that can give its warnings without a whole report, as each contract of a block must.
type Warner interface {
	Warn(*report.Report)
}
