package estimate

import "testing"

func TestArithmeticSaturates(t *testing.T) {
	for name, c := range map[string]struct{ got, want int64 }{
		"sum":              {Sum(1, 2, -7, 3), 6},
		"huge sum":         {Sum(Huge-1, 1, 1), Huge},
		"product":          {Product(2, 3, 4), 24},
		"huge product":     {Product(1<<32, 1<<31), Huge},
		"zero after huge":  {Product(Huge, Huge, 0), 0},
		"negative product": {Product(-2, -3), 0},
		"no pairs":         {Pairs(0) + Pairs(1), 0},
		"even pairs":       {Pairs(6), 15},
		"odd pairs":        {Pairs(7), 21},
		"huge pairs":       {Pairs(1e18), Huge},
	} {
		if c.got != c.want {
			t.Errorf("%s: got %d, want %d", name, c.got, c.want)
		}
	}
}
