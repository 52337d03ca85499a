//go:build go1.27 && !noasm

#include "textflag.h"
#include "vector.h"

#define x V0
#define power V1
#define s V2
#define square V3
#define fourth V4
#define one V5

// V6 to V9 hold the sums, and V10 to V15 the second to the seventh terms.
#define BITS(constant) I64Const $constant; I64x2Splat
#define TWO_TERMS(offset) ADD(BOTH_AT(offset(R3)), MUL(BOTH_AT((offset+8)(R3)), Get square))
#define MORE_TERMS(series, offset) ADD(MUL(series, Get fourth), TWO_TERMS(offset))
#define NEXT(series, term) ADD(MUL(series, Get fourth), Get term)
#define ADD_TO_SUM(offset, vector) STORE_ONE(R0, offset, F64Load offset(R0); TOTAL(vector); F64Add)

// func logPowerPairs(sums *[4]float64, factors []float64, terms *[10]float64)
TEXT ·logPowerPairs(SB), NOSPLIT, $0-40
	MOVD sums+0(FP), R0
	MOVD factors_base+8(FP), R1
	MOVD factors_len+16(FP), R2
	MOVD terms+32(FP), R3
	LET(one, MUL(BOTH_AT(0(R3)), BOTH(0.5)))
	LET(V10, BOTH_AT(8(R3)))
	LET(V11, BOTH_AT(16(R3)))
	LET(V12, BOTH_AT(24(R3)))
	LET(V13, BOTH_AT(32(R3)))
	LET(V14, BOTH_AT(40(R3)))
	LET(V15, BOTH_AT(48(R3)))
	WHILE_ANY(R2)
		LET(x, AT(0(R1)))
		LET(s, DIV(SUB(Get x, Get one), ADD(Get x, Get one)))
		LET(square, MUL(Get s, Get s))

		// A month's growth is nearly always so near 1 that seven terms are enough.
		Block
		Block
		Get square; BOTH(0.0078125); F64x2Gt; I64x2Bitmask; BrIf $0
		LET(fourth, MUL(Get square, Get square))
		LET(x, ADD(MUL(NEXT(NEXT(Get V15, V13), V11), Get square), NEXT(NEXT(Get V14, V12), V10)))
		LET(x, ADD(MUL(Get x, MUL(Get s, Get square)), ADD(Get s, Get s)))
		Br $1
		End

		// x is m × 2^power. The exponent field of √2 x is the power that brings m within √2 of 1.
		LET(x, MAX(Get x, BOTH(1e-12)))
		LET(power, MUL(Get x, BOTH(1.4142135623730951)); BITS(0x7ff0000000000000); V128And)
		LET(s, DIV(SUB(Get x, Get power), ADD(Get x, Get power)))

		// Put in the last bits of 2^52, the field reads as that plus its bias, 1023, plus the power.
		LET(power, Get power; I32Const $52; I64x2ShrU; BOTH(4503599627370496.0); V128Or)
		LET(power, SUB(Get power, BOTH(4503599627371519.0)))

		LET(square, MUL(Get s, Get s))
		LET(fourth, MUL(Get square, Get square))
		LET(x, MORE_TERMS(MORE_TERMS(TWO_TERMS(64), 48), 32))
		LET(x, MORE_TERMS(MORE_TERMS(Get x, 16), 0))
		LET(x, ADD(MUL(Get x, Get s), MUL(Get power, BOTH(0.6931471805599453))))
		End

		LET(square, MUL(Get x, Get x))
		LET(V6, ADD(Get V6, Get x))
		LET(V7, ADD(Get V7, Get square))
		LET(V8, ADD(Get V8, MUL(Get square, Get x)))
		LET(V9, ADD(Get V9, MUL(Get square, Get square)))
		ADVANCE(R1, 16)
		ADVANCE(R2, -2)
	REPEAT
	ADD_TO_SUM(0, V6)
	ADD_TO_SUM(8, V7)
	ADD_TO_SUM(16, V8)
	ADD_TO_SUM(24, V9)
	RET
