// Package problem defines instances, schedules and results for the scheduling problems,
// and the checker that judges every schedule. It shares no logic with any solver.
//
// Programs need [Instance], [Result] and [Check]. Descriptions, limits and the parts of a certificate
// serve the other packages of this module.
//
// Jobs, steps and machines count from 0 in Go values; files count them from 1. Shops are the
// exception: each keeps the machine numbers that its operations name.
package problem

import "strconv"

// Kind names one of the problems.
type Kind string

// The problems, by the names that files and flags use.
const (
	PCmax    Kind = "pcmax"    // P||Cmax: identical machines, no preemption
	KPmtn    Kind = "kpmtn"    // P|k-pmtn|Cmax: every piece but a job's last lasts at least k
	Overload Kind = "overload" // least weight of late jobs, with fixed preemption points
	PJSSP    Kind = "pjssp"    // J|pmtn|Cmax: the preemptive job shop
	Shop     Kind = "shop"     // job, flow, open and flexible shops without preemption
)

// Kinds lists the problems.
func Kinds() []Kind {
	kinds := make([]Kind, len(descriptions))
	for i, d := range descriptions {
		kinds[i] = d.Kind
	}
	return kinds
}

// Instance is one scheduling problem. Exactly one of Durations, Tasks, Routes and Workshop holds the
// jobs. All times are whole ticks; work of length 0 is allowed and needs no machine time.
type Instance struct {
	Kind        Kind
	Name        string
	Machines    int   // identical machines; unused by PJSSP and Shop
	Granularity int64 // k, for KPmtn

	Durations []int64       // PCmax and KPmtn: one duration a job
	Tasks     []Task        // Overload: one task a job
	Routes    [][]Operation // PJSSP: each job's operations, in order
	Workshop  Workshop      // Shop: the jobs, the machines' rules and the objective

	Names        []string       // nil, or one name a job; "" leaves a job unnamed
	MachineNames map[int]string // PJSSP and Shop: names of machines, by number, if the file had any
	Unit         Unit
	Calendar     *Calendar // nil unless time 0 is a date
	Source       *Source   // nil, or how a file was read; no part of the problem
}

// Task is a job of an overloaded system. It is on time if all its fragments run whole and in
// order within [Release, Due], after every job in After has finished on time.
type Task struct {
	Release   int64
	Due       int64
	Weight    int64
	Fragments []int64
	After     []int // indices of predecessors
}

// Operation is one step of a job-shop job.
type Operation struct {
	Machine  int
	Duration int64
}

// Jobs returns the number of jobs, or 0 if the problem is unknown.
func (in *Instance) Jobs() int {
	switch in.Kind.description().Jobs {
	case JobDurations:
		return len(in.Durations)
	case JobTasks:
		return len(in.Tasks)
	case JobRoutes:
		return len(in.Routes)
	case JobWorkshop:
		return len(in.Workshop.Jobs)
	}
	return 0
}

// JobName returns the name of job j, or "" if it has none.
func (in *Instance) JobName(j int) string {
	if j < len(in.Names) {
		return in.Names[j]
	}
	return ""
}

// describe names job j as a message to the user should.
func (in *Instance) describe(j int) string {
	s := "job " + strconv.Itoa(j+1)
	if name := in.JobName(j); name != "" {
		s += " (" + strconv.Quote(name) + ")"
	}
	return s
}

// describeMachine names a machine as a message to the user should.
func (in *Instance) describeMachine(machine int) string {
	if !in.Kind.description().NamesMachines {
		return "machine " + strconv.Itoa(machine+1)
	}
	if name := in.MachineNames[machine]; name != "" {
		return "machine " + strconv.Quote(name)
	}
	return "machine " + strconv.Itoa(machine)
}

// Steps returns the number of operations or fragments of job j. A job that is one piece of work
// has one step.
func (in *Instance) Steps(j int) int {
	switch in.Kind.description().Jobs {
	case JobDurations:
		return 1
	case JobTasks:
		return len(in.Tasks[j].Fragments)
	case JobRoutes:
		return len(in.Routes[j])
	case JobWorkshop:
		return len(in.Workshop.Jobs[j].Operations)
	}
	return 0
}

// work returns the length of a step of job j. In a workshop that depends on the machine, and the
// longest option counts.
func (in *Instance) work(j, step int) int64 {
	switch in.Kind.description().Jobs {
	case JobDurations:
		return in.Durations[j]
	case JobTasks:
		return in.Tasks[j].Fragments[step]
	case JobRoutes:
		return in.Routes[j][step].Duration
	case JobWorkshop:
		return in.Workshop.Jobs[j].Operations[step].longest()
	}
	return 0
}
