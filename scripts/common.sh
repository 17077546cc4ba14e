# shellcheck shell=bash
# What every script shares. Each is run from the project's root, and must work in macOS's Bash 3.2.

# shellcheck disable=SC2034 # The scripts that source this file use them.
{
  WASM_TARGET=wasm32-unknown-unknown
  TARGET_DIR=${CARGO_TARGET_DIR:-target}
  CACHE=${RESILIENCE_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/resilience}
}

say() {
  printf '==> %s\n' "$*" >&2
}

# Usage: fail REASON [COMMAND-THAT-WOULD-HELP...]
fail() {
  printf 'error: %s\n' "$1" >&2
  shift
  [ $# -eq 0 ] || printf '    %s\n' "$@" >&2
  exit 1
}

have() {
  command -v "$1" >/dev/null
}

# Usage: edit FILE SED-EXPRESSION
# Fails if nothing changes, which means that whatever writes the file now writes something else.
edit() {
  local file=$1 expression=$2
  sed -E "$expression" "$file" >"$file.edited"
  if cmp -s "$file" "$file.edited"; then
    fail "found nothing to edit in $file with: $expression"
  fi
  mv "$file.edited" "$file"
}

# Usage: side_by_side FUNCTION FUNCTION
# A pipeline rather than a background job, so that Ctrl-C stops both and either's failure counts.
side_by_side() {
  "$1" >&2 | "$2"
}
