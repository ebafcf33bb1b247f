//! The two CPUs are in exact order, although each runs for a whole frame at a time.

use fastrand::Rng;
use flyback_core::host::{Engine, Outputs};
use flyback_core::machine::Machine;
use flyback_core::time::{Clock, Time};
use flyback_tools::konami_set::Set;

use crate::bench;
use crate::boards::{self, Board, SoundCpu};

const END: Time = Time::from_micros(150_000);
const MAIN_CLOCK: Clock = Clock::new(3_000_000);
/// Nothing answers here on any sound CPU's bus, so a write shows only in the trace.
const ECHO: [u16; 2] = [0x1000, 0xF000];

fn with_sound_cpus() -> impl Iterator<Item = (&'static Board, &'static SoundCpu, Clock)> {
    boards::ALL.into_iter().filter_map(|board| {
        let cpu = board.sound_cpu.as_ref()?;
        Some((board, cpu, Clock::new(3_579_545).divided_by(if cpu.is_z80 { 1 } else { 2 })))
    })
}

/// Writes a count to an address, with pauses of between so many turns of a loop.
fn sender(board: &Board, at: u16, turns: std::ops::Range<u8>) -> String {
    let mut random = Rng::with_seed(1);
    let send = |index| {
        let (pause, padding) = (random.u8(turns.clone()), " incb\n".repeat(random.usize(..3)));
        let pause = if pause == 0 { String::new() } else { format!(" ldb #{pause}\np{index}: decb\n bne p{index}\n") };
        format!("{pause}{padding} inca\n sta {at}\n")
    };
    let (sends, stack) = (String::from_iter((0..97).map(send)), board.variables());
    format!(" org $8000\nstart: lds #{stack}\nagain:\n{sends} jmp again\n org $FFFE\n dw start")
}

/// The cycle and the value of each write to an address, by each CPU.
fn writes(set: &Set, engine: Engine, places: [u16; 2]) -> [Vec<(u64, u8)>; 2] {
    let mut machine = bench::power_on(set, engine, 1, Outputs::default());
    let take = |machine: &mut Machine, cpu: usize| {
        let trace = std::mem::take(machine.board_mut().processor_mut(cpu).unwrap().trace());
        let events = trace.bus.into_iter().filter(|event| event.address == u32::from(places[cpu]));
        Vec::from_iter(events.filter_map(|event| Some((event.cycle, event.written? as u8))))
    };
    _ = [0, 1].map(|cpu| take(&mut machine, cpu));
    machine.run_until(END);
    [0, 1].map(|cpu| take(&mut machine, cpu))
}

/// With no trace, the slices are long, or else cut at random.
fn assert_any_run_is_alike(set: &Set) {
    let mut random = Rng::with_seed(2);
    let runs = [(Engine::Interpreter, 0), (Engine::Cranelift, 0), (Engine::Cranelift, 60), (Engine::Portable, 3000)];
    let hashes = runs.map(|(engine, longest_step)| {
        let mut machine = bench::power_on(set, engine, 1, Outputs::default());
        while machine.now() < END && longest_step > 0 {
            machine.run_until(END.min(machine.now() + Time::from_picos(random.u64(1..longest_step * 1_000_000))));
        }
        machine.run_until(END);
        machine.state_hash()
    });
    assert_eq!(hashes, [hashes[0]; 4], "{}", set.system.name);
}

#[test]
fn each_read_of_the_latch_sees_exactly_the_writes_up_to_its_own_cycle() {
    for (board, cpu @ SoundCpu { command_in, ram, .. }, clock) in with_sound_cpus() {
        let echo = ECHO[usize::from(cpu.is_z80)];
        // The echo is one instruction after the read, and the RAM keeps a hash of all that has been read.
        let (receiver, cycles_to_echo) = if cpu.is_z80 {
            let hash = format!(" ld hl,({ram})\n add hl,hl\n adc a,l\n ld l,a\n ld ({ram}),hl");
            (format!(" org 0\nloop: ld a,({command_in})\n ld ({echo}),a\n{hash}\n jr loop"), 13)
        } else {
            let hash = format!(" adda {ram}\n rola\n sta {ram}");
            (format!(" org $8000\nloop: lda {command_in}\n sta {echo}\n{hash}\n bra loop\n org $FFFE\n dw loop"), 5)
        };
        let set = bench::programs(board, &sender(board, cpu.command_out, 0..12), &receiver).lay_out(board.set).unwrap();
        for engine in Engine::ALL {
            let [sent, echoed] = writes(&set, engine, [cpu.command_out, echo]);
            assert!(sent.len() > 5000 && echoed.len() > 5000, "{} and {}", sent.len(), echoed.len());
            for (cycle, byte) in echoed {
                let read_at = clock.time_of(cycle - cycles_to_echo);
                let earlier = &sent[..sent.partition_point(|&(cycle, _)| MAIN_CLOCK.time_of(cycle) <= read_at)];
                assert_eq!(
                    byte,
                    earlier.last().map_or(0, |&(_, byte)| byte),
                    "{} on {engine:?}, at {cycle}",
                    board.set
                );
            }
        }
        assert_any_run_is_alike(&set);
    }
}

#[test]
fn each_interrupt_is_taken_at_the_end_of_the_instruction_in_which_it_comes() {
    for (board, cpu @ SoundCpu { ram, .. }, clock) in with_sound_cpus() {
        let echo = ECHO[usize::from(cpu.is_z80)];
        // The cycles of the waiting loop's one instruction.
        let (receiver, longest_wait) = if cpu.is_z80 {
            let handler =
                format!(" org $38\n ld ({echo}),a\n ld a,r\n ld hl,{ram}\n add a,(hl)\n ld (hl),a\n ei\n ret");
            (format!(" org 0\n ld sp,{ram} + $800\n im 1\n ei\nwait: jp wait\n{handler}"), 10)
        } else {
            let handler = format!("irq: sta {echo}\n sta $4000\n inc {ram}\n rti\n org $FFF8\n dw irq, 0, 0, start");
            (format!(" org $8000\nstart: lds #{ram} + $800\n andcc #$EF\nwait: jmp wait\n{handler}"), 4)
        };
        let set = bench::programs(board, &sender(board, cpu.interrupt, 30..80), &receiver).lay_out(board.set).unwrap();
        for engine in Engine::ALL {
            let [sent, taken] = writes(&set, engine, [cpu.interrupt, echo]);
            assert!(taken.len() > 1000 && sent.len() - taken.len() <= 2, "{} of {}", taken.len(), sent.len());
            let delay =
                |(sent, taken): (&(u64, u8), &(u64, u8))| taken.0 - clock.cycles_to_reach(MAIN_CLOCK.time_of(sent.0));
            let delays = Vec::from_iter(std::collections::BTreeSet::from_iter(sent.iter().zip(&taken).map(delay)));
            assert_eq!(delays, Vec::from_iter(delays[0]..delays[0] + longest_wait), "{} on {engine:?}", board.set);
            // The entry, and most of the handler's first instruction.
            assert!((23..=26).contains(&delays[0]), "{}", delays[0]);
        }
        assert_any_run_is_alike(&set);
    }
}
