# shellcheck shell=bash
# The steps that the quick site and the release share. They do what Trunk does with index.html,
# which stays the one list of the site's files, so that ./run need not compile Trunk first.

source scripts/common.sh

# Usage: cargo_wasm COMMAND PROFILE FEATURE [CARGO-FLAG...]
cargo_wasm() {
  local command=$1 profile=$2 feature=$3
  shift 3
  cargo "$command" --locked --target "$WASM_TARGET" --profile "$profile" \
    --no-default-features --features "$feature" "$@"
}

# Usage: built PROFILE PROGRAM; prints where cargo_wasm left it.
built() {
  echo "$TARGET_DIR/$WASM_TARGET/$1/$2.wasm"
}

# Usage: bind_worker PROFILE PROGRAM FOLDER; writes PROGRAM.js and PROGRAM_bg.wasm, for worker.js.
bind_worker() {
  wasm-bindgen --target no-modules --no-typescript --out-dir "$3" "$(built "$1" "$2")"
}

# Usage: linked_for_trunk REL; prints the files that index.html links in that way, in order.
linked_for_trunk() {
  sed -n "s/.*<link data-trunk rel=\"$1\" href=\"\([^\"]*\)\".*/\1/p" index.html | grep . ||
    fail "index.html has no <link data-trunk rel=\"$1\" href=…>"
}

# Usage: start_site FOLDER; empties it, then fills it with everything but the programs.
start_site() {
  local site=$1
  rm -rf "$site"
  mkdir -p "$site"
  linked_for_trunk copy-file | while read -r file; do cp "$file" "$site"; done
  # One sheet, since a browser makes only six requests at once.
  linked_for_trunk css | xargs cat >"$site/page.css"
  cp index.html "$site"
  edit "$site/index.html" 's#<!-- styles -->#<link rel="stylesheet" href="page.css" />#'
  edit "$site/index.html" '/data-trunk|<!--/d'
}
