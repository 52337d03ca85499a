package report

import (
	"strconv"
	"strings"
)

// Ref names one number: a figure by its Key alone; a cell by its Table, its column's Key and its Row; or an input by
// its path.
type Ref struct {
	Table string
	Key   string
	Row   int
	Input string
}

// Item is one number of a report, with what is needed to talk about it.
type Item struct {
	Ref   Ref
	Label string
	Help  string
	Unit  Unit
	Value float64
	// Text is the value as it is shown.
	Text string
}

// Item returns the figure, cell or input that a reference names, if there is one.
func (r *Report) Item(ref Ref) (Item, bool) {
	switch {
	case ref.Input != "" && r.Input != nil:
		return r.Input(ref.Input)
	case ref.Table != "":
		return r.cell(ref)
	}
	figure := r.Figure(ref.Key)
	if figure == nil {
		return Item{}, false
	}
	return Item{
		Ref:   ref,
		Label: figure.Label,
		Help:  figure.Help,
		Unit:  figure.Unit,
		Value: figure.Value,
		Text:  figure.Unit.Format(figure.Value),
	}, true
}

func (r *Report) cell(ref Ref) (Item, bool) {
	table := r.Table(ref.Table)
	if table == nil || ref.Row < 0 || ref.Row >= table.Rows() {
		return Item{}, false
	}
	column := table.Column(ref.Key)
	if column == nil || column.At(ref.Row) == nil {
		return Item{}, false
	}
	item := Item{Ref: ref, Label: column.Label, Help: column.Help, Unit: column.Unit, Text: column.Text(ref.Row)}
	item.Value, _ = column.At(ref.Row).(float64)
	if column.Rough { // the working's sums must come out to the cent
		item.Text = column.Unit.Cell(item.Value)
	}
	if first := &table.Columns[0]; first != column {
		item.Label += " (" + first.Label + " " + first.Text(ref.Row) + ")"
	}
	return item, true
}

// String writes a reference as a figure's key, an input's path, or table.column.row with rows counted from 1.
func (ref Ref) String() string {
	if ref.Table == "" {
		return ref.Key + ref.Input
	}
	return ref.Table + "." + ref.Key + "." + strconv.Itoa(ref.Row+1)
}

// Find returns the reference that String would write as the given name, if the report has such a number.
func (r *Report) Find(name string) (Ref, bool) {
	refs := []Ref{{Key: name}, {Input: name}}
	if table, rest, _ := strings.Cut(name, "."); strings.Contains(rest, ".") {
		dot := strings.LastIndexByte(rest, '.')
		row, _ := strconv.Atoi(rest[dot+1:])
		refs = append(refs, Ref{Table: table, Key: rest[:dot], Row: row - 1})
	}
	for _, ref := range refs {
		if _, found := r.Item(ref); found {
			return ref, true
		}
	}
	return Ref{}, false
}

// Refs lists every figure, and every cell that holds a number.
func (r *Report) Refs() (refs []Ref) {
	for _, figure := range r.Figures {
		refs = append(refs, Ref{Key: figure.Key})
	}
	for _, table := range r.Tables {
		for _, column := range table.Columns {
			for row := range column.Values {
				if column.At(row) != nil {
					refs = append(refs, Ref{Table: table.Key, Key: column.Key, Row: row})
				}
			}
		}
	}
	return refs
}
