#!/bin/sh
# Builds release archives. Usage: dist.sh FOLDER VERSION OS/ARCH...
set -eu
mkdir -p "$1"
out=$(cd "$1" && pwd)
version=$2
shift 2
stage=$(mktemp -d)
trap 'rm -rf "$stage"' EXIT

for platform; do
	os=${platform%/*}
	arch=${platform#*/}
	name=schedsat-$version-$os-$arch
	mkdir "$stage/$name"
	CGO_ENABLED=0 GOOS=$os GOARCH=$arch \
		go build -trimpath -ldflags "-s -w -X main.version=$version" -o "$stage/$name/" ./cmd/schedsat
	cp -R README.md LICENSE solvers.yaml docs examples "$stage/$name"
	mkdir "$stage/$name/scripts"
	cp scripts/schedsat.mk "$stage/$name/scripts"
	if [ "$os" = windows ]; then
		rm -f "$out/$name.zip"
		(cd "$stage" && zip -qr "$out/$name.zip" "$name")
	else
		tar -czf "$out/$name.tar.gz" -C "$stage" "$name"
	fi
	echo "$name"
done
