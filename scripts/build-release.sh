#!/usr/bin/env bash
# Builds the release site in dist/: optimised at link time, cut into parts, and kept for use offline.
set -euo pipefail
source scripts/site.sh

site=$TARGET_DIR/release-site

# So that the site does not carry the paths of the machine that built it.
hide_paths() {
  local registry flags=${CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS:-}
  cargo fetch --locked --quiet
  for registry in "${CARGO_HOME:-$HOME/.cargo}"/registry/src/*/; do
    [[ $registry == *" "* ]] || flags+=" --remap-path-prefix=$registry="
  done
  export CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS=$flags
}

# Cuts the page's program at each #[wasm_split] function.
cut_page() {
  local parts=$TARGET_DIR/page-parts
  rm -rf "$parts"
  wasm-split-cli --out-name page "$(built small page)" "$parts"
  # The later parts link to the first by exports that wasm-bindgen would otherwise drop.
  wasm-bindgen --target web --no-typescript --keep-lld-exports --remove-name-section \
    --out-dir "$parts" "$parts/page.wasm"
  cp "$parts"/page.js "$parts"/{page_bg,chunk_*,split_*}.wasm "$site"

  # Some hosts hide a file whose name starts with an underscore.
  cp "$parts/__wasm_split.js" "$site/parts.js"
  edit "$site/page.js" '/^import /s/__wasm_split\.js/parts.js/'
  # And some lack the content type that streaming needs.
  edit "$site/parts.js" 's/instantiateStreaming\(src,/instantiate(await (await src).arrayBuffer(),/'
}

build_for_size() {
  # The splitter follows the linker's relocations to see what each part uses.
  cargo_wasm rustc small split --bin page -- -Clink-arg=--emit-relocs
  cut_page
  # Our own code in this worker runs over every cell, so it alone is built for speed.
  cargo_wasm build small sheets-worker --bin sheets --config profile.small.package.resilience.opt-level=2
  bind_worker small sheets "$site"
}

# scripts/package.sh takes the module. It is built here because it shares the worker's library.
build_for_speed() {
  cargo_wasm build release worker --bin compute --bin module
  bind_worker release compute "$site"
}

# Tells the page of its parts. start.js fetches them early when the first page opened needs them.
link_parts() {
  local preloads
  preloads=$(printf '<link rel="preload" as="fetch" crossorigin href="%s" />' chunk_*.wasm split_*.wasm)
  edit index.html "s#<template id=\"parts\">#&$preloads#"
  edit index.html 's#<link rel="modulepreload" href="page.js" />#&<link rel="modulepreload" href="parts.js" />#'
}

# Moves the scripts, styles and programs to a folder named after their contents, so that no cache
# can mix two releases, and tells the service worker what to keep.
name_release() {
  local release worker
  release=release-$(cat ./* | cksum | cut -d' ' -f1)
  worker=$(cat service-worker.js)
  rm service-worker.js
  mkdir "$release"
  mv ./*.css ./*.js ./*.wasm "$release"
  edit index.html "s#(href|src)=\"([a-z0-9_-]+\.(css|js|wasm))\"#\1=\"$release/\2\"#g"
  edit index.html "s#<html #&data-release=\"$release\" #"
  {
    printf 'const RELEASE = "%s";\nconst FILES = [' "$release"
    printf '"%s", ' "$release"/* icon.* manifest.webmanifest
    printf '];\n%s\n' "$worker"
  } >service-worker.js
}

say "Building the release (about 7 minutes the first time)"
hide_paths
start_site "$site"
# This replaces the service worker that only removes itself.
cp static/scripts/{offline,service-worker}.js "$site"
# Link-time optimisation uses one core, so two builds at once take little longer than one.
side_by_side build_for_size build_for_speed
(
  cd "$site"
  link_parts
  name_release
)
rm -rf dist
mv "$site" dist
