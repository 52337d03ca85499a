package ui

import (
	"bytes"
	"encoding/json"
	"io"
	"strings"
	"unicode"

	"github.com/reservelab/reservelab/engine"
	"github.com/reservelab/reservelab/engine/export"
	"github.com/reservelab/reservelab/engine/report"
)

// OpenCase opens a case file. One with anything wrong in it leaves the page's own case alone.
func (a *App) OpenCase(name string, data []byte) {
	c, err := engine.Load(data)
	if err == nil {
		_, err = engine.Start(c)
	}
	if err == nil {
		a.open(c, "Opened "+name+".")
		return
	}
	a.refuse(name+" was not opened. Your case is as it was.", err)
	if method, _ := c.Get("method").(string); methodNamed(method).Key == method && !strings.HasPrefix(a.notice.details[0], "version") {
		a.notice.offer, a.notice.onAccept = "Open it anyway, to mend it", func() { a.open(c, "Opened "+name+".") }
	}
}

func (a *App) refuse(text string, err error) {
	a.dialog, a.notice = "", &notice{text: text, bad: true}
	for _, problem := range asProblems(err) {
		a.notice.details = append(a.notice.details, problem.Error())
	}
}

func (a *App) saveCase(Event) { a.host.Download(a.fileName("", "json"), engine.Save(a.current())) }

// fileName makes a name from the case's title that any file system accepts.
func (a *App) fileName(part, extension string) string {
	const mostWords = 8
	title, _ := a.current().Get("title").(string)
	words := strings.FieldsFunc(strings.ToLower(title), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	if words = words[:min(len(words), mostWords)]; len(words) == 0 {
		words = []string{a.method}
	}
	if part != "" {
		words = append(words, part)
	}
	return strings.Join(words, "-") + "." + extension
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

// WriteWorkbook turns sheets, in JSON, into an xlsx file.
const WriteWorkbook WorkbookTask = iota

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
