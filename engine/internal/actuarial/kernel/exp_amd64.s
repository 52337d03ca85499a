//go:build !noasm

#include "textflag.h"
#include "vector_amd64.h"

FOUR(small, 0.12)
FOUR(most, 708.0)
FOUR(least, -708.0)
FOUR(log2E, 1.4426950408889634)
FOUR(rounder, 6755399441055744.0)
FOUR(ln2High, 0.6931471803691238)
FOUR(ln2Low, 1.9082149292705877e-10)

#define xs DI
#define length CX
#define i AX
#define series SI

// Y2 to Y10 hold the terms of those powers, and Y0 the first two, which are 1.
#define one Y0
#define spare Y1
#define rest Y11
#define square Y12
#define rounded Y13
#define even Y14
#define odd Y15

#define TERM(power, register) VBROADCASTSD (8*power)(series), register
#define NEXT(sum, earlier, term) VMULPD square, earlier, sum; VADDPD term, sum, sum

// SERIES leaves the exponential of rest in even.
#define SERIES \
	NEXT(even, Y10, Y8);   NEXT(odd, Y9, Y7); \
	NEXT(even, even, Y6);  NEXT(odd, odd, Y5); \
	NEXT(even, even, Y4);  NEXT(odd, odd, Y3); \
	NEXT(even, even, Y2);  NEXT(odd, odd, one); \
	NEXT(even, even, one); VMULPD rest, odd, odd; \
	VADDPD odd, even, even

// func expAVX2(values []float64, terms *[11]float64)
TEXT ·expAVX2(SB), NOSPLIT, $0-32
	MOVQ values_base+0(FP), xs
	MOVQ values_len+8(FP), length
	MOVQ terms+24(FP), series
	TERM(0, one)
	TERM(2, Y2); TERM(3, Y3); TERM(4, Y4); TERM(5, Y5); TERM(6, Y6); TERM(7, Y7); TERM(8, Y8); TERM(9, Y9); TERM(10, Y10)
	XORL i, i
next:
	VMOVUPD (xs)(i*8), rest
	VMULPD rest, rest, square

	// A month's return is nearly always so small that k is 0.
	VCMPPD GREATER, small<>(SB), square, spare
	VTESTPD spare, spare
	JNZ large
	SERIES
store:
	VMOVUPD even, (xs)(i*8)
	REPEAT(next, i, 4, length)
	RETURN

#define k square
large:
	VMINPD most<>(SB), rest, rest
	VMAXPD least<>(SB), rest, rest
	VMULPD log2E<>(SB), rest, rounded
	VADDPD rounder<>(SB), rounded, rounded
	VSUBPD rounder<>(SB), rounded, k
	VMULPD ln2High<>(SB), k, spare
	VSUBPD spare, rest, rest
	VMULPD ln2Low<>(SB), k, spare
	VSUBPD spare, rest, rest
	VMULPD rest, rest, square
	SERIES
	VPSLLQ $52, rounded, rounded
	VPADDQ rounded, even, even
	JMP store
