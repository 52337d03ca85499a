package form

import "slices"

// checkedGroup is a group of a case as [Field.Check] leaves it. Its values are found by their fields' places, because a
// block reads hundreds of keys for each contract, and maps are slow in WebAssembly.
type checkedGroup struct {
	*layout
	// values has an entry for each field, which is nil if the case omits it. A group is held as a *checkedGroup, and a
	// list of groups as a *checkedList.
	values []any
	// written is the group as the case holds it, or nil if [Values.Apply] has changed it.
	written map[string]any
	// changedFor, unless nil, tells which call of [Values.Apply] made this copy, and so may change it again.
	changedFor *findings
}

// layout is what the changed copies of a group share.
type layout struct {
	field *Field
	path  string
	// guesses holds the place of a field by its key's hash.
	guesses [128]uint8
}

type checkedList struct {
	written []any
	entries []*checkedGroup
}

func newCheckedGroup(f *Field, path string) *checkedGroup {
	l := &layout{field: f, path: path}
	for place, child := range f.Fields {
		l.guesses[hashOf(child.Key)] = uint8(place)
	}
	return &checkedGroup{layout: l, values: make([]any, len(f.Fields))}
}

// hashOf need only tell most of a group's keys apart.
func hashOf(key string) uint {
	n := uint(len(key))
	if n == 0 {
		return 0
	}
	return (11*n + uint(key[0]) + 3*uint(key[n/2]) + 7*uint(key[n-1])) % 128
}

// find returns the place of a key among f's fields, or -1, and its value. The group is nil if the case omits it.
func (g *checkedGroup) find(f *Field, key string) (place int, value any) {
	if g != nil {
		if place = int(g.guesses[hashOf(key)]); place < len(f.Fields) && f.Fields[place].Key == key {
			return place, g.values[place]
		}
	}
	for place, child := range f.Fields {
		if child.Key != key {
			continue
		}
		if g == nil {
			return place, nil
		}
		return place, g.values[place]
	}
	return -1, nil
}

// asWritten returns a checked value as a case holds it.
func asWritten(value any) any {
	switch value := value.(type) {
	case *checkedList:
		return value.written
	case *checkedGroup:
		if value.changedFor == nil {
			return value.written
		}
		group := map[string]any{}
		for place, inner := range value.values {
			if inner != nil {
				group[value.field.Fields[place].Key] = asWritten(inner)
			}
		}
		return group
	}
	return value
}

// Apply returns what [Field.Check] would for the case with some changes, which it takes as [Case.Apply] does. It is
// much quicker, since it tests only the new values if all is well. It is for the values that Check returned,
// and not for a group within them.
func (v Values) Apply(changes []Change) (Values, error) {
	if len(v.found.problems)+len(v.found.doubts) == 0 {
		found := &findings{}
		group := v.group.copyFor(found)
		for i := 0; i < len(changes) && group != nil; i++ {
			if !group.set(changes[i].Path, caseValue(changes[i].Value)) {
				group = nil
			}
		}
		if group != nil && len(found.problems)+len(found.doubts) == 0 {
			return Values{field: v.field, group: group, found: found}, nil
		}
	}
	// Only a whole check gives the problems and doubts in the order of the fields.
	root, _ := asWritten(v.group).(map[string]any)
	return v.field.Check(Case{root: root}.Apply(changes))
}

func (g *checkedGroup) copyFor(found *findings) *checkedGroup {
	return &checkedGroup{layout: g.layout, values: slices.Clone(g.values), changedFor: found}
}

// set checks a value and puts it at a path. It reports false for a path that is not a known key within groups.
func (g *checkedGroup) set(path string, value any) bool {
	for found := g.changedFor; path != ""; {
		var first step
		first, path = nextStep(path)
		place, old := g.find(g.field, first.key)
		if place < 0 {
			return false
		}
		f := g.field.Fields[place]
		inner, _ := old.(*checkedGroup)
		switch {
		case path == "" && value == nil:
			g.values[place] = nil
			return true
		case path == "":
			g.values[place] = found.value(f, g.path, value)
			return true
		case f.Kind != Group:
			return false
		case inner == nil && value == nil:
			return true
		case inner == nil:
			inner = newCheckedGroup(f, Join(g.path, f.Key))
			inner.changedFor = found
		case inner.changedFor != found:
			inner = inner.copyFor(found)
		}
		g.values[place], g = inner, inner
	}
	return false
}
