package report

import (
	"encoding/csv"
	"encoding/xml"
	"errors"
	"io"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/schedsat/schedsat/experiment/internal/campaign"
)

func solvedIn(seconds float64, objective campaign.Number, nodes int64) *campaign.Record {
	r := &campaign.Record{Verdict: campaign.Solved, Answer: campaign.Answer{Objective: objective, LowerBound: objective, Checked: true, Nodes: nodes}}
	r.Wall = time.Duration(seconds * float64(time.Second))
	return r
}

func timedOut(objective, bound campaign.Number) *campaign.Record {
	return &campaign.Record{Verdict: campaign.Timeout, Answer: campaign.Answer{Objective: objective, LowerBound: bound, Checked: true}}
}

// fixture is a campaign with a limit of 10 s. Its records stand in the order of Plan.Runs.
type fixture struct {
	plan    campaign.Plan
	records []*campaign.Record
}

func newFixture() *fixture {
	return &fixture{
		campaign.Plan{
			TimeLimit: 10 * time.Second, Seeds: []uint64{1}, Configs: []campaign.Config{{Name: "a"}, {Name: "b"}},
			Instances: []campaign.Instance{
				{Name: "i1", Path: "i1", Family: "f", Known: map[string]string{"optimum": "5", "paper": "2"}},
				{Name: "i2", Path: "i2", Family: "f", Known: map[string]string{"paper": "100"}},
				{Name: "i3", Path: "i3", Family: "g", Known: map[string]string{"best_known": "100", "paper": "400"}},
			},
		},
		[]*campaign.Record{
			solvedIn(1, "5", 100), solvedIn(2, "5", 10),
			solvedIn(4, "7", 400), solvedIn(0.5, "7", 10),
			timedOut("102", "90"), solvedIn(8, "100", 1),
		},
	}
}

func (f *fixture) report(t *testing.T, o Options) *Report {
	t.Helper()
	byID := map[string]*campaign.Record{}
	for i, run := range f.plan.Runs() {
		if byID[run.ID] = f.records[i]; f.records[i] != nil {
			f.records[i].Config = run.Config.Name
		}
	}
	r, err := New(&f.plan, func(id string) *campaign.Record { return byID[id] }, o)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func file(r *Report, name string) string {
	for _, f := range r.Files() {
		if f.Name == name {
			return string(f.Content)
		}
	}
	return ""
}

func TestTablesHoldTheRightFigures(t *testing.T) {
	r := newFixture().report(t, Options{Over: 3 * time.Second, Published: "paper"})
	for name, want := range map[string]string{
		"summary": `config,runs,solved,PAR-2 s,speed-up,mean s,max s,worst ratio,mean ratio
a,3,2,8.33,1.00,2.50,4.00,1.0200,1.0100
b,3,3,3.50,2.38,3.50,8.00,1.0000,1.0000
virtual best,3,3,3.17,2.63,3.17,8.00,1.0000,1.0000`,
		"families":  "g,a,1,0,20.0,1.00,,,1.0200",
		"hard":      "b,2,2,4.25,2.82,",
		"common":    "a,2,2.00,1.00,200,1.00\nb,2,1.00,2.00,10.0,20.0",
		"published": "a,2,1,100,4.00,25.0\nb,2,2,200,2.00,100",
		"instances": "i3,1,100,400,102,90,timeout,100,100,8.00",
	} {
		if got := file(r, name+".csv"); !strings.Contains(got, want) {
			t.Errorf("%s is\n%swant\n%s", name, got, want)
		}
	}
	if err := r.Err(); err != nil || len(r.warnings()) > 0 {
		t.Errorf("got %v and %q", err, r.warnings())
	}
}

func TestMissingRunsAreUnsolvedAndAnnounced(t *testing.T) {
	f := newFixture()
	clear(f.records)
	r := f.report(t, Options{Configs: []string{"b"}})
	if got := file(r, "report.txt"); !strings.Contains(got, "INCOMPLETE: 3 of 3") || !strings.Contains(got, "20.0") {
		t.Error(got)
	}
}

func TestContradictionsFailTheReport(t *testing.T) {
	for _, c := range []struct {
		run    int
		record *campaign.Record
		want   string
	}{
		{0, solvedIn(1, "6", 0), "below 6, but the table of optima has 5"},
		{0, timedOut("4", ""), "the table of optima allows nothing below 5, but a"},
		{2, solvedIn(1, "8", 0), "below 8, but b"},
		{4, timedOut("102", "101"), "below 101"},
		{1, &campaign.Record{Verdict: campaign.Wrong, Message: "jobs overlap"}, "jobs overlap"},
	} {
		f := newFixture()
		f.records[c.run] = c.record
		r := f.report(t, Options{})
		if err := r.Err(); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want %q", err, c.want)
		}
		for _, name := range []string{"report.txt", "report.md", "report.tex", "report.html"} {
			if !strings.Contains(file(r, name), "WRONG ANSWERS") {
				t.Errorf("%s is silent about %q", name, c.want)
			}
		}
	}
}

func TestNamesStayText(t *testing.T) {
	const name = "=<script>\"a' b\"|\\input{x}%&\x1b\n"
	f := newFixture()
	f.plan.Name, f.plan.Configs[0].Name, f.plan.Configs[1].Name = name, name, name+"2"
	f.plan.Instances[0].Name, f.plan.Instances[0].Family = name, name
	f.records[0] = solvedIn(1, "6", 0)
	r := f.report(t, Options{})

	for file, text := range map[string]string{"report.html": file(r, "report.html"), "report.md": file(r, "report.md")} {
		if strings.Contains(text, "=<script") || strings.Contains(text, "\x1b") {
			t.Errorf("%s holds markup", file)
		}
	}
	if text := file(r, "report.txt"); strings.Contains(text, "\x1b") {
		t.Error("the text steers the terminal")
	}
	if tex := file(r, "report.tex"); strings.Contains(tex, `\input`) || !strings.Contains(tex, `\textbackslash{}input\{x\}\%\&`) {
		t.Errorf("the LaTeX is\n%s", tex)
	}
	rows, err := csv.NewReader(strings.NewReader(file(r, "instances.csv"))).ReadAll()
	if err != nil || rows[1][0] != "'"+name {
		t.Errorf("the CSV reads as %q, %v", rows, err)
	}
	for _, plot := range r.plots() {
		if names := elements(t, string(plot.Content)); slices.Contains(names, "script") || !slices.Contains(names, "circle") {
			t.Errorf("%s has the elements %q", plot.Name, names)
		}
	}
}

func elements(t *testing.T, document string) (names []string) {
	t.Helper()
	for decoder := xml.NewDecoder(strings.NewReader(document)); ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return names
		} else if err != nil {
			t.Fatal(err)
		}
		if start, ok := token.(xml.StartElement); ok {
			names = append(names, start.Name.Local)
		}
	}
}
