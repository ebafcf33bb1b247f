//! The queue of a board's future events.

use serde::{Deserialize, Serialize};

use crate::time::Time;

/// Events in order of time, and then of insertion.
///
/// `E` is the board's own enum. Events are values rather than closures so that they save with the state.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Scheduler<E> {
    /// Latest first. A board has a handful of events, for which a sorted vector beats a heap.
    events: Vec<(Time, E)>,
}

impl<E> Default for Scheduler<E> {
    fn default() -> Self {
        Self { events: Vec::new() }
    }
}

impl<E: PartialEq> Scheduler<E> {
    /// Makes `event` due at `time`, in place of any earlier plan for it.
    ///
    /// From inside a bus access, also call [`Slice::end_by`](crate::bus::Slice::end_by).
    pub fn schedule(&mut self, event: E, time: Time) {
        self.cancel(&event);
        let later = self.events.partition_point(|(other, _)| *other > time);
        self.events.insert(later, (time, event));
    }

    /// Forgets `event`.
    pub fn cancel(&mut self, event: &E) {
        self.events.retain(|(_, other)| other != event);
    }

    /// When the next event is due.
    pub fn next_time(&self) -> Time {
        self.events.last().map_or(Time::NEVER, |(time, _)| *time)
    }

    /// Takes the next event if it is due by `now`, with the time it was due, which `now` may have overshot.
    pub fn pop_due(&mut self, now: Time) -> Option<(Time, E)> {
        self.events.pop_if(|(time, _)| *time <= now)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn due(scheduler: &mut Scheduler<char>, micros: u64) -> String {
        std::iter::from_fn(|| scheduler.pop_due(Time::from_micros(micros))).map(|(_, event)| event).collect()
    }

    #[test]
    fn events_come_by_time_and_then_by_insertion() {
        let mut scheduler = Scheduler::default();
        for (event, micros) in [('d', 9), ('b', 5), ('c', 5), ('a', 1)] {
            scheduler.schedule(event, Time::from_micros(micros));
        }
        assert_eq!(due(&mut scheduler, 5), "abc");
        assert_eq!(scheduler.next_time(), Time::from_micros(9));
    }

    #[test]
    fn scheduling_again_moves_an_event() {
        let mut scheduler = Scheduler::default();
        scheduler.schedule('a', Time::from_micros(1));
        scheduler.schedule('a', Time::from_micros(3));
        assert_eq!(due(&mut scheduler, 2), "");
        assert_eq!(due(&mut scheduler, 9), "a");
        assert_eq!(scheduler.next_time(), Time::NEVER);
    }
}
