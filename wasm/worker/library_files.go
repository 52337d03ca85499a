package worker

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"slices"

	"github.com/reservelab/reservelab/engine"
	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/engine/userfile"
)

// readFile takes a case, a kind of file, the file's name and content, and the answers to its questions as JSON. It
// gives the case with the file's data in it.
func readFile(parts [][]byte) ([][]byte, error) {
	kind, name, data := string(parts[1]), string(parts[2]), parts[3]
	c, err := engine.Load(parts[0])
	if err == nil {
		err = checkKind(kind, c)
	}
	var answers map[string]string
	if err == nil {
		err = json.Unmarshal(parts[4], &answers)
	}
	sheets := []userfile.File{{Name: name, Data: data}}
	isWorkbook := bytes.HasPrefix(data, []byte(userfile.WorkbookStart))
	if err == nil && isWorkbook {
		sheets, err = userfile.Sheets(data, func(int, int) {})
	}
	if err != nil {
		return nil, err
	}
	reading, err := userfile.Read(kind, sheets, c, answers)
	if isWorkbook {
		err = userfile.ByRows(err)
	}
	if err != nil {
		return nil, withHowToAnswer(err, reading.Questions)
	}
	return [][]byte{engine.Save(c.Apply(reading.Changes))}, nil
}

// checkKind refuses a kind of file that the case's method has no use for, since the figures would ignore the file.
func checkKind(key string, c form.Case) error {
	methods := engine.Methods()
	method := methods[slices.IndexFunc(methods, func(m engine.Method) bool { return m.Key == c.Get("method") })]
	var usable []string
	for _, kind := range userfile.Kinds() {
		if slices.ContainsFunc(kind.Paths, method.Reads) {
			usable = append(usable, kind.Key)
		}
	}
	if slices.Contains(usable, key) {
		return nil
	}
	advice := fmt.Sprintf("Give one of %q, or use another case.", usable)
	if usable == nil {
		advice = "It reads no files, so use another case."
	}
	return form.Problems{{
		Path:    "kind",
		Message: fmt.Sprintf("%.60q is not a kind of file that method %s reads. %s", key, method.Key, advice),
	}}
}

// withHowToAnswer names the option that answers a reader's question, which is a problem with a path.
func withHowToAnswer(err error, questions []userfile.Question) error {
	problems, isRefusal := errors.AsType[form.Problems](err)
	if !isRefusal {
		return err
	}
	first := problems[0]
	if first.Path != "" {
		first.Message += fmt.Sprintf(" Answer with the option choose: { %q: ANSWER }.", first.Path)
		first.Path = "choose." + first.Path
	}
	if slices.ContainsFunc(questions, func(q userfile.Question) bool { return q.Column && q.Answer == "" }) {
		first.Message += ` For a column, use the option choose: { "map.HEADING": FIELD }.`
	}
	return append(form.Problems{first}, problems[1:]...)
}
