//go:build !noasm

#include "textflag.h"
#include "vector_amd64.h"

FOUR(least, 1e-12)
FOUR(one, 1.0)
FOUR(ln2, 0.6931471805599453)
FOUR(rootHalf, 0x3fe6a09e667f3bcd)
FOUR(rootHalfToOne, 0x00095f619980c433) // the bits of 1, less those of √½
FOUR(fraction, 0x000fffffffffffff)
FOUR(whole, 4503599627370496.0)
FOUR(biased, 4503599627371519.0)

#define totals DI
#define xs SI
#define series BX
#define length CX
#define i AX
#define x Y0
#define power Y1
#define s Y2
#define square Y3
#define fourth Y4
#define even Y5
#define odd Y6
#define cube Y7
#define spare Y8
#define running Y9

#define TERM(n, register) VBROADCASTSD (8*n)(series), register
#define NEXT(sum, n) VMULPD fourth, sum, sum; TERM(n, spare); VADDPD spare, sum, sum

// func logPowersAVX2(sums *[4]float64, factors []float64, terms *[10]float64)
TEXT ·logPowersAVX2(SB), NOSPLIT, $0-40
	MOVQ sums+0(FP), totals
	MOVQ factors_base+8(FP), xs
	MOVQ factors_len+16(FP), length
	MOVQ terms+32(FP), series
	VMOVUPD (totals), running
	XORL i, i
next:
	VMOVUPD (xs)(i*8), x
	VMAXPD least<>(SB), x, x

	// Split x into 2^power and a part within √2 of 1, which stays in x.
	VPADDQ rootHalfToOne<>(SB), x, power
	VPAND fraction<>(SB), power, x
	VPADDQ rootHalf<>(SB), x, x

	// Put in the last bits of 2^52, the exponent's field reads as that plus its bias, 1023, plus the power.
	VPSRLQ $52, power, power
	VPOR whole<>(SB), power, power
	VSUBPD biased<>(SB), power, power

	VSUBPD one<>(SB), x, s
	VADDPD one<>(SB), x, x
	VDIVPD x, s, s
	VMULPD s, s, square
	VMULPD square, square, fourth
	TERM(8, even); NEXT(even, 6); NEXT(even, 4); NEXT(even, 2); NEXT(even, 0)
	TERM(9, odd); NEXT(odd, 7); NEXT(odd, 5); NEXT(odd, 3); NEXT(odd, 1)
	VMULPD square, odd, odd
	VADDPD odd, even, x
	VMULPD s, x, x
	VMULPD ln2<>(SB), power, power
	VADDPD power, x, x

	VMULPD x, x, square
	VMULPD x, square, cube
	VMULPD x, cube, fourth
	ADD_IN_ORDER(x, square, cube, fourth, spare, running)
	REPEAT(next, i, 4, length)
	VMOVUPD running, (totals)
	RETURN
