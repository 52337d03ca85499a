// A vector is four float64s, in a Y register. Operands run from the last to the first and then the result, so that
// VSUBPD b, a, c sets c to a − b. No kernel fuses a product with a sum, which would round differently from its twin.

// FOUR defines a constant vector, with one number in every lane.
#define FOUR(name, number) LANES(name, number, number, number, number)
#define LANES(name, first, second, third, fourth) \
	DATA name<>+0(SB)/8, $first; \
	DATA name<>+8(SB)/8, $second; \
	DATA name<>+16(SB)/8, $third; \
	DATA name<>+24(SB)/8, $fourth; \
	GLOBL name<>(SB), RODATA|NOPTR, $32

// REPEAT moves an index on, and goes back to a label until that reaches a length.
#define REPEAT(label, index, step, length) ADDQ $step, index; CMPQ index, length; JLT label

// ADD_IN_ORDER adds the lanes of four vectors to the four lanes of sums, and overwrites those vectors. It transposes
// them, so that each sum takes one term at a time and rounds as a plain loop does.
#define ADD_IN_ORDER(a, b, c, d, spare, sums) \
	VUNPCKLPD b, a, spare; VUNPCKHPD b, a, b; \
	VUNPCKLPD d, c, a; VUNPCKHPD d, c, d; \
	VPERM2F128 $0x20, a, spare, c; VADDPD c, sums, sums; \
	VPERM2F128 $0x20, d, b, c; VADDPD c, sums, sums; \
	VPERM2F128 $0x31, a, spare, c; VADDPD c, sums, sums; \
	VPERM2F128 $0x31, d, b, c; VADDPD c, sums, sums

// RETURN clears the registers' upper halves, which would otherwise slow Go's own arithmetic.
#define RETURN VZEROUPPER; RET

// These are conditions for VCMPPD.
#define LESS $0x11
#define GREATER $0x1e
