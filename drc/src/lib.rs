//! The interpreter and recompiler behind every Flyback CPU.
