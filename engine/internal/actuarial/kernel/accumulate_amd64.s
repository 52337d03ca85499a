//go:build !noasm

#include "textflag.h"
#include "vector_amd64.h"

#define gross DI
#define path SI
#define length CX
#define i AX
#define starts Y1
#define pairs Y2
#define growth Y3

// Each of these has one number in both its lanes. An X register is the lower half of the Y register of its number.
#define opening X0
#define firstPair X2
#define secondPair X4
#define halfway X5

// func accumulateAVX2(totals, factors []float64, fund float64) float64
TEXT ·accumulateAVX2(SB), NOSPLIT, $0-64
	MOVQ totals_base+0(FP), gross
	MOVQ totals_len+8(FP), length
	MOVQ factors_base+24(FP), path
	VMOVDDUP fund+48(FP), opening
	XORL i, i
next:
	// For the factors a, b, c and d, pairs is ab, ab, cd, cd, and growth is a, ab, c, cd.
	VMOVUPD (path)(i*8), growth
	VPERMILPD $5, growth, pairs
	VMULPD growth, pairs, pairs
	VBLENDPD $10, pairs, growth, growth
	VEXTRACTF128 $1, pairs, secondPair

	// The first two months grow from the opening fund, and the last two from the fund halfway.
	VMULPD firstPair, opening, halfway
	VINSERTF128 $1, halfway, Y0, starts
	VMULPD secondPair, halfway, opening
	VMULPD starts, growth, growth
	VADDPD (gross)(i*8), growth, growth
	VMOVUPD growth, (gross)(i*8)
	REPEAT(next, i, 4, length)
	VMOVSD opening, ret+56(FP)
	RETURN
