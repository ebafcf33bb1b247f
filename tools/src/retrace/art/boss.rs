//! The boss: a cathode-ray tube built as a warship, with its screen for an eye.

use super::render::render;
use super::ships::{CRIMSON, FURNACE, GOLD, GUNMETAL, IVORY};
use super::solid::Paint::{Lamp, Metal, Panels};
use super::solid::{Solid, ball, cone, egg, hoop, plate};
use super::{Screen, Sheet};

/// Turned far enough towards the viewer to show the screen.
const YAW: f32 = 0.075;
const COPPER: u32 = 0xF08840;

pub fn sheets(screen: Screen) -> Vec<Sheet> {
    vec![
        Sheet::animated("BOSS", 8, |t| render(screen, 128, 128, &tube(t), |part| part.yaw(YAW))),
        Sheet::still("BOSS_WING_UP", render(screen, 128, 64, &wing(), |part| part.both_sides().roll(0.5))),
        Sheet::still("BOSS_WING_DOWN", render(screen, 128, 64, &wing(), |part| part)),
        Sheet::animated("POD", 8, |t| render(screen, 32, 32, &pod(), |part| part.roll(t / 4.0).yaw(0.1))),
    ]
}

/// `time` turns the vanes round the neck by one vane.
fn tube(time: f32) -> Vec<Solid> {
    let about_the_axis = |part: Solid, count| part.repeated(count, Solid::roll);
    vec![
        egg(Lamp(0xFF2060), 11.0, 24.0, 24.0).at(-35.0, 0.0, 0.0),
        egg(Metal(0x180820), 4.0, 13.0, 4.0).at(-44.0, 0.0, 0.0),
        hoop(GOLD, 25.0, 2.6).at(-37.0, 0.0, 0.0),
        cone(Panels(0x687098, 6.0), (-35.0, 30.0), (-22.0, 30.0)),
        cone(Panels(0xC8D0E8, 11.0), (-22.0, 29.0), (10.0, 12.0)),
        hoop(Lamp(0x30D0FF), 29.0, 1.4).at(-21.0, 0.0, 0.0),
        about_the_axis(plate(IVORY, 4.0, &[(-56, 27), (-34, 38), (-14, 36), (-24, 27)]), 6),
        about_the_axis(plate(CRIMSON, 3.0, &[(-18, 24), (-15, 33), (10, 22), (8, 10)]), 6),
        cone(Panels(COPPER, 2.0), (9.0, 18.0), (24.0, 14.0)),
        hoop(GUNMETAL, 16.0, 3.0).at(9.0, 0.0, 0.0),
        hoop(GOLD, 13.0, 2.5).at(25.0, 0.0, 0.0),
        cone(Lamp(0x9060FF), (24.0, 7.0), (50.0, 7.0)),
        about_the_axis(plate(IVORY, 2.2, &[(29, 7), (40, 25), (55, 30), (44, 7)]), 5).roll(time / 5.0),
        cone(Panels(0x687098, 4.0), (46.0, 9.0), (57.0, 11.0)),
        egg(FURNACE, 7.0, 8.0, 8.0).at(58.0, 0.0, 0.0),
    ]
}

/// The lower wing; its root is at the top.
fn wing() -> Vec<Solid> {
    vec![
        plate(GUNMETAL, 4.0, &[(-14, -30), (12, -30), (30, 4), (-8, 4)]),
        cone(Panels(COPPER, 2.0), (-28.0, 4.0), (0.0, 4.0)).spin(0.19).at(9.0, -1.0, 4.0),
        plate(Panels(0xC8D0E8, 13.0), 7.0, &[(-58, 8), (-22, -5), (34, -4), (46, 8), (20, 17), (-24, 16)]),
        plate(CRIMSON, 3.0, &[(-38, 9), (-18, 1), (10, 1), (2, 9)]).at(0.0, 0.0, 6.5),
        plate(CRIMSON, 2.5, &[(0, 12), (44, 29), (61, 29), (36, 6)]),
        plate(GOLD, 2.0, &[(24, -2), (56, -14), (42, 6)]),
        cone(GUNMETAL, (-52.0, 1.6), (-10.0, 3.0)).at(0.0, 18.0, 2.0),
        hoop(GOLD, 2.6, 1.2).at(-44.0, 18.0, 2.0),
        ball(Lamp(0x30D0FF), 4.0).at(20.0, 6.0, 6.0),
        hoop(GUNMETAL, 5.0, 1.4).yaw(0.25).at(20.0, 6.0, 7.0),
    ]
}

fn pod() -> Vec<Solid> {
    vec![
        ball(Lamp(0x30D0FF), 6.0).at(-2.0, 0.0, 0.0),
        cone(Panels(COPPER, 2.0), (0.0, 7.5), (8.0, 4.0)),
        plate(IVORY, 2.4, &[(-11, 6), (0, 12), (11, 9), (3, 6)]).repeated(4, Solid::roll),
    ]
}
