package spda

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/reservelab/reservelab/engine/internal/check"
	"github.com/reservelab/reservelab/engine/internal/published"
)

func TestTheDecrementExhibitsInEveryCell(t *testing.T) {
	timings := map[string]Timing{"half_deaths_first": HalfDeathsFirst, "lapses_first": LapsesFirst, "deaths_first": DeathsFirst, "together": Together}
	for _, row := range published.Table("spda-decrements") {
		timing, fraction := timings[row["timing"]], map[string]Fraction{"uniform": Uniform}[row["fraction"]]
		q, lives := fraction.Of(0.009288, 1.0/12), 10.0
		var deaths, lapses, midMonth float64
		for range int(row.Get("month")) + 1 {
			if deaths, lapses = timing.Apply(lives, q, fraction.Of(0.05, 1.0/12)); timing == HalfDeathsFirst {
				midMonth = lives * q / 2
			}
			lives -= deaths + lapses
		}
		for key, got := range map[string]float64{"lapses": lapses, "mid_deaths": midMonth, "end_deaths": deaths - midMonth, "in_force": lives} {
			_, digits, _ := strings.Cut(row[key], ".")
			check.Near(t, fmt.Sprint(key, row), got, row.Get(key), 0.5*math.Pow10(-len(digits)))
		}
	}
}

func TestExcessLapses(t *testing.T) {
	l := Lapses{Multiplier: 1, Threshold: 0.005}
	check.Same(t, "two points past the threshold", l.Excess(0.05, 0.025, 0), 0.05*math.Pow(2, 1.5))
	check.Same(t, "behind a 5% charge", l.Excess(0.05, 0.025, 0.05), 0.025*math.Pow(2, 1.5))
	check.Same(t, "within the threshold", l.Excess(0.05, 0.046, 0), 0)
	check.Same(t, "paying a point more", l.Excess(0.05, 0.06, 0.05), -0.05)
}
