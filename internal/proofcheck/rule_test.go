package proofcheck

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/schedsat/schedsat/internal/brute"
	"github.com/schedsat/schedsat/problem"
)

// refutes reports whether the rule finds that the facts cannot all hold within the limit. A fact is
// an atom, with "not " before it if it is false.
func refutes(t *testing.T, in *problem.Instance, limit int64, facts []string) bool {
	t.Helper()
	var atoms, clause strings.Builder
	for i, fact := range facts {
		atom, denied := strings.CutPrefix(fact, "not ")
		fmt.Fprintln(&atoms, i+1, atom)
		if !denied {
			clause.WriteString("-")
		}
		fmt.Fprint(&clause, i+1, " ")
	}
	formula := fmt.Sprintf("p cnf %d 1\n%s0\n", len(facts), &clause)
	_, err := Native(t.Context(), in, limit, Files{strings.NewReader(formula), strings.NewReader(atoms.String()), strings.NewReader("")}, testMemory)
	if !errors.Is(err, errNotImplied) && !errors.Is(err, errNoEmptyClause) {
		t.Fatal(err)
	}
	return errors.Is(err, errNoEmptyClause)
}

// on returns an operation with options of the given machines and lengths, in turn.
func on(pairs ...int) problem.ShopOperation {
	var op problem.ShopOperation
	for pair := range slices.Chunk(pairs, 2) {
		op.Options = append(op.Options, problem.Option{Machine: pair[0], Duration: int64(pair[1])})
	}
	return op
}

func of(family string, op problem.ShopOperation) problem.ShopOperation {
	op.Family = family
	return op
}

func listed(ops ...problem.ShopOperation) problem.ShopJob { return problem.ShopJob{Operations: ops} }

func shopOf(w problem.Workshop, jobs ...problem.ShopJob) *problem.Instance {
	if w.Jobs = jobs; w.Objective == "" {
		w.Objective = problem.Makespan
	}
	return &problem.Instance{Kind: problem.Shop, Workshop: w}
}

// Each case has a T in its facts. They are impossible at that time, and possible one tick looser.
func TestEachStepOfTheRuleIsExact(t *testing.T) {
	type shop = problem.Workshop
	plain := shop{}
	due := func(op problem.ShopOperation, due, weight int64) problem.ShopJob {
		return problem.ShopJob{Operations: []problem.ShopOperation{op}, HasDue: true, Due: due, Weight: weight}
	}
	open := problem.ShopJob{AnyOrder: true, Operations: []problem.ShopOperation{on(0, 3), on(1, 4)}}
	waiting := problem.ShopJob{After: []int{0}, Operations: []problem.ShopOperation{on(1, 4)}}
	flexible := listed(on(0, 3, 1, 6))
	changes := shop{Changeovers: []problem.Changeover{{Machine: problem.AllMachines, From: "a", To: "b", Duration: 9}, {Machine: 1, From: "a", To: "b", Duration: 5}}}
	down := func(spans ...int64) (w shop) {
		for s := range slices.Chunk(spans, 2) {
			w.Downtime = append(w.Downtime, problem.Downtime{Start: s[0], End: s[1]})
		}
		return w
	}
	preemptive := &problem.Instance{Kind: problem.PJSSP, Routes: [][]problem.Operation{{{Machine: 1, Duration: 2}, {Duration: 3}}, {{Duration: 4}}}}
	for name, test := range map[string]struct {
		in         *problem.Instance
		limit      int64
		facts      string
		impossible int64
	}{
		"preemptive job order": {preemptive, 50, "end 1 1 10, not end 1 2 T", 13},
		"preemptive overload":  {preemptive, 50, "not end 1 2 6, not end 2 1 T", 7},
		"preemptive limit":     {preemptive, 50, "end 1 1 T", 48},
		"length":               {shopOf(plain, listed(on(0, 3, 1, 5))), 50, "not start 1 1 11, end 1 1 T", 16},
		"chosen option":        {shopOf(plain, listed(on(0, 3, 1, 5))), 50, "option 1 1 2, not end 1 1 T", 5},
		"last option":          {shopOf(plain, listed(on(0, 3, 1, 5)), listed(on(0, 4))), 50, "not end 1 1 5, not end 2 1 T", 7},
		"done":                 {shopOf(plain, listed(on(0, 3), on(0, 0))), 50, "not end 1 1 11, done 1 T", 11},
		"after":                {shopOf(plain, listed(on(0, 3)), waiting), 50, "start 1 1 10, not done 2 T", 17},
		"any order":            {shopOf(plain, open), 50, "not done 1 T", 7},
		"after any order":      {shopOf(plain, open, waiting), 50, "not start 2 1 T", 7},
		"done in any order":    {shopOf(plain, open), 50, "not end 1 1 11, not end 1 2 21, done 1 T", 21},
		"no preemption":        {shopOf(plain, listed(on(0, 3)), listed(on(0, 4))), 50, "start 1 1 2, not end 1 1 6, not end 2 1 T", 9},
		"changeover":           {shopOf(changes, listed(of("a", on(0, 3, 1, 3))), listed(of("b", on(0, 4)))), 50, "option 1 1 1, not end 1 1 4, not start 2 1 T", 12},
		"own changeover":       {shopOf(changes, listed(of("a", on(1, 3))), listed(of("b", on(1, 4)))), 50, "not end 1 1 4, not start 2 1 T", 8},
		"changeover in a job":  {shopOf(changes, listed(of("a", on(1, 1)), of("b", on(1, 1)))), 50, "start 1 1 10, not start 1 2 T", 16},
		"downtime":             {shopOf(down(2, 6, 4, 8), listed(on(0, 3))), 50, "not start 1 1 T", 8},
		"stop":                 {shopOf(down(2, 2), listed(on(0, 3))), 50, "not start 1 1 T", 2},
		"weighted loads":       {shopOf(plain, flexible, flexible, flexible), 50, "load 0 2 1 1, not done 1 T, not done 2 T, not done 3 T", 6},
		"tardiness":            {shopOf(shop{Objective: problem.Tardiness}, due(on(0, 30), 31, 2), due(on(1, 30), 31, 3)), 10, "done 1 33, done 2 T", 34},
		"late weight":          {shopOf(shop{Objective: problem.LateWeight}, due(on(0, 30), 31, 2), due(on(1, 30), 35, 3)), 4, "done 1 32, done 2 T", 36},
		"horizon":              {shopOf(shop{Objective: problem.LateWeight}, due(on(0, 3, 1, 5), 1, 1), due(on(1, 4), 1, 1)), 2, "done 1 T", 10},
	} {
		if err := test.in.Validate(); err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		facts := strings.Split(test.facts, ", ")
		at := func(time int64) []string {
			return strings.Split(strings.ReplaceAll(test.facts, "T", fmt.Sprint(time)), ", ")
		}
		looser := test.impossible - 1
		if strings.HasPrefix(facts[len(facts)-1], "not ") {
			looser = test.impossible + 1
		}
		if !refutes(t, test.in, test.limit, at(test.impossible)) {
			t.Errorf("%s: the rule misses %q", name, at(test.impossible))
		}
		if refutes(t, test.in, test.limit, at(looser)) {
			t.Errorf("%s: the rule refutes %q", name, at(looser))
		}
	}
}

