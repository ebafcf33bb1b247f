//! Flyback's CPUs, one folder a family. Each describes its instructions once, for all three engines.

pub mod sh2;
