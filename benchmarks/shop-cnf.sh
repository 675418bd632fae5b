#!/bin/bash
# Takes each 10x10 job shop in a folder through a plain CNF file and CaDiCaL, at the optimum that the
# native engine finds and one below. Usage: shop-cnf.sh SCHEDSAT PROBLEM FOLDER [SECONDS]
set -eu
schedsat=$1 problem=$2 folder=$3 limit=${4:-300}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
TIMEFORMAT=%1U # CPU seconds
status=0

# decide INSTANCE BOUND VERDICT prints the cells for one call.
decide() {
	"$schedsat" encode "$1" --problem "$problem" --bound "$2" -o "$work/f.cnf"
	seconds=$({ time cadical -q -t "$limit" "$work/f.cnf" >"$work/answer" || true; } 2>&1)
	verdict=$("$schedsat" decode "$work/f.cnf" "$work/answer" | sed -n 's/OPTIMUM FOUND/SATISFIABLE/; s/^s //p')
	[ "$verdict" = "$3" ] || status=1
	printf ' %s | %s | %s |' "$(awk '/^p/ { print $4; exit }' "$work/f.cnf")" "$verdict" "$seconds"
}

echo '| Instance | Optimum | Clauses | At the optimum | s | Clauses | One below | s |'
echo '|---|--:|--:|---|--:|--:|---|--:|'
for file in "$folder"/*; do
	[ "$("$schedsat" convert "$file" --format orlib 2>/dev/null | grep -v '^#' | head -1)" = "10 10" ] || continue
	optimum=$("$schedsat" solve "$file" --problem "$problem" --threads 1 | sed -n 's/^o //p')
	printf '| %s | %s |' "$(basename "$file")" "$optimum"
	decide "$file" "$optimum" SATISFIABLE
	decide "$file" $((optimum - 1)) UNSATISFIABLE
	echo
done
exit $status
