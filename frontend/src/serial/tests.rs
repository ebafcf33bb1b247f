use std::fs;
use std::io::{Read, Write};
use std::net::{Shutdown, TcpListener, TcpStream};
use std::time::{Duration, Instant};

use super::*;

fn until(mut is_done: impl FnMut() -> bool) {
    let start = Instant::now();
    while !is_done() {
        assert!(start.elapsed() < Duration::from_secs(60), "it never happened");
        std::thread::sleep(Duration::from_micros(100));
    }
}

fn take(end: &mut FarEnd, count: usize) -> Vec<u8> {
    let mut bytes = Vec::new();
    until(|| {
        bytes.extend(end.receive((count - bytes.len()).min(4096)));
        bytes.len() == count
    });
    bytes
}

fn read<const N: usize>(mut from: impl Read) -> [u8; N] {
    let mut bytes = [0; N];
    from.read_exact(&mut bytes).unwrap();
    bytes
}

/// A far end that has called a server of ours.
fn calling() -> (FarEnd, TcpListener, TcpStream) {
    let server = TcpListener::bind("127.0.0.1:0").unwrap();
    let end = FarEnd::open(format!("socket.{}", server.local_addr().unwrap()).as_ref()).unwrap();
    let peer = server.accept().unwrap().0;
    (end, server, peer)
}

#[test]
fn with_no_one_to_call_it_listens_and_takes_one_peer_after_another() {
    let address = TcpListener::bind("127.0.0.1:0").unwrap().local_addr().unwrap();
    let mut end = FarEnd::open(format!("socket.{address}").as_ref()).unwrap();
    end.send(b"early");
    let mut first = TcpStream::connect(address).unwrap();
    first.write_all(b"one").unwrap();
    first.shutdown(Shutdown::Write).unwrap();
    assert_eq!(take(&mut end, 3), b"one");
    end.receive(1);
    end.send(b"!");
    assert_eq!(&read(first), b"early!");
    let mut second = TcpStream::connect(address).unwrap();
    second.write_all(b"two").unwrap();
    assert_eq!(take(&mut end, 3), b"two");
}

#[test]
fn a_server_that_hangs_up_is_called_again() {
    let (mut end, server, peer) = calling();
    drop(peer);
    let again = std::thread::spawn(move || server.accept().unwrap().0.write_all(b"back").unwrap());
    assert_eq!(take(&mut end, 4), b"back");
    again.join().unwrap();
}

#[test]
fn a_flood_comes_whole_and_in_order_even_after_its_sender_has_gone() {
    let (mut end, _server, mut peer) = calling();
    let flood = Vec::from_iter((0..1_000_000_u32).map(|index| (index % 251) as u8));
    let copy = flood.clone();
    let sender = std::thread::spawn(move || peer.write_all(&copy).unwrap());
    assert_eq!(end.receive(0), b"");
    assert!(take(&mut end, flood.len()) == flood);
    sender.join().unwrap();
}

#[test]
fn a_peer_that_does_not_read_lowers_cts_until_it_goes_and_memory_is_bounded() {
    let (mut end, _server, peer) = calling();
    let line = SerialLine::default();
    until(|| {
        end.send(&[0; 1 << 17]);
        end.has_lost
    });
    assert_eq!(end.unsent.len(), MAX_UNSENT);
    let lowered = Arrival::Handshake(Handshake { cts: false, ..Handshake::default() });
    assert_eq!(Vec::from_iter(arrivals(Some(&mut end), &line)), [lowered]);
    drop((peer, _server));
    until(|| {
        end.send(b"");
        arrivals(Some(&mut end), &line).next().is_none()
    });
}

#[test]
fn a_file_with_contents_is_only_read_and_a_new_one_is_written() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("line");
    FarEnd::open(&path).unwrap().send(b"kept");
    let mut end = FarEnd::open(&path).unwrap();
    end.send(b"lost");
    assert_eq!((end.receive(9), end.receive(9)), (b"kept".into(), vec![]));
    assert_eq!(fs::read(&path).unwrap(), b"kept");
}

#[test]
fn what_cannot_be_opened_is_named() {
    let error = |name: &str| FarEnd::open(name.as_ref()).err().unwrap().to_string();
    assert_eq!(error("."), "cannot attach . to a serial line: it is a folder");
    for name in ["socket.", "socket.127.0.0.1", "socket.:80", "socket.127.0.0.1:65536"] {
        assert!(error(name).contains("needs the form socket.HOST:PORT"), "{name}");
    }
}

#[cfg(unix)]
#[test]
fn programs_come_and_go_on_a_pty_and_bytes_cross_unchanged() {
    let pty = pty::unix::Pty::new().unwrap();
    let name = PathBuf::from(&pty.master.name);
    let mut end = FarEnd { name: name.clone(), peer: Box::new(pty), unsent: VecDeque::new(), has_lost: false };
    for _ in 0..2 {
        assert_eq!(end.receive(1), b"");
        let mut program = FarEnd::open(&name).unwrap();
        program.send(b"a\n");
        end.send(b"\r\x03");
        assert_eq!((take(&mut end, 2), take(&mut program, 2)), (b"a\n".into(), b"\r\x03".into()));
    }
}
