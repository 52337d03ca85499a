//go:build go1.27 && !noasm

#include "textflag.h"
#include "vector.h"

#define short V0
#define long V1
#define one V2

// A span is two registers: V3 and V4 for the whole so far, V5 and V6 for the next, and V7 and V8 for a part of that.

// Each Forward is 24 bytes, and each row of a Curves 128.
#define GROWTH(n) ADD(ADD(BOTH_AT((24*n)(R1)), MUL(BOTH_AT((24*n+8)(R1)), Get short)), MUL(BOTH_AT((24*n+16)(R1)), Get long))
#define YEAR(n) LET(V5, GROWTH(n)); LET(V6, ADD(Get V5, Get one)); LET(V5, MUL(Get V5, Get V5))
#define THEN(growth, coupons, laterGrowth, laterCoupons) \
	LET(coupons, ADD(MUL(Get coupons, Get laterGrowth), Get laterCoupons)); \
	LET(growth, MUL(Get growth, Get laterGrowth))
#define TWICE THEN(V5, V6, V5, V6)
#define KEEP_PART LET(V7, Get V5); LET(V8, Get V6)
#define ADD_PART THEN(V5, V6, V7, V8)
#define EXTEND THEN(V3, V4, V5, V6)
#define GAIN LET(V9, SUB(Get V3, Get one)); ADD(Get V9, Get V9)
#define YIELD(maturity) STORE(R0, (256+128*maturity), DIV(GAIN, Get V4))

// Each of these reaches a maturity from the one before.
#define TO_6_MONTHS \
	LET(short, AT(0(R0))); \
	LET(long, AT(128(R0))); \
	LET(V3, MUL(GROWTH(0), GROWTH(1)); F64x2Sqrt)
#define TO_1 LET(V5, GROWTH(2)); LET(V4, ADD(Get V5, Get one)); LET(V3, MUL(Get V3, Get V5))
#define TO_2 YEAR(3); EXTEND
#define TO_3 YEAR(4); EXTEND
#define TO_5 YEAR(5); TWICE; EXTEND
#define TO_7 YEAR(6); TWICE; EXTEND
#define TO_10 YEAR(7); KEEP_PART; TWICE; ADD_PART; EXTEND
#define TO_20 YEAR(8); TWICE; KEEP_PART; TWICE; TWICE; ADD_PART; EXTEND

// func completeCurves(c *Curves, f *Forwards)
TEXT ·completeCurves(SB), NOSPLIT, $0-16
	MOVD c+0(FP), R0
	MOVD f+8(FP), R1
	MOVD $8, R2
	LET(one, BOTH(1.0))
	WHILE_ANY(R2)
		TO_6_MONTHS; STORE(R0, 256, GAIN)
		TO_1; YIELD(1)
		TO_2; YIELD(2)
		TO_3; YIELD(3)
		TO_5; YIELD(4)
		TO_7; YIELD(5)
		TO_10; YIELD(6)
		TO_20; YIELD(7)
		EXTEND; YIELD(8)
		ADVANCE(R0, 16)
		ADVANCE(R2, -1)
	REPEAT
	RET

#define miss V10
#define slope V11
#define step V12

// The offsets in a Search. The 20-year yields hold the new misses between the two loops.
#define NEW_MISSES 1152
#define TARGETS 1408
#define MISSES 1536
#define STEPS 1664

// V8 moves no load across a store. Without these, it would load every forward at once and run out of registers.
#define FENCE STORE(R0, 256, Get V3)

// It finds only the 20-year yield, which spares eight divisions. The steps have a loop of their own, so that the
// processor need not wait for one long chain.
// func stepSearch(s *Search, f *Forwards, first bool)
TEXT ·stepSearch(SB), NOSPLIT, $0-17
	MOVD s+0(FP), R0
	MOVD f+8(FP), R1
	LET(R3, I64Load8U first+16(FP))
	MOVD $8, R2
	LET(one, BOTH(1.0))
	WHILE_ANY(R2)
		TO_6_MONTHS; FENCE; TO_1; TO_2; FENCE; TO_3; TO_5; FENCE; TO_7; TO_10; FENCE; TO_20
		STORE(R0, NEW_MISSES, SUB(AT(TARGETS(R0)), DIV(GAIN, Get V4)))
		ADVANCE(R0, 16)
		ADVANCE(R2, -1)
	REPEAT

	MOVD s+0(FP), R0
	MOVD $8, R2
	WHILE_ANY(R2)
		LET(miss, AT(NEW_MISSES(R0)))
		LET(slope, BOTH(0.7))
		Get R3; I64Eqz
		If
			LET(slope, MAX(DIV(SUB(AT(MISSES(R0)), Get miss), AT(STEPS(R0))), BOTH(0.01)))
		End
		LET(step, MAX(MIN(DIV(Get miss, Get slope), BOTH(0.5)), BOTH(-0.5)))

		// The step is zero where the yield is near enough.
		LET(step, Get miss; F64x2Abs; BOTH(1e-8); F64x2Ge; Get step; V128And)
		STORE(R0, MISSES, Get miss)
		STORE(R0, STEPS, Get step)
		STORE(R0, 128, ADD(AT(128(R0)), Get step))
		ADVANCE(R0, 16)
		ADVANCE(R2, -1)
	REPEAT
	RET
