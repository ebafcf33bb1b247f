//! Choosing the member of a folder or an archive that stands for each ROM, and reading it.
//!
//! An archive's directory gives checksums, but may be wrong, and a loose file has none until it is read. So the search
//! goes in rounds: choose by what is known, read all the choices at once, and choose again. An ordinary set is read in
//! one round, and each byte once.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};
use std::io;
use std::num::NonZeroUsize;

use flyback_core::rom::{RomFault, RomFile};

use super::library::{Opened, Route};
use super::parallel;
use super::place::{Member, Place};

/// A file, and where to look for it.
pub type Request<'a> = (&'a RomFile, &'a Route);

/// Follows the reading, from any thread.
pub trait Watcher: Sync {
    /// This many more bytes will be read.
    fn expect(&self, _bytes: u64) {}

    /// This many more have been. An error abandons the file.
    fn advance(&self, _bytes: u64) -> io::Result<()> {
        Ok(())
    }
}

impl Watcher for () {}

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
struct Id {
    place: usize,
    member: usize,
}

enum Choice {
    /// This is the best member so far.
    Take(Id),
    /// Any of these might have the checksum.
    Measure(Vec<Id>),
    Fail(RomFault),
}

pub struct Search<'a> {
    places: &'a [Opened],
    threads: NonZeroUsize,
    watcher: &'a dyn Watcher,
    /// The true CRC-32 of each member that has been read, or why it could not be.
    measured: HashMap<Id, Result<u32, String>>,
    /// The chosen members' bytes. `None` when only checksums are wanted.
    contents: Option<HashMap<Id, Vec<u8>>>,
}

impl<'a> Search<'a> {
    /// The contents of each file.
    pub fn contents(places: &[Opened], requests: &[Request], threads: NonZeroUsize) -> Vec<Result<Vec<u8>, RomFault>> {
        let mut search =
            Search { places, threads, watcher: &(), measured: HashMap::new(), contents: Some(HashMap::new()) };
        let chosen = search.run(requests);
        let mut contents = search.contents.unwrap_or_default();
        let hand_over = |(index, choice): (usize, &Result<Id, RomFault>)| {
            let id = choice.clone()?;
            // Two chips can hold the same bytes.
            let is_last = !chosen[index + 1..].contains(choice);
            let bytes = if is_last { contents.remove(&id) } else { contents.get(&id).cloned() };
            Ok(bytes.expect("a search ends when its choices are read"))
        };
        chosen.iter().enumerate().map(hand_over).collect()
    }

    /// The CRC-32 of what [`Self::contents`] would give.
    pub fn checksums(
        places: &[Opened],
        requests: &[Request],
        threads: NonZeroUsize,
        watcher: &dyn Watcher,
    ) -> Vec<Result<u32, RomFault>> {
        let mut search = Search { places, threads, watcher, measured: HashMap::new(), contents: None };
        let chosen = search.run(requests);
        chosen.into_iter().map(|id| search.measured[&id?].clone().map_err(RomFault::Unreadable)).collect()
    }

    fn run(&mut self, requests: &[Request]) -> Vec<Result<Id, RomFault>> {
        loop {
            let (mut chosen, mut taken, mut measure) = (Vec::new(), HashSet::new(), BTreeSet::new());
            for &(file, route) in requests {
                let choice = route.groups.iter().find_map(|group| self.choose(file, route.sets[0], group));
                match choice.unwrap_or_else(|| Choice::Fail(RomFault::Missing(route.sets.join(" ")))) {
                    Choice::Take(id) if self.is_read(id) => chosen.push(Ok(id)),
                    Choice::Take(id) => _ = taken.insert(id),
                    Choice::Measure(ids) => measure.extend(ids),
                    Choice::Fail(fault) => chosen.push(Err(fault)),
                }
            }
            if chosen.len() == requests.len() {
                return chosen;
            }
            measure.extend(&taken);
            self.read(&measure, &taken);
        }
    }

