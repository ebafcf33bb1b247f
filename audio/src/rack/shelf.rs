//! A rack's units, as they live on the audio worker.

use flyback_core::time::Time;

use super::Route;
use super::lane::Lane;
use super::units::{AnyUnit, Command, Kind, UnitState};
use crate::mixer::{Source, Stream};

/// Where one stream of a unit goes.
struct Feed {
    lane: usize,
    routes: Vec<Route>,
    /// The samples that it has made in this job.
    made: usize,
}

struct Mounted {
    unit: AnyUnit,
    feeds: Vec<Feed>,
    commands: Vec<(Time, Command)>,
}

/// The lanes are in the order of the mixer's streams.
#[derive(Default)]
pub struct Shelf {
    units: Vec<Mounted>,
    lanes: Vec<Lane>,
}

impl Shelf {
    /// Gives the unit's index.
    pub fn add(&mut self, unit: AnyUnit, streams: &[(u32, &[Route])]) -> usize {
        let feeds = streams.iter().map(|&(rate, routes)| {
            let lane = self.lanes.iter().position(|lane| lane.rate() == rate).unwrap_or_else(|| {
                self.lanes.push(Lane::new(rate));
                self.lanes.len() - 1
            });
            self.lanes[lane].admit(routes);
            Feed { lane, routes: routes.to_vec(), made: 0 }
        });
        self.units.push(Mounted { unit, feeds: feeds.collect(), commands: Vec::new() });
        self.units.len() - 1
    }

    pub fn rates(&self) -> Vec<u32> {
        self.lanes.iter().map(Lane::rate).collect()
    }

    pub fn kinds(&self) -> Vec<Kind> {
        self.state().iter().map(UnitState::kind).collect()
    }

    pub fn state(&self) -> Vec<UnitState> {
        self.units.iter().map(|mounted| mounted.unit.state()).collect()
    }

    pub fn restore(&mut self, states: Vec<UnitState>) {
        for (mounted, state) in self.units.iter_mut().zip(states) {
            mounted.unit.restore(state);
        }
    }
}

impl Source for Shelf {
    type Command = (usize, Command);

    fn play(&mut self, commands: impl Iterator<Item = (Time, Self::Command)>, until: Time, streams: &mut [Stream]) {
        // A command from a CPU that trails another waits for those sent before it. Otherwise its place would depend on
        // where a job ended.
        let mut latest = Time::ZERO;
        for (time, (unit, command)) in commands {
            latest = latest.max(time);
            self.units[unit].commands.push((latest, command));
        }
        let until = until.max(latest);

        for Mounted { unit, feeds, commands } in &mut self.units {
            let mut render_until = |unit: &mut AnyUnit, time| {
                for (index, feed) in feeds.iter_mut().enumerate() {
                    let due = streams[feed.lane].missing(time);
                    if due > feed.made {
                        unit.render(index, &mut self.lanes[feed.lane].run(feed.made..due, &feed.routes));
                        feed.made = due;
                    }
                }
            };
            for (time, command) in commands.drain(..) {
                render_until(unit, time);
                unit.apply(command);
            }
            render_until(unit, until);
            feeds.iter_mut().for_each(|feed| feed.made = 0);
        }
        for (lane, stream) in self.lanes.iter_mut().zip(streams) {
            lane.drain_into(stream.extend_by(stream.missing(until)));
        }
    }
}
