//go:build go1.27 && !noasm

#include "textflag.h"
#include "vector.h"
#include "exp.h"

// func expPairs(values []float64, terms *[11]float64)
TEXT ·expPairs(SB), NOSPLIT, $0-32
	MOVD values_base+0(FP), R0
	MOVD values_len+8(FP), R1
	MOVD terms+24(FP), R2
	LOAD_TERMS(R2)
	WHILE_ANY(R1)
		STORE_EXP(R0, 0, AT(0(R0)))
		ADVANCE(R0, 16)
		ADVANCE(R1, -2)
	REPEAT
	RET
