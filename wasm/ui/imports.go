package ui

import (
	"bytes"
	"encoding/json"
	"errors"
	"path"
	"slices"
	"strings"

	"github.com/reservelab/reservelab/engine/userfile"
)

// importer holds a file of the user's own data until they have seen what it comes to.
type importer struct {
	kind    string
	name    string
	sheets  []userfile.File
	answers map[string]string
	reading userfile.Reading
	err     error
}

// PastedName stands for the name of what was pasted.
const PastedName = "Pasted text"

func isDataFile(name string) bool {
	return name == PastedName || slices.Contains([]string{".csv", ".tsv", ".tab", ".txt", ".xml", ".xlsx", ".xls"}, strings.ToLower(path.Ext(name)))
}

// dataKinds lists the files that the method in view has a use for.
func (a *App) dataKinds() []userfile.Kind {
	return slices.DeleteFunc(userfile.Kinds(), func(k userfile.Kind) bool { return !slices.ContainsFunc(k.Paths, a.methodInfo().Reads) })
}

func (a *App) dataKind() userfile.Kind {
	kinds := a.dataKinds()
	return kinds[max(0, slices.IndexFunc(kinds, func(k userfile.Kind) bool { return k.Key == a.importer.kind }))]
}

func (a *App) startImport(Event) {
	if len(a.dataKinds()) > 0 {
		a.importer, a.dialog = importer{}, "import"
	}
}

func (a *App) receiveData(file File) {
	if len(a.dataKinds()) == 0 || a.learn.open {
		a.refuse(file.Name+" was not read.", errors.New("this part of the page has no use for a table: go to the method that it is for, and bring it again"))
		return
	}
	if a.dialog != "import" {
		a.startImport(Event{})
	}
	take := func(sheets []userfile.File, err error) {
		a.importer = importer{kind: a.importer.kind, name: file.Name, sheets: sheets, answers: map[string]string{}, err: err}
		if err == nil && a.dialog == "import" {
			a.readData()
		}
	}
	if !bytes.HasPrefix(file.Data, []byte(userfile.WorkbookStart)) {
		take([]userfile.File{userfile.File(file)}, nil)
		return
	}
	a.host.Workbook(ReadWorkbook, file.Data, func(answer []byte, err error) {
		var sheets []userfile.File
		if err == nil {
			err = json.Unmarshal(answer, &sheets)
		}
		take(sheets, err)
	})
}

// readData reads the file as the kind that the user chose, or else as the first kind that it makes sense as.
func (a *App) readData() {
	im, kinds, best := &a.importer, a.dataKinds(), -1
	if im.kind != "" {
		kinds = []userfile.Kind{a.dataKind()}
	}
	for _, kind := range kinds {
		reading, err := userfile.Read(kind.Key, im.sheets, a.current(), im.answers)
		sense := 0
		if err == nil {
			sense = 2
		} else if asProblems(err)[0].Path != "" {
			sense = 1
		}
		if sense > best {
			im.kind, im.reading, im.err, best = kind.Key, reading, err, sense
		}
		if err == nil {
			return
		}
	}
}

// answerImport takes the kind of file, or the answer to a question about it.
func (a *App) answerImport(e Event) {
	im := &a.importer
	if e.Arg == "" {
		im.kind = e.Value
		clear(im.answers)
	} else if im.answers != nil {
		im.answers[e.Arg] = e.Value
	}
	if im.sheets != nil {
		a.readData()
	}
}

// fault is why the file cannot be used, unless that is only a question that is already on show.
func (im *importer) fault() string {
	if im.err == nil || asProblems(im.err)[0].Path != "" {
		return ""
	}
	return im.name + ": " + im.err.Error()
}

func (a *App) useImport(Event) {
	if im := a.importer; im.err == nil && im.sheets != nil {
		a.restructure(a.current().Apply(im.reading.Changes))
		a.importer, a.dialog = importer{}, ""
		a.notice = &notice{text: im.reading.Summary, offer: "Take it back", onAccept: func() { a.undo(Event{}) }}
	}
}
