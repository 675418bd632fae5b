package schedsat

import (
	"context"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/schedsat/schedsat/encoders"
	"github.com/schedsat/schedsat/formats"
	"github.com/schedsat/schedsat/internal/proofcheck"
	"github.com/schedsat/schedsat/problem"
)

// VerifyProof is [Verify], followed by a check of the proof that [Prove] has stored in a folder. The
// proof must rule out every objective below that of the claim's schedule, or without a schedule,
// below the claim's lower bound. An error names the first thing that fails. No other program runs.
//
// Each clause of a native proof is checked against the instance. A formula from an encoding is built
// again and compared, so the encoding is taken on trust, as the result's ProvedBy then says.
//
// Of the options it uses MaxSize and MemoryLimit, whose default is 4 GiB here. A proof that needs
// more is refused with ErrUsage or formats.ErrTooLarge.
func VerifyProof(ctx context.Context, in *problem.Instance, claim problem.Result, dir string, o Options) (problem.Result, error) {
	confirmed, err := Verify(in, claim)
	if err != nil {
		return confirmed, err
	}
	floor := claim.LowerBound
	if confirmed.Status.HasSchedule() {
		floor = confirmed.Objective
	}
	switch info, err := os.Stat(dir); {
	case floor == 0 && confirmed.Status == problem.Optimal:
		return confirmed, nil
	case err != nil || !info.IsDir():
		return confirmed, usageError{fmt.Errorf("%s is not a folder, so there is no proof to check", dir)}
	case floor <= 0:
		return confirmed, errors.New("the result has neither a schedule nor a lower bound, so the proof has nothing to confirm")
	}
	proof, err := checkProof(ctx, in, floor-1, dir, o)
	switch {
	case err != nil && ctx.Err() != nil:
		return confirmed, fmt.Errorf("the check of the proof was stopped before it had finished: %w", ctx.Err())
	case errors.Is(err, proofcheck.ErrMemory):
		return confirmed, usageError{fmt.Errorf("the proof was not judged: %w; raise --memory-limit", err)}
	case errors.Is(err, formats.ErrTooLarge):
		return confirmed, fmt.Errorf("the proof was not judged: %w", err)
	case err != nil:
		return confirmed, fmt.Errorf("the proof does not show that nothing beats %s: %w", in.ObjectiveUnit().Format(floor), err)
	}
	if floor >= confirmed.LowerBound {
		confirmed.LowerBound, confirmed.ProvedBy, confirmed.Evidence = floor, proof.String(), problem.ByProof
	}
	if confirmed.Status.HasSchedule() {
		confirmed.Status = problem.Optimal
	}
	return confirmed, nil
}

// checkedProof describes a proof that has passed.
type checkedProof struct {
	proofcheck.Counts
	trusted string // what it takes on trust, or ""
}

func (c checkedProof) String() string {
	count := func(n int64, noun string) string {
		if n != 1 {
			noun += "s"
		}
		return fmt.Sprint(n, " ", noun)
	}
	text := fmt.Sprintf("a checked proof (%s, %s)", count(c.Clauses, "clause"), count(c.Lemmas, "lemma"))
	if c.trusted != "" {
		text += fmt.Sprintf(" with %s taken on trust", c.trusted)
	}
	return text
}

// checkProof checks that the folder refutes the limit.
func checkProof(ctx context.Context, in *problem.Instance, limit int64, dir string, o Options) (checkedProof, error) {
	if exists(filepath.Join(dir, proofcheck.AtomsFile)) || exists(filepath.Join(dir, labelFile)) {
		return checkNativeProof(ctx, in, limit, dir, o)
	}
	return checkEncodedProof(ctx, in, limit, dir, o)
}

func checkNativeProof(ctx context.Context, in *problem.Instance, limit int64, dir string, o Options) (checkedProof, error) {
	label, err := readLabel(dir, in, limit)
	if err != nil {
		return checkedProof{}, err
	}
	names := []string{proofcheck.FormulaFile, proofcheck.AtomsFile, proofcheck.DRATFile}
	files, closeAll, err := openProofFiles(dir, names...)
	defer closeAll()
	if err != nil {
		return checkedProof{}, err
	}
	counts, err := proofcheck.Native(ctx, in, limit, proofcheck.Files{Formula: files[0], Atoms: files[1], DRAT: files[2]}, o.checkerMemory())
	if err != nil {
		return checkedProof{}, err
	}
	for i := 0; i < len(names) && label != nil; i++ {
		sum := sha256.New()
		if _, err := io.Copy(sum, io.NewSectionReader(files[i], 0, 1<<62)); err != nil {
			return checkedProof{}, err
		}
		if fmt.Sprintf("%x", sum.Sum(nil)) != label.SHA256[names[i]] {
			return checkedProof{}, fmt.Errorf("%s was changed after it was written; to have the files judged as they are, remove %s", names[i], labelFile)
		}
	}
	return checkedProof{Counts: counts}, nil
}