// factsOf returns all that atoms can say about a schedule, as tightly as they can.
func factsOf(in *problem.Instance, s problem.Schedule) (facts []string) {
	exactly := func(atom string, time int64) {
		facts = append(facts, fmt.Sprint(atom, " ", time), fmt.Sprint("not ", atom, " ", time+1))
	}
	done := map[int]int64{}
	s = s.Normalized()
	for i, p := range s {
		step := fmt.Sprint(p.Job+1, p.Step+1)
		if in.Kind == problem.PJSSP {
			if i+1 == len(s) || s[i+1].Job != p.Job || s[i+1].Step != p.Step {
				exactly("end "+step, p.End)
			}
			continue
		}
		op := in.Workshop.Jobs[p.Job].Operations[p.Step]
		if lengths(op).least == 0 {
			continue
		}
		exactly("start "+step, p.Start)
		exactly("end "+step, p.End)
		done[p.Job] = max(done[p.Job], p.End)
		for k, o := range op.Options {
			fact := fmt.Sprint("option ", step, " ", k+1)
			if o.Machine != p.Machine {
				fact = "not " + fact
			}
			facts = append(facts, fact)
		}
	}
	for j := range in.Jobs() {
		if end, runs := done[j]; runs {
			exactly(fmt.Sprint("done ", j+1), end)
		}
	}
	return facts
}

func mustAllow(t *testing.T, r *rand.Rand, in *problem.Instance, s problem.Schedule) {
	t.Helper()
	objective, err := problem.Check(in, s)
	if err != nil {
		t.Fatal(err)
	}
	facts := factsOf(in, s)
	if in.Kind == problem.Shop {
		facts = append(facts, fmt.Sprint("load 0 ", 1+r.IntN(5), " 1 ", 1+r.IntN(5), " ", 1+r.IntN(3), " ", 1+r.IntN(5)))
	}
	r.Shuffle(len(facts), func(i, j int) { facts[i], facts[j] = facts[j], facts[i] })
	for _, some := range [][]string{facts, facts[:r.IntN(len(facts)+1)]} {
		if refutes(t, in, objective, some) {
			t.Fatalf("%s: the rule refutes %q, which holds of %v in %+v", in.Name, some, s, in)
		}
	}
}

