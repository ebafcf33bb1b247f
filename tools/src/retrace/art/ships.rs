//! The player's ship, the ordinary enemies and the pick-ups.

use super::render::render;
use super::solid::Paint::{Lamp, Metal, Panels};
use super::solid::{Paint, Solid, ball, cone, egg, hoop, plate};
use super::{Screen, Sheet};

pub const IVORY: Paint = Metal(0xE8ECF8);
pub const GUNMETAL: Paint = Metal(0x586080);
pub const CRIMSON: Paint = Metal(0xF03848);
pub const GOLD: Paint = Metal(0xFFC040);
pub const FURNACE: Paint = Lamp(0xFF7820);
const COBALT: Paint = Metal(0x2880FF);
const PHOSPHOR: Paint = Lamp(0x20FFB0);

/// Lays a plate flat as a pair of wings, drooping by `droop` turns.
fn wings(plate: Solid, droop: f32) -> Solid {
    plate.roll(droop - 0.25).both_sides()
}

pub fn sheets(screen: Screen) -> Vec<Sheet> {
    vec![
        Sheet::animated("PLAYER", 7, |t| render(screen, 64, 32, &player(), |part| part.roll(0.24 * t - 0.02))),
        Sheet::animated("OPTION", 8, |t| render(screen, 16, 16, &option(), |part| part.roll(t / 3.0).yaw(-0.06))),
        Sheet::animated("DART", 8, |t| render(screen, 32, 32, &dart(), |part| part.roll(t / 3.0).yaw(0.03))),
        Sheet::animated("SNIPER", 8, |t| render(screen, 32, 32, &sniper(), |part| part.roll(t / 2.0).yaw(0.03))),
        Sheet::animated("SPINNER", 8, |t| {
            render(screen, 64, 64, &spinner(), |part| part.spin(t / 6.0).yaw(-0.07).roll(0.04))
        }),
        Sheet::animated("WEAVER", 8, |t| render(screen, 64, 64, &weaver(t), |part| part.yaw(0.06).roll(0.05))),
        Sheet::animated("MINE", 8, |t| render(screen, 32, 32, &mine(), |part| part.yaw(t / 4.0).roll(0.08).spin(0.05))),
        Sheet::animated("COURIER", 8, |t| render(screen, 32, 32, &courier(), |part| part.roll(t / 4.0).yaw(0.05))),
        Sheet::still("GUNSHIP", render(screen, 64, 64, &gunship(), |part| part.roll(0.07).yaw(0.03))),
        Sheet::still("FLAGSHIP", render(screen, 128, 64, &flagship(), |part| part.roll(0.06).yaw(0.03))),
        Sheet::animated("GEM", 8, |t| render(screen, 16, 16, &gem(), |part| part.yaw(t / 2.0))),
    ]
}

fn player() -> Vec<Solid> {
    vec![
        egg(IVORY, 14.0, 4.0, 4.0).at(-1.0, 0.0, 0.0),
        cone(IVORY, (4.0, 3.4), (20.0, 0.7)).at(0.0, 0.5, 0.0),
        egg(PHOSPHOR, 6.0, 2.6, 2.4).at(4.0, -2.6, 0.0),
        wings(plate(IVORY, 1.2, &[(4, 2), (-9, 14), (-14, 14), (-11, 2)]), 0.03),
        wings(plate(COBALT, 1.8, &[(3, 13), (-8, 11), (-16, 12), (-15, 15)]), 0.03),
        wings(plate(COBALT, 0.9, &[(13, 1), (7, 6), (6, 1)]), 0.0),
        plate(COBALT, 1.0, &[(-5, -3), (-14, -10), (-17, -10), (-13, -2)]),
        cone(GUNMETAL, (-17.0, 2.0), (-6.0, 3.0)).at(0.0, 0.5, 3.4).both_sides(),
        hoop(GOLD, 2.4, 0.9).at(-13.0, 0.5, 3.4).both_sides(),
    ]
}

fn option() -> Vec<Solid> {
    vec![ball(PHOSPHOR, 3.3), plate(IVORY, 1.6, &[(5, 3), (-2, 6), (-6, 5), (-3, 3)]).repeated(3, Solid::roll)]
}

fn dart() -> Vec<Solid> {
    vec![
        cone(IVORY, (-14.0, 0.6), (-2.0, 4.2)),
        egg(GUNMETAL, 9.0, 4.4, 4.4).at(1.0, 0.0, 0.0),
        hoop(Lamp(0xFFD020), 4.0, 1.3).at(-2.0, 0.0, 0.0),
        plate(CRIMSON, 1.6, &[(0, 3), (-3, 9), (12, 12), (8, 3)]).repeated(3, Solid::roll),
        ball(FURNACE, 2.8).at(10.0, 0.0, 0.0),
    ]
}

fn spinner() -> Vec<Solid> {
    vec![
        ball(Lamp(0xFF30A0), 6.0).at(0.0, 0.0, 2.5),
        hoop(GOLD, 7.0, 1.8).yaw(0.25).at(0.0, 0.0, 3.0),
        egg(GUNMETAL, 13.0, 13.0, 3.5),
        plate(IVORY, 3.5, &[(9, -4), (16, -6), (23, 5), (10, 4)]).repeated(6, Solid::spin),
        ball(Lamp(0x30C0FF), 1.9).at(14.0, 0.0, 3.0).repeated(6, Solid::spin),
    ]
}

fn mine() -> Vec<Solid> {
    let spike = cone(IVORY, (6.0, 2.6), (13.5, 0.5));
    vec![
        ball(Lamp(0x40A0FF), 6.6),
        egg(Metal(0x9058F0), 7.6, 4.0, 7.6).at(0.0, 4.8, 0.0).above_and_below(),
        spike.clone().repeated(4, Solid::yaw),
        spike.spin(0.25).above_and_below(),
    ]
}

