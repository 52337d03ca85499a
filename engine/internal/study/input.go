package study

import (
	"encoding/json"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/engine/internal/catalog"
	"github.com/reservelab/reservelab/engine/internal/display"
	"github.com/reservelab/reservelab/engine/internal/each"
	"github.com/reservelab/reservelab/engine/internal/kit/deferred"
	"github.com/reservelab/reservelab/engine/report"
)

// Input is one input of a case that a study, or the user, changes by its path.
type Input struct {
	Path, Label string
	// field describes one value of the input. For a group of amounts, such as the funds, it describes their total.
	field *form.Field
	// parts holds the paths of those amounts, which move together.
	parts []string
	// isSeries is set if the path names a whole list of numbers, which a single number replaces.
	isSeries bool
	// source is the case after restating, which replaces a statement's dates or total where they would disagree.
	source    form.Case
	restating []form.Change
}

// FindInput returns the input at a path. Its error is a [form.Problem] that has no path.
func FindInput(c *catalog.Catalog, source form.Case, path string) (Input, error) {
	field := c.Fields.Find(path)
	if path == "" || field == nil || form.Within(path, Key) {
		known := slices.DeleteFunc(pathsUnder(c.Fields, ""), func(p string) bool { return form.Within(p, Key) })
		// Of paths that are equally near, one that the case gives is the likeliest.
		given := slices.DeleteFunc(slices.Clone(known), func(p string) bool { return source.Get(p) == nil })
		known = append(given, known...)
		return Input{}, refusal("%s is not the path of an input. The nearest is %q.", display.Quoted(path), form.Nearest(path, known))
	}
	if err := checkEntries(c.Fields, source, path); err != nil {
		return Input{}, err
	}
	in := Input{Path: path, Label: c.InputLabel(path), field: field, source: source}
	switch {
	case form.Within(path, fundsPath):
		in.source = deferred.WithoutTotal(source)
	case path == "contract.duration" || path == "contract.issue_age" || path == "contract.spouse.issue_age":
		in.source = deferred.WithoutDates(source)
	case path == "contract.account_value" && source.Get(fundsPath) != nil:
		in, err := FindInput(c, source, fundsPath)
		in.Path = path
		return in, err
	}
	for _, restated := range differences(c.Fields, "", source, in.source) {
		in.restating = append(in.restating, form.Change{Path: restated, Value: in.source.Get(restated)})
	}
	switch {
	case field.Series:
		single := *field
		single.Series = false
		in.field, in.isSeries = &single, !strings.HasSuffix(path, "]")
	case field.Kind == form.Group && !slices.ContainsFunc(field.Fields, func(f *form.Field) bool { return f.Kind != form.Money }) && !field.Elective:
		in.field = &form.Field{Kind: form.Money, Label: field.Label, Max: field.Fields[0].Max}
		in.parts = each.Map(field.Fields, func(part *form.Field) string { return form.Join(path, part.Key) })
	}
	return in, nil
}

func refusal(format string, args ...any) error {
	return form.Problem{Message: fmt.Sprintf(format, args...)}
}

func pathsUnder(f *form.Field, path string) (paths []string) {
	for _, child := range f.Fields {
		at := form.Join(path, child.Key)
		paths = append(paths, at)
		if child.Kind == form.List {
			at = form.Entry(at, 0)
		}
		paths = append(paths, pathsUnder(child, at)...)
	}
	return paths
}

// checkEntries refuses a path that numbers an entry of something that is no list, or that skips entries of a list.
func checkEntries(root *form.Field, source form.Case, path string) error {
	for i, letter := range path {
		if letter != '[' && letter != '.' {
			continue
		}
		holder, field := path[:i], root.Find(path[:i])
		isList := field != nil && (field.Kind == form.List || field.Series) && !strings.HasSuffix(holder, "]")
		entries, _ := source.Get(holder).([]any)
		digits, _, _ := strings.Cut(path[i+1:], "]")
		switch index, _ := strconv.Atoi(digits); {
		case letter == '.' && isList:
			return refusal("%s does not say which entry of the list it means. Write %s for the first.",
				display.Quoted(path), form.Entry(holder, 0)+path[i:])
		case letter == '.':
		case !isList:
			return refusal("%s numbers an entry of something that is not a list. Leave the brackets out.", display.Quoted(path))
		case index > len(entries):
			return refusal("%s is past the end of a list whose length is %d. Entries are counted from 0.",
				display.Quoted(path), len(entries))
		}
	}
	return nil
}

// Numeric reports whether the input is one number, or a group of amounts that move together as one.
func (in *Input) Numeric() bool { return in.field.Numeric() && !in.isSeries }

