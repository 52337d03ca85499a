package results

import (
	"cmp"
	"math"
	"reflect"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/reservelab/reservelab/engine"
	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/engine/report"
	"github.com/reservelab/reservelab/wasm/ui/internal/action"
	"github.com/reservelab/reservelab/wasm/ui/internal/lookup"
)

// This file has the controls of "What if". They only edit the study in the case, which is then calculated as usual.

const (
	varyKind    = "vary"
	solveKind   = "solve"
	replayKind  = "replay"
	compareKind = "compare"

	figuresPath = "study.figures"
	solvedPath  = "study.for"
	targetPath  = "study.until"

	// everyRule is the key of the method whose replay follows all of its rules unless a figure is chosen.
	everyRule = "every_rule"
)

var studyKinds = []form.Option{
	{Value: varyKind, Label: "Vary an input"},
	{Value: "stress", Label: "Stress test"},
	{Value: solveKind, Label: "Solve for an input"},
	{Value: replayKind, Label: "Replay history"},
	{Value: compareKind, Label: "Compare"},
}

// typedValue keeps text as it was typed for as long as the case has the value that it gave, so that the caret stays put.
type typedValue struct {
	path, text string
	value      any
}

func (v *View) studyActions() action.Handlers {
	return action.Handlers{
		"what-if":      v.askWhatIf,
		"study":        func(e action.Event) { v.startStudy(e.Arg, v.chosenFigure()) },
		"study-close":  action.Plain(v.closeStudy),
		"study-figure": v.chooseFigure,
		"study-input":  v.chooseInput,
		"study-value":  v.typeValue,
		"open-run":     func(e action.Event) { number, _ := strconv.Atoi(e.Arg); v.openRun(number) },
		"pin":          action.Plain(v.togglePin),
		"pin-again":    func(action.Event) { v.compareWith(v.lastPin.source) },
		"unpinned":     action.Plain(v.returnToPin),
		"view":         v.chooseSide,
	}
}

func (v *View) current() form.Case { return v.needs.Cases.Current() }

func (v *View) studyText(path string) string {
	text, _ := v.current().Get(path).(string)
	return text
}

func (v *View) studyKind() string { return v.studyText("study.kind") }

func (v *View) chosenFigure() string { return v.studyText(form.Entry(figuresPath, 0)) }

// study returns the report of the study or comparison on the page, or nil.
func (v *View) study() *report.Report {
	if whole := v.whole(); whole != nil && whole.Study != nil {
		return whole
	}
	return v.comparison()
}

func (v *View) askWhatIf(e action.Event) {
	v.startStudy(varyKind, e.Arg)
	v.needs.Host.Focus("study-input:" + variedPath(0))
}

func variedPath(i int) string { return form.Entry("study.by", i) + ".path" }

func valuesPath(i int) string { return form.Entry("study.by", i) + ".values" }

// startStudy replaces the study with one that has an answer at once. It keeps any pinned case for later.
func (v *View) startStudy(kind, figure string) {
	c := v.current()
	var figures []string
	if figure != "" && (kind != replayKind || lookup.MethodOf(c) != everyRule) {
		figures = []string{figure}
	}
	var next form.Case
	switch kind {
	case v.studyKind():
		return
	case compareKind:
		v.compare()
		return
	case varyKind:
		next = engine.Vary(c, []engine.Variation{{Path: v.firstInput(false)}}, figures...)
	case solveKind:
		next = engine.Solve(c, v.firstInput(true), figure, v.firstTarget()).With(figuresPath, asList(figures))
	case replayKind:
		next = engine.Replay(c, 2007, 6, figures...)
	default:
		next = engine.Stress(c, figures...)
	}
	v.lookAfresh()
	v.needs.Form.Restructure(next.With(lookup.PinnedPath, c.Get(lookup.PinnedPath)))
}

// asList keeps an empty list out of the case.
func asList(keys []string) any {
	if len(keys) == 0 {
		return nil
	}
	return keys
}

// lookAfresh forgets what was being looked at in a report that is about to be replaced by one of another kind.
func (v *View) lookAfresh() {
	v.needs.Working.Close()
	v.unpoint()
	v.table, v.firstRow, v.scenario = "", 0, 0
	v.query = ""
}

