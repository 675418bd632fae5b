package formats_test

import (
	"encoding/json"
	"math/rand/v2"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/schedsat/schedsat/formats"
	"github.com/schedsat/schedsat/problem"
)

const (
	smallShop = `{"problem": "shop", "unit": "h", "machine_names": {"1": "saw", "2": "mill", "3": "drill"},
	 "jobs": [{"name": "a", "release": 1, "due": 6, "weight": 2, "operations": [
	            {"machine": 1, "duration": 3, "setup": 1, "family": "red"},
	            {"options": [{"machine": 2, "duration": 4}, {"machine": 3, "duration": 6}]}]},
	          {"name": "b", "operations": [{"machine": 1, "duration": 2, "family": "white"}]}],
	 "changeovers": [{"from": "red", "to": "white", "duration": 5}],
	 "downtime": [{"machine": 2, "start": 6, "end": 8}]}`
	smallShopRows = `[{"job": 2, "start": 0}, {"job": 1, "start": 2}, {"job": 1, "machine": 3, "start": 6}]`
	anyOrderShop  = `{"jobs": [{"order": "any", "operations": [{"machine": 1, "duration": 2}, {"machine": 1, "duration": 3}, {"machine": 2, "duration": 1}]}]}`
)

// serialShop runs one operation at a time on its last option, each as soon as every changeover and
// all downtime that could concern it is over.
func serialShop(in *problem.Instance) problem.Schedule {
	w := in.Workshop
	var now, pause int64
	for _, d := range w.Downtime {
		now = max(now, d.End)
	}
	for _, c := range w.Changeovers {
		pause = max(pause, c.Duration)
	}
	var s problem.Schedule
	done := make([]bool, len(w.Jobs))
	for slices.Contains(done, false) {
		for j, job := range w.Jobs {
			if done[j] || slices.ContainsFunc(job.After, func(i int) bool { return !done[i] }) {
				continue
			}
			now, done[j] = max(now, job.Release), true
			for step, op := range job.Operations {
				o := op.Options[len(op.Options)-1]
				s = append(s, problem.Piece{Job: j, Step: step, Machine: o.Machine, Start: now, End: now + o.Length()})
				now += o.Length() + pause + 1
			}
		}
	}
	return s.Normalized()
}

// dated gives a shop in hours a calendar that starts on a Friday.
func dated(in *problem.Instance) *problem.Instance {
	in.Calendar = &problem.Calendar{Start: time.Date(2027, 3, 5, 8, 0, 0, 0, time.UTC), Tick: time.Hour}
	for day := time.Monday; day <= time.Friday; day++ {
		in.Calendar.Week[day] = []problem.Shift{{From: 8 * time.Hour, To: 16 * time.Hour}}
	}
	return in
}

// smallShopResult starts a's second step at closing time if the shop is dated.
func smallShopResult() problem.Result {
	return problem.Result{Status: problem.Feasible, Objective: 12, LowerBound: 4, ProvedBy: "search", Evidence: problem.ByEngine, Schedule: problem.Schedule{
		{Job: 0, Step: 0, Machine: 1, Start: 1, End: 5}, {Job: 0, Step: 1, Machine: 2, Start: 8, End: 12}, {Job: 1, Step: 0, Machine: 1, Start: 14, End: 16},
	}}
}

