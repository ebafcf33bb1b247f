//! Each voice of each board has MAME's loudness on each side, and MAME's pitch.

use std::fs;
use std::sync::mpsc;

use flyback_core::host::{Engine, Outputs};
use flyback_core::time::Time;
use flyback_tools::konami_set::{Images, Set};

use crate::boards::{self, Board};
use crate::{bench, notes, oracle};

const RATE: usize = 48_000;
const HEARD: std::ops::Range<usize> = RATE / 10..RATE * 3 / 10;

/// Each bank has a triangle wave of its own length, and then the mark of its end.
fn waves(banks: usize) -> Vec<u8> {
    let wave = |bank: usize| {
        let half = 8 + 3 * bank;
        let level = move |index: usize| (16 + (index % (2 * half)).abs_diff(half) * 96 / half) as u8;
        (0..0x2_0000).map(move |index| if index < 100 * half { level(index) } else { 0x80 })
    };
    (0..banks).flat_map(wave).collect()
}

/// Phrase 1 rises and falls for half a second.
fn speech() -> Vec<u8> {
    let block = [&[0x40 | 19][..], &[0x44, 0x11, 0xCC, 0x99].repeat(32)].concat();
    [&[1, 0x5A, 0xA5, 0x69, 0x55, 0, 0, 0, 5, 0, 0][..], &block.repeat(16)].concat()
}

fn each_voice() -> impl Iterator<Item = (String, Set)> {
    let on = |board: &'static Board| {
        notes::of(board).into_iter().map(|(name, writes)| {
            let motorola = |writes| {
                format!(" org $8000\nstart:\n{}end: bra end\n org $FFFE\n dw start", notes::source(writes, false))
            };
            let programs = match &board.sound_cpu {
                None => bench::programs(board, &motorola(&writes), ""),
                Some(cpu) if cpu.is_z80 => {
                    bench::programs(board, &motorola(&[]), &(notes::source(&writes, true) + " halt"))
                }
                Some(_) => bench::programs(board, &motorola(&[]), &motorola(&writes)),
            };
            let samples = match board.set {
                "bootcamp" => [speech(), Vec::new()],
                "mx5000" => [waves(2), Vec::new()],
                "hcastle" => [waves(4), Vec::new()],
                "fastlane" => [waves(1), waves(4)],
                _ => Default::default(),
            };
            (format!("{} {name}", board.set), Images { samples, ..programs }.lay_out(board.set).unwrap())
        })
    };
    boards::ALL.into_iter().flat_map(on)
}

/// The root mean square of each side about its mean, and the pitch in hertz.
fn measure(samples: &[[i16; 2]]) -> [f64; 3] {
    let [left, right] = [0, 1].map(|side| {
        let levels = Vec::from_iter(samples[HEARD].iter().map(|pair| f64::from(pair[side])));
        let mean = levels.iter().sum::<f64>() / levels.len() as f64;
        Vec::from_iter(levels.iter().map(|level| level - mean))
    });
    let loudness =
        |levels: &[f64]| (levels.iter().map(|level| level * level).sum::<f64>() / levels.len() as f64).sqrt();
    let louder = if loudness(&left) > loudness(&right) { &left } else { &right };
    let threshold = loudness(louder) / 2.0;
    let clear = Vec::from_iter(louder.iter().enumerate().filter(|(_, level)| level.abs() > threshold));
    let rises =
        Vec::from_iter(clear.windows(2).filter(|pair| *pair[0].1 < 0.0 && *pair[1].1 > 0.0).map(|pair| pair[1].0));
    let pitch =
        if let [first, .., last] = rises[..] { ((rises.len() - 1) * RATE) as f64 / (last - first) as f64 } else { 0.0 };
    [loudness(&left), loudness(&right), pitch]
}

/// MAME 0.251 plays only the left of Flak Attack's YM2151, on both sides, and has the whole board louder.
fn corrected(name: &str, [left, right, pitch]: [f64; 3], others: &[(&str, [f64; 3])]) -> [f64; 3] {
    let contras = |side: &str| others.iter().find(|(name, _)| *name == format!("contra {side}")).unwrap().1;
    match name.strip_prefix("mx5000 ") {
        Some(side @ ("left" | "right")) => contras(side),
        Some(_) => [0.6 * left, 0.6 * right, pitch],
        None => [left, right, pitch],
    }
}

#[test]
fn every_voice_reaches_the_speakers_as_in_mame() {
    let recorded = fs::read_to_string(oracle::path("voices")).unwrap();
    let mames = Vec::from_iter(recorded.lines().map(|line| line.split_once(": ").unwrap()).map(|(name, figures)| {
        let mut figures = figures.split(' ').map(|figure| figure.parse::<f64>().unwrap());
        (name, [(); 3].map(|()| figures.next().unwrap()))
    }));
    let mut faults = Vec::new();
    for (name, set) in each_voice() {
        let (sender, samples) = mpsc::channel();
        let outputs =
            Outputs { sound: Box::new(move |samples| _ = sender.send(samples.to_vec())), ..Outputs::default() };
        let mut machine = bench::power_on(&set, Engine::Portable, 1, outputs);
        machine.run_until(Time::from_micros(330_000));
        let ours = measure(&Vec::from_iter(samples.try_iter().flatten()));
        let expected = corrected(&name, mames.iter().find(|(other, _)| *other == name).unwrap().1, &mames);
        assert!(expected[0] + expected[1] > 100.0 && expected[2] > 100.0, "{name} is a note");
        let is_close =
            |index: usize| (ours[index] - expected[index]).abs() <= 1.0 + expected[index] * [0.03, 0.03, 0.002][index];
        faults.extend((!(0..3).all(is_close)).then(|| format!("{name}: {ours:.1?} is not {expected:.1?}")));
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
#[ignore = "needs MAME 0.251"]
fn record_mames_voices() {
    let lines = each_voice().map(|(name, set)| {
        let folder = tempfile::tempdir().unwrap();
        set.write_folder(folder.path()).unwrap();
        let options =
            "-rompath . -skip_gameinfo -nothrottle -video none -sound none -str 1 -nocompressor -wavwrite out.wav";
        oracle::command(folder.path(), &Vec::from_iter([set.system.name].into_iter().chain(options.split(' '))));
        let levels = hound::WavReader::open(folder.path().join("out.wav")).unwrap().into_samples::<i16>();
        let [left, right, pitch] = measure(Vec::from_iter(levels.map(Result::unwrap)).as_chunks().0);
        format!("{name}: {left:.1} {right:.1} {pitch:.1}\n")
    });
    oracle::record("voices", &String::from_iter(lines));
}
