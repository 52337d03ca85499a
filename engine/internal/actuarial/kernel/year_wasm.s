//go:build go1.27 && !noasm

#include "textflag.h"
#include "vector.h"

#define year R0
#define balances R1
#define class R2
#define left R3
#define place R4
#define path R5
#define fund F16
#define earlier F17

// EACH_PAIR applies a macro to the offset of each two months, and the register that adds up their funds.
#define EACH_PAIR(step) step(0, V0); step(16, V1); step(32, V2); step(48, V3); step(64, V4); step(80, V5)

// IN_YEAR reads two months of one of a Year's fields, which are 96 bytes each.
#define IN_YEAR(field, offset) AT((96*field+offset)(year))
#define CLAIMS 0
#define BASE 1
#define PAYS 2
#define ASSETS 3
#define KEPT 4
#define ROLL_UP 5
#define FIXED_GROWTH 6
#define AT_YEAR_END(field) F64Load (96*field+88)(year)

#define GROW(offset, gross) \
	LET(earlier, Get fund; F64Load offset(path); F64Mul); \
	LET(fund, Get earlier; F64Load (offset+8)(path); F64Mul); \
	LET(gross, ADD(Get gross, PAIR(Get earlier, Get fund)))

#define flat V6
#define rolled V7
#define most V8
#define fixed V9
#define needed V10
#define short V11
#define claims V12
#define pays V13
#define base V14
#define assets V15

// short is all ones in a lane with a shortfall.
#define COUNT(offset, variable) \
	LET(short, Get variable; Get needed; F64x2Lt); \
	LET(claims, ADD(Get claims, MUL(IN_YEAR(CLAIMS, offset), SUB(Get needed, Get variable)); Get short; V128And)); \
	LET(pays, ADD(Get pays, IN_YEAR(PAYS, offset); Get short; V128And)); \
	LET(base, ADD(Get base, MUL(IN_YEAR(BASE, offset), Get variable)))

#define NEED(offset) \
	LET(needed, MAX(Get flat, MIN(Get most, MUL(Get rolled, IN_YEAR(ROLL_UP, offset))))); \
	LET(needed, SUB(Get needed, MUL(Get fixed, IN_YEAR(FIXED_GROWTH, offset))))

#define WEIGH(offset, variable) \
	LET(variable, MUL(Get variable, IN_YEAR(KEPT, offset))); \
	COUNT(offset, variable); \
	LET(assets, ADD(Get assets, MUL(IN_YEAR(ASSETS, offset), Get variable)))

#define NEED_AND_WEIGH(offset, variable) NEED(offset); WEIGH(offset, variable)

#define TIMES(register, size) Get register; I64Const $size; I64Mul

// func passYear(y *Year, s *Sums, funds *Funds, held []int, factors *Factors, first int, level, rolling, limit float64)
TEXT ·passYear(SB), NOSPLIT, $0-88
	MOVD y+0(FP), year
	MOVD funds+16(FP), balances
	MOVD held_base+24(FP), class
	MOVD held_len+32(FP), left
	MOVD factors+48(FP), R6
	MOVD first+56(FP), R7
	WHILE_ANY(left)
		MOVD 0(class), R8
		LET(place, Get balances; TIMES(R8, 8); I64Add)
		LET(path, Get R6; TIMES(R8, 24); I64Add)

		// Stop, as Go would, if the factors end within the year.
		I64Load 8(path); Get R7; I64Const $12; I64Add; I64LtS
		If; UNDEF; End

		LET(path, I64Load 0(path); TIMES(R7, 8); I64Add)
		LET(fund, F64Load 0(place))
		EACH_PAIR(GROW)
		STORE_ONE(place, 0, Get fund; AT_YEAR_END(KEPT); F64Mul)
		ADVANCE(class, 8)
		ADVANCE(left, -1)
	REPEAT
	LET(flat, BOTH_AT(level+64(FP)))

	// With no roll-up and no fixed account, every month needs the same.
	Block
	Block
	I64Load rolling+72(FP); I64Load 40(balances); I64Or; I64Eqz; I32Eqz; BrIf $0
	LET(needed, Get flat)
	EACH_PAIR(WEIGH)
	Br $1
	End

	LET(rolled, BOTH_AT(rolling+72(FP)))
	LET(most, BOTH_AT(limit+80(FP)))
	LET(fixed, BOTH_AT(40(balances)))
	STORE_ONE(balances, 40, F64Load 40(balances); AT_YEAR_END(FIXED_GROWTH); F64Mul)
	EACH_PAIR(NEED_AND_WEIGH)
	End
	MOVD s+8(FP), R0
	STORE_ONE(R0, 0, TOTAL(claims))
	STORE_ONE(R0, 8, TOTAL(pays))
	STORE_ONE(R0, 16, TOTAL(base))
	STORE_ONE(R0, 24, TOTAL(assets))
	RET

