//go:build !noasm

#include "go_asm.h"
#include "textflag.h"
#include "vector_amd64.h"

// Four generators take turns, so they start from one to four increments ahead, and each moves on by four.
LANES(increments, 0x9e3779b97f4a7c15, 0x3c6ef372fe94f82a, 0xdaa66d2c7ddf743f, 0x78dde6e5fd29f054)
FOUR(fourIncrements, 0x78dde6e5fd29f054)
FOUR(firstLow, 0x1ce4e5b9)
FOUR(firstHigh, 0xbf58476d)
FOUR(secondLow, 0x133111eb)
FOUR(secondHigh, 0x94d049bb)

#define outs DI
#define length CX
#define i AX
#define generators Y0
#define bits Y1
#define spare Y2
#define crossed Y3

#define SEED(state) VPBROADCASTQ state, generators; VPADDQ increments<>(SB), generators, generators
#define FOLD(from, shift) VPSRLQ $shift, from, spare; VPXOR spare, from, bits

// TIMES multiplies bits by a constant. AVX2 multiplies only 32 bits by 32, so it takes three products.
#define TIMES(low, high) \
	VPSRLQ $32, bits, spare; \
	VPMULUDQ low<>(SB), spare, spare; \
	VPMULUDQ high<>(SB), bits, crossed; \
	VPMULUDQ low<>(SB), bits, bits; \
	VPADDQ spare, crossed, crossed; \
	VPSLLQ $32, crossed, crossed; \
	VPADDQ crossed, bits, bits

// DRAW sets bits to the next four draws.
#define DRAW \
	FOLD(generators, 30); TIMES(firstLow, firstHigh); \
	FOLD(bits, 27); TIMES(secondLow, secondHigh); \
	FOLD(bits, 31); \
	VPADDQ fourIncrements<>(SB), generators, generators

// A whole number that is added to the bits of 2^52 is added to its value too.
FOUR(twoTo52, 0x4330000000000000)

#define strips SI
#define lanesInside BX
#define drawn Y4
#define negative Y5
#define across Y6
#define units Y7
#define shifts Y8
#define zero Y9

// TWO_STRIPS reads the unit and the shift of the strips that two lanes choose, into the halves of a register.
#define STRIP(lane, place) MOVBLZX (8*lane)(SP), place; SHLL $5, place
#define TWO_STRIPS(lane, laterLane, half, whole) \
	STRIP(lane, R8); VMOVDQU (strips)(R8*1), half; \
	STRIP(laterLane, R9); VINSERTI128 $1, (strips)(R9*1), whole, whole

// func fillStripsAVX2(s *Strips, out []float64, state uint64) int
TEXT ·fillStripsAVX2(SB), NOSPLIT, $32-48
	MOVQ s+0(FP), strips
	MOVQ out_base+8(FP), outs
	MOVQ out_len+16(FP), length
	SEED(state+32(FP))
	VPXOR zero, zero, zero
	XORL i, i
	DRAW
next:
	// The draws are made a turn ahead, so that the processor has other work while it waits for the strips.
	VMOVDQA bits, drawn
	VMOVDQU bits, (SP)
	DRAW
	TWO_STRIPS(0, 2, X10, Y10)
	TWO_STRIPS(1, 3, X11, Y11)
	VPUNPCKLQDQ Y11, Y10, units
	VPUNPCKHQDQ Y11, Y10, shifts

	// With the bits of a negative one inverted, a point is inside if it is below the shift.
	VPCMPGTQ drawn, zero, negative
	VPXOR negative, drawn, across
	VPSRLQ $11, across, across
	VPCMPGTQ across, shifts, shifts
	VMOVMSKPD shifts, lanesInside

	// AVX2 cannot convert 64 bits, so the point's size goes through 2^52, and its sign is put back last.
	VPSUBQ negative, across, across
	VPADDQ twoTo52<>(SB), across, across
	VSUBPD twoTo52<>(SB), across, across
	VMULPD units, across, across
	VPSLLQ $63, negative, negative
	VXORPD negative, across, across
	VMOVUPD across, (outs)(i*8)

	XORL $15, lanesInside
	JNZ outside
	REPEAT(next, i, 4, length)
	MOVQ i, ret+40(FP)
	RETURN
