//! `socket.HOST:PORT`: a TCP connection to that address or, if nothing answers there, from whoever calls it.

use std::io::{self, Read, Write};
use std::net::{SocketAddr, TcpListener, TcpStream, ToSocketAddrs};
use std::sync::Arc;
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use super::{Peer, is_passing};
use crate::tell;

const CONNECT_TIMEOUT: Duration = Duration::from_secs(3);
const REDIAL_PAUSE: Duration = Duration::from_millis(250);

pub fn open(address: &str) -> io::Result<Box<dyn Peer>> {
    let is_whole = |(host, port): (&str, &str)| !host.is_empty() && port.parse::<u16>().is_ok();
    if !address.rsplit_once(':').is_some_and(is_whole) {
        return Err(io::Error::other("it needs the form socket.HOST:PORT, with a port up to 65535"));
    }
    let addresses: Arc<[_]> = address.to_socket_addrs()?.collect();
    if let Some(stream) = dial(&addresses) {
        tell(format_args!("Serial line: connected to {address}"));
        let source = Source::Dialler { addresses, attempt: None, last: Instant::now() };
        return Ok(Box::new(Socket { source, stream: Some(stream), has_ended: false }));
    }
    let listener = TcpListener::bind(&addresses[..])
        .map_err(|error| io::Error::other(format!("nothing answers there, and it cannot be listened on: {error}")))?;
    listener.set_nonblocking(true)?;
    tell(format_args!("Serial line: listening on {}", listener.local_addr()?));
    Ok(Box::new(Socket { source: Source::Listener(listener), stream: None, has_ended: false }))
}

fn dial(addresses: &[SocketAddr]) -> Option<TcpStream> {
    let mut streams = addresses.iter().filter_map(|to| TcpStream::connect_timeout(to, CONNECT_TIMEOUT).ok());
    // A call to a free port of this host can be given that same port, and answer itself.
    streams.find(|stream| stream.local_addr().ok() != stream.peer_addr().ok()).and_then(prepare)
}

fn prepare(stream: TcpStream) -> Option<TcpStream> {
    stream.set_nonblocking(true).and_then(|()| stream.set_nodelay(true)).ok().map(|()| stream)
}

/// Where the next connection comes from.
enum Source {
    Listener(TcpListener),
    /// A call can take seconds, so each is made on a thread.
    Dialler {
        addresses: Arc<[SocketAddr]>,
        attempt: Option<JoinHandle<Option<TcpStream>>>,
        last: Instant,
    },
}

impl Source {
    fn poll(&mut self) -> Option<TcpStream> {
        match self {
            Self::Listener(listener) => prepare(listener.accept().ok()?.0),
            Self::Dialler { addresses, attempt, last } => {
                if attempt.is_none() && last.elapsed() >= REDIAL_PAUSE {
                    let addresses = Arc::clone(addresses);
                    (*attempt, *last) = (thread::Builder::new().spawn(move || dial(&addresses)).ok(), Instant::now());
                }
                attempt.take_if(|attempt| attempt.is_finished())?.join().ok()?
            }
        }
    }
}

struct Socket {
    source: Source,
    stream: Option<TcpStream>,
    /// All that the peer will send has been read. It may still be reading, until another takes its place.
    has_ended: bool,
}

impl Peer for Socket {
    fn receive(&mut self, buffer: &mut [u8]) -> usize {
        if (self.stream.is_none() || self.has_ended)
            && let Some(stream) = self.source.poll()
        {
            (self.stream, self.has_ended) = (Some(stream), false);
        }
        let Some(stream) = self.stream.as_mut().filter(|_| !self.has_ended) else { return 0 };
        // With no room, a peek still finds that the peer has gone.
        match if buffer.is_empty() { stream.peek(&mut [0]) } else { stream.read(buffer) } {
            Ok(count @ 1..) => return count.min(buffer.len()),
            Err(error) if is_passing(&error) => {}
            Ok(0) | Err(_) => self.has_ended = true,
        }
        0
    }

    fn send(&mut self, bytes: &[u8]) -> usize {
        match self.stream.as_mut().map(|stream| stream.write(bytes)) {
            Some(Ok(count)) => return count,
            // Until it has ended, what it sent before it went is still to be read.
            Some(Err(error)) if !is_passing(&error) && self.has_ended => self.stream = None,
            _ => {}
        }
        0
    }

    fn is_present(&self) -> bool {
        self.stream.is_some()
    }
}
