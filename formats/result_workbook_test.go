package formats_test

import (
	"archive/zip"
	"bytes"
	"context"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/schedsat/schedsat/formats"
	"github.com/schedsat/schedsat/problem"
)

func TestPlanWorkbooksRoundTrip(t *testing.T) {
	const seeds = 8
	for _, kind := range problem.Kinds() {
		for seed := range uint64(seeds) {
			in := sampleInstance(kind, seed)
			want := serialResult(t, in)
			if seed == 0 {
				want = problem.Result{Status: problem.Infeasible, Objective: -1, LowerBound: 9}
			}
			requireWorkbookHolds(t, resultText(t, in, want, formats.FormatXLSX), in, want)
		}
	}
}

// requireWorkbookHolds reads a workbook with its instance and without.
func requireWorkbookHolds(t *testing.T, book string, in *problem.Instance, want problem.Result) {
	t.Helper()
	checked := want
	checked.Evidence = ""
	if _, got, err := formats.ReadResult(strings.NewReader(book), "r", in); err != nil || !reflect.DeepEqual(got, checked) {
		t.Fatalf("%+v\ngot  %+v, %v\nwant %+v", in, got, err, checked)
	}
	sketch, drawn, err := formats.ReadResult(strings.NewReader(book), "r", nil)
	if err != nil {
		t.Fatalf("%+v: %v", in, err)
	}
	// A sketch may number named machines in another order, so the lists are compared line by line.
	got := slices.Sorted(strings.Lines(resultText(t, sketch, drawn, formats.FormatTable)))
	if wanted := slices.Sorted(strings.Lines(resultText(t, in, want, formats.FormatTable))); !slices.Equal(got, wanted) {
		t.Fatalf("without the instance:\n%s\nwant\n%s", got, wanted)
	}
}

