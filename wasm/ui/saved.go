package ui

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/reservelab/reservelab/engine"
	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/engine/lesson"
)

// Storage is the part of a [Host] that keeps text in the browser.
type Storage interface {
	Keys() ([]string, error)
	// Read returns "" for a key that is not there.
	Read(key string) string
	// Write removes the key if value is "".
	Write(key, value string) error
	// TabKey returns what SetTabKey was last given in this tab, even before a reload.
	TabKey() string
	SetTabKey(key string)
}

const (
	keyPrefix     = "reservelab."
	recordVersion = 1
	// erasedKey is written and removed at once, to tell other tabs to forget their work too.
	erasedKey = "reservelab-erased"
	// keepDelay is the pause in typing after which work is saved. Leaving the page saves at once.
	keepDelay = 300 * time.Millisecond
)

// record is what is stored under one key: a named case, or one tab's work. No two tabs write to one record, so none can lose another's.
type record struct {
	Version int                        `json:"version"`
	Saved   time.Time                  `json:"saved"`
	Name    string                     `json:"name,omitempty"`
	Method  string                     `json:"method"`
	Cases   map[string]json.RawMessage `json:"cases,omitempty"`
	Learn   *learnRecord               `json:"learn,omitempty"`
	key     string
	cases   map[string]form.Case
}

type learnRecord struct {
	Open     bool               `json:"open"`
	Page     string             `json:"page"`
	Progress map[string]tally   `json:"progress"`
	Papers   []lesson.Paper     `json:"papers"`
	Homework *lesson.Assignment `json:"homework"`
	Student  string             `json:"student"`
	Draft    lesson.Assignment  `json:"draft"`
	Roster   string             `json:"roster"`
}

// keeper knows how far saving has got.
type keeper struct {
	// key is this tab's record, and written is what this tab last knew it to hold.
	key, written string
	due, failed  bool
	// records and unreadable are what storage held when it was last listed, the latest first.
	records    []record
	unreadable []string
	name       string
}

func parseRecord(key, text string) (r record, ok bool) {
	if json.Unmarshal([]byte(text), &r) != nil || r.Version != recordVersion || methodNamed(r.Method).Key != r.Method {
		return r, false
	}
	r.key, r.cases = key, map[string]form.Case{}
	for method, file := range r.Cases {
		c, err := form.Parse(file)
		if r.cases[method] = c; err != nil || c.Get("method") != methodNamed(method).Key {
			return r, false
		}
	}
	return r, r.Cases == nil || r.Cases[r.Method] != nil
}

func (r *record) title() string {
	title, _ := r.cases[r.Method].Get("title").(string)
	return cmp.Or(r.Name, title, methodNamed(r.Method).Name)
}

func (a *App) listRecords() error {
	k := &a.keeper
	keys, err := a.host.Keys()
	k.records, k.unreadable = nil, nil
	slices.Sort(keys)
	for _, key := range keys {
		if !strings.HasPrefix(key, keyPrefix) {
			continue
		}
		if r, ok := parseRecord(key, a.host.Read(key)); ok {
			k.records = append(k.records, r)
		} else {
			k.unreadable = append(k.unreadable, key)
		}
	}
	slices.SortStableFunc(k.records, func(x, y record) int { return y.Saved.Compare(x.Saved) })
	return err
}

// Restore brings back this tab's work after a reload, and reports whether there was any. Otherwise, if latest is set, it brings back a copy of the last tab's.
func (a *App) Restore(latest bool) (reloaded bool) {
	k := &a.keeper
	if err := a.listRecords(); err != nil {
		a.warnUnsaved(err)
		return false
	}
	for _, r := range slices.Backward(k.records) {
		a.learn.merge(r.Learn)
	}
	from := slices.IndexFunc(k.records, func(r record) bool { return r.key == a.host.TabKey() })
	if reloaded = from >= 0; reloaded {
		k.key, k.written = k.records[from].key, a.host.Read(k.records[from].key)
		a.learn.merge(k.records[from].Learn)
	} else if latest {
		from = slices.IndexFunc(k.records, func(r record) bool { return r.Name == "" })
	}
	if from >= 0 {
		a.resume(k.records[from])
	}
	if k.records = nil; len(k.unreadable) > 0 {
		a.notice = &notice{text: "Some saved work cannot be read. It has been kept as it is.", bad: true, offer: "Download it", onAccept: func() { a.downloadUnreadable(Event{}) }}
	}
	k.due = false
	return reloaded
}

func (l *learning) merge(r *learnRecord) {
	if r == nil {
		return
	}
	for kind, other := range r.Progress {
		own := l.progress[kind]
		l.progress[kind] = tally{max(own.Seed, other.Seed), max(own.Checked, other.Checked), max(own.Solved, other.Solved)}
	}
	for _, p := range r.Papers {
		l.keepPaper(p)
	}
}

func (a *App) resume(r record) {
	if len(r.cases) > 0 {
		a.cases, a.touched, a.results = r.cases, true, results{}
	}
	a.show(a.caseOf(r.Method))
	if l := &a.learn; r.Learn != nil {
		l.set, l.student, l.draft, l.roster, l.page = r.Learn.Homework, r.Learn.Student, r.Learn.Draft, r.Learn.Roster, r.Learn.Page
		if l.setQuestions(); r.Learn.Open {
			a.openPage(Event{Arg: l.page})
		}
	}
}

