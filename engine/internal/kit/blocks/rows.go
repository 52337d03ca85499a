package blocks

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/engine/internal/display"
	"github.com/reservelab/reservelab/engine/internal/kit/declare"
)

// MostContracts is the size of the largest block.
const MostContracts = 250_000

// MostTogether is the size of the largest block that is projected as a whole. Every worker holds all of such a block.
const MostTogether = 10_000

// MostMapped is the number of headings whose meaning a case remembers.
const MostMapped = 200

// CountColumn heads the column of a block that says how many contracts each row stands for. It follows the id.
const CountColumn = "count"

// MostCounted is the largest count.
const MostCounted = 1e9

// ContractGroups are the parts of a case that a block's columns may replace.
var ContractGroups = []string{"contract", "basis", "reinsurance", "adequacy", "lapses", "vm21"}

// Fields describes a block.
var Fields = sync.OnceValue(describe)

func describe() *form.Field {
	rows := declare.Text("rows", "Contracts",
		"The block as tab-separated text. The first line holds the headings: line, id, count if a line stands for "+
			"several identical contracts, and then the path of each key that the contracts replace. Each later "+
			"line is a contract. Rates are decimals, and the entries of a list are separated by spaces.",
		declare.Required)
	rows.MaxLength = form.MaxFileSize
	return declare.Group("contracts", "Block of contracts",
		"Values many contracts at once. Each contract uses the inputs in the form, except for those that its own row gives.",
		declare.Text("name", "From the file", "The name of the file that the contracts were read from."),
		rows,
		declare.FirstByDefault("blank", "A blank cell means",
			"What to do when a contract's cell is blank: leave that input out, or use the value in the form.",
			declare.Choices("absent", "The contract has none", "case", "The case's own value")),
		declare.List("columns", "Mapped columns", "column",
			"What you said that the file's headings mean. The next file is read in the same way.", MostMapped,
			declare.Text("heading", "Heading", "The heading in the file.", declare.Required),
			declare.Text("means", "Means", "The input that this heading stands for.", declare.Required),
		),
	)
}

// Rows is a case's contracts. A row is parsed only when it is needed, since each worker needs only some.
type Rows struct {
	Name       string
	Paths      []string
	fields     []*form.Field
	rows       []string
	keepsBlank bool
	// Counted is set if the rows have counts, and leading is the number of cells before those of Paths.
	Counted bool
	leading int
}

// readAgain is the fix for a stored block that is damaged, or that was written by hand.
const readAgain = "Read the block from its file, with “Your own data…” in the page, " +
	"--contracts on the command line, or read() in JavaScript."

// readRows reads the block's headings.
func readRows(root form.Values, fields *form.Field) *Rows {
	v := root.Group("contracts")
	lines := strings.Split(strings.TrimRight(v.Text("rows"), "\n"), "\n")
	headings := strings.Split(lines[0], "\t")
	b := &Rows{Name: v.Text("name"), rows: lines[1:], keepsBlank: v.Text("blank") == "case", leading: 2}
	if len(headings) > b.leading && headings[b.leading] == CountColumn {
		b.Counted = true
		b.leading++
	}
	b.Paths = headings[min(b.leading, len(headings)):]
	v.UseWhole("columns")
	if !strings.HasPrefix(lines[0], "line\tid") || len(b.rows) == 0 || len(b.rows) > MostContracts {
		v.Refuse("rows",
			"This is not a block as a case stores one, which is a line of headings that starts with line and id, "+
				"and then from 1 to %s, with tabs between the cells. %s",
			display.Count(MostContracts, "contract"), readAgain)
	}
	for _, path := range b.Paths {
		f := fields.Find(path)
		if group, _, _ := strings.Cut(path, "."); f == nil || !slices.Contains(ContractGroups, group) {
			v.Refuse("rows", "%.60q is not a key that a contract can replace. %s", path, readAgain)
		}
		b.fields = append(b.fields, f)
	}
	return b
}

// Count returns the number of rows.
func (b *Rows) Count() int { return len(b.rows) }

// Replaces reports whether a column overrides the case's own value for every contract.
func (b *Rows) Replaces(path string) bool {
	column := slices.Index(b.Paths, path)
	return column >= 0 && !b.keepsBlank && !b.fields[column].Elective
}

// Label returns a contract's line in its file, and its id.
func (b *Rows) Label(index int) (line, id string) {
	line, rest, _ := strings.Cut(b.rows[index], "\t")
	id, _, _ = strings.Cut(rest, "\t")
	return line, id
}

// Weight returns the number of contracts that a row stands for, or NaN if that is not a count.
func (b *Rows) Weight(index int) float64 {
	if !b.Counted {
		return 1
	}
	cell, rest := "", b.rows[index]
	for range b.leading {
		cell, rest, _ = strings.Cut(rest, "\t")
	}
	count, err := strconv.ParseFloat(cell, 64)
	if err != nil || count < 0 || count > MostCounted {
		return math.NaN()
	}
	return count
}

// Contracts returns the number that all the rows stand for.
func (b *Rows) Contracts() (total float64) {
	for index := range b.rows {
		total += b.Weight(index)
	}
	return total
}

// Size gives that number in words.
func (b *Rows) Size() string {
	if !b.Counted {
		return display.Count(b.Count(), "contract")
	}
	contracts := display.Round(b.Contracts(), 2)
	rows := display.Count(b.Count(), "row")
	if contracts == 1 {
		return "1 contract in " + rows
	}
	return display.Exact(contracts) + " contracts in " + rows
}

// Changes returns the changes that turn the case into one contract. It reports false if the row's cells do not fit the
// headings.
func (b *Rows) Changes(index int, c form.Case) ([]form.Change, bool) {
	const usualWidth = 24
	cells := appendCells(make([]string, 0, usualWidth), b.rows[index])
	if len(cells) != b.leading+len(b.Paths) || math.IsNaN(b.Weight(index)) {
		return nil, false
	}
	changes := make([]form.Change, 0, len(b.Paths))
	var declined []form.Change
	for i, cell := range cells[b.leading:] {
		switch f, path := b.fields[i], b.Paths[i]; {
		case cell == "" && b.keepsBlank, f.Elective && cell == "true" && c.Get(path) != nil:
		case cell == "" && !f.Elective:
			changes = append(changes, form.Change{Path: path})
		case f.Elective && cell == "true":
			changes = slices.Insert(changes, 0, form.Change{Path: path, Value: map[string]any{}})
		case f.Elective:
			declined = append(declined, form.Change{Path: path})
		default:
			changes = append(changes, form.Change{Path: path, Value: cellValue(f, cell, f.Series)})
		}
	}
	return append(changes, declined...), true
}

// appendCells is like strings.Split, which takes several times as long over short cells in WebAssembly.
func appendCells(cells []string, row string) []string {
	start := 0
	for i := range len(row) {
		if row[i] == '\t' {
			cells, start = append(cells, row[start:i]), i+1
		}
	}
	return append(cells, row[start:])
}

// cellValue leaves as text whatever it cannot read, for the case's check to refuse.
func cellValue(f *form.Field, cell string, isSeries bool) any {
	switch {
	case isSeries:
		var series []any
		for entry := range strings.FieldsSeq(cell) {
			series = append(series, cellValue(f, entry, false))
		}
		return series
	case f.Numeric():
		if x, err := strconv.ParseFloat(cell, 64); err == nil {
			return x
		}
	case f.Kind == form.Flag && (cell == "true" || cell == "false"):
		return cell == "true"
	}
	return cell
}
