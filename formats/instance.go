package formats

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/schedsat/schedsat/problem"
)

// Overrides supply or replace what an instance file says. Zero fields leave the file as it is.
type Overrides struct {
	Problem     problem.Kind
	Machines    int
	Granularity string // in the file's unit; it turns a pcmax instance into a kpmtn one
}

// ReadInstance reads and validates an instance. The name appears in errors.
func ReadInstance(r io.Reader, name string, o Overrides) (*problem.Instance, error) {
	data, err := io.ReadAll(r)
	if err != nil {
		return nil, &InputError{File: name, Err: err}
	}
	in := &problem.Instance{Kind: problem.PCmax}
	if bytes.HasPrefix(data, []byte("{")) {
		err = readJSONInstance(data, in)
	} else {
		err = readLayoutInstance(string(data), in)
	}
	if o.Machines != 0 {
		in.Machines = o.Machines
	}
	if o.Granularity != "" {
		in.Kind = problem.KPmtn
		in.Granularity, _ = strconv.ParseInt(o.Granularity, 10, 64)
	}
	if o.Problem == problem.PCmax {
		in.Kind, in.Granularity = o.Problem, 0
	}
	if err == nil {
		err = in.Validate()
	}
	if err != nil {
		return nil, &InputError{File: name, Err: err}
	}
	return in, nil
}

func readJSONInstance(data []byte, in *problem.Instance) error {
	var file struct {
		Problem     problem.Kind
		Machines    int
		Granularity int64
		Jobs        []struct {
			Name                           string
			Duration, Release, Due, Weight int64
			Fragments                      []int64
			After                          []string
			Operations                     []problem.Operation
		}
	}
	err := json.Unmarshal(data, &file)
	in.Kind, in.Machines, in.Granularity = file.Problem, file.Machines, file.Granularity
	for _, job := range file.Jobs {
		in.Names = append(in.Names, job.Name)
	}
	for _, job := range file.Jobs {
		switch in.Kind {
		case problem.Overload:
			t := problem.Task{Release: job.Release, Due: job.Due, Weight: job.Weight, Fragments: job.Fragments}
			for _, name := range job.After {
				t.After = append(t.After, slices.Index(in.Names, name))
			}
			in.Tasks = append(in.Tasks, t)
		case problem.PJSSP:
			in.Routes = append(in.Routes, job.Operations)
		default:
			in.Durations = append(in.Durations, job.Duration)
		}
	}
	return err
}

func readLayoutInstance(text string, in *problem.Instance) error {
	var rows [][]int64
	var all []int64
	for line := range strings.Lines(text) {
		var row []int64
		line, _, _ = strings.Cut(line, "#")
		for word := range strings.FieldsSeq(line) {
			if v, err := strconv.ParseInt(word, 10, 64); err == nil {
				row = append(row, v)
			}
		}
		if row != nil {
			rows, all = append(rows, row), append(all, row...)
		}
	}
	if len(all) < 2 {
		return errors.New("not an instance")
	}
	n := int(all[0])
	switch {
	case len(rows[0]) == 1 && len(rows) == 2*n+1 && len(rows[1]) > 4:
		in.Kind, in.Machines = problem.Overload, 1
		for j, row := range rows[1 : n+1] {
			t := problem.Task{Release: row[0], Due: row[2], Weight: 1, Fragments: row[4:]}
			for _, i := range rows[n+1+j][1:] {
				t.After = append(t.After, int(i)-1)
			}
			in.Tasks = append(in.Tasks, t)
		}
	case len(all) == n+2, text[0] == 'p' && len(all) == n+3:
		in.Machines, in.Durations = int(all[1]), all[2:n+2]
	case len(all) == int(all[1])+2:
		in.Machines, in.Durations = n, all[2:]
	default:
		in.Kind = problem.PJSSP
		for _, row := range rows[1:] {
			var route []problem.Operation
			for ; len(row) > 1; row = row[2:] {
				route = append(route, problem.Operation{Machine: int(row[0]), Duration: row[1]})
			}
			in.Routes = append(in.Routes, route)
		}
	}
	return nil
}
