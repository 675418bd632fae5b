package timings

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"fmt"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"
)

// group reads reports and, unless it is "", a list.
func group(level Level, list string, reports ...string) (Grouping, error) {
	var s Set
	for _, r := range reports {
		if err := s.Read(strings.NewReader(r), "report"); err != nil {
			return Grouping{}, err
		}
	}
	if list == "" {
		return s.Group(level, nil)
	}
	current, err := ReadList(strings.NewReader(list), "list", 0)
	if err != nil {
		return Grouping{}, err
	}
	return s.Group(level, current)
}

// describe writes "name=milliseconds" for each group, then the counts that are not 0.
func describe(g Grouping) string {
	var words []string
	for _, group := range g.Groups {
		words = append(words, fmt.Sprintf("%s=%d", group.Name, group.Milliseconds))
	}
	for i, n := range []int{g.Untimed, g.Stale, len(g.Notes)} {
		if n > 0 {
			words = append(words, fmt.Sprintf("%s:%d", []string{"untimed", "stale", "notes"}[i], n))
		}
	}
	return strings.Join(words, " ")
}

func expect(t *testing.T, want string, level Level, list string, reports ...string) {
	t.Helper()
	g, err := group(level, list, reports...)
	if got := describe(g); err != nil || got != want {
		t.Errorf("by %q: got %s, error %v\nwant %s", level, got, err, want)
	}
}

func expectError(t *testing.T, want string, report string) {
	t.Helper()
	if _, err := group("", "", report); err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("%.60q: got error %v; want %q", report, err, want)
	}
}

// timed makes a suite with cases a, b, ... that take these times.
func timed(times ...string) string {
	text := "<testsuite>\n"
	for i, time := range times {
		text += fmt.Sprintf("<testcase name='%c' time=\"%s\"/>\n", 'a'+i, time)
	}
	return text + "</testsuite>"
}

// events makes the output of go test -json from lines of "action package test elapsed [second]".
func events(lines ...string) string {
	var text strings.Builder
	for _, line := range lines {
		f := append(strings.Split(line, " "), "")
		fmt.Fprintf(&text, `{"Time":"2026-01-01T00:00:%sZ","Action":%q,"Package":%q,"Test":%q,"Elapsed":%s}`+"\n", f[4], f[0], f[1], f[2], f[3])
	}
	return text.String()
}

const surefire = `<?xml version="1.0" encoding="UTF-8"?>
<!-- <testcase name="commented" time="9"/> -->
<testsuites><testsuite name="shop.CartTest" time="3.5">
  <testcase name="adds &lt;1&gt;" classname="shop.CartTest" time="1.5"><failure message="a > b">` + "\x1b[31m" + `</failure></testcase>
  <testcase name="empties" classname="shop.CartTest" time="2"><system-out><![CDATA[<testcase name="output"/>]]></system-out></testcase>
</testsuite><testsuite name="shop.TaxTest"><testcase name="é" time="1e0"/></testsuite></testsuites>`

func TestJUnitLevels(t *testing.T) {
	expect(t, "shop.CartTest=3500 shop.TaxTest=1000", "", "", surefire)
	expect(t, "shop=4500", ByPackage, "", surefire)
	expect(t, "shop.CartTest.adds <1>=1500 shop.CartTest.empties=2000 shop.TaxTest.é=1000", ByTest, "", surefire)
	if _, err := group(ByFile, "", surefire); err == nil || !strings.Contains(err.Error(), "[class package test]") {
		t.Errorf("by file: got error %v; want the levels that exist", err)
	}
}

func TestTimeInHooksCounts(t *testing.T) {
	const report = `<testsuite name="all" time="130">
	<testsuite name="a.spec.ts" time="120"><testcase name="x" time="0.001"/><testcase name="y" time="0.003"/></testsuite>
	<testsuite name="b.spec.ts" time="1"><testcase name="z" time="4"/></testsuite></testsuite>`
	expect(t, "a.spec.ts=124000 b.spec.ts=6000", "", "", report)
	expect(t, "a.spec.ts.x=61999 a.spec.ts.y=62001 b.spec.ts.z=6000", ByTest, "", report)
}

func TestSuiteWithoutCasesCounts(t *testing.T) {
	expect(t, "Summary=8000", "", "", `<testsuites><testsuite name="Summary" time="8"/><testsuite name="Root Suite" time="0"/></testsuites>`)
}