    /// `None` if nothing in `group` has to do with the file.
    fn choose(&self, file: &RomFile, set: &str, group: &[usize]) -> Option<Choice> {
        let all = group.iter().flat_map(|&place| {
            let count = self.places[place].as_ref().map_or(0, |place| place.members.len());
            (0..count).map(move |member| Id { place, member })
        });
        let fits = |id: &Id| self.member(*id).size == u64::from(file.size);
        let mut named = Vec::from_iter(all.clone().filter(|&id| self.member(id).name.eq_ignore_ascii_case(file.name)));
        // A merged set keeps each clone's files in a folder of that name, and the parent's at the top.
        named.sort_by_key(|&id| {
            let folder = &self.member(id).folder;
            let order = group.iter().position(|&place| place == id.place);
            (order, !folder.eq_ignore_ascii_case(set), !folder.is_empty())
        });
        let by_name = named.iter().copied().filter(fits).find(|&id| self.damage(id).is_none());

        if let Some(crc) = file.crc() {
            let fitting = all.filter(fits);
            if let Some(id) = fitting.clone().find(|&id| self.crc(id) == Some(crc)) {
                return Some(Choice::Take(id));
            }
            let unknown =
                Vec::from_iter(fitting.clone().filter(|&id| self.crc(id).is_none() && self.damage(id).is_none()));
            if !unknown.is_empty() {
                return Some(by_name.filter(|id| unknown.contains(id)).map_or(Choice::Measure(unknown), Choice::Take));
            }
            // The right dump is here but damaged. Another revision's file of the same name must not stand in for it.
            if let Some(fault) = fitting.filter(|&id| self.member(id).crc == Some(crc)).find_map(|id| self.damage(id)) {
                return Some(Choice::Fail(fault));
            }
        }
        if let Some(id) = by_name {
            return Some(Choice::Take(id));
        }
        let wrong_size = |&id| RomFault::WrongSize { expected: file.size, found: self.member(id).size };
        let unopened = || group.iter().find_map(|&place| self.places[place].as_ref().err().cloned());
        let fault = named.iter().find_map(|&id| self.damage(id)).or_else(|| named.first().map(wrong_size));
        fault.or_else(|| unopened().map(RomFault::Unreadable)).map(Choice::Fail)
    }

    /// Measures `members`, and keeps the bytes of those that are `taken`.
    fn read(&mut self, members: &BTreeSet<Id>, taken: &HashSet<Id>) {
        let mut blocks = BTreeMap::<_, Vec<Id>>::new();
        for &id in members {
            blocks.entry((id.place, self.member(id).block)).or_default().push(id);
        }
        let size = |ids: &Vec<Id>| ids.iter().map(|&id| self.member(id).size).sum::<u64>();
        let mut jobs = Vec::from_iter(blocks.into_values());
        // The longest job sets the time, so it starts first.
        jobs.sort_by_key(|ids| Reverse(size(ids)));
        self.watcher.expect(jobs.iter().map(size).sum());

        let keeps = |id| self.contents.is_some() && taken.contains(&id);
        let results = parallel::map(&jobs, self.threads, |ids| {
            // A member is chosen only if it has its ROM's size, which bounds this.
            let room = |&id| Vec::with_capacity(if keeps(id) { self.member(id).size as usize } else { 0 });
            let mut bytes = Vec::from_iter(ids.iter().map(room));
            let members = Vec::from_iter(ids.iter().map(|id| id.member));
            let crcs = self.place(ids[0]).read(&members, &mut |index, chunk| {
                if keeps(ids[index]) {
                    bytes[index].extend_from_slice(chunk);
                }
                self.watcher.advance(chunk.len() as u64)
            });
            Vec::from_iter(crcs.into_iter().zip(bytes))
        });
        for (id, (crc, bytes)) in jobs.into_iter().flatten().zip(results.into_iter().flatten()) {
            if let Some(contents) = self.contents.as_mut().filter(|_| crc.is_ok() && taken.contains(&id)) {
                contents.insert(id, bytes);
            }
            self.measured.insert(id, crc);
        }
    }

    fn is_read(&self, id: Id) -> bool {
        self.contents.as_ref().map_or(self.measured.contains_key(&id), |contents| contents.contains_key(&id))
    }

    /// The best that is known of a member's CRC-32.
    fn crc(&self, id: Id) -> Option<u32> {
        self.measured.get(&id).map_or(self.member(id).crc, |measured| measured.as_ref().ok().copied())
    }

    fn damage(&self, id: Id) -> Option<RomFault> {
        self.measured.get(&id)?.clone().err().map(RomFault::Unreadable)
    }

    fn place(&self, id: Id) -> &'a Place {
        self.places[id.place].as_ref().expect("only a place that opened has members")
    }

    fn member(&self, id: Id) -> &'a Member {
        &self.place(id).members[id.member]
    }
}
