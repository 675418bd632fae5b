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

	"github.com/schedsat/schedsat/internal/atomicfile"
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
