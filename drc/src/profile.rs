//! What the interpreter has seen each step do. The translator guesses from it, and checks every guess at run time.
//!
//! Steps are known by their code addresses, so each ROM bank has a profile of its own.

use flyback_core::bus::Width;
use flyback_core::memory::Access;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::interpreter::{Address, Observer};
use crate::run::Run;

const PAGE_BITS: u32 = 9;
const SITES_PER_PAGE: usize = 1 << PAGE_BITS;

/// Past this many pages of sites, about 100 MB, the profile starts afresh.
const MAX_PAGES: usize = 5000;

/// The most targets remembered for one jump.
pub const MAX_TARGETS: usize = 48;

const MAX_REWRITTEN: usize = 1 << 16;

/// A step's loads, or its stores, go through the bus for good once they have needed to this often.
const SLOW_LIMIT: u8 = 4;

/// Indices into what a site keeps for both.
const LOADS: usize = 0;
const STORES: usize = 1;

/// The history of the step at one address.
#[derive(Clone, Copy, Debug)]
pub struct Site {
    pub runs: u32,
    /// Of the runs, how many took a conditional branch.
    pub taken: u32,
    /// Arrivals here that found no compiled code.
    pub heat: u32,
    /// The lowest and highest address of memory touched. The lowest is the higher until there is one.
    touched: [(u32, u32); 2],
    /// Accesses that went to the bus, or that wrote to translated code.
    slow: [u8; 2],
    /// For "no" and for "yes", which of the step's decisions have had that outcome, from bit 0.
    outcomes: [u8; 2],
    /// The last value of its settled register, and how often that has been new, up to twice.
    settled: u32,
    settlings: u8,
    /// How often a region that began here was dropped because its code changed.
    pub penalty: u8,
    /// Whether anything has jumped here.
    pub is_target: bool,
}

impl Site {
    const UNSEEN: Self = Self {
        runs: 0,
        taken: 0,
        heat: 0,
        touched: [(u32::MAX, 0); 2],
        slow: [0; 2],
        outcomes: [0; 2],
        settled: 0,
        settlings: 0,
        penalty: 0,
        is_target: false,
    };

    /// The range of addresses read or written, if those accesses can be expected to stay in memory.
    pub fn memory_range(&self, kind: Access) -> Option<(u32, u32)> {
        let which = if kind == Access::WRITE { STORES } else { LOADS };
        Some(self.touched[which]).filter(|(low, high)| low <= high && self.slow[which] < SLOW_LIMIT)
    }

    /// Whether its stores keep going to the bus or to translated code.
    pub fn stores_slowly(&self) -> bool {
        self.slow[STORES] >= SLOW_LIMIT
    }

    /// The value of its settled register, if it has had only one.
    pub fn settled(&self) -> Option<u32> {
        (self.settlings == 1).then_some(self.settled)
    }

    /// The outcome to expect of one of the step's decisions, or `None` if it has had both.
    pub fn outcome(&self, decision: u8) -> Option<bool> {
        let [no, yes] = self.outcomes.map(|seen| seen >> decision & 1 != 0);
        (!(no && yes)).then_some(!no)
    }

    #[inline(always)]
    fn touch(&mut self, which: usize, address: Address) {
        if !address.is_fixed {
            let (low, high) = self.touched[which];
            self.touched[which] = (low.min(address.value), high.max(address.value));
        }
    }

    fn slow_down(&mut self, which: usize) {
        self.slow[which] = self.slow[which].saturating_add(1);
    }
}

/// Where a jump has gone, and how often.
pub type Targets = Vec<(u32, u32)>;

pub struct Profile {
    alignment_bits: u32,
    sites: Vec<Site>,
    /// The index in `sites` of each page's first.
    pages: FxHashMap<u32, usize>,
    last_page: Option<(u32, usize)>,
    targets: FxHashMap<u32, Targets>,
    /// The 32-bit words of the arena that changed after they were translated.
    rewritten: FxHashSet<u32>,
    /// The address and index of the step being interpreted.
    current: (u32, usize),
    jumped: bool,
    /// The bit for its next decision.
    decision: u8,
}

impl Profile {
    pub fn new(alignment: Width) -> Self {
        Self {
            alignment_bits: alignment.bytes().trailing_zeros(),
            sites: Vec::new(),
            pages: FxHashMap::default(),
            last_page: None,
            targets: FxHashMap::default(),
            rewritten: FxHashSet::default(),
            current: (0, 0),
            jumped: false,
            decision: 1,
        }
    }

