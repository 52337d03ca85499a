package chart

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/reservelab/reservelab/engine/report"
)

// plot is a chart with its scales and labels.
type plot struct {
	*report.Chart
	x, y   scale
	direct []directLabel
}

func newPlot(c *report.Chart) plot {
	p := plot{Chart: c, x: xScale(c), y: yScale(c)}
	p.direct = p.directLabels()
	return p
}

// side is the size of the square in which shapes are drawn before being stretched.
const side = 4000

func percent(share float64) string {
	return strconv.FormatFloat(math.Round(share*1e4)/100, 'f', -1, 64) + "%"
}

func (p plot) across(value float64) string { return percent(p.x.at(value)) }

func (p plot) down(value float64) string { return percent(1 - p.y.at(value)) }

func low(s *report.Series, i int) float64 {
	if s.Low == nil {
		return 0
	}
	return s.Low[i]
}

// outline returns a series as SVG path data.
func (p plot) outline(s *report.Series) string {
	var path []byte
	to := func(command byte, x, y float64) {
		path = strconv.AppendInt(append(path, command), int64(math.Round(side*p.x.at(x))), 10)
		path = strconv.AppendInt(append(path, ' '), int64(math.Round(side*(1-p.y.at(y)))), 10)
	}
	for i, x := range p.Points {
		switch {
		case !s.Has(i):
		case s.Shape == report.Bars && s.Values[i] == low(s, i): // a printer would draw a hairline
		case s.Shape == report.Bars:
			half := p.barWidth(i) / 2
			to('M', x-half, low(s, i))
			to('L', x-half, s.Values[i])
			to('L', x+half, s.Values[i])
			to('L', x+half, low(s, i))
		case i == 0 || !s.Has(i-1):
			to('M', x, s.Values[i])
		default:
			if x, y, crosses := p.gapsEnd(s, i); crosses {
				to('L', x, y)
			}
			to('L', x, s.Values[i])
		}
	}
	if s.Shape == report.Band || s.Shape == report.Gap {
		for i, x := range slices.Backward(p.Points) {
			to('L', x, low(s, i))
		}
	}
	return string(path)
}

// gapsEnd finds where a gap opens or closes on the way to a point: where the dashed line that tops it crosses its floor.
func (p plot) gapsEnd(gap *report.Series, i int) (x, y float64, crosses bool) {
	if gap.Shape != report.Gap {
		return 0, 0, false
	}
	dashed := slices.IndexFunc(p.Series, func(s report.Series) bool { return s.Shape == report.Dashed })
	if dashed < 0 {
		return 0, 0, false
	}
	line := p.Series[dashed].Values
	before, after := line[i-1]-low(gap, i-1), line[i]-low(gap, i)
	wasOpen, isOpen := gap.Values[i-1] > low(gap, i-1), gap.Values[i] > low(gap, i)
	if wasOpen == isOpen || before*after >= 0 {
		return 0, 0, false
	}
	share := before / (before - after)
	return p.Points[i-1] + share*(p.Points[i]-p.Points[i-1]), line[i-1] + share*(line[i]-line[i-1]), true
}

// barWidth narrows the first bar where a short first period brings it close to the second.
func (p plot) barWidth(i int) float64 {
	width := 0.8 * spacing(p.Chart)
	if i < 2 && len(p.Points) > 2 {
		return min(width, max(width/5, 0.8*(p.Points[1]-p.Points[0])))
	}
	return width
}

func isLine(s *report.Series) bool { return s.Shape == report.Line || s.Shape == report.Dashed }

func seriesClass(s *report.Series) string {
	return string(s.Shape) + " tone" + strconv.Itoa(int(s.Tone))
}

// classOf is like seriesClass, but marks bars as a backdrop if a line is drawn over them.
func (p plot) classOf(s *report.Series) string {
	if s.Shape == report.Bars && slices.ContainsFunc(p.Series, func(over report.Series) bool { return isLine(&over) }) {
		return seriesClass(s) + " backdrop"
	}
	return seriesClass(s)
}

// reading returns what a series shows at a point.
func (p plot) reading(s *report.Series, i int) string {
	if !s.Has(i) {
		return "none"
	}
	switch s.Shape {
	case report.Band:
		return p.Y.Format(low(s, i)) + " to " + p.Y.Format(s.Values[i])
	case report.Gap, report.Bars:
		return p.Y.Format(s.Values[i] - low(s, i))
	default:
		return p.Y.Format(s.Values[i])
	}
}

func (p plot) position(i int) string { return p.X.Label + " " + p.X.Unit.Brief(p.Points[i]) }

// spoken is the read-out for a screen reader.
func (p plot) spoken(i int) string {
	parts := []string{p.position(i)}
	for s := range p.Series {
		parts = append(parts, p.Series[s].Label+" "+p.reading(&p.Series[s], i))
	}
	return strings.Join(parts, ", ")
}
