package formats_test

import (
	"errors"
	"reflect"
	"strings"
	"testing"

	"github.com/schedsat/schedsat/formats"
	"github.com/schedsat/schedsat/problem"
)

// sameInstances holds groups of texts that mean the same under the group's overrides.
var sameInstances = []struct {
	want  problem.Instance
	flags formats.Overrides
	texts []string
}{
	{problem.Instance{Kind: problem.PCmax, Machines: 2, Durations: []int64{5, 0, 1200}}, formats.Overrides{}, []string{
		"p p_cmax 3 2\n5 0 1200 0\n",
		"c a comment\r\n\r\np p_cmax 3 2 5\r\n0\r\n1200",
		"3 2\n5\n0\n1200\n",
		"2\n3\n5 0 1200\n",
		"3 2 5 0 1200",
		"\ufeff3 jobs on two machines\r2 3\r5 0 1.2e3 # the last is long\r\x1a",
		`{"jobs": [5, "0", {"duration": 1200.0, "name": null}], "machines": 2, "format": 1}`,
		"{machines: 2, jobs: [05, 0, 1200]}",
		"---\n# plan\nmachines: 2\njobs:\n- &a {duration: 5}\n- {<<: *a, duration: 0}\n- duration: 1200\n---\n",
		"job,duration,machines\n1,5,2\n2,0\n3,1200,2\n",
		"Plan, week 3\n\n\"Machines\" ; Note ; Processing Time\n2;\"a;\nb\";5,0\n;;\n# none\n;;0\n;;1.200\n",
		"sep=;\nmachines;p\n2;5\n;0\n;1\u00a0200\n",
		"time\tmachines\t\n5.0\t2\n0\n1,200\n",
	}},
	{problem.Instance{Kind: problem.PCmax, Machines: 3, Durations: []int64{900, 5}, Names: []string{"café", "b"}, Unit: problem.Unit{Name: "s", Decimals: 1}}, formats.Overrides{Machines: 3}, []string{
		"name,duration\ncafé,1m30s\nb,500ms\n",
		"name,duration\ncaf\xe9,00:01:30\nb,0.5\n",
		"ID,Task Name,runTimeSec,Priority,Machine\n7,café,90,high,2\n9,b,.5,low,2\n,Total,90.5\n",
		"Test;Duration [min]\ncafé;1:30\nb;0,5 s\n",
		"name,seconds\ncafé,PT1M30S\nb,0 days 00:00:00.5\n",
		"name,duration,unit\ncafé,1.5,minutes\nb,0.5,s\n",
		`{"jobs": [{"name": "caf\u00e9", "duration": 90}, {"name": "b", "duration": 0.5}], "machines": 9, "unit": "s"}`,
		`[{"name": "café", "duration": "1.5 min"}, {"name": "b", "duration": "0.5s"}]`,
	}},
	{problem.Instance{Kind: problem.PCmax, Machines: 2, Durations: []int64{1, 2, 3}, Names: []string{"a", "b", "total"}}, formats.Overrides{Machines: 2}, []string{
		"id,name,duration\n1,a,1\n2,b,2\n3,total,3\n",
		"name,duration\na,1\nb,2\ntotal,3\nSum,6\n",
	}},
	{problem.Instance{Kind: problem.KPmtn, Machines: 2, Granularity: 5, Durations: []int64{15, 20}, Unit: problem.Unit{Name: "h", Decimals: 1}}, formats.Overrides{Machines: 2, Granularity: "0.5"}, []string{
		"duration\n1.5h\n2h\n",
		"Duration (hours)\n1,5\n2\n",
		"problem: pcmax\nunit: h\njobs: [1.5, 2]\n",
		"problem: kpmtn\nunit: h\ngranularity: 0.001\njobs: [1.5, 2]\n",
	}},
	{problem.Instance{Kind: problem.PCmax, Machines: 2, Durations: []int64{3}}, formats.Overrides{Problem: problem.PCmax}, []string{
		`{"problem": "kpmtn", "machines": 2, "granularity": 0.5, "jobs": [3]}`,
		"duration,due,after,machines,breaks\n3,2031-01-05,x,2,lunch\n",
	}},
	{problem.Instance{Kind: problem.Overload, Machines: 1, Tasks: []problem.Task{
		{Release: 1, Due: 9, Weight: 1, Fragments: []int64{2, 1}, After: []int{1, 2}}, {Due: 4, Weight: 1, Fragments: []int64{3}}, {Due: 5, Weight: 1, Fragments: []int64{1}},
	}}, formats.Overrides{}, []string{
		"3\r\n1 3 9 2 2 1\r\n0 3 4 1 3\r\n0 1 5 1 1\r\n\r\n2 2 3\r\n0\r\n0",
		`{"jobs": [{"release": 1, "due": 9, "fragments": [2, 1], "after": [2, {"job": 3}]}, {"due": 4, "duration": 3}, {"due": 5, "fragments": 1}]}`,
		"Task,Arrival,Deadline,WCET,Fragments,Depends on\n1,1,9,3,\"2,1\",2;3\n2,,4,3,,-\n3,0,5,1\n",
		"release;due;fragments;after\n1;9;[2, 1];[2, 3]\n0;4;3\n0;5;1\n",
	}},
	{problem.Instance{Kind: problem.Overload, Machines: 1, Names: []string{"2", "a b", "c,d"}, Tasks: []problem.Task{
		{Due: 9, Weight: 0, Fragments: []int64{2}, After: []int{1, 2}}, {Due: 4, Weight: 1 << 40, Fragments: []int64{3}, After: []int{0}}, {Due: 5, Weight: 1, Fragments: []int64{1}, After: []int{1}},
	}}, formats.Overrides{}, []string{
		"name\tdue\tweight\tduration\tafter\n2\t9\t0\t2\ta b; c,d\na b\t4\t1099511627776\t3\t2\nc,d\t5\t\t1\ta b\n",
		"id\tname\tdue\tweight\tduration\tpredecessors\n10\t2\t9\t0\t2\t20,30\n20\ta b\t4\t1099511627776\t3\t10.0\n30\tc,d\t5\t1\t1\t20\n",
	}},
	{problem.Instance{Kind: problem.PJSSP, Routes: [][]problem.Operation{
		{{Machine: 1, Duration: 5}, {Machine: 2, Duration: 6}}, {{Machine: 2, Duration: 7}, {Machine: 1, Duration: 0}},
	}}, formats.Overrides{}, []string{
		"# shop\n2 2\n1 5 2 6\n2 7 1 0\n",
		" +++++\n instance x\n +++++\n 2x2 by hand\n 2 2\n 1 5\n 2 6\n 2 7\n 1 0\n +++++\n",
		"2 2\n5 6\n7 0\n1 2\n2 1\n",
		"Nb of jobs, Nb of Machines, Time seed, Machine seed, Upper bound, Lower bound\n 2 2 84 39 13 11\nTimes\n5 6\n7 0\nMachines\n1 2\n2 1\n",
		"job,step,machine,duration\n1,20,2,6\n2,1,2,7\n1,10,1,5\n2,2,1,0\n",
		"Job,Operation,Machine,Time\n1,cut,1,5\n,sand,2,6\n2,sand,2,7\n,cut,1,0\n",
	}},
	{problem.Instance{Kind: problem.PJSSP, Names: []string{"desk", "stool"}, MachineNames: map[int]string{1: "saw", 2: "drill"}, Routes: [][]problem.Operation{
		{{Machine: 1, Duration: 5}, {Machine: 2, Duration: 6}, {Machine: 1, Duration: 1}}, {{Machine: 2, Duration: 7}},
	}}, formats.Overrides{}, []string{
		"job,resource,duration\ndesk,saw,5\nstool,drill,7\ndesk,drill,6\ndesk,ｓａｗ,1\n",
		"jobs:\n- name: desk\n  operations: [{machine: saw, duration: 5}, {machine: drill, duration: 6}, {machine: saw, duration: 1}]\n- {name: stool, operations: {machine: drill, duration: 7}}\n",
	}},
}

