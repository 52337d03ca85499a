package editor

import (
	"math"
	"strconv"

	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/wasm/ui/internal/action"
)

const (
	mostSliders = 3
	// slack keeps a whole number of steps from being rounded down to the one before.
	slack = 1e-9
)

// slider is a range input as it stands, in the units that are typed. The zero slider is none.
type slider struct{ from, to, step, value string }

// addSliders gives one to the first few of the method's chosen inputs that are shown.
func (ed *Editor) addSliders(panels []panel) {
	count := 0
	for _, declared := range ed.needs.Cases.Method().Sliders {
		for _, p := range panels {
			if c := findShown(p.controls, declared.Path); c != nil && count < mostSliders {
				c.slider = ed.sliderFor(c.Field, declared)
				count++
			}
		}
	}
}

func findShown(controls []control, path string) *control {
	for i := range controls {
		c := &controls[i]
		if c.spare {
			continue
		}
		if c.path == path {
			return c
		}
		if inner := findShown(c.children, path); inner != nil {
			return inner
		}
	}
	return nil
}

// sliderFor keeps the widest range so far, so that the range does not shrink under a drag.
func (ed *Editor) sliderFor(field *form.Field, span form.Slider) slider {
	if held, found := ed.spans[span.Path]; found {
		span = held
	}
	value, given := field.Number(ed.current().Get(span.Path))
	if !given {
		value, given = field.Number(field.Default)
	}
	if given && value >= field.Min && value <= field.Max {
		span = stretched(span, value, field)
	}
	ed.spans[span.Path] = span
	return slider{
		from:  inTypedUnits(field, span.From),
		to:    inTypedUnits(field, span.To),
		step:  inTypedUnits(field, span.Step),
		value: inTypedUnits(field, nearestStep(span, value)),
	}
}

// stretched widens a range to round numbers that hold a value, as far as the field allows.
func stretched(span form.Slider, value float64, field *form.Field) form.Slider {
	const mostSteps, stepsInARoundNumber = 500, 10
	if value >= span.From && value <= span.To {
		return span
	}
	for (max(span.To, value)-min(span.From, value))/span.Step > mostSteps {
		span.Step *= 10
	}
	round := stepsInARoundNumber * span.Step
	if value > span.To {
		span.To = min((math.Floor(value/round)+1)*round, field.Max)
		span.From = math.Floor(span.From/span.Step+slack) * span.Step // the steps are counted from here
	} else {
		span.From = (math.Ceil(value/round) - 1) * round
	}
	span.From = max(span.From, field.Min)
	return span
}

// nearestStep is where the browser would put the thumb. Given any other value it would move it, and a page drawn
// ahead of time would take that for the user's edit.
func nearestStep(span form.Slider, value float64) float64 {
	last := math.Floor((span.To-span.From)/span.Step + slack)
	return span.From + span.Step*max(0, min(last, math.Round((value-span.From)/span.Step)))
}

func inTypedUnits(field *form.Field, x float64) string {
	if field.Kind == form.Rate {
		x *= 100
	}
	if x = math.Round(x*1e6) / 1e6; x == 0 {
		return "0" // and not -0
	}
	return strconv.FormatFloat(x, 'f', -1, 64)
}

// slide takes a slider's value as if it had been typed, and its box left.
func (ed *Editor) slide(e action.Event) {
	span, drawn := ed.spans[e.Arg]
	ed.typeInto(e)
	ed.leaveField(e)
	if drawn {
		ed.spans[e.Arg] = span
	}
}
