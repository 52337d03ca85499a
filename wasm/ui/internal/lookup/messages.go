package lookup

import (
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/reservelab/reservelab/engine"
	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/engine/report"
)

// NotesOf returns a report's notes as the page shows them, with each field named as the form names it.
func NotesOf(r *report.Report) []report.Note { return reworded(r, slices.Clone(r.Notes)) }

// WarningsOf is like [NotesOf], but spends no time on the notes that are not warnings.
func WarningsOf(r *report.Report) []report.Note {
	return reworded(r, slices.DeleteFunc(slices.Clone(r.Notes), func(note report.Note) bool { return !note.Warning }))
}

func reworded(r *report.Report, notes []report.Note) []report.Note {
	label := formLabel
	if r.Advice != nil {
		label = AdviserLabel
	}
	for i := range notes {
		notes[i].Text = withNames(notes[i].Text, label)
		if r.Advice != nil {
			notes[i].Text = InWords(notes[i].Text)
		}
	}
	return notes
}

// ProblemInWords returns the name of a problem's field, and its message with any choices as the form lists them.
// A key that is not known has only its path for a name.
func ProblemInWords(problem form.Problem) (name, message string) {
	field := engine.Fields().Find(problem.Path)
	if problem.Path == "" || field == nil {
		return problem.Path, problem.Message
	}
	message = problem.Message
	for _, option := range field.Options {
		message = strings.ReplaceAll(message, strconv.Quote(option.Value), "“"+option.Label+"”")
	}
	return fullName(problem.Path, formLabel), message
}

func formLabel(_ string, field *form.Field) string { return field.Label }

// labeller returns the form's label for the field at a path.
type labeller func(path string, field *form.Field) string

// withNames replaces each path in a message by its field's name.
func withNames(text string, label labeller) string {
	// Only in a list of unused inputs is a plain word, such as "lapses", a path.
	list, listEnd := len(text), len(text)
	if colon := strings.LastIndex(text, ": "); colon >= 0 && strings.Contains(text[:colon], "used here") {
		list = colon
	} else if end := strings.Index(text, " no effect here, because "); end >= 0 && strings.HasPrefix(text, "The input") {
		list, listEnd = len("The input"), end
	}
	var out strings.Builder
	for rest := text; rest != ""; {
		at := len(text) - len(rest)
		inList := at > list && at < listEnd
		word, after, _ := strings.Cut(rest, " ")
		path := strings.TrimRight(strings.TrimPrefix(word, "("), ".,:;)")
		var field *form.Field
		if path != "" && (inList || strings.ContainsAny(path, ".[")) {
			field = engine.Fields().Find(path)
		}
		switch {
		case field == nil:
			out.WriteString(word)
		case word == path+":" && strings.HasPrefix(after, field.Label+" "): // once is enough
			out.WriteString(quotedName(path, label))
			after = after[len(field.Label)+1:]
		default:
			out.WriteString(strings.Replace(word, path, quotedName(path, label), 1))
		}
		if after != "" {
			out.WriteByte(' ')
		}
		rest = after
	}
	return out.String()
}

func quotedName(path string, label labeller) string { return "“" + fullName(path, label) + "”" }

// fullName adds what it takes to tell a field from others with its label, as in "Step-up: Through age".
func fullName(path string, label labeller) string {
	field := engine.Fields().Find(path)
	name := label(path, field)
	if open := strings.LastIndexByte(path, '['); strings.HasSuffix(path, "]") {
		index, _ := strconv.Atoi(path[open+1 : len(path)-1])
		if field.Kind == form.List {
			return field.Unit + " " + strconv.Itoa(index+1)
		}
		name += ", entry " + strconv.Itoa(index+1)
	}
	group := path[:max(0, strings.LastIndexByte(path, '.'))]
	if strings.HasSuffix(group, "]") {
		return fullName(group, label) + ": " + name
	}
	isVague := sharedLabels()[field.Label] || strings.HasPrefix(name, "Its ")
	if !isVague || !strings.Contains(group, ".") {
		return name
	}
	if heading := label(group, engine.Fields().Find(group)); !strings.HasPrefix(name, heading) {
		return heading + ": " + name
	}
	return name
}

// sharedLabels is true for each label that several fields have.
var sharedLabels = sync.OnceValue(func() map[string]bool {
	shared := map[string]bool{}
	var visit func(*form.Field)
	visit = func(field *form.Field) {
		_, seen := shared[field.Label]
		shared[field.Label] = seen
		for _, child := range field.Fields {
			visit(child)
		}
	}
	visit(engine.Fields())
	return shared
})
