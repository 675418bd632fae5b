#!/bin/bash
# Solves each instance of a folder on one thread with --proof, has verify and drat-trim check the proof,
# and prints sizes and CPU seconds. The time to solve includes writing the proof and one check of it.
# An instance that is not solved within SOLVE_TIME (default 20) seconds is only listed. Exits with 1 if a
# proof is refused. Usage: proofs.sh SCHEDSAT SECONDS FOLDER [FLAGS THAT SAY HOW TO READ AN INSTANCE]
set -eu
schedsat=$1 limit=$2 folder=$3
shift 3
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
echo 'checker: [no-outside-checker]' >"$work/solvers.yaml" # it gets a column of its own
TIMEFORMAT='%3U %3S'
status=0 solved=0 verified=0 trimmed=0

# timed COMMAND... leaves the command's output in $work/out and its CPU time in $seconds.
timed() {
	seconds=$({ time "$@" >"$work/out" 2>&1 || true; } 2>&1 | awk '{ printf "%.2f", $1 + $2 }')
}

echo '| Instance | Optimum | Clauses | Lemmas | MB | Solve and prove, s | verify, s | drat-trim, s |'
echo '|---|--:|--:|--:|--:|--:|--:|--:|'
for file in "$folder"/*; do
	name=$(basename "$file")
	[ "$name" != optima.csv ] || continue
	"$schedsat" solve "$file" "$@" --threads 1 --time-limit "${SOLVE_TIME:-20}" >"$work/result" 2>/dev/null
	if ! grep -q '^s OPTIMUM' "$work/result"; then
		echo "| $name | not solved | | | | | | |"
		continue
	fi
	solved=$((solved + 1))
	printf '| %s | %s |' "$name" "$(sed -n 's/^o //p' "$work/result")"

	rm -rf "$work/p"
	timed "$schedsat" solve "$file" "$@" --threads 1 --time-limit "$limit" --proof "$work/p" --solvers "$work/solvers.yaml"
	if [ ! -e "$work/p/proof.drat" ]; then
		grep -q 'no proof was written' "$work/out" || status=1
		echo " | | | $(grep '^schedsat:' "$work/out" | tail -1) | | |"
		continue
	fi
	proving=$seconds

	timed "$schedsat" verify "$file" "$work/result" "$@" --time-limit "$limit" --proof "$work/p"
	counts=$(sed -n 's/^optimal, confirmed by a checked proof (\([0-9]*\) clauses*, \([0-9]*\) lemmas*).*/\1 | \2/p' "$work/out")
	if [ -n "$counts" ]; then
		verified=$((verified + 1))
	else
		counts=' | ' seconds=$(tail -1 "$work/out") status=1
	fi
	printf ' %s | %s | %s | %s |' "$counts" "$(cat "$work"/p/* | wc -c | awk '{ printf "%.2f", $1 / 1e6 }')" "$proving" "$seconds"

	if ! command -v drat-trim >/dev/null; then
		echo ' not installed |'
		continue
	fi
	timed timeout "$limit" drat-trim "$work/p/formula.cnf" "$work/p/proof.drat"
	if grep -aq 's VERIFIED' "$work/out"; then
		trimmed=$((trimmed + 1))
	elif grep -aq 's NOT VERIFIED' "$work/out"; then
		seconds=refused status=1
	else
		seconds="no verdict in $limit"
	fi
	echo " $seconds |"
done
echo
echo "Of $solved optima, verify confirms $verified and drat-trim $trimmed."
exit $status
