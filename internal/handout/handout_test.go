package handout

import (
	"context"
	"encoding/json"
	"html"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/schedsat/schedsat/internal/brute"
	"github.com/schedsat/schedsat/problem"
)

func written(t *testing.T, write func(io.Writer, *problem.Instance, problem.Result) error, in *problem.Instance, result problem.Result) string {
	t.Helper()
	var out strings.Builder
	if err := write(&out, in, result); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

// twoOrders is a plan that runs over a weekend, with every kind of note.
func twoOrders(first string) (*problem.Instance, problem.Result) {
	job := func(family string, setup, due int64) problem.ShopJob {
		op := problem.ShopOperation{Family: family, Options: []problem.Option{{Machine: 1, Duration: 2, Setup: setup}}}
		return problem.ShopJob{Operations: []problem.ShopOperation{op}, HasDue: true, Due: due, Weight: 2}
	}
	in := &problem.Instance{
		Kind: problem.Shop, Names: []string{first, "gate"}, MachineNames: map[int]string{1: "booth"}, Unit: problem.Unit{Name: "h"},
		Calendar: &problem.Calendar{Start: time.Date(2027, 3, 5, 8, 0, 0, 0, time.UTC), Tick: time.Hour},
		Workshop: problem.Workshop{
			Objective: problem.Tardiness, Jobs: []problem.ShopJob{job("red", 1, 4), job("white", 0, 5)},
			Changeovers: []problem.Changeover{{Machine: problem.AllMachines, From: "red", To: "white", Duration: 4}},
			Downtime:    []problem.Downtime{{Machine: 1, Start: 4, End: 5}, {Machine: 1, Start: 3, End: 4}, {Machine: 1, Start: 20, End: 21}},
		},
	}
	for day := time.Monday; day <= time.Friday; day++ {
		in.Calendar.Week[day] = []problem.Shift{{From: 8 * time.Hour, To: 16 * time.Hour}}
	}
	return in, problem.Result{
		Status: problem.Feasible, Objective: 8, LowerBound: 2, ProvedBy: "search", Evidence: problem.ByEngine,
		Schedule: problem.Schedule{{Job: 0, Machine: 1, Start: 0, End: 3}, {Job: 1, Machine: 1, Start: 7, End: 9}},
	}
}

func TestTable(t *testing.T) {
	const want = `Weighted tardiness 8 h of working time, lower bound 2 h
2 jobs on 1 machine, 1 late.

booth
  Start                 End                   Job   Step  Length (h)  Family  Note
  Fri 2027-03-05 08:00  Fri 2027-03-05 11:00  門扉     1           3  red     includes setup of 1 h
  Fri 2027-03-05 11:00  Fri 2027-03-05 13:00                       2          downtime
  Fri 2027-03-05 15:00  Mon 2027-03-08 09:00  gate     1           2  white   after a changeover of 4 h; job is late

Late jobs
  Job   Due                   End                   Late by (h)  Weight
  gate  Fri 2027-03-05 13:00  Mon 2027-03-08 09:00            4       2

No plan has a weighted tardiness below 2 h. A better plan may exist, by at most 6 h. The lower bound comes from "search" and rests on the engine's word.
Working hours: Mon-Fri 08:00-16:00. Work pauses outside them, and lengths of time count working time only.
`
	in, result := twoOrders("門扉")
	if got := written(t, WriteTable, in, result); got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}

func TestEveryOperationIsListedOnce(t *testing.T) {
	for seed := range uint64(60) {
		in := brute.Instance(problem.Shop, seed)
		objective, s := brute.BestShop(in)
		result := problem.Result{Status: problem.Optimal, Objective: objective, LowerBound: objective, Schedule: s}
		work, _, _ := strings.Cut(written(t, WriteTable, in, result), "Late jobs")
		page := written(t, WritePage, in, result)
		rows := strings.Count(page, `<tr id="m`) - strings.Count(page, `class="is-down"`)
		if lines := len(regexp.MustCompile(`  job \d`).FindAllString(work, -1)); lines != len(s) || rows != len(s) {
			t.Fatalf("seed %d: %d lines and %d rows for %d operations", seed, lines, rows, len(s))
		}
	}
}

func TestWithoutASchedule(t *testing.T) {
	in, _ := twoOrders("a")
	for _, got := range []string{written(t, WriteTable, in, problem.Result{Status: problem.Infeasible}), written(t, WritePage, in, problem.Result{Status: problem.Infeasible})} {
		if !strings.Contains(got, "No schedule exists") || strings.Contains(got, "booth") {
			t.Errorf("got\n%s", got)
		}
	}
}

const markup = `"></script><img src=x onerror="document.title=1">&amp;`

func TestNamesAreNeverMarkup(t *testing.T) {
	in, result := twoOrders(markup)
	in.Name, in.MachineNames[1], in.Unit.Name, in.Workshop.Jobs[0].Operations[0].Family, result.ProvedBy = markup, markup, markup, markup, markup
	page := written(t, WritePage, in, result)
	if strings.Contains(page, "<img") || strings.Count(page, "</script>") != 1 || strings.Contains(page, "ZgotmplZ") || !strings.Contains(html.UnescapeString(page), markup) {
		t.Errorf("got\n%s", page)
	}
	if link := regexp.MustCompile(`https?:|url\(|@import|href="[^#]`).FindString(page); link != "" {
		t.Errorf("the page refers to something else by %q", link)
	}
}

// probe uses the page as a reader would, and leaves what it saw in an element.
const probe = `<script>
const seen = {};
const bar = document.querySelector(".row .bar"), width = () => bar.getBoundingClientRect().width;
seen.bars = document.querySelectorAll(".row .bar").length;
seen.images = document.images.length;
const before = width();
bar.dispatchEvent(new MouseEvent("mousemove", { bubbles: true, clientX: 200, clientY: 200 }));
seen.tip = tip.hidden ? "" : tip.textContent;
document.getElementById("zoom-in").click();
document.getElementById("zoom-in").click();
seen.zoomed = Math.round(width() / before);
seen.marks = axis.children.length;
find.value = "GATE";
find.dispatchEvent(new Event("input"));
seen.followed = document.querySelectorAll(".bar.followed").length;
dispatchEvent(new Event("beforeprint"));
seen.printed = Math.round(width() / before);
document.body.replaceChildren(Object.assign(document.createElement("output"), { textContent: JSON.stringify(seen) }));
</script>`

func TestPageInChromium(t *testing.T) {
	if _, err := exec.LookPath("chromium"); err != nil {
		t.Skip("chromium is not installed")
	}
	const operations, machines = 5000, 25
	in, result := twoOrders(markup)
	for j := in.Jobs(); j < operations; j++ {
		machine, start := 2+j%machines, int64(j/machines*2)
		in.Workshop.Jobs = append(in.Workshop.Jobs, problem.ShopJob{Operations: []problem.ShopOperation{{Options: []problem.Option{{Machine: machine, Duration: 2}}}}})
		in.Names = append(in.Names, "order "+strconv.Itoa(j))
		result.Schedule = append(result.Schedule, problem.Piece{Job: j, Machine: machine, Start: start, End: start + 2})
	}
	dir := t.TempDir()
	file := filepath.Join(dir, "plan.html")
	if err := os.WriteFile(file, []byte(written(t, WritePage, in, result)+probe), 0o600); err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithTimeout(t.Context(), 5*time.Minute)
	defer cancel()
	// CI runs as root, where Chromium starts only without its sandbox. No host name resolves.
	dom, err := exec.CommandContext(ctx, "chromium", "--headless", "--no-sandbox", "--disable-gpu", "--disable-background-networking",
		"--host-resolver-rules=MAP * ~NOTFOUND", "--user-data-dir="+filepath.Join(dir, "profile"), "--window-size=1400,900", "--dump-dom", "file://"+file).Output()
	found := regexp.MustCompile(`<output>(.*)</output>`).FindSubmatch(dom)
	if err != nil || found == nil {
		t.Fatalf("the script did not finish: %v", err)
	}
	var seen struct {
		Bars, Images, Zoomed, Marks, Followed, Printed int
		Tip                                            string
	}
	if err := json.Unmarshal([]byte(html.UnescapeString(string(found[1]))), &seen); err != nil {
		t.Fatal(err)
	}
	if seen.Bars != operations || seen.Images != 0 || seen.Zoomed != 4 || seen.Marks < 2 || seen.Marks > 20 || seen.Followed != 1 || seen.Printed != 1 {
		t.Errorf("the browser saw %+v", seen)
	}
	for _, want := range []string{"booth\n", "Job: " + markup, "Start: Fri 2027-03-05 08:00", "Due Fri 2027-03-05 12:00"} {
		if !strings.Contains(seen.Tip, want) {
			t.Errorf("the tip %q lacks %q", seen.Tip, want)
		}
	}
}
