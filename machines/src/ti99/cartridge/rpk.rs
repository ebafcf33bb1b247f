//! RPK files: zip archives of dumps, with a `layout.xml` that names the board and says what is in each socket.

use std::io::{Cursor, Read};

use flyback_core::xml::Element;
use flyback_devices::tmc0430;
use zip::ZipArchive;
use zip::result::ZipError;

use super::contents::{Contents, Ram};
use super::pcb::{BANK_SIZE, MAX_ROM_SIZE, Pcb};

const LAYOUT: &str = "layout.xml";
const MAX_LAYOUT_SIZE: usize = 1 << 20;
const MAX_GROM_SIZE: usize = 5 * tmc0430::SPAN;
const MAX_RAM_SIZE: usize = 4 * BANK_SIZE;

/// An error is a clause that gives the cause.
pub fn read(bytes: &[u8]) -> Result<Contents, String> {
    let mut archive = Archive::open(bytes)?;
    let layout = archive.read(LAYOUT, MAX_LAYOUT_SIZE)?;
    let layout = Element::parse(&layout).map_err(|cause| format!("{LAYOUT}, {}", cause.escape_debug()))?;
    let romset = child(&layout, "romset")?;
    let (resources, board) = (child(romset, "resources")?, child(child(romset, "configuration")?, "pcb")?);

    let mut contents = Contents { pcb: pcb(&attribute(board, "pcb", "type")?)?, ..Contents::NONE };
    let (mut second_rom, mut filled) = (Vec::new(), Vec::new());
    for socket in board.all("socket") {
        let id = attribute(socket, "socket", "id")?.to_ascii_lowercase();
        let uses = attribute(socket, "socket", "uses")?;
        let resource = |kind: &'static str| {
            let found = resources.all(kind).find(|it| it.get("id").is_some_and(|id| id.eq_ignore_ascii_case(&uses)));
            found.ok_or_else(|| format!("{LAYOUT} puts {uses:?} in {id}, but has no <{kind}> with that id"))
        };
        match id.as_str() {
            _ if filled.contains(&id) => return Err(format!("{LAYOUT} fills {id} twice")),
            "rom_socket" => contents.rom = archive.dump(resource("rom")?, MAX_ROM_SIZE)?,
            "rom2_socket" => second_rom = archive.dump(resource("rom")?, MAX_ROM_SIZE)?,
            "grom_socket" => contents.grom = archive.dump(resource("rom")?, MAX_GROM_SIZE)?,
            "ram_socket" => contents.ram = Some(ram(resource("ram")?)?),
            _ => return Err(format!("{LAYOUT} has the socket {id:?}, which no board has")),
        }
        filled.push(id);
    }
    if filled.is_empty() {
        return Err(format!("{LAYOUT} has no <socket>"));
    }
    if !second_rom.is_empty() {
        contents.rom.resize(BANK_SIZE, 0);
        contents.rom.extend(second_rom.iter().take(BANK_SIZE));
    }
    Ok(contents)
}

fn child<'a>(parent: &'a Element, name: &'a str) -> Result<&'a Element, String> {
    parent.all(name).next().ok_or_else(|| format!("{LAYOUT} has no <{name}> in its place"))
}

fn attribute(element: &Element, tag: &str, name: &str) -> Result<String, String> {
    element.get(name).map(Into::into).ok_or_else(|| format!("{LAYOUT} has a <{tag}> with no {name}"))
}

fn pcb(name: &str) -> Result<Pcb, String> {
    let found = Pcb::NAMES.iter().find(|(known, _)| known.eq_ignore_ascii_case(name));
    found.map(|&(_, pcb)| pcb).ok_or_else(|| {
        format!("the board type {name:?} is not supported. These are: {}", Pcb::NAMES.map(|(name, _)| name).join(", "))
    })
}

