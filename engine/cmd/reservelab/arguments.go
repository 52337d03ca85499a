package main

import (
	"errors"
	"slices"
	"strings"

	"github.com/alecthomas/kong"
)

// filesFirst moves the files of a command that takes any number of them ahead of its flags. Kong ends such a list at
// the first flag, and would refuse "run a.json --format json b.json".
func filesFirst(app *kong.Application, args []string) []string {
	found := slices.IndexFunc(app.Children, func(command *kong.Node) bool {
		return command.Name == args[0] && slices.ContainsFunc(command.Positional, (*kong.Value).IsCumulative)
	})
	if found < 0 {
		return args
	}
	var files, flags []string
	rest := args[1:]
	for len(rest) > 0 {
		count := 1
		switch arg := rest[0]; {
		case arg == "--": // the rest are files, even if they look like flags
			return slices.Concat(args[:1], flags, rest[:1], files, rest[1:])
		case arg == "-" || !strings.HasPrefix(arg, "-"):
			files = append(files, arg)
		default:
			if takesValue(app.Children[found], arg) {
				count = min(2, len(rest))
			}
			flags = append(flags, rest[:count]...)
		}
		rest = rest[count:]
	}
	return slices.Concat(args[:1], files, flags)
}

// takesValue reports whether an argument is a flag whose value is the next argument.
func takesValue(command *kong.Node, arg string) bool {
	return slices.ContainsFunc(command.Flags, func(flag *kong.Flag) bool {
		return !flag.IsBool() && (arg == "--"+flag.Name || arg == "-"+string(flag.Short))
	})
}

// kongWords turns the parser's complaints into sentences.
var kongWords = strings.NewReplacer(
	", did you mean", ". Did you mean",
	"a valid 64 bit int", "a whole number",
	`expected "<`, `the command also needs "<`,
)

// usageError explains a command line that could not be parsed, and names the help for its command.
func usageError(err error) error {
	message, command := kongWords.Replace(err.Error()), "reservelab"
	if !strings.HasSuffix(message, "?") {
		message += "."
	}
	if failed, found := errors.AsType[*kong.ParseError](err); found && failed.Context.Selected() != nil {
		command += " " + failed.Context.Selected().Name
	}
	return badInput("%s See %s --help.", message, command)
}
