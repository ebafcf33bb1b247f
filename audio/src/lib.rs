//! Flyback's mixer and sound chips.
