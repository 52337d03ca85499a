// Package jumps makes the jumps in Go's WebAssembly direct.
//
// A goroutine must be able to resume after any call, so Go starts each function with a table of all its blocks. It then
// takes every other jump through that table too: it notes the target, goes back to the top, and looks it up. That keeps
// a browser from holding values in registers, or predicting branches.
//
// This package leaves the table only the places where a goroutine can resume. Forward jumps go straight to their
// targets, and backward ones to loops of their own. No other instruction changes.
package jumps

import "fmt"

const (
	headerLength = 8
	codeSection  = 10
)

// Straighten returns a module built by Go with its jumps made direct.
func Straighten(module []byte) (out []byte, err error) {
	r := &reader{data: module}
	out = append(out, r.take(headerLength)...)
	for r.more() {
		id := r.byte()
		section := r.take(r.count())
		if id == codeSection {
			section, err = straightenCode(section)
			if err != nil {
				return nil, err
			}
		}
		out = appendSized(append(out, id), section)
	}
	return out, r.err
}

func straightenCode(section []byte) (out []byte, err error) {
	r := &reader{data: section}
	count := r.count()
	out = appendCount(out, count)
	for number := 0; number < count && r.err == nil; number++ {
		body := r.take(r.count())
		f, err := parseFunction(body)
		if err != nil {
			return nil, fmt.Errorf("function %d: %w", number, err)
		}
		if f != nil {
			body = f.write()
		}
		out = appendSized(out, body)
	}
	return out, r.err
}
