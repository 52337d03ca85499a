// Package results shows a report: the headline, figures, charts and tables of any method, and the working of any number.
// It also holds the parts that only paper has, which are drawn when printing starts, so that typing never pays for them.
package results

import (
	"cmp"
	"strconv"

	"github.com/a-h/templ"

	"github.com/reservelab/reservelab/engine"
	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/engine/report"
	"github.com/reservelab/reservelab/wasm/ui/internal/action"
	"github.com/reservelab/reservelab/wasm/ui/internal/calculation"
	"github.com/reservelab/reservelab/wasm/ui/internal/lookup"
)

// Outcome is what has come of the case.
type Outcome interface {
	Result() calculation.Result
	Reported() form.Case
	Problems() form.Problems
	Running() bool
}

// Cases holds the case in view.
type Cases interface {
	Current() form.Case
	Method() engine.Method
	OpenDerived(c form.Case, message string)
	OpenRule(method, message string)
	CloseRule()
	WayBack() templ.Component
	InScratch() bool
}

// Form takes the edits that are made from a report, and knows which inputs a study can change.
type Form interface {
	Restructure(form.Case)
	Variables() (titles []string, groups [][]form.Option)
	Matching(query string) (paths []string)
}

// Working explains a number of the report.
type Working interface {
	Subject() *report.Ref
	Lit() map[report.Ref]string
	Explain(report.Ref)
	Close()
}

// Host is what only the browser can do.
type Host interface{ Focus(id string) }

// Needs is what a view is given.
type Needs struct {
	Host    Host
	Outcome Outcome
	Cases   Cases
	Form    Form
	Working Working
}

// View holds how the report is being looked at.
type View struct {
	needs Needs
	// shown is the whole report, or else its report on one scenario.
	shown *report.Report
	// scenario is the number of that scenario, or 0.
	scenario int
	// asked, unless nil, is the number of one that has been asked for and has yet to come.
	asked    *int
	table    string
	firstRow int
	probe    probe
	lastPin  lastPin
	typed    typedValue
	// query is what has been typed to find an input for a study.
	query string
	// side is the side of a comparison that the table shows.
	side   string
	letter letter
}

// New returns a view with no report yet.
func New(needs Needs) *View { return &View{needs: needs} }

// Actions returns what the view handles.
func (v *View) Actions() action.Handlers {
	return action.Merge(v.studyActions(), v.searchActions(), action.Handlers{
		"scenario": v.chooseScenario,
		"shortcut": v.takeShortcut,
		"rules":    action.Plain(v.returnToRules),
		"table":    v.chooseTable,
		"rows":     v.turnPage,
		"cell":     v.chooseCell,
		"point":    v.pointAt,
		"unpoint":  action.Plain(v.unpoint),
		"step":     v.stepProbe,
		"drag":     v.drag,
		"nudge":    v.nudge,
		"pick":     v.pick,

		"outlook":      v.chooseOutlook,
		"replay":       v.replay,
		"handout-page": v.choosePage,
	})
}

// Shown returns the report on the page, or nil.
func (v *View) Shown() *report.Report { return v.shown }

// Stale reports whether the case has problems, and so is not the one that the report is of.
func (v *View) Stale() bool { return len(v.needs.Outcome.Problems()) > 0 }

// Reset makes way for another case.
func (v *View) Reset() { *v = View{needs: v.needs, shown: v.whole(), lastPin: v.lastPin} }

// ReportChanged shows a new report in the way that the last was being looked at.
func (v *View) ReportChanged() {
	v.rememberPin()
	v.showScenario(*cmp.Or(v.asked, &v.scenario), func() {})
}

// Retitle gives the scenario on show the title that the whole report now has.
func (v *View) Retitle() { v.shown.Title = v.whole().Title }

func (v *View) whole() *report.Report { return v.needs.Outcome.Result().Report }

// part names what the report is made of.
func (v *View) part() string { return cmp.Or(v.whole().Part, "scenario") }

// showScenario shows one scenario's own report or, if there is no such scenario, the whole. It calls then once that
// is so, which for a heavy case is later.
func (v *View) showScenario(number int, then func()) {
	asked := &number
	v.asked = asked
	show := func(one *report.Report) {
		if v.asked != asked {
			return
		}
		v.asked, v.shown, v.scenario = nil, v.whole(), 0
		if one != nil {
			v.shown, v.scenario = one, number
			v.Retitle()
		}
		then()
	}
	if open := v.needs.Outcome.Result().OpenPart; number > 0 && open != nil {
		open(number, show)
	} else {
		show(nil)
	}
}

func (v *View) chooseScenario(e action.Event) {
	number, _ := strconv.Atoi(e.Arg)
	v.openScenario(number)
}

func (v *View) openScenario(number int) {
	v.needs.Working.Close()
	v.showScenario(number, func() {
		v.firstRow = 0
		v.unpoint()
		v.needs.Working.Close()
		v.needs.Host.Focus("summary")
	})
}

func (v *View) takeShortcut(e action.Event) {
	i, err := strconv.Atoi(e.Arg)
	if err != nil || v.shown == nil || i >= len(v.shown.Shortcuts) {
		return
	}
	cases := v.needs.Cases
	c := cases.Current().Apply(v.shown.Shortcuts[i].Changes)
	if lookup.MethodOf(c) == cases.Method().Key {
		v.needs.Form.Restructure(c)
		return
	}
	if shortcut := v.shown.Shortcuts[i]; len(v.shown.Rules) > 0 {
		v.forgetFigure()
		// Only the method changes. The shortcut would also remove a hedge or a block that the user added in the rule.
		cases.OpenRule(lookup.MethodOf(c),
			cmp.Or(shortcut.Message, "This is the same contract, under "+shortcut.Label+"."))
	} else {
		cases.OpenDerived(c, cmp.Or(shortcut.Message, "Opened as a new case."))
	}
}

// returnToRules takes the contract back to the list of rules, with any changes that have been made to it.
func (v *View) returnToRules() {
	v.forgetFigure()
	v.needs.Cases.CloseRule()
	v.needs.Host.Focus("summary")
}

// tickerFigure returns the one figure that answers a report's question. An illustration's is the first that it quotes.
func tickerFigure(r *report.Report) *report.Figure {
	if keys := quoted(r); len(keys) > 0 {
		return r.Figure(keys[0])
	}
	return &r.Figures[0]
}

// leadsWithChart reports whether a report's first chart is its answer, and so comes straight after the headline.
func leadsWithChart(r *report.Report) bool {
	return len(r.Charts) > 0 && (r.Study != nil || len(r.Rules) > 0)
}
