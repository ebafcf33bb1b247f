//! What states and replays remember of the fittings that they were made with.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::Fittings;
use crate::state::Digest;

/// The option in each slot, and a hash of each medium's file. Far ends of serial lines are no part of it.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Summary {
    /// Only those that are not empty.
    slots: BTreeMap<String, String>,
    /// By brief name. A file may be moved or renamed, so its name is kept only for messages.
    media: BTreeMap<String, (String, u64)>,
}

impl Summary {
    /// That of some fittings.
    pub fn of(fittings: &Fittings) -> Self {
        let slots = fittings.slots().into_iter().filter_map(|slot| Some((slot.name, slot.option?.name.to_owned())));
        let media = fittings.media().into_iter().filter_map(|medium| {
            let image = fittings.image(&medium.name)?;
            let name = image.name.rsplit(['/', '\\']).next().unwrap_or_default();
            Some((medium.brief, (name.to_owned(), Digest::of(&image.bytes))))
        });
        Self { slots: slots.collect(), media: media.collect() }
    }

    /// Whether nothing is plugged in.
    pub fn is_empty(&self) -> bool {
        self.slots.is_empty() && self.media.is_empty()
    }

    /// Refuses a file that was made with other fittings than these, in a clause that names the first difference.
    pub fn admit(&self, made_with: &Self) -> Result<(), String> {
        let refuse = |option: &str, then: Option<&String>, now: Option<&String>| {
            let [then, now] = [then, now].map(|value| value.map_or("nothing".to_owned(), |value| format!("{value:?}")));
            let now = if now == then { "a file with other contents" } else { &now };
            Err(format!("it was made with {then} in -{}, and this run has {now} there", option.escape_debug()))
        };
        for slot in made_with.slots.keys().chain(self.slots.keys()) {
            if made_with.slots.get(slot) != self.slots.get(slot) {
                return refuse(slot, made_with.slots.get(slot), self.slots.get(slot));
            }
        }
        for medium in made_with.media.keys().chain(self.media.keys()) {
            let [then, now] = [made_with, self].map(|summary| summary.media.get(medium));
            if then.map(|(_, hash)| hash) != now.map(|(_, hash)| hash) {
                return refuse(medium, then.map(|(name, _)| name), now.map(|(name, _)| name));
            }
        }
        Ok(())
    }
}
