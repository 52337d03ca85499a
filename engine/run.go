package engine

import (
	"context"
	"slices"

	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/engine/internal/display"
	"github.com/reservelab/reservelab/engine/internal/method"
	"github.com/reservelab/reservelab/engine/report"
)

// Run calculates a case.
func Run(ctx context.Context, c form.Case) (*report.Report, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	m, values, err := check(c)
	if err != nil {
		return nil, err
	}
	calculation, err := m.Prepare(values)
	if err != nil {
		return nil, err
	}
	return describe(c, m, values, calculation)
}

// Validate returns the problems that Run would find in a case, without making a report.
func Validate(c form.Case) error {
	m, values, err := check(c)
	if err == nil {
		_, err = m.Prepare(values)
	}
	return err
}

func describe(c form.Case, m *method.Method, values form.Values, calculation method.Calculation) (*report.Report, error) {
	r := &report.Report{Method: m.Key, Title: values.Text("title"), Figures: calculation.Figures()}
	for _, doubt := range values.Doubts() {
		r.Warnf("%s", doubt.Error())
	}
	calculation.Describe(r)
	always := form.Section{Paths: []string{"version", "method", "title"}}
	if unread := Fields().Outside(c, append(slices.Clip(m.Sections), always)); len(unread) > 0 {
		r.Notef("Kept in the case, but not used here: %s.", display.List(unread, "and"))
	}
	if label := r.NonFinite(); label != "" {
		return nil, form.Problems{{Message: "These inputs make “" + label + "” too large to calculate. Use less extreme rates, or fewer years."}}
	}
	return r, nil
}