func (v *View) closeStudy() {
	v.lookAfresh()
	if _, isPinned := lookup.Pinned(v.current()); isPinned {
		v.compare()
	} else {
		v.needs.Form.Restructure(lookup.WithoutStudy(v.current()))
	}
	v.needs.Host.Focus("summary")
}

// variables lists the inputs that can be chosen. The few that the case gives come before the many that it leaves out.
func (v *View) variables(onlyNumbers bool) (titles []string, groups [][]form.Option) {
	allTitles, all := v.needs.Form.Variables()
	for _, given := range []bool{true, false} {
		for i, title := range allTitles {
			inputs := slices.DeleteFunc(slices.Clone(all[i]), func(o form.Option) bool {
				isGiven := o.Value == lookup.AccountValuePath || v.current().Get(o.Value) != nil
				return isGiven != given || onlyNumbers && !fieldFor(o.Value).Numeric()
			})
			if !given {
				title += ": other inputs"
			}
			if len(inputs) > 0 {
				titles, groups = append(titles, title), append(groups, inputs)
			}
		}
	}
	return titles, groups
}

// fieldFor describes the values that are typed for an input. The funds are typed as one amount.
func fieldFor(path string) *form.Field {
	field := engine.Fields().Find(path)
	switch {
	case field == nil:
		return &form.Field{}
	case path == lookup.AccountValuePath:
		return field.Fields[0]
	}
	single := *field
	single.Series = false
	return &single
}

// firstInput returns the input of the study before, or else the one that the user most likely has in mind.
func (v *View) firstInput(onlyNumbers bool) string {
	likely := []string{v.studyText(variedPath(0)), v.studyText(solvedPath)}
	if lookup.Years(v.current()) > 0 {
		likely = append(likely, lookup.AccountValuePath)
	}
	for _, slider := range v.needs.Cases.Method().Sliders {
		if v.current().Get(slider.Path) != nil {
			likely = append(likely, slider.Path)
		}
	}
	_, groups := v.variables(onlyNumbers)
	for _, path := range likely {
		if isOffered(groups, path) {
			return path
		}
	}
	if len(groups) == 0 {
		return ""
	}
	return groups[0][0].Value
}

// followed returns the figure that the study follows, with its value in the case as entered, or nil.
func (v *View) followed() *report.Figure {
	whole := v.whole()
	switch {
	case whole == nil || len(whole.Figures) == 0:
		return nil
	case whole.Study != nil:
		return whole.Figure(whole.Study.Figure)
	}
	return cmp.Or(whole.Figure(v.chosenFigure()), &whole.Figures[0])
}

// firstTarget returns a round value a little above the figure's own.
func (v *View) firstTarget() float64 {
	figure := v.followed()
	if figure == nil {
		return 0
	}
	target, _ := strconv.ParseFloat(strconv.FormatFloat(figure.Value+math.Abs(figure.Value)/10, 'g', 2, 64), 64)
	return target
}

// figureChoices lists the figures that the study could follow, and says which it does.
func (v *View) figureChoices() (choices []form.Option, chosen string) {
	chosen = v.chosenFigure()
	allRules := v.studyKind() == replayKind && lookup.MethodOf(v.current()) == everyRule
	if allRules {
		choices = []form.Option{{Label: "Every rule"}}
	}
	if r := v.study(); r != nil {
		choices = append(choices, r.Study.Choices...)
		if !allRules {
			chosen = cmp.Or(chosen, r.Study.Figure)
		}
	}
	if !slices.ContainsFunc(choices, func(o form.Option) bool { return o.Value == "" || o.Value == chosen }) {
		choices = append(choices, form.Option{Label: "The headline figure"})
	}
	return choices, chosen
}

func (v *View) chooseFigure(e action.Event) {
	v.unpoint()
	v.needs.Form.Restructure(v.current().With(figuresPath, asList(strings.Fields(e.Value))))
}

