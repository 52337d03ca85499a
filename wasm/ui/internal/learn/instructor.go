package learn

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/engine/lesson"
	"github.com/reservelab/reservelab/wasm/ui/internal/action"
	"github.com/reservelab/reservelab/wasm/ui/internal/record"
	"github.com/reservelab/reservelab/wasm/ui/internal/tasks"
	"github.com/reservelab/reservelab/wasm/ui/internal/widget"
)

// AssignmentInput names the file input that opens an assignment to edit it.
const AssignmentInput = "assignment"

// instructor is the side of an assignment that sets it.
type instructor struct {
	// id is the draft's in the store. It is empty until there is something to store.
	id string
	// chosen is set once the tab has worked on the draft. Until then it shows whichever draft is the latest.
	chosen bool
	draft  lesson.Assignment
	roster string
	// weights holds what was typed as an exercise's weight, until the exercises move.
	weights map[int]string
	preview *preview
	// composer is nil unless a question is being set from a case.
	composer *composer
	// removed holds the exercises that can be put back, the latest last.
	removed []record.Removal
	// handedOut, unless nil, is the latest edition with the same questions that the students were last given.
	handedOut *lesson.Assignment
	// openCase returns the case that is open in the calculator.
	openCase func() form.Case
	// sheet names what is shown for printing, if anything is, and printed holds each student's exercises for it.
	sheet   string
	printed [][]*lesson.Exercise
}

// putBackIn returns a draft with a removed exercise back in it, at a weight of 1.
func putBackIn(draft lesson.Assignment, r record.Removal, at int) (lesson.Assignment, error) {
	if r.Question == nil {
		return draft.Insert(at, r.Kind)
	}
	if same := slices.IndexFunc(draft.Questions, r.Question.Equal); same >= 0 { // it was a repeat
		return draft.Insert(at, lesson.OwnKind(same))
	}
	return draft.InsertQuestion(at, *r.Question)
}

// preview is one exercise of the draft, as a made-up student gets it.
type preview struct {
	*lesson.Exercise
	number, student int
	// doubts is what the instructor should know of a question of their own.
	doubts []string
}

func (c *Course) assignmentActions() action.Handlers {
	handlers := action.Handlers{
		"draft":           c.draftAssignment,
		"weigh":           c.onExercise(c.weigh),
		"repeat":          c.onExercise(c.repeat),
		"drop-exercise":   c.onExercise(c.removeByLink),
		"put-back":        action.Plain(c.putBack),
		"preview":         c.onExercise(c.showPreview),
		"edit-question":   c.onExercise(c.editQuestion),
		"compose":         c.compose,
		"save-assignment": action.Plain(c.saveAssignment),
		"sheet":           c.showSheet,
		"open-draft":      c.resumeDraft,
		"open-question":   c.resumeQuestion,
	}
	for name, handle := range handlers {
		handlers[name] = func(e action.Event) {
			if !c.HandedOut() {
				handle(e)
				c.keepDraft()
			}
		}
	}
	handlers["open-paper"] = c.resumePaper
	handlers["student"] = c.nameStudent
	handlers["save-answers"] = c.saveAnswers
	handlers["read-lesson"] = c.readLesson
	handlers["back-to-question"] = action.Plain(c.backToQuestion)
	return handlers
}

// Draft returns the assignment that is being set.
func (c *Course) Draft() lesson.Assignment { return c.instructor.draft }

// draftAssignment takes in the instructor's form. Its argument is a kind to tick, or another of the form's fields.
func (c *Course) draftAssignment(e action.Event) {
	in := &c.instructor
	switch e.Arg {
	case "title":
		in.draft.Title = e.Value
	case "roster":
		in.roster = e.Value
	case "reseed":
		const renumbered = "Every student now gets new numbers. Links and files that you made before still have the " +
			"old numbers, and count as a different assignment."
		c.startDraft(record.Draft{Assignment: reseeded(in.draft)}, renumbered)
	case "new":
		c.startDraft(record.Draft{Assignment: lesson.NewAssignment()},
			"This is a new assignment, with numbers of its own.")
	case "handed-out":
		c.returnToHandedOut()
	case "close-preview":
		in.preview = nil
	default:
		c.pick(e.Arg, e.Value == "true")
	}
}

