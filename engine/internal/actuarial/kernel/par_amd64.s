//go:build !noasm

#include "go_asm.h"
#include "textflag.h"
#include "vector_amd64.h"

FOUR(ones, 1.0)

#define curves DI
#define forwards SI
#define i AX
#define short Y0
#define long Y1
#define one Y2
#define spare Y9

// A span is two registers: Y3 and Y4 for the whole so far, Y5 and Y6 for the next, and Y7 and Y8 for a part of that.

#define OF_FORWARD(n, field, register) VBROADCASTSD (Forward__size*n+field)(forwards), register
#define GROWTH(n, growth) \
	OF_FORWARD(n, Forward_Base, growth); \
	OF_FORWARD(n, Forward_OfShort, spare); VMULPD short, spare, spare; VADDPD spare, growth, growth; \
	OF_FORWARD(n, Forward_OfLong, spare); VMULPD long, spare, spare; VADDPD spare, growth, growth
#define HALF_YEAR(n) GROWTH(n, Y5); VMOVAPD one, Y6
#define THEN(growth, coupons, laterGrowth, laterCoupons) \
	VMULPD laterGrowth, coupons, spare; \
	VADDPD laterCoupons, spare, coupons; \
	VMULPD laterGrowth, growth, growth
#define TWICE THEN(Y5, Y6, Y5, Y6)
#define KEEP_PART VMOVAPD Y5, Y7; VMOVAPD Y6, Y8
#define ADD_PART THEN(Y5, Y6, Y7, Y8)
#define YIELD(maturity) \
	VSUBPD one, Y3, spare; \
	VADDPD spare, spare, spare; \
	VDIVPD Y4, spare, spare; \
	VMOVUPD spare, (Curves_Yields+8*const_Together*maturity)(curves)(i*8)
#define REACH(maturity) THEN(Y3, Y4, Y5, Y6); YIELD(maturity)

// func completeCurvesAVX2(c *Curves, f *Forwards)
TEXT ·completeCurvesAVX2(SB), NOSPLIT, $0-16
	MOVQ c+0(FP), curves
	MOVQ f+8(FP), forwards
	VMOVUPD ones<>(SB), one
	XORL i, i
next:
	VMOVUPD Curves_Short(curves)(i*8), short
	VMOVUPD Curves_Long(curves)(i*8), long
	GROWTH(0, Y3)
	GROWTH(1, Y5)
	VMULPD Y5, Y3, Y3
	VSQRTPD Y3, Y3
	VMOVAPD one, Y4
	YIELD(0)
	HALF_YEAR(2); REACH(1)
	HALF_YEAR(3); TWICE; REACH(2)
	HALF_YEAR(4); TWICE; REACH(3)
	HALF_YEAR(5); TWICE; TWICE; REACH(4)
	HALF_YEAR(6); TWICE; TWICE; REACH(5)
	HALF_YEAR(7); TWICE; KEEP_PART; TWICE; ADD_PART; REACH(6)
	HALF_YEAR(8); TWICE; TWICE; KEEP_PART; TWICE; TWICE; ADD_PART; REACH(7)
	REACH(8)
	REPEAT(next, i, 4, $const_Together)
	RETURN
