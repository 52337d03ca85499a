// Package kernel holds the few loops in which scenarios spend their time.
//
// Go's compiler uses no vector instructions, and in WebAssembly it takes every turn of a loop through a jump table. So
// each kernel has a reference version in Go, which defines it, and twins in assembly, which tests hold equal to it.
// Those for the browser need Go 1.27. Those for amd64 need a processor with AVX2, and give the same results to the bit.
// Anything else, and a build with the tag noasm, takes the reference versions.
package kernel

// pairs returns the part of a length that the vector instructions can take, two numbers at a time.
func pairs(length int) int { return length &^ 1 }