func TestShopAsText(t *testing.T) {
	const want = `c format         1
c problem        shop
c lower_bound    4
c unit           h
c preemptive     false
c minimises      tardiness
c makespan       16
c tardiness      12
c late_weight    2
c late_count     1
c proved_by      search
c seconds        0
c the lower bound rests on the engine's word
c down machine  start  end
c down       2      6    8
c ends job  name  release  due  weight  end  lateness
c ends   1  a           1    6       2   12         6
c ends   2  b           0    -       1   16         -
o 12
s SATISFIABLE
c job  name  step  machine  machine_name  start  end  setup  changeover  family
v   1  a        1        1  saw               1    5      1           0  red   
v   1  a        2        2  mill              8   12      0           0  ""    
v   2  b        1        1  saw              14   16      0           5  white 
`
	trimmed := func(text string) (lines []string) {
		for line := range strings.Lines(text) {
			lines = append(lines, strings.TrimSpace(line))
		}
		return lines
	}
	if got := resultText(t, mustRead(t, smallShop), smallShopResult(), formats.FormatText); !slices.Equal(trimmed(got), trimmed(want)) {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestDatesSkipClosedHours(t *testing.T) {
	in := dated(mustRead(t, smallShop))
	var got struct {
		TimeKind string `json:"time_kind"`
		Jobs     []map[string]any
		Schedule []map[string]any
	}
	if err := json.Unmarshal([]byte(resultText(t, in, smallShopResult(), formats.FormatJSON)), &got); err != nil {
		t.Fatal(err)
	}
	dates := []any{got.TimeKind, got.Schedule[1]["start_date"], got.Schedule[2]["end_date"], got.Jobs[0]["due_date"], got.Jobs[0]["lateness"], got.Jobs[1]["due"]}
	if want := []any{"working time", "2027-03-08 08:00", "2027-03-08 16:00", "2027-03-05 14:00", 6.0, nil}; !reflect.DeepEqual(dates, want) {
		t.Errorf("got %v, want %v", dates, want)
	}
}

func TestDatesAreReadBack(t *testing.T) {
	in, want := dated(mustRead(t, smallShop)), smallShopResult()
	texts := []string{
		"name,machine,start\na,saw,2027-03-05 09:00\na,mill,2027-03-08 08:00\nb,saw,2027-03-08 14:00\n",
		"name,machine,Start date,End date\na,saw,2027-03-05 09:00,\na,mill,2027-03-06 12:00,2027-03-08 12:00\nb,saw,2027-03-08 14:00,\n",
	}
	resaved := regexp.MustCompile(`2027-03-0(\d)`).ReplaceAllString(resultText(t, in, want, formats.FormatCSV), "3/$1/2027")
	texts = append(texts, resaved)
	for _, f := range resultFormats {
		text := resultText(t, in, want, f)
		texts = append(texts, text)
		for _, edit := range [][3]string{{"2027-03-05 09:00", "2027-03-05 10:00", "change both"}, {"2027-03-05 09:00", "2027-03-05 09:30", "not a multiple of 1h"}, {"Mon-Fri", "Mon-Sat", "--working-hours"}} {
			_, _, err := formats.ReadResult(strings.NewReader(strings.Replace(text, edit[0], edit[1], 1)), "r", in)
			if err == nil || !strings.Contains(err.Error(), edit[2]) {
				t.Errorf("%s with %s: got %v, want %q", f, edit[1], err, edit[2])
			}
		}
	}
	for _, text := range texts {
		if _, got, err := formats.ReadResult(strings.NewReader(text), "r", in); err != nil || !slices.Equal(got.Schedule, want.Schedule) {
			t.Errorf("%s\ngot %v, %v", text, got.Schedule, err)
		}
	}
}

func TestAShopIsSketchedWhateverTheOrderOfKeys(t *testing.T) {
	want := resultText(t, mustRead(t, smallShop), smallShopResult(), formats.FormatJSON)
	var keys map[string]json.RawMessage
	if err := json.Unmarshal([]byte(want), &keys); err != nil {
		t.Fatal(err)
	}
	sorted, _ := json.Marshal(keys)
	sketch, res, err := formats.ReadResult(strings.NewReader(string(sorted)), "r", nil)
	if err != nil {
		t.Fatal(err)
	}
	if got := resultText(t, sketch, res, formats.FormatJSON); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestEvidenceIsNotTakenFromAFile(t *testing.T) {
	in := mustRead(t, smallShop)
	for _, f := range resultFormats {
		text := resultText(t, in, smallShopResult(), f)
		_, checked, _ := formats.ReadResult(strings.NewReader(text), "r", in)
		_, drawn, _ := formats.ReadResult(strings.NewReader(text), "r", nil)
		if checked.Evidence != "" || drawn.Evidence != problem.ByEngine {
			t.Errorf("%s: the evidence is %q for a check and %q for a drawing", f, checked.Evidence, drawn.Evidence)
		}
	}
}

func TestAPreemptiveShopNamesTheOtherProblem(t *testing.T) {
	in := mustRead(t, oneRoute)
	for _, f := range resultFormats {
		if text := resultText(t, in, serialResult(t, in), f); !strings.Contains(text, "--problem shop") {
			t.Errorf("no hint in\n%s", text)
		}
	}
}

func TestTextSaysHowATableWasRead(t *testing.T) {
	in := mustRead(t, twoTasks)
	in.Source = &problem.Source{Columns: []problem.SourceColumn{{Key: "duration", Heading: "WCET"}}, Periodic: &problem.Periodic{Tasks: 2, Hyperperiod: 4, Window: 4, Load: "5/4"}}
	text := resultText(t, in, serialResult(t, in), formats.FormatText)
	if !strings.Contains(text, `c columns        duration="WCET"`) || !strings.Contains(text, "c periodic       2 tasks") {
		t.Errorf("got\n%s", text)
	}
	if _, _, err := formats.ReadResult(strings.NewReader(text), "r", in); err != nil {
		t.Error(err)
	}
}

// TestSpoiltShopResultsAreRefusedOrDrawn replaces words of a result, which reaches further into the
// reader than changing bytes does. Whatever is read must be fit for the checker and for every writer.
func TestSpoiltShopResultsAreRefusedOrDrawn(t *testing.T) {
	in, r := dated(mustRead(t, smallShop)), rand.New(rand.NewPCG(1, 2))
	words := regexp.MustCompile(`[\w.:-]+`)
	others := []string{"", "-", "0", "-1", "2", "7.5", "99999", "1e18", "9223372036854775807", "saw", "overload", "pcmax", "ns", "w", "9999-12-31", "0001-01-01", "step"}
	drawn := 0
	for i := range 600 {
		text := resultText(t, in, smallShopResult(), resultFormats[i%len(resultFormats)])
		for range 1 + r.IntN(2) {
			places := words.FindAllStringIndex(text, -1)
			at := places[r.IntN(len(places))]
			text = text[:at[0]] + others[r.IntN(len(others))] + text[at[1]:]
		}
		if _, res, err := formats.ReadResult(strings.NewReader(text), "r", in); err == nil {
			_, _ = problem.Check(in, res.Schedule)
		} else {
			requirePrintable(t, err.Error())
		}
		if sketch, res, err := formats.ReadResult(strings.NewReader(text), "r", nil); err == nil && sketch.Jobs() < 100 {
			requirePrintable(t, resultText(t, sketch, res, formats.FormatTable))
			resultText(t, sketch, res, formats.FormatHTML)
			drawn++
		}
	}
	if drawn < 150 {
		t.Errorf("only %d results were read", drawn)
	}
}
