#!/bin/sh
# Runs every fuzz target for a time. Usage: fuzz.sh 10s
set -eu
grep -rHo --include='*_test.go' '^func Fuzz[A-Za-z0-9]*' . | while IFS=': ' read -r file _ target; do
	go test -run '^$' -fuzz "^$target\$" -fuzztime "$1" "$(dirname "$file")"
done
