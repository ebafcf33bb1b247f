//! The table of results.

use super::loads::{Load, Work};

/// A load's work a host second, in each round of the race.
pub struct Row {
    pub load: &'static Load,
    pub flyback: Vec<f64>,
    pub mame: Vec<f64>,
}

pub fn format(rows: &[Row]) -> String {
    let heading = ["Load", "Unit", "Flyback", "MAME", "Ratio", "Target"].map(String::from);
    let lines: Vec<_> = [heading].into_iter().chain(rows.iter().map(Row::cells)).collect();
    let width = |column: usize| lines.iter().map(|cells| cells[column].len()).max().unwrap_or(0);
    let mut table = String::new();
    for cells in &lines {
        let padded: Vec<_> =
            cells.iter().enumerate().map(|(column, cell)| format!("{cell:0$}", width(column))).collect();
        table += padded.join("   ").trim_end();
        table.push('\n');
    }
    table
}

impl Row {
    fn cells(&self) -> [String; 6] {
        // Each ratio is of two runs made back to back, which a passing load on the host slows alike.
        let ratios: Vec<_> = self.flyback.iter().zip(&self.mame).map(|(flyback, mame)| flyback / mame).collect();
        let verdict = match self.load.target {
            Some(target) => format!("{target}x {}", if median(&ratios) >= target { "met" } else { "MISSED" }),
            None => "none".into(),
        };
        let (name, unit) = (self.load.name.into(), unit(self.load.work).into());
        [name, unit, summary(&self.flyback, 0), summary(&self.mame, 0), summary(&ratios, 2), verdict]
    }
}

pub fn unit(work: Work) -> &'static str {
    match work {
        Work::Rounds => "rounds/s",
        Work::CheckedTime | Work::Time => "% speed",
    }
}

/// The median, then the least and the most.
fn summary(values: &[f64], decimals: usize) -> String {
    let least = values.iter().copied().fold(f64::INFINITY, f64::min);
    let most = values.iter().copied().fold(0.0, f64::max);
    format!("{:.decimals$} ({least:.decimals$}-{most:.decimals$})", median(values))
}

fn median(values: &[f64]) -> f64 {
    let mut sorted = values.to_vec();
    sorted.sort_by(f64::total_cmp);
    f64::midpoint(sorted[(sorted.len() - 1) / 2], sorted[sorted.len() / 2])
}

#[cfg(test)]
mod tests {
    use super::super::loads::LOADS;
    use super::*;

    #[test]
    fn a_target_is_judged_by_the_median_of_paired_ratios() {
        let rows = [
            Row { load: &LOADS[0], flyback: vec![900.0, 400.0, 300.0], mame: vec![100.0; 3] },
            Row { load: &LOADS[1], flyback: vec![200.0, 760.0], mame: vec![100.0, 200.0] },
        ];
        let expected = "\
Load    Unit       Flyback         MAME            Ratio              Target
cpu     rounds/s   400 (300-900)   100 (100-100)   4.00 (3.00-9.00)   4x met
scene   % speed    480 (200-760)   150 (100-200)   2.90 (2.00-3.80)   3x MISSED
";
        assert_eq!(format(&rows), expected);
    }
}
