package link

import (
	"bytes"
	"strings"
	"testing"

	"github.com/reservelab/reservelab/engine/form"
)

func TestALinkCutAnywhereSaysSo(t *testing.T) {
	whole := Pack(Case, []byte(`{"title": "Zoë <b>"}`))
	if file, err := Unpack(whole + "."); err != nil || string(file) != `{"title": "Zoë <b>"}` {
		t.Errorf("got %s, %v", file, err)
	}
	for end := len(Case); end < len(whole); end++ {
		if _, err := Unpack(whole[:end]); err == nil || !strings.Contains(err.Error(), "cut off") {
			t.Errorf("%s gives %v", whole[:end], err)
		}
	}
}

func TestNewerAndHugeLinksAreRefused(t *testing.T) {
	for fragment, want := range map[string]string{"case=2.abc": "newer", Pack(Case, make([]byte, form.MaxFileSize+1)): "over 32 MB"} {
		if _, err := Unpack(fragment); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func FuzzUnpack(f *testing.F) {
	f.Add(Pack(Case, []byte("{}")))
	f.Fuzz(func(t *testing.T, fragment string) {
		if file, err := Unpack(fragment); err == nil {
			if again, err := Unpack(Pack(Case, file)); err != nil || !bytes.Equal(again, file) {
				t.Errorf("%q does not survive", file)
			}
		}
	})
}
