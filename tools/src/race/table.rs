//! The table of results.

use super::loads::{Load, Work};

/// A load's work a host second, in each round of the race.
pub struct Row {
    pub load: &'static Load,
    pub flyback: Vec<f64>,
    pub mame: Vec<f64>,
}

pub fn format(rows: &[Row]) -> String {
    align(["Load", "Unit", "Flyback", "MAME", "Ratio", "Target"], rows.iter().map(Row::cells))
}

pub fn align(heading: [&str; 6], rows: impl Iterator<Item = [String; 6]>) -> String {
    let lines: Vec<_> = [heading.map(String::from)].into_iter().chain(rows).collect();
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
        let [ratio, verdict] = ratio(&self.flyback, &self.mame, self.load.target);
        let (name, unit) = (self.load.name.into(), unit(self.load.work).into());
        [name, unit, summary(&self.flyback, 0), summary(&self.mame, 0), ratio, verdict]
    }
}

/// The ratio of two lists of scores, and whether it meets a target.
pub fn ratio(ours: &[f64], theirs: &[f64], target: Option<f64>) -> [String; 2] {
    // Each ratio is of two runs made back to back, which a passing load on the host slows alike.
    let ratios: Vec<_> = ours.iter().zip(theirs).map(|(ours, theirs)| ours / theirs).collect();
    let verdict = match target {
        Some(target) => format!("{target}x {}", if median(&ratios) >= target { "met" } else { "MISSED" }),
        None => "none".into(),
    };
    [summary(&ratios, 2), verdict]
}

pub fn unit(work: Work) -> &'static str {
    match work {
        Work::Rounds | Work::StrainingRounds { .. } => "rounds/s",
        Work::CheckedTime | Work::Time => "% speed",
    }
}

/// The median, then the least and the most.
pub fn summary(values: &[f64], decimals: usize) -> String {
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
