//go:build go1.27

#include "textflag.h"
#include "vector.h"

// EACH_PAIR applies a macro to the offset of each two months.
#define EACH_PAIR(step) step(0); step(16); step(32); step(48); step(64); step(80)

#define value F16

#define GROW(offset) \
	LET(V1, MUL(AT(offset(R2)), Get V0)); \
	LET(F17, Get value; LANE(V1, 0); F64Mul); \
	LET(value, Get F17; LANE(V1, 1); F64Mul); \
	STORE(R0, offset, ADD(AT(offset(R1)), PAIR(Get F17, Get value)))

// func grow(total, before, factors *Twelve, fund, keep float64) float64
TEXT ·grow(SB), NOSPLIT, $0-48
	MOVD total+0(FP), R0
	MOVD before+8(FP), R1
	MOVD factors+16(FP), R2
	LET(value, F64Load fund+24(FP))
	LET(V0, BOTH_AT(keep+32(FP)))
	EACH_PAIR(GROW)
	Get SP
	Get value
	F64Store ret+40(FP)
	RET

#define COVER(offset) \
	LET(V4, MAX(Get V0, MIN(Get V2, MUL(Get V1, AT(offset(R1)))))); \
	STORE(R0, offset, SUB(Get V4, MUL(Get V3, AT(offset(R2)))))

// func cover(needed, rollUp, fixedGrowth *Twelve, level, rolling, limit, fixed float64)
TEXT ·cover(SB), NOSPLIT, $0-56
	MOVD needed+0(FP), R0
	MOVD rollUp+8(FP), R1
	MOVD fixedGrowth+16(FP), R2
	LET(V0, BOTH_AT(level+24(FP)))
	LET(V1, BOTH_AT(rolling+32(FP)))
	LET(V2, BOTH_AT(limit+40(FP)))
	LET(V3, BOTH_AT(fixed+48(FP)))
	EACH_PAIR(COVER)
	RET

#define held V0
#define required V1
#define short V2
#define claims V3
#define pays V4
#define base V5
#define assets V6

// short is all ones in a lane with a shortfall. Each of the Weights is 96 bytes.
#define WEIGH(offset) \
	LET(held, AT(offset(R2))); \
	LET(required, AT(offset(R3))); \
	LET(short, Get held; Get required; F64x2Lt); \
	LET(claims, ADD(Get claims, MUL(AT(offset(R1)), SUB(Get required, Get held)); Get short; V128And)); \
	LET(base, ADD(Get base, MUL(AT((offset+96)(R1)), Get held))); \
	LET(pays, ADD(Get pays, AT((offset+192)(R1)); Get short; V128And)); \
	LET(assets, ADD(Get assets, MUL(AT((offset+288)(R1)), Get held)))

// func weigh(s *Sums, w *Weights, funds, needed *Twelve)
TEXT ·weigh(SB), NOSPLIT, $0-32
	MOVD s+0(FP), R0
	MOVD w+8(FP), R1
	MOVD funds+16(FP), R2
	MOVD needed+24(FP), R3
	EACH_PAIR(WEIGH)
	STORE_ONE(R0, 0, TOTAL(claims))
	STORE_ONE(R0, 8, TOTAL(pays))
	STORE_ONE(R0, 16, TOTAL(base))
	STORE_ONE(R0, 24, TOTAL(assets))
	RET
