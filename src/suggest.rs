//! Guessing what a mistyped word was meant to be.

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

/// Such as `Did you mean a, b or c?`.
pub fn question(guesses: &[String]) -> Option<String> {
    Some(match guesses.split_last()? {
        (only, []) => format!("Did you mean {only}?"),
        (last, others) => format!("Did you mean {} or {last}?", others.join(", ")),
    })
}
