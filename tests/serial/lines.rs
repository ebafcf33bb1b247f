use std::io::{Read, Write};
use std::net::TcpStream;
use std::time::Duration;

use flyback_tools::tdv2115l_set::read_text;

use crate::sandbox::{Running, Sandbox};
use crate::{TI, sandbox};

/// Starts the TI on a free port, and gives the address.
fn listening(sandbox: &Sandbox, options: &str) -> (Running, String) {
    let line = format!("{TI} -video none -sound none -serl1 socket.127.0.0.1:0 {options}");
    let mut ti = Running::start(&mut sandbox.command(&line));
    let address = ti.until("the address", |ti| {
        Some(ti.printed("stderr").split_once("listening on ")?.1.split_once('\n')?.0.to_owned())
    });
    (ti, address)
}

fn top_row(sandbox: &Sandbox) -> String {
    let (_, rgb) = sandbox.png("snap/tdv2115l/0000.png");
    read_text(|pixel| rgb[3 * pixel + 1] != 0).remove(0)
}

#[test]
fn a_program_on_the_ti_talks_with_the_terminal_in_another_process() {
    // The terminal stops by its own clock, so on a busy host it may need a longer run.
    let is_done = |seconds| {
        let sandbox = sandbox();
        let (_ti, address) = listening(&sandbox, "-serl2 typed.txt");
        let line = format!("tdv2115l -video none -sound none -str {seconds} -bitb socket.{address} -ab hello");
        sandbox.run(&line).exits(0).says("connected to");
        let (shown, typed) = (top_row(&sandbox), sandbox.read("typed.txt"));
        assert!("READY HELLO".starts_with(&shown) && b"hello".starts_with(&typed), "{shown:?} {typed:?}");
        shown == "READY HELLO" && typed == b"hello"
    };
    assert!([2, 6, 30].into_iter().any(is_done));
}

#[test]
fn a_flood_is_answered_whole_and_its_replay_needs_no_peer() {
    let sandbox = sandbox();
    let (mut ti, address) = listening(&sandbox, "-drc_compare -record talk.inp -report live.json");
    let flood = "a flood of words, ".repeat(20);
    let mut peer = TcpStream::connect(address).unwrap();
    peer.set_read_timeout(Some(Duration::from_secs(120))).unwrap();
    peer.read_exact(&mut [0; "READY ".len()]).unwrap();
    peer.write_all(flood.as_bytes()).unwrap();
    let mut answer = vec![0; flood.len()];
    peer.read_exact(&mut answer).unwrap();
    assert_eq!(String::from_utf8_lossy(&answer), flood.to_uppercase());
    ti.signal("INT");
    ti.wait().exits(0);

    let play = "-bench 999 -playback talk.inp -exit_after_playback";
    let played = sandbox.report(&format!("{TI} {play} -drc_use_c -np 1 -serl2 heard.txt"));
    assert!(played["hashes"].is_object());
    assert_eq!(played["hashes"], sandbox.json("live.json")["hashes"]);
    assert_eq!(sandbox.read("heard.txt"), flood.as_bytes());
    sandbox.run(&format!("ti99_4a {play}")).exits(3).says("talk.inp: it was made with \"peb\" in -ioport");
}

#[test]
fn the_terminal_shows_a_file_and_leaves_it_as_it_was() {
    let sandbox = sandbox();
    sandbox.put("text", "from a file");
    sandbox.run("tdv2115l -bench 1 -bitb text -ab x").exits(0).says("reading text");
    assert_eq!((top_row(&sandbox), sandbox.read("text")), ("from a file".into(), b"from a file".into()));
    sandbox.run("tdv2115l -bench 1 -bitb pty").exits(0).says("the pty is /dev/pts/");
}
