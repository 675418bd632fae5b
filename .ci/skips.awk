# Reads the output of `go test -v`, and fails if a test was skipped for want of anything that Debian has.
/^=== / { test = $3 }
/(drat-trim|kissat) is not installed/ { excused[test] = 1 }
$1 == "---" && $2 == "SKIP:" && !excused[$3] &&
	$3 !~ /^TestSolvers\/(glucose|gimsatul|mallob|evalmaxsat|uwrmaxsat|open-wbo|rc2|gurobi|highs|scip)$/ {
	print "this test must not be skipped: " $3
	failed = 1
}
END { exit failed }
