//! The renderer, with a chip that has one byte of memory.
