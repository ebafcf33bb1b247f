//! The newest frame, on its way from a render worker to the window.

use flyback_core::host::Frame;
use parking_lot::Mutex;

/// Holds one frame. A window that falls behind skips frames, and never holds the machine up.
#[derive(Default)]
pub struct Mailbox(Mutex<Slot>);

#[derive(Default)]
struct Slot {
    frame: Frame,
    unread: bool,
}

impl Mailbox {
    /// Replaces the frame, and says whether the reader needs waking.
    pub fn post(&self, frame: &Frame) -> bool {
        let mut slot = self.0.lock();
        (slot.frame.width, slot.frame.height) = (frame.width, frame.height);
        slot.frame.pixels.clone_from(&frame.pixels);
        !std::mem::replace(&mut slot.unread, true)
    }

    /// Exchanges `frame` for a newer one, if there is one.
    pub fn collect(&self, frame: &mut Frame) {
        let mut slot = self.0.lock();
        if std::mem::take(&mut slot.unread) {
            std::mem::swap(frame, &mut slot.frame);
        }
    }
}
