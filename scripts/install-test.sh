#!/bin/sh
# Checks that a binary from an archive, and one installed from a clone, solve an example outside the
# checkout with no solver on PATH, natively and through the bundled solver.
set -eu
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

scripts/dist.sh "$work" test "$(go env GOOS)/$(go env GOARCH)"
tar -xzf "$work"/schedsat-test-*.tar.gz -C "$work" --strip-components 1
git clone -q "file://$PWD" "$work/clone"
(cd "$work/clone" && GOBIN=$work/installed go install ./cmd/schedsat)

cd "$work"
for binary in ./schedsat installed/schedsat; do
	for engine in auto sat maxsat; do
		PATH=/nonexistent "$binary" solve examples/jobs.txt --engine $engine --bounds basic | grep '^s OPTIMUM FOUND'
	done
done
