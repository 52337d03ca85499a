package question

import (
	"math"
	"slices"
	"strings"

	"github.com/reservelab/reservelab/engine"
	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/engine/report"
)

func isUsed(path string, c form.Case, r *report.Report) bool {
	return c.Get(path) != nil &&
		!slices.ContainsFunc(r.Idle, func(idle form.Idle) bool { return form.Within(path, idle.Path) })
}

func isSimulated(c form.Case, r *report.Report) bool {
	return isUsed("scenarios.seed", c, r) || isUsed("rates.seed", c, r)
}

// usedInputs lists the paths of the values that a run used, in the order of the form.
func usedInputs(c form.Case, r *report.Report) (paths []string) {
	var visit func(f *form.Field, path string)
	visit = func(f *form.Field, path string) {
		if path == "version" || path == "method" || path != "" && !isUsed(path, c, r) {
			return
		}
		entries, isList := c.Get(path).([]any)
		group, isGroup := c.Get(path).(map[string]any)
		switch {
		case isList && f.Kind == form.List:
			for i := range entries {
				visit(f, form.Entry(path, i))
			}
		case isGroup && len(group) > 0:
			for _, child := range f.Fields {
				visit(child, form.Join(path, child.Key))
			}
		case isGroup && !f.Elective, isList && len(entries) == 0, isForUnheldFund(c, path):
		default:
			paths = append(paths, path)
		}
	}
	visit(engine.Fields(), "")
	return paths
}

// statedInputs is usedInputs less those that go without saying.
func statedInputs(c form.Case, r *report.Report) []string {
	return slices.DeleteFunc(usedInputs(c, r), func(path string) bool {
		return isDefault(c, path) && !defaultMatters(c, path)
	})
}

func isDefault(c form.Case, path string) bool {
	switch value := c.Get(path).(type) {
	case float64, string:
		return value == jsonValue(engine.Fields().Find(path).Default)
	}
	return false
}

func isForUnheldFund(c form.Case, path string) bool {
	switch group, key := splitPath(path); group {
	case "basis.drops", "basis.returns":
		return !holds(c, key)
	case "scenarios.correlations":
		// One that was changed alters the random numbers of the funds that are held.
		return isDefault(c, path) && !holdsPair(c, key)
	}
	return false
}

func holds(c form.Case, class string) bool {
	hasSome := func(group string) bool {
		amount, _ := engine.Fields().Find(form.Join(group, class)).Number(c.Get(form.Join(group, class)))
		return amount > 0
	}
	saysWhich := has(c, "contract.funds", "contract.allocation")
	return !saysWhich || hasSome("contract.funds") || hasSome("contract.allocation")
}

// holdsPair reports whether a case has both classes of a key such as "bond_money_market".
func holdsPair(c form.Case, pair string) bool {
	return !slices.ContainsFunc(engine.Fields().Find("contract.funds").Fields, func(class *form.Field) bool {
		return strings.Contains(pair, class.Key) && !holds(c, class.Key)
	})
}

// numberAt returns an input's value, or 0 if the case omits it.
func numberAt(c form.Case, path string) float64 {
	x, _ := engine.Fields().Find(path).Number(c.Get(path))
	return x
}

func isAtIssue(c form.Case) bool { return has(c, "contract") && numberAt(c, "contract.duration") == 0 }

// fundPaths lists the funds whose values a case gives.
func fundPaths(c form.Case) (paths []string) {
	for _, class := range engine.Fields().Find("contract.funds").Fields {
		if path := form.Join("contract.funds", class.Key); has(c, path) {
			paths = append(paths, path)
		}
	}
	return paths
}

func fundsTotal(c form.Case) (total float64) {
	for _, path := range fundPaths(c) {
		total += numberAt(c, path)
	}
	return total
}

// has reports whether a case gives any of some inputs.
func has(c form.Case, paths ...string) bool {
	return slices.ContainsFunc(paths, func(path string) bool { return c.Get(path) != nil })
}

func isFormulaReserve(c form.Case) bool {
	return c.Get("method") == "carvm" || c.Get("method") == "ag34"
}

func hasDeaths(c form.Case) bool {
	return has(c, "basis.mortality") && c.Get("basis.mortality") != "none"
}

// defaultMatters is false for a choice about something that the case does not have.
func defaultMatters(c form.Case, path string) bool {
	isReserve := isFormulaReserve(c)
	switch path {
	case "basis.mortality_share":
		return false
	case "basis.death_timing":
		return hasDeaths(c)
	case "basis.fractional_ages":
		duration, _ := c.Get("contract.duration").(float64)
		isYearly := isReserve && duration == math.Trunc(duration) && c.Get("basis.timing") != "continuous"
		return hasDeaths(c) && !isYearly
	case "basis.free_withdrawals":
		return has(c, "contract.surrender.free", "contract.surrender.free_earnings")
	case "contract.surrender.free_of":
		return has(c, "contract.surrender.free")
	case "contract.surrender.on":
		return has(c, "contract.surrender.rates")
	case "contract.death_benefit.pays":
		isCharged := has(c, "contract.surrender.rates", "contract.surrender.market_value_adjustment", "contract.bonus")
		return isCharged && (hasDeaths(c) || !isReserve)
	case "contract.death_benefit.withdrawals":
		return c.Get("basis.free_withdrawals") == "seriatim" ||
			has(c, "contract.withdrawals", "contract.required_distributions", "contract.living_benefit.withdrawal")
	}
	charge, refersBack := chargeMeant(path)
	return !refersBack || has(c, charge)
}

// chargeMeant returns the path of the charge that a label such as "That charge is on" follows in the form.
func chargeMeant(path string) (charge string, refersBack bool) {
	field := engine.Fields().Find(path)
	if !strings.HasPrefix(field.Label, thatCharge) {
		return "", false
	}
	group, _ := splitPath(path)
	siblings := engine.Fields().Find(group).Fields
	at := slices.Index(siblings, field)
	for at > 0 && strings.HasPrefix(siblings[at].Label, thatCharge) {
		at--
	}
	return form.Join(group, siblings[at].Key), true
}

const thatCharge = "That charge"

// removableParts lists the parts of a case that can be taken out whole, with no default in their place.
// The contract's own terms are not among them, since seeing that one does not bite is part of the work.
func removableParts(c form.Case, f *form.Field, path string) (paths []string) {
	if path == "contract" || path != "" && !has(c, path) {
		return nil
	}
	if f.Elective || f.Kind == form.List && f.Default == nil || path == "basis.mortality" && hasDeaths(c) {
		paths = append(paths, path)
	}
	if f.Kind == form.List {
		return paths
	}
	for _, child := range f.Fields {
		paths = append(paths, removableParts(c, child, form.Join(path, child.Key))...)
	}
	return paths
}
