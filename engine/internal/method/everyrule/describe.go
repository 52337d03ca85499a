package everyrule

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/reservelab/reservelab/engine/internal/actuarial/tail"
	"github.com/reservelab/reservelab/engine/internal/display"
	"github.com/reservelab/reservelab/engine/internal/each"
	"github.com/reservelab/reservelab/engine/internal/kit/reporting"
	"github.com/reservelab/reservelab/engine/internal/kit/reserving"
	"github.com/reservelab/reservelab/engine/report"
)

const (
	cashValueName    = "Cash surrender value"
	cashValueAssumes = "What the owner would be paid for ending the contract today."
)

func (c *comparison) Describe(r *report.Report) {
	r.Rules = []report.Rule{
		{
			Name:     cashValueName,
			Years:    "No statutory reserve may be lower",
			Assumes:  cashValueAssumes,
			Figure:   "cash_value",
			Shortcut: -1,
		},
	}
	for i := range rules {
		r.Rules = append(r.Rules, c.describeRule(i))
		r.Shortcuts = append(r.Shortcuts, c.shortcut(i))
	}
	r.Headline = c.headline() + c.caveat + c.refusals()
	r.Tables = []report.Table{rulesTable(r)}
	if len(c.outcomes) == len(c.runs) {
		c.describeAccounts(r)
	}
	c.passOnWarnings(r)
	r.Notef("Each rule's amount is for the whole contract, and the account goes towards it. " +
		"The part above the cash surrender value shows best how much a rule asks for.")
	r.Notef("Every rule here uses the same interest rate and mortality table, although in practice each rule " +
		"prescribes its own. Fair value uses risk-neutral scenarios, in which the funds earn only that " +
		"interest rate on average. The other rules that need scenarios share the ones in this case.")
	r.Notef("AG 43, which was the rule from 2009 until VM-21 replaced it, is not included. None of these amounts is fit for filing.")
	if c.law != nil {
		reserving.OfferValuationRate(r, c.interest, c.law)
		r.Notef("Every rule, including CARVM and AG 34, uses the interest rate of %s that you entered.", display.Percent(c.interest))
	}
	if c.source.Case.Get("reinsurance") != nil {
		r.Notef("The asset adequacy amount is after reinsurance. The other amounts are before reinsurance.")
	}
}

func (c *comparison) shortcut(i int) report.Shortcut {
	r := &rules[i]
	opens := report.Shortcut{Label: r.name, Changes: r.changes(), Beside: "method"}
	if o := c.amount(i, ownPoint); o != nil {
		opens.Message = fmt.Sprintf("Every rule shows %s for this rule. Here that amount is %s.", display.Dollars(o.Value), r.shownAs)
	}
	return opens
}

// refusals counts the rules that are for such a contract, but could not value it as it is entered.
func (c *comparison) refusals() string {
	if c.refused == 0 {
		return ""
	}
	return fmt.Sprintf(" %s cannot value the contract as it is entered.", display.Count(c.refused, "more rule"))
}

func (c *comparison) describeRule(i int) report.Rule {
	r, now := &rules[i], &c.points[ownPoint]
	shown := report.Rule{
		Name:     r.name,
		Years:    r.years,
		Assumes:  r.assumes,
		Figure:   r.key,
		Unfit:    c.unfit[i],
		Shortcut: i,
	}
	switch o := c.outcome(i, ownPoint); {
	case o == nil:
	case o.problem != "":
		shown.Unfit = o.problem
	default:
		shown.Above = o.Value - now.cash
		if net := o.Value - now.account; r.onAccount {
			adjustment := "plus"
			if net < 0 {
				adjustment = "less"
			}
			shown.Remark = fmt.Sprintf("The whole amount is the account of %s, %s %s for the guarantees after their charges.", display.Dollars(now.account), adjustment,
				display.Dollars(math.Abs(net)))
		} else if leftOut := r.leftOutOf(c.contract); leftOut != nil {
			shown.Remark = "This rule leaves out " + display.List(leftOut, "and") + "."
		}
	}
	return shown
}

func (c *comparison) headline() string {
	valued := slices.DeleteFunc(each.Index(len(rules)), func(i int) bool { return c.amount(i, ownPoint) == nil })
	byValue := func(i, j int) int { return cmp.Compare(c.above(i).Value, c.above(j).Value) }
	cash := display.Dollars(c.points[ownPoint].cash)
	waiting := slices.ContainsFunc(c.runs[len(c.outcomes):], func(r run) bool { return r.point == ownPoint })
	if len(valued) == 0 || waiting {
		return "The cash surrender value is " + cash + "."
	}
	least, most := slices.MinFunc(valued, byValue), slices.MaxFunc(valued, byValue)
	opening := "The cash surrender value is " + cash + ". On top of that"
	if len(valued) == 1 {
		return fmt.Sprintf("%s, the one rule that values this contract calls for %s.", opening, reporting.About(c.above(least)))
	}
	if display.Dollars(c.above(least).Value) == display.Dollars(c.above(most).Value) {
		return fmt.Sprintf("%s, every rule that applies calls for %s.", opening, reporting.About(c.above(least)))
	}
	return fmt.Sprintf("%s, the rules call for amounts from %s to %s.", opening, c.extreme(least, valued), c.extreme(most, valued))
}

