// Package export writes any report as text, JSON or CSV.
package export

import (
	"encoding/json"
	"io"

	"github.com/reservelab/reservelab/engine/report"
)

// reportVersion is the version of the JSON report format.
const reportVersion = 1

type jsonReport struct {
	Version  int                  `json:"version"`
	Method   string               `json:"method"`
	Title    string               `json:"title"`
	Headline string               `json:"headline"`
	Figures  map[string]float64   `json:"figures"`
	Tables   map[string]jsonTable `json:"tables"`
	Warnings []string             `json:"warnings"`
	Notes    []string             `json:"notes"`
}

type jsonTable struct {
	Title   string   `json:"title"`
	Columns []string `json:"columns"`
	Rows    [][]any  `json:"rows"`
	Marks   [][2]any `json:"marks,omitempty"`
}

// JSON writes the report unrounded. A blank cell is null, and a mark is [row, column key].
func JSON(w io.Writer, r *report.Report) error {
	out := jsonReport{
		Version: reportVersion, Method: r.Method, Title: r.Title, Headline: r.Headline,
		Figures: map[string]float64{}, Tables: map[string]jsonTable{}, Warnings: []string{}, Notes: []string{},
	}
	for _, figure := range r.Figures {
		out.Figures[figure.Key] = figure.Value
	}
	for i := range r.Tables {
		out.Tables[r.Tables[i].Key] = tableAsJSON(&r.Tables[i])
	}
	for _, note := range r.Notes {
		if note.Warning {
			out.Warnings = append(out.Warnings, note.Text)
		} else {
			out.Notes = append(out.Notes, note.Text)
		}
	}
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	return encoder.Encode(out)
}

func tableAsJSON(t *report.Table) jsonTable {
	out := jsonTable{Title: t.Title, Rows: make([][]any, t.Rows())}
	for _, column := range t.Columns {
		out.Columns = append(out.Columns, column.Key)
	}
	for row := range out.Rows {
		out.Rows[row] = make([]any, len(t.Columns))
		for i := range t.Columns {
			out.Rows[row][i] = t.Columns[i].At(row)
		}
	}
	for _, mark := range t.Marks {
		out.Marks = append(out.Marks, [2]any{mark.Row, mark.Column})
	}
	return out
}
