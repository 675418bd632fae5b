package pb

import "github.com/schedsat/schedsat/formats"

// Methods holds AtMost and each encoding that it chooses from.
var Methods = map[string]func(*formats.Builder, []formats.Lit, []int64, int64){
	"chosen": AtMost,
	"adder":  forced(constraint.adder),
	"diagram": forced(func(c constraint, b *formats.Builder) {
		d, _ := planDiagram(c, strongBudget)
		d.encode(b)
	}),
	"totalizer": forced(func(c constraint, b *formats.Builder) {
		t, _ := planTotalizer(c, strongBudget)
		t.encode(b)
	}),
}

func forced(encode func(constraint, *formats.Builder)) func(*formats.Builder, []formats.Lit, []int64, int64) {
	return func(b *formats.Builder, lits []formats.Lit, weights []int64, limit int64) {
		if c, binding := normalise(b, lits, weights, limit); binding {
			encode(c, b)
		}
	}
}
