package editor

import (
	"slices"
	"strconv"
	"strings"

	"github.com/reservelab/reservelab/engine"
	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/engine/report"
	"github.com/reservelab/reservelab/wasm/internal/blob"
	"github.com/reservelab/reservelab/wasm/ui/internal/lookup"
)

const longestListShown = blob.LongestEdited

var titleSection = form.Section{Title: "This case", Open: true, Paths: []string{"title"}}

// panels returns the form as it stands, which is laid out again only after something in it has changed.
func (ed *Editor) panels() []panel {
	// A long run finds its problems after the case has changed.
	problems := ed.needs.Outcome.Problems()
	if ed.laidOut != nil && slices.Equal(problems, ed.laidOutWith) {
		return ed.laidOut
	}
	ed.laidOutWith = problems
	sections := ed.needs.Cases.Method().Sections
	if ed.advising() {
		ed.laidOut = ed.newLayout().conversation(sections)
	} else {
		l := ed.newLayout()
		ed.laidOut = l.panels(append(l.withDatesApart(sections), titleSection))
		ed.unfoldLivingBenefit()
	}
	for i := range ed.laidOut {
		ed.hideSpare(&ed.laidOut[i])
	}
	ed.addSliders(ed.laidOut)
	return ed.laidOut
}

// unfoldLivingBenefit opens the section of a living benefit that the case came with, which is then its subject.
func (ed *Editor) unfoldLivingBenefit() {
	const path = "contract.living_benefit"
	if ed.cameWith == nil {
		ed.cameWith = new(ed.current())
	}
	benefits, _ := ed.cameWith.Get(path).(map[string]any)
	for i := range ed.laidOut {
		if p := &ed.laidOut[i]; len(benefits) > 0 && slices.Contains(p.Paths, path) {
			p.Open = true
		}
	}
}

// layout turns fields into controls, once.
type layout struct {
	editor *Editor
	// source has the values, and shape says where their fields go.
	source, shape form.Case
	problems      form.Problems
	// report is nil if there is none yet.
	report *report.Report
	// placed holds the paths that have a control. A field appears in the first section that names it.
	placed map[string]bool
	// advising puts labels and messages in an adviser's words.
	advising bool
	// existing is set if the form is laid out for a contract that the client already has.
	existing bool
}

func (ed *Editor) newLayout() *layout {
	shape := ed.current()
	if ed.shape != nil {
		shape = *ed.shape
	}
	return &layout{
		editor:   ed,
		source:   ed.current(),
		shape:    shape,
		problems: ed.problems(),
		report:   ed.needs.Outcome.Report(),
		placed:   map[string]bool{},
		advising: ed.advising(),
		existing: lookup.IsExisting(shape),
	}
}

func (l *layout) panels(sections []form.Section) []panel {
	var panels []panel
	for _, section := range sections {
		p := panel{Section: section, controls: make([]control, 0, len(section.Paths))}
		for _, path := range l.pathsOf(section) {
			p.controls = l.appendControl(p.controls, engine.Fields().Find(path), path)
		}
		if len(p.controls) > 0 {
			p.dropRepeatedHeading()
			panels = append(panels, p)
		}
	}
	return panels
}

// datePaths are the dates that may take the place of a contract's age at issue and its years since issue.
var datePaths = []string{"contract.birth_date", lookup.IssueDatePath, lookup.ValuationDatePath}

// withDatesApart moves the dates to a folded section at the end if the case has none, so that the inputs that it does
// use fit the first screen.
func (l *layout) withDatesApart(sections []form.Section) []form.Section {
	sections = slices.Clone(sections)
	isGiven := func(path string) bool { return l.shape.Get(path) != nil }
	i := slices.IndexFunc(sections, func(s form.Section) bool { return slices.Contains(s.Paths, lookup.IssueDatePath) })
	if i < 0 || slices.ContainsFunc(datePaths, isGiven) {
		return sections
	}
	sections[i].Paths = slices.DeleteFunc(slices.Clone(sections[i].Paths),
		func(path string) bool { return slices.Contains(datePaths, path) })
	return append(sections, form.Section{Title: "Dates in place of ages", Paths: datePaths})
}

// pathsOf puts the allocation, and any total that it divides, where the funds would be, since it stands for them.
func (l *layout) pathsOf(section form.Section) []string {
	const allocation = "contract.allocation"
	funds := slices.Index(section.Paths, lookup.AccountValuePath)
	if funds < 0 || l.shape.Get(lookup.AccountValuePath) != nil || l.shape.Get(allocation) == nil {
		return section.Paths
	}
	if l.shape.Get(lookup.TotalPath) != nil {
		return slices.Insert(slices.Clone(section.Paths), funds, lookup.TotalPath, allocation)
	}
	return slices.Insert(slices.Clone(section.Paths), funds, allocation)
}

