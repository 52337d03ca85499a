package marking

import (
	"fmt"
	"slices"

	"github.com/reservelab/reservelab/engine/internal/display"
	"github.com/reservelab/reservelab/engine/report"
)

// markedBy returns the edition that the class is marked by. It is the open one if any file answers that. Otherwise it
// is the one that most files answer, among the open one's other editions if there are any, with the latest weights.
func (m *Markbook) markedBy() Assignment {
	if m.Assignment != nil {
		return *m.Assignment
	}
	var answered, related []Assignment
	for _, e := range m.entries {
		set := e.paper.Assignment
		switch {
		case e.problem != "":
		case m.Open != nil && m.Open.AsksAs(set):
			return *m.Open
		case m.Open != nil && m.Open.inSeriesWith(set):
			related = append(related, set)
		default:
			answered = append(answered, set)
		}
	}
	if related != nil {
		answered = related
	}
	if answered == nil {
		return Assignment{}
	}
	set := largestGroup(largestGroup(answered, Assignment.AsksAs), Assignment.Equal)[0]
	for _, later := range slices.Backward(m.known()) {
		if later.AsksAs(set) {
			set = later
		} else {
			set = set.WeighedAs(later)
		}
	}
	return set
}

// known lists the instructor's assignments, from the one whose weights count most.
func (m *Markbook) known() []Assignment {
	if m.Open == nil {
		return m.Others
	}
	return slices.Insert(slices.Clone(m.Others), 0, *m.Open)
}

// largestGroup returns the most assignments that are alike. Of equal groups, it is the first to reach that size.
func largestGroup(all []Assignment, alike func(a, b Assignment) bool) (largest []Assignment) {
	var groups [][]Assignment
	for _, a := range all {
		at := slices.IndexFunc(groups, func(group []Assignment) bool { return alike(group[0], a) })
		if at < 0 {
			at, groups = len(groups), append(groups, nil)
		}
		if groups[at] = append(groups[at], a); len(groups[at]) > len(largest) {
			largest = groups[at]
		}
	}
	return largest
}

// whyNotMarked says what a file answers, when the class is marked by something else.
func (m *Markbook) whyNotMarked(answered, set Assignment) string {
	title := display.Quoted(answered.Title)
	if !answered.inSeriesWith(set) {
		if answered.Title == set.Title {
			title += ", whose questions or numbers differ"
		}
		return "it answers another assignment, " + title + ". Mark it with that one's files."
	}
	fix := "Mark it with that edition's files."
	if m.Open != nil && m.Assignment == nil {
		fix = "To mark it, open that edition, or clear the files and choose only that edition's."
	}
	return "it answers " + editionName(answered, set) + ". " + fix
}

// editionName tells an edition from another that does not ask as it does.
func editionName(a, other Assignment) string {
	name := "the edition of " + display.Quoted(a.Title)
	if a.Title == "" {
		name = "the edition"
	}
	if len(a.Kinds) != len(other.Kinds) {
		return fmt.Sprintf("%s with %s, not the one with %d", name, display.Count(len(a.Kinds), "exercise"),
			len(other.Kinds))
	}
	first, shared := 0, a.sharedWith(other)
	for slices.Contains(shared, first) {
		first++
	}
	return fmt.Sprintf("%s with a different exercise %d, %s", name, first+1, display.Quoted(a.TitleOf(first)))
}

// warnOfWeights says where the weights came from, unless they are simply those of the open assignment.
func (m *Markbook) warnOfWeights(r *report.Report, c class) {
	weighed := slices.ContainsFunc(m.known(), func(a Assignment) bool { return a.sharedWith(c.set) != nil })
	switch {
	case m.Open == nil || len(m.Open.Kinds) == 0 || len(c.marked) == 0 || m.Open.AsksAs(c.set):
	case m.Assignment == nil && m.Open.sharedWith(c.set) != nil:
		r.Warnf("The marked files answer %s. The exercises that it shares with the open edition have the weights "+
			"that are set now.", editionName(c.set, *m.Open))
	case weighed:
		r.Warnf("The marked files do not answer the assignment that is open. " +
			"They were marked by the weights that you last gave to their own exercises.")
	default:
		r.Warnf("The files were marked by the questions and weights that were handed out. They answer a different " +
			"assignment from the one that is open.")
	}
	isReweighed := func(e entry) bool { return !slices.Equal(e.paper.Assignment.Weights, c.set.Weights) }
	if m.Assignment == nil && !weighed && slices.ContainsFunc(c.marked, isReweighed) {
		r.Warnf("The files have different weights, and all were marked by the commonest. " +
			"To choose the weights, mark them with the assignment's own file.")
	}
}
