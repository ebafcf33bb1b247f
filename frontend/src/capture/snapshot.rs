//! PNG snapshots, named and sized as MAME's.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use flyback_core::host::Frame;
use flyback_core::system::Rotation;

use crate::file::temporary_in;
use crate::{Error, picture};

/// One system's folder of snapshots.
pub struct Snapshots {
    folder: PathBuf,
    rotation: Rotation,
}

impl Snapshots {
    pub fn new(directory: &Path, system: &str, rotation: Rotation) -> Self {
        Self { folder: directory.join(system), rotation }
    }

    /// Proves that a snapshot can be saved.
    pub fn check(&self) -> Result<(), Error> {
        let probe = fs::create_dir_all(&self.folder).and_then(|()| temporary_in(&self.folder));
        probe.map(drop).map_err(Error::writing(&self.folder))
    }

    /// Saves `frame` pixel for pixel under the lowest free number, and gives its path.
    pub fn save(&self, frame: &Frame) -> Result<PathBuf, Error> {
        let mut turned = Frame::default();
        picture::rotate(frame, self.rotation, &mut turned);
        encode(&turned).and_then(|png| self.store(&png)).map_err(Error::writing(&self.folder))
    }

    fn store(&self, png: &[u8]) -> io::Result<PathBuf> {
        fs::create_dir_all(&self.folder)?;
        let mut file = temporary_in(&self.folder)?;
        file.write_all(png)?;
        let mut number = 0_u64;
        loop {
            // The rename itself tests the name, so two runs at once cannot take the same number.
            let path = self.folder.join(format!("{number:04}.png"));
            match file.persist_noclobber(&path) {
                Ok(_) => return Ok(path),
                Err(taken) if taken.error.kind() == io::ErrorKind::AlreadyExists => file = taken.file,
                Err(failed) => return Err(failed.error),
            }
            number += 1;
        }
    }
}

fn encode(frame: &Frame) -> io::Result<Vec<u8>> {
    let rgb = frame.pixels.iter().flat_map(|pixel| {
        let [_, red, green, blue] = pixel.to_be_bytes();
        [red, green, blue]
    });
    let mut png = Vec::new();
    let mut encoder = png::Encoder::new(&mut png, frame.width as u32, frame.height as u32);
    encoder.set_color(png::ColorType::Rgb);
    let mut writer = encoder.write_header()?;
    writer.write_image_data(&rgb.collect::<Vec<_>>())?;
    writer.finish()?;
    Ok(png)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_snapshot_is_turned_and_takes_the_lowest_free_number() {
        let directory = tempfile::tempdir().unwrap();
        let snapshots = Snapshots::new(directory.path(), "game", Rotation::Left);
        let frame = Frame { width: 2, height: 1, pixels: vec![0x01_0203, 0x04_0506] };
        let named = |name| directory.path().join("game").join(name);
        assert_eq!(snapshots.save(&frame).unwrap(), named("0000.png"));
        fs::write(named("0001.png"), "someone else's").unwrap();
        assert_eq!(snapshots.save(&frame).unwrap(), named("0002.png"));

        let png = io::Cursor::new(fs::read(named("0002.png")).unwrap());
        let mut rgb = [0; 6];
        let info = png::Decoder::new(png).read_info().unwrap().next_frame(&mut rgb).unwrap();
        assert_eq!((info.width, info.height, rgb), (1, 2, [4, 5, 6, 1, 2, 3]));
    }
}
