package tighten

import (
	"errors"
	"slices"
)

// Go's locals: the place to resume at or jump to, and the stack pointer.
const placeLocal, stackLocal = 0, 1

// stackGlobal is the stack pointer itself, of which each function's local is a copy.
const stackGlobal = 0

const returnAddressSize = 8

// function is a body as Go's assembler lays it out (cmd/internal/obj/wasm):
//
//	locals; global.get SP; local.set SP
//	block                                     only if it calls: leaving it unwinds the stack
//	  loop                                    only if it jumps
//	    block … block                         one for each segment
//	      local.get place; br_table …
//	    end; segment 0; end; segment 1; … end; last segment
//	  end
//	  unreachable
//	end; i32.const 1
type function struct {
	// head runs up to the loop or the first segment's block, and tail from the unreachable.
	head, tail []byte
	segments   []segment
	// segmentAt holds each place's segment.
	segmentAt []int
}

// segment is code that is entered only at its start.
type segment struct {
	steps []step
	// resumes is set if a goroutine may come back to it from outside the function.
	resumes bool
}

// step is an instruction, or a branch out of its segment.
type step struct {
	// bytes is the instruction, unless it is such a branch.
	bytes []byte
	// op is that of the branch, which is within depth blocks of its segment's own.
	op    byte
	depth int
	// target is the segment that it goes to, or unwinding.
	target int
}

const unwinding = -1

func (s *step) jumps() bool { return s.bytes == nil && s.target != unwinding }

// leaves reports whether, as a segment's last, it never runs on into the next.
func (s *step) leaves() bool {
	if s.bytes == nil {
		return s.op == opBr
	}
	return s.bytes[0] == opReturn || s.bytes[0] == opUnreachable
}

var errShape = errors.New("it is not laid out as Go 1.27 lays functions out")

// parseFunction returns nil for a function that has no table.
func parseFunction(body []byte) (*function, error) {
	locals, code, err := parseBody(body)
	const prologue = 2
	table := prologue
	for table < len(code) && (code[table].op == opBlock || code[table].op == opLoop) {
		table++
	}
	if err != nil || table+2 >= len(code) || !code[1].is(opLocalSet, stackLocal) ||
		!code[table].is(opLocalGet, placeLocal) || code[table+1].op != opBrTable {
		return nil, err
	}
	f := &function{segmentAt: code[table+1].table}
	count := slices.Max(f.segmentAt) + 1
	around := code[prologue:max(prologue, table-count)]
	loops := len(around) > 0 && around[len(around)-1].op == opLoop
	kept := prologue + len(around)
	if loops {
		kept--
	}
	f.head = body[:len(locals)+lengthOf(code[:kept])]

	// The last segment ends with the loop, or else before the unreachable.
	last := len(code) - 2 - 2*(kept-prologue)
	if kept > prologue+1 || last <= table+2 || code[last].op != opUnreachable {
		return nil, errShape
	}
	f.tail = body[len(body)-lengthOf(code[last:]):]
	if loops {
		last--
	}
	return f, f.split(code[table+3:last], count, loops)
}

func lengthOf(code []instruction) (length int) {
	for i := range code {
		length += len(code[i].bytes)
	}
	return length
}

// split divides the code into its segments.
func (f *function) split(code []instruction, count int, loops bool) error {
	depth, start := 0, 0
	afterCall := true // a function also starts from outside
	for at := 0; at <= len(code); at++ {
		switch {
		case at < len(code) && code[at].opens():
			depth++
		case at < len(code) && code[at].op != opEnd:
		case depth > 0:
			depth--
		default:
			own := code[start:at]
			steps, err := f.stepsOf(own, count-1-len(f.segments), loops)
			if err != nil {
				return err
			}
			// A call that can be resumed ends its segment, with a branch in case the stack is to be unwound.
			calls := len(steps) > 0 && steps[len(steps)-1].target == unwinding
			f.segments = append(f.segments, segment{steps: steps, resumes: afterCall || calls && startsWithCall(own)})
			afterCall, start = calls, at+1
		}
	}
	if len(f.segments) != count {
		return errShape
	}
	return nil
}

// startsWithCall finds what may be a call to runtime.deferreturn, where a function resumes once it has recovered.
func startsWithCall(code []instruction) bool {
	for len(code) > 0 && code[0].op == opNop {
		code = code[1:]
	}
	return len(code) > 3 &&
		code[0].is(opLocalGet, stackLocal) && code[1].is(opI32Const, returnAddressSize) && code[2].op == opI32Sub
}

// stepsOf finds the branches that leave a segment. Later is the number of segments after it, whose blocks it is in.
func (f *function) stepsOf(code []instruction, later int, loops bool) (steps []step, err error) {
	depth := 0
	for at, i := range code {
		switch beyond := i.number - depth - later; {
		case i.opens():
			depth++
		case i.op == opEnd:
			depth--
		case i.op == opBrTable && slices.Max(i.table) >= depth:
			return nil, errShape
		case i.op != opBr && i.op != opBrIf || i.number < depth:
		case beyond == 0 && loops:
			if i.op != opBr || at < 2 || code[at-2].op != opI32Const || !code[at-1].is(opLocalSet, placeLocal) {
				return nil, errShape
			}
			place := min(code[at-2].number, len(f.segmentAt)-1)
			steps = append(steps[:len(steps)-2], step{op: opBr, depth: depth, target: f.segmentAt[place]})
			continue
		case beyond >= 0:
			steps = append(steps, step{op: i.op, depth: depth, target: unwinding})
			continue
		default:
			return nil, errShape
		}
		steps = append(steps, step{bytes: i.bytes})
	}
	return steps, nil
}
