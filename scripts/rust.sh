# The part of scripts/setup that provides a Rust that is new enough.

needed_rust=$(sed -n 's/^rust-version = "\(.*\)"/\1/p' "$here/../Cargo.toml")
PATH=${CARGO_HOME:-$HOME/.cargo}/bin:$PATH

rust_is_new_enough() {
  local found
  have cargo && found=$(rustc --version 2>/dev/null | cut -d' ' -f2) || return 1
  printf '%s\n' "$needed_rust" "$found" | sort --version-sort --check=quiet
}

ensure_rust() {
  rust_is_new_enough && return
  say "Flyback needs Rust $needed_rust or later, and this machine has: $(rustc --version 2>/dev/null || echo none)"
  if install_rust && hash -r && rust_is_new_enough; then
    say "now using $(rustc --version)"
  else
    say "Rust could not be installed. Get $needed_rust or later from https://rustup.rs, and try again."
    exit 1
  fi
}

# Debian's own Rust is too old, so it comes through rustup, into the user's home.
install_rust() {
  if have rustup; then
    say "installing Rust $needed_rust with rustup, for this folder only"
    rustup toolchain install "$needed_rust" --profile minimal --no-self-update &&
      rustup override set "$needed_rust" --path "$here/.."
  else
    have curl || install_packages echo curl
    say "installing rustup and Rust $needed_rust in ${CARGO_HOME:-$HOME/.cargo}; your shell's PATH is left as it is"
    curl --proto '=https' --tlsv1.2 --silent --show-error --fail https://sh.rustup.rs |
      RUSTUP_INIT_SKIP_PATH_CHECK=yes sh -s -- -y --no-modify-path --profile minimal --default-toolchain "$needed_rust"
  fi
}

ensure_linters() {
  cargo fmt --version &>/dev/null && cargo clippy --version &>/dev/null && return
  have rustup || { say "rustfmt and clippy are missing: install them from where your Rust came."; exit 1; }
  say "installing rustfmt and clippy"
  rustup component add rustfmt clippy
}
