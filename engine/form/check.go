package form

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/reservelab/reservelab/engine/internal/display"
)

// Check tests each value of a case against its field's kind and limits. If all pass, it
// returns them for reading. Otherwise its error is [Problems].
func (f *Field) Check(c Case) (Values, error) {
	found := &findings{}
	values := Values{field: f, group: found.group(f, "", c.root), found: found}
	return values, values.Err()
}

// findings collects what checking and reading a case turn up.
type findings struct {
	problems Problems
	doubts   Problems
	// reading is nil unless reads are being recorded.
	reading *Reading
}

// maxProblems keeps a file that is wrong throughout from burying its first message.
const maxProblems = 20

func (found *findings) refuse(path, message string) {
	reported := slices.ContainsFunc(found.problems, func(p Problem) bool { return p.Path == path })
	if !reported && len(found.problems) < maxProblems {
		found.problems = append(found.problems, Problem{Path: path, Message: message})
	}
}

func (found *findings) group(f *Field, path string, value any) *checkedGroup {
	checked := newCheckedGroup(f, path)
	group, isGroup := value.(map[string]any)
	if !isGroup {
		found.refuse(path, quote(value)+" should be a group of keys inside braces. "+f.groupAdvice())
		return checked
	}
	checked.written = group
	known := 0
	for i := 0; known < len(group) && i < len(f.Fields); i++ {
		if value, present := group[f.Fields[i].Key]; present {
			checked.values[i] = found.value(f.Fields[i], path, value)
			known++
		}
	}
	if known < len(group) {
		for _, key := range f.orderedKeys(group)[known:] {
			found.refuse(Join(path, key), quote(key)+" is not a known key. "+f.keyAdvice(key))
		}
	}
	return checked
}

// groupAdvice says how to write a group.
func (f *Field) groupAdvice() string {
	if f.Elective {
		return "Braces choose this option, even if they are empty, as in {}. To do without it, leave the key out."
	}
	return f.listOfKeys()
}

// keyAdvice suggests a key only if it resembles the unknown one, since "bond" is no answer to "stocks".
func (f *Field) keyAdvice(unknown string) string {
	if nearest := Nearest(unknown, f.keys()); resembles(unknown, nearest) {
		return fmt.Sprintf("The nearest is %q.", nearest)
	}
	return "Remove it, or use another. " + f.listOfKeys()
}

func (f *Field) listOfKeys() string {
	const longest = 12
	switch keys := f.keys(); {
	case len(keys) == 0:
		return "This group has no keys."
	case len(keys) == 1:
		return "The only key here is " + keys[0] + "."
	case len(keys) <= longest:
		return "The keys here are " + display.List(keys, "and") + "."
	}
	return "The manual's page “Case format” lists the keys."
}

func (f *Field) keys() []string {
	keys := make([]string, len(f.Fields))
	for i, child := range f.Fields {
		keys[i] = child.Key
	}
	return keys
}

// value returns a value as a [checkedGroup] holds it. It takes the group's path, so that a sound value costs no string
// of its own.
func (found *findings) value(f *Field, parent string, value any) any {
	switch {
	case value == nil:
		found.refuse(Join(parent, f.Key), "null is not a value. Give one, or leave the key out.")
	case value == "" && (f.Numeric() || f.Kind == Date || f.Kind == Choice):
		found.refuse(Join(parent, f.Key), f.missing())
	case f.Kind == Group:
		return found.group(f, Join(parent, f.Key), value)
	case f.Kind == List || f.Series:
		return found.list(f, Join(parent, f.Key), value)
	default:
		if fault := f.fault(value); fault != "" {
			found.refuse(Join(parent, f.Key), fault)
		} else if f.unusual(value) {
			found.doubt(f, Join(parent, f.Key), value)
		}
	}
	return value
}

func (found *findings) list(f *Field, path string, value any) any {
	list, isList := value.([]any)
	if !isList {
		found.refuse(path, quote(value)+" should be a list in square brackets, […].")
		return value
	}
	if len(list) > f.MaxLength {
		found.refuse(path, fmt.Sprintf("%d entries are too many. Give at most %d.", len(list), f.MaxLength))
		return value
	}
	if f.Kind == List {
		entries := make([]*checkedGroup, len(list))
		for i, entry := range list {
			entries[i] = found.group(f, Entry(path, i), entry)
		}
		return &checkedList{written: list, entries: entries}
	}
	for i, entry := range list {
		if fault := f.fault(entry); fault != "" {
			found.refuse(Entry(path, i), fault)
		} else if f.unusual(entry) {
			found.doubt(f, Entry(path, i), entry)
		}
	}
	return value
}

