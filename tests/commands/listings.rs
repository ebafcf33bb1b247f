//! What holds for the whole list of systems.

use quick_xml::Reader;
use quick_xml::events::Event;

use crate::sandbox::Sandbox;

fn names() -> Vec<&'static str> {
    let mut names = Vec::from_iter(flyback_machines::systems().map(|system| system.name));
    names.sort();
    names
}

#[test]
fn every_system_passes_the_validity_checker() {
    let sandbox = Sandbox::new();
    let ended = sandbox.run("-validate");
    assert_eq!((&*ended.exits(0).stdout, &*ended.stderr), ("", ""));

    let told = sandbox.run("-validate -verbose").stderr;
    let checked = told.lines().filter_map(|line| line.strip_prefix("Validating driver ")?.split(' ').next());
    assert_eq!(Vec::from_iter(checked), names());
}

#[test]
fn with_no_pattern_a_list_has_every_system() {
    let sandbox = Sandbox::new();
    for (command, header, column) in [("-ll", 1, 0), ("-ls", 0, 0), ("-lb", 1, 1), ("-lslot", 2, 0), ("-lm", 2, 0)] {
        let ended = sandbox.run(command);
        // A system's further slots and media are indented.
        let rows = ended.exits(0).stdout.lines().skip(header).filter(|line| !line.starts_with(' '));
        let listed = rows.filter_map(|line| line.split_whitespace().nth(column));
        assert_eq!(Vec::from_iter(listed), names(), "{command}");
    }
}

#[test]
fn a_parser_finds_every_system_in_the_xml() {
    let ended = Sandbox::new().run("-listxml");
    assert!(ended.exits(0).stdout.starts_with("<?xml version=\"1.0\"?>\n<!DOCTYPE mame [\n"));
    let (mut reader, mut listed, mut dtd) = (Reader::from_str(&ended.stdout), Vec::new(), String::new());
    loop {
        match reader.read_event().unwrap() {
            Event::DocType(text) => dtd = String::from_utf8_lossy(&text).into(),
            Event::Start(tag) | Event::Empty(tag) => {
                let element = String::from_utf8_lossy(tag.name().into_inner());
                assert!(dtd.contains(&format!("<!ELEMENT {element} ")), "{element}");
                if element == "machine" {
                    let name = tag.try_get_attribute("name").unwrap().unwrap();
                    listed.push(String::from_utf8_lossy(&name.value).into_owned());
                }
            }
            Event::Eof => break,
            _ => {}
        }
    }
    assert_eq!(listed, names());
}

#[test]
#[cfg(unix)]
fn output_into_a_closed_pipe_ends_quietly() {
    let sandbox = Sandbox::new();
    for command in ["-listxml", "-listfull", "-listdevices", "-showconfig", "-showusage", "-help", ""] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let output = sandbox.command(command).stdout(writer).output().unwrap();
        assert_eq!((output.status.code(), &*output.stderr), (Some(0), &[][..]), "{command}");
    }
}
