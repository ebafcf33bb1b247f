//! The value of one option.

use std::env;
use std::ffi::{OsStr, OsString};
use std::path::PathBuf;

use super::spec::Kind;

/// A value that its option allows.
#[derive(Clone, Debug)]
pub struct Value {
    text: OsString,
    /// For a path, the text with `~` and `$VARIABLES` replaced.
    expanded: Option<OsString>,
}

impl Value {
    /// The error completes a sentence that starts with the option's name.
    pub fn new(kind: Kind, text: OsString) -> Result<Self, String> {
        if !kind.allows(&text) {
            let range = kind.range().unwrap_or_else(|| "0 or 1".into());
            return Err(format!("must be {range}, not {text:?}"));
        }
        let expanded = match kind {
            Kind::Path(_) => Some(expand(&text)),
            Kind::Folder => Some(paths(&text).swap_remove(0).into()),
            _ => None,
        };
        Ok(Self { text, expanded })
    }

    /// As it was given.
    pub fn text(&self) -> &OsStr {
        &self.text
    }

    pub fn meaning(&self) -> &OsStr {
        self.expanded.as_ref().unwrap_or(&self.text)
    }
}

/// Splits a list at each `;`, and expands the parts.
pub fn paths(list: &OsStr) -> Vec<PathBuf> {
    let parts = list.as_encoded_bytes().split(|&byte| byte == b';');
    parts.map(|part| if part.is_empty() { ".".into() } else { expand(&os_string(part)).into() }).collect()
}

/// A variable that is not set stays as it is written, so an error about the path shows it.
fn expand(path: &OsStr) -> OsString {
    let home = || env::home_dir()?.into_os_string().into_string().ok();
    let variable = |name: &str| if name == "HOME" { home() } else { env::var(name).ok() };
    match path.to_str() {
        Some(path) => shellexpand::full_with_context_no_errors(path, home, variable).into_owned().into(),
        None => path.into(),
    }
}

/// A piece of an argument. On Unix a file name is any bytes, and must stay as it is.
pub fn os_string(bytes: &[u8]) -> OsString {
    #[cfg(unix)]
    return std::os::unix::ffi::OsStringExt::from_vec(bytes.to_vec());
    #[cfg(not(unix))]
    return String::from_utf8_lossy(bytes).into_owned().into();
}
