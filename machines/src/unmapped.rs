//! The log's line for an access that nothing answers.

use flyback_core::bus::Slice;
use flyback_core::host::Log;

/// `written` is `None` for a read.
pub(crate) fn log_unmapped(log: Option<&Log>, slice: &Slice, address: u32, written: Option<u32>) {
    if let Some(log) = log {
        let access = written.map_or("read from".into(), |value| format!("write of {value:08X} to"));
        let _ = writeln!(log.lock(), "[{:.6} s] unmapped memory {access} {address:08X}", slice.now().seconds());
    }
}