func TestSpellingsOfOneInstance(t *testing.T) {
	for _, group := range sameInstances {
		for _, text := range group.texts {
			got, err := formats.ReadInstance(strings.NewReader(text), "f", group.flags)
			if err != nil || !reflect.DeepEqual(*got, group.want) {
				t.Errorf("%q\ngot  %+v, %v\nwant %+v", text, got, err, group.want)
			}
		}
	}
}

var refusedInstances = []struct{ text, want string }{
	{" \n", "f: the input is empty"},
	{"hello\n", "f:1: this is no instance format"},
	{"PK\x03\x04...", "save the sheet as CSV"},
	{"3 2\n\x00", "f:2: this is not a text file"},
	{"name,duration\n\xf1\xe1\xee\xf0\xea\xe0,3\n", "f:2: the text is neither UTF-8 nor Western"},
	{"p cnf 1 1\n1 0\n", `f:1: the header says "p cnf"`},
	{"p p_cmax 3 2\n5 4 0\n", "f:2: the header on line 1 announces 3 jobs, but 2 durations follow"},
	{"p p_cmax 20000000 2\n5 0\n", "but 1 durations follow"},
	{"p p_cmax 99999999999 2\n5 0\n", "f:1: a size in the header is 99999999999"},
	{"p p_cmax 2 0\n5 4 0\n", "f:1: the number of machines is 0"},
	{"2 3\n5\nx\n", `f:3: expected a number, but found "x"`},
	{"2 3\n5\n-4\n", `f:3: job 2: the duration "-4" is negative`},
	{"1 3\n1000000000000001\n", "f:2: job 1: the duration \"1000000000000001\" is above the limit"},
	{"1 3\n99999999999999999999999\n", "too many digits"},
	{"2 3\n500\n0.333333333333333\n", `f:2: job 1: the duration "500" is above the limit of 1 that goes with the 15 decimals`},
	{"1 3\n0.30000000000000004\n", "more than 15 decimals"},
	{"5 3\n1\n2\n3\n4\n", `f:5: the header "5 3" on line 1 is followed by 4 numbers`},
	{"2 4\n0 1\n1 2\n", "may be a job shop"},
	{"2 2\n1 1\n2 2\n1 2\n2 1\n", "may be pairs of machine and duration, or a matrix"},
	{"2 2\n0 5 1 6\n1 7 0\n", "f:3: job 2: its row has 3 numbers"},
	{"2 2\n0 5 1 6\n2 7 0 1\n", "f:3: job 2: machines 0 and 2 are both in use"},
	{"3 2\n0 5 1 6\n1 7 0 2\n0 4", "f:4: job 3: the file seems cut off"},
	{"1\n0 4 9 2 2 1\n0\n", "f:2: job 1: its fragments add up to 3, but its duration is 4"},
	{"1\n0 3 9 3 2 1\n0\n", `f:2: job 1: its row announces "3" fragments, but lists 2`},
	{"1\n0 3 9 2 2 1\n1 2\n", `f:3: job 1: its predecessor "2" does not exist`},
	{"2\n0 3 9 2 2 1\n0\n", "has 4 rows"},
	{"{\"machines\": 2,\n\"jobs\": [{\"name\": \"a\",\n\"durtion\": 3}]}", `f:3: job 1 ("a"): unknown key "durtion"`},
	{"machines: 2\njobs:\n  - duration: 3\n\n  - duration: 1\n    colour: red\n", `f:6: job 2: unknown key "colour"`},
	{"machines: 2\njobs:\n\t- 3\n", "f:3: not valid YAML"},
	{"jobs: [1]\n---\njobs: [2]\n", "a second YAML document"},
	{"jobs: &a [*a]\n", "nested deeper"},
	{`{"machines": 2, "breaks": [[4, 5]], "jobs": []}`, "downtime are not supported"},
	{`{"format": 2, "jobs": []}`, "use a newer schedsat"},
	{`{"machines": 2, "machines": 3, "jobs": []}`, `"machines" is given twice`},
	{`{"machines": 2}`, `"jobs" is missing`},
	{`{"machines": 2, "jobs": [1,]}`, "expected a number or a string"},
	{`{"machines": 2, "jobs": [1]} x`, "expected the end of the file"},
	{`{"machines": 2, "jobs": [{"duration": 1}`, "the file ends where"},
	{`{"jobs": [1]}`, "give --machines"},
	{`{"problem": "kpmtn", "machines": 2, "jobs": [1]}`, "give --granularity"},
	{`{"problem": "pcmax", "machines": 2, "granularity": 2, "jobs": [1]}`, "belongs to the problem kpmtn"},
	{`{"problem": "pcmax", "machines": 2, "jobs": [{"duration": 1, "release": 4}]}`, "belong to the problem overload"},
	{`{"jobs": [{"duration": 1, "due": 4}], "problem": "pjssp"}`, "the jobs are those of overload"},
	{"{\"jobs\": [{\"name\": \"a\", \"due\": 4, \"duration\": 1},\n{\"name\": \"a\", \"due\": 4, \"duration\": 1}]}", `f:2: job 2 ("a"): duplicate name "a"`},
	{`{"jobs": [{"name": "a", "due": 4, "duration": 1, "after": ["z"]}]}`, `f:1: job 1 ("a"): its predecessor "z" does not exist`},
	{`{"jobs": [{"name": "a", "due": 4, "duration": 1, "after": [1]}]}`, `its predecessor "1" does not exist`},
	{`{"jobs": [{"name": "a", "due": 4, "duration": 1, "weight": 0.5}]}`, `"0.5" is not a whole number`},
	{"name,duration\n", "f:1: the table has a header but no rows"},
	{"name,duration\na,1,5\n", "f:2: the row has 3 cells but the header has 2"},
	{"name,duration\na,\"1,234\"\n", `f:2: job 1 ("a"): "1,234" may be a decimal`},
	{"name;duration\na;1.234\n", "may be a decimal"},
	{"name,duration\na,1:30\n", "may be hours and minutes"},
	{"name,duration,machines\na,3,2\nb,2h\n", `f:2: job 1 ("a"): the duration "3" has no unit`},
	{"name,duration\n\"a\nb\",3\nc,\n", `f:4: job 2 ("c"): it has no duration`},
	{"name,duration\na,3\n\"b,4\n", "f:3: a cell opens a quotation mark"},
	{"name,time,length\na,3,4\n", `f:1: both "time" and "length" could be the column "duration"`},
	{"name,duration,release\na,3,4\n", `f:1: column "release" belongs to the problem overload`},
	{"duration,machines\n3,2\n4,3\n", `f:3: column "machines" holds both "2" and "3"`},
	{"job,machine,duration\na,saw,3\nb,Saw,3\n", `f:3: job 2 ("b"): "saw" and "Saw" look like two spellings`},
	{"due;fragments\n9;2,1\n", "may be one fragment or two"},
	{"job,step,machine,duration\na,1,1,3\na,1,1,3\n", `f:3: job "a" has two rows for step 1`},
}

