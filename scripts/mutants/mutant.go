package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/schedsat/schedsat/internal/settings"
)

// listFolder holds a list of mutants for each area of the source.
const listFolder = "testdata/mutants"

// A mutant is one fault, and the tests that must catch it.
type mutant struct {
	Name     string
	File     string   // from the root of the source, with slashes
	Old, New string   // Old occurs in File exactly once
	Packages []string // as `go test` takes them, such as ./oracle/pcmax or ./oracle/...
	Run      string   // as for `go test -run`; without it, all tests of the packages
}

// load reads all lists, and puts the area in front of each name.
func load(root string) ([]mutant, error) {
	lists, _ := filepath.Glob(filepath.Join(root, listFolder, "*.yaml"))
	var all []mutant
	for _, list := range lists {
		data, err := os.ReadFile(list)
		if err != nil {
			return nil, err
		}
		var mutants []mutant
		if err := settings.Decode(data, &mutants); err != nil {
			return nil, fmt.Errorf("%s: %w", list, err)
		}
		for i, m := range mutants {
			if m.Name == "" || m.File == "" || m.Old == "" || len(m.Packages) == 0 {
				return nil, fmt.Errorf("%s: entry %d needs name, file, old and packages", list, i+1)
			}
			m.Name = strings.TrimSuffix(filepath.Base(list), ".yaml") + "/" + m.Name
			if slices.ContainsFunc(all, func(other mutant) bool { return other.Name == m.Name }) {
				return nil, fmt.Errorf("%s: two mutants are named %s", list, m.Name)
			}
			all = append(all, m)
		}
	}
	return all, nil
}

// texts returns the mutant's file without and with the fault.
func (m mutant) texts(root string) (sound, faulty string, err error) {
	if !filepath.IsLocal(m.File) {
		return "", "", fmt.Errorf("%s lies outside the source", m.File)
	}
	if m.Old == m.New {
		return "", "", errors.New("the old and the new text are the same")
	}
	data, err := os.ReadFile(filepath.Join(root, m.File))
	if err != nil {
		return "", "", err
	}
	sound = string(data)
	if n := strings.Count(sound, m.Old); n != 1 {
		return "", "", fmt.Errorf("the old text occurs %d times in %s, not once", n, m.File)
	}
	return sound, strings.Replace(sound, m.Old, m.New, 1), nil
}
