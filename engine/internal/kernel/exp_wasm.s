//go:build go1.27

#include "textflag.h"
#include "vector.h"

#define rest V0
#define rounded V1
#define k V2
#define square V3
#define fourth V4
#define rounder V5

// Each of these takes its terms from an offset in the series.
#define TWO_TERMS(offset) ADD(BOTH_AT(offset(R2)), MUL(BOTH_AT((offset+8)(R2)), Get rest))
#define FOUR_TERMS(offset) ADD(TWO_TERMS(offset), MUL(TWO_TERMS((offset+16)), Get square))

// func expPairs(values []float64, terms *[12]float64)
TEXT ·expPairs(SB), NOSPLIT, $0-32
	MOVD values_base+0(FP), R0
	MOVD values_len+8(FP), R1
	MOVD terms+24(FP), R2
	LET(rounder, BOTH(6755399441055744.0))
	WHILE_ANY(R1)
		LET(rest, MAX(MIN(AT(0(R0)), BOTH(708.0)), BOTH(-708.0)))
		LET(rounded, ADD(MUL(Get rest, BOTH(1.4426950408889634)), Get rounder))
		LET(k, SUB(Get rounded, Get rounder))
		LET(rest, SUB(Get rest, MUL(Get k, BOTH(0.6931471803691238))))
		LET(rest, SUB(Get rest, MUL(Get k, BOTH(1.9082149292705877e-10))))
		LET(square, MUL(Get rest, Get rest))
		LET(fourth, MUL(Get square, Get square))
		LET(V6, ADD(MUL(FOUR_TERMS(64), Get fourth), FOUR_TERMS(32)))
		LET(V6, ADD(MUL(Get V6, Get fourth), FOUR_TERMS(0)))
		STORE(R0, 0, Get V6; Get rounded; I32Const $52; I64x2Shl; I64x2Add)
		ADVANCE(R0, 16)
		ADVANCE(R1, -2)
	REPEAT
	RET
