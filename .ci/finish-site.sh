#!/usr/bin/env bash
# Trunk's last step. Puts the scripts, styles and programs in a folder named after their contents, so that no
# cache can mix two releases, and tells the service worker what to keep.
set -euo pipefail
cd "$TRUNK_STAGING_DIR"

release=release-$(cat ./* | cksum | cut -d' ' -f1)
mv service-worker.js worker.template
mkdir "$release"
# One sheet, in the order that the page links them, since a browser makes only six requests at once.
grep -o '[a-z]*\.css' index.html | xargs cat >"$release/page.css"
rm ./*.css
parts=$(printf '<link rel="preload" as="fetch" crossorigin href="%s" />' chunk_*.wasm split_*.wasm)
mv ./*.js ./*.wasm "$release"
sed -E -e '/data-trunk|^ *$|href="(\.\/)?[a-z]+\.css"/d' \
  -e 's#<!-- styles -->#<link rel="stylesheet" href="page.css" />#' -e '/<!--/d' \
  -e "s#<template id=\"parts\">#&$parts#" \
  -e "s#(href|src)=\"(\./)?([a-z0-9_-]+\.(css|js|wasm))\"#\1=\"$release/\3\"#g" index.html >index.new
mv index.new index.html

{
  printf 'const RELEASE = "%s";\nconst FILES = [' "$release"
  printf '"%s", ' "$release"/* icon.* manifest.webmanifest
  printf '];\n'
  cat worker.template
} >service-worker.js
rm worker.template
