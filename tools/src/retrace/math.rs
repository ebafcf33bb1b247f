//! Arithmetic that gives the same bits on every host.
//!
//! IEEE 754 fixes the results of `+ - * /`, `sqrt` and rounding, but `sin`, `exp` and `powf` come
//! from the platform's library and differ in the last bit. So the assets use only what is here.

use std::f32::consts::TAU;
use std::ops::{Add, Mul, Sub};

/// The sine of an angle given in whole turns.
pub fn sin(turns: f32) -> f32 {
    let centred = turns - turns.round();
    let folded = if centred.abs() > 0.25 { 0.5f32.copysign(centred) - centred } else { centred };
    let x = folded * TAU;
    let square = x * x;
    x * (1.0 - square / 6.0 * (1.0 - square / 20.0 * (1.0 - square / 42.0 * (1.0 - square / 72.0))))
}

pub fn cos(turns: f32) -> f32 {
    sin(turns + 0.25)
}

/// `x` squared `times` times over.
pub fn squared(x: f32, times: u32) -> f32 {
    (0..times).fold(x, |x, _| x * x)
}

/// Close to e to the power of `-x`, for `x` of 0 or more.
pub fn decay(x: f32) -> f32 {
    squared(1.0 / (1.0 + x / 64.0), 6)
}

pub fn length(x: f32, y: f32) -> f32 {
    (x * x + y * y).sqrt()
}

/// Turns the point (`x`, `y`) about the origin.
pub fn rotate(x: f32, y: f32, turns: f32) -> (f32, f32) {
    let (sin, cos) = (sin(turns), cos(turns));
    (x * cos - y * sin, x * sin + y * cos)
}

pub fn mix<T: Copy + Add<Output = T> + Sub<Output = T> + Mul<f32, Output = T>>(from: T, to: T, share: f32) -> T {
    from + (to - from) * share
}

/// Rises smoothly from 0 at `from` to 1 at `to`, which may lie either way round.
pub fn ease(from: f32, to: f32, x: f32) -> f32 {
    let t = ((x - from) / (to - from)).clamp(0.0, 1.0);
    t * t * (3.0 - 2.0 * t)
}

/// A fixed random number in 0..1 for each pair of integers.
pub fn random(a: i32, b: i32) -> f32 {
    let mut bits = (a as u32).wrapping_mul(0x9E37_79B1) ^ (b as u32).wrapping_add(77).wrapping_mul(0x6C8E_9CF5);
    for _ in 0..3 {
        bits = (bits ^ bits >> 15).wrapping_mul(0x2C93_A7D5);
    }
    (bits >> 8) as f32 / (1 << 24) as f32
}

/// Smooth noise in 0..1 that repeats every `period` along `x`.
pub fn noise(x: f32, y: f32, period: i32) -> f32 {
    let (column, row) = (x.floor(), y.floor());
    let corner = |right: i32, down: i32| random((column as i32 + right).rem_euclid(period), row as i32 + down);
    let across = |down| mix(corner(0, down), corner(1, down), ease(0.0, 1.0, x - column));
    mix(across(0), across(1), ease(0.0, 1.0, y - row))
}

/// Four octaves of [`noise`].
pub fn rough_noise(x: f32, y: f32, period: i32) -> f32 {
    let octave = |scale: i32| noise(x * scale as f32, (y + 17.0) * scale as f32, period * scale) / scale as f32;
    [1, 2, 4, 8].map(octave).iter().sum::<f32>() / 1.875
}

/// A point, a direction, or a colour with channels from 0 to 1.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Vec3 {
    pub x: f32,
    pub y: f32,
    pub z: f32,
}

pub const fn vec3(x: f32, y: f32, z: f32) -> Vec3 {
    Vec3 { x, y, z }
}

impl Vec3 {
    pub fn dot(self, other: Self) -> f32 {
        self.x * other.x + self.y * other.y + self.z * other.z
    }

    pub fn length(self) -> f32 {
        self.dot(self).sqrt()
    }

    pub fn unit(self) -> Self {
        self * (1.0 / self.length().max(f32::EPSILON))
    }

    pub fn zip(self, other: Self, combine: impl Fn(f32, f32) -> f32) -> Self {
        vec3(combine(self.x, other.x), combine(self.y, other.y), combine(self.z, other.z))
    }

    pub fn to_array(self) -> [f32; 3] {
        [self.x, self.y, self.z]
    }
}

impl Add for Vec3 {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        self.zip(other, f32::add)
    }
}

impl Sub for Vec3 {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        self.zip(other, f32::sub)
    }
}

impl Mul<f32> for Vec3 {
    type Output = Self;
    fn mul(self, factor: f32) -> Self {
        vec3(self.x * factor, self.y * factor, self.z * factor)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sine_follows_the_librarys_over_several_turns() {
        for step in -300..300 {
            let turns = step as f32 / 97.0;
            assert!((sin(turns) - (turns * TAU).sin()).abs() < 1e-4, "at {turns} turns");
        }
    }

    #[test]
    fn noise_repeats_so_that_a_layer_has_no_seam() {
        assert_eq!(rough_noise(0.25, 3.5, 8), rough_noise(8.25, 3.5, 8));
        assert_ne!(rough_noise(0.25, 3.5, 8), rough_noise(4.25, 3.5, 8));
    }
}
