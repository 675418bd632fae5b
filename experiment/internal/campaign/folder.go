package campaign

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/schedsat/schedsat/formats"
	"github.com/schedsat/schedsat/internal/atomicfile"
)

// format is the version of plans, records and the folder's layout.
const format = 1

// Folder is the absolute path of a campaign's results:
//
//	plan.json         the plan that was started last
//	runs/ID.json      the record of a finished run
//	runs/ID.out, .err what the run printed, if anything
//	running/          the output of unfinished runs
//	report/, slurm/   the last report, and what Slurm needs and writes
//
// No file is ever appended to, and a run is finished by renaming its record into place. So any
// number of runners may share a folder without locks, and may be killed at any moment.
type Folder string

// At returns the folder at a path, which need not exist.
func At(path string) (Folder, error) {
	absolute, err := filepath.Abs(path)
	return Folder(absolute), err
}

// Path returns the path of something in the folder.
func (f Folder) Path(elements ...string) string {
	return filepath.Join(string(f), filepath.Join(elements...))
}

// resultFinder returns a function that tells the files of any campaign's folder, which may well lie
// among the instances.
func resultFinder() func(path string) bool {
	holdsPlan := map[string]bool{}
	return func(path string) bool {
		folder, entry := filepath.Dir(path), filepath.Base(path)
		if entry != "plan.json" {
			folder, entry = filepath.Dir(folder), filepath.Base(folder)
		}
		if !slices.Contains([]string{"plan.json", "runs", "running", "report", "slurm"}, entry) {
			return false
		}
		if _, known := holdsPlan[folder]; !known {
			_, err := Folder(folder).Plan()
			holdsPlan[folder] = err == nil
		}
		return holdsPlan[folder]
	}
}

// Holds reports whether the folder's current plan is the given one.
func (f Folder) Holds(p *Plan) bool {
	stored, err := f.Plan()
	return err == nil && slices.EqualFunc(stored.Runs(), p.Runs(), func(a, b Run) bool { return a.ID == b.ID }) &&
		len(stored.Configs) == len(p.Configs) // which decides how runs are dealt to shards
}

// Adopt creates the folder if need be and makes the plan its current one. Records of earlier
// plans stay, and count again whenever a plan has the same run.
func (f Folder) Adopt(p *Plan) error {
	if _, err := f.Plan(); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	if err := f.Prepare(); err != nil {
		return err
	}
	return writeJSON(f.Path("plan.json"), p)
}

// Prepare creates the subfolders that runs need. Copying a folder may have dropped empty ones.
func (f Folder) Prepare() error {
	return cmp.Or(os.MkdirAll(f.Path("runs"), 0o777), os.MkdirAll(f.Path("running"), 0o777))
}

// Plan reads the current plan.
func (f Folder) Plan() (*Plan, error) {
	path := f.Path("plan.json")
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, &formats.InputError{File: string(f), Err: fmt.Errorf("no campaign has been started here: %w", err)}
	}
	p := &Plan{}
	err = json.Unmarshal(data, p)
	switch {
	case p.Format > format:
		err = fmt.Errorf("it has format %d, and this version of schedsat reads only format %d", p.Format, format)
	case err == nil && (p.Format != format || p.TimeLimit <= 0 || p.Parallel < 1 || min(len(p.Configs), len(p.Instances), len(p.Seeds)) == 0):
		err = errors.New("it is not the plan of a campaign")
	}
	if err != nil {
		return nil, &formats.InputError{File: path, Err: err}
	}
	return p, nil
}

// Record returns the record of a run, or nil if the run is still to do. A record that a power cut
// has damaged counts as missing.
func (f Folder) Record(id string) *Record {
	data, _ := os.ReadFile(f.Path("runs", id+".json"))
	r := &Record{}
	if json.Unmarshal(data, r) != nil || r.Format != format {
		return nil
	}
	return r
}

// Forget makes a run one that is still to do.
func (f Folder) Forget(id string) error {
	if err := os.Remove(f.Path("runs", id+".json")); !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	return nil
}

// Attempt is one try at a run. It has files of its own, since another runner may be trying too.
type Attempt struct {
	Stdout, Stderr string
	JSON           string // for a copy of the instance

	folder Folder
	id     string
}

// Begin names the files of a new attempt.
func (f Folder) Begin(id string) Attempt {
	stem := f.Path("running", fmt.Sprintf("%s-%08x", id, rand.Uint32()))
	return Attempt{stem + ".out", stem + ".err", stem + ".json", f, id}
}

// Commit keeps the attempt's output and record, unless another attempt has finished first.
func (a Attempt) Commit(r *Record) error {
	if a.folder.Record(a.id) != nil {
		return nil
	}
	for _, path := range []string{a.Stdout, a.Stderr} {
		kept := a.folder.Path("runs", a.id+filepath.Ext(path))
		if info, err := os.Stat(path); err != nil || info.Size() == 0 {
			_ = os.Remove(kept) // an earlier attempt may have left one
		} else if err := os.Rename(path, kept); err != nil {
			return err
		}
	}
	r.Format = format
	return writeJSON(a.folder.Path("runs", a.id+".json"), r)
}

// Discard removes what Commit has not kept.
func (a Attempt) Discard() {
	_ = os.Remove(a.Stdout)
	_ = os.Remove(a.Stderr)
	_ = os.Remove(a.JSON)
}

// Sweep removes what killed runners have left of runs that have since been finished.
func (f Folder) Sweep() {
	entries, _ := os.ReadDir(f.Path("running"))
	for _, entry := range entries {
		if id, _, _ := strings.Cut(entry.Name(), "-"); f.Record(id) != nil {
			_ = os.Remove(f.Path("running", entry.Name()))
		}
	}
}

func writeJSON[T Plan | Record](path string, value *T) error {
	data, err := json.MarshalIndent(value, "", " ")
	if err != nil {
		return err
	}
	return atomicfile.WriteBytes(path, append(data, '\n'))
}
