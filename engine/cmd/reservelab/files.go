package main

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/reservelab/reservelab/engine"
	"github.com/reservelab/reservelab/engine/export"
	"github.com/reservelab/reservelab/engine/form"
)

// read returns a file's content, or standard input's for "-". It stops just past the size that readers refuse.
func (t *terminal) read(name string) ([]byte, error) {
	source := t.in
	if name != "-" {
		file, err := os.Open(name)
		if err != nil {
			return nil, unreadable(name, err)
		}
		defer func() { _ = file.Close() }()
		source = file
	}
	data, err := io.ReadAll(io.LimitReader(source, form.MaxFileSize+1))
	if err != nil {
		return nil, unreadable(name, err)
	}
	return data, nil
}

func unreadable(name string, err error) error {
	advice := "Check the file's name and folder."
	if _, isExample := engine.FindExample(name); isExample {
		advice = fmt.Sprintf("To use the built-in case, first save it with reservelab example %s > case.json.", name)
	}
	return badInput("%s cannot be read: %v. %s", name, cause(err), advice)
}

func cause(err error) error {
	var pathError *fs.PathError
	if errors.As(err, &pathError) {
		return pathError.Err
	}
	return err
}

// write sends a result to standard output, or to a file that is replaced only once the result is whole.
func (t *terminal) write(name string, render func(io.Writer) error) error {
	if name == "" || name == "-" {
		return renderTo(t.out, render)
	}
	if err := replaceFile(name, render); err != nil {
		return badInput("%s cannot be written: %v. Check that its folder exists and is writable.", name, cause(err))
	}
	return nil
}

// writeAs is [terminal.write] for a format. A CSV file gets the mark that Excel needs, but a pipe never does.
func (t *terminal) writeAs(format, name string, render func(io.Writer) error) error {
	if format != "csv" || name == "" || name == "-" {
		return t.write(name, render)
	}
	var file bytes.Buffer
	if err := render(&file); err != nil {
		return err
	}
	return t.writeBytes(name, export.MarkedForExcel(file.Bytes()))
}

func (t *terminal) writeBytes(name string, file []byte) error {
	return t.write(name, func(w io.Writer) error {
		_, err := w.Write(file)
		return err
	})
}

func renderTo(w io.Writer, render func(io.Writer) error) error {
	buffered := bufio.NewWriter(w)
	if err := render(buffered); err != nil {
		return err
	}
	return buffered.Flush()
}

func replaceFile(name string, render func(io.Writer) error) error {
	mode := fs.FileMode(0o644)
	if info, err := os.Lstat(name); err == nil && !info.Mode().IsRegular() {
		file, err := os.Create(name) // a rename would replace the link or device itself
		if err != nil {
			return err
		}
		return errors.Join(renderTo(file, render), file.Close())
	} else if err == nil {
		mode = info.Mode().Perm()
	}
	var draft *os.File
	err := newDraft(func() (path string, err error) {
		draft, err = os.CreateTemp(filepath.Dir(name), ".reservelab-*")
		if err != nil {
			return "", err
		}
		return draft.Name(), nil
	})
	if err != nil {
		return err
	}
	defer func() { _ = os.Remove(draft.Name()) }()
	if err := errors.Join(renderTo(draft, render), draft.Chmod(mode), draft.Close()); err != nil {
		return err
	}
	return replaceWithDraft(draft.Name(), name)
}
