package record

import (
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"strconv"
	"strings"

	"github.com/reservelab/reservelab/engine/lesson"
)

// The kinds of item. Their names and the ids described here are part of the stored format.
var (
	// Answers holds what is typed in one box, by [AnswerID].
	Answers = Kind[string]{name: "answer"}
	// Attempts holds the state of an exercise, by [PracticeID] or [HomeworkID].
	Attempts = Kind[Attempt]{name: "attempt", merge: Attempt.with}
	// Progress holds a tally for each kind of exercise, by the kind's key.
	Progress = Kind[Tally]{name: "progress", merge: Tally.with}
	// Papers holds each assignment that a student has begun, without its answers, by [PaperID].
	Papers = Kind[lesson.Paper]{name: "paper", merge: func(held, _ lesson.Paper) lesson.Paper { return held }}
	// Drafts holds an instructor's assignments.
	Drafts = Kind[Draft]{name: "draft"}
	// Questions holds an instructor's questions that have been begun, and not yet set.
	Questions = Kind[Writing]{name: "question"}
	// Submissions holds the answer files that are being marked, by their [Fingerprint].
	Submissions = Kind[Submission]{name: "submission"}
	// Talks holds a presenter's talks.
	Talks = Kind[Talk]{name: "talk"}
	// Views holds the view that a new tab opens on, as [LatestView].
	Views = Kind[View]{name: "view"}
	// imported notes, by its [Fingerprint], each [Learning] that has been made into items.
	imported = Kind[bool]{name: "imported"}
)

// LatestView is the id of the one item of [Views].
const LatestView = "latest"

type anyKind interface {
	Key(id string) string
	join(held, other string) string
}

var kinds = []anyKind{Answers, Attempts, Progress, Papers, Drafts, Questions, Submissions, Talks, Views, imported}

func kindOf(key string) anyKind {
	for _, kind := range kinds {
		if strings.HasPrefix(key, kind.Key("")) {
			return kind
		}
	}
	return nil
}

// IsItem reports whether a key is that of an item.
func IsItem(key string) bool { return kindOf(key) != nil }

// IsBookkeeping reports whether a key is that of an item which holds none of the user's work.
func IsBookkeeping(key string) bool {
	return strings.HasPrefix(key, Views.Key("")) || strings.HasPrefix(key, imported.Key(""))
}

// LooksReadable reports whether a text is a whole item of this version. It is quick, since it reads only the ends.
func LooksReadable(text string) bool {
	return strings.HasPrefix(text, `{"version":`+strconv.Itoa(itemVersion)+",") && strings.HasSuffix(text, "}")
}

// Fingerprint returns an id that depends only on some values.
func Fingerprint(values ...any) string {
	data, _ := json.Marshal(values) // they are plain data
	sum := sha256.Sum256(data)
	return hex.EncodeToString(sum[:10])
}

// PracticeID names the practice exercise of a kind that a seed draws.
func PracticeID(kind string, seed uint64) string { return kind + "." + strconv.FormatUint(seed, 10) }

// HomeworkID names one student's exercise, counted from 0, by everything that decides its numbers.
// So its answers carry over to any edition of the assignment that still asks it.
func HomeworkID(set lesson.Assignment, exercise int, student string) string {
	var asked any = set.Kinds[exercise]
	if q, isOwn := set.Question(set.Kinds[exercise]); isOwn {
		asked = lesson.Question{Case: q.Case, Without: q.Without, Vary: q.Vary, Ask: q.Ask}
	}
	return Fingerprint(Series(set), exercise, asked, lesson.StudentKey(student))
}

// Series returns what stays the same in an assignment while exercises are added, removed, reworded and weighed.
func Series(set lesson.Assignment) string {
	if set.Draws == 0 { // the first release gave every assignment the same seed
		return Fingerprint(set.Seed, set.Title)
	}
	return Fingerprint(set.Seed, set.Draws)
}

// PaperID names one student's copy of an assignment, whatever its words and weights.
func PaperID(set lesson.Assignment, student string) string {
	var exercises []any
	for i := range set.Kinds {
		exercises = append(exercises, HomeworkID(set, i, student))
	}
	return Fingerprint(exercises...)
}

