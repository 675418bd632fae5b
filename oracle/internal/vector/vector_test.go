package vector

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestAddScaledMatchesThePortableVersion(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for n := 0; n <= 10*Width; n += Width {
		got, from := make([]float64, n), make([]float64, n)
		for i := range got {
			got[i], from[i] = r.NormFloat64(), r.NormFloat64()
		}
		want, factor := slices.Clone(got), r.NormFloat64()
		if a, b := AddScaled(got, from, factor), addScaled(want, from, factor); a != b || !slices.Equal(got, want) {
			t.Errorf("length %d: got %v and %v, want %v and %v", n, got, a, want, b)
		}
	}
}

func TestEliminateMatchesThePortableVersion(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 3))
	for n := 0; n <= 10*Width; n += Width {
		got, pivotRow := make([]float64, 2*n), make([]float64, n)
		for i := range pivotRow {
			got[i], got[n+i], pivotRow[i] = r.NormFloat64(), r.NormFloat64(), r.NormFloat64()
		}
		want, factor := slices.Clone(got), r.NormFloat64()
		if a, b := Eliminate(got[:n], pivotRow, got[n:], factor), eliminate(want[:n], pivotRow, want[n:], factor); a != b || !slices.Equal(got, want) {
			t.Errorf("length %d: got %v and %v, want %v and %v", n, got, a, want, b)
		}
	}
}

func TestMaxPlusReadsOldValuesAtEveryOverlap(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for n := range 5 * Width {
		for shift := range n + 1 {
			old := make([]int32, n)
			for i := range old {
				old[i] = r.Int32N(100)
			}
			want, got, portable := slices.Clone(old), slices.Clone(old), slices.Clone(old)
			for i := shift; i < n; i++ {
				want[i] = max(old[i], old[i-shift]+7)
			}
			MaxPlus(got[shift:], got[shift:], got, 7)
			maxPlus(portable[shift:], portable[shift:], portable, 7)
			if !slices.Equal(got, want) || !slices.Equal(portable, want) {
				t.Fatalf("length %d, shift %d: got %v and %v, want %v", n, shift, got, portable, want)
			}
		}
	}
}
