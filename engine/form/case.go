package form

import (
	"maps"
	"slices"
)

// Case is a case as its author wrote it, valid or not. It never changes: an edit returns
// a new Case that shares the rest, so keeping old ones is cheap. The zero Case is empty.
//
// Its values are those of encoding/json: float64, string, bool, []any and map[string]any.
type Case struct{ root map[string]any }

// Change sets the value at a path. A nil Value removes it.
type Change struct {
	Path  string
	Value any
}

// Get returns the value at a path, or nil. The caller must not modify it.
func (c Case) Get(path string) any { return valueAt(c.root, path) }

func valueAt(value any, path string) any {
	for path != "" {
		var step step
		step, path = nextStep(path)
		if step.key != "" {
			group, _ := value.(map[string]any)
			value = group[step.key]
		} else if list, _ := value.([]any); step.index < len(list) {
			value = list[step.index]
		} else {
			return nil
		}
	}
	return value
}

// With returns the case with the value at a path replaced, or removed if value is nil.
// An index past the end of a list appends to it.
//
// The value may be any Go number, string or bool, or a slice, array or string-keyed map of those, nested to any depth.
// It is copied into the types that a case holds, and a float32 becomes the decimal that it prints as. A []any or
// map[string]any that holds only those types already is shared instead, as one from [Case.Get] is, so the caller must
// not modify it afterwards. Any other value is kept as it is. [Field.Check] refuses it, as it does NaN and infinities.
func (c Case) With(path string, value any) Case { return c.Apply([]Change{{Path: path, Value: value}}) }

// Apply returns the case with each change made in turn. It takes the same values as [Case.With].
func (c Case) Apply(changes []Change) Case {
	last := ""
	for _, change := range changes {
		if change.Value == nil && c.Get(change.Path) == nil {
			continue
		}
		c.root, _ = replace(c.root, change.Path, caseValue(change.Value), last).(map[string]any)
		last = change.Path
	}
	return c
}

// replace copies each group on the way to a path, except those that the last change has just copied on the way to its
// own.
func replace(parent any, path string, value any, last string) any {
	if path == "" {
		return value
	}
	first, rest := nextStep(path)
	if key := first.key; key != "" {
		group, _ := parent.(map[string]any)
		if last == "" || group == nil {
			old := group
			group = make(map[string]any, len(old)+1)
			maps.Copy(group, old)
			last = ""
		} else if shared, further := nextStep(last); shared == first {
			last = further
		} else {
			last = ""
		}
		group[key] = replace(group[key], rest, value, last)
		if group[key] == nil {
			delete(group, key)
		}
		return group
	}
	old, _ := parent.([]any)
	list := slices.Clone(old)
	index := min(first.index, len(old))
	if index == len(old) {
		list = append(list, nil)
	}
	list[index] = replace(list[index], rest, value, "")
	if list[index] == nil {
		list = slices.Delete(list, index, index+1)
	}
	if len(list) == 0 {
		return nil
	}
	return list
}
