package saved

import (
	"bytes"
	"cmp"
	"errors"
	"maps"
	"slices"
	"strings"

	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/wasm/ui/internal/action"
	"github.com/reservelab/reservelab/wasm/ui/internal/catalog"
	"github.com/reservelab/reservelab/wasm/ui/internal/record"
)

func (k *Keeper) showList() {
	k.Keep()
	k.needs.Board.OpenDialog(Dialog)
	k.restored = ""
	k.name = catalog.TitleOf(k.needs.Cases.Current())
	k.relist()
}

func (k *Keeper) relist() {
	_ = k.list() // the page has already warned of forbidden storage
}

// listed returns the named cases, or else the work of other tabs and earlier visits.
func (k *Keeper) listed(named bool) []entry {
	var entries []entry
	for _, e := range k.entries {
		hasName := e.Name != ""
		if hasName == named && e.key != k.key && len(e.Cases) > 0 {
			entries = append(entries, e)
		}
	}
	return entries
}

// contracts says whose contracts an entry holds, apart from examples, since its title is only that of the case in view.
func (e *entry) contracts() (whose []string) {
	for _, method := range slices.Sorted(maps.Keys(e.Cases)) {
		c := e.Cases[method]
		text := catalog.Whose(c)
		if text != "" && !catalog.IsExample(c) && !slices.Contains(whose, text) {
			whose = append(whose, text)
		}
	}
	return whose
}

func (k *Keeper) keepNamed() {
	method := k.needs.Cases.Method()
	name := cmp.Or(strings.TrimSpace(k.name), method.Name)
	cases := map[string]form.Case{method.Key: k.needs.Cases.Current()}
	_, err := k.store(k.newKey(), record.Record{Name: name, Method: method.Key, Cases: cases})
	if err != nil {
		const mend = "the browser's storage is full or forbidden. Save it as a file instead."
		k.needs.Board.Refuse("“"+name+"” was not kept: "+mend, err)
	}
	k.relist()
}

func (k *Keeper) openRecord(e action.Event) {
	r, readable := record.Parse(k.needs.Host.Read(e.Arg))
	if !readable || len(r.Cases) == 0 {
		return
	}
	cases, whole := k.wholeCases(r)
	if !whole {
		k.needs.Board.Refuse("“"+r.Title()+"” was not opened.", errors.New("its data is no longer in this browser"))
		return
	}
	k.SetAside()
	k.needs.Cases.Open(cases[r.Method], "Opened “"+r.Title()+"”.")
	k.markIfUnfinished(r)
	if r.Name == "" {
		k.needs.Cases.Adopt(cases)
	}
}

// deletion is a deleted record, with the large values that went with it, by key.
type deletion struct {
	key, title string
	texts      map[string]string
}

func (k *Keeper) deleteRecord(e action.Event) {
	host := k.needs.Host
	text := host.Read(e.Arg)
	r, readable := record.Parse(text)
	if !readable {
		return
	}
	// Another record may hold its large values now, and be deleted next.
	texts := map[string]string{e.Arg: text}
	for _, large := range r.Large {
		texts[largePrefix+large.Hash] = host.Read(largePrefix + large.Hash)
	}
	_ = host.Write(e.Arg, "") // removing needs no room
	k.dropUnusedLarge()
	k.deleted = append(k.deleted, deletion{key: e.Arg, title: r.Title(), texts: texts})
	k.relist()
	// Progress that only the deleted record held is in memory, and goes into this tab's.
	k.KeepSoon()
}

// deletions lists what has been deleted since the page opened: products, or else cases.
func (k *Keeper) deletions(products bool) []deletion {
	otherKind := func(d deletion) bool { return strings.HasPrefix(d.key, productPrefix) != products }
	return slices.DeleteFunc(slices.Clone(k.deleted), otherKind)
}

// undelete brings back a deleted record. It replaces nothing that has been saved since.
func (k *Keeper) undelete(e action.Event) {
	i := slices.IndexFunc(k.deleted, func(d deletion) bool { return d.key == e.Arg })
	if i < 0 {
		return
	}
	if _, err := k.addMissing(k.deleted[i].texts); err != nil {
		k.refuse("It could not be brought back.", err)
		return
	}
	k.deleted = slices.Delete(k.deleted, i, i+1)
	k.relist()
}

// refuse closes the dialog first, since it would hide the notice.
func (k *Keeper) refuse(text string, err error) {
	k.needs.Board.CloseDialog()
	k.needs.Board.Refuse(text, err)
}

func (k *Keeper) downloadUnreadable() {
	var file bytes.Buffer
	for _, key := range k.unreadable {
		file.WriteString(key + "\n" + k.needs.Host.Read(key) + "\n\n")
	}
	k.needs.Host.Download("unreadable-work.txt", file.Bytes())
}

func (k *Keeper) eraseEverything() {
	err := k.eraseStorage()
	k.forget()
	if err != nil {
		k.needs.Board.Refuse("The browser's storage could not be erased.", err)
	}
}

// forget returns the page to its opening state, which is nothing to save.
func (k *Keeper) forget() {
	k.needs.Forget()
	*k = *New(k.needs)
	k.needs.Board.Say("Everything that Reserve Lab kept in this browser has been erased.")
}
