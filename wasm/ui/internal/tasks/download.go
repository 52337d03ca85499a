package tasks

import (
	"bytes"
	"cmp"
	"io"
	"strings"
	"unicode"

	"github.com/reservelab/reservelab/engine/export"
	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/wasm/ui/internal/lookup"
	"github.com/reservelab/reservelab/wasm/ui/internal/widget"
)

// Downloader is what only the browser can do.
type Downloader interface {
	Download(name string, data []byte)
}

// FileName makes a name from a title that any file system accepts. Part, unless empty, says which of the title's files it
// is.
func FileName(title, part, extension string) string {
	const mostWords = 8
	separates := func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }
	words := strings.FieldsFunc(strings.ToLower(title), separates)
	words = words[:min(len(words), mostWords)]
	if part != "" {
		words = append(words, part)
	}
	return cmp.Or(strings.Join(words, "-"), "case") + "." + extension
}

// FileNameFor is [Name] for a file that is made from a case.
func FileNameFor(c form.Case, part, extension string) string {
	title := cmp.Or(lookup.CaptionOf(c), lookup.MethodOf(c))
	return FileName(title, part, extension)
}

// WriteFile downloads what a function writes, or says why it could not.
func WriteFile(host Downloader, board *widget.Board, name string, write func(io.Writer) error) {
	board.CloseDialog()
	FileReceiver(host, board, name)(RenderFile(name, write))
}

// RenderFile returns what a function writes, as the one part of a task's answer.
func RenderFile(name string, write func(io.Writer) error) ([][]byte, error) {
	var file bytes.Buffer
	err := write(&file)
	data := file.Bytes()
	if strings.HasSuffix(name, ".csv") {
		data = export.MarkedForExcel(data)
	}
	return [][]byte{data}, err
}

// FileReceiver returns what downloads the file that a task has written, or says why it could not.
func FileReceiver(host Downloader, board *widget.Board, name string) func([][]byte, error) {
	return func(parts [][]byte, err error) {
		if err != nil {
			board.Refuse(name+" could not be written.", err)
		} else {
			host.Download(name, parts[0])
		}
	}
}