func TestMissingAndMisplacedFiles(t *testing.T) {
	expect(t, "test/a.js=7000 test/b.js=2000 test/c.js=0", "", "", `<testsuites>
	<testsuite name="Root Suite" file="test/a.js" time="0.000"/>
	<testsuite name="Cart" time="3"><testcase name="adds" time="3"/></testsuite>
	<testsuite name="Cart total" time="4"><testcase name="sums" time="4"/></testsuite>
	<testsuite name="Root Suite" file="test\b.js" time="0.000"></testsuite>
	<testsuite name="Tax" time="2"><testcase name="rounds" time="2"/></testsuite>
	<testsuite name="Root Suite" file="test/c.js" time="0"/></testsuites>`)
	expect(t, "B=1000 a.rb=3000 notes:1", "", "",
		`<testsuite><testcase file="./a.rb" name="x" time="3"/><testcase classname="B" name="y" time="1"/></testsuite>`)
}

func TestTestsWithoutTimeAreKeptAndCounted(t *testing.T) {
	expect(t, "a=1000 b=3000 c=2000 d=2000 untimed:2", "", "", timed("1", "3", "", "-1"))
	expect(t, "a=1000 b=9000 untimed:1", ByTest, "", strings.Replace(timed("1", ""), ">", ` time="10">`, 1))
	expect(t, "TestCrash=2000 TestOK=2000 untimed:1", ByTest, "", events("pass p TestOK 2", "run p TestCrash 0"))
}

func TestLocalisedTimes(t *testing.T) {
	expect(t, "a=14029255 b=1234567", "", "", timed("14,029.255", "1'234.567"))
	expect(t, "a=160 b=1234500 c=1234500 d=1500", "", "", timed("0,160", "1.234,5", "1\u00a0234,5", "1,5"))
	expect(t, "a=1234 b=160 notes:1", "", "", timed("1,234", "0,160"))
	expect(t, "a=1234000 b=160 notes:1", "", "", timed("1,234", "0.160"))
	expectError(t, `report:3: the time "1,234" is ambiguous`, timed("2", "1,234"))
	expectError(t, "ambiguous", timed("0.5", "0,5", "1,234"))
	expectError(t, `report:2: the time "1,23,4" is not a number`, timed("1,23,4"))
}

func TestGoSubtests(t *testing.T) {
	expect(t, "TestSeq=3000", ByTest, "", events("pass p TestSeq/a/b 2", "pass p TestSeq 3"))
	expect(t, "TestPar=3000", ByTest, "", events("pause p TestPar/a 0", "cont p TestPar/a 0", "pass p TestPar/a 2", "pass p TestPar 1"))
	// The parent waited for its sequential subtest, and so for the parallel one within that.
	expect(t, "TestMix=3000", ByTest, "", events("pause p TestMix/g/a 0", "pass p TestMix/g/a 2", "pass p TestMix/g 0", "pass p TestMix 3"))
	two := func(cont1, end1, cont2, end2 string) string {
		return events("pause p TestTwo/a 0", "pause p TestTwo/b 0", "cont p TestTwo/a 0 "+cont1, "cont p TestTwo/b 0 "+cont2,
			"pass p TestTwo/a 2 "+end1, "pass p TestTwo/b 2 "+end2, "pass p TestTwo 1")
	}
	expect(t, "TestTwo=3000", ByTest, "", two("01", "03", "01", "03"))
	expect(t, "TestTwo=5000", ByTest, "", two("01", "03", "30", "32"))
	expect(t, "TestTwo=5000", ByTest, "", two("", "", "", ""))
	expect(t, "TestPar=3000 TestSeq=3000", ByTest, "", `<testsuite name="example.org/p" time="6">
	<testcase name="TestPar" time="1"/><testcase name="TestPar/a" time="2"/>
	<testcase name="TestSeq/a" time="2"/><testcase name="TestSeq" time="3"/></testsuite>`)
}

func TestGoPackages(t *testing.T) {
	report := "go: downloading something\n" + events(
		"pass main TestA 1", "pass main TestB 0", "pass main  9",
		"pass overlap TestA 4", "pass overlap TestC 4", "pass overlap  4.5",
		"pass cached TestD 2", "pass cached  0", "skip empty  0")
	expect(t, "cached=2000 empty=0 main=9000 overlap=4500", "", "", report)
	expect(t, "TestA=5000 TestB=0 TestC=4000 TestD=2000", ByTest, "", report)
	expect(t, "TestA=5000 TestNew=5000 untimed:1 stale:3", ByTest, "TestA\nTestNew\nok  \tmain\t0.01s\n?   \tempty\t[no test files]\n", report)
}

