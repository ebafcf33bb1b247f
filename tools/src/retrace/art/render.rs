//! Turns a model into a sprite by marching a ray through each sample.

use super::Screen;
use super::image::{Image, OUTLINE, Rgb, WHITE, rgb};
use super::solid::{Paint, Solid};
use crate::retrace::math::{Vec3, ease, mix, squared, vec3};

const TOUCHING: f32 = 0.05;
const KEY_LIGHT: Vec3 = vec3(-0.35, -0.72, 0.6);
/// The low sun behind the action, which edges every hull from below.
const RIM_LIGHT: Vec3 = vec3(0.55, 0.8, -0.2);

/// Draws the parts, each first moved by `pose`.
pub fn render(screen: Screen, width: usize, height: usize, parts: &[Solid], pose: impl Fn(Solid) -> Solid) -> Image {
    let model = Model(parts.iter().cloned().map(pose).collect());
    let reach = width.max(height) as f32 / 2.0;
    screen.smooth(width, height, |x, y| model.hit(x, y, reach).map(|point| model.shade(point))).outlined(OUTLINE)
}

struct Model(Vec<Solid>);

impl Model {
    fn distance(&self, point: Vec3) -> f32 {
        self.0.iter().fold(f32::MAX, |least, part| least.min(part.distance(point)))
    }

    fn hit(&self, x: f32, y: f32, reach: f32) -> Option<Vec3> {
        let mut point = vec3(x, y, reach);
        while point.z > -reach {
            let distance = self.distance(point);
            if distance < TOUCHING {
                return Some(point);
            }
            point.z -= distance;
        }
        None
    }

    fn shade(&self, point: Vec3) -> Rgb {
        let nearest = self.0.iter().min_by(|a, b| a.distance(point).total_cmp(&b.distance(point)));
        let part = nearest.expect("a model that was hit has parts");
        let slope = |step: Vec3| part.distance(point + step * 0.1) - part.distance(point - step * 0.1);
        let normal = vec3(slope(vec3(1.0, 0.0, 0.0)), slope(vec3(0.0, 1.0, 0.0)), slope(vec3(0.0, 0.0, 1.0))).unit();
        match part.paint {
            Paint::Lamp(colour) => {
                mix(rgb(colour) * (0.65 + 0.45 * normal.z), WHITE, 0.85 * squared(normal.z.max(0.0), 3))
            }
            Paint::Metal(colour) => self.light(point, normal, rgb(colour)),
            Paint::Panels(colour, pitch) => {
                let in_seam = point.x.rem_euclid(pitch) < 1.0;
                self.light(point, normal, rgb(colour) * if in_seam { 0.5 } else { 1.0 })
            }
        }
    }

    fn light(&self, point: Vec3, normal: Vec3, colour: Rgb) -> Rgb {
        // How much room there is along a direction stands in for occlusion and for cast shadows.
        let room = |direction: Vec3, far: f32| self.distance(point + normal * 0.4 + direction * far) / far;
        let open = 0.35 + 0.65 * ease(0.0, 0.6, room(normal, 2.0));
        let unshadowed = 0.3 + 0.7 * ease(-0.1, 0.15, room(KEY_LIGHT, 2.5).min(room(KEY_LIGHT, 6.0)));

        let key = ease(-0.05, 1.0, normal.dot(KEY_LIGHT)) * unshadowed;
        let light = rgb(0x484888) * open + rgb(0xE8E0B8) * key;
        let gleam = squared(normal.dot((KEY_LIGHT + vec3(0.0, 0.0, 1.0)).unit()).max(0.0), 5) * unshadowed;
        let rim = ease(0.25, 0.9, normal.dot(RIM_LIGHT)) * open;
        let lit = colour.zip(light, |colour, light| colour * light) + WHITE * (0.55 * gleam) + rgb(0xC05030) * rim;
        lit.zip(WHITE, f32::min)
    }
}
