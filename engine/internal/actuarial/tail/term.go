package tail

import "math"

// term is what each result counts for in a mean. It is not a function, since a call for each result would take most of
// a report's time in WebAssembly. The zero term is the result itself.
type term struct {
	kind  termKind
	pivot float64
}

type termKind int

const (
	itself termKind = iota
	// The others measure a result against the pivot.
	excess
	squaredDistance
	isAbove
)

func (t term) of(value float64) float64 {
	distance := value - t.pivot
	switch {
	case t.kind == itself:
		return value
	case t.kind == excess:
		return (distance + math.Abs(distance)) / 2
	case t.kind == squaredDistance:
		return distance * distance
	case distance > 0:
		return 1
	}
	return 0
}
