package formats

import (
	"bytes"
	"errors"
	"reflect"
	"strings"
	"testing"

	"github.com/schedsat/schedsat/problem"
)

func sampleManifest() *Manifest {
	return &Manifest{
		Instance: &problem.Instance{Kind: problem.PCmax, Machines: 2, Durations: []int64{3, 4}, Names: []string{"a\np cnf 0 0", "--seed=7" + strings.Repeat("g'}x", 3)}}, // in base64, g'} can read cnf
		Encoding: "bdd-fur", Plain: true, MaxSize: 99, Language: CNF, Bound: 4, LowerBound: 4, Size: Size{Variables: 9, Mentioned: 9, Clauses: 1},
		Vars: VarMap{Layout: "x", Fields: []Field{
			{Name: "a", Job: 1, Base: 5, Lits: []Lit{True, True, 1, 3, 5, -9, False, 2, 2, True, False}},
			{Name: "b"},
		}},
	}
}

func TestManifestRoundTripsAloneAndInAFormula(t *testing.T) {
	m := sampleManifest()
	var alone, within bytes.Buffer
	if err := m.Write(&alone); err != nil {
		t.Fatal(err)
	}
	f, _ := NewClauses(t.Context(), CNF, 1, func(b *Builder) { b.Add(b.NewLit()) })
	if err := errors.Join(f.Embed(m), f.Write(t.Context(), &within)); err != nil {
		t.Fatal(err)
	}
	if text := within.String(); strings.Contains(text, "-") || strings.Count(text, "cnf") != 1 || !strings.HasSuffix(text, "\np cnf 1 1\n1 0\n") {
		t.Errorf("a solver could misread the comments of\n%s", text)
	}
	for _, file := range []*bytes.Buffer{&alone, &within} {
		if got, err := ReadManifest(file, "m"); err != nil || !reflect.DeepEqual(got, m) {
			t.Errorf("got %+v, %v", got, err)
		}
	}
}

func TestLaterManifestFormatIsRefused(t *testing.T) {
	if _, err := ReadManifest(strings.NewReader(`{"format": 2}`), "m"); err == nil || !strings.Contains(err.Error(), "newer") {
		t.Fatal(err)
	}
}

func FuzzReadManifest(f *testing.F) {
	var seed bytes.Buffer
	_ = sampleManifest().Write(&seed)
	f.Add(seed.String())
	f.Add("p cnf 1 1\nc schedsat: e30=\n1 0\n")
	f.Fuzz(func(t *testing.T, text string) {
		if m, err := ReadManifest(strings.NewReader(text), "m"); err == nil && m.Instance.Validate() != nil {
			t.Fatalf("an invalid instance passed: %v", m.Instance.Validate())
		}
	})
}