func (a *App) keepSoon() {
	if k := &a.keeper; !k.due && a.keeps {
		k.due = true
		a.host.After(keepDelay, a.Keep)
	}
}

// Keep saves this tab's work, if it has changed.
func (a *App) Keep() {
	k, l := &a.keeper, &a.learn
	if !k.due {
		return
	}
	r := record{Learn: &learnRecord{l.open, l.page, l.progress, l.papers, l.set, l.student, l.draft, l.roster}}
	if a.touched {
		r.cases = a.cases
	}
	if k.due = false; k.key == "" || a.host.Read(k.key) != k.written {
		k.key, k.written = a.newKey(), ""
	}
	text, err := a.store(k.key, r)
	if err != nil {
		a.warnUnsaved(err)
		return
	}
	k.written, k.failed = text, false
	a.host.SetTabKey(k.key)
}

// StorageChanged is told of another tab's writing. A duplicated tab starts with this one's key, and this one then moves to a new one.
func (a *App) StorageChanged(key string) {
	if key == erasedKey {
		a.forget()
	} else if key == a.keeper.key && a.host.Read(key) != "" {
		a.keeper.due = true
		a.Keep()
	}
}

func (a *App) newKey() string {
	for moment := a.host.Now().UnixMilli(); ; moment++ {
		if key := keyPrefix + strconv.FormatInt(moment, 36); a.host.Read(key) == "" {
			return key
		}
	}
}

func (a *App) store(key string, r record) (string, error) {
	r.Version, r.Saved, r.Method, r.Cases = recordVersion, a.host.Now(), a.method, map[string]json.RawMessage{}
	for method, c := range r.cases {
		r.Cases[method] = engine.Save(c)
	}
	text, err := json.Marshal(r)
	if err != nil {
		return "", err
	}
	return string(text), a.host.Write(key, string(text))
}

// warnUnsaved speaks once, until saving has worked again.
func (a *App) warnUnsaved(err error) {
	if !a.keeper.failed {
		a.keeper.failed = true
		a.notice = &notice{text: "Your work is not being saved in this browser: its storage is full or forbidden. Everything else works.", details: []string{err.Error()}, bad: true,
			offer: "Save the case as a file", onAccept: func() { a.saveCase(Event{}) }}
	}
}

func (a *App) showSaved(Event) {
	a.Keep()
	a.dialog = "saved"
	a.keeper.name, _ = a.current().Get("title").(string)
	_ = a.listRecords() // the page has already warned of forbidden storage
}

func (a *App) keepNamed(Event) {
	name := cmp.Or(strings.TrimSpace(a.keeper.name), a.methodInfo().Name)
	if _, err := a.store(a.newKey(), record{Name: name, cases: map[string]form.Case{a.method: a.current()}}); err != nil {
		a.refuse("“"+name+"” was not kept: the browser's storage is full or forbidden. Save it as a file instead.", err)
	}
	_ = a.listRecords()
}

func (a *App) openRecord(e Event) {
	if r, ok := parseRecord(e.Arg, a.host.Read(e.Arg)); ok && len(r.cases) > 0 {
		a.setWorkAside()
		if a.open(r.cases[r.Method], "Opened “"+r.title()+"”."); r.Name == "" {
			for method, c := range r.cases {
				a.cases[method] = c
			}
		}
	}
}

// setWorkAside leaves what has been done in a record of its own, where what comes next cannot replace it.
func (a *App) setWorkAside() {
	a.Keep()
	a.keeper.key = ""
}

func (a *App) deleteRecord(e Event) {
	text := a.host.Read(e.Arg)
	_ = a.host.Write(e.Arg, "") // removing needs no room
	_ = a.listRecords()
	a.notice = &notice{text: "Deleted a saved case.", offer: "Bring it back", onAccept: func() {
		if err := a.host.Write(e.Arg, text); err != nil {
			a.refuse("It could not be brought back.", err)
		}
	}}
	// Progress that only the deleted record held is in memory, and goes into this tab's.
	a.keepSoon()
}

func (a *App) downloadUnreadable(Event) {
	var file bytes.Buffer
	for _, key := range a.keeper.unreadable {
		file.WriteString(key + "\n" + a.host.Read(key) + "\n\n")
	}
	a.host.Download("unreadable-work.txt", file.Bytes())
}

func (a *App) eraseEverything(Event) {
	keys, err := a.host.Keys()
	for _, key := range keys {
		if strings.HasPrefix(key, keyPrefix) {
			err = errors.Join(err, a.host.Write(key, ""))
		}
	}
	a.host.SetTabKey("")
	_, _ = a.host.Write(erasedKey, "now"), a.host.Write(erasedKey, "")
	a.forget()
	if err != nil {
		a.refuse("The browser's storage could not be erased.", err)
	}
}

// forget returns the page to its opening state.
func (a *App) forget() {
	a.workspace, a.learn, a.keeper, a.history, a.pin, a.results = newWorkspace(), newLearning(), keeper{}, history{}, nil, results{}
	a.show(a.caseOf(a.method))
	a.keeper.due, a.notice = false, &notice{text: "Everything that Reserve Lab kept in this browser has been erased."}
}
