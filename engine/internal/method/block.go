package method

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/engine/internal/display"
	"github.com/reservelab/reservelab/engine/internal/input"
	"github.com/reservelab/reservelab/engine/report"
)

var blockSection = form.Section{Title: "Block of contracts", Open: true, Paths: []string{"contracts"}}

// Block is a case's contracts, with what is needed to read and report on each as a case of its own.
type Block struct {
	*input.Block
	// Base is the case without its contracts.
	Base   form.Case
	Fields *form.Field
	Report func(form.Case) (*report.Report, error)
}

func (b *Block) caseOf(index int) (form.Case, error) {
	changes, whole := b.Changes(index, b.Base)
	if !whole {
		return b.Base, form.Problems{{Message: "Its cells do not match the headings. Read the block from its file again."}}
	}
	return b.Base.Apply(changes), nil
}

func (b *Block) name(index int) string {
	line, id := b.Label(index)
	return "line " + line + pick(id != "", fmt.Sprintf(" (%.40s)", id), "")
}

// readContract gives one contract's values to a method's reader, and names the contract in any error.
func readContract[T any](b *Block, index int, read func(form.Values) (T, error)) (result T, err error) {
	c, err := b.caseOf(index)
	var values form.Values
	if err == nil {
		values, err = b.Fields.Check(c)
	}
	if err == nil {
		result, err = read(values)
	}
	var problems form.Problems
	if !errors.As(err, &problems) {
		return result, err
	}
	named := make(form.Problems, len(problems))
	for i, problem := range problems {
		named[i] = form.Problem{Path: "contracts", Message: fmt.Sprintf("%s: %s", b.name(index), problem.Error())}
	}
	return result, named
}

// totals values each contract of a block by a formula method. Its first column flags the contracts, and the others are their figures.
type totals struct {
	batches
	block   *Block
	prepare func(form.Values) (Calculation, error)
	first   []report.Figure
}

// The flags of a contract.
const (
	sound = iota
	doubtful
	refused
)

// eachContract returns the PrepareBlock of a method whose figures add up.
func eachContract(prepare func(form.Values) (Calculation, error)) func(form.Values, *Block) (Calculation, error) {
	return func(_ form.Values, b *Block) (Calculation, error) {
		const perBatch = 200
		t := &totals{batches: batches{count: b.Count(), size: perBatch}, block: b, prepare: prepare}
		var err error
		t.first, _, err = t.value(0)
		return t, err
	}
}

func (t *totals) value(index int) (figures []report.Figure, flag float64, err error) {
	figures, err = readContract(t.block, index, func(v form.Values) ([]report.Figure, error) {
		calculation, err := t.prepare(v)
		if err != nil {
			return nil, err
		}
		figures := calculation.Figures()
		if flag = pick[float64](len(v.Doubts()) > 0, doubtful, sound); t.first != nil && len(figures) != len(t.first) {
			return nil, form.Problems{{Path: "reinsurance", Message: "Some contracts have a treaty and some have none. Give the others a share of 0."}}
		}
		if slices.ContainsFunc(figures, func(f report.Figure) bool { return !(math.Abs(f.Value) <= math.MaxFloat64) }) {
			return nil, form.Problems{{Message: "Its reserve is too large to calculate. Use less extreme rates."}}
		}
		return figures, nil
	})
	if err != nil {
		return t.first, refused, err
	}
	return figures, flag, nil
}

func (t *totals) Compute(batch int) [][]float64 {
	out := make(results, 1+len(t.first))
	for index, end := t.span(batch); index < end; index++ {
		figures, flag, _ := t.value(index) // Err finds the error again, where it can be shown
		out.add(0, flag)
		for i := range figures {
			out.add(1+i, figures[i].Value)
		}
	}
	return out
}

// Ready waits for every contract, so that there is never a partial total.
func (t *totals) Ready() bool { return t.done() == t.count }

// Err names the first contracts that were refused.
func (t *totals) Err() error {
	const mostNamed = 20
	var all form.Problems
	for index, flag := range t.columns[0] {
		var problems form.Problems
		if flag == refused && len(all) < mostNamed {
			_, _, err := t.value(index)
			errors.As(err, &problems)
		}
		all = append(all, problems...)
	}
	return pick[error](all != nil, all, nil)
}

