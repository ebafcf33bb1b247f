//! A set as loose files.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};

use super::{Listing, Member, Store, Visit, refusal};

/// Enough for a merged set that was unpacked with a folder around it. It also ends a loop of links.
const SUBFOLDER_DEPTH: u32 = 2;

#[derive(Default)]
struct Files {
    paths: Vec<PathBuf>,
}

pub fn list(folder: &Path) -> Listing {
    let (mut members, mut files) = (Vec::new(), Files::default());
    walk(folder, SUBFOLDER_DEPTH, &mut |path, size| {
        let inside = path.strip_prefix(folder).unwrap_or(&path);
        members.push(Member::new(members.len(), &inside.to_string_lossy(), size, None));
        files.paths.push(path);
    })?;
    Ok((members, Box::new(files)))
}

pub fn single(path: &Path) -> Listing {
    let metadata = path.metadata()?;
    if !metadata.is_file() {
        return Err(refusal("not an ordinary file"));
    }
    Ok((
        vec![Member::new(0, &path.to_string_lossy(), metadata.len(), None)],
        Box::new(Files { paths: vec![path.into()] }),
    ))
}

fn walk(folder: &Path, depth: u32, found: &mut dyn FnMut(PathBuf, u64)) -> io::Result<()> {
    let mut paths: Vec<_> = fs::read_dir(folder)?.flatten().map(|entry| entry.path()).collect();
    // Of names that differ only in case, this puts the lower-case one first, which is MAME's.
    paths.sort_unstable_by(|a, b| b.cmp(a));
    for path in paths {
        match path.metadata() {
            Ok(metadata) if metadata.is_file() => found(path, metadata.len()),
            // A locked subfolder does not spoil the files beside it.
            Ok(metadata) if metadata.is_dir() && depth > 0 => _ = walk(&path, depth - 1, found),
            _ => {}
        }
    }
    Ok(())
}

impl Store for Files {
    fn unpack(&self, members: &[&Member], visit: &mut Visit) -> io::Result<()> {
        members.iter().try_for_each(|member| visit(&mut File::open(&self.paths[member.index])?))
    }
}
