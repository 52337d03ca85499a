package form

// Slider puts a slider beside the box of a number. Its range is a convenience and no limit, and is in the case's
// units, so that 0.05 is 5%.
type Slider struct {
	Path           string
	From, To, Step float64
}
