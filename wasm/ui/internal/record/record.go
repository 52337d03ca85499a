// Package record is the format of saved work, whatever holds it. Every release must read what any earlier one wrote.
//
// Each thing has a key of its own. A case is a [Record], and a talk or anything in Learn is an [Item] of some [Kind].
package record

import (
	"cmp"
	"encoding/json"
	"slices"
	"time"

	"github.com/reservelab/reservelab/engine"
	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/wasm/ui/internal/lookup"
)

// A record is written in the first version that can hold it, so that an earlier release reads all that it can.
const (
	wholeVersion = 1
	slimVersion  = 2
	// setVersion has an assignment of version 2, whose questions an earlier release would get wrong.
	setVersion = 3
	// itemVersion is that of an [Item], which no earlier release takes for a record.
	itemVersion = 4
)

// Record is one case, with a name if the user gave it one. Earlier releases put all of a tab's work in one record.
type Record struct {
	Saved time.Time
	Name  string
	// Method is the one that was in view, and Cases holds a case for each method that had been used.
	Method string
	Cases  map[string]form.Case
	// Learn is nil unless an earlier release wrote the record.
	Learn *Learning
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
	if err != nil || s.Version != versionFor(s.Large, s.Learn) || !lookup.Has(s.Method) {
		return Record{}, false
	}
	if s.Cases != nil && s.Cases[s.Method] == nil {
		return Record{}, false
	}
	cases := map[string]form.Case{}
	for method, file := range s.Cases {
		c, err := form.Parse(file)
		if err != nil || lookup.MethodOf(c) != lookup.Method(method).Key {
			return Record{}, false
		}
		cases[method] = c
	}
	return Record{Saved: s.Saved, Name: s.Name, Method: s.Method, Cases: cases, Learn: s.Learn, Large: s.Large}, true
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
	return cmp.Or(r.Name, lookup.CaptionOf(r.Cases[r.Method]), lookup.Method(r.Method).Name)
}

// Only returns a record of one method's case alone.
func (r *Record) Only(method string) Record {
	elsewhere := func(large Large) bool { return large.Method != method }
	return Record{
		Method: method,
		Cases:  map[string]form.Case{method: r.Cases[method]},
		Large:  slices.DeleteFunc(slices.Clone(r.Large), elsewhere),
	}
}
