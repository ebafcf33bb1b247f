//! Flyback's screen, render workers and video chips.
//!
//! A chip has two halves. On the emulation thread it answers the bus, and keeps all that decides the picture in one
//! video memory. On a render worker, its painter turns a copy of that memory into pixels.
//!
//! | Module | Job |
//! | --- | --- |
//! | `screen` | Frame timing and the position of the beam |
//! | `memory` | Video memory, and which of its pages have changed |
//! | `renderer` | Closes bands of lines at the beam, and has them painted |
//! | `pixels` | The inner loops, plain and in SIMD |
//! | `lanes` | Arithmetic on many pixels at once, plain and in SIMD |
//! | The rest | One chip each |

pub mod cps3;
pub mod cv1000;
pub mod k007121;
mod lanes;
mod memory;
mod pixels;
pub mod psikyo;
mod renderer;
mod screen;
pub mod tdv2100;
pub mod tms9918a;
