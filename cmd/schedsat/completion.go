package main

import (
	"fmt"
	"io"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/schedsat/schedsat"
	"github.com/schedsat/schedsat/problem"
)

func completionCommand() *cli.Command {
	return &cli.Command{
		Name:      "completion",
		Usage:     "print a shell completion script",
		ArgsUsage: "bash|zsh|fish",
		Description: examples("Load it from your shell's start-up file.",
			"source <(schedsat completion bash)", "schedsat completion fish > ~/.config/fish/completions/schedsat.fish"),
		Action: completion,
	}
}

func completion(c *cli.Context) error {
	if err := wantArgs(c, 1, 1); err != nil {
		return err
	}
	var script string
	var err error
	switch shell := c.Args().First(); shell {
	case "bash":
		script = bashCompletion(c.App.Commands)
	case "zsh":
		script = "autoload -U +X compinit bashcompinit && compinit && bashcompinit\n" + bashCompletion(c.App.Commands)
	case "fish":
		script, err = c.App.ToFishCompletion()
	default:
		err = usagef("unknown shell %q; choose from bash, zsh, fish", shell)
	}
	if err != nil {
		return err
	}
	_, err = io.WriteString(c.App.Writer, script)
	return err
}

const bashTemplate = `_schedsat() {
  local current=${COMP_WORDS[COMP_CWORD]} words=
  case "${COMP_WORDS[*]:1:COMP_CWORD-1} " in
%s  esac
  [[ $words == -* && $current != -* ]] && words=
  case ${COMP_WORDS[COMP_CWORD-1]} in
%s  esac
  COMPREPLY=($(compgen -W "$words" -- "$current"))
}
complete -o default -F _schedsat schedsat
`

// bashCompletion offers commands, flags and the values of flags that take names; files otherwise.
// The script of urfave/cli offers no values, such as the names of encodings and solvers.
func bashCompletion(commands []*cli.Command) string {
	var values strings.Builder
	for _, flag := range flagValues() {
		fmt.Fprintf(&values, "    --%s) words=%q ;;\n", flag[0], strings.Join(flag[1:], " "))
	}
	return fmt.Sprintf(bashTemplate, commandCases("", commands), values.String())
}

func commandCases(parent string, commands []*cli.Command) string {
	var cases strings.Builder
	var names []string
	for _, command := range commands {
		if command.Hidden {
			continue
		}
		names = append(names, command.Name)
		if len(command.Subcommands) > 0 {
			cases.WriteString(commandCases(parent+command.Name+" ", command.Subcommands))
			continue
		}
		flags := []string{"--help"}
		for _, flag := range command.VisibleFlags() {
			flags = append(flags, "--"+flag.Names()[0])
		}
		fmt.Fprintf(&cases, "    %q*) words=%q ;;\n", parent+command.Name+" ", strings.Join(flags, " "))
	}
	fmt.Fprintf(&cases, "    %q) words=%q ;;\n", strings.TrimSpace(parent)+" ", strings.Join(names, " "))
	return cases.String()
}

// flagValues lists flags, each followed by the names that it takes.
func flagValues() [][]string {
	problems, encodings, methods, solvers := []string{"problem"}, []string{"encoding"}, []string{"method"}, []string{"solver"}
	for _, kind := range problem.Kinds() {
		problems = append(problems, string(kind))
		for _, e := range schedsat.Encodings(kind) {
			encodings = append(encodings, e.Name)
		}
		for _, m := range schedsat.Methods(kind) {
			methods = append(methods, m.Name)
		}
	}
	if config, err := schedsat.Solvers(""); err == nil {
		for _, s := range config.Solvers() {
			solvers = append(solvers, s.Name())
		}
	}
	return [][]string{
		problems, encodings, methods, solvers,
		{"engine", "auto", "native", "sat", "maxsat", "ilp", "smt"}, {"search", "down", "up", "binary"}, {"bounds", "basic", "full"},
		{"layout", "orlib", "taillard", "flow-shop", "open-shop", "fjsplib"}, {"objective", "makespan", "tardiness", "late-weight"},
	}
}
