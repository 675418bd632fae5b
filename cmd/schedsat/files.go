package main

import (
	"bufio"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/urfave/cli/v2"
	"golang.org/x/term"

	"github.com/schedsat/schedsat/formats"
	"github.com/schedsat/schedsat/internal/atomicfile"
	"github.com/schedsat/schedsat/internal/taskwindows"
	"github.com/schedsat/schedsat/problem"
)

func isStdin(path string) bool { return path == "" || path == "-" }

func isTerminal(f *os.File) bool { return term.IsTerminal(int(f.Fd())) }

// withInput opens a file, or standard input for "" and "-", and gives read its name for messages.
func withInput(path string, read func(r io.Reader, name string) error) error {
	if isStdin(path) {
		if path == "" && isTerminal(os.Stdin) {
			return usagef("no input: name a file, or give - to type it")
		}
		return read(os.Stdin, "standard input")
	}
	file, err := os.Open(path)
	if err != nil {
		return usageError{err}
	}
	defer file.Close()
	return read(file, path)
}

func outputFlag() cli.Flag {
	return &cli.StringFlag{Name: "output", Aliases: []string{"o"}, Usage: "write to `FILE`, whole or not at all", TakesFile: true}
}

// withOutput gives write the -o file, or standard output. If the reader of standard output goes
// away, the Go runtime ends the program quietly.
func withOutput(c *cli.Context, write func(io.Writer) error) error {
	if path := c.String("output"); path != "" && path != "-" {
		return writeFile(path, write)
	}
	out := bufio.NewWriterSize(os.Stdout, 1<<16)
	if err := write(out); err != nil {
		return err
	}
	return out.Flush()
}

func writeFile(path string, write func(io.Writer) error) error {
	err := atomicfile.Write(path, write)
	if failed, ok := errors.AsType[*fs.PathError](err); ok && failed.Op == "open" {
		return usageError{err}
	}
	return err
}

// instanceFlags supply or override what an instance file says.
func instanceFlags() []cli.Flag {
	return []cli.Flag{
		&cli.StringFlag{Name: "problem", Usage: "read the file as `KIND`: pcmax, kpmtn, overload, pjssp or shop"},
		&cli.IntFlag{Name: "machines", Aliases: []string{"m"}, Usage: "use `N` machines", DefaultText: "from the file"},
		&cli.StringFlag{Name: "granularity", Aliases: []string{"k"}, Usage: "allow preemption after `K` units of work"},
		&cli.StringFlag{Name: "objective", Usage: "in a shop, minimise `WHAT`: makespan, tardiness or late-weight"},
		&cli.StringFlag{Name: "layout", Usage: "read a shop in `LAYOUT`: orlib, taillard, flow-shop, open-shop or fjsplib"},
		&cli.StringFlag{Name: "instance", Usage: "of a file with several instances, read the one with this `NAME` or number"},
	}
}

// readInstance reads an instance under the instanceFlags, and prints the warnings about it.
func readInstance(c *cli.Context, path string) (in *problem.Instance, err error) {
	if err := atLeastOne(c, "machines"); err != nil {
		return nil, err
	}
	options := formats.ReadOptions{Overrides: formats.Overrides{
		Problem: problem.Kind(c.String("problem")), Machines: c.Int("machines"), Granularity: c.String("granularity"),
		Layout: formats.Format(c.String("layout")), Objective: problem.Objective(c.String("objective")), Instance: c.String("instance"),
	}}
	var warnings []string
	err = withInput(path, func(r io.Reader, name string) error {
		in, warnings, err = formats.ReadInstanceWith(r, name, options)
		return err
	})
	if err == nil && in.Kind.Description().DropsLate {
		warnings = append(warnings, taskwindows.Warnings(in)...)
	}
	for _, warning := range warnings {
		warnf("%s", warning)
	}
	return in, err
}

// checkOutput finds a mistake in -o before the work that it would waste.
func checkOutput(c *cli.Context) error {
	path := c.String("output")
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		return usagef("cannot write %s: it is a folder", path)
	}
	if _, err := os.Stat(filepath.Dir(path)); err != nil {
		return usagef("cannot write %s: its folder does not exist", path)
	}
	return nil
}
