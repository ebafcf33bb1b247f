//! The `flyback` command.

fn main() {}
