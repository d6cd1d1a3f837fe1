//! What is wrong with an input, in words for the person who wrote it.

use std::fmt;

/// One fault in a scenario or a table.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub struct Invalid {
    /// Such as `initial[1].density` or `line 3`; empty when the fault is in the whole.
    pub place: String,
    /// What is wrong, and what would be right.
    pub cause: String,
}

impl Invalid {
    pub fn new(place: impl fmt::Display, cause: impl fmt::Display) -> Self {
        Self {
            place: place.to_string(),
            cause: cause.to_string(),
        }
    }
}

impl fmt::Display for Invalid {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !self.place.is_empty() {
            write!(out, "{}: ", self.place)?;
        }
        out.write_str(&self.cause)
    }
}

/// A user's text on one line, with whatever could steer a terminal spelled out.
pub fn printable(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            '\n' | '\t' | '\u{2028}' | '\u{2029}' => shown.push(' '),
            '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => {
                shown.extend(character.escape_unicode());
            }
            _ if character.is_control() => shown.extend(character.escape_default()),
            _ => shown.push(character),
        }
    }
    shown
}

/// A user's text in quotes, cut to a length that suits a message.
pub fn quoted(text: &str) -> String {
    match text.char_indices().nth(48) {
        Some((cut, _)) => format!("\"{}…\"", printable(&text[..cut])),
        None => format!("\"{}\"", printable(text)),
    }
}

/// The option that `word` spells in any letter case, or else a refusal that suggests the nearest.
pub fn choose<'a>(what: &str, word: &str, options: &[&'a str]) -> Result<&'a str, String> {
    let spells = |option: &&str| option.eq_ignore_ascii_case(word.trim());
    options.iter().copied().find(spells).ok_or_else(|| {
        let unknown = format!("unknown {what} {}", quoted(word));
        match nearest(word, options) {
            Some(option) => format!("{unknown}; did you mean \"{option}\"?"),
            None => format!("{unknown}; use one of {}", options.join(", ")),
        }
    })
}

/// Names from the paper and from habit, which no spelling distance would find.
const OTHER_NAMES: [(&str, &str); 14] = [
    ("n", "particles"),
    ("cells", "particles"),
    ("dt", "tau"),
    ("τ", "tau"),
    ("γ", "gamma"),
    ("κ", "kappa"),
    ("nu", "viscosity"),
    ("t", "end_time"),
    ("time", "end_time"),
    ("t_end", "end_time"),
    ("rho", "density"),
    ("u", "velocity"),
    ("title", "name"),
    ("log", "ln"),
];

/// The option that `word` is most like, if it is much like any.
pub fn nearest<'a>(word: &str, options: &[&'a str]) -> Option<&'a str> {
    let word: String = word.chars().take(64).flat_map(char::to_lowercase).collect();
    let likeness = |option: &str| match OTHER_NAMES.contains(&(&word, option)) {
        true => 1.0,
        false => strsim::jaro_winkler(&word, option)
            .midpoint(strsim::normalized_damerau_levenshtein(&word, option)),
    };
    let scored = options.iter().map(|&option| (likeness(option), option));
    let best = scored.rev().max_by(|a, b| a.0.total_cmp(&b.0))?;
    (best.0 > 0.6).then_some(best.1)
}
