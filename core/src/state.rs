//! The encoding of saved state: MessagePack with every field under its name.

use std::borrow::Cow;

use serde::{Deserialize, Serialize};
use xxhash_rust::xxh3::Xxh3;

/// Why a state was refused.
#[derive(Debug, thiserror::Error)]
pub enum StateError {
    /// The bytes are not this board's fields.
    #[error("the state is damaged or is another system's: {0}")]
    Damaged(String),
    /// The named part has a size or value that the hardware cannot have.
    #[error("the state's {0} does not fit this system")]
    Invalid(&'static str),
}

/// A large run of bytes in a state. Saving borrows it from the chip and loading from the encoded state, so neither
/// makes a copy on the way. A field that holds one needs `#[serde(borrow)]`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Blob<'a>(#[serde(borrow, with = "serde_bytes")] pub Cow<'a, [u8]>);

/// Encodes a chip's or a board's state.
pub fn encode(state: &impl Serialize) -> Vec<u8> {
    let mut bytes = Vec::new();
    encode_into(state, &mut bytes);
    bytes
}

/// Appends what [`encode`] would give.
pub fn encode_into(state: &impl Serialize, bytes: &mut Vec<u8>) {
    rmp_serde::encode::write_named(bytes, state).expect("derived state always encodes");
}

/// Decodes what [`encode`] gave.
pub fn decode<'a, T: Deserialize<'a>>(bytes: &'a [u8]) -> Result<T, StateError> {
    rmp_serde::from_slice(bytes).map_err(|error| StateError::Damaged(error.to_string()))
}

/// A running XXH3 hash, as used for the hashes of state, picture and sound.
#[derive(Clone, Default)]
pub struct Digest(Xxh3);

impl Digest {
    /// The hash of one piece of data.
    pub fn of(bytes: &[u8]) -> u64 {
        xxhash_rust::xxh3::xxh3_64(bytes)
    }

    /// Takes in more data.
    pub fn update(&mut self, bytes: &[u8]) {
        self.0.update(bytes);
    }

    /// The hash of all the data so far.
    pub fn value(&self) -> u64 {
        self.0.digest()
    }
}
