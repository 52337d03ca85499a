// Package marking takes an assignment from its instructor to the gradebook. It edits and stores assignments and
// answer files, gives each student their own numbers, marks a class, and writes quizzes and gradebooks for Canvas and
// Moodle.
package marking

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/engine/internal/course/exercise"
	"github.com/reservelab/reservelab/engine/internal/course/question"
)

// Assignment is the exercises that an instructor has picked for a class.
type Assignment struct {
	Title string `json:"title"`
	// Seed gives the same students fresh numbers in another assignment.
	Seed  uint32   `json:"seed"`
	Kinds []string `json:"kinds"`
	// Draws is the version of the exercises' draws. Zero stands for the first.
	Draws int `json:"draws,omitempty"`
	// Weights, unless nil, holds what each exercise is worth.
	Weights []float64 `json:"weights,omitempty"`
	// Questions holds the instructor's own. Kinds names each by its [OwnKind].
	Questions []question.Question `json:"questions,omitempty"`
}

// NewAssignment returns an empty assignment with the latest draws, and a seed that no other is likely to have.
func NewAssignment() Assignment {
	return Assignment{Seed: rand.Uint32(), Draws: exercise.LatestDraws}
}

// Version returns the first version of the file that can hold the assignment.
func (a Assignment) Version() int {
	if a.Draws == 0 && len(a.Weights) == 0 && len(a.Questions) == 0 {
		return firstPaperVersion
	}
	return paperVersion
}

// Weight returns what an exercise, counted from 0, is worth.
func (a Assignment) Weight(index int) float64 {
	if index >= len(a.Weights) {
		return 1
	}
	return a.Weights[index]
}

// Equal reports whether two assignments are the same in every part.
func (a Assignment) Equal(b Assignment) bool {
	return a.Title == b.Title && a.Seed == b.Seed && a.Draws == b.Draws &&
		slices.Equal(a.Kinds, b.Kinds) && slices.Equal(a.Weights, b.Weights) &&
		slices.EqualFunc(a.Questions, b.Questions, question.Question.Equal)
}

// AsksAs reports whether two are editions of one assignment: every student has the same answers in both.
// Words and weights may differ.
func (a Assignment) AsksAs(b Assignment) bool {
	return a.inSeriesWith(b) && len(a.Kinds) == len(b.Kinds) && len(a.sharedWith(b)) == len(a.Kinds)
}

// inSeriesWith reports whether one could have been made from the other by adding, removing or changing exercises.
func (a Assignment) inSeriesWith(b Assignment) bool {
	// The first release gave every assignment the same seed, so only the title tells its assignments apart.
	return a.Seed == b.Seed && a.Draws == b.Draws && (a.Draws != 0 || a.Title == b.Title)
}

// sharedWith lists the exercises, counted from 0, to which every student has the same answers in both.
func (a Assignment) sharedWith(b Assignment) (shared []int) {
	if !a.inSeriesWith(b) {
		return nil
	}
	for i := range min(len(a.Kinds), len(b.Kinds)) {
		q, isOwn := a.Question(a.Kinds[i])
		other, otherIsOwn := b.Question(b.Kinds[i])
		if isOwn == otherIsOwn && q.AsksAs(other) && (isOwn || a.Kinds[i] == b.Kinds[i]) {
			shared = append(shared, i)
		}
	}
	return shared
}

const (
	firstPaperVersion = 1
	paperVersion      = 2
	mostWeight        = 1000
	mostExercises     = 100
	longestText       = 200
)

func refusal(path, format string, args ...any) error {
	return form.Problems{{Path: path, Message: fmt.Sprintf(format, args...)}}
}

func (a Assignment) check() error {
	if a.Draws < 0 || a.Draws > exercise.LatestDraws {
		return refusal("draws", "it is %d, and this release has up to %d. Open it in a newer Reserve Lab.", a.Draws,
			exercise.LatestDraws)
	}
	if len(a.Weights) > 0 && len(a.Weights) != len(a.Kinds) {
		return refusal("weights", "there are %d for %d exercises. Give one for each.", len(a.Weights), len(a.Kinds))
	}
	for _, weight := range a.Weights {
		if err := checkWeight(weight); err != nil {
			return err
		}
	}
	for _, q := range a.Questions {
		if err := q.Check(); err != nil {
			return err
		}
	}
	for _, key := range a.Kinds {
		if _, isOwn := a.Question(key); isOwn {
			continue
		}
		if _, err := exercise.FindKind(key); err != nil {
			return err
		}
	}
	return nil
}

func checkWeight(weight float64) error {
	if weight > 0 && weight <= mostWeight {
		return nil
	}
	return refusal("weights", "%v cannot be a weight. Give a number above 0, and up to %d.", weight, mostWeight)
}

// StudentKey returns the form of an id that decides a student's numbers, in which case and spacing do not count.
func StudentKey(id string) string { return strings.Join(strings.Fields(strings.ToLower(id)), "") }

// Exercises returns the assignment with a student's own numbers.
func (a Assignment) Exercises(student string) ([]*exercise.Exercise, error) {
	exercises := make([]*exercise.Exercise, len(a.Kinds))
	for i := range a.Kinds {
		var err error
		if exercises[i], err = a.Exercise(i, student); err != nil {
			return nil, err
		}
	}
	return exercises, nil
}

// Exercise returns one of [Assignment.Exercises], counted from 0.
func (a Assignment) Exercise(i int, student string) (*exercise.Exercise, error) {
	seed := exercise.Hash(fmt.Sprint(a.Seed, "/", i, "/", StudentKey(student)))
	if q, isOwn := a.Question(a.Kinds[i]); isOwn {
		return q.Draw(a.Kinds[i], seed)
	}
	e, err := exercise.DrawVersion(a.Kinds[i], seed, max(1, a.Draws))
	if err == nil && a.Version() == firstPaperVersion {
		e.ReadAsVersion1()
	}
	return e, err
}
