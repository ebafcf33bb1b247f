// Stretches the frame over the viewport. Pixels stay sharp, and blend only where a window pixel straddles two.

@group(0) @binding(0) var frame: texture_2d<f32>;
@group(0) @binding(1) var bilinear: sampler;

struct Corner {
    @builtin(position) position: vec4f,
    // From (0, 0) at the picture's top left to (1, 1) at its bottom right.
    @location(0) place: vec2f,
}

// One triangle that is large enough to cover the viewport.
@vertex
fn corner(@builtin(vertex_index) index: u32) -> Corner {
    let place = 2.0 * vec2f(f32(index & 1u), f32(index >> 1u));
    return Corner(vec4f(2.0 * place.x - 1.0, 1.0 - 2.0 * place.y, 0.0, 1.0), place);
}

@fragment
fn shade(at: Corner) -> @location(0) vec4f {
    let size = vec2f(textureDimensions(frame));
    let texel = at.place * size;
    // Within half a window pixel of the nearest edge between texels, slide from one's centre to the other's.
    let edge = round(texel);
    let slide = clamp((texel - edge) / min(fwidth(texel), vec2f(1.0)), vec2f(-0.5), vec2f(0.5));
    return vec4f(textureSample(frame, bilinear, (edge + slide) / size).rgb, 1.0);
}
