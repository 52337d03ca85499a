package saved

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/reservelab/reservelab/wasm/ui/internal/record"
)

// Storage keeps text in the browser.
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
	keyPrefix = "reservelab."
	// erasedKey is written and removed at once, to tell other tabs to forget their work too.
	erasedKey = "reservelab-erased"
)

// entry is a record with the key that it is stored under.
type entry struct {
	record.Record
	key string
}

// ownKeys leaves out those of other programs, with which a page opened from a file may share its storage.
func (k *Keeper) ownKeys() ([]string, error) {
	keys, err := k.needs.Host.Keys()
	foreign := func(key string) bool { return !strings.HasPrefix(key, keyPrefix) }
	return slices.DeleteFunc(keys, foreign), err
}

// isRecord tells a record's key from the other own keys.
func isRecord(key string) bool { return !strings.HasPrefix(key, largePrefix) && !isMark(key) }

// isMark reports whether a key holds a note about this browser, and none of the user's work.
func isMark(key string) bool { return key == startingKey || key == tourKey }

// list reads every record.
func (k *Keeper) list() error {
	k.entries = nil
	k.unreadable = nil
	keys, err := k.ownKeys()
	slices.Sort(keys)
	for _, key := range keys {
		if !isRecord(key) {
			continue
		}
		r, readable := record.Parse(k.needs.Host.Read(key))
		if !readable || !hasLarge(r, keys) {
			k.unreadable = append(k.unreadable, key)
		} else if !strings.HasPrefix(key, productPrefix) && !strings.HasPrefix(key, columnsKey) {
			k.entries = append(k.entries, entry{Record: r, key: key})
		}
	}
	slices.SortStableFunc(k.entries, func(a, b entry) int { return b.Saved.Compare(a.Saved) })
	return err
}

func (k *Keeper) newKey() string {
	for moment := k.needs.Host.Now().UnixMilli(); ; moment++ {
		key := keyPrefix + strconv.FormatInt(moment, 36)
		if k.needs.Host.Read(key) == "" {
			return key
		}
	}
}

// store stamps a record with the time and the method in view, writes it, and returns what it wrote.
func (k *Keeper) store(key string, r record.Record) (string, error) {
	r.Saved = k.needs.Host.Now()
	r, err := k.slim(r)
	if err != nil {
		return "", err
	}
	k.markIfUnfinished(r)
	text, err := r.Encode()
	if err != nil {
		return "", err
	}
	return text, k.needs.Host.Write(key, text)
}

// eraseStorage removes every record. The other tabs are told first, or they would put back the data that they use.
func (k *Keeper) eraseStorage() error {
	host := k.needs.Host
	_ = host.Write(erasedKey, "now") // where this fails, so will the erasing
	_ = host.Write(erasedKey, "")
	keys, err := k.ownKeys()
	for _, key := range keys {
		err = errors.Join(err, host.Write(key, ""))
	}
	host.SetTabKey("")
	return err
}
