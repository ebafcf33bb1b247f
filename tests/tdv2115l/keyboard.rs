//! The keyboard, through its PROMs to the line.

use flyback_core::keyboard::HostKey::*;

use crate::rig::Rig;

/// Every code that one key and one modifier can send. The typist sends a line feed as a return.
pub fn typable() -> String {
    ('\0'..='\x7f').filter(|character| !"\n\x1e\x1f".contains(*character)).collect()
}

#[test]
fn every_character_reaches_the_line_as_its_own_code() {
    assert_eq!(Rig::new().type_text(&typable()).sent(), typable());
    assert_eq!(Rig::new().type_text("æøåÆØÅ£¬\n").sent(), "{|}[\\]#~\r");
}

#[test]
fn typing_slows_down_for_a_slow_line() {
    let mut rig = Rig::with(&[("SPEED", "0: 110"), ("RS-232 Parity checking", "On"), ("RS-232 data length", "8")]);
    assert_eq!(rig.type_text("aabbccddee").frames(6).sent(), "aabbccddee");
}

#[test]
fn either_shift_and_the_lock_shift_every_key() {
    let mut rig = Rig::new();
    assert_eq!(rig.tap(&[LeftShift, A]).tap(&[RightShift, Digit1]).tap(&[A]).sent(), "A!a");
    assert_eq!(rig.tap(&[CapsLock]).tap(&[A]).tap(&[Digit1]).sent(), "A!");
    assert!(rig.lamps().ends_with("SHIFT LOCK"));
    assert_eq!((rig.tap(&[CapsLock]).tap(&[A]).sent(), rig.lamps()), ("a".into(), "ON LINE, CARRIER".into()));
}

#[test]
fn all_cap_shifts_only_what_the_prom_calls_a_letter() {
    assert_eq!(Rig::with(&[("ALL CAP", "On")]).tap(&[A]).tap(&[Digit1]).sent(), "A1");
}

#[test]
fn a_code_with_its_top_bit_set_gives_no_strobe() {
    assert_eq!(Rig::new().tap(&[LeftControl, Digit1]).tap(&[LeftControl, C]).sent(), "\x03");
}

#[test]
fn keys_roll_over() {
    assert_eq!(Rig::new().tap(&[A, B, C]).sent(), "abc");
}

#[test]
fn a_held_key_repeats_after_800_ms_at_20_a_second_if_the_prom_lets_it() {
    let mut rig = Rig::new();
    assert_eq!(rig.hold(&[A]).frames(39).sent(), "a");
    assert_eq!(rig.frames(25).sent(), "a".repeat(10));
    assert_eq!(rig.hold(&[]).frames(5).hold(&[Enter]).frames(45).sent(), "\n");
}

#[test]
fn three_keys_can_wait_for_the_line_and_a_fourth_replaces_the_third() {
    assert_eq!(Rig::with(&[("SPEED", "0: 110")]).tap(&[A, B, C, D]).frames(12).sent(), "abd");
}
