//! The boards that Flyback emulates.
