//! `-drc_compare`: the interpreter and the recompiler in lockstep, driven as one machine.

use flyback_core::machine::Machine;
use flyback_drc::compare::Lockstep;
use flyback_frontend::Emulator;

pub struct Comparison(pub Lockstep);

impl Emulator for Comparison {
    fn machine(&mut self) -> &mut Machine {
        self.0.subject()
    }

    fn run_frame(&mut self) -> Result<(), String> {
        self.0.run_frame().map_err(|difference| difference.to_string())
    }

    fn each_machine(&mut self, change: &mut dyn FnMut(&mut Machine)) {
        self.0.both().into_iter().for_each(change);
    }
}

#[cfg(test)]
mod tests {
    use flyback_core::host::{Config, Engine, Outputs};
    use flyback_core::rom::Roms;
    use flyback_frontend::{RomPath, Run, Settings};

    use super::*;
    use crate::failure::Failure;

    #[test]
    fn a_difference_ends_the_run_with_its_report_and_exit_code_1() {
        let system = flyback_machines::find("retrace").unwrap();
        let roms = Roms::load(system.regions(), &RomPath::new(system, &[])).unwrap();
        let [reference, subject] = [Engine::Interpreter, Engine::Cranelift].map(|engine| {
            let mut config = Config::default();
            config.engine = engine;
            Machine::new(system, roms.clone(), &config, Outputs::default()).unwrap()
        });
        let mut comparison = Comparison(Lockstep::new(reference, subject));
        comparison.run_frame().unwrap();
        comparison.each_machine(&mut Machine::soft_reset);
        comparison.run_frame().unwrap();
        // This reset reaches only one of the two.
        comparison.machine().soft_reset();

        let folder = tempfile::tempdir().unwrap();
        let mut settings = Settings::default();
        (settings.seconds, settings.snapshot_directory) = (Some(1), folder.path().into());
        let failure = Failure::from(Run::open(system, settings).unwrap().0.drive(&mut comparison).unwrap_err());
        assert_eq!(failure.exit_code(), 1);
        assert!(failure.to_string().starts_with("The DRC differs from the interpreter on maincpu"), "{failure}");
    }
}
