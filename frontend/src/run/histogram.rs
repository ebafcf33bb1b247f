//! Frame times, in a fixed amount of memory however long the run.

use std::time::Duration;

use super::FrameTimes;

/// Each doubling of the time is cut into 2⁷ buckets, so that a bucket is under 1% wide.
const PRECISION_BITS: u32 = 7;
const BUCKETS: usize = bucket_of(u64::MAX) + 1;

/// Like a floating-point number: an exponent above the leading bits of `nanos`.
const fn bucket_of(nanos: u64) -> usize {
    let dropped_bits = (nanos | 1).ilog2().saturating_sub(PRECISION_BITS);
    ((dropped_bits as usize) << PRECISION_BITS) + (nanos >> dropped_bits) as usize
}

/// The shortest time in a bucket.
fn floor_of(bucket: usize) -> Duration {
    let dropped_bits = (bucket >> PRECISION_BITS).saturating_sub(1);
    Duration::from_nanos(((bucket - (dropped_bits << PRECISION_BITS)) as u64) << dropped_bits)
}

pub struct Histogram {
    counts: Vec<u64>,
    worst: Duration,
}

impl Default for Histogram {
    fn default() -> Self {
        Self { counts: vec![0; BUCKETS], worst: Duration::ZERO }
    }
}

impl Histogram {
    pub fn record(&mut self, time: Duration) {
        self.counts[bucket_of(time.as_nanos() as u64)] += 1;
        self.worst = self.worst.max(time);
    }

    pub fn count(&self) -> u64 {
        self.counts.iter().sum()
    }

    pub fn summary(&self) -> FrameTimes {
        FrameTimes { median: self.percentile(50), percentile_99: self.percentile(99), worst: self.worst }
    }

    fn percentile(&self, percent: u64) -> Duration {
        let rank = (self.count() * percent).div_ceil(100);
        let mut seen = 0;
        let bucket = self.counts.iter().position(|count| {
            seen += count;
            seen >= rank
        });
        bucket.map_or(self.worst, floor_of)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn percentiles_are_within_one_percent_of_a_sorted_list() {
        let mut random = fastrand::Rng::with_seed(1);
        for bits in 1..50 {
            let mut times: Vec<_> = (0..1000).map(|_| Duration::from_nanos(random.u64(..1 << bits))).collect();
            let mut histogram = Histogram::default();
            times.iter().for_each(|&time| histogram.record(time));
            times.sort();
            let summary = histogram.summary();
            for (found, exact) in [(summary.median, times[499]), (summary.percentile_99, times[989])] {
                assert!(found <= exact && exact - found <= exact / 100, "{found:?} for {exact:?}");
            }
            assert_eq!((summary.worst, histogram.count()), (times[999], 1000));
        }
    }
}
