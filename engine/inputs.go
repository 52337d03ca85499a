package engine

import (
	"strconv"
	"strings"

	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/engine/report"
)

// inputItem describes one of a case's values for the working. An omitted number is its default, or zero.
func inputItem(c form.Case, path string) (report.Item, bool) {
	field := Fields().Find(path)
	if field == nil || field.Kind == form.List || field.Kind == form.Group && !field.Elective {
		return report.Item{}, false
	}
	value := c.Get(path)
	if value == nil {
		value = field.Default
	}
	item := report.Item{Ref: report.Ref{Input: path}, Label: inputLabel(path), Help: field.Help, Text: field.ToTyped(value)}
	switch _, isList := value.([]any); {
	case field.Elective:
		item.Text = "elected"
	case field.Numeric() && !isList:
		item.Unit = unitOf(field)
		item.Value, _ = field.Number(value)
		item.Text = field.Describe(item.Value)
	}
	return item, true
}

// inputLabel names a value so that it makes sense away from the form, as "Ratchet: Base today" or "Charge by year, entry 3".
func inputLabel(path string) string {
	parent, _, _ := cutLast(path, ".")
	label := Fields().Find(path).Label
	if _, entry, isEntry := cutLast(strings.TrimPrefix(path, parent), "["); isEntry {
		index, _ := strconv.Atoi(strings.TrimSuffix(entry, "]"))
		label += ", entry " + strconv.Itoa(index+1)
	}
	switch group := Fields().Find(parent); {
	case parent == "":
	case group.Kind == form.List:
		_, entry, _ := cutLast(parent, "[")
		index, _ := strconv.Atoi(strings.TrimSuffix(entry, "]"))
		label = group.Unit + " " + strconv.Itoa(index+1) + ": " + label
	case group.Elective && !strings.Contains(strings.ToLower(label), strings.ToLower(group.Label)) && strings.Contains(parent, "."):
		label = group.Label + ": " + label
	}
	return label
}

func cutLast(text, separator string) (before, after string, found bool) {
	if i := strings.LastIndex(text, separator); i >= 0 {
		return text[:i], text[i+len(separator):], true
	}
	return "", text, false
}

// Inputs lists the values that a case gives, in the order of the fields. A long series is one item, and a long list is left out.
func Inputs(c form.Case) (items []report.Item) {
	const longestListed = 130
	var visit func(f *form.Field, path string)
	visit = func(f *form.Field, path string) {
		entries, isList := c.Get(path).([]any)
		group, isGroup := c.Get(path).(map[string]any)
		switch {
		case c.Get(path) == nil, path == "contracts.rows":
		case isList && len(entries) <= longestListed:
			for i := range entries {
				visit(f, form.Entry(path, i))
			}
		case isGroup && len(group) > 0:
			for _, child := range f.Fields {
				visit(child, form.Join(path, child.Key))
			}
		default:
			if item, found := inputItem(c, path); found {
				items = append(items, item)
			}
		}
	}
	visit(Fields(), "")
	return items
}
