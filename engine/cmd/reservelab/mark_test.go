package main

import (
	"bytes"
	"strings"
	"testing"
)

func TestTheInstructorsCommands(t *testing.T) {
	const answers = "../../internal/course/marking/testdata/answers-v1.json"
	for _, c := range []struct {
		args, input, want string
		status            int
	}{
		{args: "mark --table answers", want: "student,file,question,cell,typed,answer,verdict,mistake\n"},
		{args: "mark --roster - --points 10", input: "Name;Username\nA;s001\n", want: "A;s001;10.00\n"},
		{args: "mark --roster -", input: "Name;Username\nA;nobody\n", want: "were left as they were: A."},
		{args: "mark --roster -", input: "a,b\n1,2\n", want: "no column holds ids", status: exitBadInput},
		{args: "mark --points 10", want: "Give one with --roster", status: exitBadInput},
		{args: "quiz --format moodle --variants 1", want: `<question type="cloze">`},
		{args: "quiz --format qti", want: "Name one with -o", status: exitBadInput},
	} {
		var said bytes.Buffer
		streams := &terminal{in: strings.NewReader(c.input), out: &said, err: &said}
		status := execute(t.Context(), append(strings.Fields(c.args), answers), streams)
		if status != c.status || !strings.Contains(said.String(), c.want) {
			t.Errorf("%s: exit %d, and no %q in %.500s", c.args, status, c.want, &said)
		}
	}
}
