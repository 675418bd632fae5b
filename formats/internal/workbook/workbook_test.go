package workbook

import (
	"archive/zip"
	"maps"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/schedsat/schedsat/formats/internal/table"
)

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func firstSheet(data string) (string, error) {
	b, err := Open(data)
	if err != nil {
		return "", err
	}
	text, _, err := b.Text(b.Sheets[0])
	return text, err
}

func TestTypedCells(t *testing.T) {
	date := time.Date(2027, 3, 4, 16, 30, 0, 0, time.UTC)
	tenth := 0.1
	cases := []struct {
		value        any
		format, want string
	}{
		{date, "dd/mm/yyyy hh:mm", "2027-03-04 16:30:00"},
		{date, "d-mmm", "2027-03-04 16:30:00"},
		{date.Truncate(24 * time.Hour), `[$-409]mmmm\ d", "yyyy`, "2027-03-04"},
		{16.5 / 24, "h:mm AM/PM", "16:30:00"},
		{26.5 / 24, "[h]:mm", "1590min"},
		{26.5 / 24, "hh:mm", "1590min"},
		{90.5 / 86400, "mm:ss.0", "90.5s"},
		{2.5, `0.0 "days"`, "2.5"},
		{2.5, `[Red]General\h`, "2.5"},
		{tenth + 0.2, "0.00", "0.3"},
		{1.234, "General", "1.2340"},
		{"a,\"b\"\nc", "@", "\"a,\"\"b\"\"\rc\""},
	}
	for _, date1904 := range []bool{false, true} {
		for _, c := range cases {
			f := excelize.NewFile()
			must(t, f.SetWorkbookProps(&excelize.WorkbookPropsOptions{Date1904: &date1904}))
			style, err := f.NewStyle(&excelize.Style{CustomNumFmt: &c.format})
			must(t, err)
			must(t, f.SetCellValue("Sheet1", "B2", c.value))
			must(t, f.SetCellStyle("Sheet1", "B2", "B2", style))
			data, err := f.WriteToBuffer()
			must(t, err)
			if got, err := firstSheet(data.String()); err != nil || got != "\n,"+c.want+"\n" {
				t.Errorf("%v as %s: got %q, %v; want %q", c.value, c.format, got, err, c.want)
			}
		}
	}
}

func archive(t testing.TB, parts map[string]string) string {
	var out strings.Builder
	w := zip.NewWriter(&out)
	for name, text := range parts {
		part, err := w.Create(name)
		must(t, err)
		_, err = part.Write([]byte(text))
		must(t, err)
	}
	must(t, w.Close())
	return out.String()
}

// withSheet returns a workbook of one sheet, given as XML.
func withSheet(t testing.TB, sheet string, more map[string]string) string {
	const relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
	const open = `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">`
	parts := map[string]string{
		"_rels/.rels": open + `<Relationship Id="a" Type="` + relations + `/officeDocument" Target="xl/workbook.xml"/></Relationships>`,
		workbookPart:  `<workbook xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main" xmlns:r="` + relations + `"><sheets><sheet name="S" sheetId="1" r:id="a"/></sheets></workbook>`,
		relationsPart: open + `<Relationship Id="a" Type="` + relations + `/worksheet" Target="/xl/s.xml"/></Relationships>`,
		"xl/s.xml":    sheet,
	}
	maps.Copy(parts, more)
	return archive(t, parts)
}

const sampleSheet = `<worksheet><sheetData>
<row><c t="inlineStr"><is><r><t>de</t></r><r><t>sk</t></r><rPh><t>x</t></rPh></is></c><c><f>1+2</f><v>3</v></c></row>
<row><c/><c><f>1+3</f></c><c t="e"><v>#N/A</v></c></row>
</sheetData><mergeCells><mergeCell ref="A1:A900"/></mergeCells></worksheet>`

func TestFormulasAndMergedCells(t *testing.T) {
	if got, err := firstSheet(withSheet(t, sampleSheet, nil)); err != nil || got != "desk,3\ndesk,"+table.Uncalculated+",#N/A\n" {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestRefusals(t *testing.T) {
	var claimsMuch strings.Builder
	w := zip.NewWriter(&claimsMuch)
	_, err := w.CreateRaw(&zip.FileHeader{Name: workbookPart, Method: zip.Deflate, UncompressedSize64: 1 << 30})
	must(t, err)
	must(t, w.Close())
	whole := withSheet(t, sampleSheet, nil)
	for _, c := range []struct{ data, want string }{
		{compoundMagic + "Workbook", "old .xls"},
		{compoundMagic + "E\x00n\x00c\x00r\x00y\x00p\x00t\x00e\x00d\x00P\x00a\x00c\x00k\x00a\x00g\x00e\x00", "encrypted"},
		{archive(t, map[string]string{"content.xml": ""}), ".ods"},
		{archive(t, map[string]string{"jobs.csv": ""}), "no .xlsx workbook"},
		{whole[:len(whole)/2], "damaged"},
		{claimsMuch.String(), "more than the limit of 256 MiB"},
		{withSheet(t, sampleSheet[:strings.LastIndex(sampleSheet, "<row>")], nil), "damaged"},
		{withSheet(t, `<worksheet><row><c t="s"><v>7</v></c></row></worksheet>`, nil), "does not exist"},
		{withSheet(t, "<w>"+strings.Repeat(" ", 2<<20)+"</w>", nil), "longer than the limit"},
		{withSheet(t, "<w>"+farCells(400)+"</w>", nil), "more cells than the limit"},
		{withSheet(t, sampleSheet, map[string]string{"xl/styles.xml": strings.Repeat(" ", maxOutline)}), "styles and names"},
		{withSheet(t, sampleSheet, map[string]string{"xl/styles.xml": strings.Repeat("<xf/>", maxOutlineTags)}), "styles and names"},
	} {
		if _, err := firstSheet(c.data); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want %s", err, c.want)
		}
	}
}

// farCells fills the last column of some rows.
func farCells(rows int) (xml string) {
	for row := range rows {
		name, _ := excelize.CoordinatesToCellName(excelize.MaxColumns, row+1)
		xml += `<c r="` + name + `"><v>1</v></c>`
	}
	return xml
}

func FuzzSheet(f *testing.F) {
	f.Add(sampleSheet)
	f.Fuzz(func(t *testing.T, sheet string) {
		if text, err := firstSheet(withSheet(t, sheet, nil)); err == nil && strings.Count(text, `"`)%2 != 0 {
			t.Fatalf("a quotation mark is left open in %q", text)
		}
	})
}
