package form

import (
	"slices"
	"strings"
)

// Reading records which of a case's values a method uses. The zero Reading has seen nothing.
type Reading struct {
	// SkipsReasons makes recording quicker for a caller that will ask only what was used.
	SkipsReasons bool
	// used holds each path that was read, and those above it. Its value is true if all under it counts as read too.
	used    map[string]bool
	reasons map[string]string
	// seen has a bit for each of a group's fields that is in used, so that reading one again need not build its path.
	seen map[*layout]uint64
}

// Idle is a value that a case gives, but that has no effect on its results.
type Idle struct {
	Path string
	// Reason says what takes its place. It is empty if the method has no use for the value.
	Reason string
}

// Record makes every later read of the case count in r. A nil r stops the recording.
//
// Taking a value is a read, and so is asking whether an elective group is present.
// [Values.Gives] is not, nor is [Values.Has] of anything else.
func (v Values) Record(r *Reading) { v.found.reading = r }

// Unrecorded returns the same group for a look that leaves no trace: its reads and problems count for nothing.
func (v Values) Unrecorded() Values {
	v.found = &findings{}
	return v
}

// SetAside says why a value that the method could use is left unread in this case. If it is read after all,
// or the case omits it, nothing is reported. The reason completes "Not used here, because…".
func (v Values) SetAside(key, reason string) {
	if r := v.found.reading; r != nil && !r.SkipsReasons {
		v.explain(key, reason)
	}
}

func (v Values) explain(key, reason string) {
	r := v.found.reading
	if r.reasons == nil {
		r.reasons = map[string]string{}
	}
	r.reasons[v.Path(key)] = reason
}

// UseWhole counts everything under a key as read. It is for a table of data, of which a case needs only some rows.
func (v Values) UseWhole(key string) {
	if r := v.found.reading; r != nil {
		path := v.Path(key)
		r.use(path)
		r.used[path] = true
	}
}

// useField records a read of one of a group's fields.
func (r *Reading) useField(group *layout, place int) {
	seen, bit := r.seen[group], uint64(1)<<place
	if seen&bit != 0 {
		return
	}
	if r.seen == nil {
		r.seen = map[*layout]uint64{}
	}
	r.seen[group] = seen | bit
	r.use(Join(group.path, group.field.Fields[place].Key))
}

// use records a read of the value at a path.
func (r *Reading) use(path string) {
	if r.used == nil {
		r.used = map[string]bool{}
	}
	for ; path != "" && !r.Used(path); path = parent(path) {
		r.used[path] = false
	}
}

// parent returns the path of the group or list that holds a path.
func parent(path string) string { return path[:max(0, strings.LastIndexAny(path, ".["))] }

// Used reports whether anything at or under a path has been read.
func (r *Reading) Used(path string) bool {
	_, used := r.used[path]
	return used
}

// Idle lists the values of a case that have not been read, in the order of root's fields.
// A group of which nothing was read is listed whole.
func (r *Reading) Idle(root *Field, c Case) []Idle { return r.idleIn(root, "", c.root) }

func (r *Reading) idleIn(f *Field, path string, group map[string]any) (idle []Idle) {
	for _, child := range f.Fields {
		value := group[child.Key]
		childPath := Join(path, child.Key)
		if holdsNothing(child, value) || r.used[childPath] {
			continue
		}
		reason, explained := r.reasons[childPath]
		if !r.Used(childPath) && (explained || !r.explainsWithin(childPath)) {
			idle = append(idle, Idle{Path: childPath, Reason: reason})
			continue
		}
		if inner, isGroup := value.(map[string]any); isGroup {
			idle = append(idle, r.idleIn(child, childPath, inner)...)
		}
		if entries, isList := value.([]any); isList && child.Kind == List {
			idle = append(idle, r.idleInList(child, childPath, entries)...)
		}
	}
	return idle
}

func (r *Reading) idleInList(f *Field, path string, entries []any) (idle []Idle) {
	for i, entry := range entries {
		entryPath := Entry(path, i)
		inner, _ := entry.(map[string]any)
		unread := r.idleIn(f, entryPath, inner)
		// Some of an entry must be read to know that it is to be set aside.
		if reason, explained := r.reasons[entryPath]; explained && unread != nil {
			unread = []Idle{{Path: entryPath, Reason: reason}}
		}
		idle = append(idle, unread...)
	}
	return idle
}

func (r *Reading) explainsWithin(group string) bool {
	for path := range r.reasons {
		if Within(path, group) {
			return true
		}
	}
	return false
}

// holdsNothing reports whether a value is absent, or a group or list with nothing in it.
func holdsNothing(f *Field, value any) bool {
	switch value := value.(type) {
	case []any:
		return len(value) == 0
	case map[string]any:
		return !f.Elective && !slices.ContainsFunc(f.Fields, func(child *Field) bool {
			return !holdsNothing(child, value[child.Key])
		})
	}
	return value == nil
}
