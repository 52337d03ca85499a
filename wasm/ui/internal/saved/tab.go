package saved

import (
	"slices"
	"strings"
	"time"

	"github.com/reservelab/reservelab/wasm/ui/internal/notice"
	"github.com/reservelab/reservelab/wasm/ui/internal/record"
)

// keepDelay is the pause in typing after which work is saved. Leaving the page saves at once.
const keepDelay = 300 * time.Millisecond

// Restore brings back this tab's work after a reload, and reports whether there was any.
// Otherwise, if latest is set, it brings back a copy of the last tab's.
func (k *Keeper) Restore(latest bool) (reloaded bool) {
	if err := k.list(); err != nil {
		k.warnUnsaved(err)
		return false
	}
	tabKey := k.needs.Host.TabKey()
	k.tidy(tabKey)
	k.mergeLearning()
	own := slices.IndexFunc(k.entries, func(e entry) bool { return e.key == tabKey })
	lastTab := slices.IndexFunc(k.entries, func(e entry) bool { return e.Name == "" })
	switch {
	case own >= 0:
		k.key = tabKey
		k.written = k.needs.Host.Read(tabKey)
		k.needs.Learning.Merge(k.entries[own].Learn)
		k.resume(k.entries[own])
	case latest && lastTab >= 0:
		k.resume(k.entries[lastTab])
	}
	k.entries = nil
	k.due = false
	if len(k.unreadable) > 0 {
		k.needs.Board.Post(notice.Notice{
			Text:   "Some saved work cannot be read. It has been kept as it is.",
			Bad:    true,
			Offer:  "Download it",
			Accept: k.downloadUnreadable,
		})
	}
	return own >= 0
}

// mergeLearning takes in progress and answers, which are the user's whichever tab made them. The later ones win.
func (k *Keeper) mergeLearning() {
	for _, e := range slices.Backward(k.entries) {
		k.needs.Learning.Merge(e.Learn)
	}
}

func (k *Keeper) resume(e entry) {
	if !k.mayStart(e) {
		k.key = ""
		return
	}
	cases, whole := k.wholeCases(e.Record)
	if !whole {
		k.unreadable = append(k.unreadable, e.key)
		k.key = ""
		return
	}
	k.needs.Cases.Resume(cases, e.Method)
	k.markIfUnfinished(e.Record)
	k.needs.Learning.Resume(e.Learn)
}

// KeepSoon is told that the work has changed.
func (k *Keeper) KeepSoon() {
	if !k.due {
		k.due = true
		k.needs.Host.After(keepDelay, k.Keep)
	}
}

// Keep saves this tab's work, if it has changed.
func (k *Keeper) Keep() {
	if !k.due {
		return
	}
	k.due = false
	// A record that another tab has written to is that tab's now.
	if k.key == "" || k.needs.Host.Read(k.key) != k.written {
		k.key = k.newKey()
		k.written = ""
	}
	cases := k.needs.Cases
	work := record.Record{Method: cases.WorkMethod(), Cases: cases.Work(), Learn: k.needs.Learning.Record()}
	text, err := k.store(k.key, work)
	if err != nil {
		k.warnUnsaved(err)
		return
	}
	k.written = text
	k.failed = false
	k.needs.Host.SetTabKey(k.key)
}

// Leave saves before the page is closed, also if another tab has dropped this one's record as a repeat.
func (k *Keeper) Leave() {
	if k.key != "" && k.written != "" && k.needs.Host.Read(k.key) == "" {
		k.due = true
	}
	k.Keep()
}

// SetAside leaves what has been done in a record of its own, where what comes next cannot replace it.
func (k *Keeper) SetAside() {
	k.Keep()
	k.key = ""
}

// StorageChanged is told of another tab's writing.
// A duplicated tab starts with this one's key, and this one then moves to a new one.
func (k *Keeper) StorageChanged(key string) {
	hash, isLarge := strings.CutPrefix(key, largePrefix)
	switch {
	case key == erasedKey:
		k.forget()
	case key == k.key && k.needs.Host.Read(key) != "",
		isLarge && strings.Contains(k.written, hash) && k.needs.Host.Read(key) == "":
		k.due = true
		k.Keep()
	}
}

// StorageSettled is told why the browser did not keep what it was given, or nil once it has.
func (k *Keeper) StorageSettled(err error) {
	if err != nil && !k.Unsaved() {
		k.postUnsaved(err)
	}
	k.refused = err != nil
}

// Unsaved reports whether the last try at saving failed.
func (k *Keeper) Unsaved() bool { return k.failed || k.refused }

// warnUnsaved speaks once, until saving has worked again.
func (k *Keeper) warnUnsaved(err error) {
	if !k.Unsaved() {
		k.postUnsaved(err)
	}
	k.failed = true
}

func (k *Keeper) postUnsaved(err error) {
	k.needs.Board.Post(notice.Notice{
		Text:    "Your work is not being saved in this browser: its storage is full or forbidden. Everything else works.",
		Details: []string{err.Error()},
		Bad:     true,
		Offer:   "Save the case as a file",
		Accept:  k.needs.SaveFile,
	})
}
