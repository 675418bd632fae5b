package exact

import (
	"slices"

	"github.com/schedsat/schedsat/oracle/internal/learn"
	"github.com/schedsat/schedsat/oracle/shop/internal/model"
)

// Around returns a solver for the schedules within the limit in which the operations that are not free keep
// their machines and their order from a plan. Order lists the operations by their start in that plan. What
// this solver refutes says nothing about other schedules.
func (m *Model) Around(p model.Plan, order []int32, free []bool, limit int64, o learn.Options) *learn.Solver {
	s := m.linked(limit, o)
	const nobody = -1
	lastOnMachine, lastOfJob := slices.Repeat([]int32{nobody}, len(m.shop.Machines)), slices.Repeat([]int32{nobody}, len(m.shop.Jobs))
	for _, i := range order {
		if free[i] {
			continue
		}
		op, machine := &m.shop.Ops[i], m.shop.Chosen(p, i).Machine
		s.Require([]learn.Lit{m.ops[i].chosen[p.Option[i]]}, 0)
		if last := lastOnMachine[machine]; last != nobody {
			link(s, m.ops[last].end, m.ops[i].start, m.shop.Changeover(machine, m.shop.Ops[last].Family, op.Family))
		}
		if last := lastOfJob[op.Job]; last != nobody && m.shop.Jobs[op.Job].AnyOrder {
			link(s, m.ops[last].end, m.ops[i].start, 0)
		}
		lastOnMachine[machine], lastOfJob[op.Job] = i, i
	}
	m.constrain(limit, s.Add)
	return s
}