// AnswerID names one box, counted from 0, of the exercise with a [PracticeID] or a [HomeworkID].
func AnswerID(exercise string, cell int) string { return exercise + "." + strconv.Itoa(cell) }

// Tally is the progress on one kind of exercise. Seed is that of the one in hand.
type Tally struct {
	Seed    uint64 `json:"seed"`
	Checked int    `json:"checked"`
	Solved  int    `json:"solved"`
}

func (t Tally) with(other Tally) Tally {
	return Tally{
		Seed:    max(t.Seed, other.Seed),
		Checked: max(t.Checked, other.Checked),
		Solved:  max(t.Solved, other.Solved),
	}
}

// Attempt is an exercise as it was left, apart from its answers. Draws is the version of a practice one's numbers.
type Attempt struct {
	Draws   int  `json:"draws"`
	Checked bool `json:"checked,omitempty"`
	Hinted  bool `json:"hinted,omitempty"`
	Shown   bool `json:"shown,omitempty"`
	Counted bool `json:"counted,omitempty"`
}

// with keeps seen what was seen in either.
func (a Attempt) with(other Attempt) Attempt {
	a.Hinted = a.Hinted || other.Hinted
	a.Shown = a.Shown || other.Shown
	a.Counted = a.Counted || other.Counted
	return a
}

// Draft is an assignment as its instructor has it.
type Draft struct {
	Assignment lesson.Assignment `json:"assignment"`
	// Roster holds the students' ids for paper, one to a line.
	Roster string `json:"roster,omitempty"`
	// HandedOut, unless nil, is the latest edition that asks what the students were last given.
	HandedOut *lesson.Assignment `json:"handed_out,omitempty"`
	// Removed holds the exercises that can be put back, the latest last.
	Removed []Removal `json:"removed,omitempty"`
}

// IsBlank reports whether nothing of the assignment has been entered. The roster passes from one draft to the next.
func (d *Draft) IsBlank() bool {
	return len(d.Assignment.Kinds) == 0 && d.Assignment.Title == "" && len(d.Removed) == 0
}

// Removal is an exercise that was taken out of a draft, with its place and weight.
type Removal struct {
	Title string `json:"title"`
	Kind  string `json:"kind"`
	// Question is nil unless it is the instructor's own.
	Question *lesson.Question `json:"question,omitempty"`
	Exercise int              `json:"exercise"`
	Weight   float64          `json:"weight"`
}

// Writing is an instructor's question as far as it has been typed.
type Writing struct {
	// Question has no ranges, since what is typed for them may not be numbers yet. They are in Ranges, by path.
	Question lesson.Question      `json:"question"`
	Ranges   map[string][3]string `json:"ranges,omitempty"`
	Replaces *lesson.Question     `json:"replaces,omitempty"`
	// DraftID is that of the draft which it is for. It is empty if an earlier release saved it without one.
	DraftID string `json:"draft_id,omitempty"`
	// Closed is set if the instructor has cancelled it, or turned to another question.
	Closed bool `json:"closed,omitempty"`
}

// Submission is a file that a student has handed in.
type Submission struct {
	Name string `json:"name"`
	Data []byte `json:"data"`
}

// View is what a tab shows. It holds none of the user's work, only the way to it.
type View struct {
	Method string `json:"method"`
	// Cases holds the key of the record that each method's case is in.
	Cases map[string]string `json:"cases,omitempty"`
	// Own lists the methods whose records the tab may go on writing to.
	Own   []string `json:"own,omitempty"`
	Learn Place    `json:"learn"`
}

// Place is where a tab is in Learn.
type Place struct {
	Open     bool               `json:"open"`
	Page     string             `json:"page"`
	Homework *lesson.Assignment `json:"homework"`
	Student  string             `json:"student"`
	// HandedOut is set for a tab that a link or a page opened on an assignment.
	HandedOut bool `json:"handed_out,omitempty"`
	// DraftID is that of the draft which the tab has worked on. Without one it shows the latest.
	DraftID string `json:"draft_id,omitempty"`
}
