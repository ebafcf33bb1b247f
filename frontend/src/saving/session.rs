//! What is loaded before a run, done between its frames, and saved after it.

use std::path::{Path, PathBuf};

use flyback_core::machine::Machine;
use flyback_core::serial::Arrival;

use super::cfg::CfgFile;
use super::container::{STATE, Unpacked};
use super::nvram::NvramFolder;
use super::replay::{Event, Player, Recorder};
use super::slots::{Done, Folder, Slots};
use super::{Narrator, change_each, disk};
use crate::serial::FarEnds;
use crate::{Emulator, Error, Settings, tell};

const AUTO_SLOT: &str = "auto";

/// One run's dealings with the user's files.
pub struct Session {
    narrator: Narrator,
    /// These two are `None` if they are not to be saved.
    nvram: Option<NvramFolder>,
    cfg: Option<CfgFile>,
    autosave: bool,
    /// An automatic state that could not be loaded, and so must not be overwritten.
    refused_autosave: Option<PathBuf>,
    slots: Slots,
    player: Option<Player>,
    recorder: Option<Recorder>,
    far_ends: FarEnds,
}

impl Session {
    /// Readies a machine that has not run, up to and including its first reset.
    pub fn start(settings: &Settings, emulator: &mut dyn Emulator) -> Result<Self, Error> {
        let (system, narrator) = (emulator.machine().system().name, Narrator { verbose: settings.verbose });
        let folder = Folder::new(&settings.state_directory, &settings.state_name, system);
        let mut session = Self {
            narrator,
            nvram: None,
            cfg: None,
            autosave: false,
            refused_autosave: None,
            slots: Slots::new(folder.clone(), system),
            player: None,
            recorder: None,
            far_ends: FarEnds::open(&settings.far_ends, emulator.machine())?,
        };
        // A replay brings its own of everything, none of which may take the place of the user's.
        match &settings.playback {
            Some(name) => session.load_replay(&settings.input_directory, name, emulator)?,
            None => session.load_own_files(settings, &folder, emulator)?,
        }
        if let Some(name) = &settings.record {
            session.recorder = Some(Recorder::start(settings.input_directory.join(name), emulator.machine())?);
        }
        emulator.each_machine(&mut Machine::start);
        match &settings.state {
            Some(_) if session.player.is_some() => tell("Warning: -state is ignored, since a replay has its own start"),
            Some(slot) => session.load_now(&folder.source(slot), emulator)?,
            None if session.autosave => session.resume(folder.source(AUTO_SLOT.as_ref()), emulator),
            None => {}
        }
        Ok(session)
    }

    fn load_replay(&mut self, directory: &Path, name: &Path, emulator: &mut dyn Emulator) -> Result<(), Error> {
        let path = disk::locate(directory, name);
        let path = if !path.exists() && name.is_file() { name.to_owned() } else { path };
        self.narrator.loaded(self.player.insert(Player::start(path, emulator)?).path());
        Ok(())
    }

    fn load_own_files(
        &mut self,
        settings: &Settings,
        states: &Folder,
        emulator: &mut dyn Emulator,
    ) -> Result<(), Error> {
        if settings.autosave {
            disk::check_folder(states.path())?;
            self.autosave = true;
        }
        if let Some(date) = settings.date {
            emulator.each_machine(&mut |machine| machine.set_date(date));
        }
        self.cfg = settings.cfg_directory.as_ref().and_then(|folder| CfgFile::load(folder, emulator, self.narrator));
        let nvram = settings.nvram_directory.as_ref().map(|folder| NvramFolder::load(folder, emulator, self.narrator));
        self.nvram = nvram.filter(|_| settings.save_nvram).inspect(NvramFolder::warn_if_unwritable);
        Ok(())
    }

    /// No one asked for this file by name, so it cannot keep the system from starting.
    fn resume(&mut self, path: PathBuf, emulator: &mut dyn Emulator) {
        if let Some(Err(error)) = path.exists().then(|| self.load_now(&path, emulator)) {
            tell(format_args!("Warning: {error}. The system starts afresh."));
            self.refused_autosave = Some(path);
        }
    }

    fn load_now(&mut self, path: &Path, emulator: &mut dyn Emulator) -> Result<(), Error> {
        let state = STATE.read(path, emulator.machine().system().name)?;
        self.load(path, state, emulator).map(|()| self.narrator.loaded(path))
    }

    fn load(&mut self, path: &Path, state: Unpacked, emulator: &mut dyn Emulator) -> Result<(), Error> {
        emulator.machine().check_fittings(&state.body).map_err(Error::loading(path))?;
        let switches = emulator.machine().switches().to_vec();
        change_each(emulator, |machine| machine.load_state(&state.body)).map_err(Error::loading(path))?;
        self.note_moved_switches(path, &switches, emulator.machine());
        state.warn_of_other_roms(path, emulator.machine());
        self.record(Event::Load(state.file.into()), emulator.machine());
        Ok(())
    }

    /// A state's switches hold for this run, and leave the user's settings as they are.
    fn note_moved_switches(&mut self, state: &Path, before: &[u32], machine: &Machine) {
        for (index, (port, &after)) in machine.system().ports.iter().zip(machine.switches()).enumerate() {
            for field in port.fields.iter().filter(|field| (before[index] ^ after) & field.mask != 0) {
                tell(format_args!("Warning: {} brings its own setting of {}", state.display(), field.name));
                self.cfg.iter_mut().for_each(|cfg| cfg.pass_over(index, after));
            }
        }
    }

