package model

// This file builds plans one operation at a time, each in the first gap that holds it. This is the
// serial schedule generation scheme, and its plans are active: no operation can start earlier on its
// machine unless another moves.

import (
	"slices"
	"sort"
)

// lookBack is how many of the latest operations on a machine, or of a job in any order, a new
// operation may pass on its way to a gap. It keeps the time for a whole plan near linear.
const lookBack = 512

type booking struct {
	start, end int64
	family     int32
}

// Timetable is a plan under construction. An operation may be booked once all that must precede it are.
type Timetable struct {
	Plan Plan

	shop     *Shop
	machines [][]booking // by ascending start
	jobs     [][]booking // the same for jobs in any order
	ready    []int64     // by job: its release, the ends of the jobs that it waits for, and its listed order
	ends     []int64     // by job: the latest end so far
	left     []int32     // by job: its operations that are not booked, and the jobs that it still waits for
	ended    []int32     // scratch
}

// NewTimetable returns an empty timetable.
func (s *Shop) NewTimetable() *Timetable {
	t := &Timetable{Plan: s.NewPlan(), shop: s, machines: make([][]booking, len(s.Machines)),
		ready: make([]int64, len(s.Jobs)), ends: make([]int64, len(s.Jobs)), left: make([]int32, len(s.Jobs))}
	if s.HasAnyOrder {
		t.jobs = make([][]booking, len(s.Jobs))
	}
	t.Clear()
	return t
}

// Clear takes back every booking.
func (t *Timetable) Clear() {
	for m := range t.machines {
		t.machines[m] = t.machines[m][:0]
	}
	for j := range t.jobs {
		t.jobs[j] = t.jobs[j][:0]
	}
	for j := range t.shop.Jobs {
		job := &t.shop.Jobs[j]
		t.ready[j], t.ends[j], t.left[j] = job.Release, job.Release, job.End-job.First+int32(len(job.After))
	}
	for j := range t.shop.Jobs {
		if job := &t.shop.Jobs[j]; job.First == job.End && len(job.After) == 0 {
			t.endJob(int32(j))
		}
	}
}

// Ends returns the time at which each job ends, as far as it is booked. Do not modify it.
func (t *Timetable) Ends() []int64 { return t.ends }

// Earliest returns the first time at which an operation fits on one of its options.
func (t *Timetable) Earliest(op, option int32) int64 {
	o := &t.shop.Ops[op]
	start := t.fitMachine(o.Options[option], o.Family, t.ready[o.Job])
	for t.shop.Jobs[o.Job].AnyOrder {
		free := fitJob(t.jobs[o.Job], start, o.Options[option].Length)
		if free == start {
			break
		}
		start = t.fitMachine(o.Options[option], o.Family, free)
	}
	return start
}

// Book fixes an operation at the time that Earliest returned.
func (t *Timetable) Book(op, option int32, start int64) {
	o := &t.shop.Ops[op]
	m := o.Options[option].Machine
	b := booking{start, start + o.Options[option].Length, o.Family}
	t.Plan.Start[op], t.Plan.Option[op] = start, option
	t.machines[m] = insert(t.machines[m], b)
	if t.shop.Jobs[o.Job].AnyOrder {
		t.jobs[o.Job] = insert(t.jobs[o.Job], b)
	} else {
		t.ready[o.Job] = b.end
	}
	t.ends[o.Job] = max(t.ends[o.Job], b.end)
	t.left[o.Job]--
	if t.left[o.Job] == 0 {
		t.endJob(o.Job)
	}
}

// endJob passes the end of a job on to those that wait for it, and through those without operations.
func (t *Timetable) endJob(job int32) {
	t.ended = append(t.ended[:0], job)
	for i := 0; i < len(t.ended); i++ {
		j := t.ended[i]
		for _, b := range t.shop.Jobs[j].Before {
			t.ready[b] = max(t.ready[b], t.ends[j])
			t.ends[b] = t.ready[b]
			t.left[b]--
			if t.left[b] == 0 {
				t.ended = append(t.ended, b)
			}
		}
	}
}

func insert(list []booking, b booking) []booking {
	i := len(list)
	for i > 0 && list[i-1].start > b.start {
		i--
	}
	return slices.Insert(list, i, b)
}

// firstGap returns the first place in the list that work from the given time on may take.
func firstGap(list []booking, from int64) int {
	skipped := max(0, len(list)-lookBack)
	return skipped + sort.Search(len(list)-skipped, func(i int) bool { return list[skipped+i].start > from })
}

func fitJob(list []booking, from, length int64) int64 {
	for i := firstGap(list, from); ; i++ {
		if i > 0 {
			from = max(from, list[i-1].end)
		}
		if i == len(list) || from+length <= list[i].start {
			return from
		}
	}
}

func (t *Timetable) fitMachine(o Option, family int32, from int64) int64 {
	list, machine := t.machines[o.Machine], &t.shop.Machines[o.Machine]
	reach := machine.LongestChangeover
	if family == NoFamily {
		reach = 0
	}
	for i := firstGap(list, from); ; i++ {
		if i > 0 {
			from = max(from, list[i-1].end)
		}
		if i < len(list) && from+o.Length > list[i].start {
			continue
		}
		for k := i - 1; k >= 0 && list[k].end+reach > from; k-- {
			from = max(from, list[k].end+t.shop.Changeover(o.Machine, list[k].family, family))
		}
		from = machine.EarliestStart(from, o.Length)
		if t.clears(list[i:], o.Machine, family, from+o.Length, reach) {
			return from
		}
	}
}

// clears reports whether work that ends at the given time leaves room to change over to all later work.
func (t *Timetable) clears(later []booking, machine, family int32, end, reach int64) bool {
	for _, b := range later {
		if b.start >= end+reach {
			break
		}
		if b.start < end+t.shop.Changeover(machine, family, b.family) {
			return false
		}
	}
	return true
}

// LeftShift moves each operation of a valid plan, in place and on its machine, to the first time at
// which it fits. None starts later than before: taken by start, each still fits where it was.
func (s *Shop) LeftShift(p Plan) {
	order := make([]int32, len(s.Ops))
	p.ByStart(order)
	t := s.NewTimetable()
	for _, op := range order {
		t.Book(op, p.Option[op], t.Earliest(op, p.Option[op]))
	}
	copy(p.Start, t.Plan.Start)
}
