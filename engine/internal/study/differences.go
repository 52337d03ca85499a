package study

import (
	"reflect"
	"slices"
	"strings"

	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/engine/internal/display"
	"github.com/reservelab/reservelab/engine/internal/kit/declare"
)

// This file finds the inputs in which two cases differ, and sorts them into the steps of a comparison.

// group is one step of a comparison.
type group int

// The groups, in the order in which a comparison takes them.
const (
	timeGroup group = iota
	marketGroup
	termsGroup
	assumptionsGroup
	methodGroup
	groups
)

var groupNames = [groups]string{"time", "market", "terms", "assumptions", "method"}

var groupCauses = [groups]string{"time", "the market", "the contract's terms", "the assumptions", "the method"}

// groupPaths gives the group of everything within each path. The first match counts, and the rest are assumptions.
var groupPaths = []struct {
	group group
	paths []string
}{
	{methodGroup, []string{"method"}},
	{timeGroup, []string{"valuation_date", "contract.issue_date", "contract.duration", "contract.after_withdrawals",
		"contract.surrender.nonforfeiture.amount", "vm21.valuation_year", "basis.improvement.valuation_year",
		"ulsg.duration", "payout.months_paid", "payout.alive", "assets.valuation_date"}},
	{marketGroup, []string{fundsPath, "contract.account_value", "contract.surrender.market_value_adjustment.rate_now",
		"contract.required_distributions.balance", "market", "treasury", "vm21.treasury_10y", "fair_value.volatility",
		"payout.payment_now", "valuation_rate.average_12_months", "valuation_rate.average_36_months", "assets.bonds",
		"ulsg.discount", "monthly_returns"}},
	{assumptionsGroup, declare.Under("ulsg", "experience", "expenses", "margins", "ag38", "capital", "capital_values",
		"target_surplus", "statement", "block")},
	{termsGroup, []string{"contract", "contracts", "reinsurance", "payout", "ulsg", "illustration", "spda.cells",
		"spda.surrender_rates", "spda.free", "spda.annual_fee"}},
}

// groupOf returns the step that changes a path. A benefit base belongs with what moved it: the market for a step-up,
// and otherwise time, if any has passed.
func groupOf(path string, timePassed bool) group {
	isBase := form.Within(path, "contract") && (strings.HasSuffix(path, ".base") || strings.HasSuffix(path, ".remaining"))
	switch {
	case isBase && (strings.Contains(path, ".ratchet.") || strings.Contains(path, ".reset.") || strings.Contains(path, ".step_up.")):
		return marketGroup
	case isBase && timePassed:
		return timeGroup
	}
	for _, entry := range groupPaths {
		if slices.ContainsFunc(entry.paths, func(holder string) bool { return form.Within(path, holder) }) {
			return entry.group
		}
	}
	return assumptionsGroup
}

// notInputs lists the keys that describe a case, and move none of its figures.
var notInputs = []string{"title", "version", declare.FileNotesKey, "illustration.unconfirmed"}

// differences lists the paths under a group at which two cases differ, in the order of the fields. A list counts as one
// value, and so does a rider that only one of the cases has.
func differences(f *form.Field, path string, a, b form.Case) (paths []string) {
	for _, child := range f.Fields {
		at := form.Join(path, child.Key)
		before, after := a.Get(at), b.Get(at)
		switch {
		case before == nil && after == nil, slices.Contains(notInputs, at):
		case child.Kind == form.Group && (!child.Elective || before != nil && after != nil):
			paths = append(paths, differences(child, at, a, b)...)
		case !same(child, before, after):
			paths = append(paths, at)
		}
	}
	return paths
}

// same reports whether two values mean the same, as "4%" and 0.04 do.
func same(f *form.Field, a, b any) bool {
	listA, isList := a.([]any)
	if listB, bothLists := b.([]any); isList && bothLists && f.Numeric() {
		return slices.EqualFunc(listA, listB, func(a, b any) bool { return same(f, a, b) })
	}
	x, isNumber := f.Number(a)
	if y, bothNumbers := f.Number(b); isNumber && bothNumbers {
		return x == y
	}
	return reflect.DeepEqual(a, b)
}

// changedInput is one line of the list of inputs that differ.
type changedInput struct{ path, label, from, to string }

// longestListed is the most entries of a list that are shown one by one.
const longestListed = 24

// listChanged describes how two cases differ at a path, going into groups and short lists.
func (c *comparison) listChanged(path string) (lines []changedInput) {
	field := c.catalog.Fields.Find(path)
	before, after := c.from.source.Get(path), c.to.source.Get(path)
	if same(field, before, after) {
		return nil
	}
	isEntry, longest := strings.HasSuffix(path, "]"), max(length(before), length(after))
	switch {
	case field.Kind == form.List && !isEntry && longest <= longestListed:
		for i := range longest {
			lines = append(lines, c.listChanged(form.Entry(path, i))...)
		}
		return lines
	case field.Kind == form.Group || isEntry:
		if field.Elective && (before == nil || after == nil) {
			lines = []changedInput{{path, c.catalog.InputLabel(path), elected(before), elected(after)}}
		}
		for _, child := range field.Fields {
			lines = append(lines, c.listChanged(form.Join(path, child.Key))...)
		}
		return lines
	}
	line := changedInput{path, c.catalog.InputLabel(path), briefly(field, before), briefly(field, after)}
	if line.from == line.to {
		line.to += ", with other values"
	}
	return []changedInput{line}
}

func elected(group any) string {
	if group == nil {
		return "No"
	}
	return "Yes"
}

// length returns the number of entries in a list, or of contracts in a block's rows.
func length(value any) int {
	if rows, isText := value.(string); isText {
		return strings.Count(strings.TrimRight(rows, "\n"), "\n")
	}
	entries, _ := value.([]any)
	return len(entries)
}

// briefly writes a value, or only its size if it is the data of a file.
func briefly(f *form.Field, value any) string {
	if _, isText := value.(string); isText && length(value) > 0 {
		return display.Count(length(value), "contract")
	}
	if length(value) > longestListed || f.Kind == form.List && value != nil {
		return "a list of " + display.Grouped(float64(length(value)), 0)
	}
	return (&Input{field: f}).describe(value)
}
