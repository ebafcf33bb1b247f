//! The loops for any host, which say what the others must do.

use super::{Brush, Canvas, Columns, FIRST_FADING_PEN, FRACTION_BITS, SOLID, Weight, pens_at, widen};

/// `colour` over `old`. Red and blue have room enough between them to share a multiplication.
#[inline(always)]
pub fn mix(old: u32, colour: u32, weight: u16) -> u32 {
    let channels =
        |mask: u32| ((colour & mask) * u32::from(weight) + (old & mask) * u32::from(SOLID - weight)) >> 8 & mask;
    channels(0xFF_00FF) | channels(0xFF00)
}

pub fn lay(job: &Columns, canvas: Canvas) {
    let Brush { deep, step, weight, rank } = job.brush;
    for ((&row, pixels), ranks) in job.rows.iter().zip(canvas.pixels).zip(canvas.ranks) {
        for column in job.columns {
            let (pens, palette) = (pens_at(&job.tiles[column.tile as usize..], row), job.palette(column));
            for (x, count) in (usize::from(column.x)..).zip(0..i32::from(column.width)) {
                let at = ((i32::from(column.start) + count * step) >> FRACTION_BITS) as usize;
                let pen = if deep { pens[at] } else { pens[at / 2] >> (4 - at % 2 * 4) & 0xF };
                if pen == 0 || rank.is_some_and(|rank| ranks.0[x] > rank.into()) {
                    continue;
                }
                if let Some(rank) = rank {
                    ranks.0[x] = rank.into();
                }
                let weight = match weight {
                    Weight::ByPen(_) if pen > FIRST_FADING_PEN => widen(!pen),
                    Weight::ByPen(weight) | Weight::Even(weight) => weight,
                };
                pixels.0[x] = mix(pixels.0[x], palette[usize::from(pen)], weight);
            }
        }
    }
}
