//! Builds Flyback's guest programs and races them against MAME.

pub mod amm;
pub mod cps3_set;
pub mod cv1000_set;
mod demo007121;
pub mod demos;
pub mod konami_set;
pub mod psikyo_set;
pub mod race;
pub mod retrace;
mod set_files;
pub mod sh_cc;
pub mod tdv2115l_set;
pub mod ti99_set;
