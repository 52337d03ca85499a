package tighten

import "slices"

// shorten replaces some runs of instructions with fewer that do the same.
func shorten(body []byte) ([]byte, error) {
	locals, code, err := parseBody(body)
	if err != nil {
		return nil, err
	}
	code = slices.DeleteFunc(code, func(i instruction) bool { return i.op == opNop })
	for _, mend := range []func([]instruction){foldOffsets, dropWidening, endNilChecks} {
		mend(code)
		code = slices.DeleteFunc(code, func(i instruction) bool { return i.bytes == nil })
	}
	return appendCode(slices.Clone(locals), code), nil
}

func startsWith(code []instruction, ops ...byte) bool {
	return len(code) >= len(ops) &&
		slices.EqualFunc(code[:len(ops)], ops, func(i instruction, op byte) bool { return i.op == op })
}

// foldOffsets has a load or a store add its field's offset itself. Go does so for whole numbers, but not for floats.
func foldOffsets(code []instruction) {
	for at, wrap := range addressesOf(code) {
		if wrap < 2 || !startsWith(code[wrap-2:], opI64Const, opI64Add, opWrap) || !code[wrap-2].isSmall() {
			continue
		}
		access := &code[at]
		access.number += code[wrap-2].number
		access.bytes = appendCount([]byte{access.op, access.bytes[1]}, access.number) // the second is the alignment
		clear(code[wrap-2 : wrap])
	}
}

// dropWidening removes the conversion of an address to 64 bits where it is at once converted back.
func dropWidening(code []instruction) {
	for at := range code {
		if startsWith(code[at:], opExtend, opWrap) {
			clear(code[at : at+2])
		}
	}
}

// endNilChecks says that a nil pointer's panic never returns, so that the browser saves no registers across it.
func endNilChecks(code []instruction) {
	for at := range code {
		if startsWith(code[at:], nilCheck...) {
			after := code[at+len(nilCheck)-4:]
			clear(after[:2])
			after[2] = newInstruction(opBr, after[2].number)
		}
	}
}

// nilCheck is the only call that Go makes within an if, after a test for zero, and follows with a branch.
var nilCheck = []byte{
	opI64Eqz, opIf,
	opLocalGet, opI32Const, opI32Sub, opLocalTee, opGlobalSet, // room for the return address
	opLocalGet, opI64Const, opI64Store,
	opI32Const, opCall,
	opGlobalGet, opLocalSet, opBrIf, opEnd,
}