outside:
	BSFL lanesInside, lanesInside
	ADDQ lanesInside, i
	MOVQ i, ret+40(FP)
	RETURN

// These shifts bring the bit of each of eight months to the sign of its lane.
LANES(firstFourMonths, 63, 62, 61, 60)
LANES(lastFourMonths, 59, 58, 57, 56)
FOUR(lowHalf, 0xffffffff)

#define zs SI
#define both DX

// These hold a bit for each of eight months, except that wasInSecond is for the month before them.
#define inSecond BX
#define depends R8
#define wasInSecond R9
#define moved R10

// Each regime has its boundary twice, for the earlier and the later month of a draw.
#define earlyFromFirst Y4
#define earlyFromSecond Y5
#define fromFirst Y6
#define fromSecond Y7
#define firstMu Y8
#define secondMu Y9
#define firstSigma Y10
#define secondSigma Y11
#define early Y12
#define late Y13
#define months Y14
#define chosen Y15

// BELOW marks the months whose draws are below a regime's boundary.
#define BELOW(earlyBoundary, boundary, marks) \
	VPCMPGTQ early, earlyBoundary, spare; \
	VPCMPGTQ late, boundary, crossed; \
	VPBLENDD $0xaa, crossed, spare, spare; \
	VMOVMSKPS spare, marks

// Month m is in the second regime if inSecond[m] XOR (depends[m] AND month m − gap is). LOOK_BACK puts that month's
// own formula in its place, which doubles the gap.
#define LOOK_BACK(gap) \
	MOVL inSecond, moved; SHLL $gap, moved; ANDL depends, moved; XORL moved, inSecond; \
	MOVL depends, moved; SHLL $gap, moved; ANDL moved, depends

#define RETURNS(shifts, offset) \
	VPSLLVQ shifts<>(SB), months, chosen; \
	VBLENDVPD chosen, secondSigma, firstSigma, spare; \
	VBLENDVPD chosen, secondMu, firstMu, chosen; \
	VMULPD offset(zs)(i*8), spare, spare; \
	VADDPD chosen, spare, spare; \
	VMOVUPD spare, offset(outs)(i*8)

// func switchAVX2(out, shocks []float64, regimes *[2]Regime, toSecond int64, state uint64) (last int)
TEXT ·switchAVX2(SB), NOSPLIT, $0-80
	MOVQ out_base+0(FP), outs
	MOVQ out_len+8(FP), length
	MOVQ shocks_base+24(FP), zs
	MOVQ regimes+48(FP), both
	VBROADCASTSD Regime_Mu(both), firstMu
	VBROADCASTSD Regime_Sigma(both), firstSigma
	VPBROADCASTQ Regime_ToSecond(both), fromFirst
	ADDQ $Regime__size, both
	VBROADCASTSD Regime_Mu(both), secondMu
	VBROADCASTSD Regime_Sigma(both), secondSigma
	VPBROADCASTQ Regime_ToSecond(both), fromSecond

	// The very first month has a boundary of its own.
	VPBROADCASTQ toSecond+56(FP), spare
	VPBLENDD $3, spare, fromFirst, earlyFromFirst
	VPBLENDD $3, spare, fromSecond, earlyFromSecond
	SEED(state+64(FP))
	XORL wasInSecond, wasInSecond
	XORL i, i
	DRAW
next:
	VPSRLQ $32, bits, early
	VPAND lowHalf<>(SB), bits, late
	DRAW
	BELOW(earlyFromFirst, fromFirst, inSecond)
	BELOW(earlyFromSecond, fromSecond, depends)
	VMOVDQA fromFirst, earlyFromFirst
	VMOVDQA fromSecond, earlyFromSecond
	XORL inSecond, depends
	ANDL depends, wasInSecond
	XORL wasInSecond, inSecond
	LOOK_BACK(1)
	LOOK_BACK(2)
	LOOK_BACK(4)
	MOVL inSecond, wasInSecond
	SHRL $7, wasInSecond

	VMOVQ inSecond, X14
	VPBROADCASTQ X14, months
	RETURNS(firstFourMonths, 0)
	RETURNS(lastFourMonths, 32)
	REPEAT(next, i, 8, length)
	MOVQ wasInSecond, last+72(FP)
	RETURN
