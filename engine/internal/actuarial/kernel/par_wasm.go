//go:build go1.27 && !noasm

package kernel

//go:noescape
func stepSearch(s *Search, f *Forwards, first bool)
