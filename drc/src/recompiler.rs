//! Decides when to interpret, compile, run compiled code and skip. No decision here can change a result.
//!
//! A region is built for one of three reasons:
//!
//! | Reason | What is built |
//! | --- | --- |
//! | The interpreter keeps arriving at an address | A region that stops where others begin, so new code is soon covered |
//! | A region's guesses keep failing | The same again, from the better profile |
//! | A region keeps being entered from others | One that grows over its neighbours, to save the crossings |

use std::time::Instant;

use crossbeam::channel::{self, Receiver};
use flyback_core::host::{Config, Engine, Log};
use flyback_core::memory::{Change, Memory, Space, Watcher};
use flyback_core::processor::ProcessorStats;
use flyback_core::worker::Worker;

use crate::cache::{Cache, Lineage};
use crate::compiler::{Compiled, Compiler};
use crate::excursion::{Excursion, Exit, RegionId};
use crate::guest::Guest;
use crate::idle::IdleFinder;
use crate::interpreter::interpret;
use crate::native::{Cranelift, Runtime};
use crate::profile::Profile;
use crate::run::Run;
use crate::sampler::Sampler;
use crate::translate::{Limits, Plan, Source};
use crate::tuning::Tuning;

/// Each time that code changes under a region, its root must get twice as hot, up to this many times.
const MAX_PENALTY: u8 = 10;

/// A compiler thread costs the guest little, so there a region that lasts this many cycles earns a penalty back.
const LONG_LIFE: u64 = 1 << 18;

/// After this many repairs a region stops learning jump targets, and looks new ones up as it goes.
const MAX_LEARNING_REPAIRS: u32 = 4;

/// Each merge makes the next wait for four times the entries, up to this many.
const MAX_MERGES: u32 = 4;

/// The cycles between surveys of the regions, as a multiple of [`Tuning::busy`].
const SURVEY_GAP: u64 = 16;

/// A survey visits every region, so each of them makes the gap longer by this many cycles.
const SURVEY_GAP_PER_REGION: u64 = 1 << 13;

/// While a trace is kept, a run covers about this many cycles.
const TRACED_RUN: u64 = 1024;

pub struct Recompiler {
    tuning: Tuning,
    profile: Profile,
    cache: Cache,
    sampler: Sampler,
    idle: IdleFinder,
    watcher: Watcher,
    compiler: Worker<Compiler>,
    threaded: bool,
    results: Receiver<Compiled>,
    /// Set while the compiler has a job, to the region that the new one will replace, if any. Taking one job at a
    /// time lets the profile ripen, and puts the hottest code first.
    compiling: Option<Option<RegionId>>,
    next_survey: u64,
    /// Whether the CPU has been sent to its address, rather than stopped there by chance.
    pub arrived: bool,
    log: Option<Log>,
    pub stats: ProcessorStats,
}

impl Recompiler {
    pub fn new<G: Guest>(memory: &mut Memory, space: Space, config: &Config, tuning: Tuning) -> Self {
        let mut cranelift = if config.engine == Engine::Cranelift { Cranelift::new() } else { None };
        let runtime = cranelift.as_mut().and_then(|cranelift| Runtime::new(cranelift, memory, space, G::ALIGNMENT));
        let native = cranelift.zip(runtime.as_ref().map(Runtime::links));
        let threaded = config.threaded() && native.is_some();
        let (sender, results) = channel::bounded(1);
        let compiler = Compiler { native, log: config.native_log.clone(), results: sender };
        Self {
            tuning,
            profile: Profile::new(G::ALIGNMENT),
            cache: Cache::new(tuning.cache_bytes, G::ALIGNMENT, runtime),
            sampler: Sampler::new(tuning.patience),
            idle: IdleFinder::default(),
            watcher: memory.add_watcher(),
            compiler: if threaded {
                Worker::spawn("compiler", compiler, 1)
            } else {
                Worker::inline("compiler", compiler)
            },
            threaded,
            results,
            compiling: None,
            next_survey: 0,
            arrived: false,
            log: config.intermediate_log.clone(),
            stats: ProcessorStats::default(),
        }
    }

    /// Forgets plans that were made in terms of the cycle count, which has just been set.
    pub fn time_moved(&mut self) {
        self.idle = IdleFinder::default();
        self.next_survey = 0;
    }

