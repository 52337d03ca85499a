// Package blocks values many contracts as one case, each row changing the case's own contract.
package blocks

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/engine/internal/display"
	"github.com/reservelab/reservelab/engine/internal/kit/declare"
	"github.com/reservelab/reservelab/engine/internal/method"
	"github.com/reservelab/reservelab/engine/report"
)

// Section lays out a block's form.
var Section = form.Section{Title: "Block of contracts", Open: true, Paths: []string{"contracts"}}

// Block is a case's contracts, with what is needed to read and report on each as a case of its own.
type Block struct {
	*Rows
	method.Source
	// Base is the case without its contracts.
	Base form.Case
	// checked holds Base's values, which each contract changes.
	checked form.Values
	// usedLater holds the paths that no contract used at the start of the job, but that a later contract did.
	usedLater map[string]bool
}

// Read reads a block's headings.
func Read(v form.Values, source method.Source) (*Block, error) {
	b := &Block{Rows: readRows(v, source.Fields), Source: source}
	b.Base = inFormOf(b.Paths, source.Case.With("contracts", nil).With(declare.FileNotesKey, nil))
	b.checked, _ = b.Fields.Check(b.Base) // a problem that no column mends is found with each contract
	if source.Case.Get("contract.index_accounts[0]") != nil {
		v.Refuse("contracts", "The contract has an index account, which a block does not support, since its rows have no columns for one. Value each index-linked contract as a case of its own.")
	}
	return b, v.Err()
}

// Idle lists the case's values and the block's columns that no contract uses, and the values that a column replaces.
func (b *Block) Idle() []form.Idle {
	idle := slices.DeleteFunc(b.Reading.Idle(b.Fields, b.Base),
		func(value form.Idle) bool { return b.usedLater[value.Path] })
	for _, path := range b.Paths {
		named := slices.ContainsFunc(idle, func(value form.Idle) bool { return form.Within(path, value.Path) })
		switch {
		case named:
		case !b.Reading.Used(path) && !b.usedLater[path]:
			idle = append(idle, form.Idle{Path: path, Reason: "no contract of the block has a use for its column"})
		case b.Replaces(path) && b.Base.Get(path) != nil:
			idle = append(idle, form.Idle{Path: path, Reason: method.ReplacedByColumn})
		}
	}
	return idle
}

func (b *Block) changesOf(index int) ([]form.Change, error) {
	changes, whole := b.Changes(index, b.Base)
	if !whole {
		return nil, form.Problems{
			{Message: "Its cells do not match the headings. " + readAgain},
		}
	}
	return changes, nil
}

func (b *Block) name(index int) string {
	line, id := b.Label(index)
	if id == "" {
		return "line " + line
	}
	return fmt.Sprintf("line %s (%.40s)", line, id)
}

// ReadContract passes one contract's values to a method's reader, and names the contract in any error. If reading is
// not nil, it records which values the reader uses.
func ReadContract[T any](b *Block, index int, reading *form.Reading,
	read func(form.Values) (T, error)) (result T, err error) {
	changes, err := b.changesOf(index)
	var values form.Values
	if err == nil {
		values, err = b.checked.Apply(changes)
	}
	if err == nil {
		values.Record(reading)
		result, err = read(values)
		values.Record(nil)
	}
	problems, isRefused := errors.AsType[form.Problems](err)
	if !isRefused {
		return result, err
	}
	named := make(form.Problems, len(problems))
	for i, problem := range problems {
		named[i] = form.Problem{Path: "contracts", Message: b.name(index) + ": " + b.inWords(problem)}
	}
	return result, named
}

// inWords names a contract's problem by its field's label, since a block's file has no paths in it.
func (b *Block) inWords(problem form.Problem) string {
	field := b.Fields.Find(problem.Path)
	if problem.Path == "" || field == nil || strings.HasPrefix(problem.Message, field.Label+" ") {
		return problem.Message
	}
	return field.Label + ": " + problem.Message
}

// AddNotes says what each row replaces, and gives the block's warnings.
func (b *Block) AddNotes(r *report.Report, ids []string) {
	r.Notef("Each contract in the block has its own %s. All of the other inputs come from the case.",
		display.List(b.Paths, "and"))
	if b.Counted {
		r.Notef("The amounts in a row are for one contract. The row's results are multiplied by its number of contracts.")
	}
	b.warnOfShared(r)
	seen := make(map[string]bool, len(ids))
	for index, id := range ids {
		if seen[id] && id != "" {
			r.Warnf("The id on %s was already used on an earlier line. Both rows are counted, so check that it is "+
				"not a duplicate.", b.name(index))
			return
		}
		seen[id] = true
	}
}
