use flyback_core::input::Control;

use super::*;

const TWO_WAYS: &[(&str, u32)] = &[];
const PORTS: &[Port] = &[
    Port { tag: "IN1", idle: 0xFF, fields: &[Field::control(1, Control::Up(1), ""), Field::switch(16, "", TWO_WAYS)] },
    Port {
        tag: "DSW1",
        idle: 0xC9,
        fields: &[
            Field::switch(3, "", TWO_WAYS),
            Field::switch(12, "", TWO_WAYS),
            Field::configuration(64, "", TWO_WAYS),
        ],
    },
];
const PACMAN: System =
    System { name: "pacman", ports: PORTS, ..System::on_board("", |_| Vec::new(), |_, _, _, _| unreachable!()) };

/// MAME 0.251 wrote these entries for Pac-Man with each switch at 0.
const FROM_MAME: &str = "\u{FEFF}<?xml version=\"1.0\"?>
<mameconfig version=\"10\">
    <system name=\"pacman\">
        <input>
            <port tag=\":IN1\" type=\"DIPSWITCH\" mask=\"16\" defvalue=\"16\" value=\"0\" />
            <port tag=\":DSW1\" type=\"DIPSWITCH\" mask=\"3\" defvalue=\"1\" value=\"0\" />
            <port tag=\":DSW1\" type=\"DIPSWITCH\" mask=\"12\" defvalue=\"8\" value=\"0\" />
            <port tag=\":DSW1\" type=\"CONFIG\" mask=\"64\" defvalue=\"64\" value=\"0\" />
        </input>
        <counters>
            <coins index=\"1\" number=\"7\" />
        </counters>
    </system>
</mameconfig>
";

/// With much that is not ours.
const BUSY: &str = "\u{FEFF}<?xml version=\"1.0\"?>
<!-- Zoë's -->
<mameconfig version=\"10\">
    <system name=\"pacman\">
        <input>
            <port tag=\":IN1\" type=\"P1_JOYSTICK_UP\" mask=\"1\" defvalue=\"1\" value=\"0\">
                <newseq type=\"standard\">
                    KEYCODE_I &amp; &lt; <![CDATA[<x>]]>
                </newseq>
            </port>
            <port tag=\":DSW1\" type=\"DIPSWITCH\" mask=\"3\" defvalue=\"2\" value=\"3\" />
            <port tag=\":DSW1\" type=\"DIPSWITCH\" mask=\"0xC\" defvalue=\"8\" value=\"4\" />
        </input>
        <counters>
            <coins index=\"0\" number=\"5\" />
            <coins index=\"9\" number=\"1\" />
        </counters>
        <device directory=\"Café &quot;&amp;&#10;\" />
    </system>
    <system name=\"puckman\">
        <counters>
            <coins index=\"0\" number=\"8\" />
        </counters>
    </system>
</mameconfig>
";

fn defaults() -> Values {
    Values { switches: vec![0xFF, 0xC9], coins: vec![0, 0] }
}

fn load(bytes: &[u8]) -> Result<(Element, Values), String> {
    let mut values = defaults();
    read(bytes, &PACMAN, &mut values).map(|document| (document, values))
}

#[test]
fn switches_and_counters_are_read_and_written_as_mame_has_them() {
    let (_, values) = load(FROM_MAME.as_bytes()).unwrap();
    assert_eq!(values, Values { switches: vec![0xEF, 0x80], coins: vec![0, 7] });
    let (mut document, _) = load(b"\n").unwrap();
    update(&mut document, &PACMAN, &defaults(), &values);
    assert_eq!(document.to_text(), FROM_MAME);
}

#[test]
fn all_that_is_not_ours_is_kept_in_any_encoding_and_line_ending() {
    let utf_16 = |text: &str, order: fn(u16) -> [u8; 2]| Vec::from_iter(text.encode_utf16().flat_map(order));
    let bare = BUSY.trim_start_matches('\u{FEFF}');
    let latin_1 = bare.replace("1.0\"", "1.0\" encoding=\"ISO-8859-1\"");
    for bytes in [
        BUSY.into(),
        bare.replace('\n', "\r\n").into(),
        bare.replace("\"Café &quot;&amp;&#10;\"", "'Café \"&amp;&#10;'").into(),
        utf_16(BUSY, u16::to_be_bytes),
        utf_16(bare, u16::to_le_bytes),
        latin_1.chars().map(|letter| letter as u8).collect(),
    ] {
        let (mut document, values) = load(&bytes).unwrap();
        assert_eq!(values, Values { switches: vec![0xFF, 0xC5], coins: vec![5, 0] });
        update(&mut document, &PACMAN, &values, &Values { switches: vec![0xFF, 0xCD], coins: vec![6, 0] });
        assert_eq!(document.to_text(), BUSY.replace("\"5\"", "\"6\"").replace("\"4\"", "\"12\""));
    }
}

#[test]
fn a_refusal_gives_the_cause() {
    for (text, cause) in [
        (BUSY.replace("\"10\"", "\"9\""), "it is not in version 10"),
        (BUSY.replace("\"5\"", "\"five\""), "number=\"five\" is not a number"),
        (BUSY.replace("</input>", "</output>"), "line 13: "),
        (BUSY.replace("</mameconfig>", ""), "the file ends inside <mameconfig>"),
        ("<a>".repeat(100_000), "nested more than 32 deep"),
        ("volume 3".into(), "no <mameconfig>"),
    ] {
        let error = load(text.as_bytes()).unwrap_err();
        assert!(error.contains(cause), "{error}");
    }
}

#[test]
fn a_damaged_file_is_refused_or_survives_being_written_again() {
    let (mut random, mut accepted) = (fastrand::Rng::with_seed(3), 0);
    for _ in 0..3000 {
        let mut bytes = BUSY.as_bytes().to_vec();
        for _ in 0..random.usize(1..4) {
            let (at, from) = (random.usize(..bytes.len() - 8), random.usize(..BUSY.len() - 8));
            let mut patch = BUSY.as_bytes()[from..][..random.usize(..8)].to_vec();
            patch.extend(random.bool().then(|| random.u8(..)));
            bytes.splice(at..at + random.usize(..8), patch);
        }
        if let Ok((document, values)) = load(&bytes) {
            accepted += 1;
            assert_eq!(load(document.to_text().as_bytes()).map(|(_, again)| again), Ok(values));
        }
    }
    assert!(accepted > 100, "{accepted}");
}
