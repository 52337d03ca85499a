//go:build go1.27

#include "textflag.h"
#include "vector.h"

#define rest V0
#define rounded V1
#define k V2
#define square V3
#define fourth V4
#define series V5
#define rounder V6
#define most V7
#define least V8
#define log2E V9
#define ln2High V10
#define ln2Low V11

// Each of these takes its terms from an offset in the series.
#define TWO_TERMS(offset) ADD(BOTH_AT(offset(R2)), MUL(BOTH_AT((offset+8)(R2)), Get rest))
#define FOUR_TERMS(offset) ADD(TWO_TERMS(offset), MUL(TWO_TERMS((offset+16)), Get square))

// func expPairs(values []float64, terms *[12]float64)
TEXT ·expPairs(SB), NOSPLIT, $0-32
	MOVD values_base+0(FP), R0
	MOVD values_len+8(FP), R1
	MOVD terms+24(FP), R2
	LET(rounder, BOTH(6755399441055744.0))
	LET(most, BOTH(708.0))
	LET(least, BOTH(-708.0))
	LET(log2E, BOTH(1.4426950408889634))
	LET(ln2High, BOTH(0.6931471803691238))
	LET(ln2Low, BOTH(1.9082149292705877e-10))
	WHILE_ANY(R1)
		LET(rest, MAX(MIN(AT(0(R0)), Get most), Get least))
		LET(rounded, ADD(MUL(Get rest, Get log2E), Get rounder))
		LET(k, SUB(Get rounded, Get rounder))
		LET(rest, SUB(Get rest, MUL(Get k, Get ln2High)))
		LET(rest, SUB(Get rest, MUL(Get k, Get ln2Low)))
		LET(square, MUL(Get rest, Get rest))
		LET(fourth, MUL(Get square, Get square))
		LET(series, ADD(MUL(FOUR_TERMS(64), Get fourth), FOUR_TERMS(32)))
		LET(series, ADD(MUL(Get series, Get fourth), FOUR_TERMS(0)))
		STORE(R0, 0, Get series; Get rounded; I32Const $52; I64x2Shl; I64x2Add)
		ADVANCE(R0, 16)
		ADVANCE(R1, -2)
	REPEAT
	RET
