//! Results that engines and threads must not change, and what states and NVRAM keep.

use std::sync::mpsc::{self, Receiver};

use fastrand::Rng;
use flyback_core::bus::Width::{Byte, Long, Word};
use flyback_core::host::{Engine, Outputs};
use flyback_core::input::{Control, MahjongKey};
use flyback_core::machine::Machine;
use flyback_core::state::Digest;
use flyback_core::time::Time;

use crate::script::Script;
use crate::set::Set;
use crate::{bench, eeprom, oracle, scene};

const SET: &str = "s1945ii";
const END: Time = Time::from_micros(600_000);

/// Keeps every chip busy, and redraws the scene under the beam.
fn tour(script: &mut Script) {
    let (sound, watchdog) = (script.at.sound, script.at.interrupt_control());
    let voice = [0x2001, 0x2301, 0x4010, 0x60F0, 0x63F0, 0xC030, 0xA0C0, 0xB031];
    voice.into_iter().for_each(|setting| _ = script.write(Word, sound, setting).delay(10));
    eeprom::allow(script, true);
    for round in 0..10 {
        script.line("round").write(Word, sound, 0x02C0).write(Word, sound, 0x0401).frames(1).admit(0);
        script.write(Word, sound, 0x0460).write(Word, sound, 0x0480).write(Word, sound, 0xA000 + 20 * round);
        script.read(Byte, sound).read(Long, watchdog);
        eeprom::write(script, round, round);
        scene::add(script, round.into());
    }
}

/// A board on the tour, and the hash of each frame and each sample that it has made.
struct Tourist {
    machine: Machine,
    frames: Receiver<u64>,
    samples: Receiver<Vec<[i16; 2]>>,
}

impl Tourist {
    fn new(engine: Engine, threads: usize) -> Self {
        let ((to_frames, frames), (to_samples, samples)) = (mpsc::channel(), mpsc::channel());
        let outputs = Outputs {
            frames: Box::new(move |frame| _ = to_frames.send(Digest::of(bytemuck::cast_slice(&frame.pixels)))),
            sound: Box::new(move |samples| _ = to_samples.send(samples.to_vec())),
        };
        Self {
            machine: bench::power_on(&Set::new(SET, tour), &bench::config(engine, threads), outputs),
            frames,
            samples,
        }
    }

    /// What it makes on the way to `time`, and the hash of its state there.
    fn go_to(&mut self, time: Time) -> (Vec<u64>, Vec<[i16; 2]>, u64) {
        self.machine.run_until(time);
        self.machine.board_mut().flush();
        (self.frames.try_iter().collect(), self.samples.try_iter().flatten().collect(), self.machine.state_hash())
    }
}

#[test]
fn every_engine_thread_count_and_cut_of_time_gives_the_same_results() {
    let expected = Tourist::new(Engine::Interpreter, 1).go_to(END);
    assert!(expected.0.windows(2).filter(|pair| pair[0] != pair[1]).count() > 15, "the tour draws");
    assert!(expected.1.iter().any(|sample| sample[0] > 500), "the tour sounds");

    let mut rng = Rng::with_seed(1);
    for (engine, threads) in [(Engine::Cranelift, 1), (Engine::Cranelift, 4), (Engine::Portable, 2)] {
        let mut tourist = Tourist::new(engine, threads);
        let mut cuts = Vec::from_iter((0..2000).map(|_| Time::from_picos(rng.u64(..END.picos()))));
        cuts.sort();
        cuts.into_iter().for_each(|cut| tourist.machine.run_until(cut));
        assert!(tourist.go_to(END) == expected, "{engine:?} with {threads} threads");
    }
}

#[test]
fn a_state_from_any_cycle_goes_on_alike_on_another_engine() {
    let [mut saver, mut loader] = [Tourist::new(Engine::Interpreter, 1), Tourist::new(Engine::Cranelift, 2)];
    let mut rng = Rng::with_seed(2);
    loader.go_to(END);
    while saver.machine.now() < END {
        saver.go_to(saver.machine.now() + Time::from_micros(rng.u64(..20_000)));
        loader.machine.load_state(&saver.machine.save_state()).unwrap();
        let later = saver.machine.now() + Time::from_micros(rng.u64(..40_000));
        assert!(loader.go_to(later) == saver.go_to(later), "at {later:?}");
    }
}

