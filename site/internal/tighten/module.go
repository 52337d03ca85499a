// Package tighten takes some waste out of Go's WebAssembly, which is then faster and smaller.
//
// A goroutine must be able to resume after any call, so Go starts each function with a table of all its blocks. It then
// takes every other jump through that table too: it notes the target, goes back to the top, and looks it up. That keeps
// a browser from holding values in registers, or predicting branches.
//
// This package leaves the table only the places where a goroutine can resume. Forward jumps go straight to their
// targets, and backward ones to loops of their own. It then shortens the few runs of instructions in shorten.go, shares
// the one in calls.go, and packs the table in buckets.go. A browser takes time over every byte before it can start.
package tighten

import "fmt"

const (
	headerLength    = 8
	importSection   = 2
	functionSection = 3
	codeSection     = 10
	dataSection     = 11
)

// program is what one section needs to know of those before it.
type program struct {
	imports int
	// pusher is the index of the function that calls.go adds, or 0 if there is none.
	pusher int
	// searches counts the places that read the table of buckets.
	searches int
}

// Module returns a module built by Go with its functions and its data tightened.
func Module(module []byte) (out []byte, err error) {
	var p program
	r := &reader{data: module}
	out = append(out, r.take(headerLength)...)
	for r.more() {
		id := r.byte()
		section := r.take(r.count())
		switch id {
		case importSection:
			p.imports = (&reader{data: section}).count() // Go imports only functions
		case functionSection:
			section = p.declarePusher(section)
		case codeSection:
			section, err = p.tightenCode(section)
		case dataSection:
			section, err = p.tightenData(section)
		}
		if err != nil {
			return nil, err
		}
		out = appendSized(append(out, id), section)
	}
	return out, r.err
}

func (p *program) tightenCode(section []byte) ([]byte, error) {
	r := &reader{data: section}
	count := r.count()
	mends := []func([]instruction){
		p.searchPackedBuckets,
		foldOffsets,
		dropWidening,
		endNilChecks,
		p.sharePushes,
		joinPops,
		dropRetests,
		keepSetValues,
	}
	var bodies []byte
	for number := 0; number < count && r.err == nil; number++ {
		body, err := straighten(r.take(r.count()))
		if err == nil {
			body, err = shorten(body, mends...)
		}
		if err != nil {
			return nil, fmt.Errorf("function %d: %w", number, err)
		}
		bodies = appendSized(bodies, body)
	}
	if p.pusher != 0 {
		count++
		bodies = appendSized(bodies, pusherBody)
	}
	return append(appendCount(nil, count), bodies...), r.err
}

// straighten makes a function's jumps direct.
func straighten(body []byte) ([]byte, error) {
	f, err := parseFunction(body)
	if f == nil || err != nil {
		return body, err
	}
	f.reorder()
	return f.write(), nil
}
