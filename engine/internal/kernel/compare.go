package kernel

// Greater stands in for the built-in max, which is a slow call on floats in WebAssembly.
func Greater(a, b float64) float64 {
	if a > b {
		return a
	}
	return b
}

// Lesser stands in for min.
func Lesser(a, b float64) float64 {
	if a < b {
		return a
	}
	return b
}
