package formats_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/schedsat/schedsat/formats"
	"github.com/schedsat/schedsat/problem"
)

// tab is a sheet of a workbook.
type tab struct {
	name string
	rows [][]any
}

// formatted is a number in a number format.
type formatted struct {
	value  any
	format string
}

func book(t *testing.T, change func(*excelize.File) error, tabs ...tab) string {
	t.Helper()
	f := excelize.NewFile()
	must := func(err error) {
		if err != nil {
			t.Fatal(err)
		}
	}
	must(f.SetSheetName("Sheet1", tabs[0].name))
	for _, tab := range tabs {
		_, err := f.NewSheet(tab.name)
		must(err)
		for i, row := range tab.rows {
			for column, value := range row {
				name := string(rune('A'+column)) + strconv.Itoa(i+1)
				if typed, is := value.(formatted); is {
					style, err := f.NewStyle(&excelize.Style{CustomNumFmt: &typed.format})
					must(err)
					must(f.SetCellValue(tab.name, name, typed.value))
					must(f.SetCellStyle(tab.name, name, name, style))
				} else {
					must(f.SetCellValue(tab.name, name, value))
				}
			}
		}
	}
	if change != nil {
		must(change(f))
	}
	data, err := f.WriteToBuffer()
	must(err)
	return data.String()
}

func TestWorkbooks(t *testing.T) {
	march := func(day, hour int) time.Time { return time.Date(2027, 3, day, hour, 0, 0, 0, time.UTC) }
	clock := func(hours float64) formatted { return formatted{hours / 24, "h:mm"} }
	orders := tab{"Orders", [][]any{
		{"Plan for week 9"}, {},
		{"Order", "Machine", "Run\ntime", "Due", "Family"},
		{"a", "saw", clock(1.5), formatted{march(2, 0), "mm/dd/yyyy"}, "red"},
		{nil, "mill", formatted{25.0 / 24, "[h]:mm"}, nil, nil, nil, "ask Kim"},
		{"b", "saw", "20 min", formatted{march(1, 15), "m/d/yy h:mm"}, "white"},
	}}
	merge := func(f *excelize.File) error { return f.MergeCell("Orders", "E4", "E5") }
	whole := book(t, merge, tab{"Notes", [][]any{{"Call the supplier"}}}, orders,
		tab{"Changeovers", [][]any{{nil, "red", "white"}, {"red", nil, clock(0.25)}}},
		tab{"Downtime", [][]any{{"machine", "start", "end"}, {"saw", march(1, 9), clock(10)}}},
		tab{"Working Hours", [][]any{{"day", "from", "to"}, {"Mon-Fri", clock(8), formatted{1, "[h]:mm"}}}},
		tab{"Settings", [][]any{{"setting", "value"}, {"Start", march(1, 8)}}})
	list := func(name string, value any) tab { return tab{name, [][]any{{"name", "duration"}, {name, value}}} }
	checkReadings(t, []reading{
		{
			text: whole, want: "shop min; a d1920: saw 90 red > mill 1500 red; b d420: saw 20 white; red to white 15; saw down 60-120",
			warns: `sheet "Notes" is not used|column "7" is not used|line 1 is above the header`,
		},
		{text: book(t, nil, list("a", 1.234), list("b", 2)), want: `error: the sheets "a" and "b" all hold jobs; choose one with --sheet`},
		{text: book(t, nil, list("a", 1.234), list("b", 2)), flags: "machines=1|sheet=A", want: "pcmax; a: 1.234", warns: `sheet "b" is not used`},
		{text: book(t, nil, list("a", 1)), flags: "sheet=c", want: `error: there is no sheet "c"; the sheets are "a"`},
		{text: book(t, nil, list("a", "soon")), want: `error: f[a]:2: job 1 ("a"): the duration "soon"`},
		{text: book(t, func(f *excelize.File) error { return f.SetCellFormula("a", "B2", "1+1") }, list("a", nil)), want: "error: a formula has no stored value"},
		{text: book(t, func(f *excelize.File) error { return f.SetRowVisible("a", 2, false) }, list("a", 1)), flags: "machines=1", want: "pcmax; a: 1", warns: "hidden rows"},
		{text: book(t, nil, list("a", 1), tab{"Sales", [][]any{{"order", "due date"}, {"a", 5}}}), want: `error: sheet "Sales" looks like constraints`},
		{text: book(t, nil, list("a", 1), tab{"Settings", [][]any{{"setting", "value"}, {"speed", 2}}}), want: `error: f[Settings]:2: unknown setting "speed"`},
		{text: "name,duration\na,1\n", flags: "sheet=1", want: "error: no workbook"},
	})
}

