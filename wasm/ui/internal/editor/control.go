package editor

import (
	"slices"
	"strings"

	"github.com/a-h/templ"

	"github.com/reservelab/reservelab/engine/form"
)

// control is one field of the form as it stands, with the fields inside it.
type control struct {
	*form.Field
	path        string
	text, fault string
	// idle, unless empty, says why the value has no effect.
	idle string
	// doubt, unless empty, is the report's warning about a value that it has accepted.
	doubt string
	// takesAge is set for a date of birth whose box also takes the age today.
	takesAge bool
	// awaited is set for a box that must still be filled in.
	awaited bool
	// unconfirmed, unless empty, is the path by which the user confirms a value that was assumed.
	unconfirmed string
	// action, unless empty, handles a choice that is no single value of the case. Such a choice has no name.
	action string
	// on is set for a ticked flag or an elected group.
	on, helping bool
	// heading is the text over a group or a list entry, unless its section's title says the same.
	heading string
	isEntry bool
	// offer labels the report's shortcut for this field, if it has one, and shortcut is its index.
	offer    string
	shortcut int
	children []control
	// hint, unless empty, says what the value comes to.
	hint string
	// spare is set if the case has no use for the field, which is then hidden.
	spare  bool
	slider slider
	// merged is set for a group that reads as part of its panel, which then offers its spare fields.
	merged bool
	// A control with no path of its own is a fold over its children, a remark or some buttons. A card has both.
	folds, isCard, isRemark, pressable bool
	buttons                            []button
}

// button carries out an action.
type button struct {
	action, arg, label string
	pressed            bool
}

// relabel changes what the field is called, in its messages too.
func (c *control) relabel(label string) {
	if label == c.Label {
		return
	}
	field := *c.Field
	field.Label = label
	if rest, named := strings.CutPrefix(c.fault, c.Label+" "); named {
		c.fault = label + " " + rest
	}
	if rest, named := strings.CutPrefix(c.doubt, c.Label+" "); named {
		c.doubt = label + " " + rest
	}
	c.Field = &field
	c.heading = label
}

// explain replaces the field's help.
func (c *control) explain(help string) {
	field := *c.Field
	field.Help = help
	c.Field = &field
}

// walk visits controls and everything inside them.
func walk(controls []control, visit func(*control)) {
	for i := range controls {
		visit(&controls[i])
		walk(controls[i].children, visit)
	}
}

func (c *control) isTick() bool { return c.Elective || c.Kind == form.Flag }

func (c *control) placeholder() string {
	switch {
	case c.takesAge:
		return "age or date"
	case c.Kind == form.Date:
		return "month and year"
	case c.awaited:
		return ""
	case c.Omitted != "":
		return c.Omitted
	}
	return c.ToTyped(c.Default)
}

// suffix is the unit shown after the input.
func (c *control) suffix() string {
	if c.Kind == form.Rate {
		return "%"
	}
	return c.Unit
}

// wide controls take a line to themselves, under their label.
func (c *control) wide() bool {
	const fitsBesideLabel = 14
	long := func(o form.Option) bool { return len(o.Label) > fitsBesideLabel }
	return c.Series || c.Kind == form.Text || slices.ContainsFunc(c.Options, long)
}

// keyboard picks a phone's keyboard. Its number pads have no minus sign or list separator.
func (c *control) keyboard() string {
	if !c.Numeric() || c.Series || c.Min < 0 {
		return "text"
	}
	return "decimal"
}

// offersBlank reports whether a choice needs an empty option: to be left out, or because it is.
func (c *control) offersBlank() bool {
	optional := c.Default == nil && !c.Required
	chosen := func(o form.Option) bool { return o.Value == c.text }
	return optional || !slices.ContainsFunc(c.Options, chosen)
}

// inputState ties an input to its messages, for a screen reader.
func (c *control) inputState() templ.OrderedAttributes {
	var state templ.OrderedAttributes
	var ids []string
	if c.fault != "" {
		state = append(state, templ.KV[string, any]("aria-invalid", "true"))
		ids = append(ids, c.path+":fault")
	}
	if c.idle != "" {
		ids = append(ids, c.path+":idle")
	}
	if c.doubt != "" {
		ids = append(ids, c.path+":doubt")
	}
	if c.awaited {
		state = append(state, templ.KV[string, any]("aria-required", "true"))
	}
	if c.unconfirmed != "" {
		state = append(state, templ.KV[string, any]("data-assumed", true))
	}
	if c.helping {
		ids = append(ids, c.path+":help")
	}
	if ids != nil {
		state = append(state, templ.KV[string, any]("aria-describedby", strings.Join(ids, " ")))
	}
	return state
}
