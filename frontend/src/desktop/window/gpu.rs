//! Showing frames through the graphics driver, with `pixels`.
//!
//! Its own scaler knows only square pixels, which few boards have, so the last pass is ours.

use std::error::Error;
use std::sync::Arc;

use flyback_core::host::Frame;
use pixels::{Pixels, PixelsBuilder, SurfaceTexture, wgpu};

use super::canvas::Canvas;
use super::layout::Area;

pub struct Gpu {
    pixels: Pixels<'static>,
    canvas: Canvas,
    pipeline: wgpu::RenderPipeline,
    /// Ties the pipeline to the frame's texture, which is replaced when the frame's size changes.
    binding: wgpu::BindGroup,
    frame_size: (usize, usize),
    window_size: (u32, u32),
}

impl Gpu {
    pub fn new(canvas: Canvas) -> Result<Self, Box<dyn Error>> {
        let window = &canvas.window;
        let window_size = (window.inner_size().width.max(1), window.inner_size().height.max(1));
        let pixels = PixelsBuilder::new(1, 1, SurfaceTexture::new(window_size.0, window_size.1, Arc::clone(window)))
            // The bytes of a little-endian `0x00RRGGBB`.
            .texture_format(wgpu::TextureFormat::Bgra8UnormSrgb)
            // As in MAME. Waiting for the monitor would add up to a frame of lag.
            .enable_vsync(false)
            .build()?;
        let pipeline = pipeline(&pixels);
        let binding = bind(&pixels, &pipeline);
        Ok(Self { pixels, canvas, pipeline, binding, frame_size: (1, 1), window_size })
    }

    /// Whether the driver does a card's work on the CPU.
    pub fn is_imitated(&self) -> bool {
        self.pixels.adapter().get_info().device_type == wgpu::DeviceType::Cpu
    }

    pub fn draw(&mut self, frame: &Frame, window: (u32, u32), area: Area) -> Result<(), Box<dyn Error>> {
        self.canvas.cover(window);
        if std::mem::replace(&mut self.window_size, window) != window {
            self.pixels.resize_surface(window.0, window.1)?;
        }
        if std::mem::replace(&mut self.frame_size, (frame.width, frame.height)) != (frame.width, frame.height) {
            self.pixels.resize_buffer(frame.width as u32, frame.height as u32)?;
            self.binding = bind(&self.pixels, &self.pipeline);
        }
        for (bytes, pixel) in self.pixels.frame_mut().as_chunks_mut().0.iter_mut().zip(&frame.pixels) {
            *bytes = pixel.to_le_bytes();
        }
        Ok(self.pixels.render_with(|encoder, view, _| {
            let ops = wgpu::Operations { load: wgpu::LoadOp::Clear(wgpu::Color::BLACK), store: wgpu::StoreOp::Store };
            let target = wgpu::RenderPassColorAttachment { view, depth_slice: None, resolve_target: None, ops };
            let mut pass = encoder.begin_render_pass(&wgpu::RenderPassDescriptor {
                color_attachments: &[Some(target)],
                ..Default::default()
            });
            pass.set_pipeline(&self.pipeline);
            pass.set_bind_group(0, &self.binding, &[]);
            pass.set_viewport(area.x as f32, area.y as f32, area.width as f32, area.height as f32, 0.0, 1.0);
            pass.draw(0..3, 0..1);
            Ok(())
        })?)
    }
}

fn pipeline(pixels: &Pixels) -> wgpu::RenderPipeline {
    let module = &pixels.device().create_shader_module(wgpu::include_wgsl!("scale.wgsl"));
    pixels.device().create_render_pipeline(&wgpu::RenderPipelineDescriptor {
        label: None,
        layout: None,
        vertex: wgpu::VertexState { module, entry_point: None, compilation_options: Default::default(), buffers: &[] },
        fragment: Some(wgpu::FragmentState {
            module,
            entry_point: None,
            compilation_options: Default::default(),
            targets: &[Some(pixels.render_texture_format().into())],
        }),
        primitive: Default::default(),
        depth_stencil: None,
        multisample: Default::default(),
        multiview_mask: None,
        cache: None,
    })
}

fn bind(pixels: &Pixels, pipeline: &wgpu::RenderPipeline) -> wgpu::BindGroup {
    let view = pixels.texture().create_view(&Default::default());
    let sampler = pixels.device().create_sampler(&wgpu::SamplerDescriptor {
        mag_filter: wgpu::FilterMode::Linear,
        min_filter: wgpu::FilterMode::Linear,
        ..Default::default()
    });
    pixels.device().create_bind_group(&wgpu::BindGroupDescriptor {
        label: None,
        layout: &pipeline.get_bind_group_layout(0),
        entries: &[
            wgpu::BindGroupEntry { binding: 0, resource: wgpu::BindingResource::TextureView(&view) },
            wgpu::BindGroupEntry { binding: 1, resource: wgpu::BindingResource::Sampler(&sampler) },
        ],
    })
}
