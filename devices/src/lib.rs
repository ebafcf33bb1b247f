//! Flyback's memory, security and interface chips.
