package chart

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/reservelab/reservelab/engine/report"
)

const (
	// lineHeight is that of a line of text, as a share of the plot's.
	lineHeight = 0.068
	// lettersInMargin is how many fit on a line beside the plot.
	lettersInMargin = 18
)

// directLabel names a line beside its right-hand end.
type directLabel struct {
	series *report.Series
	rows   []string
	// height is that of its middle, from 0 to 1.
	height float64
}

func (l directLabel) reach() float64 { return lineHeight * float64(len(l.rows)) / 2 }

// rowAt returns how far down the plot one of its rows goes.
func (l directLabel) rowAt(row int) string {
	return percent(1 - l.height + 0.9*lineHeight*(float64(row)-float64(len(l.rows)-1)/2))
}

// directLabels names the lines that can be told apart at their ends. The legend names the rest.
func (p plot) directLabels() (labels []directLabel) {
	if len(p.Series) < 2 {
		return nil
	}
	room := 1.0
	for i := range p.Series {
		s := &p.Series[i]
		label := directLabel{series: s, rows: wrapped(s.Label), height: p.endOf(s)}
		if isLine(s) && s.Has(len(p.Points)-1) && label.rows != nil && !p.endsWithItsLike(s) {
			labels = append(labels, label)
			room -= 2 * label.reach()
		}
	}
	if room < 0 {
		return nil
	}
	spreadOut(labels)
	return labels
}

func (p plot) endOf(s *report.Series) float64 { return p.y.at(s.Values[len(p.Points)-1]) }

// endsWithItsLike reports whether another line of the same colour ends so near that a label could be either's.
func (p plot) endsWithItsLike(s *report.Series) bool {
	for i := range p.Series {
		other := &p.Series[i]
		if other != s && isLine(other) && other.Tone == s.Tone && math.Abs(p.endOf(other)-p.endOf(s)) < lineHeight/2 {
			return true
		}
	}
	return false
}

// wrapped breaks a name into one or two rows for the margin. It returns nil if the name is too long for that.
func wrapped(name string) (rows []string) {
	for word := range strings.FieldsSeq(name) {
		last := len(rows) - 1
		switch length := utf8.RuneCountInString(word); {
		case length > lettersInMargin:
			return nil
		case last >= 0 && utf8.RuneCountInString(rows[last])+1+length <= lettersInMargin:
			rows[last] += " " + word
		default:
			rows = append(rows, word)
		}
	}
	if len(rows) > 2 {
		return nil
	}
	return rows
}

// spreadOut moves labels up until they are clear of each other, and then down until they are inside the plot.
func spreadOut(labels []directLabel) {
	slices.SortStableFunc(labels, func(a, b directLabel) int {
		middle := len(a.series.Values) / 2 // lines that end together keep the order that they had there
		return cmp.Or(cmp.Compare(a.height, b.height), cmp.Compare(a.series.Values[middle], b.series.Values[middle]))
	})
	floor := -lineHeight / 2
	for i := range labels {
		l := &labels[i]
		l.height = max(l.height, floor+l.reach())
		floor = l.height + l.reach()
	}
	ceiling := 1 + lineHeight/2
	for i := range slices.Backward(labels) {
		l := &labels[i]
		l.height = min(l.height, ceiling-l.reach())
		ceiling = l.height - l.reach()
	}
}

func (p plot) isNamed(s *report.Series) bool {
	return slices.ContainsFunc(p.direct, func(l directLabel) bool { return l.series == s })
}

// markAnchor keeps the mark's label inside the plot's width.
func (p plot) markAnchor() string {
	switch across := p.x.at(p.Points[p.Mark.Point]); {
	case across < 0.3:
		return "start"
	case across > 0.7:
		return "end"
	}
	return "middle"
}

func longestTick(s scale, unit report.Unit) (letters int) {
	for _, tick := range s.ticks() {
		letters = max(letters, len(tickLabel(tick, s, unit)))
	}
	return letters
}

// hasLongTicks reports whether the labels up the side need a wider margin.
func (p plot) hasLongTicks() bool { return longestTick(p.y, p.Y.Unit) > 6 }

// isMinor reports whether a label up the side can be left out of a low plot. Every other one can, but never zero.
func (p plot) isMinor(tick float64) bool {
	const stepsThatAlwaysFit = 3
	return math.Round((p.y.high-p.y.low)/p.y.step) > stepsThatAlwaysFit && math.Mod(math.Round(tick/p.y.step), 2) != 0
}

// isCrowded reports whether the labels along the foot would touch in a narrow plot.
func (p plot) isCrowded() bool {
	const lettersAcrossAPhone = 36
	return float64(longestTick(p.x, p.X.Unit)+1) > lettersAcrossAPhone*p.x.step/(p.x.high-p.x.low)
}