const durations = `{"t/test_a.py::TestX::test_1": 1.5, "t/test_a.py::test_2[a::b]": 2, "t/test_a.py::test_2[c]": 1, "t/u/test_b.py::test_3": 4e-1}`

func TestPytest(t *testing.T) {
	const junit = `<testsuite name="pytest"><testcase classname="t.test_a.TestX" name="test_1" time="1.5"/>
	<testcase classname="t.test_a" name="test_2[a::b]" time="2"/><testcase classname="t.test_a" name="test_2[c]" file="t/test_a.py" time="1"/>
	<testcase classname="t.u.test_b" name="test_3" file="t/base.py" time="0.4"/></testsuite>`
	pairs := strings.NewReplacer("{", "[[", "}", "]]", `, "`, `], ["`, `": `, `", `).Replace(durations)
	for _, report := range []string{durations, pairs, junit} {
		expect(t, "t/test_a.py=4500 t/u/test_b.py=400", "", "", report)
		expect(t, "t/test_a.py::TestX=1500 t/test_a.py::test_2=3000 t/u/test_b.py::test_3=400", ByClass, "", report)
		expect(t, "t=4500 t/u=400", ByPackage, "", report)
	}
}

func TestListDecidesWhatRuns(t *testing.T) {
	expect(t, "t/new.py=4500 t/test_a.py=4500 untimed:1 stale:1", "",
		"t/test_a.py::test_9\r\nt/new.py::test_1\r\nt/new.py::test_2\r\n\r\n3 tests collected in 0.01s\r\n", durations)
	expect(t, "./t/test_a.py=4500 test_b.py=400", "", "./t/test_a.py\ntest_b.py", durations)
	expect(t, "src/test/java/shop/TaxTest.java=1000 stale:1", "", "src/test/java/shop/TaxTest.java", surefire)
	expect(t, "a/x.py=1000 b/x.py=1000 untimed:2 stale:1 notes:1", "", "a/x.py\nb/x.py", `{"x.py::t": 7}`)
	expect(t, "a=1000 b=1000 untimed:2", "", "b\ra\nb", "")
}

func TestRunsAddUpWithinAReportAndAverageAcrossReports(t *testing.T) {
	expect(t, "a=2000 b=5000", "", "", timed("1", ""), timed("3", "5"))
	expect(t, "a=4000", "", "", timed("1")+timed("3"))
}

func TestOrderDoesNotMatter(t *testing.T) {
	for seed := range uint64(20) {
		random := rand.New(rand.NewPCG(seed, 0))
		cases := make([][]string, 3)
		for i := range 60 {
			cases[i%3] = append(cases[i%3], fmt.Sprintf(`<testcase classname="c%d" name="t%d" time="%.4f"/>`, random.IntN(5), random.IntN(5), random.Float64()))
		}
		reports := func() (all []string) {
			for _, i := range random.Perm(3) {
				random.Shuffle(20, func(a, b int) { cases[i][a], cases[i][b] = cases[i][b], cases[i][a] })
				all = append(all, `<testsuite time="17.1">`+strings.Join(cases[i], "")+"</testsuite>")
			}
			return all
		}
		first, err := group("", "", reports()...)
		second, _ := group("", "", reports()...)
		if err != nil || !slices.Equal(first.Groups, second.Groups) {
			t.Errorf("seed %d: %v, then %v, error %v", seed, first.Groups, second.Groups, err)
		}
	}
}

func TestEncodingsAndCompression(t *testing.T) {
	wide, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(strings.Replace(surefire, "UTF-8", "UTF-16", 1))
	latin := strings.Replace(surefire, "é", "\xe9", 1)
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	fmt.Fprint(w, surefire)
	w.Close()
	want, _ := group(ByTest, "", surefire)
	for _, report := range []string{"\ufeff" + strings.ReplaceAll(surefire, "\n", "\r\n"), wide, strings.Replace(latin, "UTF-8", "ISO-8859-1", 1), packed.String()} {
		expect(t, describe(want), ByTest, "", report)
	}
	expectError(t, `report:6: "\xe9" is not UTF-8`, latin)
}

