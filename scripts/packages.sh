# shellcheck shell=bash
# Installs system packages. It never removes one, and runs sudo only after a yes on a terminal.

on_terminal() {
  [ -t 0 ] && [ -t 2 ]
}

is_root() {
  [ "$(id -u)" -eq 0 ]
}

is_macos() {
  [ "$(uname -s)" = Darwin ]
}

# Usage: ask QUESTION; prints the answer, which is empty at the end of input.
ask() {
  local answer=
  printf '%s ' "$1" >&2
  read -r answer || true
  echo "$answer"
}

# Usage: confirm WHAT-WOULD-BE-DONE; asks on a terminal, and stops unless the answer is yes.
confirm() {
  on_terminal || return 0
  say "$1"
  case $(ask "Go ahead? [y/N]") in
    y | Y | yes) ;;
    *) fail "nothing was installed" ;;
  esac
}

as_root() {
  if is_root; then "$@"; else sudo "$@"; fi
}

# How apt would be run, in words for a question.
apt_in_words() {
  if is_root; then echo "apt"; else echo "sudo and apt"; fi
}

# Usage: apt_missing PACKAGE...; prints those that are not installed, on one line.
apt_missing() {
  local package missing=
  for package in "$@"; do
    if [ "$(dpkg-query -W -f='${db:Status-Status}' "$package" 2>/dev/null)" != installed ]; then
      missing+=" $package"
    fi
  done
  echo "${missing# }"
}

apt_refresh() {
  [ -z "${apt_refreshed:-}" ] || return 0
  say "Refreshing the system's package lists"
  as_root apt-get update -qq
  apt_refreshed=yes
}

# Usage: apt_can_add PACKAGE...; true if they can be installed with nothing removed.
apt_can_add() {
  apt-get install --simulate --no-remove --no-install-recommends "$@" >/dev/null 2>&1
}

# Usage: apt_install PACKAGE...; the caller has asked, or is root with no one to ask.
apt_install() {
  apt_refresh
  say "Installing system packages: $*"
  as_root env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y --no-remove --no-install-recommends "$@" ||
    fail "apt could not add $*. It is not allowed to remove a package to make room."
}

# Usage: apt_unpack FOLDER PACKAGE...
# Puts the packages' files in FOLDER, with those of whatever they need that the system lacks.
apt_unpack() {
  local folder=$1 archive needed
  shift
  needed=$(apt-get install --simulate --no-install-recommends "$@" | sed -n 's/^Inst \([^ ]*\).*/\1/p')
  rm -rf "$folder.partial"
  mkdir -p "$folder.partial/archives"
  # shellcheck disable=SC2046,SC2086 # Each package is a word.
  (cd "$folder.partial/archives" && apt-get download $(printf '%s\n' "$@" $needed | sort -u))
  for archive in "$folder.partial/archives"/*.deb; do
    dpkg-deb --extract "$archive" "$folder.partial"
  done
  rm -r "$folder.partial/archives"
  mv "$folder.partial" "$folder"
}

wanted_packages=()
wanted_on_macos=()

# Usage: want "DEBIAN-PACKAGE..." "MACOS-COMMAND"; notes a missing tool for install_wanted.
want() {
  local packages
  read -ra packages <<<"$1"
  wanted_packages+=("${packages[@]}")
  wanted_on_macos+=("$2")
}

# Installs all that is wanted after one question, or else stops with the commands that would.
install_wanted() {
  [ ${#wanted_packages[@]} -gt 0 ] || return 0
  if is_macos; then
    fail "some tools are missing. Install them, then run this again:" "${wanted_on_macos[@]}"
  elif ! have apt-get; then
    fail "install these with your package manager, then run this again. Debian calls them:" \
      "${wanted_packages[*]}"
  elif ! on_terminal && ! is_root; then
    fail "some tools are missing, and there is no terminal to ask on. Install them with:" \
      "sudo apt-get install --no-remove ${wanted_packages[*]}"
  fi
  confirm "This would install, with $(apt_in_words): ${wanted_packages[*]}"
  apt_install "${wanted_packages[@]}"
  wanted_packages=()
  wanted_on_macos=()
}