// above returns what a rule holds today beyond the cash surrender value. The rule must have an amount.
func (c *comparison) above(rule int) tail.Estimate {
	o := c.amount(rule, ownPoint)
	return o.At(o.Value - c.points[ownPoint].cash)
}

// extreme gives the least or the greatest amount. It names every rule that sampling error could put in that place.
func (c *comparison) extreme(rule int, valued []int) string {
	amount, names := c.above(rule), []string{rules[rule].name}
	for _, i := range valued {
		if gap := c.above(i).Less(amount); i != rule && gap.Error >= 0.5 && !gap.Clear() {
			names = append(names, rules[i].name)
		}
	}
	if len(names) > 1 {
		return fmt.Sprintf("%s (%s, which are within sampling error)", reporting.About(amount), display.List(names, "or"))
	}
	return fmt.Sprintf("%s (%s)", reporting.About(amount), names[0])
}

func rulesTable(r *report.Report) report.Table {
	type row = report.Rule
	t := reporting.NewTable("rules", "Every rule", "What each rule calls for on this contract today.", r.Rules)
	figure := func(suffix string) func(*row) (float64, bool) {
		return func(rule *row) (float64, bool) {
			f := r.Figure(rule.Figure + suffix)
			return cmp.Or(f, &report.Figure{}).Value, f != nil
		}
	}
	t.Text("rule", "Rule", "The name of the rule.", func(rule *row) string { return rule.Name })
	t.AddWhere("amount", "Whole amount", "The amount held, including the account. It is blank if the rule does not apply.",
		report.Money, figure(""))
	t.AddWhere("standard_error", "Standard error", "How much the amount would typically move with another seed.",
		report.Money, figure("_standard_error"))
	t.AddWhere("above_cash_value", "Above the cash surrender value", "The whole amount less the cash surrender value.",
		report.Money, func(rule *row) (float64, bool) { return rule.Above, r.Figure(rule.Figure) != nil })
	t.Text("years", "In use", "When the rule applied to variable annuities in the US.",
		func(rule *row) string { return rule.Years })
	t.Text("assumes", "What it assumes", "The rule in a sentence or two.", func(rule *row) string { return rule.Assumes })
	t.Text("remark", "For this contract", "Why the rule does not apply, or what its amount includes or leaves out.",
		func(rule *row) string { return cmp.Or(rule.Unfit, rule.Remark) })
	return t.Table
}

// describeAccounts shows the rules that have an amount at every account value.
func (c *comparison) describeAccounts(r *report.Report) {
	if !slices.ContainsFunc(c.runs, func(u run) bool { return u.point != ownPoint }) {
		r.Notef("There is no chart, because this contract cannot be valued at other account values.")
		return
	}
	points := each.Index(len(factors))
	t := reporting.NewTable("by_account", "At other account values",
		"Each rule's whole amount if the account were smaller or larger. The benefit bases and the scenarios stay as they are.", points)
	t.Money("account_value", "Account value", "The account, with today's mix of funds.",
		func(p *int) float64 { return c.points[*p].account })
	t.Money("cash_value", cashValueName, "What a surrender would pay.", func(p *int) float64 { return c.points[*p].cash })
	chart := report.Chart{
		Key:   "by_account",
		Title: "Each rule as the account falls and rises",
		Caption: "Each line is the amount above the cash surrender value, with the guarantees unchanged. " +
			"A dashed line is a formula, which uses no scenarios.",
		X:      report.Axis{Label: "Account value", Unit: report.Money},
		Y:      report.Axis{Label: "Above the cash surrender value", Unit: report.Money, FromZero: true},
		Points: t.Column("account_value").Values,
	}
	for i := range rules {
		rule := &rules[i]
		if c.amount(i, ownPoint) == nil {
			continue
		}
		if at := slices.IndexFunc(points, func(p int) bool { return c.amount(i, p) == nil }); at >= 0 {
			r.Notef("%s is not on the chart. At an account of %s: %s", rule.name, display.Dollars(c.points[at].account),
				c.outcome(i, at).problem)
			continue
		}
		t.Money(rule.key, rule.name, rule.assumes, func(p *int) float64 { return c.amount(i, *p).Value })
		line := rule.series()
		line.Values = each.Map(points, func(p int) float64 { return c.amount(i, p).Value - c.points[p].cash })
		chart.Series = append(chart.Series, line)
	}
	r.Tables = append(r.Tables, t.Table)
	if last := len(chart.Series) - 1; last >= 0 {
		chart.Mark = &report.Mark{Label: "Today", Point: ownPoint, Value: chart.Series[last].Values[ownPoint]}
		r.Charts = []report.Chart{chart}
	}
}

// sameWords lets the methods' warnings match, where each has its own word for its result.
var sameWords = strings.NewReplacer("the reserve may", "the amount may", "the need may", "the amount may",
	"the value may", "the amount may")

// passOnWarnings gives each warning once, with the rules that it is about.
func (c *comparison) passOnWarnings(r *report.Report) {
	var warnings []string
	about := map[string][]string{}
	for i := range rules {
		for _, warning := range cmp.Or(c.amount(i, ownPoint), &outcome{}).warnings {
			warning = sameWords.Replace(warning)
			if about[warning] == nil {
				warnings = append(warnings, warning)
			}
			about[warning] = append(about[warning], rules[i].name)
		}
	}
	for _, warning := range warnings {
		r.Warnf("%s: %s", display.List(about[warning], "and"), warning)
	}
}
