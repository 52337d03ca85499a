package form

import (
	"bytes"
	"maps"
	"slices"
	"strings"
)

// Encode writes a case as indented JSON, with its keys in the order of f's fields.
func (f *Field) Encode(c Case) []byte {
	var out bytes.Buffer
	encode(&out, f, c.root, 0)
	out.WriteByte('\n')
	return out.Bytes()
}

func encode(out *bytes.Buffer, f *Field, value any, depth int) {
	switch value := value.(type) {
	case map[string]any:
		keys := f.orderedKeys(value)
		encodeEach(out, "{}", len(keys), depth, len(keys) > 0, func(i int) {
			out.WriteString(scalarJSON(keys[i]) + ": ")
			child := f.child(keys[i])
			if child == nil {
				child = &Field{}
			}
			encode(out, child, value[keys[i]], depth+1)
		})
	case []any:
		encodeEach(out, "[]", len(value), depth, f.Kind == List && len(value) > 0, func(i int) {
			encode(out, f, value[i], depth+1)
		})
	default:
		out.WriteString(scalarJSON(value))
	}
}

func encodeEach(out *bytes.Buffer, brackets string, count, depth int, lineEach bool, item func(int)) {
	out.WriteByte(brackets[0])
	for i := range count {
		if i > 0 {
			out.WriteByte(',')
		}
		if lineEach {
			out.WriteString("\n" + strings.Repeat("  ", depth+1))
		} else if i > 0 {
			out.WriteByte(' ')
		}
		item(i)
	}
	if lineEach {
		out.WriteString("\n" + strings.Repeat("  ", depth))
	}
	out.WriteByte(brackets[1])
}

// orderedKeys lists a group's keys in the order of f's fields, then its unknown keys.
func (f *Field) orderedKeys(group map[string]any) []string {
	keys := make([]string, 0, len(group))
	for _, child := range f.Fields {
		if _, present := group[child.Key]; present {
			keys = append(keys, child.Key)
		}
	}
	if len(keys) < len(group) {
		for _, key := range slices.Sorted(maps.Keys(group)) {
			if f.child(key) == nil {
				keys = append(keys, key)
			}
		}
	}
	return keys
}
