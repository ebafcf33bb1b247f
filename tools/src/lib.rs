//! Builds Flyback's guest programs and races them against MAME.
