#!/usr/bin/env bash
# Builds the site that ./run serves, in target/site: uncut, and with no service worker.
# Usage: build-quick.sh compile|assemble
set -euo pipefail
source scripts/site.sh

site=$TARGET_DIR/site

bind_page() {
  wasm-bindgen --target web --no-typescript --out-dir "$site" "$(built quick page)"
}

bind_workers() {
  bind_worker quick compute "$site"
  bind_worker quick sheets "$site"
}

compile() {
  say "Compiling the page and its two workers (about 4 minutes the first time)"
  # One set of features for all three, so that the library is compiled once.
  cargo_wasm build quick web --bin page --bin compute --bin sheets
}

assemble() {
  say "Writing their JavaScript bindings (under a minute)"
  start_site "$site"
  side_by_side bind_page bind_workers
}

"$1"
