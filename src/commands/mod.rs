//! The commands, which do something in place of running a system.

mod hardware;
mod lists;
mod output;
mod roms;
mod selection;
mod validate;
mod xml;

use self::output::Output;
use self::selection::Selection;
pub use self::validate::validate;
use crate::failure::Failure;
use crate::options::{self, Options};
use crate::signals::Stop;

/// Runs the command with this full name.
pub fn run(command: &str, options: &Options, stop: &Stop) -> Result<(), Failure> {
    let mut output = Output::new();
    let out = &mut output;
    let result = match command {
        "help" => out.line(options::help()),
        "version" => out.line(env!("CARGO_PKG_VERSION")),
        "showusage" => out.line(options::usage()),
        "validate" => Selection::new(options).list(|systems| validate(systems, options)),
        "createconfig" => options.create_ini_file(),
        "showconfig" => out.line(options.as_ini()?.strip_suffix('\n').unwrap_or_default()),
        "listxml" => Selection::new(options).list(|systems| xml::list(out, systems, options.flag("dtd"))),
        "listfull" => Selection::new(options).list(|systems| lists::full(out, systems)),
        "listsource" => Selection::new(options).list(|systems| lists::sources(out, systems)),
        "listclones" => Selection::with_clones(options).list(|systems| lists::clones(out, systems)),
        "listbrothers" => Selection::new(options).list(|systems| lists::brothers(out, systems)),
        "listdevices" => Selection::of_known(options)?.list(|systems| hardware::devices(out, systems, options)),
        "listslots" => Selection::of_known(options)?.list(|systems| hardware::slots(out, systems, options)),
        "listmedia" => Selection::of_known(options)?.list(|systems| hardware::media(out, systems, options)),
        "listroms" => Selection::new(options).list(|systems| roms::listroms(out, systems)),
        "listcrc" => Selection::new(options).list(|systems| roms::listcrc(out, systems)),
        // No system plays samples, and MAME says nothing of such a one.
        "listsamples" => Selection::new(options).list(|_| Ok(())),
        "verifyroms" => roms::verifyroms(out, options, stop),
        "verifysamples" => roms::verifysamples(options),
        "romident" => roms::romident(out, options, stop),
        // The rest do not apply, and the notice about that is all there is to say.
        _ => Ok(()),
    };
    // Results come ahead of the error that ends them.
    output.flush().and(result)
}