    pub fn run<G: Guest>(&mut self, run: &mut Run) {
        let pause = if run.trace.is_some() { run.state.cycles + TRACED_RUN } else { u64::MAX };
        if !self.collect() {
            self.compiler.check();
        }
        if run.state.cycles >= self.next_survey {
            self.survey::<G>(run);
        }
        let mut arrived = std::mem::take(&mut self.arrived);
        while !run.is_over() && run.state.cycles < pause {
            if run.state.cycles >= self.idle.due() {
                self.walk::<G>(run);
                arrived = false;
                continue;
            }
            self.forget_changed(run);
            let horizon = self.idle.due().min(pause);
            let before = run.state.cycles;
            let exit = self.cache.run(&mut Excursion::new(run, horizon, self.watcher));
            self.stats.compiled_cycles += run.state.cycles - before;
            self.sampler.count_compiled(run.state.cycles - before);

            // Compiled code stops a little short of its horizon, as a rule where it can be entered again.
            let at_horizon = horizon < run.end && horizon <= run.state.cycles + 2 * u64::from(self.tuning.longest_run);
            match exit {
                Some(Exit::Budget) if at_horizon && horizon == pause => return,
                Some(Exit::Budget) if at_horizon => self.walk::<G>(run),
                Some(Exit::Budget) => self.interpret::<G>(run),
                Some(Exit::Jump) => {}
                Some(Exit::Guard(region)) => {
                    self.stats.side_exits += 1;
                    self.interpret::<G>(run);
                    self.blame::<G>(run, region);
                }
                Some(Exit::NewTarget { region, from }) => {
                    self.profile.add_target(from, run.code_address());
                    self.blame::<G>(run, region);
                }
                None if self.sampler.coasts() => self.coast::<G>(run, horizon),
                None if arrived && self.warm::<G>(run) => {}
                None => self.interpret::<G>(run),
            }
            arrived = exit != Some(Exit::Budget) || self.profile.jumped();
        }
    }

    /// Interprets up to the next jump.
    fn interpret<G: Guest>(&mut self, run: &mut Run) {
        if !run.is_over() {
            let start = run.state.cycles;
            interpret::<G, _>(run, &mut self.profile, |_, profile| profile.jumped());
            self.sampler.count_profiled(run.state.cycles - start);
            if self.profile.jumped() {
                self.profile.site_mut(run.code_address()).is_target = true;
            }
        }
    }

    fn coast<G: Guest>(&mut self, run: &mut Run, pause: u64) {
        self.sampler.coast::<G>(run, pause, |pc| self.cache.may_hold(pc));
        if self.compiling.is_some() && self.collect() {
            self.sampler.open_window();
        }
    }

    fn walk<G: Guest>(&mut self, run: &mut Run) {
        if !run.is_over() {
            let skipped = self.idle.walk::<G>(run);
            self.stats.skipped_cycles += skipped;
            self.sampler.count_compiled(skipped);
        }
    }

    /// Counts an arrival at code that is not compiled, and says whether it now is.
    fn warm<G: Guest>(&mut self, run: &mut Run) -> bool {
        let root = run.code_address();
        let site = self.profile.site_mut(root);
        site.heat = site.heat.saturating_add(self.sampler.weight());
        // A step that has never run has no profile to go by.
        if site.heat >> site.penalty < self.tuning.hot || site.runs == 0 {
            return false;
        }
        if self.collect() && self.cache.holder(root).is_none() {
            self.profile.site_mut(root).heat = 0;
            self.build::<G>(run, Lineage { root, ..Lineage::default() }, None);
        }
        self.cache.holder(root).is_some()
    }

    /// Counts a failed guess.
    fn blame<G: Guest>(&mut self, run: &mut Run, id: RegionId) {
        let Some(region) = self.cache.get_mut(id) else { return };
        region.failures = region.failures.saturating_add(1);
        let lineage = Lineage { repairs: region.lineage.repairs + 1, ..region.lineage };
        let patience = region.steps as u32 * self.tuning.failures_per_step;
        if region.failures >> region.lineage.repairs.min(MAX_PENALTY.into()) > patience
            && self.collect()
            && let Some(region) = self.cache.get_mut(id)
        {
            region.failures = 0;
            self.build::<G>(run, lineage, Some(id));
        }
    }

