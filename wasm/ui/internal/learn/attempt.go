package learn

import (
	"slices"
	"strconv"
	"strings"

	"github.com/reservelab/reservelab/engine/lesson"
	"github.com/reservelab/reservelab/wasm/ui/internal/record"
)

// attempt is an exercise as it stands.
type attempt struct {
	*lesson.Exercise
	// id is the kind's key in practice, and the question's number in homework.
	id string
	// storedAs is its id in the store, and draws is the version of a practice exercise's numbers.
	storedAs string
	draws    int
	typed    []string
	// rivals holds, for each box, the other answers that a file, a backup or an earlier release had for it.
	rivals [][]record.Item[string]
	// follows is set if the student worked on the previous set of numbers, and so can go back to it.
	follows bool
	// verdicts is nil until what is typed has been checked.
	verdicts []lesson.Verdict
	mistake  string
	// hinted and shown are set once the hint and the solution have been asked for.
	hinted, shown bool
	// counted is set once it has been counted as solved.
	counted bool
}

func newAttempt(id, storedAs string, e *lesson.Exercise) *attempt {
	return &attempt{
		Exercise: e,
		id:       id,
		storedAs: storedAs,
		typed:    make([]string, len(e.Cells)),
		rivals:   make([][]record.Item[string], len(e.Cells)),
	}
}

// read loads the attempt's answers from the store, and how far the student has got.
func (t *attempt) read(store *record.Store) {
	for cell := range t.typed {
		id := record.AnswerID(t.storedAs, cell)
		text, _ := record.Answers.Get(store, id)
		if text != t.typed[cell] {
			t.enter(cell, text)
		}
		t.rivals[cell] = record.Answers.Rivals(store, id)
	}
	if state, found := record.Attempts.Get(store, t.storedAs); found {
		t.hinted, t.shown, t.counted = state.Hinted, state.Shown, state.Counted
		t.verdicts, t.mistake = nil, ""
		if state.Checked {
			t.mark()
		}
	}
}

func (t *attempt) state() record.Attempt {
	return record.Attempt{
		Draws:   t.draws,
		Checked: t.verdicts != nil,
		Hinted:  t.hinted,
		Shown:   t.shown,
		Counted: t.counted,
	}
}

func (t *attempt) enter(cell int, text string) {
	t.typed[cell] = text
	t.verdicts = nil
	t.mistake = ""
}

// offers reports whether one of a box's rivals is worth showing.
func (t *attempt) offers(cell int, rival string) bool {
	return rival != "" && rival != t.typed[cell] && !t.right()
}

// isPractice is false for homework, which has no solution to show and no other numbers.
func (t *attempt) isPractice() bool { return t.id == t.Key }

// cellID names one of its boxes in an event.
func (t *attempt) cellID(cell int) string { return t.id + ":" + strconv.Itoa(cell) }

func (t *attempt) mark() {
	t.verdicts = t.Mark(t.typed)
	t.mistake = t.Diagnose(t.typed)
}

func (t *attempt) right() bool {
	amiss := func(v lesson.Verdict) bool { return v != lesson.Right }
	return t.verdicts != nil && !slices.ContainsFunc(t.verdicts, amiss)
}

func (t *attempt) hasCase() bool {
	_, found := t.Case()
	return found
}

const unreadable = "cannot be read as one number. Type digits, with a point for decimals, as in 12,345.60 or 5.75%."

// feedback explains an unreadable box as well as any wrong one, since a student may have both.
func (t *attempt) feedback() string {
	if box := slices.Index(t.verdicts, lesson.Unreadable); box >= 0 {
		return strings.TrimSpace(t.diagnosis() + " “" + t.typed[box] + "” " + unreadable)
	}
	switch {
	case t.right():
		return "Right."
	case slices.Contains(t.verdicts, lesson.Wrong):
		return t.diagnosis()
	case t.verdicts != nil:
		return "Fill in every box."
	}
	return ""
}

// diagnosis is empty unless a box is wrong.
func (t *attempt) diagnosis() string {
	switch {
	case t.mistake != "":
		return "Not yet. The likely mistake: " + t.mistake
	case slices.Contains(t.verdicts, lesson.Wrong):
		return "Not yet. The page cannot tell what went wrong. Check your method and your arithmetic, and round only " +
			"at the end."
	}
	return ""
}
