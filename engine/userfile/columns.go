package userfile

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/reservelab/reservelab/engine"
	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/engine/internal/display"
	"github.com/reservelab/reservelab/engine/internal/format/sheet"
)

// catalog knows the names by which a heading may mean a field. Its tiers are tried in turn: whole paths, labels, then
// the ends of paths. The labels and ends of later fields come last, so that a heading keeps the meaning that it had.
type catalog struct {
	fields map[string]*form.Field
	tiers  [5]map[string][]string
	// offered lists the fields for the user to choose among, each under a name that makes sense away from the form.
	offered []form.Option
	// groups holds the names of the groups that the fields are in.
	groups map[string]bool
	// recognizes, unless nil, tells whether a table is plainly of the kind that the fields are for.
	recognizes func(*sheet.Table, []column) bool
}

// laterFields are those of a contract that the first release did not have.
var laterFields = []string{
	"contract.spouse",
	"contract.required_distributions",
	"contract.surrender.nonforfeiture",
	"contract.surrender.market_value_adjustment.spares_free",
	"contract.charges.living_benefit_ends_at_age",
	"contract.living_benefit.withdrawal.bonus",
	"contract.living_benefit.withdrawal.step_up",
	"contract.living_benefit.withdrawal.joint",
	"contract.living_benefit.withdrawal.from_age",
	"contract.living_benefit.withdrawal.rate_once_empty",
	"contract.living_benefit.accumulation.ratchet",
	"contract.living_benefit.income.ratchet",
	"contract.living_benefit.income.withdrawals",
	"contract.death_benefit.return_of_premium.withdrawals",
	"contract.death_benefit.roll_up.withdrawals",
	"contract.death_benefit.ratchet.withdrawals",
	"contract.death_benefit.reset.withdrawals",
	"contract.death_benefit.step_up.withdrawals",
	"contract.death_benefit.earnings.withdrawals",
}

// formerLabels holds the labels that fields had in earlier releases, which users' files may have as headings.
var formerLabels = map[string]string{
	"contract.death_benefit.ratchet": "Ratchet",
	"contract.rebalance_months":      "Or every",
	"reinsurance.cap":                "Cap a life",
	"adequacy.expense_per_contract":  "Expense a contract",
	"adequacy.expense_inflation":     "Its inflation",
	"vm21.expense_per_contract":      "Expense a contract",
	"vm21.expense_inflation":         "Its inflation",
}

func newCatalog() *catalog {
	return &catalog{
		fields: map[string]*form.Field{},
		groups: map[string]bool{},
		tiers:  [5]map[string][]string{{}, {}, {}, {}, {}},
	}
}

// add takes in a field and those inside it, by the given path and any other names.
func (c *catalog) add(path string, f *form.Field, aliases ...string) {
	// A file's dates and total account value have columns of their own, which become ages, durations and funds.
	// A block cannot have index accounts, so it has no use for their interim value.
	if f.Kind == form.List || f.Kind == form.Date || path == "contract."+accountValue || path == "contract.interim_value" {
		return
	}
	if f.Kind != form.Group || f.Elective {
		c.fields[path] = f
		c.offered = append(c.offered, form.Option{Value: path, Label: labelOf(path, f)})
		name := func(tier int, name string) {
			c.tiers[tier][sheet.Key(name)] = append(c.tiers[tier][sheet.Key(name)], path)
		}
		for _, whole := range append(aliases, path) {
			name(0, whole)
		}
		labels := 1
		if slices.ContainsFunc(laterFields, func(later string) bool { return form.Within(path, later) }) {
			labels = 3
		}
		name(labels, f.Label)
		if former := formerLabels[path]; former != "" && former != f.Label {
			name(labels, former)
		}
		for _, end, found := strings.Cut(path, "."); found; _, end, found = strings.Cut(end, ".") {
			name(labels+1, end)
		}
	}
	for _, child := range f.Fields {
		c.groups[sheet.Key(f.Key)] = true
		c.add(form.Join(path, child.Key), child)
	}
}

func (c *catalog) lookUp(heading string) []string {
	for _, tier := range c.tiers {
		if paths := tier[sheet.Key(heading)]; len(paths) > 0 {
			return c.orWrittenOut(heading, paths)
		}
	}
	if bare, unit, _ := strings.Cut(heading, "("); bare != "" &&
		(scaleOf(unit) != "" || inBasisPoints(unit) || sheet.Key(unit) == "usd") {
		return c.lookUp(bare)
	}
	// A last word that gives the unit is no part of the name, as in "Equity pct".
	if words := sheet.Words(heading); len(words) > 1 && slices.Contains(unitWords, words[len(words)-1]) {
		paths := c.lookUp(strings.Join(words[:len(words)-1], " "))
		hasUnit := func(path string) bool {
			return c.fields[path].Kind == form.Money || c.fields[path].Kind == form.Rate
		}
		if slices.ContainsFunc(paths, hasUnit) {
			return paths
		}
	}
	return nil
}

// orWrittenOut settles a doubt among paths if the heading is the very end of only one, dots and all.
func (c *catalog) orWrittenOut(heading string, paths []string) []string {
	if len(paths) == 1 || !strings.Contains(heading, ".") {
		return paths
	}
	ends := slices.DeleteFunc(slices.Collect(maps.Keys(c.fields)),
		func(path string) bool { return !strings.HasSuffix(path, "."+heading) })
	if len(ends) == 1 {
		return ends
	}
	return paths
}

// labelOf puts a field's group before its label, unless that is the contract itself.
func labelOf(path string, f *form.Field) string {
	group := path[:max(0, strings.LastIndexByte(path, '.'))]
	if group == "" || group == "contract" {
		return f.Label
	}
	return engine.Fields().Find(group).Label + ": " + f.Label
}