func (t *totals) Figures() []report.Figure {
	figures := slices.Clone(t.first)
	for i := range figures {
		figures[i].Value, figures[i].Help = 0, "The total over the block. "+figures[i].Help
		for _, value := range t.columns[1+i] {
			figures[i].Value += value
		}
	}
	return append(figures, figure("contracts", "Contracts", "The number in the block.", report.Plain, float64(t.count)))
}

func (t *totals) Describe(r *report.Report) {
	r.Headline = fmt.Sprintf("The reserve for %s is %s.", display.Count(t.count, "contract"), display.Dollars(r.Figures[0].Value))
	table := newTable("contracts", "Contracts", "Each contract's own figures.", upTo(t.count))
	table.add("number", "Number", "Its place in the block.", report.Plain, func(i *int) float64 { return float64(*i + 1) })
	table.text("id", "Id", "Its id in the file.", func(i *int) string { _, id := t.block.Label(*i); return id })
	for i, f := range t.first {
		table.Columns = append(table.Columns, moneyColumn(f.Key, f.Label, f.Help, t.columns[1+i]))
	}
	table.Opens = "number"
	r.Tables, r.Part = []report.Table{table.Table}, "contract"
	r.Scenario = func(number int) *report.Report {
		if number < 1 || number > t.count {
			return nil
		}
		c, _ := t.block.caseOf(number - 1) // every contract has been valued
		one, _ := t.block.Report(c)
		if one != nil {
			// A workbook would take its inputs from the block's case, not this contract's.
			one.Live, one.Shortcuts, one.Headline = false, nil, display.Capitalized(t.block.name(number-1))+": "+one.Headline
		}
		return one
	}
	if index := slices.Index(t.columns[0], doubtful); index >= 0 {
		r.Warnf("Some contracts have an unusually high rate, the first on %s. Open it to see which.", t.block.name(index))
	}
	t.block.addNotes(r, table.Column("id").Texts)
	if first := r.Scenario(1); first != nil {
		for _, note := range first.Notes {
			r.Notes = append(r.Notes, report.Note{Text: "First contract: " + note.Text, Warning: note.Warning})
		}
	}
}

func (b *Block) addNotes(r *report.Report, ids []string) {
	r.Notef("Each contract replaces %s. Everything else comes from the case.", display.List(b.Paths, "and"))
	hasFunds := slices.ContainsFunc(b.Paths, func(path string) bool { return form.Within(path, "contract.funds") })
	for _, class := range input.Classes {
		if path := "contract.funds." + class.Value; hasFunds && b.Base.Get(path) != nil && !slices.Contains(b.Paths, path) {
			r.Warnf("The block has no column for %s, so every contract has the case's amount in that fund too. Clear it if that is not meant.", path)
		}
	}
	seen := make(map[string]bool, len(ids))
	for index, id := range ids {
		if seen[id] && id != "" {
			r.Warnf("The id on %s has come before. Every row is counted.", b.name(index))
			return
		}
		seen[id] = true
	}
}

// mostTogether bounds a block that is projected as a whole, since every worker holds all of it.
const mostTogether = 10_000

func prepareAdequacyOfBlock(v form.Values, b *Block) (Calculation, error) {
	if b.Count() > mostTogether {
		v.Refuse("contracts", "%s are too many to project together. Group them into at most %s.", display.Count(b.Count(), "contract"), display.Grouped(mostTogether, 0))
	}
	for _, path := range b.Paths {
		if slices.Contains([]string{"basis.interest", "adequacy.drop", "adequacy.lean_return", "adequacy.lean_years", "adequacy.usual_return"}, path) {
			v.Refuse("contracts", "The block is tested as a whole, so its contracts share one %s. Remove that column.", path)
		}
	}
	if v.Gives("adequacy.reserve") && !slices.Contains(b.Paths, "adequacy.reserve") {
		v.Group("adequacy").Refuse("reserve", "This would be held for every contract of the block. Clear it, or give the block a column for it.")
	}
	contracts, err := make([]*tested, b.Count()), v.Err()
	for index := 0; index < len(contracts) && err == nil; index++ {
		contracts[index], err = readContract(b, index, readTested)
	}
	if err != nil {
		return nil, err
	}
	return newAdequacy(v, contracts, b)
}