// editWorkbook sets cells, given as sheet, cell and value. The cell "" deletes the sheet.
func editWorkbook(t *testing.T, book string, edits ...any) string {
	t.Helper()
	f, err := excelize.OpenReader(strings.NewReader(book))
	for ; err == nil && len(edits) > 0; edits = edits[3:] {
		if edits[1] == "" {
			err = f.DeleteSheet(edits[0].(string))
		} else {
			err = f.SetCellValue(edits[0].(string), edits[1].(string), edits[2])
		}
	}
	if err != nil {
		t.Fatal(err)
	}
	var out strings.Builder
	if err := f.Write(&out); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func TestEditsToEitherSheetCount(t *testing.T) {
	in, res := dated(mustRead(t, smallShop)), smallShopResult()
	res.Status, res.LowerBound = problem.Optimal, 10
	book := resultText(t, in, res, formats.FormatXLSX)
	friday := time.Date(2027, 3, 5, 13, 0, 0, 0, time.UTC)
	// Job a's second step is in row 3 by job, and in row 4 by machine. On the drill it ends at 11.
	byJob := []any{"By job", "D3", "drill", "By job", "E3", friday, "By job", "F3", nil}
	byMachine := []any{"By machine", "A4", "drill", "By machine", "E4", "5.3.2027 13:00", "By machine", "F4", friday.Add(70 * time.Hour)}
	for _, edits := range [][]any{byJob, byMachine, slices.Concat(byJob, byMachine), append([]any{"By machine", "", nil}, byJob...)} {
		_, got, err := formats.ReadResult(strings.NewReader(editWorkbook(t, book, edits...)), "r", in)
		if err != nil || got.Status != problem.Feasible || got.Objective != -1 || got.LowerBound != 10 {
			t.Fatalf("%v: got %+v, %v", edits, got, err)
		}
		if objective, err := problem.Check(in, got.Schedule); objective != 10 || err != nil {
			t.Errorf("%v: objective %d, %v", edits, objective, err)
		}
	}
	for want, edits := range map[string][]any{
		`"By machine" and "By job" hold different plans: only the first has job 1 step 1 on saw from 1 to 6`: {"By machine", "F2", friday.Add(time.Hour), "By job", "F2", friday.Add(2 * time.Hour)},
		`r:3: sheet "By job": the machine "lathe"`:                                                           {"By job", "D3", "lathe"},
		`r:2: sheet "By job": start "03/04/2027 08:00" leaves the day in doubt`:                              {"By job", "E2", "03/04/2027 08:00"},
		`sheet "By job": it lacks the heading`:                                                               {"By job", "E1", "When"},
		"this workbook is no plan":                                                                           {"By job", "", nil, "By machine", "", nil},
	} {
		if _, _, err := formats.ReadResult(strings.NewReader(editWorkbook(t, book, edits...)), "r", in); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

// awkwardShop has a job, a machine and a family with each of the awkward names.
func awkwardShop() *problem.Instance {
	in := &problem.Instance{Kind: problem.Shop, MachineNames: map[int]string{}, Unit: problem.Unit{Name: "h"}, Workshop: problem.Workshop{Objective: problem.Tardiness}}
	for i, name := range append([]string{"_x0041_", "=1+1", "2027-03-01", "TRUE"}, awkwardNames[1:]...) {
		op := problem.ShopOperation{Family: name, Options: []problem.Option{{Machine: i, Duration: 3}}}
		in.Workshop.Jobs = append(in.Workshop.Jobs, problem.ShopJob{Operations: []problem.ShopOperation{op}, HasDue: true, Due: 40, Weight: 1})
		in.Names, in.MachineNames[i] = append(in.Names, name), name
	}
	return dated(in)
}

func requireNoFormula(t *testing.T, book string) {
	t.Helper()
	archive, err := zip.NewReader(strings.NewReader(book), int64(len(book)))
	if err != nil {
		t.Fatal(err)
	}
	for _, part := range archive.File {
		r, _ := part.Open()
		if markup, _ := io.ReadAll(r); bytes.Contains(markup, []byte("<f>")) || bytes.Contains(markup, []byte("<f ")) {
			t.Errorf("%s holds a formula", part.Name)
		}
	}
}

func TestNamesInAWorkbookStayText(t *testing.T) {
	in := awkwardShop()
	res := serialResult(t, in)
	book := resultText(t, in, res, formats.FormatXLSX)
	requireNoFormula(t, book)
	requireWorkbookHolds(t, book, in, res)
}

func TestASheetPrintsOnOneWidth(t *testing.T) {
	f, err := excelize.OpenReader(strings.NewReader(resultText(t, mustRead(t, smallShop), smallShopResult(), formats.FormatXLSX)))
	if err != nil {
		t.Fatal(err)
	}
	if properties, err := f.GetSheetProps("By machine"); err != nil || properties.FitToPage == nil || !*properties.FitToPage {
		t.Errorf("got %+v, %v", properties, err)
	}
}

// throughCalc has LibreOffice open a file and save it in a format, and returns what it saved.
func throughCalc(t *testing.T, dir, name, data, format string) string {
	t.Helper()
	if err := os.WriteFile(filepath.Join(dir, name), []byte(data), 0o600); err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithTimeout(t.Context(), 5*time.Minute)
	defer cancel()
	cmd := exec.CommandContext(ctx, "soffice", "--headless", "-env:UserInstallation=file://"+filepath.ToSlash(dir)+"/profile", "--convert-to", format, "--outdir", "saved", name)
	cmd.Dir = dir
	out, err := cmd.CombinedOutput()
	ending, _, _ := strings.Cut(format, ":")
	saved, missing := os.ReadFile(filepath.Join(dir, "saved", strings.TrimSuffix(name, filepath.Ext(name))+"."+ending))
	if err != nil || missing != nil {
		t.Fatalf("%v, %v\n%s", err, missing, out)
	}
	return string(saved)
}

func TestPlanWorkbookInLibreOffice(t *testing.T) {
	if _, err := exec.LookPath("soffice"); err != nil {
		t.Skip("soffice is not installed")
	}
	in, dir := awkwardShop(), t.TempDir()
	res := serialResult(t, in)
	book := resultText(t, in, res, formats.FormatXLSX)

	// The flat XML shows the type that Calc gave each cell, and lets the test edit as a planner would.
	flat := throughCalc(t, dir, "plan.xlsx", book, "fods")
	const firstStart, firstEnd = `office:date-value="2027-03-05T08:00:00"`, `office:date-value="2027-03-05T11:00:00"`
	if !strings.Contains(flat, firstStart) || !strings.Contains(flat, "<text:p>=1+1</text:p>") || strings.Contains(flat, "table:formula") {
		_, body, _ := strings.Cut(flat, "<office:body>")
		t.Fatalf("Calc does not see dates as dates and names as text:\n%.4000s", body)
	}
	flat = strings.Replace(flat, firstStart, `office:date-value="2027-03-05T14:00:00"`, 1)
	flat = strings.Replace(flat, firstEnd, `office:date-value="2027-03-08T09:00:00"`, 1)
	saved := throughCalc(t, dir, "edited.fods", flat, "xlsx")
	res.Schedule[0].Start, res.Schedule[0].End, res.Objective, res.FoundBy = 6, 9, -1, ""
	requireNoFormula(t, saved)
	requireWorkbookHolds(t, saved, in, res)
}

func TestAPageOrWorkbookThatIsTooLargeIsRefusedBeforehand(t *testing.T) {
	in := &problem.Instance{Kind: problem.PCmax, Machines: 1, Durations: make([]int64, 100_001)}
	for _, f := range []formats.Format{formats.FormatHTML, formats.FormatXLSX} {
		if err := formats.WriteResult(io.Discard, in, problem.Result{}, f); err == nil || !strings.Contains(err.Error(), "limit of 100000") {
			t.Errorf("%s: got %v", f, err)
		}
	}
}
