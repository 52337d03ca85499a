//go:build !noasm

#include "textflag.h"
#include "vector_amd64.h"

#define outs DI
#define xs SI
#define length CX
#define i AX
#define scales Y0
#define offsets Y1
#define sum Y2

// func affineAVX2(out, x []float64, scale, offset float64)
TEXT ·affineAVX2(SB), NOSPLIT, $0-64
	MOVQ out_base+0(FP), outs
	MOVQ out_len+8(FP), length
	MOVQ x_base+24(FP), xs
	VBROADCASTSD scale+48(FP), scales
	VBROADCASTSD offset+56(FP), offsets
	XORL i, i
next:
	VMULPD (xs)(i*8), scales, sum
	VADDPD offsets, sum, sum
	VMOVUPD sum, (outs)(i*8)
	REPEAT(next, i, 4, length)
	RETURN

// func addScaledAVX2(out, x []float64, scale float64)
TEXT ·addScaledAVX2(SB), NOSPLIT, $0-56
	MOVQ out_base+0(FP), outs
	MOVQ out_len+8(FP), length
	MOVQ x_base+24(FP), xs
	VBROADCASTSD scale+48(FP), scales
	XORL i, i
next:
	VMULPD (xs)(i*8), scales, sum
	VADDPD (outs)(i*8), sum, sum
	VMOVUPD sum, (outs)(i*8)
	REPEAT(next, i, 4, length)
	RETURN
