package blocks

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/engine/internal/display"
	"github.com/reservelab/reservelab/engine/internal/each"
	"github.com/reservelab/reservelab/engine/internal/kit/reporting"
	"github.com/reservelab/reservelab/engine/internal/method"
	"github.com/reservelab/reservelab/engine/report"
)

// Prepare reads one contract. Its calculation must be a [method.Warner].
type Prepare func(form.Values) (method.Calculation, error)

// totals values each contract of a block by a formula method. A batch's first column holds a flag for each contract,
// and the next columns hold the contracts' figures. The last column holds the indexes in unused of the paths that some
// contract turns out to use.
type totals struct {
	method.Split
	block   *Block
	prepare Prepare
	first   []report.Figure
	// unused lists the paths that the first contract has no use for.
	unused []string
}

// EachContract returns the PrepareBlock of a method whose figures add up.
func EachContract(prepare Prepare) func(form.Values, method.Source) (method.BlockCalculation, error) {
	return func(v form.Values, source method.Source) (method.BlockCalculation, error) {
		b, err := Read(v, source)
		if err != nil {
			return nil, err
		}
		t := &totals{Split: method.Split{Count: b.Count(), Size: b.perBatch()}, block: b, prepare: prepare}
		t.first, _, err = t.value(0, b.Reading)
		for _, idle := range b.Idle() {
			if !b.Reading.Used(idle.Path) {
				t.unused = append(t.unused, idle.Path)
			}
		}
		return t, err
	}
}

// perBatch gives a large block large batches, because each costs the page several messages. A seriatim search is so
// slow that a worker with a large batch would be taken for dead.
func (b *Block) perBatch() int {
	const fewest, most, batches, searchPath = 200, 1000, 100, "basis.free_withdrawals"
	if b.Base.Get(searchPath) == "seriatim" || slices.Contains(b.Paths, searchPath) {
		return fewest
	}
	return min(max(fewest, b.Count()/batches), most)
}

func (t *totals) value(index int, reading *form.Reading) (found []report.Figure, flag float64, err error) {
	found, err = ReadContract(t.block, index, reading, func(v form.Values) ([]report.Figure, error) {
		calculation, err := t.prepare(v)
		if err != nil {
			return nil, err
		}
		v.Record(nil)
		found := calculation.Figures()
		if t.first != nil && len(found) != len(t.first) {
			return nil, form.Problems{
				{
					Path:    "reinsurance",
					Message: "Some contracts have a treaty and some have none. Give the others a share of 0.",
				},
			}
		}
		if slices.ContainsFunc(found, func(f report.Figure) bool { return !(math.Abs(f.Value) <= math.MaxFloat64) }) {
			return nil, form.Problems{{Message: "Its reserve is too large to calculate. Use less extreme rates."}}
		}
		flag = FlagOf(v, calculation.(method.Warner))
		return found, nil
	})
	if err != nil {
		return t.first, refused, err
	}
	return found, flag, nil
}

func (t *totals) Compute(batch int) [][]float64 {
	out := make(method.BatchResults, 2+len(t.first))
	last := 1 + len(t.first)
	var reading *form.Reading
	if t.unused != nil {
		reading = &form.Reading{SkipsReasons: true}
	}
	for index, end := t.Span(batch); index < end; index++ {
		found, flag, _ := t.value(index, reading) // Err finds the error again, where it can be shown
		out.Add(0, flag)
		weight := t.block.Weight(index)
		for i := range found {
			out.Add(1+i, weight*found[i].Value)
		}
	}
	for place, path := range t.unused {
		if reading.Used(path) {
			out.Add(last, float64(place))
		}
	}
	return out
}

func (t *totals) Merge(columns [][]float64) {
	t.Split.Merge(columns)
	if t.block.usedLater == nil {
		t.block.usedLater = map[string]bool{}
	}
	for _, place := range columns[len(columns)-1] {
		t.block.usedLater[t.unused[int(place)]] = true
	}
}

// prepared reads a contract again after it has been valued.
func (t *totals) prepared(index int) (values form.Values, calculation method.Calculation) {
	calculation, _ = ReadContract(t.block, index, nil, func(v form.Values) (method.Calculation, error) {
		values = v
		return t.prepare(v)
	})
	return values, calculation
}

// Ready waits for every contract, so that there is never a partial total.
func (t *totals) Ready() bool { return t.Done() == t.Count }

// Err names the first contracts that were refused.
func (t *totals) Err() error {
	const mostNamed = 20
	var all form.Problems
	for index, flag := range t.Columns[0] {
		if flag == refused && len(all) < mostNamed {
			_, _, err := t.value(index, nil)
			problems, _ := errors.AsType[form.Problems](err)
			all = append(all, problems...)
		}
	}
	if all != nil {
		return all
	}
	return nil
}

func (t *totals) Figures() []report.Figure {
	found := slices.Clone(t.first)
	for i := range found {
		found[i].Value, found[i].Help = 0, "The total over the block. "+found[i].Help
		for _, value := range t.Columns[1+i] {
			found[i].Value += value
		}
	}
	return append(found,
		reporting.Figure("contracts", "Contracts",
			"The number of contracts in the block.", report.Plain, t.block.Contracts()))
}

func (t *totals) Describe(r *report.Report) {
	r.Headline = fmt.Sprintf("For %s, the insurer must hold a reserve of %s.",
		t.block.Size(), display.Dollars(r.Figures[0].Value))
	help := "Each contract's own figures."
	if t.block.Counted {
		help = "The figures for each row, totalled over the contracts that it stands for."
	}
	table := reporting.NewTable("contracts", "Contracts", help, each.Index(t.Count))
	table.Add("number", "Number", "The row's position in the block.", report.Plain,
		func(i *int) float64 { return float64(*i + 1) })
	table.Text("id", "Id", "The contract's id in the file.", func(i *int) string { _, id := t.block.Label(*i); return id })
	if t.block.Counted {
		weight := func(i *int) float64 { return t.block.Weight(*i) }
		table.Add(CountColumn, "Count",
			"The number of identical contracts that the row stands for.", report.Years, weight)
	}
	for i, f := range t.first {
		table.Columns = append(table.Columns, reporting.MoneyColumn(f.Key, f.Label, f.Help, t.Columns[1+i]))
	}
	table.Opens = "number"
	r.Tables = []report.Table{table.Table}
	r.Part = "contract"
	r.Scenario = func(number int) *report.Report {
		if number < 1 || number > t.Count {
			return nil
		}
		changes, _ := t.block.changesOf(number - 1) // every contract has been valued
		one, _ := t.block.Report(t.block.Base.Apply(changes))
		if one != nil {
			one.Changes = slices.Concat(changes, []form.Change{{Path: "contracts"}})
			one.Notef("This is the contract on %s of “%s”.", t.block.name(number-1), t.block.Name)
			one.Shortcuts = nil
			name := display.Capitalized(t.block.name(number - 1))
			if t.block.Counted {
				name += ", for one contract"
			}
			one.Headline = name + ": " + one.Headline
		}
		return one
	}
	t.block.WarnOf(r, t.Columns[0], func(index int) (form.Values, method.Warner) {
		values, calculation := t.prepared(index)
		return values, calculation.(method.Warner)
	})
	t.block.AddNotes(r, table.Column("id").Texts)
	_, calculation := t.prepared(0)
	first := &report.Report{Figures: calculation.Figures()}
	calculation.Describe(first)
	for _, note := range first.Notes {
		if !note.Warning {
			r.Notef("For the first contract: %s", note.Text)
		}
	}
}

func (t *totals) Idle() []form.Idle { return t.block.Idle() }
