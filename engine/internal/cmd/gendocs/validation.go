package main

import (
	"bytes"
	"context"
	"fmt"
	"strings"

	"github.com/reservelab/reservelab/engine"
	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/engine/report"
)

func validation() ([]byte, error) {
	r, err := engine.Run(context.Background(), form.Case{}.With("method", "validation"))
	if err != nil {
		return nil, err
	}
	var out bytes.Buffer
	fmt.Fprintf(&out, "%s# Validation\n\n%s\nThe page recalculates this comparison under Reserve → %s, as does `reservelab example validation | reservelab run -`.\n\n", generatedNotice, r.Headline, "Check against the sources")
	for _, note := range r.Notes {
		fmt.Fprintf(&out, "- %s\n", note.Text)
	}
	for i := range r.Tables {
		t := &r.Tables[i]
		fmt.Fprintf(&out, "\n## %s\n\n", t.Title)
		if t.Column("published") == nil {
			writeTable(&out, t)
			continue
		}
		fmt.Fprintf(&out, "<details><summary>%d figures</summary>\n\n", t.Rows())
		writeTable(&out, t)
		out.WriteString("\n</details>\n")
	}
	return out.Bytes(), nil
}

func writeTable(out *bytes.Buffer, t *report.Table) {
	writeRow := func(cell func(*report.Column) string) {
		for i := range t.Columns {
			out.WriteString("| " + cell(&t.Columns[i]) + " ")
		}
		out.WriteString("|\n")
	}
	writeRow(func(c *report.Column) string { return c.Label })
	writeRow(func(c *report.Column) string { return "---" + strings.Repeat(":", min(1, len(c.Values))) })
	for row := range t.Rows() {
		writeRow(func(c *report.Column) string { return c.Text(row) })
	}
}
