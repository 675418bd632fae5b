#!/bin/bash
# Counts the instances whose optimum verify confirms: by the result's certificate, or failing that by a
# proof. Exits with 1 if verify refuses a result. Usage: evidence.sh SCHEDSAT SECONDS FOLDER...
set -eu
schedsat=$1 limit=$2
shift 2
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# evidence FILE prints what confirms the instance's optimum: certificate, proof, zero or none.
evidence() {
	local solve=("$schedsat" solve "$1" --threads 1 --time-limit "$limit" -o "$work/r.json") verdict
	"${solve[@]}" 2>/dev/null
	verdict=$("$schedsat" verify "$1" "$work/r.json" 2>/dev/null) || return
	if ! grep -q '^optimal' <<<"$verdict"; then
		rm -rf "$work/p"
		"${solve[@]}" --proof "$work/p" 2>/dev/null || [ $? = 2 ] || return # 2: the formula is too large
		if [ -e "$work/p/proof.drat" ]; then
			verdict=$("$schedsat" verify "$1" "$work/r.json" --proof "$work/p" 2>/dev/null) || return
		fi
	fi
	case $verdict in
	*'objective 0'$'\n'optimal*) echo zero ;;
	*$'\n'optimal*'checked proof'*) echo proof ;;
	*$'\n'optimal*) echo certificate ;;
	*) echo none ;;
	esac
}

echo '| Set | Instances | By certificate | By proof | Optimum 0 | Not confirmed |'
echo '|---|--:|--:|--:|--:|---|'
for folder; do
	all=0 certificate=0 proof=0 zero=0 none=
	for file in "$folder"/*; do
		[ "$(basename "$file")" != optima.csv ] || continue
		kind=$(evidence "$file") || { echo "$file: solve or verify failed" >&2 && exit 1; }
		all=$((all + 1))
		case $kind in
		certificate) certificate=$((certificate + 1)) ;;
		proof) proof=$((proof + 1)) ;;
		zero) zero=$((zero + 1)) ;;
		none) none="$none $(basename "$file")" ;;
		esac
	done
	echo "| $(basename "$folder") | $all | $certificate | $proof | $zero |$none |"
done
