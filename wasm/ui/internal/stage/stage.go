// Package stage shows a case without its form, in larger type: to a client, to an audience, or inside somebody
// else's page.
//
// A step is a case with a caption, a few live inputs, some figures and one chart, and a talk is a sequence of steps.
// The guided tour is a talk, and present mode and an embedded calculator are each a talk of one step.
// Every step is shown in a scratch copy, so presenting never changes the user's own cases.
package stage

import (
	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/wasm/internal/blob"
	"github.com/reservelab/reservelab/wasm/link"
	"github.com/reservelab/reservelab/wasm/ui/internal/action"
	"github.com/reservelab/reservelab/wasm/ui/internal/calculator"
	"github.com/reservelab/reservelab/wasm/ui/internal/lookup"
	"github.com/reservelab/reservelab/wasm/ui/internal/record"
	"github.com/reservelab/reservelab/wasm/ui/internal/widget"
	"github.com/reservelab/reservelab/wasm/ui/internal/workspace"
)

// Host is what only the browser can do.
type Host interface {
	Focus(id string)
	Address() string
	Copy(id string) bool
	SavePage(name, body, fragment string)
}

// Needs is what a stage is given.
type Needs struct {
	Host       Host
	Board      *widget.Board
	Store      *record.Store
	Calculator *calculator.Calculator
	// InView reports whether the user can see the calculator, and not Learn.
	InView  func() bool
	ShowTop func()
	// TourDismissed is called when the user has started the guided tour, or declined it.
	TourDismissed func()
	// Coming is told of the case that follows the step on show.
	Coming func(form.Case)
}

// Position is what the stage was showing at one time, for the browser's Back and Forward buttons to return to.
type Position struct {
	client bool
	// cue is nil unless a talk is under way, and withForm is set while the presenter shows that step's form.
	cue      *cue
	withForm bool
}

// show is a talk that is being presented.
type show struct {
	record.Talk
	// id is that of the stored talk, if this is one of the user's own.
	id string
	// impromptu is set if its one step is the case that was in view.
	impromptu bool
}

// cue is one showing of one step.
type cue struct {
	*show
	at      int
	scratch *workspace.Scratch
	// opened is the step's case, to tell whether the presenter has changed it.
	opened form.Case
}

func (c *cue) step() record.Step { return c.Steps[c.at] }

func (c *cue) isLast() bool { return c.at == len(c.Steps)-1 }

// Stage knows what is being shown, and what the user has chosen to show next.
type Stage struct {
	needs    Needs
	position Position
	// invites is set while the page offers the guided tour.
	invites bool
	// embedded is set if the page is nothing but a calculator in somebody else's page.
	embedded bool
	// received is the talk that came with the page or with a link, or nil.
	received *record.Talk
	draft    draft
	talks    talks
	// hostedAt is the address of a hosted copy of the page, as the user has typed it.
	hostedAt string
	// news is what came of the last thing that was done in a dialog, which would hide a notice.
	news string
}

// New returns a stage that shows nothing, and offers the guided tour.
func New(needs Needs) *Stage {
	return &Stage{needs: needs, invites: true, talks: talks{store: needs.Store}}
}

// Actions returns what the stage handles.
func (s *Stage) Actions() action.Handlers {
	return action.Merge(s.dialogActions(), s.embedActions(), action.Handlers{
		"client-view": s.turnToClient,
		"tour":        action.Plain(s.startTour),
		"tour-close":  action.Plain(s.dismissTour),
		"talk-next":   s.duringTalk(func(c *cue) { s.present(c.show, c.at+1) }),
		"talk-back":   s.duringTalk(func(c *cue) { s.present(c.show, c.at-1) }),
		"talk-reset":  s.duringTalk(s.resetInputs),
		"talk-form":   s.duringTalk(func(*cue) { s.ShowForm() }),
		"talk-resume": s.duringTalk(s.resume),
		"talk-close":  s.duringTalk(s.close),
	})
}

func (s *Stage) duringTalk(do func(*cue)) func(action.Event) {
	return func(action.Event) {
		if s.position.cue != nil {
			do(s.position.cue)
		}
	}
}

// Intercept takes the events that mean something else while the form is hidden, and reports whether it took one.
func (s *Stage) Intercept(e action.Event) bool {
	switch {
	case e.Action == "pick":
		return s.Presenting() // one scenario's report has other figures and charts than the step's
	case e.Action == "go-to-field":
		s.ShowForm()
		return false
	case e.Action != "escape" || s.embedded || s.needs.Board.Dialog() != "":
		return false
	case s.needs.Calculator.Working.Subject() != nil:
		return false
	case s.Presenting():
		s.close(s.position.cue)
	case s.ForClient():
		s.turnToClient(action.Event{})
	default:
		return false
	}
	return true
}

