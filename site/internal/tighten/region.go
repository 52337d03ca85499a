package tighten

import (
	"maps"
	"slices"
)

// region is a run of segments: the whole function, a loop, or one segment.
type region struct {
	first, last int
	// parts is empty for one segment.
	parts []*region
	// jumpedTo is set if something in the region around it branches to its start.
	jumpedTo bool
	// entries holds the segments after its first that are reached from outside it, by way of its start.
	entries map[int]bool
}

func (r *region) holds(segment int) bool { return r.first <= segment && segment <= r.last }

func (r *region) partWith(segment int) *region {
	at, _ := slices.BinarySearchFunc(r.parts, segment, func(p *region, s int) int { return p.last - s })
	return r.parts[at]
}

// regions nests the function's segments in loops, and notes how each region is reached.
func (f *function) regions() *region {
	whole := &region{last: len(f.segments) - 1}
	whole.divide(f.loopEnds(), false)
	for from, s := range f.segments {
		if s.resumes {
			whole.enter(from)
		}
		for _, step := range s.steps {
			if step.jumps() && step.target > from {
				target := whole.partReached(from, step.target)
				target.jumpedTo = true
				target.enter(step.target)
			}
		}
	}
	return whole
}

// loopEnds maps each segment that is jumped back to, to its loop's last. A loop takes in the whole of any that starts
// within it, so that they nest.
func (f *function) loopEnds() map[int]int {
	ends := map[int]int{}
	for from, s := range f.segments {
		for _, step := range s.steps {
			if step.jumps() && step.target <= from {
				ends[step.target] = from
			}
		}
	}
	for _, first := range slices.Backward(slices.Sorted(maps.Keys(ends))) {
		for inner := first + 1; inner <= ends[first]; inner++ {
			ends[first] = max(ends[first], ends[inner])
		}
	}
	return ends
}

func (r *region) divide(loopEnds map[int]int, isLoop bool) {
	r.entries = map[int]bool{}
	for first := r.first; first <= r.last; {
		part := &region{first: first, last: first}
		if end, loops := loopEnds[first]; loops && (first > r.first || !isLoop) {
			part.last = end
			part.divide(loopEnds, true)
		}
		r.parts = append(r.parts, part)
		first = part.last + 1
	}
}

// enter lets a segment be reached from the region's start.
func (r *region) enter(segment int) {
	for ; segment != r.first; r = r.partWith(segment) {
		r.entries[segment] = true
		r.partWith(segment).jumpedTo = true
	}
}

// partReached returns the largest part that holds one segment and not another.
func (r *region) partReached(from, to int) *region {
	for r.holds(from) {
		r = r.partWith(to)
	}
	return r
}
