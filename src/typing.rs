//! The options for a system's keyboard.

use flyback_frontend::Settings;

use crate::options::Options;

pub fn choose(options: &Options, settings: &mut Settings) {
    settings.natural_keyboard = options.flag("natural");
    settings.emulator_keys = options.flag("ui_active");
    let key = options.text("uimodekey");
    settings.mode_key = (!key.is_empty() && !key.eq_ignore_ascii_case("auto")).then(|| key.into());
    settings.type_at_start = Some(unescape(&options.text("autoboot_command"))).filter(|text| !text.is_empty());
    settings.type_after_seconds = options.number("autoboot_delay").map_or(0, u64::from);
}

/// MAME reads the command as a Lua string. These are the escapes that stand for keys; any other is kept as it is.
fn unescape(mut rest: &str) -> String {
    let mut text = String::new();
    while let Some((before, after)) = rest.split_once('\\') {
        let hex = || u8::from_str_radix(after.get(1..3)?, 16).ok().map(|code| (code.into(), 3));
        let escape = match after.chars().next() {
            Some('n') => Some(('\n', 1)),
            Some('r') => Some(('\r', 1)),
            Some('t') => Some(('\t', 1)),
            Some('b') => Some(('\x08', 1)),
            Some('x') => hex(),
            Some(itself @ ('\\' | '"' | '\'')) => Some((itself, 1)),
            _ => None,
        };
        let (character, length) = escape.unwrap_or(('\\', 0));
        text += before;
        text.push(character);
        rest = &after[length..];
    }
    text + rest
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn escapes_are_read_and_other_backslashes_kept() {
        assert_eq!(unescape(r#"a\n\"\\n\x1b\t"#), "a\n\"\\n\x1b\t");
        assert_eq!(unescape(r"c:\dir\xé\"), r"c:\dir\xé\");
    }
}
