package formats

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"strings"
	"testing"
)

func rewrite(t *testing.T, text string) (string, error) {
	t.Helper()
	f, _, err := ReadFormula(t.Context(), strings.NewReader(text), "f", 1000)
	if err != nil {
		return "", err
	}
	var out bytes.Buffer
	if err := f.Write(t.Context(), &out); err != nil {
		t.Fatal(err)
	}
	return out.String(), nil
}

func TestFormulasAsTheyCome(t *testing.T) {
	for name, c := range map[string][2]string{
		"SATLIB trailer":    {"c x\np cnf 2 1\n 1 -2 0\n%\n0\n\n", "p cnf 2 1\n1 -2 0\n"},
		"wrong counts":      {"p cnf 1 9\n1 3 0\n", "p cnf 3 1\n1 3 0\n"},
		"split and shared":  {"p cnf 3 3\r\n1\r\n\r\n2 0 -1 0\r\nc x\r\n3", "p cnf 3 3\n1 2 0\n-1 0\n3 0\n"},
		"carriage returns":  {"c x\rp cnf 1 2\r1 0\r-1 0\r", "p cnf 1 2\n1 0\n-1 0\n"},
		"empty clause":      {"p cnf 0 1\n0\n", "p cnf 1 2\n-1 0\n1 0\n"},
		"counted lone 0":    {"p cnf 1 2\n1 0\n0\n", "p cnf 2 3\n1 0\n-2 0\n2 0\n"},
		"no top":            {"p wcnf 1 2\n2 1 0\n5 -1 0\n", "p wcnf 1 2 8\n2 1 0\n5 -1 0\n"},
		"top below the sum": {"p wcnf 1 3 4\n4 1 0\n3 -1 0\n3 -1 0\n", "p wcnf 1 3 7\n7 1 0\n3 -1 0\n3 -1 0\n"},
		"no soft clauses":   {"p wcnf 1 1 9\n9 1 0\n", "p wcnf 1 1 1\n1 1 0\n"},
		"largest top":       {"p wcnf 1 1 18446744073709551615\n18446744073709551615 1 0\n", "p wcnf 1 1 1\n1 1 0\n"},
		"new with weight 0": {"c x\nh 1 2 0\n0 1 0\n7 -2 0\n", "h 1 2 0\n7 -2 0\n"},
		"a byte-order mark": {"\ufeffp cnf 1 1\n1 0\n", "p cnf 1 1\n1 0\n"},
	} {
		if got, err := rewrite(t, c[0]); got != c[1] {
			t.Errorf("%s: got %q, %v", name, got, err)
		}
	}
}

func TestBadFormulasNameLineAndCause(t *testing.T) {
	for text, want := range map[string]string{
		"":                          "empty",
		"p wcnf 1 1\n-5 1 0\n":      "f:2: the weight \"-5\" is negative",
		"p wcnf 1 1\n0.5 1 0\n":     "f:2: \"0.5\" is not a weight",
		"p cnf 1 1\n1 x 0\n":        "f:2: \"x\" is not a literal",
		"p cnf 1 1\np cnf 1 1\n":    "f:2: the header must come once",
		"p cnf 99999999999 1\n":     "too large",
		"p cnf 1 1\n1 0\n0\n":       "a lone 0",
		"h 1 0\n5":                  "cut off",
		"4611686018427387904 1 0\n": "f:1: the soft weights add up",
	} {
		if _, err := rewrite(t, text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
}

func TestNumbersOfEveryLength(t *testing.T) {
	line := make([]byte, 12)
	for power := uint64(1); power < math.MaxInt32; power *= 10 {
		for _, v := range []uint64{max(1, power-1), power, power + 5, 2*power + 10} {
			if got := string(line[:putNumber(line, 0, uint32(v))]); got != fmt.Sprint(v) {
				t.Errorf("%d is written as %s", v, got)
			}
		}
	}
}

func TestBuilderStopsAtItsLimit(t *testing.T) {
	_, err := NewClauses(t.Context(), CNF, 10, func(b *Builder) {
		for {
			b.Add(b.NewLit())
		}
	})
	if !errors.Is(err, ErrTooLarge) {
		t.Fatal(err)
	}
}

func FuzzReadFormula(f *testing.F) {
	for _, seed := range []string{"p cnf 2 1\n1 -2 0\n%\n0", "p wcnf 2 2 5\n5 1 0\n2 -1 2 0\n", "h 1 0\n3 0\n"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		once, err := rewrite(t, text)
		if err != nil || once == "" {
			return
		}
		if twice, err := rewrite(t, once); twice != once && !errors.Is(err, ErrTooLarge) {
			t.Fatalf("%q became %q, %v", once, twice, err)
		}
	})
}
