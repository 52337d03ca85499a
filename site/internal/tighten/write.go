package tighten

import (
	"bytes"
	"slices"
)

// writer lays a function out again.
type writer struct {
	*function
	whole *region
	out   []byte
	// open lists the blocks that it is in, the innermost last.
	open []label
	// firstPlace holds each segment's first place.
	firstPlace []int
}

// label is where a block's branches go: forward to a region, or back to the start of a loop.
type label struct {
	region *region
	back   bool
}

func (f *function) write() []byte {
	w := &writer{function: f, whole: f.regions(), out: slices.Clone(f.head)}
	w.firstPlace = make([]int, len(f.segments))
	for place, segment := range slices.Backward(f.segmentAt) {
		w.firstPlace[segment] = place
	}
	w.writeParts(w.whole)
	return append(w.out, f.tail...)
}

func (w *writer) begin(op byte, l label) {
	w.out = append(w.out, op, noResult)
	w.open = append(w.open, l)
}

func (w *writer) end() {
	w.out = append(w.out, opEnd)
	w.open = w.open[:len(w.open)-1]
}

func (w *writer) depthOf(l label) int {
	for depth := range w.open {
		if w.open[len(w.open)-1-depth] == l {
			return depth
		}
	}
	panic("jumps: a branch has no block") // regions marks every target
}

// setPlace tells a loop's table where to go. Zero means its start.
func (w *writer) setPlace(place int) {
	w.out = append(appendConstant(w.out, place), opLocalSet, placeLocal)
}

func (w *writer) writeParts(r *region) {
	for _, part := range slices.Backward(r.parts[1:]) {
		if part.jumpedTo {
			w.begin(opBlock, label{region: part})
		}
	}
	if len(r.entries) > 0 {
		w.writeTable(r)
	}
	for i, part := range r.parts {
		if i > 0 && len(part.entries) > 0 {
			w.setPlace(0)
		}
		if i > 0 && part.jumpedTo {
			w.end()
		}
		if part.parts == nil {
			w.writeSegment(part.first)
			continue
		}
		w.begin(opLoop, label{region: part, back: true})
		w.writeParts(part)
		w.end()
	}
}

// writeTable sends a place that is not zero on to its part of a region. A place that was thought unreachable stops the
// program, since to go on could give a wrong figure.
func (w *writer) writeTable(r *region) {
	start, nowhere := label{region: r.parts[0]}, label{}
	w.begin(opBlock, start)
	w.out = append(w.out, opLocalGet, placeLocal, opI32Eqz, opBrIf, 0)
	w.begin(opBlock, nowhere)
	w.out = append(w.out, opLocalGet, placeLocal)
	leadsIn := func(segment int) bool { return segment == r.first || r.entries[segment] }
	low, high := slices.IndexFunc(w.segmentAt, leadsIn), len(w.segmentAt)
	for !leadsIn(w.segmentAt[high-1]) {
		high--
	}
	if low > 0 {
		w.out = append(appendConstant(w.out, low), opI32Sub)
	}
	w.out = appendCount(append(w.out, opBrTable), high-low)
	for _, segment := range w.segmentAt[low:high] {
		to := nowhere
		if leadsIn(segment) {
			to = label{region: r.partWith(segment)}
		}
		w.out = appendCount(w.out, w.depthOf(to))
	}
	w.out = appendCount(w.out, w.depthOf(nowhere))
	w.end()
	w.out = append(w.out, opUnreachable)
	w.end()
}

func (w *writer) writeSegment(from int) {
	steps := w.segments[from].steps
	for at := 0; at < len(steps); at++ {
		s := &steps[at]
		switch {
		case s.bytes != nil:
			w.out = append(w.out, s.bytes...)
		case s.target == unwinding:
			w.out = appendCount(append(w.out, s.op), s.depth+len(w.open))
		case isAloneInIf(steps, at):
			w.out = w.out[:len(w.out)-len(steps[at-1].bytes)]
			w.writeJump(from, s.target, opBrIf, s.depth-1)
			at++
		default:
			w.writeJump(from, s.target, opBr, s.depth)
		}
	}
}

func isAloneInIf(steps []step, at int) bool {
	return at > 0 && at+1 < len(steps) &&
		bytes.Equal(steps[at-1].bytes, []byte{opIf, noResult}) && bytes.Equal(steps[at+1].bytes, []byte{opEnd})
}

// writeJump may set the place even if a conditional jump is not then taken, since every way into a table sets it anew.
func (w *writer) writeJump(from, to int, op byte, depth int) {
	var l label
	if to > from {
		l = label{region: w.whole.partReached(from, to)}
	} else {
		l = label{region: w.whole.partWith(to), back: true}
		for l.region.first != to {
			l.region = l.region.partWith(to)
		}
	}
	switch {
	case to != l.region.first:
		w.setPlace(w.firstPlace[to])
	case len(l.region.entries) > 0:
		w.setPlace(0)
	}
	w.out = appendCount(append(w.out, op), depth+w.depthOf(l))
}
