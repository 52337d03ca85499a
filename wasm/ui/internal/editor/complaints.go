package editor

import (
	"reflect"
	"slices"
	"strings"

	"github.com/reservelab/reservelab/engine"
	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/wasm/ui/internal/lookup"
	"github.com/reservelab/reservelab/wasm/ui/internal/widget"
)

// complaint is a problem as the page lists it.
type complaint struct {
	label, message string
	// field is the control to go to. Without one, path can only be removed.
	field, path string
	// isBlank is set if the box has only yet to be filled in.
	isBlank bool
}

// problems returns what is wrong with the case. The engine stops at the blank boxes of a new client, so the values that
// have been entered are also tried without them. A date that is out of order is then pointed out at once.
func (ed *Editor) problems() form.Problems {
	problems := slices.Clone(ed.needs.Outcome.Problems())
	for i := range problems {
		problems[i] = inPercent(problems[i], ed.current())
	}
	if problems == nil || !ed.advising() {
		return problems
	}
	c, blanks := ed.current(), lookup.Blanks(ed.current())
	for i := range problems {
		problems[i] = inTodaysTerms(problems[i], c)
	}
	if blanks == nil {
		return problems
	}
	for _, path := range blanks {
		c = c.With(path, nil)
	}
	_, err := engine.Start(c)
	for _, problem := range widget.Problems(err) {
		if field := engine.Fields().Find(problem.Path); field != nil && field.Kind == form.Date &&
			c.Get(problem.Path) != nil && !slices.Contains(problems, problem) {
			problems = append(problems, problem)
		}
	}
	return problems
}

// inPercent words a rate's problem for its box, which holds a percentage. The engine words it for a file's decimal.
func inPercent(problem form.Problem, c form.Case) form.Problem {
	field := engine.Fields().Find(problem.Path)
	if rate, isNumber := c.Get(problem.Path).(float64); isNumber && field != nil && field.Kind == form.Rate {
		if _, err := field.FromTyped(field.ToTyped(rate)); err != nil {
			problem.Message = widget.Problems(err)[0].Message
		}
	}
	return problem
}

// awaited lists the boxes that must still be filled in, in the order of the form.
func (ed *Editor) awaited() (boxes []*control) {
	for _, p := range ed.panels() {
		walk(p.controls, func(c *control) {
			if c.path != "" && ed.current().Get(c.path) == lookup.Blank {
				boxes = append(boxes, c)
			}
		})
	}
	return boxes
}

// mistakes lists the complaints, apart from the boxes that are awaited.
func (ed *Editor) mistakes() []complaint {
	return slices.DeleteFunc(ed.complaints(ed.panels()), func(c complaint) bool { return c.isBlank })
}

// lastGoodValues names the values that the report is of, where the form now has others. It is empty if there are none.
func (ed *Editor) lastGoodValues() string {
	const mostNamed = 3
	if ed.needs.Outcome.Report() == nil {
		return ""
	}
	reported := ed.needs.Outcome.Reported()
	redated := slices.ContainsFunc([]string{lookup.IssueDatePath, lookup.ValuationDatePath},
		func(path string) bool { return !reflect.DeepEqual(reported.Get(path), ed.current().Get(path)) })
	var values []string
	for _, p := range ed.panels() {
		walkNamed(p.controls, "", func(c *control, name string) {
			// An age at issue follows from the date bought, so the user did not change it.
			follows := redated && strings.HasSuffix(c.path, ".issue_age")
			if follows || !c.Numeric() && c.Kind != form.Choice && c.Kind != form.Date {
				return
			}
			switch good := reported.Get(c.path); {
			case reflect.DeepEqual(good, ed.current().Get(c.path)):
			case good == nil:
				values = append(values, "“"+name+"” left empty")
			default:
				was := control{Field: c.Field, text: c.ToTyped(good)}
				values = append(values, "“"+name+"” at "+was.stated())
			}
		})
	}
	if len(values) > mostNamed {
		values = append(values[:mostNamed], "and other earlier values")
	}
	return strings.Join(values, ", ")
}

// Faults lists the case's problems as plain text, in the form's own words.
func (ed *Editor) Faults() (faults []string) {
	for _, item := range ed.complaints(ed.panels()) {
		faults = append(faults, strings.TrimPrefix(item.label+": "+item.message, ": "))
	}
	return faults
}

func (ed *Editor) complaints(panels []panel) []complaint {
	var list []complaint
	for _, problem := range ed.problems() {
		var item complaint
		item.label, item.message = lookup.ProblemInWords(problem)
		if ed.advising() {
			item = complaint{label: lookup.NameOf(problem.Path), message: lookup.InWords(item.message)}
		}
		item.isBlank = ed.current().Get(problem.Path) == lookup.Blank
		if ed.current().Get(problem.Path) != nil {
			item.path = problem.Path
		}
		for _, p := range panels {
			walk(p.controls, func(c *control) {
				if c.fault != "" && concerns(problem, c.path, c.Field) {
					message := strings.TrimPrefix(c.fault, c.Label+" ")
					if c.Kind == form.Group || c.Kind == form.List { // each of a block's lines has its own problem
						message = item.message
					}
					item = complaint{label: c.Label, message: message, field: c.path, isBlank: item.isBlank}
				}
			})
		}
		list = append(list, item)
	}
	return list
}
