package report

// Ref names one number of a report: a figure by its Key alone, or a cell by its Table, its column's Key and its Row.
type Ref struct {
	Table string
	Key   string
	Row   int
}

// Item is one number of a report, with what is needed to talk about it.
type Item struct {
	Label string
	Help  string
	Value float64
	// Text is the value as it is shown.
	Text string
}

// Item returns the figure or cell that a reference names, if there is one.
func (r *Report) Item(ref Ref) (Item, bool) {
	if ref.Table == "" {
		figure := r.Figure(ref.Key)
		if figure == nil {
			return Item{}, false
		}
		return Item{figure.Label, figure.Help, figure.Value, figure.Unit.Format(figure.Value)}, true
	}
	table := r.Table(ref.Table)
	if table == nil || ref.Row < 0 || ref.Row >= table.Rows() {
		return Item{}, false
	}
	column := table.Column(ref.Key)
	if column == nil || column.At(ref.Row) == nil {
		return Item{}, false
	}
	item := Item{Label: column.Label, Help: column.Help, Text: column.Text(ref.Row)}
	item.Value, _ = column.At(ref.Row).(float64)
	if first := &table.Columns[0]; first != column {
		item.Label += " (" + first.Label + " " + first.Text(ref.Row) + ")"
	}
	return item, true
}
