//! The header and compression of states and replays, written from `docs/saving.md` and not from the product.

use std::io::{Read, Write};

use flate2::Compression;
use flate2::read::DeflateDecoder;
use flate2::write::DeflateEncoder;
use rmpv::Value;
use xxhash_rust::xxh3::xxh3_64;

pub const HEADER_SIZE: usize = 64;

/// The MessagePack in a file.
pub fn body(file: &[u8]) -> Value {
    let mut body = Vec::new();
    DeflateDecoder::new(&file[HEADER_SIZE..]).read_to_end(&mut body).unwrap();
    rmpv::decode::read_value(&mut &body[..]).unwrap()
}

pub fn encode(value: &Value) -> Vec<u8> {
    let mut bytes = Vec::new();
    rmpv::encode::write_value(&mut bytes, value).unwrap();
    bytes
}

/// `file` with another body, and a header to match.
pub fn with_body(file: &[u8], body: &[u8]) -> Vec<u8> {
    let mut encoder = DeflateEncoder::new(file[..HEADER_SIZE].to_vec(), Compression::fast());
    encoder.write_all(body).unwrap();
    let mut file = encoder.finish().unwrap();
    let sizes = [body.len(), file.len() - HEADER_SIZE].map(|size| (size as u32).to_le_bytes());
    file[48..56].copy_from_slice(sizes.as_flattened());
    seal(&mut file);
    file
}

/// Makes the hash right.
pub fn seal(file: &mut [u8]) {
    let hash = xxh3_64(&[&file[..56], &file[HEADER_SIZE..]].concat());
    file[56..HEADER_SIZE].copy_from_slice(&hash.to_le_bytes());
}

/// A field of a map.
pub fn field<'a>(map: &'a mut Value, name: &str) -> &'a mut Value {
    let Value::Map(fields) = map else { panic!("{name} is not in a map") };
    &mut fields.iter_mut().find(|(key, _)| key.as_str() == Some(name)).unwrap().1
}

/// The values directly inside another.
pub fn parts(value: &mut Value) -> Vec<(Option<&str>, &mut Value)> {
    match value {
        Value::Map(fields) => fields.iter_mut().map(|(key, value)| (key.as_str(), value)).collect(),
        Value::Array(items) => items.iter_mut().map(|item| (None, item)).collect(),
        _ => Vec::new(),
    }
}