// column is a heading that has been understood.
type column struct {
	index         int
	heading, path string
	field         *form.Field
	// places is how far the decimal point moves, for amounts in thousands or millions and rates in basis points.
	places int
	// mapped is set if the user said what it means.
	mapped bool
	// plus holds the columns that are added to it.
	plus []column
	// inPercent, once it is not nil, tells whether the heading gives percent as the unit.
	inPercent *bool
	// chosen holds the choice that each spelling met so far stands for.
	chosen map[string]any
}

// isBlank reports whether a row gives the column no value.
func (c *column) isBlank(row sheet.Row) bool {
	cell := row.At(c.index)
	hasOwn := cell != "" && (c.field.Kind == form.Choice || !sheet.IsMissing(cell))
	return !hasOwn && !slices.ContainsFunc(c.plus, func(other column) bool { return !other.isBlank(row) })
}

var yesOrNo = map[string]bool{
	"true":  true,
	"yes":   true,
	"y":     true,
	"1":     true,
	"x":     true,
	"false": false,
	"no":    false,
	"n":     false,
	"0":     false,
}

// value reads a cell that is not blank as a case's value.
func (c *column) value(s *sheet.Sheet, row sheet.Row) (value any, err error) {
	cell, f := row.At(c.index), c.field
	switch {
	case c.plus != nil:
		return sum(s, row, append([]column{c.alone()}, c.plus...))
	case f.Series:
		var series []any
		separates := func(r rune) bool { return r == ' ' || r == ';' || r == '|' }
		for _, entry := range strings.FieldsFunc(strings.ReplaceAll(cell, ", ", " "), separates) {
			value, err = c.number(s, entry)
			if err != nil {
				break
			}
			series = append(series, value)
		}
		value = series
	case f.Numeric():
		value, err = c.number(s, cell)
	case f.Kind == form.Choice:
		value, err = c.choice(cell)
	case f.Kind == form.Text:
		value = cell
	default:
		var known bool
		value, known = yesOrNo[strings.ToLower(cell)]
		if !known {
			err = fmt.Errorf("%.40q is neither yes nor no: write one of them", cell)
		}
	}
	if err != nil {
		return nil, row.Refuse("%s: %v.", c.heading, err)
	}
	return value, nil
}

func (c *column) number(s *sheet.Sheet, cell string) (float64, error) {
	read, f := s.Number, c.field
	if f.Kind == form.Money {
		read = s.Money
	}
	x, err := read(cell)
	switch isPercent := strings.Contains(cell, "%"); {
	case err != nil:
	case isPercent && f.Kind == form.Money:
		err = fmt.Errorf("%.40q is a percentage, but “%s” is an amount: give it in dollars", cell, f.Label)
	case isPercent && f.Kind != form.Rate:
		err = fmt.Errorf("%.40q is a percentage, but “%s” is not: give a value %s", cell, f.Label, f.Range())
	case c.places != 0:
		x = display.Shift(x, c.places)
	case f.Kind == form.Rate && !isPercent && c.saysPercent():
		x = display.Shift(x, -2)
	case f.Kind == form.Rate && !isPercent && x > f.Max && x/100 <= f.Max:
		err = fmt.Errorf("%s means %s: if it is a percentage, write %[1]s%%, or put %% in the heading", cell,
			display.Percent(x))
	}
	if err == nil && (x < f.Min || x > f.Max) {
		err = fmt.Errorf("%.40q is out of range: give a value %s", cell, f.Range())
	}
	return x, err
}

func (c *column) saysPercent() bool {
	if c.inPercent == nil {
		c.inPercent = new(saysPercent(c.heading, ""))
	}
	return *c.inPercent
}

func (c *column) choice(cell string) (any, error) {
	if value := c.chosen[cell]; value != nil {
		return value, nil
	}
	value, err := option(c.field, cell)
	if err != nil {
		return nil, err
	}
	if c.chosen == nil {
		c.chosen = map[string]any{}
	}
	c.chosen[cell] = value
	return value, nil
}

// option takes a choice's value or its label, or the initial of a sex.
func option(f *form.Field, cell string) (string, error) {
	key, values := sheet.Key(cell), []string{}
	for _, o := range f.Options {
		if cell == o.Value || key == sheet.Key(o.Value) || key == sheet.Key(o.Label) ||
			strings.HasSuffix(f.Key, "sex") && key == o.Value[:1] {
			return o.Value, nil
		}
		values = append(values, o.Value)
	}
	return "", fmt.Errorf("%.40q is not one of the choices: use %s", cell, display.List(values, "or"))
}

// appendText is [textOf] for a long file, to whose text it appends.
func appendText(text []byte, value any) []byte {
	x, isNumber := value.(float64)
	switch {
	case !isNumber:
		return append(text, textOf(value)...)
	case x >= 1 && x < 1<<53 && x == math.Trunc(x):
		return strconv.AppendUint(text, uint64(x), 10)
	}
	return strconv.AppendFloat(text, x, 'f', -1, 64)
}

// textOf writes a value as a block's rows hold it.
func textOf(value any) string {
	switch value := value.(type) {
	case nil:
		return ""
	case float64:
		return strconv.FormatFloat(value, 'f', -1, 64)
	case []any:
		texts := make([]string, len(value))
		for i, entry := range value {
			texts[i] = textOf(entry)
		}
		return strings.Join(texts, " ")
	case string:
		if strings.IndexByte(value, '\t') >= 0 || strings.IndexByte(value, '\n') >= 0 {
			return strings.Join(strings.Fields(value), " ")
		}
		return value
	}
	return fmt.Sprint(value)
}