#define months R1
#define later F18

#define ACCUMULATE(offset, unused) \
	LET(earlier, F64Load offset(path)); \
	LET(later, Get fund; Get earlier; F64Load (offset+8)(path); F64Mul; F64Mul); \
	STORE(months, offset, ADD(AT(offset(months)), PAIR(Get fund; Get earlier; F64Mul, Get later))); \
	LET(fund, Get later)

// func accumulate(totals, factors []float64, start float64) float64
TEXT ·accumulate(SB), NOSPLIT, $0-64
	MOVD totals_base+0(FP), months
	MOVD totals_len+8(FP), left
	MOVD factors_base+24(FP), path
	LET(fund, F64Load start+48(FP))
	WHILE_ANY(left)
		EACH_PAIR(ACCUMULATE)
		ADVANCE(months, 96)
		ADVANCE(path, 96)
		ADVANCE(left, -12)
	REPEAT
	LET(R0, Get fund; I64ReinterpretF64)
	MOVD R0, ret+56(FP)
	RET

#define opening R2
#define scale V0
#define allClaims V1
#define allPays V2
#define allBase V3

#define SCALE_AND_COUNT(offset, unused) \
	LET(V4, MUL(MUL(AT(offset(months)), IN_YEAR(KEPT, offset)), Get scale)); \
	COUNT(offset, V4)

#define NEED_SCALE_AND_COUNT(offset, unused) NEED(offset); SCALE_AND_COUNT(offset, unused)

// ADD_YEAR moves a year's sum to that of all the years, by the weight at an offset in its Opening.
#define ADD_YEAR(all, sum, weight) LET(all, ADD(Get all, MUL(Get sum, BOTH_AT(weight(opening))))); LET(sum, BOTH(0.0))

// func weighYears(s *Sums, years []Opening, totals []float64)
TEXT ·weighYears(SB), NOSPLIT, $0-56
	MOVD years_base+8(FP), opening
	MOVD years_len+16(FP), left
	MOVD totals_base+32(FP), months
	WHILE_ANY(left)
		MOVD 0(opening), year
		LET(scale, BOTH_AT(8(opening)))
		LET(flat, BOTH_AT(24(opening)))

		// With no roll-up and no fixed account, every month needs the same.
		Block
		Block
		I64Load 32(opening); I64Load 16(opening); I64Or; I64Eqz; I32Eqz; BrIf $0
		LET(needed, Get flat)
		EACH_PAIR(SCALE_AND_COUNT)
		Br $1
		End

		LET(fixed, BOTH_AT(16(opening)))
		LET(rolled, BOTH_AT(32(opening)))
		LET(most, BOTH_AT(40(opening)))
		EACH_PAIR(NEED_SCALE_AND_COUNT)
		End
		ADD_YEAR(allClaims, claims, 48)
		ADD_YEAR(allPays, pays, 56)
		ADD_YEAR(allBase, base, 48)
		ADVANCE(opening, 64)
		ADVANCE(months, 96)
		ADVANCE(left, -1)
	REPEAT
	MOVD s+0(FP), R0
	STORE_ONE(R0, 0, TOTAL(allClaims))
	STORE_ONE(R0, 8, TOTAL(allPays))
	STORE_ONE(R0, 16, TOTAL(allBase))
	MOVD $0, 24(R0)
	RET