func TestTheRuleRefutesNothingThatHoldsOfAShopSchedule(t *testing.T) {
	for seed := range uint64(768) {
		in, r := brute.Instance(problem.Shop, seed), rand.New(rand.NewPCG(seed, 2))
		in.Name = fmt.Sprint("seed ", seed)
		var best, drawn problem.Schedule
		least, count := int64(maxNumber), 0
		brute.EachShopSchedule(in, func(s problem.Schedule, objective int64) {
			if !takesEmptyOptions(in, s) {
				return
			}
			if objective < least {
				best, least = slices.Clone(s), objective
			}
			if count++; r.IntN(count) == 0 {
				drawn = slices.Clone(s)
			}
		})
		mustAllow(t, r, in, best)
		mustAllow(t, r, in, drawn)
	}
}

// takesEmptyOptions reports whether a schedule is tidy in the sense of the model.
func takesEmptyOptions(in *problem.Instance, s problem.Schedule) bool {
	return !slices.ContainsFunc(s, func(p problem.Piece) bool {
		return p.End > p.Start && lengths(in.Workshop.Jobs[p.Job].Operations[p.Step]).least == 0
	})
}

// The schedules are drawn a tick at a time, so they are full of preemptions and idle time.
func TestTheRuleRefutesNothingThatHoldsOfAPreemptiveSchedule(t *testing.T) {
	for seed := range uint64(500) {
		in, r := brute.Instance(problem.PJSSP, seed), rand.New(rand.NewPCG(seed, 3))
		var s problem.Schedule
		step, worked := make([]int, in.Jobs()), make([]int64, in.Jobs())
		for now, open := int64(0), true; open; now++ {
			open = false
			busy := map[int]bool{}
			for _, j := range r.Perm(in.Jobs()) {
				if step[j] == len(in.Routes[j]) {
					continue
				}
				op := in.Routes[j][step[j]]
				if open = true; busy[op.Machine] || r.IntN(8) == 0 {
					continue
				}
				s = append(s, problem.Piece{Job: j, Step: step[j], Machine: op.Machine, Start: now, End: now + min(1, op.Duration)})
				if busy[op.Machine], worked[j] = true, worked[j]+1; worked[j] >= op.Duration {
					step[j], worked[j] = step[j]+1, 0
				}
			}
		}
		mustAllow(t, r, in, s)
	}
}

func TestMalformedAtomsAreNamed(t *testing.T) {
	in := shopOf(problem.Workshop{}, listed(on(0, 3), on(0, 0)))
	for atoms, want := range map[string]string{
		"":                             "gives variable 1 no meaning",
		"2 end 1 1 3":                  "a variable of the formula",
		"1 end 1 1 3\n1 done 1 ":       "line 2: variable 1 has a meaning already",
		"1 ends 1 1 3":                 `no atom of the kind "ends"`,
		"1 end 2 1 3":                  "a job of the instance",
		"1 end 1 3 3":                  "a step of that job",
		"1 end 1 2 3":                  "can take no time",
		"1 option 1 1 2":               "an option of that step",
		"1 load 0 2305843009213693952": "expected a weight",
		"1 end 1 1":                    "cut off",
		"1 end 1 1 9e99":               "expected a time",
	} {
		files := Files{strings.NewReader("p cnf 1 1\n1 0\n"), strings.NewReader(atoms), strings.NewReader("0\n")}
		if _, err := Native(t.Context(), in, 9, files, testMemory); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", atoms, err, want)
		}
	}
}

// A schedule within the limit exists, so nothing may pass for a proof.
func FuzzNative(f *testing.F) {
	f.Add(uint64(5), "p cnf 2 2\n1 -2 0\n-1 0\n", "1 end 1 1 3\n2 start 1 1 99\n", "-2 0\n0\n")
	f.Add(uint64(2), "p cnf 2 2\n1 2 0\n1 0\n", "1 option 1 1 1\n2 done 1 -2305843009213693952\n", "0\n")
	var shops []*problem.Instance
	var optima []int64
	for seed := range uint64(24) {
		in := brute.Instance([]problem.Kind{problem.PJSSP, problem.Shop, problem.Shop, problem.Shop}[seed%4], seed)
		shops, optima = append(shops, in), append(optima, brute.Optimum(in))
	}
	f.Fuzz(func(t *testing.T, pick uint64, formula, atoms, drat string) {
		i, files := pick%uint64(len(shops)), Files{strings.NewReader(formula), strings.NewReader(atoms), strings.NewReader(drat)}
		if _, err := Native(t.Context(), shops[i], optima[i], files, 1<<20); err == nil {
			t.Fatal("the optimum was refuted")
		}
	})
}
