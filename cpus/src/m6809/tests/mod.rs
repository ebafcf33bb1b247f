//! The family’s tests.
