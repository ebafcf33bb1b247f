//! Flyback's screen, render workers and video chips.
