// Command schedsat finds provably optimal schedules. Run it without arguments for a list of commands.
package main

import (
	"os"
	"runtime/debug"

	"github.com/urfave/cli/v2"
)

// version is set by `make dist`; other builds report what the Go tool recorded.
var version string

func main() {
	collectWithin(heapCap())
	app := newApp()
	os.Exit(report(app.Run(flagsFirst(app.Commands, os.Args))))
}

func newApp() *cli.App {
	app := &cli.App{
		Name:    "schedsat",
		Usage:   "provably optimal scheduling",
		Version: versionString(),
		Description: examples("Solves P||Cmax, k-restricted preemption, overloaded real-time systems, and shops with and without preemption.",
			"schedsat solve jobs.csv --machines 3",
			"schedsat solve jobs.txt | schedsat gantt",
			"schedsat encode --bound 40 --map m.json jobs.txt | kissat | schedsat decode m.json"),
		Commands: []*cli.Command{
			solveCommand(), ganttCommand(), verifyCommand(), boundsCommand(), shardCommand(), convertCommand(), templateCommand(),
			encodeCommand(), decodeCommand(), satCommand(), genCommand(), benchCommand(),
			solversCommand(), encodingsCommand(), completionCommand(), preflightCommand(),
		},
		Action:         needsCommand,
		OnUsageError:   onUsageError,
		ExitErrHandler: func(*cli.Context, error) {}, // main exits, after deferred clean-up has run
	}
	configure(app.Commands)
	for _, command := range app.Commands { // not those below bench, whose limit is that of each run
		if takesValue(command, "memory-limit") {
			command.Before = followMemoryLimit
		}
	}
	return app
}

// configure gives all commands the same handling of mistakes.
func configure(commands []*cli.Command) {
	for _, c := range commands {
		c.OnUsageError, c.HideHelpCommand = onUsageError, true
		if c.Action == nil {
			c.Action = needsCommand
		}
		configure(c.Subcommands)
	}
}

func needsCommand(c *cli.Context) error {
	if c.Args().Present() {
		return usagef("unknown command %q; see `%s --help`", c.Args().First(), c.Command.HelpName)
	}
	if len(c.Lineage()) <= 2 { // the program itself
		return cli.ShowAppHelp(c)
	}
	return cli.ShowSubcommandHelp(c)
}

func onUsageError(c *cli.Context, err error, _ bool) error {
	return usagef("%v; see `%s --help`", err, c.Command.HelpName)
}

func versionString() string {
	if info, ok := debug.ReadBuildInfo(); version == "" && ok {
		return info.Main.Version
	}
	return version
}

// examples returns a command's description followed by sample command lines.
func examples(description string, lines ...string) string {
	description += "\n\nExamples:"
	for _, line := range lines {
		description += "\n  " + line
	}
	return description
}
