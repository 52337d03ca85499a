package jumps

import (
	"cmp"
	"encoding/binary"
	"fmt"
	"io"
)

// The opcodes that this package needs to know. See chapter 5.4 of the WebAssembly specification.
const (
	opUnreachable  = 0x00
	opNop          = 0x01
	opBlock        = 0x02
	opLoop         = 0x03
	opIf           = 0x04
	opEnd          = 0x0b
	opBr           = 0x0c
	opBrIf         = 0x0d
	opBrTable      = 0x0e
	opCall         = 0x10
	opCallIndirect = 0x11
	opLocalGet     = 0x20
	opLocalSet     = 0x21
	opI32Const     = 0x41
	opI32Eqz       = 0x45
	opI32Sub       = 0x6b
	opBulk         = 0xfc
	opVector       = 0xfd
	noResult       = 0x40
)

// instruction is one opcode with what follows it.
type instruction struct {
	op byte
	// number is the first operand of a branch, a local or a 32-bit constant that is not negative.
	number int
	// table holds a br_table's labels, the default last.
	table []int
	bytes []byte
}

func (i *instruction) is(op byte, number int) bool { return i.op == op && i.number == number }

func (i *instruction) opens() bool { return i.op == opBlock || i.op == opLoop || i.op == opIf }

// reader keeps its first error, and reads zeros from then on.
type reader struct {
	data []byte
	at   int
	err  error
}

func (r *reader) more() bool { return r.err == nil && r.at < len(r.data) }

func (r *reader) take(length int) []byte {
	if length < 0 || length > len(r.data)-r.at {
		r.err = cmp.Or(r.err, io.ErrUnexpectedEOF)
		return nil
	}
	r.at += length
	return r.data[r.at-length : r.at]
}

func (r *reader) byte() byte {
	if taken := r.take(1); taken != nil {
		return taken[0]
	}
	return 0
}

// count reads a number in LEB128. That of a negative constant means nothing, but is passed over rightly.
func (r *reader) count() (number int) {
	for shift := 0; ; shift += 7 {
		next := r.byte()
		number |= int(next&0x7f) << shift
		if next < 0x80 {
			return number
		}
	}
}

func (r *reader) skipCounts(counts int) {
	for range counts {
		r.count()
	}
}

func (r *reader) instruction() instruction {
	start := r.at
	i := instruction{op: r.byte()}
	switch op := i.op; {
	case i.opens(), op == opBr, op == opBrIf, op == opCall,
		op >= opLocalGet && op <= 0x24, // locals and globals
		op >= 0x3f && op <= 0x42:       // the memory's size, and whole constants
		i.number = r.count()
	case op == opBrTable:
		for labels := r.count() + 1; labels > 0 && r.err == nil; labels-- {
			i.table = append(i.table, r.count())
		}
	case op == opCallIndirect, op >= 0x28 && op <= 0x3e: // loads and stores
		r.skipCounts(2)
	case op == 0x43, op == 0x44: // float constants
		r.take(4 << (op - 0x43))
	case op == opBulk:
		r.skipBulk()
	case op == opVector:
		r.skipVector()
	case op <= opNop, op == 0x05, op == opEnd, op == 0x0f, op == 0x1a, op == 0x1b, // else, return, drop and select
		op >= opI32Eqz && op <= 0xc4: // arithmetic
	default:
		r.unknown(int(op))
	}
	i.bytes = r.data[start:r.at]
	return i
}

func (r *reader) skipBulk() {
	switch op := r.count(); {
	case op <= 7: // conversions
	case op == 10: // memory.copy
		r.skipCounts(2)
	case op == 11: // memory.fill
		r.skipCounts(1)
	default:
		r.unknown(opBulk<<8 | op)
	}
}

func (r *reader) skipVector() {
	switch op := r.count(); {
	case op <= 11: // loads and the store
		r.skipCounts(2)
	case op <= 13: // the constant and the shuffle
		r.take(16)
	case op >= 21 && op <= 34: // lanes
		r.take(1)
	case op >= 84 && op <= 93: // loads and stores of a lane
		r.unknown(opVector<<8 | op)
	}
}

func (r *reader) unknown(op int) { r.err = cmp.Or(r.err, fmt.Errorf("opcode %#x is not known", op)) }

func appendCount(out []byte, count int) []byte { return binary.AppendUvarint(out, uint64(count)) }

func appendSized(out, content []byte) []byte {
	return append(appendCount(out, len(content)), content...)
}

// appendConstant writes an i32.const that is not negative. It is signed, so its last byte must have bit 6 clear.
func appendConstant(out []byte, number int) []byte {
	out = append(out, opI32Const)
	for ; number >= 0x40; number >>= 7 {
		out = append(out, byte(number)|0x80)
	}
	return append(out, byte(number))
}
