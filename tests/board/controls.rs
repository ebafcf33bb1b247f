//! What a guest reads of the controls.

use flyback_core::bus::Width::{Byte, Long, Word};
use flyback_core::host::Engine;
use flyback_core::input::Control::*;

use crate::bench;
use crate::probes::SMALL_SET;
use crate::set::Set;

const INPUTS: u32 = 0x2500_0000;
const EXTRA: u32 = 0x2500_0004;
const OUTPUTS: u32 = 0x2500_0008;

#[test]
fn a_held_control_reads_low_but_a_locked_out_coin_does_not() {
    let set = Set::new(SMALL_SET, |script, _| {
        script.line("held").read_lanes(INPUTS).read(Long, EXTRA).line("coins with outputs 0 to 3");
        for outputs in 0..4 {
            script.write(Word, OUTPUTS, 0xC000 | outputs).read(Byte, INPUTS);
        }
        script.line("after a write to the high byte").write(Byte, OUTPUTS, 0).read(Byte, INPUTS);
    });
    let mut machine = bench::power_on(&set, Engine::default());
    machine.set_controls(&[Up(1), Right(2), Button(1, 4), Button(2, 6), ServiceMode, Start(2), Coin(1), Coin(2)]);
    let expected = "\
held: D8FDF7FE F7FE FD FFF7FFFF
coins with outputs 0 to 3: DB DA D9 D8
after a write to the high byte: D8
";
    assert_eq!(bench::finish(&mut machine, &set), expected);
}

#[test]
fn a_loop_that_waits_for_a_control_sees_it_on_every_engine_at_the_same_cycle() {
    let set = Set::new(SMALL_SET, |script, _| _ = script.poll(INPUTS + 3, 1).line("released").read(Byte, INPUTS + 3));
    let hashes = Engine::ALL.map(|engine| {
        let mut machine = bench::power_on(&set, engine);
        machine.set_controls(&[Up(1), Left(1)]);
        (0..3).for_each(|_| machine.run_frame());
        machine.set_controls(&[Left(1)]);
        assert_eq!(bench::finish(&mut machine, &set), "released: FB\n");
        machine.state_hash()
    });
    assert_eq!(hashes, [hashes[0]; 3]);
}
