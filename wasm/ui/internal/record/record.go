// Package record is the format of saved work, whatever holds it. Every release must read what any earlier one wrote.
package record

import (
	"cmp"
	"encoding/json"
	"slices"
	"time"

	"github.com/reservelab/reservelab/engine"
	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/engine/lesson"
	"github.com/reservelab/reservelab/wasm/ui/internal/catalog"
)

// A record is written in the first version that can hold it, so that an earlier release reads all that it can.
const (
	wholeVersion = 1
	slimVersion  = 2
	// setVersion has an assignment of version 2, whose questions an earlier release would get wrong.
	setVersion = 3
)

// Record is a named case or, without a name, one tab's work.
type Record struct {
	Saved time.Time
	Name  string
	// Method is the one that was in view, and Cases holds a case for each method that had been used.
	Method string
	Cases  map[string]form.Case
	Learn  *Learning
	// Large lists the values that have been taken out of Cases, to be stored once however many records hold them.
	Large []Large
}

// Large is the place of such a value, the SHA-256 of its JSON, and its number of contracts or entries.
type Large struct {
	Method string `json:"method"`
	Path   string `json:"path"`
	Hash   string `json:"hash"`
	Count  int    `json:"count"`
}

// Learning is what is kept of the Learn place.
type Learning struct {
	Open     bool               `json:"open"`
	Page     string             `json:"page"`
	Progress map[string]Tally   `json:"progress"`
	Papers   []lesson.Paper     `json:"papers"`
	Homework *lesson.Assignment `json:"homework"`
	Student  string             `json:"student"`
	Draft    lesson.Assignment  `json:"draft"`
	Roster   string             `json:"roster"`
	// Attempts holds the practice exercises that have been begun, by kind.
	Attempts map[string]Attempt `json:"attempts,omitempty"`
	// HandedOut is set for a tab that a link or a page opened on an assignment.
	HandedOut bool `json:"handed_out,omitempty"`
	// Writing is nil unless a question has been begun, and not yet set.
	Writing *Writing `json:"writing,omitempty"`
}

// Writing is an instructor's question as far as it has been typed.
type Writing struct {
	// Question has no ranges, since what is typed for them may not be numbers yet. They are in Ranges, by path.
	Question lesson.Question      `json:"question"`
	Ranges   map[string][3]string `json:"ranges,omitempty"`
	Replaces *lesson.Question     `json:"replaces,omitempty"`
}

// Tally is the progress on one kind of exercise. Seed is that of the one in hand.
type Tally struct {
	Seed    uint64 `json:"seed"`
	Checked int    `json:"checked"`
	Solved  int    `json:"solved"`
}

// Attempt is a practice exercise as it was left. Seed and the version of the Draws say which question it is.
type Attempt struct {
	Seed    uint64   `json:"seed"`
	Draws   int      `json:"draws"`
	Typed   []string `json:"typed"`
	Checked bool     `json:"checked,omitempty"`
	Hinted  bool     `json:"hinted,omitempty"`
	Shown   bool     `json:"shown,omitempty"`
	Counted bool     `json:"counted,omitempty"`
}

// After returns what to keep of an attempt and one that was saved before it. What either tab has seen stays seen.
func (a Attempt) After(earlier Attempt) Attempt {
	if earlier.Seed > a.Seed {
		return earlier
	}
	if earlier.Seed == a.Seed && earlier.Draws == a.Draws {
		a.Hinted = a.Hinted || earlier.Hinted
		a.Shown = a.Shown || earlier.Shown
		a.Counted = a.Counted || earlier.Counted
	}
	return a
}

// stored is a record as JSON holds it.
type stored struct {
	Version int                        `json:"version"`
	Saved   time.Time                  `json:"saved"`
	Name    string                     `json:"name,omitempty"`
	Method  string                     `json:"method"`
	Cases   map[string]json.RawMessage `json:"cases,omitempty"`
	Learn   *Learning                  `json:"learn,omitempty"`
	Large   []Large                    `json:"large,omitempty"`
}

// Parse reads a record, and reports whether this release can use the whole of it.
func Parse(text string) (Record, bool) {
	var s stored
	err := json.Unmarshal([]byte(text), &s)
	if err != nil || s.Version != versionFor(s.Large, s.Learn) || !catalog.Has(s.Method) {
		return Record{}, false
	}
	if s.Cases != nil && s.Cases[s.Method] == nil {
		return Record{}, false
	}
	cases := map[string]form.Case{}
	for method, file := range s.Cases {
		c, err := form.Parse(file)
		if err != nil || catalog.MethodOf(c) != catalog.Method(method).Key {
			return Record{}, false
		}
		cases[method] = c
	}
	return Record{Saved: s.Saved, Name: s.Name, Method: s.Method, Cases: cases, Learn: s.Learn, Large: s.Large}, true
}

func (l *Learning) hasLaterAssignment() bool {
	isLater := func(p lesson.Paper) bool { return p.Assignment.Version() > 1 }
	return l.Draft.Version() > 1 || l.Homework != nil && l.Homework.Version() > 1 ||
		slices.ContainsFunc(l.Papers, isLater)
}

func versionFor(large []Large, learning *Learning) int {
	if learning != nil && learning.hasLaterAssignment() {
		return setVersion
	}
	if len(large) > 0 {
		return slimVersion
	}
	return wholeVersion
}

// Encode writes the text that Parse reads.
func (r *Record) Encode() (string, error) {
	files := map[string]json.RawMessage{}
	for method, c := range r.Cases {
		files[method] = engine.Save(c)
	}
	text, err := json.Marshal(stored{
		Version: versionFor(r.Large, r.Learn),
		Saved:   r.Saved,
		Name:    r.Name,
		Method:  r.Method,
		Cases:   files,
		Learn:   r.Learn,
		Large:   r.Large,
	})
	return string(text), err
}

// Title returns what to call the record in a list.
func (r *Record) Title() string {
	return cmp.Or(r.Name, catalog.TitleOf(r.Cases[r.Method]), catalog.Method(r.Method).Name)
}
