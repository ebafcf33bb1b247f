//! Retrace's instruments and sound effects, in no board's format.

mod effects;
mod instruments;
mod synth;

/// A recording whose peak is 1.
pub struct Sample {
    pub name: &'static str,
    /// Values a second when played unshifted. Instruments then sound an A.
    pub rate: u32,
    pub values: Vec<f32>,
    pub loops: bool,
}

pub fn synthesise() -> Vec<Sample> {
    instruments::samples().into_iter().chain(effects::samples()).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_sample_clicks_where_it_ends_or_loops() {
        for Sample { name, values, loops, .. } in synthesise() {
            let steepest = values.windows(2).map(|pair| (pair[1] - pair[0]).abs()).fold(0.0, f32::max);
            let (next, allowed) = if loops { (values[0], steepest * 1.05) } else { (0.0, 0.01) };
            assert!((values[values.len() - 1] - next).abs() <= allowed, "{name}");
        }
    }
}
