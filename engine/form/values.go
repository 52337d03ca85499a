package form

import (
	"fmt"
	"slices"
)

// Values reads one group of a checked case. Reading an omitted field gives its default, or
// zero; if the field is required, that is also recorded as a problem, which Err returns.
// Asking for a key that the group does not describe is a programming error, and panics.
type Values struct {
	field *Field
	// group is nil if the case omits it, and then outer is the layout of the group that would hold it.
	group *checkedGroup
	outer *layout
	found *findings
}

// Err returns the [Problems] found so far anywhere in the case, or nil.
func (v Values) Err() error {
	if len(v.found.problems) == 0 {
		return nil
	}
	return v.found.problems
}

// Doubts returns the values that were accepted although they are unusually high, and what Doubt was told.
func (v Values) Doubts() []Problem { return v.found.doubts }

// Doubt records a warning about the case, which its report will give.
func (v Values) Doubt(format string, args ...any) {
	v.addDoubt(Problem{Message: fmt.Sprintf(format, args...)})
}

// DoubtAbout is like [Values.Doubt], for a warning that belongs beside the field at a path below this group.
func (v Values) DoubtAbout(path, format string, args ...any) {
	v.addDoubt(Problem{Path: v.Path(path), Message: fmt.Sprintf(format, args...)})
}

func (v Values) addDoubt(doubt Problem) {
	if !slices.Contains(v.found.doubts, doubt) {
		v.found.doubts = append(v.found.doubts, doubt)
	}
}

// Refuse records a problem with a key, or with the group itself if key is empty.
func (v Values) Refuse(key, format string, args ...any) {
	v.found.refuse(v.Path(key), fmt.Sprintf(format, args...))
}

// Path returns the full path of a key in this group.
func (v Values) Path(key string) string {
	path := ""
	if v.group != nil {
		path = v.group.path
	} else if v.outer != nil {
		path = Join(v.outer.path, v.field.Key)
	}
	return Join(path, key)
}

// Present reports whether the case has this group.
func (v Values) Present() bool {
	if v.group != nil && v.field.Elective && v.found.reading != nil {
		v.found.reading.use(v.group.path)
	}
	return v.group != nil
}

// Has reports whether the case gives a value for key.
func (v Values) Has(key string) bool {
	place, value := v.group.find(v.field, key)
	if place < 0 {
		v.panicUnknown(key)
	}
	if value != nil && v.found.reading != nil && v.field.Fields[place].Elective {
		v.found.reading.useField(v.group.layout, place)
	}
	return value != nil
}

// Gives reports whether the case has a value at a path below this group.
func (v Values) Gives(path string) bool {
	if v.group == nil {
		return false
	}
	var value any = v.group
	for group := v.group; group != nil && path != ""; group, _ = value.(*checkedGroup) {
		var first step
		first, path = nextStep(path)
		_, value = group.find(group.field, first.key)
	}
	if path != "" {
		value = valueAt(asWritten(value), path)
	}
	return value != nil
}

func (v Values) panicUnknown(key string) { panic("form: no field " + v.Path(key)) }

func (v Values) lookup(key string) (*Field, any) {
	place, value := v.group.find(v.field, key)
	if place < 0 {
		v.panicUnknown(key)
	}
	f := v.field.Fields[place]
	if value != nil {
		if v.found.reading != nil && f.Kind != Group {
			v.found.reading.useField(v.group.layout, place)
		}
		return f, value
	}
	if f.Required {
		v.found.refuse(v.Path(key), f.missing())
	}
	return f, f.Default
}

func (f *Field) missing() string {
	switch {
	case f.Kind == Choice:
		return fmt.Sprintf("%s is missing. Choose %s.", f.Label, f.optionList())
	case f.Kind == Date:
		return f.Label + " is missing. Give a date."
	case f.Numeric():
		return fmt.Sprintf("%s is missing. Give a value %s.", f.Label, f.Range())
	}
	return f.Label + " is missing. Add it."
}

// Group returns the group under key, which is empty if the case omits it.
func (v Values) Group(key string) Values {
	f, value := v.lookup(key)
	inner := Values{field: f, found: v.found}
	switch value := value.(type) {
	case *checkedGroup:
		inner.group = value
	case map[string]any: // a default
		inner.group = new(findings).group(f, v.Path(key), value)
	default:
		if v.group != nil {
			inner.outer = v.group.layout
		} else {
			inner.outer = &layout{path: v.Path("")}
		}
	}
	return inner
}

// List returns the groups listed under key.
func (v Values) List(key string) []Values {
	f, value := v.lookup(key)
	if _, isDefault := value.([]any); isDefault {
		value = new(findings).list(f, v.Path(key), value)
	}
	list := []Values{}
	if checked, isList := value.(*checkedList); isList {
		list = make([]Values, len(checked.entries))
		for i, entry := range checked.entries {
			list[i] = Values{field: f, group: entry, found: v.found}
		}
	}
	return list
}

// Number returns an amount, a rate or a plain number.
func (v Values) Number(key string) float64 {
	f, value := v.lookup(key)
	x, isPlain := value.(float64)
	if !isPlain && value != nil {
		x, _ = f.Number(value)
	}
	return x
}

// NumberOr returns a number, or fallback if the case omits it.
func (v Values) NumberOr(key string, fallback float64) float64 {
	if !v.Has(key) {
		return fallback
	}
	return v.Number(key)
}

// Integer returns a whole number.
func (v Values) Integer(key string) int { return int(v.Number(key)) }

// IntegerOr returns a whole number, or fallback if the case omits it.
func (v Values) IntegerOr(key string, fallback int) int {
	return int(v.NumberOr(key, float64(fallback)))
}

// Series returns a list of numbers.
func (v Values) Series(key string) []float64 {
	f, value := v.lookup(key)
	entries, _ := value.([]any)
	series := make([]float64, len(entries))
	for i, entry := range entries {
		series[i], _ = f.Number(entry)
	}
	return series
}

// Text returns a text or a choice.
func (v Values) Text(key string) string {
	_, value := v.lookup(key)
	text, _ := value.(string)
	return text
}

// Flag returns a yes-or-no value.
func (v Values) Flag(key string) bool {
	_, value := v.lookup(key)
	flag, _ := value.(bool)
	return flag
}

// Any returns a value as the case holds it. The caller must not modify it.
func (v Values) Any(key string) any {
	_, value := v.lookup(key)
	return asWritten(value)
}
