package proofcheck

import (
	"bytes"
	"fmt"
	"go/build"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/schedsat/schedsat/internal/brute"
	"github.com/schedsat/schedsat/internal/prooffiles"
	"github.com/schedsat/schedsat/oracle"
	"github.com/schedsat/schedsat/oracle/pjssp"
	"github.com/schedsat/schedsat/oracle/shop"
	"github.com/schedsat/schedsat/problem"
)

func TestImportsOnlyTheInstanceTypes(t *testing.T) {
	for dir, allowed := range map[string]string{".": "github.com/schedsat/schedsat/problem", "../../problem": ""} {
		p, err := build.ImportDir(dir, 0)
		if err != nil {
			t.Fatal(err)
		}
		for _, path := range p.Imports {
			if host, _, _ := strings.Cut(path, "/"); path != allowed && (strings.Contains(host, ".") || dir == "." && path == "unsafe") {
				t.Errorf("package %s imports %s", p.Name, path)
			}
		}
	}
}

// logged is a proof from an engine, line by line.
type logged struct {
	in                   *problem.Instance
	optimum              int64
	formula, atoms, drat []string
}

func logProof(t *testing.T, in *problem.Instance) logged {
	t.Helper()
	side := map[problem.Kind]oracle.Oracle{problem.PJSSP: pjssp.Oracle(), problem.Shop: shop.Oracle()}[in.Kind]
	engine := side.New(in, oracle.Options{Threads: 1, MemoryLimit: testMemory})
	board, ctx := oracle.NewBoard(t.Context(), in, oracle.NoBound)
	for _, bound := range engine.Bounds() {
		if bound.Basic {
			bound.Run(ctx, board)
		}
	}
	if ctx.Err() == nil {
		if err := engine.Search(ctx, board, ""); err != nil {
			t.Fatal(err)
		}
	}
	var formula, atoms, drat bytes.Buffer
	if optimum := board.Upper(); optimum > 0 {
		if err := engine.(prooffiles.Refuter).Refute(t.Context(), optimum-1, prooffiles.Files{Formula: &formula, Atoms: &atoms, DRAT: &drat}); err != nil {
			t.Fatalf("%s: %v", in.Name, err)
		}
	}
	lines := func(b *bytes.Buffer) []string { return slices.Collect(strings.Lines(b.String())) }
	return logged{in, board.Upper(), lines(&formula), lines(&atoms), lines(&drat)}
}

func (p logged) lemmas() []string {
	return slices.DeleteFunc(slices.Clone(p.drat), func(line string) bool { return line[0] == 'd' })
}

func (p logged) check(t *testing.T, limit int64) error {
	read := func(lines []string) *strings.Reader { return strings.NewReader(strings.Join(lines, "")) }
	_, err := Native(t.Context(), p.in, limit, Files{read(p.formula), read(p.atoms), read(p.drat)}, testMemory)
	return err
}

func TestEngineProofsHoldForTheOptimumAndNoMore(t *testing.T) {
	for seed := range uint64(1000) {
		in := brute.Instance(problem.Shop, seed)
		if seed >= 768 {
			in = brute.Instance(problem.PJSSP, seed)
		}
		in.Name = fmt.Sprint("seed ", seed)
		if p := logProof(t, in); p.optimum > 0 {
			if err := p.check(t, p.optimum-1); err != nil {
				t.Errorf("seed %d: %v", seed, err)
			}
			if p.check(t, p.optimum) == nil {
				t.Fatalf("seed %d: the proof also rules out the optimum", seed)
			}
		}
	}
}

