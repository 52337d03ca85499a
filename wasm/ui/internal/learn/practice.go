package learn

import (
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/reservelab/reservelab/engine/export"
	"github.com/reservelab/reservelab/engine/lesson"
	"github.com/reservelab/reservelab/engine/report"
	"github.com/reservelab/reservelab/wasm/ui/internal/action"
	"github.com/reservelab/reservelab/wasm/ui/internal/lookup"
	"github.com/reservelab/reservelab/wasm/ui/internal/record"
	"github.com/reservelab/reservelab/wasm/ui/internal/tasks"
	"github.com/reservelab/reservelab/wasm/ui/internal/widget"
)

// practice returns the exercises in hand of some kinds, and draws those that have none.
func (c *Course) practice(kinds []lesson.Kind) []*attempt {
	var inHand []*attempt
	for _, kind := range kinds {
		if c.attempts[kind.Key] == nil {
			t, err := c.resumePractice(kind.Key)
			if err != nil {
				continue
			}
			c.attempts[kind.Key] = t
		}
		inHand = append(inHand, c.attempts[kind.Key])
	}
	return inHand
}

// resumePractice draws the exercise in hand of a kind, as it was left.
func (c *Course) resumePractice(kind string) (*attempt, error) {
	store, seed := c.needs.Store, c.progress[kind].Seed
	id := record.PracticeID(kind, seed)
	draws := lesson.LatestDraws
	if state, found := record.Attempts.Get(store, id); found {
		draws = min(draws, state.Draws)
	}
	e, err := lesson.DrawVersion(kind, seed, draws)
	if err != nil {
		return nil, err
	}
	t := newAttempt(kind, id, e)
	t.draws = draws
	t.read(store)
	if seed > 0 {
		_, t.follows = record.Attempts.Get(store, record.PracticeID(kind, seed-1))
	}
	return t, nil
}

// move is something done to an attempt: for an answer, with the box and what is now in it, or the rival chosen for it.
type move struct {
	*attempt
	cell  int
	text  string
	rival string
}

// onAttempt makes a handler of a move on the attempt that an event names, as "id", "id:cell" or "id:cell:rival".
func (c *Course) onAttempt(play func(move)) func(action.Event) {
	return func(e action.Event) {
		id, rest, _ := strings.Cut(e.Arg, ":")
		number, rival, _ := strings.Cut(rest, ":")
		cell, _ := strconv.Atoi(number)
		t := c.attempts[id]
		if t != nil && cell >= 0 && cell < len(t.typed) {
			if !t.isPractice() {
				c.notePaper()
			}
			play(move{attempt: t, cell: cell, text: e.Value, rival: rival})
			record.Attempts.Put(c.needs.Store, t.storedAs, t.state())
			c.needs.Changed()
		}
	}
}

func (c *Course) answer(m move) {
	m.enter(m.cell, m.text)
	record.Answers.Put(c.needs.Store, record.AnswerID(m.storedAs, m.cell), m.text)
}

// useRival puts another saved answer in a box. The one that was there takes its place as a rival.
func (c *Course) useRival(m move) {
	for i, other := range m.rivals[m.cell] {
		if other.ID == m.rival {
			m.rivals[m.cell][i].Value = m.typed[m.cell]
			record.Answers.Put(c.needs.Store, other.ID, m.typed[m.cell])
			m.text = other.Value
			c.answer(m)
			c.needs.Host.Focus("answer:" + m.cellID(m.cell))
		}
	}
}

func (c *Course) check(m move) {
	m.mark()
	answered := m.right() || slices.Contains(m.verdicts, lesson.Wrong)
	if m.counted || m.shown || !answered {
		return
	}
	tally := c.progress[m.Key]
	tally.Checked++
	if m.right() {
		tally.Solved++
		m.counted = true
	}
	c.setProgress(m.Key, tally)
}

func (c *Course) setProgress(kind string, tally record.Tally) {
	c.progress[kind] = tally
	record.Progress.Put(c.needs.Store, kind, tally)
}

func reveal(m move) { m.hinted = true }

func solve(m move) { m.shown = m.hinted && m.isPractice() }

func (c *Course) newNumbers(m move) { c.drawWith(m, c.progress[m.Key].Seed+1) }

// oldNumbers undoes newNumbers.
func (c *Course) oldNumbers(m move) {
	if m.follows {
		c.drawWith(m, c.progress[m.Key].Seed-1)
	}
}

func (c *Course) drawWith(m move, seed uint64) {
	tally := c.progress[m.Key]
	tally.Seed = seed
	c.setProgress(m.Key, tally)
	delete(c.attempts, m.Key)
}

func (c *Course) openExercise(m move) {
	source, found := m.Case()
	if !found {
		return
	}
	c.needs.OpenScratch(source, widget.Notice{
		Text:   "Changes to the exercise's case are not saved.",
		Offer:  "Back to the exercise",
		Accept: c.wayBack(),
	})
	var said widget.Notice
	if lookup.MethodOf(source) == lookup.Illustration {
		said.Text = "The exercise follows “Try one market”, not the many markets above it. "
	}
	if said.Details = m.Ingredients(); said.Details != nil {
		said.Text += "The answers are worked from these numbers."
	}
	if said.Text != "" {
		c.needs.Board.Post(said)
	}
	if ref, found := m.Source(); found && ref.Table != "" {
		c.needs.ShowCell(ref)
	}
	c.leftAt = m.id
}

// solved says how many of some kinds have been solved at least once, as "2 of 3".
func (c *Course) solved(kinds []lesson.Kind) string {
	count := 0
	for _, kind := range kinds {
		count += min(1, c.progress[kind.Key].Solved)
	}
	return strconv.Itoa(count) + " of " + strconv.Itoa(len(kinds))
}

func (c *Course) exportProgress() {
	keys := report.Column{Key: "exercise"}
	titles := report.Column{Key: "title"}
	checked := report.Column{Key: "answers_checked"}
	solved := report.Column{Key: "solved"}
	for _, kind := range lesson.Kinds() {
		tally := c.progress[kind.Key]
		keys.Texts = append(keys.Texts, kind.Key)
		titles.Texts = append(titles.Texts, kind.Title)
		checked.Values = append(checked.Values, float64(tally.Checked))
		solved.Values = append(solved.Values, float64(tally.Solved))
	}
	c.downloadTable("progress.csv", &report.Table{Columns: []report.Column{keys, titles, checked, solved}})
}

func (c *Course) downloadTable(name string, t *report.Table) {
	tasks.WriteFile(c.needs.Host, c.needs.Board, name, func(w io.Writer) error { return export.TableCSV(w, t) })
}