func TestBadReports(t *testing.T) {
	for report, want := range map[string]string{
		"name,time\na,1":                       "not JUnit XML",
		"":                                     "no tests",
		"<html></html>":                        "not a JUnit report",
		surefire[:len(surefire)-13]:            "cut off",
		"<testsuite>\n</testcase>":             "report:2: the end tag",
		"<testcase time=1/>":                   "no value in quotes",
		`<?xml encoding="klingon"?>`:           "unknown",
		timed("1e99"):                          "limit",
		strings.Repeat("<testsuite>", 101):     "nested deeper",
		"<a b='" + strings.Repeat("x", 17<<20): "longer than the limit",
		`{"` + strings.Repeat("x", 40<<20):     "longer than the limit",
		durations[:40]:                         "cut off",
		`{"jobs": [1]}`:                        `"jobs" is not a number`,
		"[[[[":                                 "only test names",
		events("pass p TestA 1") + `{"Acti`:    "report:2: this is not an event",
	} {
		expectError(t, want, report)
	}
}

// endless repeats a text for ever.
type endless struct{ text, rest string }

func (e *endless) Read(p []byte) (int, error) {
	if e.rest == "" {
		e.rest = e.text
	}
	n := copy(p, e.rest)
	e.rest = e.rest[n:]
	return n, nil
}

func TestEndlessReportsAreRefused(t *testing.T) {
	for text, want := range map[string]string{
		"<testcase/>":              "more tests than the limit",
		strings.Repeat(" ", 1<<16): "more than the limit of 512 MiB",
		"<testcase name='" + strings.Repeat("x", 1<<16) + "'/>": "names of the tests",
	} {
		err := new(Set).Read(io.MultiReader(strings.NewReader("<testsuite>"), &endless{text: text}), "report")
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got error %v; want %q", err, want)
		}
	}
}

func FuzzRead(f *testing.F) {
	for _, report := range []string{surefire, durations, timed("1,234", "0,5", ""), events("pause p TestA/b 0", "pass p TestA/b 2 03", "pass p TestA 1", "pass p  4"),
		`<testsuite name="pytest" time="3"><testcase classname="a.B" name="TestA/b" file="a.py"/></testsuite>`} {
		f.Add(report, "")
		f.Add(report, "t/test_a.py::x\nCartTest.java")
	}
	f.Fuzz(func(t *testing.T, report, list string) {
		for _, level := range Levels() {
			g, _ := group(level, list, report)
			for i, group := range g.Groups {
				if group.Name == "" || group.Milliseconds < 0 || i > 0 && g.Groups[i-1].Name >= group.Name {
					t.Fatalf("by %s: bad group %d in %v", level, i, g.Groups)
				}
			}
		}
	})
}

func FuzzPlainGoEvent(f *testing.F) {
	f.Add(`{"Time":"t","Action":"pass","Package":"p","Test":"T/é","Elapsed":0.5}`)
	f.Add(`{"Time":"t","Action":"run","Package":"p","Test":"T\u003c"}`)
	f.Add(`{"Time":"t","Action":"fail","Package":"p","Elapsed":1,"FailedBuild":"p"}`)
	f.Fuzz(func(t *testing.T, line string) {
		var want goEvent
		if got, ok := parsePlainGoEvent([]byte(line)); ok && json.Unmarshal([]byte(line), &want) == nil && got != want {
			t.Errorf("got %v; want %v", got, want)
		}
	})
}

func BenchmarkRead(b *testing.B) {
	for name, f := range map[string]struct{ head, each, tail string }{
		"junit":  {"<testsuite>", `<testcase classname="org.example.shop.Cart%[1]dTest" name="adds%[2]d" time="0.%[2]d"/>` + "\n", "</testsuite>"},
		"pytest": {"{", `"tests/shop/test_cart%[1]d.py::test_adds%[2]d": 0.%[2]d,` + "\n", `"last": 1}`},
		"go": {"", events("run example.org/shop%[1]d TestAdds%[2]d 0 01", "output example.org/shop%[1]d TestAdds%[2]d 0 01",
			"output example.org/shop%[1]d TestAdds%[2]d 0 01", "pass example.org/shop%[1]d TestAdds%[2]d 0.%[2]d 01"), ""},
	} {
		report := []byte(f.head)
		for i := range 100_000 {
			report = fmt.Appendf(report, f.each, i/50, i)
		}
		text := string(report) + f.tail
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if _, err := group(ByTest, "", text); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

func TestMoreTestsThanFitTheHeapAreRefused(t *testing.T) {
	const heap = 1 << 20
	small := Set{Heap: heap}
	_, listErr := ReadList(&endless{text: "name\n"}, "list", heap)
	for _, err := range []error{listErr, small.Read(io.MultiReader(strings.NewReader("<testsuite>"), &endless{text: "<testcase/>"}), "report")} {
		if err == nil || !strings.Contains(err.Error(), "limit on memory") {
			t.Errorf("got %v", err)
		}
	}
}