func reseeded(set lesson.Assignment) lesson.Assignment {
	fresh := lesson.NewAssignment()
	set.Seed, set.Draws = fresh.Seed, fresh.Draws
	return set
}

// begin gives an empty draft its seed. A draft that has exercises keeps its questions, whichever release set them.
func (in *instructor) begin() {
	if len(in.draft.Kinds) == 0 && in.draft.Draws == 0 {
		in.draft = reseeded(in.draft)
	}
}

// rearrange accepts a draft whose exercises may have moved, or tells the user why the change was refused.
func (c *Course) rearrange(draft lesson.Assignment, err error) {
	if err != nil {
		c.needs.Board.Refuse("The assignment was not changed.", err)
		return
	}
	in := &c.instructor
	in.draft, in.weights, in.preview = draft, nil, nil
}

// EditAssignment makes an assignment's file the draft, with its seed, so that it poses the same questions.
func (c *Course) EditAssignment(file action.File) {
	paper, err := lesson.Load(file.Data)
	if err == nil && paper.Student != "" {
		err = errors.New("it holds a student's answers. Choose the assignment file that you made with “Save as a file”")
	}
	if err != nil {
		c.needs.Board.Refuse(file.Name+" was not opened.", err)
		return
	}
	c.edit(file.Name, paper.Assignment)
}

func (c *Course) edit(name string, set lesson.Assignment) {
	free := "wording and weights"
	if set.Draws == 0 { // see [lesson.Assignment.AsksAs]
		free = "weights"
	}
	message := name + " is open. You can change its " + free + ". If you change anything else, it counts as a " +
		"different assignment."
	c.startDraft(record.Draft{Assignment: set, HandedOut: &set}, message)
}

// offerToEdit leads from the student's view of an assignment's file to the instructor's.
func (c *Course) offerToEdit(name string, set lesson.Assignment) {
	c.needs.Board.Post(widget.Notice{
		Text:  name + " is open as a student sees it.",
		Offer: "Edit it as the instructor",
		Accept: func() {
			c.openPage(instructorPage)
			c.edit(name, set)
		},
	})
}

// pick ticks a kind, or unticks it with its repeats. An exercise's numbers depend on its place, and a link can be handed
// out without the page knowing. So a new exercise always goes at the end, where it moves no other.
func (c *Course) pick(key string, ticked bool) {
	in := &c.instructor
	for !ticked && in.picked(key) {
		c.dropExercise(slices.Index(in.draft.Kinds, key), "")
	}
	isKind := slices.ContainsFunc(lesson.Kinds(), func(k lesson.Kind) bool { return k.Key == key })
	if !ticked || in.picked(key) || !isKind {
		return
	}
	if last := len(in.removed) - 1; last >= 0 && in.removed[last].Kind == key {
		c.restore()
		return
	}
	in.begin()
	c.rearrange(in.draft.Insert(len(in.draft.Kinds), key))
}

func (in *instructor) picked(key string) bool { return slices.Contains(in.draft.Kinds, key) }

// onExercise makes a handler for an action on one exercise. The event's argument is the exercise's index.
func (c *Course) onExercise(do func(exercise int, typed string)) func(action.Event) {
	return func(e action.Event) {
		if i, err := strconv.Atoi(e.Arg); err == nil && i >= 0 && i < len(c.Draft().Kinds) {
			do(i, e.Value)
		}
	}
}

func (c *Course) repeat(exercise int, _ string) {
	end := len(c.Draft().Kinds)
	draft, err := c.Draft().Insert(end, c.Draft().Kinds[exercise])
	if err == nil {
		draft, err = draft.Weigh(end, draft.Weight(exercise))
	}
	c.rearrange(draft, err)
}

