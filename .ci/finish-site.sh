#!/usr/bin/env bash
# Trunk's last step. Puts every file but the page in a folder named after their contents, so that no cache
# can serve one release's script with another's program.
set -euo pipefail
cd "$TRUNK_STAGING_DIR"

files=()
for file in *; do
  [ "$file" = index.html ] || files+=("$file")
done
release=release-$(cat index.html "${files[@]}" | cksum | cut -d" " -f1)
mkdir "$release"
mv "${files[@]}" "$release"
sed -E -e '/data-trunk|^ *$/d' -e "s#(href|src)=\"(\./)?([a-z0-9_-]+\.(css|js|svg|wasm))\"#\1=\"$release/\3\"#g" index.html >index.new
mv index.new index.html
