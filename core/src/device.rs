//! The device tree, which describes the chips that a board holds as plain fields.

use crate::slots::Refusal;
use crate::time::Clock;

/// What listings say that a device is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Role {
    /// It runs programs.
    Cpu,
    /// It makes sound.
    Sound,
    /// One channel of the cabinet's sound.
    Speaker,
    /// A raster monitor, whose clock is the pixel clock. Sizes are across and down, before any rotation.
    Screen {
        /// The picture at power-on.
        visible: [u32; 2],
        /// The whole sweep, blanking included.
        total: [u32; 2],
    },
    /// Anything else.
    Other,
}

/// One chip.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Device {
    /// The full path, such as `:scsi:1:cdrom`. The board itself is `:`.
    pub tag: String,
    /// What it is, by MAME's name if it has one, such as `Hitachi SH-2`.
    pub kind: &'static str,
    /// What it is for.
    pub role: Role,
    /// Its input clock.
    pub clock: Option<Clock>,
    /// The devices that must start first, as tags relative to this one.
    pub needs: &'static [&'static str],
}

impl Device {
    /// A device with no clock and no needs. `tag` is relative to the board.
    pub fn new(tag: &str, kind: &'static str) -> Self {
        Self { tag: resolve(ROOT, tag), kind, role: Role::Other, clock: None, needs: &[] }
    }

    /// A CPU.
    pub fn cpu(tag: &str, kind: &'static str, clock: Clock) -> Self {
        Self { role: Role::Cpu, ..Self::new(tag, kind).clocked(clock) }
    }

    /// A sound chip.
    pub fn sound(tag: &str, kind: &'static str, clock: Clock) -> Self {
        Self { role: Role::Sound, ..Self::new(tag, kind).clocked(clock) }
    }

    /// A speaker.
    pub fn speaker(tag: &str) -> Self {
        Self { role: Role::Speaker, ..Self::new(tag, "Speaker") }
    }

    /// A monitor. See [`Role::Screen`].
    pub fn screen(tag: &str, pixel_clock: Clock, visible: [u32; 2], total: [u32; 2]) -> Self {
        Self { role: Role::Screen { visible, total }, ..Self::new(tag, "Video Screen").clocked(pixel_clock) }
    }

    /// Gives it a clock.
    pub fn clocked(self, clock: Clock) -> Self {
        Self { clock: Some(clock), ..self }
    }

    /// Makes it start after others.
    pub fn needing(self, needs: &'static [&'static str]) -> Self {
        Self { needs, ..self }
    }
}

const ROOT: &str = ":";

/// The full path of `tag` as seen from the device `from`. A leading `:` is the board, and each `^` is an owner.
pub fn resolve(from: &str, tag: &str) -> String {
    let base = if tag.starts_with(':') { ROOT } else { from };
    let mut path: Vec<&str> = base.split(':').filter(|name| !name.is_empty()).collect();
    for step in tag.split_inclusive([':', '^']) {
        path.extend(Some(step.trim_end_matches([':', '^'])).filter(|name| !name.is_empty()));
        if step.ends_with('^') {
            path.pop();
        }
    }
    format!(":{}", path.join(":"))
}

/// A mistake in a board's description, or in what is plugged into it.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum DeviceError {
    /// Two devices have this tag.
    #[error("two devices are tagged {0}")]
    Duplicate(String),
    /// The first device is owned by, or needs, the second, which does not exist.
    #[error("device {0} needs {1}, which does not exist")]
    Missing(String, String),
    /// Each of these devices needs the next.
    #[error("devices need each other in order to start: {}", .0.join(" -> "))]
    Cycle(Vec<String>),
    /// The board cannot be built with its slot options or media.
    #[error(transparent)]
    Refused(#[from] Refusal),
}

/// A board's devices, checked, and in an order in which they can start.
#[derive(Clone, Debug)]
pub struct DeviceTree(Vec<Device>);

impl DeviceTree {
    /// Keeps the given order, but for moving each device's owner and needs ahead of it.
    pub fn new(devices: &[Device]) -> Result<Self, DeviceError> {
        let mut tree = Self(Vec::new());
        for (index, device) in devices.iter().enumerate() {
            if devices[..index].iter().any(|earlier| earlier.tag == device.tag) {
                return Err(DeviceError::Duplicate(device.tag.clone()));
            }
            tree.place(device, devices, &mut Vec::new())?;
        }
        Ok(tree)
    }

    fn place(&mut self, device: &Device, all: &[Device], waiting: &mut Vec<String>) -> Result<(), DeviceError> {
        if self.find(&device.tag).is_some() {
            return Ok(());
        }
        let seen = waiting.iter().position(|tag| *tag == device.tag);
        waiting.push(device.tag.clone());
        if let Some(first) = seen {
            return Err(DeviceError::Cycle(waiting.split_off(first)));
        }
        for tag in ["^"].iter().chain(device.needs).map(|tag| resolve(&device.tag, tag)).filter(|tag| tag != ROOT) {
            let needed = all.iter().find(|other| other.tag == tag);
            self.place(needed.ok_or_else(|| DeviceError::Missing(device.tag.clone(), tag))?, all, waiting)?;
        }
        waiting.pop();
        self.0.push(device.clone());
        Ok(())
    }

    /// The device with a tag that is relative to the board.
    pub fn find(&self, tag: &str) -> Option<&Device> {
        let tag = resolve(ROOT, tag);
        self.0.iter().find(|device| device.tag == tag)
    }

    /// Every device, in start order.
    pub fn iter(&self) -> impl Iterator<Item = &Device> {
        self.0.iter()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn tags_resolve_from_the_root_the_device_or_its_owner() {
        assert_eq!(resolve(":scsi:1", "cdrom"), ":scsi:1:cdrom");
        assert_eq!(resolve(":scsi:1", "^7"), ":scsi:7");
        assert_eq!(resolve(":scsi:1", "^^screen"), ":screen");
        assert_eq!(resolve(":scsi:1", ":maincpu"), ":maincpu");
        assert_eq!(resolve(":scsi", "1:cdrom^:disk"), ":scsi:1:disk");
        assert_eq!(resolve(":", "^"), ":");
    }

    #[test]
    fn a_device_starts_after_its_owner_and_its_needs() {
        let devices = [Device::new("a:b", "").needing(&[":c"]), Device::new("c", ""), Device::new("a", "")];
        let tree = DeviceTree::new(&devices).unwrap();
        assert_eq!(tree.iter().map(|device| device.tag.as_str()).collect::<Vec<_>>(), [":a", ":c", ":a:b"]);
    }

    #[test]
    fn mistakes_are_named() {
        let error = |devices: &[Device]| DeviceTree::new(devices).unwrap_err().to_string();
        let [a, b] = [Device::new("a", "").needing(&["^b"]), Device::new("b", "").needing(&["^a"])];
        assert_eq!(error(&[a.clone(), b]), "devices need each other in order to start: :a -> :b -> :a");
        assert_eq!(error(&[a]), "device :a needs :b, which does not exist");
        assert_eq!(error(&[Device::new("c", ""), Device::new(":c", "")]), "two devices are tagged :c");
    }
}
