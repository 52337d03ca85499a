//go:build !noasm

#include "go_asm.h"
#include "textflag.h"
#include "vector_amd64.h"

#define year DI
#define balances SI
#define classes BX
#define count CX
#define i AX
#define paths R8
#define start R9
#define class R10
#define path R11
#define spare R12
#define FIXED_ACCOUNT 40(balances)

// EACH_FOUR applies a macro to the offset of each four months, and the register that adds up their funds.
#define EACH_FOUR(step) step(0, Y0); step(32, Y1); step(64, Y2)
#define CLEAR(offset, gross) VXORPD gross, gross, gross

// GROW multiplies a fund by one month at a time, as its twin does, and gathers four of its values in Y4.
#define fund X3
#define GROW(offset, gross) \
	VMULSD (offset+0)(path), fund, X4; \
	VMULSD (offset+8)(path), X4, X5; \
	VMULSD (offset+16)(path), X5, X6; \
	VMULSD (offset+24)(path), X6, fund; \
	VUNPCKLPD X5, X4, X4; \
	VUNPCKLPD fund, X6, X6; \
	VINSERTF128 $1, X6, Y4, Y4; \
	VADDPD Y4, gross, gross

#define flat Y3
#define rolled Y4
#define most Y5
#define fixed Y6
#define needed Y7
#define short Y8
#define claims Y9
#define pays Y10
#define base Y11
#define assets Y12
#define sums Y13

#define CHARGE(offset, variable) VMULPD (Year_Kept+offset)(year), variable, variable

// short is all ones in a lane with a shortfall.
#define WEIGH_AGAINST(need, offset, variable) \
	VCMPPD LESS, need, variable, short; \
	VSUBPD variable, need, claims; \
	VMULPD (Year_Claims+offset)(year), claims, claims; \
	VANDPD short, claims, claims; \
	VANDPD (Year_Pays+offset)(year), short, pays; \
	VMULPD (Year_Base+offset)(year), variable, base; \
	VMULPD (Year_Assets+offset)(year), variable, assets; \
	ADD_IN_ORDER(claims, pays, base, assets, short, sums)

// With no roll-up and no fixed account, every month needs the same, and WEIGH will do.
#define WEIGH(offset, variable) WEIGH_AGAINST(flat, offset, variable)
#define NEED_AND_WEIGH(offset, variable) \
	VMULPD (Year_RollUp+offset)(year), rolled, needed; \
	VMINPD needed, most, needed; \
	VMAXPD needed, flat, needed; \
	VMULPD (Year_FixedGrowth+offset)(year), fixed, short; \
	VSUBPD short, needed, needed; \
	WEIGH_AGAINST(needed, offset, variable)

// func passYearAVX2(y *Year, s *Sums, funds *Funds, held []int, factors *Factors, first int, level, rolling, limit float64)
TEXT ·passYearAVX2(SB), NOSPLIT, $0-88
	MOVQ y+0(FP), year
	MOVQ funds+16(FP), balances
	MOVQ held_base+24(FP), classes
	MOVQ held_len+32(FP), count
	MOVQ factors+48(FP), paths
	MOVQ first+56(FP), start
	EACH_FOUR(CLEAR)
	XORL i, i
	TESTQ count, count
	JZ weigh
next:
	MOVQ (classes)(i*8), class
	LEAQ (class)(class*2), spare // a slice is three words
	MOVQ (paths)(spare*8), path
	LEAQ (path)(start*8), path
	VMOVSD (balances)(class*8), fund
	EACH_FOUR(GROW)
	VMULSD (Year_Kept+88)(year), fund, fund
	VMOVSD fund, (balances)(class*8)
	REPEAT(next, i, 1, count)
weigh:
	EACH_FOUR(CHARGE)
	VXORPD sums, sums, sums
	VBROADCASTSD level+64(FP), flat
	MOVQ rolling+72(FP), spare
	ORQ FIXED_ACCOUNT, spare
	JNZ varying
	EACH_FOUR(WEIGH)
	JMP done
varying:
	VBROADCASTSD rolling+72(FP), rolled
	VBROADCASTSD limit+80(FP), most
	VBROADCASTSD FIXED_ACCOUNT, fixed
	VMULSD (Year_FixedGrowth+88)(year), X6, X14
	VMOVSD X14, FIXED_ACCOUNT
	EACH_FOUR(NEED_AND_WEIGH)
done:
	MOVQ s+8(FP), spare
	VMOVUPD sums, (spare)
	RETURN

#define opening BX
#define months SI
#define scale Y14
#define allYears Y15

#define IN_GUARANTEE(field) (Opening_Guarantee+field)(opening)
#define READ(offset, variable) VMOVUPD offset(months), variable; CHARGE(offset, variable); VMULPD scale, variable, variable

// func weighYearsAVX2(s *Sums, years []Opening, totals []float64)
TEXT ·weighYearsAVX2(SB), NOSPLIT, $0-56
	MOVQ years_base+8(FP), opening
	MOVQ years_len+16(FP), count
	MOVQ totals_base+32(FP), months
	VXORPD allYears, allYears, allYears
	XORL i, i
next:
	MOVQ Opening_Year(opening), year
	VBROADCASTSD Opening_Scale(opening), scale
	EACH_FOUR(READ)
	VXORPD sums, sums, sums
	VBROADCASTSD IN_GUARANTEE(Guarantee_Level), flat
	MOVQ IN_GUARANTEE(Guarantee_Rolling), spare
	ORQ Opening_Fixed(opening), spare
	JNZ varying
	EACH_FOUR(WEIGH)
	JMP done
varying:
	VBROADCASTSD IN_GUARANTEE(Guarantee_Rolling), rolled
	VBROADCASTSD IN_GUARANTEE(Guarantee_Limit), most
	VBROADCASTSD Opening_Fixed(opening), fixed
	EACH_FOUR(NEED_AND_WEIGH)
done:
	// AmountWeight and ChanceWeight, twice over, line up with Claims, Pays and Base.
	VBROADCASTF128 Opening_AmountWeight(opening), scale
	VMULPD scale, sums, sums
	VADDPD sums, allYears, allYears
	ADDQ $Opening__size, opening
	ADDQ $96, months
	REPEAT(next, i, 1, count)
	MOVQ s+0(FP), spare
	VMOVUPD allYears, (spare)
	MOVQ $0, Sums_Assets(spare)
	RETURN
