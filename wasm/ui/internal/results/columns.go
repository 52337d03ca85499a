package results

import (
	"math"
	"slices"
	"strconv"

	"github.com/reservelab/reservelab/engine/report"
)

// columnStyle is how the cells of one column are set.
type columnStyle struct {
	class string
	// keepsZeros is set for years that are mostly fractions, so that their decimal points line up.
	keepsZeros bool
}

func styleOf(c *report.Column) columnStyle {
	const phrase, sentence = 20, 60 // in letters
	hasLonger := func(letters int) bool {
		return slices.ContainsFunc(c.Texts, func(text string) bool { return len(text) > letters })
	}
	switch {
	case hasLonger(sentence):
		return columnStyle{class: " words sentences"}
	case hasLonger(phrase):
		return columnStyle{class: " words phrases"}
	case c.Texts != nil:
		return columnStyle{class: " words"}
	case c.Unit != report.Years || c.Rough:
		return columnStyle{}
	}
	fractions := 0
	for _, years := range c.Values {
		if years != math.Trunc(years) {
			fractions++
		}
	}
	return columnStyle{keepsZeros: 2*fractions > len(c.Values)}
}

func (s columnStyle) text(c *report.Column, row int) string {
	if s.keepsZeros && c.At(row) != nil {
		return strconv.FormatFloat(c.Values[row], 'f', 4, 64)
	}
	return c.Text(row)
}
