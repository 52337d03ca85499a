package saved

import (
	"bytes"
	"cmp"
	"errors"
	"strings"

	"github.com/reservelab/reservelab/wasm/ui/internal/action"
	"github.com/reservelab/reservelab/wasm/ui/internal/lookup"
	"github.com/reservelab/reservelab/wasm/ui/internal/record"
)

func (k *Keeper) showList() {
	k.Keep()
	k.needs.Board.OpenDialog(Dialog)
	k.restored = ""
	k.name = lookup.CaptionOf(k.needs.Cases.Current())
	k.relist()
}

func (k *Keeper) relist() {
	k.list()
	k.named, k.earlier, k.learning = k.caseRows(true), k.caseRows(false), k.learningRows()
	k.talks = k.talkRows()
}

// keepNamed keeps one copy, however often it is asked to keep the same case under the same name.
func (k *Keeper) keepNamed() {
	c := k.needs.Cases.Current()
	name := cmp.Or(strings.TrimSpace(k.name), k.needs.Cases.Method().Name)
	key := keyPrefix + "named." + record.Fingerprint(name, c.Get(""))
	if _, err := k.store(key, name, c); err != nil {
		const fix = "the browser's storage is full or blocked. Save it as a file instead."
		k.needs.Board.Refuse("“"+name+"” was not kept: "+fix, err)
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
	if len(cases) > 1 { // an earlier release saved all of a tab's cases together
		k.needs.Cases.Adopt(cases)
	}
}

func (k *Keeper) downloadUnreadable() {
	var file bytes.Buffer
	for _, key := range k.unreadable {
		file.WriteString(key + "\n" + k.needs.Host.Read(key) + "\n\n")
	}
	k.needs.Host.Download("unreadable-work.txt", file.Bytes())
}