// chooseInput takes the path within the study that names the input. The values of the input before it do not carry over.
func (v *View) chooseInput(e action.Event) {
	v.unpoint()
	c := v.current().With(e.Arg, e.Value)
	if entry, isVaried := strings.CutSuffix(e.Arg, ".path"); isVaried && e.Value == "" {
		c = c.With(entry, nil)
	} else if isVaried {
		c = c.With(entry+".values", nil)
	}
	v.needs.Form.Restructure(c)
}

// fieldOfBox describes what is typed in the box for a path within the study.
func (v *View) fieldOfBox(path string) *form.Field {
	if entry, isValues := strings.CutSuffix(path, ".values"); isValues {
		return fieldFor(v.studyText(entry + ".path"))
	}
	if path != targetPath {
		return fieldFor(path)
	}
	field := &form.Field{Kind: form.Number}
	switch cmp.Or(v.followed(), &report.Figure{}).Unit {
	case report.Money:
		field.Kind = form.Money
	case report.Rate, report.FineRate:
		field.Kind = form.Rate
	default:
	}
	return field
}

// typeValue leaves it to the engine to refuse what is wrong, so text that is no number goes into the case as it is.
func (v *View) typeValue(e action.Event) {
	field := v.fieldOfBox(e.Arg)
	value, _ := field.FromTyped(e.Value)
	if strings.HasSuffix(e.Arg, ".values") {
		var values []any
		for _, text := range splitValues(e.Value, field) {
			one, err := field.FromTyped(text)
			if _, isNumber := one.(float64); isNumber && err != nil && field.Kind == form.Rate {
				one = field.ToTyped(one) + "%" // so that the refusal does not take it for a mistyped decimal
			}
			values = append(values, one)
		}
		if value = nil; values != nil {
			value = values
		}
	}
	v.typed = typedValue{path: e.Arg, text: e.Value, value: value}
	v.unpoint()
	v.needs.Form.Restructure(v.current().With(e.Arg, value))
}

var withSeparators = regexp.MustCompile(`^-?\$?\d{1,3}(,\d{3})+(\.\d*)?$`)

// splitValues parts a list at spaces, semicolons and commas, but not at the commas within an amount such as 100,000.
func splitValues(text string, field *form.Field) (values []string) {
	for word := range strings.FieldsSeq(strings.NewReplacer(" %", "%", ";", " ").Replace(text)) {
		if word = strings.Trim(word, ","); field.Kind == form.Money && withSeparators.MatchString(word) {
			values = append(values, word)
		} else {
			values = append(values, strings.FieldsFunc(word, func(r rune) bool { return r == ',' })...)
		}
	}
	return values
}

func (v *View) boxText(path string) string {
	value := v.current().Get(path)
	if v.typed.path == path && reflect.DeepEqual(v.typed.value, value) {
		return v.typed.text
	}
	return v.fieldOfBox(path).ToTyped(value)
}

// openRun opens one of the cases that the study ran. The browser's Back button returns to the study.
func (v *View) openRun(number int) {
	r := v.study()
	if r == nil || number < 1 || number > len(r.Study.Cases) {
		return
	}
	run, c := r.Study.Cases[number-1], v.needs.Outcome.Reported()
	if lookup.IsExample(c) {
		c = c.With("title", nil) // it describes the example's own inputs
	}
	v.needs.Cases.OpenDerived(c.Apply(run.Changes), "This is the case "+run.Label+".")
}

// forgetFigure is for a move between Every rule and one of its rules, whose figures have other keys. A comparison goes
// on with the headline figure, and any other study is closed.
func (v *View) forgetFigure() {
	switch {
	case v.studyKind() == compareKind && v.chosenFigure() != "":
		v.chooseFigure(action.Event{})
	case v.studyKind() != compareKind && v.studyKind() != "":
		v.closeStudy()
	}
}

func isOffered(groups [][]form.Option, path string) bool {
	return slices.ContainsFunc(slices.Concat(groups...), func(o form.Option) bool { return o.Value == path })
}

// canStudy reports whether a study can be started from the figures on the page.
func (v *View) canStudy() bool {
	return v.scenario == 0 && v.shown.Study == nil && len(v.shown.Figures) > 0 && len(v.needs.Cases.Method().Sections) > 0
}
