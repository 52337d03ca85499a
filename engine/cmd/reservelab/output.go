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

// settleOutput applies the rules for -o that every command shares. The result may not replace a file that the command
// reads, and the file's extension gives the format unless --format does.
func settleOutput(parsed *kong.Context) error {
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
	if format != nil && !slices.ContainsFunc(parsed.Path, func(given *kong.Path) bool { return given.Flag == format }) {
		extension := strings.ToLower(strings.TrimPrefix(filepath.Ext(output), "."))
		if implied := strings.Replace(extension, "jsonl", "json", 1); format.EnumMap()[implied] {
			format.Target.SetString(implied)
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
	return nil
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
