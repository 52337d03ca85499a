// Package rates holds Treasury yield curves, and the scenarios that move them month by month.
package rates

import (
	_ "embed"
	"strconv"
	"strings"
)

// Curve holds par yields at each of the Maturities.
type Curve [10]float64

// Maturities are a curve's points, in years.
var Maturities = Curve{0.25, 0.5, 1, 2, 3, 5, 7, 10, 20, 30}

// Some places in a curve. The generators model the 1-year and 20-year rates.
const (
	ThreeMonth = 0
	OneYear    = 2
	FiveYear   = 5
	SevenYear  = 6
	TenYear    = 7
	TwentyYear = 8
)

// At returns the yield for a term: linear between the points, and level beyond them.
func (c *Curve) At(years float64) float64 {
	if years <= Maturities[0] {
		return c[0]
	}
	for i := 1; i < len(c); i++ {
		if years <= Maturities[i] {
			return c[i-1] + (c[i]-c[i-1])*(years-Maturities[i-1])/(Maturities[i]-Maturities[i-1])
		}
	}
	return c[len(c)-1]
}

//go:embed treasury-curves.csv
var treasuryFile string

// Dated is a US Treasury par curve on a date.
type Dated struct {
	Date string
	Curve
}

// Treasury lists the built-in curves.
func Treasury() (curves []Dated) {
	for _, line := range strings.Fields(treasuryFile)[1:] {
		cells := strings.Split(line, ",")
		dated := Dated{Date: cells[0]}
		for i := range dated.Curve {
			dated.Curve[i], _ = strconv.ParseFloat(cells[i+1], 64) // embedded, and checked by a test
		}
		curves = append(curves, dated)
	}
	return curves
}

// TreasuryOn returns the built-in curve for a date, or zeros if there is none.
func TreasuryOn(date string) Curve {
	for _, dated := range Treasury() {
		if dated.Date == date {
			return dated.Curve
		}
	}
	return Curve{}
}

// Generator makes interest scenarios.
type Generator interface {
	// Fill sets path[0] to the starting curve, and path[m] to the curve m months on in the scenario with an index.
	Fill(index int, path []Curve)
}

// gradeOut adds to a path's first year what its model curve misses of the real starting one, fading month by month.
func gradeOut(path []Curve, start Curve) {
	modelled := path[0]
	for month := range min(12, len(path)) {
		for i := range start {
			path[month][i] += (start[i] - modelled[i]) * (1 - float64(month)/12)
		}
	}
}