// Unit returns the unit in which a report shows the input.
func (in *Input) Unit() report.Unit {
	if in.field.Kind == form.Integer {
		return report.Years
	}
	return catalog.UnitOf(in.field)
}

// Own returns the number that the case gives the input, or else its default, and reports whether there is either.
func (in *Input) Own() (total float64, given bool) {
	if in.parts == nil {
		value := in.source.Get(in.Path)
		if entries, _ := value.([]any); len(entries) == 1 {
			value = entries[0]
		}
		if value == nil {
			value = in.field.Default
		}
		return in.field.Number(value)
	}
	for _, part := range in.parts {
		amount, _ := in.field.Number(in.source.Get(part))
		total += amount
	}
	return total, total > 0
}

// Changes returns the changes that give the input a value. A number for a group of amounts keeps their proportions.
func (in *Input) Changes(value any) ([]form.Change, error) {
	x, isNumber := in.field.Number(value)
	switch {
	case isNumber && in.isSeries:
		value = []any{value}
	case isNumber && in.parts != nil:
		total, given := in.Own()
		if !given && x != 0 {
			return nil, refusal("The case has no amounts under %s to move in proportion. Name one of them, such as %s.", in.Path, in.parts[0])
		}
		changes := slices.Clone(in.restating)
		for _, part := range in.parts {
			if amount, has := in.field.Number(in.source.Get(part)); has && x != total {
				changes = append(changes, form.Change{Path: part, Value: x * (amount / total)})
			}
		}
		return changes, nil
	}
	return append(slices.Clone(in.restating), form.Change{Path: in.Path, Value: value}), nil
}

// Tidy corrects the same harmless typos in a value as loading a case does.
func (in *Input) Tidy(value any) any {
	single := *in.field
	single.Key = "value"
	holder := form.Field{Kind: form.Group, Fields: []*form.Field{&single}}
	return holder.Tidy(form.Case{}.With("value", value)).Get("value")
}

// describe writes a value of the input for a reader.
func (in *Input) describe(value any) string {
	if x, isNumber := in.field.Number(value); isNumber {
		return in.field.Describe(x)
	}
	switch value := value.(type) {
	case nil:
		return notGiven
	case bool:
		if value {
			return "Yes"
		}
		return "No"
	case string:
		if at := slices.IndexFunc(in.field.Options, func(o form.Option) bool { return o.Value == value }); at >= 0 {
			return in.field.Options[at].Label
		}
		return value
	case []any:
		if in.field.Numeric() {
			return strings.Join(each.Map(value, in.describe), ", ")
		}
	}
	text, _ := json.Marshal(value) // a value that JSON cannot hold is refused when its case is run
	return string(text)
}

const notGiven = "not given"

// spread returns values to try when the case lists none: every choice, or some round steps to each side of the case's
// own number.
func (in *Input) spread(stepsEachWay int) (values []any) {
	switch {
	case in.field.Kind == form.Flag:
		return []any{false, true}
	case in.field.Kind == form.Choice:
		return each.Map(in.field.Options, func(o form.Option) any { return o.Value })
	case !in.field.Numeric():
		return nil
	}
	own, given := in.Own()
	if start, has := in.field.Number(in.field.Start); !given && has {
		own = start
	}
	own = max(in.field.Min, min(in.field.Max, own))
	step, first := in.step(own, stepsEachWay), -stepsEachWay
	if room := int((own-in.field.Min)/step + 1e-9); room < stepsEachWay {
		first = -room
	}
	for i := first; i <= first+2*stepsEachWay; i++ {
		x := display.Round(own+float64(i)*step, 10)
		if i == 0 {
			x = own
		}
		if x >= in.field.Min && x <= in.field.Max {
			values = append(values, x)
		}
	}
	return values
}

// step returns a round distance between the values of a spread, which reaches about half of the case's own number.
func (in *Input) step(own float64, stepsEachWay int) float64 {
	rough := math.Abs(own) / float64(2*stepsEachWay)
	switch {
	case in.field.Kind == form.Integer && in.field.Max <= 3000: // ages and years
		return max(1, min(2, math.Floor(rough)))
	case in.field.Kind == form.Integer:
		rough = max(1, rough)
	case own == 0 && in.field.Kind == form.Money:
		return 1000
	case own == 0:
		return min(1, roundStep((in.field.Max-in.field.Min)/100))
	}
	return roundStep(rough)
}

// roundStep returns the nearest of 1, 2 or 5 times a power of ten.
func roundStep(rough float64) float64 {
	power := math.Pow(10, math.Floor(math.Log10(rough)))
	for _, multiple := range []float64{1, 2, 5} {
		if rough < 1.5*multiple*power {
			return multiple * power
		}
	}
	return 10 * power
}