fn courier() -> Vec<Solid> {
    vec![
        egg(PHOSPHOR, 10.0, 6.5, 6.5),
        cone(GOLD, (-14.0, 2.0), (-7.0, 7.5)),
        cone(GOLD, (7.0, 7.5), (12.0, 4.0)),
        plate(IVORY, 1.6, &[(-8, 7), (-2, 10), (13, 11), (9, 7)]).repeated(4, Solid::roll),
    ]
}

fn gunship() -> Vec<Solid> {
    vec![
        plate(Panels(0xB8C0D8, 9.0), 7.0, &[(-29, 2), (-12, -8), (16, -10), (26, -4), (24, 7), (-14, 8)]),
        plate(CRIMSON, 2.6, &[(-19, 1), (-10, -5), (4, -5), (-2, 1)]).at(0.0, 0.0, 6.2),
        plate(GUNMETAL, 4.0, &[(-4, -7), (3, -16), (14, -16), (19, -7)]),
        egg(Lamp(0x30E0FF), 5.0, 1.6, 4.6).at(5.0, -13.0, 0.0),
        plate(CRIMSON, 1.5, &[(12, -10), (23, -24), (28, -24), (22, -6)]),
        plate(CRIMSON, 1.5, &[(6, 6), (19, 21), (24, 21), (20, 5)]),
        cone(GUNMETAL, (-28.0, 1.2), (-8.0, 1.8)).at(0.0, 10.0, 4.0).both_sides(),
        egg(GOLD, 8.0, 4.0, 7.0).at(-8.0, 9.0, 0.0),
        cone(Panels(0x707898, 4.0), (5.0, 4.0), (25.0, 5.5)).at(0.0, 1.0, 9.0).both_sides(),
        hoop(GOLD, 4.2, 1.5).at(6.0, 1.0, 9.0).both_sides(),
        egg(FURNACE, 5.0, 3.8, 3.8).at(25.0, 1.0, 9.0).both_sides(),
    ]
}

fn sniper() -> Vec<Solid> {
    vec![
        cone(GUNMETAL, (-14.0, 1.0), (0.0, 2.2)),
        ball(Lamp(0x30D0FF), 4.4).at(2.0, 0.0, 0.0),
        cone(GOLD, (4.0, 4.6), (11.0, 2.6)),
        plate(Metal(0x70B0FF), 2.2, &[(-13, 7), (2, 12), (12, 9), (4, 3)]).above_and_below(),
    ]
}

/// A gyroscope. `time` turns its hoops by half a turn and its claws by one claw.
fn weaver(time: f32) -> Vec<Solid> {
    let claw = plate(COBALT, 3.2, &[(15, -5), (22, -3), (25, 6), (15, 4)]);
    vec![
        ball(Lamp(0xFFA020), 7.5),
        hoop(IVORY, 11.0, 1.9).yaw(time / 2.0).spin(0.125),
        hoop(GOLD, 16.5, 2.2).yaw(0.25),
        claw.repeated(4, Solid::spin).spin(-time / 4.0),
        ball(Lamp(0xFFFFFF), 1.7).at(19.0, 0.0, 3.0).repeated(4, Solid::spin).spin(-time / 4.0),
    ]
}

fn flagship() -> Vec<Solid> {
    const AMETHYST: Paint = Metal(0x9058F0);
    vec![
        plate(Panels(0xC8D0E8, 11.0), 9.0, &[(-50, -1), (-24, -11), (26, -13), (42, -6), (40, 8), (-20, 8)]),
        plate(GUNMETAL, 7.0, &[(-36, 7), (34, 4), (28, 17), (-16, 16)]),
        plate(AMETHYST, 3.0, &[(-34, 0), (-20, -7), (2, -7), (-6, 0)]).at(0.0, 0.0, 8.0),
        plate(Panels(0x8890B0, 5.0), 5.5, &[(-6, -10), (3, -21), (20, -21), (27, -10)]),
        egg(Lamp(0xFF40A0), 7.0, 1.9, 6.4).at(7.0, -17.0, 0.0),
        plate(AMETHYST, 1.8, &[(20, -13), (36, -29), (43, -29), (35, -8)]),
        plate(AMETHYST, 1.8, &[(14, 14), (33, 28), (41, 28), (31, 10)]),
        egg(GOLD, 7.0, 4.5, 5.0).at(-17.0, -12.0, 0.0),
        cone(GUNMETAL, (-38.0, 1.1), (-18.0, 1.7)).at(0.0, -14.0, 2.0).both_sides(),
        cone(GUNMETAL, (-46.0, 1.5), (-14.0, 2.4)).at(0.0, 12.0, 6.0).both_sides(),
        hoop(GOLD, 2.4, 1.1).at(-38.0, 12.0, 6.0).both_sides(),
        ball(Lamp(0xB070FF), 4.6).at(2.0, 3.0, 8.0),
        hoop(GOLD, 5.4, 1.4).yaw(0.25).at(2.0, 3.0, 9.5),
        cone(Panels(0x707898, 4.0), (15.0, 5.0), (42.0, 7.0)).at(0.0, 0.0, 11.0).both_sides(),
        hoop(GOLD, 5.4, 1.7).at(16.0, 0.0, 11.0).both_sides(),
        egg(FURNACE, 9.0, 5.0, 5.0).at(42.0, 0.0, 11.0).both_sides(),
    ]
}

fn gem() -> Vec<Solid> {
    vec![plate(Lamp(0x20E890), 2.6, &[(0, -5), (4, 0), (0, 5), (-4, 0)])]
}
