package local

// The disjunctive graph of a plan. Each operation lies on two chains, that of its machine and that of
// its job, and ends as early as its predecessors on both allow. A move takes one operation to another
// place on a chain.
//
// Releases and the order of jobs are extra nodes, so that no node has more than two predecessors or
// successors. A release is a node of that length at the front of the job's chain. If job b waits for
// job a, a node of length 0 at the back of a's chain leads, on the machine side, to one at the front
// of b's.
//
// The graph keeps a topological order. A move repairs it between the operation's old and new places,
// as in Marchetti-Spaccamela, Nanni and Rohnert (1996), which also finds any cycle.

import (
	"slices"

	"github.com/schedsat/schedsat/oracle/shop/internal/model"
)

// side names one of the two chains through a node.
type side uint8

const (
	machineSide side = 0
	jobSide     side = 1
)

func (s side) other() side { return s ^ 1 }

type node struct {
	prev, next [2]int32 // by side; graph.none at the ends of a chain
	length     int64
	end        int64 // the longest path up to its end
	tail       int64 // the longest path from its start
	place      int32 // in graph.order
	reached    int32 // 1 while a repair of the order has reached it, else 0
}

func (n *node) start() int64 { return n.end - n.length }

type graph struct {
	shop  *model.Shop
	nodes []node  // the operations, then the extra nodes, then none
	ops   int32   // how many nodes are operations
	none  int32   // a node on no chain, whose length, end and tail are 0
	order []int32 // all nodes but none, each after its predecessors

	option, machine []int32   // by operation
	lines           [][]int32 // by machine: its chain as a list; nil if nothing needs it
	front, back     []int32   // by job: the extra nodes next to its operations, or none
	job             []int32   // by node
	first           []int32   // by job: the first node of its chain

	scratch []int32
	work    int64 // spent on this graph so far, by anyone
}

// solution is a graph in store. The order of the nodes implies the chains.
type solution struct {
	order, option []int32
	cost          int64
}

func newGraph(shop *model.Shop, withLines bool) *graph {
	ops, jobs := len(shop.Ops), len(shop.Jobs)
	size := ops
	for j := range shop.Jobs {
		size += 2 * len(shop.Jobs[j].After)
		if needsReleaseNode(&shop.Jobs[j]) {
			size++
		}
	}
	g := &graph{shop: shop, nodes: make([]node, size+1), ops: int32(ops), none: int32(size), order: make([]int32, size),
		option: make([]int32, ops), machine: make([]int32, ops), job: make([]int32, ops, size), scratch: make([]int32, size+1),
		front: slices.Repeat([]int32{int32(size)}, jobs), back: slices.Repeat([]int32{int32(size)}, jobs), first: make([]int32, jobs)}
	for i := range g.nodes {
		g.nodes[i].prev, g.nodes[i].next = [2]int32{g.none, g.none}, [2]int32{g.none, g.none}
	}
	for i := range shop.Ops {
		g.job[i] = shop.Ops[i].Job
	}
	g.addExtraNodes()
	if withLines {
		g.lines = make([][]int32, len(shop.Machines))
		for m := range g.lines {
			g.lines[m] = make([]int32, 0, len(shop.Machines[m].Ops))
		}
	}
	return g
}

// needsReleaseNode also holds for a job without operations, so that no job's chain is empty.
func needsReleaseNode(job *model.Job) bool { return job.Release > 0 || job.First == job.End }

func (g *graph) addExtraNodes() {
	add := func(job int32) int32 {
		g.job = append(g.job, job)
		return int32(len(g.job) - 1)
	}
	for j := range int32(len(g.shop.Jobs)) {
		job := &g.shop.Jobs[j]
		g.first[j] = int32(len(g.job)) // stands if the job gets a node in front
		if needsReleaseNode(job) {
			g.front[j] = add(j)
			g.nodes[g.front[j]].length = job.Release
		}
		for range job.After {
			wait := add(j)
			g.join(jobSide, g.front[j], wait)
			g.front[j] = wait
		}
	}
	for j := range g.shop.Jobs {
		wait := g.front[j]
		for _, a := range g.shop.Jobs[j].After {
			signal := add(a)
			g.join(jobSide, signal, g.back[a])
			g.join(machineSide, signal, wait)
			g.back[a], wait = signal, g.nodes[wait].prev[jobSide]
		}
	}
}

// join makes b follow a. Either may be none, whose own links mean nothing.
func (g *graph) join(s side, a, b int32) {
	g.nodes[a].next[s&1], g.nodes[b].prev[s&1] = b, a
}

// load builds the chains from a list in which every operation follows those that must precede it.
// Other nodes in the list are passed over. It leaves the times to the caller.
func (g *graph) load(list, option []int32) {
	lastOnMachine := slices.Repeat([]int32{g.none}, len(g.shop.Machines))
	lastOfJob := slices.Clone(g.front)
	for m := range g.lines {
		g.lines[m] = g.lines[m][:0]
	}
	for _, u := range list {
		if u >= g.ops {
			continue
		}
		g.choose(u, option[u])
		m, j := g.machine[u], g.job[u]
		g.join(machineSide, lastOnMachine[m], u)
		g.join(machineSide, u, g.none)
		g.join(jobSide, lastOfJob[j], u)
		if lastOfJob[j] == g.none {
			g.first[j] = u
		}
		lastOnMachine[m], lastOfJob[j] = u, u
		if g.lines != nil {
			g.lines[m] = append(g.lines[m], u)
		}
	}
	for j, last := range lastOfJob {
		g.join(jobSide, last, g.back[j])
	}
	g.sortByLevel()
	g.work += int64(len(g.nodes))
}

func (g *graph) loadPlan(p model.Plan) {
	list := make([]int32, g.ops)
	p.ByStart(list)
	g.load(list, p.Option)
	g.work += sortWork * int64(g.ops)
}

// sortWork is the work of sorting, for each item.
const sortWork = 8

func (g *graph) choose(u, option int32) {
	o := g.shop.Ops[u].Options[option]
	g.option[u], g.machine[u], g.nodes[u].length = option, o.Machine, o.Length
}

// sortByLevel orders the nodes breadth first (Kahn, 1962). Neighbours in that order rarely depend on
// each other, so the processor overlaps their work, and a move spans few of them.
func (g *graph) sortByLevel() {
	waiting, order := g.scratch, g.order[:0]
	for u := range g.none {
		waiting[u] = 0
		for _, p := range g.nodes[u].prev {
			if p != g.none {
				waiting[u]++
			}
		}
		if waiting[u] == 0 {
			order = append(order, u)
		}
	}
	waiting[g.none] = -1
	for i := 0; i < len(order); i++ {
		n := &g.nodes[order[i]]
		n.place = int32(i)
		for _, v := range n.next {
			waiting[v]--
			if waiting[v] == 0 {
				order = append(order, v)
			}
		}
	}
	g.work += int64(len(order))
}

func (g *graph) store(s *solution, cost int64) {
	s.order, s.option, s.cost = append(s.order[:0], g.order...), append(s.option[:0], g.option...), cost
}

// writePlan fills a plan from the graph, whose ends must be up to date.
func (g *graph) writePlan(p model.Plan) {
	copy(p.Option, g.option)
	for u := range p.Start {
		p.Start[u] = g.nodes[u].start()
	}
	g.work += int64(g.ops) / 8
}
