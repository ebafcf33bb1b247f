//! The interpreter and recompiler behind every Flyback CPU.
//!
//! A CPU family describes each instruction once, as a [`Guest`] that is generic over [`Exec`]. A [`Cpu`] then
//! runs that description on any of the three engines, with the same result to the cycle. Nothing in this crate
//! knows a guest.
//!
//! | Module | Job |
//! | --- | --- |
//! | `interpreter` | The `Exec` that computes at once |
//! | `profile` | What the interpreter saw each instruction do |
//! | `translate` | The `Exec` that emits `ir`, and the growing of regions |
//! | `native`, `portable` | The two back ends |
//! | `cache` | The live regions, and what each relies on |
//! | `recompiler` | When to interpret, compile, run and skip |
//! | `sampler` | When the interpreter may do without a profile |
//! | `idle` | Recognising idle loops |
//! | [`compare`] | Two machines in lockstep |

mod alu;
mod cache;
pub mod compare;
mod compiler;
mod cpu;
mod excursion;
mod guest;
mod idle;
mod interpreter;
mod ir;
mod native;
mod portable;
mod profile;
mod recompiler;
mod run;
mod sampler;
mod translate;
mod tuning;
mod value;

pub use cpu::{Cpu, SavedCpu};
pub use guest::{Exec, Flow, Guest, Reg, Sequence, Services, Word};
pub use tuning::Tuning;
pub use value::Value;