// readLabel returns nil if the folder has none.
func readLabel(dir string, in *problem.Instance, limit int64) (*proofLabel, error) {
	const longestLabel = 1 << 16
	files, closeAll, err := openProofFiles(dir, labelFile)
	defer closeAll()
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	var label proofLabel
	err = json.NewDecoder(io.LimitReader(files[0], longestLabel)).Decode(&label)
	switch {
	case label.Format > labelFormat:
		return nil, fmt.Errorf("%s has format %d, which needs a newer schedsat", labelFile, label.Format)
	case err != nil:
		return nil, fmt.Errorf("%s is damaged: %w", labelFile, err)
	case label.Problem != in.Kind:
		return nil, fmt.Errorf("%s says that it is about the problem %.20q, not %s", labelFile, label.Problem, in.Kind)
	case label.Instance != proofcheck.Fingerprint(in):
		return nil, fmt.Errorf("%s says that it is about another instance", labelFile)
	case label.Limit != limit:
		return nil, otherObjective(in, label.Limit)
	}
	return &label, nil
}

func otherObjective(in *problem.Instance, limit int64) error {
	return fmt.Errorf("it is a proof for another objective: it is about schedules within %s", in.ObjectiveUnit().Format(limit))
}

func checkEncodedProof(ctx context.Context, in *problem.Instance, limit int64, dir string, o Options) (checkedProof, error) {
	files, closeAll, err := openProofFiles(dir, proofcheck.FormulaFile, proofcheck.DRATFile)
	defer closeAll()
	if err != nil {
		return checkedProof{}, err
	}
	stored, err := formats.ReadManifest(io.NewSectionReader(files[0], 0, 1<<62), proofcheck.FormulaFile)
	if err != nil { // not passed on, since bad input has another exit status than a failed check
		return checkedProof{}, fmt.Errorf("there is no %s, and no manifest to use instead (%s)", proofcheck.AtomsFile, err.Error())
	}
	f, err := buildAgain(ctx, in, limit, stored, o)
	if err != nil {
		return checkedProof{}, err
	}
	expected, sink := io.Pipe()
	defer expected.Close()
	go func() { sink.CloseWithError(f.Write(ctx, sink)) }()
	counts, err := proofcheck.Encoded(ctx, files[0], expected, files[1], o.checkerMemory())
	trusted := "the encoding " + stored.Encoding
	if !stored.Plain {
		trusted += " and the preprocessing that it shares with the native engine"
	}
	return checkedProof{counts, trusted}, err
}

// buildAgain returns the formula that the instance gives when it is encoded as a manifest says.
func buildAgain(ctx context.Context, in *problem.Instance, limit int64, m *formats.Manifest, o Options) (*formats.Formula, error) {
	goal := encoders.Goal{Upper: limit, MaxSize: o.maxSize(), Plain: m.Plain}
	if m.MaxSize > 0 {
		goal.MaxSize = m.MaxSize
	}
	encoding, err := findEncoding(in.Kind, m.Encoding)
	switch {
	case m.Instance.Kind != in.Kind || m.Instance.Jobs() != in.Jobs():
		return nil, fmt.Errorf("it is about another instance, of %s with %d jobs", m.Instance.Kind, m.Instance.Jobs())
	case err != nil || m.Language != formats.CNF || !encoding.Writes(formats.CNF):
		return nil, fmt.Errorf("its formula is not the CNF of a known encoding, but %.40q as %s", m.Encoding, m.Language)
	case m.Bound != limit:
		return nil, otherObjective(in, m.Bound)
	case in.Jobs() > 0 && encoding.Draft(ctx, in, goal).Estimate > o.maxSize():
		return nil, fmt.Errorf("%w to build again within %d clauses; raise --max-size", formats.ErrTooLarge, o.maxSize())
	}
	f, _, err := encoding.Encode(ctx, in, goal, formats.CNF)
	if err != nil {
		return nil, err
	}
	return f, refuseTrivial(ctx, f)
}

// openProofFiles opens regular files. Call closeAll even after an error.
func openProofFiles(dir string, names ...string) (files []*os.File, closeAll func(), err error) {
	closeAll = func() {
		for _, file := range files {
			file.Close()
		}
	}
	for _, name := range names {
		path := filepath.Join(dir, name)
		if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
			return files, closeAll, fmt.Errorf("%s is not a regular file", path)
		}
		file, err := os.Open(path)
		if err != nil {
			return files, closeAll, err
		}
		files = append(files, file)
	}
	return files, closeAll, nil
}