// dropExercise offers a way back.
func (c *Course) dropExercise(exercise int, _ string) {
	before := c.Draft()
	c.rearrange(before.Remove(exercise), nil)
	taken := record.Removal{
		Title:    before.TitleOf(exercise),
		Kind:     before.Kinds[exercise],
		Exercise: exercise,
		Weight:   before.Weight(exercise),
	}
	if q, isOwn := before.Question(taken.Kind); isOwn {
		taken.Question = &q
	}
	c.instructor.removed = append(c.instructor.removed, taken)
}

func (c *Course) removeByLink(exercise int, _ string) {
	c.dropExercise(exercise, "")
	c.needs.Host.Focus("removed")
}

func (c *Course) putBack() {
	if len(c.instructor.removed) > 0 {
		c.needs.Host.Focus("weigh:" + strconv.Itoa(c.restore()))
	}
}

// restore undoes the latest removal, and returns the exercise's place.
func (c *Course) restore() int {
	in := &c.instructor
	last := in.removed[len(in.removed)-1]
	at := min(last.Exercise, len(in.draft.Kinds))
	in.begin()
	draft, err := putBackIn(in.draft, last, at)
	if err == nil {
		in.removed = in.removed[:len(in.removed)-1]
		draft, err = draft.Weigh(at, last.Weight)
	}
	c.rearrange(draft, err)
	return at
}

func (c *Course) weigh(exercise int, typed string) {
	in := &c.instructor
	if in.weights == nil {
		in.weights = map[int]string{}
	}
	in.weights[exercise] = typed
	if weight, isNumber := lesson.ReadNumber(typed); isNumber {
		in.draft, _ = in.draft.Weigh(exercise, weight) // weight tells of one that is refused
		if in.handedOut != nil {
			in.handedOut = new(in.handedOut.WeighedAs(in.draft))
		}
	}
}

// weight returns what an exercise's box shows, and what is wrong with it.
func (in *instructor) weight(exercise int) (text, fault string) {
	kept := weightText(&in.draft, exercise)
	typed, isTyped := in.weights[exercise]
	if !isTyped {
		return kept, ""
	}
	if weight, isNumber := lesson.ReadNumber(typed); !isNumber || weight != in.draft.Weight(exercise) {
		fault = fmt.Sprintf("“%s” is not a weight, so it is still %s. Type one above 0 and up to 1000, such as 2.5.",
			typed, kept)
	}
	return typed, fault
}

// showPreview shows an exercise and, when asked again, another student's numbers.
func (c *Course) showPreview(exercise int, _ string) {
	in := &c.instructor
	next := preview{number: exercise}
	if in.preview != nil && in.preview.number == exercise {
		next.student, next.doubts = in.preview.student+1, in.preview.doubts
	} else if q, isOwn := in.draft.Question(in.draft.Kinds[exercise]); isOwn {
		next.doubts = q.Doubts()
	}
	var err error
	if next.Exercise, err = in.draft.Exercise(exercise, "preview "+strconv.Itoa(next.student)); err != nil {
		c.needs.Board.Refuse("The exercise could not be prepared.", err)
		return
	}
	in.preview = &next
	if next.student == 0 && next.doubts != nil {
		c.needs.Host.Focus("doubts")
	}
}

// students returns the roster's ids, or one for a sheet that everybody shares.
func (in *instructor) students() []string {
	var ids []string
	for line := range strings.Lines(in.roster) {
		id := strings.TrimSpace(line)
		if id != "" {
			ids = append(ids, id)
		}
	}
	if ids == nil {
		return []string{"class"}
	}
	return ids
}

func (c *Course) saveAssignment() {
	paper := lesson.Paper{Assignment: c.Draft()}
	c.NoteHandedOut()
	c.needs.Host.Download(tasks.FileName(c.Draft().Title, "assignment", "json"), paper.Save())
}
