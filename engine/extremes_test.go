package engine_test

import (
	"errors"
	"flag"
	"io"
	"math/rand/v2"
	"testing"

	"github.com/reservelab/reservelab/engine"
	"github.com/reservelab/reservelab/engine/export"
	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/engine/internal/enginetest"
	"github.com/reservelab/reservelab/engine/internal/enginetest/check"
)

var everyExample = flag.Bool("every-example", false, "try the extremes on every example, not only each method's first")

// extremes lists the changes that take each field at or under a path to each of its limits, or remove it.
func extremes(c form.Case, f *form.Field, path string) (trials [][]form.Change) {
	values := []any{nil}
	switch {
	case !f.Applies(c) || f.Key == "count" && f.Kind == form.Integer || path == "contracts":
		return nil
	case f.Kind == form.Group || f.Kind == form.List:
		if f.Kind == form.List {
			path = form.Entry(path, 0)
		}
		var added []form.Change
		if c.Get(path) == nil {
			added = []form.Change{{Path: path, Value: f.Starter()}}
		}
		for _, child := range f.Fields {
			for _, trial := range extremes(c, child, form.Join(path, child.Key)) {
				trials = append(trials, append(added[:len(added):len(added)], trial...))
			}
		}
	case f.Series:
		values = append(values, enginetest.Array{}, enginetest.Array{f.Min}, enginetest.Array{f.Max})
	case f.Numeric():
		values = append(values, f.Min, f.Max)
	case f.Kind == form.Flag:
		values = append(values, true)
	}
	for _, option := range f.Options {
		values = append(values, option.Value)
	}
	for _, value := range values {
		if value != nil || c.Get(path) != nil {
			trials = append(trials, []form.Change{{Path: path, Value: value}})
		}
	}
	return trials
}

// onTwoScenarios limits each set of scenarios that a case will draw. A fair value draws its own even if the case has none.
func onTwoScenarios(c form.Case) form.Case {
	if c.Get("scenarios") != nil || c.Get("method") == "fair_value" {
		c = c.With("scenarios.count", 2)
	}
	if c.Get("rates") != nil {
		c = c.With("rates.count", 2)
	}
	return c
}

// wantReportOrRefusal relies on a report with NaN or an infinity being an error to write as JSON.
func wantReportOrRefusal(t *testing.T, c form.Case, changes []form.Change) {
	defer func() {
		if cause := recover(); cause != nil {
			t.Errorf("%v panics: %v", changes, cause)
		}
	}()
	job, err := engine.Start(onTwoScenarios(c.Apply(changes)))
	for batch := 0; err == nil && batch < job.Batches(); batch++ {
		results, _ := job.Compute(batch)
		err = job.Merge(batch, results)
	}
	if err == nil {
		r, failure := job.Report()
		if err = failure; err == nil {
			err = export.JSON(io.Discard, r)
			r.Explain(r.Refs()[0])
			if r.Scenario != nil {
				r.Scenario(1)
			}
		}
	}
	if err != nil && !errors.As(err, new(form.Problems)) {
		t.Errorf("%v gives %v", changes, err)
	}
}

func TestEachFieldsExtremesAloneAndAtRandomTogether(t *testing.T) {
	check.Slow(t)
	for _, m := range engine.Methods() {
		for _, e := range engine.Examples() {
			if e.Case.Get("method") != m.Key || m.Sections == nil {
				continue
			}
			t.Run(e.Name, func(t *testing.T) {
				t.Parallel()
				c := e.Case
				if m.Key == "illustration" {
					c = c.With("market.many", "history") // 98 markets meet the same extremes as 3,920 do
				}
				var trials [][]form.Change
				for _, section := range m.Sections {
					for _, path := range section.Paths {
						trials = append(trials, extremes(c, engine.Fields().Find(path), path)...)
					}
				}
				source := rand.New(rand.NewPCG(34, 0))
				for _, trial := range trials {
					wantReportOrRefusal(t, c, trial)
					wantReportOrRefusal(t, c,
						append(
							append(trial[:len(trial):len(trial)], trials[source.IntN(len(trials))]...),
							trials[source.IntN(len(trials))]...),
					)
				}
			})
			if !*everyExample {
				break
			}
		}
	}
}
