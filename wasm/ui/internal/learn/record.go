package learn

import (
	"slices"

	"github.com/reservelab/reservelab/engine"
	"github.com/reservelab/reservelab/engine/lesson"
	"github.com/reservelab/reservelab/wasm/ui/internal/record"
)

// Record returns what there is to save.
func (c *Course) Record() *record.Learning {
	return &record.Learning{
		Open:      c.open,
		Page:      c.page,
		Progress:  c.progress,
		Attempts:  c.begun,
		Papers:    c.homework.papers,
		Homework:  c.homework.set,
		Student:   c.homework.student,
		Draft:     c.instructor.draft,
		Roster:    c.instructor.roster,
		HandedOut: c.homework.handedOut,
		Writing:   c.instructor.composer.writing(),
	}
}

// Merge takes in a record's answers, and its progress where that is further. The record may be nil.
func (c *Course) Merge(r *record.Learning) {
	if r == nil {
		return
	}
	for kind, other := range r.Progress {
		own := c.progress[kind]
		c.progress[kind] = record.Tally{
			Seed:    max(own.Seed, other.Seed),
			Checked: max(own.Checked, other.Checked),
			Solved:  max(own.Solved, other.Solved),
		}
	}
	for kind, other := range r.Attempts {
		c.begun[kind] = other.After(c.begun[kind])
	}
	for _, paper := range r.Papers {
		c.homework.keepPaper(paper)
	}
}

// Resume goes on from where a record was left. The record may be nil.
func (c *Course) Resume(r *record.Learning) {
	if r == nil {
		return
	}
	c.page = r.Page
	c.example = nil
	c.homework.set = r.Homework
	c.homework.student = r.Student
	c.homework.handedOut = c.homework.handedOut || r.HandedOut
	c.rearrange(r.Draft, nil)
	c.instructor.sheet = ""
	c.instructor.roster = r.Roster
	c.instructor.composer = resumeWriting(r.Writing)
	c.setQuestions()
	if r.Open {
		c.Open()
	}
}

func (t *attempt) record() record.Attempt {
	return record.Attempt{
		Seed:    t.seed,
		Draws:   t.draws,
		Typed:   slices.Clone(t.typed),
		Checked: t.verdicts != nil,
		Hinted:  t.hinted,
		Shown:   t.shown,
		Counted: t.counted,
	}
}

// resumeAttempt draws a practice exercise, and goes on with what was saved if that is of the same seed.
func resumeAttempt(kind string, seed uint64, saved record.Attempt) (*attempt, error) {
	if saved.Typed == nil || saved.Seed != seed || saved.Draws > lesson.LatestDraws {
		saved = record.Attempt{Draws: lesson.LatestDraws}
	}
	e, err := lesson.DrawVersion(kind, seed, saved.Draws)
	if err != nil {
		return nil, err
	}
	t := newAttempt(kind, e)
	t.seed = seed
	t.draws = saved.Draws
	copy(t.typed, saved.Typed)
	t.hinted = saved.Hinted
	t.shown = saved.Shown
	t.counted = saved.Counted
	if saved.Checked {
		t.mark()
	}
	return t, nil
}

// writing is nil if there is no work to lose.
func (k *composer) writing() *record.Writing {
	if k == nil || !k.touched {
		return nil
	}
	w := &record.Writing{
		Question: lesson.Question{
			Title: k.title, Wording: k.wording, Hint: k.hint, Case: k.source.Case(), Ask: slices.Clone(k.asked),
		},
		Ranges:   map[string][3]string{},
		Replaces: k.replaces,
	}
	for path, typed := range k.ranges {
		w.Ranges[path] = *typed
	}
	return w
}

// resumeWriting is nil if nothing was being written, or its case can no longer be run.
func resumeWriting(w *record.Writing) *composer {
	if w == nil {
		return nil
	}
	q := w.Question
	from, err := engine.Load(q.Case)
	if err != nil {
		return nil
	}
	source, err := lesson.NewSource(from)
	if err != nil {
		return nil
	}
	k := &composer{source: source, ranges: map[string]*typedRange{}, replaces: w.Replaces, touched: true}
	k.title, k.wording, k.hint, k.asked = q.Title, q.Wording, q.Hint, slices.Clone(q.Ask)
	for path, typed := range w.Ranges {
		k.ranges[path] = (*typedRange)(&typed)
	}
	return k
}
