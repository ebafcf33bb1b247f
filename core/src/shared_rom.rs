//! A large image that the emulation thread and a worker both read.

use std::ops::Deref;
use std::sync::Arc;

/// Bytes that clones share until one of them is changed.
///
/// A worker runs behind the emulation thread, so it must not see a change early. The first change therefore gives
/// the changer a copy of its own, and the worker is sent each change with its time, to make in its turn. A guest
/// that never programs its flash never pays for the copy, and one that does never waits for the worker.
#[derive(Clone, Default)]
pub struct SharedRom(Arc<Vec<u8>>);

impl SharedRom {
    /// Takes over `bytes` without copying them.
    pub fn new(bytes: Vec<u8>) -> Self {
        Self(Arc::new(bytes))
    }

    /// The bytes, to change. If a clone still shares them, they are copied first.
    pub fn make_mut(&mut self) -> &mut [u8] {
        Arc::make_mut(&mut self.0).as_mut_slice()
    }
}

impl Deref for SharedRom {
    type Target = [u8];

    #[inline]
    fn deref(&self) -> &[u8] {
        &self.0
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_first_change_copies_and_clones_do_not_see_it() {
        let mut ours = SharedRom::new(vec![1, 2]);
        let mut theirs = ours.clone();
        let original = ours.as_ptr();
        assert_eq!(theirs.as_ptr(), original);

        ours.make_mut()[0] = 3;
        assert_eq!((&*ours, &*theirs), (&[3, 2][..], &[1, 2][..]));

        let copy = ours.as_ptr();
        assert_eq!((ours.make_mut().as_ptr(), theirs.make_mut().as_ptr()), (copy, original));
    }
}
