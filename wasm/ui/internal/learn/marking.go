package learn

import (
	"bytes"
	"cmp"
	"encoding/json"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/reservelab/reservelab/engine/lesson"
	"github.com/reservelab/reservelab/engine/report"
	"github.com/reservelab/reservelab/wasm/internal/wire"
	"github.com/reservelab/reservelab/wasm/ui/internal/action"
	"github.com/reservelab/reservelab/wasm/ui/internal/download"
	"github.com/reservelab/reservelab/wasm/ui/internal/errand"
)

// marking is the side of an assignment that marks it, and takes it to a gradebook.
type marking struct {
	// files holds every answer file that has been chosen since the last fresh start.
	files  []action.File
	errand *errand.Errand
	marks  *report.Report
	// scores is [lesson.Scores] as JSON, which only errands read.
	scores []byte
	// markedBeside is the draft as it was when the files were marked.
	markedBeside lesson.Assignment
	// shown is the paper whose answers are in view, counted from 0.
	shown     int
	gradebook gradebook
	// variants is how many a quiz is to have, as typed.
	variants string
}

func (c *Course) markingActions() action.Handlers {
	return action.Handlers{
		"export-marks":  c.exportMarks,
		"mark-again":    action.Plain(c.markBatch),
		"clear-marks":   action.Plain(c.clearMarks),
		"show-answers":  func(e action.Event) { c.marking.shown, _ = strconv.Atoi(e.Value) },
		"roster-option": c.setRosterOption,
		"export-roster": action.Plain(c.exportRoster),
		"quiz-variants": func(e action.Event) { c.marking.variants = e.Value },
		"export-quiz":   c.exportQuiz,
	}
}

// Marking reports whether the instructor's page is in view, where any file that is dropped is one to mark.
func (c *Course) Marking() bool { return c.open && c.page == instructorPage }

var markFiles = errand.Define("mark", func(parts [][]byte, progress wire.Progress) ([][]byte, error) {
	var book lesson.Markbook
	if draft, err := lesson.Load(parts[0]); err == nil { // an empty draft is no assignment
		book.Open = &draft.Assignment
	}
	files := wire.UnpackFiles[action.File](parts[1:])
	for done, file := range files {
		progress(done, len(files))
		book.Add(file.Name, file.Data)
	}
	scores, err := json.Marshal(book.Scores())
	if err != nil {
		return nil, err
	}
	marks, err := wire.PackReport(book.Report())
	return append([][]byte{scores}, marks...), err
})

// Mark adds answer files to those that were chosen before, and marks them all. A CSV file among them is the gradebook.
func (c *Course) Mark(files []action.File) {
	isCSV := func(file action.File) bool { return strings.EqualFold(path.Ext(file.Name), ".csv") }
	if i := slices.IndexFunc(files, isCSV); i >= 0 {
		c.TakeRoster(files[i])
		files = slices.Concat(files[:i], files[i+1:])
	}
	if len(files) == 0 {
		return
	}
	for _, file := range files {
		c.marking.add(file)
	}
	c.markBatch()
}

// add passes over a file that is there already, and numbers one that only has another's name.
func (m *marking) add(file action.File) {
	name := file.Name
	for number := 2; ; number++ {
		at := slices.IndexFunc(m.files, func(other action.File) bool { return other.Name == file.Name })
		if at < 0 {
			m.files = append(m.files, file)
			return
		}
		if bytes.Equal(m.files[at].Data, file.Data) {
			return
		}
		file.Name = name + " (" + strconv.Itoa(number) + ")"
	}
}

// clearMarks keeps the gradebook's file, for the next batch.
func (c *Course) clearMarks() {
	m := &c.marking
	m.errand.Cancel()
	m.gradebook.errand.Cancel()
	*m = marking{gradebook: gradebook{file: m.gradebook.file}, variants: m.variants}
	c.needs.Host.Focus("marks")
}

func (c *Course) markBatch() {
	draft := c.Draft()
	c.marking.errand.Cancel()
	c.marking.errand = c.needs.Errands.Start(errand.Order{
		Task:  markFiles,
		Doing: "Marking the answers",
		Parts: append([][]byte{lesson.Paper{Assignment: draft}.Save()}, wire.PackFiles(c.marking.files)...),
		Long:  true,
		Done:  func(packed [][]byte, err error) { c.showMarks(draft, packed, err) },
	})
}

func (c *Course) showMarks(draft lesson.Assignment, packed [][]byte, err error) {
	var marks *report.Report
	if err == nil {
		marks, err = wire.UnpackReport(packed[1:])
	}
	if err != nil {
		c.needs.Board.Refuse("The answers were not marked.", err)
		return
	}
	c.marking.marks, c.marking.scores = marks, packed[0]
	c.marking.markedBeside, c.marking.shown = draft, 0
	c.fillRoster()
	c.needs.Host.Focus("marks")
}

// marksAreStale reports whether a weight has been changed since the files were marked.
func (c *Course) marksAreStale() bool {
	then, now := c.marking.markedBeside, c.Draft()
	return c.marking.marks != nil && then.AsksAs(now) && !slices.Equal(then.Weights, now.Weights)
}

// exportMarks downloads the table that its argument names, or else the marks.
func (c *Course) exportMarks(e action.Event) {
	marks, key := c.marking.marks, cmp.Or(e.Arg, "marks")
	if marks != nil && marks.Table(key) != nil {
		c.downloadTable(download.Name(marks.Title, key, "csv"), marks.Table(key))
	}
}

// markedPaper is one file's rows in the table of answers.
type markedPaper struct {
	name       string
	start, end int
	unreadable bool
}

func markedPapers(answers *report.Table) (papers []markedPaper) {
	students, files := answers.Column("student").Texts, answers.Column("file").Texts
	for row, verdict := range answers.Column("verdict").Texts {
		name := students[row] + " (" + files[row] + ")"
		if len(papers) == 0 || papers[len(papers)-1].name != name {
			papers = append(papers, markedPaper{name: name, start: row})
		}
		paper := &papers[len(papers)-1]
		paper.end = row + 1
		paper.unreadable = paper.unreadable || verdict == string(lesson.Unreadable)
	}
	return papers
}

func (p markedPaper) label() string {
	if p.unreadable {
		return p.name + ", with an unreadable answer"
	}
	return p.name
}

// answers returns its part of the class's table.
func (p markedPaper) answers(class *report.Table) *report.Table {
	own := &report.Table{Title: "What " + p.name + " typed"}
	for _, column := range class.Columns {
		if column.Key != "student" && column.Key != "file" {
			column.Texts = column.Texts[p.start:p.end]
			own.Columns = append(own.Columns, column)
		}
	}
	return own
}
