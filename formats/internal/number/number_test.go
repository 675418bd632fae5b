package number

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/schedsat/schedsat/problem"
)

// TestScaleIsExactAndCoarsest compares the ticks of random times with rational arithmetic.
func TestScaleIsExactAndCoarsest(t *testing.T) {
	seconds := map[string]*big.Rat{"ms": big.NewRat(1, 1000), "s": big.NewRat(1, 1), "min": big.NewRat(60, 1), "h": big.NewRat(3600, 1), "d": big.NewRat(86400, 1)}
	names := []string{"ms", "s", "min", "h", "d"}
	for seed := range uint64(2000) {
		r := rand.New(rand.NewPCG(seed, 0))
		texts, want, ticks := make([]string, 1+r.IntN(4)), []*big.Rat{}, make([]int64, 4)
		for i := range texts {
			amount, name := fmt.Sprintf("%d.%0*d", 1+r.IntN(999), 1+r.IntN(3), r.IntN(10)), names[r.IntN(len(names))]
			value, _ := new(big.Rat).SetString(amount)
			texts[i], want = amount+name, append(want, value.Mul(value, seconds[name]))
		}
		var s Scale
		err := s.Settle(func() (err error) {
			for i := 0; i < len(texts) && err == nil; i++ {
				ticks[i], err = s.Time("it", texts[i], "")
			}
			return err
		})
		if err != nil {
			t.Fatalf("seed %d: %v: %v", seed, texts, err)
		}
		coarsest := s.Unit().Decimals == 0
		for i := range texts {
			shown := string(Append(nil, ticks[i], s.Unit()))
			got, _ := new(big.Rat).SetString(shown)
			if got.Mul(got, seconds[s.Unit().Name]).Cmp(want[i]) != 0 || shown != s.Unit().Format(ticks[i]) {
				t.Fatalf("seed %d: %s became %s %s", seed, texts[i], shown, s.Unit().Name)
			}
			coarsest = coarsest || ticks[i]%10 != 0
		}
		if !coarsest {
			t.Fatalf("seed %d: %v need fewer than %d decimals", seed, texts, s.Unit().Decimals)
		}
	}
}

func FuzzFloor(f *testing.F) {
	for _, text := range []string{"12", "-1.55", ".5", "5.", "1e-3", "9223372036854775807", "1m30s", "1:02:03.5"} {
		f.Add(text, uint8(1))
	}
	f.Fuzz(func(t *testing.T, text string, decimals uint8) {
		u := problem.Unit{Name: "min", Decimals: int(decimals) % (MaxDecimals + 1)}
		got, err := Floor(text, u)
		if exact, exactErr := Fixed(u).Ticks(text, ""); exactErr == nil && (err != nil || exact != got) {
			t.Fatalf("%q is exactly %d, but rounds to %d, %v", text, exact, got, err)
		}
		if err != nil || !Is(text) {
			return
		}
		want, _ := new(big.Rat).SetString(text)
		want.Mul(want, new(big.Rat).SetInt(new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(u.Decimals)), nil)))
		if floor := new(big.Int).Div(want.Num(), want.Denom()); floor.Cmp(big.NewInt(got)) != 0 {
			t.Fatalf("%q: got %d, want %v", text, got, floor)
		}
	})
}