    /// Regrows the region that is entered most, if that is often enough.
    fn survey<G: Guest>(&mut self, run: &mut Run) {
        if self.compiling.is_some() {
            return;
        }
        self.next_survey = run.state.cycles + SURVEY_GAP * u64::from(self.tuning.busy);
        self.next_survey += SURVEY_GAP_PER_REGION * self.cache.len() as u64;
        let open = self.cache.survey().filter(|(_, region)| region.lineage.merges < MAX_MERGES);
        let traffic = open.map(|(id, region)| (region.entered >> (2 * region.lineage.merges), id, region));
        if let Some((entered, id, region)) = traffic.max_by_key(|&(entered, ..)| entered)
            && entered >= self.tuning.busy
        {
            region.lineage.merges += 1;
            let lineage = Lineage { repairs: 0, ..region.lineage };
            self.build::<G>(run, lineage, Some(id));
        }
    }

    /// Translates a region and hands it to the compiler, which must be free.
    fn build<G: Guest>(&mut self, run: &mut Run, lineage: Lineage, replaces: Option<RegionId>) {
        let start = Instant::now();
        self.forget_changed(run);
        let merges = lineage.merges > 0;
        let cache = &self.cache;
        let is_taken = |pc| !merges && cache.holder(pc).is_some_and(|holder| Some(holder) != replaces);
        let limits = Limits {
            steps: if merges { self.tuning.merged_steps } else { self.tuning.new_steps },
            block_cycles: self.tuning.longest_run.into(),
            learns: lineage.repairs < MAX_LEARNING_REPAIRS,
            is_taken: &is_taken,
        };
        let source = Source { memory: run.memory, space: run.space, profile: &self.profile };
        let Some(plan) = Plan::grow::<G>(source, lineage.root, limits) else { return };

        for &(at, width) in &plan.premises.bytes {
            run.memory.watch(self.watcher, at, width);
        }
        // The first mark in a block drops the regions that store to it unchecked. This one is not among them.
        self.forget_changed(run);
        let steps = plan.steps;
        let source = Source { memory: run.memory, space: run.space, profile: &self.profile };
        let (region, premises) = plan.finish(source, self.tuning.longest_run.into());
        let entries = region.entries.iter().map(|&id| region.blocks[id].pc).collect();
        let id = self.cache.reserve(Lineage { born: run.state.cycles, ..lineage }, steps, entries, premises);

        if let Some(log) = &self.log {
            let listing = region.listing(G::REGISTERS, |pc| source.disassemble::<G>(pc));
            let Lineage { root, repairs, merges, .. } = lineage;
            // A log that cannot be written must not stop the machine.
            let _ = writeln!(
                log.lock(),
                "region {id} at {root:08x}: {steps} steps, {repairs} repairs, {merges} merges\n{listing}"
            );
        }
        self.stats.compile_time += start.elapsed();
        self.compiling = Some(replaces);
        self.compiler.send((id, region));
        self.collect();
    }

    /// Installs what the compiler has finished, and says whether it is free.
    fn collect(&mut self) -> bool {
        if let Some(replaces) = self.compiling
            && let Ok(Compiled { id, code, time }) = self.results.try_recv()
        {
            self.compiling = None;
            self.stats.regions += 1;
            self.stats.compile_time += time;
            if let Some(region) = self.cache.get_mut(id) {
                if region.lineage.merges > 0 {
                    // The traffic that this region absorbs must not set off more merges.
                    self.cache.survey().for_each(|(_, region)| region.entered = 0);
                }
                replaces.and_then(|old| self.cache.remove(old));
            }
            self.cache.install(id, code);
            self.stats.cache_bytes = self.cache.size();
        }
        self.compiling.is_none()
    }

    /// Drops the regions whose code, literals or mappings have changed.
    #[inline]
    fn forget_changed(&mut self, run: &mut Run) {
        if !run.memory.has_changes(self.watcher) {
            return;
        }
        for change in run.memory.take_changes(self.watcher) {
            if let Change::Byte(at) = change {
                self.profile.note_rewritten(at);
            }
            for lineage in self.cache.affected_by(change).into_iter().filter_map(|id| self.cache.remove(id)) {
                self.stats.invalidations += 1;
                let site = self.profile.site_mut(lineage.root);
                let was_worth_it = self.threaded && run.state.cycles.saturating_sub(lineage.born) >= LONG_LIFE;
                site.penalty = site.penalty.saturating_add_signed(if was_worth_it { -1 } else { 1 }).min(MAX_PENALTY);
            }
        }
        self.stats.cache_bytes = self.cache.size();
    }
}
