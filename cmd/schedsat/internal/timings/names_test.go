package timings

import (
	"strings"
	"testing"
)

func expectListError(t *testing.T, want, list string) {
	t.Helper()
	if _, err := group(ByTest, list, ""); err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("%q: got error %v; want %q", list, err, want)
	}
}

func TestGoListKeepsOnlyTests(t *testing.T) {
	const list = "TestÜber\nTest\nTest_x\nBenchmarkSum\nFuzzParse\nExampleCart_Add\nok  \tm/a\t0.1s\n?   \tm/b\t[no test files]\n"
	const want = "ExampleCart_Add=1000 FuzzParse=1000 Test=1000 Test_x=1000 TestÜber=1000 untimed:5"
	for _, logged := range []string{"", "12:00:01 cache warm\n", "Testing against sqlite\nTestdata\nentering TestMain\ncoverage: 0.0% of statements\n"} {
		expect(t, want, ByTest, logged+list, "")
	}
	expect(t, "BenchmarkSum=1000 untimed:1", ByTest, "BenchmarkSum\nok  \tm/a\t0.1s\n", "")
	expectListError(t, "the test TestPay glued", list+"migrating...TestPay\n")
	expectListError(t, "the test TestPay glued", list+"ready TestPay\n")
	expectListError(t, "go test -list failed", list+"FAIL\tm/c [build failed]\nFAIL\n")
}

func TestPytestListKeepsOnlyTests(t *testing.T) {
	const list = "serving on [::1]:80\nt/a.py::test_x[it's a b]\nREADME.rst::README.rst\n\n"
	const warnings = "=== warnings summary ===\nt/old.py::test_gone\n  t/a.py:3: DeprecationWarning\n-- Docs: see the manual\n"
	expect(t, "README.rst::README.rst=1000 t/a.py::test_x[it's a b]=1000 untimed:2", ByTest, list+warnings+"2 tests collected in 0.1s\n", "")
	expect(t, "t/a.py=1000 untimed:1", ByFile, "t/a.py\n\n2 tests collected in 0.1s\n", "")
	expectListError(t, "could not collect", list+"ERROR t/b.py\n2 tests collected, 1 error in 0.1s\n")
	expectListError(t, "no node IDs", "<Module a.py>\n  <Function test_x>\n=== 1 test collected in 0.1s ===\n")
}

func TestNamesThatGitQuotes(t *testing.T) {
	expect(t, `"a"=1000 t/é.js=1000 untimed:2`, ByFile, `"t/\303\251.js"`+"\n"+`"a"`, "")
}

func TestNestedClassesRunWithTheirOuterClass(t *testing.T) {
	const report = `<testsuite><testcase classname="bank.LoanTest" name="a" time="1"/>
	<testcase classname="bank.LoanTest$Overdue" name="a" time="20"/><testcase classname="bank.LoanTest$Overdue$Twice" name="a" time="300"/>
	<testcase classname="Bank.RateTest+Fixed" name="a" time="4"/><testcase classname="costs $5" name="a" time="5"/></testsuite>`
	expect(t, "Bank.RateTest=4000 bank.LoanTest=321000 costs $5=5000", "", "", report)
	expect(t, "src/bank/LoanTest.java=321000 stale:2", "", "src/bank/LoanTest.java", report)
	expect(t, "bank/LoanTest$Overdue.class=320000 bank/LoanTest.class=1000 stale:2", "", "bank/LoanTest.class\nbank/LoanTest$Overdue.class", report)
}

func TestGroupsOfXdistAreNoPartOfAName(t *testing.T) {
	const list, want = "v@2/t.py::a\nv@2/t.py::b[x@y]\nv@2/t.py::c[x@y]", "v@2/t.py::a=7000 v@2/t.py::b[x@y]=2000 v@2/t.py::c[x@y]=3000"
	expect(t, want, ByTest, list, `{"v@2/t.py::a@slow": 7, "v@2/t.py::b[x@y]@slow": 2, "v@2/t.py::c[x@y]": 3}`)
	expect(t, "t.py::a=7000", ByTest, "t.py::a", `<testsuite name="pytest"><testcase classname="t" name="a@slow" time="7"/></testsuite>`)
}

func TestExamplesBelongToTheirFiles(t *testing.T) {
	const report = `{"./spec/loan_spec.rb[1:1]": 3, "./spec/loan_spec.rb[1:2:1]": 4, "spec/rate_spec.rb:12": 1, "spec/rate_spec.rb:30": 1}`
	expect(t, "spec/loan_spec.rb=7000 spec/rate_spec.rb=2000", "", "", report)
	expect(t, "spec/loan_spec.rb=7000 stale:1", ByFile, "./spec/loan_spec.rb[1:1]\n./spec/loan_spec.rb[2:1]", report)
}

func TestTimesThatAreWords(t *testing.T) {
	expect(t, "a=4000 b=4000 c=4000 untimed:2 notes:1", "", "", timed("N/A", "4", "undefined"))
	expect(t, "t.py::a=4000 t.py::b=4000 untimed:1 notes:1", ByTest, "", `{"t.py::a": "n/a", "t.py::b": 4}`)
}

func TestReportsWithoutFiles(t *testing.T) {
	const report = `<testsuite name="Loan"><testcase classname="Loan grows" name="Loan grows" time="3"/></testsuite>`
	g, err := group("", "src/loan.test.ts", report)
	if err != nil || len(g.Notes) != 1 || !strings.Contains(g.Notes[0], "name no files") || !strings.Contains(g.Notes[0], "JEST_JUNIT_ADD_FILE_ATTRIBUTE") {
		t.Errorf("got the notes %q, error %v", g.Notes, err)
	}
	if _, err := group(ByFile, "", report); err == nil || !strings.Contains(err.Error(), "JEST_JUNIT_ADD_FILE_ATTRIBUTE") {
		t.Errorf("by file: got error %v", err)
	}
}

func TestOtherJSONReportsAreNamed(t *testing.T) {
	expectError(t, "Mocha, which is not read; write JUnit XML with --reporter mocha-junit-reporter", `{"stats": {"suites": 1}, "passes": []}`)
	expectError(t, "jest-junit", `{"numFailedTestSuites": 0, "numTotalTests": 2, "testResults": []}`)
	expectError(t, "Playwright", `{"config": {"workers": 2}, "suites": []}`)
	expectError(t, "RSpec", `{"version": "3.13.0", "examples": []}`)
	expectError(t, "--junitxml", `{"created": 17.5, "exitcode": 0, "root": "/x"}`)
}
