//! The choice between the two ways of putting a picture in the window.

use std::error::Error;
use std::sync::Arc;

use flyback_core::host::Frame;
use winit::event_loop::ActiveEventLoop;
use winit::window::Window;

use super::canvas::Canvas;
use super::gpu::Gpu;
use super::layout::Area;
use super::soft::Soft;
use crate::{Video, tell};

pub enum Screen {
    Gpu(Box<Gpu>),
    Soft(Box<Soft>),
}

impl Screen {
    pub fn new(events: &ActiveEventLoop, window: &Arc<Window>, video: Video) -> Result<Self, Box<dyn Error>> {
        match (video != Video::Soft).then(|| Canvas::new(events, window).and_then(Gpu::new)) {
            // A driver that imitates a card takes several times the CPU that our own scaling does.
            Some(Ok(gpu)) if video == Video::Accelerated || !gpu.is_imitated() => return Ok(Self::Gpu(Box::new(gpu))),
            Some(Err(error)) if video == Video::Accelerated => {
                tell(format_args!("Warning: using -video soft, because the graphics driver says: {error}"));
            }
            _ => {}
        }
        Ok(Self::Soft(Box::new(Soft::new(window)?)))
    }

    /// Shows `frame` stretched over `area` of a window that is otherwise black. No size may be zero.
    pub fn draw(&mut self, frame: &Frame, window: (u32, u32), area: Area) -> Result<(), Box<dyn Error>> {
        match self {
            Self::Gpu(gpu) => gpu.draw(frame, window, area),
            Self::Soft(soft) => soft.draw(frame, window, area),
        }
    }
}