    fn record(&mut self, event: Event, machine: &Machine) {
        if let Some(recorder) = &mut self.recorder {
            recorder.note_ports(machine);
            recorder.note(event);
        }
    }

    /// Whether a replay has the controls.
    pub fn is_playing(&self) -> bool {
        self.player.as_ref().is_some_and(|player| !player.is_over())
    }

    /// Whether a replay has been played to its end.
    pub fn has_played(&self) -> bool {
        self.player.as_ref().is_some_and(Player::is_over)
    }

    /// A report of the first frame that differed from the replay.
    pub fn desync(&self) -> Option<String> {
        self.player.as_ref()?.desync()
    }

    pub fn soft_reset(&mut self, emulator: &mut dyn Emulator) {
        self.record(Event::SoftReset, emulator.machine());
        emulator.each_machine(&mut Machine::soft_reset);
    }

    pub fn hard_reset(&mut self, emulator: &mut dyn Emulator) {
        self.record(Event::HardReset, emulator.machine());
        emulator.each_machine(&mut Machine::hard_reset);
    }

    fn deliver(&mut self, line: usize, arrival: Arrival, emulator: &mut dyn Emulator) {
        emulator.each_machine(&mut |machine| machine.deliver(line, &arrival));
        self.record(Event::Serial(line, arrival), emulator.machine());
    }

    /// Makes the first save in mid-game as quick as the rest.
    pub fn prepare_slots(&mut self, machine: &mut Machine) {
        self.slots.prepare(machine);
    }

    /// Begins to save a state. [`poll`](Self::poll) tells how that ends.
    pub fn save_slot(&mut self, slot: &str, machine: &mut Machine) {
        self.slots.save(slot, machine);
    }

    /// Begins to read a state, which [`poll`](Self::poll) will load.
    pub fn load_slot(&mut self, slot: &str) {
        self.slots.read(slot);
    }

    /// Completes a save or a load if one is ready, and gives the news.
    pub fn poll(&mut self, emulator: &mut dyn Emulator) -> Option<Result<String, Error>> {
        Some(self.slots.poll()?.and_then(|done| match done {
            Done::Saved(path) => Ok(format!("Saved {}", path.display())),
            Done::Read(path, state) => self.load(&path, state, emulator).map(|()| format!("Loaded {}", path.display())),
        }))
    }

    /// Does what the replay did before this frame, or takes in what has arrived, and records that and the controls.
    pub fn before_frame(&mut self, emulator: &mut dyn Emulator) -> Result<(), Error> {
        while let Some(player) = self.player.as_mut().filter(|player| !player.is_over())
            && let Some(event) = player.next_event()
        {
            match event {
                Event::Port(index, value) => emulator.each_machine(&mut |machine| machine.set_port(index, value)),
                Event::SoftReset => self.soft_reset(emulator),
                Event::HardReset => self.hard_reset(emulator),
                Event::Serial(line, arrival) => self.deliver(line, arrival, emulator),
                Event::Load(file) => {
                    let (path, system) = (player.path().to_owned(), emulator.machine().system().name);
                    self.load(&path, STATE.unpack(&file[..], system).map_err(Error::loading(&path))?, emulator)?;
                }
            }
        }
        if !self.is_playing() {
            for (line, arrival) in self.far_ends.arrivals(emulator.machine()) {
                self.deliver(line, arrival, emulator);
            }
        }
        if let Some(recorder) = &mut self.recorder {
            recorder.note_ports(emulator.machine());
        }
        Ok(())
    }

    pub fn after_frame(&mut self, emulator: &mut dyn Emulator) {
        self.far_ends.send(emulator.machine());
        if let Some(recorder) = &mut self.recorder {
            recorder.note_frame(emulator.machine());
        }
        if let Some(player) = self.player.as_mut().filter(|player| !player.is_over()) {
            player.check_frame(emulator.machine());
            if player.is_over() {
                tell(format_args!("Total playback frames: {}", player.frames()));
                emulator.each_machine(&mut |machine| machine.set_controls(&[]));
            }
        }
    }

    /// Saves all that can be saved, and gives the first failure. A machine that has failed gets no automatic state.
    pub fn finish(mut self, emulator: &mut dyn Emulator, is_sound: bool) -> Result<(), Error> {
        let narrator = self.narrator;
        let mut results = Vec::from_iter(self.recorder.map(|replay| replay.finish(narrator)));
        results.extend(self.nvram.iter().flat_map(|nvram| nvram.save(emulator)));
        results.extend(self.cfg.map(|cfg| cfg.save(emulator.machine())));
        if is_sound && self.autosave {
            match self.refused_autosave.filter(|path| !STATE.is_mames(path)).as_deref().map(disk::set_aside) {
                Some(Err(error)) => results.push(Err(error)),
                _ => self.slots.save(AUTO_SLOT, emulator.machine()),
            }
        }
        for done in self.slots.finish() {
            match done {
                Ok(Done::Saved(path)) => narrator.saved(&path),
                Err(error @ Error::Write(..)) => results.push(Err(error)),
                // It is too late to load.
                Ok(Done::Read(..)) | Err(_) => {}
            }
        }
        let mut errors = results.into_iter().filter_map(Result::err);
        let first = errors.next();
        errors.for_each(|error| tell(format_args!("Error: {error}")));
        first.map_or(Ok(()), Err)
    }
}
