//! The window that the graphics driver draws in.
//!
//! `pixels` retries for ever if a window is not the size that it was last told. Under X11 the window manager can
//! resize a window at any instant, so there the driver gets a child window, which only we resize.

use std::error::Error;
use std::sync::Arc;

use winit::dpi::PhysicalSize;
use winit::event_loop::ActiveEventLoop;
use winit::window::{Window, WindowAttributes};

pub struct Canvas {
    pub window: Arc<Window>,
    is_child: bool,
}

impl Canvas {
    pub fn new(events: &ActiveEventLoop, window: &Arc<Window>) -> Result<Self, Box<dyn Error>> {
        let Some(attributes) = child_of(window) else {
            return Ok(Self { window: Arc::clone(window), is_child: false });
        };
        let child = events.create_window(attributes)?;
        // Under the pointer, it would take a share of the focus events.
        child.set_cursor_hittest(false)?;
        Ok(Self { window: Arc::new(child), is_child: true })
    }

    /// Follows the outer window, which was last seen at `size`.
    pub fn cover(&self, size: (u32, u32)) {
        if self.is_child && self.window.inner_size() != size.into() {
            let _ = self.window.request_inner_size(PhysicalSize::<u32>::from(size));
        }
    }
}

#[cfg(all(unix, not(target_vendor = "apple")))]
fn child_of(window: &Window) -> Option<WindowAttributes> {
    use winit::platform::x11::WindowAttributesExtX11;
    use winit::raw_window_handle::{HasWindowHandle, RawWindowHandle};

    let RawWindowHandle::Xlib(parent) = window.window_handle().ok()?.as_raw() else { return None };
    Some(Window::default_attributes().with_title("").with_embed_parent_window(parent.window as u32))
}

#[cfg(not(all(unix, not(target_vendor = "apple"))))]
fn child_of(_: &Window) -> Option<WindowAttributes> {
    None
}
