package tighten

import (
	"bytes"
	"slices"
	"testing"
)

func moduleOf(code ...byte) []byte {
	body := slices.Concat([]byte{1, 1, 0x7f, 0x23, 0, opLocalSet, stackLocal}, code)
	return appendSized([]byte("\x00asm\x01\x00\x00\x00\x0a"), appendSized([]byte{1}, body))
}

// jumping has three segments, and jumps from the first to the place given.
func jumping(jump ...byte) []byte {
	return moduleOf(slices.Concat(
		[]byte{opLoop, noResult, opBlock, noResult, opBlock, noResult, opBlock, noResult},
		[]byte{opLocalGet, placeLocal, opBrTable, 2, 0, 1, 2, opEnd},
		jump, []byte{opEnd},
		[]byte{opNop, opEnd},
		[]byte{opNop, opNop, opEnd, opUnreachable, opEnd},
	)...)
}

func TestAForwardJumpNeedsNoTable(t *testing.T) {
	got, err := Straighten(jumping(opI32Const, 2, opLocalSet, placeLocal, opBr, 2))
	want := moduleOf(opBlock, noResult, opBr, 0, opNop, opEnd, opNop, opNop, opUnreachable, opEnd)
	if err != nil || !bytes.Equal(got, want) {
		t.Errorf("got % x and %v, want % x", got, err, want)
	}
}

func TestWhatIsNotUnderstoodStopsTheBuild(t *testing.T) {
	sound := jumping(opNop)
	for name, module := range map[string][]byte{
		"a jump to a place that is not known": jumping(opBr, 2),
		"a branch into another segment":       jumping(opBr, 1),
		"an opcode that Go does not use":      jumping(0x12, 0),
		"a module that is cut short":          sound[:len(sound)-1],
	} {
		if _, err := Straighten(module); err == nil {
			t.Errorf("%s was accepted", name)
		}
	}
}
