package form

import (
	"strconv"
	"strings"
)

// step is one move down a case: into a key or, when key is empty, a list entry.
type step struct {
	key   string
	index int
}

func splitPath(path string) []step {
	steps := make([]step, 0, 6)
	for part := range strings.FieldsFuncSeq(path, func(r rune) bool { return r == '.' || r == '[' }) {
		digits, isEntry := strings.CutSuffix(part, "]")
		if index, err := strconv.Atoi(digits); isEntry && err == nil && index >= 0 {
			steps = append(steps, step{index: index})
		} else {
			steps = append(steps, step{key: part})
		}
	}
	return steps
}

// Join returns the path of a key within a group.
func Join(path, key string) string {
	if path == "" || key == "" {
		return path + key
	}
	return path + "." + key
}

// Entry returns the path of a list's entry, counted from 0.
func Entry(path string, index int) string {
	return path + "[" + strconv.Itoa(index) + "]"
}

// Within reports whether path is the group itself or lies inside it.
func Within(path, group string) bool {
	rest, found := strings.CutPrefix(path, group)
	return found && (rest == "" || rest[0] == '.' || rest[0] == '[')
}
