//go:build js && wasm

package browser

import (
	"errors"
	"strings"
	"syscall/js"

	"github.com/reservelab/reservelab/wasm/link"
	"github.com/reservelab/reservelab/wasm/ui"
)

// stored calls a helper of storage.js, which answers with a value or with why it could not.
func stored(helper string, args ...any) (js.Value, error) {
	answer := helpers.Call(helper, args...)
	if failure := answer.Get("failure"); failure.Truthy() {
		return js.Undefined(), errors.New(failure.String())
	}
	return answer.Get("value"), nil
}

// Keys implements [ui.Storage].
func (p *page) Keys() ([]string, error) {
	keys := strings.Split(helpers.Call("storedKeys").String(), "\n")
	return keys, failureOf(helpers.Call("openingFailure"))
}

// failureOf returns the error that a message from store.js stands for, or nil for "".
func failureOf(message js.Value) error {
	if message.Truthy() {
		return errors.New(message.String())
	}
	return nil
}

var _ ui.Confirmer = (*page)(nil)

// Confirm implements [ui.Confirmer].
func (p *page) Confirm(done func(error)) {
	await(helpers.Call("flushStore"), func(failure js.Value, _ string) {
		done(failureOf(failure))
		p.draw()
	})
}

// Read implements [ui.Storage].
func (p *page) Read(key string) string { return helpers.Call("readStored", key).String() }

// Write implements [ui.Storage]. A failure comes later, through [ui.App.StorageSettled].
func (p *page) Write(key, value string) error {
	helpers.Call("writeStored", key, value)
	return nil
}

// TabKey implements [ui.Storage].
func (p *page) TabKey() string {
	key, _ := stored("tabKey") // where storage is forbidden, there is none
	if !key.Truthy() {
		return ""
	}
	return key.String()
}

// SetTabKey implements [ui.Storage]. Without it a reload still finds the latest work.
func (p *page) SetTabKey(key string) { _, _ = stored("tabKey", key) }

// Address implements [ui.Host].
func (p *page) Address() string {
	address, _, _ := strings.Cut(window.Get("location").Get("href").String(), "#")
	return address
}

// Copy implements [ui.Host].
func (p *page) Copy(id string) bool { return helpers.Call("copyField", id).Bool() }

// SavePage implements [ui.Host].
func (p *page) SavePage(name, body, packed string) { helpers.Call("savePage", name, body, packed) }

// resume opens what the user left, or what the page was saved with, and then what its address carries.
// Whatever was typed while WebAssembly started belongs to the case that was showing, so that case stays.
func (p *page) resume(typedEarly bool) {
	savedWith := document.Call("getElementById", "opening").Get("textContent").String()
	if document.Get("documentElement").Call("hasAttribute", "data-embedded").Bool() {
		p.embed(savedWith)
		return
	}
	// A saved talk opens again after a reload, since what was on its stage was only a scratch copy.
	if reloaded := p.app.Restore(savedWith == "" && !typedEarly); !reloaded || link.CarriesTalk(savedWith) {
		p.app.OpenLink(savedWith)
	}
	p.openAddress()
	for name, handle := range map[string]func(event js.Value){
		"hashchange":   func(js.Value) { p.openAddress() },
		"pagehide":     func(js.Value) { p.app.Leave() },
		"beforeunload": p.onLeaving,
	} {
		window.Call("addEventListener", name, callback(func(event js.Value) { handle(event); p.draw() }))
	}
	document.Call("addEventListener", "visibilitychange", callback(func(js.Value) { p.app.Keep() }))
	p.watchHistory()
	changed := callback(func(key js.Value) { p.app.StorageChanged(key.String()); p.draw() })
	helpers.Call("watchStore", changed, callback(p.onStorageSettled))
}

// embed shows only a calculator. It adds nothing to the browser's history, which a frame shares with the page around it.
func (p *page) embed(savedWith string) {
	if fragment := p.fragment(); link.CarriesTalk(fragment) {
		savedWith = fragment
	}
	p.app.Embed(savedWith)
}

func (p *page) fragment() string {
	return strings.TrimPrefix(window.Get("location").Get("hash").String(), "#")
}

// onLeaving has the browser ask first, if leaving would lose work.
func (p *page) onLeaving(event js.Value) {
	p.app.Leave()
	if helpers.Call("workAtRisk").Bool() {
		event.Call("preventDefault")
	}
}

func (p *page) onStorageSettled(failure js.Value) {
	err := failureOf(failure)
	if failed := err != nil; failed != p.storageFailed {
		p.storageFailed = failed
		p.app.StorageSettled(err)
		p.draw()
	}
}

// openAddress takes the link out of the address once it is open, so that a reload keeps the edits made since.
func (p *page) openAddress() {
	if p.app.OpenLink(p.fragment()) {
		_, _ = stored("setAddress", p.Address())
	}
}
