//! Guessing what a mistyped word was meant to be.

use std::path::Path;

const MOST: usize = 3;

/// No name or title is longer, and comparing takes time by the square of the length.
const LONGEST_WORD: usize = 100;

/// The few `names` that are the fewest slips away from `word`, or else that contain it.
pub fn closest<T: AsRef<str>>(word: &str, names: impl Iterator<Item = T>) -> Vec<T> {
    let word = word.to_lowercase();
    if word.is_empty() || word.len() > LONGEST_WORD {
        return Vec::new();
    }
    let allowed = word.len().div_ceil(4);
    let distance = |name: &str| match strsim::osa_distance(&word, name) {
        slips if slips <= allowed && slips < word.len() => Some(slips),
        _ => (word.len() > 2 && name.contains(&word)).then_some(allowed + 1),
    };
    let close: Vec<_> = names.filter_map(|name| Some((distance(name.as_ref())?, name))).collect();
    let best = close.iter().map(|&(distance, _)| distance).min();
    close.into_iter().filter(|&(distance, _)| Some(distance) == best).map(|(_, name)| name).take(MOST).collect()
}

/// Says that there is no such system, and what the user may have meant.
pub fn unknown_system(set: &str) -> String {
    let advice = question(&systems(set)).unwrap_or_else(|| "`flyback -listfull` lists the systems.".into());
    format!("unknown system {set:?}. {advice}")
}

/// A further line that guesses at the system, or nothing.
pub fn system_line(pattern: &str) -> String {
    question(&systems(pattern)).map(|question| format!("\n{question}")).unwrap_or_default()
}

/// The clones of a parent that only MAME runs, or else close names, or else titles that have all of the words.
fn systems(set: &str) -> Vec<String> {
    let word = Path::new(set).file_stem().unwrap_or_default().to_string_lossy().to_lowercase();
    let all = flyback_machines::systems();
    let mut found = Vec::from_iter(all.clone().filter(|system| system.parent == Some(&word)));
    if found.is_empty() {
        found
            .extend(closest(&word, all.clone().map(|system| system.name)).into_iter().flat_map(flyback_machines::find));
    }
    if found.is_empty() && word.trim().len() > 2 {
        let has_words = |title: String| word.split_whitespace().all(|word| title.contains(word));
        found.extend(all.filter(|system| has_words(system.description.to_lowercase())));
    }
    found.iter().take(MOST).map(|system| system.name.into()).collect()
}

/// Such as `Did you mean a, b or c?`.
pub fn question(guesses: &[String]) -> Option<String> {
    Some(match guesses.split_last()? {
        (only, []) => format!("Did you mean {only}?"),
        (last, others) => format!("Did you mean {} or {last}?", others.join(", ")),
    })
}
