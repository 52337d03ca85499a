package results_test

import (
	"errors"
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/reservelab/reservelab/engine"
	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/wasm/ui/internal/lookup"
	"github.com/reservelab/reservelab/wasm/ui/internal/pagetest"
)

// aKey matches a path, or a key of several words.
var aKey = regexp.MustCompile(`\b[a-z]+[a-z0-9]*(_[a-z0-9]+|\.[a-z]{3,}|\[\d+\])`)

// spoiled returns a case with each of its values left out, and with each number at its limits.
func spoiled(c form.Case) (cases []form.Case) {
	for _, input := range engine.Inputs(c) {
		path := input.Ref.Input
		field := engine.Fields().Find(path)
		if strings.Contains(path, "[") && !strings.Contains(path, "[0]") || field.Key == "count" || path == "method" {
			continue
		}
		if !strings.HasSuffix(path, "]") {
			cases = append(cases, c.With(path, nil))
		}
		if field.Numeric() {
			cases = append(cases, c.With(path, field.Min), c.With(path, field.Max))
		}
	}
	return cases
}

// messagesOf returns a case's problems, or else the notes of its first report.
func messagesOf(t *testing.T, c form.Case) (messages []string) {
	t.Helper()
	job, err := engine.Start(c)
	if problems, is := errors.AsType[form.Problems](err); is {
		for _, problem := range problems {
			name, message := lookup.ProblemInWords(problem)
			messages = append(messages, name+": "+message)
		}
		return messages
	}
	if job.Batches() > 0 {
		data, _ := job.Compute(0)
		if err := job.Merge(0, data); err != nil {
			t.Fatal(err)
		}
	}
	if r, err := job.Report(); err == nil {
		for _, note := range lookup.NotesOf(r) {
			messages = append(messages, note.Text)
		}
	}
	return messages
}

func TestNoMessageNamesAKey(t *testing.T) {
	seen := map[string]bool{}
	for _, name := range []string{
		"ag34-reinsured", "carvm-annuitization", "vm21-death", "vm21-income", "payout-floor", "valuation-rate",
		"illustration-client", "illustration-income", "guarantee-cost-withdrawals", "fair-ratchet",
		"vaglb-accumulation", "adequacy", "scenarios-compared", "ulsg-ag38", "ulsg-own", "assets",
	} {
		example, _ := engine.FindExample(name)
		c := example.Case
		if c.Get("scenarios") != nil {
			c = c.With("scenarios.count", 10.0)
		}
		for _, bad := range spoiled(c) {
			for _, message := range messagesOf(t, bad) {
				if !seen[message] && aKey.MatchString(message) {
					t.Errorf("%s: %s", name, message)
				}
				seen[message] = true
			}
		}
	}
	if len(seen) < 200 {
		t.Errorf("only %d messages were tried", len(seen))
	}
}

func TestAWarningUsesTheFormsWords(t *testing.T) {
	p := pagetest.Open(t)
	p.Type("contract.death_benefit.roll_up.rate", "50")
	p.Want("<li>“Roll-up rate” is 50%, which is unusually high.")
	p.Click("example", "ulsg-45")
	p.WantNo("in ulsg.capital_values")
	p.Want("Present value of capital, from elsewhere” on anniversary 0 and 10")
}

func TestABlocksMessagesUseTheFormsWords(t *testing.T) {
	example, _ := engine.FindExample("vm21-block")
	c := example.Case.With("scenarios.count", 10.0)
	tooYoung := strings.Join(messagesOf(t, c.With("contract.maturity_age", 20.0)), " ")
	if !strings.Contains(tooYoung, "): Maturity age: 20 is not after") {
		t.Errorf("the problem is %q", tooYoung)
	}
	for _, message := range messagesOf(t, c.With("contract.charges.admin", 0.25)) {
		if aKey.MatchString(message) {
			t.Error(message)
		}
	}
}

// A note names an input by its path, which a case file needs. Only the page puts the label in its place.
func TestANoteGivesAProgramThePathAndThePageTheLabel(t *testing.T) {
	for _, test := range []struct{ example, path, label string }{
		{"vm21-withdrawal", "vm21.waiting_period", "“Withdrawals cannot start sooner”"},
		{"illustration-income", "market.crash.of", "“What falls”"},
	} {
		example, _ := engine.FindExample(test.example)
		r, err := engine.Run(t.Context(), example.Case.With("scenarios.count", 20.0).With("scenarios.model", "rsln"))
		if err != nil {
			t.Fatal(err)
		}
		written, shown := fmt.Sprint(r.Notes), fmt.Sprint(lookup.NotesOf(r))
		if !strings.Contains(written, test.path) || strings.Contains(shown, test.path) ||
			!strings.Contains(shown, test.label) {
			t.Errorf("%s: the report has %s, and the page shows %s", test.example, written, shown)
		}
	}
}
