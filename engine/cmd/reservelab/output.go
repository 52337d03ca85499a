package main

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/alecthomas/kong"
)

// updater is a command whose result may be a new version of one of the files that it reads.
type updater interface {
	// updates returns the name of that file, or "".
	updates() string
}

// checkOutput applies the rules for -o that every command shares. The result may not replace a file that the command
// reads, and plain text under another format's extension gets a warning.
func (t *terminal) checkOutput(parsed *kong.Context) error {
	command := parsed.Selected()
	var output string
	var format *kong.Flag
	reads := slices.Clone(command.Positional)
	for _, flag := range command.Flags {
		switch {
		case flag.Name == "output":
			output = flag.Target.String()
		case flag.Name == "format":
			format = flag
		case flag.PlaceHolder == "FILE":
			reads = append(reads, flag.Value)
		}
	}
	updated := ""
	if u, canUpdate := command.Target.Addr().Interface().(updater); canUpdate {
		updated = u.updates()
	}
	for _, value := range reads {
		names, isList := value.Target.Interface().([]string)
		if !isList {
			names = []string{value.Target.String()}
		}
		for _, name := range names {
			if name != updated && isSameFile(name, output) {
				return badInput("-o: %s is an input, and the result would replace it. Choose another name.", name)
			}
		}
	}
	// The extension does not choose the format, because scripts may rely on text as the default.
	implied := strings.Replace(strings.ToLower(strings.TrimPrefix(filepath.Ext(output), ".")), "jsonl", "json", 1)
	if format != nil && format.EnumMap()[implied] && !slices.ContainsFunc(parsed.Path, setsFormat) {
		t.say("%s will hold plain text. To write the format that its name suggests, add --format %s.", output, implied)
	}
	return nil
}

// setsFormat reports whether an argument decides what kind of file is written.
func setsFormat(given *kong.Path) bool {
	return given.Flag != nil && slices.Contains([]string{"format", "save-case", "explain"}, given.Flag.Name)
}

// isSameFile is false for a device, such as a terminal, which loses nothing by being both read and written.
func isSameFile(a, b string) bool {
	first, err := os.Stat(a)
	if err != nil || !first.Mode().IsRegular() {
		return false
	}
	second, err := os.Stat(b)
	return err == nil && os.SameFile(first, second)
}
