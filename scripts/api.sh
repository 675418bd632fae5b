#!/bin/sh
# Fails if the exported Go API breaks that of a commit. Usage: api.sh COMMIT APIDIFF...
set -eu
released=$1
shift
if ! git cat-file -e "$released^{commit}" 2>/dev/null; then
	echo "$0: this clone lacks the commit $released; if it is shallow, run git fetch --unshallow" >&2
	exit 1
fi
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
export GOFLAGS="${GOFLAGS:-} -trimpath" # so that the build cache serves a copy in any folder

module=$(go list -m)
mkdir "$work/released"
git archive "$released" | tar -x -C "$work/released"
# apidiff names each internal package that it passes over, and exits with 0 whatever it finds.
if ! (cd "$work/released" && "$@" -m -w "$work/api" "$module") 2>"$work/log" ||
	! "$@" -m -incompatible "$work/api" "$module" >"$work/breaks" 2>"$work/log"; then
	cat "$work/log" >&2
	exit 1
fi
if [ -s "$work/breaks" ]; then
	echo "These changes break the API of $released:" >&2
	cat "$work/breaks" >&2
	exit 1
fi
echo "The API of $released is kept."
