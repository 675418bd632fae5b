package main

import (
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/urfave/cli/v2"
)

// flagsFirst moves a command's flags in front of its file arguments, because the flag parser stops
// at the first file. The first word is the name of the program or of the parent command.
func flagsFirst(commands []*cli.Command, words []string) []string {
	if len(words) < 2 {
		return words
	}
	i := slices.IndexFunc(commands, func(c *cli.Command) bool { return c.HasName(words[1]) })
	if i < 0 {
		return words
	}
	command := commands[i]
	if len(command.Subcommands) > 0 {
		return slices.Concat(words[:1], flagsFirst(command.Subcommands, words[1:]))
	}
	var flags, files []string
	for rest := words[2:]; len(rest) > 0; rest = rest[1:] {
		switch word := rest[0]; {
		case word == "--":
			return slices.Concat(words[:2], flags, []string{"--"}, files, rest[1:])
		case word == "-h" || word == "--help":
			return []string{words[0], words[1], word}
		case word == "-" || !strings.HasPrefix(word, "-"):
			files = append(files, word)
		case !takesValue(command, word):
			flags = append(flags, word)
		case len(rest) == 1:
			return slices.Concat(words[:2], flags, rest) // the parser reports the missing value
		default:
			flags, rest = append(flags, word, rest[1]), rest[1:]
		}
	}
	return slices.Concat(words[:2], flags, []string{"--"}, files)
}

func takesValue(command *cli.Command, word string) bool {
	for _, flag := range command.Flags {
		if slices.Contains(flag.Names(), strings.TrimLeft(word, "-")) {
			_, isSwitch := flag.(*cli.BoolFlag)
			return !isSwitch
		}
	}
	return false
}

// wantArgs requires between least and most file arguments.
func wantArgs(c *cli.Context, least, most int) error {
	if c.NArg() < least || c.NArg() > most {
		return usagef("usage: %s [flags] %s", c.Command.HelpName, c.Command.ArgsUsage)
	}
	return nil
}

// choice returns the value of a flag that must be one of a few words.
func choice(c *cli.Context, flag string, allowed ...string) (string, error) {
	if value := c.String(flag); slices.Contains(allowed, value) {
		return value, nil
	}
	return "", usagef("--%s is %q; choose from %s", flag, c.String(flag), strings.Join(allowed, ", "))
}

// list returns the words of a flag that takes several, separated by commas.
func list(c *cli.Context, flag string) []string {
	var words []string
	for _, word := range c.StringSlice(flag) {
		if word != "" && !slices.Contains(words, word) {
			words = append(words, word)
		}
	}
	return words
}

// amount returns the value of a flag that takes a time or a size, or 0 if it has none.
func amount[T time.Duration | int64](c *cli.Context, flag string, parse func(string) (T, error)) (T, error) {
	if c.String(flag) == "" && !c.IsSet(flag) {
		return 0, nil
	}
	value, err := parse(c.String(flag))
	if err != nil {
		return 0, usagef("--%s: %v", flag, err)
	}
	return value, nil
}

// refuse reports the first of some flags that is set.
func refuse(c *cli.Context, why string, flags ...string) error {
	if i := slices.IndexFunc(flags, c.IsSet); i >= 0 {
		return usagef("--%s %s", flags[i], why)
	}
	return nil
}

// atLeastOne reports the first of some numeric flags that is set to less than 1.
func atLeastOne(c *cli.Context, flags ...string) error {
	for _, flag := range flags {
		if n, _ := strconv.ParseUint(c.String(flag), 10, 64); c.IsSet(flag) && n < 1 {
			return usagef("--%s must be at least 1", flag)
		}
	}
	return nil
}
