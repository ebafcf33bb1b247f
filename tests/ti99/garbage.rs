//! No program can panic or hang the console, and neither engine, threads nor slices change what it does.

use fastrand::Rng;
use flyback_core::host::Engine;
use flyback_core::machine::Machine;
use flyback_core::time::Time;
use flyback_tools::ti99_set::{Cartridge, Images};

use crate::bench::{Console, MEMORY_CARD, config, hashes, noise, tour};

const BOARDS: [&str; 8] = ["standard", "paged", "paged12k", "minimem", "super", "mbx", "pagedcru", "gromemu"];

/// Noise soon falls into a short loop or idles, so the load key and resets keep throwing it out.
fn stir(machine: &mut Machine, seed: u64, cuts: bool) {
    let (mut random, mut knife) = (Rng::with_seed(seed), Rng::with_seed(1));
    for _ in 0..12 {
        (0..machine.ports().len()).for_each(|port| machine.set_port(port, random.u32(..0x100)));
        if random.u8(..4) == 0 {
            machine.soft_reset();
        }
        let frame = machine.board().frame_number();
        while cuts && machine.board().frame_number() == frame {
            machine.run_slice(machine.now() + Time::from_micros(knife.u64(1..200)));
        }
        if !cuts {
            machine.run_frame();
        }
    }
}

fn assert_all_agree(console: &Console, seed: u64) {
    let run = |engine, threads, cuts| hashes(console, &config(engine, threads), |machine| stir(machine, seed, cuts));
    let others = [run(Engine::Cranelift, 1, false), run(Engine::Portable, 2, false), run(Engine::Cranelift, 2, true)];
    assert_eq!(others, [run(Engine::Interpreter, 1, false); 3], "seed {seed}");
}

/// In the odd ones, many words are the addresses of ports and of the cartridge.
fn random_console(seed: u64) -> Console {
    let (mut random, mut rom) = (Rng::with_seed(seed), noise(seed, 0x2000));
    for word in rom.as_chunks_mut::<2>().0.iter_mut().filter(|_| seed % 2 == 1) {
        let places: [u16; 10] = [0x6002, 0x6FFE, 0x8400, 0x8800, 0x8802, 0x8C00, 0x8C02, 0x9800, 0x9802, 0x9C02];
        *word = places.get(random.usize(..30)).map_or(*word, |place| place.to_be_bytes());
    }
    rom[..4].copy_from_slice(&[0x83, 0x00, 0x01, 0x00]);
    let (pcb, ram) = (BOARDS[random.usize(..BOARDS.len())], random.usize(..0x8000));
    let [cartridge_rom, grom] = [0x4000, 0xA000].map(|most| noise(random.u64(..), random.usize(..most)));
    let rpk = Cartridge { pcb, rom: cartridge_rom, grom, ram, rom2: Vec::new() }.rpk().unwrap();
    let images = Images { rom, grom: noise(!seed, 0x6000) };
    Console { images, slots: MEMORY_CARD, ..Console::default() }.with_cartridge("noise.rpk", rpk)
}

#[test]
fn noise_runs_alike_everywhere() {
    (0..12).for_each(|seed| assert_all_agree(&random_console(seed), seed));
}

#[test]
fn so_does_a_program_that_uses_every_chip() {
    let run = |engine, threads| {
        hashes(&tour(), &config(engine, threads), |machine| (0..40).for_each(|_| machine.run_frame()))
    };
    assert_eq!([run(Engine::Cranelift, 2), run(Engine::Portable, 1)], [run(Engine::Interpreter, 1); 2]);
    assert_all_agree(&tour(), 1);
}

#[test]
#[ignore = "takes a minute"]
fn so_does_much_more_noise() {
    (12..300).for_each(|seed| assert_all_agree(&random_console(seed), seed));
}
