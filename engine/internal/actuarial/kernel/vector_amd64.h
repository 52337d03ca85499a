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

// RETURN clears the registers' upper halves, which would otherwise slow Go's own arithmetic.
#define RETURN VZEROUPPER; RET

// These are conditions for VCMPPD.
#define LESS $0x11
#define GREATER $0x1e