func (f *Field) unusual(value any) bool {
	x, _ := f.Number(value)
	return f.Usual != 0 && x > f.Usual
}

func (found *findings) doubt(f *Field, path string, value any) {
	x, _ := f.Number(value)
	message := fmt.Sprintf("%s is %s, which is unusually high. Check that you meant this value.", f.Label, f.Describe(x))
	if len(found.doubts) < maxProblems {
		found.doubts = append(found.doubts, Problem{Path: path, Message: message})
	}
}

// fault says what is wrong with a single value, or returns "".
func (f *Field) fault(value any) string {
	text, isText := value.(string)
	switch {
	case f.Numeric():
		return f.numberFault(value)
	case f.Kind == Any:
	case f.Kind == Date:
		return dateFault(value)
	case f.Kind == Flag:
		if _, isFlag := value.(bool); !isFlag {
			return quote(value) + " should be true or false, without quotes."
		}
	case f.Kind == Choice:
		if !isText || !slices.ContainsFunc(f.Options, func(o Option) bool { return o.Value == text }) {
			return fmt.Sprintf("%s is not one of the choices. Use %s.", quote(value), f.optionList())
		}
	case !isText:
		return quote(value) + " should be text, in quotes."
	case len(text) > f.MaxLength && utf8.RuneCountInString(text) > f.MaxLength:
		return fmt.Sprintf("%s is too long. Keep it to %d characters.", quote(value), f.MaxLength)
	}
	return ""
}

func (f *Field) optionList() string {
	values := make([]string, len(f.Options))
	for i, option := range f.Options {
		values[i] = strconv.Quote(option.Value)
	}
	return display.List(values, "or")
}

func (f *Field) numberFault(value any) string {
	x, isNumber := f.Number(value)
	if !isNumber && f.Kind == Rate {
		return quote(value) + ` is not a rate. Write a decimal such as 0.0125, or a percentage such as "1.25%".`
	}
	if !isNumber {
		return quote(value) + " is not a number. Write digits only, without quotes, separators or units."
	}
	_, isDecimal := value.(float64)
	if f.Kind == Rate && isDecimal && !f.admits(x) && f.admits(x/100) {
		return fmt.Sprintf(`%v means %s, and it must be %s. For %[1]v%% write %[4]s or "%[1]v%%".`,
			x, display.Percent(x), f.Range(), strconv.FormatFloat(display.Shift(x, -2), 'f', -1, 64))
	}
	return f.rangeFault(x)
}

func (f *Field) admits(x float64) bool { return x >= f.Min && x <= f.Max }

func (f *Field) rangeFault(x float64) string {
	switch {
	case !f.admits(x):
		return fmt.Sprintf("%s is out of range. Give a value %s.", f.Describe(x), f.Range())
	case f.Kind == Integer && x != math.Trunc(x):
		return fmt.Sprintf("%v is not a whole number. Give a whole number %s.", x, f.Range())
	}
	return ""
}

// Number returns the number that a case's value stands for in this field, if it stands for one.
func (f *Field) Number(value any) (float64, bool) {
	switch value := value.(type) {
	case float64:
		return value, !math.IsNaN(value) && !math.IsInf(value, 0)
	case string:
		if digits, isPercent := strings.CutSuffix(strings.TrimSpace(value), "%"); isPercent && f.Kind == Rate {
			x, isNumber := parseDigits(strings.TrimSpace(digits))
			return display.Shift(x, -2), isNumber
		}
	}
	return 0, false
}

// Range gives a numeric field's limits in words.
func (f *Field) Range() string {
	return "from " + f.Describe(f.Min) + " to " + f.Describe(f.Max)
}

// Describe writes a number in the field's unit.
func (f *Field) Describe(x float64) string {
	switch {
	case math.Abs(x) >= 1e16:
		return strconv.FormatFloat(x, 'g', -1, 64)
	case f.Kind == Rate:
		return display.Exact(display.Shift(x, 2)) + "%"
	case f.Kind == Money && x == math.Trunc(x):
		return display.Dollars(x)
	case f.Kind == Money:
		return display.Money(x, 2)
	case math.Abs(x) >= 1e4:
		return display.Exact(x)
	}
	return strconv.FormatFloat(x, 'f', -1, 64)
}
