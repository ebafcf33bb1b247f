//! Records the songs, for the YMZ770 cannot play notes. The game's own band is compiled for the host, and says what
//! it plays in each frame.

use std::fs;
use std::process::Command;

use anyhow::{Context, Result, bail, ensure};

use super::sound::{Take, Voice};
use crate::amm::{Ending, RATE};
use crate::retrace::art::Art;
use crate::retrace::header;
use crate::retrace::sound::Sample;
use crate::sh_cc::demos_folder;

const VOICES: usize = 16;
const FRAME_RATE: usize = 60;
/// The level of one voice at full volume. The whole band stays under full scale.
const VOICE_LEVEL: f32 = 0.4;

/// The songs in the order of `playlist.h`.
pub fn record(art: &Art, samples: &[Sample]) -> Result<Vec<Take>> {
    let mut voices = [Voice::default(); VOICES];
    let (mut takes, mut tape, mut frames) = (Vec::new(), Vec::new(), 0);
    for line in listen(art, samples)?.lines() {
        let mut words = line.split(' ');
        let (verb, numbers) = (words.next(), words.map(str::parse).collect::<Result<Vec<usize>, _>>()?);
        match (verb.unwrap_or_default(), &numbers[..]) {
            ("play", &[voice, sample]) => voices[voice].start(&samples[sample]),
            ("pitch", &[voice, pitch]) => voices[voice].pitch = pitch as f64 / 4096.0,
            ("volume", &[voice, volume]) => voices[voice].level = VOICE_LEVEL * volume as f32 / 256.0,
            ("frame", []) => {
                frames += 1;
                tape.resize_with(frames * RATE as usize / FRAME_RATE, || voices.iter_mut().map(Voice::next).sum());
            }
            ("take", []) => (tape, frames) = (Vec::new(), 0),
            ("keep", &[repeats]) => {
                takes.push(Take {
                    sound: tape.clone(),
                    ending: if repeats == 0 { Ending::Stops } else { Ending::Loops },
                });
            }
            _ => bail!("the band said `{line}`"),
        }
    }
    Ok(takes)
}

fn listen(art: &Art, samples: &[Sample]) -> Result<String> {
    let scratch = tempfile::tempdir().context("cannot create a temporary folder")?;
    let [names, sine, band] = ["assets.h", "sine.c", "band"].map(|name| scratch.path().join(name));
    fs::write(names, header::names(art, samples))?;
    fs::write(&sine, header::sine_table())?;

    let mut compiler = Command::new("gcc");
    compiler.current_dir(demos_folder().join("retrace")).args(["-Igame", "-I"]).arg(scratch.path());
    compiler.args(["game/music.c", "game/songs.c", "cv1000/studio/listen.c"]).arg(sine).arg("-o").arg(&band);
    output_of(&mut compiler)?;
    output_of(&mut Command::new(band))
}

fn output_of(command: &mut Command) -> Result<String> {
    let program = command.get_program().display().to_string();
    let output = command.output().with_context(|| format!("cannot run {program}"))?;
    ensure!(output.status.success(), "{program} failed:\n{}", String::from_utf8_lossy(&output.stderr));
    Ok(String::from_utf8(output.stdout)?)
}
