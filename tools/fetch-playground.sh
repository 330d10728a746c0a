#!/bin/sh
# Fetches the npm files that the playground's manifest pins, with their
# licences, to where the Go build embeds them. Files already there are kept.
#
# `npm pack` rather than `npm install`: the bundles are complete, so their
# dependencies would be a hundred packages that nothing reads.
set -eu

cd "$(dirname "$0")/../internal/api/playground/bundles"
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

while read -r path _; do
	[ -f "$path" ] && continue
	package=${path%%/*}
	unpacked=$scratch/$package

	if [ ! -d "$unpacked" ]; then
		command -v npm >/dev/null || { echo "npm is not installed." >&2; exit 1; }
		echo "Fetching $package for the playground"
		mkdir "$unpacked"
		# No retries: without a network the build should move on at once.
		(cd "$unpacked" && npm pack "$package" --loglevel=error --prefer-offline --fetch-retries=0 --fetch-timeout=30000 </dev/null >/dev/null)
		tar -xzf "$unpacked"/*.tgz -C "$unpacked"
	fi

	mkdir -p "$(dirname "$path")"
	cp "$unpacked/package/LICENSE" "$package/LICENSE"
	mv "$unpacked/package/${path#*/}" "$path"
done <manifest.txt