    #[inline(always)]
    fn split(&self, pc: u32) -> (u32, usize) {
        let slot = pc >> self.alignment_bits;
        (slot >> PAGE_BITS, slot as usize % SITES_PER_PAGE)
    }

    pub fn site(&self, pc: u32) -> &Site {
        let (page, offset) = self.split(pc);
        self.pages.get(&page).map_or(&Site::UNSEEN, |first| &self.sites[first + offset])
    }

    #[inline]
    pub fn site_mut(&mut self, pc: u32) -> &mut Site {
        let index = self.index(pc);
        &mut self.sites[index]
    }

    #[inline(always)]
    fn index(&mut self, pc: u32) -> usize {
        let (page, offset) = self.split(pc);
        match self.last_page {
            Some((last, first)) if last == page => first + offset,
            _ => self.turn_to(page) + offset,
        }
    }

    #[inline(never)]
    fn turn_to(&mut self, page: u32) -> usize {
        let first = self.pages.get(&page).copied().unwrap_or_else(|| self.add_page(page));
        self.last_page = Some((page, first));
        first
    }

    fn add_page(&mut self, page: u32) -> usize {
        if self.pages.len() == MAX_PAGES {
            self.pages.clear();
            self.sites.clear();
            self.targets.clear();
        }
        let first = self.sites.len();
        self.sites.resize(first + SITES_PER_PAGE, Site::UNSEEN);
        self.pages.insert(page, first);
        first
    }

    pub fn targets(&self, pc: u32) -> &[(u32, u32)] {
        self.targets.get(&pc).map_or(&[], Vec::as_slice)
    }

    pub fn add_target(&mut self, pc: u32, target: u32) {
        let targets = self.targets.entry(pc).or_default();
        if let Some((_, count)) = targets.iter_mut().find(|(known, _)| *known == target) {
            *count = count.saturating_add(1);
        } else if targets.len() < MAX_TARGETS {
            targets.push((target, 1));
        }
    }

    /// Whether the word at an arena offset is known to be a variable, and so not worth folding.
    pub fn was_rewritten(&self, at: u32) -> bool {
        self.rewritten.contains(&(at / 4))
    }

    pub fn note_rewritten(&mut self, at: u32) {
        if self.rewritten.len() == MAX_REWRITTEN {
            self.rewritten.clear();
        }
        self.rewritten.insert(at / 4);
    }

    /// Whether the last step went anywhere but on to the next.
    #[inline(always)]
    pub fn jumped(&self) -> bool {
        self.jumped
    }

    #[inline(always)]
    fn current(&mut self) -> &mut Site {
        &mut self.sites[self.current.1]
    }
}

impl Observer for Profile {
    #[inline(always)]
    fn step(&mut self, run: &mut Run) {
        let pc = run.code_address();
        self.current = (pc, self.index(pc));
        (self.jumped, self.decision) = (false, 1);
        let site = self.current();
        site.runs = site.runs.saturating_add(1);
    }

    #[inline(always)]
    fn settled(&mut self, value: u32) {
        let site = self.current();
        if site.settlings == 0 || site.settled != value {
            (site.settled, site.settlings) = (value, 2.min(site.settlings + 1));
        }
    }

    #[inline(always)]
    fn load(&mut self, address: Address) {
        self.current().touch(LOADS, address);
    }

    #[inline(always)]
    fn store(&mut self, run: &mut Run, address: Address, at: u32, width: Width) {
        let site = self.current();
        site.touch(STORES, address);
        if run.memory.is_marked(at, width) {
            site.slow_down(STORES);
        }
    }

    fn bus_read(&mut self, _: &Run, address: Address, _: Width) {
        if !address.is_fixed {
            self.current().slow_down(LOADS);
        }
    }

    fn bus_write(&mut self, address: Address) {
        if !address.is_fixed {
            self.current().slow_down(STORES);
        }
    }

    #[inline(always)]
    fn branch(&mut self) {
        self.jumped = true;
        let site = self.current();
        site.taken = site.taken.saturating_add(1);
    }

    fn jump(&mut self, run: &Run) {
        self.jumped = true;
        self.add_target(self.current.0, run.code_address());
    }

    #[inline(always)]
    fn decide(&mut self, outcome: bool) {
        self.current().outcomes[usize::from(outcome)] |= self.decision;
        self.decision <<= 1;
    }
}
