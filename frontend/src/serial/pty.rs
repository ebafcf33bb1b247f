//! `pty`: a pseudo-terminal, in raw mode until a program sets another.

use std::io;

use super::Peer;

#[cfg(not(unix))]
pub fn open() -> io::Result<Box<dyn Peer>> {
    Err(io::Error::other("this host has no pseudo-terminals"))
}

#[cfg(unix)]
pub fn open() -> io::Result<Box<dyn Peer>> {
    let pty = unix::Pty::new()?;
    crate::tell(format_args!("Serial line: the pty is {}", pty.master.name));
    Ok(Box::new(pty))
}

#[cfg(unix)]
pub mod unix {
    use std::io;
    use std::os::fd::OwnedFd;

    use nix::fcntl::{FcntlArg, OFlag, fcntl};
    use nix::sys::termios::{SetArg, cfmakeraw, tcgetattr, tcsetattr};

    use crate::serial::Peer;
    use crate::serial::file::Stream;

    pub struct Pty {
        pub master: Stream,
        /// While this is open, programs can come and go without hanging the master up.
        _slave: OwnedFd,
    }

    impl Pty {
        pub fn new() -> io::Result<Self> {
            let pair = nix::pty::openpty(None, None)?;
            let mut modes = tcgetattr(&pair.slave)?;
            cfmakeraw(&mut modes);
            tcsetattr(&pair.slave, SetArg::TCSANOW, &modes)?;
            fcntl(&pair.master, FcntlArg::F_SETFL(OFlag::O_NONBLOCK))?;
            let name = nix::unistd::ttyname(&pair.slave)?.display().to_string();
            Ok(Self {
                master: Stream { name, file: pair.master.into(), reads: true, writes: true },
                _slave: pair.slave,
            })
        }
    }

    impl Peer for Pty {
        fn receive(&mut self, buffer: &mut [u8]) -> usize {
            self.master.receive(buffer)
        }

        fn send(&mut self, bytes: &[u8]) -> usize {
            self.master.send(bytes)
        }
    }
}
