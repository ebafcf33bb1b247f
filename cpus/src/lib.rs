//! Flyback's CPUs.
