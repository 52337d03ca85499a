// Package tighten takes some waste out of Go's WebAssembly, which is then faster and smaller.
//
// A goroutine must be able to resume after any call, so Go starts each function with a table of all its blocks. It then
// takes every other jump through that table too: it notes the target, goes back to the top, and looks it up. That keeps
// a browser from holding values in registers, or predicting branches.
//
// This package leaves the table only the places where a goroutine can resume. Forward jumps go straight to their
// targets, and backward ones to loops of their own. It then shortens the few runs of instructions in shorten.go, and
// leaves out the data that data.go shows to be unread.
package tighten

import "fmt"

const (
	headerLength = 8
	codeSection  = 10
	dataSection  = 11
)

// Module returns a module built by Go with its functions and its data tightened.
func Module(module []byte) (out []byte, err error) {
	r := &reader{data: module}
	out = append(out, r.take(headerLength)...)
	for r.more() {
		id := r.byte()
		section := r.take(r.count())
		switch id {
		case codeSection:
			section, err = tightenCode(section)
		case dataSection:
			section, err = tightenData(section)
		}
		if err != nil {
			return nil, err
		}
		out = appendSized(append(out, id), section)
	}
	return out, r.err
}

func tightenCode(section []byte) (out []byte, err error) {
	r := &reader{data: section}
	count := r.count()
	out = appendCount(out, count)
	for number := 0; number < count && r.err == nil; number++ {
		body, err := straighten(r.take(r.count()))
		if err == nil {
			body, err = shorten(body)
		}
		if err != nil {
			return nil, fmt.Errorf("function %d: %w", number, err)
		}
		out = appendSized(out, body)
	}
	return out, r.err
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
