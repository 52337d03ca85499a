package tighten

const unknown = -1

// addressesOf finds, for each load and store, the instruction that made its address. It follows only straight code.
func addressesOf(code []instruction) []int {
	makers := make([]int, len(code))
	var stack []int
	for at := range code {
		makers[at] = unknown
		takes, gives, known := code[at].effect()
		if !known || takes > len(stack) {
			stack = stack[:0]
		} else {
			if code[at].loads() || code[at].stores() {
				makers[at] = stack[len(stack)-takes]
			}
			stack = stack[:len(stack)-takes]
		}
		if gives {
			stack = append(stack, at)
		}
	}
	return makers
}

// effect returns the operands that a plain instruction takes, and whether it gives a result.
func (i *instruction) effect() (takes int, gives, known bool) {
	within := func(first, last byte) bool { return i.op >= first && i.op <= last }
	switch {
	case i.op == opLocalGet, i.op == opGlobalGet, within(opI32Const, 0x44):
		return 0, true, true
	case i.op == opLocalSet, i.op == opGlobalSet:
		return 1, false, true
	case i.stores():
		return 2, false, true
	case i.loads(), i.op == opLocalTee, i.op == opI32Eqz, i.op == opI64Eqz,
		within(0x67, 0x69), within(0x79, 0x7b), // counts of bits
		within(0x8b, 0x91), within(0x99, 0x9f), // functions of one float
		within(opWrap, 0xc4): // conversions
		return 1, true, true
	case within(opI32Eqz, opWrap):
		return 2, true, true
	}
	return 0, false, false
}