#[test]
fn a_damaged_or_foreign_state_is_refused_or_at_least_runs() {
    let mut machine = Tourist::new(Engine::Interpreter, 1).machine;
    machine.run_until(Time::from_micros(101_000));
    let (good, before) = (machine.save_state(), machine.state_hash());
    let foreign =
        bench::power_on(&Set::new("sbomber", tour), &bench::config(Engine::Interpreter, 1), Outputs::default())
            .save_state();
    assert!(machine.load_state(&foreign).unwrap_err().to_string().contains("sbomber"));
    assert!(machine.load_state(&good[..good.len() - 1]).is_err());
    assert_eq!(machine.state_hash(), before);

    // The small fields are next to their names.
    let names: [&[u8]; 7] = [b"now", b"frame", b"height", b"closed_lines", b"phase", b"sound_request", b"patience"];
    let (mut rng, mut refused) = (Rng::with_seed(3), 0);
    for name in names {
        let start = good.windows(name.len()).rposition(|bytes| bytes == name).unwrap() + name.len();
        for _ in 0..12 {
            let mut state = good.clone();
            state[start + rng.usize(..6)] = rng.u8(..);
            match machine.load_state(&state) {
                Ok(()) => machine.run_frame(),
                Err(_) => refused += 1,
            }
        }
    }
    assert!(refused > 20, "{refused}");
}

#[test]
fn the_mahjong_game_can_take_a_stick_in_place_of_its_panel() {
    let set = Set::new("mjgtaste", |script| _ = script.line("inputs").read(Long, 0x0300_0000));
    let mut machine = bench::power_on(&set, &bench::config(Engine::Interpreter, 1), Outputs::default());
    machine.set_switches(set.system.ports.iter().position(|port| port.tag == "CONTROLLER").unwrap(), 0);
    machine.set_controls(&[Control::Left(1), Control::Start(1), Control::Mahjong(MahjongKey::Pon)]);
    assert_eq!(bench::finish(&mut machine, &set.script).log, [0xEEFF_FFFF]);
}

/// Reads a byte of the EEPROM, and then changes it.
fn scribble(script: &mut Script) {
    eeprom::read(script.line("found"), 0x21);
    eeprom::allow(script, true);
    eeprom::write(script, 0x21, 0x96);
}

/// Its default contents are loaded with their bytes swapped.
const SCRIBBLED_SET: &str = "dragnblz";

fn describe(file: &[u8]) -> String {
    file.chunks(32)
        .map(|row| format!("{}\n", String::from_iter(row.iter().map(|byte| format!("{byte:02X}")))))
        .collect()
}

#[test]
fn the_eeprom_is_kept_as_mames_file_and_found_again() {
    let set = Set::new(SCRIBBLED_SET, scribble);
    let [mut first, mut second] =
        [(); 2].map(|()| bench::power_on(&set, &bench::config(Engine::Interpreter, 1), Outputs::default()));
    bench::finish(&mut first, &set.script);
    let file = &first.nvram()["eeprom"];
    oracle::assert_recorded("nvram", &describe(file));

    assert!(second.board_mut().write_nvram("eeprom", &file[1..]).is_err());
    second.board_mut().write_nvram("eeprom", file).unwrap();
    let bits = bench::finish(&mut second, &set.script).log;
    assert_eq!(bits.iter().fold(0, |byte, port| byte << 1 | port >> 4 & 1), 0x96);
}

#[test]
#[ignore = "needs MAME 0.251"]
fn record_mames_nvram() {
    let folder = tempfile::tempdir().unwrap();
    Set::new(SCRIBBLED_SET, scribble).write_folder(folder.path());
    let options = ["-rompath", ".", "-skip_gameinfo", "-nothrottle", "-video", "none", "-sound", "none", "-str", "1"];
    oracle::command(folder.path(), &[&[SCRIBBLED_SET], &options[..]].concat());
    let file = std::fs::read(folder.path().join("nvram").join(SCRIBBLED_SET).join("eeprom")).unwrap();
    oracle::record("nvram", &describe(&file));
}
