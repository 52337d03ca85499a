package illustration

import "testing"

func TestAChanceIsWordedAsTheNearestPlainFraction(t *testing.T) {
	for chance, want := range map[float64]string{
		0.004: "less than 1 time in 100",
		0.06:  "about 6 times in 100",
		0.11:  "about 1 time in 10",
		0.149: "about 1 time in 7",
		0.245: "about 1 time in 4",
		0.255: "about 1 time in 4",
		0.28:  "about 3 times in 10",
		0.76:  "about 3 times in 4",
		0.93:  "about 93 times in 100",
		0.996: "more than 99 times in 100",
	} {
		if got := howOften(chance); got != want {
			t.Errorf("%v is %q, want %q", chance, got, want)
		}
	}
}
