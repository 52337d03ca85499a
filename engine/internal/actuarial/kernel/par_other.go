//go:build !wasm || !go1.27 || noasm

package kernel

func stepSearch(s *Search, f *Forwards, first bool) { referenceStep(s, f, first) }
