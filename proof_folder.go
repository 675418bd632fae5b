package schedsat

// A proof is written and checked in a hidden folder within its own, and then moved into place, the
// refutation last. So a run that is stopped leaves nothing that looks like a proof.

import (
	"bufio"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/schedsat/schedsat/internal/proofcheck"
	"github.com/schedsat/schedsat/internal/prooffiles"
	"github.com/schedsat/schedsat/problem"
)

const (
	draftsFolder = ".unfinished"
	keptStem     = "formula" // of the formula and of the solver's answer
	noteFile     = "README.txt"
	labelFile    = "proof.json"
	labelFormat  = 1
)

// proofFiles lists all that a proof's folder can hold, in the order in which it is put there.
var proofFiles = []string{keptStem + ".answer", labelFile, proofcheck.AtomsFile, proofcheck.FormulaFile, noteFile, proofcheck.DRATFile}

// proofLabel is the proof.json of a native proof. Nothing is believed on its word; it serves to tell
// an edited or foreign proof as such, even if that happens to hold.
type proofLabel struct {
	Format   int               `json:"format"`
	Problem  problem.Kind      `json:"problem"`
	Instance string            `json:"instance"` // its fingerprint
	Limit    int64             `json:"limit"`    // the largest objective that is refuted
	SHA256   map[string]string `json:"sha256"`   // by file name
}

type proofFolder struct {
	path    string
	created bool
}

func (f proofFolder) drafts() string           { return filepath.Join(f.path, draftsFolder) }
func (f proofFolder) draft(name string) string { return filepath.Join(f.drafts(), name) }
func (f proofFolder) final(name string) string { return filepath.Join(f.path, name) }

// openProofFolder removes the files of an earlier proof, and no others.
func openProofFolder(path string) (proofFolder, error) {
	f := proofFolder{path: path, created: !exists(path)}
	for _, name := range slices.Backward(proofFiles) {
		if err := os.Remove(f.final(name)); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return f, fmt.Errorf("cannot keep a proof in %s: %w", path, err)
		}
	}
	if err := os.RemoveAll(f.drafts()); err != nil {
		return f, err
	}
	return f, os.MkdirAll(f.drafts(), 0o777)
}

// cleanUp removes the drafts, and a new folder that has stayed empty.
func (f proofFolder) cleanUp() {
	_ = os.RemoveAll(f.drafts()) // nothing more can be done about a leftover
	if f.created {
		_ = os.Remove(f.path) // fails, as it should, if a proof is there
	}
}

func (f proofFolder) publish(note []byte) error {
	if err := os.WriteFile(f.draft(noteFile), note, 0o666); err != nil {
		return err
	}
	for _, name := range proofFiles {
		if err := os.Rename(f.draft(name), f.final(name)); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
	}
	return nil
}

// writeNative drafts the three files that fill writes, and their label. If it fails, none is left.
func (f proofFolder) writeNative(in *problem.Instance, limit int64, fill func(prooffiles.Files) error) error {
	label := proofLabel{labelFormat, in.Kind, proofcheck.Fingerprint(in), limit, map[string]string{}}
	write := func(name string, fill func(io.Writer) error) error {
		file, err := os.Create(f.draft(name))
		if err != nil {
			return err
		}
		sum := sha256.New()
		buffer := bufio.NewWriterSize(io.MultiWriter(file, sum), 1<<16)
		if err = fill(buffer); err == nil {
			err = buffer.Flush()
		}
		if err = errors.Join(err, file.Close()); err != nil {
			_ = os.Remove(file.Name()) // or else cleanUp does
		}
		label.SHA256[name] = fmt.Sprintf("%x", sum.Sum(nil))
		return err
	}
	err := write(proofcheck.FormulaFile, func(formula io.Writer) error {
		return write(proofcheck.AtomsFile, func(atoms io.Writer) error {
			return write(proofcheck.DRATFile, func(drat io.Writer) error {
				return fill(prooffiles.Files{Formula: formula, Atoms: atoms, DRAT: drat})
			})
		})
	})
	if err != nil {
		return err
	}
	text, err := json.MarshalIndent(label, "", "  ")
	if err != nil {
		return err
	}
	return os.WriteFile(f.draft(labelFile), append(text, '\n'), 0o666)
}
