package site

import (
	"bytes"
	"encoding/ascii85"
	"io"
	"math/rand/v2"
	"strings"
	"testing"
)

func TestThePiecesAreWholeGroupsOfPrintableTextThatGiveTheModuleBack(t *testing.T) {
	module := make([]byte, 400_003)
	_, _ = rand.NewChaCha8([32]byte{}).Read(module[100:]) // Ascii85 would shorten the zeros that are left
	var read []byte
	for _, piece := range (page{Module: module}).Pieces() {
		if at := strings.IndexFunc(piece, func(r rune) bool { return r < '!' || r > '~' || r == '<' }); at >= 0 {
			t.Fatalf("a piece holds %q", piece[at])
		}
		part, err := io.ReadAll(ascii85.NewDecoder(strings.NewReader(strings.ReplaceAll(piece, "~", "<"))))
		must(t, err)
		if len(part) != len(piece)*4/5 {
			t.Errorf("%d digits hold %d bytes, which unpack.js would not expect", len(piece), len(part))
		}
		read = append(read, part...)
	}
	if !bytes.Equal(read, module) {
		t.Error("the pieces hold another module")
	}
}