func templateBook(t *testing.T) string {
	var out strings.Builder
	if err := formats.WriteTemplate(&out); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

const templateOutline = "shop min; Table d390 w2: Saw 1 10+90/Saw 2 10+90 > Paint booth 120 red; Chair d480: Saw 1 10+60 > Paint booth 90 white; " +
	"Shelf r120 d540 after[1]: Saw 1 150/Saw 2 180 > Paint booth 150 white; red to white 45 on Paint booth; white to red 15 on Paint booth; Saw 2 down 120-180"

func TestTemplate(t *testing.T) {
	checkReadings(t, []reading{{text: templateBook(t), want: templateOutline}})
	requireRoundTripThroughBook(t, mustRead(t, templateBook(t)))
}

func requireRoundTripThroughBook(t *testing.T, in *problem.Instance) {
	t.Helper()
	got := mustRead(t, instanceText(t, in, formats.FormatXLSX))
	if got.Unit.Name = in.Unit.Name; outline(got) != outline(in) || !reflect.DeepEqual(got.Calendar, in.Calendar) {
		t.Fatalf("got  %q, %+v\nwant %q, %+v", outline(got), got.Calendar, outline(in), in.Calendar)
	}
}

func TestWorkbooksRoundTrip(t *testing.T) {
	for _, kind := range problem.Kinds() {
		for seed := range uint64(12) {
			requireRoundTripThroughBook(t, sampleInstance(kind, seed))
		}
	}
	requireRoundTripThroughBook(t, &problem.Instance{Kind: problem.PCmax, Machines: 1, Names: awkwardNames, Durations: append(make([]int64, len(awkwardNames)-1), problem.MaxValue-1)})
}

func TestShopsRoundTripThroughTables(t *testing.T) {
	for seed := range uint64(200) {
		in := sampleInstance(problem.Shop, 4*seed+seed%4)
		jobs := *in
		jobs.Workshop.Changeovers, jobs.Workshop.Downtime = nil, nil
		table := func(f formats.Format) *formats.Table {
			return &formats.Table{Name: string(f), Reader: strings.NewReader(instanceText(t, in, f))}
		}
		o := formats.ReadOptions{Changeovers: table(formats.FormatChangeovers), Downtime: table(formats.FormatDowntime)}
		got, _, err := formats.ReadInstanceWith(strings.NewReader(instanceText(t, &jobs, formats.FormatCSV)), "f", o)
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		if got.Unit.Name = in.Unit.Name; outline(got) != outline(in) {
			t.Fatalf("seed %d:\ngot  %q\nwant %q", seed, outline(got), outline(in))
		}
	}
}

// TestLibreOffice has Calc open our template and save it again, and turn formulas into a workbook of its own.
func TestLibreOffice(t *testing.T) {
	if _, err := exec.LookPath("soffice"); err != nil {
		t.Skip("soffice is not installed")
	} else if testing.Short() {
		t.Skip("LibreOffice takes seconds to start")
	}
	dir := t.TempDir()
	formulas := book(t, func(f *excelize.File) error { return f.SetCellFormula("a", "B2", "0.1+0.2") }, tab{"a", [][]any{{"name", "duration"}, {"=1+1"}}})
	args := []string{"--headless", "-env:UserInstallation=file://" + filepath.ToSlash(dir) + "/profile", "--convert-to", "xlsx", "--outdir", "saved"}
	for name, data := range map[string]string{"template.xlsx": templateBook(t), "formulas.xlsx": formulas} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(data), 0o600); err != nil {
			t.Fatal(err)
		}
		args = append(args, name)
	}
	cmd := exec.Command("soffice", args...)
	cmd.Dir = dir
	if out, err := cmd.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	saved := func(name string) string {
		data, err := os.ReadFile(filepath.Join(dir, "saved", name))
		if err != nil {
			t.Fatal(err)
		}
		return string(data)
	}
	checkReadings(t, []reading{{text: saved("template.xlsx"), want: templateOutline}, {text: saved("formulas.xlsx"), flags: "machines=1", want: "pcmax; =1+1: 0.3"}})
}
