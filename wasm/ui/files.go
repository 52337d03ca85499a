package ui

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"io"
	"strings"
	"unicode"

	"github.com/reservelab/reservelab/engine"
	"github.com/reservelab/reservelab/engine/export"
	"github.com/reservelab/reservelab/engine/report"
)

// File is one that the user has chosen, dropped or pasted.
type File struct {
	Name string
	Data []byte
}

// Receive takes in files from the input with a name, which is "" if they were dropped on the page.
func (a *App) Receive(input string, files []File) {
	switch {
	case input == "answers" || input == "" && a.learn.open && a.learn.page == instructorPage:
		a.markFiles(files)
	case len(files) > 1:
		a.refuse("Nothing was opened.", errors.New("several files came at once: bring one at a time"))
	case len(files) == 0:
	case input == "data" || isDataFile(files[0].Name) && !bytes.HasPrefix(bytes.TrimSpace(files[0].Data), []byte("{")):
		a.receiveData(files[0])
	default:
		a.openJSON(files[0].Name, files[0].Data)
	}
}

// openJSON opens a case or an assignment. A file with anything wrong in it leaves the page's own case alone.
func (a *App) openJSON(name string, data []byte) {
	c, err := engine.Load(data)
	if c.Get("assignment") != nil {
		a.openPaper(name, data)
		return
	}
	if err == nil {
		_, err = engine.Start(c)
	}
	if err == nil {
		a.open(c, name+" is open.")
		return
	}
	a.refuse(name+" was not opened. Your case is as it was.", err)
	if method, _ := c.Get("method").(string); methodNamed(method).Key == method && !strings.HasPrefix(a.notice.details[0], "version") {
		a.notice.offer, a.notice.onAccept = "Open it anyway, to mend it", func() { a.open(c, name+" is open.") }
	}
}

func (a *App) refuse(text string, err error) {
	a.dialog, a.notice = "", &notice{text: text, bad: true}
	for _, problem := range asProblems(err) {
		a.notice.details = append(a.notice.details, problem.Error())
	}
}

func (a *App) saveCase(Event) {
	a.dialog = ""
	a.host.Download(a.fileName("", "json"), engine.Save(a.current()))
}

func (a *App) fileName(part, extension string) string {
	title, _ := a.current().Get("title").(string)
	return fileName(cmp.Or(title, a.method), part, extension)
}

// fileName makes a name from a title that any file system accepts.
func fileName(title, part, extension string) string {
	const mostWords = 8
	words := strings.FieldsFunc(strings.ToLower(title), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	if words = words[:min(len(words), mostWords)]; part != "" {
		words = append(words, part)
	}
	return cmp.Or(strings.Join(words, "-"), "case") + "." + extension
}

// byteOrderMark tells Excel that a CSV file is UTF-8.
const byteOrderMark = "\ufeff"

func (a *App) export(e Event) {
	write := map[string]func(io.Writer, *report.Report) error{"txt": export.Text, "json": export.JSON, "csv": export.CSV}[e.Arg]
	if table := a.shownTable(); e.Arg == "table" && table != nil {
		a.download(a.fileName(table.Key, "csv"), func(w io.Writer) error { return export.TableCSV(w, a.viewed(table)) })
	} else if write != nil && a.report != nil {
		a.download(a.fileName("report", e.Arg), func(w io.Writer) error { return write(w, a.report) })
	}
}

func (a *App) download(name string, write func(io.Writer) error) {
	var file bytes.Buffer
	if err := write(&file); err != nil {
		a.refuse(name+" could not be written.", err)
		return
	}
	data := file.Bytes()
	if strings.HasSuffix(name, ".csv") && bytes.ContainsFunc(data, func(r rune) bool { return r > unicode.MaxASCII }) {
		data = append([]byte(byteOrderMark), data...)
	}
	a.dialog = ""
	a.host.Download(name, data)
}

// mostPathsExported keeps the file to a size that the page can write without a long pause.
const mostPathsExported = 1000

func (a *App) exportPaths(Event) {
	if a.whole != nil && a.whole.Paths != nil {
		a.download(a.fileName("scenarios", "csv"), func(w io.Writer) error { return a.whole.Paths(w, mostPathsExported) })
	}
}

// WorkbookTask is something that the workbook program does.
type WorkbookTask int

// The workbook program's tasks. It knows them by these numbers.
const (
	// WriteWorkbook turns sheets, in JSON, into an xlsx file.
	WriteWorkbook WorkbookTask = iota
	// ReadWorkbook turns an xlsx file into its sheets' text, in JSON.
	ReadWorkbook
)

func (a *App) exportWorkbook(Event) {
	if a.report == nil {
		return
	}
	name := a.fileName("", "xlsx")
	finish := func(file []byte, err error) {
		if a.notice = nil; err != nil {
			a.refuse(name+" could not be written.", err)
		} else {
			a.host.Download(name, file)
		}
	}
	a.dialog, a.notice = "", &notice{text: "Preparing the workbook…"}
	if layout, err := json.Marshal(export.Sheets(a.report, engine.Inputs(a.reported))); err != nil {
		finish(nil, err)
	} else {
		a.host.Workbook(WriteWorkbook, layout, finish)
	}
}
