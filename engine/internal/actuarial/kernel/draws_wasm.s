//go:build go1.27 && !noasm

#include "textflag.h"
#include "vector.h"
#include "exp.h"

#define generator R3
#define bits R4
#define increment R11
#define firstMixer R12
#define secondMixer R13

#define LOAD_CONSTANTS \
	MOVD $·splitMix(SB), bits; \
	MOVD 0(bits), increment; \
	MOVD 8(bits), firstMixer; \
	MOVD 16(bits), secondMixer

#define FOLD(shift) Get bits; Get bits; I64Const $shift; I64ShrU; I64Xor
#define DRAW \
	LET(generator, Get generator; Get increment; I64Add); \
	LET(bits, Get generator); \
	LET(bits, FOLD(30); Get firstMixer; I64Mul); \
	LET(bits, FOLD(27); Get secondMixer; I64Mul); \
	LET(bits, FOLD(31))

#define strip R5
#define across R6

// func fillStrips(s *Strips, out []float64, state uint64) int
TEXT ·fillStrips(SB), NOSPLIT, $0-48
	MOVD s+0(FP), R0
	MOVD out_base+8(FP), R1
	MOVD state+32(FP), generator
	LET(R2, I64Load out_len+16(FP); I64Const $3; I64Shl; Get R1; I64Add)
	LOAD_CONSTANTS
	Block
	Loop
		Get R1; Get R2; I64Eq; BrIf $1
		DRAW
		LET(strip, Get R0; Get bits; I64Const $255; I64And; I64Const $5; I64Shl; I64Add)
		LET(across, Get bits; I64Const $11; I64ShrS)

		// Leave the loop if it is outside.
		I64Load 16(strip); I64Load 8(strip); Get across; I64Add; I64LtU; BrIf $1

		STORE_ONE(R1, 0, Get across; F64ConvertI64S; F64Load 0(strip); F64Mul)
		ADVANCE(R1, 8)
	REPEAT
	LET(R2, Get R1; I64Load out_base+8(FP); I64Sub; I64Const $3; I64ShrU)
	MOVD R2, ret+40(FP)
	RET

#define pair R5
#define table R6

// CHOOSE gives the address in a register, moved on by some bytes if a draw is below a boundary.
#define CHOOSE(from, bytes, draw, boundary) \
	Get from; I32WrapI64; I32Const $bytes; I32Add; Get from; I32WrapI64; draw; boundary; I64LtS; Select; I64ExtendI32U

// TWO_MONTHS moves pair on to their regimes, and stores their factors. Each entry of the table is 48 bytes.
#define TWO_MONTHS(offset) \
	DRAW; \
	LET(pair, CHOOSE(table, 96, Get bits; I64Const $32; I64ShrU, I64Load 40(pair))); \
	LET(pair, CHOOSE(pair, 48, Get bits; I64Const $0xffffffff; I64And, I64Load 32(pair))); \
	STORE_EXP(R0, offset, ADD(AT(0(pair)), MUL(AT(16(pair)), AT(offset(R2)))))

// func switchFours(out, shocks []float64, choices *[4]regimePair, before *regimePair, state uint64) int64
TEXT ·switchFours(SB), NOSPLIT, $0-80
	MOVD $·expTerms(SB), R0
	LOAD_TERMS(R0)
	LOAD_CONSTANTS
	MOVD out_base+0(FP), R0
	MOVD out_len+8(FP), R1
	MOVD shocks_base+24(FP), R2
	MOVD choices+48(FP), table
	MOVD before+56(FP), pair
	MOVD state+64(FP), generator
	WHILE_ANY(R1)
		TWO_MONTHS(0)
		TWO_MONTHS(16)
		ADVANCE(R0, 32)
		ADVANCE(R2, 32)
		ADVANCE(R1, -4)
	REPEAT
	MOVD 40(pair), R0
	MOVD R0, ret+72(FP)
	RET
