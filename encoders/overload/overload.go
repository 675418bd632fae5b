// Package overload holds the encodings of the overload problem. They start from narrowed windows
// and leave out the jobs that can never be on time, unless the goal asks for a plain formula.
//
// It serves package schedsat; programs choose among its encodings by name, with schedsat.Encode.
package overload

import (
	"context"

	"github.com/schedsat/schedsat/encoders"
	"github.com/schedsat/schedsat/problem"
)

// Family returns the encodings.
func Family() encoders.Family {
	return encoders.Family{
		Encodings: []encoders.Encoding{
			{Name: "wpm", Summary: "start times and an order for each pair of fragments (Liao et al., 2021)", Clauses: true, Draft: draftWPM},
			{Name: "pm", Summary: "the older form of wpm, with variables for end times too", Clauses: true, Draft: draftPM},
			{Name: "time-indexed", Summary: "start times and a limit on the running jobs at each tick", Clauses: true, Linear: true, Draft: draftTimeIndexed},
			{Name: "smt", Summary: "integer start times for Z3; its size does not depend on the times", SMT: true, Draft: draftSMT},
		},
		Default: choose,
	}
}

// choose takes the smaller formula. Pairs grow with the square of the jobs that are open at once and
// ticks only linearly, so that is wpm for sparse instances on one machine and time-indexed for dense ones.
func choose(_ context.Context, in *problem.Instance, goal encoders.Goal) string {
	s := newSystem(in, goal)
	if s.pairwiseSize(false) < s.timeIndexedSize() {
		return "wpm"
	}
	return "time-indexed"
}