// Presenting reports whether a step has the page to itself.
func (s *Stage) Presenting() bool {
	p := s.position
	return p.cue != nil && !p.withForm && p.cue.scratch.InView() && s.needs.InView()
}

// Embedded reports whether the page is nothing but a calculator in somebody else's page.
func (s *Stage) Embedded() bool { return s.embedded }

// ForClient reports whether the client view is in the page.
func (s *Stage) ForClient() bool {
	s.position.client = s.position.client && s.hasIllustration() && !s.Presenting()
	return s.position.client
}

func (s *Stage) hasIllustration() bool {
	return s.needs.InView() && s.needs.Calculator.Cases.Method().Key == lookup.Illustration
}

// turnToClient keeps the adviser's own case in view, so that the handout has whatever the two of them choose.
func (s *Stage) turnToClient(e action.Event) {
	s.position.client = e.Arg == "open"
	s.needs.Board.ClearGoodNews()
	s.needs.ShowTop()
	s.needs.Host.Focus(clientButtonID)
}

// ShowForm brings the form back beside the case in view. A talk that is under way can be resumed.
func (s *Stage) ShowForm() {
	if s.Presenting() && !s.embedded {
		s.position.withForm = true
		s.needs.Host.Focus(resumeButtonID)
	}
	s.position.client = false
}

// Position returns the present one.
func (s *Stage) Position() Position {
	s.ForClient()
	return s.position
}

// Revisit returns to a position. The caller brings its case into view.
func (s *Stage) Revisit(p Position) { s.position = p }

// Forget ends any talk, and drops all that the user has chosen.
func (s *Stage) Forget() {
	invites := s.invites
	*s = *New(s.needs)
	s.invites = invites
}

// Invites reports whether the page offers the guided tour.
func (s *Stage) Invites() bool { return s.invites }

// Withdraw takes that offer out of the page, for this visit only.
func (s *Stage) Withdraw() { s.invites = false }

func (s *Stage) dismissTour() {
	s.Withdraw()
	s.needs.TourDismissed()
}

func (s *Stage) startTour() {
	s.dismissTour()
	s.start(&show{Talk: guidedTour()}, 0)
}

// OpenLink presents the talk that a link or a saved page carries.
func (s *Stage) OpenLink(fragment string) {
	s.Withdraw()
	file, err := link.Unpack(fragment)
	var talk record.Talk
	if err == nil {
		talk, err = record.ParseTalk(file)
	}
	switch {
	case err != nil && s.embedded:
		s.needs.Board.Refuse("This calculator could not be opened.", err)
	case err != nil:
		s.needs.Board.Refuse("The talk was not opened. Your work is as it was.", err)
	default:
		s.received = &talk
		s.present(&show{Talk: talk}, 0)
	}
}

// Embed gives the whole page, for good, to the calculator that a fragment carries.
func (s *Stage) Embed(fragment string) {
	s.embedded = true
	s.OpenLink(fragment)
}

// start is [Stage.present] for a talk that the user has just chosen, with a button that is about to leave the page.
func (s *Stage) start(talk *show, at int) {
	if err := talk.Check(); err != nil {
		s.needs.Board.Refuse("“"+talk.Name()+"” cannot be presented.", err)
		return
	}
	s.present(talk, at)
	s.needs.Host.Focus(captionID)
}

// present shows a step, counted from 0, in a fresh scratch copy. Past either end of the talk it does nothing.
func (s *Stage) present(talk *show, at int) {
	if at < 0 || at >= len(talk.Steps) {
		return
	}
	c, _ := form.Parse(talk.Steps[at].Case) // the talk has been checked
	c = blob.Wrap(c)
	about := widget.Notice{Text: "Nothing that you change here changes your own cases."}
	scratch := s.needs.Calculator.Cases.OpenCopy(c, about)
	s.position = Position{cue: &cue{show: talk, at: at, scratch: scratch, opened: c}}
	if at+1 < len(talk.Steps) {
		next, _ := form.Parse(talk.Steps[at+1].Case)
		s.needs.Coming(next)
	}
}

func (s *Stage) resetInputs(c *cue) {
	s.present(c.show, c.at)
	s.needs.Host.Focus(captionID)
}

func (s *Stage) resume(c *cue) {
	s.position.withForm = false
	c.scratch.Resume()
	s.needs.ShowTop()
	s.needs.Host.Focus(captionID)
}

func (s *Stage) close(c *cue) {
	c.scratch.Leave()
	s.position = Position{}
	s.needs.Host.Focus("summary")
}

// changed reports whether the case in view is no longer the step's. An example loses its title at the first edit.
func (s *Stage) changed() bool {
	now := s.needs.Calculator.Cases.Current()
	return !lookup.Same(now.With("title", nil), s.position.cue.opened.With("title", nil))
}
