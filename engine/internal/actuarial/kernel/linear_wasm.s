//go:build go1.27 && !noasm

#include "textflag.h"
#include "vector.h"

// func affinePairs(out, x []float64, scale, offset float64)
TEXT ·affinePairs(SB), NOSPLIT, $0-64
	MOVD out_base+0(FP), R0
	MOVD out_len+8(FP), R1
	MOVD x_base+24(FP), R2
	LET(V0, BOTH_AT(scale+48(FP)))
	LET(V1, BOTH_AT(offset+56(FP)))
	WHILE_ANY(R1)
		STORE(R0, 0, ADD(Get V1, MUL(Get V0, AT(0(R2)))))
		ADVANCE(R0, 16)
		ADVANCE(R2, 16)
		ADVANCE(R1, -2)
	REPEAT
	RET

#define ADD_SCALED(offset) STORE(R0, offset, ADD(AT(offset(R0)), MUL(Get V0, AT(offset(R2)))))

// func addScaledPairs(out, x []float64, scale float64)
TEXT ·addScaledPairs(SB), NOSPLIT, $0-56
	MOVD out_base+0(FP), R0
	MOVD out_len+8(FP), R1
	MOVD x_base+24(FP), R2
	LET(V0, BOTH_AT(scale+48(FP)))

	// A turn of the loop costs more than a pair does, so most turns take four.
	LET(R3, Get R1; I64Const $3; I64ShrU)
	LET(R1, Get R1; I64Const $7; I64And)
	WHILE_ANY(R3)
		ADD_SCALED(0); ADD_SCALED(16); ADD_SCALED(32); ADD_SCALED(48)
		ADVANCE(R0, 64)
		ADVANCE(R2, 64)
		ADVANCE(R3, -1)
	REPEAT
	WHILE_ANY(R1)
		ADD_SCALED(0)
		ADVANCE(R0, 16)
		ADVANCE(R2, 16)
		ADVANCE(R1, -2)
	REPEAT
	RET
