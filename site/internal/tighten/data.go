package tighten

import (
	"bytes"
	"encoding/binary"
	"errors"
	"slices"
)

// Go finds a function from an address by a table with a bucket for every 4,096 of them. WebAssembly gives each function
// 65,536, and the runtime reads only the first of its buckets (runtime.findfunc). The others are a fifth of the module.
// They would still be right as zeros, since a bucket only says where a search may start.
const bucketLength, bucketsOfFunction = 20, 16

// leastGap is the run of zeros that is worth a new segment, each of which takes a browser time to set up.
const leastGap = 64

var errData = errors.New("its data is not laid out as Go 1.27 lays it out")

// tightenData writes the memory's first contents again, without those buckets and in fewer segments.
func tightenData(section []byte) ([]byte, error) {
	memory, err := memoryOf(section)
	if err != nil {
		return nil, err
	}
	if !clearSpareBuckets(memory) {
		return nil, errData
	}
	return segmentsOf(memory), nil
}

func memoryOf(section []byte) (memory []byte, err error) {
	r := &reader{data: section}
	for count := r.count(); count > 0 && r.err == nil; count-- {
		kind, address, end := r.count(), r.instruction(), r.byte()
		if kind != 0 || address.op != opI32Const || end != opEnd {
			return nil, errData
		}
		content := r.take(r.count())
		memory = append(memory, make([]byte, max(0, address.number+len(content)-len(memory)))...)
		copy(memory[address.number:], content)
	}
	return memory, r.err
}

func bucketsOf(function int) []byte {
	bucket := make([]byte, bucketLength)
	binary.LittleEndian.PutUint32(bucket, uint32(function))
	return bytes.Repeat(bucket, bucketsOfFunction)
}

// clearSpareBuckets reports whether it found the table. That of function 0 is all zeros already.
func clearSpareBuckets(memory []byte) bool {
	at := bytes.Index(memory, slices.Concat(bucketsOf(1), bucketsOf(2), bucketsOf(3)))
	if at < 0 {
		return false
	}
	const length = bucketLength * bucketsOfFunction
	for function := 1; bytes.HasPrefix(memory[at:], bucketsOf(function)); function++ {
		clear(memory[at+bucketLength : at+length])
		at += length
	}
	return true
}

func segmentsOf(memory []byte) []byte {
	var segments []byte
	count, gap := 0, make([]byte, leastGap)
	for rest := bytes.TrimLeft(memory, "\x00"); len(rest) > 0; count++ {
		content, _, _ := bytes.Cut(rest, gap)
		segments = append(appendConstant(append(segments, 0), len(memory)-len(rest)), opEnd)
		segments = appendSized(segments, content)
		rest = bytes.TrimLeft(rest[len(content):], "\x00")
	}
	return append(appendCount(nil, count), segments...)
}
