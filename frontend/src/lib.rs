//! Flyback's window, sound output, ROM search and capture.
