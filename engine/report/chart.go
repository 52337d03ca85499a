package report

// Chart plots series that share their X values.
type Chart struct {
	Key   string
	Title string
	// Caption says in a sentence what the chart shows.
	Caption string
	X, Y    Axis
	// Points holds the X values, rising.
	Points []float64
	Series []Series
	// Mark, unless nil, points out one X value.
	Mark *Mark
	// Redraw, unless nil, lets the chart be edited.
	Redraw *Redraw `json:"-"`
	// Opens, unless nil, holds for each point the number of a scenario there, or 0.
	Opens []int
	// Names, unless nil, holds a name for each point. The points are then the columns of a heat map, or else they are
	// rows, one under another, and the Y axis runs across the page.
	Names []string
	// Behind, unless nil, is the same chart for an earlier case. It is drawn faintly, on scales that hold both.
	Behind *Chart
}

// Axis describes one direction of a chart.
type Axis struct {
	Label string
	Unit  Unit
	// FromZero keeps zero in view. Bars always do.
	FromZero bool
	// Low and High, if they differ, are always in view.
	Low, High float64
	// Rough is set if the axis measures a chance, which is read out as a whole percentage.
	Rough bool
}

// Format writes a value on the axis for a read-out.
func (a Axis) Format(x float64) string {
	if a.Rough {
		return a.Unit.rough(x)
	}
	return a.Unit.Brief(x)
}

// Shape is how a series is drawn.
type Shape string

// The shapes of a series.
const (
	Line   Shape = "line"
	Dashed Shape = "dashed"
	// Band shades from Low up to Values.
	Band Shape = "band"
	// Gap is a band whose width is what matters.
	Gap Shape = "gap"
	// Bars stand on Low, or on zero without it.
	Bars Shape = "bars"
	// Dots marks each value in a chart that has Names.
	Dots Shape = "dots"
	// Heat is one row of a heat map. Its label is a value of the input that the Y axis is labelled with.
	Heat Shape = "heat"
)

// Tone is a place in the chart palette.
type Tone int

// The tones of a series. Neutral is for what the others are measured against.
const (
	Primary Tone = iota
	Second
	Third
	Fourth
	Neutral
	Fifth
	// The rest are given out only by [Report.AssignTones].
	sixth
	seventh
	eighth
)

// Series is one line, band or set of bars.
type Series struct {
	Label string
	// Subject, unless empty, is the label of the series whose colour this one shares. See [Report.AssignTones].
	Subject string
	Shape   Shape
	Tone    Tone
	Values  []float64
	Low     []float64
	// Blank, unless nil, is true for the points that have no value.
	Blank []bool
	// Cases, unless nil, holds for each point the number of its case in [Study.Cases], or 0.
	Cases []int
}

// Has reports whether the series has a value at a point.
func (s *Series) Has(point int) bool { return s.Blank == nil || !s.Blank[point] }

// Mark labels one point of a chart.
type Mark struct {
	Label string
	// Point is an index into the chart's Points.
	Point int
	Value float64
}