func (l *layout) appendControl(controls []control, field *form.Field, path string) []control {
	if l.placed[path] || !field.Applies(l.source) || l.hidesBase(path) {
		return controls
	}
	l.placed[path] = true
	c := l.control(field, path)
	switch {
	case path == "contracts" && !c.on:
		return controls
	case path == "contracts":
		c.text = l.describeBlock()
	case field.Kind == form.List:
		if entries := blob.Count(l.source.Get(path)); entries > longestListShown {
			c.text = count(entries) + " entries, which are too many to edit here."
		} else {
			c.children = l.entries(field, path, entries)
		}
	case field.Kind == form.Group && (c.on || !field.Elective):
		c.children = l.children(field, path)
		if len(c.children) == 0 && !field.Elective {
			return controls
		}
	}
	return append(controls, c)
}

func count(n int) string { return report.Plain.Cell(float64(n)) }

func (l *layout) describeBlock() string {
	name, _ := l.source.Get("contracts.name").(string)
	contracts := blob.Count(l.source.Get("contracts.rows"))
	return count(contracts) + " from “" + name + "”. The file's columns replace the values below."
}

func (l *layout) entries(field *form.Field, listPath string, length int) []control {
	entries := slices.Grow([]control(nil), length)
	for i := range length {
		entry := l.entry(field, listPath, i)
		entry.children = l.children(field, entry.path)
		entries = append(entries, entry)
	}
	return entries
}

func (l *layout) entry(field *form.Field, listPath string, index int) control {
	path := form.Entry(listPath, index)
	return control{
		Field:   field,
		path:    path,
		isEntry: true,
		heading: field.Unit + " " + strconv.Itoa(index+1),
		idle:    l.idleAt(path),
		fault:   l.faultAt(path, field),
	}
}

func (l *layout) children(field *form.Field, path string) []control {
	children := slices.Grow([]control(nil), len(field.Fields))
	for _, child := range field.Fields {
		children = l.appendControl(children, child, form.Join(path, child.Key))
	}
	return children
}

func (l *layout) control(field *form.Field, path string) control {
	value := l.source.Get(path)
	c := control{
		Field:   field,
		path:    path,
		heading: field.Label,
		fault:   l.faultAt(path, field),
		idle:    l.idleAt(path),
		on:      value != nil && value != false,
		helping: l.editor.helping[path],
	}
	if c.fault == "" && l.problems == nil {
		c.doubt = l.doubtAt(path)
	}
	// A box that has yet to be reached is no mistake.
	if _, touched := l.editor.typed[path]; value == lookup.Blank && !touched {
		c.on, c.awaited, c.fault = false, true, ""
	}
	typed, wasTyped := l.editor.typed[path]
	if wasTyped {
		c.text = typed.text
	} else if field.Kind != form.Group && field.Kind != form.List {
		c.text = field.ToTyped(value)
	}
	if field.Kind == form.Choice && c.text == "" {
		c.text = field.ToTyped(field.Default)
	}
	if group, isEvery := strings.CutSuffix(path, ".every"); isEvery && stepsByMonths(l.source, group) {
		withoutDefault := *field // a field with a default is always shown, but the months have taken this one's place
		withoutDefault.Default = nil
		c.Field = &withoutDefault
	}
	c.offer, c.shortcut = l.shortcutBeside(path)
	if l.advising {
		if !stepsByMonths(l.source, path) { // an adviser's name for it says that it is annual
			c.relabel(lookup.AdviserLabel(path, field))
		}
		if c.fault != "" {
			c.fault = lookup.InWords(c.fault)
		}
	}
	return c
}

// shortcutBeside returns the label and index of the report's shortcut for a field, if it has one.
func (l *layout) shortcutBeside(path string) (label string, index int) {
	if l.report == nil {
		return "", 0
	}
	for i, shortcut := range l.report.Shortcuts {
		if shortcut.Beside == path && !shortcut.Chosen {
			label, index = shortcut.Label, i
		}
	}
	return label, index
}

// faultAt returns the message to show beside a field.
func (l *layout) faultAt(path string, field *form.Field) string {
	fault := l.editor.typed[path].fault
	if fault != "" {
		return fault
	}
	for _, problem := range l.problems {
		if concerns(problem, path, field) {
			_, message := lookup.ProblemInWords(problem)
			return message
		}
	}
	return ""
}

// doubtAt returns the report's warning about the value at a path, or "".
func (l *layout) doubtAt(path string) string {
	if l.report == nil {
		return ""
	}
	for _, note := range l.report.Notes {
		if rest, isAbout := strings.CutPrefix(note.Text, path); isAbout && note.Warning && strings.HasPrefix(rest, ": ") {
			return rest[len(": "):]
		}
	}
	return ""
}

func warningsOf(r *report.Report) []report.Note {
	return slices.DeleteFunc(slices.Clone(r.Notes), func(note report.Note) bool { return !note.Warning })
}

// concerns reports whether a problem belongs beside the field at a path. A series has one control for all its entries.
func concerns(problem form.Problem, path string, field *form.Field) bool {
	return problem.Path == path || field.Series && form.Within(problem.Path, path)
}

// idleAt returns why the value at a path has no effect on the results, or "" if it has one.
func (l *layout) idleAt(path string) string {
	if l.report == nil || l.source.Get(path) == nil {
		return ""
	}
	for _, idle := range l.report.Idle {
		switch {
		case idle.Path != path:
		case idle.Reason == "":
			return "This method does not use this value."
		default:
			return "Not used here, because " + idle.Reason + "."
		}
	}
	return ""
}
