package learn

import (
	"slices"
	"strconv"

	"github.com/reservelab/reservelab/engine/lesson"
)

// attempt is an exercise as it stands.
type attempt struct {
	*lesson.Exercise
	// id is the kind's key in practice, and the question's number in homework.
	id string
	// seed and the version of the draws say which practice exercise it is.
	seed  uint64
	draws int
	typed []string
	// verdicts is nil until what is typed has been checked.
	verdicts []lesson.Verdict
	mistake  string
	// hinted and shown are set once the hint and the solution have been asked for.
	hinted, shown bool
	// counted is set once it has been counted as solved.
	counted bool
}

func newAttempt(id string, e *lesson.Exercise) *attempt {
	return &attempt{Exercise: e, id: id, typed: make([]string, len(e.Cells))}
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

func (t *attempt) feedback() string {
	switch {
	case t.right():
		return "Right."
	case t.mistake != "":
		return "Not yet. The likely mistake: " + t.mistake
	case slices.Contains(t.verdicts, lesson.Unreadable):
		return "That " + unreadable
	case slices.Contains(t.verdicts, lesson.Wrong):
		return "Not yet, and it is none of the usual mistakes. Check your arithmetic, and round only at the end."
	case t.verdicts != nil:
		return "Fill in every box."
	}
	return ""
}
