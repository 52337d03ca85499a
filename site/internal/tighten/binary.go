package tighten

import (
	"cmp"
	"encoding/binary"
	"fmt"
	"io"
)

// The opcodes that this package needs to know. See chapter 5.4 of the WebAssembly specification.
const (
	opUnreachable   = 0x00
	opNop           = 0x01
	opBlock         = 0x02
	opLoop          = 0x03
	opIf            = 0x04
	opElse          = 0x05
	opEnd           = 0x0b
	opBr            = 0x0c
	opBrIf          = 0x0d
	opBrTable       = 0x0e
	opReturn        = 0x0f
	opCall          = 0x10
	opCallIndirect  = 0x11
	opDrop          = 0x1a
	opSelect        = 0x1b
	opLocalGet      = 0x20
	opLocalSet      = 0x21
	opLocalTee      = 0x22
	opGlobalGet     = 0x23
	opGlobalSet     = 0x24
	opI32Const      = 0x41
	opI64Const      = 0x42
	opI32Eqz        = 0x45
	opI64Eqz        = 0x50
	opI32Add        = 0x6a
	opI32Sub        = 0x6b
	opI64Add        = 0x7c
	opI64Multiply   = 0x7e
	opI64And        = 0x83
	opI64ShiftRight = 0x88
	opWrap          = 0xa7
	opExtend        = 0xad
	opBulk          = 0xfc
	opVector        = 0xfd
	noResult        = 0x40
)

// instruction is one opcode with what follows it.
type instruction struct {
	op byte
	// number is a branch's label, a variable, a load's or store's offset, or a whole constant that is not negative.
	number int
	// table holds a br_table's labels, the default last.
	table []int
	bytes []byte
}

func (i *instruction) is(op byte, number int) bool { return i.op == op && i.number == number }

func (i *instruction) opens() bool { return i.op == opBlock || i.op == opLoop || i.op == opIf }

func (i *instruction) loads() bool { return i.op >= 0x28 && i.op <= 0x35 }

func (i *instruction) stores() bool { return i.op >= 0x36 && i.op <= 0x3e }

// isSmall reports whether it is a 64-bit constant from 0 to 4,095, and so no address: Go's data starts above that.
func (i *instruction) isSmall() bool {
	const signBit, firstAddress = 0x40, 4096
	return i.op == opI64Const && len(i.bytes) <= 3 && i.bytes[len(i.bytes)-1]&signBit == 0 && i.number < firstAddress
}

func newInstruction(op byte, number int) instruction {
	return instruction{op: op, number: number, bytes: appendCount([]byte{op}, number)}
}

func newConstant(number int) instruction {
	return instruction{op: opI32Const, number: number, bytes: appendConstant(nil, number)}
}

// parseBody divides a function into its locals' declarations and its code.
func parseBody(body []byte) (locals []byte, code []instruction, err error) {
	r := &reader{data: body}
	r.skipCounts(2 * r.count())
	locals = body[:r.at]
	for r.more() {
		code = append(code, r.instruction())
	}
	return locals, code, r.err
}

func appendCode(out []byte, code []instruction) []byte {
	for i := range code {
		out = append(out, code[i].bytes...)
	}
	return out
}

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

func (r *reader) name() string { return string(r.take(r.count())) }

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
	case op == opCallIndirect, i.loads(), i.stores():
		r.count()
		i.number = r.count()
	case op == 0x43, op == 0x44: // float constants
		r.take(4 << (op - 0x43))
	case op == opBulk:
		r.skipBulk()
	case op == opVector:
		r.skipVector()
	case op <= opNop, op == opElse, op == opEnd, op == opReturn, op == opDrop, op == opSelect,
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
