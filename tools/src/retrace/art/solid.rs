//! Solids for building ships, each a function that gives the distance to its surface.
//!
//! Units are pixels. X points right, Y down and Z at the viewer. Angles are in turns.

use std::rc::Rc;

use crate::retrace::math::{Vec3, cos, length, mix, sin, vec3};

/// How a surface looks.
#[derive(Clone, Copy)]
pub enum Paint {
    Metal(u32),
    /// Metal with seams across it, this many pixels apart.
    Panels(u32, f32),
    /// Shines by itself, whiter where it faces the viewer.
    Lamp(u32),
}

#[derive(Clone)]
pub struct Solid {
    distance: Rc<dyn Fn(Vec3) -> f32>,
    pub paint: Paint,
}

fn solid(paint: Paint, distance: impl Fn(Vec3) -> f32 + 'static) -> Solid {
    Solid { distance: Rc::new(distance), paint }
}

/// An ellipsoid with these three radii.
pub fn egg(paint: Paint, x: f32, y: f32, z: f32) -> Solid {
    let smallest = x.min(y).min(z);
    solid(paint, move |p| (vec3(p.x / x, p.y / y, p.z / z).length() - 1.0) * smallest)
}

pub fn ball(paint: Paint, radius: f32) -> Solid {
    egg(paint, radius, radius, radius)
}

/// A cut cone about the X axis. Each end is (x, radius), the left one first.
pub fn cone(paint: Paint, left: (f32, f32), right: (f32, f32)) -> Solid {
    let slant = (right.0 - left.0) / length(right.0 - left.0, right.1 - left.1);
    solid(paint, move |p| {
        let radius = mix(left.1, right.1, (p.x - left.0) / (right.0 - left.0));
        ((length(p.y, p.z) - radius) * slant).max(left.0 - p.x).max(p.x - right.0)
    })
}

/// A torus about the X axis.
pub fn hoop(paint: Paint, radius: f32, thickness: f32) -> Solid {
    solid(paint, move |p| length(length(p.y, p.z) - radius, p.x) - thickness)
}

/// A convex slab of armour that faces the viewer, `depth` thick each way, with bevelled edges.
pub fn plate(paint: Paint, depth: f32, corners: &[(i32, i32)]) -> Solid {
    let corners: Vec<Vec3> = corners.iter().map(|&(x, y)| vec3(x as f32, y as f32, 0.0)).collect();
    let middle = corners.iter().fold(Vec3::default(), |sum, &corner| sum + corner) * (1.0 / corners.len() as f32);
    let edge = |(&from, &to): (&Vec3, &Vec3)| {
        let normal = vec3(to.y - from.y, from.x - to.x, 0.0).unit();
        (from, normal * normal.dot(from - middle).signum())
    };
    let edges: Vec<_> = corners.iter().zip(corners.iter().cycle().skip(1)).map(edge).collect();
    solid(paint, move |p| {
        let outside = edges.iter().fold(f32::MIN, |most, &(corner, normal)| most.max(normal.dot(p - corner)));
        let bevel = (outside + p.z.abs() - depth * 0.35) * 0.7;
        outside.max(p.z.abs() - depth).max(bevel)
    })
}

impl Solid {
    pub fn distance(&self, point: Vec3) -> f32 {
        (self.distance)(point)
    }

    /// `to_local` maps a point of the world into the solid's old space.
    fn warp(self, to_local: impl Fn(Vec3) -> Vec3 + 'static) -> Self {
        solid(self.paint, move |p| self.distance(to_local(p)))
    }

    pub fn at(self, x: f32, y: f32, z: f32) -> Self {
        self.warp(move |p| p - vec3(x, y, z))
    }

    /// About the X axis; a positive angle tips the top towards the viewer.
    pub fn roll(self, turns: f32) -> Self {
        let (sin, cos) = (sin(turns), cos(turns));
        self.warp(move |p| vec3(p.x, p.y * cos - p.z * sin, p.y * sin + p.z * cos))
    }

    /// About the Y axis; a positive angle brings the left end towards the viewer.
    pub fn yaw(self, turns: f32) -> Self {
        let (sin, cos) = (sin(turns), cos(turns));
        self.warp(move |p| vec3(p.x * cos - p.z * sin, p.y, p.x * sin + p.z * cos))
    }

    /// About the Z axis, clockwise.
    pub fn spin(self, turns: f32) -> Self {
        let (sin, cos) = (sin(turns), cos(turns));
        self.warp(move |p| vec3(p.x * cos + p.y * sin, p.y * cos - p.x * sin, p.z))
    }

    /// Mirrors the lower half into the upper.
    pub fn above_and_below(self) -> Self {
        self.warp(|p| vec3(p.x, p.y.abs(), p.z))
    }

    /// Mirrors the near half into the far.
    pub fn both_sides(self) -> Self {
        self.warp(|p| vec3(p.x, p.y, p.z.abs()))
    }

    /// `count` copies spread evenly over a turn by `turn`, which is `roll`, `yaw` or `spin`.
    pub fn repeated(self, count: usize, turn: fn(Self, f32) -> Self) -> Self {
        let copies: Vec<_> = (0..count).map(|index| turn(self.clone(), index as f32 / count as f32)).collect();
        solid(self.paint, move |p| copies.iter().fold(f32::MAX, |least, copy| least.min(copy.distance(p))))
    }
}