func TestRefusedInstances(t *testing.T) {
	for _, c := range refusedInstances {
		_, err := formats.ReadInstance(strings.NewReader(c.text), "f", formats.Overrides{})
		if _, ok := errors.AsType[*formats.InputError](err); !ok || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%q\ngot  %v\nwant %s", c.text, err, c.want)
		}
	}
}

func TestParseTime(t *testing.T) {
	tenthsOfMinutes := problem.Unit{Name: "min", Decimals: 1}
	for text, want := range map[string]int64{
		"2": 20, "1.59": 15, "90s": 15, "89s": 14, "1h 30m": 900, "1:00:06": 601, "2:30": 25, "1e2": 1000, "0": 0, "-0.01": -1, "1e-400": 0,
	} {
		if got, err := formats.ParseTime(text, tenthsOfMinutes); err != nil || got != want {
			t.Errorf("%s: got %d, %v; want %d", text, got, err, want)
		}
	}
	for _, text := range []string{"", "x", "1e400", "1m30", "30s1m", "0:61", "1.2.3", "NaN", "0x10"} {
		if got, err := formats.ParseTime(text, tenthsOfMinutes); err == nil {
			t.Errorf("%q: got %d", text, got)
		}
	}
	if got, err := formats.ParseTime("90s", problem.Unit{}); err == nil {
		t.Errorf("seconds without a unit to convert to: got %d", got)
	}
}