fn ram(resource: &Element) -> Result<Ram, String> {
    let length = attribute(resource, "ram", "length")?;
    let (digits, unit) = length.split_at(length.find(|it: char| !it.is_ascii_digit()).unwrap_or(length.len()));
    let unit = match unit.trim().to_ascii_lowercase().as_str() {
        "" => Some(1),
        "k" | "kb" | "kib" => Some(1 << 10),
        _ => None,
    };
    let size = digits.parse().ok().zip(unit).and_then(|(count, unit)| usize::checked_mul(count, unit));
    let size = size.filter(|size| (1..=MAX_RAM_SIZE).contains(size));
    let size = size.ok_or_else(|| format!("the RAM's length {length:?} is not from 1 to {}K", MAX_RAM_SIZE >> 10))?;

    let has_battery = resource.get("type").is_some_and(|kind| kind.eq_ignore_ascii_case("persistent"));
    let file = has_battery.then(|| attribute(resource, "ram", "file")).transpose()?;
    // The file is written, so its name must not lead out of the NVRAM folder.
    let is_plain = |name: &String| {
        let is_special = |it: char| it.is_control() || "/\\:".contains(it);
        (1..=128).contains(&name.len()) && !name.starts_with('.') && !name.contains(is_special)
    };
    match file {
        Some(name) if !is_plain(&name) => Err(format!("the RAM's file {name:?} is not a plain file name")),
        file => Ok(Ram { size, file }),
    }
}

struct Archive<'a>(ZipArchive<Cursor<&'a [u8]>>);

impl<'a> Archive<'a> {
    fn open(bytes: &'a [u8]) -> Result<Self, String> {
        ZipArchive::new(Cursor::new(bytes)).map(Self).map_err(|_| "it is cut short, or is not a zip archive".into())
    }

    /// As in MAME, neither letter case nor folders count. The least deep of several is taken.
    fn find(&self, name: &str) -> Option<usize> {
        let last_part = |path: &str| path.rsplit(['/', '\\']).next().unwrap_or_default().to_lowercase();
        let paths = (0..self.0.len()).filter_map(|index| Some((self.0.name_for_index(index)?.ok()?, index)));
        let found = paths.filter(|(path, _)| last_part(path) == last_part(name));
        found.min_by_key(|(path, _)| (!path.eq_ignore_ascii_case(name), path.len())).map(|(_, index)| index)
    }

    fn read(&mut self, name: &str, limit: usize) -> Result<Vec<u8>, String> {
        let index = self.find(name).ok_or_else(|| format!("it has no {name:?}"))?;
        let file = self.0.by_index(index).map_err(|error| match error {
            ZipError::CompressionMethodNotSupported(_) => format!("{name:?} is not packed with Deflate"),
            ZipError::UnsupportedArchive(reason) => format!("{name:?} cannot be unpacked: {reason}"),
            error => format!("{name:?} is damaged: {error}"),
        })?;
        let (size, mut bytes) = (file.size(), Vec::new());
        if size > limit as u64 {
            return Err(format!("{name:?} is over the limit of {} KiB", limit >> 10));
        }
        // Only a read that meets the end has its checksum tested.
        file.take(size + 1).read_to_end(&mut bytes).map_err(|error| format!("{name:?} is damaged: {error}"))?;
        if bytes.len() as u64 == size {
            Ok(bytes)
        } else {
            Err(format!("{name:?} is damaged: its size is not as listed"))
        }
    }

    /// The file of a `<rom>`, held to the checksums that it gives.
    fn dump(&mut self, resource: &Element, limit: usize) -> Result<Vec<u8>, String> {
        let name = attribute(resource, "rom", "file")?;
        let bytes = self.read(&name, limit)?;
        if bytes.is_empty() {
            return Err(format!("{name:?} is empty"));
        }
        let crc = format!("{:08x}", crc32fast::hash(&bytes));
        for (kind, found) in [("crc", crc), ("sha1", sha1_smol::Sha1::from(&bytes).digest().to_string())] {
            if let Some(stated) = resource.get(kind).filter(|stated| !stated.is_empty())
                && !stated.trim_start_matches('0').eq_ignore_ascii_case(found.trim_start_matches('0'))
            {
                return Err(format!("{name:?} has the {kind} {found}, but {LAYOUT} gives {stated:?}"));
            }
        }
        Ok(bytes)
    }
}