// hardProofs returns proofs for square job shops, with and without preemption, that needed search.
func hardProofs(t *testing.T) (proofs []logged) {
	const size, leastLearned = 7, 8
	for seed := uint64(0); len(proofs) < 4; seed++ {
		r := rand.New(rand.NewPCG(seed, 4))
		in := &problem.Instance{Kind: problem.PJSSP, Routes: make([][]problem.Operation, size)}
		for j := range in.Routes {
			for _, m := range r.Perm(size) {
				in.Routes[j] = append(in.Routes[j], problem.Operation{Machine: m, Duration: 1 + r.Int64N(30)})
			}
		}
		if len(proofs)%2 == 1 {
			in = &problem.Instance{Kind: problem.Shop, Workshop: asWorkshop(in.Routes)}
		}
		p := logProof(t, in)
		learned := slices.DeleteFunc(p.lemmas(), func(line string) bool { return len(parseClause(line)) < 2 })
		if len(learned) >= leastLearned {
			proofs = append(proofs, p)
		}
	}
	return proofs
}

func parseClause(line string) (clause []lit) {
	for word := range strings.FieldsSeq(line) {
		if n, _ := strconv.Atoi(word); n != 0 {
			clause = append(clause, lit(n))
		}
	}
	return clause
}

func TestTamperingIsRefused(t *testing.T) {
	proofs := hardProofs(t)
	t.Run("changed literal", func(t *testing.T) { changeLiterals(t, proofs) })
	t.Run("dropped lemma", func(t *testing.T) { dropLemmas(t, proofs) })
	t.Run("cut-off file", func(t *testing.T) { cutFiles(t, proofs) })
}

func changeLiterals(t *testing.T, proofs []logged) {
	for seed, p := range proofs {
		r, refused := rand.New(rand.NewPCG(uint64(seed), 5)), 0
		const tries = 30
		for range tries {
			edited, n := p, 1+r.IntN(len(p.formula)-1)
			clause := parseClause(p.formula[n])
			clause[r.IntN(len(clause))] *= -1
			var line proofWriter
			line.step('a', clause)
			edited.formula = slices.Replace(slices.Clone(p.formula), n, n+1, string(line.data))
			if err := edited.check(t, p.optimum-1); err != nil {
				refused++
				if !strings.Contains(err.Error(), fmt.Sprintf("clause %d: ", n)) && !strings.Contains(err.Error(), "lemma") {
					t.Errorf("proof %d, clause %d: %v", seed, n, err)
				}
			}
		}
		if refused < tries/2 { // some changes leave a proof that is just as good
			t.Errorf("proof %d: only %d of %d changes are refused", seed, refused, tries)
		}
	}
}

// A proof may do without some of its lemmas. The slow reference confirms the first verdict of each kind.
func dropLemmas(t *testing.T, proofs []logged) {
	needed := 0
	for seed, p := range proofs {
		lemmas, confirmed := p.lemmas(), map[bool]int{}
		for _, n := range rand.New(rand.NewPCG(uint64(seed), 6)).Perm(len(lemmas) - 1) {
			p.drat = slices.Delete(slices.Clone(lemmas), n, n+1)
			err := p.check(t, p.optimum-1)
			if confirmed[err == nil]++; confirmed[err == nil] == 1 && p.holdsByReference() != (err == nil) {
				t.Errorf("proof %d without lemma %d: the reference disagrees with %v", seed, n+1, err)
			}
		}
		needed += confirmed[false]
	}
	if needed == 0 {
		t.Error("no dropped lemma was needed")
	}
}

func (p logged) holdsByReference() bool {
	var judge reference
	for _, line := range p.formula[1:] {
		judge.clauses = append(judge.clauses, asSet(parseClause(line)))
	}
	for _, line := range p.drat {
		if !judge.accepts(parseClause(line)) {
			return false
		}
		judge.clauses = append(judge.clauses, asSet(parseClause(line)))
	}
	return true
}

func cutFiles(t *testing.T, proofs []logged) {
	for seed, p := range proofs {
		r := rand.New(rand.NewPCG(uint64(seed), 7))
		for try := range 30 {
			edited := p
			file := []*[]string{&edited.formula, &edited.atoms, &edited.drat}[try%3]
			text := strings.Join(*file, "")
			*file = []string{text[:r.IntN(len(text)-len((*file)[len(*file)-1]))]}
			if edited.check(t, p.optimum-1) == nil {
				t.Errorf("proof %d passes with file %d cut to %d bytes", seed, try%3, len((*file)[0]))
			}
		}
	}
}
