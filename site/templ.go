package site

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"hash/crc32"
	"os"
	"path"
	"path/filepath"
	"strings"
)

// The page renders with templ, which can also serve HTTP and wrap Go's own templates. Merely importing net/http links
// its cryptography, and html/template its functions, so the page is built with a copy of templ in which a few
// declarations stand in for each. docs/speed.md gives the gain.

const templModule = "github.com/a-h/templ"

// standIns holds the source that replaces each package.
var standIns = map[string]string{"net/http": httpStandIn, "html/template": templateStandIn}

const templateStandIn = `package template

import "io"

type (
	HTML     string
	Template struct{}
)

func (*Template) Execute(io.Writer, any) error { panic("the page has no templates of Go's own") }
`

const httpStandIn = `package http

import (
	"context"
	"io"
	"net/url"
)

type (
	Flusher        interface{ Flush() }
	Handler        interface{ ServeHTTP(ResponseWriter, *Request) }
	Request        struct{ URL *url.URL }
	Header         interface{ Set(key, value string) }
	ResponseWriter interface {
		io.Writer
		Header() Header
	}
)

func (*Request) Context() context.Context             { panic("the page serves no HTTP") }
func (*Request) WithContext(context.Context) *Request { panic("the page serves no HTTP") }
`

// withLeanTempl writes a go.mod in a folder that takes templ from that copy, and returns its path.
func (b Builder) withLeanTempl(ctx context.Context, folder string) (string, error) {
	listed, err := b.goTool(ctx, nil, "list", "-f", "{{.Module.Version}} {{.Dir}}", templModule)
	if err != nil {
		return "", err
	}
	version, source, _ := strings.Cut(listed, " ")
	// The module records this path, so it must be the same on every machine.
	copied := fmt.Sprintf("./.tools/templ-%s-%x", version, crc32.ChecksumIEEE(fmt.Append(nil, standIns)))
	if err := copyTemplOnce(source, filepath.Join(b.Root, copied)); err != nil {
		return "", fmt.Errorf("copying templ: %w", err)
	}
	additions := map[string]string{"go.mod": "\nreplace " + templModule + " => " + copied + "\n", "go.sum": ""}
	for name, more := range additions {
		own, err := os.ReadFile(filepath.Join(b.Root, name))
		if err == nil {
			err = os.WriteFile(filepath.Join(folder, name), append(own, more...), 0o644)
		}
		if err != nil {
			return "", err
		}
	}
	return filepath.Join(folder, "go.mod"), nil
}

// copyTemplOnce puts the copy in place whole, since builds may run side by side.
func copyTemplOnce(source, target string) error {
	exists := func() bool { _, err := os.Stat(target); return err == nil }
	if exists() {
		return nil
	}
	files, err := templFiles(source)
	if err := errors.Join(err, os.MkdirAll(filepath.Dir(target), 0o755)); err != nil {
		return err
	}
	draft, err := os.MkdirTemp(filepath.Dir(target), "draft")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(draft) }()
	if err := writeFiles(draft, files); err != nil {
		return err
	}
	if err := os.Rename(draft, target); err != nil && !exists() {
		return err
	}
	return nil
}

// templFiles returns what rendering needs, by path. It fails if a stand-in had no import to replace.
func templFiles(source string) (map[string][]byte, error) {
	files := map[string][]byte{}
	for _, folder := range []string{".", "runtime", "safehtml", "internal/htmlattr"} {
		entries, err := os.ReadDir(filepath.Join(source, folder))
		if err != nil {
			return nil, err
		}
		for _, entry := range entries {
			name := path.Join(folder, entry.Name())
			isCode := strings.HasSuffix(name, ".go") && !strings.HasSuffix(name, "_test.go") && name != "handler.go"
			if !isCode && name != "go.mod" && name != ".version" {
				continue
			}
			if files[name], err = os.ReadFile(filepath.Join(source, name)); err != nil {
				return nil, err
			}
		}
	}
	for original, standIn := range standIns {
		imported, matches := []byte(`"`+original+`"`), 0
		for name, text := range files {
			matches += bytes.Count(text, imported)
			files[name] = bytes.ReplaceAll(text, imported, []byte(`"`+path.Join(templModule, original)+`"`))
		}
		if matches == 0 {
			return nil, fmt.Errorf("it has no import of %s to replace", original)
		}
		files[original+"/standin.go"] = []byte(standIn)
	}
	return files, nil
}
