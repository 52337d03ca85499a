// These macros are ExpOf for two numbers at once. They use all the registers V0 to V14.

// V2 to V10 hold the terms of those powers, and V0 the first two, which are 1.
#define one V0
#define small V1
#define rest V11
#define square V12
#define rounded V13
#define k V14

#define LOAD_TERMS(terms) \
	LET(one, BOTH_AT(0(terms))); \
	LET(V2, BOTH_AT(16(terms))); \
	LET(V3, BOTH_AT(24(terms))); \
	LET(V4, BOTH_AT(32(terms))); \
	LET(V5, BOTH_AT(40(terms))); \
	LET(V6, BOTH_AT(48(terms))); \
	LET(V7, BOTH_AT(56(terms))); \
	LET(V8, BOTH_AT(64(terms))); \
	LET(V9, BOTH_AT(72(terms))); \
	LET(V10, BOTH_AT(80(terms))); \
	LET(small, BOTH(0.12))

#define NEXT(sum, term) ADD(MUL(sum, Get square), Get term)
#define EVEN NEXT(NEXT(NEXT(NEXT(NEXT(Get V10, V8), V6), V4), V2), one)
#define ODD NEXT(NEXT(NEXT(NEXT(Get V9, V7), V5), V3), one)
#define SERIES ADD(MUL(ODD, Get rest), EVEN)
#define ROUNDER BOTH(6755399441055744.0)

// STORE_EXP stores the exponential of a vector. A month's return is nearly always so small that k is 0.
#define STORE_EXP(base, offset, vector) \
	LET(rest, vector); \
	LET(square, MUL(Get rest, Get rest)); \
	Block; \
	Block; \
	Get square; Get small; F64x2Gt; I64x2Bitmask; BrIf $0; \
	STORE(base, offset, SERIES); \
	Br $1; \
	End; \
	LET(rest, MAX(MIN(Get rest, BOTH(708.0)), BOTH(-708.0))); \
	LET(rounded, ADD(MUL(Get rest, BOTH(1.4426950408889634)), ROUNDER)); \
	LET(k, SUB(Get rounded, ROUNDER)); \
	LET(rest, SUB(Get rest, MUL(Get k, BOTH(0.6931471803691238)))); \
	LET(rest, SUB(Get rest, MUL(Get k, BOTH(1.9082149292705877e-10)))); \
	LET(square, MUL(Get rest, Get rest)); \
	STORE(base, offset, SERIES; Get rounded; I32Const $52; I64x2Shl; I64x2Add); \
	End
